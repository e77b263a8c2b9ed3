//! Whole and real numbers.

use std::str::FromStr;

use crate::{Cell, Elementary};

/// Far more digits than a real can tell apart.
const LONGEST_REAL: usize = 128;

/// Splits off a leading sign, and says whether it was a minus.
pub(super) fn strip_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Reads digits in `radix`, which underscores may separate.
pub(super) fn parse_digits(text: &str, radix: u32) -> Option<i128> {
    let mut digits = text.chars().filter(|&c| c != '_').peekable();
    digits.peek()?;
    digits.try_fold(0i128, |number, digit| {
        number.checked_mul(radix.into())?.checked_add(digit.to_digit(radix)?.into())
    })
}

/// Reads `12.5` as a count of `unit`, exactly, rounding to the nearest whole.
pub(super) fn parse_scaled(text: &str, unit: i64) -> Option<i128> {
    /// Later digits weigh less than a millionth of a nanosecond, even in days.
    const PLACES: usize = 20;
    let (whole, fraction) = text.split_once('.').unwrap_or((text, "0"));
    let (mut numerator, mut denominator) = (0i128, 1i128);
    for (place, digit) in fraction.chars().filter(|&c| c != '_').enumerate() {
        let digit = i128::from(digit.to_digit(10)?);
        if place < PLACES {
            (numerator, denominator) = (numerator * 10 + digit, denominator * 10);
        }
    }
    let part = (numerator * i128::from(unit) + denominator / 2) / denominator;
    parse_digits(whole, 10)?.checked_mul(unit.into())?.checked_add(part)
}

/// Reads `-12`, `1_000`, `2#1010`, `8#17` or `16#FF`.
pub fn parse_whole(text: &str) -> Option<i128> {
    let (negative, text) = strip_sign(text);
    let magnitude = match text.split_once('#') {
        None => parse_digits(text, 10),
        Some(("2", digits)) => parse_digits(digits, 2),
        Some(("8", digits)) => parse_digits(digits, 8),
        Some(("10", digits)) => parse_digits(digits, 10),
        Some(("16", digits)) => parse_digits(digits, 16),
        Some(_) => None,
    }?;
    Some(if negative { -magnitude } else { magnitude })
}

/// Reads `1.5`, `-2e3` or `1_000.0`, if it is finite.
pub fn parse_real(text: &str) -> Option<f64> {
    parse_float(text).filter(|number: &f64| number.is_finite())
}

/// Reads a real straight into `ty`, so that it is rounded only once.
pub(super) fn parse_as(ty: Elementary, text: &str) -> Option<Cell> {
    match ty {
        Elementary::Real => {
            parse_float::<f32>(text).filter(|n| n.is_finite()).map(|n| n.to_bits().into())
        }
        _ => parse_real(text).map(f64::to_bits),
    }
}

fn parse_float<T: FromStr>(text: &str) -> Option<T> {
    let mut buffer = [0; LONGEST_REAL];
    let mut length = 0;
    for byte in text.bytes().filter(|&byte| byte != b'_') {
        *buffer.get_mut(length)? = byte;
        length += 1;
    }
    str::from_utf8(&buffer[..length]).ok()?.parse().ok()
}
