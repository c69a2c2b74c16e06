//! The desk, where a sheet is written, answered and marked. It lives in a worker of its own, and answers each
//! [`Visit`] with a form to draw and things for the browser to do.

mod answering;
mod editing;
mod form;
mod giving;
mod marking;
mod pen;
mod store;
mod writing;

use answering::Work;
pub use form::{Call, Effect, Entry, Piece, Reply, Visit};
use lextern_worksheet::practice::Exercise;
use lextern_worksheet::sheet::{Card, Pick};
use lextern_worksheet::{Key, Lang, Message, Request, link};
use marking::Class;
use pen::{Deed, Pen, Verb, group};
use store::Store;

use crate::hand_in::HandIn;
use crate::paper::Edition;
use crate::say;
use crate::sheet::{ADDRESS, Sheet};

type Title = fn() -> Message;

/// The option `exercise` of what a teacher looks at on the board.
const TEACHERS: &str = "sheet.teacher";

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    Write,
    Give,
    Print,
    Mark,
    Mistakes,
}

const TABS: [(Tab, fn() -> Message); 5] = [
    (Tab::Write, say::tab_write),
    (Tab::Give, say::tab_give),
    (Tab::Print, say::tab_print),
    (Tab::Mark, say::tab_mark),
    (Tab::Mistakes, say::tab_mistakes),
];

/// What only the browser can do.
#[derive(Clone, Copy)]
pub struct Services {
    pub decode: fn(&str, &[u8], Lang) -> Result<String, Message>,
    /// Is told how far long work has got.
    pub report: fn(Message),
}

pub struct Desk {
    services: Services,
    lang: Lang,
    site: String,
    store: Store,
    effects: Vec<Effect>,
    revision: u32,
    /// The last deed, where the form depends on it: a button that asks once more, or a field with a fault.
    last: Option<(Deed, Option<Message>)>,
    /// The student's work, while that is on show in place of the teacher's tabs.
    work: Option<Work>,
    tab: Tab,
    /// The exercise that was last removed, and its place.
    removed: Option<(usize, Exercise)>,
    edition: Edition,
    paper_for: String,
    class: Class,
}

impl Desk {
    pub fn new(services: Services) -> Desk {
        Desk {
            services,
            lang: Lang::default(),
            site: String::new(),
            store: Store::default(),
            effects: Vec::new(),
            revision: 0,
            last: None,
            work: None,
            tab: Tab::default(),
            removed: None,
            edition: Edition::Exam,
            paper_for: String::new(),
            class: Class::default(),
        }
    }

    pub fn visit(&mut self, Visit { call, lang, site, stored }: Visit) -> Reply {
        (self.lang, self.site) = (lang, site);
        if let Some(texts) = stored.map(FromIterator::from_iter).filter(|texts| *texts != self.store.texts) {
            (self.store.texts, self.revision) = (texts, self.revision + 1);
            self.work.iter_mut().for_each(|work| work.refresh(&self.store));
        }
        let (before, mut reply) = (self.last.take().map(|own| own.0), Reply::default());
        let done = match call {
            Call::Open(link) => self.open(&link),
            Call::Do(name, text) => {
                Deed::named(&name).map_or(Ok(()), |deed| self.act(deed, &text, before == Some(deed)))
            }
            Call::Add(request) => {
                self.add(&request);
                Ok(())
            }
            Call::Board(request, _) if request.option(Key::Exercise) == Some(TEACHERS) => {
                let buttons = vec![(say::back_to_sheet(), Pick::Link(ADDRESS.into()))];
                reply.card = Some(Card { task: vec![say::only_a_copy()], buttons, ..Card::default() });
                Ok(())
            }
            Call::Board(request, is_edit) => {
                self.take_board(&request, is_edit);
                Ok(())
            }
            Call::Files(files) => self.take_files(files),
            Call::Site(files) => self.package(files),
        };
        self.effects.extend(done.err().map(Effect::Notice));
        match &mut self.work {
            _ if reply.card.is_some() => {}
            Some(work) if work.on_board.is_some() => reply.card = work.card(),
            Some(_) => reply.form = self.answering_form(),
            None => reply.form = self.teachers_form(),
        }
        // What is stored must be there before the page goes elsewhere.
        Reply {
            revision: self.revision,
            effects: self.store.changes.drain(..).chain(self.effects.drain(..)).collect(),
            ..reply
        }
    }

    fn open(&mut self, link: &str) -> Result<(), Message> {
        let data = link.strip_prefix(ADDRESS).and_then(|rest| rest.strip_prefix('/')).filter(|data| !data.is_empty());
        let left = self.work.take();
        self.revision += 1;
        self.work = match left.filter(|work| work.home == link) {
            Some(work) => Some(work.off_board()),
            None => data.map(|data| Work::open(link, data, &self.store)).transpose()?,
        };
        Ok(())
    }

    /// `is_again` says that the same button was the last to be pressed.
    fn act(&mut self, deed: Deed, text: &str, is_again: bool) -> Result<(), Message> {
        self.last = Some((deed, None)).filter(|_| !is_again);
        match deed.0 {
            Verb::Tab if self.work.is_some() => self.effects.push(Effect::Go(ADDRESS.into())),
            Verb::Tab => self.tab = TABS.get(deed.1).map_or(self.tab, |own| own.0),
            Verb::Resume => self
                .effects
                .extend(self.store.all_work().nth(deed.1).map(|own| Effect::Go(answering::link_to_stored(own.0)))),
            _ if self.work.is_some() => self.answer(deed, text, is_again),
            _ if self.tab == Tab::Write => self.edit(deed, text, is_again)?,
            _ if matches!(self.tab, Tab::Give | Tab::Print) => self.give(deed, text)?,
            _ => self.mark(deed, text)?,
        }
        Ok(())
    }

    /// One sheet or hand-in is opened, unless a class is being marked. Anything else is a class, or answers to the sheet on show.
    fn take_files(&mut self, files: Vec<(String, Vec<u8>)>) -> Result<(), Message> {
        let is_marking = self.work.is_none() && matches!(self.tab, Tab::Mark | Tab::Mistakes);
        let is_toml = |name: &str| name.to_lowercase().trim_end_matches(".txt").ends_with(".toml");
        let alone = files.first().filter(|own| files.len() == 1 && is_toml(&own.0));
        let text = alone.map(|(name, bytes)| (self.services.decode)(name, bytes, self.lang)).transpose()?;
        let Some(text) = text.filter(|text| !(is_marking && HandIn::is_one(text))) else {
            if self.work.is_some() {
                return self.take_answer_files(files);
            }
            self.tab = Tab::Mark;
            self.effects.push(Effect::Go(ADDRESS.into()));
            return self.take_class(files);
        };
        let opened = HandIn::read(&text).map_err(|why| say::cannot_read(files[0].0.as_str(), why))?;
        if self.work.as_ref().is_some_and(|work| work.on_board.is_none() && work.can_carry_over(&opened)) {
            self.carry_over(&opened);
        } else if HandIn::is_one(&text) || !opened.sheet.has_references() {
            let has_later = self.store.work(&answering::key_of(&opened.text())).is_some_and(|own| own != opened);
            self.effects.push(Effect::Go(opened.link()));
            self.effects.extend(has_later.then(|| Effect::Notice(say::later_work_shown())));
        } else {
            self.store.open_sheet(&opened.sheet);
            self.tab = if is_marking { Tab::Mark } else { Tab::Write };
            self.effects.push(Effect::Go(ADDRESS.into()));
        }
        Ok(())
    }

    fn sheet(&self) -> Sheet {
        self.store.current().1
    }

    fn is_asked_again(&self, deed: impl Into<Deed>) -> bool {
        self.last.as_ref().map(|own| own.0) == Some(deed.into())
    }

    fn show_on_board(&mut self, mut request: Request) {
        request.options.insert(Key::Exercise, TEACHERS.into());
        self.effects.push(Effect::Go(link::plain(&request)));
    }

    fn teachers_form(&mut self) -> Vec<Piece> {
        let (pen, sheet) = (Pen(self.lang), self.sheet());
        let tab = |(at, &(tab, label)): (usize, &(Tab, Title))| {
            pen.styled(if tab == self.tab { "chosen" } else { "" }, label(), Verb::Tab.at(at))
        };
        let tabs = group("tabs", TABS.iter().enumerate().map(tab));
        let (class, content) = match self.tab {
            Tab::Write => ("page", Ok(self.writing_form(&sheet))),
            _ if sheet.exercises.is_empty() => ("page", Ok(vec![pen.note(say::sheet_first())])),
            Tab::Give => ("page", self.giving_form(&sheet)),
            Tab::Print => ("page", self.printing_form(&sheet)),
            Tab::Mark => ("page broad", self.marking_form(&sheet)),
            Tab::Mistakes => ("page", self.mistakes_form(&sheet)),
        };
        vec![
            tabs,
            group(class, content.unwrap_or_else(|why| vec![pen.words(r#"p class="bad""#, say::mend_first(why))])),
        ]
    }
}
