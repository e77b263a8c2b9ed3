//! The built-in help and the tour.

use leptos::prelude::*;

use crate::browser::Lab;

/// What lies over the page.
#[component]
pub fn Help(lab: Lab) -> impl IntoView {
    let _ = lab;
}
