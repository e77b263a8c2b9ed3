//! The supervision: a list of the program's objects beside the machine, and the faceplate of one.

mod plate;
mod symbol;

use flexplc_messages::{Faceplate, Mode};
use flexplc_supervision::Kind;
use leptos::ev;
use leptos::html::{Button, Section};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::annex::annexed;
use super::body;
use super::icon::{self, icon};
use crate::browser::Lab;
use crate::faceplates::{heading, look};

const SCREEN: &str = "M2 3h12v8H2zM6 14h4M8 11v3M4 8l2.5-2.5L9 8l3-3";
/// A scene names an object in this attribute of its drawing.
const OBJECT: &str = "data-object";

type Id = (Kind, u16);

#[derive(Clone, Copy)]
pub(super) struct Screen {
    lab: Lab,
    ids: Memo<Vec<Id>>,
    is_open: RwSignal<bool>,
    chosen: RwSignal<Option<Id>>,
    opener: NodeRef<Button>,
}

impl Screen {
    fn plate(self, id: Id) -> Memo<Option<Faceplate>> {
        Memo::new(move |_| {
            self.lab.faceplates.read().iter().find(|it| (it.kind, it.index) == id).cloned()
        })
    }

    fn close(self) {
        self.is_open.set(false);
        _ = self.opener.get_untracked().map(|button| button.focus());
    }
}

/// It shows only while the PLC holds a program that has objects.
pub fn supervision(lab: Lab) -> AnyView {
    let ids = Memo::new(move |_| {
        Vec::from_iter(lab.faceplates.read().iter().map(|it| (it.kind, it.index)))
    });
    let screen = Screen {
        lab,
        ids,
        is_open: RwSignal::new(false),
        chosen: RwSignal::new(None),
        opener: NodeRef::new(),
    };
    let has_objects = Memo::new(move |_| !ids.read().is_empty());
    let has_fault = Memo::new(move |_| lab.faceplates.read().iter().any(|it| look(it).has_fault));
    follow_scene(screen, has_objects);
    body::class_while("has-objects", has_objects.into());
    body::class_while("has-supervision", screen.is_open.into());
    // The pane hides the program, so it gives way when there is something to see there.
    Effect::new(move || {
        lab.spotlight.track();
        screen.is_open.set(false);
    });
    Effect::new(move || {
        if lab.was_refused.get() || !has_objects.get() {
            screen.is_open.set(false);
        }
    });
    view! {
        <button
            class="supervise"
            class:faulty=has_fault
            hidden=move || !has_objects.get()
            aria-expanded=move || screen.is_open.get().to_string()
            node_ref=screen.opener
            on:click=move |_| screen.is_open.update(|it| *it = !*it)
        >
            {icon(Signal::derive(move || if has_fault.get() { icon::WARNING } else { SCREEN }))}
            {move || lab.say(if has_fault.get() { "supervision-fault" } else { "supervision" })}
        </button>
        {move || (has_objects.get() && screen.is_open.get()).then(|| annexed(move |it| (it.supervision)(screen)))}
    }
    .into_any()
}

/// A click on the drawing of an object opens its faceplate.
fn follow_scene(screen: Screen, has_objects: Memo<bool>) {
    let lab = screen.lab;
    Effect::new(move || {
        if let Some(stage) = &*lab.stage.read() {
            _ = stage.host().class_list().toggle_with_force("supervised", has_objects.get());
        }
    });
    let listener = window_event_listener(ev::click, move |event| {
        // The scene's shadow tree hides the true target from everything but the path.
        let mut path = event.composed_path().into_iter();
        let name =
            path.find_map(|it| it.dyn_into::<web_sys::Element>().ok()?.get_attribute(OBJECT));
        let plates = lab.faceplates.read_untracked();
        if let Some(plate) =
            name.and_then(|name| plates.iter().find(|it| it.name.eq_ignore_ascii_case(&name)))
        {
            screen.chosen.set(Some((plate.kind, plate.index)));
            screen.is_open.set(true);
        }
    });
    on_cleanup(move || listener.remove());
}

pub(super) fn pane(screen: Screen) -> AnyView {
    let Screen { lab, ids, .. } = screen;
    let shown = Memo::new(move |_| {
        let ids = ids.read();
        screen.chosen.get().filter(|id| ids.contains(id)).or(ids.first().copied())
    });
    let group = move |ids: &[Id]| {
        let rows = ids.iter().map(|&id| row(screen, id, shown)).collect_view();
        view! { <h3>{lab.words(heading(ids[0].0))}</h3>{rows} }.into_any()
    };
    let is_stopped = Memo::new(move |_| lab.status.read().mode == Mode::Stopped);
    let element = NodeRef::<Section>::new();
    Effect::new(move || _ = element.get().map(|pane| pane.focus()));
    let on_key = move |event: web_sys::KeyboardEvent| {
        if event.key() == "Escape" {
            screen.close();
        }
    };
    view! {
        <section class="supervision" aria-label=lab.words("supervision") tabindex="-1" node_ref=element on:keydown=on_key>
            <div class="pane-bar">
                <h2>{lab.words("supervision")}</h2>
                <span class="stale" role="status">{move || is_stopped.get().then(|| lab.say("supervision-stopped"))}</span>
                <span class="spacer" />
                <button class="quiet" aria-label=lab.words("dismiss") on:click=move |_| screen.close()>
                    {icon(icon::CLOSE)}
                </button>
            </div>
            <div class="objects">{move || ids.get().chunk_by(|a, b| a.0 == b.0).map(group).collect_view()}</div>
            {move || shown.get().map(|id| plate::plate(lab, id, screen.plate(id)))}
        </section>
    }
    .into_any()
}

fn row(screen: Screen, id: Id, shown: Memo<Option<Id>>) -> AnyView {
    view! {
        <button
            aria-current=move || (shown.get() == Some(id)).to_string()
            on:click=move |_| screen.chosen.set(Some(id))
        >
            {symbol::summary(screen.lab, screen.plate(id), false)}
        </button>
    }
    .into_any()
}
