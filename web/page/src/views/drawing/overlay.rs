//! What lies over the drawing: the cursor, problems, breakpoints, and what a drag would do.

use flexplc_diagram::{Area, Command, Side};
use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{ScrollIntoViewOptions, ScrollLogicalPosition};

use super::board::Board;
use super::pointer;
use crate::views::icon::{self, icon};

/// The style that puts an element over an area, at any zoom.
pub fn placed(area: Area) -> String {
    format!(
        "--left: {}; --top: {}; --width: {}; --height: {}",
        area.left,
        area.top,
        area.width(),
        area.height()
    )
}

pub fn bring_into_view(element: &web_sys::Element) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    options.set_inline(ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

fn mark(class: &'static str, area: Area, sign: Option<&'static str>) -> AnyView {
    view! { <div class=format!("over {class}") style=placed(area)>{sign.map(icon)}</div> }
        .into_any()
}

#[component]
pub fn Overlay(board: Board) -> impl IntoView {
    let debugger = board.lab.debugger;
    let area_of = move |target| board.picture.read().part(&target).map(|part| part.area);
    let problems = move || {
        let problems = board.problems.get().into_iter().rev();
        let marks = problems.filter_map(|(target, problem)| {
            let (class, sign) = if problem.is_error {
                ("faulty", icon::ERROR)
            } else {
                ("doubtful", icon::WARNING)
            };
            Some(mark(class, area_of(target)?, Some(sign)))
        });
        marks.collect_view()
    };
    let stop_at = move |offset| {
        let picture = board.picture.read();
        picture.stop_for(picture.part_for(offset)?).map(|stop| stop.area)
    };
    let breakpoints = move || {
        debugger
            .breakpoints
            .get()
            .into_iter()
            .filter_map(stop_at)
            .map(|area| mark("breakpoint", area, None))
            .collect_view()
    };
    let pause = move || {
        Some(mark(
            "paused",
            board.picture.read().part_for(debugger.paused_at.get()?.start)?.area,
            Some(icon::RUN),
        ))
    };
    let wire_end = move || Some(mark("held", area_of(board.wiring.get()?)?, None));
    let landing = move || {
        let (part, command) = pointer::landing(board)?;
        let class = match command {
            Command::Move(_, Side::Before) => "landing before",
            Command::Move(_, Side::After) => "landing after",
            Command::Move(_, Side::Below) => "landing below",
            _ => "landing",
        };
        Some(mark(class, part.area, None))
    };
    let trail = move || {
        let drag = board.drag.get()?;
        let (from, to) = (drag.from, drag.to?);
        Some(
            view! { <svg class="trail"><path d=format!("M{} {}L{} {}", from.x, from.y, to.x, to.y) /></svg> },
        )
    };

    let cursor = NodeRef::<Div>::new();
    let selected = Memo::new(move |_| {
        let head = board.part.read().as_ref()?.area;
        Some(
            board
                .selection
                .get()
                .and_then(|it| area_of(it.anchor))
                .map_or(head, |anchor| anchor.union(head)),
        )
    });
    Effect::new(move || {
        board.zoom.track();
        if let Some((cursor, area)) = cursor.get().zip(selected.get()) {
            // Set here and not by the view, since it must be in place before it is scrolled to.
            _ = cursor.set_attribute("style", &placed(area));
            if board.drag.read_untracked().is_none() {
                bring_into_view(&cursor);
            }
        }
    });
    view! {
        <div class="overlay" aria-hidden="true">
            {problems}{breakpoints}{pause}{wire_end}{landing}{trail}
            <div class="over cursor" hidden=move || selected.read().is_none() node_ref=cursor />
        </div>
    }
}
