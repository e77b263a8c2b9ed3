//! Changes to a text. Every editor, graphical or not, changes a program through these.

pub mod variables;

use std::ops::Range;

/// In UTF-8 bytes of the text before the edit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replacement {
    pub range: Range<usize>,
    pub text: String,
}

/// Replacements that are made at once. They must not overlap; insertions at one place keep the
/// order in which they were added.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Edit {
    replacements: Vec<Replacement>,
}

/// How many bytes two texts begin with alike, and how many of the rest they end with alike.
pub(crate) fn shared_ends(before: &str, after: &str) -> (usize, usize) {
    let (old, new) = (before.as_bytes(), after.as_bytes());
    let shorter = old.len().min(new.len());
    // In WebAssembly, slices are compared a byte at a time, and words eight times as fast.
    let word = |bytes: &[u8], at: usize| bytes[at..].first_chunk().copied().map(u64::from_ne_bytes);
    let mut head = 0;
    while head + 8 <= shorter && word(old, head) == word(new, head) {
        head += 8;
    }
    while head < shorter && old[head] == new[head] {
        head += 1;
    }
    while !before.is_char_boundary(head) {
        head -= 1;
    }
    let mut tail = 0;
    while head + tail + 8 <= shorter
        && word(old, old.len() - tail - 8) == word(new, new.len() - tail - 8)
    {
        tail += 8;
    }
    while head + tail < shorter && old[old.len() - tail - 1] == new[new.len() - tail - 1] {
        tail += 1;
    }
    while !before.is_char_boundary(old.len() - tail) {
        tail -= 1;
    }
    (head, tail)
}

impl Edit {
    /// The one replacement that turns `before` into `after`.
    pub fn between(before: &str, after: &str) -> Self {
        let (head, tail) = shared_ends(before, after);
        let mut edit = Self::default();
        edit.replace(head..before.len() - tail, &after[head..after.len() - tail]);
        edit
    }

    pub fn replace(&mut self, range: impl Into<Range<usize>>, text: impl Into<String>) {
        let (range, text) = (range.into(), text.into());
        if range.is_empty() && text.is_empty() {
            return;
        }
        let key = (range.start, range.end);
        let position =
            self.replacements.partition_point(|it| (it.range.start, it.range.end) <= key);
        self.replacements.insert(position, Replacement { range, text });
    }

    pub fn insert(&mut self, offset: impl Into<usize>, text: impl Into<String>) {
        let offset = offset.into();
        self.replace(offset..offset, text);
    }

    pub fn delete(&mut self, range: impl Into<Range<usize>>) {
        self.replace(range, "");
    }

    /// In the order of the text.
    pub fn replacements(&self) -> &[Replacement] {
        &self.replacements
    }

    pub fn is_empty(&self) -> bool {
        self.replacements.is_empty()
    }

    /// `text` must be the one that the edit was made for.
    pub fn apply(&self, text: &str) -> String {
        let (mut result, mut done) = (String::with_capacity(text.len()), 0);
        for Replacement { range, text: new } in &self.replacements {
            result.push_str(text.get(done..range.start).unwrap_or_default());
            result.push_str(new);
            done = done.max(range.end);
        }
        result + text.get(done..).unwrap_or_default()
    }

    /// The edit that brings `text` back, once this one has been applied to it.
    pub fn inverse(&self, text: &str) -> Self {
        let (mut added, mut removed) = (0, 0);
        let invert = |Replacement { range, text: new }: &Replacement| {
            let start = range.start + added - removed;
            (added, removed) = (added + new.len(), removed + range.len());
            let old = text.get(range.clone()).unwrap_or_default();
            Replacement { range: start..start + new.len(), text: old.to_owned() }
        };
        Self { replacements: self.replacements.iter().map(invert).collect() }
    }

    /// Where what began at `offset` begins afterwards. If it is replaced, where its replacement does.
    pub fn follow(&self, offset: usize) -> usize {
        let (mut added, mut removed) = (0, 0);
        for Replacement { range, text } in &self.replacements {
            if range.end > offset {
                return offset.min(range.start) + added - removed;
            }
            (added, removed) = (added + text.len(), removed + range.len());
        }
        offset + added - removed
    }
}
