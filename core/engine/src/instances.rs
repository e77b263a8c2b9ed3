//! Finding the instances of programs and of the blocks that have a body.

use crate::{
    Name, Program,
    ir::{Storage, Type},
};

/// Instances that nest can number millions.
const MOST_VISITS: usize = 50_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    /// As [`Program::lookup`] takes it: `main.valves[2].delay`.
    pub path: String,
    /// The POU that it is an instance of.
    pub pou: Name,
    pub(crate) record: usize,
    pub(crate) at: u32,
}

struct Search<'a> {
    program: &'a Program,
    /// If set, only what holds this cell is looked into.
    around: Option<u32>,
    most_elements: u64,
    visits: usize,
    found: Vec<Instance>,
}

impl Program {
    /// The instances in the order of their declarations, taking the first `most_elements` of
    /// each array.
    pub fn instances(&self, most_elements: u64) -> Vec<Instance> {
        self.search(None, most_elements)
    }

    pub(crate) fn instance_at(&self, record: usize, at: u32) -> Option<Instance> {
        self.search(Some(at), 1).into_iter().find(|it| (it.record, it.at) == (record, at))
    }

    fn search(&self, around: Option<u32>, most_elements: u64) -> Vec<Instance> {
        let mut search =
            Search { program: self, around, most_elements, visits: 0, found: Vec::new() };
        for (fields, places) in [
            (&self.module.programs, &self.layout.programs),
            (&self.module.globals, &self.layout.globals),
        ] {
            for field in fields {
                search.visit(&|| field.name.to_string(), places[&field.name].1, &field.ty);
            }
        }
        search.found
    }
}

impl Search<'_> {
    fn visit(&mut self, path: &dyn Fn() -> String, at: u32, ty: &Type) {
        let Program { layout, module, .. } = self.program;
        let is_elsewhere = |cell| !(at..at + layout.size(ty)).contains(&cell);
        if !matches!(ty.innermost(), Type::Record(_))
            || self.around.is_some_and(is_elsewhere)
            || self.visits == MOST_VISITS
        {
            return;
        }
        self.visits += 1;
        match ty {
            Type::Array(array) => {
                let stride = layout.size(&array.element);
                let first = self.around.map_or(0, |cell| u64::from((cell - at) / stride));
                for position in first..array.element_count().min(first + self.most_elements) {
                    let path = || path() + &array.subscript(position);
                    self.visit(&path, at + position as u32 * stride, &array.element);
                }
            }
            Type::Record(name) => {
                let layout = layout.record(name);
                let record = &module.records[layout.index];
                if record.body().is_some() {
                    let pou = record.name.clone();
                    self.found.push(Instance { path: path(), pou, record: layout.index, at });
                }
                for (field, offset) in record.fields.iter().zip(&layout.offsets) {
                    if field.storage == Storage::Own {
                        self.visit(
                            &|| format!("{}.{}", path(), field.name),
                            at + offset,
                            &field.ty,
                        );
                    }
                }
            }
            _ => {}
        }
    }
}
