//! What the name in a call stands for.

use std::sync::Arc;

use flexplc_engine::{
    Name,
    ir::{Place, Root, Storage, Type},
};
use flexplc_syntax::ast::{self, Node};

use super::Call;
use crate::{
    body::{
        Checker,
        charts::Control,
        functions::{self, Function},
        paths::Named,
        references::Reference,
    },
    declarations::{Definition, Kind, Role, Signature},
    diagnostics::{Checked, Problem},
    mentions::Symbol,
};

pub(super) enum Callee {
    Standard(Function),
    Function(Arc<Signature>),
    Instance(Arc<Signature>, Place),
    Action(Place, usize),
    Control(Control),
}

impl Checker<'_> {
    pub(super) fn callee(&mut self, call: &Call) -> Checked<Callee> {
        if matches!(call.callee, None | Some(ast::Expr::Name(_)))
            && let Some(callee) = self.callee_called(call)?
        {
            return Ok(callee);
        }
        let Some(syntax) = &call.callee else {
            return self.fail(call.name_range, Problem::unknown_function(&call.name));
        };
        let Reference { ty, place, root, .. } = match self.resolve(syntax, None)? {
            Named::Action { owner, instance, action } => {
                return self.action_of(&owner, *instance, action, call);
            }
            named => self.expect_variable(named, syntax)?,
        };
        let record =
            if let Type::Record(name) = &ty { Some(self.environment.record(name)?) } else { None };
        let Some(record) = record.filter(|record| record.kind != Kind::Struct) else {
            return self.fail(syntax.range(), Problem::not_callable(syntax.text(), ty));
        };
        self.usage.driven.extend(root);
        Ok(Callee::Instance(record, self.pin(place)))
    }

    fn action_of(
        &mut self,
        owner: &Signature,
        instance: Reference,
        action: usize,
        call: &Call,
    ) -> Checked<Callee> {
        if let Some((_, unbound)) =
            owner.with_role(&[Role::InOut]).find(|(_, it)| it.storage == Storage::Reference)
        {
            return self.fail(call.name_range, Problem::in_out_from_outside(&unbound.name));
        }
        self.usage.driven.extend(instance.root);
        self.usage.calls.entry(owner.name.clone()).or_insert(call.range);
        Ok(Callee::Action(instance.place, action))
    }

    /// The function or the action that is named; or nothing, if a variable is.
    fn callee_called(&mut self, call: &Call) -> Checked<Option<Callee>> {
        let (name, range) = (call.name.as_str(), call.name_range);
        let variable = self.variable(name).transpose()?.map(|(variable, _)| variable);
        if let Some(variable) = &variable
            && call.callee.is_some()
            && variable.role != Role::Result
            && let Type::Record(record) = variable.ty.clone()?
            && self.environment.record(&record)?.kind != Kind::Struct
        {
            return Ok(None);
        }
        if let Some(action) = self.outline.actions.get_index_of(&Name::key_of(name)) {
            self.mention_action(self.scope, name, range);
            self.performed.push((self.action, action, range));
            return Ok(Some(Callee::Action(Root::This.into(), action)));
        }
        let record = match self.environment.definition(name).transpose()? {
            Some(Definition::Record(record)) => Some(record),
            _ => None,
        };
        let standard = Function::called(name)
            .map(Callee::Standard)
            .or(Control::called(name).map(Callee::Control));
        match record.as_ref().map(|record| (record, &record.kind)) {
            Some((function, Kind::Function)) => {
                self.mention(Symbol::definition(name), range);
                Ok(Some(Callee::Function(function.clone())))
            }
            Some((_, Kind::Program { .. })) => Ok(None),
            _ if standard.is_some() || variable.is_some() => Ok(standard),
            Some((block, Kind::Block)) => self.fail(range, Problem::call_of_type(&block.name)),
            _ => {
                let known = functions::names()
                    .into_iter()
                    .chain(self.outline.actions.values().cloned())
                    .collect();
                Err(self.unknown(name, range, Problem::unknown_function(name), known))
            }
        }
    }
}
