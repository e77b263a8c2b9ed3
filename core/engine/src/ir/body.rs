//! Statements, and the places that they read and write.

use std::{ops::RangeInclusive, sync::Arc};

use super::{Chart, Expr, Observation, Type};
use crate::{Address, Name};

/// A range of bytes, counted from the [`Origin`](super::Origin) of the body, so that an edit
/// elsewhere in the file leaves the body's IR as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

/// What one call of a POU does: the statements, then one scan of the chart.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Body {
    /// Their values do not outlast a call.
    pub temporaries: Vec<Type>,
    /// State that each instance keeps from call to call, such as the memory of an edge. None
    /// of it is a record.
    pub memory: Vec<Type>,
    /// What each part of the memory is about, so that an online change can find it again.
    pub memory_keys: Vec<String>,
    pub addresses: Vec<Address>,
    pub statements: Block,
    /// What steps and [`StatementKind::Perform`] run.
    pub actions: Vec<Block>,
    pub chart: Option<Chart>,
    /// Observations that are made when the call ends, or is paused.
    pub summary: Block,
}

pub type Block = Vec<Statement>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    pub span: Span,
    pub kind: StatementKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StatementKind {
    /// Stores a scalar.
    Assign {
        target: Place,
        value: Expr,
    },
    /// Copies an array or a record.
    Copy {
        target: Place,
        source: Place,
    },
    /// Joins the pieces into a string, cut to its capacity. Only the first may be the target.
    Join {
        target: Place,
        pieces: Vec<Piece>,
    },
    /// Makes a reference field stand for `target`.
    Bind {
        reference: Place,
        target: Place,
    },
    /// Gives a field its initial value again.
    Reset(Place),
    /// Runs the behaviour of the record at this place.
    Call(Place),
    /// Runs one of the [`Body::actions`] of the record at this place.
    Perform(Place, usize),
    /// Runs the first arm whose condition holds.
    If {
        arms: Vec<Arm>,
        otherwise: Block,
    },
    /// Runs the first case that has the selector's value.
    Switch {
        selector: Expr,
        cases: Vec<Case>,
        otherwise: Block,
    },
    /// Repeats `body` and then `latch` while the condition holds.
    Loop {
        condition: Computed,
        test_first: bool,
        body: Block,
        latch: Block,
    },
    /// Leaves the innermost loop.
    Exit,
    /// Goes on at the latch of the innermost loop.
    Continue,
    /// Ends the body, or the action of a chart.
    Return,
    Label(Label),
    Jump(Label),
    /// Does nothing to the program.
    Observe(Box<Observation>),
    /// Runs `body`, which does not jump out, if it is needed. If not, an observer may still try
    /// it on the side, to see the term of a condition that was skipped.
    Shortcut {
        needed: Expr,
        body: Block,
    },
}

/// The target of a jump, unique within its body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub u32);

/// A value, and the statements that must run each time before it is read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Computed {
    pub prelude: Block,
    pub value: Expr,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arm {
    pub condition: Computed,
    pub body: Block,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    pub values: Vec<RangeInclusive<i128>>,
    pub body: Block,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Whole(Place),
    /// The characters from `start` up to `end`: LINTs counted from 0 and clamped to the string.
    Slice {
        text: Place,
        start: Expr,
        end: Expr,
    },
    /// A scalar, written out.
    Formatted(Expr),
    /// The character with this code.
    Character(Expr),
}

/// A variable, or a part of one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub root: Root,
    pub path: Vec<Projection>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Root {
    /// The record whose body this is.
    This,
    Global(Name),
    Program(Name),
    /// The one record of a function. Without recursion, one is enough.
    Frame(Name),
    /// An index into [`Body::temporaries`].
    Temporary(usize),
    /// An index into [`Body::addresses`].
    Address(usize),
    /// A string constant.
    Text(Arc<[u16]>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Projection {
    Field(usize),
    /// One index for each dimension. One that is out of range stops the PLC.
    Element(Vec<(Expr, Span)>),
    /// An index into the [`Body::memory`] of the record.
    Memory(usize),
    /// The [`Status`](super::Status) of a part of the record's chart, as an INT.
    PartStatus(usize),
    /// The [`Request`](super::Request)s that a part will obey in its next scan, as an INT.
    PartRequest(usize),
    /// Whether a step of the record's chart is active.
    StepFlag(usize),
    /// For how long a step of the record's chart is, or last was, active.
    StepTime(usize),
    /// The time of the clock at which that step was entered.
    StepEntry(usize),
}

impl Place {
    /// The part of this place that `projection` selects.
    pub fn then(mut self, projection: Projection) -> Self {
        self.path.push(projection);
        self
    }

    pub fn field(&self, position: usize) -> Self {
        self.clone().then(Projection::Field(position))
    }

    /// The indexes that are computed on the way to this place.
    pub fn indexes(&self) -> impl Iterator<Item = &Expr> {
        self.path
            .iter()
            .flat_map(|projection| match projection {
                Projection::Element(indexes) => indexes.as_slice(),
                _ => &[],
            })
            .map(|(index, _)| index)
    }

    /// Whether the place is the same whenever it is evaluated within one call.
    pub fn is_fixed(&self) -> bool {
        self.indexes().all(|index| index.as_constant().is_some())
    }
}

impl From<Root> for Place {
    fn from(root: Root) -> Self {
        Self { root, path: Vec::new() }
    }
}

impl From<Expr> for Computed {
    fn from(value: Expr) -> Self {
        Self { prelude: Block::new(), value }
    }
}
