//! Expressions, as the blocks that compute them.

pub(super) use flexplc_diagram::is_power;
use flexplc_syntax::{
    SyntaxKind::{
        self, Ampersand, And, Equal, Greater, GreaterOrEqual, Less, LessOrEqual, Minus, Mod, Not,
        NotEqual, Or, Plus, Power, Slash, Star, Xor,
    },
    ast::{self, AstNode, Node},
};

use super::{Drawn, Pen, Undrawable, whole};
use crate::diagram::{Modifiers, Outlet, edge, one_line};

const OPERATORS: [(SyntaxKind, &str); 16] = [
    (And, "AND"),
    (Ampersand, "AND"),
    (Or, "OR"),
    (Xor, "XOR"),
    (Plus, "ADD"),
    (Minus, "SUB"),
    (Star, "MUL"),
    (Slash, "DIV"),
    (Mod, "MOD"),
    (Power, "EXPT"),
    (Equal, "EQ"),
    (NotEqual, "NE"),
    (Less, "LT"),
    (LessOrEqual, "LE"),
    (Greater, "GT"),
    (GreaterOrEqual, "GE"),
];

/// What an input can be wired to.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Signal {
    Rail,
    Outlets(Vec<Outlet>),
    /// A wire that is yet to be written, by its key.
    Feedback(String),
}

/// A signal, and what the pin that takes it must do to it.
pub(super) struct Value {
    pub signal: Signal,
    pub modifiers: Modifiers,
}

impl Signal {
    pub fn first_of(element: usize) -> Self {
        Self::Outlets(vec![Outlet { element, pin: 0 }])
    }
}

impl From<Signal> for Value {
    fn from(signal: Signal) -> Self {
        Self { signal, modifiers: Modifiers::default() }
    }
}

/// Whether an expression holds more than standard ST can say. Among a block's arguments, `_` does.
pub(super) fn needs_elements(expression: &ast::Expr, has_power: bool) -> bool {
    expression.syntax().descendants().filter_map(ast::Expr::cast).any(|part| {
        matches!(part, ast::Expr::Wire(_) | ast::Expr::Delay(_))
            || edge(&part).is_some()
            || (has_power && is_power(&part))
    })
}

/// Whether an expression is arithmetic, or compares some. Operators compute in at least 32 bits
/// and blocks wrap to their type, so such an expression is best left as it is written.
pub(super) fn computes_wide(expression: &ast::Expr) -> bool {
    let operator = |expression: &ast::Expr| expression.keyword().map(|token| token.kind());
    let is_arithmetic = |expression: ast::Expr| {
        let inner = |it: &ast::Expr| ast::ParenExpr::cast(it.syntax().clone())?.inner();
        let core = std::iter::successors(Some(expression), inner).last();
        matches!(core.as_ref().and_then(operator), Some(Plus | Minus | Star | Slash | Mod | Power))
    };
    match expression {
        ast::Expr::Binary(binary)
            if !matches!(operator(expression), Some(And | Ampersand | Or | Xor)) =>
        {
            [Some(expression.clone()), binary.left(), binary.right()]
                .into_iter()
                .flatten()
                .any(is_arithmetic)
        }
        _ => false,
    }
}

impl Pen<'_> {
    /// The text of something that an element can show as it is.
    pub(super) fn variable(&self, expression: &ast::Expr) -> Drawn<String> {
        if needs_elements(expression, false) {
            return Err(Undrawable::Construct(expression.range()));
        }
        Ok(one_line(expression))
    }

    /// `power` is what `_` stands for.
    pub(super) fn value(&mut self, expression: &ast::Expr, power: Option<&Signal>) -> Drawn<Value> {
        self.check_size(expression)?;
        if let Some((edge, operand)) = edge(expression) {
            let value = self.value(&operand, power)?;
            return Ok(self.modified(value, Modifiers { edge: Some(edge), ..Modifiers::default() }));
        }
        let signal = match (expression, power) {
            (_, Some(power)) if is_power(expression) => power.clone(),
            (ast::Expr::Wire(wire), _) => self.read_wire(wire),
            (ast::Expr::Paren(paren), _) => {
                return self.value(&whole(paren.inner(), paren)?, power);
            }
            (ast::Expr::Unary(unary), _) if unary.keyword().is_some_and(|it| it.kind() == Not) => {
                let value = self.value(&whole(unary.operand(), unary)?, power)?;
                return Ok(
                    self.modified(value, Modifiers { negated: true, ..Modifiers::default() })
                );
            }
            (ast::Expr::Unary(unary), _) if needs_elements(expression, power.is_some()) => {
                let value = self.value(&whole(unary.operand(), unary)?, power)?;
                if unary.keyword().is_some_and(|sign| sign.kind() == Plus) {
                    return Ok(value);
                }
                let factor = self.read("-1".to_owned());
                self.function("MUL", vec![value, factor.into()])
            }
            (ast::Expr::Binary(binary), _)
                if !computes_wide(expression) || needs_elements(expression, power.is_some()) =>
            {
                self.operators(binary, power)?
            }
            (ast::Expr::Call(call), _) => whole(self.block(call, power)?.result, call)?,
            _ if needs_elements(expression, power.is_some()) => {
                return Err(Undrawable::Construct(expression.range()));
            }
            _ => self.read(one_line(expression)),
        };
        Ok(signal.into())
    }

    /// `a AND b AND c` is one block. A chain leans left, and may be too long to recurse along.
    fn operators(&mut self, last: &ast::BinaryExpr, power: Option<&Signal>) -> Drawn<Signal> {
        let is_drawn = |it: &ast::Expr| !computes_wide(it) || needs_elements(it, power.is_some());
        let inner = |it: &ast::BinaryExpr| {
            ast::BinaryExpr::cast(it.left().filter(is_drawn)?.syntax().clone())
        };
        let chain = Vec::from_iter(std::iter::successors(Some(last.clone()), inner));
        let first = whole(chain.last().and_then(ast::BinaryExpr::left), last)?;
        let (mut operands, mut pending) = (vec![self.value(&first, power)?], "");
        for binary in chain.iter().rev() {
            let operator = binary.keyword().map(|token| token.kind());
            let &(_, name) = whole(OPERATORS.iter().find(|it| Some(it.0) == operator), binary)?;
            let is_extensible =
                name == pending && matches!(name, "AND" | "OR" | "XOR") && operands.len() < 16;
            if !pending.is_empty() && !is_extensible {
                operands = vec![self.function(pending, operands).into()];
            }
            operands.push(self.value(&whole(binary.right(), binary)?, power)?);
            pending = name;
        }
        Ok(self.function(pending, operands))
    }

    /// A value with a further negation or edge. A pin negates before it takes an edge.
    pub(super) fn modified(&mut self, mut value: Value, more: Modifiers) -> Value {
        if more != Modifiers::default() && value.modifiers.edge.is_some() {
            value = self.settled(value).into();
        }
        value.modifiers.negated ^= more.negated;
        value.modifiers.edge = more.edge.or(value.modifiers.edge);
        value
    }

    /// A value as a signal. Its modifiers go on a block, since not every tool heeds them elsewhere.
    pub(super) fn settled(&mut self, value: Value) -> Signal {
        match value.modifiers {
            Modifiers { edge: Some(_), .. } => self.function("MOVE", vec![value]),
            Modifiers { negated: true, .. } => self.function("NOT", vec![value.signal.into()]),
            _ => value.signal,
        }
    }
}
