//! From a tree with no errors to three-address code. Each instruction has the place of the token that it comes from.

mod calls;
mod expressions;

use rustc_hash::FxHashSet;

use super::check::{Checked, GLOBAL, Symbol, SymbolId};
use super::syntax::{Node, NodeId, Sort, Tree};
use super::types::{Base, WORD};
use crate::IndexVec;
use crate::tac::run::Routine;
use crate::tac::{
    Expression, Instruction, Label, Operand, Operator, Place, Procedure, Program, Shape, Value, VarId, Variable,
};

/// Whose code it is. The library may have the names that are kept from a program.
#[derive(Clone, Copy, PartialEq)]
pub enum Author {
    User,
    Library,
}

struct Translator<'a> {
    tree: &'a Tree,
    checked: &'a Checked,
    author: Author,
    defined: FxHashSet<&'a str>,
    procedure: Procedure,
    variables: IndexVec<SymbolId, Option<VarId>>,
    /// Where `continue` and `break` lead, for each loop around.
    loops: Vec<[Label; 2]>,
}

fn zero(base: Base) -> Operand {
    Operand::Constant(if base == Base::Float { Value::real(0.0) } else { Value::ZERO })
}

/// Statements outside functions, and the initial values of globals, are code with no heading. That calls any `main`.
pub fn translate(tree: &Tree, checked: &Checked, author: Author) -> Program {
    let (root, is_function) = (&tree[tree.last_idx()], |item: &&NodeId| tree[**item].sort == Sort::Function);
    let defined = root.children.iter().filter(is_function).map(|&function| tree[function].text.as_str()).collect();
    let variables = vec![None; checked.symbols.len()].into();
    let mut translator =
        Translator { tree, checked, author, defined, procedure: Procedure::default(), variables, loops: Vec::new() };
    checked.scopes[GLOBAL].symbols.iter().for_each(|&symbol| translator.allocate(symbol));
    let globals = translator.procedure.clone();

    root.children.iter().filter(|item| !is_function(item)).for_each(|&item| translator.statement(item));
    let main = root.children.iter().filter(is_function).find(|&&function| tree[function].text == "main");
    if let Some(&main) = main.filter(|_| !translator.procedure.code.is_empty()) {
        let status = translator.temporary(Base::Int);
        translator.emit(Instruction::Call { result: Some(status), callee: "main".into(), count: 0 }, main);
        translator.emit(Instruction::Return(Some(status.into())), main);
    }
    let has_start = !translator.procedure.code.is_empty() || translator.defined.is_empty();
    let mut procedures = Vec::from_iter(has_start.then(|| translator.procedure.compacted()));
    for &function in root.children.iter().filter(is_function) {
        translator.procedure.clone_from(&globals);
        translator.function(function);
        procedures.push(translator.procedure.compacted());
    }
    Program { procedures }
}

impl<'a> Translator<'a> {
    fn node(&self, id: NodeId) -> &'a Node {
        &self.tree[id]
    }

    fn symbol(&self, id: NodeId) -> Option<(SymbolId, &'a Symbol)> {
        self.checked.bindings[id].map(|symbol| (symbol, &self.checked.symbols[symbol]))
    }

    fn emit(&mut self, instruction: Instruction, from: NodeId) {
        self.procedure.push(instruction, self.tree[from].token);
    }

    fn place_label(&mut self, label: Label) {
        self.procedure.push(Instruction::Nothing, Default::default()).label = Some(label);
    }

    fn temporary(&mut self, base: Base) -> VarId {
        let temporary = self.procedure.new_temporary();
        self.procedure.variables[temporary].is_real = base == Base::Float;
        temporary
    }

    /// With a prime, if the code or the assembly has another use for the name.
    fn outer_name(&self, name: &str) -> String {
        let is_kept = Routine::from_name(name).is_some()
            || name.starts_with('_')
            || ["getchar", "true", "false"].contains(&name.to_lowercase().as_str());
        format!("{name}{}", if is_kept && self.author == Author::User { "'" } else { "" })
    }

    /// A function needs no room, and neither does a constant that is known.
    fn allocate(&mut self, id: SymbolId) {
        let symbol = &self.checked.symbols[id];
        let is_known = symbol.is_const
            && !symbol.of.is_array()
            && symbol.initial.iter().flatten().any(|value| self.checked.value(value.1).is_some());
        if symbol.offset.is_some() && !is_known {
            let (variable, has_size) =
                (self.procedure.new_variable(self.outer_name(&symbol.name)), symbol.of.dimensions.first() > Some(&0));
            let shape = if has_size { Shape::Array(Some(symbol.of.width() as i32)) } else { Shape::Scalar };
            let is_real = symbol.of.base == Base::Float && !symbol.of.is_array();
            self.procedure.variables[variable] =
                Variable { shape, is_global: symbol.scope == GLOBAL, is_addressed: false, is_real };
            self.variables[id] = Some(variable);
        }
    }

    fn function(&mut self, id: NodeId) {
        let ([_, list, body], Some((_, symbol))) = (&self.node(id).children[..], self.symbol(id)) else { return };
        self.procedure.name = Some(self.outer_name(&symbol.name));
        for parameter in self.node(*list).children.iter().filter_map(|&parameter| self.checked.bindings[parameter]) {
            self.allocate(parameter);
            self.procedure.parameters.extend(self.variables[parameter]);
        }
        self.statement(*body);
        if self.procedure.code.last().is_none_or(|last| last.instruction.falls_through()) {
            let has_value = symbol.of.base != Base::Void || symbol.name == "main";
            self.emit(Instruction::Return(has_value.then(|| zero(symbol.of.base))), id);
        }
    }

    fn declarator(&mut self, id: NodeId) {
        let Some((symbol_id, symbol)) = self.symbol(id) else { return };
        (symbol.scope != GLOBAL).then(|| self.allocate(symbol_id));
        let (Some(variable), Some(initial)) = (self.variables[symbol_id], &symbol.initial) else { return };
        let place =
            |offset: Operand| symbol.of.is_array().then_some(Place { base: variable.into(), index: Some(offset) });
        let store = |offset: Operand, value: Operand| {
            place(offset).map_or(Instruction::copy(variable, value), |place| Instruction::Store(place, value))
        };
        // A global starts as zeros.
        if symbol.scope != GLOBAL && (initial.len() as u32) < symbol.of.width() / WORD {
            let (offset, again) = (self.temporary(Base::Int), self.procedure.new_label());
            self.emit(Instruction::copy(offset, zero(Base::Int)), id);
            self.place_label(again);
            self.emit(store(offset.into(), zero(symbol.of.base)), id);
            self.emit(
                Instruction::Assign(
                    offset,
                    Expression::Binary(offset.into(), Operator::Add, Operand::whole(WORD as i32)),
                ),
                id,
            );
            let test = Expression::Binary(offset.into(), Operator::Less, Operand::whole(symbol.of.width() as i32));
            self.emit(Instruction::If { test, when: true, target: again }, id);
        }
        for &(index, value) in initial {
            let known = self.checked.value(value).filter(|_| symbol.scope == GLOBAL);
            if known.is_none_or(Value::is_true) {
                let value = known.map_or_else(|| self.value(value), Operand::Constant);
                self.emit(store(Operand::whole((index * WORD) as i32), value), id);
            }
        }
    }

    fn body(&mut self, body: NodeId, labels: [Label; 2]) {
        self.loops.push(labels);
        self.statement(body);
        self.loops.pop();
    }

    fn labels<const N: usize>(&mut self) -> [Label; N] {
        std::array::from_fn(|_| self.procedure.new_label())
    }

    fn statement(&mut self, id: NodeId) {
        let node = self.node(id);
        match (node.sort, &node.children[..]) {
            (Sort::Declaration, [_, declarators @ ..]) => {
                declarators.iter().for_each(|&declarator| self.declarator(declarator))
            }
            (Sort::Block, items) => items.iter().for_each(|&item| self.statement(item)),
            (Sort::If, &[test, yes, ref no @ ..]) => {
                let [mut end] = self.labels();
                self.jump(test, false, end);
                self.statement(yes);
                if let [no] = *no {
                    let otherwise = std::mem::replace(&mut end, self.procedure.new_label());
                    self.emit(Instruction::Goto(end), id);
                    self.place_label(otherwise);
                    self.statement(no);
                }
                self.place_label(end);
            }
            (Sort::While, &[test, body]) => {
                let [top, end] = self.labels();
                self.place_label(top);
                self.jump(test, false, end);
                self.body(body, [top, end]);
                self.emit(Instruction::Goto(top), id);
                self.place_label(end);
            }
            (Sort::Do, &[body, test]) => {
                let [top, next, end] = self.labels();
                self.place_label(top);
                self.body(body, [next, end]);
                self.place_label(next);
                self.jump(test, true, top);
                self.place_label(end);
            }
            (Sort::For, &[first, test, after, body]) => {
                let [top, end, next] = self.labels();
                self.statement(first);
                self.place_label(top);
                (self.node(test).sort != Sort::Empty).then(|| self.jump(test, false, end));
                self.body(body, [next, end]);
                self.place_label(next);
                self.statement(after);
                self.emit(Instruction::Goto(top), id);
                self.place_label(end);
            }
            (Sort::Break | Sort::Continue, _) if let Some(labels) = self.loops.last() => {
                self.emit(Instruction::Goto(labels[usize::from(node.sort == Sort::Break)]), id)
            }
            (Sort::Return, value) => {
                let status = (self.procedure.name.as_deref() == Some("main")).then(|| zero(Base::Int));
                let value = value.first().map(|&value| self.value(value));
                self.emit(Instruction::Return(value.or(status)), id);
            }
            (Sort::Postfix | Sort::Prefix, _) => _ = self.step(id, false),
            (Sort::Call, _) => _ = self.call(id, false),
            (Sort::Comma, parts) => parts.iter().for_each(|&part| self.statement(part)),
            (sort, _) if sort.is_expression() => _ = self.value(id),
            _ => {}
        }
    }
}
