//! The list of classes or types that opens under a cell.

use flexplc_messages::{Answer, Question};
use flexplc_syntax::edit::variables::{Column, Scope, scopes};
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::sheet::{Field, Sheet, Spot, TYPE};
use crate::browser::Lab;

/// They come first, in this order.
const USUAL_TYPES: [&str; 7] = ["BOOL", "INT", "REAL", "TIME", "TON", "CTU", "R_TRIG"];

#[derive(Clone, PartialEq)]
struct Open {
    spot: Spot,
    /// In capitals.
    typed: String,
    chosen: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Suggestions {
    open: RwSignal<Option<Open>>,
    pub items: Memo<Vec<String>>,
}

impl Suggestions {
    pub fn new(lab: Lab, sheet: Memo<Sheet>) -> Self {
        let open = RwSignal::<Option<Open>>::default();
        let types = RwSignal::new(USUAL_TYPES.map(str::to_owned).to_vec());
        let items = Memo::new(move |_| {
            let Some(Open { spot, typed, .. }) = open.get() else { return Vec::new() };
            let mut items = match (spot.field(), sheet.read().0.get(spot.section)) {
                (Field::Class, Some(it)) => it.classes.iter().map(ToString::to_string).collect(),
                _ => types.get(),
            };
            items.retain(|item| item.to_uppercase().contains(&typed));
            items.sort_by_cached_key(|item| {
                (item.to_uppercase() != typed, !item.to_uppercase().starts_with(&typed))
            });
            items
        });
        // The table changes no type, so it asks only when it first has a place to ask about.
        let has_rows = Memo::new(move |_| sheet.read().0.iter().any(|it| !it.rows.is_empty()));
        Effect::new(move || {
            has_rows.track();
            spawn_local(async move { _ = known_types(lab).await.map(|it| types.try_set(it)) });
        });
        Self { open, items }
    }

    pub fn exist_for(spot: Spot) -> bool {
        matches!(spot.field(), Field::Class | TYPE)
    }

    pub fn are_open_at(self, spot: Spot) -> bool {
        self.open.read().as_ref().is_some_and(|it| it.spot == spot) && !self.items.read().is_empty()
    }

    /// Once something is typed, its best match is chosen, as a spreadsheet would complete it.
    pub fn show(self, spot: Spot, typed: &str) {
        if !Self::exist_for(spot) {
            return;
        }
        let typed = typed.trim().to_uppercase();
        self.open.set(Some(Open { spot, chosen: (!typed.is_empty()).then_some(0), typed }));
    }

    pub fn close(self) {
        self.open.maybe_update(|open| open.take().is_some());
    }

    pub fn position(self) -> Option<usize> {
        self.open.read().as_ref()?.chosen
    }

    pub fn chosen(self) -> Option<String> {
        self.items.read().get(self.position()?).cloned()
    }

    /// Chooses the next item, or the one before if `step` is negative.
    pub fn step(self, step: isize) -> usize {
        let last = self.items.read().len().saturating_sub(1);
        let chosen = self.position().map_or(0, |it| it.saturating_add_signed(step).min(last));
        self.open.update(|open| open.iter_mut().for_each(|open| open.chosen = Some(chosen)));
        chosen
    }
}

/// The compiler knows the project's own types, and lists them wherever a type is written.
async fn known_types(lab: Lab) -> Option<Vec<String>> {
    let scopes = scopes(&lab.text.read_untracked());
    let written = scopes.iter().flat_map(Scope::variables).find_map(|it| it.range(Column::Type))?;
    let Answer::Completions(found) = lab.consult(written.start, Question::Completions).await?
    else {
        return None;
    };
    let others = found.into_iter().map(|it| it.label);
    let others = others.filter(|it| !USUAL_TYPES.contains(&it.as_str()) && it != "ARRAY");
    Some(USUAL_TYPES.map(str::to_owned).into_iter().chain(others).collect())
}
