//! CYK: the triangle, cell by cell, beside the grammar in Chomsky normal form.

use lextern_core::grammar::general::cyk::{Entry, parse};
use lextern_core::grammar::sentence::Token;
use lextern_core::grammar::transform::{Failure, Transformation, transform};
use lextern_core::grammar::{Grammar, Parse, Verdict};
use lextern_worksheet::show::symbols::{Shown, productions_panel};

use crate::options::Parser;
use crate::parsing::{Parsed, Parsing, Trees};
use crate::prelude::*;
use crate::tree;

pub struct Cyk {
    grammar: Rc<Grammar>,
    is_converted: bool,
}

impl Cyk {
    pub fn new(builder: &mut Builder, given: &Rc<Grammar>) -> Result<Cyk, LimitPassed> {
        if given.outside_chomsky_form().is_none() {
            return Ok(Cyk { grammar: given.clone(), is_converted: false });
        }
        let mut grammar = match transform(given, &[Transformation::Chomsky], &[], &mut builder.budget, &mut NoTrace) {
            Ok(draft) => draft.finish(),
            Err(Failure::EmptyLanguage) => Grammar { productions: Default::default(), ..Grammar::clone(given) },
            Err(Failure::Limit(passed)) => return Err(passed),
        };
        grammar.declared.aliases.clone_from(&given.declared.aliases);
        builder.cite_nothing();
        Ok(Cyk { grammar: Rc::new(grammar), is_converted: true })
    }
}

fn cell(start: usize, length: usize) -> Thing {
    Sort::Cell.at(length, start)
}

/// The two cells that an entry came from.
fn sources(entry: &Entry, start: usize, length: usize) -> impl Iterator<Item = Thing> + use<> {
    entry.split.into_iter().flat_map(move |split| [cell(start, split), cell(start + split, length - split)])
}

impl Parsing for Cyk {
    fn kind(&self) -> Parser {
        Parser::Cyk
    }

    fn grammar(&self) -> &Rc<Grammar> {
        &self.grammar
    }

    fn parse(&self, tokens: &[Token], budget: &mut Budget) -> Result<(Parse, Trees), LimitPassed> {
        Ok((parse(&self.grammar, tokens, budget)?.1, Trees::Uncounted))
    }

    fn show(&self, builder: &mut Builder, parsed: &Parsed) -> Outcome {
        let (grammar, input) = (self.grammar.clone(), &parsed.input);
        let (triangle, n) = (parse(&grammar, &input.tokens, &mut builder.budget)?.0, input.tokens.len() - 1);
        let entry_at = |start: usize, length: usize, index: usize| Sort::Item.at((length - 1) * n + start, index);
        let stretch = |start: usize, length: usize| {
            Value::Sequence((start..start + length).map(|at| input.token(&grammar, at)).collect())
        };
        let has_steps = builder.has_room(triangle.0.iter().flatten().map(|entries| entries.len().max(1)).sum());
        if self.is_converted {
            builder.step(say::cyk_converted());
        }
        for (length, start) in
            (1..=n).filter(|_| has_steps).flat_map(|length| (0..=n - length).map(move |start| (length, start)))
        {
            if triangle.cell(start, length).is_empty() {
                builder.step(say::cyk_nothing(stretch(start, length))).add([cell(start, length)]);
            }
            for (index, entry) in triangle.cell(start, length).iter().enumerate() {
                let (production, head) = (grammar.production(entry.production), grammar.nonterminal(entry.head));
                let sentence = match (entry.split, &grammar.productions[entry.production].body[..]) {
                    (Some(split), &[left, right]) => say::cyk_pair(
                        grammar.symbol(left),
                        stretch(start, split),
                        grammar.symbol(right),
                        stretch(start + split, length - split),
                        production,
                        head,
                    ),
                    _ => say::cyk_terminal(production, head, start + 1),
                };
                builder
                    .step(sentence)
                    .add([cell(start, length), entry_at(start, length, index)])
                    .because(sources(entry, start, length))
                    .light([Sort::Production.of(entry.production)]);
            }
        }
        let header =
            [say::column_length().into()].into_iter().chain((0..n).map(|at| input.token(&grammar, at))).collect();
        builder.ask(|| {
            let words = Vec::from_iter((0..n).map(|at| input.token(&grammar, at)));
            let subject = move |spot: &lextern_worksheet::Spot| {
                say::who_derives(Value::Sequence(words[spot.column - 1..][..=spot.row].into())).into()
            };
            Asking {
                symbols: grammar.nonterminals.indices().map(|id| grammar.nonterminal(id)).collect(),
                subject: Box::new(subject),
                ..Asking::grid(panel::TRIANGLE)
            }
        });
        let names = grammar.clone();
        let row = move |index: usize| {
            let filled = |start: usize| {
                let item = |(place, entry): (usize, &Entry)| {
                    let about = sources(entry, start, index + 1).chain([Sort::Production.of(entry.production)]);
                    Item::new(names.nonterminal(entry.head))
                        .marked(Mark::is([Sort::Item.at(index * n + start, place)]).about(about))
                };
                let entries = triangle.0[index].get(start);
                entries.map_or(Cell::default(), |entries| {
                    Cell::join(Join::Set, entries.iter().enumerate().map(item))
                        .marked(Mark::is([cell(start, index + 1)]))
                })
            };
            Row::plain([Cell::of(index + 1)].into_iter().chain((0..n).map(filled)))
        };
        let table = Panel::new(panel::TRIANGLE, say::panel_triangle(), Table::new(Dress::Grid, header, n, row));
        let productions = Panel {
            title: if self.is_converted { say::apply_cnf() } else { say::panel_grammar() },
            ..productions_panel(grammar.clone())
        };
        let tree = (parsed.parse.verdict == Verdict::Accept)
            .then(|| tree::panel(builder, &grammar, &parsed.parse.tree, input))
            .flatten();
        builder.panels((n > 0).then_some(table));
        builder.panels([productions].into_iter().chain(tree));
        crate::parsing::derivation::reveal(builder, parsed);
        Ok(())
    }
}
