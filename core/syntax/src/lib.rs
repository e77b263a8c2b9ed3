//! Lexer, parser and lossless syntax tree for the IEC 61131-3 languages and two older dialects.
//!
//! Parsing never fails. It gives a tree that holds every byte of the text, and a list of errors.
//! Wherever an error left a construct incomplete, the tree has an [`SyntaxKind::Error`] node in
//! it, so that later passes can keep quiet about that construct without seeing the list.

pub mod ast;
mod dialect;
pub mod edit;
mod error;
mod grammar;
mod highlight;
pub mod isagraf;
mod kind;
mod lexer;
mod parse;
mod parser;
mod reparse;
pub mod s7;
mod spelling;

pub use dialect::Dialect;
pub use error::{Expected, SyntaxError, SyntaxErrorKind};
pub use highlight::{Highlight, Highlighter, highlight};
pub use kind::{Iec, SyntaxKind};
pub use lexer::{Token, is_name, tokens};
pub use parse::{Parse, parse};
pub use parser::NESTING_LIMIT;
pub use rowan::{GreenNode, TextRange, TextSize};
pub use spelling::closest;

/// Stands where a name is still to be written. It is a name itself, so the text parses.
pub const BLANK: &str = "___";

pub type SyntaxNode = rowan::SyntaxNode<Iec>;
pub type SyntaxToken = rowan::SyntaxToken<Iec>;
