//! Variables, functions and their entries in the symbol tables.

use super::{Checker, Error, Event, GLOBAL, ScopeId, Symbol, SymbolId};
use crate::program::library::signature;
use crate::program::syntax::{NodeId, Sort};
use crate::program::types::{Base, Type, WORD};
use crate::tac::Value;

/// In bytes.
const LARGEST_ARRAY: u32 = 1 << 28;

impl Checker<'_> {
    /// And whether it is `const`.
    pub(super) fn base(&self, id: NodeId) -> (Base, bool) {
        match (self.node(id).text.as_str(), &self.node(id).children[..]) {
            (_, &[inner]) => (self.base(inner).0, true),
            ("int", _) => (Base::Int, false),
            ("float", _) => (Base::Float, false),
            _ => (Base::Void, false),
        }
    }

    /// A function may be declared again and again, always with one type, and defined once.
    pub(super) fn declare(&mut self, node: NodeId, of: Type, scope: ScopeId) -> SymbolId {
        let (name, is_function, is_defined) =
            (self.node(node).text.as_str(), of.parameters.is_some(), self.node(node).sort != Sort::Prototype);
        let rival = self
            .visible
            .get(name)
            .and_then(|all| all.last())
            .map(|&rival| &self.out.symbols[rival])
            .filter(|rival| rival.scope == scope);
        let mut error = rival
            .filter(|rival| !(is_function && rival.of.parameters.is_some()))
            .map(|_| Error::DeclaredTwice(name.into()));
        if is_function || scope == GLOBAL {
            let known = self.external.entry(name).or_insert((of.clone(), false));
            error = error.or((known.0 != of).then(|| Error::Conflicting(name.into(), known.0.clone())));
            error = error.or((known.1 && is_defined).then(|| Error::DeclaredTwice(name.into())));
            known.1 |= is_defined;
        }
        error.into_iter().for_each(|error| self.report(node, error));
        let next = &mut self.out.scopes[scope].next_offset;
        let offset = (!is_function).then(|| std::mem::replace(next, next.saturating_add(of.width())));
        let symbol = self.out.symbols.push(Symbol {
            name: name.into(),
            of,
            node,
            scope,
            offset,
            is_const: false,
            is_assumed: false,
            initial: None,
        });
        self.out.scopes[scope].symbols.push(symbol);
        self.visible.entry(name).or_default().push(symbol);
        self.out.bindings[node] = Some(symbol);
        self.out.events.push(Event::Declared(symbol));
        symbol
    }

    /// Only the first dimension may be left open.
    fn variable_type(&mut self, id: NodeId, base: Base, dimensions: &[NodeId]) -> Type {
        let mut of = Type::from(if base == Base::Void { Base::Int } else { base });
        (base == Base::Void).then(|| self.report(id, Error::VoidVariable));
        for &dimension in dimensions {
            let size = match self.node(dimension).children[..] {
                [] if of.dimensions.is_empty() => Some(0),
                [size] if self.number(size).is_none() => None,
                [size] if self.out.values[size].is_none() => self.fail(size, Error::NotConstant),
                [size] if let Some(Value::Whole(size @ 1..)) = self.out.values[size] => Some(size as u32),
                _ => self.fail(dimension, Error::BadSize),
            };
            of.dimensions.push(size.unwrap_or(1));
        }
        if of.dimensions.iter().fold(WORD, |width, &size| width.saturating_mul(size.max(1))) > LARGEST_ARRAY {
            self.report(id, Error::BadSize);
            of.dimensions.fill(1);
        }
        of
    }

    /// Each with its node.
    fn parameters(&mut self, list: NodeId) -> Vec<(NodeId, Type)> {
        let (all, mut found) = (&self.node(list).children, Vec::<(NodeId, Type)>::new());
        for (id, node) in all.iter().map(|&id| (id, &self.tree[id])) {
            let base = self.base(node.children[0]).0;
            if base != Base::Void || all.len() > 1 || !node.text.is_empty() || node.children.len() > 1 {
                let mut of = self.variable_type(id, base, &node.children[1..]);
                of.dimensions.iter_mut().take(1).for_each(|first| *first = 0);
                found.push((id, of));
            }
        }
        found
    }

    fn declare_function(&mut self, id: NodeId, of: NodeId, list: NodeId) -> Vec<(NodeId, Type)> {
        let parameters = self.parameters(list);
        let of = Type {
            parameters: Some(parameters.iter().map(|parameter| parameter.1.clone()).collect()),
            ..self.base(of).0.into()
        };
        self.declare(id, of, self.scope);
        parameters
    }

    /// Its parameters and the names of its body share one scope.
    pub(super) fn function(&mut self, id: NodeId) {
        let [of, list, body] = self.node(id).children[..] else { return };
        (self.scope != GLOBAL).then(|| self.report(id, Error::NestedFunction));
        let (parameters, base) = (self.declare_function(id, of, list), self.base(of).0);
        let outer = self.returns.replace(base);
        self.open(id);
        for (parameter, of) in parameters {
            if self.node(parameter).text.is_empty() {
                self.report(self.node(parameter).children[0], Error::UnnamedParameter);
            } else {
                let symbol = self.declare(parameter, of, self.scope);
                self.out.symbols[symbol].is_const = self.base(self.node(parameter).children[0]).1;
            }
        }
        self.node(body).children.iter().for_each(|&item| self.statement(item));
        self.close();
        self.returns = outer;
    }

    pub(super) fn declarator(&mut self, of: NodeId, id: NodeId) {
        let (node, (base, is_const)) = (self.node(id), self.base(of));
        if node.sort == Sort::Prototype {
            let mut names = rustc_hash::FxHashSet::default();
            for (parameter, _) in self.declare_function(id, of, node.children[0]) {
                let name = &self.node(parameter).text;
                (!name.is_empty() && !names.insert(name))
                    .then(|| self.report(parameter, Error::DeclaredTwice(name.clone())));
            }
            return;
        }
        let (dimensions, value) =
            node.children.split_at(node.children.partition_point(|&child| self.node(child).sort == Sort::Dimension));
        let mut of = self.variable_type(id, base, dimensions);
        let mut initial = value.first().map(|_| Vec::new());
        let count = value
            .first()
            .zip(initial.as_mut())
            .map_or(0, |(&value, initial)| self.spread(value, &of.dimensions, 0, initial));
        if of.dimensions.first() == Some(&0) {
            of.dimensions[0] = count.div_ceil(of.element().width() / WORD).max(1);
            (count == 0 || of.width() > LARGEST_ARRAY).then(|| self.report(id, Error::BadSize));
        }
        // A name is in scope in its own initial value.
        let (base, symbol) = (of.base, self.declare(id, of, self.scope));
        for &(_, value) in initial.iter().flatten() {
            self.converted(value, base);
            let is_late = self.scope == GLOBAL && self.assumed.is_none() && self.out.value(value).is_none();
            (is_late && self.out.types[value].is_some()).then(|| self.report(value, Error::NotConstant));
        }
        (self.out.symbols[symbol].is_const, self.out.symbols[symbol].initial) = (is_const, initial);
    }

    /// Gives each value its element, from `first` on, and tells how many those cover. Inner braces begin the largest part that can begin there.
    fn spread(&mut self, value: NodeId, dimensions: &[u32], first: u32, initial: &mut Vec<(u32, NodeId)>) -> u32 {
        if self.node(value).sort != Sort::List {
            (!dimensions.is_empty()).then(|| self.report(value, Error::NeedsBraces));
            initial.push((first, value));
            return 1;
        }
        let (size, mut count) = (|dimensions: &[u32]| dimensions.iter().product::<u32>(), 0u32);
        for &item in &self.node(value).children {
            let parts = (1..=dimensions.len())
                .map(|skipped| &dimensions[skipped..])
                .filter(|_| self.node(item).sort == Sort::List);
            let part = parts.into_iter().find(|part| count.is_multiple_of(size(part))).unwrap_or_default();
            if count >= Some(size(dimensions)).filter(|&all| all > 0).unwrap_or(LARGEST_ARRAY) {
                self.report(item, Error::TooManyValues);
                break;
            }
            self.spread(item, part, first + count, initial);
            count += size(part);
        }
        count
    }

    /// A prototype alone will do for a function of the library.
    pub(super) fn find_undefined(&mut self) {
        for (id, node) in self.tree.iter_enumerated().filter(|pair| pair.1.sort == Sort::Call) {
            if let (Some(_), Some((of, false))) = (self.out.bindings[id], self.external.get(node.text.as_str())) {
                let is_in_library = signature(&node.text).is_some_and(|known| known.parameters == of.parameters)
                    && !node.text.ends_with('f');
                (!is_in_library).then(|| self.report(id, Error::NeverDefined(node.text.clone())));
            }
        }
    }
}
