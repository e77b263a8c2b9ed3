//! Text to tokens. Every byte belongs to exactly one token.

use std::ops::Range;

use logos::{Lexer, Logos};

use crate::{SyntaxErrorKind, SyntaxKind, SyntaxKind::*, closest};

/// The one pragma that has a meaning.
const GRAFCET: &str = "grafcet";

pub(crate) fn is_grafcet(pragma: &str) -> bool {
    pragma.trim_matches(['{', '}']).trim().eq_ignore_ascii_case(GRAFCET)
}

/// No more bytes than this are read past a token to find its end, unless it [`ends_nesting`].
pub(crate) const LOOKAHEAD: usize = 8;

/// Whether this trivia is a comment that nesting would leave open. No later comment then nests.
pub(crate) fn ends_nesting(trivia: &str) -> bool {
    [("(*", "*)"), ("/*", "*/")].into_iter().any(|(open, close)| {
        trivia.strip_prefix(open).is_some_and(|rest| nested_end(rest, open, close).is_none())
    })
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: SyntaxKind,
    pub range: Range<usize>,
    /// What is wrong with the token. Its kind is then the best guess at what was meant.
    pub flaw: Option<SyntaxErrorKind>,
}

/// The tokens of `text`, trivia included.
pub fn tokens(text: &str) -> impl Iterator<Item = Token> {
    Lexeme::lexer(text).spanned().map(|(lexeme, range)| {
        let (kind, flaw) = match lexeme {
            Ok(Lexeme::Sound(kind)) => (kind, None),
            Ok(Lexeme::Flawed((kind, flaw))) => (kind, Some(flaw)),
            Ok(Lexeme::Delimited(outcome)) => outcome,
            Err(()) => (Stray, Some(SyntaxErrorKind::StrayCharacter)),
        };
        Token { kind, range, flaw }
    })
}

/// Whether `text` is one name, and no reserved word.
pub fn is_name(text: &str) -> bool {
    tokens(text).map(|token| token.kind).eq([Identifier])
}

type Outcome = (SyntaxKind, Option<SyntaxErrorKind>);

#[derive(Default)]
struct State {
    /// Set once a comment is only closed if comments do not nest, as in older programs.
    flat_comments: bool,
}

#[derive(Logos)]
#[logos(extras = State)]
enum Lexeme {
    #[regex(r"[ \t\r\n\x0B\x0C\u{A0}\u{202F}\u{2009}\u{200B}\u{FEFF}]+", |_| Whitespace)]
    #[token("//", line_comment)]
    #[regex(r"[A-Za-z_\u{C0}-\u{D6}\u{D8}-\u{F6}\u{F8}-\u{1FFF}\u{3040}-\u{D7FF}]", word)]
    #[regex(r"[0-9]", number)]
    #[regex(r"%[A-Za-z]*([0-9]+(\.[0-9]+)*|\*)", |_| Address)]
    #[token(":=", |_| Assign)]
    #[token("=>", |_| Arrow)]
    #[token(":", |_| Colon)]
    #[token(";", |_| Semicolon)]
    #[token(",", |_| Comma)]
    #[token(".", |_| Dot)]
    #[token("..", |_| DotDot)]
    #[token("#", |_| Hash)]
    #[token("(", |_| OpenParen)]
    #[token(")", |_| CloseParen)]
    #[token("[", |_| OpenBracket)]
    #[token("]", |_| CloseBracket)]
    #[token("+", |_| Plus)]
    #[token("-", |_| Minus)]
    #[token("*", |_| Star)]
    #[token("/", |_| Slash)]
    #[token("**", |_| Power)]
    #[token("&", |_| Ampersand)]
    #[token("|", |_| Bar)]
    #[token("↑", |_| UpArrow)]
    #[token("↓", |_| DownArrow)]
    #[regex("@[A-Za-z0-9_]", wire)]
    #[token("=", |_| Equal)]
    #[token("<>", |_| NotEqual)]
    #[token("<", |_| Less)]
    #[token("<=", |_| LessOrEqual)]
    #[token(">", |_| Greater)]
    #[token(">=", |_| GreaterOrEqual)]
    Sound(SyntaxKind),

    #[token("==", |_| foreign(Equal))]
    #[regex("!=|≠", |_| foreign(NotEqual))]
    #[regex("=<|≤", |_| foreign(LessOrEqual))]
    #[token("≥", |_| foreign(GreaterOrEqual))]
    #[token("&&", |_| foreign(And))]
    #[token("||", |_| foreign(Or))]
    #[token("!", |_| foreign(Not))]
    #[token("%", |_| foreign(Mod))]
    #[token("^", |_| foreign(Power))]
    #[token("×", |_| foreign(Star))]
    #[regex("–|−", |_| foreign(Minus))]
    #[regex("[‘’“”«]", typographic_text)]
    Flawed((SyntaxKind, SyntaxErrorKind)),

    #[token("(*", |lexer| block_comment(lexer, "(*", "*)"))]
    #[token("/*", |lexer| block_comment(lexer, "/*", "*/"))]
    #[token("{", pragma)]
    #[token("'", |lexer| text(lexer, '\'', Text))]
    #[token("\"", |lexer| text(lexer, '"', WideText))]
    Delimited(Outcome),
}

fn foreign(meant: SyntaxKind) -> (SyntaxKind, SyntaxErrorKind) {
    (meant, SyntaxErrorKind::ForeignOperator(meant))
}

/// Takes characters while `accepts` holds for each, given the text after it.
fn take_while(lexer: &mut Lexer<'_, Lexeme>, accepts: impl Fn(char, &str) -> bool) -> bool {
    let rest = lexer.remainder();
    let end = rest.char_indices().find(|&(at, c)| !accepts(c, &rest[at + c.len_utf8()..]));
    let length = end.map_or(rest.len(), |(at, _)| at);
    lexer.bump(length);
    length > 0
}

/// Most words are ASCII, and need no decoding.
fn take_word(lexer: &mut Lexer<'_, Lexeme>) -> bool {
    let all = lexer.remainder().as_bytes();
    let mut rest = all;
    while let [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_', after @ ..] = rest {
        rest = after;
    }
    lexer.bump(all.len() - rest.len());
    (matches!(rest, [0x80..=0xFF, ..]) && take_while(lexer, |c, _| is_word(c)))
        || rest.len() < all.len()
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn is_line_end(c: char) -> bool {
    c == '\n' || c == '\r'
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

fn line_comment(lexer: &mut Lexer<'_, Lexeme>) -> SyntaxKind {
    take_while(lexer, |c, _| !is_line_end(c));
    Comment
}

fn wire(lexer: &mut Lexer<'_, Lexeme>) -> SyntaxKind {
    take_word(lexer);
    Wire
}

fn word(lexer: &mut Lexer<'_, Lexeme>) -> SyntaxKind {
    take_word(lexer);
    if lexer.remainder().starts_with('#') {
        let joiners: &[char] = match lexer.slice().to_ascii_uppercase().as_str() {
            "T" | "TIME" | "LT" | "LTIME" => &['.'],
            "D" | "DATE" | "LD" | "LDATE" => &['-'],
            "TOD" | "TIME_OF_DAY" | "LTOD" | "LTIME_OF_DAY" => &[':', '.'],
            "DT" | "DATE_AND_TIME" | "LDT" | "LDATE_AND_TIME" => &['-', ':', '.'],
            _ => return Identifier,
        };
        lexer.bump(if lexer.remainder()[1..].starts_with(['-', '+']) { 2 } else { 1 });
        take_while(lexer, |c, rest| {
            is_word(c) || (joiners.contains(&c) && starts_with_digit(rest))
        });
        return TimeLiteral;
    }
    SyntaxKind::keyword(lexer.slice()).filter(|kind| kind.is_reserved()).unwrap_or(Identifier)
}

fn number(lexer: &mut Lexer<'_, Lexeme>) -> SyntaxKind {
    let digits =
        |lexer: &mut Lexer<'_, Lexeme>| take_while(lexer, |c, _| c.is_ascii_digit() || c == '_');
    let part = |lexer: &mut Lexer<'_, Lexeme>, marks: &[&str]| {
        let follows =
            |mark: &&&str| lexer.remainder().strip_prefix(**mark).is_some_and(starts_with_digit);
        let Some(mark) = marks.iter().find(follows) else { return false };
        lexer.bump(mark.len());
        digits(lexer)
    };
    digits(lexer);
    if lexer.remainder().starts_with('#') {
        lexer.bump(1);
        take_word(lexer);
        return WholeNumber;
    }
    let is_real = part(lexer, &["."]) | part(lexer, &["e", "E", "e-", "E-", "e+", "E+"]);
    match take_word(lexer) {
        true => SuffixedNumber,
        false if is_real => RealNumber,
        false => WholeNumber,
    }
}

fn block_comment(lexer: &mut Lexer<'_, Lexeme>, open: &str, close: &str) -> Outcome {
    let rest = lexer.remainder();
    let nested = if lexer.extras.flat_comments { None } else { nested_end(rest, open, close) };
    lexer.extras.flat_comments = nested.is_none();
    let end = nested.or_else(|| rest.find(close).map(|at| at + close.len()));
    lexer.bump(end.unwrap_or(rest.len()));
    let flaw = match end {
        None => Some(SyntaxErrorKind::UnclosedComment),
        // Rows of stars between brackets are decoration, and hide no code.
        Some(end)
            if nested.is_none()
                && rest[..end].split_once(open).is_some_and(|(hidden, _)| hidden.contains(';')) =>
        {
            Some(SyntaxErrorKind::CommentInComment)
        }
        Some(_) => None,
    };
    (Comment, flaw)
}

fn nested_end(text: &str, open: &str, close: &str) -> Option<usize> {
    let (text, open, close) = (text.as_bytes(), open.as_bytes(), close.as_bytes());
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        (depth, at) = match (*text.get(at)?, *text.get(at + 1)?) {
            pair if pair == (close[0], close[1]) => (depth - 1, at + 2),
            pair if pair == (open[0], open[1]) => (depth + 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

/// Other compilers paste `{{ ... }}`, and pragmas that hold C statements, into the C that they
/// generate. To skip one would change what the program does.
fn pragma(lexer: &mut Lexer<'_, Lexeme>) -> Outcome {
    let rest = lexer.remainder();
    let close = if rest.starts_with('{') { "}}" } else { "}" };
    let Some(end) = rest.find(close) else {
        lexer.bump(rest.len());
        return (Comment, Some(SyntaxErrorKind::UnclosedComment));
    };
    lexer.bump(end + close.len());
    let content = rest[..end].trim();
    let is_c = content.starts_with(['{', '#']) || content.ends_with(';');
    let is_misspelled =
        !content.eq_ignore_ascii_case(GRAFCET) && closest(content, [GRAFCET]).is_some();
    (
        Pragma,
        is_c.then_some(SyntaxErrorKind::InlineC)
            .or(is_misspelled.then_some(SyntaxErrorKind::MisspelledPragma)),
    )
}

fn text(lexer: &mut Lexer<'_, Lexeme>, quote: char, kind: SyntaxKind) -> Outcome {
    let mut escaped = false;
    for (at, c) in lexer.remainder().char_indices().take_while(|&(_, c)| !is_line_end(c)) {
        if c == quote && !escaped {
            lexer.bump(at + 1);
            return (kind, None);
        }
        escaped = c == '$' && !escaped;
    }
    take_while(lexer, |c, _| !is_line_end(c));
    (Stray, Some(SyntaxErrorKind::UnclosedText))
}

fn typographic_text(lexer: &mut Lexer<'_, Lexeme>) -> (SyntaxKind, SyntaxErrorKind) {
    const CLOSERS: [char; 7] = ['‘', '’', '“', '”', '»', '\'', '"'];
    take_while(lexer, |c, _| !is_line_end(c) && !CLOSERS.contains(&c));
    let closer = lexer.remainder().chars().next().filter(|c| CLOSERS.contains(c));
    lexer.bump(closer.map_or(0, char::len_utf8));
    (Stray, SyntaxErrorKind::TypographicQuote)
}
