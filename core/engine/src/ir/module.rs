//! A whole project: its records, its variables and the tasks that run its programs.

use std::{sync::Arc, time::Duration};

use super::{Body, Chart, Expr, Type};
use crate::{Address, Cell, Name, StandardBlock};

#[derive(Clone, Debug, Default)]
pub struct Module {
    pub records: Vec<Record>,
    /// What [`Root::Global`](super::Root::Global) names.
    pub globals: Vec<Field>,
    /// What [`Root::Program`](super::Root::Program) names.
    pub programs: Vec<Field>,
    /// Tasks that are due in the same scan run in this order.
    pub tasks: Vec<Task>,
    /// Further names for traces, each with the path, or the start of a path, that it stands for.
    pub aliases: Vec<(Name, String)>,
}

/// A structure or a POU: some fields, and perhaps something to do with them.
#[derive(Clone, Debug)]
pub struct Record {
    pub name: Name,
    pub fields: Vec<Field>,
    pub behaviour: Behaviour,
}

impl Record {
    pub fn body(&self) -> Option<&Body> {
        if let Behaviour::Routine(routine) = &self.behaviour { Some(&routine.body) } else { None }
    }

    pub fn chart(&self) -> Option<&Chart> {
        self.body()?.chart.as_ref()
    }
}

#[derive(Clone, Debug)]
pub enum Behaviour {
    None,
    /// The fields are the block's [pins](StandardBlock::pins), in order.
    Standard(StandardBlock),
    Routine(Routine),
}

/// A body, and the place in the sources that its spans count from.
#[derive(Clone, Debug)]
pub struct Routine {
    pub body: Arc<Body>,
    pub origin: Origin,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    pub file: Arc<str>,
    pub offset: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    pub name: Name,
    pub ty: Type,
    pub storage: Storage,
    /// Applied in order, over zeros and the initial values of the type's own fields.
    pub initial: Vec<Initial>,
    /// Whether the value survives a warm start.
    pub retain: bool,
    /// Whether the value is part of the program, so that an online change replaces it.
    pub constant: bool,
}

/// Where the value of a field lives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Storage {
    /// In the record.
    Own,
    /// At an address, shared by every variable declared there.
    Located(Address),
    /// In the global of the same name.
    Global,
    /// Wherever the last [`Bind`](super::StatementKind::Bind) or [`Initial::Bound`] put it.
    Reference,
}

/// An initial value. It may leave parts of an aggregate as they are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Initial {
    Scalar(Cell),
    Text(Arc<[u16]>),
    /// Runs of consecutive elements, from the first: how many, and the value of each.
    Elements(Vec<(u64, Vec<Initial>)>),
    /// Some fields, by position.
    Fields(Vec<(usize, Initial)>),
    /// For a reference: the address that it stands for.
    Bound(Address),
    /// For a record with a chart: the chart waits for a request to start.
    Dormant,
}

/// Programs that run together. With neither an interval nor an event, they run in every scan.
#[derive(Clone, Debug)]
pub struct Task {
    /// The task is due at time 0, and then once in every interval.
    pub interval: Option<Duration>,
    /// The task is due when this BOOL rises, and the interval is ignored while it stays true.
    pub event: Option<Event>,
    pub routines: Vec<Routine>,
}

/// A BOOL that is sampled at the start of every scan, after its routine has run.
#[derive(Clone, Debug)]
pub struct Event {
    pub routine: Routine,
    pub value: Expr,
}
