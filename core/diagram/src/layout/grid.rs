//! A column and a row for each element of a network.
//!
//! Every pin has a row, and a block takes one more for its heading. Between the columns are
//! gutters, in one of which each wire changes rows. Before and after that it runs through cells
//! that are kept empty for it.

use std::collections::{HashMap, HashSet};

use crate::{Element, Kind, Outlet, Pin};

/// The gutter `n` lies to the left of the column `n`.
type Cell = (usize, i64);

pub(super) struct Grid<'a> {
    elements: &'a [Element],
    /// For each output, the elements that it feeds in the same scan, once for each link.
    consumers: HashMap<Outlet, Vec<usize>>,
    pub columns: Vec<usize>,
    /// The row of each element's first pin.
    pub rows: Vec<i64>,
    /// Which elements are expressions that stand in the cell of the one element that they feed.
    pub is_attached: Vec<bool>,
    taken: HashSet<Cell>,
    /// The output whose wire lies at each row of each gutter.
    stubs: HashMap<Cell, Outlet>,
    /// The first row below everything.
    pub floor: i64,
}

impl<'a> Grid<'a> {
    /// The elements are in the order in which they run.
    pub fn new(elements: &'a [Element]) -> Self {
        let mut consumers = HashMap::<_, Vec<_>>::new();
        for (index, element) in elements.iter().enumerate() {
            element
                .sources()
                .filter(|it| it.element < index)
                .for_each(|it| consumers.entry(it).or_default().push(index));
        }
        let mut grid = Self {
            elements,
            consumers,
            columns: vec![0; elements.len()],
            rows: vec![0; elements.len()],
            is_attached: vec![false; elements.len()],
            taken: HashSet::new(),
            stubs: HashMap::new(),
            floor: 0,
        };
        grid.attach_expressions();
        grid.choose_columns();
        grid.choose_rows();
        grid
    }

    /// The gutter in which a link changes rows. Wires part as early as they can, and meet as late.
    pub fn turn(&self, source: Outlet, consumer: usize) -> usize {
        match self.consumers.get(&source).map_or(0, Vec::len) {
            _ if self.elements[source.element].kind == Kind::LeftRail => 0,
            1 => self.columns[consumer],
            _ => self.columns[source.element] + 1,
        }
    }

    pub fn row_of(&self, outlet: Outlet) -> i64 {
        self.rows[outlet.element] + outlet.pin as i64
    }

    fn attach_expressions(&mut self) {
        let mut readers = vec![0; self.elements.len()];
        self.elements
            .iter()
            .flat_map(Element::sources)
            .for_each(|source| readers[source.element] += 1);
        for (index, element) in self.elements.iter().enumerate() {
            for pin in &element.inputs {
                if let [link] = &pin.links[..]
                    && let source = link.source.element
                    && matches!(self.elements[source].kind, Kind::Read(_))
                    && !matches!(element.kind, Kind::Contact(..) | Kind::Coil(..))
                {
                    self.is_attached[source] = readers[source] == 1 && source < index;
                }
            }
        }
    }

    /// What feeds a pin from a cell further left.
    fn feeders(&self, index: usize, pin: &'a Pin) -> impl Iterator<Item = Outlet> {
        pin.links.iter().map(|link| link.source).filter(move |&Outlet { element, .. }| {
            element < index && self.elements[element].runs() && !self.is_attached[element]
        })
    }

    fn all_feeders(&self, index: usize) -> impl Iterator<Item = usize> {
        self.elements[index]
            .inputs
            .iter()
            .flat_map(move |pin| self.feeders(index, pin))
            .map(|it| it.element)
    }

    fn choose_columns(&mut self) {
        for index in (0..self.elements.len()).filter(|&index| self.elements[index].runs()) {
            self.columns[index] =
                self.all_feeders(index).map(|it| self.columns[it] + 1).max().unwrap_or(0);
        }
        // The coils that end a rung line up along the right rail.
        let last = self.columns.iter().copied().max().unwrap_or(0);
        for (index, rail) in
            self.elements.iter().enumerate().filter(|(_, it)| it.kind == Kind::RightRail)
        {
            self.columns[index] = last + 1;
            let coils = rail
                .sources()
                .filter(|it| matches!(self.elements[it.element].kind, Kind::Coil(..)));
            coils.for_each(|coil| self.columns[coil.element] = last);
        }
    }

    /// Places what ends each branch, after what feeds it from the top pin down.
    fn choose_rows(&mut self) {
        let running = || (0..self.elements.len()).filter(|&index| self.elements[index].runs());
        let feeding: HashSet<_> = running().flat_map(|index| self.all_feeders(index)).collect();
        let ends = running().filter(|index| !feeding.contains(index) && !self.is_attached[*index]);
        let mut pending = Vec::from_iter(ends.rev().map(|index| (index, false)));
        let mut seen = HashSet::new();
        while let Some((index, is_ready)) = pending.pop() {
            if is_ready {
                self.place(index);
            } else if seen.insert(index) {
                pending.push((index, true));
                pending.extend(
                    Vec::from_iter(self.all_feeders(index)).into_iter().rev().map(|it| (it, false)),
                );
            }
        }
    }

    /// Puts an element level with what feeds it, or as little lower as there is room.
    fn place(&mut self, index: usize) {
        let element = &self.elements[index];
        let heading = i64::from(matches!(element.kind, Kind::Block { .. }));
        let level = (0..).zip(&element.inputs).find_map(|(offset, pin)| {
            self.feeders(index, pin).map(|source| self.row_of(source) - offset).min()
        });
        let cells = self.cells(index, heading);
        let stubs = self.stubs(index);
        let fits = |row: &i64| {
            cells.iter().all(|&(column, offset)| !self.taken.contains(&(column, row + offset)))
                && stubs.iter().all(|&((gutter, offset), ref own)| {
                    self.stubs.get(&(gutter, row + offset)).is_none_or(|other| own.contains(other))
                })
        };
        let row = (level.unwrap_or(self.floor + heading)..).find(fits).unwrap_or(self.floor);
        self.rows[index] = row;
        for (column, offset) in cells {
            self.taken.insert((column, row + offset));
            self.floor = self.floor.max(row + offset + 1);
        }
        for ((gutter, offset), own) in stubs {
            own.first()
                .into_iter()
                .for_each(|&it| _ = self.stubs.entry((gutter, row + offset)).or_insert(it));
        }
    }

    /// The cells that an element and its wires need, with rows counted from its first pin.
    fn cells(&self, index: usize, heading: i64) -> Vec<Cell> {
        let (element, column) = (&self.elements[index], self.columns[index]);
        let height = element.inputs.len().max(element.outputs.len()).max(1) as i64;
        let mut cells = Vec::from_iter((-heading..height).map(|offset| (column, offset)));
        for (offset, pin) in (0..).zip(&element.inputs) {
            let sources = pin.links.iter().map(|it| it.source).filter(|it| it.element < index);
            let turn = sources
                .filter(|it| !self.is_attached[it.element])
                .map(|it| self.turn(it, index))
                .min();
            cells.extend((turn.unwrap_or(column)..column).map(|column| (column, offset)));
        }
        for pin in 0..element.outputs.len() {
            cells.extend(
                (column + 1..self.exit(Outlet { element: index, pin })).map(|it| (it, pin as i64)),
            );
        }
        cells
    }

    /// Where an element's wires enter gutters, each with the outputs that may share that place.
    fn stubs(&self, index: usize) -> Vec<(Cell, Vec<Outlet>)> {
        let (element, mut stubs) = (&self.elements[index], Vec::new());
        for (offset, pin) in (0..).zip(&element.inputs) {
            let sources = Vec::from_iter(pin.links.iter().map(|link| link.source));
            let turn = |&it: &Outlet| {
                if it.element < index { self.turn(it, index) } else { self.columns[index] }
            };
            let gutters: HashSet<_> =
                sources.iter().filter(|it| !self.is_attached[it.element]).map(turn).collect();
            stubs.extend(gutters.into_iter().map(|gutter| ((gutter, offset), sources.clone())));
        }
        for outlet in (0..element.outputs.len()).map(|pin| Outlet { element: index, pin }) {
            stubs.push(((self.exit(outlet), outlet.pin as i64), vec![outlet]));
        }
        stubs
    }

    /// The gutter up to which an output's wire keeps its row.
    fn exit(&self, outlet: Outlet) -> usize {
        let consumer = self.consumers.get(&outlet).and_then(|all| all.first());
        consumer.map_or(self.columns[outlet.element] + 1, |&consumer| self.turn(outlet, consumer))
    }
}
