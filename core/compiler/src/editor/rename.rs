//! Renaming. It is tried on a copy of the project first, so it never changes what a program means.

use std::collections::HashMap;

use flexplc_engine::Location;
use flexplc_syntax::is_name;

use super::Index;
use crate::{Compiler, Severity};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RenameError {
    /// The cursor is on nothing that the project declares.
    NotDeclaredHere,
    NotAName,
    /// A statement with an error is not read, so a mention in it would be missed.
    HasErrors,
    /// The new name is taken, or would hide or be hidden by another.
    Clash,
}

impl Compiler {
    /// The places, in order, at which to write `name` to rename what the cursor is on.
    pub fn rename(
        &self,
        file: &str,
        offset: usize,
        name: &str,
    ) -> Result<Vec<Location>, RenameError> {
        if !is_name(name) {
            return Err(RenameError::NotAName);
        }
        if self.has_errors() {
            return Err(RenameError::HasErrors);
        }
        let assembly = self.assembly();
        let index = Index::new(&assembly);
        index.declaration(file, offset).ok_or(RenameError::NotDeclaredHere)?;
        let places = Vec::from_iter(index.like(file, offset).map(|(location, _)| location.clone()));

        let mut trial = self.empty_twin();
        trial.set_signals(self.project.signals(&self.db).clone());
        for source in self.project.files(&self.db) {
            let (file, mut text) = (source.name(&self.db), source.text(&self.db).clone());
            places
                .iter()
                .rev()
                .filter(|place| place.file == *file)
                .for_each(|place| text.replace_range(place.range.clone(), name));
            trial.set_file(file, &text);
        }
        let is_same = !trial.has_errors() && Index::new(&trial.assembly()).shape() == index.shape();
        if is_same { Ok(places) } else { Err(RenameError::Clash) }
    }

    fn has_errors(&self) -> bool {
        self.diagnostics().iter().any(|diagnostic| diagnostic.severity() == Severity::Error)
    }
}

impl Index<'_> {
    /// For each mention, the position of the first that stands for the same thing.
    fn shape(&self) -> Vec<usize> {
        let mut firsts = HashMap::new();
        self.0
            .iter()
            .enumerate()
            .map(|(position, (_, mention))| *firsts.entry(&mention.symbol).or_insert(position))
            .collect()
    }
}
