//! Instructions as text: in the notation, and as the book's assembly.

use lextern_core::tac::{
    Expression, Instruction, Label, Operand, Operator, Place, Procedure, Program, Shape, Unary, VarId,
};

/// Prints with the names of one procedure.
#[derive(Clone, Copy)]
pub struct Printer<'a>(pub &'a Procedure);

const MNEMONICS: [&str; 18] = [
    "ADD", "SUB", "MUL", "DIV", "MOD", "AND", "OR", "XOR", "SHL", "SHR", "LAND", "LOR", "LT", "LE", "GT", "GE", "EQ",
    "NE",
];
const UNARY_MNEMONICS: [&str; 5] = ["NEG", "NOT", "COM", "FLOAT", "TRUNC"];

impl Printer<'_> {
    pub fn operand(self, operand: impl Into<Operand>) -> String {
        match operand.into() {
            Operand::Variable(variable) => self.0.name_of(variable).into(),
            Operand::Constant(value) => value.to_string(),
        }
    }

    pub fn expression(self, expression: Expression) -> String {
        match expression {
            Expression::Copy(only) => self.operand(only),
            Expression::Unary(operator, only) => format!("{} {}", operator.name(), self.operand(only)),
            Expression::Binary(left, operator, right) => {
                format!("{} {} {}", self.operand(left), operator.name(), self.operand(right))
            }
            Expression::Load(Place { base, index: Some(index) }) => {
                format!("{}[{}]", self.operand(base), self.operand(index))
            }
            Expression::Load(Place { base, index: None }) => format!("*{}", self.operand(base)),
            Expression::Address(of) => format!("&{}", self.operand(of)),
        }
    }

    pub fn instruction(self, instruction: &Instruction) -> String {
        let (label, list) = (|label: Label| self.0.label_name(label), |all: Vec<String>| all.join(", "));
        let assigned =
            |result: Option<VarId>| result.map(|result| format!("{} = ", self.operand(result))).unwrap_or_default();
        match *instruction {
            Instruction::Assign(result, value) => assigned(Some(result)) + &self.expression(value),
            Instruction::Store(place, value) => {
                format!("{} = {}", self.expression(Expression::Load(place)), self.operand(value))
            }
            Instruction::Goto(target) => format!("goto {}", label(target)),
            Instruction::If { test, when, target } => {
                format!("{} {} goto {}", if when { "if" } else { "ifFalse" }, self.expression(test), label(target))
            }
            Instruction::Edges(ref targets) => {
                format!("-> {}", list(targets.iter().map(|&target| label(target).into()).collect()))
            }
            Instruction::Param(value) => format!("param {}", self.operand(value)),
            Instruction::Call { result, ref callee, count } => format!("{}call {callee}, {count}", assigned(result)),
            Instruction::Return(value) => {
                value.map_or("return".into(), |value| format!("return {}", self.operand(value)))
            }
            Instruction::Halt => "halt".into(),
            Instruction::Read { into, is_real } => {
                format!("read {}{}", if is_real { "real " } else { "" }, self.operand(into))
            }
            Instruction::Print(value) => format!("print {}", self.operand(value)),
            Instruction::Phi(result, ref all) => {
                format!("{}φ({})", assigned(Some(result)), list(all.iter().map(|&one| self.operand(one)).collect()))
            }
            Instruction::Nothing => String::new(),
        }
    }

    /// For code whose operands are mostly among `registers`.
    pub fn assembly(self, instruction: &Instruction, registers: &[VarId]) -> String {
        let operand = |operand: Operand| {
            format!("{}{}", if operand.constant().is_some() { "#" } else { "" }, self.operand(operand))
        };
        let place = |place: Place| match place.index {
            Some(index) => format!("{}({})", self.operand(place.base), operand(index)),
            None => format!("0({})", operand(place.base)),
        };
        let (name, label) =
            (|variable: VarId| self.operand(variable), |label: Label| self.0.label_name(label).to_string());
        let (mnemonic, unary) =
            (|operator: Operator| MNEMONICS[operator as usize], |operator: Unary| UNARY_MNEMONICS[operator as usize]);
        let (word, fields): (String, Vec<String>) = match *instruction {
            Instruction::Assign(to, Expression::Copy(from)) => {
                (if registers.contains(&to) { "LD" } else { "ST" }.into(), vec![name(to), operand(from)])
            }
            Instruction::Assign(to, Expression::Load(from)) => ("LD".into(), vec![name(to), place(from)]),
            Instruction::Assign(to, Expression::Address(of)) => ("LD".into(), vec![name(to), format!("#{}", name(of))]),
            Instruction::Assign(to, Expression::Unary(operator, only)) => {
                (unary(operator).into(), vec![name(to), operand(only)])
            }
            Instruction::Assign(to, Expression::Binary(left, operator, right)) => {
                (mnemonic(operator).into(), vec![name(to), operand(left), operand(right)])
            }
            Instruction::Store(to, from) => ("ST".into(), vec![place(to), operand(from)]),
            Instruction::Goto(target) => ("BR".into(), vec![label(target)]),
            Instruction::Edges(ref targets) => ("BR".into(), targets.iter().map(|&target| label(target)).collect()),
            Instruction::If { test, when, target } => {
                let word = match test {
                    Expression::Binary(_, relation, _) => {
                        mnemonic(relation.opposite().filter(|_| !when).unwrap_or(relation))
                    }
                    _ => ["EQZ", "NEZ"][usize::from(when)],
                };
                (format!("B{word}"), instruction.operands().map(operand).chain([label(target)]).collect())
            }
            Instruction::Call { result, ref callee, .. } => {
                ("CALL".into(), result.map(name).into_iter().chain([callee.clone()]).collect())
            }
            _ => {
                let word = self.instruction(instruction).split(' ').next().unwrap_or_default().to_uppercase();
                (word, instruction.result().map(name).into_iter().chain(instruction.operands().map(operand)).collect())
            }
        };
        format!("{word} {}", fields.join(", ")).trim_end().into()
    }

    fn declaration(self, variable: VarId) -> String {
        match self.0.variables[variable].shape {
            Shape::Array(Some(size)) => format!("{}[{size}]", self.operand(variable)),
            Shape::Array(None) if self.0.variables[variable].is_global => format!("{}[]", self.operand(variable)),
            _ => self.operand(variable),
        }
    }

    /// Its heading, the arrays that reading could not tell by their indices, and its code as `print` gives each instruction.
    pub fn procedure(self, print: &dyn Fn(&Instruction) -> String) -> String {
        let Printer(procedure) = self;
        let parameters =
            Vec::from_iter(procedure.parameters.iter().map(|&parameter| self.operand(parameter))).join(", ");
        let mut lines = Vec::from_iter(procedure.name.iter().map(|name| format!("func {name}({parameters})")));
        let is_jumped_to = procedure.code.iter().any(|line| line.label.is_some());
        let indent = if is_jumped_to || procedure.name.is_some() { 4 } else { 0 };
        let mut untold = procedure.set_of(|_| false);
        untold.extend(procedure.instructions().flat_map(Instruction::uses).map(VarId::index));
        for instruction in procedure.instructions() {
            if let Instruction::Store(place, _) | Instruction::Assign(_, Expression::Load(place)) = *instruction
                && let Some(array) = procedure
                    .array_of(place)
                    .filter(|&array| place.index.is_some() && procedure.variables[array].shape == Shape::Array(None))
            {
                untold.remove(array.index());
            }
        }
        let arrays = untold
            .ones()
            .map(VarId::new)
            .filter(|&name| !procedure.is_scalar(name) && !procedure.variables[name].is_global);
        lines.extend(arrays.map(|array| format!("{:indent$}array {}", "", self.declaration(array))));
        for line in &procedure.code {
            let label = line.label.map(|label| format!("{}: ", procedure.label_name(label))).unwrap_or_default();
            lines.push(format!("{label:indent$}{}", print(&line.instruction)).trim_end().into());
        }
        lines.retain(|line| !line.is_empty());
        lines.join("\n")
    }
}

/// It reads back as the same program.
pub fn print(program: &Program) -> String {
    let first = Printer(&program.procedures[0]);
    let globals = first
        .0
        .variables
        .iter_enumerated()
        .filter(|pair| pair.1.is_global)
        .map(|pair| format!("global {}", first.declaration(pair.0)));
    let procedures = program.procedures.iter().map(|procedure| {
        let mut procedure = procedure.compacted();
        procedure.name_numbered_targets();
        Printer(&procedure).procedure(&|instruction| Printer(&procedure).instruction(instruction))
    });
    let text = Vec::from_iter(globals.chain(procedures).filter(|part| !part.is_empty())).join("\n");
    // An empty text would not read.
    if program.instructions().all(|instruction| *instruction == Instruction::Nothing) {
        format!("{text}\nhalt").trim_start().into()
    } else {
        text
    }
}
