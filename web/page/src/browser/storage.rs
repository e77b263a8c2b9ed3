//! Local storage, and files for the student to keep.

use leptos::prelude::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{HtmlAnchorElement, Storage};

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

/// Has the browser save `text` as a file.
pub fn download(name: &str, text: &str) {
    let Ok(link) = document().create_element("a") else { return };
    let link: HtmlAnchorElement = link.unchecked_into();
    let content = String::from(js_sys::encode_uri_component(text));
    // With `text/plain`, some browsers would add `.txt` to the name.
    link.set_href(&format!("data:application/octet-stream,{content}"));
    link.set_download(name);
    link.click();
}
