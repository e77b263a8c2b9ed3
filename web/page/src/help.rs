//! The topics of the help.
