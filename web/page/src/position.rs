//! Places in a text. The compiler counts UTF-8 bytes, the editor UTF-16 units, and people lines.

/// Converts byte offsets for the editor. Offsets that come in order cost one pass in all.
pub struct Utf16Cursor<'a> {
    text: &'a str,
    bytes: usize,
    units: usize,
}

impl<'a> Utf16Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, bytes: 0, units: 0 }
    }

    pub fn seek(&mut self, offset: usize) -> usize {
        let before = before(self.text, offset);
        if before.len() < self.bytes {
            *self = Self::new(self.text);
        }
        self.units += units_of(&before[self.bytes..]);
        self.bytes = before.len();
        self.units
    }
}

/// Long texts are gone through in blocks of this many bytes, most of which are plain ASCII.
const BLOCK: usize = 256;

fn blocks(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let block;
        (block, text) = text.split_at(before(text, BLOCK).len());
        (!block.is_empty()).then_some(block)
    })
}

pub(crate) fn units_of(text: &str) -> usize {
    blocks(text).map(|it| if it.is_ascii() { it.len() } else { it.encode_utf16().count() }).sum()
}

/// The byte offset of a position in the editor.
pub fn byte_offset(text: &str, units: usize) -> usize {
    let (mut start, mut seen) = (0, 0);
    for block in blocks(text) {
        let after = seen + units_of(block);
        if after > units {
            break;
        }
        (start, seen) = (start + block.len(), after);
    }
    let found = text[start..].char_indices().find(|(_, character)| {
        seen += character.len_utf16();
        seen > units
    });
    found.map_or(text.len(), |(offset, _)| start + offset)
}

/// Both count from 1, and the column in characters. `flexplc_formats::Lines` does the same, but
/// would bring the compiler into the page.
pub fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = before(text, offset);
    let line = before.rsplit('\n').next().unwrap_or_default();
    (before.matches('\n').count() + 1, line.chars().count() + 1)
}

/// The whole characters before `offset`, wherever it falls.
fn before(text: &str, offset: usize) -> &str {
    (0..=offset.min(text.len())).rev().find_map(|end| text.get(..end)).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "é𝛑\nxé y";

    #[test]
    fn columns_count_characters() {
        assert_eq!([0, 6, 11].map(|at| line_and_column(TEXT, at)), [(1, 1), (1, 3), (2, 4)]);
    }

    #[test]
    fn offsets_convert_in_any_order() {
        let mut cursor = Utf16Cursor::new(TEXT);
        assert_eq!([2, 6, 11, 0, 3, 99].map(|offset| cursor.seek(offset)), [1, 3, 7, 0, 1, 8]);
        assert_eq!([0, 1, 2, 3, 7, 99].map(|units| byte_offset(TEXT, units)), [0, 2, 2, 6, 11, 12]);
    }

    #[test]
    fn blocks_may_end_within_any_character() {
        let text = ["x".repeat(2 * BLOCK), TEXT.repeat(BLOCK / 2)].join("é");
        for (offset, _) in text.char_indices() {
            let units = text[..offset].encode_utf16().count();
            assert_eq!(
                (Utf16Cursor::new(&text).seek(offset), byte_offset(&text, units)),
                (units, offset)
            );
        }
    }
}
