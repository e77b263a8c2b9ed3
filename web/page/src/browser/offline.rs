//! The Rust side of `scripts/release.ts`.

use wasm_bindgen::prelude::*;

use super::{Lab, Notice, lms};

#[wasm_bindgen(raw_module = "../scripts/release.ts")]
extern "C" {
    #[wasm_bindgen(js_name = keepOffline)]
    fn keep_offline(on_new_release: JsValue);

    /// The address of one of the site's files, in the release that this page belongs to.
    pub fn pinned(name: &str) -> String;
}

pub fn start(lab: Lab) {
    // A system needs the network anyway, and gives each upload a path whose cache would never go.
    if lms::is_package() {
        return;
    }
    keep_offline(Closure::<dyn Fn()>::new(move || lab.notify(Notice::NewRelease)).into_js_value());
}
