//! The machinery under the grammar: a cursor over the tokens that builds the tree as it goes.

use std::{cell::Cell, ops::Range};

use rowan::{Checkpoint, GreenNodeBuilder, Language, TextRange};

use crate::{
    Expected, Iec, SyntaxError, SyntaxErrorKind, SyntaxKind,
    SyntaxKind::*,
    closest,
    lexer::{self, Token},
    parse::Stretch,
    reparse::Seam,
    spelling::translated,
};

/// How deeply statements, brackets and types may nest. It bounds every recursion over a tree.
pub const NESTING_LIMIT: u32 = 100;

/// How many operators in a row count as one level of nesting.
pub(crate) const LINKS_PER_LEVEL: u32 = 10;

pub(crate) struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    position: usize,
    trivia: std::iter::Peekable<std::vec::IntoIter<Token>>,
    /// How much of the text is in the tree.
    emitted: usize,
    builder: GreenNodeBuilder<'static>,
    errors: Vec<SyntaxError>,
    /// Set by an error and cleared at the next fresh start. Errors in between are its echoes.
    recovering: bool,
    /// Set when the rest of the file is lost, so that nothing more is worth reporting.
    abandoned: bool,
    /// In links; see [`LINKS_PER_LEVEL`].
    depth: u32,
    /// The depth of the deepest part of the current chain. Each link pushes all before it down.
    reach: u32,
    /// The keywords that the enclosing constructs wait for, innermost last.
    pub awaited: Vec<Awaited>,
    /// A construct that seems, by its indentation, to have taken the end of the one around it.
    pub suspect: Option<(SyntaxKind, SyntaxError)>,
    seams: Vec<Seam>,
    /// The position of the furthest token that has been looked at since the last seam.
    furthest: Cell<usize>,
    /// Up to this offset, something has been mended or blamed.
    touched: usize,
    flat_from: Option<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Awaited {
    pub closer: SyntaxKind,
    /// The position of the opening token.
    pub opener: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, tokens: &mut dyn Iterator<Item = Token>) -> Self {
        let (trivia, tokens): (Vec<_>, Vec<_>) = tokens.partition(|token| token.kind.is_trivia());
        let flat = trivia.iter().find(|token| lexer::ends_nesting(&text[token.range.clone()]));
        let mut builder = GreenNodeBuilder::new();
        builder.start_node(Iec::kind_to_raw(SourceFile));
        Self {
            text,
            tokens,
            position: 0,
            flat_from: flat.map(|token| token.range.start),
            errors: trivia.iter().filter_map(flaw_of_trivia).collect(),
            trivia: trivia.into_iter().peekable(),
            emitted: 0,
            builder,
            recovering: false,
            abandoned: false,
            depth: 0,
            reach: 0,
            awaited: Vec::new(),
            suspect: None,
            seams: Vec::new(),
            furthest: Cell::new(0),
            touched: 0,
        }
    }

    pub fn finish(mut self) -> Stretch {
        self.flush_trivia();
        self.builder.finish_node();
        tiny_sort::stable::sort_by_key(&mut self.errors, |error| error.range.start());
        let Self { builder, errors, seams, flat_from, .. } = self;
        Stretch { green: builder.finish(), errors, seams, flat_from }
    }

    /// Notes a seam between two items, unless the first has left its mark on what follows.
    pub fn seam(&mut self) {
        let Some(last) = self.position.checked_sub(1) else { return };
        let offset = self.tokens[last].range.end;
        if self.emitted == offset && self.touched <= offset {
            let furthest = self.tokens.get(self.furthest.take());
            let lookahead = furthest.map(|token| token.range.end + lexer::LOOKAHEAD - offset);
            self.seams.push(Seam { offset, lookahead });
        }
    }

    // Looking

    /// All looking ahead goes through here, so that a seam knows what its item depends on.
    fn token(&self, position: usize) -> Option<&Token> {
        self.furthest.set(self.furthest.get().max(position));
        self.tokens.get(position)
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn nth(&self, n: usize) -> SyntaxKind {
        self.token(self.position + n).map_or(EndOfFile, |token| token.kind)
    }

    pub fn current(&self) -> SyntaxKind {
        self.nth(0)
    }

    pub fn previous(&self) -> SyntaxKind {
        self.position.checked_sub(1).map_or(EndOfFile, |position| self.tokens[position].kind)
    }

    pub fn nth_text(&self, n: usize) -> &'a str {
        &self.text[self.bytes(self.position + n)]
    }

    /// Whether the nth token is of this kind, or is a name that spells this contextual keyword.
    pub fn nth_at(&self, n: usize, kind: SyntaxKind) -> bool {
        let actual = self.nth(n);
        actual == kind
            || (actual == Identifier && self.nth_text(n).eq_ignore_ascii_case(kind.text()))
    }

    pub fn at(&self, kind: SyntaxKind) -> bool {
        self.nth_at(0, kind)
    }

    pub fn at_any(&self, kinds: &[SyntaxKind]) -> bool {
        kinds.contains(&self.current())
    }

    fn bytes(&self, position: usize) -> Range<usize> {
        self.token(position).map_or(self.text.len()..self.text.len(), |token| token.range.clone())
    }

    /// The range of the tokens from `first` to `last`.
    pub fn range(&self, first: usize, last: usize) -> TextRange {
        text_range(self.bytes(first).start..self.bytes(last).end)
    }

    /// The text between the token at `position` and the one before it.
    pub fn gap_before(&self, position: usize) -> &'a str {
        let start = position.checked_sub(1).map_or(0, |before| self.bytes(before).end);
        self.text.get(start..self.bytes(position).start).unwrap_or_default()
    }

    /// The width of what precedes a token that is the first of its line.
    pub fn indentation(&self, position: usize) -> Option<usize> {
        let (_, margin) = self.gap_before(position).rsplit_once(['\n', '\r'])?;
        Some(margin.chars().map(|c| if c == '\t' { 4 } else { 1 }).sum())
    }

    pub fn nth_starts_line(&self, n: usize) -> bool {
        self.nth(n) == EndOfFile || self.gap_before(self.position + n).contains(['\n', '\r'])
    }

    pub fn at_line_start(&self) -> bool {
        self.nth_starts_line(0)
    }

    // Building

    fn flush_trivia(&mut self) {
        let limit = self.bytes(self.position).start;
        while let Some(token) = self.trivia.next_if(|token| token.range.start < limit) {
            // Trivia between two words that were mended into one keyword is already in the tree.
            if token.range.start >= self.emitted {
                self.emit(token.kind, token.range);
            }
        }
    }

    fn emit(&mut self, kind: SyntaxKind, range: Range<usize>) {
        self.emitted = range.end;
        self.builder.token(Iec::kind_to_raw(kind), &self.text[range]);
    }

    pub fn bump(&mut self) {
        self.bump_as(self.current());
    }

    pub fn bump_as(&mut self, kind: SyntaxKind) {
        let Some(Token { range, flaw, .. }) = self.tokens.get(self.position).cloned() else {
            return;
        };
        self.flush_trivia();
        self.emit(kind, range.clone());
        if let Some(flaw) = flaw {
            self.report(text_range(range), flaw);
        }
        self.position += 1;
    }

    pub fn eat(&mut self, kind: SyntaxKind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump_as(kind);
        }
        found
    }

    /// Builds a node that starts at the current token.
    pub fn node<T>(&mut self, kind: SyntaxKind, content: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.checkpoint();
        self.node_from(start, kind, content)
    }

    pub fn checkpoint(&mut self) -> Checkpoint {
        self.flush_trivia();
        self.builder.checkpoint()
    }

    /// A checkpoint before the comments and pragmas that precede the current token.
    pub fn checkpoint_before_trivia(&self) -> Checkpoint {
        self.builder.checkpoint()
    }

    /// A checkpoint that takes in a `{grafcet}` before the current token, so that it is in the POU.
    pub fn checkpoint_for_pou(&mut self) -> Checkpoint {
        let limit = self.bytes(self.position).start;
        while let Some(token) = self.trivia.next_if(|token| {
            token.range.start < limit
                && !(token.kind == Pragma && lexer::is_grafcet(&self.text[token.range.clone()]))
        }) {
            if token.range.start >= self.emitted {
                self.emit(token.kind, token.range);
            }
        }
        self.builder.checkpoint()
    }

    /// Builds a node that also holds what was parsed since `start`.
    pub fn node_from<T>(
        &mut self,
        start: Checkpoint,
        kind: SyntaxKind,
        content: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.builder.start_node_at(start, Iec::kind_to_raw(kind));
        let result = content(self);
        self.builder.finish_node();
        result
    }

    /// Parses something that nests, unless the nesting is already too deep.
    pub fn nested(&mut self, content: impl FnOnce(&mut Self)) {
        self.chain(|p| {
            if p.deepen(LINKS_PER_LEVEL) {
                content(p);
            }
        });
    }

    /// Parses something whose links deepen nothing that follows it.
    pub fn chain(&mut self, content: impl FnOnce(&mut Self)) {
        let (depth, reach) = (self.depth, std::mem::replace(&mut self.reach, self.depth));
        content(self);
        (self.depth, self.reach) = (depth, self.reach.max(reach));
    }

    /// Accounts for more links until the enclosing [`Self::chain`] ends, and says if they fit.
    pub fn deepen(&mut self, links: u32) -> bool {
        self.depth += links;
        self.reach += links;
        let fits = self.reach <= NESTING_LIMIT * LINKS_PER_LEVEL;
        if !fits {
            self.recovering = false;
            self.error(SyntaxErrorKind::TooDeep);
            self.abandoned = true;
            self.skip_until(|_| false);
        }
        fits
    }

    // Errors

    /// Notes a mistake whose meaning is clear, so that parsing goes on as if it were mended.
    pub fn report(&mut self, range: TextRange, kind: SyntaxErrorKind) {
        let is_after_open_comment = self.current() == EndOfFile
            && self.errors.iter().any(|error| error.kind == SyntaxErrorKind::UnclosedComment);
        self.touched = self.touched.max(range.end().into());
        if !self.recovering && !self.abandoned && !is_after_open_comment {
            self.errors.push(SyntaxError { range, kind });
        }
    }

    pub fn report_here(&mut self, kind: SyntaxErrorKind) {
        self.report(self.range(self.position, self.position), kind);
    }

    /// Notes a mistake that leaves the current construct incomplete.
    pub fn error_at(&mut self, range: TextRange, kind: SyntaxErrorKind) {
        self.report(range, kind);
        self.recovering = true;
        self.node_from(self.checkpoint_before_trivia(), Error, |_| {});
    }

    pub fn error(&mut self, kind: SyntaxErrorKind) {
        // A token that the lexer could not read explains itself best.
        let flaw = self
            .tokens
            .get(self.position)
            .filter(|token| token.kind == Stray)
            .and_then(|token| token.flaw);
        self.error_at(self.range(self.position, self.position), flaw.unwrap_or(kind));
    }

    /// Something that is left out at the end of a line is shown there, and not on the next line.
    pub fn expected(&mut self, expected: Expected) {
        match self.position.checked_sub(1).filter(|_| self.at_line_start() && !self.at(Stray)) {
            Some(last) => self.error_at(self.range(last, last), SyntaxErrorKind::Missing(expected)),
            None => self.error(SyntaxErrorKind::Expected(expected)),
        }
    }

    pub fn expect(&mut self, kind: SyntaxKind) -> bool {
        let found = self.eat(kind);
        if !found {
            self.expected(Expected::Token(kind));
        }
        found
    }

    /// Declares a fresh start, after which errors are reported again.
    pub fn recovered(&mut self) {
        self.recovering = false;
    }

    pub fn is_recovering(&self) -> bool {
        self.recovering
    }

    /// Puts the tokens before `stop` into an error node.
    pub fn skip_until(&mut self, stop: impl Fn(&Self) -> bool) {
        if !self.at(EndOfFile) && !stop(self) {
            self.node(Error, |p| {
                while !p.at(EndOfFile) && !stop(p) {
                    p.bump();
                }
            });
        }
    }

    /// Makes one token of the current one and the next, which must exist.
    pub fn join_next(&mut self) {
        let start = self.tokens[self.position].range.start;
        self.tokens[self.position].range.end = start;
        self.position += 1;
        self.tokens[self.position].range.start = start;
    }

    /// Reads a misspelling of one of `keywords`, or `END IF` for `END_IF`, as that keyword.
    pub fn mend_keyword(&mut self, keywords: &[SyntaxKind]) -> bool {
        if !self.at_any(&[Identifier, Var]) {
            return false;
        }
        let is_pair = !self.nth_starts_line(1) && self.nth_text(1).starts_with(char::is_alphabetic);
        let pair = is_pair.then(|| format!("{}_{}", self.nth_text(0), self.nth_text(1)));
        let joined =
            pair.and_then(|pair| SyntaxKind::keyword(&pair)).filter(|kind| keywords.contains(kind));
        let near = || {
            SyntaxKind::keyword(closest(self.nth_text(0), keywords.iter().map(|kind| kind.text()))?)
        };
        let slip =
            || translated(self.nth_text(0)).filter(|kind| keywords.contains(kind)).or_else(near);
        let Some(keyword) = joined.or_else(slip).filter(|&keyword| !self.at(keyword)) else {
            return false;
        };
        if joined.is_some() {
            self.join_next();
        }
        self.tokens[self.position].kind = keyword;
        self.report_here(SyntaxErrorKind::Misspelled(keyword));
        true
    }
}

fn flaw_of_trivia(token: &Token) -> Option<SyntaxError> {
    let kind = token.flaw?;
    // Of a comment that runs on too far, the opening is the place to look.
    let end =
        if matches!(kind, SyntaxErrorKind::UnclosedComment | SyntaxErrorKind::CommentInComment) {
            token.range.start + 1
        } else {
            token.range.end
        };
    Some(SyntaxError { range: text_range(token.range.start..end), kind })
}

fn text_range(bytes: Range<usize>) -> TextRange {
    TextRange::new((bytes.start as u32).into(), (bytes.end as u32).into())
}
