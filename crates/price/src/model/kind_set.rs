//! A set of kinds.

use std::ops::Deref;

/// It reads as the list of its kinds, which rise.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct KindSet {
    kinds: Box<[u32]>,
    /// A bit for each kind up to the last.
    bits: Box<[u64]>,
}

impl KindSet {
    pub fn has(&self, kind: u32) -> bool {
        self.bits.get(kind as usize / 64).is_some_and(|bits| bits >> (kind % 64) & 1 == 1)
    }

    /// The copies of these kinds in `content`.
    pub fn copies_in(&self, content: &[(u32, u32)]) -> u32 {
        content.iter().map(|&(kind, copies)| copies * u32::from(self.has(kind))).sum()
    }
}

impl FromIterator<u32> for KindSet {
    fn from_iter<I: IntoIterator<Item = u32>>(kinds: I) -> Self {
        let mut kinds: Vec<u32> = kinds.into_iter().collect();
        kinds.sort_unstable();
        kinds.dedup();
        let mut bits = vec![0; kinds.last().map_or(0, |&last| last as usize / 64 + 1)];
        kinds.iter().for_each(|&kind| bits[kind as usize / 64] |= 1 << (kind % 64));
        Self { kinds: kinds.into(), bits: bits.into() }
    }
}

impl Deref for KindSet {
    type Target = [u32];

    fn deref(&self) -> &[u32] {
        &self.kinds
    }
}
