//! The left pane: the menu of lessons, the task, its result or a proof, and the ways to be marked.

mod answer;
mod hand_in;
mod proof;
mod result;
mod task;

use flexplc_messages::LessonLink;
use leptos::html::{Button, Div};
use leptos::prelude::*;

pub(super) use self::hand_in::form as hand_in_form;
pub(super) use self::proof::panel as proof_panel;
pub(super) use self::result::result;
use super::annex::annexed;
use super::icon::{self, icon};
use crate::browser::{Lab, marking};
use crate::marks::FULL;
use crate::route;
use crate::scorm::Receipt;

const CHECKLIST: &str = "M2 4.5 3.5 6 6 3M8.5 4.5H14M2 11l1.5 1.5L6 9.5M8.5 11H14";

#[derive(Clone, Copy, PartialEq)]
enum Pane {
    Task,
    Result,
    Proof,
}

#[component]
pub fn Lesson(lab: Lab) -> impl IntoView {
    let state = lab.marking;
    let has_result =
        Memo::new(move |_| state.mark.read().is_some() || state.progress.read().is_some());
    let pane = Memo::new(move |_| match () {
        () if lab.proving.is_shown.get() => Pane::Proof,
        () if has_result.get() && state.is_shown.get() => Pane::Result,
        () => Pane::Task,
    });
    let is_result = Memo::new(move |_| pane.get() == Pane::Result);
    let choice = move |own: Pane, key, is_offered: Signal<bool>| {
        let is_chosen = move || (pane.get() == own).to_string();
        let show = move |_| {
            state.is_shown.set(own == Pane::Result);
            lab.proving.is_shown.set(own == Pane::Proof);
        };
        move || {
            is_offered.get().then(
                || view! { <button aria-pressed=is_chosen on:click=show>{lab.words(key)}</button> },
            )
        }
    };
    let mark = move |_| {
        lab.proving.is_shown.set(false);
        marking::begin(lab);
    };
    let is_unmarked = Memo::new(move |_| !lab.sheet.read().is_marked());
    let (page, mark_button) = (NodeRef::<Div>::new(), NodeRef::<Button>::new());
    let lesson = Memo::new(move |_| lab.sheet.read().id.clone());
    Effect::new(move || {
        lesson.with(|_| page.get().inspect(|page| page.set_scroll_top(0)));
    });
    view! {
        <section class="statement" aria-label=move || lab.sheet.read().title.clone()>
            {move || menu(lab)}
            <div class="segments" hidden=move || !has_result.get() && !lab.proving.is_offered.get()>
                {choice(Pane::Task, "task", true.into())}
                {choice(Pane::Result, "result", has_result.into())}
                {choice(Pane::Proof, "proof", lab.proving.is_offered.into())}
            </div>
            <div class="task" tabindex="0" hidden=move || pane.get() != Pane::Task node_ref=page>{task::task(lab)}</div>
            <div class="marking" tabindex="0" hidden=move || !is_result.get()>
                {move || has_result.get().then(|| annexed(move |it| (it.result)(lab, is_result, mark_button)))}
            </div>
            {move || (pane.get() == Pane::Proof).then(|| annexed(move |views| (views.proof)(lab)))}
            {move || receipt(lab)}
            <div class="lesson-actions" hidden=move || is_unmarked.get() && pane.get() == Pane::Proof>
                <button class="mark" class:alone=move || !lab.proving.is_shown.get() hidden=is_unmarked node_ref=mark_button on:click=mark>
                    {icon(CHECKLIST)}
                    {lab.words("mark-program")}
                </button>
                {proof::opener(lab)}
                {move || (!is_unmarked.get()).then(|| hand_in::hand_in(lab))}
            </div>
        </section>
    }
}

fn percent(lab: Lab, percent: u8) -> String {
    lab.say_with("percent", &[("number", percent.into())])
}

fn menu(lab: Lab) -> Option<AnyView> {
    let sheet = lab.sheet.get();
    let option = |LessonLink { id, title, .. }| {
        let (is_open, lesson) = (id == sheet.id, id.clone());
        let label = move || match lab.marking.best.read().best(&lesson) {
            None => title.clone(),
            Some(FULL) => format!("✓ {title} · {}", percent(lab, FULL)),
            Some(best) => format!("{title} · {}", percent(lab, best)),
        };
        view! { <option value=id prop:selected=is_open>{label}</option> }
    };
    let go =
        |event| drop(window().location().set_hash(&route::to_lesson(&event_target_value(&event))));
    let options = sheet.lessons.iter().cloned().map(option).collect_view();
    let menu = view! {
        <div class="pane-bar"><select aria-label=lab.words("lesson") on:change=go>{options}</select></div>
    };
    (sheet.lessons.len() > 1).then(|| menu.into_any())
}

/// What the LMS knows, so that no student leaves believing in a mark that never got there.
fn receipt(lab: Lab) -> Option<AnyView> {
    let (class, path, text) = match lab.receipt.get()? {
        Receipt::Stored(None) => return None,
        Receipt::Stored(Some(score)) => {
            let arguments = [("score", percent(lab, score).into())];
            ("receipt", icon::TICK, lab.say_with("lms-stored", &arguments))
        }
        Receipt::NotForCredit => ("receipt warning", icon::WARNING, lab.say("lms-no-credit")),
        Receipt::Refused => ("receipt warning", icon::WARNING, lab.say("lms-refused")),
    };
    Some(view! { <p class=class role="status">{icon(path)}{text}</p> }.into_any())
}
