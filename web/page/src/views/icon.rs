//! Line icons on a grid of 16, as path data.

use leptos::prelude::*;

pub const RUN: &str = "M4.5 3v10l8-5z";
pub const FREEZE: &str = "M5.5 3.5v9M10.5 3.5v9";
pub const RESUME: &str = "M3.5 3.5v9M7 3.5v9L13 8z";
pub const SINGLE_SCAN: &str = "M3.5 3.5v9l6-4.5zM12.5 3.5v9";
pub const STOP: &str = "M4 4h8v8H4z";
pub const COLD: &str = "M8 2v12M2.8 5l10.4 6M13.2 5L2.8 11";
pub const RESTART: &str = "M3 8a5 5 0 1 0 1.6-3.7L3 6M3 2.5V6h3.5";
pub const DOWNLOAD: &str = "M8 2.5v8M4.5 7L8 10.5 11.5 7M3 13.5h10";
pub const FOLDER: &str = "M2 3.5h4.5L8 5.5h6v7H2z";
pub const MOON: &str = "M13 9.5A5.5 5.5 0 1 1 6.5 3 4.8 4.8 0 0 0 13 9.5z";
pub const CLOSE: &str = "M4 4l8 8M12 4l-8 8";
pub const TICK: &str = "M3 8.5l3.5 3.5L13 4.5";
pub const ERROR: &str = "M8 1.5a6.5 6.5 0 1 0 .01 0zM5.7 5.7l4.6 4.6M10.3 5.7l-4.6 4.6";
pub const WARNING: &str = "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1";
pub const LOCK: &str = "M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5";

/// Icons only ever repeat what the words beside them say.
pub fn icon(path: impl Into<Signal<&'static str>>) -> impl IntoView {
    view! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=path.into() /></svg> }
}
