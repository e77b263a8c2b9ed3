//! What ISaGRAF 3 generates from a chart: Structured Text among markers, and a symbols file.
//! One text may hold either or both.

mod symbols;

use std::ops::Range;

pub use self::symbols::{Attribute, Kind, Symbol, Symbols};
use crate::{SyntaxKind, Token, lexer};

const MARKERS: [&str; 2] = ["#info", "#endinfo"];
const JUMPS: [&str; 2] = ["_GJ", "_GL"];

pub(crate) fn is_telling(line: &str) -> bool {
    is_generated(line) || symbols::is_telling(line)
}

fn is_generated(line: &str) -> bool {
    let mut words = line.split(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | '#'));
    words.any(|word| {
        let mut signs = MARKERS.iter().chain(&JUMPS).chain(&["SFC_EVOL"]);
        signs.any(|sign| sign.eq_ignore_ascii_case(word))
    })
}

/// Whether a text of this dialect has more than symbols.
pub fn has_code(text: &str) -> bool {
    text.contains(":=") || text.lines().any(|line| is_generated(line) && !symbols::is_record(line))
}

/// The tokens of the code. Markers and symbols are pragmas, and `_GJ` and `_GL` are `JMP`.
pub(crate) fn tokens(text: &str) -> Vec<Token> {
    let mut asides = asides(text);
    tiny_sort::stable::sort_by_key(&mut asides, |aside| aside.start);
    let (mut tokens, mut at) = (Vec::new(), 0);
    while at < text.len() {
        // An aside that starts within a comment is part of that comment.
        let next = asides.get(asides.partition_point(|aside| aside.start < at));
        if let Some(aside) = next.filter(|aside| aside.start == at) {
            tokens.push(Token { kind: SyntaxKind::Pragma, range: aside.clone(), flaw: None });
            at = aside.end;
            continue;
        }
        let Some(token) = lexer::tokens(&text[at..]).next() else { break };
        let token = adapted(&text[at..], token, next.map(|aside| aside.start - at));
        let range = at..at + token.range.end;
        at = range.end;
        tokens.push(Token { range, ..token });
    }
    tokens
}

/// `token` starts `rest`, in which the next aside is at `aside`.
fn adapted(rest: &str, token: Token, aside: Option<usize>) -> Token {
    let word = &rest[token.range.clone()];
    let digits = word.bytes().take_while(u8::is_ascii_digit).count();
    let is_keyword = |word| SyntaxKind::keyword(word).is_some_and(SyntaxKind::is_reserved);
    match (token.kind, aside) {
        (SyntaxKind::Whitespace, Some(aside)) if aside < token.range.end => {
            Token { range: 0..aside, ..token }
        }
        // The generator writes `2THEN`.
        (SyntaxKind::SuffixedNumber, _) if is_keyword(&word[digits..]) => {
            Token { kind: SyntaxKind::WholeNumber, range: 0..digits, flaw: None }
        }
        _ if JUMPS.iter().any(|jump| jump.eq_ignore_ascii_case(word)) => {
            Token { kind: SyntaxKind::Jmp, ..token }
        }
        _ => token,
    }
}

/// What is not code. None is empty.
fn asides(text: &str) -> Vec<Range<usize>> {
    let has_code = has_code(text);
    let lines = symbols::lines(text).filter(|(_, line)| !has_code || symbols::is_record(line));
    let mut asides = Vec::from_iter(lines.map(|(range, _)| range));
    let is_marker = |at: &usize| {
        let starts = |marker: &&str| text.get(*at..at + marker.len());
        MARKERS
            .iter()
            .any(|marker| starts(marker).is_some_and(|it| it.eq_ignore_ascii_case(marker)))
    };
    let starts = Vec::from_iter(text.match_indices('#').map(|(at, _)| at).filter(is_marker));
    for (position, &start) in starts.iter().enumerate() {
        let stretch = &text[start..starts.get(position + 1).copied().unwrap_or(text.len())];
        let marker = stretch.split(char::is_whitespace).next().unwrap_or(stretch);
        // A section of another kind describes the chart, and has no statement.
        let is_description = marker
            .split_once('=')
            .is_some_and(|(_, kind)| !kind.eq_ignore_ascii_case("ST") && !stretch.contains(';'));
        asides.push(start..start + if is_description { stretch.trim_end() } else { marker }.len());
    }
    asides
}
