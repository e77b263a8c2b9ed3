//! Values as text: the digits of literals, of `X_TO_STRING` and of input files.
//!
//! Nothing here allocates, because string conversions call it during a scan.

mod calendar;
mod duration;
mod number;

use std::fmt;

pub use calendar::{parse_date, parse_date_and_time, parse_time_of_day};
pub use duration::parse_duration;
pub use number::{parse_real, parse_whole};

use crate::{Cell, Elementary, Family};

/// Times are counted in nanoseconds.
pub const MILLISECOND: i64 = 1_000_000;
pub const SECOND: i64 = 1000 * MILLISECOND;
pub const MINUTE: i64 = 60 * SECOND;
pub const HOUR: i64 = 60 * MINUTE;
pub const DAY: i64 = 24 * HOUR;

/// The type that the part of a literal before `#` stands for.
pub fn prefix_type(prefix: &str) -> Option<Elementary> {
    let is = |short: &str| short.eq_ignore_ascii_case(prefix);
    match () {
        () if is("T") || is("LT") => Some(Elementary::Time),
        () if is("D") || is("LD") => Some(Elementary::Date),
        () => Elementary::from_name(prefix),
    }
}

/// Reads a literal of type `ty`, with or without its prefix. It must fit the type.
pub fn parse(ty: Elementary, text: &str) -> Option<Cell> {
    let text = match text.split_once('#') {
        Some((prefix, rest)) if prefix_type(prefix) == Some(ty) => rest,
        _ => text,
    };
    let nanoseconds = match ty {
        Elementary::Bool if text.eq_ignore_ascii_case("TRUE") => return Some(1),
        Elementary::Bool if text.eq_ignore_ascii_case("FALSE") => return Some(0),
        Elementary::Real | Elementary::LReal => return number::parse_as(ty, text),
        Elementary::Time => parse_duration(text),
        Elementary::Date => parse_date(text),
        Elementary::TimeOfDay => parse_time_of_day(text),
        Elementary::DateAndTime => parse_date_and_time(text),
        _ => return parse_whole(text).filter(|n| ty.range().contains(n)).map(|n| n as Cell),
    };
    nanoseconds.map(|count| count as Cell)
}

/// Displays a cell as a literal that [`parse`] reads back.
#[derive(Clone, Copy)]
pub struct Literal(pub Elementary, pub Cell);

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(ty, cell) = *self;
        match ty.family() {
            Family::Bool => f.write_str(if cell == 0 { "FALSE" } else { "TRUE" }),
            Family::Signed | Family::Unsigned | Family::Bits => ty.whole(cell).fmt(f),
            Family::Real if ty == Elementary::Real => write!(f, "{:?}", ty.real(cell) as f32),
            Family::Real => write!(f, "{:?}", ty.real(cell)),
            Family::Duration => duration::write(f, cell as i64),
            Family::Calendar => calendar::write(f, ty, cell as i64),
        }
    }
}

/// Writes `part / unit` after a point and without trailing zeros, or nothing if it is zero.
pub(crate) fn write_fraction(f: &mut fmt::Formatter<'_>, mut part: u64, unit: u64) -> fmt::Result {
    if part != 0 {
        f.write_str(".")?;
    }
    while part != 0 {
        part *= 10;
        write!(f, "{}", part / unit)?;
        part %= unit;
    }
    Ok(())
}
