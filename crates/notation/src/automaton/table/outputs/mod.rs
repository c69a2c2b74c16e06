//! The table of a Mealy or a Moore machine, which is written out as edges.
//!
//! ```text
//!       0    1           0  1  output        next   output
//! A    A/0  B/1       A  A  B  0             0  1   0  1
//! B    A/1  B/0       B  A  B  1          A  A  B   0  1
//! ```

mod shapes;

use lextern_core::Interner;
use shapes::{by_states, output_last, side_by_side};

use super::super::marks::{print, print_output};
use super::super::statements::{Statement, placed, print_name};
use super::cells::{Cell, cells, marks, rows, separator};
use crate::text::{is_empty_set, is_empty_word, lines};
use crate::{Fault, Gloss, Note, Sense, say};

pub(crate) const OUTPUT_WORDS: [&str; 8] = ["output", "outputs", "out", "o/p", "λ", "输出", "xuất", "ra"];
/// The other words of a heading that are no input symbol.
const HEADING_WORDS: &str = "present current next state states input inputs ps ns q δ ω on for 现态 次态 状态 输入 trạng thái hiện tại kế tiếp vào đầu kết";
const MOST_HEADING_ROWS: usize = 8;

/// A cell's next state, and its output if it has both.
fn halves(text: &str) -> (&str, Option<&str>) {
    let text = text.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')).unwrap_or(text);
    text.split_once(['/', ',']).map_or((text, None), |(state, output)| (state.trim(), Some(output.trim())))
}

/// The input symbols that the headings name, with any repeats.
fn symbols(headings: &[Vec<Cell>]) -> Vec<String> {
    let text = Vec::from_iter(headings.iter().flatten().map(|cell| cell.text.as_str())).join(" ").replace('=', " = ");
    let words = Vec::from_iter(text.split([' ', ',', '(', ')']).filter(|word| !word.is_empty()));
    let is_known = |word: &str| HEADING_WORDS.split(' ').chain(OUTPUT_WORDS).any(|known| known == word.to_lowercase());
    let is_prose = |word: &str| {
        word.len() > 1 && is_known(word)
            || word == "Q"
            || word.contains('\\')
            || (word.contains('/') && word.split('/').all(is_known))
    };
    let is_symbol = |&at: &usize| words[at] != "=" && words.get(at + 1) != Some(&"=") && !is_prose(words[at]);
    (0..words.len()).filter(is_symbol).map(|at| words[at].into()).collect()
}

/// `None` if the text is no table.
pub(crate) fn as_transducer(source: &str, gloss: &mut Gloss) -> Option<Result<(String, Vec<Note>), Fault>> {
    let rows = rows(source)?;
    let last = &rows[rows.len().saturating_sub(2)..];
    // Tabs may only line the columns up, and a comma may only stand between a state and its output.
    let is_idle = |sign: char| {
        let is_odd = |cell: &Cell| {
            if sign == ',' { marks(&cell.text).2.contains(' ') } else { sign == '\t' && cell.text.is_empty() }
        };
        last.iter().all(|&row| cells(source, row, Some(sign)).iter().any(is_odd))
    };
    let sign = separator(source, last).filter(|&sign| !is_idle(sign));
    let mut grid = Vec::from_iter(rows.iter().map(|&row| cells(source, row, sign)));
    for row in &mut grid {
        // Markdown's outer bars, and a column that holds only marks, give no cell of their own.
        while row.len() > 1 && marks(&row[0].text).2.is_empty() {
            let first = row.remove(0);
            row[0].text.insert_str(0, &first.text);
        }
        row.pop_if(|cell| cell.text.is_empty() && sign == Some('|'));
    }
    // A spreadsheet may end each row with empty cells.
    while sign.is_some() && grid.iter().all(|row| row.len() > 2 && row.last().is_some_and(|cell| cell.text.is_empty()))
    {
        grid.iter_mut().for_each(|row| _ = row.pop());
    }
    let grid = side_by_side(&grid).unwrap_or(grid);
    let listed =
        (0..grid.len()).take(MOST_HEADING_ROWS).find_map(|at| Some([&grid[..at], &by_states(&grid[at..])?].concat()));
    Some(edges(source, &listed.unwrap_or_else(|| output_last(grid)), sign.is_some(), gloss))
}

fn edges(source: &str, grid: &[Vec<Cell>], is_ruled: bool, gloss: &mut Gloss) -> Result<(String, Vec<Note>), Fault> {
    let name = |row: &Vec<Cell>| halves(marks(row.first().map_or("", |cell| &cell.text)).2).0.to_string();
    let width = grid.last().map_or(0, Vec::len).max(2) - 1;
    let begins = |&at: &usize| {
        let names = Interner::from_iter(grid[at..].iter().map(name));
        grid[at].len() == width + 1
            && grid[at][1..].iter().any(|cell| names.contains(halves(&cell.text).0))
            && !symbols(&grid[..at]).is_empty()
    };
    let whole = || {
        Fault::new(grid[0].first().map(|cell| cell.span).unwrap_or_default(), say::bad_transducer_table())
            .hint(say::hint_transducer_table())
    };
    let (headings, body) = grid.split_at((1..grid.len()).take(MOST_HEADING_ROWS).find(begins).ok_or_else(whole)?);
    // The lowest row that names symbols does. Other words above it are titles.
    let names_symbols = |row: &Vec<Cell>| !symbols(std::slice::from_ref(row)).is_empty();
    let (above, headings) = headings.split_at(headings.iter().rposition(names_symbols).unwrap_or(0));
    let titles = above.iter().filter(|row| names_symbols(row)).filter_map(|row| row.first());
    let mut notes = Vec::from_iter(titles.map(|cell| Note::new(cell.span, say::title_skipped())));
    for (rows, sense) in [(above, Sense::Ignored), (headings, Sense::Terminal), (body, Sense::State)] {
        rows.iter().flatten().for_each(|cell| gloss.paint(cell.span, sense));
    }
    if let Some(odd) = body.iter().find(|row| row.len() != width + 1) {
        return Err(odd.last().map_or_else(whole, |cell| {
            Fault::new(cell.span, say::bad_transducer_table()).hint(say::hint_transducer_table())
        }));
    }
    // Where signs part the cells, the first of a full row is the corner, whatever it says.
    let is_corner_known = is_ruled && headings[0].len() == width + 1;
    let listed = symbols(&[headings[0][usize::from(is_corner_known)..].to_vec()]);
    let names = Interner::from_iter(body.iter().map(name));
    let is_target = |cell: &Cell| names.contains(halves(&cell.text).0) || is_empty_set(halves(&cell.text).0);
    let holds_states = |column: &usize| body.iter().all(|row| is_target(&row[*column]));
    let is_joined = body.iter().any(|row| row.iter().any(|cell| halves(marks(&cell.text).2).1.is_some()));
    let mut alphabet = Vec::from_iter(Interner::from_iter(&listed));
    let count = if is_joined {
        width
    } else {
        Some((1..=width).filter(holds_states).count())
            .filter(|&columns| columns < width)
            .unwrap_or(alphabet.len().min(width))
    };
    // What is left over heads the column of states, or else that of outputs.
    let has_corner = !is_corner_known
        && alphabet.len() > count
        && (is_joined
            || alphabet.len() > count + 1
            || headings[0].len() > width && headings[0][0].text == *alphabet[0]);
    alphabet.drain(..usize::from(has_corner));
    // For each symbol, the column of its next state and that of its output.
    let columns: Vec<(usize, Option<usize>)> = match () {
        () if count == 0
            || !(count..=count + usize::from(!is_joined && width == count + 1)).contains(&alphabet.len()) =>
        {
            return Err(whole());
        }
        () if is_joined || width == count + 1 => (1..=count).map(|at| (at, None)).collect(),
        () if width != 2 * count => return Err(whole()),
        () if (1..=count).all(|at| holds_states(&at)) && (listed.len() >= width || !holds_states(&(width - 1))) => {
            (1..=count).map(|at| (at, Some(at + count))).collect()
        }
        () => (1..=count).map(|at| (2 * at - 1, Some(2 * at))).collect(),
    };
    let written = |text: &str| print_output(if is_empty_set(text) || is_empty_word(text) { "" } else { text });
    let mut text = format!("states:{}\n", String::from_iter(names.iter().map(|name| format!(" {}", print_name(name)))));
    for row in body {
        let (from, (is_start, _, first)) = (print_name(&name(row)), marks(&row[0].text));
        text.extend(is_start.then(|| format!("start: {from}\n")));
        let state_output = halves(first).1.or((!is_joined && width == count + 1).then(|| row[width].text.as_str()));
        text.extend(state_output.map(|state_output| format!("output: {from} {}\n", written(state_output))));
        for (symbol, &(next, output)) in alphabet.iter().zip(&columns) {
            let (to, joined) = halves(&row[next].text);
            if !is_target(&row[next]) {
                return Err(Fault::new(row[next].span, say::bad_transducer_table()).hint(say::hint_transducer_table()));
            }
            let output = joined
                .or(output.map(|at| row[at].text.as_str()))
                .map(|output| format!(" / {}", written(output)))
                .unwrap_or_default();
            text.extend(
                names.contains(to).then(|| format!("{from} -> {} : {}{output}\n", print_name(to), print(symbol))),
            );
        }
    }
    let stated =
        lines(source).filter(|&line| matches!(placed(line), Ok((Statement::Start(_) | Statement::Outputs(_), _))));
    text.extend(stated.map(|line| format!("{}\n", line.rest())));
    let has_start = lines(&text).any(|line| matches!(placed(line), Ok((Statement::Start(_), _))));
    text.extend((!has_start).then(|| format!("start: {}\n", print_name(&names[0]))));
    notes.extend((!has_start).then(|| Note::new(body[0][0].span, say::first_row_starts())));
    Ok((text, notes))
}
