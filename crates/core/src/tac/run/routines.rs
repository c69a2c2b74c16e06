//! The procedures that any code may call without having them. They read and write text, as a program's library does.

use super::{Fault, Machine};
use crate::tac::{Unary, Value};

lextern_wording::named! {
    /// `scanned` tells how the last reading went: 1 if well, 0 if there was no number, and −1 at the end of the input.
    Routine {
        PutInt = "putint", PutCharacter = "putch", PutFloat = "putfloat", PutArray = "putarray",
        GetInt = "getint", GetCharacter = "getch", GetFloat = "getfloat", GetArray = "getarray",
        SkipSpace = "skipspace", Scanned = "scanned",
    }
}

/// Standard input and output.
#[derive(Clone, Default)]
pub struct Console {
    pub input: Vec<u8>,
    /// How much of that has been read.
    pub read: usize,
    pub written: Vec<u8>,
    status: i32,
}

impl Console {
    pub fn new(input: &[u8]) -> Console {
        Console { input: input.into(), ..Console::default() }
    }

    pub fn take_if(&mut self, is_wanted: impl Fn(&u8) -> bool) -> Option<u8> {
        self.input.get(self.read).copied().filter(is_wanted).inspect(|_| self.read += 1)
    }

    fn skip(&mut self, is_skipped: fn(&u8) -> bool) {
        while self.take_if(is_skipped).is_some() {}
    }

    fn signed_digits(&mut self) {
        self.take_if(|byte| b"+-".contains(byte));
        self.skip(u8::is_ascii_digit);
    }

    fn number(&mut self, is_real: bool) -> Value {
        self.skip(u8::is_ascii_whitespace);
        let (start, is_over) = (self.read, self.read == self.input.len());
        self.signed_digits();
        self.take_if(|&byte| is_real && byte == b'.').into_iter().for_each(|_| self.skip(u8::is_ascii_digit));
        self.take_if(|byte| is_real && b"eE".contains(byte)).into_iter().for_each(|_| self.signed_digits());
        let text = String::from_utf8_lossy(&self.input[start..self.read]);
        let number = if is_real {
            text.parse().ok().map(Value::real)
        } else {
            text.parse().ok().map(|wide: i64| Value::Whole(wide as i32))
        };
        self.status = if is_over { -1 } else { number.is_some().into() };
        number.unwrap_or(if is_real { Value::real(0.0) } else { Value::ZERO })
    }

    fn write(&mut self, text: String) {
        self.written.extend(text.bytes());
    }
}

impl Routine {
    pub fn parameters(self) -> usize {
        match self {
            Routine::PutFloat | Routine::PutArray => 2,
            Routine::PutInt | Routine::PutCharacter | Routine::GetArray => 1,
            _ => 0,
        }
    }
}

impl Machine<'_> {
    /// An array has an element at every fourth index.
    pub(super) fn carry_out(&mut self, routine: Routine, arguments: &[Value]) -> Result<Value, Fault> {
        let whole =
            |value: Value| if let Value::Whole(number) = value { Ok(number) } else { Err(Fault::NotWhole(value)) };
        let (console, index) = (&mut self.console, |at: i32| Value::Whole(at.wrapping_mul(4)));
        match (routine, arguments) {
            (Routine::PutInt, &[value]) => console.write(value.to_string()),
            (Routine::PutCharacter, &[value]) => {
                console.written.push(whole(value)? as u8);
                return Ok(Value::Whole(whole(value)? & 0xFF));
            }
            (Routine::PutFloat, &[value, decimals]) if let Ok(Value::Real(bits)) = Unary::ToReal.apply(value) => {
                console.write(
                    format!("{:.*}", whole(decimals)?.clamp(0, 9) as usize, f32::from_bits(bits)).to_lowercase(),
                );
            }
            (Routine::PutArray, &[count, array]) => {
                console.write(format!("{count}:"));
                for at in 0..whole(count)?.min(super::MOST_VALUES as i32) {
                    console.write(format!(" {}", self.memory.load(array, index(at))?));
                }
                console.written.push(b'\n');
            }
            (Routine::GetInt | Routine::GetFloat, _) => return Ok(console.number(routine == Routine::GetFloat)),
            (Routine::GetCharacter, _) => {
                let byte = console.take_if(|_| true);
                console.status = byte.map_or(-1, |_| 1);
                return Ok(Value::Whole(byte.map_or(-1, i32::from)));
            }
            (Routine::GetArray, &[array]) => {
                let count = console.number(false);
                (0..whole(count)?.min(console.input.len() as i32))
                    .try_for_each(|at| self.memory.store(array, index(at), console.number(false)))?;
                return Ok(count);
            }
            (Routine::SkipSpace, _) => console.skip(u8::is_ascii_whitespace),
            _ => return Ok(Value::Whole(console.status)),
        }
        Ok(Value::ZERO)
    }
}
