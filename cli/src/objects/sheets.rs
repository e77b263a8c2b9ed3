//! From a file to its cells. Its content decides how it is read, whatever its name.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use flexplc_supervision::Sheet;
use unicode_normalization::UnicodeNormalization;

use super::workbook;
use crate::output::Words;

const LARGEST_FILE: u64 = 16 << 20;
/// That are not empty, in one file. The memory map has room for far fewer objects.
pub(super) const MOST_ROWS: usize = 50_000;
/// Cells further right are not read. No table of objects is nearly so wide.
pub(super) const MOST_COLUMNS: usize = 256;
/// In bytes. It bounds what is kept, since a cell takes far more room than its text.
pub(super) const MOST_KEPT: usize = 64 << 20;
const SEPARATORS: [u8; 4] = *b";,\t|";
const ZIP: &[u8] = b"PK\x03\x04";
/// An `.xls` file starts so, and so does any workbook that has a password.
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";

/// A number, and the cells.
type Row = (usize, Vec<String>);

/// The error is the cause, in words.
pub fn read(path: &Path, words: &Words) -> Result<Vec<Sheet>, String> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|it| it.take(LARGEST_FILE + 1).read_to_end(&mut bytes));
    if read.map_err(|error| error.to_string())? as u64 > LARGEST_FILE {
        return Err(words.say("too-large"));
    }
    parse(&path.display().to_string(), &bytes, words)
}

pub fn parse(file: &str, bytes: &[u8], words: &Words) -> Result<Vec<Sheet>, String> {
    let mut sheets = if bytes.starts_with(ZIP) {
        workbook::read(file, bytes, words)?
    } else if bytes.starts_with(COMPOUND_FILE) {
        return Err(words.say("old-workbook"));
    } else {
        let text = flexplc_formats::decode(bytes).map_err(|error| error.to_string())?;
        vec![separated(file, &text, words)?]
    };
    // Some systems write an accent apart from its letter.
    for (_, cells) in sheets.iter_mut().flat_map(|sheet| &mut sheet.rows) {
        cells.iter_mut().for_each(|cell| *cell = cell.nfc().collect());
    }
    Ok(sheets)
}

/// The separator is the one with which the file has a heading.
fn separated(file: &str, text: &str, words: &Words) -> Result<Sheet, String> {
    // This line tells Excel the separator, and is not one of its rows.
    let text = text
        .split_once('\n')
        .filter(|(first, _)| first.starts_with("sep="))
        .map_or(text, |it| it.1);
    for separator in SEPARATORS {
        let (rows, open_quote) = rows(text, separator).ok_or_else(|| words.say("too-large"))?;
        let decimal_mark = match separator {
            b';' => Some(','),
            b',' => Some('.'),
            _ => None,
        };
        let sheet = Sheet { file: file.to_owned(), name: None, decimal_mark, rows };
        match open_quote {
            _ if !sheet.has_heading() => {}
            Some(row) => return Err(words.with("open-quote", [("row", row.into())])),
            None => return Ok(sheet),
        }
    }
    Ok(Sheet { file: file.to_owned(), ..Sheet::default() })
}

/// Also gives the first row in which a stray quote swallows those below. Nothing if there
/// are too many.
fn rows(text: &str, separator: u8) -> Option<(Vec<Row>, Option<usize>)> {
    let mut builder = csv::ReaderBuilder::new();
    let mut reader =
        builder.has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let (mut rows, mut open_quote, mut kept) = (Vec::new(), None, 0);
    let (mut record, mut number, mut start) = (csv::StringRecord::new(), 0, 0);
    // Valid text in memory, with rows of any length, gives no errors.
    while reader.read_record(&mut record).unwrap_or(false) {
        let end = reader.position().byte() as usize;
        let written = text.get(start..end).unwrap_or_default();
        // The reader passes over empty lines, but a spreadsheet counts them.
        number += 1 + written.bytes().take_while(|&it| it == b'\n').count();
        start = end;
        // A spreadsheet may save a million empty rows, which under another separator are one cell.
        if written.bytes().all(|it| it.is_ascii_whitespace() || SEPARATORS.contains(&it)) {
            continue;
        }
        let cells = Vec::from_iter(record.iter().take(MOST_COLUMNS).map(str::to_owned));
        let is_quoted =
            |cell: &str| written.contains(&format!("\"{}\"", cell.replace('"', "\"\"")));
        if cells.iter().any(|cell| cell.trim_end().contains('\n') && !is_quoted(cell)) {
            open_quote.get_or_insert(number);
        }
        kept += size_of_val(cells.as_slice());
        rows.push((number, cells));
        if rows.len() > MOST_ROWS || kept > MOST_KEPT {
            return None;
        }
    }
    Some((rows, open_quote))
}
