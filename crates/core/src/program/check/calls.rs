//! Calls, and the formats of `printf` and `scanf`.

use super::{Checker, Error};
use crate::program::library::{format, signature};
use crate::program::syntax::{NodeId, Sort};
use crate::program::types::{Base, Type};

impl Checker<'_> {
    /// What it returns.
    pub(super) fn call(&mut self, id: NodeId) -> Option<Base> {
        let (name, arguments) = (&self.node(id).text, &self.node(id).children);
        let declared = self.look_up(id).map(|symbol| self.out.symbols[symbol].of.clone());
        let is_formatted = declared.is_none() && ["printf", "scanf"].contains(&name.as_str());
        let of = declared.or_else(|| signature(name)).or_else(|| self.fail(id, Error::Undeclared(name.clone())))?;
        match &of.parameters {
            _ if is_formatted => _ = self.formatted(id),
            None => self.report(id, Error::NoFunction(name.clone(), of.clone())),
            Some(wanted) if self.has_count(id, wanted.len()) => {
                arguments.iter().zip(wanted).for_each(|(&given, wanted)| self.argument(given, wanted))
            }
            Some(_) => {}
        }
        of.parameters.map(|_| of.base)
    }

    fn has_count(&mut self, id: NodeId, wanted: usize) -> bool {
        let (name, given) = (self.node(id).text.clone(), self.node(id).children.len());
        (given != wanted).then(|| self.report(id, Error::ArgumentCount { name, wanted, given })).is_none()
    }

    /// An array's first dimension does not count.
    fn argument(&mut self, id: NodeId, wanted: &Type) {
        if !wanted.is_array() {
            self.converted(id, wanted.base);
        } else if let Some(given) =
            self.expression(id).filter(|given| !given.is_array() || given.element() != wanted.element())
        {
            self.report(id, Error::ArgumentType { wanted: wanted.clone(), given });
        }
    }

    /// C converts nothing here, so each argument must have the type of its conversion.
    fn formatted(&mut self, id: NodeId) -> Option<()> {
        let node = self.node(id);
        let text = node
            .children
            .first()
            .filter(|&&first| self.node(first).sort == Sort::Text)
            .copied()
            .or_else(|| self.fail(id, Error::NeedsFormat))?;
        let pieces =
            format(&self.node(text).text).map_or_else(|unknown| self.fail(text, Error::Lacking(unknown)), Some)?;
        let wanted = Vec::from_iter(pieces.iter().filter_map(|piece| piece.base()));
        self.has_count(id, wanted.len() + 1).then_some(())?;
        for (&argument, wanted) in node.children[1..].iter().zip(wanted) {
            let given = match (node.text.as_str(), self.node(argument).sort) {
                ("printf", _) => self.number(argument),
                (_, Sort::Address) => self.place(self.node(argument).children[0]),
                _ => self.fail(argument, Error::NeedsAddress),
            };
            if let Some(given) = given.filter(|&given| given != wanted) {
                self.report(argument, Error::ArgumentType { wanted: wanted.into(), given: given.into() });
            }
        }
        Some(())
    }
}
