//! Views of ladder and FBD.

use super::{Assignment, AstNode, CallExpr, Expr, Label, Name, WireExpr, nodes, one_of, parts};
use crate::SyntaxNode;

nodes! { NetworkDeclaration Path Contact Coil JumpCoil Branches Tap }

one_of!(NetworkLine {
    Path(Path),
    Assignment(Assignment),
});

one_of!(Element {
    Contact(Contact),
    Coil(Coil),
    Jump(JumpCoil),
    Branches(Branches),
    Wire(WireExpr),
    Tap(Tap),
    Block(CallExpr),
});

parts! {
    NetworkDeclaration { label: one Label, lines: all NetworkLine, is_ladder: has Rung, }
    Path { elements: all Element, }
    Contact { value: one Expr, }
    Coil { variable: one Expr, }
    JumpCoil {
        /// Absent from `(RETURN)`.
        label: one Name,
    }
    Branches { paths: all Path, }
    Tap { wire: one WireExpr, }
}

/// What is drawn inside a contact or a coil.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Plain,
    Negated,
    Rising,
    Falling,
    Set,
    Reset,
}

fn mark(node: &SyntaxNode) -> Mark {
    match super::mnemonic(node).as_ref().map(|token| token.text()) {
        Some("/") => Mark::Negated,
        Some("P" | "p") => Mark::Rising,
        Some("N" | "n") => Mark::Falling,
        Some("S" | "s") => Mark::Set,
        Some("R" | "r") => Mark::Reset,
        _ => Mark::Plain,
    }
}

impl Contact {
    pub fn mark(&self) -> Mark {
        mark(&self.0)
    }
}

impl Coil {
    pub fn mark(&self) -> Mark {
        mark(&self.0)
    }
}
