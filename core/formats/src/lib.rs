//! The files that FlexPLC reads and writes. Bytes go in and out; nothing here opens a file.

mod decode;
pub mod diagram;
mod inputs;
mod lines;
pub mod plcopen;
mod trace;

pub use decode::{DecodeError, decode};
pub use inputs::{InputError, InputProblem, Inputs};
pub use lines::{LineColumn, Lines};
pub use trace::{Trace, split_names};
