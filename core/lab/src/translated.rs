//! Content that comes in English, French or both.

use flexplc_compiler::Language;
use serde::Deserialize;
use toml::de::{DeTable, DeValue};

use crate::source::Source;
use crate::{Cause, ContentError};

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
    pub fn from_fn(mut make: impl FnMut(Language) -> T) -> Self {
        Self { english: make(Language::English), french: make(Language::French) }
    }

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

/// The texts in these manifests that lack a language which another text has.
pub(crate) fn untranslated(manifests: &[Source]) -> Vec<ContentError> {
    const TAGS: [&str; 2] = ["en", "fr"];
    let mut texts = Vec::new();
    for source in manifests {
        let Ok(root) = DeTable::parse(&source.text) else { continue };
        // A program without comments is the same in any language.
        let is_text = |key: &str| !["starter", "example"].contains(&key);
        let values = root.get_ref().iter().filter(|(key, _)| is_text(key.get_ref()));
        let mut pending = Vec::from_iter(values.map(|(_, value)| value));
        while let Some(value) = pending.pop() {
            match value.get_ref() {
                DeValue::Array(items) => pending.extend(items),
                DeValue::Table(table) => {
                    let said = TAGS.map(|tag| table.get(tag).filter(|it| it.get_ref().is_str()));
                    if let Some(first) = said.iter().flatten().next() {
                        texts.push((source, first.span().start, said.map(|it| it.is_some())));
                    }
                    pending.extend(table.values());
                }
                _ => {}
            }
        }
    }
    texts.sort_by_key(|&(source, offset, _)| (&source.path, offset));
    let in_use = |language: usize| texts.iter().any(|(.., has)| has[language]);
    let gaps = texts.iter().filter_map(|(source, offset, has)| {
        let missing = (0..TAGS.len()).find(|&language| !has[language] && in_use(language))?;
        Some(source.error(*offset, Cause::Untranslated(TAGS[missing])))
    });
    gaps.collect()
}
