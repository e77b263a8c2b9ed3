//! The worker's entry point.

mod downloads;

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use flexplc_lab::{Course, CourseFile};
use flexplc_messages::{Report, SETTLING_MILLISECONDS};
use gloo_timers::callback::{Interval, Timeout};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use self::downloads::Downloads;
use crate::socket::Socket;
use crate::{Session, SocketEvent, SocketOrder};

/// Keeps the PLC scanning while the tab is hidden and asks for no frames.
const TICK_MILLISECONDS: u32 = 25;

/// Serves the page, from the moment that it is made.
#[wasm_bindgen]
#[derive(Clone)]
pub struct Server {
    session: Rc<RefCell<Session>>,
    socket: Rc<RefCell<Option<Socket>>>,
    is_slice_planned: Rc<Cell<bool>>,
    /// A real bench needs a tick for each scan. This is when the next is due, and its timer.
    next_tick: Rc<Cell<Option<(Duration, Timeout)>>>,
    downloads: Rc<Downloads>,
}

#[wasm_bindgen]
impl Server {
    /// `course` is the parsed `course.json`, or why it could not be had.
    #[wasm_bindgen(constructor)]
    pub fn new(course: JsValue) -> Result<Self, JsValue> {
        std::panic::set_hook(Box::new(|panic| post(&Report::Crashed(panic.to_string()))));

        let performance = scope().performance().ok_or("this browser has no clock in workers")?;
        let clock = move || Duration::from_secs_f64(performance.now().max(0.0) / 1000.0);
        let session = Rc::new(RefCell::new(Session::without_annex(read_course(course), clock)));
        let (socket, is_slice_planned, next_tick, downloads) = Default::default();
        let server = Self { session, socket, is_slice_planned, next_tick, downloads };

        let settled = server.clone();
        Timeout::new(SETTLING_MILLISECONDS, move || settled.fetch_the_rest()).forget();

        let ticking = server.clone();
        Interval::new(TICK_MILLISECONDS, move || ticking.run(Session::tick)).forget();

        let listening = server.clone();
        let listener = Closure::<dyn Fn(MessageEvent)>::new(move |event| listening.hear(&event));
        scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
        post(&Report::Ready);
        Ok(server)
    }

    /// Takes the course again, after its author has changed it.
    pub fn revise(&self, course: JsValue) {
        self.run(|session| session.revise(read_course(course)));
    }
}

impl Server {
    fn hear(&self, event: &MessageEvent) {
        // Outputs that are due leave before the request is worked on.
        self.run(Session::tick);
        match serde_wasm_bindgen::from_value(event.data()) {
            Ok(request) => self.run(|session| session.serve(request)),
            Err(error) => post(&Report::Crashed(error.to_string())),
        }
    }

    /// Has the session do something, and then does what it wants done.
    fn run<R: IntoIterator<Item = Report>>(&self, act: impl FnOnce(&mut Session) -> R) {
        let reports = act(&mut self.session.borrow_mut());
        self.work_socket();
        reports.into_iter().for_each(|report| post(&report));
        self.plan_tick();
        self.plan_slice();
        self.fetch_awaited();
    }

    fn work_socket(&self) {
        let orders = self.session.borrow_mut().take_orders();
        for order in orders {
            match order {
                SocketOrder::Open(address) => {
                    // Only the annex gives this order.
                    if let Some(open_socket) = self.downloads.open_socket.get() {
                        open_socket(self, &address);
                    }
                }
                SocketOrder::Send(message) => {
                    self.socket.borrow().iter().for_each(|it| it.send(&message))
                }
                SocketOrder::Close => drop(self.socket.take()),
            }
        }
    }

    fn open_socket(&self, address: &str) {
        let server = self.clone();
        let hear = move |event| server.run(|session| session.hear(event));
        self.socket.replace(Socket::open(address, hear.clone()));
        if self.socket.borrow().is_none() {
            hear(SocketEvent::Closed);
        }
    }

    /// Timers in a worker are not slowed down when the tab is hidden. One that is still right is
    /// left alone: set anew from within another timer, it would wait for 4 ms at the least.
    fn plan_tick(&self) {
        let session = self.session.borrow();
        let kept = self.next_tick.take().filter(|&(due, _)| Some(due) == session.next_tick());
        self.next_tick.set(kept.or_else(|| {
            let (due, wait, server) = (session.next_tick()?, session.until_tick()?, self.clone());
            let tick = move || {
                server.next_tick.take();
                server.run(Session::tick);
            };
            Some((due, Timeout::new(wait.as_micros().div_ceil(1000) as u32, tick)))
        }));
    }

    /// Each slice is a task of its own, so that requests and ticks get their turn in between.
    fn plan_slice(&self) {
        if self.session.borrow().is_busy() && !self.is_slice_planned.replace(true) {
            let server = self.clone();
            let slice = move || {
                server.is_slice_planned.set(false);
                server.run(Session::work);
            };
            Timeout::new(0, slice).forget();
        }
    }
}

fn read_course(course: JsValue) -> Result<Course, String> {
    if let Some(failure) = course.as_string() {
        return Err(failure);
    }
    let file: CourseFile =
        serde_wasm_bindgen::from_value(course).map_err(|error| format!("course.json: {error}"))?;
    Course::outline(file).map_err(|error| error.to_string())
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// A report that cannot be sent leaves the page unanswered, and the page then replaces the worker.
fn post(report: &Report) {
    if let Ok(message) = serde_wasm_bindgen::to_value(report) {
        let _ = scope().post_message(&message);
    }
}
