//! The words of every message, in Fluent files: one for each language.

use std::sync::OnceLock;

use fluent_bundle::{FluentArgs, FluentResource, concurrent::FluentBundle};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    English,
    French,
}

const CATALOGUES: [(Language, &str, &str); 2] = [
    (Language::English, "en", include_str!("en.ftl")),
    (Language::French, "fr", include_str!("fr.ftl")),
];

impl Language {
    /// The language of a tag such as `fr-CA` or `fr_FR.UTF-8`; English if there is no catalogue.
    pub fn from_tag(tag: &str) -> Self {
        let primary = tag.split(['-', '_', '.']).next().unwrap_or_default();
        let known = CATALOGUES.iter().find(|(_, tag, _)| tag.eq_ignore_ascii_case(primary));
        known.map_or_else(Self::default, |&(language, ..)| language)
    }

    fn bundle(self) -> &'static FluentBundle<FluentResource> {
        static BUNDLES: [OnceLock<FluentBundle<FluentResource>>; CATALOGUES.len()] =
            [const { OnceLock::new() }; _];
        BUNDLES[self as usize].get_or_init(|| {
            let (_, tag, source) = CATALOGUES[self as usize];
            let mut bundle = FluentBundle::new_concurrent(tag.parse().into_iter().collect());
            // The marks that isolate right-to-left text show as boxes in terminals.
            bundle.set_use_isolating(false);
            bundle.add_resource_overriding(
                FluentResource::try_new(source.to_owned()).unwrap_or_else(|(rest, _)| rest),
            );
            bundle
        })
    }

    /// A message, or one of its attributes. The tests show that none is missing.
    pub(super) fn say(
        self,
        name: &str,
        attribute: Option<&str>,
        arguments: &[(&str, String)],
    ) -> String {
        let bundle = self.bundle();
        let pattern = bundle.get_message(name).and_then(|message| match attribute {
            Some(attribute) => Some(message.get_attribute(attribute)?.value()),
            None => message.value(),
        });
        let arguments: FluentArgs<'_> =
            arguments.iter().map(|(name, value)| (*name, value.as_str())).collect();
        let format = |pattern| {
            bundle.format_pattern(pattern, Some(&arguments), &mut Vec::new()).into_owned()
        };
        pattern.map_or_else(|| name.to_owned(), format)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostics::problem::TABLE;

    #[test]
    fn every_problem_has_a_message_and_help_in_every_language() {
        for (language, tag, source) in CATALOGUES {
            assert_eq!(Language::from_tag(tag), language);
            assert!(FluentResource::try_new(source.to_owned()).is_ok(), "{tag}.ftl is malformed");
            for (_, name, parameters) in TABLE {
                let arguments: Vec<_> =
                    parameters.iter().map(|&name| (name, "x".to_owned())).collect();
                for attribute in [None, Some("help")] {
                    let said = language.say(name, attribute, &arguments);
                    assert!(
                        said != *name && !said.contains("{$"),
                        "{tag}: {name} {attribute:?}: {said}"
                    );
                }
            }
        }
    }
}
