//! The middle pane: the project's files, and the shown one as a drawing, a text, a table or ladder.

use flexplc_syntax::SyntaxKind;
use leptos::prelude::*;

use super::annex::annexed;
use super::icon::icon;
use super::problems::Problems;
use super::tabs::Tabs;
use super::text::Text;
use super::{debugger, drawing};
use crate::browser::{Form, Lab};

const WIDEN: &str = "M4.5 5 1.5 8l3 3M11.5 5l3 3-3 3M1.5 8h13";
const NARROW: &str = "M3 5l3 3-3 3M13 5l-3 3 3 3M1 8h5M10 8h5";

#[component]
pub fn Program(lab: Lab, is_wide: RwSignal<bool>) -> impl IntoView {
    // Ladder is only a look at the chart. Any other form, file or project puts it away.
    let (as_ladder, modes) = (RwSignal::new(false), RwSignal::default());
    Effect::new(move || {
        lab.form.track();
        lab.document.track();
        as_ladder.set(false);
    });
    let has_chart = Memo::new(move |_| has_chart(&lab.text.read()));
    let ladder_choice = move || {
        has_chart.get().then(|| {
            view! {
                <button
                    title=lab.words("form-ladder-hint")
                    aria-pressed=move || as_ladder.get().to_string()
                    on:click=move |_| as_ladder.set(true)
                >
                    {lab.words("form-ladder")}
                </button>
            }
        })
    };
    let choice = move |form: Form, key| {
        let is_chosen = move || (lab.form.get() == form && !as_ladder.get()).to_string();
        view! { <button aria-pressed=is_chosen on:click=move |_| lab.form.set(form)>{lab.words(key)}</button> }
    };
    let form = Memo::new(move |_| (lab.form.get(), as_ladder.get()));
    let other_form = move || match form.get() {
        (_, true) => Some(annexed(move |views| (views.ladder)(lab, modes, is_wide))),
        (Form::Drawing, _) => Some(view! { <drawing::Drawing lab is_wide /> }.into_any()),
        (Form::Variables, _) => Some(annexed(move |views| (views.table)(lab))),
        (Form::Text, _) => None,
    };
    view! {
        <section class="program" class:converting=as_ladder aria-label=lab.words("program")>
            <Tabs lab />
            <div class="forms">
                <div class="segments" role="group" aria-label=lab.words("form")>
                    {choice(Form::Drawing, "form-drawing")}
                    {choice(Form::Text, "form-text")}
                    {choice(Form::Variables, "form-variables")}
                    {ladder_choice}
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

fn has_chart(text: &str) -> bool {
    // This is asked at each keystroke, and a search for `_` is far quicker than the lexer.
    let may_end_step = |rest: &str| rest.get(..4).is_some_and(|it| it.eq_ignore_ascii_case("step"));
    text.split('_').any(may_end_step)
        && flexplc_syntax::tokens(text).any(|token| token.kind == SyntaxKind::EndStep)
}
