//! A source file, and the comments that go with each part of it.

use std::ops::Range;

use flexplc_engine::Location;
use flexplc_syntax::{
    SyntaxKind, TextRange, Token,
    ast::{self, Node},
    parse, tokens,
};

use super::{ExportError, Outcome};
use crate::plcopen::{Problem, problem::quoted};

pub(super) struct Source<'a> {
    name: &'a str,
    text: &'a str,
    pub tree: ast::SourceFile,
    tokens: Vec<Token>,
}

impl<'a> Source<'a> {
    pub fn new(name: &'a str, text: &'a str) -> Self {
        Self { name, text, tree: parse(text).tree(), tokens: tokens(text).collect() }
    }

    pub fn error(&self, range: TextRange, problem: Problem) -> ExportError {
        ExportError { location: Location { file: self.name.into(), range: range.into() }, problem }
    }

    /// The first line of some text, for a message.
    pub fn quote(&self, range: TextRange) -> String {
        quoted(self.text[range].trim().lines().next().unwrap_or_default())
    }

    pub fn inexpressible<T>(&self, range: TextRange) -> Outcome<T> {
        Err(self.error(range, Problem::Inexpressible { construct: self.quote(range) }))
    }

    /// A part that only a syntax error leaves out.
    pub fn whole<T>(&self, part: Option<T>, of: &impl Node) -> Outcome<T> {
        part.ok_or_else(|| self.error(of.range(), Problem::HasErrors))
    }

    /// The prose of the comments before a node, in it, and after it on its line.
    pub fn all_comments(&self, node: &impl Node) -> String {
        self.prose(self.surroundings(node))
    }

    /// The same without those in it, which go with its parts.
    pub fn outer_comments(&self, node: &impl Node) -> String {
        let (own, all) = (self.own(node), self.surroundings(node));
        self.prose((all.start..own.start).chain(own.end..all.end))
    }

    /// The code of a node with the comments around it, moved to the left margin. `rename` may give
    /// another spelling for each name.
    pub fn code(&self, node: &impl Node, rename: &dyn Fn(&str) -> Option<String>) -> String {
        let span = self.surroundings(node);
        let start = self.tokens.get(span.start).map_or(0, |token| token.range.start);
        let line = self.text[..start].rsplit('\n').next().unwrap_or_default();
        let mut code = line[..line.len() - line.trim_start_matches([' ', '\t']).len()].to_owned();
        for token in &self.tokens[span] {
            let text = &self.text[token.range.clone()];
            let is_name = token.kind == SyntaxKind::Identifier && !code.ends_with('.');
            code.push_str(rename(text).filter(|_| is_name).as_deref().unwrap_or(text));
        }
        let lines = || code.trim_end().lines().skip_while(|line| line.trim().is_empty());
        let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let margin =
            lines().filter(|line| !line.trim().is_empty()).map(indentation).min().unwrap_or(0);
        Vec::from_iter(lines().map(|line| line.get(margin..).unwrap_or_default())).join("\n")
    }

    /// The positions of a node's tokens, without the trivia at either end.
    fn own(&self, node: &impl Node) -> Range<usize> {
        let range = Range::<usize>::from(node.range());
        let [start, end] = [range.start, range.end]
            .map(|at| self.tokens.partition_point(|it| it.range.start < at));
        let is_word = |&at: &usize| !self.tokens[at].kind.is_trivia();
        let first = (start..end).find(is_word).unwrap_or(start);
        first..(start..end).rfind(is_word).map_or(first, |last| last + 1)
    }

    /// The positions of a node's tokens and of the comments that go with it: those on the lines
    /// before it, those on its last line, and those that would otherwise end a block.
    fn surroundings(&self, node: &impl Node) -> Range<usize> {
        let own = self.own(node);
        let is_word = |&at: &usize| !self.tokens[at].kind.is_trivia();
        let breaks_line = |&at: &usize| {
            self.tokens[at].kind == SyntaxKind::Whitespace
                && self.text[self.tokens[at].range.clone()].contains('\n')
        };
        let start = match (0..own.start).rfind(is_word) {
            Some(previous) => (previous..own.start).find(breaks_line).unwrap_or(own.start),
            None => 0,
        };
        let next = (own.end..self.tokens.len()).find(is_word).unwrap_or(self.tokens.len());
        let is_last =
            self.tokens.get(next).is_none_or(|token| token.kind.text().starts_with("END_"));
        start..(own.end..next).find(breaks_line).filter(|_| !is_last).unwrap_or(next)
    }

    fn prose(&self, positions: impl Iterator<Item = usize>) -> String {
        let comments =
            positions.map(|at| &self.tokens[at]).filter(|token| token.kind == SyntaxKind::Comment);
        let lines = comments.flat_map(|token| {
            let text = &self.text[token.range.clone()];
            let closer = if text.starts_with("//") { 0 } else { 2 };
            text.get(2..text.len() - closer).unwrap_or_default().trim().split('\n').map(str::trim)
        });
        Vec::from_iter(lines).join("\n").trim().to_owned()
    }
}
