//! The networks of a body, one below another, with their labels and comments.

use super::network::{Metrics, arrange, stretch};
use super::{BOX_HEIGHT, MARGIN, ROW, TRACK, text_width};
use crate::{Diagram, Element, Kind, Notation, Pin, Point, Size};

const TEXT_LINE: i64 = 20;
/// Roomy, since other tools draw with their own fonts and symbols.
const METRICS: Metrics =
    Metrics { row: ROW, gutter: 20, heading: 30, snap: TRACK, text_width, size };

/// A body that is being laid out from top to bottom. Its elements are numbered in the order in
/// which they are added, so that this order holds wherever an editor moves them.
pub struct Sheet {
    diagram: Diagram,
    bottom: i64,
    turns: u64,
}

impl Sheet {
    pub fn new(notation: Notation) -> Self {
        Self { diagram: Diagram { notation, elements: Vec::new() }, bottom: MARGIN, turns: 0 }
    }

    pub fn add_comment(&mut self, prose: &str) {
        let width = prose.lines().map(text_width).max().unwrap_or(0) + MARGIN;
        let height = TEXT_LINE * (prose.lines().count() as i64 + 1);
        self.add_caption(Kind::Comment(prose.to_owned()), Size { width, height });
    }

    pub fn add_label(&mut self, label: &str) {
        let size = Size { width: text_width(label) + MARGIN, height: BOX_HEIGHT };
        self.add_caption(Kind::Label(label.to_owned()), size);
    }

    /// Adds a network whose elements are in the order in which they run.
    pub fn add_network(&mut self, network: &Diagram) {
        if !network.elements.iter().any(Element::runs) {
            return;
        }
        let (elements, bottom) = arrange(&network.elements, self.bottom, &METRICS);
        self.bottom = bottom + ROW / 2;
        let first = self.diagram.elements.len();
        for mut element in elements {
            let links = element.inputs.iter_mut().flat_map(|pin| &mut pin.links);
            links.for_each(|link| link.source.element += first);
            self.add(element);
        }
    }

    /// The diagram, with its right rails and their coils in line with those of the widest rung.
    pub fn finish(mut self) -> Diagram {
        let elements = &mut self.diagram.elements;
        let rails = elements.iter().filter(|it| it.kind == Kind::RightRail);
        let edge = rails.map(|rail| rail.position.x).max().unwrap_or(0);
        stretch(elements, edge);
        self.diagram
    }

    fn add_caption(&mut self, kind: Kind, size: Size) {
        let position = Point { x: MARGIN, y: self.bottom };
        self.bottom += size.height + TRACK;
        self.add(Element { position, size, ..Element::new(kind, Vec::new(), Vec::new()) });
    }

    fn add(&mut self, mut element: Element) {
        if element.runs() || matches!(element.kind, Kind::Label(_)) {
            self.turns += 1;
            element.turn = Some(self.turns);
        }
        self.diagram.elements.push(element);
    }
}

fn size(element: &Element) -> Size {
    let widest = |pins: &[Pin]| pins.iter().map(|pin| text_width(&pin.name)).max().unwrap_or(0);
    let boxed = |width| Size { width: width + MARGIN, height: BOX_HEIGHT };
    match &element.kind {
        Kind::Block { type_name, .. } => {
            boxed(text_width(type_name).max(widest(&element.inputs) + widest(&element.outputs)))
        }
        Kind::Read(text) | Kind::Write(text) | Kind::Jump(text) => boxed(text_width(text)),
        Kind::Return => boxed(text_width("RETURN")),
        _ => Size { width: 30, height: 20 },
    }
}
