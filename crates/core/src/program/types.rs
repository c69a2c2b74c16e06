//! Type expressions.

use std::fmt;

/// Of an `int`, a `float` and an address, in bytes.
pub const WORD: u32 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    Int,
    Float,
    Void,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Type {
    pub base: Base,
    /// The first is 0 if it is not known, as that of a parameter is not.
    pub dimensions: Vec<u32>,
    /// If it is a function, which returns `base`.
    pub parameters: Option<Vec<Type>>,
}

impl From<Base> for Type {
    fn from(base: Base) -> Type {
        Type { base, dimensions: Vec::new(), parameters: None }
    }
}

impl Type {
    pub fn is_array(&self) -> bool {
        !self.dimensions.is_empty()
    }

    pub fn is_number(&self) -> bool {
        self.base != Base::Void && !self.is_array() && self.parameters.is_none()
    }

    /// Of an array.
    pub fn element(&self) -> Type {
        Type { dimensions: self.dimensions[1..].into(), ..self.base.into() }
    }

    /// An array of unknown size is its address.
    pub fn width(&self) -> u32 {
        self.dimensions.iter().fold(WORD, |width, &size| width.saturating_mul(size)).max(WORD)
    }

    /// As the books write it: `array(2, array(3, int))`, or `int × float → int`.
    pub fn expression(&self) -> String {
        match (&self.parameters, self.dimensions.first()) {
            (Some(all), _) if all.is_empty() => format!("void → {}", Type::from(self.base)),
            (Some(all), _) => {
                format!("{} → {}", Vec::from_iter(all.iter().map(Type::expression)).join(" × "), Type::from(self.base))
            }
            (None, Some(0)) => format!("array({})", self.element().expression()),
            (None, Some(size)) => format!("array({size}, {})", self.element().expression()),
            (None, None) => self.to_string(),
        }
    }
}

/// As C writes it: `int[2][3]`, or `int(int, float)`.
impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(["int", "float", "void"][self.base as usize])?;
        self.dimensions
            .iter()
            .try_for_each(|&size| if size == 0 { write!(out, "[]") } else { write!(out, "[{size}]") })?;
        self.parameters
            .iter()
            .try_for_each(|all| write!(out, "({})", Vec::from_iter(all.iter().map(Type::to_string)).join(", ")))
    }
}
