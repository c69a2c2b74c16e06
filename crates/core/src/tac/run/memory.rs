//! Variables and arrays. An address is an object and an offset in it, so no index can reach another array.

use rustc_hash::FxHashMap;

use super::Fault;
use crate::tac::{Shape, Trap, Value};

/// Gives small numbers to the elements that nothing has set, so that code which only reads an array can be tried.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Filler(pub u64);

impl Filler {
    pub fn of(self, name: &str) -> Filler {
        Filler(name.bytes().fold(self.0, |seed, byte| fastrand::Rng::with_seed(seed ^ u64::from(byte)).u64(..)))
    }

    pub fn at(self, index: i32) -> Value {
        Value::Whole(fastrand::Rng::with_seed(self.0 ^ index as u64).i32(-9..40))
    }
}

enum Object {
    /// A variable, by its slot.
    Scalar(usize),
    Array {
        size: Option<i32>,
        cells: FxHashMap<i32, Value>,
        filler: Option<Filler>,
    },
}

#[derive(Default)]
pub struct Memory {
    /// The globals, and then the variables of each open call. That of an array holds its address.
    pub slots: Vec<Value>,
    /// A number is not used again, so an address that outlives its object is noticed.
    pub next_object: u32,
    objects: FxHashMap<u32, Object>,
    cells: usize,
}

#[inline]
fn locate(base: Value, index: Value) -> Result<(u32, i32), Fault> {
    match (base, index) {
        (Value::Address { object, offset }, Value::Whole(index)) => Ok((object, offset.wrapping_add(index))),
        (Value::Address { .. }, _) => Err(Fault::Trap(Trap::WrongOperand)),
        _ => Err(Fault::NoAddress(base)),
    }
}

impl Object {
    #[inline]
    fn check(&self, index: i32) -> Result<(), Fault> {
        let size = if let Object::Array { size, .. } = self { *size } else { Some(1) };
        size.filter(|&size| !(0..size).contains(&index)).map_or(Ok(()), |size| Err(Fault::OutOfRange { index, size }))
    }
}

impl Memory {
    pub fn size(&self) -> usize {
        self.slots.len() + self.cells + 4 * self.objects.len()
    }

    pub fn make_object(&mut self, shape: Shape, slot: usize) {
        let object = match shape {
            Shape::Scalar => Object::Scalar(slot),
            Shape::Array(size) => {
                self.slots[slot] = Value::Address { object: self.next_object, offset: 0 };
                Object::Array { size, cells: FxHashMap::default(), filler: None }
            }
        };
        self.objects.insert(self.next_object, object);
        self.next_object = self.next_object.wrapping_add(1);
    }

    /// Gives up `count` objects, and the slots from `first_slot` on.
    pub fn release(&mut self, first_object: u32, count: usize, first_slot: usize) {
        self.slots.truncate(first_slot);
        for object in (0..count as u32).filter_map(|at| self.objects.remove(&first_object.wrapping_add(at))) {
            self.cells -= if let Object::Array { cells, .. } = object { cells.len() } else { 0 };
        }
    }

    pub fn fill(&mut self, array: Value, with: Filler) {
        if let Some(Object::Array { filler, .. }) =
            locate(array, Value::ZERO).ok().and_then(|(object, _)| self.objects.get_mut(&object))
        {
            *filler = Some(with);
        }
    }

    pub fn elements(&self, array: Value) -> Vec<(i32, Value)> {
        let object = locate(array, Value::ZERO).ok().and_then(|(object, _)| self.objects.get(&object));
        let Some(Object::Array { cells, .. }) = object else { return Vec::new() };
        let mut all = Vec::from_iter(cells.iter().map(|(&index, &value)| (index, value)));
        all.sort_unstable();
        all
    }

    #[inline]
    pub fn load(&self, base: Value, index: Value) -> Result<Value, Fault> {
        let (object, index) = locate(base, index)?;
        let object = self.objects.get(&object).ok_or(Fault::Dangling)?;
        object.check(index)?;
        Ok(match object {
            Object::Scalar(slot) => self.slots[*slot],
            Object::Array { cells, filler, .. } => {
                cells.get(&index).copied().or_else(|| Some((*filler)?.at(index))).unwrap_or(Value::ZERO)
            }
        })
    }

    #[inline]
    pub fn store(&mut self, base: Value, index: Value, value: Value) -> Result<(), Fault> {
        let (object, index) = locate(base, index)?;
        let object = self.objects.get_mut(&object).ok_or(Fault::Dangling)?;
        object.check(index)?;
        match object {
            Object::Scalar(slot) => self.slots[*slot] = value,
            Object::Array { cells, .. } => self.cells += usize::from(cells.insert(index, value).is_none()),
        }
        Ok(())
    }
}
