//! The tour of the page. It points and explains, and the page stays usable beneath it.

use leptos::ev::{self, KeyboardEvent};
use leptos::html::{Button, Div};
use leptos::prelude::*;
use web_sys::Element;

use super::TOUR;
use crate::browser::{Lab, Screen};
use crate::help::{Area, beside};

/// A tour that is worth seeing again gets a new number.
const SEEN_KEY: &str = "flexplc.tour.1";

#[derive(Clone, Copy, PartialEq)]
struct Stop {
    selector: &'static str,
    title: &'static str,
    text: &'static str,
}

const STOPS: [Stop; 6] = [
    Stop { selector: ".statement", title: "tour-statement", text: "tour-statement-text" },
    Stop { selector: ".program", title: "tour-program", text: "tour-program-text" },
    Stop { selector: ".run-controls", title: "tour-run", text: "tour-run-text" },
    Stop { selector: ".machine", title: "tour-machine", text: "tour-machine-text" },
    Stop { selector: ".workspace > .image", title: "tour-watch", text: "tour-watch-text" },
    Stop { selector: ".help-button", title: "tour-help", text: "tour-help-text" },
];

impl Stop {
    fn element(&self) -> Option<Element> {
        document().query_selector(self.selector).ok()?.filter(|it| area(it).height > 0.0)
    }
}

#[component]
pub fn Tour(lab: Lab) -> impl IntoView {
    let stops = RwSignal::<Vec<Stop>>::default();
    // By the next frame, the panes are laid out.
    let start = move || {
        request_animation_frame(move || {
            stops.set(STOPS.into_iter().filter(|stop| stop.element().is_some()).collect());
        });
    };
    Effect::new(move || match *lab.screen.read() {
        Screen::Lesson if claim_first_visit().is_some() => start(),
        Screen::Lesson => {}
        _ => stops.set(Vec::new()),
    });
    Effect::new(move || match lab.help.get().as_deref() {
        Some(TOUR) => {
            lab.help.set(None);
            start();
        }
        Some(_) => stops.set(Vec::new()),
        None => {}
    });
    move || {
        let route = stops.get();
        (!route.is_empty()).then(|| card(lab, route, move || stops.set(Vec::new())))
    }
}

/// Where the visit cannot be noted, the tour would come at every load, and so does not come.
fn claim_first_visit() -> Option<()> {
    let storage = window().local_storage().ok()??;
    storage.get_item(SEEN_KEY).ok()?.is_none().then(|| storage.set_item(SEEN_KEY, "seen").ok())?
}

fn card(lab: Lab, stops: Vec<Stop>, end: impl Fn() + Copy + 'static) -> AnyView {
    let (count, position) = (stops.len(), RwSignal::new(0));
    let stop = Memo::new(move |_| stops[position.get()]);
    let (card, next) = (NodeRef::<Div>::new(), NodeRef::<Button>::new());
    let areas = RwSignal::<(Area, Area)>::default();

    let place = move || {
        let target = area(&stop.try_get_untracked()?.element()?);
        let root = document().document_element()?;
        let (width, height) = (root.client_width().into(), root.client_height().into());
        let window = Area { width, height, ..Area::default() };
        areas.set((target, beside(target, area(&card.get_untracked()?.into()), window)));
        Some(())
    };
    Effect::new(move || {
        lab.language.track();
        lab.notices.track();
        // Only a narrow window, where the panes are stacked, has anything to scroll.
        stop.get().element().inspect(|it| it.scroll_into_view_with_bool(false));
        request_animation_frame(move || _ = place());
    });
    Effect::new(move || _ = next.get().map(|next| next.focus()));
    let listeners = [
        window_event_listener(ev::resize, move |_| _ = place()),
        window_event_listener(ev::scroll, move |_| _ = place()),
    ];
    on_cleanup(move || listeners.into_iter().for_each(WindowListenerHandle::remove));

    let is_last = move || position.get() + 1 == count;
    let advance = move || if untrack(is_last) { end() } else { *position.write() += 1 };
    let retreat = move || {
        position.update(|position| *position = position.saturating_sub(1));
        next.get_untracked().inspect(|next| drop(next.focus()));
    };
    let on_key = move |event: KeyboardEvent| match event.key().as_str() {
        "Escape" => end(),
        "ArrowRight" => advance(),
        "ArrowLeft" => retreat(),
        _ => {}
    };
    let ring = move || {
        let Area { left, top, width, height } = areas.get().0;
        format!("left:{left}px;top:{top}px;width:{width}px;height:{height}px")
    };
    let corner = move || format!("left:{}px;top:{}px", areas.get().1.left, areas.get().1.top);
    view! {
        <div class="tour-ring" style=ring />
        <div class="tour" role="dialog" aria-label=lab.words("tour") style=corner node_ref=card on:keydown=on_key>
            <div aria-live="polite">
                <h2>{move || lab.say(stop.get().title)}</h2>
                <p>{move || lab.say(stop.get().text)}</p>
            </div>
            <div class="moves">
                <span>{move || format!("{} / {count}", position.get() + 1)}</span>
                <button class="quiet" hidden=is_last on:click=move |_| end()>{lab.words("tour-skip")}</button>
                <button hidden=move || position.get() == 0 on:click=move |_| retreat()>{lab.words("tour-back")}</button>
                <button class="primary" node_ref=next on:click=move |_| advance()>
                    {move || if is_last() { lab.say("tour-done") } else { lab.say("tour-next") }}
                </button>
            </div>
        </div>
    }
    .into_any()
}

fn area(element: &Element) -> Area {
    let rect = element.get_bounding_client_rect();
    Area { left: rect.left(), top: rect.top(), width: rect.width(), height: rect.height() }
}
