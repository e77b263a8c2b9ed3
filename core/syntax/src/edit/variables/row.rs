//! A variable as a row of cells.

use std::{fmt, ops::Range};

use super::{Refusal, Scope, layout, scopes};
use crate::{
    SyntaxKind::{self, *},
    ast::{self, AstNode, Node},
    parse, tokens,
};

/// The words that open a block, such as `VAR_OUTPUT RETAIN`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    pub section: SyntaxKind,
    pub qualifiers: Vec<SyntaxKind>,
}

/// The cells that are typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Column {
    Name,
    Type,
    Address,
    Initial,
    Comment,
}

/// What a row reads. Each cell is one line, and is empty if the text has no such part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cells {
    pub name: String,
    pub class: Class,
    /// With its `R_EDGE` or `F_EDGE`.
    pub ty: String,
    pub address: String,
    pub initial: String,
    /// What follows the variable on its line, without the brackets.
    pub comment: String,
}

/// One name of a declaration.
#[derive(Clone, Debug)]
pub struct Variable {
    pub(super) scope: Scope,
    pub(super) block: ast::VarBlock,
    pub(super) declaration: ast::VarDeclaration,
    pub(super) name: Option<ast::Name>,
}

impl Class {
    pub fn plain(section: SyntaxKind) -> Self {
        Self { section, qualifiers: Vec::new() }
    }

    pub(super) fn of(block: &ast::VarBlock) -> Self {
        let mut words = layout::opening(block).map(|token| token.kind());
        Self { section: words.next().unwrap_or(Var), qualifiers: words.collect() }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.section.text())?;
        self.qualifiers.iter().try_for_each(|word| write!(f, " {}", word.text()))
    }
}

impl Column {
    pub const ALL: [Self; 5] =
        [Self::Name, Self::Type, Self::Address, Self::Initial, Self::Comment];

    /// `entry` as its cell will read, if it can stand in this column and nowhere beyond.
    pub fn accept(self, entry: &str) -> Result<String, Refusal> {
        let mut cells = Cells::new("name", Class::plain(VarGlobal), "INT");
        cells[self] = match self {
            Self::Comment => layout::words(entry),
            _ if tokens(entry).any(|it| matches!(it.kind, Comment | Pragma)) => {
                return Err(Refusal::Malformed(self));
            }
            _ => layout::on_one_line(entry),
        };
        // Whatever kind a comment is, a bracket in it could pair with one elsewhere in the file.
        let has_bracket = ["(*", "*)", "/*", "*/"].iter().any(|it| cells.comment.contains(it));
        let trial = format!("VAR_GLOBAL\n{}\nEND_VAR", layout::Style::default().line(&cells));
        let read = scopes(&trial).into_iter().flat_map(|scope| scope.variables());
        let reads_back = read.map(|variable| variable.cells()).eq([cells.clone()]);
        match reads_back && !has_bracket && parse(&trial).errors().is_empty() {
            true => Ok(std::mem::take(&mut cells[self])),
            false => Err(Refusal::Malformed(self)),
        }
    }
}

impl Cells {
    pub fn new(name: &str, class: Class, ty: &str) -> Self {
        let [address, initial, comment] = Default::default();
        Self { name: name.to_owned(), class, ty: ty.to_owned(), address, initial, comment }
    }
}

impl std::ops::Index<Column> for Cells {
    type Output = String;

    fn index(&self, column: Column) -> &String {
        match column {
            Column::Name => &self.name,
            Column::Type => &self.ty,
            Column::Address => &self.address,
            Column::Initial => &self.initial,
            Column::Comment => &self.comment,
        }
    }
}

impl std::ops::IndexMut<Column> for Cells {
    fn index_mut(&mut self, column: Column) -> &mut String {
        match column {
            Column::Name => &mut self.name,
            Column::Type => &mut self.ty,
            Column::Address => &mut self.address,
            Column::Initial => &mut self.initial,
            Column::Comment => &mut self.comment,
        }
    }
}

impl Variable {
    pub fn cells(&self) -> Cells {
        let mut cells = Cells::new("", Class::of(&self.block), "");
        for column in Column::ALL {
            let written = self.range(column).map_or("", |range| &self.scope.text[range]);
            cells[column] = match column {
                Column::Comment => layout::words(layout::unbracketed(written).1),
                _ => layout::on_one_line(written),
            };
        }
        cells
    }

    /// Where a cell is written. A comment's range takes in its brackets.
    pub fn range(&self, column: Column) -> Option<Range<usize>> {
        let declaration = &self.declaration;
        let range = match column {
            Column::Name => self.name.as_ref()?.range(),
            Column::Type => {
                let ty = declaration.ty()?.range();
                let edge = self.token(RisingEdge).or_else(|| self.token(FallingEdge));
                return Some(ty.start().into()..edge.map_or(ty.end().into(), |edge| edge.end));
            }
            Column::Address => declaration.location()?.address()?.text_range(),
            Column::Initial => declaration.initialiser()?.range(),
            Column::Comment => return self.comment(),
        };
        Some(range.into())
    }

    /// Whether `offset` is in the declaration, and not in another of its names.
    pub fn covers(&self, offset: usize) -> bool {
        let holds = |range: crate::TextRange| Range::<usize>::from(range).contains(&offset);
        let mut others = self.declaration.names().filter(|name| Some(name) != self.name.as_ref());
        holds(self.declaration.range()) && !others.any(|name| holds(name.range()))
    }

    pub(super) fn token(&self, kind: SyntaxKind) -> Option<Range<usize>> {
        let mut tokens = layout::own_tokens(self.declaration.syntax());
        tokens.find(|token| token.kind() == kind).map(|token| token.text_range().into())
    }

    /// The commas of the declaration that stand before this name, and those after it.
    pub(super) fn commas(&self) -> (Vec<Range<usize>>, Vec<Range<usize>>) {
        let start = self.range(Column::Name).map_or(0, |name| name.start);
        let commas = layout::own_tokens(self.declaration.syntax()).filter(|it| it.kind() == Comma);
        commas.map(|comma| Range::from(comma.text_range())).partition(|comma| comma.start < start)
    }

    /// The names on one line of `a, b : BOOL; // comment` share what ends that line.
    fn comment(&self) -> Option<Range<usize>> {
        let ends = self.commas().1.into_iter().map(|comma| comma.end);
        let ends = ends.chain([self.declaration.range().end().into()]);
        let mut tails = ends.map(|end| layout::Tail::after(&self.scope.text, end));
        tails.find(|tail| tail.comment.is_some() || tail.ends_line)?.comment
    }

    /// The declaration, and the comments after it on its line.
    pub(super) fn extent(&self) -> Range<usize> {
        let range = Range::<usize>::from(self.declaration.range());
        range.start..layout::Tail::after(&self.scope.text, range.end).end
    }
}
