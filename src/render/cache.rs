//! Things that are costly to make, kept while they are in use.

use anyhow::Result;
use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::Hash;

pub struct Cache<K, V> {
    /// Each value with the number of sweeps since it was last asked for.
    entries: RefCell<HashMap<K, (V, u32)>>,
    /// How many sweeps an idle entry survives.
    patience: u32,
}

impl<K: Clone + Eq + Hash, V: Clone> Cache<K, V> {
    pub fn new(patience: u32) -> Self {
        Cache { entries: RefCell::default(), patience }
    }

    pub fn get(&self, key: &K, make: impl FnOnce() -> Result<V>) -> Result<V> {
        if let Some((value, idle)) = self.entries.borrow_mut().get_mut(key) {
            *idle = 0;
            return Ok(value.clone());
        }
        let value = make()?;
        self.entries.borrow_mut().insert(key.clone(), (value.clone(), 0));
        Ok(value)
    }

    pub fn clear(&self) {
        self.entries.take();
    }

    pub fn sweep(&self) {
        self.entries.borrow_mut().retain(|_, (_, idle)| {
            *idle += 1;
            *idle <= self.patience
        });
    }
}
