//! Changing, moving and removing one variable.

use std::ops::Range;

use super::{
    Cells, Class, Column, Refusal, Scope, Variable,
    layout::{self, Style, Tail},
    scopes,
};
use crate::{
    SyntaxKind::*,
    ast::{AstNode, Node},
    edit::Edit,
};

impl Variable {
    /// Writes `entry` in a cell; an empty one removes that part. A new name is written in the
    /// declaration only, since its uses are the compiler's to find.
    pub fn set(&self, column: Column, entry: &str) -> Result<Edit, Refusal> {
        let mut expected = self.cells();
        let entry = column.accept(entry)?;
        if expected[column] == entry {
            return Ok(Edit::default());
        }
        let edit = match column {
            Column::Name => self.write(column, &entry),
            _ => self.when_alone(|alone| alone.write(column, &entry)),
        };
        expected[column] = entry;
        self.scope.tried(edit.ok_or(Refusal::Broken)?, Some(&expected))
    }

    /// Moves the variable to the last block of `class`, or to a new one.
    pub fn set_class(&self, class: &Class) -> Result<Edit, Refusal> {
        if Class::of(&self.block) == *class {
            return Ok(Edit::default());
        }
        self.must_be_whole()?;
        let edit = self.when_alone(|alone| {
            let (scope, mut edit) = (&alone.scope, Edit::default());
            if alone.block.declarations().count() == 1 && scope.block_of(class).is_none() {
                let words = layout::opening(&alone.block).map(|word| word.text_range());
                let words = words.reduce(|words, word| words.cover(word))?;
                return Some(layout::overwrite(&scope.text, words.into(), &class.to_string()));
            }
            scope.place(&mut edit, class, &scope.text[alone.extent()]).ok()?;
            edit.delete(alone.room());
            Some(edit)
        });
        let expected = Cells { class: class.clone(), ..self.cells() };
        self.scope.tried(edit.ok_or(Refusal::Broken)?, Some(&expected))
    }

    /// Removes the variable with its comment, and its block if nothing else is in it.
    pub fn remove(&self) -> Result<Edit, Refusal> {
        let (text, (before, after)) = (&*self.scope.text, self.commas());
        let name = self.range(Column::Name).unwrap_or_default();
        let is_plain =
            |range: &Range<usize>| text[range.clone()].trim_matches([',', ' ']).is_empty();
        let mut edit = Edit::default();
        // A name that shares its line leaves the line's comment to the others.
        match (before.last(), after.first()) {
            (None, None) => edit.delete(self.room()),
            (Some(comma), _) if is_plain(&(comma.start..name.start)) => {
                edit.delete(comma.start..name.end);
            }
            (_, Some(comma)) if is_plain(&(name.end..comma.end)) => {
                edit.delete(layout::with_gap(text, name.start..Tail::after(text, comma.end).end));
            }
            _ => edit = self.when_alone(|alone| alone.remove().ok()).ok_or(Refusal::Broken)?,
        }
        self.scope.tried(edit, None)
    }

    /// Exchanges the places of two variables of one class.
    pub fn swap(&self, other: &Self) -> Result<Edit, Refusal> {
        let (mine, theirs) = (self.cells(), other.cells());
        if mine.class != theirs.class {
            return Err(Refusal::OtherClass);
        }
        self.must_be_whole().and(other.must_be_whole())?;
        let edit = if self.name.is_some()
            && self.declaration == other.declaration
            && mine.comment == theirs.comment
        {
            let names = self.range(Column::Name).zip(other.range(Column::Name));
            names.map(|(first, second)| exchange(&self.scope.text, first, second))
        } else {
            let position = other.position();
            self.when_alone(|alone| {
                let own_position = alone.position();
                alone.scope.variables().get(position)?.when_alone(|other| {
                    let this = other.scope.variables().into_iter().nth(own_position)?;
                    Some(exchange(&other.scope.text, this.extent(), other.extent()))
                })
            })
        };
        self.scope.tried(edit.ok_or(Refusal::Broken)?, Some(&mine))
    }

    /// A broken declaration would break more if it were moved or copied.
    fn must_be_whole(&self) -> Result<(), Refusal> {
        let is_whole = !self.declaration.has_errors() && self.token(Semicolon).is_some();
        is_whole.then_some(()).ok_or(Refusal::Broken)
    }

    fn position(&self) -> usize {
        let is_other = |it: &&Self| (&it.declaration, &it.name) != (&self.declaration, &self.name);
        self.scope.variables().iter().take_while(is_other).count()
    }

    fn write(&self, column: Column, entry: &str) -> Option<Edit> {
        let text = &*self.scope.text;
        let whole = Range::<usize>::from(self.declaration.range());
        // What introduces a part goes with it, and so do the spaces before that.
        let from = |start: usize, end: usize| text[..start].trim_end_matches(' ').len()..end;
        let after = |column| self.range(column).map(|range| range.end..range.end);
        let (range, code) = match (column, self.range(column)) {
            (Column::Comment, _) => return Some(self.write_comment(entry)),
            (_, Some(range)) if !entry.is_empty() => (range, entry.to_owned()),
            (Column::Address, Some(range)) => {
                let start = self.declaration.location()?.range().start().into();
                (from(start, range.end), String::new())
            }
            (Column::Initial, Some(range)) => {
                (from(self.token(Assign)?.start, range.end), String::new())
            }
            (Column::Name, None) => (whole.start..whole.start, format!("{entry} ")),
            (Column::Address, None) => (after(Column::Name)?, format!(" AT {entry}")),
            (Column::Initial, None) => (after(Column::Type)?, format!(" := {entry}")),
            (Column::Name | Column::Type, _) => return None,
        };
        Some(layout::overwrite(text, range, &code))
    }

    fn write_comment(&self, words: &str) -> Edit {
        let (text, extent, mut edit) = (&*self.scope.text, self.extent(), Edit::default());
        match self.range(Column::Comment) {
            Some(_) if words.is_empty() => {
                edit.delete(self.declaration.range().end().into()..extent.end);
            }
            Some(comment) => {
                let (open, _, close) = layout::unbracketed(&text[comment.clone()]);
                edit.replace(comment, format!("{open} {words} {close}").trim_end());
            }
            None => {
                let comment = Style::of(text, &self.block).comment(&text[extent.clone()], words);
                edit.insert(extent.end, layout::closed(text, &comment, extent.end));
            }
        }
        edit
    }

    /// What to delete to be rid of a declaration of one name.
    fn room(&self) -> Range<usize> {
        let (text, extent) = (&*self.scope.text, self.extent());
        let is_other = |part: crate::TextRange| !extent.contains(&part.start().into());
        let has_more = self.block.syntax().children_with_tokens().any(|part| {
            matches!(part.kind(), VarDeclaration | Comment | Pragma | Error)
                && is_other(part.text_range())
        });
        layout::with_gap(text, if has_more { extent } else { self.block.range().into() })
    }

    /// Makes `change` once the variable has a declaration to itself. Those that shared it keep
    /// their order, which a call without names depends on.
    fn when_alone(&self, change: impl FnOnce(&Self) -> Option<Edit>) -> Option<Edit> {
        let (text, (before, after)) = (&*self.scope.text, self.commas());
        if before.is_empty() && after.is_empty() {
            return change(self);
        }
        self.must_be_whole().ok()?;
        let (variables, position) = (self.scope.variables(), self.position());
        let whole = Range::<usize>::from(self.declaration.range());
        let specification = &text[self.declaration.names().last()?.range().end().into()..whole.end];
        let cuts = [(before.last(), position.saturating_sub(1)), (after.first(), position)];
        let mut split = Edit::default();
        for (comma, ended) in cuts {
            let Some(comma) = comma else { continue };
            let tail = Tail::after(text, comma.end);
            let shared = variables[ended].range(Column::Comment).filter(|_| tail.comment.is_none());
            let comment = shared.map(|comment| format!(" {}", &text[comment])).unwrap_or_default();
            split.replace(comma.clone(), format!("{specification}{comment}"));
            if !tail.ends_line {
                let breaks = layout::starts_line(text, whole.start) || comment.starts_with(" //");
                let gap = if breaks { layout::next_line(text, whole.start) } else { " ".into() };
                let next = text.len() - text[tail.end..].trim_start().len();
                split.replace(tail.end..next, gap);
            }
        }
        let apart = split.apply(text);
        let start = self.scope.node.text_range().start();
        let is_same = |scope: &Scope| {
            scope.node.kind() == self.scope.node.kind() && scope.node.text_range().start() == start
        };
        let alone =
            scopes(&apart).into_iter().find(is_same)?.variables().into_iter().nth(position)?;
        Some(Edit::between(text, &change(&alone)?.apply(&apart)))
    }
}

fn exchange(text: &str, first: Range<usize>, second: Range<usize>) -> Edit {
    let mut edit = Edit::default();
    if first != second {
        edit.replace(first.clone(), layout::closed(text, &text[second.clone()], first.end));
        edit.replace(second.clone(), layout::closed(text, &text[first], second.end));
    }
    edit
}
