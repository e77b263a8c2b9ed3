//! Edits of the variables that a POU declares.
