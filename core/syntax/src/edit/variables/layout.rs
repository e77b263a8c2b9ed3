//! How declarations are laid out, so that an edit can follow suit.

use std::ops::Range;

use super::Cells;
use crate::{
    SyntaxKind::*,
    SyntaxNode, SyntaxToken,
    ast::{self, AstNode, Node},
    edit::Edit,
    tokens,
};

pub fn own_tokens(node: &SyntaxNode) -> impl Iterator<Item = SyntaxToken> + use<> {
    let tokens = node.children_with_tokens().filter_map(|child| child.into_token());
    tokens.filter(|token| !token.kind().is_trivia())
}

/// `VAR_ACCESS` and `VAR_CONFIG` hold paths, and declare no variable.
pub fn as_block(node: SyntaxNode) -> Option<ast::VarBlock> {
    let declares = |keyword: SyntaxToken| !matches!(keyword.kind(), VarAccess | VarConfig);
    ast::VarBlock::cast(node).filter(|block| block.keyword().is_some_and(declares))
}

/// The section's keyword and its qualifiers.
pub fn opening(block: &ast::VarBlock) -> impl Iterator<Item = SyntaxToken> + use<> {
    own_tokens(block.syntax()).take_while(|token| !matches!(token.kind(), Semicolon | EndVar))
}

pub fn words(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

/// `code` with one space for each stretch of spaces and comments.
pub fn on_one_line(code: &str) -> String {
    let mut line = String::new();
    for token in tokens(code) {
        if !token.kind.is_trivia() {
            line.push_str(&code[token.range]);
        } else if !line.ends_with(' ') {
            line.push(' ');
        }
    }
    line.trim().to_owned()
}

/// A comment's opening, its words and its closing.
pub fn unbracketed(comment: &str) -> (&str, &str, &str) {
    let (open, rest) = comment.split_at_checked(2).unwrap_or_default();
    let close = if open == "(*" { "*)" } else { "*/" };
    let inside = rest.strip_suffix(close).filter(|_| open != "//");
    inside.map_or((open, rest, ""), |inside| (open, inside, close))
}

pub fn newline(text: &str) -> &'static str {
    if text.split_once('\n').is_some_and(|(line, _)| line.ends_with('\r')) { "\r\n" } else { "\n" }
}

fn line_before(text: &str, offset: usize) -> &str {
    text[..offset].rsplit('\n').next().unwrap_or_default()
}

pub fn starts_line(text: &str, offset: usize) -> bool {
    line_before(text, offset).trim().is_empty()
}

/// The indentation of the line that `offset` is in.
pub fn margin(text: &str, offset: usize) -> &str {
    let line = line_before(text, offset);
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// A new line, indented like the one that `offset` is in.
pub fn next_line(text: &str, offset: usize) -> String {
    format!("{}{}", newline(text), margin(text, offset))
}

/// The comments that follow a place on its line.
pub struct Tail {
    /// The first of them.
    pub comment: Option<Range<usize>>,
    pub end: usize,
    /// No code follows on the line.
    pub ends_line: bool,
}

impl Tail {
    pub fn after(text: &str, offset: usize) -> Self {
        let mut tail = Self { comment: None, end: offset, ends_line: true };
        for token in tokens(&text[offset..]) {
            let range = offset + token.range.start..offset + token.range.end;
            match token.kind {
                // One that is not closed holds the rest of the program.
                Comment if token.flaw.is_none() => {
                    tail.end = range.end;
                    tail.comment.get_or_insert(range);
                }
                Whitespace if text[range].contains('\n') => break,
                Whitespace => {}
                _ => return Self { ends_line: false, ..tail },
            }
        }
        tail
    }
}

/// `code`, made safe to stand just before `offset`: a `//` comment must not swallow what follows.
pub fn closed(text: &str, code: &str, offset: usize) -> String {
    let is_open = tokens(code).last().is_some_and(|last| code[last.range].starts_with("//"));
    let rest = text[offset..].lines().next().unwrap_or_default();
    match is_open && !rest.trim().is_empty() {
        true => code.to_owned() + &next_line(text, offset),
        false => code.to_owned(),
    }
}

/// `range` with the space that its removal would leave, or its whole line if it is alone there.
pub fn with_gap(text: &str, range: Range<usize>) -> Range<usize> {
    let after = text[range.end..].trim_start_matches([' ', '\t']);
    let before = text[..range.start].trim_end_matches([' ', '\t']);
    let next_line = after.strip_prefix("\r\n").or_else(|| after.strip_prefix('\n'));
    match next_line {
        Some(rest) if starts_line(text, range.start) => before.len()..text.len() - rest.len(),
        Some(_) => before.len()..range.end,
        None => range.start..text.len() - after.len(),
    }
}

/// Replaces code. Comments within it are kept, and padding further on the line gives or takes
/// the difference, so that columns stay in line.
pub fn overwrite(text: &str, range: Range<usize>, code: &str) -> Edit {
    let (old, mut new) = (&text[range.clone()], code.to_owned());
    for token in tokens(old).filter(|token| matches!(token.kind, Comment | Pragma)) {
        new = closed(text, &format!("{new} {}", &old[token.range]), range.end);
    }
    let rest = &text[range.end..];
    let padding = tokens(rest)
        .map(|token| token.range)
        .take_while(|token| !rest[token.clone()].contains('\n'))
        .find(|token| token.len() > 1 && rest[token.clone()].bytes().all(|byte| byte == b' '));
    let mut edit = Edit::default();
    edit.replace(range.clone(), &*new);
    if let Some(padding) = padding {
        let width = (padding.len() + width(old)).saturating_sub(width(&new)).max(1);
        edit.replace(range.end + padding.start..range.end + padding.end, " ".repeat(width));
    }
    edit
}

fn width(text: &str) -> usize {
    text.chars().count()
}

/// The habits of a block. Columns count from the start of a declaration; 0 is no alignment.
#[derive(Default)]
pub struct Style {
    address_column: usize,
    colon_column: usize,
    comment_column: usize,
    has_tight_colons: bool,
    has_line_comments: bool,
}

impl Style {
    pub fn of(text: &str, block: &ast::VarBlock) -> Self {
        let [mut addresses, mut colons, mut comments] = [const { Vec::new() }; 3];
        let mut has_line_comments = false;
        for declaration in block.declarations() {
            let range = Range::<usize>::from(declaration.range());
            let before = |offset: usize| &text[range.start..offset];
            let colon = own_tokens(declaration.syntax()).find(|token| token.kind() == Colon);
            colons.extend(colon.map(|it| before(it.text_range().start().into())));
            addresses.extend(declaration.location().map(|it| before(it.range().start().into())));
            if let Some(comment) = Tail::after(text, range.end).comment {
                has_line_comments = text[comment.clone()].starts_with("//");
                comments.push(before(comment.start));
            }
        }
        // Parts that fall in one column with no padding do so by chance.
        let column = |leads: &[&str]| {
            let padded = leads.iter().rfind(|lead| lead.ends_with("  ") && !lead.contains('\n'));
            padded.map_or(0, |lead| width(lead))
        };
        Self {
            address_column: column(&addresses),
            colon_column: column(&colons),
            comment_column: column(&comments),
            has_tight_colons: colons.last().is_some_and(|lead| !lead.ends_with([' ', '\t'])),
            has_line_comments,
        }
    }

    /// The declaration of `cells`, with its comment.
    pub fn line(&self, cells: &Cells) -> String {
        let mut line = cells.name.clone();
        if !cells.address.is_empty() {
            line += &format!("{}AT {}", padding(&line, self.address_column), cells.address);
        }
        if !self.has_tight_colons || self.colon_column > 0 {
            line += &padding(&line, self.colon_column);
        }
        line += &format!(": {}", cells.ty);
        if !cells.initial.is_empty() {
            line += &format!(" := {}", cells.initial);
        }
        line.push(';');
        let comment = self.comment(&line, &cells.comment);
        line + &comment
    }

    /// What to write after `declaration` to give it a comment.
    pub fn comment(&self, declaration: &str, words: &str) -> String {
        let gap = padding(declaration, self.comment_column);
        match words {
            "" => String::new(),
            _ if self.has_line_comments => format!("{gap}// {words}"),
            _ => format!("{gap}(* {words} *)"),
        }
    }
}

fn padding(lead: &str, column: usize) -> String {
    " ".repeat(column.saturating_sub(width(lead)).max(1))
}
