//! The page's ties to the browser.

pub mod editor;
mod link;
pub mod stage;
mod state;
pub mod storage;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

pub use self::state::{Lab, Notice, Screen};

/// Puts the lab in the page's body.
#[wasm_bindgen]
pub fn mount() {
    std::panic::set_hook(Box::new(|panic| leptos::logging::error!("{panic}")));
    leptos::mount::mount_to_body(|| {
        let lab = Lab::start();
        view! { <crate::views::App lab /> }
    });
}
