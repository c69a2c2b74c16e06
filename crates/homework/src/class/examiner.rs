//! Reads and marks each student's files. A mark always comes from the answers and the teacher's own sheet.

use std::cell::RefCell;
use std::collections::BTreeMap;

use lextern_practice::{Marker, Marking, stable_hash};
use lextern_worksheet::Message;

use super::{Answer, Bundle, Class, Decisions, File, Gradebook, Owner, Source, Student, Unused, Work, html};
use crate::hand_in::HandIn;
use crate::say;
use crate::sheet::{Sheet, is_same_name};
use crate::zips::Decode;

/// In MB: of one file, and of all that is read for one student.
const LARGEST_FILE: usize = 1;
const MOST_READ: usize = 50;
/// Of one student's answers to one exercise.
const MOST_VERSIONS: usize = 10;
/// Hand-ins in a file of links.
const MOST_LINKS: usize = 2000;
/// A longer answer is marked, but not kept to be shown.
const LONGEST_KEPT: usize = 50_000;
/// Many students give the same short answer, which is then marked once.
const LONGEST_REMEMBERED: usize = 60;
/// No hand-in is looked for in these.
const NOT_TEXT: [&str; 14] =
    ["pdf", "png", "jpg", "jpeg", "heic", "gif", "doc", "docx", "odt", "xlsx", "pptx", "rar", "7z", "exe"];

pub struct Examiner<'a> {
    sheet: &'a Sheet,
    markers: Vec<Marker>,
    /// By the index of the exercise, and the answer.
    remembered: RefCell<BTreeMap<(usize, String), Marking>>,
}

/// What a file turns out to be.
enum Found {
    Answer(usize, String),
    HandIn(HandIn),
    Gradebook(Gradebook),
    /// It was meant as an answer to this exercise, or as a hand-in.
    Fault(Option<usize>, Message),
    Nothing(Message),
}

/// Without what an editor adds: a byte-order mark, carriage returns, and spaces at the ends of lines.
pub(super) fn tidy(answer: &str) -> String {
    let lines = answer.trim_start_matches('\u{FEFF}').lines().map(str::trim_end);
    Vec::from_iter(lines.skip_while(|line| line.is_empty())).join("\n").trim_end().into()
}

fn ending(name: &str) -> String {
    name.rsplit_once('.').map_or("", |parts| parts.1).to_ascii_lowercase()
}

impl<'a> Examiner<'a> {
    pub fn new(sheet: &'a Sheet) -> Result<Examiner<'a>, Message> {
        Ok(Examiner { sheet, markers: sheet.markers()?, remembered: RefCell::default() })
    }

    /// A file in nobody's folder may hold several students. `Err` means that the ZIP of the whole class is damaged.
    pub fn mark(&self, bundle: &Bundle, decode: Decode) -> Result<Class, Message> {
        let (mut found, mut left) = (Vec::new(), MOST_READ * 1_000_000);
        for (name, file) in bundle.files.iter().filter(|file| !file.0.is_empty()) {
            let all = self.read(name, file, &mut left, decode)?;
            found.extend(all.into_iter().map(|one| (name.as_str(), file.whole_name(), one)));
        }
        let typed = found.iter().filter_map(|found| if let Found::HandIn(one) = &found.2 { Some(one) } else { None });
        let typed = Vec::from_iter(typed.map(|hand_in| hand_in.student.clone()));
        let mut names = typed.iter().map(|name| name.trim()).filter(|name| !name.is_empty());
        let are_several = names.next().is_some_and(|first| names.any(|other| !is_same_name(other, first)));
        // A folder may be a section's, and a name such as `hw_2026_1_x.toml` may look like Canvas's by chance.
        let owner = bundle.owner.clone().filter(|_| !(are_several && bundle.is_guessed));

        let blank = |owner: Owner| Student { owner, work: Vec::new(), faults: Vec::new(), idle: Vec::new() };
        let (mut class, mut student) = (Class::default(), owner.map(blank));
        for (name, file, one) in found {
            let reason = match (one, &mut student) {
                (Found::Gradebook(gradebook), None) => {
                    class.gradebooks.push(gradebook);
                    continue;
                }
                (Found::HandIn(hand_in), None) => {
                    let stem = name.rsplit_once('.').map_or(name, |parts| parts.0);
                    let name = Some(hand_in.student.trim()).filter(|name| !name.is_empty()).unwrap_or(stem).into();
                    let work = vec![self.hand_in(file, &hand_in)];
                    class.students.push(Student { work, ..blank(Owner { name, source: Source::Typed }) });
                    continue;
                }
                (Found::Answer(..), None) => say::unused_nobodys(),
                (Found::Fault(_, why) | Found::Nothing(why), None) => why,
                (Found::HandIn(_) | Found::Answer(..), Some(student))
                    if student.work.len() >= MOST_VERSIONS * self.markers.len().max(1) =>
                {
                    say::unused_too_many()
                }
                (Found::HandIn(hand_in), Some(student)) => {
                    student.work.push(self.hand_in(file, &hand_in));
                    continue;
                }
                (Found::Answer(at, text), Some(student)) => {
                    let answers =
                        self.answer(at, &text, typed.first().unwrap_or(&student.owner.name)).into_iter().collect();
                    let digest =
                        format!("{:x}", stable_hash(&format!("{} {}", self.sheet.exercises[at].id, tidy(&text))));
                    student.work.push(Work {
                        file,
                        digest,
                        number: None,
                        changed: None,
                        is_for_other_sheet: false,
                        answers,
                    });
                    continue;
                }
                (Found::Fault(at, why), Some(student)) => {
                    student.faults.push((at, why.clone()));
                    why
                }
                (Found::Nothing(why), Some(student)) => {
                    student.idle.push(name.into());
                    why
                }
                (Found::Gradebook(_), Some(_)) => say::unused_gradebook(),
            };
            class.unused.push(Unused { file, reason });
        }
        class.students.extend(student);
        Ok(class)
    }

    /// `left` is how many bytes may still be read.
    fn read(&self, name: &str, file: &File, left: &mut usize, decode: Decode) -> Result<Vec<Found>, Message> {
        let (exercise, ending) = (self.sheet.exercise_of(name), ending(name));
        let unread = |why: Message| match exercise.is_some() || ["toml", "zip"].contains(&ending.as_str()) {
            true => Ok(vec![Found::Fault(exercise, why)]),
            false => Ok(vec![Found::Nothing(why)]),
        };
        let bytes = match (&file.content, &file.class_zip) {
            (Err(why), _) => return unread(why.clone()),
            _ if exercise.is_none() && NOT_TEXT.contains(&ending.as_str()) => return unread(say::unused_no_answer()),
            _ if *left == 0 => return unread(say::unused_too_much(MOST_READ)),
            (Ok(content), zip) => match (content(1_000_000 * LARGEST_FILE as u64 + 1), zip) {
                (Ok(bytes), _) => bytes,
                (Err(why), Some(zip)) => return Err(say::zip_damaged(&**zip, why)),
                (Err(why), None) => return unread(why),
            },
        };
        *left = left.saturating_sub(bytes.len());
        let text = match bytes.len() > 1_000_000 * LARGEST_FILE {
            true => Err(say::cli_file_limit(name, LARGEST_FILE)),
            false => decode(name, &bytes),
        };
        let text = match text {
            Ok(text) if ["html", "htm"].contains(&ending.as_str()) => html::plain_text(&text),
            Ok(text) => text,
            Err(why) => return unread(why),
        };
        if let Some(at) = exercise.filter(|_| !HandIn::is_one(&text)) {
            return Ok(vec![Found::Answer(at, text)]);
        }
        let mut hand_ins = HandIn::all_in(&text);
        let read = |read: Result<HandIn, Message>| {
            read.map_or_else(|why| Found::Fault(None, say::cannot_read(name, why)), Found::HandIn)
        };
        let mut all = Vec::from_iter(hand_ins.by_ref().take(MOST_LINKS).map(read));
        all.extend(hand_ins.next().map(|_| Found::Nothing(say::too_many_entries(name, MOST_LINKS))));
        all.extend(all.is_empty().then(|| match Gradebook::read(name, &bytes, decode) {
            Ok(gradebook) => Found::Gradebook(gradebook),
            Err(why) if ending == "csv" => Found::Nothing(why),
            _ if Decisions::is_one(&text) || (ending == "toml" && Sheet::read(&text).is_ok()) => {
                Found::Nothing(say::unused_teachers())
            }
            _ => Found::Nothing(say::unused_no_answer()),
        }));
        Ok(all)
    }

    fn hand_in(&self, file: String, hand_in: &HandIn) -> Work {
        let answer =
            |(at, marker): (usize, &Marker)| self.answer(at, hand_in.answer(&marker.exercise.id), &hand_in.student);
        let answers = BTreeMap::from_iter(self.markers.iter().enumerate().filter_map(answer));
        let content = hand_in.answers.iter().flat_map(|(id, text)| [id.clone(), tidy(text)]);
        Work {
            file,
            digest: format!("{:x}", stable_hash(&Vec::from_iter(content).join("\0"))),
            number: Some(hand_in.student.trim().to_string()).filter(|number| !number.is_empty()),
            changed: hand_in.changed,
            is_for_other_sheet: hand_in.is_for_other_sheet(self.sheet),
            answers,
        }
    }

    /// A generated exercise is that of `student`. `None` if the answer is blank.
    fn answer(&self, at: usize, typed: &str, student: &str) -> Option<(usize, Answer)> {
        let (exercise, text) = (&self.sheet.exercises[at], Some(tidy(typed)).filter(|text| !text.is_empty())?);
        let mark = || self.markers[at].mark(typed);
        let marking = match exercise.generate {
            Some(_) => Marker::new(exercise.for_student(student)).map_or_else(|_| mark(), |marker| marker.mark(typed)),
            None if typed.len() > LONGEST_REMEMBERED => mark(),
            None => self.remembered.borrow_mut().entry((at, typed.into())).or_insert_with(mark).clone(),
        };
        let digest = stable_hash(&text);
        Some((at, Answer { text: if text.len() > LONGEST_KEPT { String::new() } else { text }, digest, marking }))
    }
}
