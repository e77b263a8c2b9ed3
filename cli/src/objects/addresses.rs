//! The list from which a supervision is configured.

use std::io;

use flexplc_supervision::{Address, Point, Table};

use super::mistakes::kind_name;
use crate::output::Words;
use crate::output::spreadsheet::{Spreadsheet, as_text};

const COLUMNS: [&str; 11] = [
    "column-kind",
    "column-index",
    "column-variable",
    "column-type",
    "column-address",
    "column-register",
    "column-reference",
    "column-bit",
    "column-access",
    "column-unit",
    "column-description",
];

pub fn list(table: &Table, words: &Words) -> io::Result<String> {
    let mut list = Spreadsheet::new(words.language);
    list.add_row(COLUMNS.map(|key| words.say(key)))?;
    for point in table.points() {
        list.add_row(row(&point, words))?;
    }
    list.finish()
}

fn row(point: &Point<'_>, words: &Words) -> [String; COLUMNS.len()] {
    let Point { object, variable, address, .. } = point;
    [
        kind_name(object.kind, words),
        object.index.to_string(),
        variable.clone(),
        point.type_name().to_owned(),
        address.to_string(),
        address.register().to_string(),
        address.reference().to_string(),
        if let Address::Bit { bit, .. } = address { bit.to_string() } else { String::new() },
        if point.is_writable() { "RW" } else { "R" }.to_owned(),
        as_text(point.unit()),
        as_text(&object.description),
    ]
}
