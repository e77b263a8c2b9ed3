//! The symbols of ladder and FBD.

use flexplc_syntax::ast::{self, AstNode, Node};
use flexplc_syntax::{SyntaxNode, TextRange};

use super::canvas::{Canvas, STILL, at, probe, text_width};
use super::wiring::Origin;
use crate::call::{Call, Port};
use crate::{
    Area, Aspect, Edge, Element, Kind, Modifiers, Pin, Point, Role, Size, Storage, one_line,
};

/// Room for a value to the right of an output.
pub(super) const READING_WIDTH: i64 = 56;
/// From a wire to the lower edge of what is selected on it.
const HALF: i64 = 11;

pub(super) fn size(element: &Element) -> Size {
    let widest = |pins: &[Pin]| pins.iter().map(|pin| pin_width(&pin.name)).max().unwrap_or(0);
    let width = match &element.kind {
        Kind::Block { type_name, .. } => (text_width(type_name) + 16)
            .max(widest(&element.inputs) + widest(&element.outputs) + 10),
        Kind::Read(text) | Kind::Write(text) => text_width(text) + 6,
        Kind::Jump(label) => text_width(label) + 20,
        Kind::Return => text_width("RETURN") + 20,
        Kind::Contact(..) => 14,
        Kind::Coil(..) => 22,
        _ => 0,
    };
    Size { width, height: 18 }
}

/// The room that a pin's name takes within its block.
fn pin_width(name: &str) -> i64 {
    text_width(name) * 5 / 6 + 8
}

/// Whether an element is an expression that belongs to one pin, and is selected with it.
fn is_on_a_pin(element: &Element, origin: &Origin) -> bool {
    let parent = origin.node.as_ref().and_then(SyntaxNode::parent);
    matches!(element.kind, Kind::Read(_))
        && parent.is_some_and(|it| ast::Argument::can_cast(it.kind()))
}

pub(super) fn mark_input(canvas: &mut Canvas, point: Point, modifiers: Modifiers) {
    let shift = match modifiers.edge {
        Some(edge) => {
            let (start, outline) = match edge {
                Edge::Rising => (at(-8, -4), "l7 4l-7 4z"),
                Edge::Falling => (at(-1, -4), "l-7 4l7 4z"),
            };
            canvas.path("box", STILL, point + start, outline);
            8
        }
        None => 0,
    };
    if modifiers.negated {
        canvas.circle("box", STILL, point + at(-4 - shift, 0), 3);
    }
}

fn letter(modifiers: Modifiers) -> &'static str {
    match (modifiers.edge, modifiers.storage) {
        (Some(Edge::Rising), _) => "P",
        (Some(Edge::Falling), _) => "N",
        (_, Some(Storage::Set)) => "S",
        (_, Some(Storage::Reset)) => "R",
        (None, None) => "",
    }
}

pub(super) fn symbol(canvas: &mut Canvas, element: &Element, node: &SyntaxNode, origin: &Origin) {
    let Size { width, height } = element.size;
    let (left, centre) =
        (element.position + at(0, height / 2), element.position + at(width / 2, height / 2));
    let area = Area::new(left.x, left.y - HALF, width, 2 * HALF);
    let expression =
        ast::Expr::cast(node.clone()).or_else(|| node.children().find_map(ast::Expr::cast));
    let text = expression.as_ref().map(one_line).unwrap_or_default();
    let value = |canvas: &mut Canvas| {
        expression.as_ref().map_or(STILL, |it| canvas.live(probe(it.range(), Aspect::Value)))
    };
    let output = |canvas: &mut Canvas| {
        origin.outputs.iter().flatten().next().map_or(STILL, |it| canvas.live(it.clone()))
    };
    let (role, area) = match &element.kind {
        Kind::Contact(name, modifiers) | Kind::Coil(name, modifiers) => {
            let is_contact = matches!(element.kind, Kind::Contact(..));
            let live =
                if is_contact && modifiers.edge.is_some() { output(canvas) } else { value(canvas) };
            let class = match modifiers.negated {
                true if is_contact => "lit pale inverse",
                false if letter(*modifiers).is_empty() => "lit",
                _ => "lit pale",
            };
            if is_contact {
                canvas.rectangle(class, live, Area::new(left.x + 2, left.y - 7, width - 4, 14));
                canvas.path("symbol", STILL, element.position, "v18m14 0v-18");
            } else {
                canvas.circle(class, live, centre, 7);
                canvas.path(
                    "symbol",
                    STILL,
                    element.position + at(5, 0),
                    "q-10 9 0 18m12 0q10-9 0-18",
                );
            }
            if modifiers.negated {
                canvas.path("symbol", STILL, centre + at(4, -7), "l-8 14");
            }
            canvas.text("strong small middle", STILL, centre, letter(*modifiers));
            canvas.text("middle", STILL, centre + at(0, -18), name);
            let width = text_width(name).max(26) + 4;
            let role = if is_contact { Role::Contact } else { Role::Coil };
            (role, Area::new(centre.x - width / 2, centre.y - 26, width, 26 + HALF))
        }
        Kind::Read(shown) => {
            canvas.text("end", STILL, left + at(width - 3, 0), shown);
            if !matches!(expression, Some(ast::Expr::Literal(_) | ast::Expr::Typed(_))) {
                let live = output(canvas);
                canvas.text("reading end", live, left + at(width - 3, -12), "");
            }
            if is_on_a_pin(element, origin) {
                return;
            }
            (Role::Operand, area)
        }
        Kind::Write(shown) => {
            canvas.text("start", STILL, left + at(3, 0), shown);
            (Role::Operand, area)
        }
        Kind::Junction if !ast::Branches::can_cast(node.kind()) => {
            (Role::Operand, Area::new(left.x - 12, area.top, 16, 2 * HALF))
        }
        Kind::Junction => {
            canvas.circle("hint box", STILL, left, 3);
            (Role::Junction, Area::new(left.x - 8, area.top, 16, 2 * HALF))
        }
        kind => {
            let label = if let Kind::Jump(label) = kind { label } else { "RETURN" };
            canvas.path("symbol", STILL, left + at(-4, -5), "l5 5l-5 5m6-10l5 5l-5 5");
            canvas.text("strong", STILL, left + at(12, 0), label);
            let name = node.children().find_map(ast::Name::cast).map(|name| name.text());
            canvas.part(Role::Jump, node.text_range(), area, &name.unwrap_or_default());
            return;
        }
    };
    canvas.part(role, node.text_range(), area, &text);
}

pub(super) fn block(
    canvas: &mut Canvas,
    element: &Element,
    call: &Call,
    origin: &Origin,
    operands: &[(&Element, &Origin)],
) {
    let Kind::Block { type_name, instance } = &element.kind else { return };
    let frame =
        Area::new(element.position.x, element.position.y, element.size.width, element.size.height);
    let middle = frame.centre().x;
    canvas.rectangle("box shaded", STILL, frame);
    canvas.text("strong middle", STILL, at(middle, frame.top + 10), type_name);
    let mut heading = Area { bottom: frame.top + 17, ..frame };
    if let Some(instance) = instance {
        canvas.text("middle", STILL, at(middle, frame.top - 8), instance);
        let width = text_width(instance);
        heading = heading.union(Area::new(middle - width / 2, frame.top - 15, width, 15));
    }
    let part = |canvas: &mut Canvas, role, port: Option<&Port>, area, text: &str| {
        let argument = port.and_then(|port| port.arguments.first()).map(Node::range);
        let start = call.syntax.range().start();
        let source = if port.is_some() {
            argument.unwrap_or(TextRange::empty(start))
        } else {
            call.syntax.range()
        };
        let part = canvas.part(role, source, area, text);
        (part.target.offset, part.block) = (start.into(), Some(call.type_name.clone()));
    };
    part(canvas, Role::Block, None, heading, call.instance.as_ref().unwrap_or(&call.type_name));

    let written = |port: &Port| port.value().map(|it| one_line(&it)).unwrap_or_default();
    for (pin, port) in element.inputs.iter().zip(&call.inputs) {
        let point = element.position + pin.offset;
        canvas.text("small", STILL, point + at(4, 0), &pin.name);
        let operand = pin.links.first().map(|link| operands[link.source.element]);
        let own = operand.filter(|&(element, origin)| is_on_a_pin(element, origin));
        let left = own.map_or(point.x - 6, |(element, _)| element.position.x);
        if operand.is_none() {
            canvas.path("wire", STILL, point, "h-5");
        }
        if pin.is_in_out {
            canvas.path("wire dashed", STILL, point + at(0, 8), format_args!("h{}", frame.width()));
        }
        let area = Area {
            left,
            top: point.y - HALF,
            right: point.x + pin_width(&pin.name),
            bottom: point.y + HALF,
        };
        part(canvas, Role::Input(pin.name.clone()), Some(port), area, &written(port));
    }
    for ((pin, port), probe) in element.outputs.iter().zip(&call.outputs).zip(&origin.outputs) {
        let point = element.position + pin.offset;
        canvas.text("small end", STILL, point + at(-4, 0), &pin.name);
        canvas.path("wire", STILL, point, "h5");
        let live = probe.clone().map_or(STILL, |probe| canvas.live(probe));
        canvas.path("flow", live, point, "h5");
        if pin.modifiers.negated {
            canvas.circle("box", STILL, point + at(4, 0), 3);
        }
        if !port.parameter.is_bool() {
            // Below the first output, there is room inside the block and may be wires outside it.
            let is_first = pin.offset == element.outputs[0].offset;
            let (class, shift) = if is_first { ("reading", 4) } else { ("reading end", -3) };
            canvas.text(class, live, point + at(shift, -12), "");
            canvas.reach(point.x + READING_WIDTH);
        }
        let area = Area {
            left: point.x - pin_width(&pin.name),
            top: point.y - HALF,
            right: point.x + 6,
            bottom: point.y + HALF,
        };
        part(canvas, Role::Output(pin.name.clone()), Some(port), area, &written(port));
    }
}
