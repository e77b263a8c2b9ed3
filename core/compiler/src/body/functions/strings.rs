//! Functions of strings. Each joins slices of its inputs; positions count from 1, and a position
//! or a length that goes past an end stops there.

use flexplc_engine::{
    Elementary::{Int, LInt},
    ir::{BinaryOp, Expr, Piece, Place, StatementKind, TextQuery, TextType, Type},
};

use crate::{
    body::{
        Checker,
        operand::{Form, Operand},
    },
    diagnostics::Checked,
};

#[derive(Clone, Copy)]
pub(in crate::body) enum StringFunction {
    Length,
    Left,
    Right,
    Middle,
    Concat,
    Insert,
    Delete,
    Replace,
    Find,
}

impl StringFunction {
    /// How many of its inputs are strings. They come first.
    pub(super) fn text_count(self) -> usize {
        match self {
            Self::Concat => usize::MAX,
            Self::Insert | Self::Replace | Self::Find => 2,
            Self::Length | Self::Left | Self::Right | Self::Middle | Self::Delete => 1,
        }
    }
}

impl Checker<'_> {
    pub(super) fn string_function(
        &mut self,
        function: StringFunction,
        inputs: &[Operand],
    ) -> Checked<Form> {
        use StringFunction::*;
        let (texts, numbers) = inputs.split_at(function.text_count().min(inputs.len()));
        let wide = texts.iter().find_map(Operand::text).is_some_and(|(ty, _)| ty.wide);
        let texts = texts.iter().map(|text| self.text(text, wide)).collect::<Checked<Vec<_>>>()?;
        let numbers =
            numbers.iter().map(|number| self.length(number)).collect::<Checked<Vec<_>>>()?;
        let capacity = texts.iter().fold(0u16, |sum, (ty, _)| sum.saturating_add(ty.capacity));

        let text = &texts[0].1;
        let other = || Piece::Whole(texts[1].1.clone());
        let sum = |a: &Expr, op, b: &Expr| a.clone().binary(op, b.clone(), self.span);
        let (zero, one, end) = (
            Expr::whole(LInt, 0),
            Expr::whole(LInt, 1),
            Expr::text(LInt, TextQuery::Length(text.clone())),
        );
        let slice = |start: &Expr, end: &Expr| Piece::Slice {
            text: text.clone(),
            start: start.clone(),
            end: end.clone(),
        };
        // The stretch that the length L and the position P describe.
        let stretch = || {
            let start = sum(&sum(&numbers[1], BinaryOp::Subtract, &one), BinaryOp::Max, &zero);
            (start.clone(), sum(&start, BinaryOp::Add, &numbers[0]))
        };
        let pieces = match function {
            Length => return Ok(Form::of(end.convert(Int))),
            Find => {
                return Ok(Form::of(
                    Expr::text(LInt, TextQuery::Find(text.clone(), texts[1].1.clone()))
                        .convert(Int),
                ));
            }
            Left => vec![slice(&zero, &numbers[0])],
            Right => vec![slice(&sum(&end, BinaryOp::Subtract, &numbers[0]), &end)],
            Middle => vec![slice(&stretch().0, &stretch().1)],
            Concat => texts.iter().map(|(_, place)| Piece::Whole(place.clone())).collect(),
            Insert => vec![slice(&zero, &numbers[0]), other(), slice(&numbers[0], &end)],
            Delete => vec![slice(&zero, &stretch().0), slice(&stretch().1, &end)],
            Replace => vec![slice(&zero, &stretch().0), other(), slice(&stretch().1, &end)],
        };
        Ok(self.join(TextType { wide, capacity }, pieces))
    }

    pub(super) fn join(&mut self, ty: TextType, pieces: Vec<Piece>) -> Form {
        let target = self.temporary(Type::Text(ty));
        self.emit(StatementKind::Join { target: target.clone(), pieces });
        Form::Stored(Type::Text(ty), target)
    }

    pub(super) fn text(&mut self, operand: &Operand, wide: bool) -> Checked<(TextType, Place)> {
        match operand.text() {
            Some((ty, place)) if ty.wide == wide => Ok((ty, place.clone())),
            _ => Err(self.mismatch(
                operand,
                &Type::Text(TextType { wide, capacity: TextType::DEFAULT_CAPACITY }),
            )),
        }
    }

    /// A length or a position, brought within what a string can have.
    fn length(&mut self, operand: &Operand) -> Checked<Expr> {
        let (zero, most) = (Expr::whole(LInt, 0), Expr::whole(LInt, i128::from(u16::MAX) + 1));
        Ok(self.count(operand)?.binary(BinaryOp::Max, zero, self.span).binary(
            BinaryOp::Min,
            most,
            self.span,
        ))
    }
}
