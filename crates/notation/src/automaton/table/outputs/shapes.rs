//! Other shapes of a transducer's table, each turned into one with a row for each state and its outputs last.

use lextern_core::Interner;

use super::{Cell, OUTPUT_WORDS, marks, symbols};

type Grid = Vec<Vec<Cell>>;

/// In a table of edges: how the columns of the state, the input, the next state and the output are headed.
const COLUMNS: [&[&str]; 4] = [
    &["present", "current", "from", "ps", "state", "现态", "状态", "trạng"],
    &["input", "i/p", "输入", "vào"],
    &["next", "to", "ns", "次态", "kế"],
    &OUTPUT_WORDS,
];

fn name(row: &[Cell]) -> &str {
    row.first().map_or("", |cell| marks(&cell.text).2)
}

fn is_output(cell: &Cell) -> bool {
    let heading = cell.text.to_lowercase();
    OUTPUT_WORDS.iter().any(|word| heading.split([' ', '(']).any(|part| part == *word))
}

/// A table of next states, and under it one of outputs with the same rows.
pub(super) fn side_by_side(grid: &[Vec<Cell>]) -> Option<Grid> {
    let (last, above) = grid.split_last()?;
    let (first, second) = grid.split_at(above.iter().position(|row| name(row) == name(last))? + 1);
    let is_state = |row: &[Cell]| symbols(&[row[..row.len().min(1)].to_vec()]).len() == 1;
    let pairs = first.iter().rev().zip(second.iter().rev());
    let count = pairs.take_while(|(one, other)| name(one) == name(other) && is_state(one)).count();
    let [(one, states), (other, outputs)] = [first, second].map(|row| row.split_at(row.len() - count));
    let (one, other) = (one.last().filter(|_| count > 0)?, other.last()?);
    let is_moore = outputs.iter().all(|row| row.len() == 2) && other.last().is_some_and(is_output);
    let texts = |row: &[Cell]| Vec::from_iter(row.iter().rev().take(states[0].len() - 1).map(|cell| cell.text.clone()));
    let heading = match is_moore {
        true => [&one[..], &other[other.len() - 1..]].concat(),
        false => (texts(one) == texts(other)).then(|| one.clone())?,
    };
    let rows = states.iter().zip(outputs).map(|(left, more)| [&left[..], &more[1..]].concat());
    Some([heading].into_iter().chain(rows).collect())
}

/// A Mealy machine with a row for each edge.
pub(super) fn by_states(grid: &[Vec<Cell>]) -> Option<Grid> {
    let (heading, body) = grid.split_first().filter(|split| split.1.iter().all(|row| row.len() == COLUMNS.len()))?;
    let words = Vec::from_iter(heading.iter().map(|cell| cell.text.as_str())).join(" ").to_lowercase();
    let found = words.split(' ').filter_map(|word| COLUMNS.iter().position(|names| names.contains(&word)));
    let order = Some(Interner::from_iter(found)).filter(|columns| columns.len() == COLUMNS.len())?;
    let edges =
        Vec::from_iter(body.iter().map(|row| [0, 1, 2, 3].map(|role| &row[order.get_index_of(&role).unwrap_or(0)])));
    let states = Interner::from_iter(edges.iter().map(|edge| marks(&edge[0].text).2));
    let inputs = Interner::from_iter(edges.iter().map(|edge| &edge[1].text));
    // Most cells are filled in any table that is meant as one.
    (states.len().saturating_mul(inputs.len()) <= 8 * edges.len()).then_some(())?;
    let cell = |text: &str, like: &Cell| Cell { text: text.into(), ..like.clone() };
    let mut rows = vec![vec![cell("-", &heading[0]); 1 + inputs.len()]; 1 + states.len()];
    rows[0][0] = cell("state", &heading[0]);
    for [from, input, to, output] in edges {
        let (row, column) = (1 + states.get_index_of(marks(&from.text).2)?, 1 + inputs.get_index_of(&input.text)?);
        rows[0][column] = input.clone();
        if rows[row][0].text == "-" || marks(&from.text).0 {
            rows[row][0] = from.clone();
        }
        let old = std::mem::replace(&mut rows[row][column], cell(&format!("{}/{}", to.text, output.text), to));
        (old.text == "-").then_some(())?;
    }
    Some(rows)
}

/// A Moore machine whose column of outputs comes before its next states.
pub(super) fn output_last(mut grid: Grid) -> Grid {
    let width = grid.last().map_or(0, Vec::len);
    let is_heading =
        |row: &Vec<Cell>| row.len() == width && width > 2 && is_output(&row[1]) && !row[2..].iter().any(is_output);
    if let Some(at) = grid.iter().position(is_heading).filter(|&at| grid[at..].iter().all(|row| row.len() == width)) {
        grid[at..].iter_mut().for_each(|row| row[1..].rotate_left(1));
    }
    grid
}
