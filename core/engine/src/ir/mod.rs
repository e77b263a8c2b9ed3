//! The one typed representation that every language lowers to.
//!
//! The IR is symbolic: it names records and counts fields, and leaves addresses to the linker, so
//! that a body's IR stays valid while other bodies change. It keeps these invariants, which the
//! front end must establish:
//!
//! - Expressions are pure. Calls and string building are statements that come before them.
//! - The value of an expression lies within its type, and every conversion is explicit.
//! - No record contains itself, and no routine calls itself, directly or not.

mod body;
mod chart;
mod expr;
mod module;
mod observation;
mod types;

pub use body::{
    Arm, Block, Body, Case, Computed, Label, Piece, Place, Projection, Root, Span, Statement,
    StatementKind,
};
pub use chart::{
    Action, Association, Chart, Evolution, Order, Part, Qualifier, Request, Status, Step,
    Transition,
};
pub use expr::{BinaryOp, Comparison, Expr, ExprKind, TextQuery, UnaryOp};
pub use module::{
    Behaviour, Event, Field, Initial, Module, Origin, Record, Routine, Storage, Task,
};
pub use observation::{Aspect, Observation};
pub use types::{ArrayType, Bounds, Enumeration, TextType, Type};
