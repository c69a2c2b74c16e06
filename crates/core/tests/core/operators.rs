use lextern_core::grammar::bottom_up::operator::functions::Functions;
use lextern_core::grammar::bottom_up::operator::{Precedence, Relation, breach, parser};
use lextern_core::grammar::general::earley::Earley;
use lextern_core::grammar::phrases::{form_tree, of_forms, phrases};
use lextern_core::grammar::sentence::tokenize;
use lextern_core::grammar::{Grammar, Symbol, Verdict};
use lextern_core::{Budget, NoTrace};
use proptest::prelude::*;

use crate::grammars::*;
use crate::parsers::leaves;
use crate::support::*;

fn operator_precedence_grammar() -> impl Strategy<Value = Grammar> {
    let alternatives = prop::collection::vec("([SAB] )?([abcd] ([SAB] )?){0,2}", 1..3);
    let alternatives = (alternatives, "[abcd]").prop_map(|(bodies, last)| format!("{} | {last}", bodies.join("| ")));
    [alternatives.clone(), alternatives.clone(), alternatives]
        .prop_map(|[s, a, b]| grammar(&format!("S -> {s}\nA -> {a}\nB -> {b}")))
        .prop_filter("a conflict", |given| breach(given).is_none() && precedence(given).conflicts().next().is_none())
}

fn precedence(grammar: &Grammar) -> Precedence {
    Precedence::new(grammar, &mut Budget::default()).unwrap()
}

/// The sentential forms of up to five symbols that `from` derives.
fn forms(grammar: &Grammar, from: Symbol) -> Vec<Vec<Symbol>> {
    let (mut all, mut at) = (indexmap::IndexSet::<_>::from_iter([vec![from]]), 0);
    while let Some(form) = all.get_index(at).cloned() {
        for (place, rule) in (0..form.len()).flat_map(|place| grammar.productions.iter().map(move |rule| (place, rule)))
        {
            if form[place] == Symbol::Nonterminal(rule.head) && form.len() + rule.body.len() <= 6 {
                all.insert([&form[..place], &rule.body, &form[place + 1..]].concat());
            }
        }
        at += 1;
    }
    all.into_iter().collect()
}

proptest! {
    #![proptest_config(ProptestConfig { max_local_rejects: 1 << 20, ..seeded(100) })]

    #[test]
    fn the_operator_parser_takes_just_the_words_that_earley_does(given in operator_precedence_grammar()) {
        let (table, earley) = (precedence(&given), Earley::new(&given, &mut Budget::default()).unwrap());
        for word in words("abcd", 5) {
            let (tokens, budget) = (tokenize(&given, &word), &mut Budget::default());
            let parse = parser::parse(&given, &table, &tokens, budget, &mut NoTrace).unwrap();
            let is_derived = earley.chart(&tokens, budget, &mut NoTrace).unwrap().is_accepted;
            prop_assert_eq!(parse.verdict, if is_derived { Verdict::Accept } else { Verdict::Reject }, "{}", word);
            prop_assert!(!is_derived || leaves(&given, &parse.tree) == word);
        }
    }

    #[test]
    fn the_first_terminal_of_each_form_is_in_firstvt_and_the_last_in_lastvt(given in operator_precedence_grammar()) {
        let [first, last] = precedence(&given).sets;
        for id in given.nonterminals.indices() {
            for form in forms(&given, Symbol::Nonterminal(id)) {
                let mut terminals = form.iter().filter_map(|symbol| symbol.terminal());
                prop_assert!(terminals.clone().next().is_none_or(|terminal| first[id].contains(&terminal)));
                prop_assert!(terminals.next_back().is_none_or(|terminal| last[id].contains(&terminal)));
            }
        }
    }

    #[test]
    fn precedence_functions_exist_just_if_raising_them_comes_to_rest(given in operator_precedence_grammar()) {
        let (table, count) = (precedence(&given), given.terminals.len() + 1);
        // Floyd's method: raise the lesser side of each relation that does not hold yet.
        let mut values = vec![0; 2 * count];
        for (&[a, b], cell) in std::iter::repeat_n(&table.table, 8 * count).flatten() {
            let (f, g) = (a.index(), count + b.index());
            match cell[0] {
                Relation::Yields => values[g] = values[g].max(values[f] + 1),
                Relation::Takes => values[f] = values[f].max(values[g] + 1),
                Relation::Equal => [values[f], values[g]] = [values[f].max(values[g]); 2],
            }
        }
        let Functions { node_of, longest, .. } = Functions::new(&given, &table);
        let by_graph = longest.ok().map(|all| Vec::from_iter(node_of.iter().map(|&node| all.iter().find(|path| path.0 == node).unwrap().1)));
        prop_assert_eq!(by_graph, values.iter().all(|&value| value < 2 * count).then_some(values));
    }
}

/// By the definition: β is a phrase of αβγ if S ⇒* αAγ and A ⇒⁺ β, and a simple one if A → β. The grammar is unambiguous.
#[test]
fn phrases_are_those_of_the_definition() {
    let given = grammar("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | i");
    let (wider, all) = (of_forms(&given), forms(&given, Symbol::Nonterminal(given.start)));
    let derived = Vec::from_iter(given.nonterminals.indices().map(|id| forms(&given, Symbol::Nonterminal(id))));
    let earley = Earley::new(&wider, &mut Budget::default()).unwrap();
    for form in &all {
        let (mut expected, mut simple) = (Vec::new(), Vec::new());
        for (from, to) in (0..form.len()).flat_map(|from| (from + 1..=form.len()).map(move |to| (from, to))) {
            let part = &form[from..to];
            let fits = |&id: &_| all.contains(&[&form[..from], &[Symbol::Nonterminal(id)], &form[to..]].concat());
            let heads = Vec::from_iter(given.nonterminals.indices().filter(fits));
            expected.extend(
                heads
                    .iter()
                    .any(|id| derived[id.index()][1..].iter().any(|sentential| sentential == part))
                    .then_some((from, to)),
            );
            simple.extend(
                given
                    .productions
                    .iter()
                    .any(|rule| heads.contains(&rule.head) && rule.body == part)
                    .then_some((from, to)),
            );
        }
        let (text, budget) =
            (Vec::from_iter(form.iter().map(|&symbol| given.name(symbol))).join(" "), &mut Budget::default());
        let chart = earley.chart(&tokenize(&wider, &text), budget, &mut NoTrace).unwrap();
        let tree = earley.forest(&chart, budget).unwrap().unwrap().trees(&wider, 0..1, budget).unwrap().remove(0);
        let found = phrases(&form_tree(&given, tree));
        let mut places = Vec::from_iter(found.iter().map(|phrase| (phrase.place.start, phrase.place.end)));
        assert_eq!(places[..found.iter().filter(|phrase| phrase.is_simple).count()], simple, "{text}");
        places.sort();
        assert_eq!(places, expected, "{text}");
    }
    assert!(all.len() > 100);
}
