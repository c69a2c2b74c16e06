//! The words for why a grammar is not regular, or an automaton has no grammar of a fit size.

use lextern_core::Span;
use lextern_core::regular::convert::linear::{Error, WIDEST_CLASS};
use lextern_notation::Fault;

use crate::say;

pub fn linear_fault(error: Error) -> Fault {
    match error {
        Error::NotLinear(span) => Fault::new(span, say::not_linear()).hint(say::hint_linear()),
        Error::MixedSides(span) => Fault::new(span, say::mixed_sides()).hint(say::hint_linear()),
        Error::WideClass => Fault::new(Span::default(), say::wide_class(WIDEST_CLASS)).hint(say::hint_alphabet()),
    }
}
