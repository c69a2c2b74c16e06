//! The exercises whose answers are designed, from easy to hard. Links and progress hold their ids.

use lextern_practice::Ask;
use lextern_practice::library::{Chapter, Design, design, formula};
use lextern_worksheet::Kind;

use crate::say;

pub const MACHINES: Chapter = Chapter(9, say::chapter_machines);

#[rustfmt::skip]
pub const DESIGNS: &[Design] = &[
    design("anbn-pda", MACHINES, 1, Ask::Pda, (Kind::GRAMMAR, "S -> a S b | ε"), || formula("{aⁿbⁿ | n ≥ 0}")),
    design("mirror-pda", MACHINES, 1, Ask::Pda, (Kind::GRAMMAR, "S -> a S a | b S b | c"), || formula("{wcwᴿ | w ∈ {a, b}*}")),
    design("even-a-turing", MACHINES, 1, Ask::Turing, (Kind::REGEX, "b*(ab*ab*)*"), say::language_even_a),
    design("palindromes-pda", MACHINES, 2, Ask::Pda, (Kind::GRAMMAR, "S -> a S a | b S b | a | b | ε"), say::language_palindromes),
    design("anbn-turing", MACHINES, 2, Ask::Turing, (Kind::GRAMMAR, "S -> a S b | ε"), || formula("{aⁿbⁿ | n ≥ 0}")),
    design("equal-pda", MACHINES, 3, Ask::Pda, (Kind::GRAMMAR, "S -> a S b S | b S a S | ε"), say::language_equal),
    design("palindromes-turing", MACHINES, 3, Ask::Turing, (Kind::GRAMMAR, "S -> a S a | b S b | a | b | ε"), say::language_palindromes),
    design("anbncn-turing", MACHINES, 3, Ask::Turing, (Kind::TURING, "start: s\naccept: yes\ns -> b : a / X, R\ns -> end : Y / Y, R\ns -> yes : _ / _, S\nb -> b : a, Y / R\nb -> c : b / Y, R\nc -> c : b, Z / R\nc -> back : c / Z, L\nback -> back : a, b, Y, Z / L\nback -> s : X / X, R\nend -> end : Y, Z / R\nend -> yes : _ / _, S"), || formula("{aⁿbⁿcⁿ | n ≥ 0}")),
];
