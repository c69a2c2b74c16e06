//! The predictive parse: stack, input and action, beside the growing tree.

use lextern_core::NoTrace;
use lextern_core::grammar::predictive::{self, Move, MoveMade, Parse};
use lextern_core::grammar::sentence::{Token, tokenize};
use lextern_core::grammar::{Symbol, TreeNodeId};

use super::analysis::Analysis;
use super::{ll1, tree};
use crate::request::settings::PARSER;
use crate::sheet::{Cell, Dress, Item, Join, Mark, Outcome, Panel, PanelId, Row, Sheet, Sort, Table, Tone};
use crate::views::results::{self, Verdict};
use crate::{Message, Value, say};

/// Symbols of the stack or of the input that one row shows.
const MOST_SYMBOLS: usize = 16;

/// One input, parsed.
struct Parsed<'a> {
    analysis: &'a Analysis,
    input: &'a str,
    tokens: Vec<Token>,
    parse: Parse,
}

pub(super) fn fill(sheet: &mut Sheet, analysis: &Analysis) -> Outcome {
    sheet.option(&PARSER);
    let table = ll1::build(analysis, &mut sheet.budget, &mut NoTrace)?;
    let (grammar, inputs, picked) = (&analysis.grammar, &sheet.request.inputs, sheet.picked_input());
    let mut recorder = sheet.recorder();
    let mut all = Vec::new();
    for (index, input) in inputs.iter().enumerate() {
        let (tokens, budget) = (tokenize(grammar, input), &mut sheet.budget);
        let parse = match index == picked {
            true => predictive::parse(grammar, &table, &tokens, budget, &mut recorder)?,
            false => predictive::parse(grammar, &table, &tokens, budget, &mut NoTrace)?,
        };
        all.push(Parsed { analysis, input, tokens, parse });
    }
    if table.conflicts().next().is_some() {
        sheet.note(Default::default(), say::parse_with_conflicts());
    }
    facts!(
        sheet,
        serde_json::json!({ "results": all.iter().map(|parsed| parsed.json(&sheet.budget)).collect::<Vec<_>>() })
    );

    let verdicts = results::table(inputs, all.iter().map(Parsed::verdict).collect(), picked);
    let Some(parsed) = all.get(picked) else {
        sheet.step(say::no_input());
        sheet.band([verdicts]);
        return Ok(());
    };
    let moves = sheet.replay(recorder);
    for (index, made) in moves.iter().flatten().enumerate() {
        parsed.step(sheet, index, made);
    }
    sheet.step(parsed.conclusion());
    let tree = tree::panel(sheet, analysis, &parsed.parse.tree, parsed.input, &parsed.tokens);
    sheet.band(moves.map(|moves| parsed.trace(&moves)).into_iter().chain(tree));
    if inputs.len() > 1 || sheet.worksheet.panels.is_empty() {
        sheet.band([verdicts]);
    }
    Ok(())
}

impl Parsed<'_> {
    fn token(&self, position: usize) -> Value {
        let token = self.tokens[position];
        token
            .terminal
            .map_or_else(|| self.input[token.span.range()].into(), |terminal| self.analysis.terminal(terminal))
    }

    fn symbol(&self, node: TreeNodeId) -> Symbol {
        self.parse.tree.nodes[node].symbol
    }

    fn verdict(&self) -> (Verdict, Option<Message>) {
        let why =
            self.parse.errors.first().map(|error| say::why_unexpected(self.token(error.position), error.position + 1));
        match self.parse.verdict {
            predictive::Verdict::Accept => (Verdict::Accept, None),
            predictive::Verdict::Reject => (Verdict::Reject, why),
            predictive::Verdict::Undecided => (Verdict::Undecided, Some(say::why_conflict())),
        }
    }

    fn conclusion(&self) -> Message {
        let word = Value::word(self.input.trim());
        match (self.verdict().0, self.parse.errors.first()) {
            (Verdict::Accept, _) => say::parse_accepted(word),
            (Verdict::Undecided, _) => say::parse_undecided(word),
            (_, Some(error)) if !error.expected.is_empty() => say::parse_rejected(
                word,
                error.position + 1,
                self.token(error.position),
                self.analysis.terminals(&error.expected),
            ),
            _ => say::parse_derives_nothing(word),
        }
    }

    fn step(&self, sheet: &mut Sheet, index: usize, made: &MoveMade) {
        let (analysis, top, next) = (self.analysis, made.stack.last().copied(), self.token(made.position));
        let symbol = top.map_or(Symbol::Terminal(analysis.grammar.end()), |node| self.symbol(node));
        let cell = match (symbol, self.tokens[made.position].terminal) {
            (Symbol::Nonterminal(row), Some(on)) => Some(ll1::cell_name(analysis, row, on)),
            _ => None,
        };
        let (shown, is_known) = (analysis.symbol(symbol), self.tokens[made.position].terminal.is_some());
        let sentence = match (made.action, cell) {
            (Move::Expand { production, in_conflict: true }, Some(cell)) => {
                say::parse_choose(cell, analysis.production(production))
            }
            (Move::Expand { production, .. }, Some(cell)) => {
                say::parse_expand(shown, next, cell, analysis.production(production))
            }
            (Move::Match, _) => say::parse_match(shown),
            (Move::Accept, _) => say::parse_accept(),
            (Move::LeftRecursion, _) => say::parse_left_recursion(shown),
            (_, Some(cell)) => say::parse_empty_cell(cell, shown, next),
            _ if is_known => say::parse_mismatch(shown, next),
            _ => say::parse_unknown(next),
        };
        let step = sheet.step(sentence).add([Sort::Row.of(index)]);
        match (made.action, top) {
            (Move::Expand { .. }, Some(node)) => {
                let children = &self.parse.tree.nodes[node].children;
                step.add(children.iter().map(|&child| tree::node(child)))
                    .add([tree::epsilon_under(node)])
                    .because([tree::node(node)])
            }
            _ => step.light(top.map(tree::node)),
        };
    }

    fn trace(&self, moves: &[MoveMade]) -> Panel {
        let dots = |is_cut: bool| is_cut.then(|| Value::sign("…"));
        let row = |(index, made): (usize, &MoveMade)| {
            let hidden = made.stack.len().saturating_sub(MOST_SYMBOLS);
            let stack = made.stack[hidden..].iter().map(|&node| self.analysis.symbol(self.symbol(node)));
            let stack =
                [self.analysis.terminal(self.analysis.grammar.end())].into_iter().chain(dots(hidden > 0)).chain(stack);
            let end = self.tokens.len().min(made.position + MOST_SYMBOLS);
            let input = (made.position..end).map(|position| self.token(position)).chain(dots(end < self.tokens.len()));
            let action = match made.action {
                Move::Expand { production, .. } => Cell::of(self.analysis.production(production)),
                Move::Match => Cell::of(say::action_match(self.token(made.position))),
                Move::Accept => Cell::toned(say::action_accept(), Tone::Good),
                Move::Error => Cell::toned(say::action_error(), Tone::Bad),
                Move::LeftRecursion => Cell::toned(say::action_left_recursion(), Tone::Bad),
            };
            let mark = Mark::is([Sort::Row.of(index)]).about(made.stack.last().map(|&node| tree::node(node)));
            Row::new(
                mark,
                [
                    Cell::of(Value::Sequence(stack.collect())),
                    Cell::join(Join::Right, [Item::new(Value::Sequence(input.collect()))]),
                    action,
                ],
            )
        };
        let header = [say::column_stack(), say::column_input(), say::column_action()].map(Value::from).into();
        Panel::new(
            PanelId::Trace,
            say::panel_parse(),
            Table::of_rows(Dress::List, header, moves.iter().enumerate().map(row).collect()),
        )
    }

    /// A derivation is `null` for an input that was not accepted, and where it would pass the limit on cells.
    #[cfg(feature = "json")]
    fn json(&self, budget: &lextern_core::Budget) -> serde_json::Value {
        use lextern_core::grammar::Order;
        let (grammar, verdict) = (&self.analysis.grammar, self.verdict().0);
        let derivation = |order| {
            let forms =
                (verdict == Verdict::Accept).then(|| self.parse.tree.derivation(order, budget).ok()).flatten()?;
            Some(
                forms
                    .iter()
                    .map(|form| form.iter().map(|&symbol| grammar.name(symbol)).collect::<Vec<_>>().join(" "))
                    .collect::<Vec<_>>(),
            )
        };
        let mut locator = lextern_core::Locator::new(self.input);
        let errors = self.parse.errors.iter().map(|error| {
            let token = self.tokens[error.position];
            let (position, found) = (locator.locate(token.span.start), token.terminal.map_or(&self.input[token.span.range()], |id| grammar.terminal_name(id)));
            let expected: Vec<&str> = error.expected.iter().map(|&id| grammar.terminal_name(id)).collect();
            serde_json::json!({ "line": position.line, "column": position.column, "found": found, "expected": expected })
        });
        let errors: Vec<_> = errors.collect();
        serde_json::json!({ "input": self.input, "verdict": verdict, "errors": errors, "leftmost": derivation(Order::Leftmost), "rightmost": derivation(Order::Rightmost) })
    }
}
