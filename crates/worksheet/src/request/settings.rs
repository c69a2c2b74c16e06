//! The values of each option, and what each means to the core.

use lextern_core::grammar::Order;
use lextern_core::grammar::bottom_up::Method;
use lextern_core::grammar::transform::Transformation;
use lextern_core::lexical::TableStyle;
use lextern_core::machines::pushdown::Acceptance;
use lextern_core::notation::automaton::Columns;
use lextern_core::notation::grammar::Symbols;
use lextern_core::notation::jflap::Labels;
use lextern_core::notation::regex::{Dot, Plus};
use lextern_core::reading::Notation;
use lextern_core::regular::convert::linear::Side;
use lextern_core::regular::epsilon::Closing;
use lextern_core::regular::language::product::Connective;
use lextern_core::regular::subset::DeadState;
use lextern_core::regular::thompson::Concatenation;
use lextern_draw::tree::Leaves;

use super::Key;
use super::plain::Lookalikes;
use crate::sheet::Layer;
use crate::{Kind, Message, Value, say};

/// A value's name, its meaning and its label.
pub(crate) type Choice<T> = (&'static str, T, fn() -> Message);

/// An option with a fixed list of values. The first is the default.
pub(crate) struct Setting<T: 'static> {
    pub key: Key,
    pub label: fn() -> Message,
    pub choices: &'static [Choice<T>],
}

impl<T: Copy> Setting<T> {
    pub fn named(&self, name: &str) -> Option<T> {
        self.choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1)
    }
}

impl<T: Copy + PartialEq> Setting<T> {
    pub fn choice(&self, value: T) -> &Choice<T> {
        self.choices.iter().find(|choice| choice.1 == value).unwrap_or(&self.choices[0])
    }

    /// The option with this value, as a request holds it.
    pub(crate) fn set_to(&self, value: T) -> (Key, String) {
        (self.key, self.choice(value).0.into())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Parser {
    /// A table where the grammar has one, and else Earley's parser.
    Fitting,
    Ll1,
    Descent,
    Lr(Method),
    Cyk,
    Earley,
}

/// An order in which attributes are computed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Evaluation {
    Topological,
    DepthFirst,
    Fixed,
    DuringLr,
    DuringLl,
}

/// The parts of an LR construction.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Show {
    Both,
    Automaton,
    Table,
    Conflict,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    Table,
    Tuple,
    Matrix,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operation {
    Complement,
    Product(Connective),
    Concat,
    Star,
    Reverse,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum PairForm {
    Attribute,
    Value,
    Lexeme,
    Code,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Language {
    C,
    Python,
    Rust,
    Lex,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum CodeStyle {
    Table,
    Switch,
}

pub(crate) const PLUS: Setting<Plus> = Setting {
    key: Key::Plus,
    label: say::plus_is,
    choices: &[("union", Plus::Union, say::plus_union), ("repeat", Plus::Repeat, say::plus_repeat)],
};
pub(crate) const DOT: Setting<Dot> = Setting {
    key: Key::Dot,
    label: say::dot_is,
    choices: &[
        ("any", Dot::Any, say::dot_any),
        ("literal", Dot::Literal, say::dot_literal),
        ("concat", Dot::Concat, say::dot_concat),
    ],
};
pub(crate) const DEFINITIONS: Setting<bool> = Setting {
    key: Key::Definitions,
    label: say::equals_is,
    choices: &[("on", true, say::equals_defines), ("off", false, say::equals_character)],
};
pub(crate) const OPERATIONS: Setting<bool> = Setting {
    key: Key::Operations,
    label: say::operations_are,
    choices: &[("on", true, say::operations_on), ("off", false, say::operations_off)],
};
pub(crate) const NOTATION: Setting<Notation> = Setting {
    key: Key::Notation,
    label: say::notation_is,
    choices: &[
        ("typed", Notation::Typed, say::notation_typed),
        ("printed", Notation::Printed, say::notation_printed),
        ("tuple", Notation::Tuple, say::notation_tuple),
        ("dot", Notation::Dot, || say::verbatim(Value::sign("DOT"))),
        ("mermaid", Notation::Mermaid, || say::verbatim(Value::sign("Mermaid"))),
        ("tikz", Notation::Tikz, || say::verbatim(Value::sign("TikZ"))),
        ("antlr", Notation::Antlr, || say::verbatim(Value::sign("ANTLR 4"))),
        ("abnf", Notation::Abnf, || say::verbatim(Value::sign("ABNF"))),
        ("w3c", Notation::W3c, || say::verbatim(Value::sign("W3C EBNF"))),
        ("iso", Notation::Iso, || say::verbatim(Value::sign("ISO EBNF"))),
        ("slashes", Notation::Slashes, say::notation_slashes),
    ],
};
pub(crate) const SYMBOLS: Setting<Symbols> = Setting {
    key: Key::Symbols,
    label: say::symbols_are,
    choices: &[("spaced", Symbols::Spaced, say::symbols_spaced), ("compact", Symbols::Compact, say::symbols_compact)],
};
pub(crate) const EBNF: Setting<bool> = Setting {
    key: Key::Ebnf,
    label: say::brackets_are,
    choices: &[("off", false, say::brackets_terminals), ("on", true, say::brackets_ebnf)],
};
pub(crate) const CLOSING: Setting<bool> = Setting {
    key: Key::Closing,
    label: say::closing_is,
    choices: &[("on", true, say::closing_on), ("off", false, say::closing_off)],
};
pub(crate) const THOMPSON: Setting<Concatenation> = Setting {
    key: Key::Thompson,
    label: say::thompson_is,
    choices: &[
        ("linked", Concatenation::Linked, say::thompson_linked),
        ("merged", Concatenation::Merged, say::thompson_merged),
    ],
};
pub(crate) const DEAD: Setting<DeadState> = Setting {
    key: Key::Dead,
    label: say::dead_is,
    choices: &[("hide", DeadState::Hide, say::dead_hide), ("show", DeadState::Show, say::dead_show)],
};
pub(crate) const MACHINE: Setting<Layer> = Setting {
    key: Key::Machine,
    label: say::machine_is,
    choices: &[
        ("nfa", Layer::Nfa, say::stage_nfa),
        ("dfa", Layer::Dfa, say::stage_dfa),
        ("minimal", Layer::Minimal, say::stage_minimal),
    ],
};
pub(crate) const TABLE: Setting<TableStyle> = Setting {
    key: Key::Table,
    label: say::table_is,
    choices: &[
        ("lexemes", TableStyle::Lexemes, say::table_lexemes),
        ("occurrences", TableStyle::Occurrences, say::table_occurrences),
        ("positions", TableStyle::Positions, say::table_positions),
    ],
};
pub(crate) const PAIR: Setting<PairForm> = Setting {
    key: Key::Pair,
    label: say::pair_is,
    choices: &[
        ("attribute", PairForm::Attribute, say::pair_attribute),
        ("value", PairForm::Value, say::pair_value),
        ("lexeme", PairForm::Lexeme, say::pair_lexeme),
        ("code", PairForm::Code, say::pair_code),
    ],
};
pub(crate) const SPACES: Setting<bool> = Setting {
    key: Key::Spaces,
    label: say::spaces_are,
    choices: &[("hide", false, say::dead_hide), ("show", true, say::dead_show)],
};
pub(crate) const KEYWORDS: Setting<bool> = Setting {
    key: Key::Keywords,
    label: say::keywords_are,
    choices: &[("rules", false, say::keywords_rules), ("table", true, say::keywords_table)],
};
pub(crate) const LANGUAGE: Setting<Language> = Setting {
    key: Key::Language,
    label: say::language,
    choices: &[
        ("c", Language::C, say::language_c),
        ("python", Language::Python, say::language_python),
        ("rust", Language::Rust, say::language_rust),
        ("lex", Language::Lex, say::language_lex),
    ],
};
pub(crate) const PARSER_LANGUAGE: Setting<Language> = Setting { choices: LANGUAGE.choices.split_at(3).0, ..LANGUAGE };
pub(crate) const STYLE: Setting<CodeStyle> = Setting {
    key: Key::Style,
    label: say::style_is,
    choices: &[("table", CodeStyle::Table, say::style_table), ("switch", CodeStyle::Switch, say::style_switch)],
};
pub(crate) const PARSER: Setting<Parser> = Setting {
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
    ],
};
pub(crate) const SYNCH: Setting<bool> = Setting { key: Key::Synch, label: say::synch_is, ..SPACES };
pub(crate) const EVALUATION: Setting<Evaluation> = Setting {
    key: Key::Evaluation,
    label: say::order_is,
    choices: &[
        ("topological", Evaluation::Topological, say::evaluation_topological),
        ("depth-first", Evaluation::DepthFirst, say::evaluation_depth_first),
        ("fixed", Evaluation::Fixed, say::evaluation_fixed),
        ("lr", Evaluation::DuringLr, say::evaluation_lr),
        ("ll", Evaluation::DuringLl, say::evaluation_ll),
    ],
};
/// Whether the parser asks for each token.
pub(crate) const PACE: Setting<bool> = Setting {
    key: Key::Pace,
    label: say::pace_is,
    choices: &[("phases", false, say::pace_phases), ("tokens", true, say::pace_tokens)],
};
pub(crate) const BY: Setting<Acceptance> = Setting {
    key: Key::By,
    label: say::by_is,
    choices: &[
        ("final", Acceptance::FinalState, say::by_final_state),
        ("empty", Acceptance::EmptyStack, say::by_empty_stack),
    ],
};
pub(crate) const LOOKALIKES: Setting<Lookalikes> = Setting {
    key: Key::Lookalikes,
    label: say::lookalikes_are,
    choices: &[
        ("plain", Lookalikes::Plain, say::lookalikes_plain),
        ("typed", Lookalikes::Typed, say::lookalikes_typed),
    ],
};
pub(crate) const LABELS: Setting<Labels> = Setting {
    key: Key::Labels,
    label: say::column_label,
    choices: &[("meant", Labels::Meant, say::labels_meant), ("literal", Labels::Literal, say::labels_literal)],
};
pub(crate) const SHOW: Setting<Show> = Setting {
    key: Key::Show,
    label: say::show_is,
    choices: &[
        ("both", Show::Both, say::show_both),
        ("automaton", Show::Automaton, say::show_automaton),
        ("table", Show::Table, say::form_table),
        ("conflict", Show::Conflict, say::show_conflict),
    ],
};
pub(crate) const DERIVATION: Setting<Order> = Setting {
    key: Key::Derivation,
    label: say::view_derivation,
    choices: &[("leftmost", Order::Leftmost, say::leftmost), ("rightmost", Order::Rightmost, say::rightmost)],
};
/// The value is a list of these, separated by commas.
pub(crate) const APPLY: Setting<Transformation> = Setting {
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
pub(crate) const LEAVES: Setting<Leaves> = Setting {
    key: Key::Leaves,
    label: say::leaves_are,
    choices: &[("hanging", Leaves::Hanging, say::leaves_hanging), ("aligned", Leaves::Aligned, say::leaves_aligned)],
};

pub(crate) const COLUMNS: Setting<Columns> = Setting {
    key: Key::Columns,
    label: say::columns_are,
    choices: &[("symbols", Columns::Symbols, say::columns_symbols), ("states", Columns::States, say::columns_states)],
};
pub(crate) const OTHER_KIND: Setting<Kind> = Setting {
    key: Key::OtherKind,
    label: say::other_is,
    choices: &[
        ("regex", Kind::Regex, say::kind_regex),
        ("automaton", Kind::Automaton, say::kind_automaton),
        ("grammar", Kind::Grammar, say::kind_grammar),
    ],
};
pub(crate) const OTHER_PLUS: Setting<Plus> = Setting { key: Key::OtherPlus, label: say::other_plus_is, ..PLUS };
pub(crate) const FORM: Setting<Form> = Setting {
    key: Key::Form,
    label: say::form_is,
    choices: &[
        ("table", Form::Table, say::form_table),
        ("tuple", Form::Tuple, say::form_tuple),
        ("matrix", Form::Matrix, say::form_matrix),
    ],
};
pub(crate) const CLOSURE: Setting<Closing> = Setting {
    key: Key::Closure,
    label: say::closure_is,
    choices: &[("before", Closing::Before, say::closure_before), ("both", Closing::BeforeAndAfter, say::closure_both)],
};
pub(crate) const LINEAR: Setting<Side> = Setting {
    key: Key::Linear,
    label: say::linear_is,
    choices: &[("right", Side::Right, say::linear_right), ("left", Side::Left, say::linear_left)],
};
pub(crate) const OP: Setting<Operation> = Setting {
    key: Key::Op,
    label: say::op_is,
    choices: &[
        ("complement", Operation::Complement, say::op_complement),
        ("union", Operation::Product(Connective::Union), say::op_union),
        ("intersection", Operation::Product(Connective::Intersection), say::op_intersection),
        ("difference", Operation::Product(Connective::Difference), say::op_difference),
        ("concat", Operation::Concat, say::op_concat),
        ("star", Operation::Star, say::op_star),
        ("reverse", Operation::Reverse, say::op_reverse),
    ],
};

/// The label of an option with fixed values, and the name and label of each value.
pub(crate) fn describe(key: Key) -> Option<(Message, Vec<(String, Value)>)> {
    fn of<T>(setting: &Setting<T>) -> Option<(Message, Vec<(String, Value)>)> {
        Some(((setting.label)(), setting.choices.iter().map(|choice| (choice.0.into(), choice.2().into())).collect()))
    }
    match key {
        Key::Plus => of(&PLUS),
        Key::Dot => of(&DOT),
        Key::Lookalikes => of(&LOOKALIKES),
        Key::Definitions => of(&DEFINITIONS),
        Key::Operations => of(&OPERATIONS),
        Key::Notation => of(&NOTATION),
        Key::Symbols => of(&SYMBOLS),
        Key::Ebnf => of(&EBNF),
        Key::Closing => of(&CLOSING),
        Key::Thompson => of(&THOMPSON),
        Key::Dead => of(&DEAD),
        Key::Machine => of(&MACHINE),
        Key::Table => of(&TABLE),
        Key::Parser => of(&PARSER),
        Key::Synch => of(&SYNCH),
        Key::Evaluation => of(&EVALUATION),
        Key::Pace => of(&PACE),
        Key::By => of(&BY),
        Key::Labels => of(&LABELS),
        Key::Show => of(&SHOW),
        Key::Derivation => of(&DERIVATION),
        Key::Apply => of(&APPLY),
        Key::Leaves => of(&LEAVES),
        Key::Pair => of(&PAIR),
        Key::Spaces => of(&SPACES),
        Key::Keywords => of(&KEYWORDS),
        Key::Language => of(&LANGUAGE),
        Key::Style => of(&STYLE),
        Key::Columns => of(&COLUMNS),
        Key::OtherKind => of(&OTHER_KIND),
        Key::OtherPlus => of(&OTHER_PLUS),
        Key::Form => of(&FORM),
        Key::Closure => of(&CLOSURE),
        Key::Linear => of(&LINEAR),
        Key::Op => of(&OP),
        _ => None,
    }
}

pub(super) fn check(name: &str, value: &str) -> Result<Key, Message> {
    let names = || Key::ALL.iter().map(|key| key.name());
    let key = Key::from_name(name).ok_or_else(|| {
        match names().find(|known| lextern_core::names::is_slip_for(name, known)) {
            Some(meant) => say::nearly_an_option(name, meant),
            None => say::unknown_option(name, Value::list(names())),
        }
    })?;
    let is_number = matches!(
        key,
        Key::Pick | Key::From | Key::Part | Key::Tree | Key::At | Key::Count | Key::Length | Key::Times | Key::Size
    ) || key.limit().is_some();
    let parts: Vec<&str> =
        if key == Key::Apply { value.split_terminator(',').map(str::trim).collect() } else { vec![value] };
    match describe(key) {
        Some((_, choices)) if parts.iter().any(|part| choices.iter().all(|choice| choice.0 != *part)) => {
            Err(say::unknown_value(value, name, Value::list(choices.into_iter().map(|choice| choice.0))))
        }
        None if is_number && value.parse::<usize>().is_err() => Err(say::not_a_number(name, value)),
        _ => Ok(key),
    }
}
