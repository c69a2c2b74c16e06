//! The panels that several views have: the text, its trees, its symbols and its code.

use lextern_core::program::check::{ScopeId, SymbolId};
use lextern_core::riscv::{Assembly, Op};
use lextern_core::tac::{Instruction, Unary};
use lextern_draw::Face;
use lextern_draw::tree::TreeNode;
use lextern_notation::program::riscv;
use lextern_notation::tac::Printer;
use lextern_worksheet::show::source;

use crate::prelude::*;

pub mod things {
    use super::*;

    /// No step shows it, so that whatever comes from the node can stand for it.
    pub fn node(id: NodeId) -> Thing {
        Sort::TreeNode.of(id)
    }

    pub fn symbol(id: SymbolId) -> Thing {
        Sort::Entry.of(id)
    }

    /// Of three-address code, by its procedure.
    pub fn instruction(procedure: usize, line: usize) -> Thing {
        Sort::Row.at(procedure, line)
    }

    pub fn assembly(line: usize) -> Thing {
        Sort::Position.of(line)
    }
}

/// A node of the syntax tree, or the conversion that is put above it.
#[derive(Clone, Copy)]
pub enum Typed {
    Node(NodeId),
    Conversion(NodeId, Unary),
}

pub fn conversion_name(conversion: Unary) -> &'static str {
    if conversion == Unary::ToReal { "inttofloat" } else { "floattoint" }
}

fn label(source: &Source, id: NodeId) -> (String, Face) {
    let node = &source.tree[id];
    match node.sort {
        Syntax::Name | Syntax::Declarator | Syntax::Parameter if !node.text.is_empty() => {
            (node.text.clone(), Face::Italic)
        }
        Syntax::Function | Syntax::Prototype | Syntax::Call => (format!("{}( )", node.text), Face::Italic),
        Syntax::Program => ("program".into(), Face::Bold),
        Syntax::Declaration => ("decl".into(), Face::Bold),
        Syntax::Parameters | Syntax::Parameter | Syntax::Cast => ("( )".into(), Face::Plain),
        Syntax::Block | Syntax::List => ("{ }".into(), Face::Plain),
        Syntax::Index | Syntax::Dimension => ("[ ]".into(), Face::Plain),
        Syntax::Conditional => ("? :".into(), Face::Plain),
        Syntax::Postfix => (format!("…{}", node.text), Face::Plain),
        Syntax::Empty => ("ε".into(), Face::Plain),
        Syntax::Text => (source.quote(id), Face::Plain),
        sort => (node.text.clone(), if sort.is_expression() { Face::Plain } else { Face::Bold }),
    }
}

impl Source {
    pub fn mark(&self, id: NodeId) -> Mark {
        Mark::is([things::node(id)]).about(self.checked.bindings[id].map(things::symbol))
    }

    /// Of code with this place. It is about its operands too, which have no code of their own.
    pub fn mark_of_code(&self, span: Span) -> Mark {
        let leaves =
            |id: NodeId| self.tree[id].children.iter().copied().filter(|&child| self.tree[child].children.is_empty());
        self.origin(span)
            .map(|id| Mark::is([things::node(id)]).about(leaves(id).take(8).map(things::node)))
            .unwrap_or_default()
    }

    pub fn text_panel(self: &Rc<Source>) -> Panel {
        let source = self.clone();
        let describe = move |at: usize| (source.owners[at].map(|id| source.mark(id)).unwrap_or_default(), Tone::Plain);
        let panel = source::panel(self.text.clone(), self.tokens.iter().map(|token| token.span), false, describe);
        Panel { title: say::kind_program(), ..panel.as_role(Role::MainTable) }
    }

    /// A program of one statement needs no root above that.
    pub fn root(&self) -> NodeId {
        if let [only] = self.tree[self.tree.last_idx()].children[..] { only } else { self.tree.last_idx() }
    }

    pub fn drawn(&self, id: NodeId) -> TreeNode {
        let (name, face) = label(self, id);
        TreeNode { name, face, caption: None, parent: None }
    }

    pub fn typed(&self, id: NodeId) -> Typed {
        self.checked.conversions[id].map_or(Typed::Node(id), |conversion| Typed::Conversion(id, conversion))
    }

    /// With its children.
    pub fn drawn_typed(&self, typed: Typed) -> (TreeNode, Vec<Typed>) {
        match typed {
            Typed::Node(id) => {
                let node =
                    TreeNode { caption: self.checked.types[id].as_ref().map(ToString::to_string), ..self.drawn(id) };
                (node, self.tree[id].children.iter().map(|&child| self.typed(child)).collect())
            }
            Typed::Conversion(id, conversion) => (
                TreeNode { name: conversion_name(conversion).into(), face: Face::Bold, caption: None, parent: None },
                vec![Typed::Node(id)],
            ),
        }
    }

    pub fn scope_name(&self, scope: ScopeId) -> String {
        let opener = self.checked.scopes[scope].opener;
        match self.tree[opener].sort {
            Syntax::Program => "global".into(),
            Syntax::Function => self.tree[opener].text.clone(),
            _ => format!("B{}", self.blocks.partition_point(|&block| block < scope)),
        }
    }

    /// `during` tells when each line is there, by its procedure and its index.
    pub fn listing(
        &self,
        id: PanelId,
        title: Message,
        code: &Program,
        during: impl Fn(usize, usize) -> Option<Thing>,
    ) -> Panel {
        let mut rows = Vec::new();
        for (index, procedure) in code.procedures.iter().enumerate() {
            let timed = |mark: Mark, at: usize| during(index, at).into_iter().fold(mark, Mark::during);
            let parameters =
                Vec::from_iter(procedure.parameters.iter().map(|&name| procedure.name_of(name))).join(", ");
            let heading =
                procedure.name.as_ref().map(|name| Cell::toned(format!("func {name}({parameters})"), Tone::Quiet));
            rows.extend(heading.map(|heading| Row::new(timed(Mark::default(), 0), [Cell::default(), heading])));
            for (at, line) in procedure
                .code
                .iter()
                .enumerate()
                .filter(|(_, line)| line.label.is_some() || line.instruction != Instruction::Nothing)
            {
                let label =
                    line.label.map(|label| Cell::of(format!("{}:", procedure.label_name(label)))).unwrap_or_default();
                let text = (line.instruction != Instruction::Nothing)
                    .then(|| Cell::of(Printer(procedure).instruction(&line.instruction)));
                let mark = self.mark_of_code(line.span).also([things::instruction(index, at)]);
                rows.push(Row::new(timed(mark, at), [label, text.unwrap_or_default()]));
            }
        }
        Panel::new(id, title, Table::of_rows(Dress::List, Vec::new(), rows))
    }

    /// Without the library.
    pub fn assembly_rows(&self, assembly: &Assembly, is_wanted: impl Fn(Span) -> bool) -> Vec<Row> {
        let lines = assembly
            .lines
            .iter()
            .enumerate()
            .filter_map(|(at, line)| Some((at, line.op, line.span.filter(|&span| is_wanted(span))?)));
        let row = |(at, op, span): (usize, Op, Span)| {
            let tone = if matches!(op, Op::Label(_)) { Tone::Quiet } else { Tone::Plain };
            Row::new(
                self.mark_of_code(span).also([things::assembly(at)]),
                [Cell::toned(riscv::instruction(assembly, op), tone)],
            )
        };
        lines.map(row).collect()
    }
}
