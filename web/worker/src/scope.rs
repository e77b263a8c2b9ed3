//! The worker's entry point.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use flexplc_lab::{Course, CourseFile};
use flexplc_messages::Report;
use gloo_timers::callback::{Interval, Timeout};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::Session;

/// Keeps the PLC scanning while the tab is hidden and asks for no frames.
const TICK_MILLISECONDS: u32 = 25;

/// Serves the page, from the moment that it is made.
#[wasm_bindgen]
#[derive(Clone)]
pub struct Server {
    session: Rc<RefCell<Session>>,
    next_slice: Rc<Cell<Option<Timeout>>>,
}

#[wasm_bindgen]
impl Server {
    /// `course` is the parsed `course.json`, or why it could not be had.
    #[wasm_bindgen(constructor)]
    pub fn new(course: JsValue) -> Result<Self, JsValue> {
        std::panic::set_hook(Box::new(|panic| post(&Report::Crashed(panic.to_string()))));

        let performance = scope().performance().ok_or("this browser has no clock in workers")?;
        let clock = move || Duration::from_secs_f64(performance.now().max(0.0) / 1000.0);
        let session = Rc::new(RefCell::new(Session::new(read_course(course), clock)));
        let server = Self { session, next_slice: Rc::default() };

        let ticking = Rc::clone(&server.session);
        let tick = move || ticking.borrow_mut().tick().iter().for_each(post);
        Interval::new(TICK_MILLISECONDS, tick).forget();

        let listening = server.clone();
        let listener = Closure::<dyn Fn(MessageEvent)>::new(move |event| listening.hear(&event));
        scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
        post(&Report::Ready);
        Ok(server)
    }

    /// Takes the course again, after its author has changed it.
    pub fn revise(&self, course: JsValue) {
        self.session.borrow_mut().revise(read_course(course)).iter().for_each(post);
    }
}

impl Server {
    fn hear(&self, event: &MessageEvent) {
        let was_busy = self.session.borrow().is_busy();
        match serde_wasm_bindgen::from_value(event.data()) {
            Ok(request) => self.session.borrow_mut().serve(request).iter().for_each(post),
            Err(error) => post(&Report::Crashed(error.to_string())),
        }
        if !was_busy {
            self.plan_slice();
        }
    }

    /// Each slice is a task of its own, so that requests and ticks get their turn in between.
    fn plan_slice(&self) {
        if self.session.borrow().is_busy() {
            let server = self.clone();
            self.next_slice.set(Some(Timeout::new(0, move || {
                server.session.borrow_mut().work().iter().for_each(post);
                server.plan_slice();
            })));
        }
    }
}

fn read_course(course: JsValue) -> Result<Course, String> {
    if let Some(failure) = course.as_string() {
        return Err(failure);
    }
    let file: CourseFile =
        serde_wasm_bindgen::from_value(course).map_err(|error| format!("course.json: {error}"))?;
    Course::unpack(file).map_err(|error| error.to_string())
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
