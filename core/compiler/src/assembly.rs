//! Puts the results of the queries together: positions in files, and the module to link.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use flexplc_engine::{
    Location, MEMORY_LIMIT, Name, Overlay,
    ir::{self, Behaviour, Origin, Place, Root, Routine, Statement, StatementKind, Storage, Type},
};
use flexplc_syntax::{
    TextRange,
    ast::{self, Node},
};

use crate::{
    Diagnostic, LIBRARIES, Severity,
    body::{CheckedBody, MOST_INPUTS},
    declarations::{Anchor, Declarations, Kind, Position, Signature, Variable},
    diagnostics::{Finding, MOST_SUGGESTIONS, Problem},
    isagraf, libraries,
    queries::{self, PouBody, Project},
    review, run_controls, s7, size,
};

/// A checked body, and the place in the sources that it counts from.
pub(crate) struct Pou<'db> {
    pub signature: &'db Signature,
    pub body: &'db CheckedBody,
    pub origin: Origin,
    source: PouBody<'db>,
    /// A debugger looks into all but the libraries.
    is_observable: bool,
}

pub(crate) struct Assembly<'db> {
    db: &'db dyn salsa::Database,
    project: Project,
    translator: Option<s7::Translator>,
    pub declarations: &'db Declarations,
    /// In source order.
    pub pous: Vec<Pou<'db>>,
    /// Where each item of each file starts.
    items: Vec<Vec<Origin>>,
}

/// Where in its file a range lies that counts from `origin`.
pub(crate) fn locate(origin: &Origin, range: TextRange) -> Location {
    let offset = origin.offset as usize;
    Location {
        file: origin.file.clone(),
        range: offset + usize::from(range.start())..offset + usize::from(range.end()),
    }
}

impl<'db> Assembly<'db> {
    pub fn new(
        db: &'db dyn salsa::Database,
        project: Project,
        translator: Option<s7::Translator>,
    ) -> Self {
        let declarations = queries::declarations(db, project);
        let (mut pous, mut seen, mut items) = (Vec::new(), HashSet::new(), Vec::new());
        let mut input_count = 0;
        let mut check = |source| {
            let body = (input_count <= MOST_INPUTS).then(|| queries::check_body(db, source))?;
            body.as_ref().inspect(|body| input_count += body.usage.input_count)
        };
        let generated = isagraf::generated(db, project);
        let hidden = |item: ast::Item| Origin {
            file: isagraf::FILE.into(),
            offset: item.range().start().into(),
        };
        items.push(generated.parse.tree().items().map(hidden).collect());
        for ((file, key), body) in
            generated.programs.iter().zip(queries::generated_bodies(db, project))
        {
            if let (Some(source), Some(signature)) = (*body, declarations.record(key))
                && seen.insert(&signature.name)
                && let Some(body) = check(source)
            {
                let origin = Origin { file: file.name(db).clone(), offset: 0 };
                pous.push(Pou { signature, body, origin, source, is_observable: true });
            }
        }
        let own: HashSet<_> = project.files(db).iter().collect();
        for (file_index, file) in (1..).zip(project.sources(db)) {
            let origin = |range: TextRange| Origin {
                file: file.name(db).clone(),
                offset: range.start().into(),
            };
            let is_own = own.contains(&file);
            let syntax: Vec<ast::Item> = queries::parse(db, file).tree().items().collect();
            items.push(syntax.iter().map(|item| origin(item.range())).collect());
            for (index, (item, body)) in
                syntax.iter().zip(queries::bodies(db, project, file)).enumerate()
            {
                let anchor = Anchor { file: file_index, item: index };
                if let (ast::Item::Pou(item), Some(source)) = (item, *body)
                    && let Some(signature) = declarations.pou_at(anchor, source.key(db))
                    && let (Some(body), Some(syntax)) = (check(source), item.body())
                {
                    let origin = origin(syntax.range());
                    pous.push(Pou { signature, body, origin, source, is_observable: is_own });
                }
            }
        }
        Self { db, project, translator, declarations, pous, items }
    }

    /// The text of one of the project's own files.
    pub fn text(&self, name: &str) -> Option<&'db str> {
        let file = self.project.files(self.db).iter().find(|file| **file.name(self.db) == *name)?;
        Some(file.text(self.db))
    }

    /// The text of a file of the project, or of a library.
    pub fn any_text(&self, name: &str) -> Option<&'db str> {
        self.text(name).or_else(|| Some(LIBRARIES.iter().find(|it| it.file == name)?.text))
    }

    /// The project's S7-200 statement lists, if it has any.
    pub fn statement_lists(&self) -> Option<s7::Project<'db>> {
        let listing = |file: &queries::SourceFile| {
            Some((file.name(self.db).clone(), queries::listing(self.db, *file).as_ref()?))
        };
        let files = Vec::from_iter(self.project.files(self.db).iter().filter_map(listing));
        (!files.is_empty()).then(|| s7::Project::new(files, self.declarations))
    }

    pub fn origin(&self, anchor: Anchor) -> &Origin {
        &self.items[anchor.file][anchor.item]
    }

    /// A problem with something that is declared at `position`.
    pub fn at_declaration(&self, position: Position, problem: Problem) -> Diagnostic {
        Diagnostic::new(self.origin(position.anchor), Finding::new(position.range, problem))
    }

    /// Why not all of the project was looked at. Any other finding might only follow from that.
    fn overload(&self) -> Option<Diagnostic> {
        if let Some(file) = size::last_straw(self.db, self.project) {
            let location = Location { file: file.name(self.db).clone(), range: 0..0 };
            return Some(Diagnostic::at(location, size::project_too_large()));
        }
        let input_count = self.pous.iter().map(|pou| pou.body.usage.input_count).sum::<usize>();
        let last = self.pous.last().filter(|_| input_count > MOST_INPUTS)?;
        let problem = Problem::too_many_inputs(MOST_INPUTS / 1_000_000);
        Some(Diagnostic::new(&last.origin, Finding::new(TextRange::default(), problem)))
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        if let Some(overload) = self.overload() {
            return vec![overload];
        }
        let files = self.project.files(self.db);
        let mut diagnostics = Vec::new();
        for &file in files {
            let (origin, text) =
                (Origin { file: file.name(self.db).clone(), offset: 0 }, file.text(self.db));
            let errors = queries::parse(self.db, file)
                .errors()
                .iter()
                .map(|error| Finding::of_syntax(error, text));
            let too_large = size::excess(self.db, file)
                .map(|problem| Finding::new(TextRange::default(), problem));
            diagnostics
                .extend(errors.chain(too_large).map(|finding| Diagnostic::new(&origin, finding)));
        }
        for (anchor, finding) in &self.declarations.findings {
            diagnostics.push(Diagnostic::new(self.origin(*anchor), finding.clone()));
        }
        let mut unknown_names = 0;
        for Pou { body, origin, source, .. } in &self.pous {
            let unknown = body.findings.iter().filter(|it| it.is_of_unknown_name()).count();
            let findings = match unknown > 0 && unknown_names < MOST_SUGGESTIONS {
                true => queries::advised_findings(self.db, *source),
                false => &body.findings,
            };
            unknown_names += unknown;
            diagnostics.extend(findings.iter().map(|it| Diagnostic::new(origin, it.clone())));
        }
        review::review(self, &mut diagnostics);
        self.review_imports(&mut diagnostics);
        let generated = isagraf::generated(self.db, self.project);
        for Diagnostic { location, .. } in &mut diagnostics {
            if *location.file == *isagraf::FILE
                && let Some(source) = generated.source_of(location.range.start)
            {
                *location = source.clone();
            }
        }
        diagnostics.extend(generated.diagnostics.iter().cloned());
        if let Some((lists, translator)) = self.statement_lists().zip(self.translator) {
            diagnostics.extend((translator.diagnostics)(&lists));
        }
        let ranks: HashMap<_, usize> = files.iter().map(|it| it.name(self.db)).zip(0..).collect();
        tiny_sort::stable::sort_by_key(&mut diagnostics, |Diagnostic { location, .. }| {
            (ranks.get(&location.file).copied(), location.range.start)
        });
        diagnostics
    }

    /// Nobody can mend a library, so nothing is reported in one. It has errors only if the project
    /// replaces a standard name that it uses, and then the import is blamed.
    fn review_imports(&self, diagnostics: &mut Vec<Diagnostic>) {
        for &file in self.project.files(self.db) {
            let origin = Origin { file: file.name(self.db).clone(), offset: 0 };
            for import in libraries::imports(self.db, file) {
                let broken = LIBRARIES.iter().filter(|it| import.is_of(it)).find_map(|library| {
                    let mut inside =
                        diagnostics.iter().filter(|it| *it.location.file == *library.file);
                    let error = inside.find(|it| it.severity() == Severity::Error)?;
                    let code = library.text.get(error.location.range.clone()).unwrap_or_default();
                    Some(Finding::new(import.range, Problem::library_broken(library.name, code)))
                });
                diagnostics
                    .extend(broken.or(import.finding()).map(|it| Diagnostic::new(&origin, it)));
            }
        }
        diagnostics.retain(|it| LIBRARIES.iter().all(|library| *it.location.file != *library.file));
    }

    pub fn out_of_memory(&self, name: &Name) -> Diagnostic {
        let problem = Problem::out_of_memory(name, MEMORY_LIMIT >> 17);
        match self.declarations.any_position(name) {
            Some(position) => self.at_declaration(position, problem),
            None => {
                let file =
                    self.project.files(self.db).first().map(|file| file.name(self.db).clone());
                Diagnostic::at(Location { file: file.unwrap_or_default(), range: 0..0 }, problem)
            }
        }
    }

    /// The IR of a project that has no errors, and the further names of its memory.
    pub fn module(&self, is_observed: bool) -> (ir::Module, Option<Arc<dyn Overlay>>) {
        let routines: HashMap<_, _> =
            self.pous.iter().map(|pou| (&pou.signature.name, pou)).collect();
        let record = |signature: &Arc<Signature>| ir::Record {
            name: signature.name.clone(),
            fields: signature
                .variables
                .values()
                .filter_map(|variable| self.field(variable))
                .collect(),
            behaviour: match (signature.standard, routines.get(&signature.name)) {
                (Some(block), _) => Behaviour::Standard(block),
                (None, Some(pou)) => Behaviour::Routine(self.routine(pou, is_observed)),
                (None, None) => Behaviour::None,
            },
        };
        let configuration = &self.declarations.configuration;
        let routine = |(anchor, body): &(Anchor, Arc<ir::Body>)| Routine {
            body: body.clone(),
            origin: self.origin(*anchor).clone(),
        };
        let mut module = ir::Module {
            records: self.declarations.records().map(record).collect(),
            globals: self.declarations.globals().filter_map(|global| self.field(global)).collect(),
            programs: configuration
                .instances
                .values()
                .filter_map(|instance| self.field(instance))
                .collect(),
            aliases: configuration.aliases.clone(),
            tasks: Vec::from_iter(configuration.tasks.iter().map(|task| ir::Task {
                interval: task.interval,
                event: task.event.as_ref().map(|(code, value)| ir::Event {
                    routine: routine(code),
                    value: value.clone(),
                }),
                routines: task.calls.iter().map(routine).collect(),
            })),
        };
        let started = HashSet::from_iter(self.pous.iter().flat_map(|pou| &pou.body.usage.started));
        self.add_unconfigured_programs(&mut module, &started);
        for program in module.programs.iter_mut().filter(|program| started.contains(&program.name))
        {
            program.initial.push(ir::Initial::Dormant);
        }
        let charts = isagraf::generated(self.db, self.project).main_charts.iter().enumerate();
        let alias = |position| Name::from(format!("{}{position}", run_controls::CHART));
        module.aliases.extend(charts.map(|(position, chart)| (alias(position), chart.clone())));
        let overlay = self
            .statement_lists()
            .zip(self.translator)
            .and_then(|(lists, it)| (it.add_to)(&lists, &mut module, is_observed));
        (module, overlay)
    }

    /// A program that no configuration names has one instance, if anything needs it. With no
    /// configuration at all, those that no other calls run in every scan; so do those that another
    /// starts.
    fn add_unconfigured_programs(&self, module: &mut ir::Module, started: &HashSet<&Name>) {
        let instances = &self.declarations.configuration.instances;
        let called: HashSet<&Name> =
            self.pous.iter().flat_map(|pou| &pou.body.usage.calls).map(|(name, _)| name).collect();
        let named: HashSet<&Name> =
            self.pous.iter().flat_map(|pou| &pou.body.usage.programs).collect();

        let mut routines = Vec::new();
        for pou in &self.pous {
            let Kind::Program { instance } = &pou.signature.kind else { continue };
            if instances.contains_key(&instance.key())
                || !(instances.is_empty() || named.contains(instance))
            {
                continue;
            }
            let ty = Type::Record(pou.signature.name.clone());
            module.programs.push(ir::Field {
                name: instance.clone(),
                ty,
                storage: Storage::Own,
                initial: Vec::new(),
                retain: false,
                constant: false,
            });
            if (instances.is_empty() || started.contains(instance))
                && !called.contains(&pou.signature.name)
            {
                let kind = StatementKind::Call(Place::from(Root::Program(instance.clone())));
                let body = ir::Body {
                    statements: vec![Statement { span: ir::Span::default(), kind }],
                    ..ir::Body::default()
                };
                routines.push(Routine { body: Arc::new(body), origin: pou.origin.clone() });
            }
        }
        module.tasks.push(ir::Task { interval: None, event: None, routines });
    }

    fn field(&self, variable: &Variable) -> Option<ir::Field> {
        let Variable { name, ty, storage, initial, retain, constant, .. } = match variable.storage {
            Storage::Global => &Variable {
                storage: Storage::Global,
                ..self.declarations.global(&variable.name)?.clone()
            },
            _ => variable,
        };
        Some(ir::Field {
            name: name.clone(),
            ty: ty.clone().ok()?,
            storage: storage.clone(),
            initial: initial.clone(),
            retain: *retain,
            constant: *constant,
        })
    }

    fn routine(&self, pou: &Pou<'db>, is_observed: bool) -> Routine {
        let source = Some(pou.source).filter(|_| is_observed && pou.is_observable);
        let observed = source.and_then(|source| queries::observed_code(self.db, source).as_ref());
        Routine { body: observed.unwrap_or(&pou.body.code).clone(), origin: pou.origin.clone() }
    }
}
