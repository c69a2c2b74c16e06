//! The exercises whose answers are designed, from easy to hard. Links and progress hold their ids.

use lextern_practice::Ask;
use lextern_practice::library::{Chapter, Design, design, formula};
use lextern_worksheet::Kind;

use crate::say;

pub const REGULAR: Chapter = Chapter(1, say::chapter_regular);

#[rustfmt::skip]
pub const DESIGNS: &[Design] = &[
    design("ends-ab-regex", REGULAR, 1, Ask::Regex, (Kind::REGEX, "(a|b)*ab"), say::language_ends_ab),
    design("ends-ab-dfa", REGULAR, 1, Ask::Dfa, (Kind::REGEX, "(a|b)*ab"), say::language_ends_ab),
    design("a-to-b-regex", REGULAR, 1, Ask::Regex, (Kind::REGEX, "a(a|b)*b"), say::language_a_to_b),
    design("a-to-b-dfa", REGULAR, 1, Ask::Dfa, (Kind::REGEX, "a(a|b)*b"), say::language_a_to_b),
    design("has-abb-regex", REGULAR, 1, Ask::Regex, (Kind::REGEX, "(a|b)*abb(a|b)*"), say::language_has_abb),
    Design { max_states: Some(4), ..design("has-abb-nfa", REGULAR, 1, Ask::Nfa, (Kind::REGEX, "(a|b)*abb(a|b)*"), say::language_has_abb) },
    design("even-a-dfa", REGULAR, 1, Ask::Dfa, (Kind::REGEX, "b*(ab*ab*)*"), say::language_even_a),
    design("no-aa-dfa", REGULAR, 1, Ask::Dfa, (Kind::REGEX, "(b|ab)*a?"), say::language_no_aa),
    design("length-three-regex", REGULAR, 1, Ask::Regex, (Kind::REGEX, "((a|b)(a|b)(a|b))*"), say::language_length_three),
    design("length-three-dfa", REGULAR, 1, Ask::Dfa, (Kind::REGEX, "((a|b)(a|b)(a|b))*"), say::language_length_three),
    design("third-last-regex", REGULAR, 1, Ask::Regex, (Kind::REGEX, "(a|b)*a(a|b)(a|b)"), say::language_third_last),
    design("two-b-regex", REGULAR, 1, Ask::Regex, (Kind::REGEX, "a*ba*ba*"), say::language_two_b),
    Design { max_states: Some(3), ..design("in-order-nfa", REGULAR, 1, Ask::Nfa, (Kind::REGEX, "a*b*c*"), || formula("{aⁱbʲcᵏ | i, j, k ≥ 0}")) },
    design("pairs-then-b-words", REGULAR, 1, Ask::Words, (Kind::REGEX, "(ab|ba)*b"), || formula("(ab|ba)*b")),
    design("b-then-a-words", REGULAR, 1, Ask::Words, (Kind::REGEX, "a*(baa*)*"), || formula("a*(baa*)*")),
    design("has-abb-dfa", REGULAR, 2, Ask::Dfa, (Kind::REGEX, "(a|b)*abb(a|b)*"), say::language_has_abb),
    design("even-a-regex", REGULAR, 2, Ask::Regex, (Kind::REGEX, "b*(ab*ab*)*"), say::language_even_a),
    design("no-aa-regex", REGULAR, 2, Ask::Regex, (Kind::REGEX, "(b|ab)*a?"), say::language_no_aa),
    Design { max_states: Some(4), ..design("third-last-nfa", REGULAR, 2, Ask::Nfa, (Kind::REGEX, "(a|b)*a(a|b)(a|b)"), say::language_third_last) },
    design("even-even-dfa", REGULAR, 2, Ask::Dfa, (Kind::REGEX, "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*"), say::language_even_even),
    design("two-b-minimal", REGULAR, 2, Ask::Minimal, (Kind::REGEX, "a*ba*ba*"), say::language_two_b),
    Design { max_states: Some(4), ..design("same-ends-nfa", REGULAR, 2, Ask::Nfa, (Kind::REGEX, "a|b|a(a|b)*a|b(a|b)*b"), say::language_same_ends) },
    design("same-ends-minimal", REGULAR, 2, Ask::Minimal, (Kind::REGEX, "a|b|a(a|b)*a|b(a|b)*b"), say::language_same_ends),
    design("third-last-minimal", REGULAR, 3, Ask::Minimal, (Kind::REGEX, "(a|b)*a(a|b)(a|b)"), say::language_third_last),
    design("even-even-regex", REGULAR, 3, Ask::Regex, (Kind::REGEX, "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*"), say::language_even_even),
    design("threes-dfa", REGULAR, 3, Ask::Dfa, (Kind::REGEX, "(0|1(01*0)*1)*"), say::language_threes),
    design("no-aba-minimal", REGULAR, 3, Ask::Minimal, (Kind::REGEX, "b*(a|abbb*)*(ab)?"), say::language_no_aba),
    design("no-aba-regex", REGULAR, 3, Ask::Regex, (Kind::REGEX, "b*(a|abbb*)*(ab)?"), say::language_no_aba),
];
