//! Right-linear and left-linear grammars are automata written another way: nonterminals are states.
//!
//! ```text
//! right-linear    A → a B  is an edge from A to B        left-linear    B → A a  is the same edge
//! ```

use crate::chars::CharSet;
use crate::grammar::{Grammar, NonterminalId, Production, ProductionId, Symbol, TerminalId};
use crate::regular::{Nfa, PatternId, StateId};
use crate::{IndexVec, Interner, Span, Trace};

/// A class with more characters is not written out as productions.
pub const WIDEST_CLASS: usize = 1000;

/// Why a grammar or an automaton cannot be written the other way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// The body here has several nonterminals, or one in the middle.
    NotLinear(Span),
    /// The body here has its nonterminal on the other side than an earlier one.
    MixedSides(Span),
    /// A class is wider than [`WIDEST_CLASS`].
    WideClass,
}

/// Where a body has its one nonterminal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Side {
    #[default]
    Right,
    Left,
}

/// The edges that `production` became, in a row.
#[derive(Clone, Debug)]
pub struct PathAdded {
    pub production: ProductionId,
    /// Each by its source and its index among that state's edges.
    pub edges: Vec<(StateId, usize)>,
}

/// The side of a regular grammar, or the production that keeps it from being one.
pub fn side(grammar: &Grammar) -> Result<Side, Error> {
    let mut found = None;
    for Production { body, span, .. } in &grammar.productions {
        let places: Vec<usize> = (0..body.len()).filter(|&at| matches!(body[at], Symbol::Nonterminal(_))).collect();
        let side = match places[..] {
            [] | [_] if places.is_empty() || body.len() == 1 => continue,
            [0] => Side::Left,
            [at] if at + 1 == body.len() => Side::Right,
            _ => return Err(Error::NotLinear(*span)),
        };
        if *found.get_or_insert(side) != side {
            return Err(Error::MixedSides(*span));
        }
    }
    Ok(found.unwrap_or_default())
}

/// The first states are the nonterminals. The next, if a body has terminals alone, is the accepting state of a
/// right-linear grammar or the start of a left-linear one. A terminal is read character by character.
pub fn to_nfa(grammar: &Grammar, side: Side, trace: &mut impl Trace<PathAdded>) -> Nfa {
    let mut nfa = Nfa::default();
    grammar.nonterminals.iter().for_each(|_| _ = nfa.add_state());
    let state_of = |production: &Production| {
        production
            .body
            .iter()
            .find_map(|symbol| if let Symbol::Nonterminal(id) = symbol { Some(StateId::new(id.index())) } else { None })
    };
    let is_final = |production: &Production| state_of(production).is_none() && !production.body.is_empty();
    let extra = (side == Side::Left || grammar.productions.iter().any(is_final)).then(|| nfa.add_state());
    let (start, accepts) = (StateId::new(grammar.start.index()), Some(PatternId::new(0)));
    nfa.start = extra.filter(|_| side == Side::Left).unwrap_or(start);
    (if side == Side::Left { Some(start) } else { extra }).into_iter().for_each(|state| nfa.accepts[state] = accepts);

    for (id, production) in grammar.productions.iter_enumerated() {
        let head = StateId::new(production.head.index());
        let mut edges = Vec::new();
        match state_of(production).or(extra).filter(|_| side == Side::Left || !production.body.is_empty()) {
            None => nfa.accepts[head] = accepts,
            Some(other) => {
                let (mut from, to) = if side == Side::Right { (head, other) } else { (other, head) };
                let terminals = production.body.iter().filter_map(|symbol| {
                    if let Symbol::Terminal(id) = symbol { Some(&grammar.terminals[*id]) } else { None }
                });
                let word: Vec<CharSet> = terminals.flat_map(|name| name.chars()).map(CharSet::single).collect();
                for at in 0..word.len().max(1) {
                    let next = if at + 1 < word.len() { nfa.add_state() } else { to };
                    edges.push((from, nfa.edges[from].len()));
                    nfa.add_edge(from, word.get(at), next);
                    from = next;
                }
            }
        }
        trace.report(|| PathAdded { production: id, edges });
    }
    nfa
}

/// What a production was made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// An edge, by its source and its index there.
    Edge(StateId, usize),
    Accepting(StateId),
    Start,
    /// The language is empty, and a grammar needs some production.
    Nothing,
}

/// `names` has a nonterminal's name for each state, and one more for a new start symbol. Useless states are left out.
pub fn to_grammar(nfa: &Nfa, names: &[String], side: Side) -> Result<(Grammar, IndexVec<ProductionId, Origin>), Error> {
    let (reachable, live) = (nfa.reachable_states(), nfa.live_states());
    let useful = || nfa.edges.indices().filter(|&state| reachable[state] && live[state]);
    let (accepting, fresh): (Vec<StateId>, StateId) =
        (useful().filter(|&state| nfa.accepts[state].is_some()).collect(), nfa.edges.next_idx());
    let start = match (side, &accepting[..]) {
        (Side::Right, _) => nfa.start,
        (Side::Left, [only]) => *only,
        (Side::Left, _) => fresh,
    };

    // Each rule is a head, a character, a state, and where it comes from.
    let mut rules: Vec<(StateId, Option<char>, Option<StateId>, Origin)> = Vec::new();
    for from in useful() {
        for (index, edge) in nfa.edges[from].iter().enumerate().filter(|(_, edge)| live[edge.to]) {
            let characters: Vec<Option<char>> = edge
                .label
                .map_or(vec![None], |label| nfa.label(label).chars().take(WIDEST_CLASS + 1).map(Some).collect());
            if characters.len() > WIDEST_CLASS {
                return Err(Error::WideClass);
            }
            let (head, other) = if side == Side::Right { (from, edge.to) } else { (edge.to, from) };
            rules.extend(characters.into_iter().map(|c| (head, c, Some(other), Origin::Edge(from, index))));
        }
    }
    match side {
        _ if accepting.is_empty() => rules.push((start, None, Some(start), Origin::Nothing)),
        Side::Right => rules.extend(accepting.iter().map(|&state| (state, None, None, Origin::Accepting(state)))),
        Side::Left => {
            rules.push((nfa.start, None, None, Origin::Start));
            rules.extend(
                accepting
                    .iter()
                    .filter(|_| start == fresh)
                    .map(|&state| (fresh, None, Some(state), Origin::Accepting(state))),
            );
        }
    }
    rules.sort_by_key(|rule| (rule.0 != start, rule.0));

    let heads: Interner<StateId> = rules.iter().map(|rule| rule.0).collect();
    let nonterminal = |state: StateId| NonterminalId::new(heads.get_index_of(&state).unwrap_or(0));
    let (mut terminals, mut seen) = (Interner::default(), Interner::default());
    let (mut productions, mut origins) = (IndexVec::new(), IndexVec::new());
    for (head, c, other, origin) in rules.into_iter().filter(|rule| seen.insert((rule.0, rule.1, rule.2))) {
        let terminal = c.map(|c| Symbol::Terminal(TerminalId::new(terminals.insert_full(c).0)));
        let mut body: Vec<Symbol> =
            terminal.into_iter().chain(other.map(|state| Symbol::Nonterminal(nonterminal(state)))).collect();
        if side == Side::Left {
            body.reverse();
        }
        productions.push(Production::new(nonterminal(head), body, Span::default()));
        origins.push(origin);
    }
    let (terminals, nonterminals) = (
        terminals.into_iter().map(String::from).collect(),
        heads.iter().map(|state| names[state.index()].clone()).collect(),
    );
    Ok((Grammar::new(terminals, nonterminals, productions, NonterminalId::new(0)), origins))
}
