//! The tables of a chart, and the fragments of code that they point to.

use std::ops::Range;

use super::{Linker, places::Site};
use crate::{
    Name,
    ir::{Action, Association, Block, Chart, Computed},
    machine::{
        actions::{ActionCode, AssociationCode},
        chart::{ChartCode, ChartState, Fragment, StepCode, TransitionCode},
        code::Op,
    },
};

impl Linker<'_> {
    /// Emits the instruction that runs the chart that [`Self::chart`] compiles next.
    pub(super) fn run_chart(&mut self, this: Site, record: &Name) {
        let site = self.shift(this, self.image.layout.record(record).chart);
        let state = self.pointer(site);
        self.asm.emit(Op::Chart { chart: self.asm.code.charts.len() as u32, state });
    }

    pub(super) fn chart(&mut self, chart: &Chart, bodies: &[Block]) {
        let mut links = Vec::new();
        let mut list = |items: &[usize]| -> Range<u32> {
            let start = links.len() as u32;
            links.extend(items.iter().map(|&item| item as u32));
            start..links.len() as u32
        };

        let mut exits = vec![Vec::new(); chart.steps.len()];
        let (mut transitions, mut spontaneous) = (Vec::new(), Vec::new());
        for (index, transition) in chart.transitions.iter().enumerate() {
            transition
                .sources
                .first()
                .map_or(&mut spontaneous, |&step| &mut exits[step])
                .push(index);
            self.asm.span = transition.span;
            let (sources, targets) = (list(&transition.sources), list(&transition.targets));
            transitions.push(TransitionCode {
                part: transition.part as u32,
                sources,
                targets,
                condition: self.computed(&transition.condition),
            });
        }

        let mut associations = Vec::new();
        let mut steps = Vec::new();
        for (step, exits) in chart.steps.iter().zip(&exits) {
            self.asm.span = step.span;
            let first = associations.len() as u32;
            associations
                .extend(step.associations.iter().map(|association| self.association(association)));
            let marker = self.asm.position();
            self.block(&step.arrival);
            self.asm.emit(Op::Yield { work: 0 });
            steps.push(StepCode {
                part: step.part as u32,
                exits: list(exits),
                associations: first..associations.len() as u32,
                marker,
            });
        }

        let code = ChartCode {
            evolution: chart.evolution,
            state: ChartState::of(chart),
            spontaneous: list(&spontaneous),
            parts: chart.parts.clone(),
            hierarchy: chart.hierarchy.clone(),
            fleeting: self.procedure(&chart.fleeting),
            agenda: self.asm.code.charts.len(),
            contested: chart.transitions.iter().any(|transition| transition.sources.len() > 1),
            initial: (0..)
                .zip(&chart.steps)
                .filter(|(_, step)| step.initial)
                .map(|(index, _)| index)
                .collect(),
            names: chart.steps.iter().map(|step| step.name.clone()).collect(),
            actions: chart.actions.iter().map(|action| self.action(action, bodies)).collect(),
            steps,
            transitions,
            associations,
            links,
        };
        self.asm.code.charts.push(code);
    }

    fn association(&mut self, association: &Association) -> AssociationCode {
        let duration = match &association.duration {
            Some(duration) => self.computed(duration),
            None => Fragment { entry: None, result: self.constant(0) },
        };
        let condition = association.condition.as_ref().map(|condition| self.computed(condition));
        AssociationCode {
            action: association.action as u32,
            qualifier: association.qualifier,
            duration,
            condition,
        }
    }

    fn action(&mut self, action: &Action, bodies: &[Block]) -> ActionCode {
        match action {
            Action::Flag(place) => {
                ActionCode::Flag(self.fragment(|linker| linker.pointer_to(place)))
            }
            Action::Body(body) => ActionCode::Body { entry: self.procedure(&bodies[*body]) },
        }
    }

    /// Compiles statements for a chart to run, and returns where they start.
    pub(super) fn procedure(&mut self, block: &Block) -> u32 {
        let entry = self.asm.position();
        self.until_return(|linker| linker.block(block));
        self.asm.emit(Op::Yield { work: self.asm.position() - entry + 1 });
        entry
    }

    fn computed(&mut self, computed: &Computed) -> Fragment {
        self.fragment(|linker| {
            linker.until_return(|linker| linker.block(&computed.prelude));
            linker.value(&computed.value)
        })
    }

    /// A value that is already in a cell needs no code, and the chart reads it directly.
    fn fragment(&mut self, compile: impl FnOnce(&mut Self) -> u32) -> Fragment {
        let entry = self.asm.position();
        self.registers_in_use = 0;
        let result = compile(self);
        let work = self.asm.position() - entry;
        if work > 0 {
            self.asm.emit(Op::Yield { work: work + 1 });
        }
        Fragment { entry: (work > 0).then_some(entry), result }
    }
}
