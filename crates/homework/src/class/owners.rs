//! Whose each file is, as people and course systems name them.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::walk::{File, zip_stem};
use crate::sheet::Sheet;

/// What follows a student's name and number in Moodle's downloads.
const MOODLE: [&str; 2] = ["_assignsubmission_file", "_assignsubmission_onlinetext"];
/// Canvas gives these in the place of an attachment's id and name.
const CANVAS_PAGES: [&str; 2] = ["text.html", "link.html"];

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Owner {
    pub name: String,
    pub source: Source,
}

/// Where a student's name comes from.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Source {
    /// A hand-in in nobody's folder.
    Typed,
    Folder,
    /// The number is that of a participant in one assignment, and no user id.
    Moodle {
        participant: Option<u64>,
    },
    /// An anonymous student has no user id. `prefix` is all that Canvas has put before a file's own name.
    Canvas {
        user: Option<u64>,
        prefix: String,
    },
}

/// The files of one student, each with the name that the student gave it.
pub struct Bundle {
    /// `None` for a file in nobody's folder. If it holds hand-ins, those say whose they are.
    pub owner: Option<Owner>,
    pub files: Vec<(String, File)>,
    /// Whether the owner is only a guess from a name, which hand-ins by several students overrule.
    pub is_guessed: bool,
}

/// One way to cut a name as Canvas writes it: `name_user_attachment_file`.
struct CanvasName {
    owner: Owner,
    attachment: Option<u64>,
    file: String,
}

impl Bundle {
    pub fn of_folder(name: String, files: Vec<File>) -> Bundle {
        let owner = Some(Owner { name, source: Source::Folder });
        Bundle { owner, files: files.into_iter().map(|file| (file.name().into(), file)).collect(), is_guessed: false }
    }
}

/// `name` is that of the folder or the ZIP which holds them all.
pub fn bundles(name: &str, sheet: &Sheet, files: Vec<File>) -> Vec<Bundle> {
    let mut owners = Vec::from_iter(files.iter().map(|file| moodle(&file.path)));
    canvas(sheet, &files, &mut owners);
    let plain = files.iter().zip(&owners).filter(|pair| pair.1.is_none()).map(|pair| &pair.0.path[..]);
    let plain = Vec::from_iter(plain);
    let depth = depth_of_students(sheet, &plain);
    let groups = groups(sheet, &plain, depth);
    let is_answer = |path: &&[String]| path.len() == 1 && sheet.exercise_of(&path[0]).is_some();
    if plain.len() == files.len()
        && plain.iter().all(|path| path.len() == 1)
        && plain.iter().any(is_answer)
        && !name.is_empty()
    {
        return vec![Bundle::of_folder(zip_stem(name).unwrap_or(name).into(), files)];
    }
    // A folder around the files of a course system is no student.
    let around = files.iter().zip(&owners).filter(|pair| pair.1.is_some()).filter_map(|pair| pair.0.path.get(..=depth));
    let around = BTreeSet::from_iter(around.map(Vec::from));

    let (mut named, mut loose) = (BTreeMap::<String, Bundle>::new(), Vec::new());
    for (file, owner) in files.into_iter().zip(owners) {
        let by_folder = || {
            let last = (depth..file.path.len()).find(|&level| !groups.contains(&file.path[..=level]))?;
            let is_inside = file.path.len() > last + 1 || file.content.is_err();
            let folders = file.path[depth..=last].iter().map(|folder| zip_stem(folder).unwrap_or(folder));
            let owner = Owner { name: Vec::from_iter(folders).join("/"), source: Source::Folder };
            (is_inside && !around.contains(&file.path[..=depth])).then(|| (owner, file.name().into()))
        };
        match owner.or_else(by_folder) {
            Some((owner, name)) => {
                let (key, is_guessed) = (owner.name.clone(), !matches!(owner.source, Source::Moodle { .. }));
                let bundle = named.entry(key).or_insert(Bundle { owner: Some(owner), files: Vec::new(), is_guessed });
                bundle.files.push((name, file));
            }
            None => loose.push(Bundle { owner: None, files: vec![(file.name().into(), file)], is_guessed: false }),
        }
    }
    named.into_values().chain(loose).collect()
}

/// How many folders lie around the students' own. A class is often packed with its folder around it, or in sections.
fn depth_of_students(sheet: &Sheet, paths: &[&[String]]) -> usize {
    let mut depth = 0;
    for level in 0.. {
        // For each folder of this level, what it holds that could be a student.
        let mut folders = BTreeMap::<&[String], BTreeSet<&str>>::new();
        let mut has_answers = false;
        for path in paths.iter().filter(|path| path.len() > level + 1) {
            let (inner, is_file) = (&path[level + 1], path.len() == level + 2);
            let students = folders.entry(&path[..=level]).or_default();
            students.extend((!is_file || inner.ends_with(".toml")).then_some(inner.as_str()));
            has_answers |= is_file && sheet.exercise_of(inner).is_some();
        }
        let inner = Vec::from_iter(folders.values().flatten());
        if folders.len() == 1 && inner.len() == 1 && !has_answers {
            continue;
        }
        let are_named_apart = BTreeSet::from_iter(&inner).len() == inner.len();
        let hold_several = 2 * folders.values().filter(|students| students.len() > 1).count() > folders.len();
        if has_answers
            || !are_named_apart
            || !hold_several
            || inner.iter().any(|name| sheet.exercise_of(name).is_some())
        {
            break;
        }
        depth = level + 1;
    }
    depth
}

/// The folders that lie where students do, but hold several: two folders in them answer the same exercise.
/// Their students are called by their paths, so one who has handed in `old` and `new` is still plain to see.
fn groups(sheet: &Sheet, paths: &[&[String]], depth: usize) -> BTreeSet<Vec<String>> {
    let mut answering = BTreeMap::<(&[String], Option<usize>), BTreeSet<&str>>::new();
    for (name, folders) in paths.iter().filter_map(|path| path.split_last()) {
        let exercise = sheet.exercise_of(name);
        for level in (depth + 1..folders.len()).filter(|_| exercise.is_some() || name.ends_with(".toml")) {
            answering.entry((&folders[..level], exercise)).or_default().insert(&folders[level]);
        }
    }
    let mut groups =
        BTreeSet::from_iter(answering.iter().filter(|pair| pair.1.len() > 1).map(|pair| pair.0.0.to_vec()));
    // Where all other folders are groups, so is one with a single student.
    let is_student = |path: &&[String]| {
        path.len() == depth + 2 && sheet.exercise_of(&path[depth + 1]).is_some() && !groups.contains(&path[..=depth])
    };
    let folders = BTreeSet::from_iter(paths.iter().filter(|path| path.len() > depth + 2).map(|path| &path[..=depth]));
    if !paths.iter().any(is_student)
        && 2 * folders.iter().filter(|&&folder| groups.contains(folder)).count() >= folders.len()
    {
        groups.extend(folders.into_iter().map(Vec::from));
    }
    groups
}

/// The student, and the name that the student gave the file.
fn moodle(path: &[String]) -> Option<(Owner, String)> {
    let found = |(at, part): (usize, &String)| {
        let (name, rest) = MOODLE.iter().find_map(|mark| part.split_once(mark))?;
        let participant = name.rsplit_once('_').and_then(|parts| parts.1.parse().ok());
        let file = if at + 1 == path.len() { rest.trim_start_matches('_') } else { path.last()? };
        Some((Owner { name: name.into(), source: Source::Moodle { participant } }, file.into()))
    };
    path.iter().enumerate().find_map(found)
}

/// A group's name and a file's may both have numbers in them, so there may be several.
fn canvas_names(name: &str) -> Vec<CanvasName> {
    let parts = Vec::from_iter(name.split('_'));
    let cut = |at: usize| {
        let is_late = at > 1 && parts[at - 1].eq_ignore_ascii_case("late");
        let student = parts[..at - usize::from(is_late)].join("_");
        let user = parts[at].parse().ok().filter(|_| student != "anon");
        let attachment = parts[at + 1].parse().ok().filter(|_| at + 2 < parts.len());
        let is_page = at + 2 == parts.len() && CANVAS_PAGES.contains(&parts[at + 1]);
        ((user.is_some() || student == "anon") && (attachment.is_some() || is_page)).then_some(())?;
        let (prefix, file) = parts.split_at(at + 1 + usize::from(attachment.is_some()));
        let source = Source::Canvas { user, prefix: prefix.join("_") };
        Some(CanvasName {
            owner: Owner { name: format!("{student}_{}", parts[at]), source },
            attachment,
            file: file.join("_"),
        })
    };
    (1..parts.len().saturating_sub(1)).filter_map(cut).collect()
}

/// Gives an owner to each file that Canvas has named, or that lies in a ZIP so named.
fn canvas(sheet: &Sheet, files: &[File], owners: &mut [Option<(Owner, String)>]) {
    let named = |(index, file): (usize, &'_ File)| {
        let mut parts =
            file.path.iter().enumerate().filter(|(at, part)| at + 1 == file.path.len() || zip_stem(part).is_some());
        let (at, names) =
            parts.find_map(|(at, part)| Some((at, canvas_names(part))).filter(|found| !found.1.is_empty()))?;
        owners[index].is_none().then_some((index, at, names))
    };
    let all = Vec::from_iter(files.iter().enumerate().filter_map(named));
    let mut students = BTreeMap::<&[String], BTreeSet<String>>::new();
    for (index, at, names) in &all {
        students.entry(&files[*index].path[..*at]).or_default().insert(names[0].owner.name.clone());
    }
    // The attachments of one assignment have ids close to one another.
    let mut sure =
        Vec::from_iter(all.iter().filter(|found| found.2.len() == 1).filter_map(|found| found.2[0].attachment));
    sure.sort_unstable();
    let usual = sure.get(sure.len() / 2).copied();
    let unlikeliness = |name: &CanvasName| {
        // A group's number is short, where a user id is not.
        let is_short = matches!(name.owner.source, Source::Canvas { user: Some(..100), .. });
        let attachment = name.attachment.unwrap_or(u64::MAX);
        let distance = usual.zip(name.attachment).map_or(0, |(usual, attachment)| usual.abs_diff(attachment));
        (distance, sheet.exercise_of(&name.file).is_none(), if is_short { u64::MAX - attachment } else { 0 })
    };
    for (index, at, names) in all {
        let (file, folder) = (&files[index], &files[index].path[..at]);
        // In one student's own folder, a name looks like Canvas's only by chance.
        let holds_all = || {
            files
                .iter()
                .all(|other| other.path.starts_with(folder) || other.path.len() <= at || other.name().is_empty())
        };
        let best = names.into_iter().min_by_key(unlikeliness).filter(|_| students[folder].len() > 1 || holds_all());
        owners[index] =
            best.map(|best| (best.owner, if at + 1 == file.path.len() { best.file } else { file.name().into() }));
    }
}
