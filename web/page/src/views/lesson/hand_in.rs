//! The button and the dialog that turn the shown project into a file for the instructor.

use flexplc_project::hand_in::{LONGEST_NAME, Score, tidy_name};
use leptos::html::Input;
use leptos::prelude::*;

use crate::browser::projects::list;
use crate::browser::{Lab, marking};
use crate::views::annex::annexed;
use crate::views::dialog::{Opener, dialog};
use crate::views::icon::{self, icon};

pub(super) fn hand_in(lab: Lab) -> AnyView {
    let is_open = RwSignal::new(false);
    let opener = Opener { lab, close: Callback::new(move |()| is_open.set(false)) };
    view! {
        <button aria-haspopup="dialog" on:click=move |_| is_open.set(true)>{lab.words("hand-in")}</button>
        {move || is_open.get().then(|| annexed(move |views| (views.hand_in)(opener)))}
    }
    .into_any()
}

pub(in crate::views) fn form(opener: Opener) -> AnyView {
    let (lab, field, is_blank) = (opener.lab, NodeRef::<Input>::new(), RwSignal::new(false));
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let name = tidy_name(&field.get_untracked().map(|field| field.value()).unwrap_or_default());
        is_blank.set(name.is_empty());
        if !name.is_empty() {
            marking::hand_in(lab, name);
            opener.close.run(());
        }
    };
    let score = move || match marking::score(lab) {
        Some(Score { points, out_of }) => format!("{points} / {out_of}"),
        None => lab.say("hand-in-unmarked"),
    };
    let body = view! {
        <form on:submit=submit>
            <dl>
                <dt>{lab.words("hand-in-lesson")}</dt><dd>{lab.sheet.read().title.clone()}</dd>
                <dt>{lab.words("hand-in-project")}</dt><dd>{list::shown(lab).name}</dd>
                <dt>{lab.words("hand-in-score")}</dt><dd>{score}</dd>
            </dl>
            <label class="name">
                {lab.words("your-name")}
                <input required maxlength=LONGEST_NAME autocomplete="name" value=lab.marking.student.get() node_ref=field />
            </label>
            <p class="refusal" role="alert">{move || is_blank.get().then(|| lab.say("name-needed"))}</p>
            <p>{lab.words("hand-in-hint")}</p>
            <div class="actions"><button class="primary">{icon(icon::DOWNLOAD)}{lab.words("download")}</button></div>
        </form>
    };
    dialog(opener, "naming hand-in", "hand-in-title", body.into_any())
}
