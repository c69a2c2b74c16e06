//! Tries each notation that could apply, and keeps the one with the fewest signs of a wrong reading.

use super::foreign::{self, Claim, Translation};
use super::glance::is_plainly_own;
use super::words::could_be_printed;
use super::wrapping::{self, latex, markdown};
use super::{Kind, Mapped, Notation, litter, signs};
use crate::notation::{self, Cause, Fault, Note, Remark};
use crate::{Budget, Span};

const FOREIGN: [Notation; 9] = [
    Notation::Tuple,
    Notation::Dot,
    Notation::Mermaid,
    Notation::Tikz,
    Notation::Antlr,
    Notation::Abnf,
    Notation::W3c,
    Notation::Iso,
    Notation::Slashes,
];

/// What a reading costs, beside one for each sign and for each mend that it passes over.
const MOST_SIGNS: usize = 4;
const FAILURE: usize = 5;
/// Ignoring plain evidence is worse than failing, or an unknown command would be read as letters.
const AGAINST_EVIDENCE: usize = 10;

pub struct Prepared {
    pub notation: Notation,
    /// The notations that were tried.
    pub choices: Vec<Notation>,
    /// `None` if the text is taken as typed.
    pub text: Result<Option<Mapped>, Fault>,
    /// The token rules that a grammar came with.
    pub lexer: Option<Mapped>,
    /// The notation that was passed over for the one that was asked for, though it reads better.
    pub likelier: Option<Notation>,
}

pub(super) struct Candidate {
    notation: Notation,
    translation: Result<Translation, Fault>,
    cost: usize,
    has_failed: bool,
}

pub fn prepare(kind: Kind, source: &str, wanted: Option<Notation>) -> Prepared {
    let typed =
        || Prepared { notation: Notation::Typed, choices: Vec::new(), text: Ok(None), lexer: None, likelier: None };
    if !could_be_printed(source) || is_plainly_own(kind, source) {
        return typed();
    }
    let mut candidates = candidates(kind, source, wanted);
    if candidates.is_empty() {
        return typed();
    }
    let choices = Vec::from_iter(candidates.iter().map(|candidate| candidate.notation));
    // Of two failures, the later one knows more about the text.
    let order = |&at: &usize| (candidates[at].cost, if candidates[at].has_failed { usize::MAX - at } else { at });
    let best = (0..candidates.len()).min_by_key(order).unwrap_or(0);
    let chosen = choices.iter().position(|&notation| Some(notation) == wanted).unwrap_or(best);
    let likelier =
        (!candidates[best].has_failed && candidates[best].cost < candidates[chosen].cost).then_some(choices[best]);
    let Candidate { notation, translation, .. } = candidates.swap_remove(chosen);
    let (text, lexer) = match translation {
        Ok(Translation { text, lexer }) => (Ok(Some(text).filter(|_| notation != Notation::Typed)), lexer),
        Err(fault) => (Err(fault), None),
    };
    Prepared { notation, choices, text, lexer, likelier }
}

/// In the order of [`Notation`]. There are none if only the text as typed is possible.
pub(super) fn candidates(kind: Kind, source: &str, wanted: Option<Notation>) -> Vec<Candidate> {
    let code = markdown::fences(source);
    let is_code = notation::yacc::is_yacc(&code.text);
    let page = if is_code { Ok(code.clone()) } else { wrapping::unwrap(&code, kind) };
    let is_latex = !is_code && latex::is_latex(&code.text, kind);
    let known = |text: Mapped| {
        if is_latex {
            latex::refuse_unknown(&text.text, kind).map_err(|fault| text.restored(fault)).map(|()| text)
        } else {
            Ok(text)
        }
    };

    let (mut found, mut is_claimed) = (Vec::new(), false);
    for notation in FOREIGN {
        let Some(text) = (if foreign::is_code(notation) { Some(&code) } else { page.as_ref().ok() }) else { continue };
        let claim = foreign::claim(notation, &text.text, kind);
        let Some(claim) =
            claim.or((wanted == Some(notation) && foreign::applies(notation, kind)).then_some(Claim::Possible))
        else {
            continue;
        };
        let translation =
            foreign::translate(notation, &text.text, kind).map_err(|fault| text.restored(fault)).and_then(|own| {
                let own_text = text.followed_by(own.text);
                let lexer = own.lexer.map(|lexer| text.followed_by(lexer));
                Ok(Translation { text: if foreign::is_code(notation) { own_text } else { known(own_text)? }, lexer })
            });
        let (mut candidate, _) = judged(notation, translation, kind);
        if claim == Claim::Certain || !candidate.has_failed || wanted == Some(notation) {
            is_claimed |= claim == Claim::Certain;
            candidate.cost += usize::from(claim == Claim::Possible && candidate.has_failed);
            found.push(candidate);
        }
    }
    let is_wrapped = !page.as_ref().is_ok_and(|page| page.text == source);
    let printed = page.and_then(|page| page.then(|text| litter::sweep(text, kind))).and_then(known);
    let is_changed = !printed.as_ref().is_ok_and(|printed| printed.text == source);
    if found.is_empty() && !is_changed {
        return found;
    }

    let others = if is_claimed { AGAINST_EVIDENCE } else { usize::from(!found.is_empty()) };
    let mends = printed.as_ref().map_or(0, |printed| printed.notes.len());
    let (mut typed, skipped) = judged(Notation::Typed, Ok(Mapped::same(source).into()), kind);
    let is_evident = is_latex || code.text != source;
    typed.cost += others
        + if is_evident {
            AGAINST_EVIDENCE
        } else {
            (usize::from(is_wrapped) + mends.saturating_sub(skipped)).min(MOST_SIGNS)
        };
    found.insert(0, typed);
    if is_changed {
        let (printed, _) = judged(Notation::Printed, printed.map(Translation::from), kind);
        found.push(Candidate { cost: printed.cost + others, ..printed });
    }
    found
}

/// Also returns how many lines the reader itself has left out.
fn judged(notation: Notation, translation: Result<Translation, Fault>, kind: Kind) -> (Candidate, usize) {
    let notes = match translation.as_ref().map(|own| trial(kind, &own.text.text)) {
        Ok(Ok(notes)) => Some(notes),
        // The real reading may have a higher limit.
        Ok(Err(Fault { cause: Cause::Limit(_), .. })) => Some(Vec::new()),
        _ => None,
    };
    let count =
        |is_counted: fn(&Remark) -> bool| notes.iter().flatten().filter(|note| is_counted(&note.remark)).count();
    let skipped = count(|remark| matches!(remark, Remark::TitleSkipped | Remark::LineSkipped | Remark::LeftOut { .. }));
    let cost = if notes.is_some() { count(signs::is_sign).min(MOST_SIGNS) } else { FAILURE };
    (Candidate { notation, translation, cost, has_failed: notes.is_none() }, skipped)
}

/// Reads a text with no options, for its notes and its signs.
pub(super) fn trial(kind: Kind, source: &str) -> Result<Vec<Note>, Fault> {
    let budget = &mut Budget::default().part(2_000_000);
    let (notes, signs) =
        match kind {
            Kind::Regex => notation::regex::read(source, Default::default(), budget)
                .map(|own| (own.notes, signs::of_expressions(source))),
            Kind::Lexer => notation::lexer::read(source, Default::default(), budget).map(|own| (own.notes, Vec::new())),
            Kind::Grammar => notation::grammar::read_any(source, &Default::default(), budget).map(|own| match own {
                notation::grammar::Any::ContextFree(own) => (signs::of_grammar(&own.grammar, source), own.notes),
                notation::grammar::Any::Unrestricted(own) => (Vec::new(), own.notes),
            }),
            Kind::Transducer => notation::transducer::read(source, budget)
                .map(|own| (own.notes, signs::of_states(&own.machine.states, source))),
            Kind::Attributes => notation::attributes::read(source, &Default::default(), budget)
                .map(|own| (own.grammar.notes, Vec::new())),
            Kind::Automaton => notation::automaton::read(source, None, budget)
                .map(|own| (own.notes, signs::of_states(&own.states, source))),
            Kind::Pda => notation::pda::read(source, None, None, budget)
                .map(|own| (own.notes, signs::of_states(&own.pda.states, source))),
            Kind::Turing => notation::turing::read(source, budget)
                .map(|own| (own.notes, signs::of_states(&own.machine.states, source))),
        }?;
    Ok([notes, signs].concat())
}

impl Prepared {
    /// The text that the reader gets, with what reading it gives.
    pub fn trial<'a>(&'a self, kind: Kind, source: &'a str) -> Result<(&'a str, Vec<Note>), Fault> {
        let text = self.text.as_ref().map_err(Fault::clone)?.as_ref();
        let own = text.map_or(source, |text| &text.text);
        let notes = text.iter().flat_map(|text| text.notes.clone()).map(|note| note.remark.at(Span::default()));
        Ok((own, notes.chain(trial(kind, own)?).collect()))
    }
}
