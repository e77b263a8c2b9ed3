//! What survives a reload. Nothing that was stored is ever overwritten unread.

use flexplc_messages::Language;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;

pub const PREFERENCES_KEY: &str = "flexplc.preferences";

pub fn work_key(lesson: &str) -> String {
    format!("flexplc.work.{lesson}")
}

/// A student's texts for one lesson. `None` is a text not yet touched, which follows the lesson
/// and the language.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Work {
    pub own: Option<String>,
    pub example: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub files: Vec<OpenedFile>,
    pub shown: Tab,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct OpenedFile {
    pub id: u32,
    pub name: String,
    pub text: String,
}

/// The example and each opened file have a tab of their own, so that none displaces the student's program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Tab {
    #[default]
    Own,
    Example,
    File(u32),
}

impl Work {
    pub fn file(&self, tab: Tab) -> Option<&OpenedFile> {
        self.files.iter().find(|file| Tab::File(file.id) == tab)
    }

    /// Replaces the text of the tab that is shown.
    pub fn edit(&mut self, text: String) {
        match self.files.iter_mut().find(|file| Tab::File(file.id) == self.shown) {
            Some(file) => file.text = text,
            None if self.shown == Tab::Example => self.example = Some(text),
            None => self.own = Some(text),
        }
    }

    /// Shows a file in a new tab, unless a tab already holds that very text.
    pub fn open(&mut self, name: &str, text: &str) {
        if let Some(same) = self.files.iter().find(|file| file.text == text) {
            self.shown = Tab::File(same.id);
            return;
        }
        let (stem, extension) = name.split_at(name.rfind('.').unwrap_or(name.len()));
        let numbered = (2..).map(|number| format!("{stem} ({number}){extension}"));
        let mut names = [name.to_owned()].into_iter().chain(numbered);
        let name = names.find(|name| self.files.iter().all(|file| file.name != *name));
        let id = self.files.iter().map(|file| file.id.saturating_add(1)).max().unwrap_or(1);
        self.files.push(OpenedFile { id, name: name.unwrap_or_default(), text: text.to_owned() });
        self.shown = Tab::File(id);
    }

    pub fn close(&mut self, tab: Tab) {
        self.files.retain(|file| Tab::File(file.id) != tab);
        self.show(self.shown);
    }

    /// Shows `tab`, or the student's own program if that file is gone.
    pub fn show(&mut self, tab: Tab) {
        let is_gone = matches!(tab, Tab::File(_)) && self.file(tab).is_none();
        self.shown = if is_gone { Tab::Own } else { tab };
    }
}

/// `None` follows the browser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Preferences {
    pub language: Option<Language>,
    pub dark: Option<bool>,
}

/// The browser's local storage, or a test's.
pub trait Store {
    fn get(&self, key: &str) -> Result<Option<String>, StoreError>;
    fn set(&self, key: &str, value: &str) -> Result<(), StoreError>;
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StoreError {
    #[error("the browser allows no storage")]
    Blocked,
    #[error("the storage is full")]
    Full,
    /// Damaged, or written by a later version.
    #[error("the record cannot be read")]
    Unreadable { record: String },
}

#[derive(Serialize, Deserialize)]
struct Record<T> {
    version: u32,
    content: T,
}

pub fn load<T: DeserializeOwned + Default>(store: &impl Store, key: &str) -> Result<T, StoreError> {
    let Some(record) = store.get(key)? else { return Ok(T::default()) };
    match serde_json::from_str(&record) {
        Ok(Record { version: VERSION, content }) => Ok(content),
        _ => Err(StoreError::Unreadable { record }),
    }
}

/// A record that cannot be read is first copied to `KEY.unreadable.N`.
pub fn save<T>(store: &impl Store, key: &str, content: &T) -> Result<(), StoreError>
where
    T: Serialize + DeserializeOwned + Default,
{
    if let Err(StoreError::Unreadable { record }) = load::<T>(store, key) {
        set_aside(store, key, &record)?;
    }
    let record = serde_json::to_string(&Record { version: VERSION, content });
    store.set(key, &record.map_err(|_| StoreError::Blocked)?)
}

fn set_aside(store: &impl Store, key: &str, record: &str) -> Result<(), StoreError> {
    let mut number = 1;
    loop {
        let key = format!("{key}.unreadable.{number}");
        if store.get(&key)?.is_none_or(|kept| kept == record) {
            return store.set(&key, record);
        }
        number += 1;
    }
}
