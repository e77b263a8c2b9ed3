//! The files that FlexPLC reads and writes. Bytes go in and out; nothing here opens a file.

mod decode;
mod inputs;
mod lines;
mod trace;

pub use decode::{DecodeError, decode};
pub use inputs::{InputError, InputProblem, Inputs};
pub use lines::{LineColumn, Lines};
pub use trace::{Trace, split_names};
