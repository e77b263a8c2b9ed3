//! The cells of an xlsx workbook.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, Xlsx, XlsxError};
use flexplc_supervision::Sheet;
use zip::ZipArchive;

use super::sheets::{MOST_COLUMNS, MOST_KEPT, MOST_ROWS};
use crate::output::{Words, inert};

const LARGEST_UNPACKED: u64 = 64 << 20;
const MOST_SHEETS: usize = 256;
/// Empty ones too. Sheets may share their XML, so its size does not bound them.
const MOST_CELLS: usize = 2_000_000;

pub fn read(file: &str, bytes: &[u8], words: &Words) -> Result<Vec<Sheet>, String> {
    let damaged = |cause: String| words.with("not-a-workbook", [("cause", inert(&cause).into())]);
    if !fits(bytes).map_err(|error| damaged(error.to_string()))? {
        return Err(words.say("too-large"));
    }
    sheets(file, bytes)
        .map_err(|error| damaged(error.to_string()))?
        .ok_or_else(|| words.say("too-large"))
}

/// The sizes that an archive declares need not be true, so it is unpacked to find out.
fn fits(bytes: &[u8]) -> io::Result<bool> {
    let (mut archive, mut room) = (ZipArchive::new(Cursor::new(bytes))?, LARGEST_UNPACKED);
    for index in 0..archive.len() {
        room -= io::copy(&mut archive.by_index(index)?.take(room), &mut io::sink())?;
    }
    Ok(room > 0)
}

/// Nothing if they hold too much. Cells are taken one by one, as a whole range would need room for
/// every empty cell up to the last that is used.
fn sheets(file: &str, bytes: &[u8]) -> Result<Option<Vec<Sheet>>, XlsxError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes))?;
    let (mut sheets, mut kept, mut cell_count, mut row_count) = (Vec::new(), 0, 0, 0);
    let mut listed = workbook.sheets_metadata().to_vec();
    listed.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    if listed.len() > MOST_SHEETS {
        return Ok(None);
    }
    for calamine::Sheet { name, .. } in listed {
        let mut rows = BTreeMap::<usize, Vec<String>>::new();
        let mut cells = workbook.worksheet_cells_reader(&name)?;
        while let Some(cell) = cells.next_cell()? {
            cell_count += 1;
            if cell_count > MOST_CELLS || row_count + rows.len() > MOST_ROWS {
                return Ok(None);
            }
            let (row, column) = cell.get_position();
            let (text, column) = (text(cell.get_value()), column as usize);
            if text.is_empty() || column >= MOST_COLUMNS {
                continue;
            }
            let row = rows.entry(row as usize + 1).or_default();
            let added = (column + 1).saturating_sub(row.len());
            kept += text.len() + added * size_of::<String>();
            if kept > MOST_KEPT {
                return Ok(None);
            }
            row.resize(row.len() + added, String::new());
            row[column] = text;
        }
        row_count += rows.len();
        let rows = rows.into_iter().collect();
        sheets.push(Sheet { file: file.to_owned(), name: Some(name), decimal_mark: None, rows });
    }
    Ok(Some(sheets))
}

fn text(value: &DataRef<'_>) -> String {
    match value {
        DataRef::Empty => String::new(),
        // What was typed as `1/2` must not pass for the number of a day.
        DataRef::DateTime(_) => "#DATE".to_owned(),
        // Unlike the text `1.250`, a true number is in no doubt, and so must not look like it.
        DataRef::Float(number) if number.fract() != 0.0 => format!("{number}000"),
        other => calamine::Data::from(other.clone()).to_string(),
    }
}
