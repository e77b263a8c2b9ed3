//! Stored work: what old versions wrote stays readable, and nothing is lost when storing fails.
#![cfg(test)]
#![cfg(not(target_arch = "wasm32"))]

mod browser;
mod formats;
mod marks;
mod mishaps;
