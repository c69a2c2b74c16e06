//! A request's texts as they were pasted, the texts that readers get of them, and the way back for notes and errors.

use std::borrow::Cow;

use lextern_core::Span;
use lextern_core::notation::{Cause, Fault, Note};
use lextern_core::reading::{self, Mapped, Notation, Prepared};

use super::{Example, Outcome, Sheet, Widget};
use crate::request::plain;
use crate::request::setting::{NOTATION, OTHER_KIND};
use crate::wording::{Diagnostic, Remedy, Text};
use crate::{Key, Kind, Request, say};

/// The kind that a text looks like.
pub fn recognize(source: &str) -> Kind {
    reading::recognize(&plain::text(source, plain::Lookalikes::Plain)).into()
}

/// The kind of the second document.
fn other_kind(request: &Request) -> Kind {
    if request.kind == Kind::Transducer {
        return Kind::Transducer;
    }
    let recognized = || Some(recognize(&request.other)).filter(|kind| matches!(kind, Kind::Automaton | Kind::Grammar));
    request.option(Key::OtherKind).and_then(|name| OTHER_KIND.named(name)).or_else(recognized).unwrap_or(Kind::Regex)
}

#[derive(Default)]
pub struct Pasted {
    /// Each text that is not taken as typed, with the one that it was made from.
    rewritten: Vec<(Text, Text, Mapped)>,
    fault: Option<(Text, Fault)>,
    /// The notation of the source, and those that were tried.
    notation: Option<(Notation, Vec<Notation>)>,
    likelier: Option<Notation>,
    pub other_kind: Option<Kind>,
    /// The kind that the source looks like.
    looks_like: Option<Kind>,
    pub examples: Vec<Example>,
}

impl Pasted {
    pub fn of(request: &Request, takes_other: bool, takes_lexer: bool) -> Pasted {
        let (kind, mut pasted) = (request.kind.to_core(), Pasted::default());
        let wanted = request.option(Key::Notation).and_then(|name| NOTATION.named(name));
        let mut source = reading::prepare(kind, &request.source, wanted);
        let is_own = reading::is_plainly_own(kind, &request.source) || request.source.trim().is_empty();
        let is_typed = source.notation == Notation::Typed;
        if !is_own && request.source.len() < 2_000_000 {
            let is_one = || {
                is_typed && source.trial(kind, &request.source).is_ok()
                    || !matches!(source.notation, Notation::Typed | Notation::Printed | Notation::Tuple)
                        && !request.source.contains("```")
            };
            let examples = reading::chapter::of_page(&request.source).filter(|_| wanted.is_none() && !is_one());
            pasted.examples = examples.into_iter().flatten().map(Example::from).collect();
            pasted.looks_like =
                pasted.examples.is_empty().then(|| reading::evident_kind(&request.source)).flatten().map(Kind::from);
        }
        if !pasted.examples.is_empty() {
            pasted.fault = Some((Text::Source, Cause::Chapter { count: pasted.examples.len() }.at(Span::default())));
            return pasted;
        }
        let is_worth_showing = !is_typed || wanted.is_some();
        pasted.notation =
            (is_worth_showing && !source.choices.is_empty()).then(|| (source.notation, source.choices.clone()));
        pasted.likelier = source.likelier;
        let own_lexer = source.lexer.take().filter(|_| request.lexer.trim().is_empty());
        pasted.rewritten.extend(own_lexer.map(|lexer| (Text::Lexer, Text::Source, lexer)));
        pasted.add(Text::Source, source);
        if takes_other {
            let kind = *pasted.other_kind.insert(other_kind(request));
            pasted.add(Text::Other, reading::prepare(kind.to_core(), &request.other, None));
        }
        if !request.lexer.trim().is_empty() && takes_lexer {
            pasted.add(Text::Lexer, reading::prepare(reading::Kind::Lexer, &request.lexer, None));
        }
        pasted
    }

    fn add(&mut self, text: Text, prepared: Prepared) {
        match prepared.text {
            Ok(mapped) => self.rewritten.extend(mapped.map(|mapped| (text, text, mapped))),
            Err(fault) => _ = self.fault.get_or_insert((text, fault)),
        }
    }

    /// `request` with the texts that readers get.
    pub fn request<'a>(&self, request: &'a Request) -> Cow<'a, Request> {
        let mut request = Cow::Borrowed(request);
        for (text, _, mapped) in &self.rewritten {
            let Request { source, other, lexer, .. } = request.to_mut();
            [source, other, lexer][*text as usize].clone_from(&mapped.text);
        }
        request
    }

    /// The text that a place in a reader's `text` is in, and the place there.
    pub fn origin(&self, text: Text, span: Span) -> (Text, Span) {
        self.mapped(text).map_or((text, span), |(origin, mapped)| (origin, mapped.origin(span)))
    }

    /// The text that a reader's `text` was made from, and how, unless it is taken as typed.
    pub(super) fn mapped(&self, text: Text) -> Option<(Text, &Mapped)> {
        self.rewritten.iter().find(|own| own.0 == text).map(|own| (own.1, &own.2))
    }

    /// Says how the texts were taken, or why one could not be.
    pub fn report(&self, sheet: &mut Sheet) -> Outcome {
        if let Some((notation, choices)) = &self.notation {
            sheet.worksheet.is_rewritten = *notation != Notation::Typed;
            sheet.read_as(&NOTATION, Some(*notation));
            if let Some(control) = sheet.worksheet.readings.last_mut() {
                control.choices.retain(|choice| NOTATION.named(&choice.0).is_some_and(|own| choices.contains(&own)));
                control.widget = Widget::List;
            }
        }
        sheet.worksheet.own_lexer = self.rewritten.iter().find(|own| own.0 != own.1).map(|own| own.2.text.clone());
        for (_, text, mapped) in self.rewritten.iter().filter(|own| own.0 == own.1) {
            let mut notes: Vec<Note> = mapped.notes.clone();
            tiny_sort::stable::sort_by_key(&mut notes, |note| note.span.start);
            sheet.add_pasted_notes(*text, notes);
        }
        let Some((text, fault)) = &self.fault else { return Ok(()) };
        sheet.text = *text;
        Err(fault.clone())
    }

    /// The error, if a text never reached its reader.
    pub fn error(&self, pasted: &Request) -> Option<Diagnostic> {
        let (text, fault) = self.fault.clone()?;
        Some(Diagnostic::of_fault(pasted.text(text), fault).about(text))
    }

    /// The likelier way to read the source: in another notation, or in another tool.
    pub fn suggestion(&self, kind: Kind, has_failed: bool) -> Option<Diagnostic> {
        // Definitions serve several tools, and a grammar is a definition with no rules yet.
        let is_at_home = |own: Kind| match own {
            _ if own == kind => true,
            Kind::Regex | Kind::Lexer => !has_failed,
            // Outputs are beyond the other tools, so what reads as a transducer is one.
            _ if kind == Kind::Transducer => !has_failed,
            Kind::Grammar => kind == Kind::Attributes,
            _ => false,
        };
        let (message, remedy) = match (self.likelier, self.looks_like.filter(|&own| !is_at_home(own))) {
            (Some(notation), _) => {
                let name = || NOTATION.choice(notation).2();
                (say::likelier_notation(name()), (say::remedy_notation(name()), Remedy::Option(Key::Notation, None)))
            }
            (_, Some(own)) => (say::other_tool(own.title()), (say::remedy_tool(own.title()), Remedy::Tool(own))),
            _ => return None,
        };
        Some(Diagnostic { remedy: Some(remedy), ..Diagnostic::new("", Span::default(), (message, None)) })
    }
}
