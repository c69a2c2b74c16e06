//! Parsing the inputs with any parser, and showing one of them: as the parser's moves, as a derivation, or as a
//! syntax tree.

pub mod by_hand;
pub mod phrases;

use lextern_core::grammar::bottom_up::Method;
use lextern_core::grammar::{Grammar, Verdict};
use lextern_core::notation::Fault;

use super::analysis::Analysis;
use super::bottom_up::shift_reduce;
use super::general::{cyk, earley};
use super::options::{PARSER, Parser};
use super::parsing::{Parsing, derivation, parse_all};
use super::top_down::{descent, ll1, predictive};
use crate::prelude::*;
use crate::subjects::grammar::options::DERIVATION;
use crate::subjects::grammar::reading;
use crate::subjects::shared::options::LEAVES;
use crate::subjects::shared::results;

pub const VIEW: Declaration = Declaration {
    options: &[&PARSER, &LEAVES, &Number(Key::Tree), &Key::Choose],
    takes_input: true,
    ..declare(
        super::options::PARSE.0,
        &[Kind::Grammar],
        [say::stage_parse, say::stage_parse, say::about_grammar_parse, say::names_grammar_parse],
        |sheet| reading::either(sheet, fill, super::unrestricted::derivation),
    )
};
pub const DERIVATION_VIEW: Declaration = Declaration {
    options: &[&PARSER, &LEAVES, &Number(Key::Tree), &Key::Choose, &DERIVATION],
    takes_input: true,
    ..declare(
        &"derivation",
        &[Kind::Grammar],
        [say::stage_parse, say::view_derivation, say::about_grammar_derivation, say::names_grammar_derivation],
        |sheet| reading::either(sheet, fill, super::unrestricted::derivation),
    )
};
pub const TREE: Declaration = Declaration {
    options: &[&PARSER, &LEAVES, &Number(Key::Tree), &Key::Choose],
    takes_input: true,
    ..declare(
        &"tree",
        &[Kind::Grammar],
        [say::stage_parse, say::view_tree, say::about_grammar_tree, say::names_grammar_tree],
        |sheet| reading::grammar(sheet).and_then(|own| fill(sheet, &own)),
    )
};

pub fn parser(sheet: &mut Sheet, grammar: &Rc<Grammar>, wanted: Parser) -> Result<Box<dyn Parsing>, Fault> {
    let analysis = |sheet: &mut Sheet| Analysis::new(grammar.clone(), &mut sheet.budget);
    Ok(match wanted {
        Parser::Ll1 => Box::new(predictive::Predictive::new(analysis(sheet)?, sheet)?),
        Parser::Descent => Box::new(descent::Descent(grammar.clone())),
        Parser::Lr(method) => Box::new(shift_reduce::ShiftReduce::new(sheet, grammar, method)?.noting(sheet)),
        Parser::Cyk => Box::new(cyk::Cyk::new(sheet, grammar)?),
        Parser::Earley => Box::new(earley::General::new(sheet, grammar)),
        Parser::Operator => Box::new(super::operator::parsing::ByPrecedence::new(sheet, grammar)?),
        Parser::Fitting => {
            let is_for_yacc = !grammar.declared.levels.is_empty()
                || grammar.declared.error.is_some()
                || lextern_core::notation::yacc::is_yacc(&sheet.request.source);
            if !is_for_yacc {
                let analysis = analysis(sheet)?;
                let table = ll1::with_choices(sheet, &analysis, &mut NoTrace)?;
                if !table.conflicts().any(|(row, on)| table.is_unsettled(row, on)) {
                    return parser(sheet, grammar, Parser::Ll1);
                }
            }
            match shift_reduce::ShiftReduce::new(sheet, grammar, Method::Lalr)? {
                lalr if is_for_yacc || !lalr.is_partial() => Box::new(lalr.noting(sheet)),
                _ => return parser(sheet, grammar, Parser::Earley),
            }
        }
    })
}

pub fn fill(sheet: &mut Sheet, grammar: &Rc<Grammar>) -> Outcome {
    let wanted = sheet.option(&PARSER);
    let parser = parser(sheet, grammar, wanted)?;
    let (all, grammar, picked) = (parse_all(sheet, &*parser)?, parser.grammar(), sheet.picked_input());
    facts!(sheet, {
        let room = &mut sheet.budget.part(derivation::ROOM);
        let results: Vec<_> =
            all.iter().map(|parsed| parsed.json(room, grammar, sheet.request.view == TREE.view)).collect();
        crate::sheet::Facts::default().with("parser", PARSER.choice(parser.kind()).0).with("results", results)
    });

    let texts: Vec<String> = all.iter().map(|parsed| parsed.input.text.clone()).collect();
    let verdicts = results::table(&texts, all.iter().map(|parsed| parsed.verdict(grammar)).collect(), picked);
    let Some(parsed) = all.get(picked) else {
        sheet.step(say::no_input());
        sheet.panels([verdicts]);
        return Ok(());
    };
    parsed.offer_trees(sheet);
    match parsed.parse.verdict {
        Verdict::Accept if sheet.request.view == DERIVATION_VIEW.view => derivation::show(sheet, grammar, parsed)?,
        Verdict::Accept if sheet.request.view == TREE.view => derivation::show_syntax_tree(sheet, grammar, parsed),
        _ => {
            parser.show(sheet, parsed)?;
            sheet.step(parsed.conclusion(grammar, parser.kind()));
        }
    }
    let errors = (parsed.parse.errors.len() > 1).then(|| parsed.errors_panel(grammar));
    let verdicts =
        (all.len() > 1 || sheet.worksheet.panels.iter().all(|own| own.role == Role::Reference)).then_some(verdicts);
    sheet.panels(verdicts.into_iter().chain(errors));
    Ok(())
}
