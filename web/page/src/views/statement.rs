//! The lesson's text, and what each signal means.

use flexplc_messages::{LessonLink, Sheet, TextFile};
use leptos::prelude::*;

use crate::browser::Lab;
use crate::browser::projects::list;
use crate::projects::Key;
use crate::route;

#[component]
pub fn Statement(lab: Lab) -> impl IntoView {
    let run_example = move |_| {
        let example = Key::example(&lab.sheet.read_untracked().id);
        list::show(lab, &example);
        lab.run();
    };
    view! {
        <section class="statement" aria-labelledby="lesson-title" tabindex="0">
            {move || lesson_menu(lab, &lab.sheet.read())}
            <h1 id="lesson-title">{move || lab.sheet.read().title.clone()}</h1>
            <button class="try" hidden=move || lab.sheet.read().example.is_none() on:click=run_example>
                {super::icon::icon(super::icon::RUN)}
                {lab.words("run-example")}
            </button>
            <div inner_html=move || lab.sheet.read().statement.clone() />
            {move || drills(lab, &lab.sheet.read().drills)}
            {move || glossary(lab.words("inputs"), &lab.sheet.read(), true)}
            {move || glossary(lab.words("outputs"), &lab.sheet.read(), false)}
        </section>
    }
}

fn lesson_menu(lab: Lab, sheet: &Sheet) -> Option<AnyView> {
    let option = |LessonLink { id, title }| {
        let is_open = id == sheet.id;
        view! { <option value=id selected=is_open>{title}</option> }
    };
    let go =
        |event| drop(window().location().set_hash(&route::to_lesson(&event_target_value(&event))));
    let options = sheet.lessons.iter().cloned().map(option).collect_view();
    let menu = view! { <select aria-label=lab.words("lesson") on:change=go>{options}</select> };
    (sheet.lessons.len() > 1).then(|| menu.into_any())
}

fn drills(lab: Lab, drills: &[TextFile]) -> Option<AnyView> {
    let button = |drill: TextFile| {
        let language = drill.name.rsplit('.').next().unwrap_or_default().to_uppercase();
        let run = move |_| {
            list::open_drawn(lab, &drill);
            lab.run();
        };
        view! { <button on:click=run>{language}</button> }
    };
    let buttons = drills.iter().cloned().map(button).collect_view();
    let section = view! {
        <h2>{lab.words("drills")}</h2>
        <div class="segments">{buttons}</div>
        <p>{move || super::prose::prose(&lab.say("drills-hint"))}</p>
    };
    (!drills.is_empty()).then(|| section.into_any())
}

fn glossary(title: Signal<String>, sheet: &Sheet, are_inputs: bool) -> Option<AnyView> {
    let signals = sheet.signals.iter().filter(|signal| signal.is_input == are_inputs).cloned();
    let entries = signals.map(|signal| {
        view! {
            <dt><code>{signal.name}</code><span class="address">{signal.address}</span></dt>
            <dd>{signal.description}</dd>
        }
    });
    let entries: Vec<_> = entries.collect();
    (!entries.is_empty()).then(|| view! { <h2>{title}</h2><dl>{entries}</dl> }.into_any())
}
