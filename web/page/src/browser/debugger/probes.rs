//! Takes the shown view's probes to the worker, and brings their values back.

use flexplc_messages::{Command, Probes, Values};
use leptos::prelude::*;

use super::{command, revise};
use crate::browser::Lab;

pub(super) fn start(lab: Lab, is_live: Memo<bool>) {
    let debugger = lab.debugger;
    // While only the probes change, as in scrolling, the values stay until the new ones come.
    Effect::new(move || {
        is_live.track();
        lab.document.track();
        lab.loaded.track();
        debugger.values.set(Default::default());
    });
    Effect::new(move || {
        lab.document.track();
        lab.loaded.track();
        let list = if is_live.get() { debugger.probes.get() } else { Vec::new() };
        let id = debugger.asked.read_value().0.wrapping_add(1);
        debugger.asked.set_value((id, list.clone()));
        command(lab, Command::Probe(Probes { id, file: lab.file.get(), list }));
    });
}

pub(super) fn show(lab: Lab, Values { id, list }: Values) {
    let asked = lab.debugger.asked.read_value();
    let values =
        asked.1.iter().zip(list).filter_map(|(probe, value)| Some((probe.clone(), value?)));
    revise(lab.debugger.values, (asked.0 == id).then(|| values.collect()));
}
