//! The lesson's text, and what each signal means.

use flexplc_messages::{Sheet, TextFile};
use leptos::prelude::*;

use crate::browser::Lab;
use crate::browser::projects::{contents, list};
use crate::projects::Key;
use crate::projects::template::Notation;
use crate::views::icon::{self, icon};
use crate::views::prose::prose;

pub(super) fn task(lab: Lab) -> AnyView {
    let run_example = move |_| {
        let example = Key::example(&lab.sheet.read_untracked().id);
        list::show(lab, &example);
        contents::draw(lab);
        lab.run();
    };
    view! {
        <h1>{move || lab.sheet.read().title.clone()}</h1>
        {move || restriction(lab)}
        <button class="try" hidden=move || lab.sheet.read().example.is_none() on:click=run_example>
            {icon(icon::RUN)}
            {lab.words("run-example")}
        </button>
        <div inner_html=move || lab.sheet.read().statement.clone() />
        {move || drills(lab, &lab.sheet.read().drills)}
        {move || glossary(lab.words("inputs"), &lab.sheet.read(), true)}
        {move || glossary(lab.words("outputs"), &lab.sheet.read(), false)}
    }
    .into_any()
}

fn restriction(lab: Lab) -> Option<AnyView> {
    let allowed = Notation::allowed(&lab.sheet.read());
    let names = Vec::from_iter(allowed.iter().map(|it| lab.say(it.label()))).join(", ");
    let arguments = [("count", allowed.len().into()), ("names", names.into())];
    let text = lab.say_with("allowed-languages", &arguments);
    (allowed != Notation::ALL)
        .then(|| view! { <p class="restriction">{icon(icon::LOCK)}{text}</p> }.into_any())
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
        <p>{move || prose(&lab.say("drills-hint"))}</p>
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
