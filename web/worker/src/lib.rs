//! The Web Worker that holds the compiler, the engine and the plant, so that the page never waits.
//!
//! [`Session`] is the whole of its behaviour, and runs natively too. `scope` only ties it to the
//! browser's messages and clock.

mod bench;
mod exchange;
mod pace;
mod questions;
#[cfg(target_arch = "wasm32")]
mod scope;
mod session;
mod sheet;
mod verdict;
mod watch;

pub use session::Session;
