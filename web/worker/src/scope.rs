//! The worker's entry point.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use flexplc_lab::{Course, CourseFile};
use flexplc_messages::Report;
use gloo_timers::callback::Interval;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::Session;

/// Keeps the PLC scanning while the tab is hidden and asks for no frames.
const TICK_MILLISECONDS: u32 = 25;

/// Starts serving the page. `course` is the parsed `course.json`, or why it could not be had.
#[wasm_bindgen]
pub fn serve(course: JsValue) -> Result<(), JsValue> {
    std::panic::set_hook(Box::new(|panic| post(&Report::Crashed(panic.to_string()))));

    let performance = scope().performance().ok_or("this browser has no clock in workers")?;
    let clock = move || Duration::from_secs_f64(performance.now().max(0.0) / 1000.0);
    let session = Rc::new(RefCell::new(Session::new(read_course(course), clock)));

    let ticking = Rc::clone(&session);
    let tick = move || ticking.borrow_mut().tick().iter().for_each(post);
    Interval::new(TICK_MILLISECONDS, tick).forget();

    let listener = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        match serde_wasm_bindgen::from_value(event.data()) {
            Ok(request) => session.borrow_mut().serve(request).iter().for_each(post),
            Err(error) => post(&Report::Crashed(error.to_string())),
        }
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    post(&Report::Ready);
    Ok(())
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
