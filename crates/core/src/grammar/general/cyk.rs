//! Cocke, Younger and Kasami: for a grammar in Chomsky normal form, which nonterminals derive each stretch of input.

use fixedbitset::FixedBitSet;

use crate::grammar::sentence::Token;
use crate::grammar::{Grammar, NonterminalId, Parse, ParseTree, ProductionId, Symbol, Verdict};
use crate::{Budget, Limit, LimitPassed};

/// The first way in which a nonterminal was found to derive a stretch.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub head: NonterminalId,
    pub production: ProductionId,
    /// For A → B C, the length of B's part.
    pub split: Option<usize>,
}

/// Rows by length, from 1, and in each the stretches by their first token.
pub struct Triangle(pub Vec<Vec<Vec<Entry>>>);

impl Triangle {
    pub fn cell(&self, start: usize, length: usize) -> &[Entry] {
        &self.0[length - 1][start]
    }
}

pub fn parse(grammar: &Grammar, tokens: &[Token], budget: &mut Budget) -> Result<(Triangle, Parse), LimitPassed> {
    let (n, width) = (tokens.len() - 1, grammar.nonterminals.len());
    budget.check(Limit::Cells, n.saturating_mul(n).saturating_mul(2 + width / 64))?;
    let mut beginning_with = grammar.for_each_nonterminal(Vec::new());
    for (id, production) in grammar.productions.iter_enumerated() {
        if let [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] = production.body[..] {
            beginning_with[left].push((id, right));
        }
    }
    let (mut triangle, mut members) = (Triangle(Vec::new()), FixedBitSet::with_capacity(n * n * width));
    let bit = |start: usize, length: usize, id: NonterminalId| ((length - 1) * n + start) * width + id.index();
    for length in 1..=n {
        let mut row = Vec::new();
        for (start, token) in tokens[..=n - length].iter().enumerate() {
            let mut found: Vec<(ProductionId, Option<usize>)> = Vec::new();
            if let Some(terminal) = token.terminal.filter(|_| length == 1) {
                budget.spend(grammar.productions.len())?;
                let gives = |&id: &ProductionId| grammar.productions[id].body == [Symbol::Terminal(terminal)];
                found.extend(grammar.productions.indices().filter(gives).map(|id| (id, None)));
            }
            budget.spend(length)?;
            for (split, left) in
                (1..length).flat_map(|split| triangle.cell(start, split).iter().map(move |left| (split, left)))
            {
                budget.spend(8 + 4 * beginning_with[left.head].len())?;
                let fits = beginning_with[left.head]
                    .iter()
                    .filter(|(_, right)| members[bit(start + split, length - split, *right)]);
                found.extend(fits.map(|&(id, _)| (id, Some(split))));
            }
            let entries = found.into_iter().map(|(production, split)| Entry {
                head: grammar.productions[production].head,
                production,
                split,
            });
            row.push(entries.filter(|entry| !members.put(bit(start, length, entry.head))).collect());
        }
        triangle.0.push(row);
    }
    let parse = read_tree(grammar, &triangle, n);
    Ok((triangle, parse))
}

fn read_tree(grammar: &Grammar, triangle: &Triangle, n: usize) -> Parse {
    let mut tree = ParseTree::new(grammar);
    let mut stretches = vec![(tree.root, 0, n)];
    while let Some((node, start, length)) = stretches.pop() {
        let Symbol::Nonterminal(head) = tree.nodes[node].symbol else {
            tree.nodes[node].token = Some(start);
            continue;
        };
        let entry = match length {
            0 => grammar
                .productions
                .position(|production| production.head == head && production.body.is_empty())
                .map(|id| (id, None)),
            _ => triangle
                .cell(start, length)
                .iter()
                .find(|entry| entry.head == head)
                .map(|entry| (entry.production, entry.split)),
        };
        let Some((production, split)) = entry else {
            return Parse { verdict: Verdict::Reject, tree, errors: Vec::new() };
        };
        tree.expand(grammar, node, production);
        let split = split.unwrap_or(length);
        let parts = [(start, split), (start + split, length - split)];
        stretches.extend(
            tree.nodes[node].children.iter().zip(parts).map(|(&child, (start, length))| (child, start, length)),
        );
    }
    Parse { verdict: Verdict::Accept, tree, errors: Vec::new() }
}
