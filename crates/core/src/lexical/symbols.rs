//! The symbol table, and the attribute that each token carries.

use rustc_hash::FxHashMap;

use super::variety::{Variety, varieties};
use super::{Action, Lexeme, LexemeId, Rules, Scanner};
use crate::IndexVec;
use crate::regular::PatternId;

id! {
    /// A row of the symbol table.
    EntryId
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TableStyle {
    /// A row for each distinct lexeme of the tokens that have infinitely many.
    #[default]
    Lexemes,
    /// A row for each token.
    Positions,
}

#[derive(Clone, Debug)]
pub struct Entry {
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
    varieties: IndexVec<PatternId, Variety>,
}

impl SymbolTable {
    pub fn new(
        rules: &Rules,
        scanner: &Scanner,
        text: &str,
        lexemes: &IndexVec<LexemeId, Lexeme>,
        style: TableStyle,
    ) -> SymbolTable {
        let varieties = varieties(&scanner.dfa, rules);
        let mut entries: IndexVec<EntryId, Entry> = IndexVec::new();
        let mut installed: FxHashMap<&str, EntryId> = FxHashMap::default();
        let install = |(id, lexeme): (LexemeId, &Lexeme)| {
            let rule = scanner.rule(lexeme).filter(|&rule| rules.0[rule].action == Action::Token)?;
            let mut new_entry = || entries.push(Entry { rule, occurrences: Vec::new() });
            let entry = match style {
                TableStyle::Positions => new_entry(),
                TableStyle::Lexemes if varieties[rule] != Variety::Infinite => return None,
                TableStyle::Lexemes => *installed.entry(&text[lexeme.span.range()]).or_insert_with(new_entry),
            };
            entries[entry].occurrences.push(id);
            Some(entry)
        };
        let entry_of = lexemes.iter_enumerated().map(install).collect();
        SymbolTable { entries, entry_of, varieties }
    }

    pub fn attribute<'a>(&self, rules: &'a Rules, rule: PatternId, lexeme: LexemeId) -> Attribute<'a> {
        match (&rules.0[rule].attribute, self.entry_of[lexeme]) {
            (Some(fixed), _) => Attribute::Fixed(fixed),
            (None, Some(entry)) => Attribute::Entry(entry),
            (None, None) if self.varieties[rule] == Variety::One => Attribute::None,
            (None, None) => Attribute::Lexeme,
        }
    }
}
