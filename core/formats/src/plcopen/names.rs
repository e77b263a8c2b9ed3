//! Names for what one form leaves nameless and the other does not.

use std::collections::HashMap;

use flexplc_engine::Name;

/// The names that are taken, each with the last number that was tried after it.
#[derive(Default)]
pub(super) struct Names(HashMap<String, usize>);

impl Names {
    /// Takes `wish`, or else the first of `wish_2`, `wish_3`… that is free.
    pub fn fresh(&mut self, wish: &str) -> String {
        let mut name = wish.to_owned();
        while self.0.contains_key(&Name::key_of(&name)) {
            let number = self.0.entry(Name::key_of(wish)).or_insert(1);
            *number += 1;
            name = format!("{wish}_{number}");
        }
        self.0.insert(Name::key_of(&name), 1);
        name
    }
}

impl FromIterator<String> for Names {
    fn from_iter<I: IntoIterator<Item = String>>(names: I) -> Self {
        Self(names.into_iter().map(|name| (Name::key_of(&name), 1)).collect())
    }
}
