//! The standard functions.

mod conversions;
mod numeric;
mod selection;
mod strings;

use flexplc_engine::{
    Elementary, Name,
    ir::{BinaryOp, Comparison, Expr, Type, UnaryOp},
};
use flexplc_syntax::ast::{self, Node};

use self::{conversions::Conversion, strings::StringFunction};
use super::{
    Checker,
    arguments::{Arguments, Parameters},
    operand::{Form, Operand},
};
use crate::diagnostics::{Checked, Problem, Reported, list};

/// The most inputs that an extensible function takes.
const INPUT_LIMIT: usize = 256;

#[derive(Clone, Copy)]
pub(super) enum Function {
    Arithmetic(BinaryOp),
    Logic(BinaryOp),
    Shift(BinaryOp),
    Compare(Comparison),
    /// MIN or MAX: an input replaces the best so far if it compares so with it.
    Extreme(Comparison),
    OfReal(UnaryOp),
    Abs,
    Not,
    Move,
    Limit,
    Select,
    Multiplex,
    JoinDateAndTime,
    Text(StringFunction),
    Convert(Conversion),
}

/// Each function with its inputs. A last input that ends in `…` may be repeated, counting on.
const TABLE: &[(&str, Function, &str)] = {
    use BinaryOp::*;
    use Comparison::*;
    use Function::*;
    use StringFunction as S;
    &[
        ("ADD", Arithmetic(Add), "IN1 IN2…"),
        ("SUB", Arithmetic(Subtract), "IN1 IN2"),
        ("MUL", Arithmetic(Multiply), "IN1 IN2…"),
        ("DIV", Arithmetic(Divide), "IN1 IN2"),
        ("MOD", Arithmetic(Modulo), "IN1 IN2"),
        ("EXPT", Arithmetic(Power), "IN1 IN2"),
        ("ATAN2", Arithmetic(Atan2), "Y X"),
        ("ADD_TIME", Arithmetic(Add), "IN1 IN2"),
        ("ADD_TOD_TIME", Arithmetic(Add), "IN1 IN2"),
        ("ADD_DT_TIME", Arithmetic(Add), "IN1 IN2"),
        ("SUB_TIME", Arithmetic(Subtract), "IN1 IN2"),
        ("SUB_DATE_DATE", Arithmetic(Subtract), "IN1 IN2"),
        ("SUB_TOD_TIME", Arithmetic(Subtract), "IN1 IN2"),
        ("SUB_TOD_TOD", Arithmetic(Subtract), "IN1 IN2"),
        ("SUB_DT_TIME", Arithmetic(Subtract), "IN1 IN2"),
        ("SUB_DT_DT", Arithmetic(Subtract), "IN1 IN2"),
        ("MUL_TIME", Arithmetic(Multiply), "IN1 IN2"),
        ("MULTIME", Arithmetic(Multiply), "IN1 IN2"),
        ("DIV_TIME", Arithmetic(Divide), "IN1 IN2"),
        ("DIVTIME", Arithmetic(Divide), "IN1 IN2"),
        ("CONCAT_DATE_TOD", JoinDateAndTime, "IN1 IN2"),
        ("AND", Logic(And), "IN1 IN2…"),
        ("OR", Logic(Or), "IN1 IN2…"),
        ("XOR", Logic(Xor), "IN1 IN2…"),
        ("NOT", Not, "IN"),
        ("SHL", Shift(ShiftLeft), "IN N"),
        ("SHR", Shift(ShiftRight), "IN N"),
        ("ROL", Shift(RotateLeft), "IN N"),
        ("ROR", Shift(RotateRight), "IN N"),
        ("GT", Compare(Greater), "IN1 IN2…"),
        ("GE", Compare(GreaterOrEqual), "IN1 IN2…"),
        ("EQ", Compare(Equal), "IN1 IN2…"),
        ("LE", Compare(LessOrEqual), "IN1 IN2…"),
        ("LT", Compare(Less), "IN1 IN2…"),
        ("NE", Compare(NotEqual), "IN1 IN2"),
        ("ABS", Abs, "IN"),
        ("SQRT", OfReal(UnaryOp::Sqrt), "IN"),
        ("LN", OfReal(UnaryOp::Ln), "IN"),
        ("LOG", OfReal(UnaryOp::Log), "IN"),
        ("EXP", OfReal(UnaryOp::Exp), "IN"),
        ("SIN", OfReal(UnaryOp::Sin), "IN"),
        ("COS", OfReal(UnaryOp::Cos), "IN"),
        ("TAN", OfReal(UnaryOp::Tan), "IN"),
        ("ASIN", OfReal(UnaryOp::Asin), "IN"),
        ("ACOS", OfReal(UnaryOp::Acos), "IN"),
        ("ATAN", OfReal(UnaryOp::Atan), "IN"),
        ("MOVE", Move, "IN"),
        ("MIN", Extreme(Less), "IN1 IN2…"),
        ("MAX", Extreme(Greater), "IN1 IN2…"),
        ("LIMIT", Limit, "MN IN MX"),
        ("SEL", Select, "G IN0 IN1"),
        ("MUX", Multiplex, "K IN0 IN1…"),
        ("LEN", Text(S::Length), "IN"),
        ("LEFT", Text(S::Left), "IN L"),
        ("RIGHT", Text(S::Right), "IN L"),
        ("MID", Text(S::Middle), "IN L P"),
        ("CONCAT", Text(S::Concat), "IN1 IN2…"),
        ("INSERT", Text(S::Insert), "IN1 IN2 P"),
        ("DELETE", Text(S::Delete), "IN L P"),
        ("REPLACE", Text(S::Replace), "IN1 IN2 L P"),
        ("FIND", Text(S::Find), "IN1 IN2"),
    ]
};

/// The names of the standard functions, for suggestions.
pub(super) fn names() -> Vec<Name> {
    let types = || Elementary::all().map(Elementary::name).chain(["STRING"]);
    let conversions = types().flat_map(|from| {
        types().filter(move |to| *to != from).map(move |to| format!("{from}_TO_{to}").into())
    });
    TABLE
        .iter()
        .map(|(name, ..)| *name)
        .chain(["TRUNC"])
        .map(Name::from)
        .chain(conversions)
        .collect()
}

/// The row of a function, which may be written with the type that it works on: `ADD_INT`.
fn row(name: &str) -> Option<(Function, &'static str, Option<Elementary>)> {
    let find = |name: &str| TABLE.iter().find(|(known, ..)| known.eq_ignore_ascii_case(name));
    let typed = || {
        name.split_once('_')
            .and_then(|(stem, ty)| Some((find(stem)?, Some(Elementary::from_name(ty)?))))
    };
    let ((_, function, inputs), ty) = find(name).map(|row| (row, None)).or_else(typed)?;
    Some((*function, inputs, ty))
}

impl Function {
    pub fn called(name: &str) -> Option<Self> {
        row(name)
            .map(|(function, ..)| function)
            .or_else(|| Conversion::called(name).map(Self::Convert))
    }

    /// The parameters of this function, with as many inputs as `call` gives if it is extensible.
    pub fn parameters<'a>(self, name: &'a str, call: &ast::CallExpr) -> Parameters<'a> {
        let listed = row(name).map_or("IN", |(_, inputs, _)| inputs);
        let mut inputs = Vec::from_iter(listed.trim_end_matches('…').split(' ').map(Name::from));
        if listed.ends_with('…') {
            let is_input = |argument: &ast::Argument| {
                !argument.is_output()
                    && argument.name().is_none_or(|name| !name.text().eq_ignore_ascii_case("EN"))
            };
            let given = call
                .arguments()
                .iter()
                .flat_map(ast::ArgumentList::arguments)
                .filter(is_input)
                .count();
            let numbered_from = if matches!(self, Self::Multiplex) { 2 } else { 3 };
            let more = given.min(INPUT_LIMIT).saturating_sub(inputs.len());
            inputs.extend(
                (numbered_from..).take(more).map(|number| Name::from(format!("IN{number}"))),
            );
        }
        Parameters { callee: name, inputs, outputs: Vec::new(), incomplete: false }
    }

    /// Whether the input at `position` has the type of the result.
    fn passes_on(self, position: usize) -> bool {
        match self {
            Self::Compare(_) | Self::Convert(_) | Self::Text(_) | Self::JoinDateAndTime => false,
            Self::Shift(_) => position == 0,
            Self::Select | Self::Multiplex => position > 0,
            _ => true,
        }
    }
}

impl Checker<'_> {
    pub(super) fn call_standard(
        &mut self,
        function: Function,
        parameters: &Parameters<'_>,
        arguments: &Arguments,
        hint: Option<&Type>,
    ) -> Checked<Form> {
        let (name, range) = (parameters.callee, arguments.range);
        if let Some((missing, _)) =
            parameters.inputs.iter().zip(&arguments.inputs).find(|(_, value)| value.is_none())
        {
            return match arguments.inputs.iter().all(Option::is_none) {
                true => {
                    self.fail(range, Problem::argument_count(name, 0, list(&parameters.inputs)))
                }
                false => self.fail(range, Problem::missing_parameter(name, missing)),
            };
        }
        let stated = row(name).and_then(|(.., ty)| ty).map(Type::from);
        let hint = stated.as_ref().or(hint);
        let mut inputs: Vec<Checked<Operand>> = Vec::new();
        for (position, value) in arguments.inputs.iter().flatten().enumerate() {
            let earlier = inputs.last().and_then(|input| input.as_ref().ok()).map(Operand::ty);
            let wanted = match function {
                Function::Convert(conversion) => conversion.source(),
                Function::Compare(_) => earlier,
                _ => hint.filter(|_| function.passes_on(position)).cloned(),
            };
            let input = self.expression(value, wanted.as_ref()).map(stored);
            inputs.push(match &stated {
                Some(ty) if function.passes_on(position) => input
                    .and_then(|input| Ok(Form::of(self.coerce(&input, ty)?).spanning(input.range))),
                _ => input,
            });
        }
        let inputs = inputs.into_iter().collect::<Checked<Vec<_>>>()?;
        let result = stored(self.apply(function, name, &inputs, hint)?.spanning(range));
        for binding in &arguments.outputs {
            self.bind(binding, Form::of(Expr::boolean(true)))?;
        }
        Ok(result.form)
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
