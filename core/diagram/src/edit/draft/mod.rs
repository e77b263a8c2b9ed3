//! A text that is being edited in stages, and parsed again after each.

mod lines;
mod snippet;

use std::ops::Range;

use flexplc_syntax::ast::{self, AstNode, Node};
use flexplc_syntax::edit::Edit;
use flexplc_syntax::{SyntaxKind, SyntaxNode, SyntaxToken, TextSize, parse};

pub(super) use self::snippet::Snippet;
use super::{Done, Refusal};
use crate::call::Call;
use crate::comments::{self, is_line_comment};
use crate::expression::key;
use crate::scope::Scope;
use crate::{Library, Target};

pub(super) const INDENT: &str = "  ";

pub(super) struct Draft<'a> {
    pub library: &'a Library,
    pub text: String,
    pub root: SyntaxNode,
    pub focus: Target,
    /// Wires that a stage has left with one end, to be tidied away.
    pub loose: Vec<String>,
    errors: usize,
    pending: Edit,
    /// The pending replacement that the cursor goes to, with its role and how far in.
    focused: Option<(Range<usize>, String, Target)>,
    bookmarks: Vec<usize>,
}

/// A place that follows the stages of an edit.
#[derive(Clone, Copy)]
pub(super) struct Bookmark(usize);

pub(super) fn start(node: &impl Node) -> usize {
    node.range().start().into()
}

pub(super) fn end(node: &impl Node) -> usize {
    node.range().end().into()
}

pub(super) fn here<T>(found: Option<T>) -> Done<T> {
    found.ok_or(Refusal::NotHere)
}

fn token(root: &SyntaxNode, offset: usize) -> Option<SyntaxToken> {
    let offset = TextSize::try_from(offset).ok().filter(|it| root.text_range().contains(*it))?;
    root.token_at_offset(offset).right_biased()
}

/// The nodes that start at `offset`, innermost first.
fn starting(root: &SyntaxNode, offset: usize) -> impl Iterator<Item = SyntaxNode> + use<> {
    let nodes = token(root, offset).into_iter().flat_map(|token| token.parent_ancestors());
    nodes.take_while(move |node| usize::from(node.text_range().start()) == offset)
}

pub(crate) fn find<N: Node>(root: &SyntaxNode, offset: usize) -> Option<N> {
    starting(root, offset).find_map(N::cast)
}

/// The whole of the expression that starts at `offset`.
pub(crate) fn operand(root: &SyntaxNode, offset: usize) -> Option<ast::Expr> {
    starting(root, offset).filter_map(ast::Expr::cast).last()
}

/// Whether the comments that an edit does not touch are still as they were. A stray `(*` could
/// run on to the end of one, and hide the code between without any error.
fn keeps_comments(edit: &Edit, spacing: &Edit, before: &SyntaxNode, after: &SyntaxNode) -> bool {
    comments::tokens(before).filter(|it| it.kind() == SyntaxKind::Comment).all(|comment| {
        let start = comment.text_range().start().into();
        edit.replacements().iter().any(|it| it.range.contains(&start))
            || token(after, spacing.follow(edit.follow(start)))
                .is_some_and(|it| it.text() == comment.text())
    })
}

/// Whether `text` is one name and no keyword.
pub(super) fn is_name(text: &str) -> bool {
    flexplc_syntax::is_name(text) && text != "_"
}

impl<'a> Draft<'a> {
    pub fn new(text: &str, library: &'a Library, focus: Target) -> Self {
        let (parsed, (pending, focused, bookmarks, loose)) = (parse(text), Default::default());
        let (root, errors) = (parsed.syntax(), parsed.errors().len());
        Self {
            library,
            text: text.to_owned(),
            root,
            focus,
            loose,
            errors,
            pending,
            focused,
            bookmarks,
        }
    }

    /// Makes the pending changes. Nodes that were found before are then out of date.
    pub fn commit(&mut self) -> Done {
        let mut edit = std::mem::take(&mut self.pending);
        let focus = self.focused.take().map(|(range, text, cursor)| {
            let offset = edit.follow(range.start) + cursor.offset;
            edit.replace(range, text);
            Target { offset, ..cursor }
        });
        if edit.replacements().windows(2).any(|pair| pair[0].range.end > pair[1].range.start) {
            return Err(Refusal::WouldBreak);
        }
        self.focus.offset = edit.follow(self.focus.offset);
        focus.into_iter().for_each(|focus| self.focus = focus);
        if edit.is_empty() {
            return Ok(());
        }
        self.bookmarks.iter_mut().for_each(|offset| *offset = edit.follow(*offset));
        self.text = edit.apply(&self.text);
        let spacing = self.part_brackets_from_taps();
        let parsed = parse(&self.text);
        let before = std::mem::replace(&mut self.root, parsed.syntax());
        if parsed.errors().len() > self.errors
            || !keeps_comments(&edit, &spacing, &before, &self.root)
        {
            Err(Refusal::WouldBreak)
        } else {
            Ok(())
        }
    }

    /// A tap that an edit has brought up against a branch's bracket would read as `<=` or `>=`.
    fn part_brackets_from_taps(&mut self) -> Edit {
        let mut spacing = Edit::default();
        for token in flexplc_syntax::tokens(&self.text) {
            if matches!(token.kind, SyntaxKind::LessOrEqual | SyntaxKind::GreaterOrEqual)
                && self.text[token.range.end..].starts_with('>')
            {
                spacing.insert(token.range.start + 1, " ");
            }
        }
        self.bookmarks
            .iter_mut()
            .chain([&mut self.focus.offset])
            .for_each(|it| *it = spacing.follow(*it));
        self.text = spacing.apply(&self.text);
        spacing
    }

    pub fn bookmark(&mut self, offset: usize) -> Bookmark {
        self.bookmarks.push(offset);
        Bookmark(self.bookmarks.len() - 1)
    }

    pub fn offset(&self, bookmark: Bookmark) -> usize {
        self.bookmarks[bookmark.0]
    }

    pub fn token(&self, offset: usize) -> Done<SyntaxToken> {
        here(token(&self.root, offset))
    }

    pub fn find<N: Node>(&self, offset: usize) -> Done<N> {
        here(find(&self.root, offset))
    }

    /// The nearest node of a kind that holds `offset`.
    pub fn around<N: Node>(&self, offset: usize) -> Done<N> {
        here(self.token(offset)?.parent_ancestors().find_map(N::cast))
    }

    pub fn scope(&self, offset: usize) -> Done<Scope<'a>> {
        Ok(Scope::new(self.around(offset)?, self.library))
    }

    pub fn call(&self, offset: usize) -> Done<Call> {
        Ok(Call::new(&self.find(offset)?, &self.scope(offset)?))
    }

    /// Takes a range out with its comments, for whoever puts them elsewhere.
    pub fn overwrite(&mut self, range: impl Into<Range<usize>>, snippet: impl Into<Snippet>) {
        let (range, Snippet { text, cursor }) = (range.into(), snippet.into());
        match cursor {
            Some(cursor) => self.focused = Some((range, text, cursor)),
            None => self.pending.replace(range, text),
        }
    }

    pub fn insert(&mut self, offset: usize, snippet: impl Into<Snippet>) {
        self.overwrite(offset..offset, snippet);
    }

    /// The comments in the range stay, after the new text.
    pub fn replace(&mut self, range: impl Into<Range<usize>>, snippet: impl Into<Snippet>) {
        let range = range.into();
        let kept = self.comments(&range);
        self.overwrite(range, snippet.into().within("", &kept));
    }

    /// Each comment of a range, after a space, and with a line end if it needs one.
    fn comments(&self, range: &Range<usize>) -> String {
        let all = comments::tokens(&self.covering(range))
            .filter(|it| matches!(it.kind(), SyntaxKind::Comment | SyntaxKind::Pragma));
        let inside = all.filter(|it| range.contains(&it.text_range().start().into()));
        let line_end = format!("\n{}", self.margin(range.start));
        inside
            .map(|it| format!(" {it}{}", if is_line_comment(&it) { &line_end } else { "" }))
            .collect()
    }

    fn covering(&self, range: &Range<usize>) -> SyntaxNode {
        let mut nodes =
            token(&self.root, range.start).into_iter().flat_map(|it| it.parent_ancestors());
        nodes
            .find(|node| usize::from(node.text_range().end()) >= range.end)
            .unwrap_or_else(|| self.root.clone())
    }

    /// Deletes a range with the space before it, or with its line if it has that to itself.
    pub fn remove(&mut self, range: impl Into<Range<usize>>) {
        let range = range.into();
        match self.comments(&range) {
            kept if kept.is_empty() => self.cut(range),
            kept => self.overwrite(range, kept.trim_start()),
        }
    }

    /// As [`Self::remove`], but the comments go too.
    pub fn cut(&mut self, range: impl Into<Range<usize>>) {
        let Range { start, end } = range.into();
        let (before, after) = (
            self.text[..start].trim_end_matches([' ', '\t']),
            self.text[end..].trim_start_matches([' ', '\t']),
        );
        let rest = after.strip_prefix('\n').or_else(|| after.strip_prefix("\r\n"));
        let range = match rest {
            // Of the empty lines on both sides, one is enough.
            Some(rest) if before.ends_with("\n\n") && rest.starts_with('\n') => {
                before.len()..self.text.len() - rest.len() + 1
            }
            Some(rest) if before.ends_with('\n') => before.len()..self.text.len() - rest.len(),
            _ if before.ends_with(['\n', '<', '(']) => start..self.text.len() - after.len(),
            _ if self.text[end..].starts_with([' ', '\n', '\r', ';', '>', ')']) => {
                before.len()..end
            }
            _ => start..end,
        };
        self.pending.delete(range);
    }

    /// Makes two stretches of text change places. The cursor goes with the first.
    pub fn swap(&mut self, own: Range<usize>, other: Range<usize>) {
        let cursor = own
            .contains(&self.focus.offset)
            .then(|| Target::new(self.focus.role.clone(), self.focus.offset - own.start));
        let (moved, displaced) =
            (self.text[own.clone()].to_owned(), self.text[other.clone()].to_owned());
        self.overwrite(own, displaced);
        self.overwrite(other, Snippet { text: moved, cursor });
    }

    /// Gives a variable another name, throughout its POU.
    pub fn rename(&mut self, scope: &Scope, old: &str, new: &str) {
        let declared = scope
            .all::<ast::VarDeclaration>()
            .flat_map(|it| it.names())
            .map(|it| (it.range(), it.text()));
        let used = scope.all::<ast::NameExpr>().map(|it| (it.range(), it.text()));
        let old = key(old);
        for (range, _) in declared.chain(used).filter(|(_, name)| key(name) == old) {
            self.replace(range, new);
        }
    }
}
