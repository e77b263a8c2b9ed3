//! How long a scan takes on this computer.

use flexplc_messages::{Mode, ScanTime};
use leptos::prelude::*;

use crate::browser::Lab;
use crate::debugging::durations::rough;

pub(super) fn scan_time(lab: Lab) -> AnyView {
    let is_hidden = Memo::new(move |_| {
        let status = lab.status.read();
        status.mode == Mode::Empty || status.has_waiting_actions
    });
    let words = move || {
        let ScanTime { last, mean, longest, resolution } = lab.debugger.scan_time.get();
        if resolution == 0.0 {
            return lab.say("scan-time-unknown");
        }
        let time = |seconds| rough(lab.language.get(), seconds);
        let last = if last == 0.0 { format!("<\u{a0}{}", time(resolution)) } else { time(last) };
        let figures = [("last", last), ("mean", time(mean)), ("longest", time(longest))];
        lab.say_with("scan-time", &figures.map(|(name, figure)| (name, figure.into())))
    };
    view! { <span class="scan-time" title=lab.words("scan-time-hint") hidden=is_hidden>{words}</span> }
        .into_any()
}
