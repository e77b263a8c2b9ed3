//! Things that went wrong outside the student's program.

use leptos::prelude::*;

use super::icon::{self, icon};
use super::program::download_program;
use crate::browser::{Lab, Notice, storage};
use crate::saved::StoreError;

#[component]
pub fn Notices(lab: Lab) -> impl IntoView {
    let notices = Memo::new(move |_| lab.notices.get());
    let rows = move || notices.get().into_iter().map(|notice| row(lab, notice)).collect_view();
    view! { <div class="notices" role="alert">{rows}</div> }
}

fn row(lab: Lab, notice: Notice) -> impl IntoView {
    let text = match &notice {
        Notice::Store(StoreError::Blocked) => lab.say("store-blocked"),
        Notice::Store(StoreError::Full) => lab.say("store-full"),
        Notice::Store(StoreError::Unreadable { .. }) => lab.say("store-unreadable"),
        Notice::WorkerReplaced { reason } => {
            lab.say_with("worker-replaced", &[("reason", reason.into())])
        }
        Notice::NothingToRun => lab.say("nothing-to-run"),
        Notice::PeriodTooLong { longest_seconds } => {
            lab.say_with("period-too-long", &[("seconds", longest_seconds.into())])
        }
        Notice::NotForced { signal } => {
            let name = lab.sheet.read().signals.get(*signal).map(|signal| signal.name.clone());
            lab.say_with("not-forced", &[("name", name.unwrap_or_default().into())])
        }
    };
    let rescue = match notice.clone() {
        Notice::Store(error) => {
            let save = move |_| match &error {
                StoreError::Unreadable { record } => {
                    storage::download("flexplc-record.txt", record)
                }
                StoreError::Blocked | StoreError::Full => download_program(lab),
            };
            Some(
                view! { <button on:click=save>{icon(icon::DOWNLOAD)}{lab.words("download")}</button> },
            )
        }
        _ => None,
    };
    let dismiss = move |_| lab.notices.write().retain(|other| *other != notice);
    view! {
        <div class="notice">
            {icon(icon::WARNING)}
            <p>{text}</p>
            {rescue}
            <button class="quiet" aria-label=lab.words("dismiss") on:click=dismiss>
                {icon(icon::CLOSE)}
            </button>
        </div>
    }
}
