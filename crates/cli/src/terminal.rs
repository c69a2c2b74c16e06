//! Standard output.

use std::io::{self, IsTerminal, Write};

use lextern_worksheet::printable;

/// Remembers the first failure, so that those who write need not.
pub struct Noting<W>(W, Option<io::Error>);

pub type Stdout = Noting<io::Stdout>;

impl<W: Write> Noting<W> {
    pub fn new(out: W) -> Noting<W> {
        Noting(out, None)
    }

    pub fn finish(mut self) -> io::Result<W> {
        _ = self.flush();
        self.1.map_or(Ok(self.0), Err)
    }
}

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
    pub fn failure(self) -> Option<io::Error> {
        self.finish().err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe)
    }
}

impl<W: Write> Write for Noting<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write_all(bytes).map(|()| bytes.len()).map_err(|error| self.1.get_or_insert(error).kind().into())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().map_err(|error| self.1.get_or_insert(error).kind().into())
    }
}

/// Prints each write, which must be whole characters, as [`Stdout::print`] does.
pub struct Printing<'a>(pub &'a mut Stdout);

impl Write for Printing<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.print(&String::from_utf8_lossy(bytes));
        self.0.1.as_ref().map_or(Ok(bytes.len()), |error| Err(error.kind().into()))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
