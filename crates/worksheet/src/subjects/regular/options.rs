//! The options with fixed values, and what each value means.

use lextern_core::notation::automaton::Columns;
use lextern_core::notation::regex::{Dot, Plus};
use lextern_core::regular::convert::linear::Side;
use lextern_core::regular::epsilon::Closing;
use lextern_core::regular::language::product::Connective;
use lextern_core::regular::subset::DeadState;
use lextern_core::regular::thompson::Concatenation;

use crate::declaration::Parameters;
use crate::prelude::*;
use crate::request::setting::Setting;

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
    key: Key::Plus,
    label: say::plus_is,
    choices: &[("union", Plus::Union, say::plus_union), ("repeat", Plus::Repeat, say::plus_repeat)],
};
pub const DOT: Setting<Dot> = Setting {
    key: Key::Dot,
    label: say::dot_is,
    choices: &[
        ("any", Dot::Any, say::dot_any),
        ("literal", Dot::Literal, say::dot_literal),
        ("concat", Dot::Concat, say::dot_concat),
    ],
};
pub const DEFINITIONS: Setting<bool> = Setting {
    key: Key::Definitions,
    label: say::equals_is,
    choices: &[("on", true, say::equals_defines), ("off", false, say::equals_character)],
};
pub const OPERATIONS: Setting<bool> = Setting {
    key: Key::Operations,
    label: say::operations_are,
    choices: &[("on", true, say::operations_on), ("off", false, say::operations_off)],
};
pub const COLUMNS: Setting<Columns> = Setting {
    key: Key::Columns,
    label: say::columns_are,
    choices: &[("symbols", Columns::Symbols, say::columns_symbols), ("states", Columns::States, say::columns_states)],
};
pub const OTHER_PLUS: Setting<Plus> = Setting { key: Key::OtherPlus, label: say::other_plus_is, ..PLUS };
pub const THOMPSON: Setting<Concatenation> = Setting {
    key: Key::Thompson,
    label: say::thompson_is,
    choices: &[
        ("linked", Concatenation::Linked, say::thompson_linked),
        ("merged", Concatenation::Merged, say::thompson_merged),
    ],
};
pub const DEAD: Setting<DeadState> = Setting {
    key: Key::Dead,
    label: say::dead_is,
    choices: &[("hide", DeadState::Hide, say::dead_hide), ("show", DeadState::Show, say::dead_show)],
};
pub const MACHINE: Setting<Layer> = Setting {
    key: Key::Machine,
    label: say::machine_is,
    choices: &[
        ("nfa", Layer::Nfa, say::stage_nfa),
        ("dfa", Layer::Dfa, say::stage_dfa),
        ("minimal", Layer::Minimal, say::stage_minimal),
    ],
};
pub const FORM: Setting<Form> = Setting {
    key: Key::Form,
    label: say::form_is,
    choices: &[
        ("table", Form::Table, say::form_table),
        ("tuple", Form::Tuple, say::form_tuple),
        ("matrix", Form::Matrix, say::form_matrix),
    ],
};
pub const CLOSURE: Setting<Closing> = Setting {
    key: Key::Closure,
    label: say::closure_is,
    choices: &[("before", Closing::Before, say::closure_before), ("both", Closing::BeforeAndAfter, say::closure_both)],
};
pub const LINEAR: Setting<Side> = Setting {
    key: Key::Linear,
    label: say::linear_is,
    choices: &[("right", Side::Right, say::linear_right), ("left", Side::Left, say::linear_left)],
};
pub const OP: Setting<Operation> = Setting {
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

pub const EXPRESSION_READINGS: Parameters = &[&PLUS, &DOT, &DEFINITIONS, &OPERATIONS, &Key::Empty, &Key::Alphabet];
pub const AUTOMATON_READINGS: Parameters = &[&COLUMNS, &Key::Alphabet];
