//! A text to scan that is decoded piece by piece, as often as it is needed.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek};

use encoding_rs::{Decoder, DecoderResult, Encoding};
use lextern_import::encoding::encoding_of;
use lextern_lexical::stream::LongText;

use crate::report::Reporter;
use crate::{Failure, files, say};

/// Bytes that are read at once. A file of no more than these is simply held whole.
const PIECE: u64 = 1 << 17;

pub enum Opened {
    Short(String),
    Long(LongFile),
}

pub struct LongFile {
    name: String,
    file: File,
    encoding: &'static Encoding,
    decoder: Decoder,
    error: Option<Failure>,
}

pub fn open(path: &str, label: Option<&str>, reporter: &Reporter) -> Result<Opened, Failure> {
    let name = files::name(path);
    let unreadable = |error: io::Error| files::unreadable(&name, error);
    let (given, mut stdin) = ((path != "-").then(|| File::open(path)).transpose().map_err(unreadable)?, io::stdin());
    let (mut borrowed, mut head) = (given.as_ref(), Vec::new());
    let reader: &mut dyn Read = if let Some(file) = &mut borrowed { file } else { &mut stdin };
    if reader.take(PIECE).read_to_end(&mut head).map_err(unreadable)? < PIECE as usize {
        return files::decode(&name, &head, label, reporter).map(Opened::Short);
    }
    let mut file = match given.as_ref().filter(|file| file.metadata().is_ok_and(|metadata| metadata.is_file())) {
        Some(file) => file.try_clone().map_err(unreadable)?,
        None => copy(head.chain(reader))
            .map_err(|error| Failure::Unreadable(say::cli_cannot_keep(name.as_str(), error.to_string())))?,
    };
    file.rewind().map_err(unreadable)?;
    let encoding = encoding_of(BufReader::new(&file), files::named(label)?, reporter.lang).map_err(unreadable)?;
    files::tell_guess(&name, encoding, label, reporter);
    let mut long = LongFile { name, file, encoding, decoder: encoding.new_decoder(), error: None };
    // A fault in its last byte is to be known before anything is written.
    long.rewind();
    while long.read_piece(&mut String::new())? {}
    Ok(Opened::Long(long))
}

/// A pipe can be read only once. Its copy has no name, and so goes when the program ends.
fn copy(mut pipe: impl Read) -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    io::copy(&mut pipe, &mut file)?;
    Ok(file)
}

impl LongFile {
    /// Fails if the text ended early.
    pub fn finish(self) -> Result<(), Failure> {
        self.error.map_or(Ok(()), Err)
    }

    /// Whether there is more.
    fn read_piece(&mut self, text: &mut String) -> Result<bool, Failure> {
        let mut bytes = Vec::with_capacity(PIECE as usize);
        let read = (&self.file).take(PIECE).read_to_end(&mut bytes);
        let is_last = read.map_err(|error| files::unreadable(&self.name, error))? == 0;
        let start = text.len();
        text.reserve(self.decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or_default());
        let name = self.name.as_str();
        match self.decoder.decode_to_string_without_replacement(&bytes, text, is_last).0 {
            _ if text[start..].contains('\0') => Err(lextern_import::say::not_text(name)),
            DecoderResult::InputEmpty => Ok(!is_last),
            _ => Err(lextern_import::say::bad_encoding(name, self.encoding.name())),
        }
        .map_err(Failure::Unreadable)
    }
}

impl LongText for LongFile {
    fn rewind(&mut self) {
        self.decoder = self.encoding.new_decoder();
        let failure = self.file.rewind().err().map(|error| files::unreadable(&self.name, error));
        self.error = self.error.take().or(failure);
    }

    fn read(&mut self, text: &mut String) -> bool {
        self.error.is_none() && self.read_piece(text).map_err(|error| self.error = Some(error)) == Ok(true)
    }
}
