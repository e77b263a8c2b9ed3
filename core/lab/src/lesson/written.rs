//! The small forms that manifests are written in: ids, times, and one name or several.

use std::fmt;
use std::time::Duration;

use flexplc_engine::notation::parse_duration;
use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use toml::Spanned;

use crate::chance::Dice;
use crate::source::{Source, Word};
use crate::{Cause, ContentError, Timeline};

/// An id that none of `taken` has. Ids head the columns of reports, so they are kept plain.
pub(super) fn new_id<'a>(
    source: &Source,
    id: &Word,
    mut taken: impl Iterator<Item = &'a String>,
) -> Result<String, ContentError> {
    let text = id.get_ref();
    let is_plain = text.starts_with(|first: char| first.is_ascii_alphanumeric())
        && text.chars().all(|letter| letter.is_ascii_alphanumeric() || "-_".contains(letter));
    if !is_plain {
        return Err(
            source.unsuitable(id, "a letter or a digit, followed by letters, digits, `-` and `_`")
        );
    }
    if taken.any(|other| other.eq_ignore_ascii_case(text)) {
        return Err(source.error_at(id, Cause::Duplicate(text.clone())));
    }
    Ok(text.clone())
}

/// `"1.5s"`. None is longer than a timeline, so that any failure can be replayed from its start.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Time(pub Duration);

fn time(text: &str) -> Result<Duration, String> {
    let text = text.trim();
    let bare = text.strip_prefix("T#").unwrap_or(text);
    let nanoseconds = parse_duration(bare).and_then(|count| u64::try_from(count).ok());
    match nanoseconds.map(Duration::from_nanos) {
        Some(time) if time <= Timeline::SPAN => Ok(time),
        Some(_) => Err(format!("`{text}` is too long: a scenario lasts 10 minutes at most")),
        None => Err(format!("`{text}` is not a time such as `250ms`, `1.5s` or `1m30s`")),
    }
}

impl TryFrom<String> for Time {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        time(&text).map(Self)
    }
}

/// `"1s..2s"`, or one time.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Span(pub Duration, pub Duration);

impl Span {
    pub fn draw(self, dice: &mut Dice) -> Duration {
        dice.between(self.0, self.1)
    }
}

impl TryFrom<String> for Span {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let (low, high) = text.split_once("..").unwrap_or((&text, &text));
        let (low, high) = (time(low)?, time(high)?);
        if low <= high {
            Ok(Self(low, high))
        } else {
            Err(format!("`{text}` ends before it starts"))
        }
    }
}

/// `"1s + 2 scans"`, or either alone.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Allowance {
    time: Duration,
    scans: u16,
}

impl Allowance {
    /// How long it is, for a program that scans this often.
    pub fn at(self, scan: Duration) -> Duration {
        self.time + scan * self.scans.into()
    }
}

impl TryFrom<String> for Allowance {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let mut total = Self::default();
        for term in text.split('+').map(str::trim) {
            match term.strip_suffix("scans").or_else(|| term.strip_suffix("scan")) {
                Some(count) => {
                    let count = count.trim().parse();
                    let count = count.map_err(|_| format!("`{term}` is not a number of scans"))?;
                    total.scans = total.scans.saturating_add(count);
                }
                None => total.time += time(term)?,
            }
        }
        Ok(total)
    }
}

/// `"start"` or `["start", "stop"]`.
#[derive(Default)]
pub(super) struct Names(pub Vec<Word>);

impl<'de> Deserialize<'de> for Names {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let written = Spanned::<OneOrMore>::deserialize(deserializer)?;
        let span = written.span();
        let names = written.into_inner().0.into_iter();
        Ok(Self(names.map(|name| Spanned::new(span.clone(), name)).collect()))
    }
}

struct OneOrMore(Vec<String>);

impl<'de> Deserialize<'de> for OneOrMore {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for OneOrMore {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a name or a list of names")
    }

    fn visit_str<E>(self, name: &str) -> Result<Self, E> {
        Ok(Self(vec![name.to_owned()]))
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut names: A) -> Result<Self, A::Error> {
        while let Some(name) = names.next_element()? {
            self.0.push(name);
        }
        Ok(self)
    }
}
