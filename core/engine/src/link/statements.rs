//! Code for statements.

use super::{Callee, Linker, assembler::Target, places::Site};
use crate::{
    Cell,
    ir::{
        Arm, Behaviour, Block, Case, Computed, Expr, Label, Piece, Place, Statement, StatementKind,
        Type,
    },
    machine::code::{Branch, Op, TextOp},
};

impl Linker<'_> {
    pub(super) fn block(&mut self, block: &Block) {
        let outer = self.asm.span;
        block.iter().for_each(|statement| self.statement(statement));
        self.asm.span = outer;
        self.registers_in_use = 0;
    }

    fn statement(&mut self, statement: &Statement) {
        self.asm.span = statement.span;
        self.registers_in_use = 0;
        match &statement.kind {
            StatementKind::Assign { target, value } => {
                let site = self.resolve(target).site;
                let into = if let Site::Fixed(at) = site { Some(at) } else { None };
                let from = self.value_into(value, into);
                self.store(site, from);
            }
            StatementKind::Copy { target, source } => {
                let (target, source) = (self.resolve(target), self.resolve(source));
                self.copy(target.site, source.site, &target.ty);
            }
            StatementKind::Join { target, pieces } => self.join(target, pieces),
            StatementKind::Bind { reference, target } => {
                let pointer = self.pointer_to(target);
                if let Some((site, record, position)) = self.resolve_owner(reference) {
                    let (_, site) = self.cells_of_field(site, &record, position);
                    self.store(site, pointer);
                }
            }
            StatementKind::Reset(place) => self.reset(place),
            StatementKind::Call(place) => self.call(place, None),
            StatementKind::Perform(place, action) => self.call(place, Some(*action)),
            StatementKind::If { arms, otherwise } => self.conditional(arms, otherwise),
            StatementKind::Switch { selector, cases, otherwise } => {
                self.switch(selector, cases, otherwise)
            }
            StatementKind::Loop { condition, test_first, body, latch } => {
                self.repeat(condition, *test_first, body, latch);
            }
            StatementKind::Continue => self.leave(self.scope.loops.last().map(|targets| targets.0)),
            StatementKind::Exit => self.leave(self.scope.loops.last().map(|targets| targets.1)),
            StatementKind::Return => self.leave(self.scope.end),
            StatementKind::Label(label) => {
                let target = self.label(*label);
                self.asm.bind(target);
            }
            StatementKind::Jump(label) => {
                let target = self.label(*label);
                self.asm.jump(target);
            }
            StatementKind::Observe(observation) => self.observe(observation),
            StatementKind::Shortcut { needed, body } => self.shortcut(needed, body),
        }
    }

    fn leave(&mut self, target: Option<Target>) {
        target.into_iter().for_each(|target| self.asm.jump(target));
    }

    fn label(&mut self, label: Label) -> Target {
        *self.scope.labels.entry(label).or_insert_with(|| self.asm.target())
    }

    fn copy(&mut self, target: Site, source: Site, ty: &Type) {
        match self.image.layout.size(ty) {
            1 => {
                let from = self.load(source, None);
                self.store(target, from);
            }
            length => {
                let (to, from) = (self.pointer(target), self.pointer(source));
                self.asm.emit(Op::Copy { to, from, length });
            }
        }
    }

    fn join(&mut self, target: &Place, pieces: &[Piece]) {
        let text = self.pointer_to(target);
        for (position, piece) in pieces.iter().enumerate() {
            let restart = position == 0;
            let op = match piece {
                Piece::Whole(place) => {
                    let (start, end) = (self.constant(0), self.constant(u16::MAX.into()));
                    TextOp::Append { restart, text, other: self.pointer_to(place), start, end }
                }
                Piece::Slice { text: place, start, end } => {
                    let (start, end) = (self.value(start), self.value(end));
                    TextOp::Append { restart, text, other: self.pointer_to(place), start, end }
                }
                Piece::Formatted(value) => {
                    TextOp::AppendValue { restart, text, ty: value.ty(), from: self.value(value) }
                }
                Piece::Character(code) => {
                    TextOp::AppendCode { restart, text, from: self.value(code) }
                }
            };
            self.asm.emit(Op::Text(op));
        }
    }

    fn reset(&mut self, place: &Place) {
        let Some((site, record, position)) = self.resolve_owner(place) else { return };
        let key = (self.image.layout.record(&record).index, position);
        if !self.templates.contains_key(&key) {
            let template = self.image.variable(&self.module.records[key.0].fields[position]);
            let template = self.or_record_error(template);
            self.templates.insert(key, template);
        }
        let target = self.field(site, &record, position);
        self.copy(target.site, Site::Fixed(self.templates[&key]), &target.ty);
    }

    fn call(&mut self, place: &Place, action: Option<usize>) {
        let instance = self.resolve(place);
        let Type::Record(name) = &instance.ty else { return };
        let index = self.image.layout.record(name).index;
        match self.module.records[index].behaviour {
            Behaviour::None => {}
            Behaviour::Standard(block) => {
                let instance = self.pointer(instance.site);
                self.asm.emit(Op::Block { block, instance });
            }
            Behaviour::Routine(_) => {
                let entry = match instance.site {
                    Site::Fixed(at) => {
                        self.entry(Callee { record: index, action, place: Some(at) })
                    }
                    site => {
                        let (entry, from) = (
                            self.entry(Callee { record: index, action, place: None }),
                            self.pointer(site),
                        );
                        self.asm.emit(Op::Move { to: entry.this, from });
                        entry
                    }
                };
                self.asm.emit(Op::Call { target: entry.target.0, link: entry.link });
            }
        }
    }

    fn test(&mut self, condition: &Computed, when: bool, target: Target) {
        self.block(&condition.prelude);
        self.branch(&condition.value, when, target);
    }

    fn conditional(&mut self, arms: &[Arm], otherwise: &Block) {
        let end = self.asm.target();
        for (position, arm) in arms.iter().enumerate() {
            let next = self.asm.target();
            self.test(&arm.condition, false, next);
            self.block(&arm.body);
            if position + 1 < arms.len() || !otherwise.is_empty() {
                self.asm.jump(end);
            }
            self.asm.bind(next);
        }
        self.block(otherwise);
        self.asm.bind(end);
    }

    fn switch(&mut self, selector: &Expr, cases: &[Case], otherwise: &Block) {
        let left = self.value(selector);
        let bodies: Vec<Target> = cases.iter().map(|_| self.asm.target()).collect();
        for (case, body) in cases.iter().zip(&bodies) {
            for values in &case.values {
                let (low, high) = (*values.start(), *values.end());
                let right = self.constant(low as Cell);
                if low == high {
                    self.asm.emit(Op::JumpIfEqual(Branch { left, right, target: body.0 }));
                } else {
                    self.jump_if_within(selector.ty(), left, [low, high], *body);
                }
            }
        }
        let end = self.asm.target();
        self.block(otherwise);
        for (case, body) in cases.iter().zip(bodies) {
            self.asm.jump(end);
            self.asm.bind(body);
            self.block(&case.body);
        }
        self.asm.bind(end);
    }

    /// The test stands after the body, so that each turn takes one jump.
    fn repeat(&mut self, condition: &Computed, test_first: bool, body: &Block, latch: &Block) {
        let [top, next, test, end] = [(); 4].map(|()| self.asm.target());
        if test_first {
            self.asm.jump(test);
        }
        self.asm.bind(top);
        self.scope.loops.push((next, end));
        self.block(body);
        self.asm.bind(next);
        self.block(latch);
        self.scope.loops.pop();
        self.asm.bind(test);
        self.test(condition, true, top);
        self.asm.bind(end);
    }
}
