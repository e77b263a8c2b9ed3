//! The graphical editors.

use leptos::prelude::*;

use crate::browser::Lab;

/// The shown file, drawn.
#[component]
pub fn Drawing(lab: Lab) -> impl IntoView {
    let _ = lab;
}
