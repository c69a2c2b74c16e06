//! Scans a text that arrives in pieces, and holds only a window of it.

use super::repairs::REACH;
use super::scanner::Cursor;
use super::{Context, Lexeme, Scanner};
use crate::{Budget, Limit, LimitPassed};

/// The most lexemes in a batch.
const BATCH: usize = 2048;
/// Each byte of the text pays for this much work, so that its length alone never passes the limit.
const WORK_FOR_A_BYTE: usize = 8;

pub struct Window {
    text: String,
    is_last: bool,
    cursor: Cursor,
    /// Found and not yet handed out, since the last may be a run of errors that goes on.
    lexemes: Vec<Lexeme>,
}

/// Lexemes that follow those of the batch before, in a text that begins with the first of them.
pub struct Batch<'a> {
    /// It goes on far enough after them to look for repairs.
    pub text: &'a str,
    pub lexemes: Vec<Lexeme>,
}

impl Default for Window {
    fn default() -> Window {
        let cursor = Cursor::new(Context::START, Limit::Lexeme);
        Window { text: String::new(), is_last: false, cursor, lexemes: Vec::new() }
    }
}

impl Window {
    /// The next lexemes, or `None` after the last. `read` appends a piece of the text, and says whether more may come.
    ///
    /// No batch but the first begins with an error, so each error comes with the lexeme before it.
    pub fn next_batch(
        &mut self,
        scanner: &Scanner,
        read: &mut dyn FnMut(&mut String) -> bool,
        budget: &mut Budget,
    ) -> Result<Option<Batch<'_>>, LimitPassed> {
        while !self.cursor.is_done && self.lexemes.len() < BATCH {
            let horizon = if self.is_last { usize::MAX } else { self.text.len().saturating_sub(REACH) };
            let (lexemes, room) = (&mut self.lexemes, budget.clone());
            scanner.scan_window(&self.text, horizon, &mut self.cursor, budget, |lexeme| {
                lexeme.add_to(lexemes);
                let start = lexemes.last().map_or(0, |last| last.span.start);
                room.check(Limit::Lexeme, lexeme.reached.max(lexeme.span.end) - start)?;
                Ok(lexemes.len() < BATCH)
            })?;
            if self.ready() > 0 {
                break;
            } else if !self.cursor.is_done && !self.is_last {
                self.slide(read, budget)?;
            }
        }
        let (start, count) = (self.lexemes.first().map_or(0, |first| first.span.start), self.ready());
        let lexemes = Vec::from_iter(self.lexemes.drain(..count).map(|lexeme| lexeme.moved_back(start)));
        let text = |last: &Lexeme| &self.text[start..self.text.ceil_char_boundary(start + last.span.end + REACH)];
        Ok(lexemes.last().map(text).map(|text| Batch { text, lexemes }))
    }

    /// How many lexemes can be handed out: those before the last that is no error.
    fn ready(&self) -> usize {
        match self.cursor.is_done {
            true => self.lexemes.len(),
            false => self.lexemes.iter().rposition(|lexeme| lexeme.rule.is_some()).unwrap_or(0),
        }
    }

    /// Drops what has been handed out, and reads on.
    fn slide(&mut self, read: &mut dyn FnMut(&mut String) -> bool, budget: &mut Budget) -> Result<(), LimitPassed> {
        let unfinished = self.text.len() - self.cursor.begin;
        budget.check(Limit::Lexeme, unfinished.saturating_sub(REACH))?;
        // The character before a lexeme says whether it begins a line.
        let kept = self.lexemes.first().map_or(self.cursor.begin, |first| first.span.start);
        let dropped = self.text.floor_char_boundary(kept.saturating_sub(1));
        self.text.drain(..dropped);
        self.lexemes.iter_mut().for_each(|lexeme| *lexeme = lexeme.moved_back(dropped));
        (self.cursor.base, self.cursor.begin) = (self.cursor.base + dropped, self.cursor.begin - dropped);
        budget.forgive(WORK_FOR_A_BYTE * dropped);
        // The unfinished lexeme is scanned again, which stays linear if it doubles each time.
        let wanted = self.text.len() + unfinished.saturating_sub(REACH);
        while !self.is_last && self.text.len() <= wanted {
            self.is_last = !read(&mut self.text);
        }
        Ok(())
    }
}
