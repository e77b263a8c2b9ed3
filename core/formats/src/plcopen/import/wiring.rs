//! Following the connections of a drawing to their sources, through connectors.

use std::collections::{HashMap, HashSet};

use flexplc_engine::Name;

use super::{
    Importer, Outcome, Xml,
    document::Navigation,
    drawing::{Drawing, Unwired},
};
use crate::{
    diagram::{Diagram, Element, Kind, Link, Notation, Outlet},
    plcopen::{Problem, problem::quoted},
};

/// What a `refLocalId` may name.
#[derive(Clone, Copy)]
enum Source<'a> {
    Element(usize),
    /// A connector or a continuation.
    Junction(Xml<'a>),
}

struct Board<'a, 'b> {
    elements: &'b [Unwired<'a>],
    sources: HashMap<u64, Source<'a>>,
    connectors: HashMap<String, Vec<Xml<'a>>>,
}

/// The `<connection>`s into an element.
pub(super) fn connections(node: Xml<'_>) -> impl Iterator<Item = Xml<'_>> {
    node.listed("connectionPointIn", "connection")
}

/// What each link from an element costs: its pins are searched, and its text may be repeated.
fn weight(source: &Element) -> usize {
    match &source.kind {
        Kind::Read(text) | Kind::Write(text) => text.len() / 16,
        _ => (source.inputs.len() + source.outputs.len()) / 8,
    }
}

impl<'a> Importer<'a> {
    pub(super) fn by_id<T>(
        &self,
        all: impl Iterator<Item = (Xml<'a>, T)>,
    ) -> Outcome<HashMap<u64, T>> {
        let mut table = HashMap::new();
        for (node, entry) in all {
            let id = self.id(node, "localId")?;
            if table.insert(id, entry).is_some() {
                return self.refuse(node, Problem::RepeatedId { id });
            }
        }
        Ok(table)
    }

    pub(super) fn wire(
        &self,
        notation: Notation,
        elements: &[Unwired<'a>],
        junctions: &[Xml<'a>],
    ) -> Outcome<Drawing<'a>> {
        let feeding = elements.iter().enumerate().filter(|(_, it)| !it.outlets.is_empty());
        let sources = feeding.map(|(index, it)| (it.node, Source::Element(index)));
        let sources =
            self.by_id(sources.chain(junctions.iter().map(|&it| (it, Source::Junction(it)))))?;
        let mut board = Board { elements, sources, connectors: HashMap::new() };
        for &connector in junctions.iter().filter(|node| node.tag() == "connector") {
            let name = Name::key_of(connector.value("name").unwrap_or_default());
            board.connectors.entry(name).or_default().push(connector);
        }
        let wired = elements.iter().map(|unwired| {
            let mut element = unwired.element.clone();
            for (pin, inlet) in element.inputs.iter_mut().zip(&unwired.inlets) {
                pin.links =
                    inlet.map(|inlet| self.links(&board, inlet)).transpose()?.unwrap_or_default();
            }
            Ok(element)
        });
        let diagram = Diagram { notation, elements: wired.collect::<Outcome<_>>()? };
        Ok(Drawing { diagram, nodes: elements.iter().map(|unwired| unwired.node).collect() })
    }

    fn links(&self, board: &Board<'a, '_>, inlet: Xml<'a>) -> Outcome<Vec<Link>> {
        let (mut links, mut crossed) = (Vec::new(), HashSet::new());
        let mut pending = Vec::from_iter(inlet.all("connection"));
        while let Some(connection) = pending.pop() {
            self.spend(connection, 1)?;
            let id = self.id(connection, "refLocalId")?;
            match board.sources.get(&id) {
                None => return self.refuse(connection, Problem::BrokenLink { id }),
                Some(&Source::Element(element)) => {
                    let source = &board.elements[element].element;
                    self.spend(connection, weight(source))?;
                    let pin = self.output(source, connection)?;
                    let is_continued = connection.parent() != Some(inlet);
                    links.push(Link { is_continued, ..Outlet { element, pin }.into() });
                }
                Some(_) if !crossed.insert(id) => {}
                Some(&Source::Junction(node)) if node.tag() == "connector" => {
                    pending.extend(connections(node))
                }
                Some(&Source::Junction(node)) => {
                    let name = self.required(node, "name")?;
                    let Some(connectors) = board.connectors.get(&Name::key_of(name)) else {
                        return self.refuse(node, Problem::UnknownConnector { name: quoted(name) });
                    };
                    self.spend(node, connectors.len())?;
                    pending.extend(connectors.iter().copied().flat_map(connections));
                }
            }
        }
        links.sort_unstable_by_key(|link| (link.source, link.is_continued));
        links.dedup_by_key(|link| link.source);
        Ok(links)
    }

    /// The output that a connection names; else the one where its line ends; else the main one.
    fn output(&self, source: &Element, connection: Xml<'a>) -> Outcome<usize> {
        let Kind::Block { type_name, .. } = &source.kind else { return Ok(0) };
        let pins = || source.outputs.iter();
        let Some(name) = connection.value("formalParameter") else {
            let end =
                connection.all("position").last().map(|end| self.point(Some(end))).transpose()?;
            let touched = pins()
                .position(|pin| Some(source.position + pin.offset) == end && pin.offset.x > 0);
            return Ok(touched.or_else(|| pins().position(|pin| !pin.is("ENO"))).unwrap_or(0));
        };
        pins().position(|pin| pin.is(name)).map_or_else(
            || {
                self.refuse(
                    connection,
                    Problem::UnknownPin { block: quoted(type_name), pin: quoted(name) },
                )
            },
            Ok,
        )
    }
}
