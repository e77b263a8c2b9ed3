//! The worker as the page meets it, on a clock that the test moves.
#![cfg(test)]

mod bench;
mod controls;
mod debugger;
mod dialects;
mod faceplates;
mod lateness;
mod marking;
mod revision;

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use flexplc_lab::Course;
use flexplc_messages::bench::BenchNews;
use flexplc_messages::{Clock, Control, Frame, Language, Report, Request, Sheet, Status, TextFile};
use flexplc_worker::Session;

/// Keeps what the page would be showing.
struct Page {
    session: Session,
    now: Rc<Cell<Duration>>,
    /// How far the clock moves each time it is read, which makes the computer slow.
    toll: Rc<Cell<Duration>>,
    sheet: Sheet,
    status: Status,
    clock: Clock,
    /// The latest of each of the other things that frames bring.
    seen: Frame,
}

/// Two lessons with rules, beside the built-in ones.
fn marked_course() -> Course {
    macro_rules! files {
        ($($path:literal),*) => {
            [$(($path, include_str!(concat!("../../../../tests/fixtures/marked-course/", $path)))),*]
        };
    }
    let files = files![
        "plants/fan/plant.toml",
        "plants/fan/model.st",
        "plants/fan/scene.svg",
        "latch/lesson.toml",
        "latch/statement.md",
        "latch/starter.ld",
        "latch/example.ld",
        "latch/observer.st",
        "endure/lesson.toml",
        "endure/statement.md",
        "endure/starter.st"
    ];
    Course::built_in().with(files.map(|(path, text)| (path.to_owned(), text.to_owned())).into())
}

fn run(text: &str) -> Request {
    Request::Run { files: vec![TextFile { name: "main.st".to_owned(), text: text.to_owned() }] }
}

impl Page {
    fn open() -> Self {
        Self::at(Course::built_in(), "sorting-unit")
    }

    fn at(course: Course, lesson: &str) -> Self {
        let (now, toll) = (Rc::<Cell<Duration>>::default(), Rc::<Cell<Duration>>::default());
        let (time, cost) = (now.clone(), toll.clone());
        let session = Session::new(Ok(course), move || time.replace(time.get() + cost.get()));
        let (sheet, status, clock, seen) = Default::default();
        let mut page = Self { session, now, toll, sheet, status, clock, seen };
        page.sheet.id = lesson.to_owned();
        page.speak(Language::English);
        page
    }

    fn running(body: &str) -> Self {
        let mut page = Self::open();
        let text = format!("PROGRAM main {body} END_PROGRAM");
        assert!(matches!(page.ask(run(&text)), Some(Report::Loaded(_))));
        page
    }

    fn speak(&mut self, language: Language) {
        match self.ask(Request::Open { lesson: Some(self.sheet.id.clone()), language }) {
            Some(Report::Opened(sheet)) => self.sheet = *sheet,
            other => panic!("{other:?}"),
        }
    }

    fn ask(&mut self, request: Request) -> Option<Report> {
        let answer = self.session.serve(request).pop();
        self.look();
        answer
    }

    fn look(&mut self) -> &mut Self {
        let Some(Report::Frame(frame)) = self.session.serve(Request::Frame).pop() else { panic!() };
        self.clock = frame.clock;
        self.status = frame.status.unwrap_or_else(|| self.status.clone());
        let seen = std::mem::take(&mut self.seen);
        self.seen = Frame {
            span: frame.span,
            values: frame.values.or(seen.values),
            instances: frame.instances.or(seen.instances),
            timing: frame.timing.or(seen.timing),
            scan_time: frame.scan_time.or(seen.scan_time),
            bench: BenchNews {
                status: frame.bench.status.or(seen.bench.status),
                sheet: frame.bench.sheet.or(seen.bench.sheet),
                levels: frame.bench.levels.or(seen.bench.levels),
                figures: frame.bench.figures.or(seen.bench.figures),
            },
            ..Frame::default()
        };
        self
    }

    fn control(&mut self, control: Control) -> &mut Self {
        assert_eq!(self.ask(Request::Control(control)), None);
        self
    }

    fn wait(&mut self, milliseconds: u64) -> &mut Self {
        for _ in 0..milliseconds / 20 {
            self.now.set(self.now.get() + Duration::from_millis(20));
            assert_eq!(self.session.tick(), None);
        }
        self.look()
    }

    fn signal(&self, name: &str) -> usize {
        self.sheet.signals.iter().position(|signal| signal.name == name).unwrap()
    }

    fn value(&self, name: &str) -> &str {
        &self.status.readings[self.signal(name)].value
    }
}
