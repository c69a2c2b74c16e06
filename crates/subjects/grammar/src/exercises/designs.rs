//! The exercises whose answers are designed, from easy to hard. Links and progress hold their ids.

use lextern_practice::library::{Chapter, Design, design, formula};
use lextern_practice::{Ask, Form};
use lextern_worksheet::Kind;

use crate::say;

pub const GRAMMARS: Chapter = Chapter(3, say::chapter_grammars);
pub const TOP_DOWN: Chapter = Chapter(4, say::chapter_top_down);
pub const BOTTOM_UP: Chapter = Chapter(5, say::chapter_bottom_up);

#[rustfmt::skip]
pub const DESIGNS: &[Design] = &[
    design("anbn-grammar", GRAMMARS, 1, Ask::Grammar, (Kind::GRAMMAR, "S -> a S b | ε"), || formula("{aⁿbⁿ | n ≥ 0}")),
    design("palindromes-grammar", GRAMMARS, 1, Ask::Grammar, (Kind::GRAMMAR, "S -> a S a | b S b | a | b | ε"), say::language_palindromes),
    design("double-grammar", GRAMMARS, 1, Ask::Grammar, (Kind::GRAMMAR, "S -> a S b b | ε"), || formula("{aⁿb²ⁿ | n ≥ 0}")),
    Design { form: Some(Form::RightLinear), ..design("even-a-grammar", GRAMMARS, 1, Ask::Grammar, (Kind::REGEX, "b*(ab*ab*)*"), say::language_even_a) },
    Design { input: Some("( ( ) ) ( )"), ..design("brackets-leftmost", GRAMMARS, 1, Ask::Leftmost, (Kind::GRAMMAR, "S -> ( S ) S | ε"), say::blank) },
    Design { input: Some("( a , a )"), ..design("lists-rightmost", GRAMMARS, 1, Ask::Rightmost, (Kind::GRAMMAR, "S -> ( L ) | a\nL -> L , S | S"), say::blank) },
    design("minus-ambiguous", GRAMMARS, 1, Ask::Ambiguous, (Kind::GRAMMAR, "E -> E - E | a"), say::blank),
    design("balanced-grammar", GRAMMARS, 2, Ask::Grammar, (Kind::GRAMMAR, "S -> '(' S ')' S | ε"), say::language_balanced),
    design("more-a-grammar", GRAMMARS, 2, Ask::Grammar, (Kind::GRAMMAR, "S -> a S b | a S | a"), || formula("{aⁿbᵐ | n > m ≥ 0}")),
    design("sum-grammar", GRAMMARS, 2, Ask::Grammar, (Kind::GRAMMAR, "S -> a S c | T\nT -> b T c | ε"), || formula("{aⁿbᵐcⁿ⁺ᵐ | n, m ≥ 0}")),
    Design { input: Some("id + id * id"), ..design("sums-leftmost", GRAMMARS, 2, Ask::Leftmost, (Kind::GRAMMAR, "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"), say::blank) },
    Design { input: Some("( id + id ) * id"), ..design("sums-rightmost", GRAMMARS, 2, Ask::Rightmost, (Kind::GRAMMAR, "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"), say::blank) },
    design("dangling-ambiguous", GRAMMARS, 2, Ask::Ambiguous, (Kind::GRAMMAR, "S -> i S | i S e S | a"), say::blank),
    Design { form: Some(Form::Cnf), ..design("nested-grammar", GRAMMARS, 2, Ask::Grammar, (Kind::GRAMMAR, "S -> a S b | a b"), say::blank) },
    design("equal-grammar", GRAMMARS, 3, Ask::Grammar, (Kind::GRAMMAR, "S -> a S b S | b S a S | ε"), say::language_equal),
    design("either-grammar", GRAMMARS, 3, Ask::Grammar, (Kind::GRAMMAR, "S -> X C | A Y\nX -> a X b | ε\nY -> b Y c | ε\nA -> a A | ε\nC -> c C | ε"), || formula("{aⁱbʲcᵏ | i = j ∨ j = k}")),
    design("overlap-ambiguous", GRAMMARS, 3, Ask::Ambiguous, (Kind::GRAMMAR, "S -> A B | C\nA -> a A b | a b\nB -> c B d | c d\nC -> a C d | a D d\nD -> b D c | b c"), say::blank),
    Design { form: Some(Form::Cnf), ..design("nullable-grammar", GRAMMARS, 3, Ask::Grammar, (Kind::GRAMMAR, "S -> a A b | A\nA -> c A | S | ε"), say::blank) },
    Design { form: Some(Form::NoLeftRecursion), ..design("tail-grammar", TOP_DOWN, 1, Ask::Grammar, (Kind::GRAMMAR, "S -> S a | b"), say::blank) },
    Design { form: Some(Form::Factored), ..design("prefix-grammar", TOP_DOWN, 1, Ask::Grammar, (Kind::GRAMMAR, "S -> a b c | a b d | a e"), say::blank) },
    design("lists-sets", TOP_DOWN, 1, Ask::Sets, (Kind::GRAMMAR, "S -> ( L ) | a\nL -> L , S | S"), say::blank),
    Design { form: Some(Form::NoLeftRecursion), ..design("sums-grammar", TOP_DOWN, 2, Ask::Grammar, (Kind::GRAMMAR, "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"), say::blank) },
    Design { form: Some(Form::Factored), ..design("branches-grammar", TOP_DOWN, 2, Ask::Grammar, (Kind::GRAMMAR, "S -> i c t S | i c t S e S | a"), say::blank) },
    Design { form: Some(Form::Ll1), ..design("lists-grammar", TOP_DOWN, 2, Ask::Grammar, (Kind::GRAMMAR, "S -> ( L ) | a\nL -> L , S | S"), say::blank) },
    design("optional-sets", TOP_DOWN, 2, Ask::Sets, (Kind::GRAMMAR, "S -> A B c\nA -> a A | ε\nB -> b | ε"), say::blank),
    design("tails-sets", TOP_DOWN, 2, Ask::Sets, (Kind::GRAMMAR, "E -> T X\nX -> + T X | ε\nT -> ( E ) | id"), say::blank),
    Design { form: Some(Form::NoLeftRecursion), ..design("indirect-grammar", TOP_DOWN, 3, Ask::Grammar, (Kind::GRAMMAR, "S -> A a | b\nA -> S c | A d | e"), say::blank) },
    Design { form: Some(Form::Ll1), ..design("calls-grammar", TOP_DOWN, 3, Ask::Grammar, (Kind::GRAMMAR, "S -> id = E | id ( E )\nE -> E + id | id"), say::blank) },
    design("vanishing-sets", TOP_DOWN, 3, Ask::Sets, (Kind::GRAMMAR, "S -> A C B | C b b | B a\nA -> d a | B C\nB -> g | ε\nC -> h | ε"), say::blank),
];
