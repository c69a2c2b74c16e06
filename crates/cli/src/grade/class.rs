//! Students' files on disk. None is read until it is marked.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use lextern_homework::class::{self, Content, Decode, Student};
use lextern_worksheet::Message;

use crate::say;

/// In MB.
const LARGEST_ZIP: usize = 2_000;

fn name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into()
}

fn cannot_read(path: &Path, error: io::Error) -> Message {
    say::cannot_read(path.display().to_string(), error.to_string())
}

fn content(path: PathBuf) -> Content {
    Box::new(move |most| {
        // A link could lead to the sheet, or to another student's answer.
        let own = path
            .symlink_metadata()
            .ok()
            .filter(fs::Metadata::is_file)
            .ok_or_else(|| say::cli_not_a_file(name(&path)))?;
        let mut bytes = Vec::with_capacity(own.len().min(most) as usize + 1);
        let read = File::open(&path).and_then(|file| file.take(most).read_to_end(&mut bytes));
        read.map(|_| bytes).map_err(|error| say::cannot_read(name(&path), error.to_string()))
    })
}

/// Without what file managers leave behind.
fn entries(folder: &Path) -> Result<Vec<PathBuf>, Message> {
    let all = fs::read_dir(folder).and_then(|all| all.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>());
    let mut paths = all.map_err(|error| cannot_read(folder, error))?;
    paths.retain(|path| !name(path).starts_with('.'));
    paths.sort();
    Ok(paths)
}

pub fn student(path: &Path) -> Result<Student, Message> {
    let path = fs::canonicalize(path).map_err(|error| cannot_read(path, error))?;
    let (own, files) = if path.is_dir() { (Some(name(&path)), entries(&path)?) } else { (None, vec![path]) };
    Ok(Student { name: own, files: files.into_iter().map(|path| (name(&path), content(path))).collect() })
}

pub fn read(path: &Path, decode: Decode) -> Result<Vec<Student>, Message> {
    if !path.is_dir() {
        let file = File::open(path).map_err(|error| cannot_read(path, error))?;
        if file.metadata().is_ok_and(|own| own.len() > LARGEST_ZIP as u64 * 1_000_000) {
            return Err(say::cli_file_limit(name(path), LARGEST_ZIP));
        }
        return class::list_zip(&name(path), BufReader::new(file), decode).map(class::students);
    }
    let mut files = Vec::new();
    for own in entries(path)? {
        if own.is_dir() {
            files.extend(
                entries(&own)?.into_iter().map(|file| (format!("{}/{}", name(&own), name(&file)), content(file))),
            );
            files.push((name(&own) + "/", content(own)));
        } else {
            files.push((name(&own), content(own)));
        }
    }
    Ok(class::students(files))
}
