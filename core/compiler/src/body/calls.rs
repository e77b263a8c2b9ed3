//! Calls of functions, block instances and programs, with EN and ENO.

use std::sync::Arc;

use flexplc_engine::{
    Elementary, Name,
    ir::{Block, Expr, Place, Root, StatementKind, Storage, Type},
};
use flexplc_syntax::{
    TextRange,
    ast::{self, Node},
};

use super::{
    Checker,
    arguments::{Arguments, Binding, Parameters},
    functions::{self, Function},
    operand::{Form, Operand},
    references::Reference,
    span,
};
use crate::{
    declarations::{Definition, Kind, Role, Signature, Variable},
    diagnostics::{Checked, Problem, Reported},
};

enum Callee {
    Standard(Function),
    Function(Arc<Signature>),
    Instance(Arc<Signature>, Place),
}

/// An argument that has been computed and not yet handed over.
enum Passed {
    Value(Operand),
    Variable(Reference),
    Omitted,
}

impl Checker<'_> {
    pub(super) fn call_statement(&mut self, call: &ast::CallExpr) -> Checked<()> {
        match self.callee(call)? {
            Callee::Instance(block, place) => {
                self.call_instance(&block, place, call.arguments(), call.range())
            }
            function => self.call_function(function, call, None).map(drop),
        }
    }

    /// The result of a function, and the value of its EN if it has one.
    pub(super) fn call_for_value(
        &mut self,
        call: &ast::CallExpr,
        hint: Option<&Type>,
    ) -> Checked<(Form, Option<Expr>)> {
        let callee = self.callee(call)?;
        let gives_value = match &callee {
            Callee::Standard(_) => true,
            Callee::Function(function) => {
                function.incomplete || function.with_role(&[Role::Result]).next().is_some()
            }
            Callee::Instance(..) => false,
        };
        if !gives_value {
            return self.fail(
                call.range(),
                Problem::block_in_expression(call.callee().ok_or(Reported)?.text()),
            );
        }
        self.call_function(callee, call, hint)
    }

    /// The call that a configuration makes of a program.
    pub fn call_configured(
        &mut self,
        program: &Signature,
        place: Place,
        arguments: Option<ast::ArgumentList>,
        range: TextRange,
    ) -> Checked<()> {
        self.span = span(range);
        self.call_instance(program, place, arguments, range)
    }

    fn callee(&mut self, call: &ast::CallExpr) -> Checked<Callee> {
        let syntax = call.callee().ok_or(Reported)?;
        if let ast::Expr::Name(_) = syntax
            && let Some(callee) = self.callee_called(&syntax.text(), syntax.range())?
        {
            return Ok(callee);
        }
        let Reference { ty, place, root, .. } = self.reference(&syntax)?;
        let record =
            if let Type::Record(name) = &ty { Some(self.environment.record(name)?) } else { None };
        let Some(record) = record.filter(|record| record.kind != Kind::Struct) else {
            return self.fail(syntax.range(), Problem::not_callable(syntax.text(), ty));
        };
        self.usage.driven.extend(root);
        Ok(Callee::Instance(record, self.pin(place)))
    }

    /// The function called `name`; or nothing, if the name is to be read as a variable.
    fn callee_called(&mut self, name: &str, range: TextRange) -> Checked<Option<Callee>> {
        let variable = self.variable(name).transpose()?.map(|(variable, _)| variable);
        if let Some(variable) = &variable
            && variable.role != Role::Result
            && let Type::Record(record) = variable.ty.clone()?
            && self.environment.record(&record)?.kind != Kind::Struct
        {
            return Ok(None);
        }
        match (self.environment.definition(name).transpose()?, Function::called(name)) {
            (Some(Definition::Record(record)), _) if record.kind == Kind::Function => {
                Ok(Some(Callee::Function(record)))
            }
            (Some(Definition::Record(record)), _)
                if matches!(record.kind, Kind::Program { .. }) =>
            {
                Ok(None)
            }
            (_, Some(function)) => Ok(Some(Callee::Standard(function))),
            _ if variable.is_some() => Ok(None),
            (Some(Definition::Record(record)), _) if record.kind == Kind::Block => {
                self.fail(range, Problem::call_of_type(&record.name))
            }
            _ => {
                Err(self.unknown(name, range, Problem::unknown_function(name), functions::names()))
            }
        }
    }

    fn call_instance(
        &mut self,
        block: &Signature,
        place: Place,
        arguments: Option<ast::ArgumentList>,
        range: TextRange,
    ) -> Checked<()> {
        let arguments = self.arguments(&parameters(block), arguments, range)?;
        let enabled = self.enable(&arguments);
        let passed = self.pass(block, &place, &arguments);
        let (enabled, passed) = (enabled?, passed?);
        let enabled = enabled.or_else(|| own_enable(block, &place, &arguments));
        let (call, ()) = self.capture(|checker| checker.emit_call(block, &place, range));
        self.run_if(enabled, call, block, &place);
        self.collect_outputs(block, &place, &arguments.outputs, passed)
    }

    fn call_function(
        &mut self,
        callee: Callee,
        call: &ast::CallExpr,
        hint: Option<&Type>,
    ) -> Checked<(Form, Option<Expr>)> {
        let (name, range) = (call.callee().ok_or(Reported)?.text(), call.range());
        let parameters = match &callee {
            Callee::Standard(function) => function.parameters(&name, call),
            Callee::Function(function) | Callee::Instance(function, _) => parameters(function),
        };
        let arguments = self.arguments(&parameters, call.arguments(), range)?;
        let own = parameters
            .inputs
            .iter()
            .zip(&arguments.inputs)
            .find(|(name, _)| name.is("EN"))
            .and_then(|(_, value)| value.as_ref());
        let enabled = arguments
            .enable
            .as_ref()
            .or(own)
            .map(|enable| self.scalar(enable, &Elementary::Bool.into()));
        let enabled = enabled.transpose()?.map(|enabled| self.keep(enabled));
        let (mut work, result) = self.capture(|checker| match &callee {
            Callee::Standard(function) => {
                checker.call_standard(*function, &parameters, &arguments, hint)
            }
            Callee::Function(function) | Callee::Instance(function, _) => {
                checker.call_own(function, &arguments)
            }
        });
        let result = result?.spanning(range);
        let Some(enabled) = enabled else {
            self.block.append(&mut work);
            return Ok((result.form, None));
        };
        // When it does not run, the function gives its type's default and ENO is false.
        let (ty, kept, default) =
            (result.ty(), self.temporary(result.ty()), self.temporary(result.ty()));
        let (store, stored) = self.capture(|checker| checker.store(kept.clone(), &ty, &result));
        let (skip, skipped) = self.capture(|checker| {
            checker.store(kept.clone(), &ty, &Form::at(ty.clone(), default).spanning(range))?;
            let mut successes = arguments.outputs.iter().filter(|binding| binding.output.is("ENO"));
            checker.quietly(|checker| {
                successes
                    .try_for_each(|binding| checker.bind(binding, Form::of(Expr::boolean(false))))
            })
        });
        work.extend(store);
        self.emit_if(enabled.clone(), work, skip);
        stored.and(skipped).map(|()| (Form::at(ty, kept), Some(enabled)))
    }

    /// Runs a check for the second time, without reporting again what it finds.
    fn quietly<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let known = self.findings.len();
        let result = check(self);
        self.findings.truncate(known);
        result
    }

    fn call_own(&mut self, function: &Signature, arguments: &Arguments) -> Checked<Form> {
        let frame = Place::from(Root::Frame(function.name.clone()));
        let passed = self.pass(function, &frame, arguments)?;
        self.emit_call(function, &frame, arguments.range);
        // The result is copied first, as the target of an output may call the function again.
        let result = match function.with_role(&[Role::Result]).next() {
            Some((position, result)) => self.keep_operand(
                &Form::at(result.ty.clone()?, frame.field(position)).spanning(arguments.range),
            ),
            // Only a statement calls a function with no result, and it drops this value.
            None => Ok(Form::of(Expr::boolean(true))),
        };
        self.collect_outputs(function, &frame, &arguments.outputs, passed)?;
        result
    }

    fn emit_call(&mut self, callee: &Signature, place: &Place, range: TextRange) {
        self.usage.calls.entry(callee.name.clone()).or_insert(range);
        self.emit(StatementKind::Call(place.clone()));
    }

    fn enable(&mut self, arguments: &Arguments) -> Checked<Option<Expr>> {
        let enabled =
            arguments.enable.as_ref().map(|enable| self.scalar(enable, &Elementary::Bool.into()));
        Ok(enabled.transpose()?.map(|enabled| self.keep(enabled)))
    }

    fn run_if(&mut self, enabled: Option<Expr>, call: Block, block: &Signature, place: &Place) {
        let Some(enabled) = enabled else { return self.block.extend(call) };
        let success =
            block.variable("ENO").filter(|(_, success)| success.ty == Ok(Elementary::Bool.into()));
        let (skip, _) = self.capture(|checker| {
            success.map(|(position, _)| checker.assign(place.field(position), Expr::boolean(false)))
        });
        self.emit_if(enabled, call, skip);
    }

    /// Hands over the inputs, once all are computed, since one may call the same function. Returns
    /// the variables that must be copied back after the call, with their parameters' positions.
    fn pass(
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
        value: Option<&ast::Expr>,
        call: TextRange,
    ) -> Checked<Passed> {
        let ty = input.ty.clone()?;
        let Some(value) = value else {
            let is_needed = input.role == Role::InOut && input.storage == Storage::Reference;
            return if is_needed {
                self.fail(call, Problem::missing_parameter(&callee.name, &input.name))
            } else {
                Ok(Passed::Omitted)
            };
        };
        if input.role == Role::Input {
            return self.expression(value, Some(&ty)).map(Passed::Value);
        }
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
        self.usage.driven.extend(variable.root.clone());
        variable.place = self.pin(variable.place);
        Ok(Passed::Variable(variable))
    }

    fn collect_outputs(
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
            let (position, _) = callee.variable(&binding.output).ok_or(Reported)?;
            self.bind(binding, output(position)?)
        }));
        outcomes.into_iter().collect()
    }

    pub(super) fn bind(&mut self, binding: &Binding, value: Form) -> Checked<()> {
        let target = self.target(&binding.target)?;
        let mut operand = value.spanning(binding.target.range());
        if binding.negated {
            operand.form = self.not(&operand, None)?;
        }
        self.write(&target, &operand)
    }
}

fn parameters(callee: &Signature) -> Parameters<'_> {
    let names = |roles| {
        callee.with_role(roles).map(|(_, variable)| variable.name.clone()).collect::<Vec<Name>>()
    };
    Parameters {
        callee: &callee.name,
        inputs: names(&[Role::Input, Role::InOut]),
        outputs: names(&[Role::Output]),
        incomplete: callee.incomplete,
    }
}

/// The EN of a block that declares its own, if this call gives it.
fn own_enable(block: &Signature, place: &Place, arguments: &Arguments) -> Option<Expr> {
    let mut given = block
        .with_role(&[Role::Input, Role::InOut])
        .zip(&arguments.inputs)
        .filter(|(_, value)| value.is_some());
    let ((position, _), _) = given
        .find(|((_, input), _)| input.name.is("EN") && input.ty == Ok(Elementary::Bool.into()))?;
    Some(Expr::load(Elementary::Bool, place.field(position)))
}
