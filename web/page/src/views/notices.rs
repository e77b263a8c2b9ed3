//! Things that went wrong outside the student's program.

use flexplc_messages::{Obstacle, Refusal, Remark};
use leptos::prelude::*;

use super::icon::{self, icon};
use super::prose::prose;
use crate::browser::{Lab, Notice, files};
use crate::saved::StoreError;

#[component]
pub fn Notices(lab: Lab) -> impl IntoView {
    let notices = Memo::new(move |_| lab.notices.get());
    let rows = move || notices.get().into_iter().map(|notice| row(lab, notice)).collect_view();
    view! { <div class="notices" role="alert">{rows}</div> }
}

fn not_opened(lab: Lab, name: &str, cause: String) -> String {
    lab.say_with("not-imported", &[("name", name.into()), ("cause", cause.into())])
}

fn placed(lab: Lab, Remark { line, pou, message }: &Remark) -> String {
    let Some(line) = line else { return message.clone() };
    let key = if pou.is_some() { "remark-in-pou" } else { "remark" };
    let pou = pou.as_deref().unwrap_or_default();
    lab.say_with(key, &[("line", line.into()), ("pou", pou.into()), ("message", message.into())])
}

fn row(lab: Lab, notice: Notice) -> impl IntoView {
    let text = match &notice {
        Notice::Store(StoreError::Blocked) => lab.say("store-blocked"),
        Notice::Store(StoreError::Full) => lab.say("store-full"),
        Notice::Store(StoreError::Unreadable { .. }) => lab.say("store-unreadable"),
        Notice::WorkerReplaced { reason } => {
            lab.say_with("worker-replaced", &[("reason", reason.into())])
        }
        Notice::Said(key, arguments) => lab
            .say_with(key, &Vec::from_iter(arguments.iter().map(|(name, it)| (*name, it.into())))),
        Notice::NothingToRun => lab.say("nothing-to-run"),
        Notice::PeriodTooLong { longest_seconds } => {
            lab.say_with("period-too-long", &[("seconds", longest_seconds.into())])
        }
        Notice::NotChanged { name, ty } => {
            lab.say_with("not-changed", &[("name", name.into()), ("type", ty.into())])
        }
        Notice::Imported { name, warnings } => {
            let title = lab.say_with("imported", &[("name", name.into())]);
            warnings.iter().fold(title, |text, warning| text + "\n" + &placed(lab, warning))
        }
        Notice::NotImported { name, refusal } => {
            let cause = match refusal {
                Refusal::NotText { line } => lab.say_with("not-text", &[("line", line.into())]),
                Refusal::UnknownEncoding(label) => {
                    lab.say_with("unknown-encoding", &[("label", label.into())])
                }
                Refusal::TooLarge { megabytes } => {
                    lab.say_with("too-large", &[("megabytes", megabytes.into())])
                }
                Refusal::Faulty(remark) => placed(lab, remark),
            };
            not_opened(lab, name, cause)
        }
        Notice::Unreadable { name } => not_opened(lab, name, lab.say("unreadable-file")),
        Notice::TooManyFiles { most } => lab.say_with("too-many-files", &[("most", most.into())]),
        Notice::NotExported(remark) => {
            lab.say_with("not-exported", &[("cause", placed(lab, remark).into())])
        }
        Notice::Declined(Obstacle::NotDeclaredHere) => lab.say("not-declared-here"),
        Notice::Declined(Obstacle::NotAName) => lab.say("rename-not-a-name"),
        Notice::Declined(Obstacle::HasErrors) => lab.say("rename-has-errors"),
        Notice::Declined(Obstacle::Clash) => lab.say("rename-clash"),
        Notice::NotForced { signal } => {
            let name = lab.sheet.read().signals.get(*signal).map(|signal| signal.name.clone());
            lab.say_with("not-forced", &[("name", name.unwrap_or_default().into())])
        }
    };
    let rescue = match notice.clone() {
        Notice::Store(error) => {
            let save = move |_| match &error {
                StoreError::Unreadable { record } => files::download("flexplc-record.txt", record),
                StoreError::Blocked | StoreError::Full => files::download_text(lab),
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
            <p tabindex="0">{prose(&text)}</p>
            {rescue}
            <button class="quiet" aria-label=lab.words("dismiss") on:click=dismiss>
                {icon(icon::CLOSE)}
            </button>
        </div>
    }
}
