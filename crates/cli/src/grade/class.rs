//! Students' files on disk. None is read until it is marked.

use std::fs::{self, DirEntry, File, FileType};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use lextern_homework::class::{self, Content, Decode, Student};
use lextern_worksheet::Message;

use super::parallel;
use crate::say;

/// In MB.
const LARGEST_ZIP: usize = 2_000;
/// In bytes. Asking for the size of each file would take as long as reading it.
const USUAL_ANSWER: usize = 4096;

fn name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into()
}

fn cannot_read(path: &Path, error: io::Error) -> Message {
    say::cannot_read(path.display().to_string(), error.to_string())
}

fn content(path: PathBuf, kind: FileType) -> Content {
    Box::new(move |most| {
        // A link could lead to the sheet, or to another student's answer.
        if !kind.is_file() {
            return Err(say::cli_not_a_file(name(&path)));
        }
        let mut bytes = Vec::with_capacity(USUAL_ANSWER);
        let read = File::open(&path).and_then(|file| file.take(most).read_to_end(&mut bytes));
        read.map(|_| bytes).map_err(|error| say::cannot_read(name(&path), error.to_string()))
    })
}

struct Entry {
    name: String,
    path: PathBuf,
    kind: FileType,
}

/// Without what file managers leave behind.
fn entries(folder: &Path) -> Result<Vec<Entry>, Message> {
    let entry = |own: io::Result<DirEntry>| {
        own.and_then(|own| {
            Ok(Entry { name: own.file_name().to_string_lossy().into(), path: own.path(), kind: own.file_type()? })
        })
    };
    let all = fs::read_dir(folder).and_then(|all| all.map(entry).collect::<io::Result<Vec<_>>>());
    let mut entries = all.map_err(|error| cannot_read(folder, error))?;
    entries.retain(|own| !own.name.starts_with('.'));
    entries.sort_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
    Ok(entries)
}

pub fn student(path: &Path) -> Result<Student, Message> {
    let path = fs::canonicalize(path).map_err(|error| cannot_read(path, error))?;
    let kind = path.metadata().map_err(|error| cannot_read(&path, error))?.file_type();
    if !kind.is_dir() {
        return Ok(Student::loose(name(&path), content(path, kind)));
    }
    let files = entries(&path)?.into_iter().map(|own| (own.name, content(own.path, own.kind))).collect();
    Ok(Student { name: Some(name(&path)), files, is_guessed: false })
}

/// A file of the class, or all that a student's folder holds.
fn files_of(own: &Entry) -> Result<Vec<(String, Content)>, Message> {
    let whole = content(own.path.clone(), own.kind);
    if !(own.kind.is_dir() || own.kind.is_symlink() && own.path.is_dir()) {
        return Ok(vec![(own.name.clone(), whole)]);
    }
    let inner = entries(&own.path)?
        .into_iter()
        .map(|file| ([&own.name, "/", &file.name].concat(), content(file.path, file.kind)));
    Ok(inner.chain([(format!("{}/", own.name), whole)]).collect())
}

pub fn read(path: &Path, decode: Decode) -> Result<Vec<Student>, Message> {
    if !path.is_dir() {
        let file = File::open(path).map_err(|error| cannot_read(path, error))?;
        if file.metadata().is_ok_and(|own| own.len() > LARGEST_ZIP as u64 * 1_000_000) {
            return Err(say::cli_file_limit(name(path), LARGEST_ZIP));
        }
        return class::list_zip(&name(path), BufReader::new(file), decode).map(class::students);
    }
    let files = parallel::map(&entries(path)?, || files_of).into_iter().collect::<Result<Vec<_>, _>>()?;
    Ok(class::students(files.into_iter().flatten().collect()))
}
