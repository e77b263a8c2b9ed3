//! The active steps of the program's charts.

use flexplc_messages::ActiveStep;
use leptos::prelude::*;

use crate::browser::Lab;

#[component]
pub fn Steps(lab: Lab) -> impl IntoView {
    let steps = Memo::new(move |_| lab.status.read().steps.clone());
    let row = move |ActiveStep { name, seconds }| {
        view! { <li><code>{name}</code><span class="time">{lab.seconds(seconds)}</span></li> }
    };
    view! {
        <section class="steps" aria-label=lab.words("active-steps")>
            <div class="pane-bar"><h2>{lab.words("active-steps")}</h2></div>
            <p hidden=move || !steps.read().is_empty()>{lab.words("no-steps")}</p>
            <ul tabindex="0" aria-label=lab.words("active-steps") hidden=move || steps.read().is_empty()>
                {move || steps.get().into_iter().map(row).collect_view()}
            </ul>
        </section>
    }
}
