//! The browser's local storage.

use leptos::prelude::window;
use web_sys::Storage;

use crate::saved::{Store, StoreError};

pub struct LocalStore;

fn storage() -> Result<Storage, StoreError> {
    window().local_storage().ok().flatten().ok_or(StoreError::Blocked)
}

impl Store for LocalStore {
    fn get(&self, key: &str) -> Result<Option<String>, StoreError> {
        storage()?.get_item(key).map_err(|_| StoreError::Blocked)
    }

    fn set(&self, key: &str, value: &str) -> Result<(), StoreError> {
        storage()?.set_item(key, value).map_err(|_| StoreError::Full)
    }
}
