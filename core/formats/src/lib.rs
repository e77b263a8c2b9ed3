//! The files that FlexPLC reads and writes. Bytes go in and out; nothing here opens a file.

mod abridge;
pub mod conversion;
mod decode;
pub mod diagram;
mod inputs;
pub mod ladder;
mod lines;
pub mod matlab;
pub mod plcopen;
mod problems;
mod trace;

pub use abridge::abridged;
pub use decode::{DecodeError, decode};
pub use inputs::{InputError, InputProblem, Inputs};
pub use lines::{LineColumn, Lines};
pub use trace::{Trace, split_names};
