//! The views that no plant needs in order to run.
//!
//! The rest of the page reaches them only through [`Views`], so that the build can put their code
//! in a file of its own, which is downloaded later.

use flexplc_messages::RETRY_MILLISECONDS;
use flexplc_messages::conversion::Modes;
use gloo_timers::callback::Timeout;
use leptos::html::Button;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_split_helpers::{SplitLoaderError, wasm_split};

use super::dialog::Opener;
use super::{bench, debugger, drawing, help, lesson, supervision, table, tabs};
use crate::browser::Lab;

pub(super) struct Views {
    pub bench: fn(Lab) -> AnyView,
    pub hand_in: fn(Opener) -> AnyView,
    pub help: fn(Lab, help::Shelf) -> AnyView,
    pub ladder: fn(Lab, RwSignal<Modes>, RwSignal<bool>) -> AnyView,
    pub project_panel: fn(tabs::Panel, tabs::Bar) -> AnyView,
    pub proof: fn(Lab) -> AnyView,
    pub result: fn(Lab, Memo<bool>, NodeRef<Button>) -> AnyView,
    pub supervision: fn(supervision::Screen) -> AnyView,
    pub table: fn(Lab) -> AnyView,
    pub timing: fn(Lab) -> AnyView,
}

#[wasm_split(annex, fallible)]
fn download() -> Result<&'static Views, SplitLoaderError> {
    Ok(&Views {
        bench: bench::console,
        hand_in: lesson::hand_in_form,
        help: help::panel,
        ladder: drawing::ladder,
        project_panel: tabs::Panel::view,
        proof: lesson::proof_panel,
        result: lesson::result,
        supervision: supervision::pane,
        table: table::table,
        timing: debugger::timing,
    })
}

#[derive(Clone, Copy)]
struct Annex {
    lab: Lab,
    views: RwSignal<Option<&'static Views>>,
    is_coming: StoredValue<bool>,
    is_needed: StoredValue<bool>,
}

impl Annex {
    fn fetch(self) {
        if std::mem::replace(&mut *self.is_coming.write_value(), true) {
            return;
        }
        spawn_local(async move {
            let views = download().await.ok();
            let is_stuck = views.is_none() && self.is_needed.get_value();
            self.lab.tell_unfetched(is_stuck);
            self.is_coming.set_value(views.is_some());
            self.views.set(views);
            if is_stuck {
                Timeout::new(RETRY_MILLISECONDS, move || self.fetch()).forget();
            }
        });
    }
}

/// For all the views beneath the caller.
pub(super) fn provide(lab: Lab) {
    let (views, is_coming, is_needed) = Default::default();
    let annex = Annex { lab, views, is_coming, is_needed };
    provide_context(annex);
    lab.once_settled(move || annex.fetch());
}

/// Nothing until the annex is here, and then the view that `make` takes from it.
pub(super) fn annexed(make: impl Fn(&Views) -> AnyView + Send + 'static) -> AnyView {
    when_here(Box::new(make))
}

fn when_here(make: Box<dyn Fn(&Views) -> AnyView + Send>) -> AnyView {
    let annex = expect_context::<Annex>();
    annex.is_needed.set_value(true);
    annex.fetch();
    (move || annex.views.get().map(|views| untrack(|| make(views)))).into_any()
}
