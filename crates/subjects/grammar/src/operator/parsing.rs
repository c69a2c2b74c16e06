//! The operator-precedence parse, with each prime phrase.

use lextern_core::grammar::bottom_up::operator::Precedence;
use lextern_core::grammar::bottom_up::operator::parser::{Action, Held, Move, parse};
use lextern_core::grammar::sentence::Token;
use lextern_core::grammar::{Grammar, Parse};
use lextern_notation::Fault;
use lextern_worksheet::show::symbols::{Shown, cited_productions};

use super::relations::{self, statement};
use crate::input::{MOST_SYMBOLS, dots};
use crate::options::Parser;
use crate::parsing::{Parsed, Parsing, Trees};
use crate::prelude::*;

/// Each move keeps its stack, so a longer input gets no trace.
const MOST_TOKENS: usize = 2000;

pub struct ByPrecedence {
    grammar: Rc<Grammar>,
    precedence: Rc<Precedence>,
}

impl ByPrecedence {
    pub fn new(builder: &mut Builder, grammar: &Rc<Grammar>) -> Result<ByPrecedence, Fault> {
        Ok(ByPrecedence { grammar: grammar.clone(), precedence: super::precedence(builder, grammar)? })
    }

    fn shown(&self, held: &[Held]) -> Value {
        let hidden = held.len().saturating_sub(MOST_SYMBOLS);
        let shown = |held: &Held| {
            if let Held::Terminal(id) = *held { self.grammar.terminal(id) } else { Value::Nonterminal("N".into()) }
        };
        Value::Sequence(dots(hidden > 0).into_iter().chain(held[hidden..].iter().map(shown)).collect())
    }
}

impl Parsing for ByPrecedence {
    fn kind(&self) -> Parser {
        Parser::Operator
    }

    fn grammar(&self) -> &Rc<Grammar> {
        &self.grammar
    }

    fn is_partial(&self) -> bool {
        !self.precedence.is_exact()
    }

    fn parse(&self, tokens: &[Token], budget: &mut Budget) -> Result<(Parse, Trees), LimitPassed> {
        Ok((parse(&self.grammar, &self.precedence, tokens, budget, &mut NoTrace)?, Trees::Uncounted))
    }

    fn show(&self, builder: &mut Builder, Parsed { input, .. }: &Parsed) -> Outcome {
        let (grammar, mut recorder, mut rows) = (&self.grammar, builder.recorder(), Vec::new());
        if builder.has_room(if input.tokens.len() > MOST_TOKENS { usize::MAX } else { 0 }) {
            parse(grammar, &self.precedence, &input.tokens, &mut builder.budget, &mut recorder)?;
        }
        for (index, Move { stack, position, top, relation, action }) in
            builder.replay(recorder).unwrap_or_default().into_iter().enumerate()
        {
            let (pair, next) =
                (input.tokens[position].terminal.map(|next| [top, next]), input.token(grammar, position));
            let holds =
                pair.zip(relation).map_or(Value::sign(""), |(pair, relation)| statement(grammar, pair, relation));
            let (sentence, brief) = match action {
                Action::Shift => (say::precedence_shifts(holds, next), say::action_shift_plain()),
                Action::Reduce(from, id) => (
                    say::precedence_reduces(holds, self.shown(&stack[from..]), grammar.production(id)),
                    say::action_reduce(self.shown(&stack[from..])),
                ),
                Action::Accept => (say::precedence_accepts(), say::action_accept()),
                Action::NoRelation => (say::no_relation(grammar.terminal(top), next), say::action_error()),
                Action::Conflict => (say::several_relations(grammar.terminal(top), next), say::action_error()),
                Action::NoBody(from) => (say::no_body_fits(self.shown(&stack[from..])), say::action_error()),
            };
            let step = builder.step(sentence).add([Sort::Row.of(index)]).light(pair.map(relations::cell));
            step.because(if let Action::Reduce(_, id) = action { Some(Sort::Production.of(id)) } else { None });
            let sign = relation.map(|relation| Cell::of(Value::sign(relation.sign()))).unwrap_or_default();
            rows.push(Row::new(
                Mark::is([Sort::Row.of(index)]),
                [Cell::of(self.shown(&stack)), sign, input.rest(grammar, position), Cell::of(brief)],
            ));
        }
        builder.ask(|| Asking {
            is_asked: |spot| spot.column % 2 == 1,
            respell: Box::new(|spot, typed| (spot.column == 1).then(|| relations::plain_signs(typed))),
            ..Asking::trace(panel::TRACE)
        });
        let header = [say::column_stack(), say::column_relation(), say::column_input(), say::column_action()];
        let table = relations::panel(grammar, &self.precedence).as_role(Role::Context);
        builder.panels([
            Panel::list(panel::TRACE, say::view_operator(), header, rows),
            table,
            cited_productions(grammar),
        ]);
        Ok(())
    }
}
