//! The loaded program's variables. Each value is a signal of its own, so that a running timer
//! redraws one cell and not the whole list.

use flexplc_messages::{Sample, Variable, Variables};
use leptos::prelude::*;

#[derive(Default)]
pub struct Watched {
    pub rows: Vec<Row>,
    pub is_partial: bool,
    pub steps: Vec<String>,
}

#[derive(Clone)]
pub struct Row {
    pub index: usize,
    pub variable: Variable,
    pub sample: ArcRwSignal<Sample>,
}

impl Watched {
    pub fn new(Variables { list, is_partial, steps }: Variables) -> Self {
        let row = |(index, variable)| Row { index, variable, sample: ArcRwSignal::default() };
        Self { rows: list.into_iter().enumerate().map(row).collect(), is_partial, steps }
    }

    pub fn apply(&self, samples: Vec<(usize, Sample)>) {
        for (index, sample) in samples {
            if let Some(row) = self.rows.get(index) {
                row.sample.set(sample);
            }
        }
    }
}
