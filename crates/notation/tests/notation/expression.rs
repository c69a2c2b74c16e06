use lextern_core::regular::{Op, Regex};
use lextern_core::{Limit, Locator};
use lextern_notation::regex::{self, Dot, Plus, Printer, Reading};
use lextern_notation::{Reader, say};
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
    let with = |source, wanted| regex::read(source, wanted, &mut Reader::default()).unwrap();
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
    for (source, place, message) in [
        ("số(b|c", (1, 3), say::unclosed('(')),
        ("a)", (1, 2), say::unopened(')')),
        ("d = [0-9\nn = d", (1, 5), say::unclosed('[')),
        ("'ab", (1, 1), say::unclosed('\'')),
        ("a|", (1, 2), say::missing_operand('|')),
        ("(*a)", (1, 2), say::nothing_to_repeat('*')),
        ("[z-a]", (1, 2), say::backward_range('z', 'a')),
        ("a{3,2}", (1, 2), say::bad_count()),
        ("a^n", (1, 2), say::bad_count()),
        ("z|...|a", (1, 3), say::bad_ellipsis()),
        ("(a)\\1", (1, 4), say::back_reference()),
        ("a(?=b)", (1, 2), say::look_around()),
        ("\\q", (1, 1), say::bad_escape("\\q")),
        ("{digit}", (1, 1), say::undefined("digit")),
        ("x = a\rx = b", (2, 1), say::defined_twice("x")),
        ("X = aY\nY = bX", (2, 6), say::circular("X → Y → X")),
        ("ab\ncd", (2, 1), say::second_expression()),
        (" // nothing", (1, 1), say::no_expression()),
    ] {
        let fault = regex::read(source, Reading::default(), &mut Reader::default())
            .err()
            .unwrap_or_else(|| panic!("{source} reads"));
        let position = Locator::new(source).locate(fault.span.start);
        assert_eq!(((position.line, position.column), fault.message), (place, message), "{source}");
    }
}

#[test]
fn doubtful_signs_are_remarked_on() {
    let remarks = |source| {
        regex::read(source, Reading::default(), &mut Reader::default())
            .unwrap()
            .notes
            .into_iter()
            .map(|note| note.message)
            .collect::<Vec<_>>()
    };
    assert_eq!(remarks("d = [0-9]\nn = d+ (. d+)?"), [say::decimal_point()]);
    assert_eq!(remarks("(a|∈).*"), [say::looks_like_mark('∈', 'ε')]);
}

#[test]
fn a_misspelt_name_is_remarked_on() {
    let notes =
        regex::read("letter = [a-z]\nid = leter letter*", Reading::default(), &mut Reader::default()).unwrap().notes;
    assert_eq!(notes[0].message, say::nearly_a_name("leter", "letter"));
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
        let fault = regex::read(&source, Reading::default(), &mut Reader::default()).err().unwrap();
        assert_eq!(fault.limit.map(|passed| passed.limit), Some(limit), "{fault:?}");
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

#[test]
fn definitions_and_signs_mean_what_they_do_in_print() {
    for (source, pattern, alphabet) in [
        ("b*(a+b?)*", "b*(a+b?)*", "ab"),
        ("word = rest* a\nrest = [bc]", "[bc]*a", "abc"),
        ("Sign Digit\nSign = a\nDigit = [01]", "a[01]", "01a"),
        ("d a\nd = [01]", "[01]a", "01a"),
        ("r = [^a] Σ\nΣ = {a, b}", "b[ab]", "abc"),
        ("gap = (blank | tab | newline)+", "[ \t\n]+", " \t\nb"),
        ("gap = blank tab\ntab = x", " x", " \tx"),
        ("(a|)(|b)", "a?b?", "ab"),
        ("[[:Digit:]]", "[0-9]", "1D"),
        ("d = 0|1\nwhere\nn = d d\nWhich of these words are numbers?\n12", "[01][01]", "01"),
    ] {
        assert_language(&nfa(&read(source)), pattern, alphabet);
    }
}
