//! Writing the lines of a network.

use std::collections::HashMap;

use flexplc_syntax::SyntaxKind;

use super::lines::{Call, Line, Operand, Part, Statement, Target, Term, Wire};
use crate::{
    diagram::Edge,
    plcopen::{
        import::{
            Listing,
            code::{is_primary, words},
        },
        names::Names,
    },
};

const WIRE_NAME_LIMIT: usize = 32;

pub(super) struct Printer<'a> {
    out: &'a mut Listing,
    hints: &'a [String],
    wires: HashMap<Wire, String>,
    taken: Names,
}

impl<'a> Printer<'a> {
    pub fn print(out: &'a mut Listing, hints: &'a [String], lines: &[Line]) {
        let mut printer = Self { out, hints, wires: HashMap::new(), taken: Names::default() };
        lines.iter().for_each(|line| printer.line(line));
    }

    fn line(&mut self, line: &Line) {
        self.out.start(line.origin, "");
        match &line.statement {
            Statement::Assignment(target, term) => {
                self.target(target);
                self.out.push(" := ");
                self.term(term);
            }
            Statement::Path(None, parts) => self.path(parts),
            Statement::Path(Some(wire), parts) => {
                self.wire(*wire);
                self.rest(parts);
            }
            Statement::Junction(feeds, wire) => {
                let paths = feeds.iter().map(|feed| Vec::from_iter(feed.map(Part::From)));
                self.path(&[Part::Branches(paths.collect()), Part::Tap(*wire)]);
            }
        }
        self.out.push(";");
    }

    fn path(&mut self, parts: &[Part]) {
        match parts {
            [] | [Part::Tap(_), ..] => {
                self.out.push("[TRUE]");
                self.rest(parts);
            }
            [first, rest @ ..] => {
                self.part(first);
                self.rest(rest);
            }
        }
    }

    fn rest(&mut self, parts: &[Part]) {
        for part in parts {
            self.out.space();
            self.part(part);
        }
    }

    fn part(&mut self, part: &Part) {
        match part {
            Part::Contact { mark, value } => {
                self.out.push(&format!("[{mark}"));
                match value {
                    Term::Operand(it)
                        if !is_primary(&it.text)
                            && (!mark.is_empty() || starts_like_a_mark(it)) =>
                    {
                        self.primary(value);
                    }
                    _ => self.term(value),
                }
                self.out.push("]");
            }
            Part::Coil { mark, variable } => {
                self.out.quote(variable.origin, &format!("({mark}{})", variable.text));
            }
            Part::Jump(label) => self.out.quote(label.origin, &format!("(JMP {})", label.text)),
            Part::Return => self.out.push("(RETURN)"),
            Part::Block(call) => self.call(call),
            Part::Branches(paths) => {
                self.out.push("<");
                for (position, path) in paths.iter().enumerate() {
                    if position > 0 {
                        self.out.space();
                        self.out.push("| ");
                    }
                    self.path(path);
                }
                self.out.push(">");
            }
            Part::From(wire) => self.wire(*wire),
            Part::Tap(wire) => {
                self.out.push("=> ");
                self.wire(*wire);
            }
        }
    }

    fn term(&mut self, term: &Term) {
        match term {
            Term::Operand(operand) => self.operand(operand),
            Term::Wire(wire) => self.wire(*wire),
            Term::Rail => self.out.push("TRUE"),
            Term::Power => self.out.push("_"),
            Term::Not(inner) => {
                self.out.push("NOT ");
                self.primary(inner);
            }
            Term::Edge(edge, inner) => {
                self.out.push(if *edge == Edge::Rising { "RISING(" } else { "FALLING(" });
                self.term(inner);
                self.out.push(")");
            }
            Term::Call(call) => self.call(call),
        }
    }

    fn primary(&mut self, term: &Term) {
        match term {
            Term::Operand(it) if !is_primary(&it.text) => {
                self.out.quote(it.origin, &format!("({})", it.text))
            }
            _ => self.term(term),
        }
    }

    fn call(&mut self, call: &Call) {
        self.operand(&call.callee);
        self.out.push("(");
        let is_brief = is_brief(call);
        for (position, input) in call.inputs.iter().enumerate() {
            self.separate(position, call);
            if !is_brief && !input.name.is_empty() {
                self.out.push(&format!("{} := ", input.name));
            }
            input.value.iter().for_each(|value| self.term(value));
        }
        for (position, output) in (call.inputs.len()..).zip(&call.outputs) {
            self.separate(position, call);
            self.out.push(&format!(
                "{}{} => ",
                if output.negated { "NOT " } else { "" },
                output.name
            ));
            self.target(&output.target);
        }
        self.out.push(")");
    }

    fn separate(&mut self, position: usize, call: &Call) {
        if position > 0 {
            self.out.quote(call.callee.origin, ",");
            self.out.space();
        }
    }

    fn target(&mut self, target: &Target) {
        match target {
            Target::Variable(variable) => self.operand(variable),
            Target::Wire(wire) => self.wire(*wire),
            Target::Power => self.out.push("_"),
        }
    }

    fn operand(&mut self, operand: &Operand) {
        self.out.quote(operand.origin, &operand.text);
    }

    fn wire(&mut self, wire: Wire) {
        let name = self.wires.entry(wire).or_insert_with(|| {
            let words = self.hints[wire]
                .split(|c: char| !c.is_ascii_alphanumeric())
                .filter(|it| !it.is_empty());
            let mut wish = Vec::from_iter(words).join("_");
            wish.truncate(WIRE_NAME_LIMIT);
            self.taken.fresh(if wish.is_empty() { "wire" } else { &wish })
        });
        self.out.push(&format!("@{name}"));
    }
}

/// `[P (a) OR b]` would be an edge contact.
fn starts_like_a_mark(operand: &Operand) -> bool {
    matches!(words(&operand.text).next(), Some((SyntaxKind::Identifier, "P" | "p" | "N" | "n")))
}

/// Whether the names of a call's inputs add nothing, as in `ADD(a, b)`.
fn is_brief(call: &Call) -> bool {
    let is_alone = call.inputs.len() == 1;
    let is_standard_name = |position: usize, name: &str| {
        name.eq_ignore_ascii_case(&if is_alone {
            "IN".to_owned()
        } else {
            format!("IN{}", position + 1)
        })
    };
    call.is_standard_function
        && call.outputs.is_empty()
        && call
            .inputs
            .iter()
            .enumerate()
            .all(|(at, it)| it.value.is_some() && is_standard_name(at, &it.name))
}
