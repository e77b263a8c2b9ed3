//! A stretch of a rung, and putting things around it.

use std::ops::Range;

use flexplc_syntax::SyntaxNode;
use flexplc_syntax::ast::{self, AstNode, Element, Node};

use super::draft::{Draft, Snippet, end, here, start};
use super::{Done, Side};
use crate::{Role, Selection, Target};

/// Some elements that follow each other in one path.
pub(super) struct Span {
    pub path: ast::Path,
    /// All those of the path.
    pub elements: Vec<Element>,
    pub positions: Range<usize>,
}

/// The elements that hold `offset`, innermost first.
pub(super) fn elements_around(draft: &Draft, offset: usize) -> Done<Vec<Element>> {
    let is_in_path =
        |node: &SyntaxNode| node.parent().is_some_and(|it| ast::Path::can_cast(it.kind()));
    Ok(draft
        .token(offset)?
        .parent_ancestors()
        .filter(is_in_path)
        .filter_map(Element::cast)
        .collect())
}

pub(super) fn target(element: &Element) -> Target {
    let role = match element {
        Element::Coil(_) => Role::Coil,
        Element::Jump(_) => Role::Jump,
        Element::Branches(_) => Role::Junction,
        Element::Block(_) => Role::Block,
        _ => Role::Contact,
    };
    Target::new(role, start(element))
}

/// Whether an element is a coil or a jump, or branches that end in some.
pub(super) fn is_output(element: &Element) -> bool {
    match element {
        Element::Branches(branches) => {
            branches.paths().any(|it| it.elements().last().is_some_and(|it| is_output(&it)))
        }
        other => matches!(other, Element::Coil(_) | Element::Jump(_)),
    }
}

impl Span {
    /// The least that holds both ends of a selection.
    pub fn of(draft: &Draft, selection: &Selection) -> Done<Self> {
        let heads = elements_around(draft, selection.head.offset)?;
        let anchors = elements_around(draft, selection.anchor.offset)?;
        let siblings = heads.iter().find_map(|head| {
            let anchor =
                anchors.iter().find(|it| it.syntax().parent() == head.syntax().parent())?;
            Some((head, anchor))
        });
        let (head, anchor) = here(siblings.or(heads.first().zip(heads.first())))?;
        Self::between(head, anchor)
    }

    pub fn between(one: &Element, other: &Element) -> Done<Self> {
        let path = here(one.syntax().parent().and_then(ast::Path::cast))?;
        let elements = Vec::from_iter(path.elements());
        let position = |wanted| here(elements.iter().position(|it| it == wanted));
        let (one, other) = (position(one)?, position(other)?);
        Ok(Self { positions: one.min(other)..one.max(other) + 1, path, elements })
    }

    pub fn single(element: &Element) -> Done<Self> {
        Self::between(element, element)
    }

    pub fn whole(path: &ast::Path) -> Done<Self> {
        Self::between(&here(path.elements().next())?, &here(path.elements().last())?)
    }

    pub fn first(&self) -> &Element {
        &self.elements[self.positions.start]
    }

    pub fn last(&self) -> &Element {
        &self.elements[self.positions.end - 1]
    }

    pub fn range(&self) -> Range<usize> {
        start(self.first())..end(self.last())
    }

    pub fn branches(&self) -> Option<ast::Branches> {
        ast::Branches::cast(self.path.syntax().parent()?)
    }

    pub fn is_whole_path(&self) -> bool {
        self.positions.len() == self.elements.len()
    }

    pub fn put(&self, draft: &mut Draft, new: &Snippet, side: Side) {
        let Range { start, end } = self.range();
        match (side, self.first()) {
            (Side::Before, _) => draft.insert(start, new.within("", " ")),
            (Side::After, _) => draft.insert(end, new.within(" ", "")),
            (Side::Below, Element::Branches(_)) if self.positions.len() == 1 => {
                draft.insert(end - 1, new.within(" | ", ""))
            }
            (Side::Below, _) if self.is_whole_path() && self.branches().is_some() => {
                draft.insert(end, new.within(" | ", ""))
            }
            (Side::Below, _) => {
                draft.insert(start, "<");
                draft.insert(end, new.within(" | ", ">"));
            }
        }
    }

    /// Takes the elements out, with the branch or the line that they leave empty.
    pub fn remove(&self, draft: &mut Draft, with_comments: bool) {
        let take = |draft: &mut Draft, range: Range<usize>| {
            if with_comments { draft.cut(range) } else { draft.remove(range) }
        };
        let mut others =
            self.elements.iter().enumerate().filter(|(at, _)| !self.positions.contains(at));
        match self.branches() {
            Some(branches) if self.is_whole_path() => {
                let (own, syntax) = (self.range(), self.path.syntax());
                let with_bar = match (syntax.prev_sibling(), syntax.next_sibling()) {
                    (Some(above), _) => above.text_range().end().into()..own.end,
                    (None, Some(below)) => own.start..below.text_range().start().into(),
                    (None, None) => {
                        let outer = Self::single(&Element::Branches(branches));
                        return outer.iter().for_each(|outer| outer.remove(draft, with_comments));
                    }
                };
                if with_comments {
                    draft.replace(with_bar.start..own.start, "");
                    draft.overwrite(own.clone(), "");
                    draft.replace(own.end..with_bar.end, "");
                } else {
                    draft.replace(with_bar, "");
                }
                if branches.paths().count() == 2 {
                    draft.overwrite(start(&branches)..start(&branches) + 1, "");
                    draft.overwrite(end(&branches) - 1..end(&branches), "");
                }
            }
            None if others.all(|(_, it)| matches!(it, Element::Tap(_))) => {
                take(draft, self.path.range().into())
            }
            _ => take(draft, self.range()),
        }
    }
}
