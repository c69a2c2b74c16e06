//! The shift-reduce parse: states and symbols, input and action, beside the forest that grows into the tree.

use lextern_core::grammar::bottom_up::automaton::Automaton;
use lextern_core::grammar::bottom_up::parser::{Move, MoveMade, parse};
use lextern_core::grammar::bottom_up::table::{Action, LrTable};
use lextern_core::grammar::bottom_up::{Augmented, Method, StateId};
use lextern_core::grammar::sentence::Token;
use lextern_core::grammar::{Grammar, Parse, Symbol, TreeNodeId, Verdict};
use lextern_worksheet::show::symbols::Shown;
use lextern_worksheet::{Lang, Spot, Step};

use super::{Lr, table};
use crate::input::{MOST_SYMBOLS, dots};
use crate::options::{PARSER, Parser, STACK};
use crate::parsing::{Parsed, Parsing, Trees};
use crate::prelude::*;
use crate::tree;

pub struct ShiftReduce {
    grammar: Rc<Grammar>,
    lr: Rc<Lr>,
}

fn state_at(made: &MoveMade, height: usize) -> StateId {
    made.stack[..height].last().map_or(Automaton::START, |top| top.1)
}

impl ShiftReduce {
    pub fn new(builder: &mut Builder, grammar: &Rc<Grammar>, method: Method) -> Result<ShiftReduce, LimitPassed> {
        let augmented = Rc::new(Augmented::new(grammar, &mut builder.budget)?);
        Ok(ShiftReduce {
            grammar: grammar.clone(),
            lr: Lr::new(LrTable::new(augmented, method, &mut builder.budget)?, None),
        })
    }

    /// Gives notice of the conflicts, if there are any.
    pub fn noting(self, builder: &mut Builder) -> ShiftReduce {
        if let count @ 1.. = self.lr.conflicts.len() {
            builder.note(Default::default(), say::parse_with_defaults(self.name(), count));
        }
        self
    }

    fn name(&self) -> Message {
        PARSER.choice(self.kind()).2()
    }

    /// The cell that decides the move; and for a reduction, its production and the cell of GOTO.
    fn cite(&self, step: &mut Step, parsed: &Parsed, made: &MoveMade) {
        let on = parsed.input.tokens[made.position].terminal;
        step.light(on.map(|on| super::cell((state_at(made, made.stack.len()), on))));
        if let Move::Take(Action::Reduce(id)) | Move::DefaultReduce(id) = made.action {
            let production = &self.lr.grammar().productions[id];
            let below = state_at(made, made.stack.len() - production.body.len());
            step.because([self.lr.rule(id), table::entry(below, Symbol::Nonterminal(production.head), None)]);
        }
    }

    /// The move in a sentence and in short, and the length of its handle.
    fn describe(&self, parsed: &Parsed, made: &MoveMade) -> (Message, Cell, usize) {
        let grammar = &self.lr.table.augmented.grammar;

        let (state, next) = (state_at(made, made.stack.len()), parsed.input.token(grammar, made.position));
        let (cell, bad) =
            (say::action_cell(state.index(), next.clone()), |message: Message| Cell::toned(message, Tone::Bad));
        let (sentence, action, handle) = match made.action {
            Move::Take(Action::Shift(to)) => {
                (say::lr_shift(cell, next, to.index()), Cell::of(say::action_shift(to.index())), 0)
            }
            Move::Take(Action::Reduce(id)) | Move::DefaultReduce(id) => {
                let production = &grammar.productions[id];
                let below = state_at(made, made.stack.len() - production.body.len());
                let to =
                    self.lr.table.automaton.goto(below, Symbol::Nonterminal(production.head)).unwrap_or(below).index();
                let (shown, goto) =
                    (grammar.production(id), say::goto_cell(below.index(), grammar.nonterminal(production.head)));
                let sentence = match made.action {
                    Move::Take(_) => say::lr_reduce(cell, shown.clone(), grammar.string(&production.body), goto, to),
                    _ => say::lr_default(cell, shown.clone()),
                };
                (sentence, Cell::of(say::action_reduce(shown)), production.body.len())
            }
            Move::Take(Action::Accept) if parsed.parse.errors.is_empty() => {
                (say::lr_accept(cell), Cell::toned(say::action_accept(), Tone::Good), 0)
            }
            Move::Take(Action::Accept) => (say::recovery_finished(), bad(say::rejected()), 0),
            Move::Error => (say::lr_error(cell), bad(say::action_error()), 0),
            Move::Pop => (say::lr_pop(state.index()), bad(say::action_pop(state.index())), 0),
            Move::ShiftError(to) => {
                (say::lr_shift_error(state.index(), to.index()), bad(say::action_shift_error(to.index())), 0)
            }
            Move::Discard => (say::lr_discard(next.clone()), bad(say::action_skip_token(next)), 0),
            Move::Loop => (say::lr_loop(), bad(say::action_error()), 0),
        };
        let is_conflict = parsed.input.tokens[made.position]
            .terminal
            .is_some_and(|on| self.lr.table.cell(state, on).actions.len() > 1);
        (
            if is_conflict && matches!(made.action, Move::Take(_)) { say::lr_by_default(sentence) } else { sentence },
            action,
            handle,
        )
    }
}

impl Parsing for ShiftReduce {
    fn kind(&self) -> Parser {
        Parser::Lr(self.lr.table.method)
    }

    fn grammar(&self) -> &Rc<Grammar> {
        &self.grammar
    }

    fn is_partial(&self) -> bool {
        self.lr.table.contested(self.lr.table.method).next().is_some()
    }

    fn parse(&self, tokens: &[Token], budget: &mut Budget) -> Result<(Parse, Trees), LimitPassed> {
        Ok((parse(&self.lr.table, tokens, budget, &mut NoTrace)?, Trees::Uncounted))
    }

    fn show(&self, builder: &mut Builder, parsed: &Parsed) -> Outcome {
        let (grammar, nodes, mut recorder) = (&*self.grammar, &parsed.parse.tree, builder.recorder());
        parse(&self.lr.table, &parsed.input.tokens, &mut builder.budget, &mut recorder)?;
        let moves = builder.replay(recorder).unwrap_or_default();
        let is_apart = builder.option(&STACK);
        let (mut rows, mut forms, mut next_node) = (Vec::new(), Vec::new(), TreeNodeId::new(0));
        for (index, made) in moves.iter().enumerate() {
            let (sentence, action, handle) = self.describe(parsed, made);
            let (step, kept) = (builder.step(sentence).add([Sort::Row.of(index)]), made.stack.len() - handle);
            self.cite(step, parsed, made);
            if matches!(
                made.action,
                Move::Take(Action::Shift(_) | Action::Reduce(_)) | Move::DefaultReduce(_) | Move::ShiftError(_)
            ) {
                step.add([tree::node(next_node), tree::epsilon_under(next_node)])
                    .because(made.stack[kept..].iter().map(|entry| tree::node(entry.0)));
                next_node += 1;
            } else if index + 1 == moves.len() && nodes.root == next_node {
                step.add([tree::node(nodes.root)]);
            }
            let hidden = made.stack.len().saturating_sub(MOST_SYMBOLS);
            let symbol = |at: usize| {
                Item::new(grammar.symbol(nodes.nodes[made.stack[at].0].symbol)).toned(if at < kept {
                    Tone::Plain
                } else {
                    Tone::Handle
                })
            };
            let state = |number: usize| Item::new(number).toned(Tone::Quiet);
            let (shown, number) = (hidden..made.stack.len(), |at: usize| made.stack[at].1.index());
            let bottom = |item: Item| [dots(hidden > 0).map_or(item, Item::new)].into_iter();
            let stack: Vec<Vec<Item>> = match is_apart {
                true => vec![
                    bottom(Item::new(0usize)).chain(shown.clone().map(|at| Item::new(number(at)))).collect(),
                    bottom(Item::new(grammar.end_marker())).chain(shown.map(symbol)).collect(),
                ],
                false => vec![bottom(state(0)).chain(shown.flat_map(|at| [symbol(at), state(number(at))])).collect()],
            };
            let stack = stack.into_iter().map(|items| Cell::join(Join::Spaced, items));
            rows.push(Row::new(
                Mark::is([Sort::Row.of(index)]),
                stack.chain([parsed.input.rest(grammar, made.position), action]),
            ));
            if matches!(made.action, Move::Take(Action::Reduce(_) | Action::Accept))
                && parsed.parse.verdict == Verdict::Accept
            {
                let end = parsed.input.tokens.len() - 1;
                let rest = (made.position..end.min(made.position + MOST_SYMBOLS))
                    .map(|at| parsed.input.token(grammar, at))
                    .chain(dots(end > made.position + MOST_SYMBOLS));
                let form = dots(hidden > 0)
                    .map(Item::new)
                    .into_iter()
                    .chain((hidden..made.stack.len()).map(symbol))
                    .chain(rest.map(Item::new));
                let arrow = Cell::toned(Value::sign(if forms.is_empty() { "" } else { "⇐" }), Tone::Quiet);
                forms.push(Row::new(Mark::is([Sort::Row.of(index)]), [arrow, Cell::join(Join::Spaced, form)]));
            }
        }
        builder.ask(|| {
            let shorts = Vec::from_iter(
                moves
                    .iter()
                    .map(|made| if let Move::Take(action) = made.action { Some(super::short(action)) } else { None }),
            );
            let respell = move |spot: &Spot, typed: &str| {
                (shorts[spot.row] == Some(typed.replace(' ', "").to_lowercase()))
                    .then(|| spot.cells[spot.column].items[0].value.text(Lang::En))
            };
            Asking {
                respell: Box::new(respell),
                explain: Box::new(|_, _| Some(say::slip_lr_move())),
                ..Asking::trace(panel::TRACE)
            }
        });
        let stack = if is_apart {
            vec![say::column_stack_states(), say::column_stack_symbols()]
        } else {
            vec![say::column_stack()]
        };
        let header = stack.into_iter().chain([say::column_input(), say::column_action()]).map(Value::from).collect();
        let trace = (!rows.is_empty()).then(|| {
            Panel::new(panel::TRACE, say::panel_shift_reduce(self.name()), Table::of_rows(Dress::List, header, rows))
        });
        let picture =
            tree::folded(builder, grammar, nodes, &parsed.input).map(lextern_worksheet::show::trees::growing_upwards);
        let reversed = (!forms.is_empty()).then(|| {
            Panel::list(panel::DERIVATION, say::panel_reversed(), [say::blank(), say::column_form()], forms)
                .as_role(Role::Aside)
        });
        let tree = picture.map(|picture| Panel::new(panel::TREE, say::panel_tree(), picture));
        let table =
            (self.lr.automaton().states.len() <= Table::FOLLOWED).then(|| table::panel(&self.lr, builder.request.view));
        let cited = table.into_iter().chain([super::productions(&self.lr)]).map(|panel| panel.as_role(Role::Reference));
        builder.panels(trace.into_iter().chain(tree).chain(cited).chain(reversed));
        Ok(())
    }
}
