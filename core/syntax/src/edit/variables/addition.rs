//! Where a new declaration goes.

use super::{
    Cells, Class, Column, Refusal, Scope,
    layout::{self, Style, Tail},
};
use crate::{
    SyntaxKind::{self, *},
    ast::{self, AstNode, Node},
    edit::Edit,
};

/// The order in which the standard lists a POU's blocks.
const ORDER: [SyntaxKind; 7] =
    [VarInput, VarOutput, VarInOut, VarExternal, VarGlobal, Var, VarTemp];

impl Scope {
    /// Adds a variable at the end of the last block of its class, or in a new block.
    pub fn add(&self, cells: &Cells) -> Result<Edit, Refusal> {
        let mut cells = cells.clone();
        for column in Column::ALL {
            cells[column] = column.accept(&cells[column])?;
        }
        let model = self.block_of(&cells.class).or_else(|| self.blocks().last());
        let style = model.map(|block| Style::of(&self.text, &block)).unwrap_or_default();
        let mut edit = Edit::default();
        self.place(&mut edit, &cells.class, &style.line(&cells))?;
        self.tried(edit, Some(&cells))
    }

    pub(super) fn block_of(&self, class: &Class) -> Option<ast::VarBlock> {
        self.blocks().filter(|block| Class::of(block) == *class).last()
    }

    pub(super) fn place(&self, edit: &mut Edit, class: &Class, line: &str) -> Result<(), Refusal> {
        let (offset, code) = match self.block_of(class) {
            Some(block) => self.at_end_of(&block, line),
            None => self.in_new_block(class, line),
        }
        .ok_or(Refusal::Broken)?;
        edit.insert(offset, code);
        Ok(())
    }

    fn at_end_of(&self, block: &ast::VarBlock, line: &str) -> Option<(usize, String)> {
        let text = &*self.text;
        let closer = layout::own_tokens(block.syntax()).find(|token| token.kind() == EndVar)?;
        let closer = usize::from(closer.text_range().start());
        if !layout::starts_line(text, closer) {
            let gap = if text[..closer].ends_with(' ') { "" } else { " " };
            return Some((closer, format!("{gap}{} ", layout::closed(text, line, closer))));
        }
        let starts = block.declarations().map(|declaration| declaration.range().start().into());
        let margin = match starts.filter(|&start| layout::starts_line(text, start)).last() {
            Some(start) => layout::margin(text, start).to_owned(),
            None => layout::margin(text, closer).to_owned() + &self.indentation(),
        };
        let line_start = closer - layout::margin(text, closer).len();
        Some((line_start, format!("{margin}{line}{}", layout::newline(text))))
    }

    fn in_new_block(&self, class: &Class, line: &str) -> Option<(usize, String)> {
        let (text, newline, step) = (&*self.text, layout::newline(&self.text), self.indentation());
        let block = |margin: &str| {
            format!("{margin}{class}{newline}{margin}{step}{line}{newline}{margin}END_VAR")
        };
        let rank = |section| ORDER.iter().position(|&known| known == section);
        let earlier = self.blocks().filter(|it| rank(Class::of(it).section) <= rank(class.section));
        let anchor = match earlier.last() {
            Some(earlier) => earlier.range().end(),
            None if self.node.kind() == SourceFile => {
                return Some((0, format!("{}{newline}{newline}", block(""))));
            }
            None => {
                let parts = self.node.children_with_tokens();
                let heading = parts.take_while(|part| part.kind() != VarBlock);
                heading.filter(|part| !part.kind().is_trivia()).last()?.text_range().end()
            }
        };
        let tail = Tail::after(text, anchor.into());
        if !tail.ends_line {
            let line = layout::closed(text, line, tail.end);
            let gap = if text[tail.end..].starts_with(' ') { "" } else { " " };
            return Some((tail.end, format!(" {class} {line} END_VAR{gap}")));
        }
        let mut starts = self.blocks().map(|block| block.range().start().into());
        let margin = match starts.find(|&start| layout::starts_line(text, start)) {
            Some(start) => layout::margin(text, start).to_owned(),
            None => layout::margin(text, anchor.into()).to_owned() + &step,
        };
        Some((tail.end, format!("{newline}{}", block(&margin))))
    }

    /// One level of indentation: that of the file's first indented line of code.
    fn indentation(&self) -> String {
        let text = &*self.text;
        let gaps = crate::tokens(text).filter(|token| token.kind == Whitespace);
        let mut margins = gaps.filter_map(|gap| Some(text[gap.range].rsplit_once('\n')?.1));
        margins.find(|margin| !margin.is_empty()).unwrap_or("  ").to_owned()
    }
}
