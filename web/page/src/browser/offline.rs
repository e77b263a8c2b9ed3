//! The Rust side of `scripts/release.ts`.

use js_sys::Promise;
use wasm_bindgen::prelude::*;

use super::{Lab, Notice, lms};

#[wasm_bindgen(raw_module = "../../scripts/release.ts")]
extern "C" {
    #[wasm_bindgen(js_name = keepOffline)]
    fn keep_offline(on_new_release: JsValue, settled: &Promise);

    /// The address of one of the site's files, in the release that this page belongs to.
    pub fn pinned(name: &str) -> String;
}

pub fn start(lab: Lab) {
    // A system needs the network anyway, and gives each upload a path whose cache would never go.
    if lms::is_package() {
        return;
    }
    let on_new_release = Closure::<dyn Fn()>::new(move || lab.notify(Notice::NewRelease));
    let settled = Promise::new(&mut |resolve, _| {
        lab.once_settled(move || _ = resolve.call0(&JsValue::UNDEFINED));
    });
    keep_offline(on_new_release.into_js_value(), &settled);
}
