//! Programs as drawings. Text is the only source: a [`Picture`] is laid out afresh from the syntax
//! tree, and each [`Command`] of a graphical editor becomes an edit of the text.
//!
//! Nothing here needs the compiler, so the page draws and edits without waiting for its worker.
//! What only the compiler knows comes in a [`Library`].

mod call;
mod chart;
mod comments;
mod edit;
mod expression;
mod geometry;
pub mod layout;
mod library;
mod network;
mod picture;
mod probe;
mod scope;
mod suggest;
mod target;

pub use edit::{Command, Direction, Outcome, Piece, Refusal, Side, Usage, copy, edit};
pub use expression::{edge, is_power, one_line};
pub use flexplc_syntax::BLANK;
pub use geometry::{Area, Point, Size};
pub use library::{Callable, Global, Library, Nature, Parameter};
pub use network::{Diagram, Edge, Element, Kind, Link, Modifiers, Notation, Outlet, Pin, Storage};
pub use picture::{Family, Part, Picture, STYLE, Section};
pub use probe::{Aspect, Probe};
pub use suggest::{Declaration, Suggestion, declarations, suggest_blocks, suggest_names};
pub use target::{Role, Selection, Target};
