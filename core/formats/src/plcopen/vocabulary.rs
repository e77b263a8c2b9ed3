//! The words of the schema that stand for keywords of ours, for both directions.

use flexplc_syntax::SyntaxKind;

use crate::diagram::{Edge, Storage};

pub const POU_TYPES: [(&str, SyntaxKind); 3] = [
    ("program", SyntaxKind::Program),
    ("functionBlock", SyntaxKind::FunctionBlock),
    ("function", SyntaxKind::Function),
];

pub const SECTIONS: [(&str, SyntaxKind); 9] = [
    ("localVars", SyntaxKind::Var),
    ("tempVars", SyntaxKind::VarTemp),
    ("inputVars", SyntaxKind::VarInput),
    ("outputVars", SyntaxKind::VarOutput),
    ("inOutVars", SyntaxKind::VarInOut),
    ("externalVars", SyntaxKind::VarExternal),
    ("globalVars", SyntaxKind::VarGlobal),
    ("accessVars", SyntaxKind::VarAccess),
    ("configVars", SyntaxKind::VarConfig),
];

/// The attributes of a list of variables.
pub const QUALIFIERS: [(&str, SyntaxKind); 4] = [
    ("constant", SyntaxKind::Constant),
    ("retain", SyntaxKind::Retain),
    ("nonretain", SyntaxKind::NonRetain),
    ("persistent", SyntaxKind::Persistent),
];

pub const DIRECTIONS: [(&str, SyntaxKind); 2] =
    [("readOnly", SyntaxKind::ReadOnly), ("readWrite", SyntaxKind::ReadWrite)];

pub const EDGES: [(&str, Edge); 2] = [("rising", Edge::Rising), ("falling", Edge::Falling)];

pub const STORAGES: [(&str, Storage); 2] = [("set", Storage::Set), ("reset", Storage::Reset)];

/// The types that have an element of their own name.
pub const ELEMENTARY: [&str; 19] = [
    "BOOL", "BYTE", "WORD", "DWORD", "LWORD", "SINT", "INT", "DINT", "LINT", "USINT", "UINT",
    "UDINT", "ULINT", "REAL", "LREAL", "TIME", "DATE", "DT", "TOD",
];

pub fn meaning<T: Copy>(table: &[(&str, T)], word: &str) -> Option<T> {
    table.iter().find(|(known, _)| known.eq_ignore_ascii_case(word)).map(|&(_, meaning)| meaning)
}

pub fn word<T: PartialEq>(table: &[(&'static str, T)], meaning: &T) -> Option<&'static str> {
    table.iter().find(|(_, known)| known == meaning).map(|&(word, _)| word)
}
