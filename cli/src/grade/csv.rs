//! The marks, for a spreadsheet.

use std::io;

use super::results::Class;
use crate::output::Words;
use crate::output::spreadsheet::{Spreadsheet, as_text};

const COLUMNS: [&str; 7] = ["student", "id", "result", "points", "out-of", "percent", "claimed"];

pub(super) fn write(class: &Class, words: &Words) -> io::Result<String> {
    let mut table = Spreadsheet::new(words.language);
    let rules = class.rules.iter().map(|rule| as_text(&rule.id));
    let (first, last) =
        (COLUMNS.map(|it| words.say(it)), ["remarks", "file"].map(|it| words.say(it)));
    table.add_row(first.into_iter().chain(rules).chain(last))?;
    for row in &class.submissions {
        let first = [
            as_text(&row.student),
            row.id.clone().unwrap_or_default(),
            words.say(row.result()),
            row.points.to_string(),
            row.out_of.to_string(),
            words.decimal(100.0 * f64::from(row.points) / f64::from(row.out_of.max(1))),
            row.claimed.map(|score| score.points.to_string()).unwrap_or_default(),
        ];
        let rules = row.rules.iter().map(|rule| rule.points.to_string());
        let remarks = Vec::from_iter(row.remarks().map(|remark| &*remark.message)).join(" ");
        let last = [as_text(&remarks), as_text(&row.path)];
        table.add_row(first.into_iter().chain(rules).chain(last))?;
    }
    table.finish()
}
