//! What the subjects declare, as plain data. The page has no subject, and gets the outline of a tool from its worker.

use std::sync::{LazyLock, OnceLock, PoisonError, RwLock};

use serde::{Deserialize, Serialize};

use crate::{Key, Kind, Message, OptionOutline, Request, Value, View, say};

#[derive(Clone, Serialize, Deserialize)]
pub struct ToolOutline {
    pub kind: Kind,
    pub title: Message,
    pub source_label: Message,
    pub other_label: Message,
    pub scans_text: bool,
    pub has_long_lines: bool,
    pub is_stated: bool,
    pub canvas: Option<(Labels, Message)>,
    pub saves_for_jflap: bool,
    /// With those that every tool has.
    pub options: Vec<OptionOutline>,
    /// Stage by stage. The first view of a stage is its usual one.
    pub stages: Vec<Vec<ViewOutline>>,
    pub examples: Vec<Sample>,
    /// Those that begin in it.
    pub chapters: Vec<Lesson>,
    pub help: Vec<Sample>,
}

/// As a subject declares it.
#[derive(Clone, Serialize, Deserialize)]
pub struct ViewOutline {
    pub view: View,
    /// The first tool that has it.
    pub home: Kind,
    pub stage: Message,
    pub title: Message,
    pub about: Message,
    pub names: Message,
    pub options: Vec<OptionOutline>,
    pub variants: Vec<(Key, String, Message)>,
    pub takes_input: bool,
    pub other: Other<Vec<String>>,
    pub invites_lexer: bool,
    pub is_usual: bool,
    pub is_canvas: bool,
}

/// What the edges of a machine carry.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Labels {
    Symbols,
    Stack,
    Tapes,
    Outputs,
}

/// When a view reads the second document.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Other<Values> {
    Never,
    Always,
    /// If the option has one of these values.
    With(Key, Values),
}

/// A request to click, and what is said of it.
#[derive(Clone, Serialize, Deserialize)]
pub struct Sample {
    pub title: Message,
    pub(crate) request: Request,
}

/// The slides of a chapter.
#[derive(Clone, Serialize, Deserialize)]
pub struct Lesson {
    pub title: Message,
    pub slides: Vec<Sample>,
}

impl Sample {
    pub fn request(&self) -> Request {
        Request { view: self.request.declaration().view, ..self.request.clone() }
    }
}

impl ViewOutline {
    /// What it is called away from its tabs: its stage, and its method if the stage has several.
    pub fn name(&self, kind: Kind) -> Message {
        let (stage, title) = (self.stage.clone(), self.title.clone());
        let has_siblings = views(kind).filter(|other| other.stage == stage).count() > 1;
        if has_siblings && title != stage { say::stage_and_method(stage, title) } else { stage }
    }
}

static KINDS: OnceLock<Vec<Kind>> = OnceLock::new();
static TOOLS: RwLock<Vec<&ToolOutline>> = RwLock::new(Vec::new());

/// Says which tools there are, whether or not their outlines are at hand.
pub fn announce(kinds: Vec<Kind>) {
    KINDS.get_or_init(|| kinds);
}

pub fn add(outline: ToolOutline) {
    if tool(outline.kind).is_none() {
        TOOLS.write().unwrap_or_else(PoisonError::into_inner).push(Box::leak(outline.into()));
    }
}

pub fn kinds() -> &'static [Kind] {
    KINDS.get().map_or(Kind::ALL, Vec::as_slice)
}

pub(crate) fn unknown_kind(name: &str) -> Message {
    say::unknown_kind(name, Value::list(kinds().iter().map(|kind| kind.name())))
}

pub fn kind_named(name: &str) -> Result<Kind, Message> {
    kinds().iter().copied().find(|kind| kind.name() == name).ok_or_else(|| unknown_kind(name))
}

/// `None` until it has come from its worker.
pub fn tool(kind: Kind) -> Option<&'static ToolOutline> {
    TOOLS.read().unwrap_or_else(PoisonError::into_inner).iter().copied().find(|tool| tool.kind == kind)
}

pub trait Titled {
    fn title(self) -> Message;
}

impl Titled for Kind {
    fn title(self) -> Message {
        tool(self).map_or_else(|| Message::of_key(&format!("kind-{}", self.name())), |tool| tool.title.clone())
    }
}

pub fn stages(kind: Kind) -> &'static [Vec<ViewOutline>] {
    tool(kind).map_or(&[], |tool| &tool.stages)
}

/// In the order of the menus.
pub fn views(kind: Kind) -> impl Iterator<Item = &'static ViewOutline> + Clone {
    stages(kind).iter().flatten()
}

/// The view that is meant, or else the tool's usual one, or else one that takes nothing.
pub(crate) fn view(kind: Kind, view: View) -> &'static ViewOutline {
    static BLANK: LazyLock<ViewOutline> = LazyLock::new(|| ViewOutline {
        view: View::USUAL,
        home: Kind(""),
        stage: say::blank(),
        title: say::blank(),
        about: say::blank(),
        names: say::blank(),
        options: Vec::new(),
        variants: Vec::new(),
        takes_input: false,
        other: Other::Never,
        invites_lexer: false,
        is_usual: false,
        is_canvas: false,
    });
    let usual = || views(kind).find(|known| known.is_usual).or(views(kind).next());
    views(kind).find(|known| known.view == view).or_else(usual).unwrap_or(&BLANK)
}

/// Those that some view of the tool looks at, other than limits.
pub fn options(kind: Kind) -> impl Iterator<Item = &'static OptionOutline> {
    tool(kind).into_iter().flat_map(|tool| &tool.options).chain(views(kind).flat_map(|view| &view.options))
}

/// A link may carry an option of another tool, so the others are asked after `kind`.
pub fn option(kind: Kind, key: Key) -> Option<&'static OptionOutline> {
    [kind].iter().chain(kinds()).flat_map(|&kind| options(kind)).find(|option| option.key == key)
}

pub fn examples(kind: Kind) -> impl Iterator<Item = &'static Sample> {
    tool(kind).into_iter().flat_map(|tool| &tool.examples)
}

pub fn chapter(kind: Kind, title: &Message) -> Option<&'static Lesson> {
    tool(kind)?.chapters.iter().find(|chapter| chapter.title == *title)
}

/// What a tool shows before anything is typed.
pub fn first(kind: Kind) -> Request {
    examples(kind).next().map_or_else(|| Request::new(kind, ""), Sample::request)
}

pub fn help(kind: Kind) -> impl Iterator<Item = &'static Sample> {
    tool(kind).into_iter().flat_map(|tool| &tool.help)
}
