//! The words of every message, in Fluent files: one for each language.

use crate::wording::Catalogue;
pub use crate::wording::Language;

const ENGLISH: &str = include_str!("en.ftl");
const FRENCH: &str = include_str!("fr.ftl");

static DIAGNOSTICS: Catalogue = Catalogue::new(ENGLISH, FRENCH);

impl Language {
    /// A message, or one of its attributes. The tests show that none is missing.
    pub(super) fn say(
        self,
        name: &str,
        attribute: Option<&str>,
        arguments: &[(&str, String)],
    ) -> String {
        let arguments = arguments.iter().map(|(name, value)| (*name, value.as_str())).collect();
        DIAGNOSTICS.format(self, name, attribute, &arguments)
    }
}

#[cfg(test)]
mod tests {
    use fluent_bundle::FluentResource;

    use super::*;
    use crate::diagnostics::problem::TABLE;

    #[test]
    fn every_problem_has_a_message_and_help_in_every_language() {
        for (language, source) in [(Language::English, ENGLISH), (Language::French, FRENCH)] {
            let tag = language.tag();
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
