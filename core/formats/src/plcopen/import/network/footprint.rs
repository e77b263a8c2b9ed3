//! What a line reads and writes, which tells whether two lines may change places.

use std::collections::HashSet;

use flexplc_engine::Name;
use flexplc_syntax::SyntaxKind;

use super::lines::{Call, Operand, Part, Statement, Target, Term, Wire};
use crate::plcopen::import::{Project, Scope, code::words};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Cell {
    /// A variable that only its name reaches, by key.
    Own(String),
    /// All the others as one, for globals, addresses and in-outs may be the same memory.
    Shared,
    /// Every variable: each line that touches one reads this, and a call of an action writes it.
    Any,
    Wire(Wire),
    /// Written by jumps, the first of which wins.
    Jump,
}

#[derive(Default)]
pub(super) struct Footprint {
    pub reads: HashSet<Cell>,
    pub writes: HashSet<Cell>,
}

impl Footprint {
    pub fn commutes_with(&self, other: &Self) -> bool {
        self.writes.is_disjoint(&other.writes)
            && self.writes.is_disjoint(&other.reads)
            && self.reads.is_disjoint(&other.writes)
    }

    pub fn absorb(&mut self, other: Self) {
        for (ours, mut theirs) in [(&mut self.reads, other.reads), (&mut self.writes, other.writes)]
        {
            // Adding the smaller to the larger keeps a long rung from costing its square.
            if ours.len() < theirs.len() {
                std::mem::swap(ours, &mut theirs);
            }
            ours.extend(theirs);
        }
    }
}

/// Finds footprints. Where it cannot know, it assumes a write.
#[derive(Clone, Copy)]
pub(super) struct Effects<'a, 'x> {
    pub scope: &'a Scope<'x>,
    pub project: &'a Project<'x>,
}

impl Effects<'_, '_> {
    pub fn of_statement(self, statement: &Statement) -> Footprint {
        let mut footprint = Footprint::default();
        match statement {
            Statement::Assignment(target, term) => {
                self.term(term, &mut footprint);
                self.target(target, &mut footprint);
            }
            Statement::Path(feed, parts) => {
                footprint.reads.extend(feed.map(Cell::Wire));
                parts.iter().for_each(|part| self.part(part, &mut footprint));
            }
            Statement::Junction(feeds, wire) => {
                footprint.reads.extend(feeds.iter().flatten().copied().map(Cell::Wire));
                footprint.writes.insert(Cell::Wire(*wire));
            }
        }
        footprint
    }

    pub fn of_operand(self, operand: &Operand) -> Footprint {
        let mut footprint = Footprint::default();
        self.operand(operand, false, &mut footprint);
        footprint
    }

    /// Whether this is a POU of the project, and not a standard one.
    pub fn is_declared(self, name: &str) -> bool {
        self.project.pou(name).is_some()
    }

    fn part(self, part: &Part, footprint: &mut Footprint) {
        match part {
            Part::Contact { value, .. } => self.term(value, footprint),
            Part::Coil { variable, .. } => self.operand(variable, true, footprint),
            Part::Jump(_) | Part::Return => _ = footprint.writes.insert(Cell::Jump),
            Part::Block(call) => self.call(call, footprint),
            Part::Branches(paths) => paths.iter().flatten().for_each(|it| self.part(it, footprint)),
            Part::From(wire) => _ = footprint.reads.insert(Cell::Wire(*wire)),
            Part::Tap(wire) => _ = footprint.writes.insert(Cell::Wire(*wire)),
        }
    }

    fn term(self, term: &Term, footprint: &mut Footprint) {
        match term {
            Term::Operand(operand) => self.operand(operand, false, footprint),
            Term::Wire(wire) => _ = footprint.reads.insert(Cell::Wire(*wire)),
            Term::Rail | Term::Power => {}
            Term::Not(inner) | Term::Edge(_, inner) => self.term(inner, footprint),
            Term::Call(call) => self.call(call, footprint),
        }
    }

    fn target(self, target: &Target, footprint: &mut Footprint) {
        match target {
            Target::Variable(variable) => self.operand(variable, true, footprint),
            Target::Wire(wire) => _ = footprint.writes.insert(Cell::Wire(*wire)),
            Target::Power => {}
        }
    }

    fn call(self, call: &Call, footprint: &mut Footprint) {
        if call.has_instance {
            self.operand(&call.callee, true, footprint);
        }
        if self.is_declared(&call.type_name) {
            footprint.writes.insert(Cell::Shared);
            footprint.reads.insert(Cell::Any);
        } else if self.scope.has_action(&call.type_name) || call.type_name.contains('.') {
            footprint.writes.insert(Cell::Any);
        }
        for input in &call.inputs {
            match &input.value {
                Some(Term::Operand(variable)) => self.operand(variable, input.is_in_out, footprint),
                Some(term) => self.term(term, footprint),
                None => {}
            }
        }
        call.outputs.iter().for_each(|binding| self.target(&binding.target, footprint));
    }

    fn operand(self, operand: &Operand, is_written: bool, footprint: &mut Footprint) {
        let (mut cells, mut previous, mut has_effects) = (Vec::new(), None, is_written);
        for (kind, word) in words(&operand.text) {
            match kind {
                _ if previous == Some(SyntaxKind::Dot) => {}
                SyntaxKind::Identifier if self.scope.owns(word) => {
                    cells.push(Cell::Own(Name::key_of(word)))
                }
                SyntaxKind::Identifier | SyntaxKind::Address => {
                    has_effects |= self.is_declared(word);
                    cells.push(Cell::Shared);
                }
                SyntaxKind::Arrow => has_effects = true,
                _ => {}
            }
            previous = Some(kind);
        }
        footprint.reads.extend(cells.first().map(|_| Cell::Any));
        if has_effects { &mut footprint.writes } else { &mut footprint.reads }.extend(cells);
    }
}
