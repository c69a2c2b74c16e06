//! Yacc and bison files. Code is passed over, and so is every directive that does not bear on the grammar.

mod build;
mod file;
mod print;
mod words;

use lextern_core::{Interner, Span};
pub use print::print;
use words::{Word, Written};

use crate::grammar::GrammarDocument;
use crate::text::lines;
use crate::titles::titles;
use crate::{Fault, Gloss, Note, Reader, Sense, say};

/// Whether a line begins with `%%`.
pub fn is_yacc(source: &str) -> bool {
    source.contains("%%")
        && lines(source).any(|mut line| {
            line.skip_spaces();
            line.sees("%%")
        })
}

pub(super) fn read(source: &str, start: Option<&str>, reader: &mut Reader) -> Result<GrammarDocument, Fault> {
    let titles = titles(source, |line| line.rest().contains("/*"));
    let words = words::words(source, titles.last().map_or(0, |last| last.end))?;
    // Each word is held several times over before any construction counts it.
    reader.budget.spend(16 * words.len())?;
    let mut file = file::File::read(&words, source)?;
    if reader.gloss.is_wanted() {
        paint(source, &words, &file, &mut reader.gloss);
    }
    file.start = start.map(|name| (name, Default::default())).or(file.start);
    let mut document = build::document(&file, &mut reader.budget)?;
    document.notes.splice(..0, titles.into_iter().map(|span| Note::new(span, say::title_skipped())));
    Ok(document)
}

fn paint(source: &str, words: &[(Word, Span)], file: &file::File, gloss: &mut Gloss) {
    let heads: Interner<&str> = file.rules.iter().map(|rule| rule.head.0).collect();
    gloss.pass_over(source, source);
    for (word, span) in words {
        let sense = match word {
            Word::Symbol(Written::Name(name)) if heads.contains(name) => Sense::Nonterminal,
            Word::Symbol(_) => Sense::Terminal,
            Word::Code => Sense::Comment,
            _ => Sense::Operator,
        };
        gloss.paint(*span, sense);
    }
}
