//! Collects instructions, with their labels and their positions in the sources.

use std::sync::Arc;

use crate::{
    Location,
    ir::{Origin, Span},
    machine::code::{Code, Gate, Op},
};

/// A position in the code that may not be known yet.
#[derive(Clone, Copy)]
pub(super) struct Target(pub u32);

/// Where each instruction comes from.
#[derive(Debug, Default)]
pub(crate) struct SourceMap {
    /// Each origin, with the first instruction that counts from it.
    origins: Vec<(u32, Origin)>,
    spans: Vec<Span>,
}

impl SourceMap {
    pub fn locate(&self, instruction: u32) -> Location {
        self.place(instruction, self.spans[instruction as usize])
    }

    /// Where a span lies that counts from the same origin as `instruction`.
    fn place(&self, instruction: u32, Span { start, end }: Span) -> Location {
        let started = self.origins.partition_point(|&(first, _)| first <= instruction);
        let Some((_, Origin { file, offset })) = self.origins[..started].last() else {
            return Location { file: Arc::default(), range: 0..0 };
        };
        Location { file: file.clone(), range: (offset + start) as usize..(offset + end) as usize }
    }
}

#[derive(Default)]
pub(super) struct Assembler {
    pub code: Code,
    /// The span of the instructions that are emitted next.
    pub span: Span,
    sources: SourceMap,
    targets: Vec<u32>,
    /// Where control last entered other than from above. A run of gates must not span it.
    entry: u32,
}

impl Assembler {
    pub fn position(&self) -> u32 {
        self.code.ops.len() as u32
    }

    /// Where the instructions that are emitted next come from.
    pub fn location(&self) -> Location {
        self.sources.place(self.position(), self.span)
    }

    pub fn set_origin(&mut self, origin: &Origin) {
        self.sources.origins.push((self.position(), origin.clone()));
        self.span = Span::default();
    }

    pub fn emit(&mut self, op: Op) {
        self.emit_at(op, self.span);
    }

    /// Emits an instruction whose fault is blamed on `span`.
    pub fn emit_at(&mut self, op: Op, span: Span) {
        self.code.ops.push(op);
        self.sources.spans.push(span);
    }

    pub fn emit_gate(&mut self, gate: Gate) {
        let follows_on = self.entry != self.position();
        match self.code.ops.last_mut() {
            Some(Op::Gates { count, .. }) if follows_on => *count += 1,
            _ => self.emit(Op::Gates { first: self.code.gates.len() as u32, count: 1 }),
        }
        self.code.gates.push(gate);
    }

    pub fn jump(&mut self, target: Target) {
        self.emit(Op::Jump { target: target.0 });
    }

    pub fn target(&mut self) -> Target {
        self.targets.push(0);
        Target(self.targets.len() as u32 - 1)
    }

    /// Makes `target` mean the next instruction.
    pub fn bind(&mut self, target: Target) {
        self.entry = self.position();
        self.targets[target.0 as usize] = self.entry;
    }

    pub fn finish(mut self) -> (Code, SourceMap) {
        for target in self.code.ops.iter_mut().filter_map(Op::target_mut) {
            *target = self.targets[*target as usize];
        }
        (self.code, self.sources)
    }
}
