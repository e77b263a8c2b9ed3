//! The networks of a body, one below another, with their labels and comments.

use super::{BOX_HEIGHT, MARGIN, ROW, TRACK, network::arrange, text_width};
use crate::diagram::{Diagram, Element, Kind, Notation, Point, Size};

const TEXT_LINE: i64 = 20;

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

    /// Adds a network as [`draw`](crate::diagram::draw) gives it.
    pub fn add_network(&mut self, network: &Diagram) {
        if !network.elements.iter().any(Element::runs) {
            return;
        }
        let (elements, bottom) = arrange(&network.elements, self.bottom);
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
        let rails =
            Vec::from_iter((0..elements.len()).filter(|&it| elements[it].kind == Kind::RightRail));
        let edge = rails.iter().map(|&rail| elements[rail].position.x).max().unwrap_or(0);
        for rail in rails {
            let shift = edge - elements[rail].position.x;
            move_right(&mut elements[rail], shift);
            for (input, source) in Vec::from_iter(elements[rail].sources()).into_iter().enumerate()
            {
                if matches!(elements[source.element].kind, Kind::Coil(..)) {
                    move_right(&mut elements[source.element], shift);
                    let ends = elements[rail].inputs[input]
                        .links
                        .iter_mut()
                        .filter_map(|it| it.route.last_mut());
                    ends.for_each(|end| end.x += shift);
                }
            }
        }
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

/// Moves an element, and lengthens the wires into it.
fn move_right(element: &mut Element, shift: i64) {
    element.position.x += shift;
    let links = element.inputs.iter_mut().flat_map(|pin| &mut pin.links);
    links.filter_map(|link| link.route.first_mut()).for_each(|start| start.x += shift);
}
