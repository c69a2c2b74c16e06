//! Finds what each name in a rule means.

use rustc_hash::FxHashMap;

use super::missing::complete;
use super::occurrences::split;
use super::statements::Statement;
use super::words::Name;
use crate::IndexVec;
use crate::attributes::{Attribute, Definition, Direction, Expression, Lexical, Reference, Rule, Semantics};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::names::numbered;
use crate::notation::grammar::Document;
use crate::notation::{Cause, Fault, Note};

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

/// A production as it was written.
struct Scope<'a> {
    /// The head and then the body, each with its number.
    occurrences: Vec<(Symbol, Option<usize>)>,
    /// Each with the number of symbols before it.
    statements: Vec<(&'a Statement, usize)>,
}

impl Scope<'_> {
    fn names(&self) -> impl Iterator<Item = &Name> {
        self.statements.iter().flat_map(|(statement, _)| statement.value.names().into_iter().chain(&statement.target))
    }

    /// Which symbol `name` speaks of; a bare name belongs to the head.
    fn occurrence(&self, grammar: &Grammar, name: &Name) -> Result<usize, Fault> {
        let Some(written) = &name.symbol else { return Ok(0) };
        let named = |stem: &str| {
            let is_named =
                |own: &str| own == stem || own.strip_prefix('<').and_then(|own| own.strip_suffix('>')) == Some(stem);
            Vec::from_iter((0..self.occurrences.len()).filter(|&at| is_named(grammar.name(self.occurrences[at].0))))
        };
        let (stem, number) = if named(written).is_empty() { split(written) } else { (written.clone(), None) };
        let all = named(&stem);
        let with =
            |number: Option<usize>| Vec::from_iter(all.iter().copied().filter(|&at| self.occurrences[at].1 == number));
        // Where the production has no numbers, the rules may count the body's occurrences from 1.
        let counted = |number: usize| {
            with(None).into_iter().filter(|&at| (at == 0) == (number == 0)).nth(number.saturating_sub(1))
        };
        let is_counted = |at: usize| {
            self.names()
                .filter_map(|name| name.symbol.as_deref().map(split))
                .any(|(own, number)| own == stem && number.and_then(counted) == Some(at))
        };
        let found = match (&with(number)[..], number) {
            (&[only], _) => Some(only),
            ([], Some(number)) if with(None).len() == all.len() => counted(number),
            ([], None) if all.len() == 1 => Some(all[0]),
            ([0, others @ ..], None) if others.iter().any(|&at| is_counted(at)) => Some(0),
            ([], Some(_)) => None,
            _ if all.is_empty() => None,
            _ => return Err(Cause::UnclearOccurrence { name: written.clone() }.at(name.span)),
        };
        found.ok_or(Cause::NotInProduction { name: written.clone() }.at(name.span))
    }
}

pub(super) fn definition(
    document: &Document,
    numbers: &FxHashMap<usize, usize>,
    actions: &[(usize, Vec<Statement>)],
    notes: &mut Vec<Note>,
) -> Result<Definition, Fault> {
    let grammar = &document.grammar;
    let scopes = grammar.productions.iter().zip(&document.layout).map(|(production, layout)| {
        let symbols = [Symbol::Nonterminal(production.head)].into_iter().chain(production.body.iter().copied());
        let own = actions.iter().filter(|action| layout.actions.contains(&action.0));
        let position = |start: usize| layout.symbols[1..].iter().filter(|symbol| symbol.start < start).count();
        Scope {
            occurrences: symbols
                .zip(&layout.symbols)
                .map(|(symbol, span)| (symbol, numbers.get(&span.start).copied()))
                .collect(),
            statements: own
                .flat_map(|(start, statements)| statements.iter().map(|statement| (statement, position(*start))))
                .collect(),
        }
    });
    let scopes: IndexVec<ProductionId, Scope> = scopes.collect();
    let is_scheme =
        scopes.iter().any(|scope| scope.statements.iter().any(|statement| statement.1 + 1 < scope.occurrences.len()));
    let mut definition = Definition {
        grammar: grammar.clone(),
        attributes: attributes(grammar, &scopes)?,
        semantics: IndexVec::new(),
        is_scheme,
    };
    for scope in &scopes {
        let semantics = semantics(&definition, scope)?;
        definition.semantics.push(semantics);
    }
    complete(&mut definition, notes)?;
    Ok(definition)
}

fn attributes(
    grammar: &Grammar,
    scopes: &IndexVec<ProductionId, Scope>,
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
                match symbol.nonterminal().map(|own| &mut attributes[own]) {
                    _ if !is_defined => {}
                    None => return Err(Cause::TerminalDefined { name: full() }.at(name.span)),
                    Some(own) => match own.iter().find(|known| known.name == name.attribute) {
                        Some(known) if known.direction != direction => {
                            return Err(Cause::BothWays { name: full() }.at(name.span));
                        }
                        Some(_) => {}
                        None => own.push(Attribute { name: name.attribute.clone(), direction }),
                    },
                }
            }
        }
    }
    // `S.begin`, which only the production for `while` defines and reads, is a variable of that production.
    for (head, alternatives) in grammar.alternatives().into_iter_enumerated() {
        attributes[head].retain(|attribute| {
            let own =
                || uses.iter().filter(|used| (used.0, used.1) == (Symbol::Nonterminal(head), attribute.name.as_str()));
            let has = |id: ProductionId, is_defined: bool| own().any(|used| (used.2, used.4) == (id, is_defined));
            alternatives.iter().all(|&id| has(id, true)) || own().any(|used| used.3 > 0 || !has(used.2, !used.4))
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
        let lexical = || {
            Lexical::ALL
                .iter()
                .chain(&OTHER_NAMES)
                .find(|known| known.1 == name.attribute)
                .map(|known| known.0 as usize)
        };
        let own = attributes(occurrence).map_or_else(lexical, |own| {
            own.iter().position(|known| known.name == name.attribute && name.symbol.is_some())
        });
        let local = locals
            .iter()
            .position(|local| occurrence == 0 && *local == name.attribute)
            .map(|index| first_local + index);
        Ok(own.or(local).map(|slot| Reference { occurrence, slot }))
    };
    let (mut semantics, mut targets) = (Semantics::default(), Vec::new());
    for (statement, _) in &scope.statements {
        let known = statement.target.as_ref().map(|name| find(name, &semantics.locals)).transpose()?.flatten();
        let target = known.unwrap_or_else(|| {
            semantics.locals.push(match (&statement.target, &statement.value) {
                (Some(name), _) => name.attribute.clone(),
                (None, Expression::Call(builtin, _)) => format!("{}()", builtin.name()),
                (None, Expression::Term(name, _)) => format!("{name}()"),
                (None, _) => "if".into(),
            });
            Reference { occurrence: 0, slot: first_local + semantics.locals.len() - 1 }
        });
        if let Some(name) = statement.target.as_ref().filter(|_| targets.contains(&target)) {
            return Err(Cause::AttributeTwice { name: spelled(name) }.at(name.span));
        }
        targets.push(target);
    }
    for (&(statement, written), target) in scope.statements.iter().zip(targets) {
        let value =
            statement.value.resolved(&mut |name: &Name| match (find(name, &semantics.locals)?, &name.symbol) {
                (Some(reference), _) => Ok(Expression::Read(reference)),
                (None, None) => Ok(Expression::Constant(name.attribute.clone())),
                (None, Some(_)) if attributes(scope.occurrence(grammar, name)?).is_none() => {
                    Err(Cause::NoLexicalAttribute { name: spelled(name) }.at(name.span))
                }
                (None, Some(_)) => Err(Cause::NeverDefined { name: spelled(name) }.at(name.span)),
            })?;
        let reads = Vec::from_iter(crate::Interner::from_iter(value.names().into_iter().copied()));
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
