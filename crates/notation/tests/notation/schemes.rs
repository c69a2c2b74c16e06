//! Semantic rules as the books print them, by the values that they give.

use lextern_core::Budget;
use lextern_core::attributes::Definition;
use lextern_core::attributes::class::{Class, classify};
use lextern_core::attributes::evaluate::evaluate;
use lextern_core::attributes::instances::Instances;
use lextern_core::attributes::order::topological;
use lextern_core::grammar::bottom_up::parser::parse_without_choosing;
use lextern_core::grammar::bottom_up::table::LrTable;
use lextern_core::grammar::bottom_up::{Augmented, Method};
use lextern_core::grammar::sentence::tokenize;
use lextern_core::grammar::usual_precedence::with_usual_precedence;
use lextern_notation::{Reader, attributes};
use proptest::prelude::*;

use crate::support::seeded;

pub fn definition(source: &str) -> Definition {
    let read = attributes::read(source, &Default::default(), &mut Reader::default());
    read.unwrap_or_else(|fault| panic!("{source}: {fault:?}")).definition
}

/// What is printed and emitted, or `None` if the usual precedence cannot choose a tree.
pub fn output(definition: &Definition, input: &str) -> Option<String> {
    let (grammar, budget) = (&definition.grammar, &mut Budget::default());
    let ranked = with_usual_precedence(grammar).unwrap_or(grammar.clone());
    let table = LrTable::new(Augmented::new(&ranked, budget).unwrap().into(), Method::Lalr, budget).unwrap();
    let tokens = tokenize(grammar, input);
    let tree = parse_without_choosing(&table, &tokens, budget).unwrap()?.tree;
    let instances = Instances::new(definition, &tree, budget).unwrap();
    let done = evaluate(&instances, &topological(&instances).0, &|at| &input[tokens[at].span.range()], 100, budget);
    assert!(done.failure.is_none(), "{input}: {:?}", done.failure);
    let code = done.code.iter().map(|line| done.heap.text(&line.0, 200));
    Some(Vec::from_iter(done.output.iter().map(|line| line.0.clone()).chain(code)).join("; "))
}

#[test]
fn rules_give_the_values_that_their_books_do() {
    for (source, input, expected) in [
        (
            "S -> a { print(1 == 2 || 2 == 2); print(1 < 0 || false); print(false || 1 > 0 && true) }",
            "a",
            "true; false; true",
        ),
        (
            "S -> a { print('x' || 1 + 2); print(('a' || 'b') == 'ab'); print('is ' || (1 == 1)) }",
            "a",
            "x3; true; is true",
        ),
        ("S -> a { x = y = z = 1; print(x + y + z) }", "a", "3"),
        ("S -> a { x = y = newtemp(); print(x, y); b := x = y; print(b) }", "a", "t1 t1; true"),
        ("S → aS {print 1}\nS → b {print \"2\"}\nS → c { print 3 }", "aab", "2; 1; 1"),
        ("E -> E1 - num { print(num); print(-) }\nE -> num { print(num) }", "10-4", "10; 4; -"),
        ("S -> F { print(F.v * 2) }\nF -> digit { F.v = digit }", "4", "8"),
        ("S -> F { print(F.type) }\nF -> num { F.type = num }", "4", "num"),
        ("S -> id { print(mkleaf(id, id.entry)) }", "x", "id(x)"),
        ("S -> n1 * n2 { print(n1.val * n2.val) }", "6*7", "42"),
        ("S -> i1 = i2 { emit(i1.place '=' i2.place) }", "x=y", "x = y"),
        ("P -> { n = 10 } L { print(n) }\nL -> a { n = n + 1 } L1\nL -> b { n += 5; n++ }", "aab", "18"),
        (
            "T -> B { t = B.w } C { print(C.w) }\nB -> int { B.w = 4 }\nC -> [ num ] C1 { C.w = num.val * C1.w }\nC -> ε { C.w = t }",
            "int[2][3]",
            "24",
        ),
        (
            "S -> L { gen(L.array.base '[' L.array.type.width ']') }\nL -> id { L.array = top.get(id.lexeme) }",
            "a",
            "a [ a.type.width ]",
        ),
        (
            "S -> T { print(T.t.elem, T.t.elem.width, T.t.width) }\nT -> a { T.t = array(2, array(3, integer)) }",
            "a",
            "array(3, integer) 12 24",
        ),
    ] {
        let read = definition(source);
        assert_eq!(output(&read, input).as_deref(), Some(expected), "{source}");
        assert_eq!(
            output(&definition(&attributes::print(&read)), input).as_deref(),
            Some(expected),
            "{source}, printed"
        );
    }
}

#[test]
fn a_single_production_can_be_classified() {
    for (source, class) in [
        ("A → B C { A.s = B.s + C.s }", Class::S),
        ("A → B C { B.i = A.i; C.i = B.s; A.s = C.s }", Class::L),
        ("A → B C { B.i = C.i = A.i }", Class::L),
        ("A → QR { R.i = A.i; Q.i = R.s }", Class::Other),
        ("A → B1 B2 { B2.i = A.s; A.s = B1.s }", Class::Other),
    ] {
        assert_eq!(classify(&definition(source)).0, class, "{source}");
    }
}

#[test]
fn the_usual_precedence_chooses_only_where_there_is_one() {
    let brackets = |rules: &[&str]| {
        let bracketed = rules.iter().map(|body| format!("E -> {{ print('(') }} {body} {{ print(')') }}\n"));
        definition(&(String::from("E -> id { print(id) }\n") + &String::from_iter(bracketed)))
    };
    let read = brackets(&["E or E", "E and E", "not E", "E @ E", "if E then E", "if E then E else E"]);
    let shape = |input| output(&read, input).map(|printed| printed.replace("; ", ""));
    assert_eq!(shape("a or not b and c").as_deref(), Some("(a((b)c))"));
    assert_eq!(shape("if a then if b then c else d").as_deref(), Some("(a(bcd))"));
    assert_eq!(shape("a @ b").as_deref(), Some("(ab)"));
    assert_eq!(shape("a @ b @ c"), None);
}

/// With no brackets: terms of factors, each perhaps negated and squared.
fn sum() -> impl Strategy<Value = (String, i64)> {
    let factor = (any::<bool>(), 0..10i64, any::<bool>()).prop_map(|(is_negative, base, is_squared)| {
        let text = format!("{}{base}{}", if is_negative { "-" } else { "" }, if is_squared { "^2" } else { "" });
        (text, if is_squared { base * base } else { base } * if is_negative { -1 } else { 1 })
    });
    let term = prop::collection::vec(factor, 1..4).prop_map(|factors| {
        let (texts, values): (Vec<String>, Vec<i64>) = factors.into_iter().unzip();
        (texts.join("*"), values.into_iter().product::<i64>())
    });
    prop::collection::vec((any::<bool>(), term), 1..5).prop_map(|terms| {
        terms.into_iter().fold(("0".to_string(), 0), |(text, sum), (is_added, (term, value))| match is_added {
            true => (format!("{text}+{term}"), sum + value),
            false => (format!("{text}-{term}"), sum - value),
        })
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn an_ambiguous_calculator_does_school_arithmetic((input, value) in sum()) {
        let binary = ["*", "-", "^", "+"].map(|sign| format!("E -> E1 {sign} E2 {{ E.v = E1.v {sign} E2.v }}\n")).concat();
        let source = format!("S -> E {{ print(E.v) }}\n{binary}E -> - E1 {{ E.v = -E1.v }}\nE -> num {{ E.v = num.val }}");
        prop_assert_eq!(output(&definition(&source), &input), Some(value.to_string()), "{}", input);
    }
}

#[test]
fn a_body_is_no_semantic_rule_whatever_its_words() {
    for source in
        ["s -> x\n  | if ( c ) s else s\n  | while ( c ) s", "s -> x\n|  print(s)", "S -> print(E)", "s -> { print s }"]
    {
        assert!(!attributes::has_rules(source), "{source}");
    }
    let table = definition("s -> x    s.n = 1\n  | if ( c ) s1    s.n = s1.n + 1");
    assert_eq!((table.grammar.productions[1].body.len(), table.semantics[1].rules.len()), (5, 1));
}
