//! What the desk keeps in the browser: each sheet and each student's work as the text of its file.

use std::collections::BTreeMap;

use super::form::Effect;
use crate::hand_in::HandIn;
use crate::sheet::Sheet;

const SHEET: &str = "sheet/";
const WORK: &str = "work/";
/// The number of the sheet that is being written.
const CURRENT: &str = "current";

/// What cannot be read is passed over, and never written over.
#[derive(Default)]
pub struct Store {
    pub texts: BTreeMap<String, String>,
    pub changes: Vec<Effect>,
}

impl Store {
    fn set(&mut self, key: String, text: Option<String>) {
        if self.texts.get(&key) != text.as_ref() {
            self.texts.remove(&key);
            self.texts.extend(text.clone().map(|text| (key.clone(), text)));
            self.changes.push(Effect::Store(key, text));
        }
    }

    fn under<'a>(&'a self, prefix: &'a str) -> impl Iterator<Item = (&'a str, &'a String)> {
        self.texts.iter().filter_map(move |(key, text)| Some((key.strip_prefix(prefix)?, text)))
    }

    pub fn sheets(&self) -> impl Iterator<Item = (usize, Sheet)> {
        self.under(SHEET).filter_map(|(number, text)| Some((number.parse().ok()?, Sheet::read(text).ok()?)))
    }

    fn unused(&self) -> usize {
        self.under(SHEET).filter_map(|own| own.0.parse::<usize>().ok()).max().map_or(1, |last| last.saturating_add(1))
    }

    /// The sheet that is being written, and its number.
    pub fn current(&self) -> (usize, Sheet) {
        let stored = || {
            let number = self.texts.get(CURRENT)?;
            Some((number.parse().ok()?, Sheet::read(self.texts.get(&format!("{SHEET}{number}"))?).ok()?))
        };
        stored().unwrap_or_else(|| (self.unused(), Sheet::default()))
    }

    /// With `None`, a new sheet begins.
    pub fn turn_to(&mut self, number: Option<usize>) {
        self.set(CURRENT.into(), number.map(|own| own.to_string()));
    }

    /// With `None`, the current sheet is deleted.
    pub fn keep_sheet(&mut self, sheet: Option<&Sheet>) {
        let number = self.current().0;
        self.set(format!("{SHEET}{number}"), sheet.map(Sheet::text));
        self.turn_to(sheet.map(|_| number));
    }

    /// It joins the others, unless it is one of them.
    pub fn open_sheet(&mut self, sheet: &Sheet) {
        let known = self.sheets().find(|own| own.1 == *sheet).map(|own| own.0);
        self.turn_to(known);
        self.keep_sheet(Some(sheet));
    }

    pub fn all_work(&self) -> impl Iterator<Item = (&str, HandIn)> {
        self.under(WORK).filter_map(|(key, text)| Some((key, HandIn::read(text).ok()?)))
    }

    pub fn work(&self, key: &str) -> Option<HandIn> {
        HandIn::read(self.texts.get(&format!("{WORK}{key}"))?).ok()
    }

    pub fn keep_work(&mut self, key: &str, work: Option<&HandIn>) {
        if self.work(key).is_some() || !self.texts.contains_key(&format!("{WORK}{key}")) {
            self.set(format!("{WORK}{key}"), work.map(HandIn::text));
        }
    }
}
