//! From the cells of one network's grid to pixels.

use std::collections::HashMap;

use super::{MARGIN, TRACK, grid::Grid, simplified};
use crate::{Element, Kind, Outlet, Point, Size};

const RAIL: i64 = 10;

/// The scale of a drawing.
pub(crate) struct Metrics {
    /// From one pin to the next.
    pub row: i64,
    /// Between columns, before any tracks.
    pub gutter: i64,
    /// From the top of a block to its first pin.
    pub heading: i64,
    /// Elements are centred in their columns to a multiple of this.
    pub snap: i64,
    pub text_width: fn(&str) -> i64,
    /// The size of an element. That of a block gives only its width.
    pub size: fn(&Element) -> Size,
}

/// The elements of a network placed below `top` with their wires routed, and where they end.
pub(crate) fn arrange(elements: &[Element], top: i64, metrics: &Metrics) -> (Vec<Element>, i64) {
    let mut plan = Plan::new(elements, top, metrics);
    let bottom = plan.route();
    (plan.elements, bottom)
}

/// Moves each right rail that is short of `edge` out to it, with its coils.
pub(crate) fn stretch(elements: &mut [Element], edge: i64) {
    for rail in 0..elements.len() {
        let shift = edge - elements[rail].position.x;
        if elements[rail].kind != Kind::RightRail || shift <= 0 {
            continue;
        }
        move_right(&mut elements[rail], shift);
        for (input, source) in Vec::from_iter(elements[rail].sources()).into_iter().enumerate() {
            if matches!(elements[source.element].kind, Kind::Coil(..)) {
                move_right(&mut elements[source.element], shift);
                let links = elements[rail].inputs[input].links.iter_mut();
                links.filter_map(|it| it.route.last_mut()).for_each(|end| end.x += shift);
            }
        }
    }
}

/// Moves an element, and lengthens the wires into it.
fn move_right(element: &mut Element, shift: i64) {
    element.position.x += shift;
    let links = element.inputs.iter_mut().flat_map(|pin| &mut pin.links);
    links.filter_map(|link| link.route.first_mut()).for_each(|start| start.x += shift);
}

/// A link, by its consumer, that consumer's input, and its position among that input's links.
type LinkId = (usize, usize, usize);

/// One network on its way to pixels.
struct Plan<'a> {
    metrics: &'a Metrics,
    grid: Grid<'a>,
    elements: Vec<Element>,
    /// For each link that changes rows, its gutters and tracks from the consumer back.
    tracks: HashMap<LinkId, Vec<(usize, i64)>>,
    /// The left edge of each gutter.
    gutters: Vec<i64>,
    /// The height of row 0.
    zero: i64,
}

impl<'a> Plan<'a> {
    fn new(elements: &'a [Element], top: i64, metrics: &'a Metrics) -> Self {
        let grid = Grid::new(elements);
        let placed = elements
            .iter()
            .enumerate()
            .filter(|(index, it)| it.runs() && !grid.is_attached[*index]);
        let first_row = placed.map(|(index, it)| grid.rows[index] - i64::from(is_block(it))).min();
        let zero = top + metrics.row / 2 + TRACK - first_row.unwrap_or(0) * metrics.row;
        let mut plan = Self {
            metrics,
            grid,
            elements: elements.to_vec(),
            tracks: HashMap::new(),
            gutters: Vec::new(),
            zero,
        };
        plan.elements.iter_mut().for_each(|element| metrics.measure(element));
        let track_counts = plan.choose_tracks();
        plan.place(&track_counts);
        plan.place_rails();
        plan
    }

    fn links(&self) -> Vec<(LinkId, Outlet)> {
        let pins = self.elements.iter().enumerate().flat_map(|(index, element)| {
            element.inputs.iter().enumerate().map(move |(input, pin)| (index, input, pin))
        });
        let links = pins.flat_map(|(index, input, pin)| {
            pin.links.iter().enumerate().map(move |(at, link)| ((index, input, at), link.source))
        });
        links.collect()
    }

    /// Gives wires that meet one track, and others their own. Returns how many each gutter has.
    fn choose_tracks(&mut self) -> Vec<i64> {
        let mut counts = vec![0; self.grid.columns.iter().max().map_or(0, |last| last + 2)];
        let mut shared = HashMap::new();
        for (id @ (consumer, input, _), source) in self.links() {
            let mut new_track = |gutter: usize| {
                counts[gutter] += 1;
                (gutter, counts[gutter] - 1)
            };
            let (element, columns) = (&self.elements[consumer], &self.grid.columns);
            let is_straight = !element.runs()
                || !self.elements[source.element].runs()
                || self.grid.is_attached[source.element]
                || self.grid.row_of(source) == self.grid.rows[consumer] + input as i64;
            let tracks = if source.element >= consumer {
                vec![new_track(columns[consumer]), new_track(columns[source.element] + 1)]
            } else if is_straight {
                continue;
            } else {
                let gutter = self.grid.turn(source, consumer);
                let sources =
                    Vec::from_iter(element.inputs[input].links.iter().map(|link| link.source));
                vec![*shared.entry((gutter, sources)).or_insert_with(|| new_track(gutter))]
            };
            self.tracks.insert(id, tracks);
        }
        counts
    }

    fn place(&mut self, track_counts: &[i64]) {
        let Self { metrics, grid, elements, .. } = self;
        let placed = Vec::from_iter(
            (0..elements.len()).filter(|&it| elements[it].runs() && !grid.is_attached[it]),
        );
        // A column has the attached expressions on its left, then the elements.
        let mut widths = vec![(0, 0); track_counts.len()];
        for &index in &placed {
            let attached =
                elements[index].sources().filter(|source| grid.is_attached[source.element]);
            let left = attached
                .map(|it| elements[it.element].size.width + metrics.gutter)
                .max()
                .unwrap_or(0);
            let width = &mut widths[grid.columns[index]];
            *width = (width.0.max(left), width.1.max(metrics.extent(&elements[index])));
        }
        let (mut x, mut starts) = (MARGIN + RAIL, Vec::new());
        for (&tracks, &(left, body)) in track_counts.iter().zip(&widths) {
            self.gutters.push(x);
            x += metrics.gutter + tracks * TRACK + left;
            starts.push(x);
            x += body;
        }
        for index in placed {
            let (column, element) = (grid.columns[index], &mut elements[index]);
            let (x, level) = (starts[column], self.zero + grid.rows[index] * metrics.row);
            let is_centred =
                matches!(element.kind, Kind::Contact(..) | Kind::Coil(..) | Kind::Block { .. });
            let indent = if is_centred {
                (widths[column].1 - element.size.width) / 2 / metrics.snap * metrics.snap
            } else {
                0
            };
            element.position = Point { x: x + indent, y: level - metrics.first_pin(element) };
            let firsts = Vec::from_iter(
                element.inputs.iter().map(|pin| Some(pin.links.first()?.source.element)),
            );
            for (offset, source) in (0..).zip(firsts) {
                if let Some(expression) =
                    source.filter(|&it| grid.is_attached[it]).map(|it| &mut elements[it])
                {
                    let y = level + offset * metrics.row - metrics.first_pin(expression);
                    expression.position =
                        Point { x: x - metrics.gutter - expression.size.width, y };
                }
            }
        }
    }

    /// Gives each rail a pin at the height of every wire that it has.
    fn place_rails(&mut self) {
        let metrics = self.metrics;
        let mut levels = HashMap::<_, Vec<_>>::new();
        for ((consumer, input, _), source) in self.links() {
            if self.elements[source.element].kind == Kind::LeftRail {
                levels
                    .entry(source.element)
                    .or_default()
                    .push((source.pin, self.inlet(consumer, input).y));
            } else if self.elements[consumer].kind == Kind::RightRail {
                levels.entry(consumer).or_default().push((input, self.outlet(source).y));
            }
        }
        for (index, rail) in self.elements.iter_mut().enumerate().filter(|(_, it)| !it.runs()) {
            let levels = levels.remove(&index).unwrap_or_default();
            let heights = || levels.iter().map(|&(_, y)| y);
            let top = heights().min().unwrap_or(self.zero) - metrics.row / 2;
            rail.size = Size {
                width: RAIL,
                height: heights().max().unwrap_or(self.zero) + metrics.row / 2 - top,
            };
            let (pins, x, offset) = match rail.kind {
                Kind::LeftRail => (&mut rail.outputs, MARGIN, RAIL),
                _ => (&mut rail.inputs, self.gutters[self.grid.columns[index] + 1], 0),
            };
            rail.position = Point { x, y: top };
            levels.iter().for_each(|&(pin, y)| pins[pin].offset = Point { x: offset, y: y - top });
        }
    }

    /// Routes the links, feedback below everything. Returns the lowest height that is used.
    fn route(&mut self) -> i64 {
        let metrics = self.metrics;
        let mut bottom = self.zero + self.grid.floor * metrics.row - metrics.row / 2;
        for (id @ (consumer, input, at), source) in self.links() {
            let (start, end) = (self.inlet(consumer, input), self.outlet(source));
            let tracks = self.tracks.get(&id).into_iter().flatten();
            let xs = Vec::from_iter(
                tracks.map(|&(gutter, track)| self.gutters[gutter] + (track + 1) * TRACK),
            );
            let corners = match xs[..] {
                [x] => vec![(x, start.y), (x, end.y)],
                [left, right] => {
                    bottom += TRACK;
                    vec![(left, start.y), (left, bottom), (right, bottom), (right, end.y)]
                }
                _ => Vec::new(),
            };
            let corners = corners.into_iter().map(|(x, y)| Point { x, y });
            self.elements[consumer].inputs[input].links[at].route =
                simplified([start].into_iter().chain(corners).chain([end]));
        }
        bottom
    }

    fn inlet(&self, element: usize, input: usize) -> Point {
        self.elements[element].position + self.elements[element].inputs[input].offset
    }

    fn outlet(&self, Outlet { element, pin }: Outlet) -> Point {
        self.elements[element].position + self.elements[element].outputs[pin].offset
    }
}

fn is_block(element: &Element) -> bool {
    matches!(element.kind, Kind::Block { .. })
}

impl Metrics {
    /// How far below an element's top its first pin is.
    fn first_pin(&self, element: &Element) -> i64 {
        if is_block(element) { self.heading } else { element.size.height / 2 }
    }

    /// The width of an element with the name that is written above it.
    fn extent(&self, element: &Element) -> i64 {
        match &element.kind {
            Kind::Contact(name, _)
            | Kind::Coil(name, _)
            | Kind::Block { instance: Some(name), .. } => {
                (self.text_width)(name).max(element.size.width)
            }
            _ => element.size.width,
        }
    }

    /// Sets the size of an element, and the offsets of its pins.
    fn measure(&self, element: &mut Element) {
        element.size = (self.size)(element);
        if is_block(element) {
            let rows = element.inputs.len().max(element.outputs.len()).max(1) as i64;
            element.size.height = self.heading + (rows - 1) * self.row + TRACK;
        }
        let top = self.first_pin(element);
        for (pins, x) in [(&mut element.inputs, 0), (&mut element.outputs, element.size.width)] {
            (0..)
                .zip(pins)
                .for_each(|(row, pin)| pin.offset = Point { x, y: top + row * self.row });
        }
    }
}
