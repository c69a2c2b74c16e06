//! What is written in Lextern's own notation is left alone, whatever its names and whatever stands around it.

use lextern_import::{Kind, Notation, prepare, recognize};
use lextern_notation::{may_need_import, trial};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::translated;

const NAMES: &str = "S E' A1 G M Q F expression statement grammar the is where let for open Begin End Exercise Answer \
    First FOLLOW select start accept token skip graph digraph note biểu_thức số là của và 表达式 项 其中 文法 开始状态";
const SIGNS: &str = "( ) , ; = + - * / . $ 0 1 25 57 id [ ] { } < > : '|' '->' '**' '$' '\\\\to' '&lt;'";

fn pick(words: &'static str) -> impl Strategy<Value = &'static str> {
    select(Vec::from_iter(words.split_whitespace()))
}

fn joined(part: impl Strategy<Value = impl ToString>, most: usize, gap: &'static str) -> impl Strategy<Value = String> {
    prop::collection::vec(part, 1..=most)
        .prop_map(move |all| Vec::from_iter(all.iter().map(ToString::to_string)).join(gap))
}

fn grammar() -> impl Strategy<Value = String> {
    let body = joined(joined(prop_oneof![3 => pick(NAMES), 2 => pick(SIGNS)], 7, " "), 3, " | ");
    let rule = (pick(NAMES), pick("-> → ::="), body, any::<bool>()).prop_map(|(head, arrow, body, wraps)| {
        format!("{head} {arrow} {}", body.replace(" | ", if wraps { "\n    | " } else { " | " }))
    });
    joined(rule, 4, "\n")
}

fn definitions(keyword: &'static str) -> impl Strategy<Value = String> {
    let parts = r"a b 0 25 [a-z] [0-9]+ (a|b)* '=' '**' '$' \n | x? '<b>' ',' '\to'";
    let body = joined(prop_oneof![pick(NAMES), pick(parts)], 6, " ");
    joined(
        (pick(NAMES), pick("= →"), body).prop_map(move |(name, sign, body)| format!("{keyword}{name} {sign} {body}")),
        4,
        "\n",
    )
}

fn automaton() -> impl Strategy<Value = String> {
    let label = joined(pick("a b 0 ε $ * _ ( ) '=' [a-z] letter the is"), 3, ", ");
    let edge = (pick(NAMES), pick(NAMES), label).prop_map(|(from, to, label)| format!("{from} -> {to} : {label}"));
    (pick(NAMES), joined(pick(NAMES), 5, " "), joined(edge, 4, "\n"))
        .prop_map(|(start, accepting, edges)| format!("start: {start}\naccept: {accepting}\n{edges}"))
}

fn document() -> impl Strategy<Value = (Kind, String)> {
    prop_oneof![
        (Just(Kind::GRAMMAR), grammar()),
        (Just(Kind::REGEX), definitions("")),
        (Just(Kind::LEXER), definitions("token ")),
        (Just(Kind::AUTOMATON), automaton()),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_text_that_reads_is_left_alone((kind, source) in document()) {
        if trial(kind, &source).is_ok() {
            let prepared = prepare(kind, &source, None);
            prop_assert_eq!(prepared.notation, Notation::Typed, "{:?}", prepared.text.map(|text| text.map(|text| text.text)));
        }
    }

    #[test]
    fn a_page_around_it_takes_none_of_its_symbols((kind, source) in document(), is_fenced: bool) {
        if trial(kind, &source).is_ok() {
            let code = if is_fenced { format!("```\n{source}\n```") } else { source.clone() };
            let page = format!("{code}\n\nWhich words does this describe?");
            // A reader that leaves the question out by itself needs no translation.
            let question = code.len() + 2..page.len();
            let is_left_out = trial(kind, &page).is_ok_and(|notes| notes.iter().any(|note| note.span.range() == question));
            if is_fenced || !is_left_out {
                let text = translated(kind, &page);
                prop_assert_eq!(text.trim_end(), source);
            }
        }
    }

    /// The page loads the translators only for such texts.
    #[test]
    fn a_text_that_is_changed_has_marks_or_is_refused((kind, source) in document(), litter in pick("$x$ **x** `x` - 1. &lt; \\mid /"), at: prop::sample::Index) {
        let mut source = source;
        source.insert_str(source.floor_char_boundary(at.index(source.len())), &format!("{litter} "));
        if prepare(kind, &source, None).notation != Notation::Typed {
            prop_assert!(may_need_import(kind, &source) || trial(kind, &source).is_err());
        }
    }
}

#[test]
fn what_once_was_cut_is_kept() {
    for (kind, source) in [
        (Kind::GRAMMAR, "stmt → if ( expression ) stmt | if ( expression ) stmt else stmt | halt"),
        (Kind::GRAMMAR, "Coin -> penny | pay 25"),
        (Kind::GRAMMAR, "P → x P y (recursion)\nP → z   # base case\nP → w        (2.1)"),
        (Kind::GRAMMAR, "P→xPy|z，其中x和y是终结符"),
        (Kind::GRAMMAR, "S -> first ( x ) = y\n   | follow ( x ) = y"),
        (Kind::GRAMMAR, "S -> $ a $ | $ b $"),
        (Kind::GRAMMAR, "S -> a\n     - x = y"),
        (Kind::GRAMMAR, "S -> x\n  | F(a, b, c, d)"),
        (Kind::GRAMMAR, "S -> *loop* S | *stop*"),
        (Kind::GRAMMAR, "E->E**T|T**F|x"),
        (Kind::AUTOMATON, "start: let\naccept: let for open\nlet -> for : a"),
        (Kind::REGEX, "word = a*b*c*, and that is the end"),
        (Kind::REGEX, "the = a\nis = b\nthe is the"),
        (Kind::LEXER, "%%\n[0-9]+.[0-9]+ return PAIR;\n[A - Z] return ODD;"),
    ] {
        assert_eq!(prepare(kind, source, None).notation, Notation::Typed, "{source}");
        assert_eq!(translated(kind, &format!("```\n{source}\n```")).trim_end(), source);
    }
}

#[test]
fn a_link_can_name_the_notation() {
    let taken = |source, wanted| prepare(Kind::REGEX, source, Some(wanted)).text.unwrap().map(|text| text.text);
    assert_eq!(taken("$a^*$", Notation::Typed), None);
    assert_eq!(taken("$a^*$", Notation::Printed).as_deref(), Some("a*\n"));
    assert_eq!(taken("/ab/", Notation::Slashes).as_deref().map(str::trim), Some("a b"));
    assert_eq!(taken("ab", Notation::Dot), None);
}

#[test]
fn a_faulty_text_of_another_tool_still_tells_its_kind() {
    assert_eq!(recognize("digraph { p -> q [label=a }"), Kind::AUTOMATON);
    assert_eq!(recognize("grammar G;\ns : {ok()}? 'a'* ;"), Kind::GRAMMAR);
}
