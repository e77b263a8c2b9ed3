//! The middle pane: the project's files, and the shown one as a drawing, a text or a table.

use leptos::prelude::*;

use super::problems::Problems;
use super::tabs::Tabs;
use super::text::Text;
use super::{debugger, drawing, table};
use crate::browser::{Form, Lab};

#[component]
pub fn Program(lab: Lab) -> impl IntoView {
    let choice = move |form: Form, key| {
        let is_chosen = move || (lab.form.get() == form).to_string();
        view! { <button aria-pressed=is_chosen on:click=move |_| lab.form.set(form)>{lab.words(key)}</button> }
    };
    let form = Memo::new(move |_| lab.form.get());
    let other_form = move || match form.get() {
        Form::Drawing => Some(view! { <drawing::Drawing lab /> }.into_any()),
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
            </div>
            <Text lab />
            {other_form}
            <Problems lab />
        </section>
    }
}
