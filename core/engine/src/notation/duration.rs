//! Durations such as `1m30s` and `16.6667ms`.

use std::fmt;

use super::{
    DAY, HOUR, MILLISECOND, MINUTE, SECOND,
    number::{parse_scaled, strip_sign},
};

const UNITS: [(&str, i64); 7] = [
    ("d", DAY),
    ("h", HOUR),
    ("m", MINUTE),
    ("s", SECOND),
    ("ms", MILLISECOND),
    ("us", 1000),
    ("ns", 1),
];

/// Reads a duration without its prefix, in nanoseconds. Units go from larger to smaller.
pub fn parse_duration(text: &str) -> Option<i64> {
    let (negative, mut rest) = strip_sign(text);
    let mut smaller_units = UNITS.iter();
    let mut total = 0i128;
    loop {
        let (number, tail) = rest.split_at(rest.find(|c: char| c.is_ascii_alphabetic())?);
        let letters = tail.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(tail.len());
        let (unit, tail) = tail.split_at(letters);
        let &(_, size) = smaller_units.find(|(name, _)| name.eq_ignore_ascii_case(unit))?;
        total = total.checked_add(parse_scaled(number, size)?)?;
        rest = tail;
        if rest.is_empty() {
            return i64::try_from(if negative { -total } else { total }).ok();
        }
    }
}

pub(super) fn write(f: &mut fmt::Formatter<'_>, nanoseconds: i64) -> fmt::Result {
    f.write_str(match nanoseconds {
        ..0 => "T#-",
        0 => "T#0ms",
        1.. => "T#",
    })?;
    let mut rest = nanoseconds.unsigned_abs();
    for (name, size) in UNITS {
        let size = size.unsigned_abs();
        if rest >= size {
            write!(f, "{}{name}", rest / size)?;
            rest %= size;
        }
    }
    Ok(())
}
