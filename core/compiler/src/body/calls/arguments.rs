//! Matching the arguments of a call to the parameters of what it calls.

use flexplc_engine::{Name, ir::Type};
use flexplc_syntax::{
    SyntaxKind, TextRange,
    ast::{self, Node},
    closest,
};

use super::Call;
use crate::{
    body::{Checker, operand::Operand},
    declarations::{Role, Signature, standard_pin},
    diagnostics::{Checked, Problem, Reported, list},
};

/// What a callee takes. EN and ENO are understood unless it has its own.
pub(in crate::body) struct Parameters<'a> {
    pub callee: &'a str,
    pub inputs: Vec<Name>,
    pub outputs: Vec<Name>,
    /// Absent for a standard function.
    pub signature: Option<&'a Signature>,
}

pub(in crate::body) struct Arguments {
    pub range: TextRange,
    /// For each input, its value if it is given.
    pub inputs: Vec<Option<Supplied>>,
    pub outputs: Vec<Binding>,
    pub enable: Option<Supplied>,
}

/// `Q => done`
#[derive(Clone)]
pub(in crate::body) struct Binding {
    pub output: Name,
    pub target: ast::Expr,
    pub negated: bool,
}

/// The value of an input.
#[derive(Clone)]
pub(in crate::body) enum Supplied {
    Written(ast::Expr),
    Computed(Operand),
}

impl<'a> Parameters<'a> {
    pub fn of(callee: &'a Signature) -> Self {
        let names =
            |roles| callee.with_role(roles).map(|(_, variable)| variable.name.clone()).collect();
        Self {
            callee: &callee.name,
            inputs: names(&[Role::Input, Role::InOut]),
            outputs: names(&[Role::Output]),
            signature: Some(callee),
        }
    }

    pub fn of_inputs(callee: &'a str, inputs: Vec<Name>) -> Self {
        Self { callee, inputs, outputs: Vec::new(), signature: None }
    }

    /// `MN, IN, MX`
    pub fn signature_text(&self) -> String {
        Vec::from_iter(self.inputs.iter().map(Name::to_string)).join(", ")
    }

    fn input(&self, name: &str) -> Option<usize> {
        let position = |name: &str| self.inputs.iter().position(|input| input.is(name));
        position(name).or_else(|| {
            position(
                standard_pin(name)
                    .filter(|_| self.signature.is_some_and(|it| it.standard.is_some()))?,
            )
        })
    }

    /// Whether a syntax error may have cost the callee a parameter.
    fn is_incomplete(&self) -> bool {
        self.signature.is_some_and(|callee| callee.incomplete)
    }
}

impl Checker<'_> {
    pub(in crate::body) fn supplied(
        &mut self,
        value: &Supplied,
        hint: Option<&Type>,
    ) -> Checked<Operand> {
        match value {
            Supplied::Written(syntax) => self.expression(syntax, hint),
            Supplied::Computed(operand) => Ok(operand.clone()),
        }
    }

    /// The values in a list such as `(INTERVAL := T#10ms, PRIORITY := 1)`.
    pub fn named_values<const N: usize>(
        &mut self,
        owner: &str,
        list: &ast::ArgumentList,
        names: [&str; N],
    ) -> Checked<[Option<ast::Expr>; N]> {
        self.settings(&Call::of_list(owner, Some(list.clone()), list.range()), names)
    }

    /// The arguments of something that takes them as they are written, and has no EN or ENO.
    pub(in crate::body) fn settings<const N: usize>(
        &mut self,
        call: &Call,
        names: [&str; N],
    ) -> Checked<[Option<ast::Expr>; N]> {
        let parameters = Parameters::of_inputs(&call.name, names.map(Name::from).into());
        let Arguments { inputs, outputs, enable, range } = self.arguments(&parameters, call)?;
        if enable.is_some() || !outputs.is_empty() {
            return self.fail(range, Problem::not_allowed_here("EN/ENO"));
        }
        let written =
            |input| if let Some(Supplied::Written(syntax)) = input { Some(syntax) } else { None };
        Vec::from_iter(inputs.into_iter().map(written)).try_into().map_err(|_| Reported)
    }

    pub(super) fn arguments(
        &mut self,
        parameters: &Parameters<'_>,
        call: &Call,
    ) -> Checked<Arguments> {
        let range = call.range;
        let mut arguments = Arguments {
            range,
            inputs: vec![None; parameters.inputs.len()],
            outputs: Vec::new(),
            enable: None,
        };
        let (named, positional): (Vec<_>, Vec<_>) =
            call.written_arguments().partition(|argument| argument.name().is_some());
        let values = Vec::from_iter(positional.iter().filter_map(ast::Argument::value));
        let slips = Vec::from_iter(
            values.iter().filter_map(|value| self.equals_for_assign(parameters, value)),
        );
        if let Some(&reported) = slips.first() {
            return Err(reported);
        }
        let mut values = Vec::from_iter(values.into_iter().map(Supplied::Written));
        match &call.leading {
            Some((Some(name), value)) => match parameters.input(name) {
                Some(position) => {
                    arguments.inputs[position] = Some(Supplied::Computed(value.clone()))
                }
                None => {
                    return self.fail(
                        range,
                        Problem::unknown_parameter(
                            parameters.callee,
                            name,
                            list(&parameters.inputs),
                        ),
                    );
                }
            },
            Some((None, value)) => values.insert(0, Supplied::Computed(value.clone())),
            None => {}
        }
        // An EN that the callee declares is still only given by name.
        let slots = Vec::from_iter(
            arguments.inputs.iter_mut().zip(&parameters.inputs).filter(|(_, name)| !name.is("EN")),
        );
        let names_inputs = named.iter().any(|argument| {
            !argument.is_output()
                && argument.name().is_some_and(|name| !name.text().eq_ignore_ascii_case("EN"))
        });
        if values.len() > slots.len()
            || (!values.is_empty() && values.len() < slots.len() && !names_inputs)
        {
            let problem = Problem::argument_count(
                parameters.callee,
                values.len(),
                parameters.signature_text(),
            );
            return if parameters.is_incomplete() {
                Err(Reported)
            } else {
                self.fail(range, problem)
            };
        }
        slots.into_iter().zip(values).for_each(|((slot, _), value)| *slot = Some(value));
        let outcomes = Vec::from_iter(
            named.iter().map(|argument| self.named_argument(parameters, argument, &mut arguments)),
        );
        outcomes.into_iter().collect::<Checked<()>>()?;
        Ok(arguments)
    }

    /// `timer(IN = start)` is well formed, as a comparison with a variable IN that does not exist.
    fn equals_for_assign(
        &mut self,
        parameters: &Parameters<'_>,
        value: &ast::Expr,
    ) -> Option<Reported> {
        let ast::Expr::Binary(mut binary) = value.clone() else { return None };
        while let Some(ast::Expr::Binary(left)) = binary.left() {
            binary = left;
        }
        let (name, operator) = (binary.left()?.text(), binary.keyword()?);
        let is_slip = operator.kind() == SyntaxKind::Equal
            && parameters.inputs.iter().any(|input| input.is(&name))
            && self.variable(&name).is_none();
        is_slip.then(|| self.report(operator.text_range(), Problem::equals_for_assign()))
    }

    fn named_argument(
        &mut self,
        parameters: &Parameters<'_>,
        argument: &ast::Argument,
        arguments: &mut Arguments,
    ) -> Checked<()> {
        let syntax = argument.name().ok_or(Reported)?;
        let (name, range) = (Name::from(syntax.text()), syntax.range());
        if let Some((callee, (_, pin))) =
            parameters.signature.and_then(|callee| Some((callee, callee.variable(&name)?)))
        {
            self.mention(pin.symbol(callee), range);
        }
        let input = parameters.input(&name);
        let is_output = name.is("ENO") || parameters.outputs.iter().any(|output| output.is(&name));
        let slot = match input {
            Some(_) if argument.is_output() => {
                return self.fail(range, Problem::wrong_direction(name, "input"));
            }
            Some(position) => &mut arguments.inputs[position],
            None if is_output && !argument.is_output() => {
                return self.fail(range, Problem::wrong_direction(name, "output"));
            }
            None if is_output => {
                let binding =
                    |target| Binding { output: name, target, negated: argument.is_negated() };
                arguments.outputs.extend(argument.value().map(binding));
                return Ok(());
            }
            None if name.is("EN") && !argument.is_output() => &mut arguments.enable,
            None if parameters.is_incomplete() => return Err(Reported),
            None => {
                let names =
                    || parameters.inputs.iter().chain(&parameters.outputs).map(|name| &**name);
                let problem = Problem::unknown_parameter(parameters.callee, &name, list(names()));
                return self.fail(range, problem.suggesting(closest(&name, names())));
            }
        };
        match std::mem::replace(slot, argument.value().map(Supplied::Written)) {
            Some(_) => self.fail(range, Problem::repeated_parameter(name)),
            None => Ok(()),
        }
    }
}
