use super::Expression;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::{IndexVec, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Synthesized,
    Inherited,
}

#[derive(Clone, Debug)]
pub struct Attribute {
    pub name: String,
    pub direction: Direction,
}

/// The attributes that every terminal has, in the order of their slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexical {
    Lexval,
    Lexeme,
    Entry,
}

impl Lexical {
    pub const ALL: [(Lexical, &str); 3] =
        [(Lexical::Lexval, "lexval"), (Lexical::Lexeme, "lexeme"), (Lexical::Entry, "entry")];
}

/// An attribute of one symbol of a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reference {
    /// 0 is the head, and i is the i-th symbol of the body.
    pub occurrence: usize,
    /// The index of the attribute. The head's slots go on with the production's locals.
    pub slot: usize,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// For a call that is there for its effect, a dummy local.
    pub target: Reference,
    pub value: Expression<Reference>,
    pub is_effect: bool,
    pub reads: Vec<Reference>,
    /// How many symbols of the body a walk from left to right passes before it runs the rule.
    pub position: usize,
    pub span: Span,
}

/// What a definition says of one production.
#[derive(Clone, Debug, Default)]
pub struct Semantics {
    pub rules: Vec<Rule>,
    /// How each occurrence is written: `E₁`.
    pub names: Vec<String>,
    /// Variables and dummies, which belong to the production and not to its head.
    pub locals: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub grammar: Grammar,
    pub attributes: IndexVec<NonterminalId, Vec<Attribute>>,
    pub semantics: IndexVec<ProductionId, Semantics>,
    /// Whether the rules run where they are written.
    pub is_scheme: bool,
}

impl Semantics {
    pub fn rule_for(&self, target: Reference) -> Option<usize> {
        self.rules.iter().position(|rule| rule.target == target)
    }
}

impl Definition {
    pub fn symbol(&self, id: ProductionId, occurrence: usize) -> Symbol {
        let production = &self.grammar.productions[id];
        occurrence.checked_sub(1).map_or(Symbol::Nonterminal(production.head), |at| production.body[at])
    }

    /// `None` for a terminal's attribute and for a local.
    pub fn attribute(&self, id: ProductionId, reference: Reference) -> Option<&Attribute> {
        self.attributes[self.symbol(id, reference.occurrence).nonterminal()?].get(reference.slot)
    }

    pub fn direction(&self, id: ProductionId, reference: Reference) -> Option<Direction> {
        self.attribute(id, reference).map(|attribute| attribute.direction)
    }

    /// The name of a slot of a node that has `symbol` and is expanded by `production`.
    pub fn slot_name(&self, symbol: Symbol, production: Option<ProductionId>, slot: usize) -> &str {
        let Symbol::Nonterminal(id) = symbol else { return Lexical::ALL[slot].1 };
        match (self.attributes[id].get(slot), production) {
            (Some(attribute), _) => &attribute.name,
            (None, Some(production)) => &self.semantics[production].locals[slot - self.attributes[id].len()],
            (None, None) => "",
        }
    }

    pub(crate) fn is_local(&self, id: ProductionId, reference: Reference) -> bool {
        reference.occurrence == 0 && self.attribute(id, reference).is_none()
    }

    /// `E₁.val`, or a local's bare name.
    pub fn name(&self, id: ProductionId, reference: Reference) -> String {
        let slot = self.slot_name(self.symbol(id, reference.occurrence), Some(id), reference.slot);
        if self.is_local(id, reference) {
            slot.into()
        } else {
            format!("{}.{slot}", self.semantics[id].names[reference.occurrence])
        }
    }

    pub fn rule_text(&self, id: ProductionId, rule: &Rule) -> String {
        rule.text(&|reference| self.name(id, reference))
    }
}

impl Rule {
    pub fn text(&self, name: &dyn Fn(Reference) -> String) -> String {
        let value = self.value.text(&|reference| name(*reference));
        if self.is_effect { value } else { format!("{} = {value}", name(self.target)) }
    }
}
