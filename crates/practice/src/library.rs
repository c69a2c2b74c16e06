//! What the installed subjects give to practise on.

use lextern_worksheet::{Lang, Message, Request};
use serde::{Deserialize, Serialize};

pub use crate::design::{Chapter, Design, Problem, design, formula};
use crate::drill::{Drill, Topic};
use crate::pumping::Game;
use crate::subject::installed;
use crate::{Ask, Exercise, say};

const PUMPING: Chapter = Chapter(u8::MAX, say::view_pump);

/// A line of the list of exercises.
#[derive(Clone, Serialize, Deserialize)]
pub struct Entry {
    /// What progress is kept under.
    pub id: String,
    pub chapter: Message,
    pub level: usize,
    pub title: Message,
    pub request: Request,
}

pub fn designs() -> impl Iterator<Item = &'static Design> + Clone {
    installed(|exercises| exercises.designs)
}

pub(super) fn named(id: &str) -> Option<&'static Design> {
    designs().find(|design| design.id == id)
}

pub(super) fn problem(id: &str) -> Option<&'static Problem> {
    installed(|exercises| exercises.problems).find(|problem| problem.id == id)
}

pub(super) fn after(design: &Design) -> Option<&'static Design> {
    designs().skip_while(|earlier| earlier.id != design.id).nth(1)
}

/// The exercise of this id, as a sheet holds it. A series gives each student a text of their own.
pub fn for_sheet(id: &str, lang: Lang) -> Option<Exercise> {
    let steps = Exercise::bare(id, Ask::Steps);
    match (named(id), problem(id)) {
        (Some(design), _) => Some(design.for_sheet(lang)),
        (_, Some(problem)) => Some(steps.with_reference(&problem.request())),
        _ => Drill::all(0).any(|drill| drill.series() == id).then(|| Exercise { generate: Some(id.into()), ..steps }),
    }
}

pub fn entries() -> Vec<Entry> {
    let entry = |Chapter(place, title): Chapter, level: usize, id: String, name: Message, request: Request| {
        (place, Entry { id, chapter: title(), level, title: name, request })
    };
    let designs =
        designs().map(|design| entry(design.chapter, design.level, design.id.into(), design.title(), design.request()));
    let drills = Drill::all(1)
        .map(|drill| entry(drill.topic.chapter, drill.level, drill.series(), (drill.topic.title)(), drill.request()));
    let problems = installed(|exercises| exercises.problems).map(|problem| {
        entry(problem.chapter, problem.level, problem.id.into(), (problem.example.title)(), problem.request())
    });
    let games = installed(|exercises| exercises.games)
        .map(|game| entry(PUMPING, game.level, game.id(), game.claim(), game.request()));
    let mut all = Vec::from_iter(designs.chain(problems).chain(drills).chain(games));
    all.sort_by_key(|(place, entry)| (*place, entry.level));
    all.into_iter().map(|(_, entry)| entry).collect()
}

impl Topic {
    pub fn all() -> impl Iterator<Item = &'static Topic> {
        installed(|exercises| exercises.drills)
    }
}

impl Drill {
    /// One of each series.
    pub fn all(seed: u32) -> impl Iterator<Item = Drill> {
        Topic::all().flat_map(move |topic| (1..=3).map(move |level| Drill { topic, level, seed }))
    }

    /// From an id such as `subsets-2-17`.
    pub fn named(id: &str) -> Option<Drill> {
        let [topic, level, seed] = id.split('-').collect::<Vec<_>>()[..] else { return None };
        Some(Drill {
            topic: Topic::all().find(|known| known.name == topic)?,
            level: level.parse().ok().filter(|level| (1..=3).contains(level))?,
            seed: seed.parse().ok()?,
        })
    }
}

impl Game {
    pub(super) fn named(id: &str) -> Option<&'static Game> {
        installed(|exercises| exercises.games).find(|game| game.id() == id)
    }
}
