//! A reader stops at its first fault. The later ones are found by reading again with each fault out of the way.
//!
//! Every byte keeps its place: a faulty sign is overwritten with an operand, and a faulty line with spaces. What is
//! then missing, such as the start state or a definition, is no fault of the text, and is not reported.

use lextern_core::{Budget, Span};
use lextern_wording::Value;

use super::fault::Reach;
use crate::{Fault, Gloss, Reader, say};

const MOST_READINGS: usize = 20;
/// Of all the readings together.
const MOST_BYTES: usize = 300_000;
const WORK_OF_ONE: usize = 1_000_000;
/// An operand in every notation, and a name in none.
const FILLER: &str = "0";

/// The faults after `first`, in the order of the text. `gloss` gains what the further readings learn.
pub fn later_faults(
    source: &str,
    first: &Fault,
    gloss: &mut Gloss,
    read: &dyn Fn(&str, &mut Reader) -> Option<Fault>,
) -> Vec<Fault> {
    let mut mended = Mended { source, text: source.into(), signs: Vec::new(), lines: Vec::new(), is_adrift: false };
    let (mut fault, mut found) = (first.clone(), Vec::<Fault>::new());
    for _ in 0..MOST_READINGS.min(MOST_BYTES / source.len().max(1)) {
        if !mended.take_out(&fault) {
            break;
        }
        let mut reader = Reader { budget: Budget::default().part(WORK_OF_ONE), gloss: Gloss::of(source) };
        let next = read(&mended.text, &mut reader);
        gloss.fill_in(&reader.gloss, |at| !mended.has_changed(Span::new(at, at + 1)));
        let Some(next) = next else { break };
        if mended.is_own(&next) {
            let at = found.partition_point(|known| known.span.start < next.span.start);
            found.insert(at, next.clone());
        }
        fault = next;
    }
    found
}

struct Mended<'a> {
    source: &'a str,
    text: String,
    /// What has been overwritten.
    signs: Vec<Span>,
    lines: Vec<Span>,
    /// Whether half a block is gone, so that its other half will look wrong.
    is_adrift: bool,
}

impl Mended<'_> {
    /// False if there is no getting past it.
    fn take_out(&mut self, fault: &Fault) -> bool {
        let Some(faulty) = self.source.get(fault.span.range()).filter(|_| fault.span.end > 0) else { return false };
        match fault.reach {
            Reach::Document => return false,
            Reach::Sign if !faulty.is_empty() && !faulty.contains('\n') && !self.has_changed(fault.span) => {
                self.text.replace_range(fault.span.range(), &FILLER.repeat(faulty.len()));
                self.signs.push(fault.span);
            }
            _ => {
                let span = statement(self.source, fault.span.start);
                let gone = &self.source[span.range()];
                self.is_adrift |=
                    gone.matches('{').count() != gone.matches('}').count() || fault.message.is(say::unclosed_block);
                let blank = String::from_iter(gone.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
                self.text.replace_range(span.range(), &blank);
                self.lines.push(span);
            }
        }
        true
    }

    fn has_changed(&self, span: Span) -> bool {
        self.signs.iter().chain(&self.lines).any(|changed| changed.start < span.end && span.start < changed.end)
    }

    /// Whether the text has this fault whatever was taken out of it.
    fn is_own(&self, fault: &Fault) -> bool {
        let Some(around) = self.source.get(fault.span.range()).map(|_| statement(self.source, fault.span.start)) else {
            return false;
        };
        let was_named = |name: &str| {
            self.lines.iter().any(|line| self.source[line.range()].contains(name.trim_end_matches(char::is_numeric)))
        };
        let message = &fault.message;
        let lacks_name =
            message.is(say::undefined) || message.is(say::not_in_production) || message.is(say::unknown_condition);
        let may_follow = lacks_name && matches!(message.argument(0), Some(Value::Code(name)) if was_named(name));
        let is_cut_short = self.lines.iter().any(|line| (around.start..around.end).contains(&line.start));
        let is_spoilt = match fault.reach {
            Reach::Sign => self.has_changed(fault.span) || is_cut_short,
            Reach::Line => self.has_changed(around),
            Reach::Document => true,
        };
        !(is_spoilt || may_follow || self.is_adrift)
    }
}

/// The line that holds `at`, and those below that go on from it: indented further, or with a bar in front.
fn statement(source: &str, at: usize) -> Span {
    let start = source[..at].rfind('\n').map_or(0, |end| end + 1);
    let mut lines = source[start..].split('\n');
    let first = lines.next().unwrap_or_default();
    let indent = |line: &str| line.len() - line.trim_start().len();
    let has_bar = |line: &str| line.trim_start().starts_with('|');
    let goes_on = |line: &&str| !has_bar(first) && (has_bar(line) || indent(line) > indent(first) + 1);
    Span::new(start, Span::of(lines.take_while(goes_on).last().unwrap_or(first), source).end)
}
