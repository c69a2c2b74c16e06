//! Grammars to measure on.

use anyhow::{Result, anyhow};
use lextern_core::Span;
use lextern_core::grammar::{Grammar, Production, Symbol};
use lextern_notation as notation;
use lextern_notation::Reader;

/// A language of `statements` kinds of statement, over expressions with `levels` levels of operators.
pub fn generated(statements: usize, levels: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(2026);
    let words = (0..statements).map(|n| format!(" K{n}")).chain((0..levels).map(|n| format!(" OP{n}")));
    let mut file = format!("%token ID{}\n%%\nprogram: %empty | program statement ;\n", String::from_iter(words));
    for number in 0..statements {
        let part = |_| ["'(' list ')'", "'[' e0 ']'", "'=' e0 ':'", "'{' program '}'", "'@' ID"][rng.usize(..5)];
        file += &format!("statement: K{number} {} ';' ;\n", Vec::from_iter((0..4).map(part)).join(" "));
    }
    for level in 0..levels {
        file += &format!("e{level}: e{level} OP{level} e{0} | e{0} ;\n", level + 1);
    }
    file + &format!("e{levels}: ID | ID '(' list ')' | '(' e0 ')' ;\nlist: e0 | list ',' e0 ;\n")
}

/// Ten copies of a grammar's productions, each behind a terminal of its own, so that it has ten times the states.
pub fn tenfold(file: &str) -> Result<String> {
    let read = notation::grammar::read(file, &Default::default(), &mut Reader::default());
    let one = read.map_err(|fault| anyhow!("{fault:?}"))?.grammar;
    let mut all = Grammar { nonterminals: Default::default(), productions: Default::default(), ..one.clone() };
    (all.start, all.declared.expected_conflicts) = (all.nonterminals.push("any_copy".into()), None);
    for copy in 0..10 {
        let first = all.nonterminals.len();
        all.nonterminals.extend(one.nonterminals.iter().map(|name| format!("{name}_{copy}")));
        let renamed = |symbol: Symbol| symbol.nonterminal().map_or(symbol, |id| Symbol::Nonterminal(id + first));
        let key = Symbol::Terminal(all.terminals.push(format!("COPY_{copy}")));
        all.productions.push(Production::new(
            all.start,
            vec![key, renamed(Symbol::Nonterminal(one.start))],
            Span::default(),
        ));
        all.productions.extend(one.productions.iter().map(|production| Production {
            head: production.head + first,
            body: production.body.iter().copied().map(renamed).collect(),
            ..*production
        }));
    }
    Ok(notation::yacc::print(&all))
}
