//! Many short strings of bytes, numbered in order of discovery.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// The strings lie end to end in one vector, since an allocation for each would be larger than the string.
#[derive(Default)]
pub(crate) struct Packed {
    bytes: Vec<u8>,
    ends: Vec<usize>,
    /// The hash and the number of each string.
    table: HashTable<(u32, u32)>,
}

fn hash(string: &[u8]) -> u32 {
    FxBuildHasher.hash_one(string) as u32
}

/// The table reads both ends of a hash.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Packed {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Of all the strings together.
    pub fn byte_count(&self) -> usize {
        self.bytes.len()
    }

    #[inline]
    pub fn get(&self, number: usize) -> &[u8] {
        &self.bytes[number.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[number]]
    }

    #[inline]
    pub fn find(&self, string: &[u8]) -> Option<usize> {
        let hash = hash(string);
        let found =
            self.table.find(widened(hash), |&(stored, number)| stored == hash && self.get(number as usize) == string);
        found.map(|found| found.1 as usize)
    }

    /// The string's number, and whether it is new.
    #[inline]
    pub fn insert(&mut self, string: &[u8]) -> (usize, bool) {
        if let Some(known) = self.find(string) {
            return (known, false);
        }
        let (hash, number) = (hash(string), self.len());
        self.bytes.extend_from_slice(string);
        self.ends.push(self.bytes.len());
        self.table.insert_unique(widened(hash), (hash, number as u32), |known| widened(known.0));
        (number, true)
    }
}
