//! Values and operators, with C's meaning. Folding and running both use these, so they cannot disagree.

use std::cmp::Ordering;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    Whole(i32),
    /// The bits of an `f32`, so that constants can be keys.
    Real(u32),
    /// Only a run makes these.
    Address {
        object: u32,
        offset: i32,
    },
}

lextern_wording::named! {
    /// Of two operands.
    Operator {
        Add = "+", Subtract = "-", Multiply = "*", Divide = "/", Remainder = "%",
        BitAnd = "&", BitOr = "|", BitXor = "^", ShiftLeft = "<<", ShiftRight = ">>", And = "&&", Or = "||",
        Less = "<", AtMost = "<=", Greater = ">", AtLeast = ">=", Equal = "==", Unequal = "!=",
    }
}

lextern_wording::named! {
    /// Of one operand.
    Unary { Minus = "minus", Not = "!", Complement = "~", ToReal = "inttofloat", ToWhole = "floattoint" }
}

/// Why an operation has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    DivisionByZero,
    /// Such as `%` of a real number, or `*` of an address.
    WrongOperand,
}

impl Value {
    pub const ZERO: Value = Value::Whole(0);

    pub fn real(number: f32) -> Value {
        Value::Real(number.to_bits())
    }

    fn as_real(self) -> Result<f32, Trap> {
        match self {
            Value::Whole(number) => Ok(number as f32),
            Value::Real(bits) => Ok(f32::from_bits(bits)),
            Value::Address { .. } => Err(Trap::WrongOperand),
        }
    }

    #[inline]
    pub fn is_true(self) -> bool {
        if let Value::Whole(number) = self { number != 0 } else { self.as_real() != Ok(0.0) }
    }

    /// Whether a text can hold it.
    pub fn is_literal(self) -> bool {
        self.as_real().is_ok_and(f32::is_finite)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Value::Whole(number) => write!(out, "{number}"),
            // The sum turns −0 into 0.
            Value::Real(bits) => write!(out, "{:?}", f32::from_bits(bits) + 0.0),
            Value::Address { .. } => write!(out, "&…"),
        }
    }
}

impl Operator {
    pub fn is_relation(self) -> bool {
        self.opposite().is_some()
    }

    /// The relation between whole numbers that holds when this does not.
    pub fn opposite(self) -> Option<Operator> {
        use Operator::*;
        let pairs = [(Less, AtLeast), (Greater, AtMost), (Equal, Unequal)];
        pairs
            .into_iter()
            .flat_map(|(one, other)| [(one, other), (other, one)])
            .find(|pair| pair.0 == self)
            .map(|pair| pair.1)
    }

    /// The operator that gives the same with its operands exchanged.
    pub fn mirrored(self) -> Option<Operator> {
        use Operator::*;
        match self {
            Add | Multiply | BitAnd | BitOr | BitXor | And | Or | Equal | Unequal => Some(self),
            Less => Some(Greater),
            Greater => Some(Less),
            AtMost => Some(AtLeast),
            AtLeast => Some(AtMost),
            Subtract | Divide | Remainder | ShiftLeft | ShiftRight => None,
        }
    }

    pub fn needs_whole_numbers(self) -> bool {
        use Operator::*;
        matches!(self, Remainder | BitAnd | BitOr | BitXor | ShiftLeft | ShiftRight)
    }

    #[inline]
    pub fn apply(self, left: Value, right: Value) -> Result<Value, Trap> {
        use Operator::*;
        let (Value::Whole(y), Value::Whole(z)) = (left, right) else { return self.apply_to_others(left, right) };
        Ok(Value::Whole(match self {
            Add => y.wrapping_add(z),
            Subtract => y.wrapping_sub(z),
            Multiply => y.wrapping_mul(z),
            Divide | Remainder if z == 0 => return Err(Trap::DivisionByZero),
            Divide => y.wrapping_div(z),
            Remainder => y.wrapping_rem(z),
            BitAnd => y & z,
            BitOr => y | z,
            BitXor => y ^ z,
            ShiftLeft => y.wrapping_shl(z as u32),
            ShiftRight => y.wrapping_shr(z as u32),
            And => (y != 0 && z != 0).into(),
            Or => (y != 0 || z != 0).into(),
            Less | AtMost | Greater | AtLeast | Equal | Unequal => self.holds(y.cmp(&z)).into(),
        }))
    }

    #[inline]
    fn holds(self, order: Ordering) -> bool {
        match self {
            Operator::Less => order.is_lt(),
            Operator::AtMost => order.is_le(),
            Operator::Greater => order.is_gt(),
            Operator::AtLeast => order.is_ge(),
            Operator::Equal => order.is_eq(),
            _ => order.is_ne(),
        }
    }

    fn apply_to_others(self, left: Value, right: Value) -> Result<Value, Trap> {
        use Operator::*;
        use Value::{Address, Whole};
        let truth = |holds: bool| Ok(Whole(holds.into()));
        match (left, self, right) {
            (_, And, _) => return truth(left.is_true() && right.is_true()),
            (_, Or, _) => return truth(left.is_true() || right.is_true()),
            (Address { object, offset }, Add, Whole(by)) | (Whole(by), Add, Address { object, offset }) => {
                return Ok(Address { object, offset: offset.wrapping_add(by) });
            }
            (Address { object, offset }, Subtract, Whole(by)) => {
                return Ok(Address { object, offset: offset.wrapping_sub(by) });
            }
            (Address { .. }, Equal | Unequal, _) | (_, Equal | Unequal, Address { .. }) => {
                return truth(self.holds(left.cmp(&right)));
            }
            (Address { object, offset }, _, Address { object: other, offset: end })
                if object == other && (self == Subtract || self.is_relation()) =>
            {
                return self.apply(Whole(offset), Whole(end));
            }
            _ => {}
        }
        let (y, z) = (left.as_real()?, right.as_real()?);
        Ok(Value::real(match self {
            Add => y + z,
            Subtract => y - z,
            Multiply => y * z,
            Divide if z == 0.0 => return Err(Trap::DivisionByZero),
            Divide => y / z,
            _ if self.is_relation() => {
                return truth(y.partial_cmp(&z).map_or(self == Unequal, |order| self.holds(order)));
            }
            _ => return Err(Trap::WrongOperand),
        }))
    }
}

impl Unary {
    pub fn apply(self, value: Value) -> Result<Value, Trap> {
        Ok(match (self, value) {
            (Unary::Not, _) => Value::Whole((!value.is_true()).into()),
            (Unary::Minus, Value::Whole(number)) => Value::Whole(number.wrapping_neg()),
            (Unary::Complement, Value::Whole(number)) => Value::Whole(!number),
            (Unary::ToWhole, Value::Whole(_)) => value,
            (Unary::Minus, _) => Value::real(-value.as_real()?),
            (Unary::ToReal, _) => Value::real(value.as_real()?),
            (Unary::ToWhole, _) => Value::Whole(value.as_real()? as i32),
            (Unary::Complement, _) => return Err(Trap::WrongOperand),
        })
    }
}
