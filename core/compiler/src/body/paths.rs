//! Names, members and elements: what they refer to.

use std::{borrow::Cow, sync::Arc};

use flexplc_engine::{
    Address, Area, Elementary, Name,
    ir::{Expr, Place, Projection, Root, Storage, Type},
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
    references::{Access, Reference},
    span,
};
use crate::{
    declarations::{Definition, Kind, Namespace, Role, Signature, Variable},
    diagnostics::{Checked, Problem, Reported, list},
};

/// What a path can stand for.
pub(super) enum Named {
    Variable(Reference),
    Value(Form),
    Step(usize),
    Type(Type),
}

impl<'a> Checker<'a> {
    /// The declaration of the variable called `name`, and its place.
    pub(super) fn variable(&mut self, name: &str) -> Option<Checked<(Cow<'a, Variable>, Place)>> {
        let local = self.scope.variable(name);
        if let Some((position, variable)) =
            local.filter(|(_, variable)| variable.role != Role::External)
        {
            // Within its block, an edge input stands for the edge, which is two fields on.
            let position = if variable.edge.is_some() { position + 2 } else { position };
            return Some(Ok((Cow::Borrowed(variable), Place::from(Root::This).field(position))));
        }
        let global = self.environment.meaning(name, Namespace::Values).global;
        let global = global.or(local.map(|_| Err(Reported)))?.map(Arc::unwrap_or_clone);
        Some(global.map(|mut global| {
            if local.is_some_and(|(_, external)| external.constant) && !global.constant {
                // Read-only here, though others may write it.
                (global.constant, global.storage) = (true, Storage::Global);
            }
            let place = Root::Global(global.name.clone()).into();
            (Cow::Owned(global), place)
        }))
    }

    pub(super) fn resolve(&mut self, syntax: &ast::Expr, hint: Option<&Type>) -> Checked<Named> {
        match syntax {
            ast::Expr::Name(name) => self.name(&name.text(), name.range(), hint),
            ast::Expr::Address(address) => self.address(address).map(Named::Variable),
            ast::Expr::Member(member) => self.member(member),
            ast::Expr::Index(index) => self.element(index).map(Named::Variable),
            _ => self.expression(syntax, hint).map(|operand| Named::Value(operand.form)),
        }
    }

    fn name(&mut self, name: &str, range: TextRange, hint: Option<&Type>) -> Checked<Named> {
        let wanted =
            hint.filter(|hint| matches!(hint, Type::Enumeration(ty) if ty.value(name).is_some()));
        let is_local = self.scope.variable(name).is_some();
        if !is_local
            && let Some(step) =
                self.steps.get_index_of(&Name::key_of(name)).filter(|_| wanted.is_none())
        {
            return Ok(Named::Step(step));
        }
        if let Some(found) = self.variable(name) {
            let (variable, place) = found?;
            if wanted.is_none_or(|wanted| variable.ty.as_ref() == Ok(wanted)) {
                return self.refer(&variable, place, range).map(Named::Variable);
            }
        }
        if let Some(wanted) = wanted {
            return self.enumeration_value(wanted, name, range).map(Named::Value);
        }
        match self.environment.meaning(name, Namespace::Values).enumerations.as_slice() {
            [] => self.definition(name, range, hint),
            [only] => self
                .enumeration_value(&Type::Enumeration(only.clone()), name, range)
                .map(Named::Value),
            several => {
                let candidates = list(several.iter().map(|ty| format!("{}#{name}", ty.name)));
                self.fail(range, Problem::ambiguous_value(name, candidates))
            }
        }
    }

    fn refer(&mut self, variable: &Variable, place: Place, range: TextRange) -> Checked<Reference> {
        let access = match (variable.input_address(), variable.role) {
            _ if variable.constant => Access::Constant,
            (Some(address), _) => Access::PhysicalInput(address.clone()),
            (None, Role::Input) => Access::Parameter,
            (None, Role::Result) => Access::Result,
            (None, _) => Access::Free,
        };
        let ty = variable.ty.clone()?;
        let owner = (variable.role != Role::Global).then(|| self.scope.name.clone());
        let root =
            matches!(ty.innermost(), Type::Record(_)).then(|| (owner, variable.name.clone()));
        if let Some(root) = &root {
            self.usage.mentioned.entry(root.clone()).or_insert(range);
        }
        Ok(Reference { access, value: variable.value(), root, ..Reference::new(ty, place) })
    }

    /// A name that is no variable and no value.
    fn definition(&mut self, name: &str, range: TextRange, hint: Option<&Type>) -> Checked<Named> {
        match self.environment.definition(name).transpose()? {
            Some(Definition::Alias(declared)) => Ok(Named::Type(declared.ty)),
            Some(Definition::Record(record)) => {
                let Kind::Program { instance } = &record.kind else {
                    return self.fail(range, Problem::not_a_value(name));
                };
                self.usage.programs.insert(instance.clone());
                Ok(Named::Variable(Reference::new(
                    Type::Record(record.name.clone()),
                    Root::Program(instance.clone()).into(),
                )))
            }
            None if name.eq_ignore_ascii_case("EN") && self.scope.kind != Kind::Struct => {
                Ok(Named::Value(Form::of(Expr::boolean(true))))
            }
            None => {
                let mut others = vec![Name::from("TRUE"), Name::from("FALSE")];
                if let Some(Type::Enumeration(enumeration)) = hint {
                    others.extend(enumeration.values.iter().map(|(name, _)| name.clone()));
                }
                Err(self.unknown(name, range, Problem::unknown_name(name), others))
            }
        }
    }

    /// Reports an unknown name, once, with the name in scope or among `others` that is most like it.
    pub(super) fn unknown(
        &mut self,
        name: &str,
        range: TextRange,
        problem: Problem,
        others: Vec<Name>,
    ) -> Reported {
        /// Past this many unknown names, something else is wrong, and suggestions only cost time.
        const SUGGESTED: usize = 100;
        if self.scope.incomplete || !self.unknown.insert(Name::key_of(name)) {
            return Reported;
        }
        let meant = (self.unknown.len() <= SUGGESTED).then(|| {
            let project = self.environment.names();
            let names = self
                .scope
                .visible_names()
                .chain(self.steps.values())
                .chain(&others)
                .chain(&project);
            closest(name, names.map(|name| &**name)).map(str::to_owned)
        });
        self.report(range, problem.suggesting(meant.flatten()))
    }

    fn address(&mut self, syntax: &ast::AddressExpr) -> Checked<Reference> {
        let Ok(address) = syntax.text().parse::<Address>() else {
            return self.fail(syntax.range(), Problem::bad_literal("address", syntax.text()));
        };
        let (ty, (index, _)) =
            (address.default_type(), self.addresses.insert_full(address.clone()));
        let access =
            if address.area == Area::Input { Access::PhysicalInput(address) } else { Access::Free };
        Ok(Reference { access, ..Reference::new(ty.into(), Root::Address(index).into()) })
    }

    fn member(&mut self, syntax: &ast::MemberExpr) -> Checked<Named> {
        let owner_syntax = syntax.owner().ok_or(Reported)?;
        let owner = match (self.step_called(&owner_syntax, syntax), syntax.bit()) {
            (Some(step), _) => Named::Step(step),
            (None, Some(bit)) => return self.bit(&owner_syntax, &bit).map(Named::Variable),
            (None, None) => self.resolve(&owner_syntax, None)?,
        };
        let name = syntax.name().ok_or(Reported)?;
        let owner = match owner {
            Named::Type(ty) if matches!(ty, Type::Enumeration(_)) => {
                return self.enumeration_value(&ty, &name.text(), name.range()).map(Named::Value);
            }
            Named::Step(step) => return self.step_member(step, &name).map(Named::Variable),
            owner => self.part_of(owner, &owner_syntax)?,
        };
        let record = match &owner.ty {
            Type::Record(record) => self.environment.record(record)?,
            _ => Arc::new(Signature::new("".into(), Kind::Struct)),
        };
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
    fn step_called(&self, owner: &ast::Expr, member: &ast::MemberExpr) -> Option<usize> {
        let ast::Expr::Name(owner) = owner else { return None };
        let step = self.steps.get_index_of(&Name::key_of(&owner.text()))?;
        matches!(member.name()?.text().as_str(), "X" | "x" | "T" | "t").then_some(step)
    }

    fn step_member(&mut self, step: usize, name: &ast::Name) -> Checked<Reference> {
        let (ty, projection) = match name.text().as_str() {
            "X" | "x" => (Elementary::Bool, Projection::StepFlag(step)),
            "T" | "t" => (Elementary::Time, Projection::StepTime(step)),
            other => {
                return self.fail(
                    name.range(),
                    Problem::unknown_member(&self.steps[step], other, list(["X", "T"])),
                );
            }
        };
        Ok(Reference {
            access: Access::Foreign,
            ..Reference::new(ty.into(), Place::from(Root::This).then(projection))
        })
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
            Some(found) => Ok(found),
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

    fn element(&mut self, syntax: &ast::IndexExpr) -> Checked<Reference> {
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

    pub(super) fn expect_variable(
        &mut self,
        named: Named,
        syntax: &ast::Expr,
    ) -> Checked<Reference> {
        match named {
            Named::Variable(reference) => Ok(reference),
            Named::Value(_) => self.fail(syntax.range(), Problem::not_a_variable()),
            Named::Step(_) => self.fail(syntax.range(), Problem::step_as_value(syntax.text())),
            Named::Type(_) => self.fail(syntax.range(), Problem::not_a_value(syntax.text())),
        }
    }

    pub(super) fn reference(&mut self, syntax: &ast::Expr) -> Checked<Reference> {
        let named = self.resolve(syntax, None)?;
        self.expect_variable(named, syntax)
    }
}
