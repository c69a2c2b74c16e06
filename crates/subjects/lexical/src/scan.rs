//! A text that has been scanned, with all that its panels and steps ask about it.

use lextern_core::lexical::checks::Finding;
use lextern_core::lexical::keywords::Keyword;
use lextern_core::lexical::repairs::{Repair, repairs};
use lextern_core::lexical::{
    Action, Attribute, Context, EntryId, Lexeme, LexemeId, Rule, Scanner, SymbolTable, keywords,
};
use lextern_core::regular::PatternId;
use lextern_core::{Locator, Position};

use super::reading::Lexer;
use crate::options::{KEYWORDS, PAIR, PairForm, TABLE};
use crate::prelude::*;

/// Repairs are looked for at this many errors.
pub(super) const MOST_REPAIRED: usize = 10;

pub(super) struct Scan {
    pub scanner: Scanner,
    pub findings: Vec<Finding>,
    pub is_lex_file: bool,
    pub form: PairForm,
    /// For each rule, the number of its token's kind.
    categories: IndexVec<PatternId, usize>,
    pub preloaded: Vec<Keyword>,
    /// The whole text, or the piece of it that the fields below are about.
    pub text: String,
    pub start: Position,
    pub lexemes: IndexVec<LexemeId, Lexeme>,
    pub positions: IndexVec<LexemeId, Position>,
    pub symbols: SymbolTable,
    /// The lexemes that go to the parser.
    pub tokens: Vec<LexemeId>,
    pub errors: Vec<LexemeId>,
}

impl Scan {
    pub fn new(builder: &mut Builder, lexer: Lexer) -> Result<Rc<Scan>, LimitPassed> {
        let (mut scan, text) = (Scan::empty(builder, lexer)?, builder.request.inputs.join("\n"));
        let lexemes = scan.scanner.scan(&text, Context::START, &mut builder.budget)?;
        builder.budget.spend(16 * lexemes.len())?;
        scan.take(text, Position::FIRST, lexemes);
        builder.budget.spend(48 * scan.symbols.row_count())?;
        scan.symbols.list_entries(&scan.text, &scan.lexemes);
        Ok(Rc::new(scan))
    }

    /// Before any text is read.
    pub fn empty(builder: &mut Builder, Lexer { scanner, findings, is_lex_file }: Lexer) -> Result<Scan, LimitPassed> {
        let preloaded =
            if builder.value(&KEYWORDS) { keywords::keywords(&scanner, &mut builder.budget)? } else { Vec::new() };
        let smaller = (!preloaded.is_empty())
            .then(|| Scanner::new(keywords::without(scanner.rules.clone(), &preloaded), &mut builder.budget))
            .transpose()?;
        Ok(Scan {
            symbols: SymbolTable::empty(&scanner, &preloaded, builder.value(&TABLE)),
            categories: categories(&scanner.rules.list),
            scanner: smaller.unwrap_or(scanner),
            findings,
            is_lex_file,
            form: builder.value(&PAIR),
            preloaded,
            text: String::new(),
            start: Position::FIRST,
            lexemes: IndexVec::new(),
            positions: IndexVec::new(),
            tokens: Vec::new(),
            errors: Vec::new(),
        })
    }

    /// Goes on to the next lexemes, and returns the position after them. Of earlier ones only the symbol table is kept.
    pub fn take(&mut self, text: String, start: Position, mut lexemes: IndexVec<LexemeId, Lexeme>) -> Position {
        keywords::look_up(&self.preloaded, &text, lexemes.iter_mut());
        self.symbols.install(&self.scanner.rules, &text, &lexemes);
        let mut locator = Locator::starting_at(&text, start);
        self.positions = lexemes.iter().map(|lexeme| locator.locate(lexeme.span.start)).collect();
        let end = locator.locate(lexemes.last().map_or(0, |last| last.span.end));
        let with = |wanted| {
            let gives_token = |rule: PatternId| self.scanner.rules.list[rule].action.gives_token();
            lexemes.indices().filter(|&id| lexemes[id].rule.map(gives_token) == wanted).collect()
        };
        (self.tokens, self.errors) = (with(Some(true)), with(None));
        (self.text, self.start, self.lexemes) = (text, start, lexemes);
        end
    }

    pub fn spelling(&self, id: LexemeId) -> &str {
        &self.text[self.lexemes[id].span.range()]
    }

    pub fn word(&self, id: LexemeId) -> Value {
        Value::word(self.spelling(id))
    }

    /// `None` for an error.
    pub fn rule(&self, id: LexemeId) -> Option<&Rule> {
        self.lexemes[id].rule.map(|rule| &self.scanner.rules.list[rule])
    }

    pub fn name(&self, id: LexemeId) -> &str {
        let spelling = self.spelling(id);
        self.rule(id).map_or("", |rule| {
            if rule.action == Action::Character { &spelling[..spelling.ceil_char_boundary(1)] } else { &rule.name }
        })
    }

    /// The number of the token's kind, from 1 in the order of the rules.
    pub fn category(&self, id: LexemeId) -> usize {
        self.lexemes[id].rule.map_or(0, |rule| self.categories[rule])
    }

    pub fn attribute(&self, id: LexemeId) -> Attribute<'_> {
        self.lexemes[id].rule.map_or(Attribute::None, |rule| self.symbols.attribute(&self.scanner.rules, rule, id))
    }

    /// The attribute, as the chosen form shows it.
    pub fn attribute_value(&self, id: LexemeId) -> Option<Value> {
        let (spelling, quoted) = (self.spelling(id), || format!("'{}'", self.spelling(id)).into());
        let is_number = spelling.starts_with(|c: char| c.is_ascii_digit())
            && spelling.chars().all(|c| c.is_ascii_digit() || ".eE+-".contains(c));
        match (self.form, self.attribute(id)) {
            (PairForm::Lexeme, _) => Some(quoted()),
            (_, Attribute::None) => None,
            (_, Attribute::Fixed(text)) => Some(text.into()),
            (PairForm::Value | PairForm::Code, _) if is_number => Some(spelling.into()),
            (PairForm::Value | PairForm::Code, Attribute::Entry(entry)) => {
                Some(Value::Sign(format!("→{}", number(entry))))
            }
            (_, Attribute::Entry(entry)) => Some(number(entry).into()),
            (_, Attribute::Lexeme) => Some(quoted()),
        }
    }

    /// `<name, attribute>`.
    pub fn pair(&self, id: LexemeId) -> Value {
        Value::Token([Value::Terminal(self.name(id).into())].into_iter().chain(self.attribute_value(id)).collect())
    }

    pub fn place(&self, id: LexemeId) -> Value {
        Value::Sign(format!("{}:{}", self.positions[id].line, self.positions[id].column))
    }

    /// The repairs at the first `most` errors. They are a help, so running out of work only ends the search.
    pub fn repairs(&self, most: usize, budget: &mut Budget) -> Vec<(LexemeId, Vec<Repair>)> {
        let at = |&id: &LexemeId| {
            let before = id.index().checked_sub(1).map(|before| &self.lexemes[before]);
            Some((id, repairs(&self.scanner, &self.text, before, &self.lexemes[id], budget).ok()?))
        };
        self.errors.iter().take(most).map_while(at).collect()
    }
}

/// Rows of the symbol table are counted from 1.
pub(super) fn number(entry: EntryId) -> usize {
    entry.index() + 1
}

fn categories(rules: &IndexVec<PatternId, Rule>) -> IndexVec<PatternId, usize> {
    let mut numbers = rustc_hash::FxHashMap::default();
    for rule in rules.iter().filter(|rule| rule.action.gives_token()) {
        let next = numbers.len() + 1;
        numbers.entry(&rule.name).or_insert(next);
    }
    rules.iter().map(|rule| numbers.get(&rule.name).copied().unwrap_or(0)).collect()
}
