//! Blocks, and the variables that store their outputs.

use super::{Flattener, modify, negate};
use crate::{
    diagram::{Element, Kind, Modifiers, Notation, Outlet, Pin},
    plcopen::{
        Problem,
        import::{
            drawing::CONDITION,
            network::lines::{
                Argument, Binding, Call, Feed, Operand, Part, Statement, Target, Term,
            },
        },
        problem::quoted,
    },
};

/// The outputs of standard blocks that carry power along a rung.
const POWER_OUTPUTS: [&str; 5] = ["ENO", "Q", "Q1", "QU", "QD"];

/// How many blocks may pass a variable on from one in-out pin to the next.
const IN_OUT_LIMIT: usize = 256;

impl Flattener<'_, '_> {
    pub(super) fn write(&mut self, variable: &str) -> Result<(), Problem> {
        let pin = &self.elements[self.current].inputs[0];
        if !pin.modifiers.is_level() {
            let feed = self.power(pin)?;
            self.coil(feed, variable, pin.modifiers);
            return Ok(());
        }
        let value = negate(self.signal(pin)?.unwrap_or(Term::Rail), pin.modifiers.negated);
        let target = Target::Variable(self.operand(self.current, variable));
        let Some(block) = self.enabled_source(pin) else {
            self.push(Statement::Assignment(target, value));
            return Ok(());
        };
        // The block's turn is past, but the variable is still left alone if it did not run.
        let enable = Term::Wire(self.wire(self.enable_output(block)));
        if variable == CONDITION {
            let feed = self.feed(enable);
            let coil = Part::Coil { mark: "", variable: self.operand(self.current, variable) };
            self.push(Statement::Path(feed, vec![Part::contact(value), coil]));
            return Ok(());
        }
        let argument = |name: &str, value| Argument {
            name: name.into(),
            value: Some(value),
            is_in_out: false,
        };
        let call = Call {
            callee: self.operand(self.current, "MOVE"),
            type_name: "MOVE".into(),
            has_instance: false,
            is_standard_function: true,
            inputs: vec![argument("EN", enable), argument("IN", value)],
            outputs: vec![Binding { name: "OUT".into(), negated: false, target }],
        };
        self.push(Statement::Path(None, vec![Part::Block(call)]));
        Ok(())
    }

    /// The block that feeds a pin, if that leaves its outputs alone while EN is false.
    fn enabled_source(&self, pin: &Pin) -> Option<usize> {
        let [link] = &pin.links[..] else { return None };
        let source = &self.elements[link.source.element];
        let output = &source.outputs[link.source.pin];
        (has_enable(source)
            && !output.is("ENO")
            && !output.is_in_out
            && output.modifiers.is_level())
        .then_some(link.source.element)
    }

    /// Whether a block ran. It stands after the last output, for ENO may be hidden or negated.
    fn enable_output(&self, element: usize) -> Outlet {
        Outlet { element, pin: self.elements[element].outputs.len() }
    }

    pub(super) fn block(&mut self, following: &[usize]) -> Result<(), Problem> {
        let (index, element) = (self.current, &self.elements[self.current]);
        let Kind::Block { type_name, instance } = &element.kind else { return Ok(()) };
        let (feed, inputs) = self.arguments(element, instance.is_none())?;
        let mut call = Call {
            callee: self.operand(index, instance.as_ref().unwrap_or(type_name)),
            type_name: type_name.as_str().into(),
            has_instance: instance.is_some(),
            is_standard_function: instance.is_none() && !self.effects.is_declared(type_name),
            inputs,
            outputs: Vec::new(),
        };
        let outlets = (0..element.outputs.len()).map(|pin| Outlet { element: index, pin });
        let used = Vec::from_iter(
            outlets.filter(|it| self.wired.contains(it) && !element.outputs[it.pin].is_in_out),
        );
        if let [result] = used[..]
            && element.outputs[result.pin].is(self.effects.project.result_pin(type_name))
            && instance.is_none()
            && feed.is_none()
            && !has_enable(element)
        {
            self.define(result, Term::Call(call));
            return Ok(());
        }
        let mut edges = Vec::new();
        for outlet in used {
            let pin = &element.outputs[outlet.pin];
            let wire = if pin.modifiers.edge.is_some() {
                self.new_wire("level")
            } else {
                self.wire(outlet)
            };
            edges.extend(pin.modifiers.edge.map(|edge| (outlet, edge, wire)));
            call.outputs.push(Binding {
                name: pin.name.clone(),
                negated: pin.modifiers.negated,
                target: Target::Wire(wire),
            });
        }
        if has_enable(element) {
            let target = Target::Wire(self.wire(self.enable_output(index)));
            call.outputs.push(Binding { name: "ENO".into(), negated: false, target });
        }
        for &store in following {
            let Some(binding) = self.binding(store) else { break };
            call.outputs.push(binding);
            self.turns.insert(store, self.lines.len() + 1);
        }
        self.push(Statement::Path(feed.flatten(), vec![Part::Block(call)]));
        for (outlet, edge, level) in edges {
            let target = Target::Wire(self.wire(outlet));
            self.push(Statement::Assignment(target, Term::Edge(edge, Term::Wire(level).into())));
        }
        Ok(())
    }

    /// The arguments of a block, and in ladder the feed of the first that takes power.
    fn arguments(
        &mut self,
        block: &Element,
        is_function: bool,
    ) -> Result<(Option<Feed>, Vec<Argument>), Problem> {
        let (mut feed, mut arguments) = (None, Vec::new());
        for pin in &block.inputs {
            let mut value = match &pin.links[..] {
                [] => None,
                _ if pin.is_in_out => Some(Term::Operand(self.variable_at(pin)?)),
                _ => self.signal(pin)?,
            };
            if self.notation == Notation::Ladder && feed.is_none() && self.takes_power(pin) {
                feed = value.replace(Term::Power).map(|value| self.feed(value));
            }
            if value.is_some() || (is_function && !pin.is("EN") && !pin.is_in_out) {
                let value = value.map(|value| modify(value, pin.modifiers));
                arguments.push(Argument {
                    name: pin.name.clone(),
                    value,
                    is_in_out: pin.is_in_out,
                });
            }
        }
        Ok((feed, arguments))
    }

    fn takes_power(&self, pin: &Pin) -> bool {
        let gives_power = |outlet: Outlet| match &self.elements[outlet.element] {
            Element { kind: Kind::Block { type_name, .. }, outputs, .. } => {
                let output = &outputs[outlet.pin];
                let is_standard = !self.effects.is_declared(type_name);
                pin.is("EN")
                    || output.is("ENO")
                    || (is_standard && POWER_OUTPUTS.iter().any(|it| output.is(it)))
            }
            Element { kind, .. } => {
                matches!(kind, Kind::LeftRail | Kind::Contact(..) | Kind::Coil(..))
            }
        };
        !pin.is_in_out && pin.links.iter().any(|link| gives_power(link.source))
    }

    /// `Q => x`, if `store` is a plain variable on an output of the current block.
    fn binding(&self, store: usize) -> Option<Binding> {
        let Element { kind: Kind::Write(variable), inputs, outputs, .. } = &self.elements[store]
        else {
            return None;
        };
        if variable == CONDITION {
            return None;
        }
        let [link] = &inputs[0].links[..] else { return None };
        let output = self.elements[self.current].outputs.get(link.source.pin)?;
        let is_plain =
            [output, &inputs[0]].into_iter().chain(outputs).all(|pin| pin.modifiers.is_level());
        (link.source.element == self.current && is_plain && !output.is_in_out).then(|| Binding {
            name: output.name.clone(),
            negated: output.modifiers.negated != inputs[0].modifiers.negated,
            target: Target::Variable(self.operand(store, variable)),
        })
    }

    /// The variable that is wired to an in-out pin, perhaps through those of other blocks.
    pub(super) fn variable_at(&self, start: &Pin) -> Result<Operand, Problem> {
        let mut pin = start;
        for _ in 0..IN_OUT_LIMIT {
            let [link] = &pin.links[..] else { break };
            let source = &self.elements[link.source.element];
            let output = &source.outputs[link.source.pin];
            match (
                &source.kind,
                source.inputs.iter().find(|it| it.is_in_out && it.is(&output.name)),
            ) {
                _ if output.modifiers != Modifiers::default() => break,
                (Kind::Read(text) | Kind::Write(text), _) => {
                    return Ok(self.operand(link.source.element, text));
                }
                (_, Some(input)) => pin = input,
                (_, None) => break,
            }
        }
        Err(Problem::InOutWithoutVariable { pin: quoted(&start.name) })
    }
}

fn has_enable(block: &Element) -> bool {
    block.inputs.iter().any(|pin| pin.is("EN") && !pin.links.is_empty())
}
