//! The symbol table, and the attribute that each token carries.

use rustc_hash::FxHashMap;

use super::keywords::Keyword;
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
        let varieties = varieties(scanner);
        let preloaded = preloaded.iter().filter(|_| style != TableStyle::Positions);
        let mut entries: IndexVec<EntryId, Entry> = preloaded
            .clone()
            .map(|keyword| Entry { lexeme: keyword.word.clone(), rule: keyword.rule, occurrences: Vec::new() })
            .collect();
        let mut installed: FxHashMap<&str, EntryId> =
            preloaded.map(|keyword| keyword.word.as_str()).zip(entries.indices()).collect();
        let keywords = entries.len();
        let install = |(id, lexeme): (LexemeId, &Lexeme)| {
            let (rule, word) = (
                lexeme.rule.filter(|&rule| scanner.rules.list[rule].action.gives_token())?,
                &text[lexeme.span.range()],
            );
            let mut new_entry = || entries.push(Entry { lexeme: word.into(), rule, occurrences: Vec::new() });
            let entry = match style {
                TableStyle::Positions => new_entry(),
                _ if varieties[rule] != Variety::Infinite => {
                    installed.get(word).copied().filter(|&entry| entry < keywords)?
                }
                _ => *installed.entry(word).or_insert_with(new_entry),
            };
            entries[entry].occurrences.push(id);
            Some(entry)
        };
        let entry_of = lexemes.iter_enumerated().map(install).collect();
        SymbolTable { entries, entry_of, keywords, varieties }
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
