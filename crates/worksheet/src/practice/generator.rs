//! Fresh exercises for Try it, from a seed and a level. Texts are drawn at random until one holds the trap of its level.
//!
//! A seed must give the same exercise in every release, so the random numbers are made here and a test pins the results.

use std::rc::Rc;

use lextern_core::grammar::analysis::{Lookahead, Reason, Shortest};
use lextern_core::grammar::bottom_up::table::LrTable;
use lextern_core::grammar::bottom_up::{Augmented, Method};
use lextern_core::grammar::general::cyk;
use lextern_core::grammar::sentence::tokenize;
use lextern_core::grammar::top_down::ll1::{Because, ll1_table};
use lextern_core::grammar::{Grammar, Verdict};
use lextern_core::notation::{automaton, grammar};
use lextern_core::regular::minimize::Partition;
use lextern_core::regular::subset::{DeadState, determinize};
use lextern_core::regular::{Dfa, Nfa, StateId, moore};
use lextern_core::{Budget, NoTrace};

use crate::sheet::{Card, Pick};
use crate::{Key, Kind, Message, Request, View, link, say};

const MOST_DRAWS: usize = 50_000;

named! {
    /// What is practised.
    Topic {
        Subsets = "subsets",
        Minimal = "minimal",
        Sets = "sets",
        Ll1 = "ll1",
        Slr = "slr",
        Cyk = "cyk",
    }
}

#[derive(Clone, Copy)]
pub struct Drill {
    pub topic: Topic,
    /// From 1 to 3.
    pub level: usize,
    pub seed: u32,
}

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % count as u64) as usize
    }

    fn pick(&mut self, letters: &str) -> char {
        char::from(letters.as_bytes()[self.below(letters.len())])
    }

    fn automaton(&mut self, count: usize, edges: impl FnOnce(&mut Random) -> Vec<(usize, char, usize)>) -> String {
        let mut edges = edges(self);
        tiny_sort::unstable::sort(&mut edges);
        edges.dedup();
        let accepting = String::from_iter(
            (1..count).filter(|&state| state + 1 == count || self.below(4) == 0).map(|state| format!(" q{state}")),
        );
        let lines = edges.into_iter().map(|(from, on, to)| format!("q{from} -> q{to} : {on}\n"));
        format!("start: q0\naccept:{accepting}\n{}", String::from_iter(lines))
    }

    /// Each nonterminal gets one or two different bodies, or as many as `fewest`.
    fn grammar(&mut self, heads: &str, fewest: usize, body: impl Fn(&mut Random) -> Vec<char>) -> String {
        let mut rule = |head: char| {
            let mut bodies = Vec::from_iter(
                (0..(1 + self.below(2)).max(fewest))
                    .map(|_| Vec::from_iter(body(self).into_iter().map(String::from)).join(" ")),
            );
            bodies.dedup();
            format!(
                "{head} -> {}\n",
                Vec::from_iter(bodies.iter().map(|own| if own.is_empty() { "ε" } else { own })).join(" | ")
            )
        };
        heads.chars().map(&mut rule).collect()
    }
}

impl Topic {
    pub fn title(self) -> Message {
        [say::drill_subsets, say::drill_minimal, say::drill_sets, say::drill_ll1, say::drill_slr, say::drill_cyk]
            [self as usize]()
    }
}

impl Drill {
    /// From an id such as `subsets-2-17`.
    pub fn named(id: &str) -> Option<Drill> {
        let [topic, level, seed] = id.split('-').collect::<Vec<_>>()[..] else { return None };
        Some(Drill {
            topic: Topic::from_name(topic)?,
            level: level.parse().ok().filter(|own| (1..=3).contains(own))?,
            seed: seed.parse().ok()?,
        })
    }

    /// What all its seeds have in common.
    pub fn series(self) -> String {
        format!("{}-{}", self.topic.name(), self.level)
    }

    pub fn request(self) -> Request {
        let mut random = Random(u64::from(self.seed) << 8 | (self.topic as u64) << 4 | self.level as u64);
        let (source, input) = (0..MOST_DRAWS).find_map(|_| self.draw(&mut random)).unwrap_or_default();
        let kind = if matches!(self.topic, Topic::Subsets | Topic::Minimal) { Kind::Automaton } else { Kind::Grammar };
        let mut request = Request::for_view(
            kind,
            View([&"dfa", &"minimal", &"sets", &"ll1", &"slr", &"parse"][self.topic as usize]),
            source,
        );
        request.inputs.extend(input);
        request.options.extend((self.topic == Topic::Cyk).then(|| (Key::Parser, "cyk".into())));
        request
            .options
            .extend([(Key::Exercise, format!("{}-{}", self.series(), self.seed)), (Key::Try, Card::NO_WORK.into())]);
        request
    }

    pub(super) fn add_to(self, card: &mut Card) {
        card.solved = card.solved.take().map(|_| self.series());
        card.buttons.push((
            say::another_one(),
            Pick::Link(link::plain(&Drill { seed: self.seed.wrapping_add(1), ..self }.request())),
        ));
    }

    /// A text and its input, if they are worth doing.
    fn draw(self, random: &mut Random) -> Option<(String, Option<String>)> {
        let (level, budget) = (self.level, &mut Budget::default());
        match self.topic {
            Topic::Subsets | Topic::Minimal => {
                let count = level + if self.topic == Topic::Subsets { 2 } else { 3 };
                let source = random.automaton(count, |random| match self.topic {
                    Topic::Subsets => (0..2 * count)
                        .map(|at| {
                            (
                                random.below(count),
                                if at + 1 < level { 'ε' } else { random.pick("ab") },
                                random.below(count),
                            )
                        })
                        .collect(),
                    _ => (0..2 * count).map(|at| (at / 2, ['a', 'b'][at % 2], random.below(count))).collect(),
                });
                let nfa = automaton::read_edges(&source, budget)
                    .ok()
                    .filter(|own| own.notes.is_empty() && own.nfa.state_count() == count)?
                    .nfa;
                self.suits_automaton(&nfa, budget)?.then_some((source, None))
            }
            Topic::Cyk => {
                let source = random.grammar("SABC".get(..level.max(2) + 1)?, 2, |random| {
                    if random.below(3) == 0 {
                        vec![random.pick("ab")]
                    } else {
                        vec![random.pick("SAB"), random.pick(&"ABC"[..level.max(2)])]
                    }
                });
                let (grammar, word) =
                    (useful_grammar(&source, budget)?, String::from_iter((0..level + 2).map(|_| random.pick("ab"))));
                let (triangle, parse) = cyk::parse(&grammar, &tokenize(&grammar, &word), budget).ok()?;
                let has = |holds: fn(usize) -> bool| triangle.0.iter().skip(1).flatten().any(|cell| holds(cell.len()));
                let is_worth_it = parse.verdict == Verdict::Accept
                    && word.contains("ab")
                    && (level < 2 || has(|size| size > 1))
                    && (level < 3 || has(|size| size == 0));
                is_worth_it.then_some((source, Some(word)))
            }
            _ => {
                let has_epsilon = level > if self.topic == Topic::Slr { 2 } else { 1 };
                let heads = &"SABC"[..level + 1 - usize::from(self.topic != Topic::Sets && level == 3)
                    + usize::from(self.topic == Topic::Sets && level == 1)];
                let symbols = format!("{heads}abc");
                let source = random.grammar(heads, 1, |random| {
                    let length = if has_epsilon && random.below(4) == 0 { 0 } else { 1 + random.below(3) };
                    (0..length).map(|_| random.pick(&symbols)).collect()
                });
                let grammar = useful_grammar(&source, budget).filter(|own| own.productions.len() >= heads.len() + 2)?;
                self.suits_grammar(&grammar, budget)?.then_some((source, None))
            }
        }
    }

    fn suits_automaton(self, nfa: &Nfa, budget: &mut Budget) -> Option<bool> {
        let (level, subsets) = (self.level, determinize(nfa, DeadState::Hide, budget, &mut NoTrace).ok()?);
        let (size, initial) = (subsets.dfa.state_count(), Partition::initial(&subsets.dfa, DeadState::Hide));
        let is_useful = !nfa.reachable_states().raw.contains(&false)
            && !initial.block_of.raw.contains(&None)
            && nfa.labels().count() == 2;
        if self.topic == Topic::Minimal {
            let mut rounds: Vec<moore::RoundDone> = Vec::new();
            let stable = moore::refine(&subsets.dfa, initial, budget, &mut rounds).ok()?;
            // The last round changes nothing.
            return Some(is_useful && stable.blocks().len() < size && rounds.len() > level);
        }
        let epsilon = |from: StateId| {
            nfa.edges[from].iter().filter(move |edge| edge.label.is_none() && edge.to != from).map(|edge| edge.to)
        };
        let has_chain = nfa.edges.indices().any(|from| epsilon(from).any(|to| epsilon(to).any(|last| last != from)));
        let has_trap =
            [subsets.sets.iter().any(|set| set.len() > 1), subsets.sets[Dfa::START].len() > 1, has_chain][level - 1];
        Some(is_useful && has_trap && (level + 2..=level + 3).contains(&size))
    }

    fn suits_grammar(self, grammar: &Grammar, budget: &mut Budget) -> Option<bool> {
        let (level, sets) = (self.level, Lookahead::new(grammar, budget, &mut NoTrace).ok()?);
        let has = |holds: &dyn Fn(Reason) -> bool| {
            sets.first.history.iter().chain(&sets.follow.history).any(|step| holds(step.reason))
        };
        Some(match self.topic {
            Topic::Sets => {
                let passes_on = has(&|own| matches!(own, Reason::Ends { .. }))
                    && has(&|own| matches!(own, Reason::Precedes { .. }));
                let in_first = has(&|own| matches!(own, Reason::Begins { at: 1.., .. }));
                let in_follow = has(&|own| matches!(own, Reason::Precedes { at, next, .. } if next > at + 1));
                passes_on && (level < 2 || in_first) && (level < 3 || in_follow)
            }
            Topic::Ll1 => {
                let table = ll1_table(grammar, &sets, budget, &mut NoTrace).ok()?;
                let by_follow = |cell: &[_]| {
                    cell.iter().any(|entry: &lextern_core::grammar::top_down::ll1::CellFilled| {
                        matches!(entry.because, Because::Follow)
                    })
                };
                let conflicts = Vec::from_iter(table.conflicts().map(|(row, on)| by_follow(table.cell(row, on))));
                let uses_follow = grammar.nonterminals.indices().flat_map(|row| table.cells(row)).any(by_follow);
                conflicts[..] == [true][..usize::from(level == 3)] && uses_follow == (level > 1)
            }
            _ => {
                let table = LrTable::new(Rc::new(Augmented::new(grammar, budget).ok()?), Method::Slr, budget).ok()?;
                let needs_follow = table.contested(Method::Lr0).next().is_some();
                let has_epsilon = grammar.productions.iter().any(|own| own.body.is_empty());
                table.conflicts().next().is_none()
                    && table.automaton.states.len() <= 7 + level
                    && needs_follow == (level > 1)
                    && has_epsilon == (level == 3)
            }
        })
    }
}

/// `None` if a symbol is useless, or a nonterminal stands for itself.
fn useful_grammar(source: &str, budget: &mut Budget) -> Option<Grammar> {
    use lextern_core::grammar::analysis::nullable;
    use lextern_core::grammar::analysis::recursion::Corners;
    let grammar = grammar::read(source, &Default::default(), budget).ok().filter(|own| own.notes.is_empty())?.grammar;
    let is_useful = !Shortest::new(&grammar, budget).ok()?.useful(&grammar).raw.contains(&false);
    let has_cycle =
        Corners::whole(&grammar, &nullable(&grammar, budget, &mut NoTrace).ok()?).all_circular().next().is_some();
    (is_useful && !has_cycle && grammar.terminals.len() > 1).then_some(grammar)
}
