//! Reading the files that are named on the command line.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use lextern_import::encoding::{self, Encoding};
use lextern_worksheet::Message;
use lextern_worksheet::files::FILE_LIMIT;

use crate::report::Reporter;
use crate::{Failure, say};

/// How messages name the file at `path`.
pub fn name(path: &str) -> String {
    if path == "-" { "<stdin>".into() } else { path.into() }
}

pub fn unreadable(name: &str, error: io::Error) -> Failure {
    Failure::Unreadable(say::cannot_read(name, error.to_string()))
}

pub fn read(path: &str, label: Option<&str>, reporter: &Reporter) -> Result<String, Failure> {
    decode(&name(path), &bytes(path)?, label, reporter)
}

/// If the writing fails, a file that was there stays as it was.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<(), Message> {
    let write = || {
        let (old, path) = (fs::metadata(path).ok(), fs::canonicalize(path).or_else(|_| std::path::absolute(path))?);
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return fs::write(path, bytes);
        }
        let mut new = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
        new.write_all(bytes)?;
        old.into_iter().try_for_each(|old| new.as_file().set_permissions(old.permissions()))?;
        new.as_file().sync_all()?;
        Ok(_ = new.persist(path)?)
    };
    write().map_err(|error| say::cannot_write(format!("{}: {error}", path.display())))
}

pub fn bytes(path: &str) -> Result<Vec<u8>, Failure> {
    let name = name(path);
    let name = name.as_str();
    let unreadable = |error: io::Error| unreadable(name, error);
    let reader: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path).map_err(unreadable)?) };
    let mut bytes = Vec::new();
    reader.take(FILE_LIMIT as u64 * 1_000_000 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > FILE_LIMIT * 1_000_000 {
        return Err(Failure::Unreadable(say::cli_file_limit(name, FILE_LIMIT)));
    }
    Ok(bytes)
}

pub fn decode(name: &str, bytes: &[u8], label: Option<&str>, reporter: &Reporter) -> Result<String, Failure> {
    let (text, encoding) = encoding::decode(name, bytes, named(label)?, reporter.lang).map_err(Failure::Unreadable)?;
    tell_guess(name, encoding, label, reporter);
    Ok(text)
}

/// What `--encoding` names.
pub fn named(label: Option<&str>) -> Result<Option<&'static Encoding>, Failure> {
    let known = |label: &str| Encoding::for_label(label.as_bytes()).ok_or(say::cli_unknown_encoding(label));
    label.map(known).transpose().map_err(Failure::Usage)
}

pub fn tell_guess(name: &str, encoding: &'static Encoding, label: Option<&str>, reporter: &Reporter) {
    if let Some(code_page) = encoding::code_page(encoding).filter(|_| label.is_none()) {
        reporter.remark(&say::cli_guessed_encoding(name, code_page));
    }
}
