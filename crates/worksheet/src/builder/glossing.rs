//! What an editor is told of its text: what each piece was read as, every error, and where each thing was written.

use lextern_core::Span;
use lextern_notation::{Fault, Gloss, Reader, later_faults};

use crate::{Builder, Diagnostic, Markup, Text, Thing};

/// An editor shows a longer text plain.
pub const LONGEST_GLOSSED: usize = 60_000;

/// What any reader costs.
const WORK_FOR_A_BYTE: usize = 32;

#[derive(Default)]
pub struct Glosses {
    texts: [Gloss; 3],
    places: Vec<(Span, Thing)>,
    pub later: Vec<Diagnostic>,
}

impl Builder<'_> {
    /// Runs `read` on the text that is being read.
    pub fn read<T>(&mut self, read: impl Fn(&str, &mut Reader) -> Result<T, Fault>) -> Result<T, Fault> {
        let source = self.request.text(self.text);
        self.budget.spend(source.len().saturating_mul(WORK_FOR_A_BYTE))?;
        let gloss = if self.is_glossing() { Gloss::of(source) } else { Gloss::default() };
        let mut reader = Reader { budget: std::mem::take(&mut self.budget), gloss };
        let result = read(source, &mut reader);
        self.budget = reader.budget;
        self.keep_gloss(reader.gloss, result.as_ref().err(), &|text, reader| read(text, reader).err());
        result
    }

    fn is_glossing(&self) -> bool {
        self.glosses.is_some() && self.request.text(self.text).len() <= LONGEST_GLOSSED
    }

    fn keep_gloss(
        &mut self,
        mut gloss: Gloss,
        fault: Option<&Fault>,
        read: &dyn Fn(&str, &mut Reader) -> Option<Fault>,
    ) {
        let source = self.request.text(self.text);
        let later = fault.filter(|_| gloss.is_wanted()).map(|first| later_faults(source, first, &mut gloss, read));
        let later = Vec::from_iter(later.into_iter().flatten().map(|fault| self.diagnostic(fault)));
        let Some(glosses) = self.glosses.as_mut().filter(|_| gloss.is_wanted()) else { return };
        (glosses.later, glosses.texts[self.text as usize]) = (later, gloss);
    }

    /// Says where in the source each thing was written.
    pub fn cite(&mut self, places: &mut dyn Iterator<Item = (Span, Thing)>) {
        let is_wanted = self.text == Text::Source && self.is_glossing();
        let written = places.filter(|(span, _)| span.start < span.end);
        if let Some(glosses) = self.glosses.as_mut().filter(|_| is_wanted) {
            glosses.places.extend(written);
        }
    }

    /// For a view that numbers anew what the source holds.
    pub fn cite_nothing(&mut self) {
        self.glosses.iter_mut().for_each(|glosses| glosses.places.clear());
    }

    pub(super) fn markup(&self) -> [Markup; 3] {
        let Some(Glosses { texts, places, .. }) = &self.glosses else { return Default::default() };
        [Text::Source, Text::Other, Text::Lexer].map(|text| {
            let runs = texts[text as usize].runs(self.request.text(text));
            let places = places.iter().filter(|_| text == Text::Source);
            Markup {
                senses: runs.into_iter().map(|(span, sense)| (span.range(), sense)).collect(),
                places: places.map(|(span, thing)| (span.range(), *thing)).collect(),
            }
        })
    }
}
