//! Earley's chart, with the operation that added each item, beside one of the input's trees.

use lextern_core::BigUint;
use lextern_core::grammar::general::earley::{Added, Earley, Operation, Place};
use lextern_core::grammar::sentence::Token;
use lextern_core::grammar::{Grammar, Parse, ParseTree, Verdict};
use lextern_core::names::subscript;
use lextern_worksheet::show::symbols::{Shown, cited_productions};

use crate::options::Parser;
use crate::parsing::{Parsed, Parsing, Trees};
use crate::prelude::*;
use crate::tree;

pub struct General {
    grammar: Rc<Grammar>,
    /// Which tree is wanted, from 1.
    wanted: usize,
}

impl General {
    pub fn new(builder: &Builder, grammar: &Rc<Grammar>) -> General {
        General { grammar: grammar.clone(), wanted: builder.number(key::TREE).unwrap_or(1).max(1) }
    }

    /// The number of the tree that is shown: the last, if there are fewer than wanted.
    fn number(&self, count: Option<&BigUint>) -> usize {
        count.and_then(|count| usize::try_from(count).ok()).map_or(self.wanted, |count| count.min(self.wanted))
    }
}

impl Parsing for General {
    fn kind(&self) -> Parser {
        Parser::Earley
    }

    fn grammar(&self) -> &Rc<Grammar> {
        &self.grammar
    }

    fn parse(&self, tokens: &[Token], budget: &mut Budget) -> Result<(Parse, Trees), LimitPassed> {
        let parser = Earley::new(&self.grammar, budget)?;
        let chart = parser.chart(tokens, budget, &mut NoTrace)?;
        let mut parse = Parse {
            verdict: Verdict::Reject,
            tree: ParseTree::new(&self.grammar),
            errors: parser.error(&chart).into_iter().collect(),
        };
        let Some(forest) = parser.forest(&chart, budget)? else { return Ok((parse, Trees::Exactly(BigUint::ZERO))) };
        let count = forest.count();
        let number = self.number(count.as_ref());
        if let Some(tree) = forest.trees(&self.grammar, number - 1..number, budget)?.pop() {
            (parse.verdict, parse.tree) = (Verdict::Accept, tree);
        }
        Ok((parse, count.map_or(Trees::Endless, Trees::Exactly)))
    }

    fn show(&self, builder: &mut Builder, parsed: &Parsed) -> Outcome {
        let (grammar, mut recorder) = (&*self.grammar, builder.recorder());
        let parser = Earley::new(grammar, &mut builder.budget)?;
        let chart = parser.chart(&parsed.input.tokens, &mut builder.budget, &mut recorder)?;
        let thing = |(set, index): Place| Sort::Item.at(set, index);
        let item = |(set, index): Place| grammar.item(parser.items.all[chart.sets[set][index].0]);
        let next = |(set, index): Place| {
            parser.items.all[chart.sets[set][index].0].next.map_or(Value::Epsilon, |symbol| grammar.symbol(symbol))
        };
        let name = |set: usize| Value::sign(format!("S{}", subscript(set)));
        let mut rows = Vec::new();
        for Added { place, by } in builder.replay(recorder).unwrap_or_default() {
            let (added, set) = (item(place), name(place.0));
            let (sentence, operation, sources) = match by {
                Operation::Start => (say::earley_start(set.clone(), added.clone()), say::operation_start(), vec![]),
                Operation::Predict(from) => (
                    say::earley_predict(item(from), next(from), set.clone(), added.clone()),
                    say::operation_predict(),
                    vec![from],
                ),
                Operation::Scan(from) => (
                    say::earley_scan(next(from), item(from), set.clone(), added.clone()),
                    say::operation_scan(),
                    vec![from],
                ),
                Operation::Complete { done, waiting } => (
                    say::earley_complete(item(done), name(waiting.0), item(waiting), added.clone()),
                    say::operation_complete(),
                    vec![done, waiting],
                ),
                Operation::Vanish(from) => {
                    (say::earley_vanish(next(from), item(from), added.clone()), say::operation_vanish(), vec![from])
                }
            };
            let production = Sort::Production.of(parser.items.all[chart.sets[place.0][place.1].0].production);
            builder
                .step(sentence)
                .add([thing(place)])
                .because([production])
                .because(sources.iter().copied().map(thing));
            if place.1 + 1 == chart.sets[place.0].len() {
                let items = (0..=place.1)
                    .map(|index| (place.0, index))
                    .map(|place| Item::new(item(place)).marked(Mark::is([thing(place)])));
                builder.question(say::items_without_origins(set.clone()), Cell::join(Join::Set, items), None);
            }
            let heading = if place.1 == 0 { Cell::of(set) } else { Cell::default() };
            let cells = [
                heading,
                Cell::of(added),
                Cell::of(chart.sets[place.0][place.1].1),
                Cell::toned(operation, Tone::Quiet),
            ];
            rows.push(Row::new(
                Mark::is([thing(place)]).about(sources.into_iter().map(thing)).about([production]),
                cells,
            ));
        }
        let header = [say::column_set(), say::column_item(), say::column_origin(), say::column_operation()];
        let table = (!rows.is_empty()).then(|| Panel::list(panel::CHART, say::panel_chart(), header, rows));
        let number = self.number(if let Trees::Exactly(count) = &parsed.trees { Some(count) } else { None });
        let title = parsed.trees.value().map_or(say::panel_tree(), |count| say::panel_tree_of(number, count));
        let tree = (parsed.parse.verdict == Verdict::Accept)
            .then(|| tree::panel(builder, grammar, &parsed.parse.tree, &parsed.input))
            .flatten();
        builder.panels(table.into_iter().chain(tree.map(|tree| Panel { title, ..tree })));
        builder.panels([cited_productions(&self.grammar)]);
        crate::parsing::derivation::reveal(builder, parsed);
        Ok(())
    }
}
