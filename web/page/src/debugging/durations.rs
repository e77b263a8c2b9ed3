//! Lengths of time, for people.

use flexplc_messages::Language;

use crate::wording;

fn with_unit(language: Language, number: f64, decimals: usize, unit: &str) -> String {
    let digits = format!("{number:.decimals$}");
    let digits =
        if decimals > 0 { digits.trim_end_matches('0').trim_end_matches('.') } else { &digits };
    format!("{}\u{a0}{unit}", wording::decimal(language, digits))
}

/// To the microsecond.
pub fn exact(language: Language, seconds: f64) -> String {
    match seconds.abs() {
        ..1.0 if seconds != 0.0 => with_unit(language, seconds * 1e3, 3, "ms"),
        _ => with_unit(language, seconds, 6, "s"),
    }
}

/// To two or three figures.
pub fn rough(language: Language, seconds: f64) -> String {
    let (number, unit) =
        if seconds < 0.095e-3 { (seconds * 1e6, "µs") } else { (seconds * 1e3, "ms") };
    with_unit(language, number, usize::from(number < 10.0), unit)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_take_the_unit_and_the_decimal_mark_that_suit_them() {
        let all = [0.0, 0.01, 0.0005, 120.0, 1.25].map(|time| exact(Language::French, time));
        assert_eq!(all.join("|").replace('\u{a0}', " "), "0 s|10 ms|0,5 ms|120 s|1,25 s");
        let all = [3.21e-6, 40e-6, 0.0999e-3, 0.02].map(|time| rough(Language::English, time));
        assert_eq!(all.join("|").replace('\u{a0}', " "), "3.2 µs|40 µs|0.1 ms|20 ms");
    }
}
