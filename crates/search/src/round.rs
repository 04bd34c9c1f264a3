//! A round of searching, and what ends it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::Table;

/// Work done. A step is an expansion, a table hit on the way down, or a sample of a leaf.
#[derive(Clone, Copy, Debug, Default)]
pub struct Steps {
    pub all: u64,
    pub expansions: u64,
}

/// A round ends at the first of its limits. Between rounds no thread holds any part of the tree.
#[derive(Clone, Copy)]
pub struct Round<'a> {
    pub table: Option<&'a Table>,
    pub steps: u64,
    /// The bytes by which the tree may grow.
    pub bytes: usize,
    pub deadline: Option<Instant>,
    pub interrupt: &'a AtomicBool,
}

impl Round<'_> {
    #[inline]
    pub fn is_cut_short(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}
