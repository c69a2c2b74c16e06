//! A grammar as a file that bison accepts, with its precedence.

use std::collections::BTreeMap;

use lextern_core::IndexVec;
use lextern_core::grammar::{Associativity, Grammar, Production, Symbol, TerminalId};
use lextern_core::names::identifiers;

const RESERVED: [&str; 4] = ["error", "YYEOF", "YYerror", "YYUNDEF"];

/// The language must not be empty: bison refuses such a grammar.
pub fn print(grammar: &Grammar) -> String {
    let mut ranks: Vec<usize> =
        grammar.productions.iter().filter_map(|production| Some(production.prec??.rank)).collect();
    ranks.sort_unstable();
    ranks.dedup();
    let is_character = |name: &str| name.len() == 1 && name != "\0";
    let wanted = grammar.nonterminals.iter().cloned();
    let wanted = wanted
        .chain(grammar.terminals.iter().map(|name| if is_character(name) { String::new() } else { name.clone() }));
    let mut names = identifiers(
        wanted.chain(ranks.iter().map(|rank| format!("LEVEL{}", rank + 1))).chain(["NO_LEVEL".into()]),
        &RESERVED,
    );
    let markers = names.split_off(grammar.nonterminals.len() + grammar.terminals.len());
    let mut tokens: IndexVec<TerminalId, String> = names.split_off(grammar.nonterminals.len()).into();

    let mut out = String::from("%define api.token.prefix {TOKEN_}\n");
    for (id, name) in grammar.terminals.iter_enumerated() {
        if Some(id) == grammar.declared.error {
            tokens[id] = "error".into();
        } else if is_character(name) {
            tokens[id] = literal(name, '\'');
        } else {
            let alias = (tokens[id] != *name).then(|| format!(" {}", literal(&name.replace('\0', "␀"), '"')));
            out += &format!("%token {}{}\n", tokens[id], alias.unwrap_or_default());
        }
    }
    let marker = |production: &Production| {
        production
            .prec
            .map(|level| &markers[level.map_or(ranks.len(), |level| ranks.partition_point(|&rank| rank < level.rank))])
    };
    let mut levels: BTreeMap<usize, (Associativity, Vec<&str>)> = BTreeMap::new();
    let of_tokens = tokens.iter_enumerated().filter_map(|(id, name)| Some((*grammar.declared.levels.get(&id)?, name)));
    for (level, name) in of_tokens
        .chain(grammar.productions.iter().filter_map(|production| Some((production.prec??, marker(production)?))))
    {
        let names = &mut levels.entry(level.rank).or_insert((level.associativity, Vec::new())).1;
        names.extend((!names.contains(&name.as_str())).then_some(name.as_str()));
    }
    out.extend(
        grammar
            .productions
            .iter()
            .find(|production| production.prec == Some(None))
            .and_then(marker)
            .map(|name| format!("%token {name}\n")),
    );
    out.extend(
        levels.values().map(|(associativity, names)| format!("{} {}\n", associativity.directive(), names.join(" "))),
    );
    out += &format!("%start {}\n%%\n", names[grammar.start.index()]);

    let body = |production: &Production| {
        let symbols = production.body.iter().map(|&symbol| match symbol {
            Symbol::Terminal(id) => tokens[id].as_str(),
            Symbol::Nonterminal(id) => &names[id.index()],
        });
        let prec = marker(production).into_iter().flat_map(|name| ["%prec", name]);
        symbols.chain(production.body.is_empty().then_some("%empty")).chain(prec).collect::<Vec<_>>().join(" ")
    };
    for rule in grammar.productions.raw.chunk_by(|a, b| a.head == b.head) {
        let bodies: Vec<String> = rule.iter().map(body).collect();
        out += &format!("{}\n  : {}\n  ;\n", names[rule[0].head.index()], bodies.join("\n  | "));
    }
    out
}

fn literal(text: &str, quote: char) -> String {
    let escaped = text.chars().map(|c| match c {
        _ if c == quote || c == '\\' => format!("\\{c}"),
        '\n' => "\\n".into(),
        _ if c.is_ascii_control() => format!("\\{:03o}", u32::from(c)),
        _ if c.is_control() => format!("\\u{:04X}", u32::from(c)),
        _ => c.into(),
    });
    format!("{quote}{}{quote}", escaped.collect::<String>())
}
