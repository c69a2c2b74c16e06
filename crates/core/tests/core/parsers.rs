use std::rc::Rc;

use lextern_core::grammar::analysis::{Lookahead, Shortest};
use lextern_core::grammar::bottom_up::automaton::collection;
use lextern_core::grammar::bottom_up::table::LrTable;
use lextern_core::grammar::bottom_up::{Augmented, Method, StateId, conflicts, lalr, parser};
use lextern_core::grammar::general::cyk;
use lextern_core::grammar::general::earley::Earley;
use lextern_core::grammar::sentence::{of_word, tokenize};
use lextern_core::grammar::top_down::ll1::ll1_table;
use lextern_core::grammar::top_down::{descent, predictive};
use lextern_core::grammar::transform::{Transformation, transform};
use lextern_core::grammar::{Grammar, Order, Parse, ParseTree, Verdict};
use lextern_core::{Budget, Limit, NoTrace, Trace};
use proptest::prelude::*;

use crate::grammars::*;
use crate::support::*;

const METHODS: [Method; 4] = [Method::Lr0, Method::Slr, Method::Lalr, Method::Lr1];

fn table(grammar: &Grammar, method: Method) -> LrTable {
    let budget = &mut Budget::default();
    LrTable::new(Rc::new(Augmented::new(grammar, budget).unwrap()), method, budget).unwrap()
}

/// The leaves of a tree, after checking that each inner node is its production.
pub fn leaves(grammar: &Grammar, tree: &ParseTree) -> String {
    let nodes = tree.preorder(Order::Leftmost).into_iter().map(|node| &tree.nodes[node]);
    let leaf = nodes.filter(|node| {
        let Some(production) = node.production.map(|id| &grammar.productions[id]) else { return true };
        assert!(
            node.symbol.nonterminal() == Some(production.head)
                && node.children.iter().map(|&child| tree.nodes[child].symbol).eq(production.body.clone())
        );
        false
    });
    leaf.map(|node| grammar.name(node.symbol)).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_parser_agrees_with_brute_force(source in random_grammar()) {
        let (given, budget) = (grammar(&source), &mut Budget::default());
        let (language, sets, tables) = (language(&given), Lookahead::new(&given, budget, &mut NoTrace).unwrap(), METHODS.map(|method| table(&given, method)));
        let ll1 = ll1_table(&given, &sets, budget, &mut NoTrace).unwrap();
        let normal = transform(&given, &[Transformation::Chomsky], &[], budget, &mut NoTrace).map(|draft| draft.finish());
        let earley = Earley::new(&given, budget).unwrap();
        for word in words("abc", 4) {
            let (tokens, budget) = (tokenize(&given, &word), &mut Budget::default());
            let judge = |grammar: &Grammar, parse: Parse, is_complete: bool| match parse.verdict {
                Verdict::Accept => assert!(language.contains(&word) && leaves(grammar, &parse.tree) == word, "{word}"),
                _ => assert!(!is_complete || !language.contains(&word), "{word}"),
            };
            prop_assert_eq!(earley.chart(&tokens, budget, &mut NoTrace).unwrap().is_accepted, language.contains(&word));
            normal.iter().for_each(|normal| judge(normal, cyk::parse(normal, &tokens, budget).unwrap().1, true));
            tables.iter().for_each(|table| judge(&given, parser::parse(table, &tokens, budget, &mut NoTrace).unwrap(), table.conflicts().next().is_none()));
            let parse = predictive::parse(&given, &ll1, &sets.follow, &tokens, budget, &mut NoTrace).unwrap();
            let is_complete = parse.verdict == Verdict::Reject || ll1.conflicts().next().is_none();
            judge(&given, parse, is_complete);
            let parse = descent::parse(&given, &tokens, budget, &mut NoTrace).unwrap();
            let is_complete = parse.verdict == Verdict::Reject;
            judge(&given, parse, is_complete);
        }
    }

    #[test]
    fn the_forest_has_each_tree_once(source in random_grammar()) {
        let (given, budget) = (grammar(&source), &mut Budget::default());
        let earley = Earley::new(&given, budget).unwrap();
        for word in language(&given).into_iter().filter(|word| word.len() < 4) {
            let chart = earley.chart(&tokenize(&given, &word), budget, &mut NoTrace).unwrap();
            let forest = earley.forest(&chart, budget).unwrap().unwrap();
            let count = forest.count().and_then(|count| usize::try_from(count).ok()).map_or(MOST_TREES, |count| count.min(MOST_TREES));
            prop_assert_eq!(count, count_trees(&given, &word), "{}", word);
            let trees = forest.trees(&given, 0..MOST_TREES, budget).unwrap();
            prop_assert!(trees.iter().all(|tree| leaves(&given, tree) == word));
            let shapes = trees.iter().map(|tree| Vec::from_iter(tree.postorder().into_iter().map(|node| tree.nodes[node].production)));
            prop_assert_eq!(std::collections::BTreeSet::from_iter(shapes).len(), count);
        }
    }

    #[test]
    fn the_two_lalr_methods_agree(source in random_grammar()) {
        let budget = &mut Budget::default();
        let Ok(given) = transform(&grammar(&source), &[Transformation::Useless], &[], budget, &mut NoTrace) else { return Ok(()) };
        let augmented = Augmented::new(&given.finish(), budget).unwrap();
        let [lr0, lr1] = [false, true].map(|with_lookaheads| collection(&augmented, with_lookaheads, budget, &mut NoTrace).unwrap());
        let both = [lalr::by_merging(&augmented, lr0.clone(), &lr1).0, lalr::by_relations(&augmented, lr0, budget).unwrap()];
        let [merged, related] = both.map(|automaton| {
            let reductions = |id: StateId| Vec::from_iter(automaton.states[id].reductions.iter().map(|each: &(_, _)| Vec::from_iter(automaton.lookaheads.members(each.1))));
            Vec::from_iter(automaton.states.indices().map(|id| (automaton.items(&augmented, id), reductions(id))))
        });
        prop_assert_eq!(merged, related);
    }

    #[test]
    fn each_example_of_a_conflict_is_a_sentence_that_reaches_it(source in random_grammar()) {
        let (table, budget) = (table(&grammar(&source), Method::Lalr), &mut Budget::default());
        let grammar = &table.augmented.grammar;
        let (shortest, earley) = (Shortest::new(grammar, budget).unwrap(), Earley::new(grammar, budget).unwrap());
        for (state, on) in table.conflicts().take(3) {
            let ways = conflicts::explain(&table, &shortest, (state, on), budget).unwrap().ways;
            for example in ways.iter().filter_map(|way| way.example.as_ref()) {
                prop_assert_eq!(example.stack.iter().try_fold(0.into(), |from, &symbol| table.automaton.goto(from, symbol)), Some(state));
                prop_assert_eq!(example.rest.first().copied().unwrap_or(grammar.end()), on);
                let word = [&example.read[..], &example.rest].concat();
                prop_assert!(earley.chart(&of_word(grammar, &word), budget, &mut NoTrace).unwrap().is_accepted);
            }
            if let Ok(Some((found, actions))) = conflicts::both_readings(&table, (state, on), &ways, &mut budget.part(300_000)) {
                prop_assert!(actions[0] != actions[1] && found.trees.iter().all(|tree| leaves(grammar, tree) == spelled(grammar, &found.word)));
            }
        }
    }
}

#[test]
fn deep_input_does_not_overflow_the_stack() {
    let (given, budget) = (grammar("S -> ( S ) | ε"), &mut Budget::default());
    let tokens = tokenize(&given, &("(".repeat(100_000) + &")".repeat(100_000)));
    let (sets, earley) = (Lookahead::new(&given, budget, &mut NoTrace).unwrap(), Earley::new(&given, budget).unwrap());
    let ll1 = ll1_table(&given, &sets, budget, &mut NoTrace).unwrap();
    let parses = [
        predictive::parse(&given, &ll1, &sets.follow, &tokens, budget, &mut NoTrace),
        descent::parse(&given, &tokens, budget, &mut NoTrace),
        parser::parse(&table(&given, Method::Lalr), &tokens, budget, &mut NoTrace),
    ];
    assert_eq!(parses.map(|parse| parse.unwrap().verdict), [Verdict::Accept; 3]);
    let chart = earley.chart(&tokens, budget, &mut NoTrace).unwrap();
    assert_eq!(earley.forest(&chart, budget).unwrap().unwrap().count(), Some(1u8.into()));
}

/// Watches so many steps, during which Earley's parser takes no short cut.
struct Watching(usize);

impl<Step> Trace<Step> for Watching {
    fn report(&mut self, _: impl FnOnce() -> Step) {
        self.0 = self.0.saturating_sub(1);
    }

    fn is_watched(&self) -> bool {
        self.0 > 0
    }
}

#[test]
fn leos_items_change_nothing_but_the_size_of_the_chart() {
    let (mut rng, mut shortened) = (fastrand::Rng::with_seed(2026), 0);
    for _ in 0..400 {
        // Most bodies end in a nonterminal, so that there are chains.
        let mut body = || {
            let front = ["", "a", "a", "b", "b", "a b", "A", "B a", "a S"][rng.usize(..9)];
            format!("{front} {}", ["", "", "S", "A", "B"][rng.usize(..5)])
        };
        let source = String::from_iter(["S", "A", "B"].map(|head| format!("{head} -> {} | {}\n", body(), body())));
        let given = grammar(&source);
        let earley = Earley::new(&given, &mut Budget::default()).unwrap();
        for word in words("ab", 5).into_iter().chain(["a".repeat(12), "ab".repeat(6), "b".repeat(11) + "a"]) {
            let [plain, leo, mixed] = [usize::MAX, 0, rng.usize(..40)].map(|steps| {
                let budget = &mut Budget::default();
                let chart = earley.chart(&tokenize(&given, &word), budget, &mut Watching(steps)).unwrap();
                let forest = earley.forest(&chart, budget).unwrap();
                let trees = forest.map(|forest| (forest.count(), forest.trees(&given, 0..4, budget).unwrap()));
                let size: usize = chart.sets.iter().map(|set| set.len()).sum();
                (format!("{:?}", (chart.is_accepted, earley.error(&chart), trees)), size, chart.is_accepted)
            });
            assert!(plain.0 == leo.0 && plain.0 == mixed.0, "{source}{word}");
            shortened += usize::from(plain.2 && leo.1 < plain.1);
        }
    }
    assert!(shortened > 300, "only {shortened} accepted words had a chain");
}

#[test]
fn right_recursion_takes_linear_work() {
    for (source, item, last) in [
        ("L -> a L | ε", "a", ""),
        ("L -> E , L | E\nE -> a", "a,", "a"),
        ("L -> a R\nR -> M | ε\nM -> , L", "a,", "a"),
    ] {
        let (given, mut budget) = (grammar(source), Budget::default());
        budget.set(Limit::Work, 5_000 * 4_000);
        let (earley, word) = (Earley::new(&given, &mut budget).unwrap(), item.repeat(5_000) + last);
        let chart = earley.chart(&tokenize(&given, &word), &mut budget, &mut NoTrace).unwrap();
        let trees = earley.forest(&chart, &mut budget).unwrap().unwrap().trees(&given, 0..2, &mut budget).unwrap();
        assert_eq!(Vec::from_iter(trees.iter().map(|tree| leaves(&given, tree))), [word]);
    }
}

#[test]
fn a_long_kernel_has_the_look_aheads_of_each_item() {
    let source = String::from_iter((0..100).map(|n| format!("S -> A{n} t{n}\nA{n} -> a b\n")));
    let table = table(&grammar(&source), Method::Lalr);
    let (augmented, grammar) = (&table.augmented, &table.augmented.grammar);
    let state = table.automaton.states.position(|state| state.kernel.len() == 100).unwrap();
    for (item, lookaheads) in table.automaton.items(augmented, state) {
        let head = grammar.productions[augmented.items.all[item].production].head;
        assert_eq!(spelled(grammar, &lookaheads), grammar.nonterminals[head].replace('A', "t"));
    }
}
