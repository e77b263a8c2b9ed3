//! The files that FlexPLC reads and writes.

#![cfg(test)]

mod conversion;
mod inputs;
mod limits;
mod plcopen;
