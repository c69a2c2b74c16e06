//! The options with fixed values, and what each value means.

use lextern_core::grammar::Order;
use lextern_core::grammar::bottom_up::Method;
use lextern_core::grammar::transform::Transformation;
use lextern_core::notation::grammar::{Heads, Symbols};

use crate::request::setting::Setting;
use crate::{Key, say};

#[derive(Clone, Copy, PartialEq)]
pub enum Parser {
    /// A table where the grammar has one, and else Earley's parser.
    Fitting,
    Ll1,
    Descent,
    Lr(Method),
    Cyk,
    Earley,
    Operator,
}

pub const SYMBOLS: Setting<Symbols> = Setting {
    key: Key::Symbols,
    label: say::symbols_are,
    choices: &[("spaced", Symbols::Spaced, say::symbols_spaced), ("compact", Symbols::Compact, say::symbols_compact)],
};
pub const EBNF: Setting<bool> = Setting {
    key: Key::Ebnf,
    label: say::brackets_are,
    choices: &[("off", false, say::brackets_terminals), ("on", true, say::brackets_ebnf)],
};
pub const CLOSING: Setting<bool> = Setting {
    key: Key::Closing,
    label: say::closing_is,
    choices: &[("on", true, say::closing_on), ("off", false, say::closing_off)],
};
pub const HEADS: Setting<Heads> = Setting {
    key: Key::Heads,
    label: say::heads_are,
    choices: &[("names", Heads::Names, say::heads_names), ("strings", Heads::Strings, say::heads_strings)],
};
pub const PARSER: Setting<Parser> = Setting {
    key: Key::Parser,
    label: say::parser_is,
    choices: &[
        ("auto", Parser::Fitting, say::parser_fitting),
        ("ll1", Parser::Ll1, say::parser_ll1),
        ("descent", Parser::Descent, say::parser_descent),
        ("lr0", Parser::Lr(Method::Lr0), say::parser_lr0),
        ("slr", Parser::Lr(Method::Slr), say::parser_slr),
        ("lalr", Parser::Lr(Method::Lalr), say::parser_lalr),
        ("lr1", Parser::Lr(Method::Lr1), say::parser_lr1),
        ("cyk", Parser::Cyk, say::parser_cyk),
        ("earley", Parser::Earley, say::parser_earley),
        ("operator", Parser::Operator, say::view_operator),
    ],
};
pub const DERIVATION: Setting<Order> = Setting {
    key: Key::Derivation,
    label: say::view_derivation,
    choices: &[("leftmost", Order::Leftmost, say::leftmost), ("rightmost", Order::Rightmost, say::rightmost)],
};
/// The value is a list of these, separated by commas.
pub const APPLY: Setting<Transformation> = Setting {
    key: Key::Apply,
    label: say::apply_is,
    choices: &[
        ("ll1", Transformation::MakeLl1, say::apply_ll1),
        ("left-recursion", Transformation::LeftRecursion, say::apply_left_recursion),
        ("left-factor", Transformation::LeftFactor, say::apply_left_factor),
        ("epsilon", Transformation::Epsilon, say::apply_epsilon),
        ("unit", Transformation::Unit, say::apply_unit),
        ("useless", Transformation::Useless, say::apply_useless),
        ("cnf", Transformation::Chomsky, say::apply_cnf),
        ("gnf", Transformation::Greibach, say::apply_gnf),
    ],
};

/// The view that other views send a grammar to, to be mended.
pub const TRANSFORM: crate::View = crate::View(&"transform");
/// The view that runs any of the parsers.
pub const PARSE: crate::View = crate::View(&"parse");
