//! The words of the marks and the class report, in English or French.

use flexplc_compiler::Catalogue;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

const ENGLISH: &str = include_str!("en.ftl");
const FRENCH: &str = include_str!("fr.ftl");

pub static CATALOGUE: Catalogue = Catalogue::new(ENGLISH, FRENCH);

/// A name without its case and accents, to sort and compare by.
pub fn folded(name: &str) -> String {
    name.nfd().filter(|&it| !is_combining_mark(it)).flat_map(char::to_lowercase).collect()
}

#[cfg(test)]
mod tests {
    use fluent_bundle::FluentResource;

    use super::*;

    #[test]
    fn both_languages_have_the_same_messages_with_the_same_values() {
        let outline = |source: &'static str| {
            assert!(FluentResource::try_new(source.to_owned()).is_ok());
            let mut words = Vec::new();
            for line in source.lines() {
                words.extend(line.split_once(" =").map(|(key, _)| key));
                words.extend(line.split_whitespace().filter(|word| word.starts_with('$')));
            }
            words.dedup();
            words
        };
        assert_eq!(outline(ENGLISH), outline(FRENCH));
    }
}
