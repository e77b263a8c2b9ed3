//! The text that an import writes, and where in the XML each piece of it comes from.

use std::sync::Arc;

use flexplc_compiler::FILE_SIZE_LIMIT;

const INDENT: &str = "  ";

/// Past this column, a rung goes on in the next line.
const MARGIN: usize = 80;

/// A place in an XML file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    /// Counts from 1.
    pub line: usize,
    pub pou: Option<Arc<str>>,
}

/// Leads from imported text back to its XML.
#[derive(Clone, Debug, Default)]
pub struct Origins(Vec<(usize, Origin)>);

impl Origins {
    /// Where the text at a byte offset comes from.
    pub fn of(&self, offset: usize) -> Origin {
        let after = self.0.partition_point(|&(start, _)| start <= offset);
        self.0[..after].last().map_or(Origin { line: 1, pou: None }, |(_, origin)| origin.clone())
    }
}

#[derive(Default)]
pub(super) struct Listing {
    pub pou: Option<Arc<str>>,
    text: String,
    origins: Origins,
    depth: usize,
    line_start: usize,
    /// Whether the current line opens the current block.
    is_opening: bool,
    wants_gap: bool,
}

impl Listing {
    /// Whether the text has outgrown the compiler. It then takes no more.
    pub fn is_full(&self) -> bool {
        self.text.len() >= FILE_SIZE_LIMIT
    }

    pub fn push(&mut self, text: &str) {
        if !self.is_full() {
            self.text.push_str(text);
        }
    }

    /// Adds text that comes from a line of the XML.
    pub fn quote(&mut self, line: usize, text: &str) {
        if !self.is_full() {
            self.origins.0.push((self.text.len(), Origin { line, pou: self.pou.clone() }));
            self.push(text);
        }
    }

    pub fn start(&mut self, line: usize, text: &str) {
        self.break_line(self.depth);
        self.quote(line, text);
    }

    /// A space, or the next line if this one is long.
    pub fn space(&mut self) {
        if self.text.len() - self.line_start > MARGIN {
            self.break_line(self.depth + 2);
        } else {
            self.push(" ");
        }
    }

    /// Asks for an empty line, should anything follow in the same block.
    pub fn gap(&mut self) {
        self.wants_gap = !self.is_opening;
    }

    pub fn indent(&mut self) {
        (self.depth, self.is_opening) = (self.depth + 1, true);
    }

    pub fn outdent(&mut self) {
        (self.depth, self.wants_gap) = (self.depth - 1, false);
    }

    /// Prose, on lines of its own.
    pub fn comment(&mut self, line: usize, prose: &str) {
        comment_lines(prose).for_each(|text| self.start(line, format!("// {text}").trim_end()));
    }

    /// Prose after the current line's code. What does not fit in one line goes below.
    pub fn trailing_comment(&mut self, line: usize, prose: &str) {
        let mut lines = comment_lines(prose);
        self.push(&lines.next().map(|first| format!(" // {first}")).unwrap_or_default());
        lines.for_each(|text| self.start(line, format!("{INDENT}// {text}").trim_end()));
    }

    pub fn finish(mut self) -> (String, Origins) {
        self.wants_gap = false;
        self.break_line(0);
        (self.text, self.origins)
    }

    fn break_line(&mut self, depth: usize) {
        if self.is_full() {
            return;
        }
        self.text.truncate(self.text.trim_end_matches(' ').len());
        if !self.text.is_empty() {
            self.push(if self.wants_gap { "\n\n" } else { "\n" });
        }
        (self.line_start, self.is_opening, self.wants_gap) = (self.text.len(), false, false);
        self.push(&INDENT.repeat(depth));
    }
}

/// Only the end of a line ends a `//` comment, so prose is split at every kind of line end.
fn comment_lines(prose: &str) -> impl Iterator<Item = &str> {
    let prose = prose.trim();
    let lines = prose.lines().flat_map(|line| line.split(['\r', '\u{85}', '\u{2028}', '\u{2029}']));
    lines.map(str::trim)
}
