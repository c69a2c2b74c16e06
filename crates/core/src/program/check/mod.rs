//! Scopes and types. One walk fills the symbol tables, gives each expression its type, and finds every error.

mod calls;
mod declarations;
mod expressions;

use rustc_hash::FxHashMap;

use super::syntax::{Node, NodeId, Sort, Tree};
use super::types::{Base, Type};
use crate::tac::{Unary, Value};
use crate::{IndexVec, Span};

id!(SymbolId);
id!(ScopeId);

pub const GLOBAL: ScopeId = ScopeId::from_usize_unchecked(0);

pub struct Symbol {
    pub name: String,
    pub of: Type,
    /// That declares it. For a name that is assumed, that first uses it.
    pub node: NodeId,
    pub scope: ScopeId,
    /// Among the globals, or among the names of its function. A function has none.
    pub offset: Option<u32>,
    pub is_const: bool,
    pub is_assumed: bool,
    /// Its initial values, each after the index of its element in the order of rows. `None` if it is given none.
    pub initial: Option<Vec<(u32, NodeId)>>,
}

pub struct Scope {
    pub parent: Option<ScopeId>,
    pub opener: NodeId,
    pub symbols: Vec<SymbolId>,
    next_offset: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Opened(ScopeId),
    Closed(ScopeId),
    Declared(SymbolId),
    /// In this scope.
    Used(NodeId, SymbolId, ScopeId),
    Typed(NodeId),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    Undeclared(String),
    DeclaredTwice(String),
    /// With the type that it had.
    Conflicting(String, Type),
    NeverDefined(String),
    NestedFunction,
    UnnamedParameter,
    VoidVariable,
    BadSize,
    NotConstant,
    TooManyValues,
    NeedsBraces,
    BadNumber,
    BadOctal,
    NoNumber(Type),
    /// The operator.
    NeedsInt(String),
    NotAssignable,
    ConstAssigned(String),
    NoArray(Type),
    RealIndex,
    NoFunction(String, Type),
    ArgumentCount {
        name: String,
        wanted: usize,
        given: usize,
    },
    ArgumentType {
        wanted: Type,
        given: Type,
    },
    NeedsFormat,
    NeedsAddress,
    /// What the language lacks, as it was written.
    Lacking(String),
    Pointer,
    StrayText,
    /// `break` or `continue`.
    OutsideLoop(String),
    OutsideFunction,
    /// What the function returns.
    WrongReturn(Type),
}

#[derive(Default)]
pub struct Checked {
    pub symbols: IndexVec<SymbolId, Symbol>,
    pub scopes: IndexVec<ScopeId, Scope>,
    pub events: Vec<Event>,
    /// Of each expression, before any conversion. One that has an error has none.
    pub types: IndexVec<NodeId, Option<Type>>,
    pub conversions: IndexVec<NodeId, Option<Unary>>,
    /// Of each constant expression, before any conversion.
    pub values: IndexVec<NodeId, Option<Value>>,
    /// What each name, call or declaration is about. A function of the library is no symbol.
    pub bindings: IndexVec<NodeId, Option<SymbolId>>,
    /// In the order of the text.
    pub errors: Vec<(Span, Error)>,
}

struct Checker<'a> {
    tree: &'a Tree,
    out: Checked,
    scope: ScopeId,
    /// The symbols of each name that can be seen, the innermost last.
    visible: FxHashMap<&'a str, Vec<SymbolId>>,
    /// The type of each global and function, wherever it was declared, and whether it is defined.
    external: FxHashMap<&'a str, (Type, bool)>,
    /// What the present function returns.
    returns: Option<Base>,
    loops: usize,
    /// What a name that is not declared is taken for, where there are only statements.
    assumed: Option<&'a dyn Fn(&str) -> Base>,
}

/// Whether it has statements and no function.
pub fn is_bare(tree: &Tree) -> bool {
    let sorts = || tree[tree.last_idx()].children.iter().map(|&item| tree[item].sort);
    sorts().all(|sort| sort != Sort::Function) && sorts().any(|sort| sort != Sort::Declaration)
}

/// `assumed` gives the type of each undeclared name of bare statements.
pub fn check(tree: &Tree, assumed: &dyn Fn(&str) -> Base) -> Checked {
    let count = tree.len();
    let (types, conversions, values, bindings) =
        (vec![None; count].into(), vec![None; count].into(), vec![None; count].into(), vec![None; count].into());
    let out = Checked { types, conversions, values, bindings, ..Checked::default() };
    let (visible, external, assumed) = (FxHashMap::default(), FxHashMap::default(), is_bare(tree).then_some(assumed));
    let mut checker = Checker { tree, out, scope: GLOBAL, visible, external, returns: None, loops: 0, assumed };
    checker.open(tree.last_idx());
    for &item in &tree[tree.last_idx()].children {
        match tree[item].sort {
            Sort::Function | Sort::Declaration | Sort::Empty => checker.statement(item),
            _ if assumed.is_some() => checker.statement(item),
            _ => checker.report(item, Error::OutsideFunction),
        }
    }
    checker.find_undefined();
    checker.find_wrapped();
    checker.out.errors.sort_by_key(|error| error.0.start);
    checker.out
}

impl Checked {
    /// After its conversion.
    pub fn value(&self, node: NodeId) -> Option<Value> {
        self.conversions[node].map_or(self.values[node], |conversion| conversion.apply(self.values[node]?).ok())
    }

    /// After its conversion.
    pub fn base(&self, node: NodeId) -> Option<Base> {
        let converted =
            self.conversions[node].map(|conversion| if conversion == Unary::ToReal { Base::Float } else { Base::Int });
        converted.or(Some(self.types[node].as_ref()?.base))
    }
}

impl<'a> Checker<'a> {
    fn node(&self, id: NodeId) -> &'a Node {
        &self.tree[id]
    }

    fn report(&mut self, id: NodeId, error: Error) {
        let node = self.node(id);
        let is_whole = node.sort.is_expression() && !matches!(node.sort, Sort::Call | Sort::Binary | Sort::Assign);
        self.out.errors.push((if is_whole { node.span } else { node.token }, error));
    }

    fn fail<T>(&mut self, id: NodeId, error: Error) -> Option<T> {
        self.report(id, error);
        None
    }

    /// The names of a block are laid out after those around it, and a function's from 0.
    fn open(&mut self, opener: NodeId) {
        let parent = self.out.scopes.get(self.scope).map(|_| self.scope);
        let next_offset =
            parent.filter(|&parent| parent != GLOBAL).map_or(0, |parent| self.out.scopes[parent].next_offset);
        self.scope = self.out.scopes.push(Scope { parent, opener, symbols: Vec::new(), next_offset });
        self.out.events.push(Event::Opened(self.scope));
    }

    fn close(&mut self) {
        for &symbol in &self.out.scopes[self.scope].symbols {
            self.visible.get_mut(self.out.symbols[symbol].name.as_str()).and_then(Vec::pop);
        }
        self.out.events.push(Event::Closed(self.scope));
        self.scope = self.out.scopes[self.scope].parent.unwrap_or(GLOBAL);
    }

    fn look_up(&mut self, id: NodeId) -> Option<SymbolId> {
        let symbol = *self.visible.get(self.node(id).text.as_str())?.last()?;
        self.out.events.push(Event::Used(id, symbol, self.scope));
        self.out.bindings[id] = Some(symbol);
        Some(symbol)
    }

    fn in_loop(&mut self, body: NodeId) {
        self.loops += 1;
        self.statement(body);
        self.loops -= 1;
    }

    fn statement(&mut self, id: NodeId) {
        let node = self.node(id);
        match (node.sort, &node.children[..]) {
            (Sort::Function, _) => self.function(id),
            (Sort::Declaration, [of, declarators @ ..]) => {
                declarators.iter().for_each(|&declarator| self.declarator(*of, declarator))
            }
            (Sort::Block, items) => {
                self.open(id);
                items.iter().for_each(|&item| self.statement(item));
                self.close();
            }
            (Sort::If, [test, branches @ ..]) => {
                self.number(*test);
                branches.iter().for_each(|&branch| self.statement(branch));
            }
            (Sort::While, &[test, body]) => {
                self.number(test);
                self.in_loop(body);
            }
            (Sort::Do, &[body, test]) => {
                self.in_loop(body);
                self.number(test);
            }
            (Sort::For, &[first, test, after, body]) => {
                let declares = self.node(first).sort == Sort::Declaration;
                declares.then(|| self.open(id));
                self.statement(first);
                if let Some(&prototype) =
                    self.node(first).children.iter().find(|&&one| self.node(one).sort == Sort::Prototype)
                {
                    self.report(prototype, Error::NestedFunction);
                }
                (self.node(test).sort != Sort::Empty).then(|| self.number(test));
                self.statement(after);
                self.in_loop(body);
                declares.then(|| self.close());
            }
            (Sort::Break | Sort::Continue, _) if self.loops == 0 => {
                self.report(id, Error::OutsideLoop(node.text.clone()))
            }
            (Sort::Return, value) => match (self.returns, value) {
                (None, _) => self.report(id, Error::OutsideFunction),
                (Some(Base::Void), []) => {}
                (Some(base), &[value]) if base != Base::Void => self.converted(value, base),
                (Some(base), _) => self.report(id, Error::WrongReturn(base.into())),
            },
            (sort, _)
                if sort.is_expression()
                    && let Some(of @ Type { parameters: Some(_), .. }) = self.expression(id) =>
            {
                self.report(id, Error::NoNumber(of))
            }
            _ => {}
        }
    }
}
