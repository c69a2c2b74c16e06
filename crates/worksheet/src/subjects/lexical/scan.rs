//! A text that has been scanned, with all that its panels and steps ask about it.

use lextern_core::lexical::checks::Finding;
use lextern_core::lexical::repairs::{Repair, repairs};
use lextern_core::lexical::{
    Action, Attribute, Context, EntryId, Lexeme, LexemeId, Rule, Scanner, SymbolTable, TableStyle, keywords,
};
use lextern_core::{Limit, Locator, Position};

use super::reading::Lexer;
use crate::prelude::*;
use crate::subjects::lexical::options::{KEYWORDS, PAIR, PairForm, TABLE};

/// Repairs are looked for at this many errors.
const MOST_REPAIRED: usize = 10;

pub(super) struct Scan {
    pub scanner: Scanner,
    #[cfg_attr(not(feature = "json"), expect(dead_code))]
    pub findings: Vec<Finding>,
    pub is_lex_file: bool,
    pub form: PairForm,
    pub text: String,
    pub lexemes: IndexVec<LexemeId, Lexeme>,
    pub positions: IndexVec<LexemeId, Position>,
    pub symbols: SymbolTable,
    /// The lexemes that go to the parser.
    pub tokens: Vec<LexemeId>,
    pub errors: Vec<LexemeId>,
}

impl Scan {
    pub fn new(sheet: &mut Sheet, Lexer { scanner, findings, is_lex_file }: Lexer) -> Result<Rc<Scan>, LimitPassed> {
        let (text, style, form) = (sheet.request.inputs.join("\n"), sheet.value(&TABLE), sheet.value(&PAIR));
        let preloaded =
            if sheet.value(&KEYWORDS) { keywords::keywords(&scanner, &mut sheet.budget)? } else { Vec::new() };
        let smaller = (!preloaded.is_empty())
            .then(|| Scanner::new(keywords::without(scanner.rules.clone(), &preloaded), &mut sheet.budget))
            .transpose()?;
        let mut lexemes = smaller.as_ref().unwrap_or(&scanner).scan(&text, Context::START, &mut sheet.budget)?;
        keywords::look_up(&preloaded, &text, lexemes.iter_mut());
        if style == TableStyle::Positions {
            sheet.budget.check(Limit::Cells, 3 * lexemes.len())?;
        }
        let symbols = SymbolTable::new(&scanner, &preloaded, &text, &lexemes, style);

        let mut locator = Locator::new(&text);
        let positions = lexemes.iter().map(|lexeme| locator.locate(lexeme.span.start)).collect();
        let with = |wanted| {
            lexemes
                .indices()
                .filter(|&id| lexemes[id].rule.map(|rule| scanner.rules.list[rule].action.gives_token()) == wanted)
                .collect()
        };
        let (tokens, errors) = (with(Some(true)), with(None));
        Ok(Rc::new(Scan {
            scanner: smaller.unwrap_or(scanner),
            findings,
            is_lex_file,
            form,
            text,
            lexemes,
            positions,
            symbols,
            tokens,
            errors,
        }))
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
        let mut seen = rustc_hash::FxHashSet::default();
        let names = self.scanner.rules.list.iter().filter(|rule| rule.action.gives_token() && seen.insert(&rule.name));
        1 + names.take_while(|rule| Some(&rule.name) != self.rule(id).map(|own| &own.name)).count()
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

    /// The repairs at the first few errors. They are a help, so running out of work only ends the search.
    pub fn repairs(&self, budget: &mut Budget) -> Vec<(LexemeId, Vec<Repair>)> {
        let at = |&id: &LexemeId| {
            let before = id.index().checked_sub(1).map(|before| &self.lexemes[before]);
            Some((id, repairs(&self.scanner, &self.text, before, &self.lexemes[id], budget).ok()?))
        };
        self.errors.iter().take(MOST_REPAIRED).map_while(at).collect()
    }
}

/// Rows of the symbol table are counted from 1.
pub(super) fn number(entry: EntryId) -> usize {
    entry.index() + 1
}
