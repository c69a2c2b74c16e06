//! A flow graph as a figure gives it: named blocks, and lines such as `B2 -> B3, B4` for its arrows.

use std::borrow::Cow;

use lextern_core::Interner;

use super::tokens::{Sort, Token};
use crate::{Fault, say};

type Statement<'t> = Cow<'t, [Token]>;

struct Block<'t> {
    name: &'t Token,
    statements: Vec<&'t [Token]>,
    successors: Vec<&'t Token>,
}

/// Each arrow of a line such as `A -> B, C -> D`, if it is one.
fn arrows(tokens: &[Token]) -> Option<Result<Vec<(&Token, &Token)>, Fault>> {
    tokens
        .iter()
        .skip(1)
        .find(|token| token.is("->"))
        .filter(|_| !tokens.iter().any(|token| token.is_any(&[":", "=", ":="])))?;
    let ends = Vec::from_iter(
        tokens.split(|token| token.is("->")).map(|end| Vec::from_iter(end.iter().filter(|token| !token.is(",")))),
    );
    let stray = ends.iter().flatten().copied().find(|token| token.sort == Sort::Sign);
    // In `A -> B, C -> D`, only the writer knows whether B leads to D.
    let is_unclear = ends.iter().any(Vec::is_empty) || ends[1..ends.len() - 1].iter().any(|middle| middle.len() > 1);
    let pairs =
        ends.windows(2).flat_map(|pair| pair[0].iter().flat_map(|&from| pair[1].iter().map(move |&to| (from, to))));
    Some(match stray {
        Some(stray) => Err(stray.unexpected()),
        None if is_unclear => Err(Fault::in_line(super::tokens::span_of(tokens), say::bad_arrows())),
        None => Ok(pairs.collect()),
    })
}

/// The statements of a procedure, with each block ending in `->` and its successors. With no arrows, they stay as they are.
pub fn with_edges(statements: &[Vec<Token>]) -> Result<Vec<Statement<'_>>, Fault> {
    let (mut edges, mut code) = (Vec::new(), Vec::new());
    for tokens in statements {
        match arrows(tokens) {
            Some(found) => edges.extend(found?),
            None => code.push(&tokens[..]),
        }
    }
    if edges.is_empty() {
        return Ok(code.into_iter().map(Cow::Borrowed).collect());
    }
    let ends = || edges.iter().flat_map(|edge| [edge.0, edge.1]).filter(|end| !end.is_any(&["ENTRY", "EXIT"]));
    let (named, mut names, mut blocks) =
        (Interner::from_iter(ends().map(|end| &end.text)), Interner::default(), Vec::<Block>::new());
    let has_code = !code.is_empty();
    for mut tokens in code {
        if let [name, colon, rest @ ..] = tokens
            && colon.is(":")
            && named.contains(&name.text)
        {
            if !names.insert(&name.text) {
                return Err(Fault::in_line(name.span, say::label_twice(name.text.as_str())));
            }
            blocks.push(Block { name, statements: Vec::new(), successors: Vec::new() });
            tokens = rest;
        }
        let block = blocks.last_mut().ok_or_else(|| Fault::in_line(tokens[0].span, say::code_outside_blocks()))?;
        block.statements.extend((!tokens.is_empty()).then_some(tokens));
    }
    for name in ends().filter(|end| names.insert(&end.text)) {
        if has_code {
            return Err(Fault::in_line(name.span, say::no_such_block(name.text.as_str())));
        }
        blocks.push(Block { name, statements: Vec::new(), successors: Vec::new() });
    }
    let mut first = None;
    for &(from, to) in &edges {
        match (names.get_index_of(&from.text), names.get_index_of(&to.text)) {
            (Some(from), _) if !to.is("ENTRY") => blocks[from].successors.push(to),
            (None, Some(block)) if from.is("ENTRY") && *first.get_or_insert(block) == block => {}
            _ => return Err(Fault::in_line(from.span.to(to.span), say::bad_end_of_figure())),
        }
    }
    blocks[..=first.unwrap_or(0)].rotate_right(1);
    // Nodes that only the arrows name go in the order of their numbers.
    if !has_code {
        blocks[1..].sort_by_key(|block| (block.name.text.len(), &block.name.text));
    }
    Ok(blocks.into_iter().flat_map(Block::into_statements).collect())
}

impl<'t> Block<'t> {
    fn into_statements(self) -> impl Iterator<Item = Statement<'t>> {
        let (name, exit) = (self.name, self.name.respelled("EXIT"));
        let mut edges = Vec::new();
        for to in self.successors.iter().copied().chain(self.successors.is_empty().then_some(&exit)) {
            edges.extend([
                to.respelled(if edges.is_empty() { "->" } else { "," }),
                if to.is("EXIT") { to.respelled("EXIT") } else { to.clone() },
            ]);
        }
        let label = vec![Token { sort: Sort::Word, ..name.clone() }, name.respelled(":")];
        [label.into()].into_iter().chain(self.statements.into_iter().map(Cow::Borrowed)).chain([edges.into()])
    }
}
