//! From a request and a text that is too long to be a part of it, to the token table.

use std::io::Write;

use crate::solve::work;
use crate::subjects::stream::write;
pub use crate::subjects::stream::{LongText, Streamed, can_stream};
use crate::{Refusal, Request, Worksheet};

/// Returns a worksheet that has only readings and notes.
pub fn stream(
    request: &Request,
    text: &mut dyn LongText,
    format: Streamed,
    out: &mut dyn Write,
) -> Result<Worksheet, Box<Refusal>> {
    Ok(work(request, |sheet| write(sheet, text, format, out))?.1)
}
