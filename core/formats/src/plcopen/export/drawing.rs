//! The XML of a ladder or FBD that is laid out.

use super::Tag;
use crate::{
    diagram::{Diagram, Element, Kind, Modifiers, Notation, Pin},
    plcopen::vocabulary::{EDGES, STORAGES, word},
};

pub(super) fn diagram(diagram: &Diagram) -> Tag {
    let name = if diagram.notation == Notation::Ladder { "LD" } else { "FBD" };
    Tag::new(name)
        .children((0..diagram.elements.len()).map(|index| element(&diagram.elements, index)))
}

fn element(all: &[Element], index: usize) -> Tag {
    let element = &all[index];
    let placed = |name| {
        Tag::placed(name, index, element.position, element.size)
            .set_some("executionOrderId", element.turn)
    };
    let wired = |name| {
        placed(name)
            .children(element.inputs.iter().map(|pin| inlet(all, pin)))
            .children(element.outputs.iter().map(outlet))
    };
    let variable = |name, pins: &[Pin], text| {
        let modifiers = pins.first().map(|pin| pin.modifiers).unwrap_or_default();
        modified(wired(name), modifiers).child(Tag::with_text("expression", text))
    };
    match &element.kind {
        Kind::LeftRail => placed("leftPowerRail")
            .children(element.outputs.iter().map(|it| outlet(it).set("formalParameter", ""))),
        Kind::RightRail => wired("rightPowerRail"),
        Kind::Contact(text, modifiers) => {
            modified(wired("contact"), *modifiers).child(Tag::with_text("variable", text))
        }
        Kind::Coil(text, modifiers) => {
            modified(wired("coil"), *modifiers).child(Tag::with_text("variable", text))
        }
        Kind::Read(text) => variable("inVariable", &element.outputs, text),
        Kind::Write(text) => variable("outVariable", &element.inputs, text),
        Kind::Block { type_name, instance } => placed("block")
            .set("typeName", type_name)
            .set_some("instanceName", instance.as_ref())
            .children(pins(all, element)),
        Kind::Jump(label) => wired("jump").set("label", label),
        Kind::Junction => wired("contact").child(Tag::with_text("variable", "TRUE")),
        Kind::Return => wired("return"),
        Kind::Label(label) => placed("label").set("label", label),
        Kind::Comment(prose) => placed("comment").child(Tag::prose("content", prose)),
    }
}

fn pins(all: &[Element], block: &Element) -> [Tag; 3] {
    let named =
        |pin: &Pin| modified(Tag::new("variable").set("formalParameter", &pin.name), pin.modifiers);
    let (in_outs, inputs): (Vec<_>, Vec<_>) = block.inputs.iter().partition(|pin| pin.is_in_out);
    let (passed_on, outputs): (Vec<_>, Vec<_>) =
        block.outputs.iter().partition(|pin| pin.is_in_out);
    let in_outs = in_outs
        .into_iter()
        .zip(passed_on)
        .map(|(left, right)| named(left).child(inlet(all, left)).child(outlet(right)));
    [
        Tag::new("inputVariables")
            .children(inputs.into_iter().map(|pin| named(pin).child(inlet(all, pin)))),
        Tag::new("inOutVariables").children(in_outs),
        Tag::new("outputVariables")
            .children(outputs.into_iter().map(|pin| named(pin).child(outlet(pin)))),
    ]
}

fn inlet(all: &[Element], pin: &Pin) -> Tag {
    Tag::inlet(pin.offset).children(pin.links.iter().map(|link| {
        let name = &all[link.source.element].outputs[link.source.pin].name;
        Tag::connection(link).set_some("formalParameter", (!name.is_empty()).then_some(name))
    }))
}

fn outlet(pin: &Pin) -> Tag {
    Tag::outlet("connectionPointOut", pin.offset)
}

fn modified(tag: Tag, modifiers: Modifiers) -> Tag {
    tag.flag("negated", modifiers.negated)
        .set_some("edge", modifiers.edge.and_then(|edge| word(&EDGES, &edge)))
        .set_some("storage", modifiers.storage.and_then(|storage| word(&STORAGES, &storage)))
}
