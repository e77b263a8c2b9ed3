//! A copy of the editor's text that follows each change, since handing over a long text whole
//! would take most of the time of a keystroke. Positions are the editor's, in UTF-16 units.

use std::ops::Range;

use flexplc_syntax::{Highlight, Highlighter};

use crate::position::{Utf16Cursor, byte_offset, units_of};

#[derive(Default)]
pub struct Mirror {
    text: String,
    highlighter: Highlighter,
}

impl Mirror {
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn load(&mut self, text: String) {
        self.text = text;
    }

    /// Says whether the text then has the editor's `length`. It has not if a character was cut in
    /// two, and must be loaded again.
    pub fn splice(&mut self, range: Range<usize>, insert: &str, length: usize) -> bool {
        let bytes = self.bytes(range.clone());
        let mut cursor = Utf16Cursor::new(&self.text);
        let is_whole = (cursor.seek(bytes.start)..cursor.seek(bytes.end)) == range;
        let after = units_of(&self.text[bytes.end..]);
        self.text.replace_range(bytes, insert);
        is_whole && range.start + units_of(insert) + after == length
    }

    pub fn colours(&mut self, view: Range<usize>) -> Vec<(Range<usize>, Highlight)> {
        let view = self.bytes(view);
        let mut colours = self.highlighter.within(&self.text, view);
        let mut cursor = Utf16Cursor::new(&self.text);
        for (range, _) in &mut colours {
            *range = cursor.seek(range.start)..cursor.seek(range.end);
        }
        colours
    }

    fn bytes(&self, units: Range<usize>) -> Range<usize> {
        let start = byte_offset(&self.text, units.start);
        start..start + byte_offset(&self.text[start..], units.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_follows_changes_and_notices_one_that_cuts_a_character() {
        let mut mirror = Mirror::default();
        mirror.load("(*💡é*) x;".to_owned());
        assert!(mirror.splice(8..9, "IF", 11));
        assert_eq!(mirror.text(), "(*💡é*) IF;");
        assert_eq!(mirror.colours(7..11), [(8..10, Highlight::Keyword)]);
        assert!(!mirror.splice(3..4, "", 10));
    }
}
