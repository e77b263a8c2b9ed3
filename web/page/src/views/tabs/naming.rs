//! The dialogs that ask for a name: of a new project or file, or a new one for an old.

use leptos::html::Input;
use leptos::prelude::*;

use super::Bar;
use crate::browser::Lab;
use crate::browser::projects::{contents, list};
use crate::projects::template::{self, Notation, Unit};
use crate::views::dialog::dialog;
use crate::views::prose::prose;

const UNITS: [(Unit, &str); 2] = [(Unit::Program, "as-program"), (Unit::FunctionBlock, "as-block")];

/// Acts on a name, or gives the key of the message that says why not.
type Accept = Box<dyn Fn(&str) -> Result<(), &'static str>>;

pub(super) fn new_project(bar: Bar) -> AnyView {
    let (lab, notation) = (bar.lab, RwSignal::new(0));
    let (notations, options) = languages(lab, notation);
    let accept = move |name: &str| {
        let file = template::new_file("main", notations[notation.get_untracked()], Unit::Program);
        list::create(lab, name, Vec::from_iter(file));
        contents::draw(lab);
        Ok(())
    };
    form(bar, ["new-project", "create"], lab.say("unnamed-project"), options, Box::new(accept))
}

pub(super) fn new_file(bar: Bar) -> AnyView {
    let (lab, notation, unit) = (bar.lab, RwSignal::new(0), RwSignal::new(0));
    let (notations, languages) = languages(lab, notation);
    let accept = move |name: &str| {
        let (notation, unit) = (notations[notation.get_untracked()], UNITS[unit.get_untracked()].0);
        contents::add(lab, vec![template::new_file(name, notation, unit).ok_or("bad-unit-name")?]);
        contents::draw(lab);
        Ok(())
    };
    let options = view! {
        {languages}
        {choices(lab, "new-unit", &UNITS.map(|it| it.1), unit)}
    };
    form(bar, ["new-file", "create"], String::new(), options.into_any(), Box::new(accept))
}

pub(super) fn rename_project(bar: Bar) -> AnyView {
    let (lab, key) = (bar.lab, bar.lab.projects.key.get());
    let name = list::title(lab, &key);
    let accept = move |name: &str| {
        list::rename(lab, &key, name);
        Ok(())
    };
    form(bar, ["rename-project", "rename"], name, ().into_any(), Box::new(accept))
}

pub(super) fn rename_file(bar: Bar) -> AnyView {
    let accept = move |name: &str| contents::rename(bar.lab, name);
    form(bar, ["rename-file", "rename"], bar.lab.file.get(), ().into_any(), Box::new(accept))
}

fn form(
    bar: Bar,
    [title, verb]: [&'static str; 2],
    name: String,
    options: AnyView,
    accept: Accept,
) -> AnyView {
    let (lab, field, refusal) = (bar.lab, NodeRef::<Input>::new(), RwSignal::new(None));
    Effect::new(move || _ = field.get().map(|field| field.select()));
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let name = field.get_untracked().map(|field| field.value()).unwrap_or_default();
        match accept(name.trim()) {
            Ok(()) => bar.close(),
            Err(key) => refusal.set(Some(key)),
        }
    };
    let body = view! {
        <form on:submit=submit>
            <label class="name">
                {lab.words("new-name")}
                <input required maxlength="80" spellcheck="false" autocapitalize="off" value=name node_ref=field />
            </label>
            <p class="refusal" role="alert">{move || refusal.get().map(|key| prose(&lab.say(key)))}</p>
            {options}
            <div class="actions"><button class="primary">{lab.words(verb)}</button></div>
        </form>
    };
    dialog(bar.opener, "naming", title, body.into_any())
}

/// Those that the lesson allows, and a choice among them.
fn languages(lab: Lab, chosen: RwSignal<usize>) -> (Vec<Notation>, AnyView) {
    let notations = Notation::allowed(&lab.sheet.read());
    let labels = Vec::from_iter(notations.iter().map(|it| it.label()));
    (notations, choices(lab, "new-language", &labels, chosen))
}

fn choices(
    lab: Lab,
    legend: &'static str,
    labels: &[&'static str],
    chosen: RwSignal<usize>,
) -> AnyView {
    let choice = |(index, label): (usize, &&'static str)| {
        view! {
            <label>
                <input type="radio" name=legend checked=index == chosen.get() on:change=move |_| chosen.set(index) />
                {lab.words(label)}
            </label>
        }
    };
    let choices = labels.iter().enumerate().map(choice).collect_view();
    view! { <fieldset><legend>{lab.words(legend)}</legend>{choices}</fieldset> }.into_any()
}
