//! A text that has been scanned, with all that its panels and steps ask about it.

use std::rc::Rc;

use lextern_core::lexical::{
    Action, Attribute, EntryId, Lexeme, LexemeId, Rule, Rules, Scanner, SymbolTable, TableStyle,
};
use lextern_core::{Budget, IndexVec, LimitPassed, Locator, Position};

use crate::Value;

pub(super) struct Scan {
    pub rules: Rules,
    pub scanner: Scanner,
    pub text: String,
    pub lexemes: IndexVec<LexemeId, Lexeme>,
    pub positions: IndexVec<LexemeId, Position>,
    pub symbols: SymbolTable,
    /// The lexemes that go to the parser.
    pub tokens: Vec<LexemeId>,
    pub errors: Vec<LexemeId>,
}

impl Scan {
    pub fn new(rules: Rules, text: String, style: TableStyle, budget: &mut Budget) -> Result<Rc<Scan>, LimitPassed> {
        let scanner = Scanner::new(&rules, budget)?;
        let lexemes = scanner.scan(&text, budget)?;
        let symbols = SymbolTable::new(&rules, &scanner, &text, &lexemes, style);
        let mut locator = Locator::new(&text);
        let positions = lexemes.iter().map(|lexeme| locator.locate(lexeme.span.start)).collect();
        let with_action = |wanted| {
            lexemes
                .indices()
                .filter(|&id| scanner.rule(&lexemes[id]).map(|rule| rules.0[rule].action) == wanted)
                .collect()
        };
        let (tokens, errors) = (with_action(Some(Action::Token)), with_action(None));
        Ok(Rc::new(Scan { rules, scanner, text, lexemes, positions, symbols, tokens, errors }))
    }

    pub fn spelling(&self, id: LexemeId) -> &str {
        &self.text[self.lexemes[id].span.range()]
    }

    pub fn word(&self, id: LexemeId) -> Value {
        Value::word(self.spelling(id))
    }

    /// `None` for an error.
    pub fn rule(&self, id: LexemeId) -> Option<&Rule> {
        self.scanner.rule(&self.lexemes[id]).map(|rule| &self.rules.0[rule])
    }

    pub fn name(&self, id: LexemeId) -> &str {
        self.rule(id).map_or("", |rule| &rule.name)
    }

    pub fn attribute(&self, id: LexemeId) -> Attribute<'_> {
        self.scanner
            .rule(&self.lexemes[id])
            .map_or(Attribute::None, |rule| self.symbols.attribute(&self.rules, rule, id))
    }

    /// `<name, attribute>`.
    pub fn pair(&self, id: LexemeId) -> Value {
        let attribute = match self.attribute(id) {
            Attribute::None => None,
            Attribute::Fixed(text) => Some(text.into()),
            Attribute::Entry(entry) => Some(number(entry).into()),
            Attribute::Lexeme => Some(format!("'{}'", self.spelling(id)).into()),
        };
        Value::Token([Value::Terminal(self.name(id).into())].into_iter().chain(attribute).collect())
    }

    pub fn place(&self, id: LexemeId) -> Value {
        Value::Sign(format!("{}:{}", self.positions[id].line, self.positions[id].column))
    }
}

/// Rows of the symbol table are counted from 1.
pub(super) fn number(entry: EntryId) -> usize {
    entry.index() + 1
}
