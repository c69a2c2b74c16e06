//! The options with fixed values, and what each value means.

use lextern_core::grammar::Order;
use lextern_core::grammar::bottom_up::Method;
use lextern_core::grammar::transform::Transformation;
use lextern_notation::grammar::{Heads, Symbols};
use lextern_worksheet::{Setting, Widget};

use crate::{key, say};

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
    key: key::SYMBOLS,
    label: say::symbols_are,
    widget: Widget::Buttons,
    choices: &[("spaced", Symbols::Spaced, say::symbols_spaced), ("compact", Symbols::Compact, say::symbols_compact)],
};
pub const EBNF: Setting<bool> = Setting {
    key: key::EBNF,
    label: say::brackets_are,
    widget: Widget::Buttons,
    choices: &[("off", false, say::brackets_terminals), ("on", true, say::brackets_ebnf)],
};
pub const CLOSING: Setting<bool> = Setting {
    key: key::CLOSING,
    label: say::closing_is,
    widget: Widget::Buttons,
    choices: &[("on", true, say::closing_on), ("off", false, say::closing_off)],
};
pub const HEADS: Setting<Heads> = Setting {
    key: key::HEADS,
    label: say::heads_are,
    widget: Widget::Buttons,
    choices: &[("names", Heads::Names, say::heads_names), ("strings", Heads::Strings, say::heads_strings)],
};
pub const PARSER: Setting<Parser> = Setting {
    key: key::PARSER,
    label: say::parser_is,
    widget: Widget::List,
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
/// Whether an LR trace has its states and its symbols in a column each.
pub const STACK: Setting<bool> = Setting {
    key: key::STACK,
    label: say::stack_is,
    widget: Widget::Buttons,
    choices: &[("mixed", false, say::stack_mixed), ("apart", true, say::stack_apart)],
};
pub const DERIVATION: Setting<Order> = Setting {
    key: key::DERIVATION,
    label: say::view_derivation,
    widget: Widget::Buttons,
    choices: &[("leftmost", Order::Leftmost, say::leftmost), ("rightmost", Order::Rightmost, say::rightmost)],
};
/// The value is a list of these, separated by commas.
pub const APPLY: Setting<Transformation> = Setting {
    key: key::APPLY,
    label: say::apply_is,
    widget: Widget::Chain,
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
pub const TRANSFORM: lextern_worksheet::View = lextern_worksheet::View("transform");
/// The view that runs any of the parsers.
pub const PARSE: lextern_worksheet::View = lextern_worksheet::View("parse");
