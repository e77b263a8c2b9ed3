//! Keeps a message short, however long the text that it quotes.

use std::borrow::Cow;

/// `text`, or if that has more than `most` characters, its two ends around an ellipsis. The end of
/// a message often gives the cause.
pub fn abridged(text: &str, most: usize) -> Cow<'_, str> {
    if text.chars().nth(most).is_none() {
        return text.into();
    }
    let offsets = || text.char_indices().map(|(offset, _)| offset);
    let head = offsets().nth(most / 4).unwrap_or(0);
    let tail = offsets().nth_back(most / 4).unwrap_or(text.len());
    format!("{}…{}", &text[..head], &text[tail..]).into()
}
