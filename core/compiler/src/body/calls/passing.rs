//! Handing the inputs of a call over, and its outputs back.

use flexplc_engine::{
    Elementary::Bool,
    ir::{BinaryOp, Expr, Place, StatementKind, Storage, Type},
};
use flexplc_syntax::{TextRange, ast::Node};

use super::{Arguments, Binding, Supplied};
use crate::{
    body::{
        Checker,
        operand::{Form, Operand},
        references::Reference,
        wires::is_wiring,
    },
    declarations::{Kind, Role, Signature, Variable},
    diagnostics::{Checked, Problem, Reported},
};

/// An argument that has been computed and not yet handed over.
enum Passed {
    Value(Operand),
    Variable(Reference),
    Omitted,
}

impl Checker<'_> {
    /// Hands over the inputs, once all are computed, since one may call the same function. Returns
    /// the variables that must be copied back after the call, with their parameters' positions.
    pub(super) fn pass(
        &mut self,
        callee: &Signature,
        place: &Place,
        arguments: &Arguments,
    ) -> Checked<Vec<(usize, Reference)>> {
        let inputs = || callee.with_role(&[Role::Input, Role::InOut]);
        let given = inputs().zip(&arguments.inputs);
        let passed = Vec::from_iter(given.map(|((_, input), value)| {
            self.argument(callee, input, value.as_ref(), arguments.range)
        }));
        let mut returned = Vec::new();
        let outcomes = Vec::from_iter(inputs().zip(passed).map(|((position, input), passed)| {
            let (field, ty) = (place.field(position), input.ty.clone()?);
            match passed? {
                Passed::Value(operand) => self.store(field, &ty, &operand)?,
                Passed::Variable(variable) if input.storage == Storage::Reference => {
                    self.emit(StatementKind::Bind { reference: field, target: variable.place });
                }
                Passed::Variable(variable) => {
                    self.store(
                        field,
                        &ty,
                        &Form::at(variable.ty.clone(), variable.place.clone())
                            .spanning(arguments.range),
                    )?;
                    returned.push((position, variable));
                }
                Passed::Omitted if callee.kind == Kind::Function => {
                    self.emit(StatementKind::Reset(field))
                }
                Passed::Omitted => {}
            }
            Ok(())
        }));
        outcomes.into_iter().collect::<Checked<()>>().map(|()| returned)
    }

    fn argument(
        &mut self,
        callee: &Signature,
        input: &Variable,
        value: Option<&Supplied>,
        call: TextRange,
    ) -> Checked<Passed> {
        let ty = input.ty.clone()?;
        let Some(value) = value else {
            if self.wires.is_some()
                && callee.kind == Kind::Function
                && input.role == Role::Input
                && !input.name.is("EN")
            {
                self.report(call, Problem::unconnected_input(&callee.name, &input.name));
            }
            let is_needed = input.role == Role::InOut && input.storage == Storage::Reference;
            return if is_needed {
                self.fail(call, Problem::missing_parameter(&callee.name, &input.name))
            } else {
                Ok(Passed::Omitted)
            };
        };
        let value = match value {
            _ if input.role == Role::Input => {
                return self.supplied(value, Some(&ty)).map(Passed::Value);
            }
            Supplied::Computed(operand) => {
                return self.fail(operand.range, Problem::not_a_variable());
            }
            Supplied::Written(syntax) => syntax,
        };
        let mut variable = self.target(value)?;
        let is_same = match (&variable.ty, &ty) {
            _ if variable.bit.is_some() => {
                return self.fail(value.range(), Problem::not_a_variable());
            }
            (Type::Text(given), Type::Text(wanted)) => given.wide == wanted.wide,
            (given, wanted) => given == wanted,
        };
        if !is_same {
            return self.fail(value.range(), Problem::mismatch(ty, &variable.ty));
        }
        self.observe_variable(value);
        self.usage.driven.extend(variable.root.clone());
        variable.place = self.pin(variable.place);
        Ok(Passed::Variable(variable))
    }

    pub(super) fn collect_outputs(
        &mut self,
        callee: &Signature,
        place: &Place,
        bindings: &[Binding],
        returned: Vec<(usize, Reference)>,
    ) -> Checked<()> {
        let output = |position: usize| {
            Ok(Form::at(callee.variables[position].ty.clone()?, place.field(position)))
        };
        for (position, variable) in returned {
            self.write(&variable, &output(position)?.spanning(TextRange::default()))?;
        }
        let outcomes = Vec::from_iter(bindings.iter().map(|binding| {
            let (position, _) = callee
                .variable(&binding.output)
                .filter(|(_, found)| matches!(found.role, Role::Output | Role::Success))
                .or(callee.result())
                .ok_or(Reported)?;
            self.bind(binding, output(position)?)
        }));
        outcomes.into_iter().collect()
    }

    pub(in crate::body) fn bind(&mut self, binding: &Binding, value: Form) -> Checked<()> {
        let mut operand = value.spanning(binding.target.range());
        if self.held_outputs.is_none() || !is_wiring(&binding.target) {
            return self.deliver(binding, operand);
        }
        let (ty, held) =
            (operand.ty(), self.remember(operand.ty(), &format!("=>{}", binding.target.text())));
        self.store(held.clone(), &ty, &operand)?;
        operand.form = Form::at(ty, held);
        self.held_outputs.get_or_insert_default().push((binding.clone(), operand));
        Ok(())
    }

    /// Feeds a wire from a function that may not have run. The wire then carries what the function
    /// last gave, except that a BOOL drops, so that a comparison behind EN cannot latch a coil.
    pub(super) fn feed(
        &mut self,
        binding: &Binding,
        mut held: Operand,
        enabled: &Expr,
    ) -> Checked<()> {
        if held.ty() == Bool.into() {
            let value = self.coerce(&held, &Bool.into())?;
            held.form = Form::of(enabled.clone().binary(BinaryOp::And, value, self.span));
        }
        self.deliver(binding, held)
    }

    fn deliver(&mut self, binding: &Binding, mut operand: Operand) -> Checked<()> {
        if binding.negated {
            operand.form = self.not(&operand, None)?;
        }
        self.write_to(&binding.target, &operand)
    }
}
