//! A forgotten force is the classic way to lose an hour, so there is a sign while any is set.

use flexplc_messages::Command;
use leptos::prelude::*;

use crate::browser::Lab;
use crate::browser::debugger::command;
use crate::views::icon::{self, icon};

pub(super) fn forces(lab: Lab) -> AnyView {
    let counts = Memo::new(move |_| {
        let status = lab.status.read();
        let signals = status.readings.iter().filter(|it| it.forced_to.is_some()).count();
        [("forced-count", signals), ("forced-variables", status.forces.saturating_sub(signals))]
    });
    let words = Memo::new(move |_| {
        let counts = counts.get().into_iter().filter(|&(_, count)| count > 0);
        Vec::from_iter(counts.map(|(key, count)| lab.say_with(key, &[("count", count.into())])))
            .join(", ")
    });
    view! {
        <div class="forces" role="status" hidden=move || words.read().is_empty()>
            {icon(icon::LOCK)}
            {words}
            <button title=lab.words("release-hint") on:click=move |_| command(lab, Command::ReleaseAll)>
                {lab.words("release")}
            </button>
        </div>
    }
    .into_any()
}
