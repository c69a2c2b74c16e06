//! Translating the texts of a request.

use lextern_core::Span;
use lextern_notation::Fault;
use lextern_worksheet::imported::{Imported, Translation};
use lextern_worksheet::{
    Diagnostic, Kind, MOST_NOTES, NOTATION, Refusal, Request, Text, key, other_kind, other_tool, plain,
};

use crate::{Mapped, Notation, chapter, lesson, prepare, say};

/// A longer text that reads as code is nothing else.
const SHORT: usize = 2000;
/// The longest source that is searched for examples, or for another kind.
const LONGEST_SEARCHED: usize = 2_000_000;

/// By the choices of [`NOTATION`].
const NOTATIONS: [Notation; 11] = {
    use Notation::*;
    [Typed, Printed, Tuple, Dot, Mermaid, Tikz, Antlr, Abnf, W3c, Iso, Slashes]
};

/// The kind that a text looks like.
pub fn recognize(source: &str) -> Kind {
    crate::recognize(&plain::text(source, plain::Lookalikes::Plain))
}

pub fn translate(request: &Request) -> Result<Imported, Box<Refusal>> {
    let (kind, text, mut imported) = (request.kind, &request.source, Imported::default());
    let named = || NOTATION.choices.iter().map(|choice| choice.0).zip(NOTATIONS);
    let wanted = named().find(|&(name, _)| Some(name) == request.option(key::NOTATION)).map(|(_, notation)| notation);
    let source = prepare(kind, text, wanted);
    let is_surely_code = || {
        kind.is_code()
            && text.len() > SHORT
            && source.notation == Notation::Typed
            && crate::preparation::reads(kind, text)
    };
    if text.len() < LONGEST_SEARCHED && !text.trim().is_empty() && !is_surely_code() {
        let is_one_example = || match source.notation {
            Notation::Typed => source.trial(kind, text).is_ok(),
            Notation::Printed | Notation::Tuple => false,
            _ => !text.contains("```"),
        };
        let examples =
            chapter::of_page(text).filter(|examples| !examples.is_empty() && wanted.is_none() && !is_one_example());
        if let Some(examples) = examples {
            let fault = Fault::new(Span::default(), say::is_chapter(examples.len())).hint(say::hint_chapter());
            let examples = examples.into_iter().map(lesson::example).collect();
            return Err(Refusal { examples, ..Diagnostic::of_fault(text, fault).into() }.into());
        }
        imported.looks_like = crate::evident_kind(text);
    }
    let name = named().find(|&(_, notation)| notation == source.notation).map(|(name, _)| name);
    imported.notation = name.filter(|_| source.notation != Notation::Typed).map(|name| NOTATION.control(name));
    let inner_lexer = source.lexer.filter(|_| request.lexer.trim().is_empty());
    imported.translations.extend(inner_lexer.map(|lexer| translation(Text::Lexer, Text::Source, lexer)));
    add(&mut imported, request, Text::Source, source.text)?;
    // The worker that imports has no outline to say whether the view takes the other texts.
    let takes_all = lextern_worksheet::outline::tool(kind).is_none();
    if !request.other.trim().is_empty() && (takes_all || request.takes_other()) {
        let kind = *imported.other_kind.insert(other_kind(request, || recognize(&request.other)));
        add(&mut imported, request, Text::Other, prepare(kind, &request.other, None).text)?;
    }
    if !request.lexer.trim().is_empty() && (takes_all || request.takes_lexer()) {
        add(&mut imported, request, Text::Lexer, prepare(Kind::LEXER, &request.lexer, None).text)?;
    }
    Ok(imported)
}

fn translation(text: Text, from: Text, mapped: Mapped) -> Translation {
    Translation { text, from, translated: mapped.text.clone(), origin: Box::new(move |span| mapped.origin(span)) }
}

fn add(
    imported: &mut Imported,
    request: &Request,
    text: Text,
    prepared: Result<Option<Mapped>, Fault>,
) -> Result<(), Box<Refusal>> {
    let raw = request.text(text);
    let refuse = |fault: Fault| {
        let suggestion = imported
            .looks_like
            .filter(|_| text == Text::Source)
            .and_then(|likely| other_tool(request.kind, likely, true));
        let readings = Vec::from_iter(imported.notation.clone());
        Refusal { suggestion, readings, ..Diagnostic::of_fault(raw, fault).about(text).into() }
    };
    let Some(mut mapped) = prepared.map_err(refuse)? else { return Ok(()) };
    mapped.notes.sort_by_key(|note| note.span.start);
    let more = mapped.notes.len().saturating_sub(MOST_NOTES);
    let shown = mapped.notes.drain(..).take(MOST_NOTES).map(|note| Diagnostic::of_note(raw, note));
    let rest = (more > 0).then(|| Diagnostic::new(raw, Span::default(), (say::more_notes(more), None)));
    imported.notes.extend(shown.chain(rest).map(|note| note.about(text)));
    imported.translations.push(translation(text, text, mapped));
    Ok(())
}
