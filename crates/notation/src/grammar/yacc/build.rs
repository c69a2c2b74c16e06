//! The grammar that bison would make of a file.
//!
//! An action in the middle of a body becomes a marker M → ε, numbered before its rule. Rules that give no word are
//! left out. A rule that is written twice stays so, as a conflict.

use lextern_core::grammar::analysis::Shortest;
use lextern_core::grammar::{Grammar, Level, NonterminalId, Production, Symbol, TerminalId};
use lextern_core::names::{primed, subscript};
use lextern_core::{Budget, IndexVec, Interner, Span};
use lextern_wording::Value;
use rustc_hash::FxHashMap;

use super::file::{File, Rule};
use super::words::Written;
use crate::grammar::{GrammarDocument, Reading};
use crate::{Fault, Note, say};

pub(super) fn document(file: &File, budget: &mut Budget) -> Result<GrammarDocument, Fault> {
    let mut notes = file.notes.clone();
    let mut grammar = grammar(file, &|_| true, &mut notes)?;
    let shortest = Shortest::new(&grammar, budget)?;
    let barren: Vec<&Production> =
        grammar.productions.iter().filter(|production| !shortest.is_productive(production.head)).collect();
    if let Some(first) = barren.first().filter(|_| shortest.is_productive(grammar.start)) {
        let names: Interner<String> =
            barren.iter().map(|production| grammar.nonterminals[production.head].clone()).collect();
        notes.push(Note::new(first.span, say::unproductive_dropped(Value::list(names.iter().cloned()))));
        let start = grammar.nonterminals[grammar.start].clone();
        grammar = self::grammar(file, &|name| !names.contains(name), &mut Vec::new())?;
        grammar.start = grammar.nonterminals.position(|name| *name == start).unwrap_or(grammar.start);
    }
    let start = grammar.nonterminals[grammar.start].clone();
    notes.extend(file.other_start.map(|span| Note::new(span, say::other_starts(start.clone()))));
    notes.sort_by_key(|note| note.span.start);
    let reading = Reading { start: Some(start), ..Reading::default() };
    Ok(GrammarDocument {
        grammar,
        layout: Vec::new(),
        reading,
        possible_marks: Vec::new(),
        parts: 1,
        expansions: Vec::new(),
        notes,
    })
}

/// Of the rules whose names are all `is_kept`.
fn grammar(file: &File, is_kept: &dyn Fn(&str) -> bool, notes: &mut Vec<Note>) -> Result<Grammar, Fault> {
    let is_dropped = |symbol: &Option<Written>| matches!(symbol, Some(Written::Name(name)) if !is_kept(name));
    let rules =
        || file.rules.iter().filter(|rule| is_kept(rule.head.0) && !rule.body.iter().any(|part| is_dropped(&part.0)));
    let heads: Interner<&str> = rules().map(|rule| rule.head.0).collect();
    let (start, place) =
        file.start.or(rules().next().map(|rule| rule.head)).ok_or(Fault::no_production(Span::default()))?;
    let start = heads.get_index_of(start).ok_or_else(|| Fault::new(place, say::unknown_start(start)))?;
    let token = |written| file.aliases.get(written).unwrap_or(written);
    let levels: FxHashMap<&Written, Level> =
        file.levels.iter().map(|(written, level)| (token(written), *level)).collect();

    let is_end = |written| Some(token(written)) == file.end.as_ref() || *written == Written::Name("YYEOF");
    let ends = |rule| Rule::symbols(rule).filter(|part| is_end(part.0));
    // Bison can shift the end of the input again and again, so `unit : list END` is `unit : list`.
    let is_marker = rules().all(|rule| {
        let ends_last = ends(rule).count() == 1 && Rule::symbols(rule).last().is_some_and(|last| is_end(last.0));
        let names_start = Rule::symbols(rule).any(|part| *part.0 == Written::Name(heads[start]));
        !names_start && (ends(rule).count() == 0 || (ends_last && rule.head.0 == heads[start]))
    });
    notes.extend(rules().flat_map(ends).next().map(|(written, span)| {
        let name = bare(token(written));
        Note::new(span, if is_marker { say::end_token_dropped(name) } else { say::end_token_is_terminal(name) })
    }));

    let mut nonterminals: IndexVec<NonterminalId, String> = heads.iter().map(|&name| name.into()).collect();
    let (mut terminals, mut productions, mut undeclared) = (Interner::default(), IndexVec::new(), Vec::new());
    for rule in rules() {
        if file.tokens.contains(&Written::Name(rule.head.0)) {
            return Err(Fault::new(rule.head.1, say::token_with_rule(rule.head.0)));
        }
        let mut body = Vec::new();
        for (written, span) in &rule.body {
            let head = if let Some(Written::Name(name)) = written { heads.get_index_of(name) } else { None };
            body.push(match (written.as_ref().map(token), head) {
                (_, Some(head)) => Symbol::Nonterminal(NonterminalId::new(head)),
                _ if is_marker && written.as_ref().is_some_and(is_end) => continue,
                (Some(token), _) => {
                    let (id, is_new) = terminals.insert_full(token);
                    if let (Written::Name(name), true) = (token, is_new && !file.tokens.contains(token)) {
                        undeclared.extend(
                            (!matches!(*name, "error" | "YYEOF" | "YYUNDEF")).then(|| (name.to_string(), *span)),
                        );
                    }
                    Symbol::Terminal(TerminalId::new(id))
                }
                (None, _) => {
                    let name = format!("M{}", subscript(nonterminals.len() - heads.len() + 1));
                    let marker = nonterminals.push(primed(&name, |name| heads.contains(name)));
                    productions.push(Production::new(marker, Vec::new(), *span));
                    Symbol::Nonterminal(marker)
                }
            });
        }
        let span = rule.body.first().zip(rule.body.last()).map_or(rule.head.1, |(first, last)| first.1.to(last.1));
        let prec = rule.prec.as_ref().map(|(written, _)| levels.get(token(written)).copied());
        let unknown = rule.prec.as_ref().filter(|_| prec == Some(None));
        notes.extend(unknown.map(|(written, span)| Note::new(*span, say::no_precedence(bare(written)))));
        productions.push(Production {
            head: NonterminalId::new(heads.get_index_of(rule.head.0).unwrap_or(0)),
            body,
            span,
            prec: prec.or(file.needs_prec.then_some(None)),
        });
    }
    let first_undeclared = undeclared.first().map(|first| first.1);
    notes.extend(
        first_undeclared.map(|span| {
            Note::new(span, say::read_as_terminals(Value::list(undeclared.into_iter().map(|each| each.0))))
        }),
    );

    // A literal keeps its quotes only where it would otherwise be named like another symbol.
    let name = |written: &&Written| match written {
        Written::Character(text) if terminals.contains(&Written::Name(text)) || text.is_empty() => format!("'{text}'"),
        Written::Text(text)
            if terminals.contains(&Written::Name(text))
                || terminals.contains(&Written::Character(text.clone()))
                || text.is_empty() =>
        {
            format!("\"{text}\"")
        }
        _ => bare(written).into(),
    };
    let id = |written: &Written| terminals.get_index_of(written).map(TerminalId::new);
    let mut grammar =
        Grammar::new(terminals.iter().map(name).collect(), nonterminals, productions, NonterminalId::new(start));
    grammar.declared.levels = levels.into_iter().filter_map(|(written, level)| Some((id(written)?, level))).collect();
    grammar.declared.aliases =
        file.aliases.iter().filter_map(|(alias, token)| Some((id(token)?, bare(alias).into()))).collect();
    grammar.declared.aliases.retain(|alias| !grammar.terminals.raw.contains(&alias.1));
    grammar.declared.aliases.sort();
    (grammar.declared.error, grammar.declared.expected_conflicts) =
        (id(&Written::Name("error")), file.expected_conflicts);
    Ok(grammar)
}

fn bare<'a>(written: &'a Written) -> &'a str {
    match written {
        Written::Name(name) => name,
        Written::Character(text) | Written::Text(text) => text,
    }
}
