//! Runs assembly. Unlike a real machine, it knows which array an address belongs to, and it will not divide by zero.

use rustc_hash::FxHashMap;

use super::system::{A0, A1, A7, EXIT, READ};
use super::{Assembly, Op, Register, Symbol};
use crate::IndexVec;
use crate::tac::run::{Console, Ending, Fault, MOST_VALUES};
use crate::tac::{Operator, Value};

const TEXT: u32 = 0x0001_0000;
const DATA: u32 = 0x1000_0000;
const STACK_TOP: u32 = 0x8000_0000;
/// In bytes, as Linux has it.
const LARGEST_STACK: u32 = 8 << 20;

/// With the first address and the size of its array, if it points into one.
#[derive(Clone, Copy, Default)]
struct Word {
    bits: u32,
    array: (u32, u32),
}

/// A call that has not returned.
#[derive(Clone, Copy)]
pub struct Call {
    /// The line that made it.
    pub from: usize,
    /// The stack pointer at that time, which becomes its frame pointer; and the caller's frame pointer.
    pub frame: u32,
    pub link: u32,
}

pub struct Machine<'a> {
    assembly: &'a Assembly,
    /// The line of each label, and the address of each global.
    places: IndexVec<Symbol, u32>,
    registers: [Word; 64],
    memory: FxHashMap<u32, Word>,
    /// The line that is next, or that has failed.
    pub at: usize,
    pub calls: Vec<Call>,
    pub console: Console,
    pub steps: usize,
}

pub fn address_of_line(line: usize) -> u32 {
    TEXT + 4 * line as u32
}

impl From<u32> for Word {
    fn from(bits: u32) -> Word {
        Word { bits, array: (0, 0) }
    }
}

impl From<Value> for Word {
    fn from(value: Value) -> Word {
        match value {
            Value::Whole(number) => (number as u32).into(),
            Value::Real(bits) | Value::Address { object: bits, .. } => bits.into(),
        }
    }
}

impl<'a> Machine<'a> {
    pub fn new(assembly: &'a Assembly, input: &[u8]) -> Machine<'a> {
        let (mut places, mut next) = (IndexVec::from(vec![0; assembly.symbols.len()]), DATA);
        for (at, line) in assembly.lines.iter().enumerate() {
            if let Op::Label(label) = line.op {
                places[label] = at as u32 + 1;
            }
        }
        assembly.globals.iter().for_each(|&(symbol, size, _)| (places[symbol], next) = (next, next.wrapping_add(size)));
        let mut registers = [Word::default(); 64];
        registers[usize::from(Register::SP.0)] = STACK_TOP.into();
        Machine {
            assembly,
            places,
            registers,
            memory: FxHashMap::default(),
            at: 1,
            calls: Vec::new(),
            console: Console::new(input),
            steps: 0,
        }
    }

    #[inline]
    fn word(&self, register: Register) -> Word {
        self.registers[usize::from(register.0 % 64)]
    }

    #[inline]
    pub fn value(&self, register: Register) -> Value {
        if register.is_real() {
            Value::Real(self.word(register).bits)
        } else {
            Value::Whole(self.word(register).bits as i32)
        }
    }

    /// The word so many bytes into a global.
    pub fn global(&self, symbol: Symbol, offset: u32) -> u32 {
        self.memory.get(&self.places[symbol].wrapping_add(offset)).map_or(0, |word| word.bits)
    }

    #[inline]
    fn address(&self, offset: i32, base: Register) -> Result<u32, Fault> {
        let Word { bits, array: (first, size) } = self.word(base);
        let (address, index) = (bits.wrapping_add_signed(offset), bits.wrapping_add_signed(offset).wrapping_sub(first));
        if size == 0 || index < size {
            Ok(address)
        } else {
            Err(Fault::OutOfRange { index: index as i32, size: size as i32 })
        }
    }

    /// A sum points into the array that one of its parts does.
    #[inline]
    fn operate(&self, operator: Operator, left: Register, right: Value, other: Word) -> Result<Word, Ending> {
        let array = if operator == Operator::Add { self.word(left).array.max(other.array) } else { (0, 0) };
        Ok(Word { array, ..operator.apply(self.value(left), right)?.into() })
    }

    fn system_call(&mut self) -> Result<Word, Ending> {
        let buffer = self.word(A1).bits;
        Ok(match self.word(A7).bits as i32 {
            EXIT => return Err(Ending::Done(Some(self.value(A0)))),
            READ => u32::from(
                self.console.take_if(|_| true).map(|byte| self.memory.insert(buffer, u32::from(byte).into())).is_some(),
            )
            .into(),
            _ => {
                self.console.written.push(self.memory.get(&buffer).map_or(0, |word| word.bits as u8));
                1.into()
            }
        })
    }

    /// Carries out one line. `Err` if the run is over.
    #[inline]
    pub fn step(&mut self) -> Result<(), Ending> {
        let (line, mut next) = (&self.assembly.lines[self.at], self.at + 1);
        self.steps += usize::from(!matches!(line.op, Op::Label(_)));
        let written = match line.op {
            Op::Binary(operator, to, left, right) => {
                Some((to, self.operate(operator, left, self.value(right), self.word(right))?))
            }
            Op::Immediate(operator, to, left, number) => {
                Some((to, self.operate(operator, left, Value::Whole(number), Word::default())?))
            }
            Op::Unary(operator, to, from) => Some((to, operator.apply(self.value(from))?.into())),
            Op::Move(to, from) => Some((to, self.word(from))),
            Op::Constant(to, number) => Some((to, (number as u32).into())),
            Op::Address(to, symbol) => Some((to, self.places[symbol].into())),
            Op::Load(to, offset, base) => {
                Some((to, self.memory.get(&self.address(offset, base)?).copied().unwrap_or_default()))
            }
            Op::Store(..)
                if self.memory.len() + self.console.written.len() > MOST_VALUES
                    || STACK_TOP.wrapping_sub(self.word(Register::SP).bits) > LARGEST_STACK =>
            {
                return Err(Ending::TooLarge);
            }
            Op::Store(from, offset, base) => self.memory.insert(self.address(offset, base)?, self.word(from)).and(None),
            Op::Branch(relation, left, right, _) if !relation.apply(self.value(left), self.value(right))?.is_true() => {
                None
            }
            Op::Branch(.., target) | Op::Jump(target) => {
                next = self.places[target] as usize;
                None
            }
            Op::Call(callee) => {
                self.calls.push(Call {
                    from: self.at,
                    frame: self.word(Register::SP).bits,
                    link: self.word(Register::S0).bits,
                });
                Some((Register::RA, address_of_line(std::mem::replace(&mut next, self.places[callee] as usize)).into()))
            }
            Op::Return => {
                next = (self.word(Register::RA).bits.wrapping_sub(TEXT) / 4) as usize;
                self.calls.pop().and(None)
            }
            Op::SystemCall => Some((A0, self.system_call()?)),
            Op::Label(_) => None,
        };
        if let Some((to, word)) = written {
            self.registers[usize::from(to.0 % 64)] =
                Word { array: line.array.map_or(word.array, |size| (word.bits, size)), ..word };
        }
        self.at = next;
        Ok(())
    }

    pub fn run(&mut self, most: usize) -> Ending {
        while self.steps < most {
            if let Err(ending) = self.step() {
                return ending;
            }
        }
        Ending::TooLong
    }
}
