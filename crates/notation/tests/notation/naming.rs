//! In each notation: a document is read as it was written, whatever its names and their order, and what is printed
//! reads back the same.

use std::collections::BTreeSet;

use lextern_core::Budget;
use lextern_core::grammar::Grammar;
use lextern_core::lexical::{Context, Scanner};
use lextern_core::machines::States;
use lextern_notation::regex::{Plus, Printer};
use lextern_notation::{Reader, attributes, automaton, grammar, lexer, pda, transducer, turing};
use proptest::prelude::*;

use crate::schemes::{definition, output};
use crate::support::*;

/// Words of the courses, keywords of languages, and the words of Lextern's own notations.
const WORDS: &str = "expression statement the is of and or not let for open Begin End If Do Id Sum Summary Stmt List \
    S E T A Op VP NUM ID if then else while print where grammar example Exercise first FOLLOW start accept final state \
    states stack by note label output input token skip other letter digit left error if-stmt var_decl x1 \
    biểu_thức câu lệnh số là của và Nếu thì Bài văn phạm 表达式 语句 赋值语句 如果 标识符 数字 文法 的 是 状态 初态";
const NUMBERS: &str = "0 1 7 10 25 100";

/// `count` different names, in any order.
fn names(count: usize, has_numbers: bool) -> impl Strategy<Value = Vec<&'static str>> {
    let all = Vec::from_iter(WORDS.split(' ').chain(NUMBERS.split(' ').filter(|_| has_numbers)));
    prop::sample::subsequence(all, count).prop_shuffle()
}

/// A head and a body, as indices: 0 to 2 are nonterminals. Each has a production with spaces in it.
fn rules() -> impl Strategy<Value = Vec<(usize, Vec<usize>)>> {
    let more = prop::collection::btree_set((0..3usize, prop::collection::vec(0..7usize, 0..5)), 0..6);
    more.prop_map(|mut rules| {
        rules.extend((0..3).map(|head| (head, vec![3 + head, (head + 1) % 3, 6])));
        Vec::from_iter(rules)
    })
    .prop_shuffle()
}

/// Three heads and four terminals.
fn symbols() -> impl Strategy<Value = Vec<&'static str>> {
    names(7, true)
        .prop_filter("a head is no number", |names| !names[..3].iter().any(|name| name.starts_with(char::is_numeric)))
}

fn productions(grammar: &Grammar) -> BTreeSet<(String, Vec<(String, bool)>)> {
    let productions = grammar.productions.iter().map(|production| {
        let body = production.body.iter().map(|&symbol| (grammar.name(symbol).into(), symbol.terminal().is_some()));
        (grammar.nonterminals[production.head].clone(), body.collect())
    });
    productions.collect()
}

/// The edges between three states, each with one of three labels.
fn edges() -> impl Strategy<Value = Vec<(usize, usize, usize)>> {
    prop::collection::btree_set((0..3usize, 0..3usize, 0..3usize), 1..7).prop_map(Vec::from_iter).prop_shuffle()
}

/// The headers and the edges, with the headers at `place`.
fn machine(names: &[&str], edges: &[(usize, usize, usize)], labels: [&str; 3], headers: &str, place: usize) -> String {
    let mut lines = Vec::from_iter(
        edges.iter().map(|&(from, to, label)| format!("{} -> {} : {}", names[from], names[to], labels[label])),
    );
    lines.insert(place % (lines.len() + 1), format!("states: {}\nstart: {}\n{headers}", names.join(" "), names[0]));
    lines.join("\n")
}

/// The same machine under the names 0, 1 and 2.
fn anonymous(states: &mut States, names: &[&str]) {
    assert_eq!(states.names.raw, names);
    states.names = ["0", "1", "2"].map(String::from).into_iter().collect();
}

fn sorted_lines(text: &str) -> BTreeSet<&str> {
    text.lines().filter(|line| !line.starts_with("states:")).collect()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_grammar(names in symbols(), rules in rules(), arrow in prop::sample::select(vec!["->", "→", "::="]), has_bars: bool) {
        let mut source = String::new();
        for (at, (head, body)) in rules.iter().enumerate() {
            let body = if body.is_empty() { "ε".into() } else { Vec::from_iter(body.iter().map(|&symbol| names[symbol])).join(" ") };
            let goes_on = has_bars && at > 0 && rules[at - 1].0 == *head;
            source += &if goes_on { format!(" | {body}") } else { format!("\n// {}\n{} {arrow} {body}", names[at % 7], names[*head]) };
        }
        let written = BTreeSet::from_iter(rules.iter().map(|(head, body)| {
            (names[*head].to_string(), Vec::from_iter(body.iter().map(|&symbol| (names[symbol].to_string(), symbol > 2))))
        }));
        let read = |text: &str| grammar::read(text, &Default::default(), &mut Reader::default()).unwrap_or_else(|fault| panic!("{text}: {fault:?}")).grammar;
        let first = read(&source);
        prop_assert_eq!(&productions(&first), &written, "{}", source);
        prop_assert_eq!(&productions(&read(&grammar::print(&first))), &written, "{}", source);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_scheme(names in names(5, false).prop_filter("rules have no hyphens", |names| !names.concat().contains('-')), order in Just(vec![0, 1, 2]).prop_shuffle()) {
        let [top, list, item, end, value] = names[..] else { unreachable!() };
        let lines = [
            format!("{top} -> {list} {end} {{ print({list}.{value}) }}"),
            format!("{list} -> {item} {list}₁ {{ {list}.{value} = {list}₁.{value} + 2 }}"),
            format!("{list} -> ε {{ {list}.{value} = 1 }}"),
        ];
        prop_assume!(!list.ends_with(char::is_numeric));
        let source = format!("%start {top}\n{}", Vec::from_iter(order.iter().map(|&at: &usize| lines[at].as_str())).join("\n"));
        let (read, input) = (definition(&source), format!("{item} {item} {end}"));
        prop_assert_eq!(output(&read, &input), Some("5".into()), "{}", source);
        prop_assert_eq!(output(&definition(&attributes::print(&read)), &input), Some("5".into()), "{}", source);
    }

    #[test]
    fn regular_definitions(names in names(3, false), order in Just(vec![0, 1, 2]).prop_shuffle(), pattern in pattern()) {
        let [whole, part, letter] = names[..] else { unreachable!() };
        let lines = [format!("{whole} = {part} {letter}* | {letter}"), format!("{part} → {pattern}"), format!("{letter} = 'c'")];
        let regex = read(&Vec::from_iter(order.iter().map(|&at: &usize| lines[at].as_str())).join("\n"));
        let expected = reference(&format!("({pattern})c*|c"));
        let printed = [Plus::Union, Plus::Repeat].map(|plus| Printer { plus, names: false, width: usize::MAX }.print(&regex, regex.root()));
        for nfa in [nfa(&regex), nfa(&read(&printed[0])), nfa(&read(&printed[1]))] {
            for word in words("abc", 3) {
                prop_assert_eq!(accepts(&nfa, &word), expected.is_match(&word), "{:?} {:?}", lines, printed);
            }
        }
    }

    #[test]
    fn a_word_as_an_expression(word in prop::sample::select(Vec::from_iter(WORDS.split(' ').chain(["eps", "EPSilon", "rỗng", "空串", "tab"])))) {
        let regex = read(&format!("'{word}'"));
        let printed = Printer { plus: Plus::Repeat, names: false, width: usize::MAX }.print(&regex, regex.root());
        prop_assert!(read(&printed).leaves().eq(regex.leaves()), "{}", printed);
    }

    #[test]
    fn token_rules(names in names(4, false), order in Just(vec![0, 1, 2, 3]).prop_shuffle(), is_marked: bool) {
        let [word, number, gap, digit] = names[..] else { unreachable!() };
        let [token, skip] = if is_marked { ["token ", "skip "] } else { ["", ""] };
        let lines = [
            format!("{token}{word} = [a-z] ([a-z] | {digit})*"),
            format!("{token}{number} = {digit}+"),
            format!("{skip}{gap} = (blank | tab)+"),
            format!("{digit} = [0-9]"),
        ];
        let source = Vec::from_iter(order.iter().map(|&at: &usize| lines[at].as_str())).join("\n");
        let budget = &mut Budget::default();
        let scanner = Scanner::new(lexer::read(&source, Default::default(), &mut Reader::default()).unwrap().rules, budget).unwrap();
        let lexemes = scanner.scan("x1 \t25", Context::START, budget).unwrap();
        let found = lexemes.iter().map(|lexeme| &scanner.rules.list[lexeme.rule.unwrap()]).map(|rule| (rule.name.as_str(), rule.action.gives_token()));
        prop_assert_eq!(Vec::from_iter(found), [(word, true), (gap, false), (number, true)], "{}", source);
    }

    #[test]
    fn an_automaton(names in names(3, true), edges in edges(), place: usize) {
        let accept = format!("accept: {} {}", names[2], names[1]);
        let source = machine(&names, &edges, ["a", "b", "c"], &accept, place);
        let rows = (0..3).map(|from| {
            let cell = |label| Vec::from_iter(edges.iter().filter(|edge| (edge.0, edge.2) == (from, label)).map(|edge| names[edge.1])).join(", ");
            format!("{}{}\t{}\t{}\t{}\n", if from == 0 { "->" } else { "*" }, names[from], cell(0), cell(1), cell(2))
        });
        let read = |text: &str| automaton::read(text, None, &mut Reader::default()).unwrap_or_else(|fault| panic!("{text}: {fault:?}"));
        let printed = automaton::print(&read(&source).nfa, &read(&source).states.names);
        for text in [source, printed, format!("\ta\tb\tc\n{}", String::from_iter(rows))] {
            let document = read(&text);
            prop_assert_eq!(&document.states.names.raw, &names, "{}", text);
            for word in words("abc", 3) {
                let step = |states: Vec<usize>, c: u8| {
                    Vec::from_iter(edges.iter().filter(|edge| states.contains(&edge.0) && edge.2 == usize::from(c - b'a')).map(|edge| edge.1))
                };
                prop_assert_eq!(accepts(&document.nfa, &word), word.bytes().fold(vec![0], step).iter().any(|&state| state > 0), "{}", text);
            }
        }
    }

    #[test]
    fn a_machine_with_a_stack_a_tape_or_an_output(names in names(3, true), marks in names(2, true), edges in edges(), place: usize) {
        let (plain, mut in_order) = (["0", "1", "2"], edges.clone());
        in_order.sort_unstable();
        let [x, y] = marks[..] else { unreachable!() };
        // Each gives the text that is printed, and the same with its states unnamed.
        type Reprint<'a> = &'a dyn Fn(&str, &[&str]) -> [String; 2];
        let pushdown: Reprint = &|text, names| {
            let mut pda = pda::read(text, None, None, &mut Reader::default()).unwrap().pda;
            let printed = pda::print(&pda);
            anonymous(&mut pda.states, names);
            [printed, pda::print(&pda)]
        };
        let tapes: Reprint = &|text, names| {
            let mut machine = turing::read(text, &mut Reader::default()).unwrap().machine;
            let printed = turing::print(&machine);
            anonymous(&mut machine.states, names);
            [printed, turing::print(&machine)]
        };
        let mealy: Reprint = &|text, names| {
            let mut machine = transducer::read(text, &mut Reader::default()).unwrap().machine;
            let printed = transducer::print(&machine);
            anonymous(&mut machine.states, names);
            [printed, transducer::print(&machine)]
        };
        for (reprint, labels, header) in [
            (pushdown, [format!("a, {x} / {y} {x}"), format!("b, {y} / ε"), format!("ε, {x} {y} / {x}")], format!("stack: {x}")),
            (tapes, [format!("{x} / {y}, R"), format!("{y} / L"), format!("_ / {x}, S")], "blank: _".into()),
            (mealy, [format!("a / {x}"), format!("b / {y}"), "c / ε".into()], String::new()),
        ] {
            let labels = [0, 1, 2].map(|at| labels[at].as_str());
            let [printed, unnamed] = reprint(&machine(&names, &edges, labels, &header, place), &names);
            prop_assert_eq!(&reprint(&printed, &names)[0], &printed);
            let reference = &reprint(&machine(&plain, &in_order, labels, &header, 0), &plain)[0];
            prop_assert_eq!(sorted_lines(&unnamed), sorted_lines(reference));
        }
    }
}
