//! The names and the inputs of the standard functions.

use flexplc_engine::{
    Elementary, Name,
    ir::{BinaryOp, Comparison, UnaryOp},
};
use flexplc_syntax::ast::Node;

use super::{conversions::Conversion, strings::StringFunction};
use crate::body::calls::{Call, Parameters};

/// The most inputs that an extensible function takes.
const INPUT_LIMIT: usize = 256;

#[derive(Clone, Copy)]
pub(in crate::body) enum Function {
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
    Clock,
    /// RISING or FALLING: the level that the edge goes to.
    Edge(bool),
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
        ("TIME", Clock, ""),
        ("RISING", Edge(true), "IN"),
        ("FALLING", Edge(false), "IN"),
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
pub(crate) fn names() -> Vec<Name> {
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
pub(super) fn row(name: &str) -> Option<(Function, &'static str, Option<Elementary>)> {
    let find = |name: &str| TABLE.iter().find(|(known, ..)| known.eq_ignore_ascii_case(name));
    let typed = || {
        name.split_once('_')
            .and_then(|(stem, ty)| Some((find(stem)?, Some(Elementary::from_name(ty)?))))
    };
    let ((_, function, inputs), ty) = find(name).map(|row| (row, None)).or_else(typed)?;
    Some((*function, inputs, ty))
}

/// The inputs of a standard function: at least `count`, if it is extensible.
pub(crate) fn standard_inputs(name: &str, count: usize) -> Option<Vec<Name>> {
    let function = Function::called(name)?;
    let listed = row(name).map_or("IN", |(_, inputs, _)| inputs);
    let mut inputs =
        Vec::from_iter(listed.trim_end_matches('…').split_whitespace().map(Name::from));
    if listed.ends_with('…') {
        let numbered_from = if matches!(function, Function::Multiplex) { 2 } else { 3 };
        let more = count.min(INPUT_LIMIT).saturating_sub(inputs.len());
        inputs.extend((numbered_from..).take(more).map(|number| Name::from(format!("IN{number}"))));
    }
    Some(inputs)
}

impl Function {
    pub fn called(name: &str) -> Option<Self> {
        row(name)
            .map(|(function, ..)| function)
            .or_else(|| Conversion::called(name).map(Self::Convert))
    }

    /// The parameters of this function, with as many inputs as `call` gives if it is extensible.
    pub fn parameters(self, call: &Call) -> Parameters<'_> {
        let inputs = Vec::from_iter(
            call.written_arguments()
                .filter(|argument| !argument.is_output())
                .map(|argument| argument.name()),
        );
        let names = || inputs.iter().flatten().map(|name| name.text().to_ascii_uppercase());
        let given = inputs.len() - names().filter(|name| name == "EN").count()
            + usize::from(call.leading.is_some());
        // MUX has K and IN0 before its IN1.
        let before_first = if matches!(self, Self::Multiplex) { 2 } else { 0 };
        let highest = names()
            .filter_map(|name| {
                Some(usize::from(name.strip_prefix("IN")?.parse::<u8>().ok()?) + before_first)
            })
            .max();
        Parameters::of_inputs(
            &call.name,
            standard_inputs(&call.name, given.max(highest.unwrap_or(0))).unwrap_or_default(),
        )
    }

    /// Whether the input at `position` has the type of the result.
    pub fn passes_on(self, position: usize) -> bool {
        match self {
            Self::Compare(_) | Self::Convert(_) | Self::Text(_) | Self::JoinDateAndTime => false,
            Self::Shift(_) => position == 0,
            Self::Select | Self::Multiplex => position > 0,
            _ => true,
        }
    }
}
