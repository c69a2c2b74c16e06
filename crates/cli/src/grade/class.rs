//! Who handed in which files, in a folder or in a ZIP. A ZIP is read in memory, one answer at a time.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use lextern_worksheet::Message;
use zip::ZipArchive;

use crate::report::Reporter;
use crate::{Failure, files, say};

/// In MB.
const LARGEST_ANSWER: usize = 1;
const LARGEST_ZIP: usize = 2_000;
const MOST_ENTRIES: usize = 200_000;
/// What stands between a student and a file's own name in Moodle's downloads.
const MOODLE: &str = "_assignsubmission_file";

enum Place {
    Disk(PathBuf),
    Packed(Arc<Mutex<ZipArchive<BufReader<File>>>>, usize),
}

pub struct Student {
    pub name: String,
    /// By the names that the student gave them.
    files: Vec<(String, Place)>,
}

/// Files, each with its path below the class.
type Listing = Vec<(Vec<String>, Place)>;

fn name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into()
}

fn cannot_read(path: &Path, error: impl ToString) -> Message {
    say::cli_cannot_read(path.display().to_string(), error.to_string())
}

/// What file managers leave behind.
fn is_litter(name: &str) -> bool {
    name.starts_with('.') || name == "__MACOSX"
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>, Message> {
    let all = fs::read_dir(folder).and_then(|all| all.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>());
    let mut paths = all.map_err(|error| cannot_read(folder, error))?;
    paths.retain(|path| !is_litter(&name(path)));
    paths.sort();
    Ok(paths)
}

pub fn read(class: &Path, reporter: &Reporter) -> Result<Vec<Student>, Message> {
    let mut students: BTreeMap<String, Vec<(String, Place)>> = BTreeMap::new();
    for (path, place) in if class.is_dir() { list_folder(class)? } else { list_zip(class, reporter)? } {
        match owner(&path) {
            Some((student, file)) => students.entry(student).or_default().push((file, place)),
            None => reporter.remark(&say::cli_nobodys_file(path.join("/"))),
        }
    }
    Ok(students.into_iter().map(|(name, files)| Student { name, files }).collect())
}

/// A folder stands in it as a file with no name, so that a student who handed in nothing is listed too.
fn list_folder(class: &Path) -> Result<Listing, Message> {
    let mut listing = Vec::new();
    for path in entries(class)? {
        if path.is_dir() {
            listing.extend(entries(&path)?.into_iter().map(|file| (vec![name(&path), name(&file)], Place::Disk(file))));
            listing.push((vec![name(&path), String::new()], Place::Disk(path)));
        } else {
            listing.push((vec![name(&path)], Place::Disk(path)));
        }
    }
    Ok(listing)
}

fn list_zip(class: &Path, reporter: &Reporter) -> Result<Listing, Message> {
    let file = File::open(class).map_err(|error| cannot_read(class, error))?;
    if file.metadata().is_ok_and(|own| own.len() > LARGEST_ZIP as u64 * 1_000_000) {
        return Err(say::cli_file_limit(name(class), LARGEST_ZIP));
    }
    let mut archive = ZipArchive::new(BufReader::new(file)).map_err(|error| cannot_read(class, error))?;
    if archive.len() > MOST_ENTRIES {
        return Err(say::cli_too_many_entries(name(class), MOST_ENTRIES));
    }
    // Windows writes names in the encoding of its language, which is best told from all of them at once.
    let raw = Vec::from_iter((0..archive.len()).map(|index| {
        let raw = archive.by_index_raw(index).map(|entry| entry.name_raw().to_vec());
        let mut raw = raw.unwrap_or_else(|_| archive.name_for_index(index).unwrap_or_default().into());
        raw.retain(|byte| !byte.is_ascii_control());
        raw
    }))
    .join(&b'\n');
    let names = String::from_utf8(raw).or_else(|raw| decoded(&name(class), raw.as_bytes(), reporter))?;
    let archive = Arc::new(Mutex::new(archive));
    let entry = |(index, path): (usize, &str)| {
        (Vec::from_iter(path.split(['/', '\\']).map(String::from)), Place::Packed(archive.clone(), index))
    };
    let mut listing = Vec::from_iter(names.split('\n').enumerate().map(entry));
    listing.iter_mut().for_each(|own| own.0.retain(|part| part != "."));
    listing.retain(|(path, _)| !path.iter().any(|part| is_litter(part)) && *path != [""]);
    // A class is often packed with its own folder around it.
    let is_wrapped = |listing: &Listing| {
        listing.iter().all(|own| own.0.len() > 1 && own.0[0] == listing[0].0[0] && !own.0[0].contains(MOODLE))
            && listing.iter().any(|own| owner(&own.0[1..]).is_some())
            && listing.iter().all(|own| own.0[1].is_empty() || owner(&own.0[1..]).is_some())
    };
    while is_wrapped(&listing) {
        listing.retain(|own| !own.0[1].is_empty());
        listing.iter_mut().for_each(|own| _ = own.0.remove(0));
    }
    Ok(listing)
}

/// The student, and the name that the student gave the file.
fn owner(path: &[String]) -> Option<(String, String)> {
    let (first, last) = (path.first()?, path.last()?);
    let moodle = first.split_once(MOODLE);
    if path.len() > 1 {
        return Some((moodle.map_or(first.as_str(), |own| own.0).into(), last.clone()));
    }
    if let Some((student, file)) = moodle {
        return Some((student.into(), file.trim_start_matches('_').into()));
    }
    // Canvas writes `name_user_upload_file`, with `LATE` after the name of one who was.
    let plain = first.replacen("_LATE_", "_", 1);
    let [student, user, upload, file] = Vec::from_iter(plain.splitn(4, '_'))[..] else { return None };
    let is_number = |text: &str| text.parse::<u64>().is_ok();
    (is_number(user) && is_number(upload)).then(|| (format!("{student}_{user}"), file.into()))
}

fn decoded(name: &str, bytes: &[u8], reporter: &Reporter) -> Result<String, Message> {
    files::decode(name, bytes, None, reporter).map_err(|failure| match failure {
        Failure::Unreadable(why) => why,
        _ => say::cli_not_text(name),
    })
}

impl Student {
    pub fn of_folder(folder: &Path) -> Result<Student, Message> {
        let files = entries(folder)?.into_iter().map(|path| (name(&path), Place::Disk(path)));
        Ok(Student { name: name(&fs::canonicalize(folder).unwrap_or(folder.into())), files: files.collect() })
    }

    /// The text of the file that is named after the exercise, which is empty if there is none.
    pub fn answer(&self, id: &str, reporter: &Reporter) -> Result<String, Message> {
        let is_own = |name: &str| {
            [name, name.rsplit_once('.').map_or(name, |own| own.0)]
                .iter()
                .any(|own| own.to_lowercase() == id.to_lowercase())
        };
        let (name, place) = match Vec::from_iter(self.files.iter().filter(|own| is_own(&own.0)))[..] {
            [] => return Ok(String::new()),
            [only] => only,
            [one, other, ..] => return Err(say::cli_two_answers(one.0.as_str(), other.0.as_str())),
        };
        let (name, most, mut bytes) = (name.as_str(), LARGEST_ANSWER * 1_000_000, Vec::new());
        let mut take = |reader: &mut dyn Read| reader.take(most as u64 + 1).read_to_end(&mut bytes);
        let read = match place {
            // A link could lead to the sheet, or to another student's answer.
            Place::Disk(path) if !path.symlink_metadata().is_ok_and(|own| own.is_file()) => {
                return Err(say::cli_not_a_file(name));
            }
            Place::Disk(path) => File::open(path).and_then(|mut file| take(&mut file)),
            Place::Packed(archive, index) => {
                let mut archive = archive.lock().unwrap_or_else(PoisonError::into_inner);
                archive.by_index(*index).map_err(io::Error::from).and_then(|mut entry| take(&mut entry))
            }
        };
        match read.map_err(|error| say::cli_cannot_read(name, error.to_string()))? {
            size if size > most => Err(say::cli_file_limit(name, LARGEST_ANSWER)),
            _ => decoded(name, &bytes, reporter),
        }
    }
}
