//! Pictures that are only looked at: in a file, on paper, or in the help.

use flexplc_diagram::{Library, Picture, Section};
use leptos::prelude::*;

use super::board::Board;
use crate::browser::files;

/// A column of the help is about this wide.
const STILL_WIDTH: i64 = 380;

/// Each section is an `<svg>` of its own, so that a printer can turn the page between them.
pub(super) fn svg(Section { area, markup }: &Section, class: &str) -> String {
    let (top, width, height) = (area.top, area.width(), area.height());
    format!(
        "<svg class=\"{class}\" viewBox=\"0 {top} {width} {height}\" style=\"--width: {width}; --height: {height}\">{markup}</svg>"
    )
}

pub(super) fn export(board: Board) {
    let picture = Picture::new(
        &board.tree.read_untracked().tree(),
        &board.library.read_untracked(),
        Picture::PAPER_WIDTH,
    );
    let file = board.lab.file.get_untracked();
    files::download(
        &format!("{}.svg", file.rsplit_once('.').map_or(&*file, |(stem, _)| stem)),
        &picture.to_svg(),
    );
}

/// The drawing of a text, which cannot be edited.
pub fn still(text: &str, library: &Library) -> AnyView {
    let picture = Picture::new(&flexplc_syntax::parse(text).tree(), library, STILL_WIDTH);
    let markup: String = picture.sections.iter().map(|it| svg(it, "diagram paper")).collect();
    view! { <div class="still" aria-hidden="true" inner_html=markup /> }.into_any()
}
