//! What the page knows of the running program, beyond its signals.

mod breakpoints;
mod frames;
mod probes;
mod text;

use std::collections::HashMap;
use std::ops::Range;

use flexplc_diagram::Probe;
use flexplc_messages::bench::BadRecording;
use flexplc_messages::{
    Command, Control, Instance, Losses, Mode, Report, Request, ScanTime, Span, TextFile, Timing,
    TimingView, Verdict,
};
use leptos::ev;
use leptos::prelude::*;

use self::breakpoints::Marked;
pub use self::breakpoints::toggle_breakpoint;
use super::{Form, Lab, Notice};

/// A notice names no more of what an online change has lost.
const MOST_LOSSES_NAMED: usize = 8;

#[derive(Clone, Copy, Default)]
pub struct Debugger {
    /// What the shown view wants to see of the shown file.
    pub probes: RwSignal<Vec<Probe>>,
    /// The values of those that have one, as literals: `TRUE`, `5`, `T#1.25s`. Empty unless the
    /// PLC runs the text that is shown.
    pub values: RwSignal<HashMap<Probe, String>>,
    /// The start of each statement, rung or step of the shown file that has a breakpoint.
    pub breakpoints: RwSignal<Vec<usize>>,
    /// What in the shown file is about to run, while the PLC waits within a scan.
    pub paused_at: RwSignal<Option<Range<usize>>>,

    pub instances: RwSignal<Vec<Instance>>,
    /// The one of them that was last chosen, or paused in.
    pub instance: RwSignal<Option<usize>>,
    /// What the list of variables is narrowed to.
    pub filter: RwSignal<String>,
    pub span: RwSignal<Span>,
    pub scan_time: RwSignal<ScanTime>,
    pub timing_view: RwSignal<TimingView>,
    pub timing: RwSignal<Timing>,

    marked: RwSignal<Vec<Marked>>,
    figures: StoredValue<frames::Figures>,
    /// The probes that the worker was last given, with their id.
    asked: StoredValue<(u32, Vec<Probe>)>,
}

impl Debugger {
    pub(super) fn new() -> Self {
        Self::default()
    }
}

/// Ties the debugger to the rest of the lab, once that exists.
pub(super) fn start(lab: Lab) {
    let is_live = Memo::new(move |_| {
        let (file, text) = (lab.file.read(), lab.text.read());
        lab.loaded.read().iter().flatten().any(|it| it.name == *file && it.text == *text)
    });
    probes::start(lab, is_live);
    breakpoints::start(lab);
    text::start(lab, is_live);
    follow_pauses(lab, is_live);
    follow_timing(lab);
    follow_fault(lab);
    window_event_listener(ev::keydown, move |event| {
        let request = match event.key().as_str() {
            _ if lab.status.read_untracked().mode != Mode::Frozen => return,
            "F8" => Request::Control(Control::Resume),
            "F10" => Request::Debug(Command::StepOver),
            "F11" => Request::Debug(Command::StepInto),
            _ => return,
        };
        event.prevent_default();
        lab.send(request);
    });
}

pub fn command(lab: Lab, command: Command) {
    lab.send(Request::Debug(command));
}

/// Shows the values and the variables of one of [`Debugger::instances`].
pub fn choose_instance(lab: Lab, position: usize) {
    command(lab, Command::Focus(position));
    lab.debugger.instance.set(Some(position));
    let instances = lab.debugger.instances.read_untracked();
    // The variables of a lone program are listed without its name.
    let has_prefix =
        |it: &&Instance| !it.is_program || instances.iter().filter(|it| it.is_program).count() > 1;
    let prefix = instances.get(position).filter(has_prefix).map(|it| format!("{}.", it.name));
    lab.debugger.filter.set(prefix.unwrap_or_default());
}

pub fn change_online(lab: Lab) {
    lab.notices.write().retain(Notice::outlasts_a_run);
    lab.send(Request::ChangeOnline { files: lab.files.get_untracked() });
}

fn follow_pauses(lab: Lab, is_live: Memo<bool>) {
    let pause = Memo::new(move |_| lab.status.read().pause.clone());
    Effect::new(move || {
        let place = pause.get().map(|pause| pause.place);
        let here = place.filter(|place| is_live.get() && place.file == *lab.file.read());
        lab.debugger.paused_at.set(here.map(|place| place.range));
    });
    Effect::new(move || {
        let Some(pause) = pause.get() else { return };
        match pause.instance {
            Some(instance) if lab.debugger.filter.read_untracked().ends_with('.') => {
                choose_instance(lab, instance)
            }
            Some(instance) => lab.debugger.instance.set(Some(instance)),
            None => {}
        }
        // In a text that has changed since, the place would be the wrong one.
        let loaded = lab.loaded.get_untracked().into_iter().flatten();
        let mut same = loaded.filter(|file| lab.files.read_untracked().contains(file));
        if same.any(|file| file.name == pause.place.file) {
            untrack(|| lab.reveal(&pause.place));
            // The text scrolls by itself, without taking the focus: a key that is held on a
            // button must not end up in the program.
            if lab.form.get_untracked() == Form::Text {
                lab.spotlight.set(None);
            }
        }
    });
}

fn follow_timing(lab: Lab) {
    let (view, lesson) =
        (lab.debugger.timing_view, Memo::new(move |_| lab.sheet.read().id.clone()));
    Effect::new(move || {
        // A memo that is only tracked is never worked out, and so never changes.
        lesson.with(|_| ());
        view.update(|view| *view = TimingView { is_open: view.is_open, ..TimingView::default() });
    });
    Effect::new(move || {
        lab.sheet.track();
        command(lab, Command::Timing(view.get()));
    });
}

/// To resume from the past is to take over the fault that the machine had then.
fn follow_fault(lab: Lab) {
    let is_rewound = Memo::new(move |_| lab.status.read().is_rewound);
    Effect::new(move |was_rewound: Option<bool>| {
        if !is_rewound.get() && was_rewound == Some(true) && lab.bench.is_virtual.get_untracked() {
            let fault = lab.status.read_untracked().fault;
            lab.settings.update(|settings| settings.fault = fault);
        }
        is_rewound.get()
    });
}

/// Takes the reports about loading and running a program.
pub(super) fn receive(lab: Lab, report: Report) {
    match report {
        Report::Loaded(verdict) => {
            lab.has_used_panel.set(false);
            lab.debugger.timing_view.update(|view| (view.end, view.cursors) = (None, [None; 2]));
            loaded(lab, verdict);
        }
        Report::ChangedOnline(verdict, losses) => {
            loaded(lab, verdict);
            tell_losses(lab, &losses);
        }
        Report::NotLoaded(verdict) => {
            lab.was_refused.set(verdict.files == *lab.files.read_untracked());
            lab.verdict.set(Some(verdict));
        }
        Report::NothingToRun => lab.notify(Notice::NothingToRun),
        Report::PeriodTooLong { longest_seconds } => {
            lab.notify(Notice::PeriodTooLong { longest_seconds });
        }
        Report::NotForced { signal } => lab.notify(Notice::NotForced { signal }),
        Report::NotChanged { name, ty } => lab.notify(Notice::NotChanged { name, ty }),
        Report::NotReplayed { name, fault } => lab.notify(match fault {
            BadRecording::Unreadable(refusal) => Notice::NotImported { name, refusal },
            BadRecording::Field { line, column, fault } => {
                Notice::BadRecording { name, line, column, fault }
            }
            BadRecording::Empty => Notice::Said("recording-empty", vec![("name", name)]),
        }),
        Report::RecordingCutShort => lab.notify(Notice::Said("recording-cut-short", Vec::new())),
        Report::Postponed => lab.notify(Notice::Said("bench-postponed", Vec::new())),
        Report::Frame(frame) => frames::show(lab, *frame),
        _ => {}
    }
}

fn loaded(lab: Lab, verdict: Verdict) {
    take_up(lab, verdict.files.clone());
    lab.verdict.set(Some(verdict));
}

/// Notes that the PLC now runs these files.
pub(super) fn take_up(lab: Lab, files: Vec<TextFile>) {
    lab.loaded.set(Some(files));
    if lab.debugger.instance.get_untracked().is_some() {
        lab.debugger.instance.set(None);
        lab.debugger.filter.set(String::new());
    }
}

fn tell_losses(lab: Lab, Losses { variables, removed, steps, restarts, forces }: &Losses) {
    let lists = [
        ("online-variables", variables),
        ("online-removed", removed),
        ("online-steps", steps),
        ("online-restarts", restarts),
    ];
    for (key, names) in lists.into_iter().filter(|(_, names)| !names.is_empty()) {
        let named = names.iter().take(MOST_LOSSES_NAMED).map(|name| format!("`{name}`"));
        let rest = (names.len() > MOST_LOSSES_NAMED).then(|| "…".to_owned());
        lab.notify(Notice::Said(
            key,
            vec![("names", Vec::from_iter(named.chain(rest)).join(", "))],
        ));
    }
    if *forces > 0 {
        lab.notify(Notice::Said("online-forces", vec![("count", forces.to_string())]));
    }
}

/// Wakes the views only for something new.
pub(super) fn revise<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, news: Option<T>) {
    if let Some(news) = news.filter(|news| *news != *signal.read_untracked()) {
        signal.set(news);
    }
}
