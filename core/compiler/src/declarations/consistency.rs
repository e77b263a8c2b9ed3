//! The checks that need all the declarations at once.

use std::collections::HashSet;

use flexplc_engine::{
    Name,
    ir::{Storage, Type},
};
use flexplc_syntax::closest;

use super::{Declarations, Kind, Position, Role, Signature, Variable, resolver::Resolver};
use crate::{
    diagnostics::{Finding, MOST_SUGGESTIONS, Problem},
    graph::{self, DEPTH_LIMIT, Flaw},
};

type Problems = Vec<(Option<Position>, Problem)>;

impl Resolver<'_> {
    pub(super) fn check_consistency(&mut self) {
        // After a missing END, one record seems to hold the next.
        let is_sound = self.out.records().all(|record| !record.incomplete);
        let mut problems = if is_sound { containment(&self.out) } else { Problems::new() };
        if is_sound && problems.is_empty() {
            problems = OpenAddresses { declarations: &self.out, closed: HashSet::new() }.check();
        }
        problems.extend(externals(&self.out));
        for (position, problem) in problems {
            self.out
                .findings
                .extend(position.map(|at| (at.anchor, Finding::new(at.range, problem))));
        }
    }
}

/// The record that a variable has within it, if any.
fn contained(variable: &Variable) -> Option<&Name> {
    match variable.ty.as_ref().map(Type::innermost) {
        Ok(Type::Record(name))
            if !matches!(variable.role, Role::External) && !is_in_out(variable) =>
        {
            Some(name)
        }
        _ => None,
    }
}

fn is_in_out(variable: &Variable) -> bool {
    variable.role == Role::InOut && variable.storage == Storage::Reference
}

fn containment(declarations: &Declarations) -> Problems {
    let edges = declarations.records().map(|record| {
        let edge = |variable| {
            Some((contained(variable)?, declarations.position(Some(&record.name), &variable.name)))
        };
        (&record.name, record.variables.values().filter_map(edge).collect())
    });
    let edges: Vec<_> = edges.collect();
    let problems = graph::flaws(&edges).into_iter().map(|flaw| match flaw {
        Flaw::Cycle(position, cycle) => {
            (*position, Problem::circular_definition(graph::describe(&cycle)))
        }
        Flaw::TooDeep(position) => (*position, Problem::too_deep(DEPTH_LIMIT)),
    });
    problems.collect()
}

fn externals(declarations: &Declarations) -> Problems {
    let mut missing = HashSet::new();
    let mut problems = Problems::new();
    for record in declarations.records() {
        for (_, Variable { name, ty, .. }) in record.with_role(&[Role::External]) {
            let problem = match (declarations.global(name).map(|global| &global.ty), ty) {
                (Some(Ok(declared)), Ok(ty)) if !agrees(declared, ty) => {
                    Problem::declared_otherwise(name, declared)
                }
                (None, _) if missing.insert(name.key()) => Problem::unknown_global(name)
                    .suggesting(closest(
                        name,
                        declarations
                            .globals()
                            .take_while(|_| missing.len() <= MOST_SUGGESTIONS)
                            .map(|global| &*global.name),
                    )),
                _ => continue,
            };
            problems.push((declarations.position(Some(&record.name), name), problem));
        }
    }
    problems
}

/// Whether a second declaration of a variable may say `repeated`. A string's length is its own.
pub(super) fn agrees(declared: &Type, repeated: &Type) -> bool {
    match (declared, repeated) {
        (Type::Text(declared), Type::Text(repeated)) => declared.wide == repeated.wide,
        _ => declared == repeated,
    }
}

/// Looks for a variable at `%I*` or `%Q*` that VAR_CONFIG has left without an address.
struct OpenAddresses<'a> {
    declarations: &'a Declarations,
    /// The records that have been found to have no such variable.
    closed: HashSet<&'a Name>,
}

impl<'a> OpenAddresses<'a> {
    fn check(mut self) -> Problems {
        let declarations = self.declarations;
        let instances = declarations.configuration.instances.values().chain(declarations.globals());
        let configured = instances.filter_map(|instance| {
            Some((&instance.name, declarations.record(contained(instance)?)?))
        });
        let others = declarations.records().filter_map(|record| match &record.kind {
            Kind::Program { instance } => Some((instance, record)),
            Kind::Function => Some((&record.name, record)),
            Kind::Struct | Kind::Block => None,
        });
        configured
            .chain(others)
            .find_map(|(name, record)| self.search(name, record).err())
            .into_iter()
            .collect()
    }

    /// Says whether the instance at `path` has any such variable, or fails at one that is unset.
    fn search(
        &mut self,
        path: &str,
        record: &'a Signature,
    ) -> Result<bool, (Option<Position>, Problem)> {
        if self.closed.contains(&record.name) {
            return Ok(false);
        }
        let mut has_any = false;
        for variable in record.variables.values() {
            let path = || format!("{path}.{}", variable.name);
            if variable.storage == Storage::Reference && !is_in_out(variable) {
                if !self.declarations.configuration.bound.contains(&Name::key_of(&path())) {
                    return Err((
                        self.declarations.position(Some(&record.name), &variable.name),
                        Problem::open_address(path()),
                    ));
                }
                has_any = true;
            } else if let Some(inner) =
                contained(variable).and_then(|inner| self.declarations.record(inner))
            {
                has_any |= self.search(&path(), inner)?;
            }
        }
        self.closed.extend((!has_any).then_some(&record.name));
        Ok(has_any)
    }
}
