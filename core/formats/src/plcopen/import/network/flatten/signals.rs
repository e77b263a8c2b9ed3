//! What reaches a pin.

use std::collections::HashSet;

use flexplc_engine::Name;

use super::{Flattener, negate};
use crate::{
    diagram::{Kind, Outlet, Pin},
    plcopen::{
        Problem,
        import::network::lines::{Feed, Operand, Part, Statement, Term, Wire},
    },
};

impl Flattener<'_, '_> {
    /// The power at a pin: none if nothing is wired to it.
    pub(super) fn power(&mut self, pin: &Pin) -> Result<Feed, Problem> {
        let value =
            self.signal(pin)?.unwrap_or_else(|| Term::Operand(self.operand(self.current, "FALSE")));
        Ok(self.feed(value))
    }

    pub(super) fn feed(&mut self, value: Term) -> Feed {
        let part = match value {
            Term::Rail => return None,
            Term::Wire(wire) => return Some(wire),
            value => Part::contact(value),
        };
        let wire = self.new_wire("power");
        self.push(Statement::Path(None, vec![part, Part::Tap(wire)]));
        Some(wire)
    }

    /// What reaches a pin, before the pin's own modifiers.
    pub(super) fn signal(&mut self, pin: &Pin) -> Result<Option<Term>, Problem> {
        match &pin.links[..] {
            [] => Ok(None),
            [link] => self.value(link.source).map(Some),
            links => self
                .junction(links.iter().map(|link| link.source).collect())
                .map(|it| Some(Term::Wire(it))),
        }
    }

    /// The wire in which outputs meet. Outputs that have met before keep that junction, which is
    /// how parallel branches that feed several elements are written once.
    fn junction(&mut self, outlets: Vec<Outlet>) -> Result<Wire, Problem> {
        let mut left = HashSet::<_>::from_iter(outlets.iter().copied());
        let mut earlier =
            Vec::from_iter(outlets.iter().filter_map(|it| self.junctions.get(it).copied()));
        earlier.sort_unstable();
        earlier.dedup();
        let mut feeds = Vec::new();
        for (members, wire) in earlier.into_iter().rev().map(|meeting| &self.meetings[meeting]) {
            if members.iter().all(|member| left.contains(member)) {
                members.iter().for_each(|member| _ = left.remove(member));
                feeds.push(Some(*wire));
            }
        }
        for &outlet in outlets.iter().filter(|outlet| left.contains(outlet)) {
            let value = self.value(outlet)?;
            feeds.push(self.feed(value));
        }
        if let [Some(wire)] = feeds[..] {
            return Ok(wire);
        }
        let wire = self.new_wire("power");
        self.push(Statement::Junction(feeds, wire));
        // Feedback and variables may have changed by the time the same outputs meet again.
        let is_settled = |outlet: &Outlet| match self.elements[outlet.element].kind {
            Kind::LeftRail => true,
            Kind::Write(_) => false,
            _ => self.turns.contains_key(&outlet.element),
        };
        if outlets.iter().all(is_settled) {
            self.junctions.extend(outlets.iter().map(|&outlet| (outlet, self.meetings.len())));
            self.meetings.push((outlets, wire));
        }
        Ok(wire)
    }

    fn value(&mut self, outlet: Outlet) -> Result<Term, Problem> {
        let source = &self.elements[outlet.element];
        let pin = &source.outputs[outlet.pin];
        let variable = match &source.kind {
            Kind::LeftRail => return Ok(Term::Rail),
            _ if pin.modifiers.edge.is_some() => None,
            Kind::Write(text) => Some(self.operand(outlet.element, text)),
            Kind::Read(text) => Some(self.operand(outlet.element, text))
                .filter(|it| self.is_unchanged(outlet.element, it)),
            // Feedback starts from the output's initial value, which a wire would not have.
            Kind::Block { type_name, instance: Some(instance) }
                if self.effects.is_declared(type_name)
                    && !self.repeated.contains(&Name::key_of(instance))
                    && !self.turns.contains_key(&outlet.element)
                    && !pin.is_in_out
                    && !pin.is("ENO") =>
            {
                Some(self.operand(outlet.element, &format!("{instance}.{}", pin.name)))
            }
            _ => {
                let input = source
                    .inputs
                    .iter()
                    .find(|it| pin.is_in_out && it.is_in_out && it.is(&pin.name));
                input.map(|input| self.variable_at(input)).transpose()?
            }
        };
        Ok(match variable {
            Some(variable) => negate(Term::Operand(variable), pin.modifiers.negated),
            None => Term::Wire(self.wire(outlet)),
        })
    }

    /// Whether reading an expression again now gives what its element read.
    fn is_unchanged(&self, element: usize, operand: &Operand) -> bool {
        let Some(&turn) = self.turns.get(&element) else { return false };
        let footprint = self.effects.of_operand(operand);
        !operand.text.contains('(')
            && footprint.writes.is_empty()
            && footprint
                .reads
                .iter()
                .all(|cell| self.writes.get(cell).is_none_or(|&line| line < turn))
    }
}
