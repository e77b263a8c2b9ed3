//! What an editor asks: where a name is declared and used, what it is, and what could be typed.
//!
//! Offsets are UTF-8 bytes. All answers come from the same queries as the diagnostics.

mod completion;
mod hover;
mod rename;

use flexplc_engine::Location;

pub use self::{
    completion::{Completion, CompletionKind},
    hover::Hover,
    rename::RenameError,
};
use crate::{
    Compiler,
    assembly::{Assembly, locate},
    mentions::Mention,
};

/// Every mention in a project, by file and position.
struct Index<'db>(Vec<(Location, &'db Mention)>);

impl<'db> Index<'db> {
    fn new(assembly: &Assembly<'db>) -> Self {
        let mut index = Self::with_libraries(assembly);
        index.0.retain(|(location, _)| assembly.text(&location.file).is_some());
        index
    }

    /// Their comments are worth showing, but nothing in them can be opened or renamed.
    fn with_libraries(assembly: &Assembly<'db>) -> Self {
        let declared = assembly
            .declarations
            .mentions
            .iter()
            .map(|(anchor, mention)| (assembly.origin(*anchor), mention));
        let in_bodies = assembly
            .pous
            .iter()
            .flat_map(|pou| pou.body.mentions.iter().map(move |mention| (&pou.origin, mention)));
        let mut mentions = Vec::from_iter(
            declared
                .chain(in_bodies)
                .map(|(origin, mention)| (locate(origin, mention.range), mention)),
        );
        mentions.retain(|(location, _)| assembly.any_text(&location.file).is_some());
        tiny_sort::stable::sort_by(&mut mentions, |(a, _), (b, _)| {
            (&a.file, a.range.start).cmp(&(&b.file, b.range.start))
        });
        // Some code is checked twice.
        mentions.dedup_by(|(a, _), (b, _)| a == b);
        Self(mentions)
    }

    /// The name that the cursor is in, or at either end of.
    fn at(&self, file: &str, offset: usize) -> Option<&(Location, &'db Mention)> {
        self.0.iter().find(|(location, _)| {
            *location.file == *file && (location.range.start..=location.range.end).contains(&offset)
        })
    }

    /// The mentions of whatever is named at the cursor.
    fn like(&self, file: &str, offset: usize) -> impl Iterator<Item = &(Location, &'db Mention)> {
        let symbol = self.at(file, offset).map(|(_, mention)| &mention.symbol);
        self.0.iter().filter(move |(_, mention)| Some(&mention.symbol) == symbol)
    }

    fn declaration(&self, file: &str, offset: usize) -> Option<&Location> {
        self.like(file, offset)
            .find(|(_, mention)| mention.is_declaration)
            .map(|(location, _)| location)
    }
}

impl Compiler {
    /// Where the name at the cursor is declared, if that is in the project.
    pub fn definition(&self, file: &str, offset: usize) -> Option<Location> {
        if let Some(lists) = self.statement_lists(file) {
            return lists.definition(file, offset);
        }
        Index::new(&self.assembly()).declaration(file, offset).cloned()
    }

    /// Every place that names what the cursor is on, its declaration included.
    pub fn references(&self, file: &str, offset: usize) -> Vec<Location> {
        Index::new(&self.assembly())
            .like(file, offset)
            .map(|(location, _)| location.clone())
            .collect()
    }
}
