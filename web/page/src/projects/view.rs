//! Where the student was in a lesson.

use serde::{Deserialize, Serialize};

use super::Key;

/// How the program pane shows its file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Form {
    Drawing,
    #[default]
    Text,
    Variables,
}

/// A project or a file that is not there stands for the first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct View {
    /// The `id` of a [`Key`].
    pub project: String,
    pub file: String,
    pub form: Form,
}

impl View {
    pub fn storage_key(lesson: &str) -> String {
        format!("flexplc.view.{lesson}")
    }

    pub fn of(key: &Key) -> Self {
        Self { project: key.id.clone(), ..Self::default() }
    }
}
