//! Parsing and editing, from outside.

#![cfg(test)]

mod spelling;
mod trees;
mod variables;
