//! The values of attributes. Numbers are exact. A value that is built from others refers to them in a heap, so that
//! joining takes constant time and no depth can overflow the stack.

use std::rc::Rc;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;

use crate::IndexVec;

/// Places after the point, for a fraction that does not end sooner.
const PLACES: u32 = 20;

id! {
    /// A value that is made of others.
    CompoundId
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(Rc<BigRational>),
    Boolean(bool),
    Text(Rc<str>),
    /// A constant, a temporary, a label, or an entry of the symbol table.
    Name(Rc<str>),
    Compound(CompoundId),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// Text, one part after another.
    Joined,
    /// One instruction, with spaces between its parts.
    Instruction,
    /// Code, each part on lines of its own.
    Lines,
    Term(Rc<str>),
    /// The numbers of instructions that still lack their target.
    List,
    /// A node of a syntax tree: its label, then its children.
    Node,
    /// A leaf: its label, then perhaps a value.
    Leaf,
}

pub struct Compound {
    pub shape: Shape,
    pub parts: Vec<Value>,
    /// About how many bytes its text has.
    size: usize,
}

#[derive(Default)]
pub struct Heap(pub IndexVec<CompoundId, Compound>);

impl Value {
    pub fn number(number: BigRational) -> Value {
        Value::Number(Rc::new(number))
    }
}

/// The number that `12`, `1.5` or `6E+2` spells.
pub fn parse_number(text: &str) -> Option<BigRational> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = Some(format!("{whole}{fraction}"))
        .filter(|digits| digits.len() <= 10_000 && digits.bytes().all(|byte| byte.is_ascii_digit()))?;
    let shift = i32::from(exponent.parse::<i16>().ok()?) - fraction.len() as i32;
    let (digits, scale) = (digits.parse::<BigInt>().ok()?, BigInt::from(10).pow(shift.unsigned_abs()));
    Some(if shift < 0 { BigRational::new(digits, scale) } else { BigRational::from_integer(digits * scale) })
}

pub fn decimal(number: &BigRational) -> String {
    if number.is_integer() {
        return number.numer().to_string();
    }
    // A denominator made of twos and fives ends within as many places as it has bits.
    let exact = u32::try_from(number.denom().bits()).unwrap_or(PLACES);
    let ends = (BigInt::from(10).pow(exact) % number.denom()).sign() == Sign::NoSign;
    let places = if ends { exact } else { PLACES } as usize;
    let scaled = (number * BigInt::from(10).pow(places as u32)).round();
    let digits = format!("{:0>width$}", scaled.numer().magnitude().to_string(), width = places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let sign = if number.numer().sign() == Sign::Minus { "-" } else { "" };
    format!("{sign}{whole}.{}", if ends { fraction.trim_end_matches('0') } else { fraction })
}

impl Heap {
    pub fn make(&mut self, shape: Shape, parts: Vec<Value>) -> Value {
        let name_size = if let Shape::Term(name) = &shape { name.len() } else { 0 };
        let size = parts.iter().fold(name_size, |sum, part| sum.saturating_add(1 + self.size(part)));
        Value::Compound(self.0.push(Compound { shape, parts, size }))
    }

    pub fn size(&self, value: &Value) -> usize {
        match value {
            Value::Number(number) => 1 + (number.numer().bits() + number.denom().bits()) as usize / 3,
            Value::Boolean(_) => 5,
            Value::Text(text) | Value::Name(text) => text.len(),
            Value::Compound(id) => self.0[*id].size,
        }
    }

    pub fn shape(&self, value: &Value) -> Option<&Shape> {
        if let Value::Compound(id) = value { Some(&self.0[*id].shape) } else { None }
    }

    pub fn is_code(&self, value: &Value) -> bool {
        matches!(self.shape(value), Some(Shape::Instruction | Shape::Lines))
    }

    pub fn is_text(&self, value: &Value) -> bool {
        matches!(value, Value::Text(_)) || self.shape(value) == Some(&Shape::Joined)
    }

    /// Its text, cut off with `…` after `most` bytes or a little more.
    pub fn text(&self, value: &Value, most: usize) -> String {
        enum Piece<'a> {
            Value(&'a Value),
            Sign(&'static str),
        }
        let (mut text, mut rest) = (String::new(), vec![Piece::Value(value)]);
        while let Some(piece) = rest.pop().filter(|_| text.len() <= most) {
            match piece {
                Piece::Sign("\n") if text.is_empty() || text.ends_with('\n') => {}
                Piece::Sign(sign) => text += sign,
                Piece::Value(Value::Number(number)) => text += &decimal(number),
                Piece::Value(Value::Boolean(value)) => text += if *value { "true" } else { "false" },
                Piece::Value(Value::Text(string) | Value::Name(string)) => text += string,
                Piece::Value(Value::Compound(id)) => {
                    let Compound { shape, parts, .. } = &self.0[*id];
                    let (first, between, last) = match shape {
                        Shape::Joined => ("", "", ""),
                        Shape::Instruction => (" ", " ", ""),
                        Shape::Lines => ("\n", "\n", ""),
                        Shape::Term(name) => {
                            text += &format!("{name}(");
                            (", ", ", ", ")")
                        }
                        Shape::List => {
                            text.push('{');
                            (", ", ", ", "}")
                        }
                        Shape::Node | Shape::Leaf => ("(", ", ", if parts.len() > 1 { ")" } else { "" }),
                    };
                    rest.push(Piece::Sign(last));
                    for (at, part) in parts.iter().enumerate().rev() {
                        let is_colon = matches!(part, Value::Text(sign) if &**sign == ":");
                        rest.extend([
                            Piece::Value(part),
                            Piece::Sign(if at == 0 || (is_colon && between == " ") {
                                ""
                            } else if at == 1 {
                                first
                            } else {
                                between
                            }),
                        ]);
                    }
                }
            }
        }
        if text.len() > most {
            text.truncate(text.floor_char_boundary(most));
            text.push('…');
        }
        text.truncate(if self.is_code(value) { text.trim_end_matches('\n').len() } else { text.len() });
        text
    }
}
