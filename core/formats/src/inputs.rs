//! Input files: a CSV that says which values to write before which scan.

use csv::StringRecord;
use flexplc_engine::{
    Elementary, Family, LookupError, Plc, Program, Value, Variable, WriteError, ir::Type,
};

use crate::abridged;

/// The last line that may be the header. Those before it are a title or notes.
const LATEST_HEADER: u64 = 10_000;
/// In characters, of a field that an error quotes.
const LONGEST_QUOTE: usize = 240;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {problem}")]
pub struct InputError {
    pub line: u64,
    pub column: usize,
    pub problem: InputProblem,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum InputProblem {
    #[error("there is no header; it reads `scan`, then the name of each variable")]
    NoHeader,
    #[error(transparent)]
    Name(#[from] LookupError),
    #[error("`{0}` already has a column")]
    RepeatedName(String),
    #[error("`{0}` is not the number of a scan")]
    Scan(String),
    #[error("`{0}` stands under no name; a decimal comma needs quotes, or `;` between the fields")]
    Nameless(String),
    #[error("a quote is opened here and never closed")]
    OpenQuote,
    #[error(
        "`{0}` could be a decimal or a grouped number; write it with a point, or with no separator"
    )]
    Ambiguous(String),
    #[error(transparent)]
    Value(#[from] WriteError),
}

/// The values of an input file. Each is written before its scan and every later one, until
/// another row changes it. An empty field changes nothing, except that it empties a string.
#[derive(Clone, Debug, Default)]
pub struct Inputs {
    columns: Vec<Column>,
    /// The changes still to come, last first: the scan, the column and the value.
    changes: Vec<(u64, usize, Value)>,
}

#[derive(Clone, Debug)]
struct Column {
    variable: Variable,
    value: Option<Value>,
}

impl Inputs {
    /// Reads a file as a spreadsheet saves it, in English or in French.
    pub fn parse(text: &str, program: &Program) -> Result<Self, InputError> {
        let at = |line, position: usize| {
            move |problem| InputError { line, column: position + 1, problem }
        };
        let (delimiter, mut rows, first) =
            find_table(text).ok_or(at(1, 0)(InputProblem::NoHeader))?;
        let (header_line, header) = (rows.line, rows.fields.clone());
        let mut inputs = Self::default();
        // The column of each field. A trace's own `time_ms` has none, so a trace can be an input.
        let mut places = vec![None; header.len()];
        for (position, name) in header.iter().map(str::trim).enumerate() {
            if position != first && !name.is_empty() && !name.eq_ignore_ascii_case("time_ms") {
                places[position] =
                    Some(inputs.add_column(name, program).map_err(at(header_line, position))?);
            }
        }
        while rows.advance() {
            let Rows { line, fields, .. } = &rows;
            let written = fields.get(first).map_or("", str::trim);
            let scan = whole(written)
                .parse()
                .map_err(|_| at(*line, first)(InputProblem::Scan(quoted(written))))?;
            for (position, field) in
                fields.iter().enumerate().filter(|&(position, _)| position != first)
            {
                let is_named = header.get(position).is_some_and(|name| !name.trim().is_empty());
                match places.get(position).copied().flatten() {
                    Some(column) => {
                        let value = inputs.columns[column]
                            .read(field, delimiter)
                            .map_err(at(*line, position))?;
                        inputs.changes.extend(value.map(|value| (scan, column, value)));
                    }
                    None if is_named || field.trim().is_empty() => {}
                    None => return Err(at(*line, position)(InputProblem::Nameless(quoted(field)))),
                }
            }
        }
        if rows.line != header_line && has_open_quote(text, &rows.fields) {
            return Err(at(rows.line, rows.fields.len() - 1)(InputProblem::OpenQuote));
        }
        inputs.changes.sort_by_key(|(scan, ..)| *scan);
        inputs.changes.reverse();
        Ok(inputs)
    }

    fn add_column(&mut self, name: &str, program: &Program) -> Result<usize, InputProblem> {
        let variable = program.lookup(name).map_err(|error| match error {
            LookupError::Unknown(name) => LookupError::Unknown(quoted(&name)),
            other => other,
        })?;
        if variable.is_read_only() {
            return Err(WriteError::ReadOnly.into());
        }
        if self.columns.iter().any(|column| column.variable == variable) {
            return Err(InputProblem::RepeatedName(name.to_owned()));
        }
        self.columns.push(Column { variable, value: None });
        Ok(self.columns.len() - 1)
    }

    /// The scan of the last row that is still to come.
    pub fn last_scan(&self) -> Option<u64> {
        self.changes.first().map(|(scan, ..)| *scan)
    }

    /// The variables that have a value by `scan`, with those values. Scans must not go back.
    pub fn at(&mut self, scan: u64) -> impl Iterator<Item = (&Variable, &Value)> {
        while let Some((_, column, value)) = self.changes.pop_if(|(due, ..)| *due <= scan) {
            self.columns[column].value = Some(value);
        }
        self.columns.iter().filter_map(|column| Some((&column.variable, column.value.as_ref()?)))
    }

    /// Writes the values for the next scan of `plc`, which runs the program they were read for.
    pub fn write_to(&mut self, plc: &mut Plc) -> Result<(), WriteError> {
        self.at(plc.scans()).try_for_each(|(variable, value)| plc.write(variable, value))
    }
}

/// The delimiter, the rows with the header as their current one, and the position of `scan` in it.
fn find_table(text: &str) -> Option<(u8, Rows<'_>, usize)> {
    let tables = [b',', b';', b'\t', b'|'].into_iter().filter_map(|delimiter| {
        let mut rows = Rows::new(text, delimiter);
        let is_scan = |field: &str| field.trim().eq_ignore_ascii_case("scan");
        while rows.advance() && rows.line <= LATEST_HEADER {
            if let Some(first) = rows.fields.iter().position(is_scan) {
                return Some((delimiter, rows, first));
            }
        }
        None
    });
    tables.rev().max_by_key(|(_, rows, _)| rows.fields.len())
}

/// The rows that are not blank, one at a time: as strings, all would take many times their file.
struct Rows<'a> {
    text: &'a str,
    reader: csv::Reader<&'a [u8]>,
    line: u64,
    fields: StringRecord,
    next: StringRecord,
}

impl<'a> Rows<'a> {
    fn new(text: &'a str, delimiter: u8) -> Self {
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter)
            .from_reader(text.as_bytes());
        Self { text, reader, line: 1, fields: StringRecord::new(), next: StringRecord::new() }
    }

    /// Goes to the next row, or else stays on the last.
    fn advance(&mut self) -> bool {
        // The reader is flexible and its input is a `str`, so no record is an error.
        while self.reader.read_record(&mut self.next).unwrap_or(false) {
            if let Some(position) = self.next.position()
                && !self.next.as_slice().trim().is_empty()
            {
                // A record's position is that of the empty lines before it.
                let rest = &self.text.as_bytes()[position.byte() as usize..];
                let skipped = rest.iter().take_while(|&&byte| byte == b'\n').count();
                self.line = position.line() + skipped as u64;
                std::mem::swap(&mut self.fields, &mut self.next);
                return true;
            }
        }
        false
    }
}

fn quoted(field: &str) -> String {
    abridged(field, LONGEST_QUOTE).into_owned()
}

/// An open quote takes the rest of the file into the last field.
fn has_open_quote(text: &str, last_row: &StringRecord) -> bool {
    last_row
        .iter()
        .next_back()
        .is_some_and(|field| field.ends_with('\n') && text.ends_with(&format!("\"{field}")))
}

/// A number without the spaces that group its digits, or the `.0` that a spreadsheet adds.
fn whole(field: &str) -> String {
    let digits: String = field.chars().filter(|c| !c.is_whitespace()).collect();
    match digits.split_once(['.', ',']) {
        Some((whole, zeros)) if zeros.len() != 3 && zeros.bytes().all(|digit| digit == b'0') => {
            whole.to_owned()
        }
        _ => digits,
    }
}

/// A number with a decimal point. Where both marks are used, the first groups the digits.
fn decimal(field: &str) -> String {
    let grouping = field
        .chars()
        .find(|c| matches!(c, '.' | ','))
        .filter(|_| field.contains('.') && field.contains(','));
    field.replace(|c: char| c.is_whitespace() || Some(c) == grouping, "").replace(',', ".")
}

impl Column {
    fn read(&self, field: &str, delimiter: u8) -> Result<Option<Value>, InputProblem> {
        let ty = self.variable.ty();
        let written = field.trim().replace('−', "-");
        let text = match ty.scalar().map(Elementary::family) {
            None => field.to_owned(),
            Some(_) if written.is_empty() => return Ok(None),
            Some(_) if matches!(ty, Type::Enumeration(_)) => written,
            Some(Family::Bool) if written.eq_ignore_ascii_case("VRAI") => "TRUE".to_owned(),
            Some(Family::Bool) if written.eq_ignore_ascii_case("FAUX") => "FALSE".to_owned(),
            Some(Family::Bool | Family::Signed | Family::Unsigned | Family::Bits) => {
                whole(&written)
            }
            Some(Family::Real | Family::Duration)
                if delimiter == b',' && could_be_grouped(&written) =>
            {
                return Err(InputProblem::Ambiguous(written));
            }
            Some(Family::Real | Family::Duration) => decimal(&written),
            Some(Family::Calendar) => written.replace(' ', "-"),
        };
        let misfit = |_| WriteError::DoesNotFit { value: quoted(field.trim()), ty: ty.to_string() };
        Ok(Some(Value::parse(ty, &text).map_err(misfit)?))
    }
}

/// Whether this is like `1,250`, which an English spreadsheet writes for 1250.
fn could_be_grouped(number: &str) -> bool {
    let parts = number.trim_start_matches('-').split_once(',');
    parts
        .is_some_and(|(head, tail)| (1..=3).contains(&head.len()) && head != "0" && tail.len() == 3)
}
