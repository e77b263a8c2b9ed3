//! The compiler as its callers see it: files go in, diagnostics and a program come out.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use flexplc_engine::{LinkError, Program};
use salsa::Setter;

use crate::{
    Diagnostic, Severity, Signal,
    assembly::Assembly,
    body::standard_inputs,
    declarations::{Kind, Role},
    queries::{self, Project, SourceFile},
    s7,
};

/// Salsa keeps about a kilobyte for each name that was ever typed: it looks for slots to reuse only
/// behind its oldest, and stops if that is still in use. So a database is replaced now and then.
const EDITS_PER_DATABASE: u32 = 1000;

/// A parameter of a function or a block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pin {
    pub name: String,
    pub direction: Direction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Input,
    InOut,
    Output,
    /// The result of a function.
    Result,
}

#[salsa::db]
#[derive(Clone, Default)]
pub(crate) struct Database {
    pub storage: salsa::Storage<Self>,
}

#[salsa::db]
impl salsa::Database for Database {}

/// A project being edited. After a change, only what the change affects is computed again.
pub struct Compiler {
    pub(crate) db: Database,
    pub(crate) project: Project,
    /// The project's files, by name.
    named: HashMap<Arc<str>, SourceFile>,
    /// Those that have left it. Salsa never frees an input, so they serve for the next new ones.
    spare: Vec<SourceFile>,
    translator: Option<s7::Translator>,
    /// How many texts this database has seen replaced.
    edits: u32,
}

impl Default for Compiler {
    fn default() -> Self {
        let mut compiler = Self::without_statement_lists();
        compiler.admit_statement_lists();
        compiler
    }
}

impl Compiler {
    /// For texts that are known not to be S7-200 statement lists, which it would leave out. It keeps
    /// their translator, a tenth of the worker's code, out of the first download.
    pub fn without_statement_lists() -> Self {
        Self::with_database(Database::default())
    }

    /// Makes such a compiler a whole one.
    pub fn admit_statement_lists(&mut self) {
        self.translator = Some(s7::Translator::LINKED);
    }

    pub(crate) fn with_database(db: Database) -> Self {
        Self {
            project: Project::empty(&db),
            db,
            named: HashMap::new(),
            spare: Vec::new(),
            translator: None,
            edits: 0,
        }
    }

    /// Another compiler that reads the same dialects.
    pub(crate) fn empty_twin(&self) -> Self {
        Self { translator: self.translator, ..Self::without_statement_lists() }
    }

    pub(crate) fn assembly(&self) -> Assembly<'_> {
        Assembly::new(&self.db, self.project, self.translator)
    }

    /// The project's statement lists, if `file` is one of them.
    pub(crate) fn statement_lists(&self, file: &str) -> Option<s7::Project<'_>> {
        let source = self.named.get(file)?;
        queries::listing(&self.db, *source).as_ref()?;
        self.assembly().statement_lists()
    }

    /// Adds a file after the others, or replaces its text.
    pub fn set_file(&mut self, name: &str, text: &str) {
        self.renew_if_worn();
        let is_new = !self.named.contains_key(name);
        let file = self.write(name, text);
        if is_new {
            let mut files = self.project.set_listed(&mut self.db).to(Vec::new());
            files.push(file);
            self.project.set_listed(&mut self.db).to(files);
        }
    }

    /// Makes these names and texts the whole project, in this order.
    pub fn set_files<'a>(&mut self, files: impl IntoIterator<Item = (&'a str, &'a str)>) {
        self.renew_if_worn();
        let files = files.into_iter().map(|(name, text)| self.write(name, text)).collect();
        self.keep_only(files);
    }

    pub fn remove_file(&mut self, name: &str) {
        let mut files = self.project.listed(&self.db).clone();
        files.retain(|file| **file.name(&self.db) != *name);
        self.keep_only(files);
    }

    fn renew_if_worn(&mut self) {
        if self.edits < EDITS_PER_DATABASE {
            return;
        }
        let fresh = self.empty_twin();
        let Self { db, project, .. } = std::mem::replace(self, fresh);
        let files = project.listed(&db).iter().map(|old| {
            let file = self.write(old.name(&db), old.text(&db));
            file.set_earlier(&mut self.db).to(old.earlier(&db).clone());
            file
        });
        let files = files.collect();
        self.keep_only(files);
        self.set_signals(project.signals(&db).clone());
    }

    /// Gives the file of this name its text. The caller gives a new one its place in the project.
    fn write(&mut self, name: &str, text: &str) -> SourceFile {
        let db = &mut self.db;
        if let Some(&file) = self.named.get(name) {
            if file.text(db) != text {
                self.edits += 1;
                let earlier = queries::parse(db, file).clone();
                file.set_earlier(db).to(Some(earlier));
                file.set_text(db).to(text.to_owned());
            }
            return file;
        }
        let name = Arc::<str>::from(name);
        let file = match self.spare.pop() {
            Some(file) => {
                self.edits += 1;
                file.set_name(db).to(name.clone());
                file.set_text(db).to(text.to_owned());
                file
            }
            None => SourceFile::new(db, name.clone(), text.to_owned(), None),
        };
        self.named.insert(name, file);
        file
    }

    fn keep_only(&mut self, mut files: Vec<SourceFile>) {
        if *self.project.listed(&self.db) == files {
            return;
        }
        let mut kept = HashSet::new();
        files.retain(|file| kept.insert(*file));
        for file in self.project.set_listed(&mut self.db).to(files) {
            if !kept.contains(&file) {
                self.named.remove(file.name(&self.db));
                self.spare.push(file);
            }
        }
    }

    /// Declares the signals of a plant as globals. A global of the project hides one of its name.
    pub fn set_signals(&mut self, signals: Vec<Signal>) {
        if *self.project.signals(&self.db) != signals {
            self.project.set_signals(&mut self.db).to(signals);
        }
    }

    /// The errors and warnings of the project, by file and position.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.assembly().diagnostics()
    }

    /// The pins of a function, a block or a program, in the order in which a call without names
    /// gives them. An extensible function is given at least `input_count` inputs.
    pub fn pins(&self, callee: &str, input_count: usize) -> Option<Vec<Pin>> {
        let pin = |name: &str, direction| Pin { name: name.to_owned(), direction };
        let Some(pou) = queries::declarations(&self.db, self.project)
            .record(callee)
            .filter(|record| record.kind != Kind::Struct)
        else {
            let inputs = standard_inputs(callee, input_count)?;
            return Some(
                inputs
                    .iter()
                    .map(|input| pin(input, Direction::Input))
                    .chain([pin("OUT", Direction::Result)])
                    .collect(),
            );
        };
        let pins = pou.variables.values().filter_map(|variable| match variable.role {
            Role::Input => Some(pin(&variable.name, Direction::Input)),
            Role::InOut => Some(pin(&variable.name, Direction::InOut)),
            Role::Output => Some(pin(&variable.name, Direction::Output)),
            _ => None,
        });
        let result = pou.result().map(|_| {
            pin(if pou.variable("OUT").is_some() { &pou.name } else { "OUT" }, Direction::Result)
        });
        Some(pins.chain(result).collect())
    }

    /// The program, or all the diagnostics if any is an error.
    pub fn build(&self) -> Result<Arc<Program>, Vec<Diagnostic>> {
        self.link(false)
    }

    /// The same program, in which an [`Observer`](flexplc_engine::Observer) has something to see.
    /// It takes longer to build, and runs the same instructions.
    pub fn build_observable(&self) -> Result<Arc<Program>, Vec<Diagnostic>> {
        self.link(true)
    }

    fn link(&self, is_observed: bool) -> Result<Arc<Program>, Vec<Diagnostic>> {
        let assembly = self.assembly();
        let mut diagnostics = assembly.diagnostics();
        if diagnostics.iter().any(|diagnostic| diagnostic.severity() == Severity::Error) {
            return Err(diagnostics);
        }
        let (module, overlay) = assembly.module(is_observed);
        let program = Program::link(module).map_err(|LinkError::OutOfMemory(name)| {
            diagnostics.push(assembly.out_of_memory(&name));
            diagnostics
        })?;
        let steps = crate::isagraf::generated(&self.db, self.project).steps.clone();
        let program = program.with_plain_steps(steps);
        Ok(Arc::new(overlay.into_iter().fold(program, Program::with_overlay)))
    }
}
