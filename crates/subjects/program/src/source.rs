//! From a request to a program with no errors, and on to its code.

use lextern_core::Position;
use lextern_core::program::check::{Checked, GLOBAL, ScopeId, check, is_bare};
use lextern_core::program::reals::{is_real_number, real_names};
use lextern_core::program::syntax::Tree;
use lextern_core::program::translate::{Author, translate};
use lextern_core::program::types::Base;
use lextern_core::riscv::{Assembly, assemble};
use lextern_core::tac::dataflow::live::AtExit;
use lextern_core::tac::optimise::{Plan, optimise};
use lextern_notation::program::{self, Parsed, Token};
use lextern_worksheet::{Setting, Widget};

use crate::prelude::*;

/// With `None`, each goes by its use.
pub const NAMES: Setting<Option<Base>> = Setting {
    key: key::NAMES,
    label: say::undeclared_names_are,
    widget: Widget::Buttons,
    choices: &[
        ("int", Some(Base::Int), say::names_int),
        ("float", Some(Base::Float), say::names_float),
        ("use", None, say::names_by_use),
    ],
};

pub const OPTIMISE: Setting<bool> = Setting {
    key: key::OPTIMISE,
    label: say::code_is,
    widget: Widget::Buttons,
    choices: &[("no", false, say::code_as_translated), ("yes", true, say::code_optimised)],
};

/// In characters.
const LONGEST_QUOTED: usize = 40;

pub struct Source {
    pub text: Rc<str>,
    pub tokens: Vec<Token>,
    /// Of each token, in the text as it was pasted.
    positions: Vec<Position>,
    /// The node that each token names.
    pub owners: Vec<Option<NodeId>>,
    pub tree: Tree,
    pub parents: IndexVec<NodeId, Option<NodeId>>,
    pub checked: Checked,
    /// The scopes that are no function's.
    pub blocks: Vec<ScopeId>,
}

/// The books' opening figure is one assignment to real numbers. Longer fragments count and index.
fn likely_base(tree: &Tree) -> Option<Base> {
    let is_formula = matches!(tree[tree.last_idx()].children[..], [only] if tree[only].sort == Syntax::Assign);
    let is_plain = tree.iter().all(|node| node.sort != Syntax::Index);
    if is_formula && is_plain && check(tree, &|_| Base::Float).errors.is_empty() {
        Some(Base::Float)
    } else {
        tree.indices().all(|id| !is_real_number(tree, id)).then_some(Base::Int)
    }
}

impl Source {
    pub fn read(builder: &mut Builder) -> Result<Rc<Source>, Fault> {
        let Parsed { tokens, tree, notes } = builder.read(program::read)?;
        builder.add_notes(notes);
        builder.budget.spend(20 * tree.len())?;
        let base = is_bare(&tree).then(|| builder.wanted(&NAMES).unwrap_or_else(|| likely_base(&tree)));
        let reals = if base == Some(None) { real_names(&tree) } else { Default::default() };
        let by_use = |name: &str| if reals.contains(name) { Base::Float } else { Base::Int };
        let checked = check(&tree, &|name| base.flatten().unwrap_or_else(|| by_use(name)));
        let assumed = checked.symbols.iter().filter(|symbol| symbol.is_assumed);
        let assumed = Vec::from_iter(assumed.map(|symbol| Value::sign(format!("{}: {}", symbol.name, symbol.of))));
        builder.read_as(&NAMES, base.filter(|_| !assumed.is_empty()));
        builder.refuse_all(checked.errors.iter().map(program::fault_of))?;
        builder
            .worksheet
            .summary
            .push(say::read_tokens_of_program(tokens.iter().filter(|token| token.name.is_some()).count()));
        builder
            .worksheet
            .summary
            .extend((!assumed.is_empty()).then(|| say::read_undeclared(Value::list(assumed.into_iter().take(12)))));

        let (positions, owners) = (builder.positions(tokens.iter().map(|token| token.span)), vec![None; tokens.len()]);
        let (text, parents) = (builder.request.source.as_str().into(), vec![None; tree.len()].into());
        let blocks = checked
            .scopes
            .indices()
            .filter(|&scope| tree[checked.scopes[scope].opener].sort != Syntax::Function)
            .collect();
        let mut source = Source { text, tokens, positions, owners, tree, parents, checked, blocks };
        for (id, node) in source.tree.iter_enumerated() {
            node.children.iter().for_each(|&child| source.parents[child] = Some(id));
            let at = source.token_at(node.token);
            source.owners[at] = source.owners[at].or((!node.text.is_empty()).then_some(id));
        }
        builder.cite(&mut source.owners.iter().flatten().map(|&id| (source.tree[id].token, things::node(id))));
        Ok(Rc::new(source))
    }

    fn token_at(&self, span: Span) -> usize {
        self.tokens.partition_point(|token| token.span.start <= span.start).saturating_sub(1)
    }

    pub fn position(&self, span: Span) -> Position {
        self.positions[self.token_at(span)]
    }

    pub fn line(&self, node: NodeId) -> usize {
        self.position(self.tree[node].token).line
    }

    /// The node that code with this place comes from.
    pub fn origin(&self, span: Span) -> Option<NodeId> {
        self.owners[self.token_at(span)].filter(|_| span.start < span.end)
    }

    /// The node, its parent, and so on to the root.
    pub fn upwards(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| self.parents[node])
    }

    /// The largest expression that the node is a part of, or else the node.
    pub fn full_expression(&self, node: NodeId) -> NodeId {
        self.upwards(node).take_while(|&node| self.tree[node].sort.is_expression()).last().unwrap_or(node)
    }

    /// On one line, and cut if it is long.
    pub fn quote(&self, node: NodeId) -> String {
        let mut characters = self.text[self.tree[node].span.range()]
            .split_whitespace()
            .flat_map(|word| [' '].into_iter().chain(word.chars()))
            .skip(1);
        String::from_iter(characters.by_ref().take(LONGEST_QUOTED)) + characters.next().map_or("", |_| "…")
    }

    /// Whether it has a function `main`, or none at all.
    pub fn has_start(&self) -> bool {
        let mut functions = self.tree.iter().filter(|node| node.sort == Syntax::Function).peekable();
        functions.peek().is_none() || functions.any(|function| function.text == "main")
    }

    pub fn translated(&self, builder: &mut Builder) -> Result<Program, Fault> {
        // Each procedure has its own list of the globals.
        let globals =
            self.checked.scopes[GLOBAL].symbols.iter().filter(|&&symbol| self.checked.symbols[symbol].offset.is_some());
        builder.budget.spend((50 * globals.count()).saturating_mul(self.checked.scopes.len() - self.blocks.len()))?;
        Ok(translate(&self.tree, &self.checked, Author::User))
    }

    /// Optimised, if the request says so.
    pub fn code(&self, builder: &mut Builder) -> Result<Program, Fault> {
        let code = self.translated(builder)?;
        if builder.option(&OPTIMISE) { optimised(builder, &code) } else { Ok(code) }
    }
}

pub fn optimised(builder: &mut Builder, code: &Program) -> Result<Program, Fault> {
    Ok(optimise(
        code,
        &Plan { passes: None, at_exit: AtExit::usual(code) },
        &mut builder.budget,
        usize::MAX,
        &mut NoTrace,
    )?)
}

pub fn assembled(builder: &mut Builder, code: &Program) -> Result<Assembly, Fault> {
    Ok(assemble(code, &program::library()?, &mut builder.budget)?)
}
