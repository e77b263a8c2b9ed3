//! The tracks as a file for a spreadsheet.

use std::collections::BTreeSet;
use std::time::Duration;

use flexplc_engine::Milliseconds;

use super::Timeline;

impl Timeline {
    /// All that is recorded, with a row for each scan in which something changed.
    pub fn csv(&self) -> String {
        let tracks = Vec::from_iter(self.tracks.iter().filter(|track| track.ty().is_some()));
        let changes = tracks.iter().flat_map(|track| track.changes_from(Duration::ZERO));
        let times = BTreeSet::from_iter(changes.map(|(time, _)| time));
        let header = ["time_ms"].into_iter().chain(tracks.iter().map(|track| track.name()));
        let mut writer = csv::Writer::from_writer(Vec::new());
        // Memory takes whatever is written, and the rows are all as long.
        _ = writer.write_record(header.map(|name| harmless(name.to_owned())));
        for time in times {
            let values =
                tracks.iter().map(|it| it.at(time).map(|it| it.to_string()).unwrap_or_default());
            let time = Milliseconds(time.as_nanos() as i64).to_string();
            _ = writer.write_record([time].into_iter().chain(values).map(harmless));
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }
}

/// A field that begins like a formula, and is no plain number, gets a leading `'`.
fn harmless(field: String) -> String {
    let is_number = field.parse().is_ok_and(f64::is_finite);
    let is_formula = field.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula && !is_number { format!("'{field}") } else { field }
}
