//! The configuration: which programs run, and when.

use std::{collections::HashSet, sync::Arc, time::Duration};

use flexplc_engine::{
    Elementary, Name,
    ir::{self, Place, Root, Type},
};
use flexplc_syntax::{
    SyntaxNode,
    ast::{self, AstNode, Node},
    closest,
};
use indexmap::IndexMap;

use super::{
    Anchor, Definition, Environment, Kind, Position, Role, Signature, Variable, resolver::Resolver,
};
use crate::{
    diagnostics::{Checked, Problem, Reported},
    mentions::Symbol,
};

/// Statements, and the item that their spans count from.
type Code = (Anchor, Arc<ir::Body>);

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Configuration {
    /// The instances of programs, by key.
    pub instances: IndexMap<String, Variable>,
    /// In order of priority.
    pub tasks: Vec<Task>,
    pub aliases: Vec<(Name, String)>,
    /// The keys of the paths that VAR_CONFIG has given an address.
    pub(super) bound: HashSet<String>,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Task {
    priority: i128,
    pub interval: Option<Duration>,
    pub event: Option<(Code, ir::Expr)>,
    pub calls: Vec<Code>,
}

impl Resolver<'_> {
    /// The instance that other POUs mean by the name of a program: its first, or one of its own.
    pub(super) fn instance_of_program(&self, program: &Name) -> Name {
        match self.first_instances.get(&program.key()) {
            Some(instance) => instance.clone(),
            None if self.out.instances.contains_key(&program.key()) => format!("{program}#").into(),
            None => program.clone(),
        }
    }

    pub(super) fn configure(&mut self) {
        let Some((anchor, configuration)) = self.configuration.clone() else { return };
        self.anchor = anchor;
        let resources = configuration.resources().map(|resource| resource.syntax().clone());
        let mut tasks = Vec::new();
        // A program with no task runs in every scan, after all the others.
        let mut background = Task { priority: i128::MAX, ..Task::default() };
        for resource in std::iter::once(configuration.syntax().clone()).chain(resources) {
            let mut named: IndexMap<String, (String, Task)> = IndexMap::new();
            for syntax in resource.children().filter_map(ast::TaskDeclaration::cast) {
                let Some(name) = syntax.name() else { continue };
                let task = self.task(&syntax, &name.text()).unwrap_or_default();
                if named.insert(Name::key_of(&name.text()), (name.text(), task)).is_some() {
                    self.report(name.range(), Problem::duplicate_name(name.text()));
                }
            }
            for syntax in resource.children().filter_map(ast::ProgramInstance::cast) {
                let call = self.program_instance(&syntax, &configuration, &resource);
                let Some(name) = syntax.task() else {
                    background.calls.extend(call);
                    continue;
                };
                match named.get_mut(&Name::key_of(&name.text())) {
                    Some((_, task)) => task.calls.extend(call),
                    None => {
                        let meant = closest(&name.text(), named.values().map(|(name, _)| name));
                        self.report(
                            name.range(),
                            Problem::unknown_task(name.text()).suggesting(meant),
                        );
                    }
                }
            }
            tasks.extend(named.into_values().map(|(_, task)| task));
        }
        tasks.push(background);
        tiny_sort::stable::sort_by_key(&mut tasks, |task| task.priority);
        self.out.configuration.tasks = tasks;
        self.apply_settings(&configuration);
    }

    fn task(&mut self, syntax: &ast::TaskDeclaration, name: &str) -> Checked<Task> {
        let arguments = syntax.arguments().filter(|_| !syntax.has_errors()).ok_or(Reported)?;
        let anchor = self.anchor;
        self.with_checker(&Signature::new(name.into(), Kind::Struct), |checker| {
            let [single, interval, priority] =
                checker.named_values(name, &arguments, ["SINGLE", "INTERVAL", "PRIORITY"])?;
            let mut task = Task::default();
            if let Some(priority) = priority {
                task.priority = checker.whole_constant(&priority, Elementary::UDInt.range())?;
            }
            if let Some(interval) = interval {
                let nanoseconds = checker.constant(&interval, &Elementary::Time.into())? as i64;
                let Ok(nanoseconds) = u64::try_from(nanoseconds) else {
                    return Err(checker.report(
                        interval.range(),
                        Problem::out_of_range(interval.text(), "T#0s", "T#106751d"),
                    ));
                };
                task.interval =
                    Some(Duration::from_nanos(nanoseconds)).filter(|interval| !interval.is_zero());
            }
            if let Some(single) = single {
                let value = checker.scalar(&single, &Elementary::Bool.into())?;
                task.event = Some(((anchor, checker.take_code()), value));
            }
            Ok(task)
        })
    }

    /// Declares the instance, and returns the code that calls it.
    fn program_instance(
        &mut self,
        syntax: &ast::ProgramInstance,
        configuration: &ast::ConfigurationDeclaration,
        resource: &SyntaxNode,
    ) -> Checked<Code> {
        let (name, ty) =
            syntax.name().zip(syntax.ty()).filter(|_| !syntax.has_errors()).ok_or(Reported)?;
        let program = match self.definition(&ty.text()).transpose()? {
            Some(Definition::Record(record)) if matches!(record.kind, Kind::Program { .. }) => {
                record
            }
            _ => {
                let programs =
                    self.out.records().filter(|record| matches!(record.kind, Kind::Program { .. }));
                let meant = closest(&ty.text(), programs.map(|program| program.name.to_string()));
                return Err(
                    self.report(ty.range(), Problem::unknown_program(ty.text()).suggesting(meant))
                );
            }
        };
        self.note(Symbol::definition(&program.name).used_at(ty.range()));
        // An instance goes by its own name, unless one in another resource has taken that.
        let owner = resource
            .children()
            .find_map(ast::Name::cast)
            .map(|name| name.text())
            .unwrap_or_default();
        let (short, qualified) = (name.text(), format!("{owner}.{}", name.text()));
        let Configuration { instances, aliases, .. } = &mut self.out.configuration;
        let is_elsewhere = instances.contains_key(&Name::key_of(&short))
            && !aliases.iter().any(|(alias, _)| alias.is(&qualified));
        let own = if is_elsewhere { qualified.clone() } else { short };
        let whole = configuration.name().map(|name| format!("{}.{qualified}", name.text()));
        let type_name = matches!(&program.kind, Kind::Program { instance } if instance.is(&own))
            .then(|| program.name.to_string());
        aliases.extend(
            [Some(qualified), whole, type_name]
                .into_iter()
                .flatten()
                .map(|alias| (alias.into(), own.clone())),
        );
        let instance =
            Variable::new(own.into(), Role::Local, Ok(Type::Record(program.name.clone())));
        let instance = Variable { retain: syntax.is_retained(), ..instance };
        let place = Place::from(Root::Program(instance.name.clone()));
        let position = Position { anchor: self.anchor, range: name.range() };
        self.out.variable_positions.entry((None, instance.name.clone())).or_insert(position);
        if self.out.configuration.instances.insert(instance.name.key(), instance).is_some() {
            return Err(self.report(name.range(), Problem::duplicate_name(name.text())));
        }
        let code =
            self.with_checker(&Signature::new(program.name.clone(), Kind::Struct), |checker| {
                checker.call_configured(&program, place, syntax.arguments(), syntax.range())?;
                Ok(checker.take_code())
            });
        Ok((self.anchor, code?))
    }
}
