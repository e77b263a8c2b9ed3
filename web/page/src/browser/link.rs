//! The line to the worker. It asks for a frame whenever the screen can show one, and replaces a
//! worker that crashes or stops answering.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use flexplc_messages::{Clock, Frame, Report, Request};
use gloo_timers::callback::Timeout;
use leptos::prelude::request_animation_frame;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

/// How long a worker may stay silent. Only time spent drawing counts, so a laptop that slept or a
/// tab that was hidden does not condemn it.
const PATIENCE_MILLISECONDS: f64 = 15_000.0;
const LONGEST_REFRESH_MILLISECONDS: f64 = 200.0;
/// A worker that fails this often without ever giving a frame will not do better next time.
const MOST_FALSE_STARTS: u32 = 3;
/// After so many frames with nothing new, the link rests between frames, to spare the battery.
const FRAMES_BEFORE_REST: u32 = 20;
const REST_MILLISECONDS: u32 = 100;
/// The rest between frames while a real machine's scans need the processor.
const COURTESY_MILLISECONDS: u32 = 34;

#[wasm_bindgen(raw_module = "../../scripts/hiring.ts")]
extern "C" {
    #[wasm_bindgen(catch, js_name = takeWorker)]
    fn take_worker() -> Result<Worker, JsValue>;
}

pub enum News {
    Report(Report),
    /// The worker is gone, with its PLC; another is starting.
    Replaced {
        reason: String,
    },
    GivenUp {
        reason: String,
    },
}

pub struct Link {
    listener: Box<dyn Fn(News)>,
    worker: RefCell<Option<Worker>>,
    is_ready: Cell<bool>,
    /// How long the frame that was asked for has been awaited.
    silence: Cell<Option<f64>>,
    false_starts: Cell<u32>,
    last_refresh: Cell<f64>,
    /// The time that the last frame showed, and how many frames have brought nothing new.
    stillness: Cell<(Clock, u32)>,
    is_courteous: Cell<bool>,
    rest: Cell<Option<Timeout>>,
}

impl Link {
    pub fn open(listener: impl Fn(News) + 'static) -> Rc<Self> {
        let link = Rc::new(Self {
            listener: Box::new(listener),
            worker: RefCell::default(),
            is_ready: Cell::default(),
            silence: Cell::default(),
            false_starts: Cell::default(),
            last_refresh: Cell::new(js_sys::Date::now()),
            stillness: Cell::default(),
            is_courteous: Cell::default(),
            rest: Cell::default(),
        });
        link.spawn();
        Rc::clone(&link).poll();
        link
    }

    /// Does nothing until the worker has reported that it is ready.
    pub fn send(self: &Rc<Self>, request: &Request) {
        self.post(request);
        self.stillness.update(|(clock, _)| (clock, 0));
        self.wake();
    }

    /// Draws fewer frames, or goes back to drawing all.
    pub fn set_courteous(&self, is_courteous: bool) {
        self.is_courteous.set(is_courteous);
    }

    fn post(&self, request: &Request) {
        let worker = self.worker.borrow();
        let Some(worker) = worker.as_ref().filter(|_| self.is_ready.get()) else { return };
        if let Ok(message) = serde_wasm_bindgen::to_value(request) {
            let _ = worker.post_message(&message);
        }
    }

    fn spawn(self: &Rc<Self>) {
        let worker = match take_worker() {
            Ok(worker) => worker,
            Err(error) => return (self.listener)(News::GivenUp { reason: format!("{error:?}") }),
        };
        let link = Rc::clone(self);
        let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
            let report = serde_wasm_bindgen::from_value(event.data());
            link.receive(report.unwrap_or_else(|error| Report::Crashed(error.to_string())));
        });
        let link = Rc::clone(self);
        let on_error = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            let message = event.dyn_ref().map(web_sys::ErrorEvent::message);
            event.prevent_default();
            link.replace(message.unwrap_or_else(|| "worker.js could not be loaded".to_owned()));
        });
        worker.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
        worker.set_onerror(Some(on_error.into_js_value().unchecked_ref()));
        self.worker.replace(Some(worker));
    }

    fn receive(self: &Rc<Self>, report: Report) {
        match report {
            Report::Crashed(reason) => return self.replace(reason),
            Report::Ready => self.is_ready.set(true),
            Report::Frame(ref frame) => {
                self.silence.set(None);
                self.note(frame);
                if frame.status.is_some() {
                    self.false_starts.set(0);
                }
            }
            _ => {}
        }
        (self.listener)(News::Report(report));
    }

    fn replace(self: &Rc<Self>, reason: String) {
        if let Some(worker) = self.worker.take() {
            // One crash can be both reported and thrown, and must not cost the next worker too.
            worker.set_onmessage(None);
            worker.set_onerror(None);
            worker.terminate();
        }
        self.is_ready.set(false);
        self.silence.set(None);
        self.false_starts.set(self.false_starts.get() + 1);
        if self.false_starts.get() >= MOST_FALSE_STARTS {
            return (self.listener)(News::GivenUp { reason });
        }
        (self.listener)(News::Replaced { reason });
        self.spawn();
    }

    fn note(self: &Rc<Self>, frame: &Frame) {
        let (clock, count) = self.stillness.get();
        let is_still = *frame == Frame { clock, span: frame.span, ..Frame::default() };
        self.stillness.set((frame.clock, if is_still { count.saturating_add(1) } else { 0 }));
        if !is_still && !self.is_courteous.get() {
            self.wake();
        }
    }

    /// Ends the rest, if there is one.
    fn wake(self: &Rc<Self>) {
        if self.rest.take().is_some() {
            self.poll_at_refresh();
        }
    }

    fn poll_at_refresh(self: &Rc<Self>) {
        let link = Rc::clone(self);
        request_animation_frame(move || link.poll());
    }

    fn poll(self: Rc<Self>) {
        let now = js_sys::Date::now();
        let elapsed =
            (now - self.last_refresh.replace(now)).clamp(0.0, LONGEST_REFRESH_MILLISECONDS);
        match self.silence.get() {
            Some(silence) if silence > PATIENCE_MILLISECONDS => {
                self.replace("no answer".to_owned())
            }
            Some(silence) => self.silence.set(Some(silence + elapsed)),
            None if self.is_ready.get() => {
                self.silence.set(Some(0.0));
                self.post(&Request::Frame);
            }
            None => {}
        }
        let rest = match self.stillness.get() {
            (_, FRAMES_BEFORE_REST..) => REST_MILLISECONDS,
            _ if self.is_courteous.get() => COURTESY_MILLISECONDS,
            _ => return self.poll_at_refresh(),
        };
        let link = Rc::clone(&self);
        self.rest.set(Some(Timeout::new(rest, move || link.wake())));
    }
}
