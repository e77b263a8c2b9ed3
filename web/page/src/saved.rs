//! The envelope of all that is stored, and the small records of local storage. Nothing that was
//! stored is ever overwritten unread.

use flexplc_messages::Language;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;

pub const PREFERENCES_KEY: &str = "flexplc.preferences";
/// Within the key of a record that has been set aside.
pub const UNREADABLE: &str = ".unreadable.";

/// `None` follows the browser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Preferences {
    pub language: Option<Language>,
    pub dark: Option<bool>,
}

/// The browser's local storage, or a test's.
pub trait Store {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Result<Option<String>, StoreError>;
    fn set(&self, key: &str, value: &str) -> Result<(), StoreError>;
    fn remove(&self, key: &str);
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StoreError {
    #[error("the browser allows no storage")]
    Blocked,
    #[error("the storage is full")]
    Full,
    #[error("the record is damaged")]
    Damaged { record: String },
    #[error("the record was written by a later version")]
    Newer { record: String },
}

#[derive(Serialize, Deserialize)]
struct Envelope<T> {
    version: u32,
    content: T,
}

#[derive(Deserialize)]
struct Label {
    version: u32,
}

pub fn encode<T: Serialize>(content: &T) -> String {
    // Only a map whose keys are not strings can fail.
    serde_json::to_string(&Envelope { version: VERSION, content }).unwrap_or_default()
}

pub fn decode<T: DeserializeOwned>(record: &str) -> Result<T, StoreError> {
    if let Ok(Envelope { version: VERSION, content }) = serde_json::from_str(record) {
        return Ok(content);
    }
    let is_newer = serde_json::from_str(record).is_ok_and(|it: Label| it.version > VERSION);
    let record = record.to_owned();
    Err(if is_newer { StoreError::Newer { record } } else { StoreError::Damaged { record } })
}

pub fn load<T: DeserializeOwned + Default>(store: &impl Store, key: &str) -> Result<T, StoreError> {
    store.get(key)?.map_or_else(|| Ok(T::default()), |record| decode(&record))
}

/// A record that cannot be read is first set aside.
pub fn save<T>(store: &impl Store, key: &str, content: &T) -> Result<(), StoreError>
where
    T: Serialize + DeserializeOwned + Default,
{
    if let Err(StoreError::Damaged { record } | StoreError::Newer { record }) =
        load::<T>(store, key)
    {
        set_aside(store, key, &record)?;
    }
    store.set(key, &encode(content))
}

/// Copies a record to `KEY.unreadable.N`.
pub fn set_aside(store: &impl Store, key: &str, record: &str) -> Result<(), StoreError> {
    let mut number = 1;
    loop {
        let key = format!("{key}{UNREADABLE}{number}");
        if store.get(&key)?.is_none_or(|kept| kept == record) {
            return store.set(&key, record);
        }
        number += 1;
    }
}
