//! The operator-precedence parse, with each prime phrase.

use lextern_core::grammar::bottom_up::operator::Precedence;
use lextern_core::grammar::bottom_up::operator::parser::{Action, Held, Move, parse};
use lextern_core::grammar::sentence::Token;
use lextern_core::grammar::{Grammar, Parse};
use lextern_core::notation::Fault;

use super::relations::{self, statement};
use crate::prelude::*;
use crate::subjects::grammar::input::{MOST_SYMBOLS, dots};
use crate::subjects::grammar::options::Parser;
use crate::subjects::grammar::parsing::{Parsed, Parsing, Trees};
use crate::subjects::shared::symbols::{Shown, cited_productions};

/// Each move keeps its stack, so a longer input gets no trace.
const MOST_TOKENS: usize = 2000;

pub struct ByPrecedence {
    grammar: Rc<Grammar>,
    precedence: Rc<Precedence>,
}

impl ByPrecedence {
    pub fn new(sheet: &mut Sheet, grammar: &Rc<Grammar>) -> Result<ByPrecedence, Fault> {
        Ok(ByPrecedence { grammar: grammar.clone(), precedence: super::precedence(sheet, grammar)? })
    }

    fn shown(&self, held: &[Held]) -> Value {
        let hidden = held.len().saturating_sub(MOST_SYMBOLS);
        let own = |held: &Held| {
            if let Held::Terminal(id) = *held { self.grammar.terminal(id) } else { Value::Nonterminal("N".into()) }
        };
        Value::Sequence(dots(hidden > 0).into_iter().chain(held[hidden..].iter().map(own)).collect())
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

    fn show(&self, sheet: &mut Sheet, Parsed { input, .. }: &Parsed) -> Outcome {
        let (grammar, mut recorder, mut rows) = (&self.grammar, sheet.recorder(), Vec::new());
        if sheet.has_room(if input.tokens.len() > MOST_TOKENS { usize::MAX } else { 0 }) {
            parse(grammar, &self.precedence, &input.tokens, &mut sheet.budget, &mut recorder)?;
        }
        for (index, Move { stack, position, top, relation, action }) in
            sheet.replay(recorder).unwrap_or_default().into_iter().enumerate()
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
            let step = sheet.step(sentence).add([Sort::Row.of(index)]).light(pair.map(relations::cell));
            step.because(if let Action::Reduce(_, id) = action { Some(Sort::Production.of(id)) } else { None });
            let sign = relation.map(|own| Cell::of(Value::sign(own.sign()))).unwrap_or_default();
            rows.push(Row::new(
                Mark::is([Sort::Row.of(index)]),
                [Cell::of(self.shown(&stack)), sign, input.rest(grammar, position), Cell::of(brief)],
            ));
        }
        sheet.ask(|| Asking {
            is_asked: |spot| spot.column % 2 == 1,
            respell: Box::new(|spot, typed| (spot.column == 1).then(|| relations::plain_signs(typed))),
            ..Asking::trace(PanelId::Trace)
        });
        let header = [say::column_stack(), say::column_relation(), say::column_input(), say::column_action()];
        let table = relations::panel(grammar, &self.precedence).as_role(Role::Context);
        sheet.panels([
            Panel::list(PanelId::Trace, say::view_operator(), header, rows),
            table,
            cited_productions(grammar),
        ]);
        Ok(())
    }
}
