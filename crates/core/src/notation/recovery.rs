//! A reader stops at its first fault. The later ones are found by reading again with each fault out of the way.
//!
//! Every byte keeps its place: a faulty sign is overwritten with an operand, and a faulty line with spaces. What is
//! then missing, such as the start state or a definition, is no fault of the text, and is not reported.

use super::{Cause, Fault, Feature};
use crate::{Budget, Gloss, Span};

const MOST_READINGS: usize = 20;
/// Of all the readings together.
const MOST_BYTES: usize = 300_000;
const WORK_OF_ONE: usize = 1_000_000;
/// An operand in every notation, and a name in none.
const FILLER: &str = "0";

/// How much of the text a fault spoils.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    Sign,
    Line,
    /// It is about the whole, and may well come of what was taken out.
    Document,
}

fn reach(cause: &Cause) -> Reach {
    use Cause::*;
    match cause {
        Unsupported(Feature::LookAround) => Reach::Line,
        Unclosed { .. } | Unopened { .. } | MissingOperand { .. } | NothingToRepeat { .. } => Reach::Sign,
        BackwardRange { .. } | BadCount | BadEscape { .. } | Unsupported(_) | Undefined { .. } => Reach::Sign,
        LongLabel { .. } | UnknownCommand { .. } => Reach::Sign,
        BadEllipsis | DefinedTwice { .. } | Circular { .. } | EmptyDefinition { .. } | SecondExpression => Reach::Line,
        NotARule | NotADefinition | SpaceInPattern | ActionNeedsSpace | BadFlags | ClassWanted => Reach::Line,
        MisplacedSlash | UnknownCondition { .. } | UnclosedBlock { .. } | Unexpected { .. } => Reach::Line,
        NotAProduction | MissingHead | NotContextFree { .. } | SecondArrow { .. } | ProductionTwice => Reach::Line,
        RuleUnexpected { .. } | RuleUnfinished | NotAStatement | BranchesDiffer | ArgumentCount { .. } => Reach::Line,
        NotInProduction { .. } | AttributeTwice { .. } | LeftUndefined { .. } => Reach::Line,
        NotAnEdge | MissingLabel | SeveralStarts | BadPlacement | ForeignHeader | CellWithoutColumn => Reach::Line,
        BadTransducerLabel | BadPushdownLabel | BadAcceptance | OneSymbolWanted | BadTuringLabel | TapeCount { .. } => {
            Reach::Line
        }
        _ => Reach::Document,
    }
}

/// The faults after `first`, in the order of the text. `gloss` gains what the further readings learn.
pub fn later_faults(
    source: &str,
    first: &Fault,
    gloss: &mut Gloss,
    read: &dyn Fn(&str, &mut Budget) -> Option<Fault>,
) -> Vec<Fault> {
    let mut mended = Mended { source, text: source.into(), signs: Vec::new(), lines: Vec::new(), is_adrift: false };
    let (mut fault, mut found) = (first.clone(), Vec::<Fault>::new());
    for _ in 0..MOST_READINGS.min(MOST_BYTES / source.len().max(1)) {
        if !mended.take_out(&fault) {
            break;
        }
        let mut budget = Budget::default().part(WORK_OF_ONE);
        budget.gloss = Gloss::of(source);
        let next = read(&mended.text, &mut budget);
        gloss.fill_in(&budget.gloss, |at| !mended.has_changed(Span::new(at, at + 1)));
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
        let Some(own) = self.source.get(fault.span.range()).filter(|_| fault.span.end > 0) else { return false };
        match reach(&fault.cause) {
            Reach::Document => return false,
            Reach::Sign if !own.is_empty() && !own.contains('\n') && !self.has_changed(fault.span) => {
                self.text.replace_range(fault.span.range(), &FILLER.repeat(own.len()));
                self.signs.push(fault.span);
            }
            _ => {
                let span = statement(self.source, fault.span.start);
                let gone = &self.source[span.range()];
                self.is_adrift |= gone.matches('{').count() != gone.matches('}').count()
                    || matches!(fault.cause, Cause::UnclosedBlock { .. });
                let blank = String::from_iter(gone.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
                self.text.replace_range(span.range(), &blank);
                self.lines.push(span);
            }
        }
        true
    }

    fn has_changed(&self, span: Span) -> bool {
        self.signs.iter().chain(&self.lines).any(|own| own.start < span.end && span.start < own.end)
    }

    /// Whether the text has this fault whatever was taken out of it.
    fn is_own(&self, fault: &Fault) -> bool {
        let Some(own) = self.source.get(fault.span.range()).map(|_| statement(self.source, fault.span.start)) else {
            return false;
        };
        let was_named = |name: &str| {
            self.lines.iter().any(|line| self.source[line.range()].contains(name.trim_end_matches(char::is_numeric)))
        };
        let may_follow = match &fault.cause {
            Cause::Undefined { name } | Cause::NotInProduction { name } | Cause::UnknownCondition { name } => {
                was_named(name)
            }
            _ => false,
        };
        let is_cut_short = self.lines.iter().any(|line| (own.start..own.end).contains(&line.start));
        let is_spoilt = match reach(&fault.cause) {
            Reach::Sign => self.has_changed(fault.span) || is_cut_short,
            Reach::Line => self.has_changed(own),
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
