//! Puts the picture in the page, and the running program's values in the picture.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::Element;

use super::board::Board;
use super::paper::markup;

/// A longer value would run into its neighbours.
const MOST_CHARACTERS: usize = 14;

/// An element that shows a probe.
struct Gauge {
    element: Element,
    probe: usize,
    is_reading: bool,
    shown: String,
}

fn gauges(parent: &Element) -> Option<Vec<Gauge>> {
    let nodes = parent.query_selector_all("[data-probe]").ok()?;
    let gauge = |index| {
        let element: Element = nodes.get(index)?.dyn_into().ok()?;
        let probe = element.get_attribute("data-probe")?.parse().ok()?;
        Some(Gauge {
            is_reading: element.class_list().contains("reading"),
            element,
            probe,
            shown: String::new(),
        })
    };
    Some((0..nodes.length()).filter_map(gauge).collect())
}

impl Gauge {
    fn show(&mut self, value: &str) {
        if self.shown == value {
            return;
        }
        value.clone_into(&mut self.shown);
        if !self.is_reading {
            return drop(self.element.set_attribute("data-level", value));
        }
        // A wire shows a BOOL by itself.
        let text = match value.char_indices().nth(MOST_CHARACTERS) {
            _ if matches!(value, "TRUE" | "FALSE") => String::new(),
            Some((end, _)) => format!("{}…", &value[..end]),
            None => value.to_owned(),
        };
        self.element.set_text_content(Some(&text));
    }
}

pub fn show(board: Board, parent: NodeRef<Div>) {
    let debugger = board.lab.debugger;
    let (all, are_new) = (StoredValue::new_local(Vec::new()), Trigger::new());
    Effect::new(move || {
        let (Some(parent), picture) = (parent.get(), board.picture.get()) else { return };
        parent.set_inner_html(&markup(&picture, "diagram"));
        all.set_value(gauges(&parent).unwrap_or_default());
        debugger.probes.set(picture.probes.clone());
        are_new.notify();
    });
    Effect::new(move || {
        are_new.track();
        let (values, picture) = (debugger.values.read(), board.picture.get_untracked());
        for gauge in all.write_value().iter_mut() {
            gauge.show(
                picture
                    .probes
                    .get(gauge.probe)
                    .and_then(|probe| values.get(probe))
                    .map_or("", String::as_str),
            );
        }
    });
}
