//! Calls of functions, block instances, programs and actions, with EN and ENO.

mod arguments;
mod callees;
mod passing;

use flexplc_engine::{
    Elementary::Bool,
    ir::{Block, Expr, Place, Root, StatementKind, Type},
};
use flexplc_syntax::{
    SyntaxKind, SyntaxNode, TextRange,
    ast::{self, AstNode, Node},
};

pub(super) use self::arguments::{Arguments, Binding, Parameters, Supplied};
use self::callees::Callee;
use super::{
    Checker,
    operand::{Form, Operand},
    span,
    wires::is_wiring,
};
use crate::{
    declarations::{Role, Signature},
    diagnostics::{Checked, Problem, Reported},
};

/// Of all the calls in a project. An input that is left out costs code too, but no text.
pub(crate) const MOST_INPUTS: usize = 1_000_000;

/// A call, in whichever language it is written.
pub(super) struct Call {
    pub name: String,
    pub name_range: TextRange,
    /// Absent if only a function can be meant.
    pub callee: Option<ast::Expr>,
    /// The current result of IL: the first input, or the one that is named.
    pub leading: Option<(Option<String>, Operand)>,
    pub list: Option<ast::ArgumentList>,
    pub range: TextRange,
}

impl Call {
    pub fn of(callee: ast::Expr, list: Option<ast::ArgumentList>, range: TextRange) -> Self {
        Self {
            name: callee.text(),
            name_range: callee.range(),
            callee: Some(callee),
            leading: None,
            list,
            range,
        }
    }

    pub fn written(syntax: &ast::CallExpr) -> Checked<Self> {
        Ok(Self::of(syntax.callee().ok_or(Reported)?, syntax.arguments(), syntax.range()))
    }

    /// A call that has only its arguments written.
    pub fn of_list(name: &str, list: Option<ast::ArgumentList>, range: TextRange) -> Self {
        Self { name: name.to_owned(), name_range: range, callee: None, leading: None, list, range }
    }

    pub fn written_arguments(&self) -> impl Iterator<Item = ast::Argument> {
        self.list.iter().flat_map(ast::ArgumentList::arguments)
    }
}

impl Checker<'_> {
    pub(super) fn call_statement(&mut self, call: &Call) -> Checked<()> {
        if let Some(outcome) = self.generated_statement(call) {
            return outcome;
        }
        match self.callee(call)? {
            Callee::Instance(block, place) => self.call_instance(&block, place, call),
            Callee::Action(place, action) => {
                let none = Parameters::of_inputs(&call.name, Vec::new());
                let Arguments { enable, outputs, range, .. } = self.arguments(&none, call)?;
                if !outputs.is_empty() {
                    return self.fail(range, Problem::not_allowed_here("ENO"));
                }
                let perform = StatementKind::Perform(place, action);
                match self.enable(enable.as_ref())? {
                    Some(enabled) => self.emit_when(enabled, perform),
                    None => self.emit(perform),
                }
                Ok(())
            }
            Callee::Control(control) => self.control(control, call).map(drop),
            function => self.call_function(&function, call, None).map(drop),
        }
    }

    /// The result of a function, and the value of its EN if it has one.
    pub(super) fn call_for_value(
        &mut self,
        call: &Call,
        hint: Option<&Type>,
    ) -> Checked<(Form, Option<Expr>)> {
        if let Some(value) = self.generated_function(call, hint) {
            return Ok((value?, None));
        }
        let result = match self.callee(call)? {
            Callee::Function(function) if function.result().is_none() && !function.incomplete => {
                None
            }
            Callee::Instance(..) | Callee::Action(..) => None,
            Callee::Control(control) => {
                self.control(control, call)?.map(|status| (Form::of(status), None))
            }
            function => Some(self.call_function(&function, call, hint)?),
        };
        result.ok_or_else(|| self.report(call.range, Problem::block_in_expression(&call.name)))
    }

    /// The call that a configuration makes of a program.
    pub fn call_configured(
        &mut self,
        program: &Signature,
        place: Place,
        list: Option<ast::ArgumentList>,
        range: TextRange,
    ) -> Checked<()> {
        self.span = span(range);
        self.call_instance(program, place, &Call::of_list(&program.name, list, range))
    }

    fn parameters<'s>(&mut self, callee: &'s Signature, call: &Call) -> Checked<Parameters<'s>> {
        if self.usage.input_count > MOST_INPUTS {
            return Err(Reported);
        }
        let parameters = Parameters::of(callee);
        self.usage.input_count += parameters.inputs.len();
        if self.usage.input_count > MOST_INPUTS {
            return self.fail(call.range, Problem::too_many_inputs(MOST_INPUTS / 1_000_000));
        }
        Ok(parameters)
    }

    fn call_instance(&mut self, block: &Signature, place: Place, call: &Call) -> Checked<()> {
        let parameters = self.parameters(block, call)?;
        let arguments = self.arguments(&parameters, call)?;
        let enabled = self.enable(arguments.enable.as_ref());
        let returned = self.pass(block, &place, &arguments);
        let (enabled, returned) = (enabled?, returned?);
        let Some(enabled) = enabled.or_else(|| own_enable(block, &place, &arguments)) else {
            self.emit_call(block, &place, call.range);
            self.observe_pins(block, &place, call.range);
            return self.collect_outputs(block, &place, &arguments.outputs, returned);
        };
        // In a drawing, a block that does not run leaves the variables at its outputs alone.
        let is_gated = |binding: &Binding| {
            self.wires.is_some() && !binding.output.is("ENO") && !is_wiring(&binding.target)
        };
        let (gated, always): (Vec<_>, Vec<_>) = arguments.outputs.into_iter().partition(is_gated);
        let (run, collected) = self.capture(|checker| {
            checker.emit_call(block, &place, call.range);
            checker.collect_outputs(block, &place, &gated, returned)
        });
        let (skip, _) = self.capture(|checker| {
            success_of(block, &place).map(|success| checker.assign(success, Expr::boolean(false)))
        });
        self.emit_if(enabled, run, skip);
        self.observe_pins(block, &place, call.range);
        gated.iter().for_each(|binding| self.observe_variable(&binding.target));
        collected.and(self.collect_outputs(block, &place, &always, Vec::new()))
    }

    fn call_function(
        &mut self,
        callee: &Callee,
        call: &Call,
        hint: Option<&Type>,
    ) -> Checked<(Form, Option<Expr>)> {
        let mut parameters = match callee {
            Callee::Function(function) => self.parameters(function, call)?,
            Callee::Standard(function) => function.parameters(call),
            _ => return Err(Reported),
        };
        // A drawing shows the result as a pin.
        if self.wires.is_some() {
            parameters.outputs.extend(["OUT".into(), call.name.as_str().into()]);
        }
        let mut arguments = self.arguments(&parameters, call)?;
        let own = parameters
            .inputs
            .iter()
            .position(|input| input.is("EN"))
            .and_then(|own| arguments.inputs[own].as_ref());
        let enabled = self.enable(arguments.enable.as_ref().or(own))?;
        if enabled.is_some() && self.wires.is_some() {
            self.run_upstream(&mut arguments)?;
        }
        let successes =
            Vec::from_iter(arguments.outputs.extract_if(.., |binding| binding.output.is("ENO")));

        let outer = std::mem::replace(&mut self.held_outputs, enabled.as_ref().map(|_| Vec::new()));
        let (mut work, outcome) = self.capture(|checker| match callee {
            Callee::Standard(function) => Ok((
                checker.call_standard(*function, &parameters, &arguments, hint)?,
                Expr::boolean(true),
            )),
            Callee::Function(function) => checker.call_own(function, &arguments),
            _ => Err(Reported),
        });
        let held = std::mem::replace(&mut self.held_outputs, outer);
        let (mut result, mut success) = outcome?;
        match &enabled {
            None => self.block.append(&mut work),
            Some(enabled) => {
                let idle = self.observations(|checker| checker.observe_inputs(&arguments));
                (result, success) = self.run_if(
                    enabled.clone(),
                    [work, idle],
                    &result.spanning(call.range),
                    success,
                )?
            }
        }
        self.observe_pin(call.range, "ENO", &Form::of(success.clone()));
        for binding in &arguments.outputs {
            self.observe_variable(&binding.target);
        }
        if let Some((held, enabled)) = held.zip(enabled.as_ref()) {
            held.into_iter()
                .try_for_each(|(binding, value)| self.feed(&binding, value, enabled))?;
        }
        successes.iter().try_for_each(|binding| self.bind(binding, Form::of(success.clone())))?;
        Ok((result, enabled))
    }

    /// In a drawing, the blocks and edges that feed a function run even if it does not.
    fn run_upstream(&mut self, arguments: &mut Arguments) -> Checked<()> {
        let is_active = |node: SyntaxNode| {
            matches!(
                node.kind(),
                SyntaxKind::CallExpr | SyntaxKind::UnaryExpr | SyntaxKind::DelayExpr
            )
        };
        for input in arguments.inputs.iter_mut().flatten() {
            if matches!(input, Supplied::Written(value) if value.syntax().descendants().any(is_active))
            {
                *input = Supplied::Computed(self.supplied(input, None)?);
            }
        }
        Ok(())
    }

    /// A function that does not run never reads its inputs, but a drawing still shows them.
    fn observe_inputs(&mut self, arguments: &Arguments) {
        for input in arguments.inputs.iter().flatten() {
            if let Supplied::Written(syntax) = input {
                self.observe_again(syntax);
            }
        }
    }

    /// When a function does not run, it gives the default of its type, and its ENO is false.
    fn run_if(
        &mut self,
        enabled: Expr,
        [mut work, mut idle]: [Block; 2],
        result: &Operand,
        success: Expr,
    ) -> Checked<(Form, Expr)> {
        let ty = result.ty();
        let (kept, default, succeeded) =
            (self.temporary(ty.clone()), self.temporary(ty.clone()), self.temporary(Bool.into()));
        let default = Form::at(ty.clone(), default).spanning(result.range);
        let [done, skipped] =
            [(result, success), (&default, Expr::boolean(false))].map(|(value, success)| {
                self.capture(|checker| {
                    checker.assign(succeeded.clone(), success);
                    checker.store(kept.clone(), &ty, value)
                })
            });
        work.extend(done.0);
        idle.extend(skipped.0);
        self.emit_if(enabled, work, idle);
        done.1.map(|()| (Form::at(ty, kept), Expr::load(Bool, succeeded)))
    }

    /// The result and the ENO of one of the project's functions.
    fn call_own(&mut self, function: &Signature, arguments: &Arguments) -> Checked<(Form, Expr)> {
        let frame = Place::from(Root::Frame(function.name.clone()));
        let returned = self.pass(function, &frame, arguments)?;
        self.emit_call(function, &frame, arguments.range);
        // These are copied first, as the target of an output may call the function again.
        let success = success_of(function, &frame)
            .map_or(Expr::boolean(true), |success| self.keep(Expr::load(Bool, success)));
        let result = match function.result() {
            Some((position, result)) => self.keep_operand(
                &Form::at(result.ty.clone()?, frame.field(position)).spanning(arguments.range),
            ),
            // Only a statement calls a function with no result, and it drops this value.
            None => Ok(Form::of(Expr::boolean(true))),
        };
        if let (Ok(result), Some(_)) = (&result, function.result()) {
            let has_out = function.variable("OUT").is_some();
            self.observe_pin(arguments.range, if has_out { &function.name } else { "OUT" }, result);
        }
        self.observe_pins(function, &frame, arguments.range);
        self.collect_outputs(function, &frame, &arguments.outputs, returned)?;
        Ok((result?, success))
    }

    fn emit_call(&mut self, callee: &Signature, place: &Place, range: TextRange) {
        self.usage.calls.entry(callee.name.clone()).or_insert(range);
        self.emit(StatementKind::Call(place.clone()));
    }

    fn enable(&mut self, enable: Option<&Supplied>) -> Checked<Option<Expr>> {
        let Some(enable) = enable else { return Ok(None) };
        let operand = self.supplied(enable, Some(&Bool.into()))?;
        let enabled = self.coerce(&operand, &Bool.into())?;
        Ok(Some(self.keep(enabled)))
    }
}

/// The ENO of the instance at `place`.
fn success_of(pou: &Signature, place: &Place) -> Option<Place> {
    let (position, _) = pou.variable("ENO").filter(|(_, success)| success.ty == Ok(Bool.into()))?;
    Some(place.field(position))
}

/// The EN of a block that declares its own, if this call gives it.
fn own_enable(block: &Signature, place: &Place, arguments: &Arguments) -> Option<Expr> {
    let mut given = block
        .with_role(&[Role::Input, Role::InOut])
        .zip(&arguments.inputs)
        .filter(|(_, value)| value.is_some());
    let ((position, _), _) =
        given.find(|((_, input), _)| input.name.is("EN") && input.ty == Ok(Bool.into()))?;
    Some(Expr::load(Bool, place.field(position)))
}
