//! Students' files on disk. None but a ZIP is read until it is marked.

use std::fs::{self, File, FileType};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use lextern_homework::class::{Bundle, Content, Decode, Unused, Walk, bundles};
use lextern_homework::sheet::Sheet;
use lextern_worksheet::Message;

use crate::say;

/// In MB.
const LARGEST_ZIP: usize = 2_000;
const DEEPEST_FOLDER: usize = 40;
/// In bytes. Asking for the size of each file would take as long as reading it.
const USUAL_ANSWER: usize = 4096;

pub type Listed = (Vec<Bundle>, Vec<Unused>);

pub fn name(path: &Path) -> String {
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

/// `inside` is the path of `folder` in the class. With `follows_links`, the teacher has put the links in it.
fn add_folder(walk: &mut Walk, folder: &Path, inside: &str, follows_links: bool) -> Result<(), Message> {
    let entries = fs::read_dir(folder).and_then(|all| all.collect::<io::Result<Vec<_>>>());
    let mut entries = entries.map_err(|error| cannot_read(folder, error))?;
    entries.sort_by_cached_key(|entry| entry.file_name());
    for entry in entries {
        let (path, inside) = (entry.path(), format!("{inside}{}", entry.file_name().to_string_lossy()));
        let kind = entry.file_type().map_err(|error| cannot_read(&path, error))?;
        if (kind.is_dir() || (follows_links && path.is_dir())) && inside.matches('/').count() < DEEPEST_FOLDER {
            add_folder(walk, &path, &format!("{inside}/"), false)?;
            walk.add(&format!("{inside}/"), content(path, kind));
        } else {
            walk.add(&inside, content(path, kind));
        }
    }
    Ok(())
}

/// One who is named on the command line. Unless `is_one`, a file may hold the links of several.
pub fn student(path: &Path, is_one: bool, decode: Decode) -> Result<Listed, Message> {
    let path = fs::canonicalize(path).map_err(|error| cannot_read(path, error))?;
    let (kind, mut walk) = (path.metadata().map_err(|error| cannot_read(&path, error))?.file_type(), Walk::new(decode));
    match kind.is_dir() {
        true => add_folder(&mut walk, &path, &format!("{}/", name(&path)), false)?,
        false => walk.add(&name(&path), content(path.clone(), kind)),
    }
    let is_loose = !is_one && !kind.is_dir() && walk.files.iter().all(|file| file.path.len() == 1);
    let bundle = Bundle::of_folder(name(&path), walk.files);
    Ok((vec![Bundle { owner: bundle.owner.filter(|_| !is_loose), ..bundle }], walk.litter))
}

pub fn read(path: &Path, sheet: &Sheet, decode: Decode) -> Result<Listed, Message> {
    let mut walk = Walk::new(decode);
    if path.is_dir() {
        add_folder(&mut walk, path, "", true)?;
    } else {
        let file = File::open(path).map_err(|error| cannot_read(path, error))?;
        if file.metadata().is_ok_and(|metadata| metadata.len() > LARGEST_ZIP as u64 * 1_000_000) {
            return Err(say::cli_file_limit(name(path), LARGEST_ZIP));
        }
        walk.add_zip(&name(path), BufReader::new(file))?;
    }
    Ok((bundles(&name(path), sheet, walk.files), walk.litter))
}
