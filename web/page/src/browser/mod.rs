//! The page's ties to the browser.

pub mod bench;
mod checking;
pub mod debugger;
pub mod editor;
pub mod files;
mod link;
mod lms;
pub mod marking;
mod notice;
pub mod offline;
pub mod projects;
pub mod proof;
mod questions;
mod session;
pub mod stage;
mod state;
mod storage;
mod watched;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

pub use self::notice::Notice;
pub use self::state::{Lab, Screen};
pub use self::watched::Row;
pub use crate::projects::Form;

/// Puts the lab in the page's body.
#[wasm_bindgen]
pub fn mount() {
    std::panic::set_hook(Box::new(|panic| leptos::logging::error!("{panic}")));
    leptos::mount::mount_to_body(|| {
        let lab = Lab::start();
        files::accept_drops(lab);
        offline::start(lab);
        view! { <crate::views::App lab /> }
    });
}
