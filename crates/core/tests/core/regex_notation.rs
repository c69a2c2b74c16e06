use lextern_core::notation::regex::{self, Dot, Plus, Printer, Reading};
use lextern_core::notation::{Cause, Feature, Remark};
use lextern_core::regular::{Op, Regex};
use lextern_core::{Budget, Limit, Locator};
use proptest::prelude::*;

use crate::support::*;

#[test]
fn expressions_are_read_as_notes_print_them() {
    for (source, pattern, alphabet) in [
        ("a + b a*", "a|ba*", "ab"),
        ("a+", "a+", "a"),
        ("a+|b", "a+|b", "ab"),
        ("[ab]+a", "[ab]+a", "ab"),
        ("(a+b)⁺ + c^+ + d^*", "(a|b)+|c+|d*", "abcd"),
        ("a² b^2?", "aa(bb)?", "ab"),
        ("a{2,}b{,1}", "aa+b?", "ab"),
        ("（a｜b）＊·c", "(a|b)*c", "abc"),
        ("‘a b’ “+”", "a b\\+", "ab +"),
        ("'''|'\\'|'\\n'", "'|\\\\|\n", "'\\\nn"),
        ("(λ|a)(ϵ|b)(eps|c)", "a?b?c?", "abc"),
        ("a∅ ∪ b", "b", "ab"),
        ("[A - C 0 - 1]", "[A-C01]", "B1 -"),
        ("[0..2]", "[0-2]", "012."),
        ("[a b]", "[a b]", "ab c"),
        ("[+ - *]", "[-+* ]", "+-*,"),
        ("[]a-][^\\d]", "[\\]a-][^0-9]", "]a-1"),
        ("[[:upper:]]\\w\\s", "[A-Z][a-zA-Z0-9_] ", "Aa_ "),
        ("0 | 1 | ... | 3 | x", "[0-3x]", "024x"),
        ("'a' + … + 'c'", "[a-c]", "abd"),
        ("a(+|-)?b", "a[+-]?b", "ab+-"),
        ("( + | - | ε )1", "[+-]?1", "1+-"),
        ("a.b // any middle", "a.b", "ab\n"),
        ("a//b", "a//b", "ab/"),
        ("^ab$", "ab", "ab^$"),
        ("n = d d*\r\nd → [01]\r\nx = n | {d}a", "[01]+|[01]a", "01and"),
        ("d = 0\nX = 1\nr = ddXa", "001a", "01a"),
        ("d = 0\nr = end | d", "end|0", "end0"),
        ("opt-sign = -?\nopt-sign 1", "-?1", "-1"),
        ("r = a\n  | b // second\n  | c", "a|b|c", "abc"),
        ("\u{FEFF}số\u{200B}\u{A0}汉", "số汉", "số汉"),
    ] {
        assert_language(&nfa(&read(source)), pattern, alphabet);
    }
}

#[test]
fn a_chosen_reading_overrides_the_inferred_one() {
    let with = |source, wanted| regex::read(source, wanted, &mut Budget::default()).unwrap();
    assert_eq!(with("a+b", Reading::default()).reading.plus, Some(Plus::Union));
    assert_eq!(with("(+|-)a", Reading::default()).reading.plus, None);
    for (source, wanted, pattern) in [
        ("a+b", Reading { plus: Some(Plus::Repeat), ..Reading::default() }, "a+b"),
        ("a.b*", Reading { dot: Some(Dot::Concat), ..Reading::default() }, "ab*"),
        ("a.", Reading { dot: Some(Dot::Literal), ..Reading::default() }, "a\\."),
        ("a=b", Reading { definitions: Some(false), ..Reading::default() }, "a=b"),
    ] {
        assert_language(&nfa(&with(source, wanted).regex), pattern, "ab.=");
    }
}

#[test]
fn a_fault_has_its_place_and_cause() {
    for (source, place, cause) in [
        ("số(b|c", (1, 3), Cause::Unclosed { open: '(', close: ')' }),
        ("a)", (1, 2), Cause::Unopened { close: ')' }),
        ("d = [0-9\nn = d", (1, 5), Cause::Unclosed { open: '[', close: ']' }),
        ("'ab", (1, 1), Cause::Unclosed { open: '\'', close: '\'' }),
        ("a|", (1, 2), Cause::MissingOperand { operator: '|' }),
        ("(*a)", (1, 2), Cause::NothingToRepeat { operator: '*' }),
        ("[z-a]", (1, 2), Cause::BackwardRange { low: 'z', high: 'a' }),
        ("a{3,2}", (1, 2), Cause::BadCount),
        ("a^n", (1, 2), Cause::BadCount),
        ("z|...|a", (1, 3), Cause::BadEllipsis),
        ("(a)\\1", (1, 4), Cause::Unsupported(Feature::BackReference)),
        ("a(?=b)", (1, 2), Cause::Unsupported(Feature::LookAround)),
        ("\\q", (1, 1), Cause::BadEscape { escape: "\\q".into() }),
        ("{digit}", (1, 1), Cause::Undefined { name: "digit".into() }),
        ("x = a\rx = b", (2, 1), Cause::DefinedTwice { name: "x".into() }),
        ("X = aY\nY = bX", (2, 6), Cause::Circular { names: vec!["X".into(), "Y".into(), "X".into()] }),
        ("ab\ncd", (2, 1), Cause::SecondExpression),
        (" // nothing", (1, 1), Cause::NoExpression),
    ] {
        let fault = regex::read(source, Reading::default(), &mut Budget::default())
            .err()
            .unwrap_or_else(|| panic!("{source} reads"));
        let position = Locator::new(source).locate(fault.span.start);
        assert_eq!(((position.line, position.column), fault.cause), (place, cause), "{source}");
    }
}

#[test]
fn doubtful_signs_are_remarked_on() {
    let remarks = |source| {
        regex::read(source, Reading::default(), &mut Budget::default())
            .unwrap()
            .notes
            .into_iter()
            .map(|note| note.remark)
            .collect::<Vec<_>>()
    };
    assert_eq!(remarks("d = [0-9]\nn = d+ (. d+)?"), [Remark::DecimalPoint]);
    assert_eq!(remarks("(a|∈).*"), [Remark::LooksLikeMark { character: '∈', mark: 'ε' }]);
}

#[test]
fn a_misspelt_name_is_remarked_on() {
    let notes =
        regex::read("letter = [a-z]\nid = leter letter*", Reading::default(), &mut Budget::default()).unwrap().notes;
    assert_eq!(notes[0].remark, Remark::NearlyAName { word: "leter".into(), name: "letter".into() });
}

#[test]
fn huge_expressions_meet_a_limit() {
    let doubling: String = (1..60).map(|n| format!("x{n} = x{0} x{0}\n", n - 1)).collect();
    for (source, limit) in [
        ("(".repeat(200_000), Limit::Nesting),
        (format!("a{}", "*".repeat(200_000)), Limit::Expression),
        ("((a{1000}){1000}){1000}".into(), Limit::Expression),
        ("a{99999999999999999999999}".into(), Limit::Expression),
        (format!("x0 = a\n{doubling}"), Limit::Expression),
    ] {
        let fault = regex::read(&source, Reading::default(), &mut Budget::default()).err().unwrap();
        assert!(matches!(fault.cause, Cause::Limit(passed) if passed.limit == limit), "{:?}", fault.cause);
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_characters_survive_printing(sets in prop::collection::vec(prop::collection::vec(any::<char>(), 1..4), 1..4)) {
        let mut regex = Regex::default();
        for (index, set) in sets.iter().enumerate() {
            regex.push(Op::Chars(set.iter().copied().collect()));
            if index > 0 {
                regex.push(Op::Concat);
            }
        }
        let printed = Printer { plus: Plus::Repeat, names: false, width: usize::MAX }.print(&regex, regex.root());
        prop_assert!(read(&printed).leaves().eq(regex.leaves()), "{}", printed);
    }
}
