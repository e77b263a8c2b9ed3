//! What holds of anything that is said about a text.

use std::ops::Range;

use flexplc_compiler::Language;

pub const LANGUAGES: [Language; 2] = [Language::English, Language::French];

#[track_caller]
pub fn assert_within(text: &str, range: impl Into<Range<usize>>) {
    let range = range.into();
    assert!(text.get(range.clone()).is_some(), "{range:?} is no part of the text");
}

#[track_caller]
pub fn assert_has_line(text: &str, line: usize) {
    assert!((1..=text.split('\n').count()).contains(&line), "the text has no line {line}");
}

/// A catalogue gives the bare key of a message that it lacks.
#[track_caller]
pub fn assert_worded(say: impl Fn(Language) -> String) {
    for words in LANGUAGES.map(say) {
        assert!(words.trim().contains(' '), "`{words}` is not a message");
    }
}
