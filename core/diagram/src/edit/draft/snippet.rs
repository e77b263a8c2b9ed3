//! A piece of text that an edit writes.

use crate::{Role, Target};

/// Text to be written, and where in it the cursor goes.
#[derive(Clone)]
pub(in crate::edit) struct Snippet {
    pub text: String,
    pub cursor: Option<Target>,
}

impl Snippet {
    pub fn new(role: Role, text: impl Into<String>) -> Self {
        Self { text: text.into(), cursor: Some(Target::new(role, 0usize)) }
    }

    #[must_use]
    pub fn within(&self, before: &str, after: &str) -> Self {
        let cursor = self.cursor.clone().map(|it| Target::new(it.role, it.offset + before.len()));
        Self { text: format!("{before}{}{after}", self.text), cursor }
    }

    /// With `margin` after each line end.
    #[must_use]
    pub fn indented(&self, margin: &str) -> Self {
        let indent = |text: &str| text.replace('\n', &format!("\n{margin}"));
        let cursor = self
            .cursor
            .clone()
            .map(|it| Target::new(it.role, indent(&self.text[..it.offset]).len()));
        Self { text: indent(&self.text), cursor }
    }
}

impl<T: AsRef<str>> From<T> for Snippet {
    fn from(text: T) -> Self {
        Self { text: text.as_ref().to_owned(), cursor: None }
    }
}
