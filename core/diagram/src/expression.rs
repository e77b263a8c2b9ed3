//! What a drawing makes of an expression.

use flexplc_syntax::SyntaxKind::{DownArrow, Not, UpArrow};
use flexplc_syntax::ast::{self, AstNode, Node};

use crate::{Edge, Modifiers};

/// An expression without its comments and line ends.
pub fn one_line(node: &impl Node) -> String {
    let mut text = String::new();
    for token in node.syntax().descendants_with_tokens().filter_map(|part| part.into_token()) {
        match token.kind().is_trivia() {
            true if text.is_empty() || text.ends_with(' ') => {}
            true => text.push(' '),
            false => text.push_str(token.text()),
        }
    }
    text.trim_end().to_owned()
}

/// The edge that an expression takes, and of what.
pub fn edge(expression: &ast::Expr) -> Option<(Edge, ast::Expr)> {
    match expression {
        ast::Expr::Unary(unary) => match unary.keyword()?.kind() {
            UpArrow => Some((Edge::Rising, unary.operand()?)),
            DownArrow => Some((Edge::Falling, unary.operand()?)),
            _ => None,
        },
        ast::Expr::Call(call) => {
            let edge = match call.callee()?.text().to_ascii_uppercase().as_str() {
                "RISING" => Edge::Rising,
                "FALLING" => Edge::Falling,
                _ => return None,
            };
            Some((edge, call.arguments()?.arguments().next()?.value()?))
        }
        _ => None,
    }
}

/// Whether an expression is `_`, the power of a rung.
pub fn is_power(expression: &ast::Expr) -> bool {
    matches!(expression, ast::Expr::Name(name) if name.text() == "_")
}

fn unbracketed(expression: ast::Expr) -> ast::Expr {
    let inner = |it: &ast::Expr| ast::ParenExpr::cast(it.syntax().clone())?.inner();
    std::iter::successors(inner(&expression), inner).last().unwrap_or(expression)
}

/// What a pin can show of an expression, a negation within an edge, and the rest of it.
pub(crate) fn peel(expression: &ast::Expr) -> (Modifiers, ast::Expr) {
    let whole = unbracketed(expression.clone());
    let (edge, level) = match edge(&whole) {
        Some((edge, operand)) => (Some(edge), unbracketed(operand)),
        None => (None, whole),
    };
    let negated = ast::UnaryExpr::cast(level.syntax().clone())
        .filter(|unary| unary.keyword().is_some_and(|it| it.kind() == Not))
        .and_then(|unary| unary.operand());
    let modifiers = Modifiers { negated: negated.is_some(), edge, storage: None };
    (modifiers, negated.map_or(level, unbracketed))
}

/// Names ignore case.
pub(crate) fn key(name: &str) -> String {
    name.to_uppercase()
}
