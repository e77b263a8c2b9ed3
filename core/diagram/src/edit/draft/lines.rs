//! Adding and moving whole lines, indented as their neighbours are.

use std::ops::Range;

use flexplc_syntax::ast::Node;
use flexplc_syntax::{SyntaxKind, SyntaxToken};

use super::{Draft, INDENT, Snippet, end, start, token};
use crate::Target;
use crate::edit::Done;

impl Draft<'_> {
    /// The indentation of the line that holds `offset`.
    pub fn margin(&self, offset: usize) -> String {
        let line = self.text[..offset].rsplit('\n').next().unwrap_or_default();
        let line = &self.text[offset - line.len()..];
        line.chars().take_while(|it| matches!(it, ' ' | '\t')).collect()
    }

    pub fn starts_line(&self, offset: usize) -> bool {
        self.text[..offset].trim_end_matches([' ', '\t']).ends_with('\n')
    }

    /// Starts a line with `margin` at `offset`, or after the comments that end the line there.
    pub fn new_line(&mut self, offset: usize, margin: &str, snippet: impl Into<Snippet>) {
        let later = std::iter::successors(token(&self.root, offset), SyntaxToken::next_token);
        let trailing = later.take_while(|it| {
            it.kind() == SyntaxKind::Semicolon
                || (it.kind().is_trivia() && !it.text().contains('\n'))
        });
        let last = trailing.filter(|it| it.kind() != SyntaxKind::Whitespace).last();
        let offset = last.map_or(offset, |it| it.text_range().end().into());
        let snippet = snippet.into().within("\n", "").indented(margin);
        // An empty line needs no indentation.
        let bare = |text: &str| text.replace(&format!("\n{margin}\n"), "\n\n");
        let cursor =
            snippet.cursor.map(|it| Target::new(it.role, bare(&snippet.text[..it.offset]).len()));
        self.insert(offset, Snippet { text: bare(&snippet.text), cursor });
    }

    pub fn line_after(&mut self, node: &impl Node, snippet: impl Into<Snippet>) {
        self.new_line(end(node), &self.margin(start(node)), snippet);
    }

    pub fn line_before(&mut self, offset: usize, snippet: impl Into<Snippet>) {
        let (lead, deeper) =
            if offset == 0 || self.starts_line(offset) { ("", "") } else { ("\n", INDENT) };
        let code =
            if lead.is_empty() { offset } else { self.text[..offset].trim_end_matches(' ').len() };
        self.overwrite(
            code..offset,
            snippet.into().within(lead, "\n").indented(&(self.margin(offset) + deeper)),
        );
    }

    /// Moves a line up to before the one at `top`, as `text`. Its bookmarks go with it.
    pub fn move_line(&mut self, line: Range<usize>, top: usize, text: &str) -> Done {
        let within = Vec::from_iter(
            self.bookmarks.iter().map(|it| line.contains(it).then(|| it - line.start)),
        );
        self.insert(top, format!("{text}\n{}", self.margin(top)));
        self.cut(line);
        self.commit()?;
        for (bookmark, within) in self.bookmarks.iter_mut().zip(within) {
            *bookmark = within.map_or(*bookmark, |within| top + within);
        }
        Ok(())
    }
}
