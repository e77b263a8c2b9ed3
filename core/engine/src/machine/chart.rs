//! A chart as the machine reads it: its tables, and where its state lies.

use std::ops::Range;

use super::actions::{ActionCode, AssociationCode};
use crate::{
    Name,
    ir::{Chart, Evolution, Part},
};

/// Where the state of a chart lies, counted from its first cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ChartState {
    pub steps: u32,
    pub actions: u32,
    pub parts: u32,
}

impl ChartState {
    /// Whether the moment for the chart to start by itself has passed.
    pub const STARTED: u32 = 0;
    pub(super) const LAST_SCAN: u32 = 1;
    pub const FROZEN_FOR: u32 = 2;
    /// A step has its flag, its time, and the moment at which it was entered.
    pub const STEP_CELLS: u32 = 3;
    pub const ACTION_CELLS: u32 = 3;

    /// A part has its status, its requests, and whether a step enclosed it in the last scan.
    pub const PART_CELLS: u32 = 3;

    pub fn of(chart: &Chart) -> Self {
        Self {
            steps: chart.steps.len() as u32,
            actions: chart.actions.len() as u32,
            parts: chart.parts.len() as u32,
        }
    }

    pub fn flag(step: u32) -> u32 {
        Self::FROZEN_FOR + 1 + step * Self::STEP_CELLS
    }

    pub fn time(step: u32) -> u32 {
        Self::flag(step) + 1
    }

    pub fn entered_at(step: u32) -> u32 {
        Self::flag(step) + 2
    }

    /// The active steps: their number, then each.
    pub fn active(self) -> u32 {
        Self::flag(self.steps)
    }

    /// The actions that need attention even if no active step names them, in the same form.
    pub fn live(self) -> u32 {
        self.active() + 1 + self.steps
    }

    pub fn action(self, action: u32) -> u32 {
        self.live() + 1 + self.actions + action * Self::ACTION_CELLS
    }

    pub fn part(self, part: u32) -> u32 {
        self.action(self.actions) + part * Self::PART_CELLS
    }

    pub fn size(self) -> u32 {
        self.part(self.parts)
    }
}

/// A value that a chart needs: the code that computes it, if any, and the cell that then has it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fragment {
    pub entry: Option<u32>,
    pub result: u32,
}

#[derive(Debug)]
pub(crate) struct ChartCode {
    pub evolution: Evolution,
    pub state: ChartState,
    /// Which of the machine's agendas this chart uses.
    pub agenda: usize,
    /// Whether transitions that start from different steps can compete for one.
    pub contested: bool,
    pub initial: Vec<u32>,
    /// The transitions that have no source.
    pub spontaneous: Range<u32>,
    pub parts: Vec<Part>,
    pub hierarchy: Vec<usize>,
    /// Where the code of [`Chart::fleeting`] starts.
    pub fleeting: u32,
    pub steps: Vec<StepCode>,
    pub names: Vec<Name>,
    pub transitions: Vec<TransitionCode>,
    pub actions: Vec<ActionCode>,
    pub associations: Vec<AssociationCode>,
    /// The lists of steps and of transitions that the ranges above point into.
    pub links: Vec<u32>,
}

#[derive(Debug)]
pub(crate) struct StepCode {
    pub part: u32,
    /// The transitions whose first source this step is.
    pub exits: Range<u32>,
    pub associations: Range<u32>,
    /// The code of the step's arrival. Even if empty, it has the step's position in the source.
    pub marker: u32,
}

#[derive(Debug)]
pub(crate) struct TransitionCode {
    pub part: u32,
    pub sources: Range<u32>,
    pub targets: Range<u32>,
    pub condition: Fragment,
}

impl ChartCode {
    #[inline(always)]
    pub(super) fn list(&self, range: &Range<u32>) -> &[u32] {
        &self.links[range.start as usize..range.end as usize]
    }
}
