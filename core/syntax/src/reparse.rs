//! Parsing again only the items that an edit touches.
//!
//! The parser notes the [`Seam`]s between items. After an edit it starts at the last seam that the
//! edit cannot have affected, and the old tree takes over again at the first seam that both share.

use rowan::{GreenNode, TextSize};

use crate::{Dialect, Parse, SyntaxError, edit::shared_ends, lexer, parse, parse::Stretch};

/// The end of an item, after which the text parses as it would at the start of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Seam {
    pub offset: usize,
    /// How many bytes past it were read in parsing the text since the seam before. None if the
    /// parser saw the end of its tokens.
    pub lookahead: Option<usize>,
}

/// How many tokens past a seam the parser is given. If it wants more, it is run again with more.
const SPARE_TOKENS: usize = 16;

impl Parse {
    /// The same as [`parse`] of `text`, but the quicker the more it is like the text of `self`.
    /// The two trees share the items that are away from the change.
    #[must_use]
    pub fn reparse(&self, text: &str) -> Self {
        // Only a file in the IEC languages has seams.
        if self.stretch.seams.is_empty() || Dialect::of(text) != Dialect::Iec {
            return parse(text);
        }
        let edit = Edit::between(&self.text, text);
        Self { text: text.into(), stretch: self.stretch.edited(text, &edit) }
    }
}

/// One replacement that turns a text into another.
struct Edit {
    start: usize,
    old_end: usize,
    new_end: usize,
}

impl Edit {
    fn between(old: &str, new: &str) -> Self {
        let (head, tail) = shared_ends(old, new);
        Self { start: head, old_end: old.len() - tail, new_end: new.len() - tail }
    }

    /// Where an offset of the old text has gone, unless the edit ends after it.
    fn forward(&self, offset: usize) -> Option<usize> {
        Some(offset.checked_sub(self.old_end)? + self.new_end)
    }

    fn backward(&self, offset: usize) -> Option<usize> {
        Some(offset.checked_sub(self.new_end)? + self.old_end)
    }
}

impl Stretch {
    fn edited(&self, text: &str, edit: &Edit) -> Self {
        let start = self.last_seam_unaffected_by(edit);
        let rest = &text[start..];
        let mut least = edit.new_end - start;
        loop {
            let mut ends = self.seams.iter().filter_map(|seam| edit.forward(seam.offset));
            let goal = ends.find(|&end| end >= start + least).map_or(rest.len(), |end| end - start);
            let mut spare = 0;
            let mut tokens = lexer::tokens(rest).take_while(|token| {
                spare += usize::from(token.range.start >= goal && !token.kind.is_trivia());
                spare <= SPARE_TOKENS
            });
            let fresh = Self::of(rest, &mut tokens);
            let length = usize::from(fresh.green.text_len());

            let mut whole = Patchwork::default();
            whole.add(self, 0, Some(start));
            if let Some((fresh_end, old_end)) = self.shared_seam(&fresh, start, edit) {
                whole.add(&fresh, 0, Some(fresh_end));
                whole.add(self, old_end, None);
            } else if length == rest.len() {
                whole.add(&fresh, 0, None);
            } else {
                // Growing by a factor keeps the work of all the attempts linear.
                least = length * 2;
                continue;
            }
            let Patchwork { children, errors, seams, flat_from, .. } = whole;
            let green = GreenNode::new(self.green.kind(), children);
            return Self { green, errors, seams, flat_from };
        }
    }

    fn last_seam_unaffected_by(&self, edit: &Edit) -> usize {
        // That comments do not nest is found by reading to the end of the text.
        let unaffected = self.seams.iter().take_while(|seam| {
            let horizon = seam.lookahead.map(|lookahead| seam.offset + lookahead);
            horizon.is_some_and(|horizon| horizon <= edit.start && !self.is_flat_at(horizon))
        });
        unaffected.last().map_or(0, |seam| seam.offset)
    }

    /// The first seam after the edit that both have, as its offsets in `fresh` and in `self`.
    /// In the new text, `fresh` begins at `start`.
    fn shared_seam(&self, fresh: &Self, start: usize, edit: &Edit) -> Option<(usize, usize)> {
        let mut sure = fresh.seams.iter().take_while(|seam| seam.lookahead.is_some());
        sure.find_map(|seam| {
            let old = edit.backward(start + seam.offset)?;
            self.seams.binary_search_by_key(&old, |seam| seam.offset).ok()?;
            (self.is_flat_at(old) == fresh.is_flat_at(seam.offset)).then_some((seam.offset, old))
        })
    }

    fn is_flat_at(&self, offset: usize) -> bool {
        self.flat_from.is_some_and(|start| start < offset)
    }
}

/// A [`Stretch`] that is being put together from parts of others.
#[derive(Default)]
struct Patchwork {
    length: usize,
    children: Vec<rowan::NodeOrToken<GreenNode, rowan::GreenToken>>,
    errors: Vec<SyntaxError>,
    seams: Vec<Seam>,
    flat_from: Option<usize>,
}

impl Patchwork {
    /// Appends what `source` has from one of its seams to another, or to its end.
    fn add(&mut self, source: &Stretch, start: usize, end: Option<usize>) {
        let (part, base) = (start..end.unwrap_or(usize::MAX), self.length);
        let moved = |offset: usize| offset - start + base;
        let mut offset = 0;
        for child in source.green.children() {
            if part.contains(&offset) {
                self.children.push(child.to_owned());
                self.length += usize::from(child.text_len());
            }
            offset += usize::from(child.text_len());
        }
        for &SyntaxError { range, kind } in &source.errors {
            if part.contains(&range.start().into()) {
                let range = range - TextSize::new(start as u32) + TextSize::new(base as u32);
                self.errors.push(SyntaxError { range, kind });
            }
        }
        // A seam goes with the text before it.
        for &Seam { offset, lookahead } in &source.seams {
            if part.contains(&(offset - 1)) {
                self.seams.push(Seam { offset: moved(offset), lookahead });
            }
        }
        let flat_from = source.flat_from.filter(|offset| part.contains(offset));
        self.flat_from = self.flat_from.or(flat_from.map(moved));
    }
}
