//! Books print `E → E + E | E * E` beside their rules, and mean the usual precedence.

use lextern_core::grammar::bottom_up::parser::parse_without_choosing;
use lextern_core::grammar::bottom_up::table::LrTable;
use lextern_core::grammar::bottom_up::{Augmented, Method};
use lextern_core::grammar::sentence::Token;
use lextern_core::grammar::usual_precedence::with_usual_precedence;
use lextern_core::grammar::{Grammar, Parse};
use lextern_grammar::general::earley::General;
use lextern_grammar::options::Parser;
use lextern_grammar::parsing::{Parsed, Parsing, Trees};
use lextern_notation::Fault;

use crate::options::PRECEDENCE;
use crate::prelude::*;

/// Where the table cannot choose, Earley's parser finds every tree.
struct ByUsualPrecedence {
    table: LrTable,
    general: General,
}

/// The parser that is `wanted`, with the usual precedence if that settles anything and is not switched off.
pub fn parser(builder: &mut Builder, grammar: &Rc<Grammar>, wanted: Parser) -> Result<Box<dyn Parsing>, Fault> {
    let as_written = |builder: &mut Builder| lextern_grammar::parse::parser(builder, grammar, wanted);
    let Some(ranked) = with_usual_precedence(grammar).filter(|_| grammar.declared.levels.is_empty()) else {
        return as_written(builder);
    };
    let table = LrTable::new(Augmented::new(&ranked, &mut builder.budget)?.into(), Method::Lalr, &mut builder.budget)?;
    if table.contested(Method::Lalr).all(|(state, on)| table.cell(state, on).settled.is_empty()) {
        return as_written(builder);
    }
    // Whoever asks for a tree by its number means all the trees.
    let is_usual = builder.wanted(&PRECEDENCE).unwrap_or(builder.number(key::TREE).is_none());
    builder.worksheet.readings.retain(|reading| reading.key != key::PRECEDENCE);
    builder.read_as(&PRECEDENCE, Some(is_usual));
    match wanted {
        _ if !is_usual => as_written(builder),
        Parser::Fitting => Ok(Box::new(ByUsualPrecedence { table, general: General::new(builder, grammar) })),
        _ => lextern_grammar::parse::parser(builder, &ranked.into(), wanted),
    }
}

impl Parsing for ByUsualPrecedence {
    fn kind(&self) -> Parser {
        self.general.kind()
    }

    fn grammar(&self) -> &Rc<Grammar> {
        self.general.grammar()
    }

    fn parse(&self, tokens: &[Token], budget: &mut Budget) -> Result<(Parse, Trees), LimitPassed> {
        match parse_without_choosing(&self.table, tokens, budget)? {
            Some(parse) => Ok((parse, Trees::Uncounted)),
            None => self.general.parse(tokens, budget),
        }
    }

    fn show(&self, builder: &mut Builder, parsed: &Parsed) -> Outcome {
        self.general.show(builder, parsed)
    }
}
