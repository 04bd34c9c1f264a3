//! The subproofs that a certificate asks to have kept. Only what has been checked ever gets in, so a proof
//! cannot rest on itself.

use super::fault::{Checked, Fault, require};

/// A list of slots, indexed from the end: the newest is 1.
pub struct Store<T> {
    places: Vec<T>,
    most: usize,
}

impl<T> Store<T> {
    pub fn new(memory: usize) -> Self {
        Self { places: Vec::new(), most: memory / size_of::<T>() }
    }

    pub fn get(&self, back: usize) -> Checked<&T> {
        self.places.get(self.places.len().wrapping_sub(back)).ok_or(Fault::Unproved)
    }

    /// Replaces the item in a slot or, with a `back` of 0, appends a new slot.
    pub fn put(&mut self, back: usize, item: T) -> Checked<()> {
        let count = self.places.len();
        if back > 0 {
            *self.places.get_mut(count.wrapping_sub(back)).ok_or(Fault::Unproved)? = item;
        } else {
            require(count < self.most && self.places.try_reserve(1).is_ok(), Fault::Memory)?;
            self.places.push(item);
        }
        Ok(())
    }

    /// Removes the `count` slots before the newest.
    pub fn squash(&mut self, count: usize) -> Checked<()> {
        require(count < self.places.len(), Fault::Unproved)?;
        let newest = self.places.len() - 1;
        self.places.drain(newest - count..newest);
        Ok(())
    }
}
