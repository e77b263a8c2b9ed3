//! A command's sentences, in the language that was asked for.

use flexplc_compiler::{Catalogue, Language};
use fluent_bundle::FluentValue;

/// In characters. A message may quote a student's file, which may hold anything.
const LONGEST_TEXT: usize = 1000;

pub struct Words {
    pub language: Language,
    catalogue: &'static Catalogue,
}

impl Words {
    pub fn new(catalogue: &'static Catalogue, language: Language) -> Self {
        Self { language, catalogue }
    }

    pub fn say(&self, key: &str) -> String {
        self.with(key, [])
    }

    pub fn with<const N: usize>(&self, key: &str, values: [(&str, FluentValue<'_>); N]) -> String {
        self.catalogue.say(self.language, key, values)
    }

    /// To one decimal place, and with none if that is 0.
    pub fn decimal(&self, number: f64) -> String {
        let text = ((number * 10.0).round() / 10.0).to_string();
        if self.language == Language::French { text.replace('.', ",") } else { text }
    }
}

/// One line, with nothing that could steer a terminal or reverse the text beside it.
pub fn inert(text: &str) -> String {
    let steers = |it: char| {
        it.is_control() || matches!(it, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    text.chars().take(LONGEST_TEXT).map(|it| if steers(it) { ' ' } else { it }).collect()
}
