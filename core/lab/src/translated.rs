//! Content that comes in English, French or both.

use flexplc_compiler::Language;
use serde::Deserialize;

/// A value in each language. One that its author left out falls back on the other.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "Written<T>", bound = "T: Clone + Deserialize<'de>")]
pub struct Translated<T = String> {
    english: T,
    french: T,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table such as { en = \"…\", fr = \"…\" }")]
struct Written<T> {
    en: Option<T>,
    fr: Option<T>,
}

impl<T: Clone> TryFrom<Written<T>> for Translated<T> {
    type Error = &'static str;

    fn try_from(Written { en, fr }: Written<T>) -> Result<Self, Self::Error> {
        let english = en.or_else(|| fr.clone()).ok_or("give `en`, `fr` or both")?;
        Ok(Self { french: fr.unwrap_or_else(|| english.clone()), english })
    }
}

impl<T> Translated<T> {
    pub fn get(&self, language: Language) -> &T {
        match language {
            Language::English => &self.english,
            Language::French => &self.french,
        }
    }

    pub(crate) fn try_map<U, E>(
        &self,
        mut convert: impl FnMut(&T) -> Result<U, E>,
    ) -> Result<Translated<U>, E> {
        Ok(Translated { english: convert(&self.english)?, french: convert(&self.french)? })
    }
}
