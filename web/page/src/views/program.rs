//! The middle pane: the project's files, and the shown one as a drawing, a text or a table.

use leptos::prelude::*;

use super::icon::icon;
use super::problems::Problems;
use super::tabs::Tabs;
use super::text::Text;
use super::{debugger, drawing, table};
use crate::browser::{Form, Lab};

const WIDEN: &str = "M4.5 5 1.5 8l3 3M11.5 5l3 3-3 3M1.5 8h13";
const NARROW: &str = "M3 5l3 3-3 3M13 5l-3 3 3 3M1 8h5M10 8h5";

#[component]
pub fn Program(lab: Lab, is_wide: RwSignal<bool>) -> impl IntoView {
    let choice = move |form: Form, key| {
        let is_chosen = move || (lab.form.get() == form).to_string();
        view! { <button aria-pressed=is_chosen on:click=move |_| lab.form.set(form)>{lab.words(key)}</button> }
    };
    let form = Memo::new(move |_| lab.form.get());
    let other_form = move || match form.get() {
        Form::Drawing => Some(view! { <drawing::Drawing lab is_wide /> }.into_any()),
        Form::Variables => Some(view! { <table::Table lab /> }.into_any()),
        Form::Text => None,
    };
    view! {
        <section class="program" aria-label=lab.words("program")>
            <Tabs lab />
            <div class="forms">
                <div class="segments" role="group" aria-label=lab.words("form")>
                    {choice(Form::Drawing, "form-drawing")}
                    {choice(Form::Text, "form-text")}
                    {choice(Form::Variables, "form-variables")}
                </div>
                <debugger::ProgramBar lab />
                <button
                    class="quiet widen"
                    title=lab.words("widen")
                    aria-label=lab.words("widen")
                    aria-pressed=move || is_wide.get().to_string()
                    on:click=move |_| is_wide.update(|it| *it = !*it)
                >
                    {icon(Signal::derive(move || if is_wide.get() { NARROW } else { WIDEN }))}
                </button>
            </div>
            <Text lab />
            {other_form}
            <Problems lab />
        </section>
    }
}
