//! Implicit conversions: which are silent, which are warned of, and which are errors.

use flexplc_engine::{
    Elementary::{self, *},
    ir::{Expr, Piece, Place, Projection, Root, StatementKind, Type},
};
use flexplc_syntax::ast;

use super::{
    Checker,
    operand::{Form, Operand, natural_type, type_name},
};
use crate::{
    declarations::{Kind, Role},
    diagnostics::{Checked, Problem, Reported},
};

/// The type in which values of type `ty` are computed.
pub(super) fn promoted(ty: Elementary) -> Elementary {
    if ty.is_whole() && ty.bits() < 32 { DInt } else { ty }
}

/// The narrowest type for numbers of two types.
fn common(a: Elementary, b: Elementary) -> Elementary {
    let candidates =
        if a.is_real() || b.is_real() { [a, b, Real, Real, Real] } else { [a, b, Int, DInt, LInt] };
    let lossy = [LReal, Real].into_iter().find(|real| [a, b].contains(real)).unwrap_or(LInt);
    candidates.into_iter().find(|ty| ty.holds(a) && ty.holds(b)).unwrap_or(lossy)
}

/// The type that these operands share. Bare numbers adapt to the others, or else to `hint`.
pub(super) fn unify<'a>(
    operands: impl IntoIterator<Item = &'a Operand>,
    hint: Option<&Type>,
) -> Option<Type> {
    let (bare, typed): (Vec<_>, Vec<_>) =
        operands.into_iter().partition(|operand| operand.is_bare());
    let hint = hint.and_then(Type::scalar);
    let mut shared = None;
    for operand in &typed {
        let ty = operand.elementary().map_or_else(|| operand.ty(), Type::from);
        shared = Some(match (shared, ty) {
            (None, ty) => ty,
            (Some(Type::Elementary(a)), Type::Elementary(b)) if a.is_number() && b.is_number() => {
                common(a, b).into()
            }
            (Some(Type::Text(a)), Type::Text(b)) if a.wide == b.wide => {
                Type::Text(if a.capacity < b.capacity { b } else { a })
            }
            (Some(shared), ty) => (shared == ty).then_some(ty)?,
        });
    }
    if bare.is_empty() {
        return shared;
    }
    let mut shared = match shared {
        None => hint.filter(|hint| hint.is_whole() || *hint == Bool).filter(|hint| {
            bare.iter()
                .all(|operand| operand.whole().is_some_and(|number| hint.range().contains(&number)))
        }),
        Some(Type::Elementary(ty)) if ty.is_number() || ty == Bool => Some(ty),
        Some(_) => return None,
    };
    for operand in bare {
        shared = Some(match (shared, operand.whole()) {
            (Some(ty), _) if ty.is_real() => ty,
            (Some(ty), Some(number)) if ty.range().contains(&number) => ty,
            (Some(Bool), _) => return None,
            (Some(ty), Some(number)) => common(ty, natural_type(number)),
            (None, Some(number)) => natural_type(number),
            (ty, None) => {
                let fits_real = !typed.is_empty() && ty.is_some_and(|ty| Real.holds(ty));
                hint.filter(|hint| hint.is_real()).unwrap_or(if fits_real { Real } else { LReal })
            }
        });
    }
    shared.map(Type::from)
}

impl Checker<'_> {
    /// The value of `syntax`, as a variable of the scalar type `target` would hold it.
    pub fn scalar(&mut self, syntax: &ast::Expr, target: &Type) -> Checked<Expr> {
        let operand = self.expression(syntax, Some(target))?;
        self.coerce(&operand, target)
    }

    /// The value of `operand`, as a variable of the scalar type `target` would hold it.
    pub(super) fn coerce(&mut self, operand: &Operand, target: &Type) -> Checked<Expr> {
        self.check_conversion(operand, target)?;
        Ok(operand.converted(target.scalar().ok_or(Reported)?))
    }

    /// The value of `operand` for computing with as a `ty`: a narrow one does not wrap yet.
    pub(super) fn widen(&mut self, operand: &Operand, ty: Elementary) -> Checked<Expr> {
        self.check_conversion(operand, &ty.into())?;
        Ok(operand.converted(promoted(ty)))
    }

    /// The value of any whole number, as a LINT.
    pub(super) fn count(&mut self, operand: &Operand) -> Checked<Expr> {
        if !operand.is(Elementary::is_whole) {
            return Err(self.mismatch(operand, &Int.into()));
        }
        if operand.is_bare() { self.widen(operand, LInt) } else { Ok(operand.converted(LInt)) }
    }

    fn check_conversion(&mut self, operand: &Operand, target: &Type) -> Checked<()> {
        let (Some(source), Type::Elementary(ty) | Type::Subrange(ty, _)) =
            (operand.elementary(), target)
        else {
            let is_enumeration = |ty: &Type| matches!(ty, Type::Enumeration(_));
            let source = operand.ty();
            if is_enumeration(&source) != is_enumeration(target)
                && [&source, target].iter().all(|ty| ty.scalar().is_some_and(Elementary::is_whole))
            {
                self.report(operand.range, Problem::enumeration_as_number(target, operand));
            } else if source != *target {
                return Err(self.mismatch(operand, target));
            }
            return Ok(());
        };
        let limits =
            if let Type::Subrange(_, limits) = target { (**limits).clone() } else { ty.range() };
        match (&operand.form, operand.whole()) {
            (_, Some(number)) if ty.is_whole() && limits.contains(&number) => {}
            (Form::Whole(0 | 1), _) if *ty == Bool => {}
            (_, Some(number)) if ty.is_whole() && (operand.is_bare() || limits != ty.range()) => {
                return self.fail(
                    operand.range,
                    Problem::out_of_range(number, limits.start(), limits.end()),
                );
            }
            (Form::Real(number), _)
                if *ty == Real && (*number as f32).is_infinite() && number.is_finite() =>
            {
                return self.fail(
                    operand.range,
                    Problem::out_of_range(format!("{number:e}"), "-3.4e38", "3.4e38"),
                );
            }
            _ if ty.holds(source) || (operand.is_bare() && ty.is_real()) => {}
            _ if source.is_number() && (ty.is_real() || (ty.is_whole() && source.is_whole())) => {
                self.report(operand.range, Problem::narrowing(ty, source));
            }
            _ => return Err(self.mismatch(operand, target)),
        }
        Ok(())
    }

    /// Reports that `operand` is not a `target`, with the most useful advice that fits.
    pub(super) fn mismatch(&mut self, operand: &Operand, target: &Type) -> Reported {
        let converts =
            |ty: &Type| matches!(ty, Type::Elementary(_) | Type::Subrange(..) | Type::Text(_));
        let problem = match (&operand.form, target) {
            (Form::Whole(number), Type::Elementary(Time)) => Problem::number_for_time(number),
            (Form::Real(number), Type::Elementary(Time)) => Problem::number_for_time(number),
            (_, Type::Elementary(Bool)) if operand.is(Elementary::is_number) => {
                Problem::number_for_bool(operand)
            }
            (Form::Stored(_, Place { root: Root::Text(_), .. }), Type::Text(text)) => {
                Problem::wrong_quotes(type_name(target), if text.wide { '"' } else { '\'' })
            }
            (Form::Stored(Type::Record(_), _), _) if target.scalar().is_some() => {
                return self.whole_record(operand, target);
            }
            _ if converts(&operand.ty())
                && converts(target)
                && operand
                    .elementary()
                    .zip(target.scalar())
                    .is_none_or(|(from, to)| from.converts_to(to)) =>
            {
                Problem::needs_conversion(type_name(target), operand)
            }
            _ => Problem::mismatch(target, operand),
        };
        self.report(operand.range, problem)
    }

    /// Reports a record that stands where one value should: a timer for its Q, most often.
    pub(super) fn whole_record(&mut self, operand: &Operand, target: &Type) -> Reported {
        let advice = || -> Option<Problem> {
            let Form::Stored(Type::Record(record), place) = &operand.form else { return None };
            let name = match (&place.root, place.path.as_slice()) {
                (Root::Global(name), []) => name,
                (Root::This, [Projection::Field(position)]) => {
                    &self.scope.variables[*position].name
                }
                _ => return None,
            };
            let block =
                self.environment.record(record).ok().filter(|record| record.kind == Kind::Block)?;
            let outputs = || block.with_role(&[Role::Output]).map(|(_, output)| output);
            let output = outputs()
                .find(|output| output.ty.as_ref() == Ok(target))
                .or_else(|| outputs().next())?;
            Some(Problem::block_for_output(name, &output.name))
        }();
        self.report(operand.range, advice.unwrap_or_else(|| Problem::mismatch(target, operand)))
    }

    /// Emits the storing of `operand` in a variable of type `ty`.
    pub(super) fn store(&mut self, target: Place, ty: &Type, operand: &Operand) -> Checked<()> {
        let statement = match (&operand.form, ty) {
            _ if ty.scalar().is_some() => {
                StatementKind::Assign { target, value: self.coerce(operand, ty)? }
            }
            (Form::Stored(Type::Text(source), place), Type::Text(text))
                if source.wide == text.wide =>
            {
                self.check_length(operand, text.capacity);
                StatementKind::Join { target, pieces: vec![Piece::Whole(place.clone())] }
            }
            (Form::Stored(source, place), _) if source == ty => {
                StatementKind::Copy { target, source: place.clone() }
            }
            _ => return Err(self.mismatch(operand, ty)),
        };
        self.emit(statement);
        Ok(())
    }

    pub(super) fn check_length(&mut self, operand: &Operand, capacity: u16) {
        if let Some((_, Place { root: Root::Text(units), .. })) = operand.text()
            && units.len() > capacity.into()
        {
            self.report(operand.range, Problem::text_cut(units.len(), capacity));
        }
    }

    /// The operand with its value as it is now. Unlike a copy, it does not wrap yet.
    pub(super) fn settled(&mut self, operand: Operand) -> Operand {
        let form = match operand.form.clone() {
            Form::Scalar(ty, value) => Form::Scalar(ty, self.keep(value)),
            Form::Stored(..) => self.keep_operand(&operand).unwrap_or(operand.form),
            bare => bare,
        };
        form.spanning(operand.range)
    }

    /// Copies `operand` now, so that later statements cannot change it.
    pub(super) fn keep_operand(&mut self, operand: &Operand) -> Checked<Form> {
        let (ty, place) = (operand.ty(), self.temporary(operand.ty()));
        self.store(place.clone(), &ty, operand)?;
        Ok(Form::at(ty, place))
    }
}
