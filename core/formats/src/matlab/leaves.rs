//! The scalars and strings of a program, any of which could be a port.

use flexplc_engine::{
    Elementary, Program,
    ir::{Behaviour, Expr, Field, Place, Projection, Root, Span, Storage, Type},
};

use super::ports::{Port, Source};
use crate::conversion::{
    Obstacle,
    usage::{Key, Usage},
};

/// An array with more elements than this gives ports only when they are asked for by name.
const LONGEST_ARRAY: u64 = 64;
/// Arrays and instances that nest can have millions of parts, thousands of levels down.
const MOST_VISITS: usize = 200_000;
const DEEPEST: usize = 100;

/// A scalar or a string, and a path that [`Program::lookup`] finds it by.
pub(super) struct Leaf {
    pub path: String,
    pub port: Port,
    /// Absent for a part of a chart, and for a bare address.
    pub key: Option<Key>,
    pub is_constant: bool,
}

pub(super) struct Search<'s, 'a> {
    usage: &'s Usage<'a>,
    /// If present, only the elements with these indexes are listed, and the insides of blocks too.
    wanted: Option<Vec<Vec<i64>>>,
    leaves: Vec<Leaf>,
    visits: usize,
}

impl<'s, 'a> Search<'s, 'a> {
    pub fn run(
        program: &Program,
        usage: &'s Usage<'a>,
        wanted: Option<Vec<Vec<i64>>>,
    ) -> Result<Vec<Leaf>, Obstacle> {
        let mut search = Self { usage, wanted, leaves: Vec::new(), visits: 0 };
        let leaf = |path: &str, ty: &Type, root: Root| {
            let source = Source::Variable(root.into());
            let port = Port { name: path.to_owned(), ty: ty.clone(), source, address: None };
            Leaf { path: path.to_owned(), port, key: None, is_constant: false }
        };
        for global in &usage.module.globals {
            let start = leaf(&global.name, &global.ty, Root::Global(global.name.clone()));
            search.visit(start.declared_by(global, usage.key(None, global)), false)?;
        }
        for instance in &usage.module.programs {
            let mut start =
                leaf(&instance.name, &instance.ty, Root::Program(instance.name.clone()));
            // With one program, its name says nothing.
            if usage.module.programs.len() == 1 {
                start.port.name.clear();
            }
            search.visit(start, false)?;
        }
        for (index, address) in program.addresses().enumerate() {
            let name = address.to_string();
            if let Ok(variable) = program.lookup(&name) {
                let mut start = leaf(&name, variable.ty(), Root::Address(index));
                start.port.address = Some(address.clone());
                search.leaves.push(start);
            }
        }
        Ok(search.leaves)
    }

    /// Within a block, only what has an address is listed unasked.
    fn visit(&mut self, leaf: Leaf, is_in_block: bool) -> Result<(), Obstacle> {
        self.visits += 1;
        let is_deep = matches!(&leaf.port.source, Source::Variable(it) if it.path.len() > DEEPEST);
        if is_deep || self.visits > MOST_VISITS {
            return Err(Obstacle::TooManyVariables);
        }
        let is_listed = !is_in_block || self.wanted.is_some();
        match (&leaf.port.ty, self.usage.record(&leaf.port.ty)) {
            (Type::Array(array), _) => {
                let positions = match &self.wanted {
                    Some(wanted) => {
                        wanted.iter().filter_map(|it| array.position(it)).map(u64::from).collect()
                    }
                    None if array.element_count() <= LONGEST_ARRAY => {
                        Vec::from_iter(0..array.element_count())
                    }
                    None => Vec::new(),
                };
                for position in positions {
                    let index =
                        |index: i64| (Expr::whole(Elementary::LInt, index.into()), Span::default());
                    let projection = Projection::Element(
                        array.indexes(position).into_iter().map(index).collect(),
                    );
                    self.visit(
                        leaf.then(&array.subscript(position), projection, &array.element),
                        is_in_block,
                    )?;
                }
            }
            (_, Some(record)) => {
                let is_program = matches!(&leaf.port.source, Source::Variable(Place { root: Root::Program(_), path }) if path.is_empty());
                let is_block = !is_program && !matches!(record.behaviour, Behaviour::None);
                for (position, field) in record.fields.iter().enumerate() {
                    let is_hidden = field.name.is("ENO") && self.wanted.is_none();
                    if field.storage != Storage::Global && !is_hidden {
                        let part = leaf.then(
                            &format!(".{}", field.name),
                            Projection::Field(position),
                            &field.ty,
                        );
                        let part = part.declared_by(field, self.usage.key(Some(record), field));
                        self.visit(part, is_in_block || is_block)?;
                    }
                }
                self.visits += record.chart().map_or(0, |chart| chart.steps.len());
                for (step, it) in record.chart().iter().flat_map(|chart| &chart.steps).enumerate() {
                    let flag = leaf.then(
                        &format!(".{}.X", it.name),
                        Projection::StepFlag(step),
                        &Elementary::Bool.into(),
                    );
                    let time = leaf.then(
                        &format!(".{}.T", it.name),
                        Projection::StepTime(step),
                        &Elementary::Time.into(),
                    );
                    self.leaves.extend([flag, time].map(|leaf| Leaf { key: None, ..leaf }));
                }
            }
            _ if is_listed || leaf.port.address.is_some() => self.leaves.push(leaf),
            _ => {}
        }
        Ok(())
    }
}

impl Leaf {
    fn then(&self, suffix: &str, projection: Projection, ty: &Type) -> Self {
        let source = match self.port.source.clone() {
            Source::Variable(place) => Source::Variable(place.then(projection)),
            view => view,
        };
        let name = format!("{}{suffix}", self.port.name).trim_start_matches('.').to_owned();
        let port = Port { name, ty: ty.clone(), source, address: self.port.address.clone() };
        Self {
            path: format!("{}{suffix}", self.path),
            port,
            key: self.key.clone(),
            is_constant: self.is_constant,
        }
    }

    fn declared_by(mut self, field: &Field, key: Key) -> Self {
        if let Storage::Located(address) = &field.storage {
            self.port.address = Some(address.clone());
        }
        Self { key: Some(key), is_constant: self.is_constant || field.constant, ..self }
    }
}
