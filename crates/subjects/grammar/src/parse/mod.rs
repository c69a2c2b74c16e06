//! Parsing the inputs with any parser, and showing one of them: as the parser's moves, as a derivation, or as a
//! syntax tree.

pub mod by_hand;
pub mod phrases;

use lextern_core::grammar::bottom_up::Method;
use lextern_core::grammar::{Grammar, Verdict};
use lextern_notation::Fault;
use lextern_worksheet::show::options::LEAVES;
use lextern_worksheet::show::results;

use super::analysis::Analysis;
use super::bottom_up::shift_reduce;
use super::general::{cyk, earley};
use super::options::{PARSER, Parser};
use super::parsing::{Parsing, derivation, parse_all};
use super::top_down::{descent, ll1, predictive};
use crate::options::{DERIVATION, STACK};
use crate::prelude::*;
use crate::reading;

pub const VIEW: Declaration = Declaration {
    options: &[&PARSER, &LEAVES, &Number(key::TREE), &key::CHOOSE, &STACK],
    variants: &[
        (key::PARSER, "ll1", say::names_predictive),
        (key::PARSER, "descent", say::names_descent),
        (key::PARSER, "lalr", say::names_shift_reduce),
    ],
    takes_input: true,
    ..declare(
        super::options::PARSE.0,
        &[Kind::GRAMMAR],
        [say::stage_parse, say::stage_parse, say::about_grammar_parse, say::names_grammar_parse],
        |builder| reading::either(builder, fill, super::unrestricted::derivation),
    )
};
pub const DERIVATION_VIEW: Declaration = Declaration {
    options: &[&PARSER, &LEAVES, &Number(key::TREE), &key::CHOOSE, &DERIVATION],
    variants: &[(key::DERIVATION, "rightmost", say::names_rightmost)],
    takes_input: true,
    ..declare(
        "derivation",
        &[Kind::GRAMMAR],
        [say::stage_parse, say::view_derivation, say::about_grammar_derivation, say::names_grammar_derivation],
        |builder| reading::either(builder, fill, super::unrestricted::derivation),
    )
};
pub const TREE: Declaration = Declaration {
    options: &[&PARSER, &LEAVES, &Number(key::TREE), &key::CHOOSE],
    takes_input: true,
    ..declare(
        "tree",
        &[Kind::GRAMMAR],
        [say::stage_parse, say::view_tree, say::about_grammar_tree, say::names_grammar_tree],
        |builder| reading::grammar(builder).and_then(|grammar| fill(builder, &grammar)),
    )
};

pub fn parser(builder: &mut Builder, grammar: &Rc<Grammar>, wanted: Parser) -> Result<Box<dyn Parsing>, Fault> {
    let analysis = |builder: &mut Builder| Analysis::new(grammar.clone(), &mut builder.budget);
    Ok(match wanted {
        Parser::Ll1 => Box::new(predictive::Predictive::new(analysis(builder)?, builder)?),
        Parser::Descent => Box::new(descent::Descent(grammar.clone())),
        Parser::Lr(method) => Box::new(shift_reduce::ShiftReduce::new(builder, grammar, method)?.noting(builder)),
        Parser::Cyk => Box::new(cyk::Cyk::new(builder, grammar)?),
        Parser::Earley => Box::new(earley::General::new(builder, grammar)),
        Parser::Operator => Box::new(super::operator::parsing::ByPrecedence::new(builder, grammar)?),
        Parser::Fitting => {
            let is_for_yacc = !grammar.declared.levels.is_empty()
                || grammar.declared.error.is_some()
                || lextern_notation::yacc::is_yacc(&builder.request.source);
            if !is_for_yacc {
                let analysis = analysis(builder)?;
                let table = ll1::with_choices(builder, &analysis, &mut NoTrace)?;
                if !table.conflicts().any(|(row, on)| table.is_unsettled(row, on)) {
                    return parser(builder, grammar, Parser::Ll1);
                }
            }
            match shift_reduce::ShiftReduce::new(builder, grammar, Method::Lalr)? {
                lalr if is_for_yacc || !lalr.is_partial() => Box::new(lalr.noting(builder)),
                _ => return parser(builder, grammar, Parser::Earley),
            }
        }
    })
}

pub fn fill(builder: &mut Builder, grammar: &Rc<Grammar>) -> Outcome {
    let wanted = builder.option(&PARSER);
    let parser = parser(builder, grammar, wanted)?;
    let (all, grammar, picked) = (parse_all(builder, &*parser)?, parser.grammar(), builder.picked_input());
    facts!(builder, {
        let room = &mut builder.budget.part(derivation::ROOM);
        let results: Vec<_> =
            all.iter().map(|parsed| parsed.json(room, grammar, builder.request.view == TREE.view)).collect();
        lextern_worksheet::Facts::default().with("parser", PARSER.choice(parser.kind()).0).with("results", results)
    });

    let texts: Vec<String> = all.iter().map(|parsed| parsed.input.text.clone()).collect();
    let verdicts = results::table(&texts, all.iter().map(|parsed| parsed.verdict(grammar)).collect(), picked);
    let Some(parsed) = all.get(picked) else {
        builder.step(say::no_input());
        builder.panels([verdicts]);
        return Ok(());
    };
    parsed.offer_trees(builder);
    match parsed.parse.verdict {
        Verdict::Accept if builder.request.view == DERIVATION_VIEW.view => derivation::show(builder, grammar, parsed)?,
        Verdict::Accept if builder.request.view == TREE.view => derivation::show_syntax_tree(builder, grammar, parsed),
        _ => {
            parser.show(builder, parsed)?;
            builder.step(parsed.conclusion(grammar, parser.kind()));
        }
    }
    let errors = (parsed.parse.errors.len() > 1).then(|| parsed.errors_panel(grammar));
    let verdicts = (all.len() > 1 || builder.worksheet.panels.iter().all(|panel| panel.role == Role::Reference))
        .then_some(verdicts);
    builder.panels(verdicts.into_iter().chain(errors));
    Ok(())
}
