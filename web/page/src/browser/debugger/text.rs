//! The Rust side of `scripts/debugger.ts`: live values and breakpoints in the text editor.

use std::ops::Range;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use super::{revise, toggle_breakpoint};
use crate::browser::{Form, Lab};
use crate::debugging::inline::{self, Annotations};
use crate::debugging::stops::Stops;
use crate::position::{Utf16Cursor, byte_offset};

#[wasm_bindgen(raw_module = "../../scripts/debugger.ts")]
extern "C" {
    fn connect(on_viewport: JsValue, on_toggle: JsValue);

    #[wasm_bindgen(js_name = showStops)]
    fn show_stops(view: &JsValue, breakpoints: Vec<u32>, paused: Option<u32>);

    #[wasm_bindgen(js_name = scrollTo)]
    fn scroll_to(view: &JsValue, position: usize);

    /// `levels` has the start, the end and the value of each BOOL, one after another.
    #[wasm_bindgen(js_name = showValues)]
    fn show_values(view: &JsValue, levels: Vec<u32>, lines: Vec<u32>, notes: Vec<String>);
}

pub(super) fn start(lab: Lab, is_live: Memo<bool>) {
    // In UTF-16 units. It is also set whenever the editor has taken up another text.
    let viewport = RwSignal::new(0..0);
    connect(
        Closure::<dyn Fn(usize, usize)>::new(move |from, to| viewport.set(from..to))
            .into_js_value(),
        Closure::<dyn Fn(usize)>::new(move |position| toggle_line(lab, position)).into_js_value(),
    );
    follow_stops(lab, viewport);
    follow_values(lab, is_live, viewport);
}

fn toggle_line(lab: Lab, position: usize) {
    let text = lab.text.get_untracked();
    let (stops, offset) = (Stops::of(&text), byte_offset(&text, position));
    let line = stops.line(offset);
    let set = lab.debugger.breakpoints.get_untracked().into_iter().find(|it| line.contains(it));
    if let Some(stop) = set.or_else(|| stops.near(offset)) {
        toggle_breakpoint(lab, stop);
    }
}

fn follow_stops(lab: Lab, viewport: RwSignal<Range<usize>>) {
    Effect::new(move || {
        viewport.track();
        let Some(editor) = lab.editor.get() else { return };
        let text = lab.text.read_untracked();
        let mut cursor = Utf16Cursor::new(&text);
        let breakpoints = lab.debugger.breakpoints.read();
        let breakpoints = breakpoints.iter().map(|&offset| cursor.seek(offset) as u32).collect();
        let paused = lab.debugger.paused_at.get().map(|range| cursor.seek(range.start) as u32);
        show_stops(&editor.view(), breakpoints, paused);
    });
    Effect::new(move || {
        let Some(place) = lab.debugger.paused_at.get().filter(|_| lab.form.get() == Form::Text)
        else {
            return;
        };
        // By then the editor has the file, and is laid out.
        request_animation_frame(move || {
            if let Some(editor) = lab.editor.get_untracked() {
                scroll_to(
                    &editor.view(),
                    Utf16Cursor::new(&lab.text.read_untracked()).seek(place.start),
                );
            }
        });
    });
}

fn follow_values(lab: Lab, is_live: Memo<bool>, viewport: RwSignal<Range<usize>>) {
    let parse = Memo::new(move |_| is_live.get().then(|| flexplc_syntax::parse(&lab.text.read())));
    let gauges = Memo::new(move |_| {
        let (text, viewport) = (lab.text.read(), viewport.get());
        let visible = byte_offset(&text, viewport.start)..byte_offset(&text, viewport.end);
        let parse = parse.get().filter(|_| lab.form.get() == Form::Text);
        parse.map(|parse| inline::gauges(&parse.syntax(), &visible)).unwrap_or_default()
    });
    Effect::new(move || {
        // A drawing may take its own probes away after the text has been given the pane.
        lab.debugger.probes.track();
        let probes = gauges.read().iter().map(|gauge| gauge.probe.clone()).collect();
        revise(lab.debugger.probes, (lab.form.get() != Form::Drawing).then_some(probes));
    });
    Effect::new(move || {
        viewport.track();
        let Some(editor) = lab.editor.get() else { return };
        let text = lab.text.read_untracked();
        let Annotations { levels, notes } =
            inline::annotate(&text, &gauges.read(), &lab.debugger.values.read());
        let mut cursor = Utf16Cursor::new(&text);
        let levels = levels.into_iter().flat_map(|(range, level)| {
            let start = cursor.seek(range.start);
            let length = text.get(range).map_or(0, |marked| marked.encode_utf16().count());
            [start as u32, (start + length) as u32, level.into()]
        });
        let levels = levels.collect();
        let lines = notes.keys().map(|&line| cursor.seek(line) as u32).collect();
        show_values(&editor.view(), levels, lines, notes.into_values().collect());
    });
}
