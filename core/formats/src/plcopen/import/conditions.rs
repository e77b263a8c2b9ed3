//! The conditions of transitions: written in place, named, or wired in the chart's own sheet.

use std::collections::{BTreeSet, HashMap};

use flexplc_engine::Name;
use flexplc_syntax::{SyntaxKind, tokens};
use roxmltree::NodeId;

use flexplc_syntax::is_name;

use super::{
    Importer, Outcome, Xml,
    code::{is_expression, is_primary},
    document::Navigation,
    drawing::{Drawing, inlet},
};
use crate::{
    diagram::{Diagram, Kind, Modifiers, Notation},
    plcopen::{Problem, problem::quoted},
};

/// For each transition whose condition is wired, the part of the sheet that computes it.
pub(super) type Wired<'a> = HashMap<NodeId, Drawing<'a>>;

enum Condition<'a, 'b> {
    /// With the element that it comes from.
    Expression(Xml<'a>, String),
    Body(Xml<'a>),
    Drawn(&'b Drawing<'a>),
}

impl<'a> Importer<'a> {
    pub(super) fn wired_conditions(
        &mut self,
        others: &[Xml<'a>],
        chart: &[Xml<'a>],
    ) -> Outcome<Wired<'a>> {
        let is_wired = |node: &&Xml<'_>| node.child("condition").and_then(inlet).is_some();
        let nodes = others.iter().chain(chart.iter().filter(is_wired)).copied();
        let sheet = self.drawing(Notation::Blocks, nodes)?;
        let elements = &sheet.diagram.elements;
        let mut stores = vec![Vec::new(); elements.len()];
        for (index, element) in elements.iter().enumerate() {
            if matches!(element.kind, Kind::Write(_) | Kind::Coil(..))
                && sheet.nodes[index].tag() != "transition"
            {
                let computed = element.sources().filter(|it| elements[it.element].runs());
                computed.for_each(|source| stores[source.element].push(index));
            }
        }
        let (mut wired, mut is_used) = (Wired::new(), vec![false; elements.len()]);
        for (index, &node) in
            sheet.nodes.iter().enumerate().filter(|(_, it)| it.tag() == "transition")
        {
            if elements[index].sources().next().is_none() {
                return self.missing(node, "condition");
            }
            let (mut pending, mut part) = (vec![index], BTreeSet::from([index]));
            while let Some(next) = pending.pop() {
                is_used[next] = true;
                let linked = elements[next]
                    .sources()
                    .map(|it| it.element)
                    .chain(stores[next].iter().copied());
                let linked = Vec::from_iter(linked);
                self.spend(
                    node,
                    linked.len() + elements[next].inputs.len() + elements[next].outputs.len(),
                )?;
                pending.extend(linked.into_iter().filter(|&it| part.insert(it)));
            }
            wired.insert(node.id(), extract(&sheet, &Vec::from_iter(part)));
        }
        for ((element, &node), is_used) in elements.iter().zip(&sheet.nodes).zip(is_used) {
            if element.runs() && !is_used && !matches!(element.kind, Kind::Read(_)) {
                self.warn_never_runs(node, &element.kind);
            }
        }
        Ok(wired)
    }

    pub(super) fn transition(&mut self, node: Xml<'a>, links: &str, wired: &Wired<'a>) -> Outcome {
        let holder = self.part(node, "condition")?;
        let (name, condition) = self.condition(holder, wired.get(&node.id()))?;
        let is_negated = self.flag(holder, "negated")?;
        let priority = self.number(node, "priority")?.map(|it| format!("(PRIORITY := {it})"));
        let words = [Some("TRANSITION"), name, priority.as_deref(), Some(links)];
        let head = Vec::from_iter(words.into_iter().flatten()).join(" ");
        let (opener, closer) = (format!("{head}:"), "END_TRANSITION");
        match condition {
            Condition::Expression(source, text) => {
                let text = match (is_negated, is_primary(&text)) {
                    (false, _) => text,
                    (true, true) => format!("NOT {text}"),
                    (true, false) => format!("NOT ({text})"),
                };
                self.start(node, &head);
                self.out.space();
                self.out.quote(self.line(source), &format!(":= {text}; {closer}"));
                self.spend(node, 0)
            }
            Condition::Drawn(drawing) => {
                self.enclosed(node, &opener, closer, |it| it.networks(drawing))
            }
            Condition::Body(body) => self.enclosed(node, &opener, closer, |it| {
                it.body(body)?;
                match it.language(body)?.map(Navigation::tag) {
                    _ if !is_negated => {}
                    Some("IL") => it.start(holder, "NOT"),
                    Some("ST") => it.start(holder, "_ := NOT _;"),
                    _ => it.start(holder, "NETWORK _ := NOT _; END_NETWORK"),
                }
                Ok(())
            }),
        }
    }

    /// The condition, and the name that the transition has from it.
    fn condition<'b>(
        &mut self,
        holder: Xml<'a>,
        wired: Option<&'b Drawing<'a>>,
    ) -> Outcome<(Option<&'a str>, Condition<'a, 'b>)> {
        if let Some(drawing) = wired {
            // CODESYS wires every condition, be it an expression or the name of a transition.
            let Some((source, text)) = lone_expression(drawing) else {
                return Ok((None, Condition::Drawn(drawing)));
            };
            let expression = (None, Condition::Expression(source, text.to_owned()));
            return Ok(self.named_condition(text)?.unwrap_or(expression));
        }
        if let Some(reference) = holder.child("reference") {
            let name = self.required(reference, "name")?;
            let unknown = Problem::UnknownTransition { name: quoted(name) };
            return self.named_condition(name)?.map_or_else(|| self.refuse(reference, unknown), Ok);
        }
        let inline = self.part(holder, "inline")?;
        Ok((inline.value("name").filter(|name| is_name(name)), self.written_condition(inline)?))
    }

    fn named_condition<'b>(
        &mut self,
        name: &str,
    ) -> Outcome<Option<(Option<&'a str>, Condition<'a, 'b>)>> {
        let Some((node, is_used)) = self.scope.transitions.get_mut(&Name::key_of(name)) else {
            return Ok(None);
        };
        *is_used = true;
        let node = *node;
        // The body is read again for each transition that names it.
        self.spend(node, node.range().len() / 64)?;
        self.out.comment(self.line(node), &node.documentation());
        Ok(Some((
            Some(self.name(node, "name")?),
            self.written_condition(self.part(node, "body")?)?,
        )))
    }

    /// Tools write ST as `a`, as `:= a;` or as statements that assign the transition's name.
    fn written_condition<'b>(&self, body: Xml<'a>) -> Outcome<Condition<'a, 'b>> {
        let Some(language) = self.language(body)? else { return self.missing(body, "ST") };
        match language.tag() {
            "SFC" => self.unsupported(language),
            "ST" => {
                let text = without_punctuation(language.prose());
                if tokens(&text).all(|token| token.kind.is_trivia()) {
                    self.missing(body, "condition")
                } else if is_expression(&text) {
                    Ok(Condition::Expression(language, self.expression(language, &text)?))
                } else {
                    Ok(Condition::Body(body))
                }
            }
            _ => Ok(Condition::Body(body)),
        }
    }
}

/// Removes a `:=` at the start and a `;` at the end.
fn without_punctuation(mut text: String) -> String {
    let words = Vec::from_iter(tokens(&text).filter(|token| !token.kind.is_trivia()));
    let last = words.last().filter(|token| token.kind == SyntaxKind::Semicolon);
    let first = words.first().filter(|token| token.kind == SyntaxKind::Assign);
    last.into_iter().chain(first).for_each(|token| text.replace_range(token.range.clone(), ""));
    text
}

/// The expression that is wired straight to a transition, if that is all there is.
fn lone_expression<'a, 'b>(drawing: &'b Drawing<'a>) -> Option<(Xml<'a>, &'b str)> {
    let elements = drawing.diagram.elements.iter().zip(&drawing.nodes);
    elements.filter(|_| drawing.nodes.len() == 2).find_map(|(element, &node)| match &element.kind {
        Kind::Read(text) if element.outputs[0].modifiers == Modifiers::default() => {
            Some((node, &**text))
        }
        _ => None,
    })
}

/// A drawing of some elements, given in ascending order with all that feeds them.
fn extract<'a>(sheet: &Drawing<'a>, part: &[usize]) -> Drawing<'a> {
    let mut elements =
        Vec::from_iter(part.iter().map(|&index| sheet.diagram.elements[index].clone()));
    for link in elements.iter_mut().flat_map(|it| &mut it.inputs).flat_map(|pin| &mut pin.links) {
        link.source.element = part.partition_point(|&index| index < link.source.element);
    }
    let is_ladder = elements.iter().any(|it| matches!(it.kind, Kind::LeftRail | Kind::Contact(..)));
    let notation = if is_ladder { Notation::Ladder } else { Notation::Blocks };
    Drawing {
        diagram: Diagram { notation, elements },
        nodes: part.iter().map(|&it| sheet.nodes[it]).collect(),
    }
}
