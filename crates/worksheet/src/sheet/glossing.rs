//! What an editor is told of its text: what each piece was read as, every error, and where each thing was written.

use lextern_core::notation::{Fault, later_faults};
use lextern_core::{Budget, Gloss, Sense, Span};

use super::{Markup, Sheet, Thing};
use crate::wording::{Diagnostic, Text};

/// An editor shows a longer text plain.
pub const LONGEST_GLOSSED: usize = 60_000;

/// What any reader costs.
const WORK_FOR_A_BYTE: usize = 32;

/// In the bytes of the texts as they were pasted.
#[derive(Default)]
pub(crate) struct Glosses {
    texts: [Gloss; 3],
    places: Vec<(Span, Thing)>,
    pub later: Vec<Diagnostic>,
}

impl Sheet<'_> {
    /// Runs `reader` on the text that is being read.
    pub(crate) fn read<T>(&mut self, reader: impl Fn(&str, &mut Budget) -> Result<T, Fault>) -> Result<T, Fault> {
        let source = self.request.text(self.text);
        self.budget.spend(source.len().saturating_mul(WORK_FOR_A_BYTE))?;
        if self.is_glossing() {
            self.budget.gloss = Gloss::of(source);
        }
        let result = reader(source, &mut self.budget);
        self.keep_gloss(result.as_ref().err(), &|text, budget| reader(text, budget).err());
        result
    }

    fn is_glossing(&self) -> bool {
        let pasted = self.origins.0.text(self.origins.1.origin(self.text, Span::default()).0);
        self.glosses.is_some() && pasted.len().max(self.request.text(self.text).len()) <= LONGEST_GLOSSED
    }

    fn keep_gloss(&mut self, fault: Option<&Fault>, reader: &dyn Fn(&str, &mut Budget) -> Option<Fault>) {
        let (source, mut own) = (self.request.text(self.text), std::mem::take(&mut self.budget.gloss));
        let later = fault.filter(|_| own.is_wanted()).map(|first| later_faults(source, first, &mut own, reader));
        let later = Vec::from_iter(later.into_iter().flatten().map(|fault| self.diagnostic(fault)));
        let Some(glosses) = self.glosses.as_mut().filter(|_| own.is_wanted()) else { return };
        glosses.later = later;
        let Some((origin, mapped)) = self.origins.1.mapped(self.text) else {
            glosses.texts[self.text as usize] = own;
            return;
        };
        let (pasted, first) = (self.origins.0.text(origin), &mut glosses.texts[origin as usize]);
        if !first.is_wanted() {
            *first = Gloss::of(pasted);
            first.paint(Span::new(0, pasted.len()), Sense::Ignored);
        }
        mapped.paint_origins(&own, first);
    }

    /// Says where in the source each thing was written.
    pub(crate) fn cite(&mut self, places: &mut dyn Iterator<Item = (Span, Thing)>) {
        let (pasted, is_wanted) = (self.origins.1, self.text == Text::Source && self.is_glossing());
        let written = places.filter(|(span, _)| span.start < span.end);
        if let Some(glosses) = self.glosses.as_mut().filter(|_| is_wanted) {
            glosses.places.extend(written.map(|(span, thing)| (pasted.origin(Text::Source, span).1, thing)));
        }
    }

    /// For a view that numbers anew what the source holds.
    pub(crate) fn cite_nothing(&mut self) {
        self.glosses.iter_mut().for_each(|glosses| glosses.places.clear());
    }

    pub(super) fn markup(&self) -> [Markup; 3] {
        let Some(Glosses { texts, places, .. }) = &self.glosses else { return Default::default() };
        [Text::Source, Text::Other, Text::Lexer].map(|text| {
            let runs = texts[text as usize].runs(self.origins.0.text(text));
            let places = places.iter().filter(|_| text == Text::Source);
            Markup {
                senses: runs.into_iter().map(|(span, sense)| (span.range(), sense.into())).collect(),
                places: places.map(|(span, thing)| (span.range(), *thing)).collect(),
            }
        })
    }
}
