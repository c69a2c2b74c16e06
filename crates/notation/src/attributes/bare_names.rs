//! What a name with no symbol before it is: a local, a global, the lexeme of a terminal, or a constant.

use lextern_core::Interner;
use lextern_core::attributes::{Builtin, Definition, Expression};
use lextern_core::grammar::Grammar;
use lextern_core::grammar::sentence::Pattern;

use super::occurrences::split;
use super::scope::Scope;
use super::statements::Statement;
use super::words::Name;
use crate::{Note, say};

fn bare(name: &Name) -> Option<&str> {
    name.symbol.is_none().then_some(&name.attribute)
}

fn target(statement: &Statement) -> Option<&str> {
    bare(statement.target.as_ref()?)
}

fn reads(statement: &Statement) -> impl Iterator<Item = &str> {
    statement.value.names().into_iter().filter_map(bare)
}

/// Writes out the globals and the lexemes. What stays bare is a local if its production assigns it, and else a constant.
pub(super) fn settle(grammar: &Grammar, scopes: &mut [Scope], is_scheme: bool) {
    let globals = globals(scopes, is_scheme);
    // `num` is a type, if a production with no such terminal speaks of it.
    let strangers = scopes.iter().flat_map(|scope| {
        scope
            .statements
            .iter()
            .flat_map(|statement| reads(&statement.0))
            .filter(|name| !scope.has_terminal(grammar, name))
    });
    let constants: Interner<String> = strangers.map(String::from).collect();
    for scope in scopes {
        let mut statements = std::mem::take(&mut scope.statements);
        let locals: Interner<String> =
            statements.iter().filter_map(|statement| target(&statement.0)).map(String::from).collect();
        let is_terminal = |name: &str| scope.has_terminal(grammar, name) && !locals.contains(name);
        let names = Names { globals: &globals, constants: &constants, is_terminal: &is_terminal };
        for (statement, _) in &mut statements {
            let is_type = statement.target.as_ref().is_some_and(|name| name.attribute.eq_ignore_ascii_case("type"));
            names.settle(&mut statement.value, if is_type { Place::Label } else { Place::Value });
            if let Some(name) = statement.target.take_if(|name| bare(name).is_some_and(|name| globals.contains(name))) {
                statement.value = Expression::Assign(name.attribute, vec![statement.value.clone()]);
            }
        }
        scope.statements = statements;
    }
}

/// The names that are assigned, and that some production reads without having given them their one value.
fn globals(scopes: &[Scope], is_scheme: bool) -> Interner<String> {
    let assigned: Interner<&str> =
        scopes.iter().flat_map(|scope| &scope.statements).filter_map(|statement| target(&statement.0)).collect();
    let mut globals = Interner::default();
    for scope in scopes {
        let targets = Vec::from_iter(scope.statements.iter().map(|statement| target(&statement.0)));
        for (at, (statement, _)) in scope.statements.iter().enumerate() {
            // The rules of a definition have no order.
            let known = if is_scheme { &targets[..at] } else { &targets[..] };
            let is_shared = |name: &&str| targets[at] == Some(name) || !known.contains(&Some(name));
            globals.extend(reads(statement).filter(|name| assigned.contains(name)).filter(is_shared).map(String::from));
        }
    }
    globals
}

/// `print(E)` prints the letter, though E has an attribute.
pub(super) fn printed_nonterminal(definition: &Definition, scope: &Scope) -> Option<Note> {
    let printing = scope.statements.iter().filter(|statement| statement.0.value.calls(Builtin::Print));
    printing.flat_map(|statement| statement.0.value.names()).find_map(|name| {
        let (word, stem) = (bare(name)?, split(&name.attribute).0);
        let symbol = scope.occurrences.iter().find(|occurrence| definition.grammar.name(occurrence.0) == stem)?.0;
        let attribute = &definition.attributes[symbol.nonterminal()?].first()?.name;
        Some(Note::new(name.span, say::name_printed(word)).or_write(&format!("{word}.{attribute}")))
    })
}

/// Where a terminal's name stands.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// It names a kind of thing, as in `mkleaf(id, …)`.
    Label,
    /// It is a value, if it has many lexemes.
    Value,
    /// It is printed or emitted.
    Text,
}

struct Names<'a> {
    globals: &'a Interner<String>,
    constants: &'a Interner<String>,
    is_terminal: &'a dyn Fn(&str) -> bool,
}

impl Names<'_> {
    fn settle(&self, expression: &mut Expression<Name>, place: Place) {
        match expression {
            Expression::Read(name) if name.symbol.is_none() => {
                let word = name.attribute.clone();
                let has_value = Pattern::named(&split(&word).0).is_some() && !self.constants.contains(&word);
                if self.globals.contains(&word) {
                    *expression = Expression::Global(word);
                } else if (self.is_terminal)(&word) && (place == Place::Text || (place == Place::Value && has_value)) {
                    name.attribute = if place == Place::Text { "lexeme" } else { "lexval" }.into();
                    name.symbol = Some(word);
                }
            }
            Expression::Call(Builtin::Print | Builtin::Gen, parts) => {
                parts.iter_mut().for_each(|part| self.settle(part, Place::Text))
            }
            Expression::Call(Builtin::MakeLeaf | Builtin::MakeNode, parts) => {
                let has_label = parts.len() > 1;
                for (at, part) in parts.iter_mut().enumerate() {
                    self.settle(part, if at == 0 && has_label { Place::Label } else { Place::Value });
                }
            }
            Expression::Call(_, parts) | Expression::Term(_, parts) | Expression::Field(_, parts) => {
                parts.iter_mut().for_each(|part| self.settle(part, Place::Value))
            }
            Expression::Apply(_, parts) | Expression::If(parts) => {
                parts.iter_mut().for_each(|part| self.settle(part, place))
            }
            _ => {}
        }
    }
}
