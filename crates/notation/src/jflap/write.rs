//! Files in the form that JFLAP 7 reads, each with what the format could not hold.

use lextern_core::chars::CharSet;
use lextern_core::empty::is_epsilon;
use lextern_core::grammar::Symbol;
use lextern_core::grammar::unrestricted::Unrestricted;
use lextern_core::machines::pushdown::convert::with_other_acceptance;
use lextern_core::machines::pushdown::{Acceptance, Move, Pda};
use lextern_core::machines::transducer::Transducer;
use lextern_core::machines::turing::{Action, BLANK, Turing};
use lextern_core::machines::{Edge, States, SymbolId};
use lextern_core::regular::{EpsilonClosure, Nfa, Op, Regex};
use lextern_core::{Budget, Interner, Limit, Span};

use crate::{Fault, say};

#[derive(Clone, Debug, PartialEq)]
pub enum Loss {
    /// Symbols that JFLAP could not take as they are, each with the character that stands for it.
    Renamed(Vec<(String, char)>),
    /// JFLAP does not keep the kind of acceptance, so these two states accept where the stack was empty.
    Acceptance([String; 2]),
    /// JFLAP's stack starts as Z, so this new start state replaces it.
    Bottom(String),
    /// The states that join several starts, or spell out a word, are in the file like any others.
    AddedStates,
    Rejecting,
    /// A wildcard became an edge for each of these symbols that it matches.
    Wildcards(Vec<char>),
    /// JFLAP 7.0 follows only one branch.
    Nondeterminism,
    /// Characters that XML cannot hold were left out of a class.
    Characters,
    Precedence,
}

#[derive(Default)]
pub struct Saved {
    pub xml: String,
    pub losses: Vec<Loss>,
}

fn is_xml(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

fn escaped(text: &str) -> String {
    text.chars()
        .filter(|&c| is_xml(c))
        .map(|c| if "<>&\"\t\n\r".contains(c) { format!("&#{};", u32::from(c)) } else { c.into() })
        .collect()
}

fn element(name: &str, text: &str) -> String {
    if text.is_empty() { format!("<{name}/>") } else { format!("<{name}>{}</{name}>", escaped(text)) }
}

impl Saved {
    fn of(mut self, kind: &str, body: &str) -> Saved {
        self.xml = format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>{kind}</type>\n{body}</structure>\n"
        );
        self.losses.dedup();
        self
    }

    /// One character for each name: its own if it `fits` and is not `taken`, and else one from `spare`.
    fn characters<'a>(
        &mut self,
        names: impl Iterator<Item = &'a String> + Clone,
        fits: fn(char) -> bool,
        spare: &mut dyn Iterator<Item = char>,
    ) -> Option<Vec<char>> {
        let as_character = |name: &String| name.parse::<char>().ok().filter(|&c| fits(c) && is_xml(c));
        let (mut taken, mut renamed): (Vec<char>, _) = (names.clone().filter_map(as_character).collect(), Vec::new());
        let mut characters = Vec::new();
        for name in names {
            characters.push(as_character(name).or_else(|| {
                let c = name
                    .chars()
                    .take(1)
                    .chain(&mut *spare)
                    .find(|&c| fits(c) && c.is_alphanumeric() && !taken.contains(&c))?;
                taken.push(c);
                renamed.push((name.clone(), c));
                Some(c)
            })?);
        }
        self.losses.extend((!renamed.is_empty()).then_some(Loss::Renamed(renamed)));
        Some(characters)
    }
}

fn spare() -> impl Iterator<Item = char> {
    ('A'..='Z').chain('a'..='z').chain('0'..='9').chain('一'..='鿿')
}

fn too_many() -> Fault {
    Fault::new(Span::default(), say::too_many_for_jflap())
}

/// A state with no place gets one on a grid.
fn automaton(states: &States, edges: impl Iterator<Item = Edge<String>>) -> String {
    with_outputs(states, None, edges)
}

pub fn transducer(machine: &Transducer) -> Saved {
    let edges = machine.edges.iter_enumerated().map(|(id, edge)| {
        Edge::new(edge.from, element("read", &edge.label.read) + &element("transout", machine.output(id)), edge.to)
    });
    let body = with_outputs(&machine.states, machine.outputs.as_ref().map(|per_state| &per_state.raw[..]), edges);
    Saved::default().of(if machine.outputs.is_some() { "moore" } else { "mealy" }, &body)
}

fn with_outputs(states: &States, outputs: Option<&[String]>, edges: impl Iterator<Item = Edge<String>>) -> String {
    let place = |(x, y): (i32, i32)| format!("<x>{x}.0</x><y>{y}.0</y>");
    let mut body = String::from("\t<automaton>\n");
    for (state, name) in states.names.iter_enumerated() {
        let point = states.drawing.places[state]
            .unwrap_or((60 + state.raw() as i32 % 6 * 130, 60 + state.raw() as i32 / 6 * 130));
        let label = states
            .drawing
            .labels
            .iter()
            .find(|label| label.0 == state)
            .map(|label| element("label", &label.1))
            .unwrap_or_default();
        let roles = [(state == states.start, "<initial/>"), (states.accepting[state], "<final/>")]
            .map(|(is, role)| if is { role } else { "" })
            .concat()
            + &outputs.map(|per_state| element("output", &per_state[state.index()])).unwrap_or_default();
        body += &format!(
            "\t\t<state id=\"{}\" name=\"{}\">{}{label}{roles}</state>\n",
            state.index(),
            escaped(name),
            place(point)
        );
    }
    body.extend(edges.map(|edge| {
        format!(
            "\t\t<transition><from>{}</from><to>{}</to>{}</transition>\n",
            edge.from.index(),
            edge.to.index(),
            edge.label
        )
    }));
    body.extend(
        states
            .drawing
            .notes
            .iter()
            .map(|(point, text)| format!("\t\t<note>{}{}</note>\n", element("text", text), place(*point))),
    );
    body + "\t</automaton>\n"
}

/// The widest range that is written one character an edge, where it must be.
const WIDEST_SPELLED: usize = 128;

pub fn finite(nfa: &Nfa, states: &States, budget: &mut Budget) -> Result<Saved, Fault> {
    let (mut saved, mut edges, mut closure) = (Saved::default(), Vec::new(), EpsilonClosure::new(nfa));
    // JFLAP's characters have sixteen bits.
    let held = CharSet::from_ranges([('\t', '\n'), ('\r', '\r'), (' ', '\u{FFFD}')]);
    for (from, edge) in nfa.edges.iter_enumerated().flat_map(|(from, out)| out.iter().map(move |edge| (from, edge))) {
        let Some(set) = edge.label.map(|label| nfa.label(label)) else {
            edges.push(Edge::new(from, element("read", ""), edge.to));
            continue;
        };
        let kept = set.without(&held.complement());
        saved.losses.extend((kept != *set).then_some(Loss::Characters));
        // JFLAP follows no ε-edge after a range, so one that stays a range goes to the whole closure.
        let reached = closure.of(&[edge.to]);
        let before = edges.len();
        let parts = |&(low, high): &(char, char)| match reached.len() > 1 && (low..=high).nth(WIDEST_SPELLED).is_none()
        {
            true => (low..=high).map(|c| (c, c)).collect(),
            false => vec![(low, high)],
        };
        for (low, high) in kept.ranges().iter().flat_map(parts) {
            // Alone, a `[` would begin a range, and a `λ` or a line break could be taken for ε.
            if low == high && !"[\n\r".contains(low) && !is_epsilon(low) {
                edges.push(Edge::new(from, element("read", &low.to_string()), edge.to));
            } else {
                edges
                    .extend(reached.iter().map(|&to| Edge::new(from, element("read", &format!("[{low}-{high}]")), to)));
            }
            budget.check(Limit::Cells, 10 * edges.len())?;
        }
        budget.spend(8 * reached.len() + 150 * (edges.len() - before))?;
    }
    Ok(saved.of("fa", &automaton(states, edges.into_iter())))
}

pub fn pushdown(given: &Pda) -> Result<Saved, Fault> {
    let by_stack = given.acceptance == Acceptance::EmptyStack;
    let (mut saved, mut pda) =
        (Saved::default(), if by_stack { with_other_acceptance(given).0 } else { given.clone() });
    let z = pda.symbols.position(|name| name == "Z").unwrap_or_else(|| pda.add_symbol("Z"));
    if by_stack {
        // The one edge of the new start state may as well take JFLAP's Z off.
        let first = given.edges.len();
        pda.edges[first].label.pop = vec![z];
        let added = given.states.names.len();
        saved.losses.push(Loss::Acceptance([added, added + 1].map(|state| pda.states.names[state].clone())));
    } else if given.bottom != Some(z) {
        pda.states.start = pda.states.add("start");
        pda.states.drawing.places[pda.states.start] = Some((20, 20));
        pda.edges.push(Edge::new(pda.states.start, Move::silent([z], given.bottom), given.states.start));
        saved.losses.push(Loss::Bottom(pda.states.names[pda.states.start].clone()));
    }
    let characters = saved.characters(pda.symbols.iter(), |c| !is_epsilon(c), &mut spare()).ok_or_else(too_many)?;
    let list = |name: &str, symbols: &[SymbolId]| {
        element(name, &String::from_iter(symbols.iter().map(|id| characters[id.index()])))
    };
    let edges = pda.edges.iter().map(|edge| {
        Edge::new(
            edge.from,
            element("read", &edge.label.read) + &list("pop", &edge.label.pop) + &list("push", &edge.label.push),
            edge.to,
        )
    });
    Ok(saved.of("pda", &automaton(&pda.states, edges)))
}

/// JFLAP knows `~` only in a deterministic machine, and `!x` only if that has one tape. Other wildcards become an edge
/// for each symbol. On the first tape that takes the `alphabet`, since an input can bring symbols that no edge names.
pub fn turing(given: &Turing, alphabet: Option<&CharSet>, budget: &Budget) -> Result<Saved, Fault> {
    let (mut saved, mut machine) = (Saved::default(), given.clone());
    for (count, c) in alphabet.iter().flat_map(|alphabet| alphabet.chars()).enumerate() {
        budget.check(Limit::States, 100 * count)?;
        machine.symbol(&c.to_string());
    }
    let characters =
        saved.characters(machine.symbols.iter().skip(1), |c| !"~!}□".contains(c), &mut spare()).ok_or_else(too_many)?;
    let symbol = |id: SymbolId| if id == BLANK { String::new() } else { characters[id.index() - 1].into() };
    machine.edges.retain(|edge| !given.rejecting.contains(&edge.from) && !given.states.accepting[edge.from]);
    let is_deterministic = machine.clashes(1).is_empty();
    saved.losses.extend((!machine.rejecting.is_empty()).then_some(Loss::Rejecting));
    saved.losses.extend((!is_deterministic).then_some(Loss::Nondeterminism));
    let mut edges = Interner::default();
    for edge in &machine.edges {
        let mut labels = vec![String::new()];
        for (tape, Action { read, write, shift }) in edge.label.iter().enumerate() {
            let kept = || write.map_or("~".into(), symbol);
            let ways: Vec<(String, String)> = match (read.is_negated && is_deterministic, &read.symbols[..]) {
                (true, []) => vec![("~".into(), kept())],
                (true, &[only]) if machine.tapes == 1 => vec![(format!("!{}", symbol(only)), kept())],
                _ if read.is_negated && tape == 0 && alphabet.is_none() => {
                    return Err(Fault::new(edge.span, say::wildcard_needs_alphabet()).hint(say::hint_input_symbols()));
                }
                _ => {
                    saved.losses.extend((read.is_negated && tape == 0).then(|| Loss::Wildcards(characters.clone())));
                    let listed = machine.symbols.indices().filter(|&id| read.matches(id));
                    listed.map(|id| (symbol(id), symbol(write.unwrap_or(id)))).collect()
                }
            };
            let field = |name: &str, text: &str| match machine.tapes {
                1 => element(name, text),
                _ => element(name, text).replacen(name, &format!("{name} tape=\"{}\"", tape + 1), 1),
            };
            budget.check(Limit::States, edges.len() + labels.len().saturating_mul(ways.len()))?;
            let ways =
                Vec::from_iter(ways.iter().map(|(read, write)| {
                    field("read", read) + &field("write", write) + &field("move", shift.letter())
                }));
            labels = labels.iter().flat_map(|label| ways.iter().map(move |way| format!("{label}{way}"))).collect();
        }
        edges.extend(labels.into_iter().map(|label| (edge.from, label, edge.to)));
    }
    let edges = edges.into_iter().map(|(from, label, to)| Edge::new(from, label, to));
    let tapes = if machine.tapes > 1 { format!("\t<tapes>{}</tapes>\n", machine.tapes) } else { String::new() };
    Ok(saved.of("turing", &(tapes + &automaton(&machine.states, edges))))
}

pub fn grammar(Unrestricted { symbols: grammar, rules }: &Unrestricted) -> Result<Saved, Fault> {
    let mut saved = Saved::default();
    let capitals = saved
        .characters(grammar.nonterminals.iter(), |c| c.is_ascii_uppercase(), &mut ('A'..='Z'))
        .ok_or_else(too_many)?;
    let others = saved
        .characters(
            grammar.terminals.iter(),
            |c| !c.is_uppercase() && !is_epsilon(c) && !c.is_whitespace(),
            &mut spare(),
        )
        .ok_or_else(too_many)?;
    saved.losses.extend((!grammar.declared.levels.is_empty()).then_some(Loss::Precedence));
    let character = |&symbol: &Symbol| match symbol {
        Symbol::Nonterminal(id) => capitals[id.index()],
        Symbol::Terminal(id) => others[id.index()],
    };
    // The first left side is the start symbol.
    let mut rules = Vec::from_iter(rules);
    rules.sort_by_key(|rule| rule.left != [Symbol::Nonterminal(grammar.start)]);
    let side = |name: &str, symbols: &[Symbol]| element(name, &String::from_iter(symbols.iter().map(character)));
    let lines = rules
        .into_iter()
        .map(|rule| format!("\t<production>{}{}</production>\n", side("left", &rule.left), side("right", &rule.right)));
    Ok(saved.of("grammar", &lines.collect::<String>()))
}

/// JFLAP has no class, no ∅ and no escape.
pub fn regex(regex: &Regex, budget: &mut Budget) -> Result<Saved, Fault> {
    // The text of each operand that is not ∅, and how tightly it binds.
    let mut stack: Vec<Option<(String, u8)>> = Vec::new();
    let within =
        |(text, level): &(String, u8), outer: u8| if *level < outer { format!("({text})") } else { text.clone() };
    for node in regex.nodes() {
        let operands = stack.split_off(stack.len() - node.op.arity());
        budget.spend(operands.iter().flatten().map(|operand| operand.0.len()).sum())?;
        stack.push(match (&node.op, &operands[..]) {
            (Op::Chars(set), _)
                if set.chars().nth(256).is_some()
                    || set.chars().any(|c| "+*()!".contains(c) || is_epsilon(c) || !is_xml(c) || c.is_whitespace()) =>
            {
                return Err(Fault::new(Span::default(), say::not_for_jflap_expression()));
            }
            (Op::Chars(set), _) => (!set.is_empty()).then(|| {
                (
                    set.chars().map(String::from).collect::<Vec<_>>().join("+"),
                    if set.as_single().is_some() { 3 } else { 0 },
                )
            }),
            (Op::Epsilon, _) => Some(("!".into(), 0)),
            (Op::Star | Op::Optional, [None]) => Some(("!".into(), 0)),
            (Op::Union, [Some(left), Some(right)]) => Some((format!("{}+{}", left.0, right.0), 0)),
            (Op::Union, [only, None] | [None, only]) => only.clone(),
            (Op::Concat, [Some(left), Some(right)]) => Some((within(left, 1) + &within(right, 1), 1)),
            (Op::Star, [Some(inner)]) => Some((within(inner, 3) + "*", 2)),
            (Op::Plus, [Some(inner)]) => Some((format!("{}{}*", within(inner, 1), within(inner, 3)), 1)),
            (Op::Optional, [Some(inner)]) => Some((format!("{}+!", inner.0), 0)),
            _ => None,
        });
    }
    let text = stack.pop().flatten().ok_or(Fault::new(Span::default(), say::not_for_jflap_expression()))?.0;
    Ok(Saved::default().of("re", &format!("\t{}\n", element("expression", &text))))
}
