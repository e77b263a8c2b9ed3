//! The variables that a file declares, as rows of a table, and the edits that change them.
//!
//! An edit touches as little as it can, and follows the layout around it. Each is tried before it
//! is given: an entry that would break the text, or not read back as it was typed, is refused.

mod addition;
mod change;
mod layout;
mod row;

use std::rc::Rc;

pub use self::row::{Cells, Class, Column, Variable};
use super::Edit;
use crate::{
    SyntaxKind, SyntaxNode,
    ast::{self, AstNode, Node},
    parse,
};

/// Why an edit is not made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The entry is not what this column holds.
    Malformed(Column),
    /// A syntax error nearby makes it unsafe to touch the text.
    Broken,
    /// The move would take the variable out of its class.
    OtherClass,
}

/// Where variables are declared: a POU, a configuration, a resource, or the file itself.
#[derive(Clone, Debug)]
pub struct Scope {
    /// The parent of the blocks.
    node: SyntaxNode,
    text: Rc<str>,
}

/// Each POU of `text`, each configuration and resource that has globals, and last the file itself.
pub fn scopes(text: &str) -> Vec<Scope> {
    let (root, text) = (parse(text).syntax(), Rc::<str>::from(text));
    let mut nodes = Vec::new();
    for item in root.children() {
        match item.kind() {
            SyntaxKind::Pou => nodes.extend(item.first_child()),
            SyntaxKind::ConfigurationDeclaration => nodes.extend(
                item.descendants()
                    .filter(|node| node.children().any(|child| layout::as_block(child).is_some())),
            ),
            _ => {}
        }
    }
    nodes.into_iter().chain([root]).map(|node| Scope { node, text: text.clone() }).collect()
}

/// Adds a variable to the last plain block of `section`, such as `VarInput`, or to a new one.
/// It gives nothing unless the result is a well-formed declaration.
pub fn declare(
    pou: &ast::Pou,
    name: &str,
    ty: &str,
    section: SyntaxKind,
    address: Option<&str>,
) -> Option<Edit> {
    let text = pou.syntax().ancestors().last()?.to_string().into();
    let scope = Scope { node: pou.header()?.syntax().clone(), text };
    let cells = Cells {
        address: address.unwrap_or_default().to_owned(),
        ..Cells::new(name, Class::plain(section), ty)
    };
    scope.add(&cells).ok()
}

impl Scope {
    /// Such as `Program`; `VarGlobal` for the file itself.
    pub fn keyword(&self) -> SyntaxKind {
        match self.node.kind() {
            SyntaxKind::SourceFile => SyntaxKind::VarGlobal,
            _ => layout::own_tokens(&self.node).next().map_or(SyntaxKind::Program, |it| it.kind()),
        }
    }

    pub fn name(&self) -> Option<String> {
        self.node.children().find_map(ast::Name::cast).map(|name| name.text())
    }

    /// In the order of the text, one for each name.
    pub fn variables(&self) -> Vec<Variable> {
        let mut variables = Vec::new();
        for block in self.blocks() {
            for declaration in block.declarations() {
                // `AT %IX0.0 : BOOL;` has no name, and is a row all the same.
                let names = declaration.names().map(Some);
                let names = names.chain(declaration.names().next().is_none().then_some(None));
                variables.extend(names.map(|name| Variable {
                    scope: self.clone(),
                    block: block.clone(),
                    declaration: declaration.clone(),
                    name,
                }));
            }
        }
        variables
    }

    /// The classes that a variable may be given here, the most usual first.
    pub fn classes(&self) -> Vec<Class> {
        use SyntaxKind::*;
        let (sections, constant, retained): (&[_], &[_], &[_]) = match self.keyword() {
            Function => (&[Var, VarInput, VarOutput, VarInOut, VarTemp, VarExternal], &[Var], &[]),
            Program | FunctionBlock => (
                &[Var, VarInput, VarOutput, VarInOut, VarTemp, VarExternal],
                &[Var, VarExternal],
                &[Var, VarInput, VarOutput],
            ),
            _ => (&[VarGlobal], &[VarGlobal], &[VarGlobal]),
        };
        let qualified = |sections: &'static [SyntaxKind], word| {
            sections.iter().map(move |&section| Class { section, qualifiers: vec![word] })
        };
        let plain = sections.iter().copied().map(Class::plain);
        plain.chain(qualified(constant, Constant)).chain(qualified(retained, Retain)).collect()
    }

    fn blocks(&self) -> impl Iterator<Item = ast::VarBlock> + use<> {
        self.node.children().filter_map(layout::as_block)
    }

    /// `edit`, if it adds no syntax error and leaves a variable that reads `expected`.
    fn tried(&self, edit: Edit, expected: Option<&Cells>) -> Result<Edit, Refusal> {
        let after = edit.apply(&self.text);
        let is_there = |expected: &Cells| {
            scopes(&after).iter().flat_map(Self::variables).any(|it| it.cells() == *expected)
        };
        let is_sound = parse(&after).errors().len() <= parse(&self.text).errors().len();
        if is_sound && expected.is_none_or(is_there) { Ok(edit) } else { Err(Refusal::Broken) }
    }
}
