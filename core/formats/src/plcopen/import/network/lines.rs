//! The lines of a network, before their wires have names.

use std::rc::Rc;

use crate::diagram::Edge;

/// A position in the network's list of wires.
pub(super) type Wire = usize;

/// Where power comes from: a wire, or else the left rail.
pub(super) type Feed = Option<Wire>;

pub(super) struct Line {
    /// The line of the XML.
    pub origin: usize,
    pub statement: Statement,
}

pub(super) enum Statement {
    Assignment(Target, Term),
    Path(Feed, Vec<Part>),
    /// Wires that meet, and the wire that they make.
    Junction(Vec<Feed>, Wire),
}

/// A variable or an expression, as the XML has it.
#[derive(Clone)]
pub(super) struct Operand {
    pub origin: usize,
    pub text: Rc<str>,
}

pub(super) enum Term {
    Operand(Operand),
    Wire(Wire),
    Rail,
    /// `_`
    Power,
    Not(Box<Term>),
    Edge(Edge, Box<Term>),
    Call(Call),
}

pub(super) enum Target {
    Variable(Operand),
    Wire(Wire),
    Power,
}

pub(super) struct Call {
    pub callee: Operand,
    pub type_name: Rc<str>,
    pub has_instance: bool,
    pub is_standard_function: bool,
    pub inputs: Vec<Argument>,
    pub outputs: Vec<Binding>,
}

pub(super) struct Argument {
    /// Empty if the argument is known by its place.
    pub name: String,
    pub value: Option<Term>,
    pub is_in_out: bool,
}

pub(super) struct Binding {
    pub name: String,
    pub negated: bool,
    pub target: Target,
}

/// An element of a path. A mark is what is written before the variable, such as `/` or `S `.
pub(super) enum Part {
    Contact { mark: &'static str, value: Term },
    Coil { mark: &'static str, variable: Operand },
    Jump(Operand),
    Return,
    Block(Call),
    Branches(Vec<Vec<Part>>),
    From(Wire),
    Tap(Wire),
}

impl Term {
    /// The term under any negations and edges.
    pub fn core(&mut self) -> &mut Self {
        match self {
            Self::Not(inner) | Self::Edge(_, inner) => inner.core(),
            _ => self,
        }
    }
}

impl Statement {
    /// The terms of a statement that is not yet folded, in the order in which they are evaluated.
    pub fn terms(&mut self) -> Vec<&mut Term> {
        fn arguments(call: &mut Call) -> Vec<&mut Term> {
            call.inputs
                .iter_mut()
                .filter_map(|input| input.value.as_mut())
                .map(Term::core)
                .collect()
        }
        match self {
            Self::Assignment(_, term) => match term.core() {
                Term::Call(call) => arguments(call),
                term => vec![term],
            },
            Self::Path(_, parts) => match parts.first_mut() {
                Some(Part::Contact { value, .. }) => vec![value.core()],
                Some(Part::Block(call)) => arguments(call),
                _ => Vec::new(),
            },
            Self::Junction(..) => Vec::new(),
        }
    }

    /// The wires that a statement reads, once for each reading, if it is not yet folded.
    pub fn wires_read(&mut self) -> Vec<Wire> {
        let mut wires = match self {
            Self::Assignment(..) => Vec::new(),
            Self::Path(feed, _) => Vec::from_iter(*feed),
            Self::Junction(feeds, _) => feeds.iter().flatten().copied().collect(),
        };
        for term in self.terms() {
            if let Term::Wire(wire) = term {
                wires.push(*wire);
            }
        }
        wires
    }
}

impl Part {
    /// The contact that passes power while a term is true.
    pub fn contact(term: Term) -> Self {
        match term {
            Term::Not(value) => Self::Contact { mark: "/", value: *value },
            Term::Edge(edge, value) => Self::Contact { mark: edge_mark(edge), value: *value },
            value => Self::Contact { mark: "", value },
        }
    }
}

pub(super) fn edge_mark(edge: Edge) -> &'static str {
    if edge == Edge::Rising { "P " } else { "N " }
}
