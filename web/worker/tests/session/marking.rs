//! Marking beside a running PLC, and replaying what failed.

use std::time::Duration;

use flexplc_compiler::Language::English;
use flexplc_lab::{DEFAULT_SEED, Marking};
use flexplc_messages::{
    Command, Control, Failure, Language, Mark, Mode, Outcome, Replayed, Report, Request, Settings,
    TextFile,
};

use crate::{Page, marked_course, run};

impl Page {
    fn begin_marking(&mut self, text: &str) {
        assert_eq!(self.ask(Request::Mark { files: vec![TextFile::new("main.st", text)] }), None);
    }

    fn mark(&mut self, text: &str) -> Mark {
        self.begin_marking(text);
        loop {
            if let Report::Marked(mark) = self.session.work().unwrap() {
                return *mark;
            }
        }
    }

    fn replay(&mut self, failure: Failure) -> Replayed {
        match self.ask(Request::Replay(failure)) {
            Some(Report::Replayed(replayed)) => *replayed,
            other => panic!("{other:?}"),
        }
    }

    fn levels(&self) -> [&str; 3] {
        ["start", "fan", "speed"].map(|name| self.value(name))
    }
}

fn graded(lesson: &str, text: &str) -> flexplc_lab::Mark {
    let lesson = marked_course().lesson(lesson).unwrap();
    Marking::new(&lesson, &[("main.st", text)], DEFAULT_SEED).finish()
}

#[test]
fn the_mark_is_the_graders_however_it_is_sliced() {
    for (lesson, toll) in [("latch", 0), ("latch", 20), ("sorting-unit", 1)] {
        let mut page = Page::at(marked_course(), lesson);
        page.toll.set(Duration::from_millis(toll));
        for text in [Some(page.sheet.starter.clone()), page.sheet.example.clone()].iter().flatten()
        {
            let (shown, graded) = (page.mark(text), graded(lesson, text));
            assert_eq!((shown.points, shown.out_of), (graded.points(), graded.out_of()));
            assert_eq!(shown.is_passed, *text != page.sheet.starter);
            let told = shown.rules.iter().map(|it| it.finding.as_ref().map(|it| &it.message));
            let found = graded
                .rules
                .iter()
                .map(|it| it.outcome.finding().map(|it| it.message.get(English)));
            assert_eq!(Vec::from_iter(told), Vec::from_iter(found));
        }
    }
}

#[test]
fn the_plc_runs_on_through_a_marking_that_shows_progress_and_can_be_cancelled() {
    let mut page = Page::at(marked_course(), "endure");
    page.ask(run("PROGRAM main fan := TRUE; END_PROGRAM"));
    page.begin_marking(&page.sheet.starter.clone());
    let mut done = 0.0;
    for _ in 0..5 {
        let scans = page.clock.scans;
        page.toll.set(Duration::from_millis(1));
        let Some(Report::Marking(Some(now))) = page.session.work() else { panic!() };
        page.toll.set(Duration::ZERO);
        assert!(done < now && now < 1.0);
        done = now;
        assert!(page.wait(20).clock.scans > scans);
        assert_eq!((page.status.mode, page.value("fan")), (Mode::Running, "1"));
    }
    assert_eq!(page.ask(Request::CancelMarking), Some(Report::Marking(None)));
    assert_eq!((page.session.is_busy(), page.session.work()), (false, None));
}

#[test]
fn a_replay_lands_on_the_failure_with_its_past_and_its_signals() {
    let mut page = Page::at(marked_course(), "latch");
    let starter = page.sheet.starter.clone();
    let outcomes = Vec::from_iter(page.mark(&starter).rules.iter().map(|rule| rule.outcome));
    assert_eq!(outcomes, [Outcome::Kept, Outcome::Broken]);
    assert_eq!(page.ask(Request::Replay(Failure::Rule(0))), None);

    page.ask(Request::Check { id: 0, files: vec![TextFile::new("main.st", "typed since")] });
    assert_eq!(page.replay(Failure::Rule(1)).files[0].text, starter);
    let time = graded("latch", &starter).rules[1].outcome.finding().unwrap().replay.time;
    page.wait(500);
    assert_eq!((page.status.mode, page.status.is_replay), (Mode::Frozen, true));
    assert_eq!(page.seen.span.shown, (time + Duration::from_millis(10)).as_secs_f64());
    assert_eq!(page.levels()[..2], ["0", "0"]);
    let timing = page.seen.timing.clone().unwrap();
    assert_eq!(Vec::from_iter(timing.traces.iter().map(|it| &*it.name)), ["start", "fan"]);
    assert_eq!(timing.cursors, [Some(time.as_millis() as f64 / 1e3), None]);
    assert!(timing.share(time.as_secs_f64()) < 0.96);

    page.ask(Request::Debug(Command::ScanBack));
    assert_eq!(page.levels(), ["1", "1", "50.0"]);
    // The scenario would have let go of Start, and the student has no finger on it.
    page.control(Control::Resume).wait(100);
    assert_eq!((page.status.is_replay, page.value("start")), (false, "0"));

    page.ask(run("PROGRAM main fan := TRUE; END_PROGRAM"));
    assert_eq!(page.wait(100).value("speed"), "100.0");
}

#[test]
fn the_replay_of_a_chart_shows_its_steps_too() {
    let mut page = Page::at(marked_course(), "endure");
    page.mark(
        "PROGRAM p VAR n : INT; END_VAR INITIAL_STEP idle: END_STEP STEP busy: END_STEP
         TRANSITION FROM idle TO busy := start; END_TRANSITION
         TRANSITION FROM busy TO idle := 1 / n = 0; END_TRANSITION END_PROGRAM",
    );
    page.replay(Failure::Obstacle);
    let traces = page.wait(100).seen.timing.clone().unwrap().traces;
    let idle = traces.iter().find(|trace| trace.name == "idle.X").unwrap();
    assert!(idle.line.starts_with("M0 0H"), "{idle:?}");
}

#[test]
fn a_program_that_stops_the_plc_is_replayed_and_held_there() {
    let mut page = Page::at(marked_course(), "endure");
    let mark =
        page.mark("PROGRAM p VAR n : INT; END_VAR IF start THEN n := 1 / n; END_IF; END_PROGRAM");
    assert!(mark.obstacle.is_some_and(|it| it.can_replay && it.place.is_some()));
    page.replay(Failure::Obstacle);
    let shown = page.seen.span.shown;
    assert_eq!(page.wait(500).seen.span.shown, shown);
    assert!(page.status.halt.is_some() && shown > 1.0);
}

#[test]
fn a_forbidden_language_earns_nothing_and_the_mark_follows_the_pages_language() {
    let mut page = Page::at(marked_course(), "latch");
    assert_eq!(page.sheet.languages, ["ld"]);
    let mark = page.mark("PROGRAM main fan := (start OR fan) AND NOT stop; END_PROGRAM");
    assert!(mark.points == 0 && mark.obstacle.unwrap().message.contains("main.st"));
    page.speak(Language::French);
    assert_eq!(page.sheet.mark.unwrap().rules[0].title, "Marche lance le ventilateur");
}

#[test]
fn a_hidden_fault_acts_in_a_free_run_and_no_menu_gives_it_away() {
    let mut page = Page::at(marked_course(), "endure");
    page.ask(run("PROGRAM main fan := TRUE; END_PROGRAM"));
    for fault in [Some(0), None] {
        page.ask(Request::Configure(Settings { fault, ..Settings::default() }));
        assert_eq!(page.wait(100).levels(), ["0", "1", "0.0"]);
    }
    assert_eq!(page.sheet.faults, [""; 0]);
}
