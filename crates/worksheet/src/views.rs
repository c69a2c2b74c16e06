//! What follows from the declarations: menus, the view that a request means, and the checks of its names.

pub use crate::declaration::{Declaration, Guide};
use crate::declaration::{Fill, Number};
use crate::request::plain::LOOKALIKES;
use crate::request::setting::{LABELS, NOTATION, Parameter};
use crate::subjects::{VIEWS, readings};
use crate::{Key, Kind, Message, Request, Value, say};

// The list is taken apart when compiling, so that a program which shows menus does not thereby hold every view's code.
static DECLARED: [Declaration; VIEWS.len()] = PARTS.0;
static FILLS: [Fill; VIEWS.len()] = PARTS.1;
static GUIDES: [Guide; VIEWS.len()] = PARTS.2;

type Each<T> = [T; VIEWS.len()];

const PARTS: (Each<Declaration>, Each<Fill>, Each<Guide>) = {
    let nothing: Fill = |_| Ok(());
    let guide = Guide { about: say::blank, names: say::blank };
    let (mut parts, mut at) = (([VIEWS[0]; _], [nothing; _], [guide; _]), 0);
    while at < VIEWS.len() {
        parts.0[at] = Declaration { fill: nothing, guide, ..VIEWS[at] };
        (parts.1[at], parts.2[at]) = (VIEWS[at].fill, VIEWS[at].guide);
        at += 1;
    }
    parts
};

/// The views of a tool, in the order of its menus.
pub fn of(kind: Kind) -> impl Iterator<Item = &'static Declaration> + Clone {
    DECLARED.iter().filter(move |own| own.kinds.contains(&kind))
}

/// The same, stage by stage. The first view of a stage is the usual one.
pub fn stages(kind: Kind) -> Vec<Vec<&'static Declaration>> {
    Vec::from_iter(of(kind)).chunk_by(|one, other| (one.stage)() == (other.stage)()).map(Vec::from).collect()
}

fn usual(kind: Kind) -> &'static Declaration {
    of(kind).find(|own| own.is_usual).or(of(kind).next()).unwrap_or(&DECLARED[0])
}

/// The options that some view of `kind` looks at, other than limits.
pub fn parameters(kind: Kind) -> impl Iterator<Item = &'static dyn Parameter> {
    let common: &[&dyn Parameter] = &[
        &NOTATION,
        &LOOKALIKES,
        &LABELS,
        &Number(Key::Pick),
        &Key::Focus,
        &Key::Board,
        &Key::Alone,
        &Key::Editor,
        &Key::Exercise,
        &Key::Try,
    ];
    common.iter().chain(readings(kind)).chain(of(kind).flat_map(|own| own.options)).copied()
}

/// A link may carry an option of another tool, so every tool is asked.
pub(crate) fn parameter(key: Key) -> Option<&'static dyn Parameter> {
    Kind::ALL.iter().flat_map(|&kind| parameters(kind)).find(|own| own.key() == key)
}

pub(crate) fn check_option(name: &str, value: &str) -> Result<Key, Message> {
    let names = || Key::ALL.iter().map(|key| key.name());
    let key = Key::from_name(name).ok_or_else(|| {
        match names().find(|known| lextern_core::names::is_slip_for(name, known)) {
            Some(meant) => say::nearly_an_option(name, meant),
            None => say::unknown_option(name, Value::list(names())),
        }
    })?;
    parameter(key).unwrap_or(&Number(key)).check(value).map(|()| key)
}

impl Declaration {
    /// What it is called away from its tabs: its stage, and its method if the stage has several.
    pub fn name(&self, kind: Kind) -> Message {
        let (stage, title) = ((self.stage)(), (self.title)());
        let has_siblings = of(kind).filter(|other| (other.stage)() == stage).count() > 1;
        if has_siblings && title != stage { say::stage_and_method(stage, title) } else { stage }
    }
}

impl Request {
    /// In the usual view of its kind.
    pub fn new(kind: Kind, source: impl Into<String>) -> Request {
        Request::for_view(kind, usual(kind).view, source)
    }

    pub fn declaration(&self) -> &'static Declaration {
        of(self.kind).find(|own| own.view == self.view).unwrap_or_else(|| usual(self.kind))
    }

    fn index(&self) -> usize {
        DECLARED.element_offset(self.declaration()).unwrap_or(0)
    }

    pub(crate) fn fill(&self) -> Fill {
        FILLS[self.index()]
    }

    pub fn guide(&self) -> Guide {
        GUIDES[self.index()]
    }

    /// Sets an option by name, or says what is wrong with it.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), Message> {
        self.options.insert(check_option(key, value)?, value.into());
        Ok(())
    }

    pub fn set_view(&mut self, name: &str) -> Result<(), Message> {
        let views = of(self.kind).map(|own| own.view);
        let unknown = || say::unknown_view(name, self.kind.name(), Value::list(views.clone().map(|view| view.name())));
        self.view = views.clone().find(|view| view.name() == name).ok_or_else(unknown)?;
        Ok(())
    }

    /// Whether a lexer is attached, or the view invites one.
    pub fn takes_lexer(&self) -> bool {
        self.declaration().invites_lexer || (!self.lexer.is_empty() && of(self.kind).any(|own| own.invites_lexer))
    }

    /// Whether the input is one text of many lines, where otherwise each line is an input.
    pub fn scans_text(&self) -> bool {
        self.kind == Kind::Lexer || self.takes_lexer()
    }

    pub fn takes_other(&self) -> bool {
        (self.declaration().takes_other)(self)
    }
}
