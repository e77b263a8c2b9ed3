//! The standard functions.

mod conversions;
mod numeric;
mod selection;
mod strings;
mod table;

use flexplc_engine::{
    Elementary,
    ir::{Comparison, Expr, TextType, Type},
};

pub(super) use self::table::Function;
pub(crate) use self::table::{names, standard_inputs};
use self::{strings::StringFunction, table::row};
use super::{
    Checker,
    calls::{Arguments, Parameters, Supplied},
    operand::{Form, Operand},
    wires::is_wiring,
};
use crate::diagnostics::{Checked, Problem, Reported};

impl Checker<'_> {
    pub(super) fn call_standard(
        &mut self,
        function: Function,
        parameters: &Parameters<'_>,
        arguments: &Arguments,
        hint: Option<&Type>,
    ) -> Checked<Form> {
        let (name, range) = (parameters.callee, arguments.range);
        let missing = Vec::from_iter(
            parameters.inputs.iter().zip(&arguments.inputs).filter(|(_, value)| value.is_none()),
        );
        match missing.first() {
            Some(_) if self.wires.is_some() => missing.iter().for_each(|(input, _)| {
                _ = self.report(range, Problem::unconnected_input(name, input))
            }),
            Some(_) if missing.len() == arguments.inputs.len() => {
                return self
                    .fail(range, Problem::argument_count(name, 0, parameters.signature_text()));
            }
            Some((input, _)) => return self.fail(range, Problem::missing_parameter(name, input)),
            None => {}
        }
        let stated = row(name).and_then(|(.., ty)| ty).map(Type::from);
        let wired = arguments
            .outputs
            .iter()
            .find(|binding| !is_wiring(&binding.target))
            .and_then(|binding| self.type_of(&binding.target));
        let hint = stated.as_ref().or(hint).or(wired.as_ref());
        let result = match (function, arguments.inputs.as_slice()) {
            (Function::Clock, _) => Form::of(Expr::clock()),
            (Function::Edge(rising), [Some(Supplied::Written(signal))]) => {
                Form::of(self.edge_of(signal, rising)?)
            }
            _ => {
                let inputs = self.inputs(function, arguments, stated.as_ref(), hint)?;
                stored(self.apply(function, name, &inputs, hint)?.spanning(range)).form
            }
        };
        // Writing one output must not change what the next is given.
        let result = if arguments.outputs.len() > 1 {
            self.keep_operand(&result.spanning(range))?
        } else {
            result
        };
        self.observe_pin(range, "OUT", &result);
        arguments.outputs.iter().try_for_each(|binding| self.bind(binding, result.clone()))?;
        Ok(result)
    }

    /// The value of each input. `stated` is the type in a name such as `ADD_INT`.
    fn inputs(
        &mut self,
        function: Function,
        arguments: &Arguments,
        stated: Option<&Type>,
        hint: Option<&Type>,
    ) -> Checked<Vec<Operand>> {
        let mut inputs: Vec<Option<Checked<Operand>>> = Vec::new();
        let last_type = |inputs: &[Option<Checked<Operand>>]| {
            inputs.iter().flatten().flatten().rfind(|input| !input.is_bare()).map(Operand::ty)
        };
        for (position, value) in arguments.inputs.iter().enumerate() {
            let wanted = match function {
                Function::Convert(conversion) => conversion.source(),
                Function::Compare(_) => last_type(&inputs),
                _ => hint.filter(|_| function.passes_on(position)).cloned(),
            };
            inputs.push(value.as_ref().map(|value| {
                let input = stored(self.supplied(value, wanted.as_ref())?);
                match stated.filter(|_| function.passes_on(position)) {
                    Some(ty) => Ok(Form::of(self.coerce(&input, ty)?).spanning(input.range)),
                    None => Ok(input),
                }
            }));
        }
        let data = if matches!(function, Function::Select | Function::Multiplex) {
            &inputs[1..]
        } else {
            &inputs[..]
        };
        let sibling = last_type(data);
        let filled = inputs.into_iter().enumerate().map(|(position, input)| {
            input.unwrap_or_else(|| {
                Ok(self
                    .unconnected(function, position, sibling.clone(), hint)
                    .spanning(arguments.range))
            })
        });
        filled.collect()
    }

    /// The default of the type that an unconnected input would have.
    fn unconnected(
        &mut self,
        function: Function,
        position: usize,
        sibling: Option<Type>,
        hint: Option<&Type>,
    ) -> Form {
        let text = Type::Text(TextType {
            wide: matches!(sibling, Some(Type::Text(TextType { wide: true, .. }))),
            capacity: 1,
        });
        let ty = match function {
            Function::Convert(conversion) => conversion.source(),
            Function::Compare(_) => sibling,
            Function::Text(function) => Some(text).filter(|_| position < function.text_count()),
            Function::Shift(_) if position == 0 => None,
            Function::Not | Function::Logic(_) => {
                sibling.or(hint.cloned()).or(Some(Elementary::Bool.into()))
            }
            _ => sibling.or(hint.cloned()).filter(|_| function.passes_on(position)),
        };
        ty.map_or(Form::Whole(0), |ty| Form::at(ty.clone(), self.temporary(ty)))
    }

    /// `inputs` has one operand for each parameter.
    fn apply(
        &mut self,
        function: Function,
        name: &str,
        inputs: &[Operand],
        hint: Option<&Type>,
    ) -> Checked<Form> {
        let (first, rest) = inputs.split_first().ok_or(Reported)?;
        let mut fold = |combine: &dyn Fn(&mut Self, &Operand, &Operand) -> Checked<Form>| {
            let step = |left: Operand, right| {
                Ok(combine(self, &left, right)?.spanning(left.range.cover(right.range)))
            };
            rest.iter().try_fold(first.clone(), step).map(|result| result.form)
        };
        match function {
            Function::Arithmetic(op) => {
                fold(&|checker, left, right| checker.arithmetic(op, left, right, hint))
            }
            Function::Logic(op) => {
                fold(&|checker, left, right| checker.logic(op, left, Vec::new(), right, hint))
            }
            Function::Extreme(better) => {
                fold(&|checker, best, next| checker.extreme(better, best, next, hint))
            }
            Function::Shift(op) => self.shift(op, first, &rest[0], hint),
            Function::Compare(comparison) => self.compare_neighbours(comparison, inputs),
            Function::OfReal(op) => self.of_real(op, name, first, hint),
            Function::Clock => Ok(Form::of(Expr::clock())),
            Function::Edge(rising) => {
                let level = self.coerce(first, &Elementary::Bool.into())?;
                Ok(Form::of(self.edge(level, rising, name)))
            }
            Function::Abs => self.abs(first),
            Function::Not => self.not(first, hint),
            Function::Move => Ok(first.form.clone()),
            Function::Limit => {
                let raised = self
                    .extreme(Comparison::Greater, &rest[0], first, hint)?
                    .spanning(first.range.cover(rest[0].range));
                self.extreme(Comparison::Less, &raised, &rest[1], hint)
            }
            Function::Select => {
                let selector = self.coerce(first, &Elementary::Bool.into())?;
                self.choose(name, selector, rest, hint)
            }
            Function::Multiplex => self.multiplex(name, first, rest, hint),
            Function::JoinDateAndTime => self.join_date_and_time(first, &rest[0]),
            Function::Text(StringFunction::Concat)
                if first.is(|ty| ty == Elementary::Date) && rest.len() == 1 =>
            {
                self.join_date_and_time(first, &rest[0])
            }
            Function::Text(function) => self.string_function(function, inputs),
            Function::Convert(conversion) => self.conversion(conversion, name, first, hint),
        }
    }
}

/// A value that goes into a function or comes out of one wraps, as it does in a variable.
fn stored(operand: Operand) -> Operand {
    match (&operand.form, operand.ty().scalar()) {
        (Form::Scalar(ty, _), Some(scalar)) => {
            Form::Scalar(ty.clone(), operand.converted(scalar)).spanning(operand.range)
        }
        _ => operand,
    }
}
