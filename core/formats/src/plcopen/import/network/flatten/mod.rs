//! A line for each element, in the order in which they run, with a wire for each output.

mod blocks;
mod signals;

use std::collections::{HashMap, HashSet};

use super::{
    footprint::{Cell, Effects},
    lines::{Feed, Line, Operand, Part, Statement, Target, Term, Wire, edge_mark},
};
use crate::{
    diagram::{Diagram, Element, Kind, Modifiers, Notation, Outlet, Storage},
    plcopen::Problem,
};

/// An element, and what is wrong with it.
type Refusal = (usize, Problem);

pub(super) struct Flattener<'a, 'x> {
    elements: &'a [Element],
    origins: &'a [usize],
    /// The keys of the instances that are drawn more than once.
    repeated: &'a HashSet<String>,
    notation: Notation,
    effects: Effects<'a, 'x>,
    /// The outputs that feed anything.
    wired: HashSet<Outlet>,
    wires: HashMap<Outlet, Wire>,
    /// A name that would suit each wire.
    hints: Vec<String>,
    lines: Vec<Line>,
    /// For each element that has run, how many lines there were then.
    turns: HashMap<usize, usize>,
    /// The last line that wrote each cell.
    writes: HashMap<Cell, usize>,
    /// For each output, the last of the `meetings` that it is in.
    junctions: HashMap<Outlet, usize>,
    /// The outputs of each junction, and its wire.
    meetings: Vec<(Vec<Outlet>, Wire)>,
    /// The element whose lines are being written.
    current: usize,
}

impl<'a, 'x> Flattener<'a, 'x> {
    /// The lines of a network, and a name that would suit each of their wires.
    pub fn flatten(
        diagram: &'a Diagram,
        origins: &'a [usize],
        repeated: &'a HashSet<String>,
        sequence: &[usize],
        effects: Effects<'a, 'x>,
    ) -> Result<(Vec<Line>, Vec<String>), Refusal> {
        let elements = &diagram.elements;
        let mut it = Self {
            elements,
            origins,
            repeated,
            notation: diagram.notation,
            effects,
            wired: sequence.iter().flat_map(|&index| elements[index].sources()).collect(),
            wires: HashMap::new(),
            hints: Vec::new(),
            lines: Vec::new(),
            turns: HashMap::new(),
            writes: HashMap::new(),
            junctions: HashMap::new(),
            meetings: Vec::new(),
            current: 0,
        };
        for (turn, &index) in sequence.iter().enumerate() {
            if !it.turns.contains_key(&index) {
                it.current = index;
                it.element(&sequence[turn + 1..]).map_err(|problem| (index, problem))?;
                it.turns.insert(index, it.lines.len());
            }
        }
        Ok((it.lines, it.hints))
    }

    fn element(&mut self, following: &[usize]) -> Result<(), Problem> {
        let (index, element) = (self.current, &self.elements[self.current]);
        let outlet = Outlet { element: index, pin: 0 };
        let is_fed = element.sources().next().is_some();
        match &element.kind {
            Kind::Block { .. } => self.block(following)?,
            Kind::Read(text) => {
                let value = Term::Operand(self.operand(index, text));
                self.define(outlet, value);
            }
            Kind::Contact(text, modifiers) => {
                let feed = self.power(&element.inputs[0])?;
                let value = Term::Operand(self.operand(index, text));
                self.path(feed, Some(Part::contact(modify(value, *modifiers))));
            }
            Kind::Coil(..) if !is_fed && self.wired.contains(&outlet) => {
                let feed = self.power(&element.inputs[0])?;
                self.path(feed, None);
            }
            Kind::Coil(variable, modifiers) if is_fed => {
                let feed = self.power(&element.inputs[0])?;
                self.coil(feed, variable, *modifiers);
            }
            Kind::Write(variable) => {
                if is_fed {
                    self.write(variable)?;
                }
                if element.outputs.iter().any(|pin| pin.modifiers.edge.is_some()) {
                    self.define(outlet, Term::Operand(self.operand(index, variable)));
                }
            }
            Kind::Jump(label) if is_fed => {
                let feed = self.power(&element.inputs[0])?;
                self.path(feed, Some(Part::Jump(self.operand(index, label))));
            }
            Kind::Return if is_fed => {
                let feed = self.power(&element.inputs[0])?;
                self.path(feed, Some(Part::Return));
            }
            _ => {}
        }
        Ok(())
    }

    fn coil(&mut self, feed: Feed, variable: &str, modifiers: Modifiers) {
        let variable = self.operand(self.current, variable);
        let (mark, rest) = match modifiers {
            Modifiers { storage: Some(Storage::Set), .. } => ("S ", modifiers),
            Modifiers { storage: Some(Storage::Reset), .. } => ("R ", modifiers),
            Modifiers { edge: Some(edge), .. } => {
                (edge_mark(edge), Modifiers { edge: None, ..modifiers })
            }
            Modifiers { negated, .. } => (if negated { "/" } else { "" }, Modifiers::default()),
        };
        let coil = Part::Coil { mark, variable };
        if !rest.negated && rest.edge.is_none() {
            return self.path(feed, Some(coil));
        }
        // A coil has one mark. The other modifiers must not change the power that passes it.
        let modified = self.feed(modify(feed.map_or(Term::Rail, Term::Wire), rest));
        self.push(Statement::Path(modified, vec![coil]));
        self.path(feed, None);
    }

    /// Writes a value to the wire of an output, through that output's modifiers.
    fn define(&mut self, outlet: Outlet, value: Term) {
        let modifiers = self.elements[outlet.element].outputs[outlet.pin].modifiers;
        let target = Target::Wire(self.wire(outlet));
        self.push(Statement::Assignment(target, modify(value, modifiers)));
    }

    /// Passes power through a part of the current element, on to whatever that feeds.
    fn path(&mut self, feed: Feed, part: Option<Part>) {
        let outlet = Outlet { element: self.current, pin: 0 };
        let passes = self.wired.contains(&outlet)
            && !matches!(self.elements[self.current].kind, Kind::Write(_));
        let tap = passes.then(|| Part::Tap(self.wire(outlet)));
        let parts = Vec::from_iter(part.into_iter().chain(tap));
        if !parts.is_empty() {
            self.push(Statement::Path(feed, parts));
        }
    }

    fn push(&mut self, statement: Statement) {
        let written = self.effects.of_statement(&statement).writes;
        self.writes.extend(written.into_iter().map(|cell| (cell, self.lines.len())));
        self.lines.push(Line { origin: self.origins[self.current], statement });
    }

    fn operand(&self, element: usize, text: &str) -> Operand {
        Operand { origin: self.origins[element], text: text.into() }
    }

    fn wire(&mut self, outlet: Outlet) -> Wire {
        if let Some(&wire) = self.wires.get(&outlet) {
            return wire;
        }
        let source = &self.elements[outlet.element];
        let pin = source.outputs.get(outlet.pin).map_or("ENO", |pin| &pin.name);
        let wire = self.new_wire(&match &source.kind {
            Kind::Block { instance: Some(instance), .. } => format!("{instance}_{pin}"),
            Kind::Block { type_name, .. } if pin == "OUT" => type_name.to_lowercase(),
            Kind::Block { type_name, .. } => format!("{}_{pin}", type_name.to_lowercase()),
            Kind::Read(text) | Kind::Write(text) => text.clone(),
            _ => "power".to_owned(),
        });
        self.wires.insert(outlet, wire);
        wire
    }

    fn new_wire(&mut self, hint: &str) -> Wire {
        self.hints.push(hint.to_owned());
        self.hints.len() - 1
    }
}

fn negate(term: Term, negated: bool) -> Term {
    if negated { Term::Not(term.into()) } else { term }
}

fn modify(term: Term, modifiers: Modifiers) -> Term {
    let term = negate(term, modifiers.negated);
    match modifiers.edge {
        Some(edge) => Term::Edge(edge, term.into()),
        None => term,
    }
}
