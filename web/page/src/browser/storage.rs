//! The browser's local storage, and its IndexedDB through `scripts/database.ts`.

use leptos::prelude::window;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::Storage;

use super::lms::locker;
use crate::projects::database::{Database, Slot};
use crate::saved::{Store, StoreError};

pub struct LocalStore;

fn storage() -> Result<Storage, StoreError> {
    window().local_storage().ok().flatten().ok_or(StoreError::Blocked)
}

impl LocalStore {
    pub fn is_allowed() -> bool {
        storage().is_ok()
    }
}

impl Store for LocalStore {
    fn keys(&self) -> Vec<String> {
        let keys = storage().map(|storage| js_sys::Object::keys(&storage));
        let (keys, locker) = (keys.into_iter().flatten(), locker());
        keys.filter_map(|key| Some(key.as_string()?.strip_prefix(&locker)?.to_owned())).collect()
    }

    fn get(&self, key: &str) -> Result<Option<String>, StoreError> {
        storage()?.get_item(&(locker() + key)).map_err(|_| StoreError::Blocked)
    }

    fn set(&self, key: &str, value: &str) -> Result<(), StoreError> {
        storage()?.set_item(&(locker() + key), value).map_err(|_| StoreError::Full)
    }

    fn remove(&self, key: &str) {
        _ = storage().map(|storage| storage.remove_item(&(locker() + key)));
    }
}

#[wasm_bindgen(raw_module = "../../scripts/database.ts")]
extern "C" {
    #[wasm_bindgen(catch)]
    async fn get(key: &str) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch)]
    async fn list(prefix: &str) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(catch)]
    async fn swap(expected: JsValue, changes: JsValue) -> Result<JsValue, JsValue>;

    /// Tells the other tabs.
    pub fn announce(message: &str);

    fn listen(listener: JsValue);
}

pub fn on_announcement(listener: impl Fn(String) + 'static) {
    listen(Closure::<dyn Fn(String)>::new(listener).into_js_value());
}

pub struct IndexedDb;

impl Database for IndexedDb {
    async fn get(&self, key: &str) -> Result<Option<String>, StoreError> {
        answer(get(key).await)
    }

    async fn list(&self, prefix: &str) -> Result<Vec<(String, String)>, StoreError> {
        answer(list(prefix).await)
    }

    async fn swap(&self, expected: &[Slot], changes: &[Slot]) -> Result<bool, StoreError> {
        answer(swap(argument(expected)?, argument(changes)?).await)
    }
}

fn argument(value: impl Serialize) -> Result<JsValue, StoreError> {
    serde_wasm_bindgen::to_value(&value).map_err(|_| StoreError::Blocked)
}

fn answer<T: DeserializeOwned>(outcome: Result<JsValue, JsValue>) -> Result<T, StoreError> {
    let value = outcome.map_err(|error| {
        let name = error.dyn_ref::<js_sys::Error>().map(js_sys::Error::name);
        if name.is_some_and(|name| name == "QuotaExceededError") {
            StoreError::Full
        } else {
            StoreError::Blocked
        }
    })?;
    serde_wasm_bindgen::from_value(value).map_err(|_| StoreError::Blocked)
}
