//! Serves the page's requests.

mod annex;
mod opening;

use std::collections::{BTreeMap, VecDeque};
use std::error::Error;
use std::time::Duration;

use flexplc_compiler::Language;
use flexplc_lab::Course;
use flexplc_messages::{self as messages, Control, Frame, Report, Request, Settings};

pub use self::annex::Annex;
use self::annex::{is_annexed, is_long};
use crate::bridge::{Bridge, SocketEvent, SocketOrder};
use crate::desk::Desk;
use crate::questions;
use crate::verdict::load;

type Outcome<T> = Result<T, Box<dyn Error>>;

pub struct Session {
    course: Result<Course, String>,
    clock: Box<dyn Fn() -> Duration>,
    language: Language,
    settings: Settings,
    /// The lesson that was last asked for, whether or not it could be opened.
    wanted: Option<String>,
    /// The folders that it cannot be opened without.
    awaited: Vec<String>,
    /// The built-in files that have come, for each later edition of the course.
    supplied: BTreeMap<String, String>,
    desk: Option<Desk>,
    bridge: Bridge,
    annex: Option<Annex>,
    /// Requests that wait for the annex to come, or for the bench to be disarmed.
    postponed: VecDeque<Request>,
}

impl Session {
    /// `clock` is the wall clock, from any origin. If the course could not be read, the reason
    /// is reported when a lesson is opened.
    pub fn new(course: Result<Course, String>, clock: impl Fn() -> Duration + 'static) -> Self {
        Self { annex: Some(Annex::linked()), ..Self::without_annex(course, clock) }
    }

    /// Requests that need the annex wait until the session is [`furnish`](Self::furnish)ed.
    pub fn without_annex(
        course: Result<Course, String>,
        clock: impl Fn() -> Duration + 'static,
    ) -> Self {
        Self {
            course,
            clock: Box::new(clock),
            language: Language::English,
            settings: Settings::default(),
            wanted: None,
            awaited: Vec::new(),
            supplied: BTreeMap::new(),
            desk: None,
            bridge: Bridge::default(),
            annex: None,
            postponed: VecDeque::new(),
        }
    }

    pub fn awaits_annex(&self) -> bool {
        self.annex.is_none() && !self.postponed.is_empty()
    }

    /// Takes the annex, and serves the requests that waited for it.
    pub fn furnish(&mut self, annex: Annex) -> Vec<Report> {
        self.annex = Some(annex);
        std::mem::take(&mut self.postponed).into_iter().flat_map(|it| self.serve(it)).collect()
    }

    /// Whether there is [`work`](Self::work) to do. None is done while a bench is armed.
    pub fn is_busy(&self) -> bool {
        let is_marking =
            self.desk.as_ref().is_some_and(|desk| desk.examiner.is_busy() || desk.prover.is_busy());
        self.annex.is_some()
            && !self.bridge.is_armed()
            && (is_marking || !self.postponed.is_empty())
    }

    /// Serves a postponed request, or does a slice of the marking that is under way.
    pub fn work(&mut self) -> Option<Report> {
        let annex = self.annex.filter(|_| !self.bridge.is_armed())?;
        (annex.work)(self)
    }

    /// Brings the simulation up to the wall clock.
    pub fn tick(&mut self) -> Option<Report> {
        let outcome = self.desk.as_mut().map_or(Ok(()), |Desk { bench, .. }| {
            bench.tick(self.settings.speed, &self.clock).and_then(|()| bench.replay(&self.clock))
        });
        let failure = outcome.err().map(|error| self.abandon(&error));
        self.attend();
        failure
    }

    /// On a real bench, when by the wall clock the next [`tick`](Self::tick) is due.
    pub fn next_tick(&self) -> Option<Duration> {
        self.desk.as_ref()?.bench.next_tick()
    }

    /// How long it is until then.
    pub fn until_tick(&self) -> Option<Duration> {
        Some(self.next_tick()?.saturating_sub((self.clock)()))
    }

    /// Takes in what the bridge's socket has done.
    pub fn hear(&mut self, event: SocketEvent) -> Option<Report> {
        let outcome = self.bridge.hear(event, self.desk.as_mut(), &self.clock);
        let failure = outcome.err().map(|error| self.abandon(&error));
        self.attend();
        failure
    }

    /// What the bridge's socket is to do, since this was last asked.
    pub fn take_orders(&mut self) -> Vec<SocketOrder> {
        self.bridge.take_orders()
    }

    fn attend(&mut self) {
        self.bridge.attend(self.desk.as_mut(), (self.clock)());
    }

    pub fn serve(&mut self, request: Request) -> Vec<Report> {
        // Ticking first makes a press or a freeze land at the moment it was made.
        let failure = self.tick();
        let answers = self.dispatch(request).unwrap_or_else(|error| vec![self.abandon(&*error)]);
        self.attend();
        failure.into_iter().chain(answers).collect()
    }

    fn dispatch(&mut self, request: Request) -> Outcome<Vec<Report>> {
        if self.desk.as_mut().is_some_and(|desk| !self.bridge.admit(&request, desk)) {
            return Ok(Vec::new());
        }
        // The page counts on the answers to its imports coming in order.
        if is_long(&request) && (self.bridge.is_armed() || !self.postponed.is_empty()) {
            self.postponed.push_back(request);
            return Ok(Vec::from_iter(self.bridge.is_armed().then_some(Report::Postponed)));
        }
        if matches!(request, Request::CancelMarking | Request::Open { .. }) {
            self.postponed.retain(|request| !matches!(request, Request::Mark { .. }));
        }
        if matches!(
            request,
            Request::Proof(messages::proof::Request::Cancel) | Request::Open { .. }
        ) {
            self.postponed.retain(|request| !matches!(request, Request::Proof(_)));
        }
        match self.annex {
            _ if !is_annexed(&request) => self.answer(request).map(Vec::from_iter),
            Some(annex) => (annex.serve)(self, request),
            None => {
                self.postponed.push_back(request);
                Ok(Vec::new())
            }
        }
    }

    fn abandon(&mut self, error: &dyn Error) -> Report {
        self.desk = None;
        Report::FaultyCourse(error.to_string())
    }

    fn answer(&mut self, request: Request) -> Outcome<Option<Report>> {
        let (clock, language, settings) = (&*self.clock, self.language, self.settings);
        match (request, &mut self.desk) {
            (Request::Open { lesson, language }, _) => {
                self.wanted = lesson;
                self.language = match language {
                    messages::Language::English => Language::English,
                    messages::Language::French => Language::French,
                };
                return self.open();
            }
            (Request::Configure(new), desk) => {
                self.settings = new;
                match desk {
                    Some(desk) if new.seed != settings.seed => {
                        desk.bench.control(Control::ResetMachine, new, clock)?;
                    }
                    Some(desk) if new.fault != settings.fault => desk.bench.inject(new.fault),
                    _ => {}
                }
            }
            // Always answered: the page takes silence for a hang.
            (Request::Frame, desk) => {
                let frame = desk.as_mut().map_or_else(Frame::default, |desk| Frame {
                    bench: self.bridge.news(desk),
                    library: desk.library_news(),
                    ..desk.bench.frame(language, clock)
                });
                return Ok(Some(Report::Frame(Box::new(frame))));
            }
            (_, None) => {}
            (Request::Check { id, files }, Some(desk)) => {
                let problems = desk.check(files, language).problems;
                return Ok(Some(Report::Checked { id, problems }));
            }
            (Request::Ask { id, files, file, offset, question }, Some(desk)) => {
                load(&mut desk.compiler, &files);
                let answer = questions::answer(&desk.compiler, &file, offset, &question);
                return Ok(Some(Report::Answered { id, answer }));
            }
            (Request::Run { files }, Some(desk)) => {
                return Ok(Some(desk.load(files, language, |bench, program, verdict| {
                    bench.run(program, settings, clock()).map(|()| Report::Loaded(verdict))
                })?));
            }
            (Request::ChangeOnline { .. }, Some(desk)) if desk.bench.is_empty() => {}
            (Request::ChangeOnline { files }, Some(desk)) => {
                return Ok(Some(desk.load(files, language, |bench, program, verdict| {
                    bench
                        .change_online(program)
                        .map(|losses| Report::ChangedOnline(verdict, losses))
                })?));
            }
            (Request::CancelMarking, Some(desk)) => {
                desk.examiner.cancel();
                return Ok(Some(Report::Marking(None)));
            }
            (Request::Debug(command), Some(desk)) => {
                return Ok(desk.bench.debug(command, clock)?);
            }
            (Request::Change { variable, change }, Some(desk)) => {
                return Ok(desk.bench.change(variable, &change));
            }
            (Request::Control(control), Some(desk)) => {
                desk.bench.control(control, settings, clock)?
            }
            (Request::Operate { item, is_pressed }, Some(desk)) => {
                desk.bench.operate(item, is_pressed);
            }
            (Request::Force { signal, value }, Some(desk)) => {
                return Ok(
                    (!desk.bench.force(signal, value)).then_some(Report::NotForced { signal })
                );
            }
            (
                Request::Mark { .. }
                | Request::Proof(_)
                | Request::Replay(_)
                | Request::Import { .. }
                | Request::Export { .. }
                | Request::Convert(_)
                | Request::Bench(_),
                _,
            ) => {}
        }
        Ok(None)
    }
}
