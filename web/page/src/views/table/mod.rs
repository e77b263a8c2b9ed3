//! The variable table.

use leptos::prelude::*;

use crate::browser::Lab;

/// The declarations of the shown file.
#[component]
pub fn Table(lab: Lab) -> impl IntoView {
    let _ = lab;
}
