//! The names of the states that a student finds. They are the student's to choose, and so is the order of finding them.

use lextern_worksheet::{Body, Mark, Message, Thing, Value, Worksheet};

use super::blanks::{Blank, Blanks};
use crate::say;
use crate::spelling::key;

const LONGEST: usize = 6;

struct Name {
    /// As the view has it, and as the student does once the state has been found.
    usual: String,
    chosen: Option<String>,
    thing: Thing,
    step: Option<usize>,
}

pub struct Names(Vec<Name>);

impl Names {
    /// A state that no blank names, such as the start, keeps its name.
    pub fn new(blanks: &Blanks) -> Names {
        let name = |(index, (usual, thing)): (usize, &(String, Thing))| Name {
            usual: usual.clone(),
            chosen: (index == 0 || blanks.all.iter().all(|blank| blank.name() != Some(usual))).then(|| usual.clone()),
            thing: *thing,
            step: blanks.timeline.step_of(&Mark::is([*thing])),
        };
        Names(blanks.tables.iter().flat_map(|asking| &asking.names).enumerate().map(name).collect())
    }

    /// The set and the name of `{1, 2} = B` or `B = {1, 2}`. An `=` may also be a terminal, so only braces tell.
    pub fn split(typed: &str) -> (&str, Option<&str>) {
        let is_name = |name: &&str| {
            (1..=LONGEST).contains(&name.chars().count())
                && name.chars().all(|c| c.is_alphanumeric() || "'_".contains(c))
        };
        let is_set = |set: &str| set.ends_with(['}', ']']) || !set.contains(['→', '>']);
        let after = typed
            .rsplit_once('=')
            .and_then(|(set, name)| Some((set, Some(name.trim()).filter(is_name).filter(|_| is_set(set.trim()))?)));
        let before = typed.split_once('=').and_then(|(name, set)| {
            Some((set, Some(name.trim()).filter(is_name).filter(|_| set.trim().starts_with(['{', '[']))?))
        });
        before.or(after).map_or((typed, None), |(set, name)| (set, Some(name)))
    }

    fn bearer(&self, name: &str) -> Option<&Name> {
        self.0.iter().find(|known| known.chosen.as_deref().map(key) == Some(key(name)))
    }

    pub fn is_called(&self, usual: &str, name: &str) -> bool {
        self.bearer(name).is_some_and(|known| known.usual == usual)
    }

    /// Why the state cannot be given `name`.
    pub fn fault(&self, usual: &str, name: &str) -> Option<Message> {
        let is_found = self.0.iter().any(|known| known.usual == usual && known.chosen.is_some());
        match (self.is_called(usual, name), is_found, self.bearer(name)) {
            (true, ..) | (false, false, None) => None,
            (false, true, _) => Some(say::name_known()),
            (false, false, Some(_)) => Some(say::name_taken(name)),
        }
    }

    /// The state of `blank` has been found. Without a name of the student's, it gets the next that is free.
    pub fn adopt(&mut self, blank: &Blank, name: Option<String>) {
        let is_free = |name: &String| self.bearer(name).is_none();
        let name = name.into_iter().chain(self.0.iter().map(|known| known.usual.clone())).find(is_free);
        if let Some(unnamed) =
            self.0.iter_mut().find(|known| Some(&known.usual) == blank.name() && known.chosen.is_none())
        {
            unnamed.chosen = name;
        }
    }

    fn found(&self) -> impl Iterator<Item = &Name> {
        self.0.iter().skip(1).filter(|known| known.chosen.is_some())
    }

    /// Whether the state that `step` brings has been found, perhaps by another way.
    pub fn found_at(&self, step: usize) -> bool {
        self.found().any(|known| known.step == Some(step))
    }

    pub fn things(&self) -> impl Iterator<Item = Thing> {
        self.found().map(|known| known.thing)
    }

    fn rename(&self, name: &mut String) {
        if let Some(chosen) = self.0.iter().find(|known| known.usual == *name).and_then(|known| known.chosen.as_ref()) {
            name.clone_from(chosen);
        }
    }

    fn rename_in(&self, values: &mut [Value]) {
        for value in values {
            match value {
                Value::State(name) => self.rename(name),
                _ => self.rename_in(value.parts()),
            }
        }
    }

    pub fn apply(&self, worksheet: &mut Worksheet) {
        let card = worksheet.card.iter_mut().flat_map(|card| {
            card.remarks.iter_mut().map(|remark| &mut remark.0).chain(card.entry.as_mut().map(|entry| &mut entry.0))
        });
        card.chain(worksheet.steps.iter_mut().map(|step| &mut step.sentence))
            .for_each(|message| self.rename_in(message.arguments()));
        for panel in &mut worksheet.panels {
            match &mut panel.body {
                Body::Table(table) => {
                    let items = table.rows.iter_mut().flat_map(|row| &mut row.cells).flat_map(|cell| &mut cell.items);
                    items.for_each(|item| self.rename_in(std::slice::from_mut(&mut item.value)));
                }
                Body::Picture(picture) => {
                    let nodes = picture
                        .other_shapes
                        .iter_mut()
                        .chain([&mut picture.diagram])
                        .flat_map(|diagram| &mut diagram.nodes);
                    nodes.for_each(|node| self.rename(&mut node.name));
                }
            }
        }
    }
}
