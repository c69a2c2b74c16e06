//! Recursive descent: the calls under way, and a tree that keeps the branches that were tried and abandoned.

use lextern_core::grammar::sentence::Token;
use lextern_core::grammar::top_down::descent::{Move, parse};
use lextern_core::grammar::{Grammar, Parse, ParseTree, Symbol, TreeNodeId, Verdict};
use lextern_worksheet::show::symbols::{Shown, cited_productions};

use crate::input::{MOST_SYMBOLS, dots};
use crate::options::Parser;
use crate::parsing::{Parsed, Parsing, Trees};
use crate::prelude::*;
use crate::tree;

/// With more nodes than this, the tree leaves the abandoned ones out.
const MOST_TRIED: usize = 70;

pub struct Descent(pub Rc<Grammar>);

impl Parsing for Descent {
    fn kind(&self) -> Parser {
        Parser::Descent
    }

    fn grammar(&self) -> &Rc<Grammar> {
        &self.0
    }

    fn is_partial(&self) -> bool {
        true
    }

    fn parse(&self, tokens: &[Token], budget: &mut Budget) -> Result<(Parse, Trees), LimitPassed> {
        Ok((parse(&self.0, tokens, budget, &mut NoTrace)?, Trees::Uncounted))
    }

    fn show(&self, builder: &mut Builder, parsed: &Parsed) -> Outcome {
        let (grammar, input, mut recorder) = (&*self.0, &parsed.input, builder.recorder());
        parse(grammar, &input.tokens, &mut builder.budget, &mut recorder)?;
        let Some(moves) = builder.replay(recorder) else {
            let tree = tree::panel(builder, grammar, &parsed.parse.tree, input)
                .filter(|_| parsed.parse.verdict == Verdict::Accept);
            builder.panels(tree);
            return Ok(());
        };
        // Every node ever made, and which of them the parser's own nodes are now.
        let mut tried = ParseTree::new(grammar);
        let mut current = vec![tried.root];
        // The moves that have not been undone: each one's node if it is a try, the size of `current` before it, and what it showed.
        let mut standing: Vec<(Option<TreeNodeId>, usize, Vec<Thing>)> = Vec::new();
        let mut rows = Vec::new();
        for (index, made) in moves.iter().enumerate() {
            let (caller, symbol) =
                made.calls.last().map_or((None, Symbol::Terminal(grammar.end())), |call| (Some(call.0), call.1));
            let (node, shown, next) =
                (caller.map(|call| current[call.index()]), grammar.symbol(symbol), input.token(grammar, made.position));
            let (sentence, action) = match made.action {
                Move::Try(id) => {
                    (say::descent_try(shown, grammar.production(id)), Cell::of(say::action_try(grammar.production(id))))
                }
                Move::Retry(id) => (
                    say::descent_retry(shown, made.position + 1, grammar.production(id)),
                    Cell::of(say::action_retry(grammar.production(id))),
                ),
                Move::Match => (say::descent_match(shown), Cell::of(say::action_match(next))),
                Move::Mismatch => {
                    (say::descent_mismatch(shown.clone(), next), Cell::toned(say::action_mismatch(shown), Tone::Bad))
                }
                Move::Accept => (say::descent_accept(), Cell::toned(say::action_accept(), Tone::Good)),
                Move::LeftRecursion => {
                    (say::descent_left_recursion(shown), Cell::toned(say::action_left_recursion(), Tone::Bad))
                }
            };
            let (step, mut things) = (builder.step(sentence), vec![Sort::Row.of(index)]);
            if let Some(last_try) = standing
                .iter()
                .rposition(|earlier| earlier.0 == caller)
                .filter(|_| matches!(made.action, Move::Retry(_)))
            {
                current.truncate(standing[last_try].1);
                step.retire(standing.drain(last_try..).flat_map(|earlier| earlier.2));
            }
            let size = current.len();
            match (made.action, node) {
                (Move::Try(id) | Move::Retry(id), Some(node)) => {
                    let earlier = std::mem::take(&mut tried.nodes[node].children);
                    tried.expand(grammar, node, id);
                    current.extend(&tried.nodes[node].children);
                    things.extend(tried.nodes[node].children.iter().map(|&child| tree::node(child)));
                    // The ε takes a place among the children, since other tries may stand beside it.
                    let epsilon =
                        tried.nodes[node].children.is_empty().then(|| tried.nodes.push(tree::epsilon_leaf(grammar)));
                    things.extend(epsilon.map(tree::node));
                    tried.nodes[node].children.splice(0..0, earlier.into_iter().chain(epsilon));
                    step.because([tree::node(node), Sort::Production.of(id)]);
                }
                (Move::Match, Some(node)) => {
                    (tried.nodes[node].token, _) = (Some(made.position), step.light([tree::node(node)]))
                }
                _ => _ = step.light(node.map(tree::node)),
            }
            step.add(things.clone());
            standing.push((caller.filter(|_| matches!(made.action, Move::Try(_) | Move::Retry(_))), size, things));

            let calls: Vec<Value> = made
                .calls
                .iter()
                .filter(|call| call.1.nonterminal().is_some())
                .map(|call| grammar.symbol(call.1))
                .collect();
            let hidden = calls.len().saturating_sub(MOST_SYMBOLS);
            let calls = if calls.is_empty() {
                Cell::default()
            } else {
                Cell::of(Value::Sequence(dots(hidden > 0).into_iter().chain(calls.into_iter().skip(hidden)).collect()))
            };
            rows.push(Row::new(
                Mark::is([Sort::Row.of(index)]).about(node.map(tree::node)),
                [calls, input.rest(grammar, made.position), action],
            ));
        }
        if tried.nodes.len() > MOST_TRIED {
            let kept: rustc_hash::FxHashSet<Thing> = standing.into_iter().flat_map(|made| made.2).collect();
            tried.nodes.iter_mut().for_each(|node| node.children.retain(|&child| kept.contains(&tree::node(child))));
        }
        let picture = tree::picture(builder, grammar, &tried, Some(input))
            .map(|picture| Picture { keeps_retired: true, ..picture });
        builder.ask(|| Asking::trace(panel::TRACE));
        let trace = Panel::list(
            panel::TRACE,
            say::parser_descent(),
            [say::column_calls(), say::column_input(), say::column_action()],
            rows,
        );
        builder.panels(
            [trace].into_iter().chain(picture.map(|picture| Panel::new(panel::TREE, say::panel_tree(), picture))),
        );
        builder.panels([cited_productions(&self.0)]);
        Ok(())
    }
}
