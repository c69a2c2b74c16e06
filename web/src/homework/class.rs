//! The class of the sheet that is being marked. The browser keeps each heap of files, and the marks are made from those.

use std::collections::BTreeMap;
use std::rc::Rc;

use lextern_homework::class::{Choice, Class, Decision};
use lextern_homework::sheet::Sheet;
use lextern_practice::stable_hash;
use lextern_worksheet::Message;

use super::engine::Scope;
use super::store::Store;
use crate::browser::files::Files;
use crate::browser::shelf;
use crate::queries::{Found, Query};
use crate::say;

/// How the key of the pasted links begins. They count as one more heap.
const LINKS: &str = "links ";

#[derive(Default)]
pub struct Marking {
    sheet: Rc<Sheet>,
    /// By their keys: each heap's name and what came of it, or `None` while that is waited for.
    heaps: BTreeMap<String, Option<Outcome>>,
    /// Those that the browser would not keep, with the number of their sheet.
    unkept: BTreeMap<String, (usize, Files)>,
    pub whole: Rc<Class>,
}

type Outcome = (String, Result<Class, Message>);

pub enum ClassCommand {
    /// For the sheet of this number. The files come back if the browser has not kept them.
    Shelved(usize, String, Option<Files>),
    Marked(String, Rc<Sheet>, Outcome),
    Links(String),
    /// One heap, or all.
    Remove(Option<String>),
    /// One decision takes the place of another.
    Decide(Option<Decision>, Option<Decision>),
    Choose(Choice),
}

pub fn shelve(files: Files, store: &Store, scope: &Scope) {
    let (sheet, key) = (store.current().0, store.new_key(files.first().map_or("", |file| &file.0)));
    let (is_apart, sender) = (store.is_apart, scope.clone());
    scope.wait(async move {
        let is_kept = !is_apart && shelf::keep(&key, &files).await.is_some();
        sender.send(ClassCommand::Shelved(sheet, key, (!is_kept).then_some(files)));
    });
}

fn mark(key: String, sheet: Rc<Sheet>, files: Option<Files>, scope: &Scope) {
    let name = files.iter().flatten().find_map(|file| file.0.split('/').next()).unwrap_or_default().to_string();
    let query = files.map(|files| Query::Mark(Sheet::clone(&sheet), files));
    let done = move |scope: &Scope, outcome| scope.send(ClassCommand::Marked(key, sheet, (name, outcome)));
    let Some(query) = query else { return done(scope, Err(say::class_files_lost())) };
    scope.ask(query, move |scope, found| match found {
        Found::Class(class) => done(scope, Ok(class)),
        Found::Failed(why) => done(scope, Err(why)),
        _ => {}
    });
}

impl Marking {
    /// Marks what has not been marked by the current sheet.
    pub fn follow(&mut self, store: &Store, scope: &Scope) {
        let (number, sheet) = store.current();
        let kept = store.class(number);
        let links = Some(kept.links).filter(|links| !links.trim().is_empty());
        let mut keys = kept.heaps;
        keys.extend(self.unkept.iter().filter(|heap| heap.1.0 == number).map(|heap| heap.0.clone()));
        keys.extend(links.iter().map(|links| format!("{LINKS}{:x}", stable_hash(links))));
        let count = self.heaps.len();
        self.heaps.retain(|key, _| keys.contains(key) && self.sheet == sheet);
        (self.heaps.len() < count).then(|| self.gather());
        self.sheet = sheet;
        for key in keys.into_iter().filter(|_| !self.sheet.exercises.is_empty()) {
            if self.heaps.contains_key(&key) {
                continue;
            }
            self.heaps.insert(key.clone(), None);
            let pasted = links.clone().filter(|_| key.starts_with(LINKS));
            let pasted = pasted.map(|links| vec![(scope.page.text(say::pasted_links()), links.into_bytes().into())]);
            let at_hand = pasted.or_else(|| Some(self.unkept.get(&key)?.1.clone()));
            let (sheet, sender) = (self.sheet.clone(), scope.clone());
            scope.wait(async move {
                let files = if at_hand.is_some() { at_hand } else { shelf::fetch(&key).await };
                mark(key, sheet, files, &sender);
            });
        }
    }

    fn gather(&mut self) {
        self.whole = Rc::new(self.heaps.values().flatten().filter_map(|outcome| outcome.1.clone().ok()).collect());
    }

    pub fn is_empty(&self) -> bool {
        self.heaps.is_empty()
    }

    /// What is wrong with a heap as a whole, with its key unless it is the pasted links.
    pub fn faults(&self) -> Vec<(Option<String>, Message)> {
        let fault = |(key, outcome): (&String, &Option<Outcome>)| {
            let why = match outcome.as_ref()? {
                (_, Err(why)) => why.clone(),
                (name, Ok(class)) => class.check_found(name).err().filter(|_| class.gradebooks.is_empty())?,
            };
            Some((Some(key.clone()).filter(|key| !key.starts_with(LINKS)), why))
        };
        self.heaps.iter().filter_map(fault).collect()
    }

    pub fn apply(&mut self, command: ClassCommand, store: &mut Store, scope: &Scope) {
        let number = store.current().0;
        let mut decide =
            |change: &dyn Fn(&mut _)| store.change_decisions(change).unwrap_or_else(|| scope.notify(say::file_newer()));
        match command {
            ClassCommand::Decide(old, new) => decide(&|decisions| {
                old.iter().for_each(|old| decisions.withdraw(old));
                new.iter().for_each(|new| decisions.decide(new.clone()));
            }),
            ClassCommand::Choose(choice) => decide(&|decisions| decisions.choose(choice.clone())),
            ClassCommand::Shelved(sheet, key, None) => store.change_class(sheet, |class| class.heaps.push(key)),
            ClassCommand::Shelved(sheet, key, Some(files)) => {
                self.unkept.insert(key, (sheet, files));
                scope.notify(say::class_not_kept());
            }
            ClassCommand::Marked(key, sheet, outcome) => {
                self.heaps
                    .get_mut(&key)
                    .filter(|_| sheet == self.sheet)
                    .into_iter()
                    .for_each(|heap| *heap = Some(outcome.clone()));
                self.gather();
            }
            ClassCommand::Links(links) => store.change_class(number, |class| class.links = links),
            ClassCommand::Remove(only) => {
                let goes = |key: &String| only.as_ref().is_none_or(|only| only == key);
                self.unkept.retain(|key, heap| heap.0 != number || !goes(key));
                store.change_class(number, |class| {
                    class.heaps.extract_if(.., |key| goes(key)).for_each(|key| shelf::forget(&key));
                    only.is_none().then(|| class.links.clear());
                });
            }
        }
    }
}
