//! Colours for the editor. They come from the lexer alone, which is light enough for the page.

use std::ops::Range;

use crate::lexer::Token;
use crate::{Dialect, SyntaxKind, SyntaxKind::*, grammar::instructions, isagraf, lexer, s7};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    Keyword,
    Type,
    Number,
    Time,
    Text,
    Comment,
    Address,
    Operator,
    Pragma,
}

const TYPES: &str = "BOOL SINT INT DINT LINT USINT UINT UDINT ULINT BYTE WORD DWORD LWORD REAL \
    LREAL TIME LTIME DATE TOD TIME_OF_DAY DT DATE_AND_TIME STRING WSTRING CHAR WCHAR \
    TON TOF TP CTU CTD CTUD R_TRIG F_TRIG SR RS";

/// The coloured ranges of `text`, in bytes and in order.
pub fn highlight(text: &str) -> Vec<(Range<usize>, Highlight)> {
    Highlighter::default().within(text, 0..text.len())
}

/// Colours the part of a text that is in view, again and again as the text is edited.
#[derive(Default)]
pub struct Highlighter {
    /// The last text, up to and with a `;` before the view. Whatever follows, it lexes alike.
    passed: String,
}

impl Highlighter {
    /// Those ranges of [`highlight`] that overlap `view`.
    pub fn within(&mut self, text: &str, view: Range<usize>) -> Vec<(Range<usize>, Highlight)> {
        let mut coloured = match Dialect::of(text) {
            Dialect::Iec => colour(text, &self.tokens_around(text, &view)),
            Dialect::Isagraf => {
                let mut tokens = isagraf::tokens(text);
                tokens.retain(|token| token.kind != Whitespace);
                colour(text, &tokens)
            }
            Dialect::S7 => s7::Listing::read(text).colours,
        };
        coloured.retain(|(range, _)| range.start < view.end && view.start < range.end);
        coloured
    }

    /// With one more on either side, since a word's colour depends on its neighbours.
    fn tokens_around(&mut self, text: &str, view: &Range<usize>) -> Vec<Token> {
        if self.passed.len() > view.start || !text.starts_with(&self.passed) {
            self.passed.clear();
        }
        let start = self.passed.len().saturating_sub(1);
        let (mut kept, mut is_settled) = (Vec::new(), true);
        for mut token in lexer::tokens(&text[start..]).filter(|token| token.kind != Whitespace) {
            token.range = start + token.range.start..start + token.range.end;
            let is_past = token.range.start >= view.end;
            if token.range.end <= view.start {
                kept.clear();
                // How such a comment ends depends on all the text after it.
                is_settled &=
                    token.kind != Comment || !lexer::ends_nesting(&text[token.range.clone()]);
                if token.kind == Semicolon && is_settled {
                    self.passed.push_str(&text[self.passed.len()..token.range.end]);
                }
            }
            kept.push(token);
            if is_past {
                break;
            }
        }
        kept
    }
}

fn colour(text: &str, tokens: &[Token]) -> Vec<(Range<usize>, Highlight)> {
    let kind_at = |position: usize| tokens.get(position).map_or(EndOfFile, |token| token.kind);
    let coloured = tokens.iter().enumerate().filter_map(|(position, token)| {
        let highlight = match token.kind {
            Identifier => of_word(
                &text[token.range.clone()],
                kind_at(position.wrapping_sub(1)),
                kind_at(position + 1),
            )?,
            Comment => Highlight::Comment,
            Pragma => Highlight::Pragma,
            WholeNumber | RealNumber | SuffixedNumber | True | False => Highlight::Number,
            TimeLiteral => Highlight::Time,
            Text | WideText => Highlight::Text,
            Address | Wire => Highlight::Address,
            Assign | Arrow | Bar | UpArrow | DownArrow | Plus | Minus | Star | Slash | Power
            | Ampersand | Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => {
                Highlight::Operator
            }
            kind if kind == Jmp || kind.is_reserved() => Highlight::Keyword,
            _ => return None,
        };
        Some((token.range.clone(), highlight))
    });
    coloured.collect()
}

fn of_word(word: &str, before: SyntaxKind, after: SyntaxKind) -> Option<Highlight> {
    let is_keyword = match SyntaxKind::keyword(word) {
        None => {
            instructions::is_operator(word)
                && (matches!(
                    after,
                    Identifier | Address | WholeNumber | RealNumber | TimeLiteral | True | False
                ) || (word.len() > 2 && after == OpenParen))
        }
        Some(Rung | Network) => {
            !matches!(after, Assign | Colon | Comma | Semicolon | CloseBracket | CloseParen | Dot)
        }
        Some(Init) => before == To,
        Some(RisingEdge | FallingEdge | Continue | ReadOnly | ReadWrite) => after == Semicolon,
        Some(Transition | From) => matches!(after, Identifier | OpenParen | To),
        // A variable of that name is never followed by another operand.
        Some(_) => matches!(after, Identifier | Address | WholeNumber | Comment | EndVar),
    };
    if is_keyword {
        return Some(Highlight::Keyword);
    }
    let is_type = (matches!(before, Colon | Of) || after == Hash)
        && TYPES.split(' ').any(|name| name.eq_ignore_ascii_case(word));
    is_type.then_some(Highlight::Type)
}
