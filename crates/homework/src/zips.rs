//! ZIP files, which are read and made in memory.

use std::io::{self, Cursor, Read, Seek, Write};
use std::sync::{Arc, Mutex, PoisonError};

use lextern_worksheet::Message;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::say;

const MOST_ENTRIES: usize = 200_000;

/// Gives a file's bytes, and no more than so many.
pub type Content = Box<dyn Fn(u64) -> Result<Vec<u8>, Message> + Send + Sync>;
/// Makes text of a named file's bytes, whatever their encoding.
pub type Decode<'a> = &'a dyn Fn(&str, &[u8]) -> Result<String, Message>;

/// Each file by its path. Nothing is inflated until its content is asked for.
pub fn list(
    name: &str,
    file: impl Read + Seek + Send + 'static,
    decode: Decode,
) -> Result<Vec<(String, Content)>, Message> {
    let mut archive = ZipArchive::new(file).map_err(|error| say::zip_damaged(name, error.to_string()))?;
    if archive.len() > MOST_ENTRIES {
        return Err(say::too_many_entries(name, MOST_ENTRIES));
    }
    // Windows writes names in the encoding of its language, which is best told from all of them at once.
    let raw = Vec::from_iter((0..archive.len()).map(|index| {
        let raw = archive.by_index_raw(index).map(|entry| entry.name_raw().to_vec());
        let mut raw = raw.unwrap_or_else(|_| archive.name_for_index(index).unwrap_or_default().into());
        raw.retain(|byte| !byte.is_ascii_control());
        raw
    }))
    .join(&b'\n');
    let paths = String::from_utf8(raw).or_else(|raw| decode(name, raw.as_bytes()))?;
    let archive = Arc::new(Mutex::new(archive));
    let entry = |(index, path): (usize, &str)| {
        let (archive, name) = (archive.clone(), path.rsplit('/').next().unwrap_or(path).to_string());
        let content: Content = Box::new(move |most| {
            let (mut archive, mut bytes) = (archive.lock().unwrap_or_else(PoisonError::into_inner), Vec::new());
            let read = archive
                .by_index(index)
                .map_err(io::Error::from)
                .and_then(|file| file.take(most).read_to_end(&mut bytes));
            read.map(|_| bytes).map_err(|error| say::cannot_read(name.as_str(), error.to_string()))
        });
        (path.to_string(), content)
    };
    Ok(paths.split('\n').enumerate().map(entry).collect())
}

/// The names must differ.
pub fn pack(files: impl IntoIterator<Item = (String, Vec<u8>)>) -> Result<Vec<u8>, Message> {
    let write = || {
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in files {
            archive.start_file(name, SimpleFileOptions::default())?;
            archive.write_all(&bytes)?;
        }
        Ok(archive.finish()?.into_inner())
    };
    write().map_err(|error: io::Error| say::cannot_write(error.to_string()))
}
