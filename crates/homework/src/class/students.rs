//! Who handed in which files, as people and course systems name them.

use std::collections::BTreeMap;

use lextern_worksheet::Message;

use crate::say;
use crate::zips::{Content, Decode};

/// In MB.
pub const LARGEST_ANSWER: usize = 1;
/// What stands between a student and a file's own name in Moodle's downloads.
const MOODLE: [&str; 2] = ["_assignsubmission_file", "_assignsubmission_onlinetext"];

pub struct Student {
    /// `None` for a file that is in nobody's folder. If it holds hand-ins, those say whose they are.
    pub name: Option<String>,
    /// By the names that the student gave them.
    pub files: Vec<(String, Content)>,
}

/// Each path has `/` or `\` between its parts. A folder may stand for itself, so that a student with no files is listed.
pub fn students(files: Vec<(String, Content)>) -> Vec<Student> {
    let parts = |path: &str| Vec::from_iter(path.split(['/', '\\']).filter(|part| *part != ".").map(String::from));
    let mut files = Vec::from_iter(files.into_iter().map(|(path, content)| (parts(&path), content)));
    files.retain(|(path, _)| {
        !path.iter().any(|part| part.starts_with('.') || part == "__MACOSX") && !path.concat().is_empty()
    });
    while is_wrapped(&Vec::from_iter(files.iter().map(|own| &own.0[..]))) {
        files.retain(|own| !own.0[1].is_empty());
        files.iter_mut().for_each(|own| _ = own.0.remove(0));
    }
    let (mut named, mut loose) = (BTreeMap::<String, Vec<(String, Content)>>::new(), Vec::new());
    for (path, content) in files {
        match owner(&path) {
            Some((student, file)) => {
                named.entry(student).or_default().extend((!file.is_empty()).then_some((file, content)))
            }
            None => loose.push(Student { name: None, files: vec![(path.concat(), content)] }),
        }
    }
    named.into_iter().map(|(name, files)| Student { name: Some(name), files }).chain(loose).collect()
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
    let plain = first.replacen("_LATE_", "_", 1);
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

/// Whether the file is named after the exercise, with any ending and in any letter case.
pub(crate) fn is_named(file: &str, id: &str) -> bool {
    let (file, id) = (file.to_lowercase(), id.to_lowercase());
    file == id || file.rsplit_once('.').is_some_and(|own| own.0 == id)
}
