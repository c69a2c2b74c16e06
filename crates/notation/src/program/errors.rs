//! The errors of scopes and types, in words.

use lextern_core::Span;
use lextern_core::program::check::Error;

use crate::{Fault, say};

pub fn fault_of((span, error): &(Span, Error)) -> Fault {
    let message = match error.clone() {
        Error::Undeclared(name) => say::name_undeclared(name),
        Error::DeclaredTwice(name) => say::declared_twice(name),
        Error::Conflicting(name, before) => say::declared_otherwise(name, before.to_string()),
        Error::NeverDefined(name) => say::function_never_defined(name),
        Error::NestedFunction => say::nested_function(),
        Error::UnnamedParameter => say::unnamed_parameter(),
        Error::VoidVariable => say::void_variable(),
        Error::BadSize => say::bad_array_size(),
        Error::NotConstant => say::not_a_constant(),
        Error::TooManyValues => say::too_many_values(),
        Error::NeedsBraces => say::needs_braces(),
        Error::BadOctal => say::bad_octal(),
        Error::BadNumber => say::bad_literal(),
        Error::NoNumber(of) => say::no_number_here(of.to_string()),
        Error::NeedsInt(operator) => say::needs_int(operator),
        Error::NotAssignable => say::not_assignable(),
        Error::ConstAssigned(name) => say::const_assigned(name),
        Error::NoArray(of) => say::no_array_here(of.to_string()),
        Error::RealIndex => say::real_index(),
        Error::NoFunction(name, of) => say::no_function_here(name, of.to_string()),
        Error::ArgumentCount { name, wanted, given } => say::wrong_argument_count(name, wanted, given),
        Error::ArgumentType { wanted, given } => say::wrong_argument_type(given.to_string(), wanted.to_string()),
        Error::NeedsFormat => say::needs_format(),
        Error::NeedsAddress => say::needs_address(),
        Error::Lacking(text) => say::language_lacks(text),
        Error::Pointer => say::no_pointers(),
        Error::StrayText => say::stray_string(),
        Error::OutsideLoop(word) => say::outside_loop(word),
        Error::OutsideFunction => say::outside_function(),
        Error::WrongReturn(of) => say::wrong_return(of.to_string()),
    };
    Fault::new(*span, message)
}
