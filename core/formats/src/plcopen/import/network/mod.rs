//! From a drawing to rungs and networks, in four passes: [`order`] gives each element its turn,
//! [`flatten`] writes a line for each, [`fold`] joins lines where that changes nothing, and
//! [`print`] names the wires that are left.

mod flatten;
mod fold;
mod footprint;
mod lines;
mod order;
mod print;

use std::collections::HashSet;

use flexplc_engine::Name;

use self::{flatten::Flattener, footprint::Effects, print::Printer};
use super::{Importer, Outcome, Xml, document::Navigation, drawing::Drawing};
use crate::{
    diagram::{Diagram, Kind, Notation},
    plcopen::{Problem, problem::quoted},
};

impl<'a> Importer<'a> {
    pub(super) fn networks(&mut self, drawing: &Drawing<'a>) -> Outcome {
        let Drawing { diagram, nodes } = drawing;
        let networks = order::networks(diagram)
            .or_else(|misplaced| self.refuse(nodes[misplaced], Problem::JumpWithinNetwork))?;
        self.review_wiring(drawing);
        self.review_instances(drawing);
        let keyword = if diagram.notation == Notation::Ladder { "RUNG" } else { "NETWORK" };
        let origins = Vec::from_iter(nodes.iter().map(|&node| self.line(node)));
        let repeated = repeated_instances(diagram);
        for network in networks {
            let effects = Effects { scope: &self.scope, project: &self.project };
            let (lines, wires) =
                Flattener::flatten(diagram, &origins, &repeated, &network.elements, effects)
                    .or_else(|(element, problem)| self.refuse(nodes[element], problem))?;
            let lines = fold::fold(lines, wires.len(), effects);
            self.out.gap();
            for &index in network.captions.iter().chain(&network.elements) {
                if let Kind::Comment(prose) = &diagram.elements[index].kind {
                    self.out.comment(origins[index], prose);
                }
                self.out.comment(origins[index], &nodes[index].documentation());
            }
            let mut labels =
                network.captions.iter().filter_map(|&index| match &diagram.elements[index].kind {
                    Kind::Label(label) => Some((origins[index], format!("{keyword} {label}:"))),
                    _ => None,
                });
            let last = labels.next_back();
            labels.for_each(|(line, opener)| {
                self.out.start(line, &format!("{opener} END_{keyword}"))
            });
            let unlabelled = lines.first().map(|line| (line.origin, keyword.to_owned()));
            if let Some((line, opener)) = last.or(unlabelled) {
                self.out.start(line, &opener);
                self.out.indent();
                Printer::print(&mut self.out, &wires, &lines);
                self.out.outdent();
                self.out.start(line, &format!("END_{keyword}"));
            }
        }
        Ok(())
    }

    fn review_wiring(&mut self, drawing: &Drawing<'a>) {
        let elements = drawing.diagram.elements.iter().zip(&drawing.nodes);
        for (element, &node) in elements.filter(|(element, _)| element.sources().next().is_none()) {
            match &element.kind {
                Kind::Contact(name, _) => {
                    self.warn(node, Problem::Unpowered { name: quoted(name) })
                }
                Kind::Write(_) if !element.outputs.is_empty() => {}
                Kind::Coil(..) | Kind::Write(_) | Kind::Jump(_) | Kind::Return => {
                    self.warn_never_runs(node, &element.kind);
                }
                _ => {}
            }
        }
    }

    /// An editor leaves a block as it was drawn when its declaration is changed.
    fn review_instances(&mut self, drawing: &Drawing<'a>) {
        for (element, &node) in drawing.diagram.elements.iter().zip(&drawing.nodes) {
            if let Kind::Block { type_name, instance: Some(instance) } = &element.kind
                && let Some(declared) = self.scope.type_name(instance)
                && !self.project.types.contains_key(&Name::key_of(declared))
                && !type_name.split('.').any(|part| Name::key_of(part) == Name::key_of(declared))
            {
                let [name, drawn, declared] = [instance, type_name, declared].map(quoted);
                self.warn(node, Problem::OtherType { name, drawn, declared });
            }
        }
    }

    pub(super) fn warn_never_runs(&mut self, node: Xml<'_>, kind: &Kind) {
        let name = match kind {
            Kind::Contact(name, _) | Kind::Coil(name, _) | Kind::Write(name) => name,
            Kind::Block { type_name, instance } => instance.as_ref().unwrap_or(type_name),
            _ => node.tag(),
        };
        self.warn(node, Problem::NeverRuns { name: quoted(name) });
    }
}

fn repeated_instances(diagram: &Diagram) -> HashSet<String> {
    let instances = diagram.elements.iter().filter_map(|element| match &element.kind {
        Kind::Block { instance, .. } => instance.as_deref().map(Name::key_of),
        _ => None,
    });
    let mut seen = HashSet::new();
    instances.filter(|key| !seen.insert(key.clone())).collect()
}
