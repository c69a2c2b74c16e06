//! What is wrong with a grammar, where, and a fix to click; and what its EBNF stands for.

use lextern_core::Span;
use lextern_core::grammar::analysis::checks::{Finding, check};
use lextern_core::grammar::analysis::nullable;
use lextern_core::grammar::analysis::recursion::Link;
use lextern_core::grammar::transform::{Transformation, transform};
use lextern_core::grammar::{Grammar, NonterminalId, ProductionId};
use lextern_notation::grammar::{GrammarDocument, print};
use lextern_worksheet::show::symbols::{Shown, productions_panel};

use crate::options::{APPLY, TRANSFORM};
use crate::prelude::*;
use crate::reading;

pub const VIEW: Declaration = declare(
    "checks",
    &[Kind::GRAMMAR],
    [say::stage_tidy, say::view_checks, say::about_grammar_checks, say::names_grammar_checks],
    fill,
);

/// A fix that takes more work than this leads to the Transform view, and is not made beforehand.
const FIX_WORK: usize = 300_000;

struct Fault {
    kind: &'static str,
    span: Span,
    sentence: Message,
    productions: Vec<ProductionId>,
    /// Nothing to apply still tidies the text.
    fix: Option<Option<Transformation>>,
}

fn fill(builder: &mut Builder) -> Outcome {
    let GrammarDocument { grammar, expansions, notes, .. } = reading::read(builder)?;
    let (grammar, expansions, notes) = (&Rc::new(grammar), &expansions[..], &notes[..]);
    let (source, nullable) = (&builder.request.source, nullable(grammar, &mut builder.budget, &mut NoTrace)?);
    let alternatives = grammar.alternatives();
    let findings = check(grammar, &nullable, &mut builder.budget)?;
    let mut faults: Vec<Fault> =
        findings.into_iter().map(|finding| describe(grammar, &|id| alternatives[id].clone(), finding)).collect();
    faults.extend(notes.iter().filter(|note| note.message.is(say::duplicate_production)).map(|note| Fault {
        kind: "duplicate",
        span: note.span,
        sentence: say::duplicate_production(),
        productions: Vec::new(),
        fix: Some(None),
    }));
    faults.sort_by_key(|fault| fault.span.start);
    let places = builder.positions(faults.iter().map(|fault| fault.span));
    facts!(builder, {
        let finding = |(fault, place): (&Fault, &lextern_core::Position)| {
            serde_json::json!({
                "kind": fault.kind, "line": place.line, "column": place.column,
                "message": fault.sentence.text(builder.request.lang.unwrap_or_default()),
                "productions": fault.productions.iter().map(|id| id.index()).collect::<Vec<_>>(),
                "fix": fault.fix.flatten().map(|fix| APPLY.choice(fix).0),
            })
        };
        serde_json::json!({ "productions": grammar.productions_json(), "findings": faults.iter().zip(&places).map(finding).collect::<Vec<_>>() })
    });

    let lit = |fault: &Fault| Vec::from_iter(fault.productions.iter().take(100).map(|&id| Sort::Production.of(id)));
    if builder.has_room(faults.len()) {
        faults.iter().enumerate().for_each(|(index, fault)| {
            _ = builder.step(fault.sentence.clone()).add([Sort::Row.of(index)]).light(lit(fault))
        });
    }
    builder.step(if faults.is_empty() { say::checks_clean() } else { say::checks_done(faults.len()) });

    let mut picks: Vec<(Option<Transformation>, Pick)> = Vec::new();
    let rows = faults.iter().zip(places).enumerate().map(|(index, (fault, place))| {
        let fix = fault.fix.map(|fix| {
            let known = picks.iter().position(|known| known.0 == fix).unwrap_or_else(|| {
                picks.push((fix, pick(builder, grammar, fix)));
                picks.len() - 1
            });
            Item::new(fix.map_or(say::fix_duplicate(), |fix| APPLY.choice(fix).2()))
                .toned(Tone::Link)
                .picking(picks[known].1.clone())
        });
        let cells = [
            Cell::toned(Value::sign(format!("{}:{}", place.line, place.column)), Tone::Quiet),
            Cell::of(fault.sentence.clone()),
            Cell::join(Join::Spaced, fix),
        ];
        Row::new(Mark::is([Sort::Row.of(index)]).about(lit(fault)), cells)
    });
    let found = Panel::list(
        panel::CHECKS,
        say::view_checks(),
        [say::column_place(), say::column_finding(), say::column_fix()],
        rows,
    );
    builder.panels([productions_panel(grammar.clone())].into_iter().chain((!faults.is_empty()).then_some(found)));

    let expansion = |(name, span): &(String, Span)| {
        let head = grammar.nonterminals.position(|known| known == name)?;
        let bodies: Vec<_> = alternatives[head].iter().map(|&id| grammar.productions[id].body.clone()).collect();
        let mark = Mark::default().about(alternatives[head].iter().map(|&id| Sort::Production.of(id)));
        Some(Row::new(
            mark,
            [
                Cell::of(source[span.range()].split_whitespace().collect::<Vec<_>>().join(" ")),
                Cell::of(grammar.rule(head, &bodies)),
            ],
        ))
    };
    let header = [say::brackets_ebnf(), say::column_stands_for()];
    builder.panels((!expansions.is_empty()).then(|| {
        Panel::list(panel::EXPANSION, say::panel_expansion(), header, expansions.iter().filter_map(expansion))
    }));
    Ok(())
}

fn pick(builder: &Builder, grammar: &Grammar, fix: Option<Transformation>) -> Pick {
    match transform(grammar, fix.as_slice(), &[], &mut builder.budget.part(FIX_WORK), &mut NoTrace) {
        // Printing would lose the precedence.
        Ok(draft) if grammar.declared.levels.is_empty() && grammar.productions.len() <= 200 => {
            Pick::Source(print(&draft.finish()))
        }
        _ => Pick::View(TRANSFORM, fix.map(|fix| APPLY.set_to(fix)).into_iter().collect()),
    }
}

fn describe(grammar: &Grammar, alternatives: &dyn Fn(NonterminalId) -> Vec<ProductionId>, finding: Finding) -> Fault {
    let chain = |links: &[Link]| Value::list(links.iter().map(|link| grammar.production(link.production)));
    let head = |links: &[Link]| grammar.nonterminal(grammar.productions[links[0].production].head);
    let productions = |links: &[Link]| links.iter().map(|link| link.production).collect();
    let useless = Some(Transformation::Useless);
    let (kind, sentence, productions, fix): (_, _, Vec<ProductionId>, _) = match finding {
        Finding::EmptyLanguage => {
            ("empty-language", say::check_empty(grammar.nonterminal(grammar.start)), alternatives(grammar.start), None)
        }
        Finding::Unproductive(id) => {
            ("unproductive", say::check_unproductive(grammar.nonterminal(id)), alternatives(id), useless)
        }
        Finding::Unreachable(id) => {
            ("unreachable", say::check_unreachable(grammar.nonterminal(id)), alternatives(id), useless)
        }
        Finding::Stranded(id) => ("useless", say::check_stranded(grammar.nonterminal(id)), alternatives(id), useless),
        Finding::Cycle(links) => {
            let is_unit = links.iter().all(|link| grammar.productions[link.production].body.len() == 1);
            let fix = if is_unit { Transformation::Unit } else { Transformation::LeftRecursion };
            ("cycle", say::check_cycle(head(&links), chain(&links)), productions(&links), Some(fix))
        }
        Finding::LeftRecursion(links) => {
            let (kind, sentence) = match links.iter().find(|link| link.at > 0) {
                Some(link) => {
                    let vanishing = grammar.string(&grammar.productions[link.production].body[..link.at]);
                    ("hidden-left-recursion", say::check_hidden(head(&links), vanishing, chain(&links)))
                }
                None if links.len() == 1 => ("direct-left-recursion", say::check_direct(head(&links), chain(&links))),
                None => ("indirect-left-recursion", say::check_indirect(head(&links), chain(&links))),
            };
            (kind, sentence, productions(&links), Some(Transformation::LeftRecursion))
        }
        Finding::CommonPrefix { productions, length } => {
            let first = &grammar.productions[productions[0]];
            let sentence = say::check_prefix(
                productions.len(),
                grammar.nonterminal(first.head),
                grammar.string(&first.body[..length]),
            );
            ("common-prefix", sentence, productions, Some(Transformation::LeftFactor))
        }
    };
    Fault { kind, span: grammar.productions[productions[0]].span, sentence, productions, fix: fix.map(Some) }
}
