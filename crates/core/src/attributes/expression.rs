//! The right side of a rule. Its depth is bounded when it is read, so recursion on it is safe.

use num_rational::BigRational;

use super::value::decimal;
use crate::spelling::quote;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Or,
    And,
    Not,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Join,
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    Negate,
    Power,
}

impl Operator {
    /// Its sign, and how tightly it binds.
    pub fn notation(self) -> (&'static str, u8) {
        const SIGNS: [&str; 18] =
            ["or", "and", "not", "==", "!=", "<", "<=", ">", ">=", "||", "+", "-", "*", "/", "div", "mod", "-", "^"];
        (SIGNS[self as usize], [1, 2, 3, 4, 4, 4, 4, 4, 4, 1, 6, 6, 7, 7, 7, 7, 8, 9][self as usize])
    }

    /// Whether its result is true or false.
    pub fn is_condition(self) -> bool {
        (self as usize) < Operator::Join as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Print,
    AddType,
    Lookup,
    Max,
    Min,
    MakeNode,
    MakeLeaf,
    NewTemp,
    NewLabel,
    Gen,
    NextQuad,
    MakeList,
    Merge,
    Backpatch,
}

impl Builtin {
    /// Each with its name, and the fewest and the most arguments that it takes.
    pub const ALL: [(Builtin, &str, usize, usize); 14] = [
        (Builtin::Print, "print", 1, usize::MAX),
        (Builtin::AddType, "addtype", 2, 2),
        (Builtin::Lookup, "lookup", 1, 1),
        (Builtin::Max, "max", 1, usize::MAX),
        (Builtin::Min, "min", 1, usize::MAX),
        (Builtin::MakeNode, "mknode", 1, usize::MAX),
        (Builtin::MakeLeaf, "mkleaf", 1, 2),
        (Builtin::NewTemp, "newtemp", 0, 0),
        (Builtin::NewLabel, "newlabel", 0, 0),
        (Builtin::Gen, "gen", 1, usize::MAX),
        (Builtin::NextQuad, "nextquad", 0, 0),
        (Builtin::MakeList, "makelist", 0, 1),
        (Builtin::Merge, "merge", 1, usize::MAX),
        (Builtin::Backpatch, "backpatch", 2, 2),
    ];

    pub fn name(self) -> &'static str {
        Builtin::ALL[self as usize].1
    }
}

/// `Read` holds whatever names an attribute: its text at first, and then its place.
#[derive(Clone, Debug)]
pub enum Expression<Name> {
    Number(BigRational),
    Text(String),
    Boolean(bool),
    Constant(String),
    Read(Name),
    /// A variable that all productions share.
    Global(String),
    /// Gives a global its one part as a new value.
    Assign(String, Vec<Expression<Name>>),
    /// A field of its one part, as in `L.array.base`.
    Field(String, Vec<Expression<Name>>),
    /// With one operand or two.
    Apply(Operator, Vec<Expression<Name>>),
    /// A condition, then one branch or two.
    If(Vec<Expression<Name>>),
    Call(Builtin, Vec<Expression<Name>>),
    Term(String, Vec<Expression<Name>>),
}

impl<Name> Expression<Name> {
    /// The same expression, with each name replaced by what `resolve` makes of it.
    pub fn resolved<Other, Error>(
        &self,
        resolve: &mut dyn FnMut(&Name) -> Result<Expression<Other>, Error>,
    ) -> Result<Expression<Other>, Error> {
        let mut all =
            |parts: &[Expression<Name>]| parts.iter().map(|part| part.resolved(resolve)).collect::<Result<Vec<_>, _>>();
        Ok(match self {
            Expression::Number(number) => Expression::Number(number.clone()),
            Expression::Text(text) => Expression::Text(text.clone()),
            Expression::Boolean(value) => Expression::Boolean(*value),
            Expression::Constant(name) => Expression::Constant(name.clone()),
            Expression::Apply(operator, parts) => Expression::Apply(*operator, all(parts)?),
            Expression::If(parts) => Expression::If(all(parts)?),
            Expression::Call(builtin, parts) => Expression::Call(*builtin, all(parts)?),
            Expression::Term(name, parts) => Expression::Term(name.clone(), all(parts)?),
            Expression::Global(name) => Expression::Global(name.clone()),
            Expression::Assign(name, parts) => Expression::Assign(name.clone(), all(parts)?),
            Expression::Field(name, parts) => Expression::Field(name.clone(), all(parts)?),
            Expression::Read(name) => resolve(name)?,
        })
    }

    pub fn parts(&self) -> &[Expression<Name>] {
        match self {
            Expression::Apply(_, parts)
            | Expression::If(parts)
            | Expression::Assign(_, parts)
            | Expression::Field(_, parts)
            | Expression::Call(_, parts)
            | Expression::Term(_, parts) => parts,
            _ => &[],
        }
    }

    pub fn calls(&self, builtin: Builtin) -> bool {
        matches!(self, Expression::Call(called, _) if *called == builtin)
            || self.parts().iter().any(|part| part.calls(builtin))
    }

    pub fn names(&self) -> Vec<&Name> {
        if let Expression::Read(name) = self {
            vec![name]
        } else {
            self.parts().iter().flat_map(Expression::names).collect()
        }
    }

    /// As it would be typed, with `name` in place of each attribute.
    pub fn text(&self, name: &dyn Fn(&Name) -> String) -> String {
        self.text_within(0, name)
    }

    fn text_within(&self, outer: u8, name: &dyn Fn(&Name) -> String) -> String {
        let list = |parts: &[Expression<Name>]| parts.iter().map(|part| part.text(name)).collect::<Vec<_>>().join(", ");
        let (text, level) = match self {
            Expression::Number(number) => (decimal(number), u8::MAX),
            Expression::Text(text) => (quote(text), u8::MAX),
            Expression::Boolean(value) => (value.to_string(), u8::MAX),
            Expression::Constant(name) | Expression::Global(name) => (name.clone(), u8::MAX),
            Expression::Assign(global, parts) => (format!("{global} = {}", list(parts)), u8::MAX),
            Expression::Field(field, parts) => (format!("{}.{field}", parts[0].text_within(u8::MAX, name)), u8::MAX),
            Expression::Read(read) => {
                let text = name(read);
                let level = if text.starts_with('-') { Operator::Add.notation().1 } else { u8::MAX };
                (text, level)
            }
            Expression::Call(builtin, parts) => (format!("{}({})", builtin.name(), list(parts)), u8::MAX),
            Expression::Term(function, parts) => (format!("{function}({})", list(parts)), u8::MAX),
            Expression::If(parts) => {
                let clauses = ["if", "then", "else"]
                    .iter()
                    .zip(parts)
                    .map(|(word, part)| format!("{word} {}", part.text_within(u8::from(*word != "else"), name)));
                (clauses.collect::<Vec<_>>().join(" "), 0)
            }
            // Beside a condition that has no brackets, `||` would read as `or`.
            Expression::Apply(Operator::Join, parts) => {
                let (loosest, arithmetic) = (Operator::Join.notation().1, Operator::Add.notation().1);
                let left = if matches!(parts[0], Expression::Apply(Operator::Join, _)) { loosest } else { arithmetic };
                (format!("{} || {}", parts[0].text_within(left, name), parts[1].text_within(arithmetic, name)), loosest)
            }
            Expression::Apply(operator, parts) => {
                let ((sign, level), is_power) = (operator.notation(), *operator == Operator::Power);
                let last = parts[parts.len() - 1].text_within(level + u8::from(!is_power), name);
                match &parts[..] {
                    [left, _] => {
                        (format!("{} {sign} {last}", left.text_within(level + u8::from(is_power), name)), level)
                    }
                    _ => (format!("{sign}{}{last}", if *operator == Operator::Not { " " } else { "" }), level),
                }
            }
        };
        if level < outer { format!("({text})") } else { text }
    }
}
