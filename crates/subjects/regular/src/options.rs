//! The options with fixed values, and what each value means.

use lextern_core::regular::convert::linear::Side;
use lextern_core::regular::epsilon::Closing;
use lextern_core::regular::language::product::Connective;
use lextern_core::regular::subset::DeadState;
use lextern_core::regular::thompson::Concatenation;
use lextern_notation::automaton::Columns;
use lextern_notation::regex::{Dot, Plus};
use lextern_worksheet::subject::Parameters;
use lextern_worksheet::{Setting, Widget};

use crate::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Table,
    Tuple,
    Matrix,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Complement,
    Product(Connective),
    Concat,
    Star,
    Reverse,
}

pub const PLUS: Setting<Plus> = Setting {
    key: key::PLUS,
    label: say::plus_is,
    widget: Widget::Buttons,
    choices: &[("union", Plus::Union, say::plus_union), ("repeat", Plus::Repeat, say::plus_repeat)],
};
pub const DOT: Setting<Dot> = Setting {
    key: key::DOT,
    label: say::dot_is,
    widget: Widget::Buttons,
    choices: &[
        ("any", Dot::Any, say::dot_any),
        ("literal", Dot::Literal, say::dot_literal),
        ("concat", Dot::Concat, say::dot_concat),
    ],
};
pub const DEFINITIONS: Setting<bool> = Setting {
    key: key::DEFINITIONS,
    label: say::equals_is,
    widget: Widget::Buttons,
    choices: &[("on", true, say::equals_defines), ("off", false, say::equals_character)],
};
pub const OPERATIONS: Setting<bool> = Setting {
    key: key::OPERATIONS,
    label: say::operations_are,
    widget: Widget::Buttons,
    choices: &[("on", true, say::operations_on), ("off", false, say::operations_off)],
};
pub const COLUMNS: Setting<Columns> = Setting {
    key: key::COLUMNS,
    label: say::columns_are,
    widget: Widget::Buttons,
    choices: &[("symbols", Columns::Symbols, say::columns_symbols), ("states", Columns::States, say::columns_states)],
};
pub const OTHER_PLUS: Setting<Plus> = Setting { key: key::OTHER_PLUS, label: say::other_plus_is, ..PLUS };
pub const THOMPSON: Setting<Concatenation> = Setting {
    key: key::THOMPSON,
    label: say::thompson_is,
    widget: Widget::Buttons,
    choices: &[
        ("linked", Concatenation::Linked, say::thompson_linked),
        ("merged", Concatenation::Merged, say::thompson_merged),
    ],
};
pub const DEAD: Setting<DeadState> = Setting {
    key: key::DEAD,
    label: say::dead_is,
    widget: Widget::Buttons,
    choices: &[("hide", DeadState::Hide, say::dead_hide), ("show", DeadState::Show, say::dead_show)],
};
pub const MACHINE: Setting<Layer> = Setting {
    key: key::MACHINE,
    label: say::machine_is,
    widget: Widget::Buttons,
    choices: &[
        ("nfa", Layer::Nfa, say::stage_nfa),
        ("dfa", Layer::Dfa, say::stage_dfa),
        ("minimal", Layer::Minimal, say::stage_minimal),
    ],
};
pub const FORM: Setting<Form> = Setting {
    key: key::FORM,
    label: say::form_is,
    widget: Widget::List,
    choices: &[
        ("table", Form::Table, say::form_table),
        ("tuple", Form::Tuple, say::form_tuple),
        ("matrix", Form::Matrix, say::form_matrix),
    ],
};
pub const CLOSURE: Setting<Closing> = Setting {
    key: key::CLOSURE,
    label: say::closure_is,
    widget: Widget::Buttons,
    choices: &[("before", Closing::Before, say::closure_before), ("both", Closing::BeforeAndAfter, say::closure_both)],
};
pub const LINEAR: Setting<Side> = Setting {
    key: key::LINEAR,
    label: say::linear_is,
    widget: Widget::Buttons,
    choices: &[("right", Side::Right, say::linear_right), ("left", Side::Left, say::linear_left)],
};
pub const OP: Setting<Operation> = Setting {
    key: key::OP,
    label: say::op_is,
    widget: Widget::List,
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

pub const EXPRESSION_READINGS: Parameters =
    &[&PLUS, &DOT, &DEFINITIONS, &OPERATIONS, &lextern_worksheet::EMPTY, &key::ALPHABET];
pub const AUTOMATON_READINGS: Parameters = &[&COLUMNS, &key::ALPHABET];
