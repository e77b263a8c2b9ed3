//! Views of Instruction List.

use super::{ArgumentList, AstNode, Expr, Name, nodes, one_of, parts};
use crate::SyntaxToken;

nodes! { InstructionList Instruction Label }

one_of!(InstructionLine {
    Label(Label),
    Instruction(Instruction),
});

parts! {
    InstructionList { lines: all InstructionLine, }
    Label { name: one Name, }
    Instruction {
        /// The instance of a CAL.
        callee: one Expr,
        /// The operands, with or without brackets.
        arguments: one ArgumentList,
        /// Whether the operator waits for a `)`.
        is_deferred: has OpenParen,
    }
}

impl Instruction {
    /// The operator, the name of a function, or `)`.
    pub fn operator(&self) -> Option<SyntaxToken> {
        super::mnemonic(&self.0)
    }
}
