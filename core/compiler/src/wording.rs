//! Messages in English and French, from a pair of Fluent files.

use std::sync::OnceLock;

use fluent_bundle::{FluentArgs, FluentResource, FluentValue, concurrent::FluentBundle};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    English,
    French,
}

impl Language {
    /// The language of a tag such as `fr-CA` or `fr_FR.UTF-8`; English if there is no catalogue.
    pub fn from_tag(tag: &str) -> Self {
        let primary = tag.split(['-', '_', '.']).next().unwrap_or_default();
        let mut known = [Self::English, Self::French].into_iter();
        known.find(|language| language.tag().eq_ignore_ascii_case(primary)).unwrap_or_default()
    }

    /// As in HTML's `lang`.
    pub fn tag(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::French => "fr",
        }
    }
}

/// The same messages in each language. A file is parsed when it is first needed.
pub struct Catalogue {
    sources: [&'static str; 2],
    bundles: [OnceLock<FluentBundle<FluentResource>>; 2],
}

impl Catalogue {
    pub const fn new(english: &'static str, french: &'static str) -> Self {
        Self { sources: [english, french], bundles: [const { OnceLock::new() }; 2] }
    }

    /// The message `key`, or the key itself if there is none.
    pub fn say<'a>(
        &self,
        language: Language,
        key: &str,
        arguments: impl IntoIterator<Item = (&'a str, impl Into<FluentValue<'a>>)>,
    ) -> String {
        self.format(language, key, None, &FluentArgs::from_iter(arguments))
    }

    /// A message, or one of its attributes.
    pub(crate) fn format(
        &self,
        language: Language,
        key: &str,
        attribute: Option<&str>,
        arguments: &FluentArgs<'_>,
    ) -> String {
        let bundle = self.bundle(language);
        let pattern = bundle.get_message(key).and_then(|message| match attribute {
            Some(attribute) => Some(message.get_attribute(attribute)?.value()),
            None => message.value(),
        });
        match pattern {
            Some(it) => bundle.format_pattern(it, Some(arguments), &mut Vec::new()).into_owned(),
            None => key.to_owned(),
        }
    }

    fn bundle(&self, language: Language) -> &FluentBundle<FluentResource> {
        self.bundles[language as usize].get_or_init(|| {
            let mut bundle =
                FluentBundle::new_concurrent(language.tag().parse().into_iter().collect());
            // The marks that isolate right-to-left text show as boxes in terminals.
            bundle.set_use_isolating(false);
            let resource = FluentResource::try_new(self.sources[language as usize].to_owned());
            bundle.add_resource_overriding(resource.unwrap_or_else(|(rest, _)| rest));
            bundle
        })
    }
}
