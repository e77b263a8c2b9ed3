//! Reading the elements of ladder and FBD.

use std::collections::HashSet;

use flexplc_syntax::is_name;

use super::{Importer, Outcome, Xml, codesys, document::Navigation, wiring::connections};
use crate::{
    diagram::{Diagram, Element, Kind, Modifiers, Notation, Outlet, Pin, Point, Size},
    plcopen::{
        Problem,
        problem::quoted,
        vocabulary::{EDGES, STORAGES},
    },
};

/// The standard functions whose names are keywords.
const OPERATORS: [&str; 5] = ["AND", "OR", "XOR", "NOT", "MOD"];

/// What a wired transition writes. No call can store an output in it, for there `_` is the power.
pub(super) const CONDITION: &str = "_";

/// A diagram, and the XML of each of its elements.
pub(super) struct Drawing<'a> {
    pub diagram: Diagram,
    pub nodes: Vec<Xml<'a>>,
}

/// An element whose links are yet to be followed.
pub(super) struct Unwired<'a> {
    pub node: Xml<'a>,
    pub element: Element,
    /// The `<connectionPointIn>` of each input.
    pub inlets: Vec<Option<Xml<'a>>>,
    /// The `<connectionPointOut>` of each output.
    pub outlets: Vec<Option<Xml<'a>>>,
}

impl<'a> Importer<'a> {
    /// A `<transition>` among the nodes stands for the writing of its wired condition.
    pub(super) fn drawing(
        &self,
        notation: Notation,
        nodes: impl Iterator<Item = Xml<'a>>,
    ) -> Outcome<Drawing<'a>> {
        let (junctions, nodes): (Vec<_>, Vec<_>) =
            nodes.partition(|node| matches!(node.tag(), "connector" | "continuation"));
        let wires = nodes.iter().chain(&junctions).flat_map(|node| node.descendants());
        let sources = HashSet::<_>::from_iter(wires.filter_map(|it| it.value("refLocalId")));
        let is_source =
            |node: Xml<'_>| node.value("localId").is_some_and(|id| sources.contains(id));
        let kept = nodes.into_iter().filter(|&node| !is_blank(node) || is_source(node));
        let unwired = kept.map(|node| self.element(node)).collect::<Outcome<Vec<_>>>()?;
        let mut drawing = self.wire(notation, &unwired, &junctions)?;
        for (index, unwired) in unwired.iter().enumerate() {
            self.attach_variables(&mut drawing, index, unwired)?;
            self.name_pins(unwired.node, &mut drawing.diagram.elements[index])?;
        }
        self.hand_on_storage(&mut drawing)?;
        Ok(drawing)
    }

    /// An output that sets or resets does so to the variables that it is wired to.
    fn hand_on_storage(&self, drawing: &mut Drawing<'a>) -> Outcome {
        let elements = &mut drawing.diagram.elements;
        for index in 0..elements.len() {
            let element = &elements[index];
            let stored = element.sources().find_map(|it| {
                Some((it.element, elements[it.element].outputs.get(it.pin)?.modifiers.storage?))
            });
            let Some((source, storage)) = stored else { continue };
            let is_variable =
                matches!(element.kind, Kind::Write(_)) && element.sources().count() == 1;
            match &mut elements[index].inputs[..] {
                [pin] if is_variable && pin.modifiers.storage.is_none_or(|it| it == storage) => {
                    pin.modifiers.storage = Some(storage);
                }
                _ => return self.refuse(drawing.nodes[source], Problem::StorageWithoutVariable),
            }
        }
        elements
            .iter_mut()
            .flat_map(|it| &mut it.outputs)
            .for_each(|pin| pin.modifiers.storage = None);
        Ok(())
    }

    fn element(&self, node: Xml<'a>) -> Outcome<Unwired<'a>> {
        let text = |tag| self.expression(node, &self.part(node, tag)?.prose());
        let label = || self.name(node, "label").map(str::to_owned);
        let kind = match node.tag() {
            "leftPowerRail" => Kind::LeftRail,
            "rightPowerRail" => Kind::RightRail,
            "contact" => Kind::Contact(text("variable")?, self.passing(node)?),
            "coil" => Kind::Coil(text("variable")?, self.modifiers(node, "")?),
            "inVariable" => Kind::Read(text("expression")?),
            "outVariable" | "inOutVariable" => Kind::Write(text("expression")?),
            "transition" => Kind::Write(CONDITION.to_owned()),
            "block" => self.block(node)?,
            "jump" => Kind::Jump(label()?),
            "return" => Kind::Return,
            "label" => Kind::Label(label()?),
            "comment" => Kind::Comment(node.all("content").map(Navigation::prose).collect()),
            _ => Kind::Comment(codesys::caption(node).map_or_else(|| self.unsupported(node), Ok)?),
        };
        let element = Element {
            position: self.point(node.child("position"))?,
            size: Size { width: self.pixels(node, "width")?, height: self.pixels(node, "height")? },
            turn: self.number(node, "executionOrderId")?.filter(|&turn| turn > 0),
            ..Element::new(kind, Vec::new(), Vec::new())
        };
        let mut unwired = Unwired { node, element, inlets: Vec::new(), outlets: Vec::new() };
        self.pins(&mut unwired)?;
        Ok(unwired)
    }

    fn block(&self, node: Xml<'a>) -> Outcome<Kind> {
        let written = self.required(node, "typeName")?;
        let instance =
            node.value("instanceName").map(|name| self.expression(node, name)).transpose()?;
        let is_operator = OPERATORS.iter().any(|name| name.eq_ignore_ascii_case(written));
        // An action of an instance is called by its path.
        if !is_operator && !written.split('.').all(is_name) {
            return self.refuse(node, Problem::BadName { name: quoted(written) });
        }
        let instance = instance.map(|instance| match written.split_once('.') {
            Some((ty, action)) if self.project.pou(ty).is_some() => format!("{instance}.{action}"),
            _ => instance,
        });
        Ok(Kind::Block { type_name: written.to_owned(), instance })
    }

    fn pins(&self, unwired: &mut Unwired<'a>) -> Outcome {
        let (node, plain) = (unwired.node, Modifiers::default());
        let (input, output) = match node.tag() {
            "block" => return self.block_pins(unwired),
            "transition" => {
                let condition = self.part(node, "condition")?;
                let modifiers = Modifiers { negated: self.flag(condition, "negated")?, ..plain };
                return self.add_input(unwired, condition, Pin { modifiers, ..Pin::default() });
            }
            "leftPowerRail" => (None, Some(plain)),
            "contact" | "coil" => (Some(plain), Some(plain)),
            "inVariable" => (None, Some(self.modifiers(node, "")?)),
            "outVariable" => (Some(self.modifiers(node, "")?), None),
            "inOutVariable" => {
                (Some(self.modifiers(node, "In")?), Some(self.modifiers(node, "Out")?))
            }
            "jump" | "return" => (Some(plain), None),
            _ => (None, None),
        };
        let pin = |modifiers| Pin { modifiers, ..Pin::default() };
        input.map_or(Ok(()), |modifiers| self.add_input(unwired, node, pin(modifiers)))?;
        output.map_or(Ok(()), |modifiers| self.add_output(unwired, node, pin(modifiers)))
    }

    fn block_pins(&self, unwired: &mut Unwired<'a>) -> Outcome {
        let block = unwired.node;
        let named = |node: Xml<'_>| Pin::named(node.value("formalParameter").unwrap_or_default());
        for node in block.listed("inputVariables", "variable") {
            self.add_input(unwired, node, Pin { modifiers: self.passing(node)?, ..named(node) })?;
        }
        for node in block.listed("outputVariables", "variable") {
            let modifiers = self.modifiers(node, "")?;
            self.add_output(unwired, node, Pin { modifiers, ..named(node) })?;
        }
        for node in block.listed("inOutVariables", "variable") {
            if self.modifiers(node, "")? != Modifiers::default() {
                return self.refuse(
                    node,
                    Problem::InOutWithoutVariable { pin: quoted(&named(node).name) },
                );
            }
            self.add_input(unwired, node, Pin { is_in_out: true, ..named(node) })?;
            self.add_output(unwired, node, Pin { is_in_out: true, ..named(node) })?;
        }
        Ok(())
    }

    fn add_input(&self, unwired: &mut Unwired<'a>, holder: Xml<'a>, pin: Pin) -> Outcome {
        let point = inlet(holder);
        unwired.element.inputs.push(Pin { offset: self.offset(point)?, ..pin });
        unwired.inlets.push(point);
        Ok(())
    }

    fn add_output(&self, unwired: &mut Unwired<'a>, holder: Xml<'a>, pin: Pin) -> Outcome {
        let point = holder.child("connectionPointOut");
        unwired.element.outputs.push(Pin { offset: self.offset(point)?, ..pin });
        unwired.outlets.push(point);
        Ok(())
    }

    fn offset(&self, connection_point: Option<Xml<'a>>) -> Outcome<Point> {
        self.point(connection_point.and_then(|point| point.child("relPosition")))
    }

    pub(super) fn point(&self, node: Option<Xml<'_>>) -> Outcome<Point> {
        let Some(node) = node else { return Ok(Point::default()) };
        Ok(Point { x: self.pixels(node, "x")?, y: self.pixels(node, "y")? })
    }

    fn modifiers(&self, node: Xml<'_>, side: &str) -> Outcome<Modifiers> {
        Ok(Modifiers {
            negated: self.flag(node, &format!("negated{side}"))?,
            edge: self.choice(node, &format!("edge{side}"), &EDGES)?,
            storage: self.choice(node, &format!("storage{side}"), &STORAGES)?,
        })
    }

    /// The modifiers of a place that has no variable to set or reset.
    fn passing(&self, node: Xml<'_>) -> Outcome<Modifiers> {
        let modifiers = self.modifiers(node, "")?;
        modifiers
            .storage
            .map_or(Ok(modifiers), |_| self.refuse(node, Problem::StorageWithoutVariable))
    }

    /// Gives the pins of a block the names that a call uses, now that links have found them.
    fn name_pins(&self, node: Xml<'a>, element: &mut Element) -> Outcome {
        let Kind::Block { type_name, instance } = &element.kind else { return Ok(()) };
        let is_numbered = |pin: &Pin, stem: &str| {
            pin.name.strip_prefix(stem).is_some_and(|number| number.parse::<u32>().is_ok())
        };
        let is_operator = codesys::is_operator(node)
            || (self.project.is_codesys
                && instance.is_none()
                && self.project.pou(type_name).is_none());
        let has_no_names = instance.is_none()
            && element.inputs.iter().all(|pin| pin.name.is_empty() || pin.is("EN"));
        for pin in &mut element.inputs {
            if (is_operator || has_no_names) && (pin.name.is_empty() || is_numbered(pin, "In")) {
                if pin.links.is_empty() {
                    return self.refuse(node, Problem::UnwiredOperand { block: quoted(type_name) });
                }
                pin.name.clear();
            } else if !is_name(&pin.name) {
                return self.refuse(node, Problem::BadName { name: quoted(&pin.name) });
            }
        }
        for pin in &mut element.outputs {
            let is_result = pin.name.is_empty()
                || pin.is(type_name)
                || (pin.is("OUT") && !self.project.has_output_named_out(type_name))
                || (is_operator && is_numbered(pin, "Out"));
            if instance.is_none() && is_result {
                self.project.result_pin(type_name).clone_into(&mut pin.name);
            } else if !is_name(&pin.name) {
                return self.refuse(node, Problem::BadName { name: quoted(&pin.name) });
            }
        }
        Ok(())
    }

    /// Makes an element of each expression that is written on a pin instead of wired to it.
    fn attach_variables(
        &self,
        drawing: &mut Drawing<'a>,
        index: usize,
        unwired: &Unwired<'a>,
    ) -> Outcome {
        let Drawing { diagram: Diagram { elements, .. }, nodes } = drawing;
        let position = unwired.element.position;
        let expressions = |points: &[Option<Xml<'a>>]| {
            Vec::from_iter(
                points.iter().enumerate().filter_map(|(pin, &it)| Some((pin, attached(it?)?))),
            )
        };
        for (pin, node) in expressions(&unwired.inlets) {
            let source = Outlet { element: elements.len(), pin: 0 };
            let kind = Kind::Read(self.expression(node, &node.prose())?);
            elements[index].inputs[pin].links.push(source.into());
            elements
                .push(Element { position, ..Element::new(kind, Vec::new(), vec![Pin::default()]) });
            nodes.push(node);
        }
        for (pin, node) in expressions(&unwired.outlets) {
            let input = Pin::fed_by([Outlet { element: index, pin }]);
            let kind = Kind::Write(self.expression(node, &node.prose())?);
            elements.push(Element { position, ..Element::new(kind, vec![input], Vec::new()) });
            nodes.push(node);
        }
        Ok(())
    }
}

/// Whether this is a box that was dropped on the sheet, and neither filled in nor fed.
fn is_blank(node: Xml<'_>) -> bool {
    let text = node.child("expression").or(node.child("variable"));
    text.is_some_and(|text| matches!(text.prose().trim(), "" | "???"))
        && connections(node).next().is_none()
}

/// What holds the connections into a pin. Before TC6 2.01, a `<condition>` holds its own.
pub(super) fn inlet(holder: Xml<'_>) -> Option<Xml<'_>> {
    holder.child("connectionPointIn").or(holder.child("connection").and(Some(holder)))
}

/// The expression on a connection point. CODESYS writes `???` where there is none yet.
fn attached(point: Xml<'_>) -> Option<Xml<'_>> {
    point.child("expression").filter(|expression| !matches!(expression.prose().trim(), "" | "???"))
}
