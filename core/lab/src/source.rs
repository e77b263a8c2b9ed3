//! A file of a course, able to say where in itself a mistake lies.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;

use crate::{Cause, ContentError, FORMAT_VERSION};

#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub path: String,
    pub text: String,
}

impl Source {
    pub fn error(&self, offset: usize, cause: Cause) -> ContentError {
        let line = 1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        ContentError { file: self.path.clone(), line, cause }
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
        #[derive(Deserialize)]
        struct Header {
            version: Option<Spanned<u32>>,
        }
        match self.toml::<Header>()?.version {
            None => Err(self.error(0, Cause::NoVersion("version = 1"))),
            Some(version) if *version.get_ref() == FORMAT_VERSION => self.toml(),
            Some(version) => Err(self.error_at(&version, Cause::Version(version.to_string()))),
        }
    }

    fn toml<T: DeserializeOwned>(&self) -> Result<T, ContentError> {
        toml::from_str(&self.text).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            self.error(offset, Cause::Malformed(error.message().to_owned()))
        })
    }
}
