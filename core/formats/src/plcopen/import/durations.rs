//! The ways in which tools write an interval.

use flexplc_engine::{Elementary, Value};

/// The literal for `PT0.02S` (XML Schema), `00:00:00.02` (TC6 1.0) or `20ms`. None for anything
/// else, which may be a literal already or the name of a constant.
pub(super) fn literal(text: &str) -> Option<String> {
    let parts = if let Some(period) = text.strip_prefix('P') {
        let (days, time) = period.split_once('T').unwrap_or((period, ""));
        // Months have no fixed length, and would be read as minutes.
        (days.is_empty() || days.ends_with('D') && !days.contains('M'))
            .then(|| [days, time].concat())?
    } else if let [hours, minutes, seconds] = Vec::from_iter(text.split(':'))[..] {
        format!("{hours}h{minutes}m{seconds}s")
    } else {
        text.ends_with(char::is_alphabetic).then(|| text.to_owned())?
    };
    if !parts.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let Value::Time(nanoseconds) =
        Value::parse(&Elementary::Time.into(), &format!("T#{parts}")).ok()?
    else {
        return None;
    };
    let units = [("s", 1_000_000_000), ("ms", 1_000_000), ("us", 1_000), ("ns", 1)];
    let (unit, size) = units.into_iter().find(|(_, size)| nanoseconds % size == 0)?;
    Some(format!("T#{}{unit}", nanoseconds / size))
}

#[cfg(test)]
mod tests {
    use super::literal;

    #[test]
    fn every_spelling_gives_the_literal() {
        for text in ["PT0.02S", "P0DT0H0M0.020S", "00:00:00.020000", "20ms"] {
            assert_eq!(literal(text).as_deref(), Some("T#20ms"), "{text}");
        }
        assert_eq!(literal("PT1M30S").as_deref(), Some("T#90s"));
    }

    #[test]
    fn literals_names_and_months_are_left_alone() {
        for text in ["T#20ms", "PERIOD", "PT", "P1M", "20"] {
            assert_eq!(literal(text), None, "{text}");
        }
    }
}
