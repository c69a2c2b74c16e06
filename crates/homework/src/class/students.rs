//! Who handed in which files, as people and course systems name them.

use std::collections::BTreeMap;
use std::io::Cursor;

use lextern_worksheet::Message;

use crate::say;
use crate::zips::{self, Content, Decode};

/// In MB.
pub const LARGEST_ANSWER: usize = 1;
/// Of the ZIPs that one student hands in: how many are opened, the bytes of each, and the files in all.
const MOST_OWN_ZIPS: usize = 3;
const LARGEST_OWN_ZIP: u64 = 20_000_000;
const MOST_UNPACKED: usize = 200;
/// What stands between a student and a file's own name in Moodle's downloads.
const MOODLE: [&str; 2] = ["_assignsubmission_file", "_assignsubmission_onlinetext"];

pub struct Student {
    /// `None` for a file that is in nobody's folder. If it holds hand-ins, those say whose they are.
    pub name: Option<String>,
    /// By the names that the student gave them.
    pub files: Vec<(String, Content)>,
    /// Whether the name was only cut from those of the files, which may look like Canvas's by chance.
    pub is_guessed: bool,
}

/// Each path has `/` or `\` between its parts. A folder may stand for itself, so that a student with no files is listed.
pub fn students(files: Vec<(String, Content)>) -> Vec<Student> {
    let mut files = Vec::from_iter(files.into_iter().map(|(path, content)| (parts(&path), content)));
    files.retain(|own| !is_litter(&own.0));
    while is_wrapped(&Vec::from_iter(files.iter().map(|own| &own.0[..]))) {
        files.retain(|own| !own.0[1].is_empty());
        files.iter_mut().for_each(|own| _ = own.0.remove(0));
    }
    let (mut named, mut loose) = (BTreeMap::<String, Student>::new(), Vec::new());
    for (path, content) in files {
        match owner(&path) {
            Some((student, file)) => {
                let is_guessed = path.len() == 1 && moodle(&path[0]).is_none();
                let own = named.entry(student).or_insert_with_key(|name| Student {
                    name: Some(name.clone()),
                    files: Vec::new(),
                    is_guessed,
                });
                own.files.extend((!file.is_empty()).then_some((file, content)))
            }
            None => loose.push(Student::loose(path.concat(), content)),
        }
    }
    named.into_values().chain(loose).collect()
}

/// A class is often packed with its own folder around it.
fn is_wrapped(paths: &[&[String]]) -> bool {
    let is_inside = |path: &&[String]| path.len() > 1 && path[0] == paths[0][0] && moodle(&path[0]).is_none();
    if !paths.iter().all(is_inside) {
        return false;
    }
    let inner = Vec::from_iter(paths.iter().map(|path| &path[1..]).filter(|path| !path[0].is_empty()));
    let owners = Vec::from_iter(inner.iter().filter_map(|path| {
        owner(path).map(|own| own.0).or_else(|| path[0].ends_with(".toml").then(|| path[0].clone()))
    }));
    let is_one_file = inner.len() == 1 && inner[0].len() == 1 && owner(inner[0]).is_none();
    !owners.is_empty() && !is_one_file && (owners.len() == inner.len() || owners.iter().any(|own| *own != owners[0]))
}

fn moodle(name: &str) -> Option<(&str, &str)> {
    MOODLE.iter().find_map(|mark| name.split_once(mark))
}

/// The student, and the name that the student gave the file.
fn owner(path: &[String]) -> Option<(String, String)> {
    let (first, last) = (path.first()?, path.last()?);
    if path.len() > 1 {
        return Some((moodle(first).map_or(first.as_str(), |own| own.0).into(), last.clone()));
    }
    if let Some((student, file)) = moodle(first) {
        return Some((student.into(), file.trim_start_matches('_').into()));
    }
    // Canvas writes `name_user_upload_file`, with `LATE` after the name of one who was.
    let plain = first.replacen("_LATE_", "_", 1).replacen("_late_", "_", 1);
    let [student, user, upload, file] = Vec::from_iter(plain.splitn(4, '_'))[..] else { return None };
    let is_number = |text: &str| text.parse::<u64>().is_ok();
    (is_number(user) && (is_number(upload) || upload == "text")).then(|| (format!("{student}_{user}"), file.into()))
}

pub(crate) fn text_of((name, content): &(String, Content), decode: Decode) -> Result<String, Message> {
    let most = LARGEST_ANSWER * 1_000_000;
    match content(most as u64 + 1)? {
        bytes if bytes.len() > most => Err(say::cli_file_limit(name.as_str(), LARGEST_ANSWER)),
        bytes => decode(name, &bytes),
    }
}

impl Student {
    pub fn loose(file: String, content: Content) -> Student {
        Student { name: None, files: vec![(file, content)], is_guessed: false }
    }

    /// The files inside the student's own ZIPs. A ZIP inside one of those stays shut.
    pub(super) fn unpacked(&self, decode: Decode) -> Vec<(String, Content)> {
        let list =
            |(name, content): &(String, Content)| zips::list(name, Cursor::new(content(LARGEST_OWN_ZIP)?), decode);
        let all = self.files.iter().filter(|own| is_zip(&own.0)).take(MOST_OWN_ZIPS).filter_map(|own| list(own).ok());
        let named = all.flatten().map(|(path, content)| (parts(&path), content)).filter(|own| !is_litter(&own.0));
        named
            .filter_map(|(mut path, content)| Some((path.pop().filter(|name| !name.is_empty())?, content)))
            .take(MOST_UNPACKED)
            .collect()
    }
}

pub(super) fn is_zip(name: &str) -> bool {
    name.rsplit_once('.').is_some_and(|own| own.1.eq_ignore_ascii_case("zip"))
}

fn parts(path: &str) -> Vec<String> {
    path.split(['/', '\\']).filter(|part| *part != ".").map(String::from).collect()
}

/// What file managers leave behind.
fn is_litter(path: &[String]) -> bool {
    path.iter().any(|part| part.starts_with('.') || part == "__MACOSX") || path.iter().all(String::is_empty)
}
