//! The debugger's plain logic.

pub mod durations;
pub mod inline;
pub mod stops;
pub mod zoom;
