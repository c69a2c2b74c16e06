//! A text to scan that is decoded piece by piece, as often as it is needed.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Seek};

use encoding_rs::{Decoder, DecoderResult, Encoding};
use lextern_worksheet::stream::LongText;

use crate::report::Reporter;
use crate::{Failure, files, say};

/// Bytes that are read at once. A file of no more than these is simply held whole.
const PIECE: u64 = 1 << 17;
/// Bytes from which a code page is guessed.
const SAMPLE: usize = 1_000_000;

pub enum Opened {
    Short(String),
    Long(LongFile),
}

pub struct LongFile {
    name: String,
    file: File,
    encoding: &'static Encoding,
    decoder: Decoder,
    error: Option<io::Error>,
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
    let file = match given.as_ref().filter(|file| file.metadata().is_ok_and(|own| own.is_file())) {
        Some(file) => file.try_clone().map_err(unreadable)?,
        None => copy(head.chain(reader))
            .map_err(|error| Failure::Unreadable(say::cli_cannot_keep(name.as_str(), error.to_string())))?,
    };
    let sample = sample(&file).map_err(unreadable)?;
    // The sample may end inside a character, and only the whole file can tell whether an encoding is valid.
    let decode = |encoding: &'static Encoding| is_valid(&file, encoding).then(|| encoding.decode(&sample).0.into());
    let encoding = files::choose(&name, &sample, label, reporter, &decode)?.0;
    Ok(Opened::Long(LongFile { name, file, encoding, decoder: encoding.new_decoder(), error: None }))
}

/// A pipe can be read only once. Its copy has no name, and so goes when the program ends.
fn copy(mut pipe: impl Read) -> io::Result<File> {
    let path = std::env::temp_dir().join(format!("lextern-{:x}", RandomState::new().hash_one(std::process::id())));
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.read(true).write(true).create_new(true).open(&path)?;
    fs::remove_file(path)?;
    io::copy(&mut pipe, &mut file)?;
    Ok(file)
}

/// What tells encodings apart: the start of the file, the first lines that are not ASCII, and any zero byte.
fn sample(mut file: &File) -> io::Result<Vec<u8>> {
    file.rewind()?;
    let (mut lines, mut sample, mut line) = (BufReader::new(file), Vec::new(), Vec::new());
    let mut has_zero = false;
    while lines.by_ref().take(PIECE).read_until(b'\n', &mut line)? > 0 {
        has_zero |= line.contains(&0);
        if sample.len() < PIECE as usize || (sample.len() < SAMPLE && !line.is_ascii()) {
            sample.extend(&line);
        }
        line.clear();
    }
    sample.extend(has_zero.then_some(0));
    Ok(sample)
}

fn is_valid(mut file: &File, encoding: &'static Encoding) -> bool {
    let (mut decoder, mut more) = (encoding.new_decoder(), file.rewind().map(|()| true));
    while let Ok(true) = more {
        more = read_piece(file, &mut decoder, &mut String::new());
    }
    more.is_ok()
}

fn read_piece(file: &File, decoder: &mut Decoder, text: &mut String) -> io::Result<bool> {
    let mut bytes = Vec::with_capacity(PIECE as usize);
    let is_last = file.take(PIECE).read_to_end(&mut bytes)? == 0;
    text.reserve(decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or_default());
    match decoder.decode_to_string_without_replacement(&bytes, text, is_last).0 {
        DecoderResult::InputEmpty => Ok(!is_last),
        _ => Err(ErrorKind::InvalidData.into()),
    }
}

impl LongFile {
    /// Fails if the text ended early.
    pub fn finish(self) -> Result<(), Failure> {
        self.error.map_or(Ok(()), |error| Err(files::unreadable(&self.name, error)))
    }
}

impl LongText for LongFile {
    fn rewind(&mut self) {
        self.decoder = self.encoding.new_decoder();
        self.error = self.error.take().or(self.file.rewind().err());
    }

    fn read(&mut self, text: &mut String) -> bool {
        self.error.is_none()
            && read_piece(&self.file, &mut self.decoder, text).map_err(|error| self.error = Some(error)) == Ok(true)
    }
}
