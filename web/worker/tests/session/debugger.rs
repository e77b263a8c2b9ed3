//! Live values, pauses, rewind, the timing chart and online change.

use std::time::Duration;

use flexplc_diagram::{Aspect, Probe};
use flexplc_messages::{
    Breakpoints, Command, Control, Cursor, Mode, Probes, Report, Request, TextFile, TimingView,
};

use crate::{Page, run};

const TEXT: &str = "PROGRAM main VAR n : INT; pulse : BOOL; END_VAR
n := n + 1;
lamp_run := start;
pulse := n = 50;
belt_main := TRUE;
END_PROGRAM";

impl Page {
    fn debugging() -> Self {
        let mut page = Self::open();
        page.ask(run(TEXT));
        let probe = |piece: &str| {
            let start = TEXT.find(piece).unwrap();
            Probe { range: start..start + piece.len(), aspect: Aspect::Value }
        };
        let list = vec![probe("n + 1"), probe("start")];
        page.command(Command::Probe(Probes { id: 1, file: "main.st".to_owned(), list }));
        page
    }

    fn command(&mut self, command: Command) -> &mut Self {
        assert_eq!(self.ask(Request::Debug(command)), None);
        self
    }

    fn break_at(&mut self, pieces: &[&str]) -> &mut Self {
        let loaded =
            Vec::from_iter(pieces.iter().map(|it| ("main.st".to_owned(), TEXT.find(it).unwrap())));
        self.command(Command::Breakpoints(Breakpoints { edited: loaded.clone(), loaded }))
    }

    fn press_start(&mut self, is_pressed: bool) -> &mut Self {
        let item = self.sheet.panel.iter().position(|item| item.label == "Start").unwrap();
        self.ask(Request::Operate { item, is_pressed });
        self
    }

    fn values(&self) -> String {
        let values = self.seen.values.as_ref().unwrap().list.iter();
        Vec::from_iter(values.map(|value| value.as_deref().unwrap_or("-"))).join(" ")
    }

    fn paused_at(&self) -> &str {
        self.status.pause.as_ref().map_or("", |pause| &TEXT[pause.place.range.clone()])
    }
}

#[test]
fn a_breakpoint_holds_from_the_first_scan_and_the_machine_waits() {
    let mut page = Page::open();
    page.break_at(&["pulse :="]).ask(run(TEXT));
    page.wait(500);
    assert_eq!((page.paused_at(), page.status.mode), ("pulse := n = 50;", Mode::Frozen));
    assert_eq!((page.clock.scans, page.seen.span.end, page.value("belt_main")), (1, 0.0, "0"));
    assert_eq!(page.command(Command::StepOver).paused_at(), "belt_main := TRUE;");
    assert_eq!(page.command(Command::StepInto).paused_at(), "n := n + 1;");
    assert_eq!((page.clock.scans, page.seen.span.end, page.value("belt_main")), (2, 0.01, "1"));
    assert_eq!(page.control(Control::Resume).paused_at(), "pulse := n = 50;");
    assert_eq!(
        (page.control(Control::SingleScan).paused_at().to_owned(), page.clock.scans),
        (String::new(), 2)
    );
    assert_eq!(page.break_at(&[]).control(Control::Resume).wait(100).clock.scans, 12);
}

#[test]
fn a_press_during_a_pause_is_seen_by_the_next_scan() {
    let mut page = Page::debugging();
    assert_eq!(page.break_at(&["lamp_run"]).wait(100).values(), "1 -");
    assert!(page.press_start(true).press_start(false).status.has_waiting_actions);
    assert_eq!(page.command(Command::StepOver).values(), "1 FALSE");
    page.control(Control::Resume).wait(100).command(Command::StepOver);
    assert_eq!((page.values().as_str(), page.value("lamp_run")), ("2 TRUE", "1"));
}

#[test]
fn the_past_can_be_stepped_through_and_is_dropped_only_on_resuming() {
    let mut page = Page::debugging();
    page.wait(1000).press_start(true).wait(1000).press_start(false).wait(1000);
    assert_eq!(page.command(Command::Seek(1.01)).values(), "101 TRUE");
    assert_eq!(page.command(Command::ScanBack).wait(500).values(), "100 FALSE");
    page.command(Command::StepInto).command(Command::StepOver).command(Command::StepOver);
    assert_eq!((page.values().as_str(), page.status.is_rewound), ("101 TRUE", true));
    assert_eq!(page.command(Command::ToPresent).values(), "300 FALSE");

    // The button was down then, and is not now.
    page.command(Command::Seek(1.5)).control(Control::Resume).wait(100);
    assert_eq!(
        (page.seen.span.end, page.value("lamp_run"), page.status.is_rewound),
        (1.6, "0", false)
    );
}

#[test]
fn a_pulse_of_one_scan_is_found_drawn_measured_and_exported_afterwards() {
    let mut page = Page::debugging();
    let cursors = [Some(Cursor { time: 0.3, reach: 0.5 }), Some(Cursor { time: 0.7, reach: 0.5 })];
    let signals = Some(["pulse", "nothing"].map(str::to_owned).to_vec());
    let view = TimingView { is_open: true, signals, width: 600.0, end: None, cursors };
    page.wait(3000).control(Control::Freeze).command(Command::Timing(view));
    let timing = page.seen.timing.clone().unwrap();
    assert_eq!((timing.cursors, timing.traces[1].is_known), ([Some(0.49), Some(0.5)], false));
    assert_eq!(timing.traces[0].values, ["0", "1", "0"]);
    assert_eq!(timing.traces[0].line, "M0 100H0V100H1V100V0V100H8");

    let export = page.ask(Request::Debug(Command::ExportTiming("a.csv".to_owned())));
    let Some(Report::Exported(file)) = export else { panic!() };
    assert_eq!(file.text, "time_ms,pulse\n0,0\n490,1\n500,0\n");
}

#[test]
fn times_that_make_no_sense_do_no_harm() {
    let mut page = Page::debugging();
    for time in [f64::NAN, f64::INFINITY, -1.0, 1e300, 0.0] {
        let cursors = [Some(Cursor { time, reach: time }); 2];
        let view =
            TimingView { is_open: true, signals: None, width: time, end: Some(time), cursors };
        page.wait(100).command(Command::Timing(view)).command(Command::Seek(time));
        assert_eq!(page.seen.timing.as_ref().unwrap().traces.len(), page.sheet.signals.len());
    }
}

#[test]
fn an_online_change_goes_on_with_the_machine_and_says_what_it_reset() {
    let mut page = Page::debugging();
    let text = "PROGRAM main VAR n : SINT; END_VAR lamp_run := TRUE; END_PROGRAM".to_owned();
    let files = vec![TextFile { name: "main.st".to_owned(), text }];
    let Some(Report::ChangedOnline(_, losses)) =
        page.wait(2000).ask(Request::ChangeOnline { files })
    else {
        panic!()
    };
    assert_eq!(losses.variables, ["n"]);
    page.wait(100);
    assert_eq!((page.clock.scans, page.seen.span.start, page.value("lamp_run")), (210, 2.0, "1"));
}

#[test]
fn scan_time_is_measured_by_the_wall_clock() {
    let mut page = Page::debugging();
    page.toll.set(Duration::from_micros(100));
    let time = page.wait(1000).seen.scan_time.unwrap();
    assert_eq!([time.last, time.longest, time.resolution], [1e-4; 3]);
    assert!((time.mean - 1e-4).abs() < 1e-9);
}
