//! A rung or a network: its rails, its wires, and where its symbols go.

use flexplc_syntax::ast::{self, AstNode, Node};

use super::canvas::{Canvas, Live, STILL, at, probe, text_width};
use super::symbols::{READING_WIDTH, block, mark_input, size, symbol};
use super::wiring::{self, Origin};
use crate::layout::network::{Metrics, arrange, stretch};
use crate::scope::Scope;
use crate::{Area, Aspect, Element, Kind, Point, Role};

/// The time that a layout takes grows with the square of the number of elements.
const MOST_ELEMENTS: usize = 1000;
const RAIL_X: i64 = 30;
const LADDER: Metrics = Metrics { row: 38, gutter: 12, heading: 28, snap: 1, text_width, size };
const BLOCKS: Metrics = Metrics { row: 28, gutter: 16, ..LADDER };

/// Whether the network is small enough to be drawn.
pub(super) fn draw(
    canvas: &mut Canvas,
    network: &ast::NetworkDeclaration,
    number: usize,
    scope: &Scope,
) -> bool {
    // To follow wires takes time with the square of their number, too.
    if network
        .syntax()
        .descendants()
        .filter_map(ast::WireExpr::cast)
        .nth(2 * MOST_ELEMENTS)
        .is_some()
    {
        return false;
    }
    let (elements, origins) = wiring::wire(network, scope);
    if elements.len() > MOST_ELEMENTS {
        return false;
    }
    let top = canvas.y + 4;
    let label = network.label().and_then(|label| label.name()).map(|name| name.text());
    canvas.text("faint small middle", STILL, at(14, top + 9), &number.to_string());
    canvas.part(
        Role::Network,
        network.range(),
        Area::new(2, top, 24, 18),
        label.as_deref().unwrap_or_default(),
    );
    if let Some(label) = &label {
        canvas.text("strong", STILL, at(RAIL_X + 6, top + 9), &format!("{label}:"));
        canvas.y += 16;
    }
    // A contact's name needs more room above it than a pin does.
    let is_roomy = network.is_ladder()
        || elements.iter().any(|it| matches!(it.kind, Kind::Contact(..) | Kind::Coil(..)));
    let metrics = if is_roomy { &LADDER } else { &BLOCKS };
    let (mut elements, bottom) = arrange(&elements, 0, metrics);
    let bottom = bottom + lower(&mut elements, canvas.y + 8);
    stretch(&mut elements, canvas.width - 12);
    canvas.y = bottom.max(canvas.y + 44) + 4;

    let ran = canvas.live(probe(network.range(), Aspect::Active));
    if network.is_ladder() || !elements[0].outputs.is_empty() {
        canvas.line("rail", STILL, &[at(RAIL_X, top - 4), at(RAIL_X, canvas.y)]);
    } else {
        canvas.line("card", STILL, &[at(RAIL_X - 2, top), at(RAIL_X - 2, canvas.y - 4)]);
    }
    if elements.len() == 1 {
        canvas.line(
            "hint wire dashed",
            STILL,
            &[at(RAIL_X, top + 26), at(canvas.width - 12, top + 26)],
        );
    }
    wires(canvas, &elements, &origins, ran);
    if !network.is_ladder()
        || network.syntax().descendants().any(|it| ast::WireExpr::can_cast(it.kind()))
    {
        forks(&elements).into_iter().for_each(|fork| canvas.circle("solid", STILL, fork, 2));
    }
    let right_rail = elements.iter().find(|it| it.kind == Kind::RightRail).map(|it| it.position.x);
    let is_narrow =
        elements.iter().all(|it| it.position.x + it.size.width + READING_WIDTH < canvas.width - 12);
    if let Some(x) = right_rail.or((network.is_ladder() && is_narrow).then_some(canvas.width - 12))
    {
        canvas.line("rail", STILL, &[at(x, top - 4), at(x, canvas.y)]);
    }
    let all = Vec::from_iter(elements.iter().zip(&origins));
    for &(element, origin) in &all {
        let Some(node) = &origin.node else { continue };
        match &origin.call {
            Some(call) => block(canvas, element, call, origin, &all),
            None => symbol(canvas, element, node, origin),
        }
        let inlets =
            element.inputs.iter().map(|pin| (element.position + pin.offset, pin.modifiers));
        inlets.for_each(|(point, modifiers)| mark_input(canvas, point, modifiers));
    }
    true
}

/// Moves a network down until its highest name is at `top`, and says by how much.
fn lower(elements: &mut [Element], top: i64) -> i64 {
    let highest = |element: &Element| match element.kind {
        Kind::Contact(..) | Kind::Coil(..) | Kind::Block { instance: Some(_), .. } => {
            element.position.y - 16
        }
        _ => element.position.y - 6,
    };
    let shift = top - elements.iter().filter(|it| it.runs()).map(highest).min().unwrap_or(0);
    for element in elements {
        let corners = element
            .inputs
            .iter_mut()
            .flat_map(|pin| &mut pin.links)
            .flat_map(|link| &mut link.route);
        corners.chain([&mut element.position]).for_each(|point| point.y += shift);
    }
    shift
}

/// Wires share their trunks, so all that carry power are drawn over all the others.
fn wires(canvas: &mut Canvas, elements: &[Element], origins: &[Origin], ran: Live) {
    let links = || elements.iter().flat_map(|it| &it.inputs).flat_map(|pin| &pin.links);
    links().for_each(|link| canvas.line("wire", STILL, &link.route));
    for link in links() {
        let live = match origins[link.source.element].outputs.get(link.source.pin) {
            Some(Some(probe)) => canvas.live(probe.clone()),
            Some(None) if elements[link.source.element].sources().any(|it| it.element > 0) => {
                continue;
            }
            _ => ran,
        };
        canvas.line("flow", live, &link.route);
    }
}

/// Where wires part or meet. A dot there tells that from a crossing.
fn forks(elements: &[Element]) -> Vec<Point> {
    let pins = elements.iter().flat_map(|it| &it.inputs).enumerate();
    let links = Vec::from_iter(
        pins.flat_map(|(input, pin)| pin.links.iter().map(move |link| (input, link))),
    );
    let mut forks = Vec::new();
    for &(input, link) in &links {
        let related =
            || links.iter().filter(|(other, it)| *other == input || it.source == link.source);
        for &corner in link.route.iter().skip(1).rev().skip(1) {
            let has_wire = |step: &Point| {
                let Point { x, y } = corner + *step;
                let mut segments = related().flat_map(|(_, it)| it.route.windows(2));
                segments.any(|ends| {
                    (x - ends[0].x) * (x - ends[1].x) <= 0 && (y - ends[0].y) * (y - ends[1].y) <= 0
                })
            };
            if !forks.contains(&corner)
                && [at(1, 0), at(-1, 0), at(0, 1), at(0, -1)].into_iter().filter(has_wire).count()
                    > 2
            {
                forks.push(corner);
            }
        }
    }
    forks
}
