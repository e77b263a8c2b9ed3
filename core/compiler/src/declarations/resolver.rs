//! Finds the declarations of a project, and resolves each on demand.

use std::{
    collections::{HashMap, HashSet},
    sync::{Arc, LazyLock},
};

use flexplc_engine::{
    Name, StandardBlock,
    ir::{Enumeration, Storage},
};
use flexplc_syntax::{
    GreenNode, SyntaxKind, SyntaxNode, TextRange,
    ast::{self, AstNode, Node},
};
use indexmap::IndexMap;

use super::{
    Anchor, Declarations, Definition, Environment, Meaning, Namespace, Position, Role, Signal,
    Signature, Variable,
    budget::Budget,
    reuse::ResolvedHeaders,
    types::builtin_type,
    variables::{Section, declared_names},
};
use crate::{
    body::Checker,
    diagnostics::{Checked, Finding, MOST_SUGGESTIONS, Problem, Reported},
    graph::{self, DEPTH_LIMIT},
    mentions::{Mention, Symbol},
};

/// A declaration that has been found and perhaps not yet resolved.
#[derive(Clone)]
pub(super) struct Pending {
    pub name: Name,
    pub position: Position,
    pub source: Source,
}

#[derive(Clone)]
pub(super) enum Source {
    Type(ast::TypeDeclaration),
    Pou(ast::Header),
    Global(ast::VarBlock, ast::VarDeclaration),
}

pub(super) struct Resolver<'a> {
    pub out: Declarations,
    pub signals: &'a [Signal],
    pub pending: IndexMap<(Namespace, String), Pending>,
    /// The blocks of the library that nothing has named yet.
    pub library: HashMap<String, Pending>,
    pub configuration: Option<(Anchor, ast::ConfigurationDeclaration)>,
    /// What each declaration of globals says about all its names.
    pub global_models: HashMap<ast::VarDeclaration, Variable>,
    /// What each block of globals says about all its declarations.
    pub sections: HashMap<ast::VarBlock, Option<Section>>,
    /// The item that findings belong to.
    pub anchor: Anchor,
    /// The declarations being resolved, outermost first.
    pub open: Vec<(Namespace, Name)>,
    /// The unknown types that have been reported. Once is enough.
    pub unknown_types: HashSet<String>,
    pub budget: Budget,
    /// The enumerations of each name. One that is written in place may be written again.
    pub enumerations: HashMap<Name, Vec<Arc<Enumeration>>>,
    /// The first instance of each program in the configuration, by the program's key.
    pub first_instances: HashMap<String, Name>,
    pub earlier: ResolvedHeaders,
    pub resolved: &'a mut ResolvedHeaders,
    /// The names that the header being resolved depends on, for as long as it could be reused.
    pub questions: Option<HashSet<(Namespace, String)>>,
}

/// By key.
static STANDARD_BLOCKS: LazyLock<Vec<(String, Arc<Signature>)>> = LazyLock::new(|| {
    let describe = |(name, block): (String, _)| {
        (Name::key_of(&name), Arc::new(Signature::of_standard_block(name.into(), block)))
    };
    StandardBlock::all().map(describe).collect()
});

impl<'a> Resolver<'a> {
    pub fn new(
        outlines: &[&[GreenNode]],
        signals: &'a [Signal],
        resolved: &'a mut ResolvedHeaders,
    ) -> Self {
        let mut resolver = Self {
            out: Declarations::default(),
            signals,
            pending: IndexMap::new(),
            library: HashMap::new(),
            global_models: HashMap::new(),
            sections: HashMap::new(),
            configuration: None,
            anchor: Anchor::default(),
            open: Vec::new(),
            unknown_types: HashSet::new(),
            budget: Budget::default(),
            enumerations: HashMap::new(),
            first_instances: HashMap::new(),
            earlier: resolved.take(signals),
            resolved,
            questions: None,
        };
        for (file, outline) in outlines.iter().enumerate() {
            for (item, green) in outline.iter().enumerate() {
                resolver.anchor = Anchor { file, item };
                let item = SyntaxNode::new_root(green.clone());
                if file + 1 == outlines.len() {
                    resolver.shelve(item)
                } else {
                    resolver.collect(&item)
                }
            }
        }
        for (instance, program) in resolver.out.instances.values() {
            resolver.first_instances.entry(program.key()).or_insert_with(|| instance.clone());
        }
        resolver.predeclare();
        resolver
    }

    fn shelve(&mut self, item: SyntaxNode) {
        if let Some((name, header)) =
            ast::Header::cast(item).and_then(|header| Some((header.name()?, header)))
        {
            let position = Position { anchor: self.anchor, range: name.range() };
            self.library.insert(
                Name::key_of(&name.text()),
                Pending { name: name.text().into(), position, source: Source::Pou(header) },
            );
        }
    }

    /// Brings in the library's block of this name, unless the project has its own.
    pub fn borrow_from_library(&mut self, name: &str) {
        let key = Name::key_of(name);
        let Some(block) = self.library.remove(&key) else { return };
        self.forbid_reuse();
        if !self.out.definition_positions.contains_key(&key) {
            self.out.definition_positions.insert(key.clone(), block.position);
            self.pending.insert((Namespace::Definitions, key), block);
        }
    }

    fn collect(&mut self, item: &SyntaxNode) {
        if let Some(header) = ast::Header::cast(item.clone()) {
            self.add_definition(header.name(), Source::Pou(header.clone()));
        } else if let Some(block) = ast::TypeBlock::cast(item.clone()) {
            block.declarations().for_each(|ty| self.add_definition(ty.name(), Source::Type(ty)));
            // After a missing END_STRUCT, the next types read as members.
            if block.has_errors() {
                let names = item
                    .descendants()
                    .filter_map(ast::VarDeclaration::cast)
                    .flat_map(|member| member.names());
                self.unknown_types.extend(names.map(|name| Name::key_of(&name.text())));
            }
        } else if let Some(configuration) = ast::ConfigurationDeclaration::cast(item.clone()) {
            if self.configuration.is_some() {
                let range = configuration.name().map_or(configuration.range(), |name| name.range());
                self.report(range, Problem::second_configuration());
            }
            for instance in configuration.parts::<ast::ProgramInstance>() {
                if let Some((name, ty)) = instance.name().zip(instance.ty()) {
                    self.out
                        .instances
                        .entry(Name::key_of(&name.text()))
                        .or_insert((name.text().into(), ty.text().into()));
                }
            }
            self.configuration.get_or_insert((self.anchor, configuration));
        }
        let blocks = match ast::Header::cast(item.clone()) {
            Some(header) => Vec::from_iter(header.blocks()),
            None if item.kind() == SyntaxKind::TypeBlock => Vec::new(),
            None => item.descendants().filter_map(ast::VarBlock::cast).collect(),
        };
        let is_global = |block: &ast::VarBlock| {
            block.keyword().is_some_and(|word| word.kind() == SyntaxKind::VarGlobal)
        };
        for block in blocks.into_iter().filter(is_global) {
            for declaration in block.declarations() {
                for (name, range) in declared_names(&declaration) {
                    self.add(
                        Namespace::Values,
                        name,
                        range,
                        Source::Global(block.clone(), declaration.clone()),
                    );
                }
            }
        }
    }

    fn add_definition(&mut self, name: Option<ast::Name>, source: Source) {
        let Some(name) = name else { return };
        if builtin_type(&name.text()).is_some() {
            self.report(name.range(), Problem::reserved_word(name.text()));
        } else {
            self.add(Namespace::Definitions, name.text().into(), name.range(), source);
        }
    }

    fn add(&mut self, namespace: Namespace, name: Name, range: TextRange, source: Source) {
        let key = (namespace, name.key());
        if self.pending.contains_key(&key) {
            self.report(range, Problem::duplicate_name(name));
            return;
        }
        let position = Position { anchor: self.anchor, range };
        match namespace {
            Namespace::Definitions => self.out.definition_positions.insert(name.key(), position),
            Namespace::Values => self.out.variable_positions.insert((None, name.clone()), position),
        };
        let symbol = match namespace {
            Namespace::Definitions => Symbol::definition(&name),
            Namespace::Values => Symbol::Variable(None, name.key().into()),
        };
        self.note(symbol.declared_at(range));
        if namespace == Namespace::Definitions
            && !matches!(source.record_kind(), Some(SyntaxKind::Function | SyntaxKind::Program))
        {
            self.out.type_names.push(name.clone());
        }
        self.pending.insert(key, Pending { name, position, source });
    }

    /// Adds the standard blocks and the plant's signals, where the project has not taken the name.
    fn predeclare(&mut self) {
        for (key, signature) in STANDARD_BLOCKS.iter() {
            if !self.out.definition_positions.contains_key(key) {
                self.out.type_names.push(signature.name.clone());
                self.out.definitions.insert(key.clone(), Ok(Definition::Record(signature.clone())));
            }
        }
        let mut shelved = Vec::from_iter(self.library.values().map(|block| block.name.clone()));
        tiny_sort::stable::sort(&mut shelved);
        self.out.type_names.extend(shelved);
        for Signal { name, address, ty } in self.signals {
            // A signal whose name is taken is still wired, for whoever uses its address.
            let is_taken = self.pending.contains_key(&(Namespace::Values, Name::key_of(name)));
            let name = Name::from(if is_taken { address.to_string() } else { name.clone() });
            let variable = Variable::new(name.clone(), Role::Global, Ok((*ty).into()));
            let variable = Variable { storage: Storage::Located(address.clone()), ..variable };
            self.out.globals.insert(name.key(), Ok(Arc::new(variable)));
        }
    }

    pub fn resolve_all(&mut self) {
        // Resolving one may add another, from the library.
        let mut next = 0;
        while let Some(key) = self.pending.get_index(next).map(|(key, _)| key.clone()) {
            self.resolve(&key);
            next += 1;
        }
    }

    /// Resolves a declaration if it is pending. It has no meaning afterwards if it needs itself.
    fn resolve(&mut self, key: &(Namespace, String)) {
        let is_done = match key.0 {
            Namespace::Definitions => self.out.definitions.contains_key(&key.1),
            Namespace::Values => self.out.globals.contains_key(&key.1),
        };
        let Some(Pending { name, position, source }) =
            self.pending.get(key).filter(|_| !is_done).cloned()
        else {
            return;
        };
        self.forbid_reuse();
        let outer = std::mem::replace(&mut self.anchor, position.anchor);
        let entry = (key.0, name.clone());
        if let Some(start) = self.open.iter().position(|open| *open == entry) {
            // A record that contains itself is reported with the other cycles of records.
            if source.record_kind().is_none() {
                let cycle = graph::describe(&Vec::from_iter(
                    self.open[start..].iter().map(|(_, name)| name),
                ));
                self.report(position.range, Problem::circular_definition(cycle));
            }
        } else if self.is_too_deep(&entry) {
            self.report(position.range, Problem::too_deep(DEPTH_LIMIT));
        } else {
            self.open.push(entry);
            self.define(name, position, source);
            self.open.pop();
        }
        self.anchor = outer;
    }

    fn define(&mut self, name: Name, position: Position, source: Source) {
        let key = name.key();
        let definition = match source {
            Source::Type(declaration) => self.type_declaration(name, &declaration),
            Source::Pou(header) => Ok(Definition::Record(self.reuse_or_resolve(name, &header))),
            Source::Global(block, declaration) => {
                let global = self.global(name, position.range, &block, &declaration);
                self.out.globals.insert(key, Ok(Arc::new(global)));
                return;
            }
        };
        self.out.definitions.insert(key, definition);
    }

    pub fn report(&mut self, range: TextRange, problem: Problem) -> Reported {
        self.out.findings.push((self.anchor, Finding::new(range, problem)));
        Reported
    }

    pub fn note(&mut self, mention: Mention) {
        self.out.mentions.push((self.anchor, mention));
    }

    /// Runs a checker that sees the variables of `scope`, and takes over what it finds.
    pub fn with_checker<T>(
        &mut self,
        scope: &Signature,
        check: impl FnOnce(&mut Checker<'_>) -> Checked<T>,
    ) -> Checked<T> {
        let mut checker = Checker::new(self, scope);
        let result = check(&mut checker);
        let (findings, mentions) = checker.finish();
        mentions.into_iter().for_each(|mention| self.note(mention));
        self.out.findings.extend(findings.into_iter().map(|finding| (self.anchor, finding)));
        result
    }
}

impl Environment for Resolver<'_> {
    fn meaning(&mut self, name: &str, namespace: Namespace) -> Meaning {
        let key = (namespace, Name::key_of(name));
        self.ask(namespace, name);
        self.resolve(&key);
        let mut meaning = self.out.meaning(&key.1);
        if self.pending.contains_key(&key) {
            match namespace {
                Namespace::Definitions => _ = meaning.definition.get_or_insert(Err(Reported)),
                Namespace::Values => _ = meaning.global.get_or_insert(Err(Reported)),
            }
        }
        meaning
    }

    fn names(&mut self) -> Vec<Name> {
        if self.out.findings.len() > MOST_SUGGESTIONS {
            return Vec::new();
        }
        let globals =
            self.pending.iter().filter(|((namespace, _), _)| *namespace == Namespace::Values);
        let signals = self.signals.iter().map(|signal| signal.name.as_str().into());
        globals.map(|(_, pending)| pending.name.clone()).chain(signals).collect()
    }
}

impl Source {
    /// The keyword of a declaration that makes a record.
    pub fn record_kind(&self) -> Option<SyntaxKind> {
        match self {
            Self::Pou(header) => Some(header.keyword()?.kind()),
            Self::Type(declaration) if declaration.initialiser().is_none() => {
                matches!(declaration.ty(), Some(ast::TypeReference::Struct(_)))
                    .then_some(SyntaxKind::Struct)
            }
            Self::Type(_) | Self::Global(..) => None,
        }
    }
}
