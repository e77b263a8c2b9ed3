//! The checks that need every body at once.

use std::collections::{HashMap, HashSet};

use flexplc_engine::ir::Type;

use crate::{
    Diagnostic, Severity,
    assembly::{Assembly, Pou},
    body::InstanceName,
    declarations::{Role, Variable},
    diagnostics::{Finding, Problem},
    graph::{self, DEPTH_LIMIT, Flaw},
};

pub(crate) fn review(assembly: &Assembly<'_>, diagnostics: &mut Vec<Diagnostic>) {
    recursion(assembly, diagnostics);
    // A call may be missing only because its statement is wrong.
    if diagnostics.iter().all(|diagnostic| diagnostic.severity() == Severity::Warning) {
        idle_instances(assembly, diagnostics);
        missing_results(assembly, diagnostics);
    }
}

fn recursion(assembly: &Assembly<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let calls = assembly.pous.iter().map(|Pou { signature, body, origin, .. }| {
        (
            &signature.name,
            body.usage.calls.iter().map(|(callee, range)| (callee, (origin, *range))).collect(),
        )
    });
    let calls: Vec<_> = calls.collect();
    for flaw in graph::flaws(&calls) {
        let (&(origin, range), problem) = match flaw {
            Flaw::Cycle(call, cycle) => (call, Problem::recursion(graph::describe(&cycle))),
            Flaw::TooDeep(call) => (call, Problem::too_deep(DEPTH_LIMIT)),
        };
        diagnostics.push(Diagnostic::new(origin, Finding::new(range, problem)));
    }
}

/// A block that nothing calls never changes its outputs. It is reported where it is first used.
fn idle_instances(assembly: &Assembly<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let declarations = assembly.declarations;
    let called: HashSet<&InstanceName> =
        assembly.pous.iter().flat_map(|pou| &pou.body.usage.driven).collect();
    let locals = assembly.pous.iter().flat_map(|pou| {
        let locals =
            pou.signature.variables.values().filter(|variable| variable.role == Role::Local);
        locals.map(move |variable| (Some(pou), variable))
    });
    // Of several, the one that is collected last stays.
    let uses = assembly.pous.iter().rev().flat_map(|Pou { body, origin, .. }| {
        body.usage.mentioned.iter().map(move |(instance, range)| (instance, (origin, *range)))
    });
    let first_uses = std::cell::LazyCell::new(|| uses.collect::<HashMap<_, _>>());
    for (owner, Variable { name, ty, .. }) in
        locals.chain(declarations.globals().map(|global| (None, global)))
    {
        let Ok(Type::Record(block)) = ty.as_ref().map(Type::innermost) else { continue };
        let instance = (owner.map(|pou| pou.signature.name.clone()), name.clone());
        if called.contains(&instance) || !declarations.is_block(block) {
            continue;
        }
        let problem = Problem::never_called(name, block);
        diagnostics.extend(match first_uses.get(&instance).copied() {
            Some((origin, range)) => Some(Diagnostic::new(origin, Finding::new(range, problem))),
            None => declarations
                .position(instance.0.as_ref(), name)
                .map(|at| assembly.at_declaration(at, problem)),
        });
    }
}

fn missing_results(assembly: &Assembly<'_>, diagnostics: &mut Vec<Diagnostic>) {
    for Pou { signature, body, .. } in &assembly.pous {
        if signature.result().is_some() && !body.usage.sets_result {
            let position = assembly.declarations.definition_position(&signature.name);
            diagnostics.extend(
                position.map(|at| {
                    assembly.at_declaration(at, Problem::result_never_set(&signature.name))
                }),
            );
        }
    }
}
