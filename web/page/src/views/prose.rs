//! Messages that name things between backticks.

use leptos::prelude::*;

pub fn prose(message: &str) -> AnyView {
    let piece = |(index, piece): (usize, &str)| match (index % 2, piece.to_owned()) {
        (0, words) => words.into_any(),
        (_, name) => view! { <code>{name}</code> }.into_any(),
    };
    message.split('`').enumerate().map(piece).collect_view().into_any()
}
