//! Programs as drawings.

mod library;
mod probe;

pub use library::Library;
pub use probe::{Aspect, Probe};
