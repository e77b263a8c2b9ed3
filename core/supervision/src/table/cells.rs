//! From the text of a cell to what it means.

use flexplc_syntax::{BLANK, is_name, parse};

use super::Cause;
use crate::Kind;

/// On one line, without padding, and without what could hide text or turn it round.
pub(super) fn tidy(cell: &str) -> String {
    let is_gap = |it: char| it.is_whitespace() || it.is_control();
    let is_hidden = |it| matches!(it, '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FEFF}');
    let visible = cell.replace(is_hidden, "");
    Vec::from_iter(visible.split(is_gap).filter(|word| !word.is_empty())).join(" ")
}

/// A spreadsheet marks a number that it stores as text with an apostrophe, or as `="007"`.
fn unquoted(cell: &str) -> &str {
    let formula = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    formula.or_else(|| cell.strip_prefix('\'')).unwrap_or(cell)
}

pub(super) fn index(cell: &str, kind: Kind) -> Result<u16, Cause> {
    if cell.is_empty() {
        return Err(Cause::NoIndex);
    }
    let text = unquoted(cell);
    let (whole, decimals) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let digits = whole.strip_prefix(['-', '+']).unwrap_or(whole);
    let is_whole = !digits.is_empty()
        && digits.bytes().all(|it| it.is_ascii_digit())
        && decimals.bytes().all(|it| it == b'0')
        // `1,000` may be a thousand.
        && decimals.len() != 3;
    if !is_whole {
        return Err(Cause::NotAnIndex(cell.to_owned()));
    }
    let index = whole.parse().ok().filter(|index| *index < kind.capacity());
    index.ok_or_else(|| Cause::IndexOutOfRange { kind, index: whole.to_owned() })
}

/// Site codes often start with a digit, which no name may. Those get an underscore in front.
pub(super) fn name(cell: &str) -> Result<String, Cause> {
    let prefix = match cell.chars().next() {
        None => return Err(Cause::NoName),
        Some('0'..='9') => "_",
        Some(_) => "",
    };
    let name = format!("{prefix}{cell}");
    let is_one_word = is_name(&name);
    // Some words are keywords only at the start of a block of declarations.
    let is_declarable =
        || parse(&format!("VAR_GLOBAL {name} AT %MW0 : INT; END_VAR")).errors().is_empty();
    if is_one_word && name != BLANK && is_declarable() {
        Ok(name)
    } else {
        Err(Cause::NotAName(cell.to_owned()))
    }
}

pub(super) fn number(cell: &str, decimal_mark: Option<char>) -> Result<f32, Cause> {
    let text = unquoted(cell).replace('−', "-");
    let marks = Vec::from_iter(text.match_indices(['.', ',']));
    let (whole, decimals) = match marks.as_slice() {
        [] => (text.as_str(), None),
        [(_, mark)] if mark.chars().next() != decimal_mark && is_grouped(&text, &['.', ',']) => {
            return Err(Cause::AmbiguousNumber(cell.to_owned()));
        }
        [.., (_, before), (_, last)] if before == last => (text.as_str(), None),
        [.., (at, _)] => (&text[..*at], Some(&text[at + 1..])),
    };
    let separators = [' ', '\'', '’', '.', ','];
    let mut plain = if is_grouped(whole, &separators) {
        whole.replace(separators, "")
    } else {
        whole.to_owned()
    };
    plain.extend(decimals.into_iter().flat_map(|decimals| [".", decimals]));
    let number = plain.parse().ok().filter(|number: &f32| number.is_finite());
    number.ok_or_else(|| Cause::NotANumber(cell.to_owned()))
}

/// Whether these are digits in thousands, such as `-12 500`.
fn is_grouped(text: &str, separators: &[char]) -> bool {
    let mut groups = text.trim_start_matches(['-', '+']).split(separators);
    let are_digits = |group: &str| group.bytes().all(|it| it.is_ascii_digit());
    groups
        .next()
        .is_some_and(|it| (1..=3).contains(&it.len()) && !it.starts_with('0') && are_digits(it))
        && groups.all(|group| group.len() == 3 && are_digits(group))
}
