//! The line to the worker. It asks for a frame whenever the screen can show one, and replaces a
//! worker that crashes or stops answering.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use flexplc_messages::{Report, Request};
use leptos::prelude::request_animation_frame;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

/// How long a worker may stay silent. Only time spent drawing counts, so a laptop that slept or a
/// tab that was hidden does not condemn it.
const PATIENCE_MILLISECONDS: f64 = 15_000.0;
const LONGEST_REFRESH_MILLISECONDS: f64 = 200.0;
/// A worker that fails this often without ever giving a frame will not do better next time.
const MOST_FALSE_STARTS: u32 = 3;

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
}

impl Link {
    pub fn open(listener: impl Fn(News) + 'static) -> Rc<Self> {
        let link = Rc::new(Self {
            listener: Box::new(listener),
            worker: RefCell::default(),
            is_ready: Cell::default(),
            silence: Cell::default(),
            false_starts: Cell::default(),
        });
        link.spawn();
        Rc::clone(&link).poll(js_sys::Date::now());
        link
    }

    /// Does nothing until the worker has reported that it is ready.
    pub fn send(&self, request: &Request) {
        let worker = self.worker.borrow();
        let Some(worker) = worker.as_ref().filter(|_| self.is_ready.get()) else { return };
        if let Ok(message) = serde_wasm_bindgen::to_value(request) {
            let _ = worker.post_message(&message);
        }
    }

    fn spawn(self: &Rc<Self>) {
        let worker = match Worker::new(&super::offline::pinned("worker.js")) {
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

    fn poll(self: Rc<Self>, last_refresh: f64) {
        let now = js_sys::Date::now();
        let elapsed = (now - last_refresh).clamp(0.0, LONGEST_REFRESH_MILLISECONDS);
        match self.silence.get() {
            Some(silence) if silence > PATIENCE_MILLISECONDS => {
                self.replace("no answer".to_owned())
            }
            Some(silence) => self.silence.set(Some(silence + elapsed)),
            None if self.is_ready.get() => {
                self.silence.set(Some(0.0));
                self.send(&Request::Frame);
            }
            None => {}
        }
        request_animation_frame(move || self.poll(now));
    }
}
