//! Which variables are the inputs and the outputs of the function.

use flexplc_engine::{
    Address, Area, Bits, Elementary, Program, Variable,
    ir::{Body, Place, Type},
};

use super::{
    Interface,
    leaves::{Leaf, Search},
};
use crate::conversion::{
    Obstacle,
    usage::{Key, Scope, Usage},
};

#[derive(Clone)]
pub(super) struct Port {
    /// As a trace names it.
    pub name: String,
    pub ty: Type,
    pub source: Source,
    pub address: Option<Address>,
}

#[derive(Clone)]
pub(super) enum Source {
    Variable(Place),
    /// Bits of several variables, as an S7-200's words may be.
    View(Vec<(Place, Bits)>),
}

pub(super) struct Ports {
    pub inputs: Vec<Port>,
    pub outputs: Vec<Port>,
    /// It has every address of the program, for the places of the ports to name.
    pub body: Body,
}

impl Ports {
    pub fn choose(
        program: &Program,
        usage: &Usage<'_>,
        interface: &Interface,
    ) -> Result<Self, Obstacle> {
        let leaves = Search::run(program, usage, None)?;
        let named = |names: &Vec<String>, is_input| {
            names.iter().map(|name| port_called(program, usage, name, is_input)).collect()
        };
        let is_read =
            |key: &Key| usage.is_read(key) && !usage.is_changed(key) && !usage.is_preset(key);
        let inputs = match &interface.inputs {
            Some(names) => named(names, true),
            None => Ok(usual(&leaves, Area::Input, &is_read)),
        };
        let outputs: Result<Vec<Port>, Obstacle> = match &interface.outputs {
            Some(names) => named(names, false),
            None => Ok(usual(&leaves, Area::Output, &|key| usage.is_changed(key))),
        };
        let mut outputs = outputs?;
        if outputs.is_empty() {
            let steps = leaves.iter().filter(|leaf| leaf.path.ends_with(".X"));
            outputs.extend(steps.map(|leaf| leaf.port.clone()));
        }
        let body = Body { addresses: program.addresses().cloned().collect(), ..Body::default() };
        Ok(Self { inputs: inputs?, outputs, body })
    }

    /// The caller writes the inputs and reads the outputs, as the program might.
    pub fn note_in(&self, usage: &mut Usage<'_>) {
        let keys = |port: &Port, usage: &Usage<'_>| match &port.source {
            Source::Variable(place) => usage.keys(Scope { record: None, body: &self.body }, place),
            Source::View(_) => Vec::new(),
        };
        for port in &self.inputs {
            keys(port, usage).pop().into_iter().for_each(|key| usage.add_writer(key));
        }
        for port in &self.outputs {
            keys(port, usage).into_iter().for_each(|key| usage.add_reader(key));
        }
    }
}

/// The variables in an area by address, or else those that suit; the digital ones first.
fn usual(leaves: &[Leaf], area: Area, suits: &dyn Fn(&Key) -> bool) -> Vec<Port> {
    let scalars =
        || leaves.iter().filter(|leaf| leaf.port.ty.scalar().is_some() && !leaf.is_constant);
    let in_area = |leaf: &&Leaf| leaf.port.address.as_ref().is_some_and(|it| it.area == area);
    let mut chosen = Vec::from_iter(scalars().filter(in_area));
    chosen.sort_by_key(|leaf| &leaf.port.address);
    chosen.dedup_by(|a, b| a.port.address == b.port.address && !a.path.contains('['));
    if chosen.is_empty() {
        let is_free =
            |leaf: &&Leaf| leaf.port.address.as_ref().is_none_or(|it| it.area == Area::Memory);
        chosen
            .extend(scalars().filter(is_free).filter(|leaf| leaf.key.as_ref().is_some_and(suits)));
    }
    chosen.sort_by_key(|leaf| leaf.port.ty.scalar() != Some(Elementary::Bool));
    chosen.into_iter().map(|leaf| leaf.port.clone()).collect()
}

fn port_called(
    program: &Program,
    usage: &Usage<'_>,
    name: &str,
    is_input: bool,
) -> Result<Port, Obstacle> {
    let bad = |cause: String| Obstacle::BadPort { cause };
    let variable = program.lookup(name).map_err(|error| bad(error.to_string()))?;
    let found = find(program, usage, name, &variable);
    let found = found.or_else(|| view(program, usage, name));
    let found = found.filter(|_| !(is_input && variable.is_read_only()));
    Ok(Port { name: name.to_owned(), ..found.ok_or_else(|| bad(format!("`{name}`")))? })
}

fn find(program: &Program, usage: &Usage<'_>, name: &str, variable: &Variable) -> Option<Port> {
    let subscripts = name.split('[').skip(1).filter_map(|rest| {
        rest.split_once(']')?.0.split(',').map(|index| index.trim().parse().ok()).collect()
    });
    let leaves = Search::run(program, usage, Some(subscripts.collect())).ok()?;
    let is_meant = |leaf: &Leaf| program.lookup(&leaf.path).is_ok_and(|it| it == *variable);
    leaves.into_iter().find(is_meant).map(|leaf| leaf.port)
}

fn view(program: &Program, usage: &Usage<'_>, name: &str) -> Option<Port> {
    let view = program.overlay()?.view(name)?;
    let parts = view.parts.iter().map(|(path, bits)| {
        match find(program, usage, path, &program.lookup(path).ok()?)?.source {
            Source::Variable(place) => Some((place, *bits)),
            Source::View(_) => None,
        }
    });
    let source = Source::View(parts.collect::<Option<_>>()?);
    Some(Port { name: name.to_owned(), ty: view.ty.into(), source, address: None })
}
