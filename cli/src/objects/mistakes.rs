//! A table's mistakes, in words.

use flexplc_supervision::{Cause, Kind, Mistake, Row};

use crate::output::{Words, inert};
use crate::report;

/// More mean that the file is something else, or that a column has slipped.
const MOST_SHOWN: usize = 50;

pub fn report(mistakes: &[Mistake], words: &Words) {
    for Mistake { row, cause } in mistakes.iter().take(MOST_SHOWN) {
        report::say(format_args!("error: {}: {}", place(row, words), explain(cause, words)));
    }
    if mistakes.len() > MOST_SHOWN {
        let more = words.with("more-mistakes", [("count", (mistakes.len() - MOST_SHOWN).into())]);
        report::say(format_args!("error: {more}"));
    }
}

pub fn kind_name(kind: Kind, words: &Words) -> String {
    words.say(match kind {
        Kind::Actuator => "actuator",
        Kind::Measurement => "measurement",
        Kind::Regulator => "regulator",
        Kind::Chart => "chart",
        Kind::Bit => "bit",
        Kind::Word => "word",
        Kind::Real => "real",
        Kind::System => "system",
    })
}

fn place(Row { file, sheet, number }: &Row, words: &Words) -> String {
    let key = if sheet.is_some() { "row-of-sheet" } else { "row-of-file" };
    let sheet = inert(sheet.as_deref().unwrap_or_default());
    words.with(key, [("file", file.into()), ("sheet", sheet.into()), ("row", (*number).into())])
}

fn explain(cause: &Cause, words: &Words) -> String {
    let quoting = |key, text: &str| words.with(key, [("text", inert(text).into())]);
    match cause {
        Cause::NoHeading => words.say("no-heading"),
        Cause::RepeatedColumn(title) => quoting("repeated-column", title),
        Cause::NoKind => words.say("no-kind"),
        Cause::UnknownKind(text) => quoting("unknown-kind", text),
        Cause::NoIndex => words.say("no-index"),
        Cause::NotAnIndex(text) => quoting("not-an-index", text),
        Cause::IndexOutOfRange { kind, index } => words.with(
            "index-out-of-range",
            [
                ("kind", kind_name(*kind, words).into()),
                ("index", inert(index).into()),
                ("last", (kind.capacity() - 1).into()),
            ],
        ),
        Cause::IndexTaken { kind, index, first } => words.with(
            "index-taken",
            [
                ("kind", kind_name(*kind, words).into()),
                ("index", (*index).into()),
                ("first", place(first, words).into()),
            ],
        ),
        Cause::NoName => words.say("no-name"),
        Cause::NotAName(text) => quoting("not-a-name", text),
        Cause::ReservedName(name) => quoting("reserved-name", name),
        Cause::NameTaken { name, first } => words.with(
            "name-taken",
            [("text", inert(name).into()), ("first", place(first, words).into())],
        ),
        Cause::NotANumber(text) => quoting("not-a-number", text),
        Cause::AmbiguousNumber(text) => quoting("ambiguous-number", text),
        Cause::HalfAScale => words.say("half-a-scale"),
        Cause::EmptyScale => words.say("empty-scale"),
        Cause::LongUnit { unit, most } => {
            words.with("long-unit", [("text", inert(unit).into()), ("most", (*most).into())])
        }
    }
}
