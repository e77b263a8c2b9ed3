//! The debugger's plain logic.
