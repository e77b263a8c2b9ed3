//! Identifiers, which keep their spelling but are matched without regard to case.

use std::{fmt, ops::Deref, sync::Arc};

/// An identifier as its author spelled it.
///
/// `==` compares spellings, so that an incremental compiler notices a change of case. Match
/// names as the language does with [`Name::is`], or through [`Name::key`] in a map.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(Arc<str>);

impl Name {
    /// Whether `other` is this name, in any case.
    pub fn is(&self, other: &str) -> bool {
        if self.is_ascii() && other.is_ascii() {
            self.eq_ignore_ascii_case(other)
        } else {
            self.key() == Self::key_of(other)
        }
    }

    /// The form that all spellings of this name share.
    pub fn key(&self) -> String {
        Self::key_of(self)
    }

    /// The form that all spellings of `name` share.
    pub fn key_of(name: &str) -> String {
        name.to_lowercase()
    }
}

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl From<&str> for Name {
    fn from(name: &str) -> Self {
        Self(name.into())
    }
}

impl From<String> for Name {
    fn from(name: String) -> Self {
        Self(name.into())
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
