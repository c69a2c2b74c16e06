//! From a heap of files to the marks of a class.
//!
//! The [`walk`] lists every file, [`owners`] says whose each is, and the [`Examiner`] reads and marks them, which gives a
//! [`Class`]. That and the teacher's [`Decisions`] give the [`Marks`], and from those come the [`Review`], the filled
//! [`Gradebook`] and the [`reports`].

mod decisions;
mod examiner;
mod feedback;
mod gradebook;
mod heap;
mod html;
mod marks;
mod mistakes;
mod owners;
pub mod reports;
mod review;
mod walk;

use std::collections::BTreeMap;

pub use decisions::{Choice, Decision, Decisions};
pub use examiner::Examiner;
pub use feedback::feedback;
pub use gradebook::{Filled, Gradebook};
pub use heap::mark_heap;
use lextern_practice::Marking;
use lextern_worksheet::Message;
pub use marks::{Mark, Marks, marks};
pub use mistakes::{Mistake, mistakes, slides};
pub use owners::{Bundle, Owner, Source, bundles};
pub use review::{Review, Rivals, SameAnswer};
use serde::{Deserialize, Serialize};
pub use walk::{File, Walk, in_memory};

use crate::say;
pub use crate::zips::{Content, Decode};

/// All that was handed in, as the marker has judged it.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Class {
    /// Sorted by name.
    pub students: Vec<Student>,
    pub unused: Vec<Unused>,
    /// Those that were among the files.
    pub gradebooks: Vec<Gradebook>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Student {
    pub owner: Owner,
    pub work: Vec<Work>,
    /// Why a file could not be read, and the exercise that it is named after, if any.
    pub faults: Vec<(Option<usize>, Message)>,
    /// The names of the files that answer nothing.
    pub idle: Vec<String>,
}

/// A hand-in, or a file with one answer.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Work {
    pub file: String,
    /// Of what it holds, so that it is known again under another path.
    pub digest: String,
    /// The name or number that the student typed.
    pub number: Option<String>,
    /// In milliseconds since 1970.
    pub changed: Option<u64>,
    pub is_for_other_sheet: bool,
    /// By the index of the exercise.
    pub answers: BTreeMap<usize, Answer>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    /// It is empty if it is too long to keep.
    pub text: String,
    /// The same for the same answer.
    pub digest: u64,
    pub marking: Marking,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Unused {
    pub file: String,
    pub reason: Message,
}

impl Unused {
    /// Whether a program has left it there, and no person.
    pub fn is_litter(&self) -> bool {
        self.reason.is(say::unused_litter)
    }

    pub fn said(&self) -> Message {
        say::file_not_used(self.file.as_str(), self.reason.clone())
    }
}

impl Student {
    pub fn has_handed_in(&self) -> bool {
        !(self.work.is_empty() && self.faults.is_empty() && self.idle.is_empty())
    }

    /// Namesakes in nobody's folder are two students, unless one file has come twice.
    fn is(&self, other: &Student) -> bool {
        self.owner.name == other.owner.name
            && match (&self.owner.source, &other.owner.source) {
                (Source::Typed, Source::Typed) => self.work == other.work,
                (one, other) => *one != Source::Typed && *other != Source::Typed,
            }
    }
}

fn add_new<T: PartialEq>(known: &mut Vec<T>, more: Vec<T>) {
    let new = Vec::from_iter(more.into_iter().filter(|item| !known.contains(item)));
    known.extend(new);
}

impl Class {
    /// `Err` if no file in it answers an exercise.
    pub fn check_found(&self, name: &str) -> Result<(), Message> {
        let has_work = self.students.iter().any(|student| !student.work.is_empty() || !student.faults.is_empty());
        if has_work { Ok(()) } else { Err(say::nothing_found(name)) }
    }
}

/// Files that came apart, or came twice, make one class.
impl FromIterator<Class> for Class {
    fn from_iter<Parts: IntoIterator<Item = Class>>(parts: Parts) -> Class {
        let (mut whole, mut by_name) = (Class::default(), BTreeMap::<String, Vec<Student>>::new());
        for Class { students, unused, gradebooks } in parts {
            for student in students {
                let namesakes = by_name.entry(student.owner.name.clone()).or_default();
                let Some(known) = namesakes.iter_mut().find(|known| known.is(&student)) else {
                    namesakes.push(student);
                    continue;
                };
                add_new(&mut known.work, student.work);
                add_new(&mut known.faults, student.faults);
                add_new(&mut known.idle, student.idle);
            }
            whole.unused.extend(unused);
            whole.gradebooks.extend(gradebooks);
        }
        whole.unused.sort_by(|one, other| one.file.cmp(&other.file));
        whole.unused.dedup();
        Class { students: by_name.into_values().flatten().collect(), ..whole }
    }
}
