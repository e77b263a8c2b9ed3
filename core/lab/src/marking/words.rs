//! The sentences of a mark, in Fluent files, and the way each language writes a value.

use std::time::Duration;

use flexplc_compiler::{Catalogue, Language};
use flexplc_engine::Value;

static WORDS: Catalogue = Catalogue::new(include_str!("en.ftl"), include_str!("fr.ftl"));

pub(super) fn say(language: Language, name: &str, arguments: &[(&str, String)]) -> String {
    WORDS.say(language, name, arguments.iter().map(|(name, value)| (*name, value.as_str())))
}

fn decimal(language: Language, number: f64, places: usize) -> String {
    let text = format!("{number:.places$}");
    let text = text.trim_end_matches('0').trim_end_matches('.');
    if language == Language::French { text.replace('.', ",") } else { text.to_owned() }
}

pub(super) fn time(language: Language, time: Duration) -> String {
    if time.as_secs() == 0 && !time.is_zero() {
        format!("{}\u{a0}ms", decimal(language, time.as_secs_f64() * 1000.0, 6))
    } else {
        format!("{}\u{a0}s", decimal(language, time.as_secs_f64(), 3))
    }
}

pub(super) fn value(language: Language, value: &Value) -> String {
    match *value {
        Value::Real(number) => decimal(language, number.into(), 2),
        Value::LongReal(number) => decimal(language, number, 2),
        Value::Time(count @ 0..) => time(language, Duration::from_nanos(count.unsigned_abs())),
        _ => value.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use fluent_bundle::FluentResource;

    use super::*;

    #[test]
    fn both_languages_have_the_same_messages_and_arguments() {
        let outline = |source: &'static str| {
            assert!(FluentResource::try_new(source.to_owned()).is_ok());
            let messages = source.lines().filter_map(|line| line.split_once(" = "));
            Vec::from_iter(messages.map(|(name, text)| {
                let mut arguments =
                    Vec::from_iter(text.split(' ').filter(|it| it.starts_with('$')));
                arguments.sort_unstable();
                (name, arguments)
            }))
        };
        assert_eq!(outline(include_str!("en.ftl")), outline(include_str!("fr.ftl")));
    }

    #[test]
    fn numbers_are_short_and_in_the_language() {
        assert_eq!(time(Language::French, Duration::from_millis(10_250)), "10,25\u{a0}s");
        assert_eq!(time(Language::English, Duration::from_millis(100)), "100\u{a0}ms");
        assert_eq!(time(Language::English, Duration::ZERO), "0\u{a0}s");
        assert_eq!(value(Language::English, &Value::LongReal(40.001)), "40");
    }
}
