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
    pub shown: Tab,
}

/// The example has a tab of its own, so opening it cannot displace the student's program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Tab {
    #[default]
    Own,
    Example,
}

impl Work {
    pub fn text_mut(&mut self, tab: Tab) -> &mut Option<String> {
        match tab {
            Tab::Own => &mut self.own,
            Tab::Example => &mut self.example,
        }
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
