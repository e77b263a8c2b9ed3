//! What must hold of each reader, whatever bytes it is given. Each module's `check` panics where
//! that fails. The fuzzers call them, and the tests replay the inputs in `findings/`.

pub mod bridge;
pub mod course;
pub mod devices;
mod messages;
pub mod page;
mod parts;
pub mod plcopen;
pub mod project;
pub mod run;
pub mod source;
mod sources;
pub mod tables;

#[cfg(test)]
mod findings;
