//! The parts of things: members, elements, bits, and the flag and time of a step.

use flexplc_engine::{
    Elementary, Name,
    ir::{BinaryOp, Expr, Projection, Root, Storage, Type},
    notation,
};
use flexplc_syntax::{
    SyntaxToken, TextRange,
    ast::{self, Node},
    closest,
};

use super::{
    Checker,
    operand::Form,
    paths::{Named, step_in},
    references::{Access, Reference},
    span,
};
use crate::{
    declarations::{Kind, Namespace, Role, Signature, Variable},
    diagnostics::{Checked, Problem, Reported, list},
};

impl Checker<'_> {
    pub(super) fn member(&mut self, syntax: &ast::MemberExpr) -> Checked<Named> {
        let owner_syntax = syntax.owner().ok_or(Reported)?;
        let owner = match (self.step_called(&owner_syntax, syntax), syntax.bit()) {
            (Some(step), _) => {
                self.mention_step(self.scope, &owner_syntax.text(), owner_syntax.range());
                step
            }
            (None, Some(bit)) => return self.bit(&owner_syntax, &bit).map(Named::Variable),
            (None, None) => self.resolve(&owner_syntax, None)?,
        };
        let name = syntax.name().ok_or(Reported)?;
        let owner = match owner {
            Named::Type(ty) if matches!(ty, Type::Enumeration(_)) => {
                return self.enumeration_value(&ty, &name.text(), name.range()).map(Named::Value);
            }
            Named::Step { .. } => return self.step_member(owner, &name.text(), name.range()),
            owner => self.part_of(owner, &owner_syntax)?,
        };
        let record = match &owner.ty {
            Type::Record(record) => self.environment.record(record)?,
            ty => return self.fail(syntax.range(), Problem::no_members(owner_syntax.text(), ty)),
        };
        if record.variable(&name.text()).is_none() && record.kind != Kind::Struct {
            let outline = self.environment.outline(&record.name);
            if let Some(step) = step_in(&outline, &name.text(), owner.place.clone()) {
                self.mention_step(&record, &name.text(), name.range());
                return Ok(step);
            }
            if let Some(action) = outline.actions.get_index_of(&Name::key_of(&name.text())) {
                self.mention_action(&record, &name.text(), name.range());
                return Ok(Named::Action { owner: record, instance: Box::new(owner), action });
            }
        }
        let (position, member) = self.member_of(&record, &owner_syntax.text(), &name)?;
        let access = match member.role {
            Role::InOut if member.storage == Storage::Reference => {
                return self.fail(syntax.range(), Problem::in_out_from_outside(syntax.text()));
            }
            _ if member.is_fixed() => Access::Constant,
            Role::Member | Role::Input | Role::InOut => owner.access,
            Role::Local if owner.access != Access::Foreign => Access::Internal,
            _ => Access::Foreign,
        };
        let ty = match member.role {
            Role::External => self
                .environment
                .meaning(&member.name, Namespace::Values)
                .global
                .ok_or(Reported)??
                .ty
                .clone()?,
            _ => member.ty.clone()?,
        };
        Ok(Named::Variable(Reference {
            access,
            root: owner.root,
            ..Reference::new(ty, owner.place.field(position))
        }))
    }

    /// A step may share its name with a variable, since only a step is followed by `.X` or `.T`.
    fn step_called(&self, owner: &ast::Expr, member: &ast::MemberExpr) -> Option<Named> {
        let is_part_of_step = matches!(owner, ast::Expr::Name(_))
            && matches!(member.name()?.text().as_str(), "X" | "x" | "T" | "t");
        step_in(&self.outline, &owner.text(), Root::This.into()).filter(|_| is_part_of_step)
    }

    pub(super) fn step_member(
        &mut self,
        step: Named,
        name: &str,
        range: TextRange,
    ) -> Checked<Named> {
        let Named::Step { instance, steps, is_macro } = step else { return Err(Reported) };
        let flag = |step| instance.clone().then(Projection::StepFlag(step));
        let (ty, place) = match name {
            "X" | "x" if is_macro => {
                let any = steps.fold(Expr::boolean(false), |any, step| {
                    self.shallow(any.binary(
                        BinaryOp::Or,
                        Expr::load(Elementary::Bool, flag(step)),
                        self.span,
                    ))
                });
                return Ok(Named::Value(Form::of(any)));
            }
            "X" | "x" => (Elementary::Bool, flag(steps.start)),
            "T" | "t" if !is_macro => {
                (Elementary::Time, instance.then(Projection::StepTime(steps.start)))
            }
            _ if is_macro => {
                return self.fail(range, Problem::unknown_member("MACRO_STEP", name, list(["X"])));
            }
            _ => return self.fail(range, Problem::unknown_member("STEP", name, list(["X", "T"]))),
        };
        Ok(Named::Variable(Reference {
            access: Access::Foreign,
            ..Reference::new(ty.into(), place)
        }))
    }

    /// The variable called `name` in `record`, of which `owner` is an instance.
    pub fn member_of<'r>(
        &mut self,
        record: &'r Signature,
        owner: &str,
        name: &ast::Name,
    ) -> Checked<(usize, &'r Variable)> {
        let text = name.text();
        match record.variable(&text).filter(|(_, member)| member.role != Role::Hidden) {
            Some(found) => {
                self.mention(found.1.symbol(record), name.range());
                Ok(found)
            }
            None if record.incomplete => Err(Reported),
            None => {
                let meant = closest(&text, record.visible_names().map(|name| &**name));
                self.fail(
                    name.range(),
                    Problem::unknown_member(owner, &text, list(record.visible_names()))
                        .suggesting(meant),
                )
            }
        }
    }

    /// Something of which a member or an element is taken: a variable, or the result of a call.
    fn part_of(&mut self, named: Named, syntax: &ast::Expr) -> Checked<Reference> {
        match named {
            Named::Value(Form::Stored(ty, place)) => {
                Ok(Reference { access: Access::Constant, ..Reference::new(ty, place) })
            }
            other => self.expect_variable(other, syntax),
        }
    }

    fn bit(&mut self, owner: &ast::Expr, bit: &SyntaxToken) -> Checked<Reference> {
        let reference = self.reference(owner)?;
        let Some(ty) = reference.ty.scalar().filter(|ty| ty.is_whole()) else {
            return self
                .fail(owner.range(), Problem::bad_operand(format!(".{bit}"), &reference.ty));
        };
        let digits = bit.text().trim_start_matches('%').trim_start_matches(['X', 'x']);
        let Some(position) =
            notation::parse_whole(digits).filter(|position| *position < ty.bits().into())
        else {
            return self.fail(
                bit.text_range(),
                Problem::index_out_of_range(digits, format!("0..{}", ty.bits() - 1)),
            );
        };
        Ok(Reference { ty: Elementary::Bool.into(), bit: Some((ty, position as u32)), ..reference })
    }

    pub(super) fn element(&mut self, syntax: &ast::IndexExpr) -> Checked<Reference> {
        let owner_syntax = syntax.array().ok_or(Reported)?;
        let owner =
            self.resolve(&owner_syntax, None).and_then(|owner| self.part_of(owner, &owner_syntax));
        let operands = Vec::from_iter(syntax.indexes().map(|index| self.expression(&index, None)));
        let owner = owner?;
        let Type::Array(array) = &owner.ty else {
            return self
                .fail(owner_syntax.range(), Problem::not_an_array(owner_syntax.text(), &owner.ty));
        };
        if operands.len() != array.dimensions.len() {
            return self
                .fail(syntax.range(), Problem::index_count(&owner.ty, array.dimensions.len()));
        }
        let mut indexes = Vec::new();
        for (operand, bounds) in operands.into_iter().zip(&array.dimensions) {
            let operand = operand?;
            let index = match (&operand.form, operand.whole()) {
                (_, Some(index)) if bounds.offset(index).is_none() => {
                    return self.fail(operand.range, Problem::index_out_of_range(index, bounds));
                }
                (Form::Scalar(Type::Enumeration(_), _), _) => operand.converted(Elementary::LInt),
                _ => self.count(&operand)?,
            };
            indexes.push((index, span(operand.range)));
        }
        Ok(Reference {
            ty: array.element.clone(),
            place: owner.place.then(Projection::Element(indexes)),
            ..owner
        })
    }
}
