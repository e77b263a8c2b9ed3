//! Views of expressions.

use super::{AstNode, InstructionList, Name, nodes, one_of, parts, tokens};
use crate::{SyntaxKind, SyntaxToken};

nodes! {
    Literal TypedLiteral NameExpr AddressExpr ParenExpr UnaryExpr BinaryExpr
    MemberExpr IndexExpr CallExpr ArgumentList Argument WireExpr DelayExpr InstructionExpr
}

one_of!(Expr {
    Name(NameExpr),
    Binary(BinaryExpr),
    Literal(Literal),
    Typed(TypedLiteral),
    Address(AddressExpr),
    Paren(ParenExpr),
    Unary(UnaryExpr),
    Member(MemberExpr),
    Index(IndexExpr),
    Call(CallExpr),
    Wire(WireExpr),
    Delay(DelayExpr),
    Instructions(InstructionExpr),
});

parts! {
    TypedLiteral { ty: one Name, is_negative: has Minus, }
    DelayExpr { signal: one Expr, }
    InstructionExpr { list: one InstructionList, }
    ParenExpr { inner: one Expr, }
    UnaryExpr { operand: one Expr, }
    BinaryExpr { left: one Expr, right: nth(1) Expr, }
    MemberExpr { owner: one Expr, name: one Name, }
    IndexExpr { array: one Expr, }
    CallExpr { callee: one Expr, arguments: one ArgumentList, }
    ArgumentList { arguments: all Argument, }
    Argument { name: one Name, value: one Expr, is_output: has Arrow, is_negated: has Not, }
}

impl TypedLiteral {
    /// What follows the `#` and the sign.
    pub fn value(&self) -> Option<SyntaxToken> {
        tokens(&self.0).last()
    }
}

impl MemberExpr {
    /// The `3` of `flags.3`, or the `%X3` of `flags.%X3`.
    pub fn bit(&self) -> Option<SyntaxToken> {
        tokens(&self.0).find(|token| token.kind() != SyntaxKind::Dot)
    }
}

impl IndexExpr {
    pub fn indexes(&self) -> impl Iterator<Item = Expr> + use<> {
        self.0.children().filter_map(Expr::cast).skip(1)
    }
}

impl DelayExpr {
    /// By how long the rise is delayed, and perhaps the fall.
    pub fn durations(&self) -> impl Iterator<Item = SyntaxToken> + use<> {
        tokens(&self.0).filter(|token| {
            matches!(token.kind(), SyntaxKind::SuffixedNumber | SyntaxKind::TimeLiteral)
        })
    }
}
