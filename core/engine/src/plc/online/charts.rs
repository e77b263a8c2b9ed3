//! Carrying the situation of a chart over to its new version.

use std::collections::HashMap;

use super::{Path, Transfer};
use crate::{
    Cell, Name,
    ir::{Action, Chart, Part, Status},
    machine::{chart::ChartState, memory::CLOCK},
};

/// A chart, and the first cell of its state.
type Placed<'a> = (u32, &'a Chart);

impl Transfer<'_> {
    pub(super) fn chart(&mut self, path: Path<'_>, old: Placed<'_>, new: Placed<'_>) {
        if self.old.cells[(old.0 + ChartState::STARTED) as usize] == 0 {
            return;
        }
        self.copy(old.0, new.0, ChartState::FROZEN_FOR + 1);
        self.parts(old, new);
        self.steps(path, old, new);
        self.actions(path, old, new);
    }

    fn parts(&mut self, (from, old): Placed<'_>, (to, new): Placed<'_>) {
        for (position, part) in (0..).zip(&new.parts) {
            let at = to + ChartState::of(new).part(position);
            let key = |part: &Part| part.name.as_ref().map(Name::key);
            if let Some(source) = old.parts.iter().position(|old| key(old) == key(part)) {
                self.copy(
                    from + ChartState::of(old).part(source as u32),
                    at,
                    ChartState::PART_CELLS,
                );
            } else if part.starts && self.is_alive((to, new), 0) {
                self.new.cells[at as usize] = Status::Running as Cell;
            }
        }
    }

    fn is_alive(&self, (at, chart): Placed<'_>, part: usize) -> bool {
        let status = at + ChartState::of(chart).part(part as u32);
        self.new.cells[status as usize] != Status::Killed as Cell
    }

    fn steps(&mut self, path: Path<'_>, (from, old): Placed<'_>, (to, new): Placed<'_>) {
        let positions = positions(new.steps.iter().map(|step| &step.name));
        let (graphs, old_graphs) = (graphs(new), graphs(old));
        let was_active = self.list(from + ChartState::of(old).active());
        let mut active = Vec::new();
        let mut has_lost = vec![false; old.steps.len()];
        for &source in &was_active {
            let name = &old.steps[source].name;
            match positions
                .get(&name.key())
                .filter(|&&it| self.is_alive((to, new), new.steps[it].part))
            {
                Some(&step) => active.push(step),
                None => {
                    has_lost[old_graphs[source]] = true;
                    self.losses.steps.push(format!("{}.{name}", path()));
                }
            }
        }

        // A graph that is new, or has just lost all its active steps, starts from the beginning.
        let mut goes_on = vec![false; new.steps.len()];
        for (source, step) in old.steps.iter().enumerate() {
            let Some(&step) = positions.get(&step.name.key()) else { continue };
            let (time, new_time) = (ChartState::time(source as u32), ChartState::time(step as u32));
            self.copy(from + time, to + new_time, ChartState::STEP_CELLS - 1);
            goes_on[graphs[step]] |= !has_lost[old_graphs[source]];
        }
        active.iter().for_each(|&step| goes_on[graphs[step]] = true);
        for (position, step) in new.steps.iter().enumerate() {
            if step.initial && !goes_on[graphs[position]] && self.is_alive((to, new), step.part) {
                let (time, now) =
                    (to + ChartState::time(position as u32), self.old.cells[CLOCK as usize]);
                self.new.cells[time as usize..][..2].copy_from_slice(&[0, now]);
                self.losses.restarts.push(format!("{}.{}", path(), step.name));
                active.push(position);
            }
        }
        for &step in &active {
            self.new.cells[(to + ChartState::flag(step as u32)) as usize] = 1;
        }
        self.set_list(to + ChartState::of(new).active(), &active);
    }

    fn actions(&mut self, path: Path<'_>, (from, old): Placed<'_>, (to, new): Placed<'_>) {
        let (old_state, state) = (ChartState::of(old), ChartState::of(new));
        let positions = positions(new.action_names.iter());
        for (source, name) in (0..).zip(&old.action_names) {
            if let Some(&action) = positions.get(&name.key()) {
                let cells = (from + old_state.action(source), to + state.action(action as u32));
                self.copy(cells.0, cells.1, ChartState::ACTION_CELLS);
            }
        }
        let mut live = Vec::new();
        for source in self.list(from + old_state.live()) {
            let name = &old.action_names[source];
            match (positions.get(&name.key()), &old.actions[source]) {
                (Some(&action), _) => live.push(action),
                (None, Action::Flag(_)) => self.abandoned.push((path(), name.clone())),
                (None, Action::Body(_)) => {}
            }
        }
        self.set_list(to + state.live(), &live);
    }

    fn copy(&mut self, from: u32, to: u32, length: u32) {
        let cells = &self.old.cells[from as usize..][..length as usize];
        self.new.cells[to as usize..][..cells.len()].copy_from_slice(cells);
    }

    /// A list of the old state: its length, then each item.
    fn list(&self, at: u32) -> Vec<usize> {
        let cells = &self.old.cells[at as usize..];
        cells[1..=cells[0] as usize].iter().map(|&item| item as usize).collect()
    }

    fn set_list(&mut self, at: u32, items: &[usize]) {
        let cells = self.new.cells[at as usize..].iter_mut();
        cells.zip([items.len()].iter().chain(items)).for_each(|(cell, &item)| *cell = item as Cell);
    }
}

fn positions<'a>(names: impl Iterator<Item = &'a Name>) -> HashMap<String, usize> {
    names.map(Name::key).zip(0..).collect()
}

/// For each step, one step that stands for all those that transitions join it to.
fn graphs(chart: &Chart) -> Vec<usize> {
    fn root(parents: &mut [usize], mut step: usize) -> usize {
        while parents[step] != step {
            parents[step] = parents[parents[step]];
            step = parents[step];
        }
        step
    }
    let mut parents = Vec::from_iter(0..chart.steps.len());
    for transition in &chart.transitions {
        let mut steps = transition.sources.iter().chain(&transition.targets);
        let Some(&first) = steps.next() else { continue };
        for &step in steps {
            let (joined, other) = (root(&mut parents, first), root(&mut parents, step));
            parents[other] = joined;
        }
    }
    (0..parents.len()).map(|step| root(&mut parents, step)).collect()
}
