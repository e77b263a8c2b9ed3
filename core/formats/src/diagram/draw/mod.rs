//! From the text of a rung or a network to its elements and links.
//!
//! Elements are listed in the order in which the text runs them. A link from a later element is
//! therefore feedback.

mod blocks;
mod values;

use std::collections::{HashMap, HashSet};

use flexplc_engine::Name;
use flexplc_syntax::{
    TextRange,
    ast::{self, Mark, Node},
};

pub use self::blocks::{Callee, Callees};
use self::values::{Signal, Value};
use super::{Diagram, Element, Kind, Link, Modifiers, Notation, Outlet, Pin, one_line};

/// The time that a layout takes grows with the square of this.
const ELEMENT_LIMIT: usize = 2000;

/// What keeps a network from being drawn, and where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undrawable {
    /// No element stands for this.
    Construct(TextRange),
    UnknownCallee(TextRange),
    TooLarge(TextRange),
}

type Drawn<T> = Result<T, Undrawable>;

/// Draws a network that has no errors. In ladder, the first element is the left rail.
pub fn draw(
    network: &ast::NetworkDeclaration,
    notation: Notation,
    callees: &dyn Callees,
) -> Drawn<Diagram> {
    let mut pen = Pen {
        notation,
        callees,
        elements: Vec::new(),
        wires: HashMap::new(),
        feedback: HashMap::new(),
        jumps: Vec::new(),
    };
    if notation == Notation::Ladder {
        pen.elements.push(Element::new(Kind::LeftRail, Vec::new(), Vec::new()));
    }
    network.lines().try_for_each(|line| pen.line(&line))?;
    pen.finish();
    Ok(Diagram { notation, elements: pen.elements })
}

struct Pen<'a> {
    notation: Notation,
    callees: &'a dyn Callees,
    elements: Vec<Element>,
    /// What has written each wire so far, by its key.
    wires: HashMap<String, Vec<Outlet>>,
    /// The elements, and their inputs, that read each wire before it is written.
    feedback: HashMap<String, Vec<(usize, usize)>>,
    /// They are drawn last, since they are taken last.
    jumps: Vec<(Kind, Signal)>,
}

/// A part that only a syntax error leaves out.
fn whole<T>(part: Option<T>, of: &impl Node) -> Drawn<T> {
    part.ok_or(Undrawable::Construct(of.range()))
}

impl Pen<'_> {
    fn line(&mut self, line: &ast::NetworkLine) -> Drawn<()> {
        match line {
            ast::NetworkLine::Path(path) => _ = self.path(path, Signal::Rail)?,
            ast::NetworkLine::Assignment(assignment) => {
                let expression = whole(assignment.value(), line)?;
                let value = self.value(&expression, None)?;
                let signal = self.settled(value);
                match whole(assignment.target(), line)? {
                    // A wire wraps its value, as a block does and an expression does not.
                    ast::Expr::Wire(wire)
                        if values::computes_wide(&expression)
                            && !values::needs_elements(&expression, false) =>
                    {
                        let wrapped = self.function("MOVE", vec![signal.into()]);
                        self.write_wire(&wire, wrapped);
                    }
                    ast::Expr::Wire(wire) => self.write_wire(&wire, signal),
                    variable => self.store(self.variable(&variable)?, signal, Modifiers::default()),
                }
            }
        }
        self.check_size(line)
    }

    fn check_size(&self, at: &impl Node) -> Drawn<()> {
        if self.elements.len() > ELEMENT_LIMIT {
            Err(Undrawable::TooLarge(at.range()))
        } else {
            Ok(())
        }
    }

    fn path(&mut self, path: &ast::Path, power: Signal) -> Drawn<Signal> {
        path.elements().try_fold(power, |power, element| {
            self.check_size(&element)?;
            self.element(&element, power)
        })
    }

    fn element(&mut self, element: &ast::Element, power: Signal) -> Drawn<Signal> {
        Ok(match element {
            ast::Element::Contact(contact) => {
                self.contact(&whole(contact.value(), element)?, contact.mark(), power)?
            }
            ast::Element::Wire(wire) => {
                self.contact(&ast::Expr::Wire(wire.clone()), Mark::Plain, power)?
            }
            ast::Element::Coil(coil) => {
                let variable = self.variable(&whole(coil.variable(), element)?)?;
                if self.notation == Notation::Ladder {
                    return Ok(self.in_series(Kind::Coil(variable, coil.mark().into()), power));
                }
                self.store(variable, power.clone(), coil.mark().into());
                power
            }
            ast::Element::Jump(jump) => {
                let kind = jump.label().map_or(Kind::Return, |label| Kind::Jump(label.text()));
                self.jumps.push((kind, power.clone()));
                power
            }
            ast::Element::Branches(branches) => {
                let mut ends = Vec::new();
                for path in branches.paths() {
                    let end = self.path(&path, power.clone())?;
                    ends.extend(self.outlets(end));
                }
                self.junction(ends)
            }
            ast::Element::Tap(tap) => {
                self.write_wire(&whole(tap.wire(), element)?, power.clone());
                power
            }
            ast::Element::Block(call) => self.block(call, Some(&power))?.power.unwrap_or(power),
        })
    }

    /// A contact if one can show the condition, and otherwise the blocks that compute it.
    fn contact(&mut self, condition: &ast::Expr, mark: Mark, power: Signal) -> Drawn<Signal> {
        let text = one_line(condition);
        if mark == Mark::Plain && text.eq_ignore_ascii_case("TRUE") {
            return Ok(power);
        }
        let is_block = power == Signal::Rail && matches!(condition, ast::Expr::Call(_));
        if self.notation == Notation::Ladder
            && !is_block
            && !values::needs_elements(condition, false)
        {
            return Ok(self.in_series(Kind::Contact(text, mark.into()), power));
        }
        let value = self.value(condition, None)?;
        let value = self.modified(value, mark.into());
        if power != Signal::Rail {
            return Ok(self.function("AND", vec![power.into(), value]));
        }
        let signal = self.settled(value);
        Ok(Signal::Outlets(self.outlets(signal)))
    }

    fn in_series(&mut self, kind: Kind, power: Signal) -> Signal {
        Signal::first_of(self.add(kind, vec![(Pin::default(), power)], vec![Pin::default()]))
    }

    /// Writes a variable in every scan. Wired straight to a block with EN, it would not be.
    fn store(&mut self, variable: String, signal: Signal, modifiers: Modifiers) {
        let mut signal = Signal::Outlets(self.outlets(signal));
        if let Signal::Outlets(outlets) = &signal
            && let [outlet] = outlets[..]
            && let source = &self.elements[outlet.element]
            && source.inputs.iter().any(|pin| pin.is("EN"))
            && !source.outputs[outlet.pin].is("ENO")
            && modifiers.is_level()
        {
            signal = self.function("MOVE", vec![signal.into()]);
        }
        self.add(
            Kind::Write(variable),
            vec![(Pin { modifiers, ..Pin::default() }, signal)],
            Vec::new(),
        );
    }

    fn read_wire(&mut self, wire: &ast::WireExpr) -> Signal {
        let key = Name::key_of(&wire.text());
        match self.wires.get(&key).cloned() {
            Some(outlets) => self.junction(outlets),
            None => Signal::Feedback(key),
        }
    }

    fn write_wire(&mut self, wire: &ast::WireExpr, signal: Signal) {
        let key = Name::key_of(&wire.text());
        let mut outlets = self.outlets(signal);
        // Whatever has read the wire must get the last scan's value, so its source must run later.
        let last_reader = self.feedback.get(&key).and_then(|readers| readers.last());
        if last_reader.is_some_and(|&(reader, _)| outlets.iter().any(|it| it.element < reader)) {
            let copy = self.function("MOVE", vec![Signal::Outlets(outlets).into()]);
            outlets = self.outlets(copy);
        }
        self.wires.entry(key).or_default().extend(outlets);
    }

    /// The OR of some outputs. Only ladder joins wires for that.
    fn junction(&mut self, mut outlets: Vec<Outlet>) -> Signal {
        outlets.sort_unstable();
        outlets.dedup();
        if self.notation == Notation::Ladder || outlets.len() < 2 {
            return Signal::Outlets(outlets);
        }
        self.function(
            "OR",
            outlets.into_iter().map(|it| Signal::Outlets(vec![it]).into()).collect(),
        )
    }

    /// Outputs that hold what a signal is now.
    fn outlets(&mut self, signal: Signal) -> Vec<Outlet> {
        let held = match signal {
            Signal::Outlets(outlets) => return outlets,
            Signal::Feedback(_) => self.function("MOVE", vec![signal.into()]),
            Signal::Rail if self.notation == Notation::Blocks => self.read("TRUE".to_owned()),
            Signal::Rail => {
                self.in_series(Kind::Contact("TRUE".to_owned(), Modifiers::default()), signal)
            }
        };
        self.outlets(held)
    }

    fn read(&mut self, expression: String) -> Signal {
        Signal::first_of(self.add(Kind::Read(expression), Vec::new(), vec![Pin::default()]))
    }

    /// A standard function of one input, or of numbered ones.
    fn function(&mut self, name: &str, values: Vec<Value>) -> Signal {
        let is_alone = values.len() == 1;
        let inputs = (1..).zip(values).map(|(number, Value { signal, modifiers })| {
            let name = if is_alone { "IN".to_owned() } else { format!("IN{number}") };
            (Pin { name, modifiers, ..Pin::default() }, signal)
        });
        let kind = Kind::Block { type_name: name.to_owned(), instance: None };
        Signal::first_of(self.add(kind, inputs.collect(), vec![Pin::named("OUT")]))
    }

    fn add(&mut self, kind: Kind, inputs: Vec<(Pin, Signal)>, outputs: Vec<Pin>) -> usize {
        let (mut pins, mut early) = (Vec::new(), Vec::new());
        for (mut pin, signal) in inputs {
            let outlets = match signal {
                Signal::Feedback(wire) => {
                    early.push((wire, pins.len()));
                    Vec::new()
                }
                Signal::Rail if self.notation == Notation::Ladder => {
                    let rail = &mut self.elements[0].outputs;
                    rail.push(Pin::default());
                    vec![Outlet { element: 0, pin: rail.len() - 1 }]
                }
                signal => self.outlets(signal),
            };
            pin.links = outlets.into_iter().map(Link::from).collect();
            pins.push(pin);
        }
        let index = self.elements.len();
        early
            .into_iter()
            .for_each(|(wire, pin)| self.feedback.entry(wire).or_default().push((index, pin)));
        self.elements.push(Element::new(kind, pins, outputs));
        index
    }

    fn finish(&mut self) {
        for (kind, power) in std::mem::take(&mut self.jumps) {
            self.add(kind, vec![(Pin::default(), power)], Vec::new());
        }
        for (wire, readers) in std::mem::take(&mut self.feedback) {
            let links =
                Vec::from_iter(self.wires.remove(&wire).into_iter().flatten().map(Link::from));
            readers
                .into_iter()
                .for_each(|(index, pin)| self.elements[index].inputs[pin].links.clone_from(&links));
        }
        let feeding: HashSet<_> =
            self.elements.iter().flat_map(Element::sources).map(|it| it.element).collect();
        let ends = self.elements.iter().enumerate().filter(|(index, element)| {
            matches!(element.kind, Kind::Contact(..) | Kind::Coil(..)) && !feeding.contains(index)
        });
        let pins =
            Vec::from_iter(ends.map(|(element, _)| Pin::fed_by([Outlet { element, pin: 0 }])));
        if !pins.is_empty() {
            self.elements.push(Element::new(Kind::RightRail, pins, Vec::new()));
        }
    }
}
