//! The symbol table, and the attribute that each token carries.

use super::keywords::Keyword;
use super::variety::{Variety, varieties};
use super::{Action, Lexeme, LexemeId, Rules, Scanner};
use crate::packed::Packed;
use crate::regular::PatternId;
use crate::{Budget, IndexVec, Limit, LimitPassed};

id! {
    /// A row of the symbol table.
    EntryId
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TableStyle {
    /// A row for each distinct lexeme of the tokens that have infinitely many.
    #[default]
    Lexemes,
    /// The same rows, each with the places of all its occurrences.
    Occurrences,
    /// A row for each token.
    Positions,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub lexeme: String,
    pub rule: PatternId,
    pub occurrences: Vec<LexemeId>,
}

/// The second half of `<name, attribute>`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attribute<'a> {
    /// The name says it all.
    None,
    /// Given by the rule.
    Fixed(&'a str),
    /// A pointer into the symbol table.
    Entry(EntryId),
    /// The lexeme itself, which tells the token's few lexemes apart.
    Lexeme,
}

pub struct SymbolTable {
    pub entries: IndexVec<EntryId, Entry>,
    pub entry_of: IndexVec<LexemeId, Option<EntryId>>,
    /// How many of the first entries are preloaded keywords.
    pub keywords: usize,
    varieties: IndexVec<PatternId, Variety>,
    style: TableStyle,
    /// The lexeme of each row, unless rows are by position.
    installed: Packed,
    row_count: usize,
}

impl SymbolTable {
    /// `scanner` has the keywords as rules; `preloaded` are those that the table holds from the start.
    pub fn new(
        scanner: &Scanner,
        preloaded: &[Keyword],
        text: &str,
        lexemes: &IndexVec<LexemeId, Lexeme>,
        style: TableStyle,
    ) -> SymbolTable {
        let mut table = SymbolTable::empty(scanner, preloaded, style);
        table.install(&scanner.rules, text, lexemes);
        table.list_entries(text, lexemes);
        table
    }

    /// Fills `entries`, once all the lexemes of a text have been installed together.
    pub fn list_entries(&mut self, text: &str, lexemes: &IndexVec<LexemeId, Lexeme>) {
        for ((id, lexeme), &entry) in lexemes.iter_enumerated().zip(&self.entry_of) {
            let Some((entry, rule)) = entry.zip(lexeme.rule) else { continue };
            if entry == self.entries.len() {
                self.entries.push(Entry { lexeme: text[lexeme.span.range()].into(), rule, occurrences: Vec::new() });
            }
            self.entries[entry].occurrences.push(id);
        }
    }

    pub fn row_count(&self) -> usize {
        self.row_count
    }

    /// For another pass over the same text, in which each lexeme gets the same row again.
    pub fn rewind(&mut self) {
        self.row_count = self.keywords;
    }

    /// With nothing but the keywords.
    pub fn empty(scanner: &Scanner, preloaded: &[Keyword], style: TableStyle) -> SymbolTable {
        let (mut entries, mut installed) = (IndexVec::new(), Packed::default());
        for keyword in preloaded.iter().filter(|_| style != TableStyle::Positions) {
            entries.push(Entry { lexeme: keyword.word.clone(), rule: keyword.rule, occurrences: Vec::new() });
            installed.insert(keyword.word.as_bytes());
        }
        let (keywords, varieties) = (entries.len(), varieties(scanner));
        SymbolTable { entries, entry_of: IndexVec::new(), keywords, varieties, style, installed, row_count: keywords }
    }

    /// Sets `entry_of` for the next lexemes of a text. New rows get their numbers, but are not listed in `entries`.
    pub fn install(&mut self, rules: &Rules, text: &str, lexemes: &IndexVec<LexemeId, Lexeme>) {
        let install = |lexeme: &Lexeme| {
            let rule = lexeme.rule.filter(|&rule| rules.list[rule].action.gives_token())?;
            let word = &text.as_bytes()[lexeme.span.range()];
            let (row, is_new) = match self.style {
                TableStyle::Positions => (self.row_count, true),
                _ if self.varieties[rule] == Variety::Infinite => self.installed.insert(word),
                _ if self.keywords == 0 => return None,
                _ => (self.installed.find(word).filter(|&row| row < self.keywords)?, false),
            };
            self.row_count += usize::from(is_new);
            Some(EntryId::new(row))
        };
        self.entry_of = lexemes.iter().map(install).collect();
    }

    /// For a text of any length: whether the table still fits in memory, and the numbers of its rows in an id.
    pub fn check_size(&self, budget: &Budget) -> Result<(), LimitPassed> {
        const BYTES_FOR_A_ROW: usize = 24;
        const MOST_ROWS: usize = 4_000_000_000;
        budget.check(Limit::Symbols, self.installed.byte_count() + BYTES_FOR_A_ROW * self.installed.len())?;
        if self.row_count > MOST_ROWS { Err(LimitPassed { limit: Limit::Cells, bound: MOST_ROWS }) } else { Ok(()) }
    }

    pub fn attribute<'a>(&self, rules: &'a Rules, rule: PatternId, lexeme: LexemeId) -> Attribute<'a> {
        match (&rules.list[rule].attribute, self.entry_of[lexeme].filter(|&entry| entry >= self.keywords)) {
            (Some(fixed), _) => Attribute::Fixed(fixed),
            (None, Some(entry)) => Attribute::Entry(entry),
            (None, None) if self.varieties[rule] == Variety::One || rules.list[rule].action == Action::Character => {
                Attribute::None
            }
            (None, None) => Attribute::Lexeme,
        }
    }
}
