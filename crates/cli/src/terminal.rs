//! Standard output.

use std::io::{self, IsTerminal, Write};

use lextern_worksheet::printable;

/// Remembers the first failure, so that those who write need not.
#[derive(Default)]
pub struct Stdout(Option<io::Error>);

impl Stdout {
    /// A document or a program is printed as it is, unless a terminal would obey characters in it.
    pub fn print(&mut self, text: &str) {
        let is_obeyed = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
        let escaped = |c: char| if is_obeyed(c) { printable(&c.to_string()) } else { c.into() };
        _ = match io::stdout().is_terminal() && text.contains(is_obeyed) {
            true => self.write_all(text.replace("\r\n", "\n").chars().map(escaped).collect::<String>().as_bytes()),
            false => self.write_all(text.as_bytes()),
        };
    }

    /// A closed pipe is none: the reader, such as `head`, has seen enough.
    pub fn failure(mut self) -> Option<io::Error> {
        _ = self.flush();
        self.0.filter(|error| error.kind() != io::ErrorKind::BrokenPipe)
    }

    fn noting<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        result.map_err(|error| self.0.get_or_insert(error).kind().into())
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.noting(io::stdout().write_all(bytes).map(|()| bytes.len()))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.noting(io::stdout().flush())
    }
}

/// Prints each write, which must be whole characters, as [`Stdout::print`] does.
pub struct Printing<'a>(pub &'a mut Stdout);

impl Write for Printing<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.print(&String::from_utf8_lossy(bytes));
        self.0.0.as_ref().map_or(Ok(bytes.len()), |error| Err(error.kind().into()))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
