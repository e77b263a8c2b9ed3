//! The code that only an observer has. In a program's own code, observations leave no trace.

use std::collections::HashMap;

use super::{Linker, assembler::Target};
use crate::{
    Location,
    ir::{Aspect, Block, Expr, Observation},
    machine::{code::Op, witness::Point},
};

/// A piece of the source and an aspect of it; with no aspect, a place to stop.
pub(crate) type MarkKey = (Location, Option<Aspect>);

/// Everything that can be observed. The copies of a routine share their marks.
#[derive(Debug, Default)]
pub(crate) struct Marks {
    pub positions: HashMap<MarkKey, usize>,
    pub list: Vec<Mark>,
}

#[derive(Debug)]
pub(crate) struct Mark {
    pub location: Location,
    /// The POU in whose body it lies.
    pub record: usize,
    pub is_stop: bool,
}

impl Linker<'_> {
    pub(super) fn is_observed(&self) -> bool {
        self.marks.is_some()
    }

    /// Emits a hook after which the scan simply goes on.
    pub(super) fn hook(&mut self, point: Point) {
        if self.is_observed() {
            let next = self.asm.target();
            self.hook_with(point, next);
            self.asm.bind(next);
        }
    }

    /// Returns the position of the point.
    pub(super) fn hook_with(&mut self, point: Point, target: Target) -> usize {
        let position = self.asm.code.points.len();
        self.asm.code.points.push(point);
        self.asm.emit(Op::Hook { point: position as u32, target: target.0 });
        position
    }

    pub(super) fn observe(&mut self, observation: &Observation) {
        let aspect = match observation {
            Observation::Stop => None,
            Observation::Scalar(aspect, ..) | Observation::Text(aspect, _) => Some(aspect),
        };
        let Some(mark) = self.mark(aspect) else { return };
        let past = self.asm.target();
        // What a sample needs to know is known only once its code is compiled.
        let point = self.hook_with(Point::Stop { mark }, past);
        let sample = match observation {
            Observation::Stop => None,
            Observation::Scalar(_, ty, value) => Some((self.value(value), ty.clone())),
            Observation::Text(_, place) => {
                let text = self.resolve(place);
                Some((self.pointer(text.site), text.ty))
            }
        };
        if let Some((result, ty)) = sample {
            self.asm.code.points[point] = Point::Sample { mark, result, ty };
            self.asm.emit(Op::Yield { work: 0 });
        }
        self.asm.bind(past);
    }

    pub(super) fn shortcut(&mut self, needed: &Expr, body: &Block) {
        let past = self.asm.target();
        if self.is_observed() {
            let needed = self.value(needed);
            self.hook_with(Point::Shortcut { needed }, past);
            self.block(body);
            self.asm.emit(Op::Yield { work: 0 });
        } else {
            self.branch(needed, false, past);
            self.block(body);
        }
        self.asm.bind(past);
    }

    /// The mark of the statement being compiled, if the code is an observer's.
    fn mark(&mut self, aspect: Option<&Aspect>) -> Option<usize> {
        let (marks, record) = (self.marks.as_mut()?, self.scope.record?);
        let location = self.asm.location();
        let position = marks.positions.entry((location.clone(), aspect.cloned()));
        Some(*position.or_insert_with(|| {
            marks.list.push(Mark { location, record, is_stop: aspect.is_none() });
            marks.list.len() - 1
        }))
    }
}
