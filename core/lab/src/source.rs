//! A file of a course, able to say where in itself a mistake lies.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeTable, Deserializer, ValueDeserializer};

use crate::{Cause, ContentError, FORMAT_VERSION};

#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub path: String,
    pub text: String,
}

/// A text of a manifest, and where it is written.
pub(crate) type Word = Spanned<String>;

/// A line of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub file: String,
    pub line: usize,
}

impl Place {
    /// The line of `text` that holds the byte at `offset`.
    pub fn new(file: &str, text: &str, offset: usize) -> Self {
        let line = 1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        Self { file: file.to_owned(), line }
    }

    pub(crate) fn error(self, cause: Cause) -> ContentError {
        ContentError { file: self.file, line: self.line, cause }
    }
}

impl Source {
    pub fn place(&self, offset: usize) -> Place {
        Place::new(&self.path, &self.text, offset)
    }

    pub fn error(&self, offset: usize, cause: Cause) -> ContentError {
        self.place(offset).error(cause)
    }

    pub fn unsuitable<T: ToString>(
        &self,
        value: &Spanned<T>,
        wanted: &'static str,
    ) -> ContentError {
        self.error_at(value, Cause::Unsuitable { name: value.get_ref().to_string(), wanted })
    }

    /// The position of `name` among the things of its `kind`, whatever its case.
    pub fn find<'a>(
        &self,
        name: &Word,
        kind: &'static str,
        known: impl Iterator<Item = &'a String> + Clone,
    ) -> Result<usize, ContentError> {
        known.clone().position(|other| other.eq_ignore_ascii_case(name.get_ref())).ok_or_else(
            || {
                let known = known.cloned().collect();
                self.error_at(name, Cause::Unknown { kind, name: name.to_string(), known })
            },
        )
    }

    pub fn error_at<T>(&self, value: &Spanned<T>, cause: Cause) -> ContentError {
        self.error(value.span().start, cause)
    }

    /// The path of the file `name` in the same folder.
    pub fn sibling(&self, name: &str) -> String {
        format!("{}/{name}", self.path.rsplit_once('/').map_or("", |(folder, _)| folder))
    }

    /// Reads a manifest. The version is judged first: what looks like a mistake in a file from a
    /// later FlexPLC is more likely a feature.
    pub fn manifest<T: DeserializeOwned>(&self) -> Result<T, ContentError> {
        let table = self.versioned_table()?;
        T::deserialize(Deserializer::from(table)).map_err(|error| self.malformed(&error))
    }

    fn versioned_table(&self) -> Result<Spanned<DeTable<'_>>, ContentError> {
        let table = DeTable::parse(&self.text).map_err(|error| self.malformed(&error))?;
        let Some(written) = table.get_ref().get("version") else {
            return Err(self.error(0, Cause::NoVersion("version = 1")));
        };
        let version = u32::deserialize(ValueDeserializer::from(written.clone()));
        match version.map_err(|error| self.malformed(&error))? {
            FORMAT_VERSION => Ok(table),
            other => Err(self.error_at(written, Cause::Version(other.to_string()))),
        }
    }

    fn malformed(&self, error: &toml::de::Error) -> ContentError {
        let offset = error.span().map_or(0, |span| span.start);
        self.error(offset, Cause::Malformed(error.message().to_owned()))
    }
}
