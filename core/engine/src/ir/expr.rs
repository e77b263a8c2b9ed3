//! Pure scalar expressions. The constructors fold constants.

use super::{Bounds, Place, Span};
use crate::{Cell, Elementary};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expr {
    ty: Elementary,
    depth: u16,
    can_fault: bool,
    kind: ExprKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExprKind {
    Constant(Cell),
    Load(Place),
    /// The TIME of the current scan.
    Clock,
    Unary(UnaryOp, Box<Expr>),
    /// Both operands have the type of the result, except that a LINT counts places or scales a
    /// time. On BOOL, AND and OR read their right operand only if the left does not decide.
    Binary(BinaryOp, Box<[Expr; 2]>, Span),
    Compare(Comparison, Box<[Expr; 2]>),
    Convert(Box<Expr>),
    /// How far the operand lies from the low bound. Outside the bounds, the PLC stops.
    Offset(Box<Expr>, Bounds, Span),
    Text(Box<TextQuery>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    /// The same cell as another type: a time as its nanoseconds, for instance.
    Reinterpret,
    Not,
    Negate,
    Abs,
    Truncate,
    Sqrt,
    Ln,
    Log,
    Exp,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    FromBcd,
    ToBcd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
    Atan2,
    Min,
    Max,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    RotateLeft,
    RotateRight,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// A scalar that is read from strings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TextQuery {
    Length(Place),
    /// The position, from 1, of the second string in the first; 0 if it is not there.
    Find(Place, Place),
    /// -1, 0 or 1, as the first string sorts before, with or after the second.
    Order(Place, Place),
    /// The code of the first character; 0 for an empty string.
    Code(Place),
    /// The value that the string spells; zero if it spells none.
    Parse(Place),
}

impl Expr {
    fn new(ty: Elementary, kind: ExprKind) -> Self {
        let mut can_fault = match &kind {
            ExprKind::Binary(BinaryOp::Divide, operands, _) => {
                !ty.is_real() && operands[1].as_constant().is_none_or(|divisor| divisor == 0)
            }
            ExprKind::Offset(..) => true,
            _ => kind.places().any(|place| !place.is_fixed()),
        };
        let mut depth = 0;
        for operand in kind.operands().iter().chain(kind.places().flat_map(Place::indexes)) {
            depth = depth.max(operand.depth.saturating_add(1));
            can_fault |= operand.can_fault;
        }
        Self { ty, depth, can_fault, kind }
    }

    pub fn constant(ty: Elementary, cell: Cell) -> Self {
        Self::new(ty, ExprKind::Constant(cell))
    }

    pub fn boolean(value: bool) -> Self {
        Self::constant(Elementary::Bool, value.into())
    }

    /// The constant `number`, wrapped or rounded to `ty`.
    pub fn whole(ty: Elementary, number: i128) -> Self {
        Self::constant(ty, ty.encode_whole(number))
    }

    pub fn load(ty: Elementary, place: Place) -> Self {
        Self::new(ty, ExprKind::Load(place))
    }

    pub fn clock() -> Self {
        Self::new(Elementary::Time, ExprKind::Clock)
    }

    pub fn text(ty: Elementary, query: TextQuery) -> Self {
        Self::new(ty, ExprKind::Text(Box::new(query)))
    }

    pub fn unary(self, op: UnaryOp) -> Self {
        let ty = self.ty;
        match self.as_constant() {
            Some(cell) => Self::constant(ty, op.apply(ty, cell)),
            None => Self::new(ty, ExprKind::Unary(op, Box::new(self))),
        }
    }

    pub fn reinterpret(self, ty: Elementary) -> Self {
        match self.as_constant() {
            Some(cell) => Self::constant(ty, cell),
            None => Self::new(ty, ExprKind::Unary(UnaryOp::Reinterpret, Box::new(self))),
        }
    }

    /// Applies `op`, with a result of the left operand's type. `span` is blamed for a fault.
    pub fn binary(self, op: BinaryOp, right: Self, span: Span) -> Self {
        let ty = self.ty;
        let cells = self.as_constant().zip(right.as_constant());
        match cells.and_then(|(left, right)| op.apply(ty, left, right)) {
            Some(cell) => Self::constant(ty, cell),
            None => Self::new(ty, ExprKind::Binary(op, Box::new([self, right]), span)),
        }
    }

    pub fn compare(self, comparison: Comparison, right: Self) -> Self {
        match self.as_constant().zip(right.as_constant()) {
            Some((left, right)) => Self::boolean(comparison.apply(self.ty, left, right)),
            None => {
                Self::new(Elementary::Bool, ExprKind::Compare(comparison, Box::new([self, right])))
            }
        }
    }

    pub fn convert(self, target: Elementary) -> Self {
        match self.as_constant() {
            _ if self.ty == target => self,
            Some(cell) => Self::constant(target, self.ty.convert(cell, target)),
            None => Self::new(target, ExprKind::Convert(Box::new(self))),
        }
    }

    pub fn offset(self, bounds: Bounds, span: Span) -> Self {
        Self::new(Elementary::LInt, ExprKind::Offset(Box::new(self), bounds, span))
    }

    pub fn ty(&self) -> Elementary {
        self.ty
    }

    pub fn kind(&self) -> &ExprKind {
        &self.kind
    }

    /// The number of levels below this one. A front end bounds it, and so every recursion.
    pub fn depth(&self) -> u16 {
        self.depth
    }

    /// Whether evaluating the expression could stop the PLC.
    pub fn can_fault(&self) -> bool {
        self.can_fault
    }

    pub fn as_constant(&self) -> Option<Cell> {
        match self.kind {
            ExprKind::Constant(cell) => Some(cell),
            _ => None,
        }
    }
}

impl ExprKind {
    fn operands(&self) -> &[Expr] {
        match self {
            Self::Constant(_) | Self::Clock | Self::Load(_) | Self::Text(_) => &[],
            Self::Unary(_, operand) | Self::Convert(operand) | Self::Offset(operand, ..) => {
                std::slice::from_ref(operand)
            }
            Self::Binary(_, operands, _) | Self::Compare(_, operands) => operands.as_slice(),
        }
    }

    fn places(&self) -> impl Iterator<Item = &Place> {
        use TextQuery::*;
        let places = match self {
            Self::Load(place) => [Some(place), None],
            Self::Text(query) => match &**query {
                Length(place) | Code(place) | Parse(place) => [Some(place), None],
                Find(first, second) | Order(first, second) => [Some(first), Some(second)],
            },
            _ => [None, None],
        };
        places.into_iter().flatten()
    }
}
