//! Dates and times of day. A date counts nanoseconds from the start of 1970.

use std::fmt;

use chrono::{DateTime, Datelike, NaiveDate, NaiveTime};

use super::{
    DAY, HOUR, MINUTE, SECOND,
    number::{parse_digits, parse_scaled},
    write_fraction,
};
use crate::Elementary;

fn field<T: TryFrom<i128>>(text: Option<&str>) -> Option<T> {
    parse_digits(text?, 10)?.try_into().ok()
}

/// Reads `2026-12-31`, between the years 1678 and 2261.
pub fn parse_date(text: &str) -> Option<i64> {
    let mut parts = text.splitn(3, '-');
    let date =
        NaiveDate::from_ymd_opt(field(parts.next())?, field(parts.next())?, field(parts.next())?)?;
    date.and_time(NaiveTime::MIN).and_utc().timestamp_nanos_opt()
}

/// Reads `23:59`, `23:59:30` or `23:59:30.25`.
pub fn parse_time_of_day(text: &str) -> Option<i64> {
    let mut parts = text.splitn(3, ':');
    let hours = field::<i64>(parts.next()).filter(|&hours| hours < 24)?;
    let minutes = field::<i64>(parts.next()).filter(|&minutes| minutes < 60)?;
    let seconds = i64::try_from(parse_scaled(parts.next().unwrap_or("0"), SECOND)?).ok()?;
    (seconds < MINUTE).then(|| hours * HOUR + minutes * MINUTE + seconds)
}

/// Reads `2026-12-31-23:59:30`.
pub fn parse_date_and_time(text: &str) -> Option<i64> {
    let (date, time) = text.rsplit_once('-')?;
    parse_date(date)?.checked_add(parse_time_of_day(time)?)
}

pub(super) fn write(f: &mut fmt::Formatter<'_>, ty: Elementary, nanoseconds: i64) -> fmt::Result {
    let write_date = |f: &mut fmt::Formatter<'_>, prefix| {
        let date = DateTime::from_timestamp_nanos(nanoseconds).date_naive();
        write!(f, "{prefix}#{:04}-{:02}-{:02}", date.year(), date.month(), date.day())
    };
    match ty {
        Elementary::Date => return write_date(f, "D"),
        Elementary::TimeOfDay => f.write_str("TOD#")?,
        _ => {
            write_date(f, "DT")?;
            f.write_str("-")?;
        }
    }
    let time = nanoseconds.rem_euclid(DAY);
    write!(f, "{:02}:{:02}:{:02}", time / HOUR, time % HOUR / MINUTE, time % MINUTE / SECOND)?;
    write_fraction(f, (time % SECOND).unsigned_abs(), SECOND.unsigned_abs())
}
