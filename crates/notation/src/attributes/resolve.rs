//! Finds what each name in a rule means.

use lextern_core::IndexVec;
use lextern_core::attributes::{Attribute, Definition, Direction, Expression, Lexical, Reference, Rule, Semantics};
use lextern_core::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use lextern_core::names::numbered;
use rustc_hash::FxHashMap;

use super::missing::complete;
use super::scope::Scope;
use super::statements::Statement;
use super::words::Name;
use crate::grammar::GrammarDocument;
use crate::{Fault, Note, say};

/// What courses also call a terminal's attributes.
const OTHER_NAMES: [(Lexical, &str); 8] = [
    (Lexical::Lexval, "val"),
    (Lexical::Lexval, "value"),
    (Lexical::Lexval, "lexvalue"),
    (Lexical::Lexeme, "name"),
    (Lexical::Lexeme, "text"),
    (Lexical::Lexeme, "op"),
    (Lexical::Entry, "place"),
    (Lexical::Entry, "addr"),
];

/// The attribute of a terminal that is called `name`.
pub(super) fn lexical(name: &str) -> Option<Lexical> {
    Lexical::ALL.iter().chain(&OTHER_NAMES).find(|known| known.1 == name).map(|known| known.0)
}

pub(super) fn definition(
    document: &GrammarDocument,
    numbers: &FxHashMap<usize, usize>,
    actions: &[(usize, Vec<Statement>)],
    is_fragment: bool,
    notes: &mut Vec<Note>,
) -> Result<Definition, Fault> {
    let grammar = &document.grammar;
    let scopes = grammar.productions.iter().zip(&document.layout).map(|(production, layout)| {
        let symbols = [Symbol::Nonterminal(production.head)].into_iter().chain(production.body.iter().copied());
        let own_actions = actions.iter().filter(|action| layout.actions.contains(&action.0));
        let position = |start: usize| layout.symbols[1..].iter().filter(|symbol| symbol.start < start).count();
        Scope {
            occurrences: symbols
                .zip(&layout.symbols)
                .map(|(symbol, span)| (symbol, numbers.get(&span.start).copied()))
                .collect(),
            statements: own_actions
                .flat_map(|(start, statements)| {
                    statements.iter().map(|statement| (statement.clone(), position(*start)))
                })
                .collect(),
        }
    });
    let mut scopes: IndexVec<ProductionId, Scope> = scopes.collect();
    let is_scheme =
        scopes.iter().any(|scope| scope.statements.iter().any(|statement| statement.1 + 1 < scope.occurrences.len()));
    super::bare_names::settle(grammar, &mut scopes.raw, is_scheme);
    let mut definition = Definition {
        grammar: grammar.clone(),
        attributes: attributes(grammar, &scopes, is_fragment)?,
        semantics: IndexVec::new(),
        is_scheme,
    };
    for scope in &scopes {
        notes.extend(super::bare_names::printed_nonterminal(&definition, scope));
        let semantics = semantics(&definition, scope)?;
        definition.semantics.push(semantics);
    }
    if !is_fragment {
        complete(&mut definition, notes)?;
    }
    Ok(definition)
}

fn attributes(
    grammar: &Grammar,
    scopes: &IndexVec<ProductionId, Scope>,
    is_fragment: bool,
) -> Result<IndexVec<NonterminalId, Vec<Attribute>>, Fault> {
    let mut attributes: IndexVec<NonterminalId, Vec<Attribute>> = grammar.for_each_nonterminal(Vec::new());
    // Each use of an attribute: its symbol and name, the production, the occurrence, and whether it is defined there.
    let mut uses: Vec<(Symbol, &str, ProductionId, usize, bool)> = Vec::new();
    for (id, scope) in scopes.iter_enumerated() {
        for (statement, _) in &scope.statements {
            let names = statement
                .target
                .iter()
                .map(|name| (name, true))
                .chain(statement.value.names().into_iter().map(|name| (name, false)));
            for (name, is_defined) in names.filter(|(name, _)| name.symbol.is_some()) {
                let occurrence = scope.occurrence(grammar, name)?;
                let (symbol, direction) = (
                    scope.occurrences[occurrence].0,
                    if occurrence == 0 { Direction::Synthesized } else { Direction::Inherited },
                );
                uses.push((symbol, &name.attribute, id, occurrence, is_defined));
                let full = || format!("{}.{}", grammar.name(symbol), name.attribute);
                match symbol.nonterminal().map(|nonterminal| &mut attributes[nonterminal]) {
                    _ if !is_defined => {}
                    None => return Err(Fault::new(name.span, say::terminal_defined(full()))),
                    Some(declared) => match declared.iter().find(|known| known.name == name.attribute) {
                        Some(known) if known.direction != direction => {
                            return Err(Fault::new(name.span, say::both_ways(full())));
                        }
                        Some(_) => {}
                        None => declared.push(Attribute { name: name.attribute.clone(), direction }),
                    },
                }
            }
        }
    }
    // What a fragment reads and does not define is defined elsewhere: above for its head, and below for its body.
    for &(symbol, name, _, occurrence, _) in uses.iter().filter(|_| is_fragment) {
        let declared = symbol.nonterminal().map(|nonterminal| &mut attributes[nonterminal]);
        if let Some(declared) = declared.filter(|declared| declared.iter().all(|known| known.name != name)) {
            let direction = if occurrence == 0 { Direction::Inherited } else { Direction::Synthesized };
            declared.push(Attribute { name: name.into(), direction });
        }
    }
    // `S.begin`, which only the production for `while` defines and reads, is a variable of that production.
    for (head, alternatives) in grammar.alternatives().into_iter_enumerated() {
        attributes[head].retain(|attribute| {
            let own_uses =
                || uses.iter().filter(|used| (used.0, used.1) == (Symbol::Nonterminal(head), attribute.name.as_str()));
            let has = |id: ProductionId, is_defined: bool| own_uses().any(|used| (used.2, used.4) == (id, is_defined));
            alternatives.iter().all(|&id| has(id, true)) || own_uses().any(|used| used.3 > 0 || !has(used.2, !used.4))
        });
    }
    Ok(attributes)
}

fn semantics(definition: &Definition, scope: &Scope) -> Result<Semantics, Fault> {
    let grammar = &definition.grammar;
    let attributes =
        |occurrence: usize| scope.occurrences[occurrence].0.nonterminal().map(|id| &definition.attributes[id]);
    let first_local = attributes(0).map_or(0, Vec::len);
    let find = |name: &Name, locals: &[String]| -> Result<Option<Reference>, Fault> {
        let occurrence = scope.occurrence(grammar, name)?;
        let lexical = || lexical(&name.attribute).map(|known| known as usize);
        let found = attributes(occurrence).map_or_else(lexical, |declared| {
            declared.iter().position(|known| known.name == name.attribute && name.symbol.is_some())
        });
        let local = locals
            .iter()
            .position(|local| occurrence == 0 && *local == name.attribute)
            .map(|index| first_local + index);
        Ok(found.or(local).map(|slot| Reference { occurrence, slot }))
    };
    let (mut semantics, mut targets) = (Semantics::default(), Vec::new());
    for (statement, _) in &scope.statements {
        let known = statement.target.as_ref().map(|name| find(name, &semantics.locals)).transpose()?.flatten();
        let target = known.unwrap_or_else(|| {
            semantics.locals.push(match (&statement.target, &statement.value) {
                (Some(name), _) => name.attribute.clone(),
                (None, Expression::Assign(name, _)) => name.clone(),
                (None, Expression::Call(builtin, _)) => format!("{}()", builtin.name()),
                (None, Expression::Term(name, _)) => format!("{name}()"),
                (None, _) => "if".into(),
            });
            Reference { occurrence: 0, slot: first_local + semantics.locals.len() - 1 }
        });
        if let Some(name) = statement.target.as_ref().filter(|_| targets.contains(&target)) {
            return Err(Fault::in_line(name.span, say::attribute_twice(spelled(name))));
        }
        targets.push(target);
    }
    for (&(ref statement, written), target) in scope.statements.iter().zip(targets) {
        let value =
            statement.value.resolved(&mut |name: &Name| match (find(name, &semantics.locals)?, &name.symbol) {
                (Some(reference), _) => Ok(Expression::Read(reference)),
                (None, None) => Ok(Expression::Constant(name.attribute.clone())),
                (None, Some(_)) if attributes(scope.occurrence(grammar, name)?).is_none() => {
                    Err(Fault::new(name.span, say::no_lexical_attribute(spelled(name))))
                }
                (None, Some(_)) => Err(Fault::new(name.span, say::never_defined(spelled(name)))),
            })?;
        let reads = Vec::from_iter(lextern_core::Interner::from_iter(value.names().into_iter().copied()));
        let position = if definition.is_scheme { written } else { target.occurrence.checked_sub(1).unwrap_or(written) };
        semantics.rules.push(Rule {
            target,
            value,
            is_effect: statement.target.is_none(),
            reads,
            position,
            span: statement.span,
        });
    }
    // A local is computed in time for the first rule that needs it.
    for user in (0..semantics.rules.len()).cycle().take(if definition.is_scheme {
        0
    } else {
        semantics.rules.len() * semantics.locals.len().min(20)
    }) {
        let (reads, position) = (semantics.rules[user].reads.clone(), semantics.rules[user].position);
        let locals = semantics.rules.iter_mut().filter(|rule| {
            rule.target.occurrence == 0 && rule.target.slot >= first_local && reads.contains(&rule.target)
        });
        locals.for_each(|local| local.position = local.position.min(position));
    }
    semantics.names = names(grammar, &scope.occurrences);
    Ok(semantics)
}

/// Occurrences keep their numbers, and get one if they could not be told apart otherwise.
pub(super) fn names(grammar: &Grammar, occurrences: &[(Symbol, Option<usize>)]) -> Vec<String> {
    let name = |(at, &(symbol, number)): (usize, &(Symbol, Option<usize>))| {
        let alike = |among: &[(Symbol, Option<usize>)]| among.iter().filter(|other| **other == (symbol, None)).count();
        let is_word = grammar
            .name(symbol)
            .ends_with(|c: char| c.is_alphabetic() || c == '\'' || (c == '>' && symbol.nonterminal().is_some()));
        let counted = (at > 0 && is_word && alike(occurrences) > 1).then(|| alike(&occurrences[1..=at]));
        number.or(counted).map_or(grammar.name(symbol).into(), |number| numbered(grammar.name(symbol), number))
    };
    occurrences.iter().enumerate().map(name).collect()
}

fn spelled(name: &Name) -> String {
    name.symbol.as_ref().map_or(name.attribute.clone(), |symbol| format!("{symbol}.{}", name.attribute))
}
