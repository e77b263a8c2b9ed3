//! The Web Worker that holds the compiler, the engine and the plant, so that the page never waits.
//!
//! [`Session`] is the whole of its behaviour, and runs natively too. `scope` and `socket` only tie
//! it to the browser's messages, clock and WebSocket.

mod bench;
mod bridge;
mod conversion;
mod desk;
mod examiner;
mod exchange;
mod faceplates;
mod feed;
mod live;
mod news;
mod pace;
mod prover;
mod questions;
mod runner;
#[cfg(target_arch = "wasm32")]
mod scope;
mod session;
mod sheet;
#[cfg(target_arch = "wasm32")]
mod socket;
mod status;
mod stopwatch;
mod timing;
mod verdict;
mod watch;

pub use bridge::{SocketEvent, SocketOrder};
pub use session::{Annex, Session};
