//! Puts the picture in the page, and the running program's values in the picture.

use flexplc_diagram::Section;
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::Element;

use super::board::Board;
use super::paper::svg;

/// A longer value would run into its neighbours.
const MOST_CHARACTERS: usize = 14;

/// An element that shows a probe.
struct Gauge {
    element: Element,
    probe: usize,
    is_reading: bool,
    shown: String,
}

/// A section as it is in the page.
struct Shown {
    section: Section,
    holder: Element,
    gauges: Vec<Gauge>,
}

/// Most edits change one section, and the browser is slow to lay out a hundred again.
fn update(parent: &Element, shown: &mut Vec<Shown>, sections: &[Section]) -> Option<()> {
    shown.drain(sections.len().min(shown.len())..).for_each(|old| old.holder.remove());
    for (position, section) in sections.iter().enumerate() {
        let holder = match shown.get(position) {
            Some(old) if old.section == *section => continue,
            Some(old) => old.holder.clone(),
            None => {
                parent.append_child(&*document().create_element("div").ok()?).ok()?.unchecked_into()
            }
        };
        holder.set_inner_html(&svg(section, "diagram"));
        let new = Shown { section: section.clone(), gauges: gauges(&holder)?, holder };
        match shown.get_mut(position) {
            Some(old) => *old = new,
            None => shown.push(new),
        }
    }
    Some(())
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
    let (all, are_new) = (StoredValue::new_local(Vec::<Shown>::new()), Trigger::new());
    Effect::new(move || {
        let (Some(parent), picture) = (parent.get(), board.picture.get()) else { return };
        update(&parent, &mut all.write_value(), &picture.sections);
        debugger.probes.set(picture.probes.clone());
        are_new.notify();
    });
    Effect::new(move || {
        are_new.track();
        let (values, picture) = (debugger.values.read(), board.picture.get_untracked());
        for gauge in all.write_value().iter_mut().flat_map(|it| &mut it.gauges) {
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
