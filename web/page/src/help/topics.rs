//! The topics of one language, as `web/help/bundle.ts` writes them.

use std::cmp::Reverse;

use serde::Deserialize;

/// The topic of every conversion.
const CONVERSIONS: &str = "TO_INT";
/// The topic that is also named after each elementary type.
const TYPES: &str = "types";

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct Topic {
    /// The first is its own; the table of contents has the empty one.
    pub names: Vec<String>,
    /// The names worth showing.
    pub label: String,
    /// Code in it is between backticks.
    pub title: String,
    pub parts: Vec<Part>,
    /// The parts as plain words.
    text: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub enum Part {
    Html(String),
    Code(String),
    /// The text of a program, to be drawn.
    Drawing(String),
}

#[derive(Debug, PartialEq, Eq, Deserialize)]
pub struct Topics(Vec<Topic>);

impl Topic {
    pub fn name(&self) -> &str {
        self.names.first().map_or("", String::as_str)
    }

    fn is_called(&self, name: &str) -> bool {
        self.names.iter().any(|known| known.eq_ignore_ascii_case(name))
    }

    /// How well a folded word fits, if at all.
    fn score(&self, word: &str) -> Option<u32> {
        let starts_a_word = |text: &str| {
            let text = fold(text);
            let mut places = text.match_indices(word);
            places.any(|(at, _)| !text[..at].ends_with(char::is_alphanumeric))
        };
        let fits = [
            (self.is_called(word), 100),
            (starts_a_word(&self.title), 20),
            (self.names.iter().any(|name| starts_a_word(name)), 10),
            (starts_a_word(&self.text), 1),
        ];
        fits.into_iter().find_map(|(fits, score)| fits.then_some(score))
    }
}

impl Topics {
    /// Case matters only where it must: `ld` is the language, and `LD` an instruction.
    pub fn find(&self, name: &str) -> Option<&Topic> {
        let called = |name: &str| {
            let exact = self.0.iter().find(|topic| topic.names.iter().any(|known| known == name));
            exact.or_else(|| self.0.iter().find(|topic| topic.is_called(name)))
        };
        called(name).or_else(|| {
            let name = name.to_ascii_uppercase();
            if let Some(opener) = name.strip_prefix("END_") {
                return called(opener);
            }
            // What remains are the names that end in a type: `CTU_DINT`, `INT_TO_REAL`.
            let (stem, ty) = name.rsplit_once('_')?;
            (ty == "TIME" || called(TYPES)?.is_called(ty)).then_some(())?;
            let converts = stem.split('_').any(|word| matches!(word, "TO" | "TRUNC"));
            called(if converts { CONVERSIONS } else { stem })
        })
    }

    /// The topics that have every word of `query`, the best first.
    pub fn search(&self, query: &str) -> Vec<&Topic> {
        let (named, query) = (self.find(query.trim()), fold(query));
        let score = |topic: &Topic| match named == Some(topic) {
            true => Some(u32::MAX),
            false => query.split_whitespace().map(|word| topic.score(word)).sum(),
        };
        let topics = self.0.iter().filter(|topic| !topic.name().is_empty());
        let mut found = Vec::from_iter(topics.filter_map(|topic| Some((score(topic)?, topic))));
        found.sort_by_key(|&(score, _)| Reverse(score));
        found.into_iter().map(|(_, topic)| topic).collect()
    }
}

/// Drops capitals and French accents, which a search must not depend on.
fn fold(text: &str) -> String {
    let plain = |letter| match letter {
        'à' | 'â' => 'a',
        'ç' => 'c',
        'é' | 'è' | 'ê' | 'ë' => 'e',
        'î' | 'ï' => 'i',
        'ô' => 'o',
        'ù' | 'û' => 'u',
        '’' => '\'',
        _ => letter,
    };
    text.chars().flat_map(char::to_lowercase).map(plain).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn topics() -> Topics {
        let topic = |(names, title, text): (&str, &str, &str)| Topic {
            names: names.split(' ').map(str::to_owned).collect(),
            label: String::new(),
            title: title.to_owned(),
            parts: Vec::new(),
            text: text.to_owned(),
        };
        let rows = [
            ("", "Sommaire", ""),
            ("ld RUNG", "Ladder", "Un bouton, une temporisation comme TON"),
            ("il LD", "Liste d’instructions", "Un bouton"),
            ("types DINT REAL", "Types", ""),
            ("TON", "Temporisation à l’enclenchement", "Le temps écoulé"),
            ("CTU", "Compteur", ""),
            ("TO_INT", "Conversions", ""),
        ];
        Topics(rows.map(topic).into())
    }

    #[test]
    fn a_word_of_a_program_finds_its_topic() {
        let topics = topics();
        let find = |name| topics.find(name).map_or("none", Topic::name);
        assert_eq!(["ld", "LD", "ton", "END_RUNG"].map(find), ["ld", "il", "TON", "ld"]);
        assert_eq!(["ctu_dint", "INT_TO_REAL", "TO_TIME"].map(find), ["CTU", "TO_INT", "TO_INT"]);
        assert_eq!(["go_to_top", "ctu_full", "motor"].map(find), ["none"; 3]);
    }

    #[test]
    fn a_search_wants_every_word_and_minds_no_accent() {
        let topics = topics();
        let search = |query| Vec::from_iter(topics.search(query).into_iter().map(Topic::name));
        assert_eq!(search("tempo"), ["TON", "ld"]);
        assert_eq!(search("ton"), ["TON", "ld"]);
        assert_eq!(search("ECOULE l'encl"), ["TON"]);
        assert_eq!(search("dint_to_real"), ["TO_INT"]);
        assert_eq!(search("tempo compteur"), [""; 0]);
    }
}
