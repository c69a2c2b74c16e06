//! The predictive parse: stack, input and action, beside the growing tree.

use lextern_core::grammar::sentence::Token;
use lextern_core::grammar::top_down::ll1::Ll1Table;
use lextern_core::grammar::top_down::predictive::{Move, MoveMade, parse};
use lextern_core::grammar::{Grammar, Parse, Symbol};
use lextern_worksheet::show::symbols::{Shown, cited_productions};

use crate::analysis::Analysis;
use crate::input::{MOST_SYMBOLS, dots};
use crate::options::Parser;
use crate::parsing::{Parsed, Parsing, Trees};
use crate::prelude::*;
use crate::top_down::{conflicts, ll1};
use crate::tree;

pub struct Predictive {
    analysis: Rc<Analysis>,
    table: Rc<Ll1Table>,
}

impl Predictive {
    pub fn new(analysis: Rc<Analysis>, builder: &mut Builder) -> Result<Predictive, LimitPassed> {
        Ok(Predictive { table: ll1::settled(builder, &analysis)?.into(), analysis })
    }

    /// The move in a sentence, and in short.
    fn describe(&self, parsed: &Parsed, made: &MoveMade) -> (Message, Cell) {
        let grammar: &Grammar = &self.analysis;
        let top =
            made.stack.last().map_or(Symbol::Terminal(grammar.end()), |&node| parsed.parse.tree.nodes[node].symbol);
        let (shown, next, on) = (
            grammar.symbol(top),
            parsed.input.token(grammar, made.position),
            parsed.input.tokens[made.position].terminal,
        );
        let cell = top.nonterminal().zip(on);
        let name = cell.map_or(Value::Epsilon, |(row, on)| ll1::cell_name(grammar, row, on));
        let is_synch = cell.is_some_and(|(row, on)| self.analysis.sets.follow.contains(row, on));
        let bad = |message: Message| Cell::toned(message, Tone::Bad);
        match made.action {
            Move::Expand(id) if cell.is_some_and(|(row, on)| self.table.is_unsettled(row, on)) => {
                (say::parse_choose(name, grammar.production(id)), Cell::of(grammar.production(id)))
            }
            Move::Expand(id) => {
                (say::parse_expand(shown, next, name, grammar.production(id)), Cell::of(grammar.production(id)))
            }
            Move::Match => (say::parse_match(shown), Cell::of(say::action_match(next))),
            Move::Accept => (say::parse_accept(grammar.end_marker()), Cell::toned(say::action_accept(), Tone::Good)),
            Move::Finish => (say::recovery_finished(), bad(say::rejected())),
            Move::LeftRecursion => (say::parse_left_recursion(shown), bad(say::action_left_recursion())),
            Move::Skip => {
                let sentence = match cell {
                    _ if on.is_none() => say::skip_unknown(next.clone()),
                    None => say::skip_surplus(next.clone()),
                    Some(_) if is_synch => say::skip_for_start(name, shown, next.clone()),
                    Some(_) => say::skip_empty_cell(name, next.clone()),
                };
                (sentence, bad(say::action_skip_token(next)))
            }
            Move::Pop => {
                let sentence = match cell {
                    None => say::pop_terminal(shown.clone(), next),
                    Some(_) if is_synch => say::pop_synch(name, next, shown.clone()),
                    Some(_) => say::pop_at_end(shown.clone()),
                };
                (sentence, bad(if is_synch { say::action_synch(shown) } else { say::action_pop(shown) }))
            }
        }
    }
}

impl Parsing for Predictive {
    fn kind(&self) -> Parser {
        Parser::Ll1
    }

    fn grammar(&self) -> &Rc<Grammar> {
        &self.analysis.grammar
    }

    fn is_partial(&self) -> bool {
        self.table.conflicts().next().is_some()
    }

    fn parse(&self, tokens: &[Token], budget: &mut Budget) -> Result<(Parse, Trees), LimitPassed> {
        Ok((
            parse(&self.analysis, &self.table, &self.analysis.sets.follow, tokens, budget, &mut NoTrace)?,
            Trees::Uncounted,
        ))
    }

    fn show(&self, builder: &mut Builder, parsed: &Parsed) -> Outcome {
        let (grammar, nodes, mut recorder) = (self.grammar(), &parsed.parse.tree, builder.recorder());
        parse(
            grammar,
            &self.table,
            &self.analysis.sets.follow,
            &parsed.input.tokens,
            &mut builder.budget,
            &mut recorder,
        )?;
        let (mut rows, mut expansions) = (Vec::new(), Vec::new());
        for (index, made) in builder.replay(recorder).iter().flatten().enumerate() {
            expansions.push(if let Move::Expand(id) = made.action { Some(id) } else { None });
            let ((sentence, action), top) = (self.describe(parsed, made), made.stack.last().copied());
            let step = builder.step(sentence).add([Sort::Row.of(index)]);
            match (made.action, top) {
                (Move::Expand(id), Some(node)) => {
                    step.add(tree::under(nodes, node)).because([tree::node(node), Sort::Production.of(id)])
                }
                _ => step.light(top.map(tree::node)),
            };
            let row = top.and_then(|node| nodes.nodes[node].symbol.nonterminal());
            step.light(row.zip(parsed.input.tokens[made.position].terminal).map(|(row, on)| Sort::Cell.at(row, on)));
            let hidden = made.stack.len().saturating_sub(MOST_SYMBOLS);
            let stack = made.stack[hidden..].iter().map(|&node| grammar.symbol(nodes.nodes[node].symbol));
            let stack = Value::Sequence(
                [grammar.terminal(grammar.end())].into_iter().chain(dots(hidden > 0)).chain(stack).collect(),
            );
            rows.push(Row::new(
                Mark::is([Sort::Row.of(index)]).about(top.map(tree::node)),
                [Cell::of(stack), parsed.input.rest(grammar, made.position), action],
            ));
        }
        let shared = grammar.clone();
        builder.ask(|| Asking {
            respell: Box::new(move |spot, typed| super::spelling::in_trace(&shared, expansions[spot.row]?, typed)),
            explain: Box::new(|_, _| Some(say::slip_ll_move())),
            ..Asking::trace(panel::TRACE)
        });
        let header = [say::column_stack(), say::column_input(), say::column_action()];
        let trace = (!rows.is_empty()).then(|| Panel::list(panel::TRACE, say::panel_parse(), header, rows));
        let tree = tree::panel(builder, grammar, nodes, &parsed.input);
        let choices = conflicts::choices(builder, &self.analysis);
        let table = ll1::panel(&self.analysis, &self.table, !parsed.parse.errors.is_empty(), choices);
        builder
            .panels(trace.into_iter().chain(tree).chain([table.as_role(Role::Reference), cited_productions(grammar)]));
        Ok(())
    }
}
