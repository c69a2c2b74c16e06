//! TikZ's options: the styles that a picture defines, and what the options of a node or a path come to.

use lextern_core::{Limit, LimitPassed, Span};
use lextern_notation::Fault;
use rustc_hash::FxHashMap;

use crate::foreign::sketch::Tips;
use crate::say;
use crate::wrapping::latex::enclosed;

/// Options in one list, once its styles are written out.
const MOST: usize = 1000;
/// Keys that change only how a thing looks or where it stands, by their first word.
const LOOKS: &str = "> above align anchor angle aspect at auto baseline below bend blur bottom centered circle circular \
    color dash dashdotted dashed decorate decoration densely diamond distance dotted drop ellipse execute fill font help \
    in inner left line looseness loosely max midway min minimum near node on out outer overlay pos rectangle regular \
    relative remember right rotate rounded scale semithick shade shading shadow shape sharp shift shorten sloped smooth \
    solid swap tension text thick thin top transform ultra very x xscale xshift y yscale yshift";
const COLOURS: &str = "black blue brown cyan darkgray gray green lightgray lime magenta olive orange pink purple red \
    teal violet white yellow";

/// What the options of a node or a path mean.
#[derive(Default)]
pub(super) struct Meaning<'a> {
    pub is_state: bool,
    pub is_drawn: Option<bool>,
    pub is_start: bool,
    pub is_accepting: bool,
    pub tips: Tips,
    pub name: Option<&'a str>,
    pub labels: Vec<&'a str>,
    /// Each `key=value` that is only a look, of which some give a place.
    pub looks: Vec<(&'a str, &'a str)>,
}

pub(super) struct Styles<'a> {
    source: &'a str,
    defined: FxHashMap<&'a str, Vec<&'a str>>,
}

/// The options between commas that no braces or quotes hold.
pub(super) fn list(options: &str) -> impl Iterator<Item = &str> {
    let (mut depth, mut is_quoted, mut is_comment, mut previous) = (0, false, false, ' ');
    let is_end = move |c: char| {
        let is_escaped = std::mem::replace(&mut previous, c) == '\\';
        let ends_comment = is_comment && c == '\n';
        is_comment = (is_comment && !ends_comment) || (c == '%' && !is_escaped && depth == 0);
        is_quoted ^= c == '"' && !is_comment;
        depth += if is_comment || is_escaped { 0 } else { i32::from("{[".contains(c)) - i32::from("}]".contains(c)) };
        ends_comment || (c == ',' && depth == 0 && !is_quoted && !is_comment && !is_escaped)
    };
    let without_comment =
        |option| str::split(option, '%').next().filter(|_| !option.contains(['{', '"'])).unwrap_or(option);
    options.split(is_end).map(without_comment).map(str::trim).filter(|option| !option.is_empty())
}

fn unbraced(value: &str) -> &str {
    enclosed(value.trim(), ['{', '}']).filter(|parts| parts.1.is_empty()).map_or(value, |parts| parts.0).trim()
}

/// `->`, `stealth-`, `{Latex[length=2mm]}-{Latex}`.
fn tips(option: &str) -> Option<Tips> {
    let mut depth = 0;
    let is_shaft = |c: char| {
        (depth += i32::from("{[".contains(c)) - i32::from("}]".contains(c)), depth == 0 && "-=".contains(c)).1
    };
    let at = option.find(is_shaft).filter(|&at| option[at..].starts_with('-'))?;
    // Bars and dots end a line without pointing anywhere.
    let points = |tip: &str| !["", "|", "*", "o", "Bar", "Circle"].contains(&unbraced(tip));
    Some(Tips { at_tail: points(&option[..at]), at_head: points(&option[at + 1..]) })
}

impl<'a> Styles<'a> {
    pub fn new(source: &'a str) -> Styles<'a> {
        Styles { source, defined: FxHashMap::default() }
    }

    pub fn define(&mut self, name: &'a str, options: &'a str, appends: bool) {
        let style = self.defined.entry(name.trim().trim_start_matches("/tikz/")).or_default();
        style.truncate(if appends { style.len() } else { 0 });
        style.extend(list(options));
    }

    /// Takes in the styles that `options` define, and returns the others.
    pub fn learn(&mut self, options: &'a str) -> Vec<&'a str> {
        let mut others = Vec::new();
        for option in list(options) {
            let (key, value) = option.split_once('=').unwrap_or((option, ""));
            match key.trim().rsplit_once("/.") {
                Some((name, how @ ("style" | "append style"))) => self.define(name, unbraced(value), how != "style"),
                _ => others.push(option),
            }
        }
        others
    }

    /// Later options count for more. The names of styles that are not defined, such as `every edge`, do nothing.
    pub fn meaning(&self, options: impl Iterator<Item = &'a str>) -> Result<Meaning<'a>, Fault> {
        let (mut meaning, mut left) = (Meaning::default(), Vec::from_iter(options));
        left.reverse();
        for _ in 0..MOST {
            let Some(option) = left.pop() else { return Ok(meaning) };
            let (key, value) = option.split_once('=').map_or((option, ""), |parts| (parts.0.trim(), unbraced(parts.1)));
            let first = key.split(' ').next().unwrap_or_default();
            let style = self.defined.get(key);
            left.extend(style.into_iter().flatten().rev());
            match (first, key) {
                ("every", _) => {}
                ("state", _) => {
                    meaning.is_state = true;
                    left.push("every state");
                }
                ("initial", _) => meaning.is_start |= !option.contains('='),
                ("accepting", _) => meaning.is_accepting |= !option.contains('='),
                _ if style.is_some() => {}
                ("double", _) => meaning.is_accepting = value != "none",
                // A loop has a tip of its own.
                ("loop", _) if self.defined.contains_key("every loop") => left.push("every loop"),
                ("loop", _) => meaning.tips = Tips::FORWARD,
                (_, "draw") => meaning.is_drawn = Some(value != "none"),
                (_, "opacity" | "draw opacity") => {
                    meaning.is_drawn = meaning.is_drawn.filter(|_| value != "0").or((value == "0").then_some(false))
                }
                (_, "name") => meaning.name = Some(value),
                (_, "style") => left.extend(Vec::from_iter(list(value)).into_iter().rev()),
                (_, "edge label" | "edge label'") => meaning.labels.push(value),
                (_, "label" | "pin") => {}
                _ if let Some(quoted) = option.strip_prefix('"') => meaning.labels.extend(quoted.split('"').next()),
                _ if let Some(tips) = tips(if key == "arrows" { value } else { option }) => meaning.tips = tips,
                _ if self.is_look(first) => meaning.looks.push((key, value)),
                _ => return Err(Fault::new(Span::of(key, self.source), say::no_counterpart(key))),
            }
        }
        Err(LimitPassed { limit: Limit::Nesting, bound: MOST }.into())
    }

    fn is_look(&self, word: &str) -> bool {
        word.contains('!')
            || LOOKS.split(' ').chain(COLOURS.split(' ')).any(|look| look == word)
            || [r"\definecolor", r"\colorlet"]
                .iter()
                .any(|command| self.source.contains(&format!("{command}{{{word}}}")))
    }
}
