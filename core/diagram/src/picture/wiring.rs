//! From the text of a network to elements and links, each element standing for one node.
//!
//! An export may add blocks so that other tools compute the same values. This never does: what is
//! selected must be something that can be edited, and a faulty network must be drawn too.

use std::collections::{HashMap, HashSet};

use flexplc_syntax::SyntaxNode;
use flexplc_syntax::ast::{self, AstNode, Mark, Node};

use super::canvas::{probe, shortened};
use crate::call::{Call, Port};
use crate::expression::{key, peel};
use crate::scope::Scope;
use crate::{Aspect, Element, Kind, Link, Modifiers, Outlet, Pin, Probe, is_power, one_line};

/// What an element stands for.
#[derive(Default)]
pub(super) struct Origin {
    pub node: Option<SyntaxNode>,
    pub call: Option<Call>,
    /// The value of each output.
    pub outputs: Vec<Option<Probe>>,
}

/// The first element is the left rail.
pub(super) fn wire(
    network: &ast::NetworkDeclaration,
    scope: &Scope,
) -> (Vec<Element>, Vec<Origin>) {
    let (elements, origins, writers, early, linked, named, ends) = Default::default();
    let written = drawn_wires(network);
    let is_ladder = network.is_ladder();
    let mut pen =
        Pen { scope, is_ladder, elements, origins, written, writers, early, linked, named, ends };
    pen.add(Kind::LeftRail, Vec::new(), Origin::default());
    network.lines().for_each(|line| pen.line(&line));
    pen.finish();
    (pen.elements, pen.origins)
}

/// The wires that can be lines. One that joins a source in mid-rung to another cannot: power would
/// seem to flow back along it.
fn drawn_wires(network: &ast::NetworkDeclaration) -> HashSet<String> {
    let mut writers = HashMap::<_, Vec<_>>::new();
    for wire in network.syntax().descendants().filter_map(ast::WireExpr::cast).filter(is_written) {
        let goes_on = wire
            .syntax()
            .parent()
            .and_then(ast::Tap::cast)
            .is_some_and(|it| it.syntax().next_sibling().is_some());
        writers.entry(key(&wire.text())).or_default().push(goes_on);
    }
    writers
        .into_iter()
        .filter(|(_, all)| all.len() == 1 || !all.contains(&true))
        .map(|(wire, _)| wire)
        .collect()
}

/// Whether this mention of a wire feeds it.
pub(crate) fn is_written(wire: &ast::WireExpr) -> bool {
    wire.syntax().parent().is_some_and(|parent| {
        ast::Tap::can_cast(parent.kind())
            || ast::Argument::cast(parent.clone()).is_some_and(|it| it.is_output())
            || (ast::Assignment::can_cast(parent.kind()) && wire.syntax().prev_sibling().is_none())
    })
}

#[derive(Clone, PartialEq)]
enum Signal {
    Rail,
    Outlets(Vec<Outlet>),
    /// A wire that is fed further on, by its key.
    Feedback(String),
}

const NOTHING: Signal = Signal::Outlets(Vec::new());

struct Pen<'a> {
    scope: &'a Scope<'a>,
    is_ladder: bool,
    elements: Vec<Element>,
    origins: Vec<Origin>,
    /// The keys of the wires that are fed, and can be lines.
    written: HashSet<String>,
    /// What has fed each wire so far.
    writers: Vec<(ast::WireExpr, Vec<Outlet>)>,
    /// The inputs that read a wire before it is fed.
    early: Vec<(String, usize, usize)>,
    /// The wires that are drawn as lines, and those that are named in some text.
    linked: HashSet<String>,
    named: HashSet<String>,
    /// What ends at the right rail.
    ends: Vec<Outlet>,
}

fn origin(node: &impl Node, output: Option<Aspect>) -> Origin {
    let outputs = Vec::from_iter(output.map(|aspect| Some(probe(node.range(), aspect))));
    Origin { node: Some(node.syntax().clone()), call: None, outputs }
}

fn fed(modifiers: Modifiers, signal: Signal) -> Vec<(Pin, Signal)> {
    vec![(Pin { modifiers, ..Pin::default() }, signal)]
}

impl Pen<'_> {
    fn line(&mut self, line: &ast::NetworkLine) {
        match line {
            ast::NetworkLine::Path(path) => _ = self.path(path, Signal::Rail, true),
            ast::NetworkLine::Assignment(assignment) => {
                let Some((target, value)) = assignment.target().zip(assignment.value()) else {
                    return;
                };
                let (modifiers, signal) = match &target {
                    ast::Expr::Wire(_) => (Modifiers::default(), self.settled(&value)),
                    _ => self.value(&value, None),
                };
                self.store(&target, modifiers, signal);
            }
        }
    }

    /// A path that `is_last` has nothing after it but the right rail.
    fn path(&mut self, path: &ast::Path, mut power: Signal, is_last: bool) -> Signal {
        let mut elements = path.elements().peekable();
        while let Some(element) = elements.next() {
            let is_last = is_last && elements.peek().is_none();
            power = self.element(&element, power, is_last);
            if let (Signal::Outlets(outlets), ast::Element::Contact(_) | ast::Element::Coil(_)) =
                (&power, &element)
            {
                self.ends.extend(outlets.iter().filter(|_| is_last && self.is_ladder));
            }
        }
        power
    }

    fn element(&mut self, element: &ast::Element, power: Signal, is_last: bool) -> Signal {
        let kind = match element {
            ast::Element::Contact(contact) => {
                let Some(value) = contact.value() else { return power };
                let is_drawn = !self.is_ladder || matches!(peel(&value).1, ast::Expr::Call(_));
                if power == Signal::Rail && contact.mark() == Mark::Plain && is_drawn {
                    return self.settled(&value);
                }
                Kind::Contact(self.label(&value), contact.mark().into())
            }
            ast::Element::Wire(wire) if power == Signal::Rail => {
                return self.settled(&ast::Expr::Wire(wire.clone()));
            }
            ast::Element::Wire(wire) => Kind::Contact(self.label(wire), Modifiers::default()),
            ast::Element::Coil(coil) => Kind::Coil(
                coil.variable().map(|it| self.label(&it)).unwrap_or_default(),
                coil.mark().into(),
            ),
            ast::Element::Jump(jump) => {
                jump.label().map_or(Kind::Return, |label| Kind::Jump(shortened(&label.text())))
            }
            ast::Element::Branches(branches) => {
                let has_effects = |path: &ast::Path| {
                    matches!(
                        path.elements().last(),
                        Some(ast::Element::Coil(_) | ast::Element::Jump(_))
                    )
                };
                let stay_apart = is_last && branches.paths().any(|path| has_effects(&path));
                let mut ends = Vec::new();
                for path in branches.paths() {
                    let end = self.path(&path, power.clone(), stay_apart);
                    if !stay_apart {
                        ends.extend(self.outlets(end));
                    }
                }
                if stay_apart {
                    return NOTHING;
                }
                let joined = fed(Modifiers::default(), Signal::Outlets(ends));
                let junction =
                    self.add(Kind::Junction, joined, origin(element, Some(Aspect::Power)));
                self.ends.extend((is_last && self.is_ladder).then_some(junction));
                return Signal::Outlets(vec![junction]);
            }
            ast::Element::Tap(tap) => {
                tap.wire().into_iter().for_each(|wire| {
                    self.store(&ast::Expr::Wire(wire), Modifiers::default(), power.clone())
                });
                return power;
            }
            ast::Element::Block(call) => return self.block(call, Some(&power)).unwrap_or(power),
        };
        let is_jump = matches!(kind, Kind::Jump(_) | Kind::Return);
        let origin = origin(element, (!is_jump).then_some(Aspect::Power));
        let outlet = self.add(kind, fed(Modifiers::default(), power.clone()), origin);
        if is_jump { power } else { Signal::Outlets(vec![outlet]) }
    }

    /// An expression as text. The wires in it must then be named where they are fed.
    fn label(&mut self, expression: &impl Node) -> String {
        let wires = expression.syntax().descendants().filter_map(ast::WireExpr::cast);
        self.named.extend(wires.map(|wire| key(&wire.text())));
        shortened(&one_line(expression))
    }

    /// What gives an expression, and what the pin that takes it must do. `power` is what `_` is.
    fn value(&mut self, expression: &ast::Expr, power: Option<&Signal>) -> (Modifiers, Signal) {
        let (modifiers, core) = peel(expression);
        let signal = match (&core, power) {
            (_, Some(power)) if is_power(&core) => power.clone(),
            (ast::Expr::Wire(wire), _) if self.written.contains(&key(&wire.text())) => {
                let wanted = key(&wire.text());
                let writers = self.writers.iter().filter(|(it, _)| key(&it.text()) == wanted);
                let outlets = Vec::from_iter(writers.flat_map(|(_, outlets)| outlets).copied());
                self.linked.insert(wanted.clone());
                if outlets.is_empty() { Signal::Feedback(wanted) } else { Signal::Outlets(outlets) }
            }
            (ast::Expr::Call(call), _) => self.block(call, power).unwrap_or(NOTHING),
            _ => self.read(&core, expression),
        };
        (modifiers, signal)
    }

    /// What gives an expression, where there is no pin to show a negation or an edge.
    fn settled(&mut self, expression: &ast::Expr) -> Signal {
        let (modifiers, core) = peel(expression);
        if modifiers == Modifiers::default() {
            return self.value(expression, None).1;
        }
        if !matches!(core, ast::Expr::Call(_) | ast::Expr::Wire(_)) {
            return self.read(expression, expression);
        }
        let (modifiers, signal) = self.value(expression, None);
        let origin = origin(expression, Some(Aspect::Value));
        Signal::Outlets(vec![self.add(Kind::Junction, fed(modifiers, signal), origin)])
    }

    fn read(&mut self, shown: &ast::Expr, whole: &ast::Expr) -> Signal {
        let origin =
            Origin { node: Some(whole.syntax().clone()), ..origin(shown, Some(Aspect::Value)) };
        let kind = Kind::Read(self.label(shown));
        Signal::Outlets(vec![self.add(kind, Vec::new(), origin)])
    }

    fn store(&mut self, target: &ast::Expr, modifiers: Modifiers, signal: Signal) {
        if let ast::Expr::Wire(wire) = target {
            let outlets = self.outlets(signal);
            return self.writers.push((wire.clone(), outlets));
        }
        let kind = Kind::Write(self.label(target));
        self.add(kind, fed(modifiers, signal), origin(target, None));
    }

    /// In a path, gives the power that goes on through the block. In an expression, its result.
    fn block(&mut self, syntax: &ast::CallExpr, power: Option<&Signal>) -> Option<Signal> {
        let call = Call::new(syntax, self.scope);
        let pin =
            |port: &Port| Pin { is_in_out: port.parameter.is_in_out, ..Pin::named(port.name()) };
        let mut inputs = Vec::new();
        for port in &call.inputs {
            let (modifiers, signal) =
                port.value().map_or((Modifiers::default(), NOTHING), |it| self.value(&it, power));
            inputs.push((Pin { modifiers, ..pin(port) }, signal));
        }
        let is_in_path = syntax.syntax().parent().is_some_and(|it| ast::Path::can_cast(it.kind()));
        let mut origin = origin(syntax, None);
        origin.outputs.extend(
            call.outputs
                .iter()
                .map(|port| Some(probe(syntax.range(), Aspect::Pin(key(port.name()))))),
        );
        let kind = Kind::Block {
            type_name: shortened(&call.type_name),
            instance: call.instance.as_deref().map(shortened),
        };
        let element = self.add(kind, inputs, origin).element;
        self.elements[element].outputs = call.outputs.iter().map(pin).collect();

        let mut onward = Vec::new();
        for (pin, port) in call.outputs.iter().enumerate() {
            let outlet = Outlet { element, pin };
            for argument in &port.arguments {
                let Some(target) = argument.value() else { continue };
                let mut modifiers =
                    Modifiers { negated: argument.is_negated(), ..Modifiers::default() };
                let goes_on = is_in_path && is_power(&target);
                if modifiers.negated
                    && (goes_on
                        || port.arguments.len() == 1
                        || matches!(target, ast::Expr::Wire(_)))
                {
                    self.elements[element].outputs[pin].modifiers = std::mem::take(&mut modifiers);
                    self.origins[element].outputs[pin] = Some(probe(target.range(), Aspect::Value));
                }
                match goes_on {
                    true => onward.push(outlet),
                    false => self.store(&target, modifiers, Signal::Outlets(vec![outlet])),
                }
            }
        }
        // Power that only enables a block goes on as its ENO would.
        let is_enabled = call.input("EN").and_then(Port::value).is_some_and(|it| is_power(&it));
        let implied = if is_in_path { is_enabled.then_some("ENO") } else { call.result.as_deref() };
        let implied = implied.and_then(|name| call.outputs.iter().position(|port| port.is(name)));
        onward.extend(implied.filter(|_| onward.is_empty()).map(|pin| Outlet { element, pin }));
        self.origins[element].call = Some(call);
        (!onward.is_empty()).then_some(Signal::Outlets(onward))
    }

    /// Outputs that give a signal, for what cannot be wired straight to a rail or to feedback.
    fn outlets(&mut self, signal: Signal) -> Vec<Outlet> {
        if let Signal::Outlets(outlets) = signal {
            return outlets;
        }
        let origin = Origin { outputs: vec![None], ..Origin::default() };
        vec![self.add(Kind::Junction, fed(Modifiers::default(), signal), origin)]
    }

    /// Gives the new element's first output.
    fn add(&mut self, kind: Kind, inputs: Vec<(Pin, Signal)>, origin: Origin) -> Outlet {
        let (element, mut pins) = (self.elements.len(), Vec::new());
        for (pin, signal) in inputs {
            let outlets = match signal {
                Signal::Outlets(outlets) => outlets,
                Signal::Feedback(wire) => {
                    self.early.push((wire, element, pins.len()));
                    Vec::new()
                }
                Signal::Rail => {
                    let rail = &mut self.elements[0].outputs;
                    rail.push(Pin::default());
                    vec![Outlet { element: 0, pin: rail.len() - 1 }]
                }
            };
            pins.push(Pin { links: outlets.into_iter().map(Link::from).collect(), ..pin });
        }
        self.elements.push(Element::new(kind, pins, vec![Pin::default(); origin.outputs.len()]));
        self.origins.push(origin);
        Outlet { element, pin: 0 }
    }

    fn finish(&mut self) {
        for (wire, outlets) in std::mem::take(&mut self.writers) {
            let name = key(&wire.text());
            for (_, element, pin) in self.early.iter().filter(|(it, ..)| *it == name) {
                self.elements[*element].inputs[*pin]
                    .links
                    .extend(outlets.iter().copied().map(Link::from));
            }
            if self.named.contains(&name) || !self.linked.contains(&name) {
                let inputs = fed(Modifiers::default(), Signal::Outlets(outlets));
                self.add(Kind::Write(shortened(&wire.text())), inputs, origin(&wire, None));
            }
        }
        let feeding: HashSet<_> = self.elements.iter().flat_map(Element::sources).collect();
        let mut seen = HashSet::new();
        let is_loose = |end: &Outlet| {
            !feeding.contains(end)
                && matches!(
                    self.elements[end.element].kind,
                    Kind::Contact(..) | Kind::Coil(..) | Kind::Junction
                )
                && seen.insert(*end)
        };
        let ends = std::mem::take(&mut self.ends).into_iter().filter(is_loose);
        let pins = Vec::from_iter(ends.map(|end| (Pin::default(), Signal::Outlets(vec![end]))));
        if !pins.is_empty() {
            self.add(Kind::RightRail, pins, Origin::default());
        }
    }
}
