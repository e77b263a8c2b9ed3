//! Lowers S7-200 statement lists to the IR, which needs nothing of its own for them.
//!
//! The program is lowered twice. The first time only learns how it uses memory, which decides
//! [the layout](layout) that the second time works on.

mod arithmetic;
mod calls;
mod conversions;
mod counters;
mod draft;
mod editor;
mod extent;
mod flow;
mod instructions;
mod interrupts;
mod layout;
mod logic;
mod memory;
mod names;
mod operands;
mod patterns;
mod pid;
mod pointers;
mod scan;
mod strings;
mod timers;
mod views;

use std::{
    collections::{BTreeMap, BTreeSet},
    ops::Range,
    sync::Arc,
};

use flexplc_engine::{
    Location, Name, Overlay,
    ir::{self, Behaviour, Field, Origin, Storage, Type},
};
use flexplc_syntax::s7::{BlockKind, Listing, Word};

use self::{
    draft::Draft,
    layout::{Layout, Uses},
    names::Names,
    timers::TimerKind,
    views::Views,
};
use crate::{
    Diagnostic,
    declarations::Declarations,
    diagnostics::{Checked, Problem, Reported},
    graph::{self, DEPTH_LIMIT, Flaw},
    run_controls::HALT,
};

/// All the statement lists of a project, which make one program.
pub(crate) struct Project<'a> {
    names: Names<'a>,
}

struct Lowering<'a> {
    names: &'a Names<'a>,
    layout: &'a Layout,
    is_observed: bool,
    /// The routine that is being lowered, and its code so far.
    routine: usize,
    draft: Draft,

    uses: Uses,
    /// What the CPU keeps out of sight, by what it is about. The main program's record holds it.
    hidden: Vec<(Type, String)>,
    shared: BTreeMap<String, usize>,
    timers: BTreeMap<u32, TimerKind>,
    /// The routines that each event is ever attached to.
    events: BTreeMap<u32, BTreeSet<usize>>,
    /// Each call: by which routine, of which, and where.
    calls: Vec<(usize, usize, Location)>,
    diagnostics: Vec<Diagnostic>,
}

/// The way to the code that lowers statement lists. A program that never names
/// [`LINKED`](Self::LINKED) is built without that code.
#[derive(Clone, Copy)]
pub(crate) struct Translator {
    pub diagnostics: fn(&Project<'_>) -> Vec<Diagnostic>,
    pub add_to: AddTo,
}

type AddTo = fn(&Project<'_>, &mut ir::Module, bool) -> Option<Arc<dyn Overlay>>;

impl Translator {
    pub const LINKED: Self = Self {
        diagnostics: |project| project.diagnostics(),
        add_to: |project, module, is_observed| project.add_to(module, is_observed),
    };
}

impl<'a> Project<'a> {
    /// The located globals of `declarations`, a plant's signals among them, serve as symbols.
    pub fn new(files: Vec<(Arc<str>, &'a Listing)>, declarations: &'a Declarations) -> Self {
        Self { names: Names::new(files, declarations) }
    }

    /// The uses of memory, and the problems.
    fn survey(&self) -> (Uses, Vec<Diagnostic>) {
        let layout = Layout::default();
        let mut lowering = Lowering::new(&self.names, &layout, false);
        lowering.routines();
        lowering.scan();
        lowering.data_blocks();
        lowering.review_calls();
        (lowering.uses, lowering.diagnostics)
    }

    fn diagnostics(&self) -> Vec<Diagnostic> {
        [self.names.diagnostics.clone(), self.survey().1].concat()
    }

    /// Adds the program, if there is one, to run before the others. It must have no errors.
    fn add_to(&self, module: &mut ir::Module, is_observed: bool) -> Option<Arc<dyn Overlay>> {
        let (names, main) = (&self.names, self.names.main()?);
        let (uses, _) = self.survey();
        let layout = Layout::new(&uses, names);
        let mut lowering = Lowering::new(names, &layout, is_observed);
        let mut bodies = lowering.routines();
        let scan = lowering.scan();
        let accessors = lowering.accessors();
        (bodies[main].memory, bodies[main].memory_keys) = lowering.hidden.into_iter().unzip();

        let routine = |body, index: usize| ir::Routine {
            body: Arc::new(body),
            origin: Origin { file: names.routines[index].file.clone(), offset: 0 },
        };
        for (index, body) in bodies.into_iter().enumerate() {
            let name = names.routines[index].name.clone();
            module.programs.push(field(name.clone(), Type::Record(name.clone())));
            let behaviour = Behaviour::Routine(routine(body, index));
            module.records.push(ir::Record { name, fields: Vec::new(), behaviour });
        }
        for (name, fields, body) in accessors {
            let behaviour = Behaviour::Routine(routine(body, main));
            module.records.push(ir::Record { name, fields, behaviour });
        }
        module.globals.extend(layout.globals(&uses));
        if let Some(flag) = &names.stop {
            module.globals.push(field(flag.clone(), flexplc_engine::Elementary::Bool.into()));
            module.aliases.push((HALT.into(), flag.to_string()));
        }
        let routines = vec![routine(scan, main)];
        module.tasks.insert(0, ir::Task { interval: None, event: None, routines });
        Some(Arc::new(Views::new(layout, &uses, names)))
    }
}

fn field(name: Name, ty: Type) -> Field {
    Field { name, ty, storage: Storage::Own, initial: Vec::new(), retain: false, constant: false }
}

impl<'a> Lowering<'a> {
    fn new(names: &'a Names<'a>, layout: &'a Layout, is_observed: bool) -> Self {
        Self {
            names,
            layout,
            is_observed,
            routine: 0,
            draft: Draft::default(),
            uses: Uses::default(),
            hidden: Vec::new(),
            shared: BTreeMap::new(),
            timers: BTreeMap::new(),
            events: BTreeMap::new(),
            calls: Vec::new(),
            diagnostics: Vec::new(),
        }
    }

    fn routines(&mut self) -> Vec<ir::Body> {
        (0..self.names.routines.len()).map(|routine| self.body(routine)).collect()
    }

    fn kind(&self) -> BlockKind {
        self.names.routines[self.routine].block.kind
    }

    fn locate(&self, range: &Range<usize>) -> Location {
        Location { file: self.names.routines[self.routine].file.clone(), range: range.clone() }
    }

    fn report(&mut self, word: &Word, problem: Problem) -> Reported {
        self.diagnostics.push(Diagnostic::at(self.locate(&word.range), problem));
        Reported
    }

    fn fail<T>(&mut self, word: &Word, problem: Problem) -> Checked<T> {
        Err(self.report(word, problem))
    }

    fn review_calls(&mut self) {
        let routines = &self.names.routines;
        let mut graph = Vec::from_iter(routines.iter().map(|it| (&it.name, Vec::new())));
        for (caller, callee, location) in &self.calls {
            graph[*caller].1.push((&routines[*callee].name, location));
        }
        self.diagnostics.extend(graph::flaws(&graph).into_iter().map(|flaw| match flaw {
            Flaw::Cycle(&call, cycle) => {
                Diagnostic::at(call.clone(), Problem::recursion(graph::describe(&cycle)))
            }
            Flaw::TooDeep(&call) => Diagnostic::at(call.clone(), Problem::too_deep(DEPTH_LIMIT)),
        }));
    }
}
