//! Traces: a CSV row of values after each scan.

use std::{io, time::Duration};

use flexplc_engine::{LookupError, Milliseconds, Plc, Program, Variable};

/// Splits `a,table[1,2],b` at the commas that are outside brackets.
pub fn split_names(list: &str) -> Vec<&str> {
    let mut depth = 0i32;
    let separates = |c| {
        depth += i32::from(c == '[') - i32::from(c == ']');
        c == ',' && depth <= 0
    };
    list.split(separates).map(str::trim).filter(|name| !name.is_empty()).collect()
}

/// Writes a trace of some variables.
pub struct Trace<W: io::Write> {
    writer: csv::Writer<W>,
    names: Vec<String>,
    watched: Vec<Variable>,
}

impl<W: io::Write> Trace<W> {
    pub fn new(program: &Program, names: &[&str], output: W) -> Result<Self, LookupError> {
        Ok(Self {
            watched: names.iter().map(|name| program.lookup(name)).collect::<Result<_, _>>()?,
            names: names.iter().map(|&name| name.to_owned()).collect(),
            writer: csv::Writer::from_writer(output),
        })
    }

    pub fn write_header(&mut self) -> io::Result<()> {
        self.write(["scan".to_owned(), "time_ms".to_owned()].into_iter().chain(self.names.clone()))
    }

    /// Writes the values that `plc` has after the scan `scan`, which ran at `time`.
    pub fn write_row(&mut self, scan: u64, time: Duration, plc: &Plc) -> io::Result<()> {
        let time = Milliseconds(i64::try_from(time.as_nanos()).unwrap_or(i64::MAX));
        let values =
            Vec::from_iter(self.watched.iter().map(|variable| plc.read(variable).to_string()));
        self.write([scan.to_string(), time.to_string()].into_iter().chain(values))
    }

    fn write(&mut self, fields: impl Iterator<Item = String>) -> io::Result<()> {
        self.writer.write_record(fields).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        })
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
