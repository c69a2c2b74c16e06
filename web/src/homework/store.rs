//! What the browser keeps of homework: each sheet, each student's work and each teacher's decisions, as the text of its file.

use std::collections::BTreeMap;
use std::rc::Rc;

use lextern_homework::class::Decisions;
use lextern_homework::hand_in::HandIn;
use lextern_homework::sheet::Sheet;
use lextern_practice::stable_hash;

use crate::browser;

pub const PREFIX: &str = "lextern/desk/";
const SHEET: &str = "sheet/";
const WORK: &str = "work/";
/// Under the key of work that is not in use, but can be brought back.
const ASIDE: &str = "aside/";
/// Under a sheet's number: the version, the keys of its class's files with spaces between, and then the pasted links.
const CLASS: &str = "class/";
const DECISIONS: &str = "decisions/";
/// Under a sheet's number and a [`Part`]: the version, and a hash of the text that was last saved to a file.
const SAVED: &str = "saved/";
const VERSION: &str = "1";
/// The number of the sheet that is being written.
const CURRENT: &str = "current";

/// What cannot be read is passed over, and never written over.
#[derive(Default)]
pub struct Store {
    texts: BTreeMap<String, String>,
    sheets: BTreeMap<usize, Rc<Sheet>>,
    work: BTreeMap<String, Rc<HandIn>>,
    /// Whether it must keep out of the browser's storage, as an embedded page does.
    pub is_apart: bool,
    /// Whether something is in this page alone.
    pub is_unsaved: bool,
}

/// One set of a student's answers.
#[derive(Clone, PartialEq)]
pub struct Answers {
    pub key: String,
    pub hand_in: Rc<HandIn>,
    pub is_aside: bool,
}

/// What was handed in for a sheet.
#[derive(Clone, Default, PartialEq)]
pub struct KeptClass {
    /// The key of each heap of files.
    pub heaps: Vec<String>,
    pub links: String,
}

/// What a teacher would lose with the browser's storage.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Sheet,
    Marks,
    Decisions,
}

impl Part {
    const ALL: [Part; 3] = [Part::Sheet, Part::Marks, Part::Decisions];

    fn key(self, sheet: usize) -> String {
        format!("{SAVED}{sheet}/{}", ["sheet", "marks", "decisions"][self as usize])
    }
}

impl Store {
    /// Takes up what another tab may have stored.
    pub fn reload(&mut self) {
        let Some(stored) = browser::stored_under(PREFIX).filter(|_| !self.is_apart && !self.is_unsaved) else { return };
        let stored = BTreeMap::from_iter(stored);
        let gone = Vec::from_iter(self.texts.keys().filter(|key| !stored.contains_key(*key)).cloned());
        gone.into_iter().for_each(|key| _ = self.remember(key, None));
        stored.into_iter().for_each(|(key, text)| _ = self.remember(key, Some(text)));
    }

    /// Returns whether that is news.
    fn remember(&mut self, key: String, text: Option<String>) -> bool {
        if self.texts.get(&key) == text.as_ref() {
            return false;
        } else if let Some(number) = key.strip_prefix(SHEET).and_then(|number| number.parse().ok()) {
            self.sheets.remove(&number);
            self.sheets.extend(text.iter().flat_map(|text| Sheet::read(text)).map(|sheet| (number, sheet.into())));
        } else if let Some(name) = key.strip_prefix(WORK) {
            self.work.remove(name);
            self.work.extend(text.iter().flat_map(|text| HandIn::read(text)).map(|work| (name.into(), work.into())));
        }
        self.texts.remove(&key);
        self.texts.extend(text.map(|text| (key, text)));
        true
    }

    fn set(&mut self, key: String, text: Option<String>) {
        if self.remember(key.clone(), text.clone()) {
            self.is_unsaved |= self.is_apart || browser::store(&format!("{PREFIX}{key}"), text.as_deref()).is_none();
            (!self.is_apart).then(browser::ask_for_lasting_storage);
        }
    }

    pub fn sheets(&self) -> &BTreeMap<usize, Rc<Sheet>> {
        &self.sheets
    }

    /// The sheet that is being written, and its number.
    pub fn current(&self) -> (usize, Rc<Sheet>) {
        let stored = || self.sheets.get_key_value(&self.texts.get(CURRENT)?.parse().ok()?);
        let numbers = self.texts.keys().filter_map(|key| key.strip_prefix(SHEET)?.parse::<usize>().ok());
        let unused = || numbers.max().map_or(1, |last| last.saturating_add(1));
        stored().map_or_else(|| (unused(), Rc::default()), |(&number, sheet)| (number, sheet.clone()))
    }

    /// With `None`, a new sheet begins.
    pub fn turn_to(&mut self, number: Option<usize>) {
        self.set(CURRENT.into(), number.map(|number| number.to_string()));
    }

    pub fn keep_sheet(&mut self, sheet: &Sheet) {
        let number = self.current().0;
        self.set(format!("{SHEET}{number}"), Some(sheet.text()));
        self.turn_to(Some(number));
    }

    pub fn delete_sheet(&mut self) {
        let number = self.current().0;
        let keys = [SHEET, CLASS, DECISIONS].map(|prefix| format!("{prefix}{number}"));
        keys.into_iter().chain(Part::ALL.map(|part| part.key(number))).for_each(|key| self.set(key, None));
        self.turn_to(None);
    }

    /// It comes from a file, and joins the others unless it is one of them.
    pub fn open_sheet(&mut self, sheet: &Sheet) {
        self.turn_to(self.sheets.iter().find(|kept| **kept.1 == *sheet).map(|kept| *kept.0));
        self.keep_sheet(sheet);
        self.note_saved(Part::Sheet, &sheet.text());
    }

    /// A class that came before its sheet, or before a corrected one, goes with the current sheet. So do the decisions.
    pub fn take_class_of(&mut self, earlier: usize) {
        for prefix in [CLASS, DECISIONS] {
            let [from, to] = [earlier, self.current().0].map(|number| format!("{prefix}{number}"));
            if !self.texts.contains_key(&to) {
                self.set(to, self.texts.get(&from).cloned());
                self.set(from, None);
            }
        }
    }

    pub fn class(&self, sheet: usize) -> KeptClass {
        match self.texts.get(&format!("{CLASS}{sheet}")).map(|text| Vec::from_iter(text.splitn(3, '\n'))).as_deref() {
            Some(&[VERSION, heaps, links]) => {
                KeptClass { heaps: heaps.split_whitespace().map(String::from).collect(), links: links.into() }
            }
            _ => KeptClass::default(),
        }
    }

    pub fn change_class(&mut self, sheet: usize, change: impl FnOnce(&mut KeptClass)) {
        let mut class = self.class(sheet);
        change(&mut class);
        let text =
            (class != KeptClass::default()).then(|| format!("{VERSION}\n{}\n{}", class.heaps.join(" "), class.links));
        self.set(format!("{CLASS}{sheet}"), text);
    }

    /// Of the current sheet. `None` if a later release has stored them.
    pub fn decisions(&self) -> Option<Decisions> {
        let stored = self.texts.get(&format!("{DECISIONS}{}", self.current().0));
        stored.map_or(Some(Decisions::default()), |text| Decisions::read(text).ok())
    }

    pub fn change_decisions(&mut self, change: impl FnOnce(&mut Decisions)) -> Option<()> {
        let mut decisions = self.decisions()?;
        change(&mut decisions);
        self.set(
            format!("{DECISIONS}{}", self.current().0),
            (decisions != Decisions::default()).then(|| decisions.text()),
        );
        Some(())
    }

    /// It tells a text that was saved to a file from any other.
    pub fn stamp(text: &str) -> String {
        format!("{VERSION} {:x}", stable_hash(text))
    }

    pub fn note_saved(&mut self, part: Part, text: &str) {
        self.set(part.key(self.current().0), Some(Store::stamp(text)));
    }

    pub fn saved(&self, part: Part) -> Option<String> {
        self.texts.get(&part.key(self.current().0)).cloned()
    }

    /// No other browser has it, so a link that names it means nothing there.
    pub fn new_key(&self, seed: &str) -> String {
        let keys = (0..)
            .map(|attempt: u32| format!("{:x}", stable_hash(&format!("{attempt} {} {seed}", js_sys::Date::now()))));
        keys.into_iter().find(|key| !self.texts.contains_key(&format!("{WORK}{key}"))).unwrap_or_default()
    }

    /// The latest first.
    pub fn all_work(&self) -> Vec<Answers> {
        let set = |(key, hand_in): (&String, &Rc<HandIn>)| Answers {
            key: key.clone(),
            hand_in: hand_in.clone(),
            is_aside: self.texts.contains_key(&format!("{ASIDE}{key}")),
        };
        let mut all = Vec::from_iter(self.work.iter().map(set));
        all.sort_by_key(|set| std::cmp::Reverse(set.hand_in.changed));
        all
    }

    fn sets_for(&self, sheet: &Sheet) -> impl Iterator<Item = Answers> {
        self.all_work().into_iter().filter(move |set| set.hand_in.sheet == *sheet)
    }

    /// The sets of answers that a student may mean by the sheet. With more than one, the student must choose.
    pub fn in_use(&self, sheet: &Sheet) -> Vec<Answers> {
        let (blank, mut answered): (Vec<Answers>, Vec<Answers>) =
            self.sets_for(sheet).filter(|set| !set.is_aside).partition(|set| set.hand_in.answers.is_empty());
        answered.dedup_by(|one, other| one.hand_in.has_same_answers(&other.hand_in));
        if answered.is_empty() { blank.into_iter().take(1).collect() } else { answered }
    }

    /// Those that were put aside, and have something that `present` has not.
    pub fn aside_from(&self, present: &HandIn) -> Vec<Answers> {
        let differs = |set: &HandIn| !set.answers.is_empty() && !set.has_same_answers(present);
        self.sets_for(&present.sheet).filter(|set| set.is_aside && differs(&set.hand_in)).collect()
    }

    pub fn set_aside(&mut self, key: &str, is_aside: bool) {
        self.set(format!("{ASIDE}{key}"), is_aside.then(|| VERSION.into()));
    }

    /// Puts aside all that is in use for the sheet but the set of this key.
    pub fn use_only(&mut self, sheet: &Sheet, key: &str) {
        for set in Vec::from_iter(self.sets_for(sheet)) {
            self.set_aside(&set.key, set.key != key);
        }
    }

    pub fn delete_aside(&mut self, sheet: &Sheet) {
        for set in Vec::from_iter(self.sets_for(sheet).filter(|set| set.is_aside)) {
            self.keep_work(&set.key, None);
            self.set_aside(&set.key, false);
        }
    }

    /// Answers from a file or a link come into use, beside any others that are.
    pub fn bring_in(&mut self, opened: &HandIn) {
        let sets = Vec::from_iter(self.sets_for(&opened.sheet));
        let twin = sets.iter().filter(|set| set.hand_in.has_same_answers(opened)).min_by_key(|set| set.is_aside);
        let key = twin.map_or_else(|| self.new_key(&opened.text()), |set| set.key.clone());
        twin.is_none().then(|| self.keep_work(&key, Some(opened)));
        sets.iter().filter(|set| set.hand_in.answers.is_empty()).for_each(|set| self.set_aside(&set.key, true));
        self.set_aside(&key, false);
    }

    pub fn work(&self, key: &str) -> Option<&Rc<HandIn>> {
        self.work.get(key)
    }

    pub fn keep_work(&mut self, key: &str, work: Option<&HandIn>) {
        if self.work(key).is_some() || !self.texts.contains_key(&format!("{WORK}{key}")) {
            self.set(format!("{WORK}{key}"), work.map(HandIn::text));
        }
    }
}
