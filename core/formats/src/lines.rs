//! From byte offsets to the lines and columns that people count.

use std::{fmt, ops::Range};

/// Both count from 1, and the column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineColumn {
    pub line: usize,
    pub column: usize,
}

impl fmt::Display for LineColumn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// In bytes. No more than this is counted to find a column, however long its line is.
const STRIDE: usize = 1024;

/// An index of the lines of a text.
pub struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
    /// How many characters precede each multiple of [`STRIDE`].
    milestones: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        let starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1));
        let milestones = text.as_bytes().chunks(STRIDE).scan(0, |count, stretch| {
            *count += characters(stretch);
            Some(*count)
        });
        let milestones = std::iter::once(0).chain(milestones).collect();
        Self { text, starts: starts.collect(), milestones }
    }

    pub fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset)
    }

    pub fn locate(&self, offset: usize) -> LineColumn {
        let line = self.line(offset);
        let before = self.characters_before(offset) - self.characters_before(self.starts[line - 1]);
        LineColumn { line, column: before + 1 }
    }

    /// The whole lines that `range` touches, and the one before them.
    pub fn around(&self, range: &Range<usize>) -> Range<usize> {
        let end = self.starts.get(self.line(range.end)).copied();
        self.starts[self.line(range.start).saturating_sub(2)]..end.unwrap_or(self.text.len())
    }

    fn characters_before(&self, offset: usize) -> usize {
        let offset = offset.min(self.text.len());
        let stretch = offset / STRIDE;
        self.milestones[stretch] + characters(&self.text.as_bytes()[stretch * STRIDE..offset])
    }
}

/// How many characters start in these bytes of UTF-8.
fn characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}
