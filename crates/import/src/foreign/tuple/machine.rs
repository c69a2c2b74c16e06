//! `M = (Q, Σ, δ, q₀, F)`, and the tuples of pushdown automata and Turing machines.

use lextern_core::Span;
use lextern_notation::automaton::print_name;
use lextern_notation::text::{is_empty_set, is_empty_word, is_han, is_name_char};
use lextern_notation::{Fault, Note};

use super::moves::{self, Move};
use super::{Assignment, Definition, assignments, definition, folded, key, members, resolve};
use crate::foreign::Claim;
use crate::words::{has_arrow, is_sentence, lines, words};
use crate::{Kind, Mapped, say};

const FUNCTIONS: [&str; 8] = ["δ", "Δ", "delta", "f", "move", "d", "T", "t"];

const START_WORDS: [&str; 6] = ["start", "initial", "bắt đầu", "khởi đầu", "初态", "开始状态"];
const ACCEPT_WORDS: [&str; 6] = ["accept", "final", "kết thúc", "终态", "终止状态", "接受"];

/// The states in a clause such as `Final states: p, q` or `q1 is the start state`.
fn described<'a>(source: &'a str, signs: &[&str], is_state: &dyn Fn(&str) -> bool) -> Vec<&'a str> {
    let clauses = lines(source)
        .filter(|line| !line.contains(['(', '|', '\t']))
        .flat_map(|line| line.split([';', '.', '。']))
        .flat_map(|part| part.split(" and the "));
    let is_about = |clause: &&str| {
        // A state may be called `Start`.
        let others = clause.split_inclusive(|c| !is_name_char(c)).filter(|word| !words(word).any(is_state));
        let clause = String::from_iter(others).to_lowercase();
        signs.iter().any(|sign| clause.contains(sign))
            && !(START_WORDS.iter().any(|sign| clause.contains(sign))
                && ACCEPT_WORDS.iter().any(|sign| clause.contains(sign)))
    };
    let names = clauses.filter(is_about).take(20).flat_map(|clause| clause.split(|c| !is_name_char(c) || is_han(c)));
    names.filter(|name| !name.is_empty() && is_state(name)).collect()
}

pub(crate) fn claim(source: &str) -> Option<Claim> {
    let source = &folded(source).text;
    let is_listed = || {
        assignments(source)
            .iter()
            .filter(|known| ["Q", "F"].contains(&known.name) && known.value.starts_with(['{', '∅']))
            .count()
            == 2
    };
    let is_defined = definition(source).is_some_and(|found| found.parts.len() > 4) || is_listed();
    let has_equations = || moves::equations(source).iter().any(|equation| FUNCTIONS.contains(&equation.function));
    let is_own = lines(source).any(|line| line.trim_start().starts_with("//") && line.contains('('))
        && source.contains("start:");
    let has_table =
        || !moves::table(source).is_empty() || (!has_arrow(source) && moves::relation(source, None, 2).len() > 1);
    if (is_defined || has_equations()) && !is_own {
        Some(Claim::Certain)
    } else {
        has_table().then_some(Claim::Possible)
    }
}

pub(crate) fn translate(source: &str, kind: Kind) -> Result<Mapped, Fault> {
    folded(source).then(|source| write(source, kind))
}

/// The parts of a machine other than its moves.
#[derive(Default)]
struct Parts<'a> {
    states: Vec<&'a str>,
    alphabet: Vec<&'a str>,
    start: Vec<&'a str>,
    accept: Vec<&'a str>,
    reject: Vec<&'a str>,
    /// The first symbol of the stack, or the blank.
    special: Option<&'a str>,
}

fn unmarked(state: &str) -> &str {
    state.trim_matches(['→', '-', '>', '*', ' '])
}

fn write(source: &str, kind: Kind) -> Result<Mapped, Fault> {
    let (definition, assignments) = (definition(source), assignments(source));
    let mut moves = moves::equations(source);
    if moves.is_empty() && kind == Kind::TURING {
        moves = moves::table(source);
    }
    let listed = if moves.is_empty() && kind != Kind::AUTOMATON { moves::listed(source) } else { Vec::new() };
    if moves.is_empty() && listed.is_empty() {
        moves = moves::relation(
            source,
            definition.as_ref().map(|found| found.whole),
            if kind == Kind::PDA { 3 } else { 2 },
        );
    }
    let sources = rustc_hash::FxHashSet::from_iter(moves.iter().map(|equation| key(unmarked(equation.given[0]))));
    let is_source = |name: &str| sources.contains(&key(name));
    let targets = rustc_hash::FxHashSet::from_iter(moves.iter().flat_map(|equation| words(equation.value)).map(key));
    let is_in_moves = |name: &str| is_source(name) || targets.contains(&key(name));
    let mut parts = match &definition {
        Some(definition) => by_place(source, definition, &assignments, &moves, kind)?,
        None => by_name(&assignments, &|name| is_in_moves(name) || moves.is_empty()),
    };
    let is_state = |name: &str| is_in_moves(name) || parts.states.contains(&name);
    let [starting, accepting] = [&START_WORDS, &ACCEPT_WORDS].map(|signs| described(source, signs, &is_state));
    let sentences = Vec::from_iter(starting.iter().chain(&accepting).copied());
    for (known, said) in [(&mut parts.start, starting), (&mut parts.accept, accepting)] {
        known.is_empty().then(|| *known = said);
    }
    let mut out = Mapped::default();
    let is_unmarked = parts.accept.is_empty() && !source.contains('*') && !source.contains("accept:");
    let named = moves.iter().filter_map(|equation| words(equation.value).next()).find(|name| name.contains("acc"));
    if let Some(name) = named.filter(|_| is_unmarked) {
        out.notes.push(Note::new(Span::of(name, source), say::name_accepts(name)));
        parts.accept.push(name);
    }
    // Each state is spelled as it was first.
    let known = Vec::from_iter(
        parts
            .states
            .iter()
            .chain(&parts.start)
            .chain(&parts.accept)
            .copied()
            .chain(moves.iter().map(|equation| unmarked(equation.given[0]))),
    );
    let spellings: rustc_hash::FxHashMap<String, &str> =
        known.into_iter().rev().map(|name| (key(name), name)).collect();
    let name =
        |state: &str| print_name(&spellings.get(&key(unmarked(state))).unwrap_or(&unmarked(state)).replace(", ", ","));

    let rows = || moves::row_heads(source).filter(|_| kind == Kind::TURING);
    let marked = |signs: &'static [char]| {
        moves.iter().map(|equation| equation.given[0]).chain(rows()).filter(move |state| state.contains(signs))
    };
    let mut start = Vec::from_iter(parts.start.iter().copied().chain(marked(&['→', '>'])));
    if let Some(first) =
        moves.first().map(|equation| equation.given[0]).filter(|_| start.is_empty() && !source.contains("start:"))
    {
        out.notes.push(Note::new(Span::of(first, source), say::first_state_starts(first)));
        start.push(first);
    }
    let accept = Vec::from_iter(parts.accept.iter().copied().chain(marked(&['*'])));
    let states = Vec::from_iter(parts.states.iter().copied().filter(|state| !state.contains(['…', '.'])));
    for (header, listed) in [("states", &states), ("start", &start), ("accept", &accept), ("reject", &parts.reject)] {
        let mut seen = rustc_hash::FxHashSet::default();
        let listed = listed.iter().map(|state| (name(state), Span::of(state, source)));
        out.put_line(&format!("{header}: "), " ", listed.filter(|state| seen.insert(state.0.clone())));
    }
    let symbols = parts
        .alphabet
        .iter()
        .filter(|symbol| kind == Kind::AUTOMATON && symbol.chars().count() == 1 && **symbol != "…");
    out.put_line("alphabet: ", ", ", symbols.map(|text| (symbol(text), Span::of(text, source))));
    let whole = definition.as_ref().map_or(Span::default(), |found| Span::of(found.whole, source));
    let special = parts.special.map(|symbol| (symbol, Span::of(symbol, source)));
    if let Some((symbol, span)) = special.or((kind == Kind::PDA && definition.is_some()).then_some(("ε", whole))) {
        out.put(&format!("{}: {symbol}\n", if kind == Kind::PDA { "stack" } else { "blank" }), span);
    }
    out.put(if kind == Kind::PDA && accept.is_empty() { "by: empty stack\n" } else { "" }, whole);
    out.notes.extend((kind == Kind::PDA && accept.is_empty()).then(|| Note::new(whole, say::empty_stack_assumed())));

    for Move { whole, given, value, .. } in &moves {
        let (span, read) = (Span::of(whole, source), &given[1..]);
        let edges: Vec<(&str, String)> = match kind {
            Kind::AUTOMATON if is_source(value) || spellings.contains_key(&key(value)) => {
                vec![(*value, read.join(", "))]
            }
            Kind::AUTOMATON => members(value).into_iter().map(|to| (to, read.join(", "))).collect(),
            _ => {
                let label =
                    |result: &[&str]| if kind == Kind::PDA { pushdown(read, result) } else { turing(read, result) };
                let edges =
                    moves::results(value).into_iter().map(|result| Some((*result.first()?, label(&result[1..])?)));
                edges.collect::<Option<_>>().ok_or(Fault::new(span, say::bad_transition()))?
            }
        };
        if kind == Kind::AUTOMATON
            && edges.iter().any(|(to, _)| to.contains(',') && !to.starts_with(['{', '[']) && !is_source(to))
        {
            return Err(Fault::new(span, say::bad_transition()));
        }
        edges
            .into_iter()
            .for_each(|(to, label)| out.put(&format!("{} -> {} : {label}\n", name(given[0]), name(to)), span));
    }
    for [from, label, to] in &listed {
        out.put(&format!("{} -> {} : {label}\n", name(from), name(to)), Span::of(label, source));
    }
    // With no tuple to name its parts, a set under an unknown name is left out, and so gets a note.
    let taken = [&parts.states, &parts.alphabet, &parts.start, &parts.accept, &parts.reject];
    let is_taken = |value: &str| {
        let first = members(value).first().copied();
        definition.is_some()
            || first.is_none()
            || value.contains('(')
            || first == parts.special
            || taken.iter().any(|part| part.first().copied() == first)
    };
    let used = definition
        .iter()
        .map(|found| found.whole)
        .chain(assignments.iter().filter(|known| is_taken(known.value)).map(|known| known.whole))
        .chain(moves.iter().map(|equation| equation.whole))
        .chain(listed.iter().map(|row| row[1]))
        .chain(sentences);
    rest(source, used.map(|part| Span::of(part, source)).collect(), moves.is_empty() && listed.is_empty(), &mut out)
        .ok_or(Fault::new(whole, say::no_transitions()).hint(say::hint_transitions()))?;
    Ok(out)
}

/// The lines that the definition has not used. Where it has no moves, they are a table of them or edges.
pub(super) fn rest(source: &str, mut used: Vec<Span>, wants_moves: bool, out: &mut Mapped) -> Option<()> {
    used.sort_by_key(|span| span.start);
    let (mut next, mut count) = (0, 0);
    for line in lines(source) {
        let span = Span::of(line, source);
        next += used[next..].iter().take_while(|taken| taken.end <= span.start).count();
        let is_header = ["start:", "accept:", "final:", "stack:", "blank:", "by:", "reject:"]
            .iter()
            .any(|header| line.trim_start().starts_with(header));
        let is_edge = has_arrow(line) && line.contains(':') && !line.contains('×');
        let is_row = !is_sentence(line)
            && !line.trim_end().ends_with(':')
            && (line.contains(['|', '\t']) || words(line).count() > 1)
            && !line.contains('×');
        let is_used = used.get(next).is_some_and(|taken| taken.start < span.end);
        if is_header || (!is_used && (is_edge || (wants_moves && is_row))) {
            count += usize::from(!is_header);
            out.keep(source, line);
            out.put("\n", span);
        } else if !is_used && (wants_moves || !line.contains(['|', '\t'])) {
            out.leave_out(source, line);
        } else if is_used {
            // An equation that could not be read must not vanish beside one that could.
            let mut at = span.start;
            for taken in
                used[next..].iter().take_while(|taken| taken.start < span.end).chain([&Span::new(span.end, span.end)])
            {
                let between = &source[at.min(taken.start)..taken.start];
                (between.contains('(') || is_sentence(between)).then(|| out.leave_out(source, between));
                at = at.max(taken.end);
            }
        }
    }
    (!wants_moves || count > 0).then_some(())
}

fn by_place<'a>(
    source: &str,
    definition: &Definition<'a>,
    assignments: &[Assignment<'a>],
    moves: &[Move],
    kind: Kind,
) -> Result<Parts<'a>, Fault> {
    let is_function = |part: &&str| {
        moves.first().is_some_and(|first| first.function == *part)
            || FUNCTIONS[..5].contains(part)
            || resolve(part, assignments).contains('(')
    };
    let place = definition.parts.iter().position(is_function).unwrap_or(if kind == Kind::AUTOMATON { 2 } else { 3 });
    let named = Vec::from_iter(definition.parts.iter().enumerate().filter(|part| part.0 != place).map(|part| *part.1));
    let values = Vec::from_iter(named.iter().map(|part| resolve(part, assignments)));
    let sets = if kind == Kind::AUTOMATON { 2 } else { 3 };
    let is_state = |name: &str| {
        let in_moves = moves.iter().any(|equation| {
            key(unmarked(equation.given[0])) == key(name)
                || moves::results(equation.value)
                    .iter()
                    .any(|result| result.first().is_some_and(|to| key(to) == key(name)))
        });
        in_moves
            || values.first().is_some_and(|first| {
                first.starts_with('{') && members(first).iter().any(|member| key(member) == key(name))
            })
    };
    let is_set = |value: &str| value.starts_with('{') || is_empty_set(value);
    let states = |value: &'a str| match value {
        _ if is_state(value) => Ok(vec![value]),
        _ if is_set(value) => Ok(members(value)),
        // The table says it with its marks, or has a row of that name.
        _ if moves.is_empty() => {
            Ok(Vec::from_iter((words(source).filter(|word| key(word) == key(value)).count() > 1).then_some(value)))
        }
        _ => Err(Fault::new(Span::of(value, source), say::not_given(value))),
    };
    let mut parts = Parts::default();
    match (kind, values.get(sets..).unwrap_or_default()) {
        (Kind::AUTOMATON, &[start, accept]) => (parts.start, parts.accept) = (states(start)?, states(accept)?),
        (Kind::PDA | Kind::TURING, &[start, last]) if is_set(last) || is_state(last) => {
            (parts.start, parts.accept) = (states(start)?, states(last)?)
        }
        (Kind::PDA | Kind::TURING, &[start, special]) => (parts.start, parts.special) = (states(start)?, Some(special)),
        (Kind::TURING, &[start, accept, reject])
            if is_state(accept) && !is_set(reject) || key(accept).contains("acc") =>
        {
            (parts.start, parts.accept, parts.reject) = (states(start)?, vec![accept], vec![reject])
        }
        (Kind::PDA | Kind::TURING, &[start, special, accept, ref reject @ ..]) => {
            let (start, special) =
                if is_state(special) && !is_state(start) { (special, start) } else { (start, special) };
            (parts.start, parts.special, parts.accept) = (states(start)?, Some(special), states(accept)?);
            parts.reject = reject.first().map(|reject| states(reject)).transpose()?.unwrap_or_default();
        }
        _ => return Err(Fault::new(Span::of(definition.whole, source), say::foreign_header())),
    }
    // Some books put the alphabet first.
    let has_start =
        |set: &&&str| members(set).iter().any(|member| parts.start.iter().any(|start| key(start) == key(member)));
    let (states, others): (Vec<&&str>, Vec<&&str>) =
        values[..sets].iter().filter(|set| is_set(set)).partition(has_start);
    parts.states = states.first().map(|set| members(set)).unwrap_or_default();
    parts.alphabet =
        others.first().filter(|_| !states.is_empty() || !is_set(values[0])).map(|set| members(set)).unwrap_or_default();
    Ok(parts)
}

fn by_name<'a>(assignments: &[Assignment<'a>], is_state: &dyn Fn(&str) -> bool) -> Parts<'a> {
    let value = |names: &[&str]| {
        assignments.iter().find(|known| names.contains(&key(known.name).as_str())).map(|known| known.value)
    };
    let set = |names: &[&str]| value(names).map(members).unwrap_or_default();
    Parts {
        states: set(&["Q", "K", "States"]),
        alphabet: set(&["Σ", "Alphabet"]),
        // `q0 = start state` says what `q0` is, and gives it no value.
        start: set(&["q0", "s0", "S0", "s", "q", "I", "Start", "start", "初态"])
            .into_iter()
            .filter(|name| is_state(name))
            .collect(),
        accept: set(&["F", "Z", "Final", "final", "Accept", "终态"]),
        reject: set(&["R"]),
        special: value(&["Z0", "B"]),
    }
}

/// A symbol that means something in a label is quoted.
fn symbol(text: &str) -> String {
    if text.len() == 1 && ",/|;~!".contains(text) { format!("'{text}'") } else { text.into() }
}

fn pushdown(read: &[&str], result: &[&str]) -> Option<String> {
    let ([input, pop], [push]) = (read, result) else { return None };
    let word = |text: &str| if is_empty_word(text) || text.is_empty() { "ε".into() } else { symbol(text) };
    Some(format!("{}, {} / {}", word(input), word(pop), word(push)))
}

/// What is written on each tape, and then each move; or else the two for each tape in turn.
fn turing(read: &[&str], result: &[&str]) -> Option<String> {
    let is_shift = |text: &str| ["L", "R", "S", "N", "←", "→", "-"].contains(&text);
    let tapes = Some(read.len()).filter(|tapes| result.len() == 2 * tapes)?;
    let is_grouped = result[tapes..].iter().all(|part| is_shift(part));
    let action = |tape: usize| {
        let [write, shift] =
            if is_grouped { [tape, tapes + tape] } else { [2 * tape, 2 * tape + 1] }.map(|at| result[at]);
        format!("{} / {}, {shift}", symbol(read[tape]), symbol(write))
    };
    Some(Vec::from_iter((0..tapes).map(action)).join(" ; "))
}
