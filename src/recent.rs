//! A memory of the last few costly values.

use std::sync::{Mutex, PoisonError};

const KEPT: usize = 4;

pub(crate) struct Recent<K, V>(Mutex<Vec<(K, V)>>);

impl<K: PartialEq, V: Clone> Recent<K, V> {
    pub(crate) const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    /// `make` must not use this same memory.
    pub(crate) fn get(&self, key: K, make: impl FnOnce() -> V) -> V {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let value =
            kept.iter().position(|(known, _)| *known == key).map_or_else(make, |index| kept.remove(index).1);
        kept.insert(0, (key, value.clone()));
        kept.truncate(KEPT);
        value
    }
}
