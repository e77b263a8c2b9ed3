//! The loaded program's own variables.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Variables {
    pub list: Vec<Variable>,
    /// The program has more than are listed.
    pub is_partial: bool,
    /// The flags of the steps, by name.
    pub steps: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Variable {
    pub name: String,
    pub ty: String,
    pub is_bool: bool,
    /// Set if it is an input or an output.
    pub terminal: Option<Terminal>,
    /// Set if it is a number.
    pub scale: Option<Scale>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Terminal {
    pub address: String,
    pub is_input: bool,
}

/// The travel of a slider.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scale {
    pub low: f64,
    pub high: f64,
    pub step: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sample {
    pub value: String,
    pub is_forced: bool,
}

/// Values are written as in a program: `1`, `TRUE`, `2.5`, `T#3s`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Change {
    Write(String),
    Force(String),
    Release,
}
