//! Views of bodies: statements, and the elements of charts.

use super::{ArgumentList, AstNode, CallExpr, Expr, Name, Range, nodes, one_of, parts};
use crate::SyntaxKind;

nodes! {
    Body StatementList Assignment CallStatement IfStatement IfArm ElseArm CaseStatement CaseArm
    ForStatement WhileStatement RepeatStatement JumpStatement
    StepDeclaration Association TransitionDeclaration StepList ActionDeclaration
}

one_of!(Statement {
    Assignment(Assignment),
    Call(CallStatement),
    If(IfStatement),
    Case(CaseStatement),
    For(ForStatement),
    While(WhileStatement),
    Repeat(RepeatStatement),
    Jump(JumpStatement),
});

parts! {
    Body {
        lists: all StatementList,
        steps: all StepDeclaration,
        transitions: all TransitionDeclaration,
        actions: all ActionDeclaration,
    }
    StatementList { statements: all Statement, }
    Assignment { target: one Expr, value: nth(1) Expr, }
    CallStatement { call: one CallExpr, }
    IfStatement { arms: all IfArm, otherwise: one ElseArm, }
    IfArm { condition: one Expr, body: one StatementList, }
    ElseArm { body: one StatementList, }
    CaseStatement { selector: one Expr, arms: all CaseArm, otherwise: one ElseArm, }
    CaseArm { labels: all Range, body: one StatementList, }
    ForStatement {
        counter: one Expr,
        start: nth(1) Expr,
        end: nth(2) Expr,
        step: nth(3) Expr,
        body: one StatementList,
    }
    WhileStatement { condition: one Expr, body: one StatementList, }
    RepeatStatement { body: one StatementList, condition: one Expr, }
    StepDeclaration { name: one Name, associations: all Association, is_initial: has InitialStep, }
    Association {
        /// The action alone, or a call of it whose arguments are the qualifier and the duration.
        content: one Expr,
    }
    TransitionDeclaration {
        name: one Name,
        settings: one ArgumentList,
        sources: one StepList,
        targets: nth(1) StepList,
        condition: one Expr,
    }
    StepList { names: all Name, }
    ActionDeclaration { name: one Name, body: one StatementList, }
}

impl Body {
    /// Whether `{word}` stands in the body, outside its statements and chart elements.
    pub fn has_pragma(&self, word: &str) -> bool {
        let tokens = self.0.children_with_tokens().filter_map(|child| child.into_token());
        let mut pragmas = tokens.filter(|token| token.kind() == SyntaxKind::Pragma);
        pragmas.any(|pragma| pragma.text().trim_matches(['{', '}', ' ']).eq_ignore_ascii_case(word))
    }
}
