//! An instruction as a quadruple, and code as triples, in which a temporary is known by the place that computes it.

use lextern_core::IndexVec;
use lextern_core::tac::{Expression, Instruction, Operand, Place, Procedure, VarId, is_temporary};

use super::Printer;

/// The operator, two arguments and the result. A field that is not needed is empty.
pub type Quadruple = [String; 4];

pub struct Triple {
    pub fields: [String; 3],
    /// The index of the line that it comes from.
    pub line: usize,
}

pub fn operator(expression: Expression) -> &'static str {
    match expression {
        Expression::Copy(_) => "=",
        Expression::Unary(operator, _) => operator.name(),
        Expression::Binary(_, operator, _) => operator.name(),
        Expression::Load(place) => ["=*", "=[]"][usize::from(place.index.is_some())],
        Expression::Address(_) => "=&",
    }
}

fn with_names(procedure: &Procedure, instruction: &Instruction, name: &dyn Fn(Operand) -> String) -> Quadruple {
    let mut operands = instruction.operands().map(name);
    let [first, second, third] = std::array::from_fn(|_| operands.next().unwrap_or_default());
    let result = instruction.result().map(|result| procedure.name_of(result).into()).unwrap_or_default();
    let target = Vec::from_iter(
        instruction.targets().iter().map(|&target| procedure.label_name(target).trim_matches(['(', ')'])),
    )
    .join(", ");
    let (operator, first, second, result) = match *instruction {
        Instruction::Assign(_, value @ Expression::Address(of)) => (operator(value), name(of.into()), second, result),
        Instruction::Assign(_, value) => (operator(value), first, second, result),
        Instruction::Store(Place { index: Some(_), .. }, _) => ("[]=", third, second, first),
        Instruction::Store(..) => ("*=", second, third, first),
        Instruction::If { test: Expression::Binary(_, relation, _), when, .. } => {
            let relation = relation.opposite().filter(|_| !when).unwrap_or(relation).name();
            return [format!("j{}", relation.replace("==", "=")), first, second, target];
        }
        Instruction::If { when, .. } => (if when { "jnz" } else { "jz" }, first, second, target),
        Instruction::Goto(_) | Instruction::Edges(_) => ("j", first, second, target),
        Instruction::Call { ref callee, count, .. } => ("call", callee.clone(), count.to_string(), result),
        Instruction::Phi(_, ref all) => {
            ("φ", first, Vec::from_iter(all.iter().skip(1).map(|&one| name(one))).join(", "), result)
        }
        Instruction::Param(_) => ("param", first, second, result),
        Instruction::Return(_) => ("return", first, second, result),
        Instruction::Read { .. } => ("read", first, second, result),
        Instruction::Print(_) => ("print", first, second, result),
        Instruction::Halt | Instruction::Nothing => ("halt", first, second, result),
    };
    [operator.into(), first, second, result]
}

pub fn quadruple(procedure: &Procedure, instruction: &Instruction) -> Quadruple {
    with_names(procedure, instruction, &|operand| Printer(procedure).operand(operand))
}

pub fn triples(procedure: &Procedure) -> Vec<Triple> {
    // One that is set in two places, or used before it is set, needs its name.
    let mut sets = IndexVec::<VarId, usize>::from(vec![0; procedure.variables.len()]);
    for instruction in procedure.instructions() {
        instruction.uses().for_each(|used| sets[used] += 2 * usize::from(sets[used] == 0));
        instruction.result().into_iter().for_each(|result| sets[result] += 1);
    }
    let (mut all, mut places, mut starts, mut jumps) =
        (Vec::<Triple>::new(), IndexVec::<VarId, _>::from(vec![None; sets.len()]), Vec::new(), Vec::new());
    for (line, instruction) in procedure.instructions().enumerate() {
        starts.push(all.len());
        let name = |operand: Operand| {
            operand
                .variable()
                .and_then(|used| places[used].clone())
                .unwrap_or_else(|| Printer(procedure).operand(operand))
        };
        let [operator, first, second, result] = with_names(procedure, instruction, &name);
        let mut add = |fields: [&str; 3]| {
            all.push(Triple { fields: fields.map(String::from), line });
            format!("({})", all.len() - 1)
        };
        match instruction {
            Instruction::Nothing | Instruction::Edges(_) => continue,
            Instruction::Assign(_, Expression::Copy(_)) => _ = add(["=", &result, &first]),
            Instruction::Read { .. } => _ = add([&operator, &result, ""]),
            Instruction::Store(..) => {
                let place = add([&operator, &result, &second]);
                add(["=", &place, &first]);
            }
            Instruction::If { .. } if !second.is_empty() => {
                let test = add([if operator == "j=" { "==" } else { &operator[1..] }, &first, &second]);
                add(["jnz", &test, ""]);
            }
            _ => match (add([&operator, &first, &second]), instruction.result()) {
                (place, Some(set)) if sets[set] == 1 && procedure.is_plain(set) && is_temporary(&result) => {
                    places[set] = Some(place)
                }
                (place, Some(_)) => _ = add(["=", &result, &place]),
                (_, None) => {}
            },
        }
        jumps.extend(instruction.targets().first().map(|&target| (all.len() - 1, target)));
    }
    starts.push(all.len());
    let landings = procedure.landings();
    jumps.into_iter().for_each(|(at, target)| all[at].fields[2] = format!("({})", starts[landings[target]]));
    all
}
