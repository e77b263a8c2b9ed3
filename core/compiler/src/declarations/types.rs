//! From the syntax of a type to the type.

use std::{ops::RangeInclusive, sync::Arc};

use flexplc_engine::{
    Cell, Elementary, Name,
    ir::{ArrayType, Bounds, Enumeration, Initial, TextType, Type},
};
use flexplc_syntax::{
    SyntaxKind,
    ast::{self, Node},
    closest,
};

use super::{
    Definition, Environment, Kind, Namespace, Role, Signature, model::Declared, resolver::Resolver,
    variables::Section,
};
use crate::{
    diagnostics::{Checked, MOST_SUGGESTIONS, Problem, Reported},
    graph::DEPTH_LIMIT,
    mentions::Symbol,
};

/// The types that need no declaration.
pub(crate) fn builtin_type(name: &str) -> Option<Type> {
    let text = |wide, capacity| Some(Type::Text(TextType { wide, capacity }));
    match name.to_ascii_uppercase().as_str() {
        "STRING" => text(false, TextType::DEFAULT_CAPACITY),
        "WSTRING" => text(true, TextType::DEFAULT_CAPACITY),
        "CHAR" => text(false, 1),
        "WCHAR" => text(true, 1),
        _ => Elementary::from_name(name).map(Type::from),
    }
}

/// What other languages call our types.
const FOREIGN_NAMES: [(&str, &str); 7] = [
    ("INTEGER", "INT"),
    ("BOOLEAN", "BOOL"),
    ("BIT", "BOOL"),
    ("FLOAT", "REAL"),
    ("DOUBLE", "LREAL"),
    ("TIMER", "TON"),
    ("COUNTER", "CTU"),
];

/// Where a type is written: the variables in scope there, and the name of what it is for.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub scope: &'a Signature,
    pub name: &'a Name,
}

impl Resolver<'_> {
    pub(super) fn type_declaration(
        &mut self,
        name: Name,
        declaration: &ast::TypeDeclaration,
    ) -> Checked<Definition> {
        let scope = &Signature::new("".into(), Kind::Struct);
        let (syntax, initialiser) = (declaration.ty().ok_or(Reported)?, declaration.initialiser());
        let declared = match &syntax {
            ast::TypeReference::Struct(members) if initialiser.is_none() => {
                return Ok(Definition::Record(self.structure(name, members)));
            }
            ast::TypeReference::Enum(values) => self.enumeration(name, values, scope)?,
            _ => self.type_reference(&syntax, Site { scope, name: &name })?,
        };
        Ok(Definition::Alias(self.initialised(declared, initialiser, scope)))
    }

    pub(super) fn type_reference(
        &mut self,
        syntax: &ast::TypeReference,
        site: Site<'_>,
    ) -> Checked<Declared> {
        match syntax {
            ast::TypeReference::Struct(members) => {
                self.forbid_reuse();
                // No identifier has a dot, so this name is free.
                let name = Name::from(format!("{}.{}", site.scope.name, site.name));
                let record = self.structure(name.clone(), members);
                self.out.definitions.insert(name.key(), Ok(Definition::Record(record)));
                Ok(Type::Record(name).into())
            }
            ast::TypeReference::Array(array) => self.array(array, site),
            _ if syntax.has_errors() => Err(Reported),
            ast::TypeReference::Named(named) => self.named(named, site.scope),
            ast::TypeReference::Enum(values) => {
                let names =
                    Vec::from_iter(values.values().filter_map(|value| Some(value.name()?.text())));
                self.enumeration(format!("({})", names.join(", ")).into(), values, site.scope)
            }
        }
    }

    fn named(&mut self, syntax: &ast::NamedType, scope: &Signature) -> Checked<Declared> {
        let name = syntax.name().ok_or(Reported)?;
        let base = self.type_called(&name)?;
        match (&base.ty, syntax.capacity(), syntax.subrange()) {
            (&Type::Text(text), Some(capacity), _) => {
                let limits = 1..=u16::MAX.into();
                let capacity =
                    self.with_checker(scope, |checker| checker.whole_constant(&capacity, limits))?;
                Ok(Type::Text(TextType { capacity: capacity as u16, ..text }).into())
            }
            (ty, _, Some(range)) => {
                let Some(base) = ty.scalar().filter(|base| base.is_whole()) else {
                    return Err(self.report(name.range(), Problem::bad_operand("..", ty)));
                };
                let range = self.range(&range, base.range(), scope)?;
                let initial = vec![Initial::Scalar(*range.start() as Cell)];
                Ok(Declared { ty: Type::Subrange(base, Arc::new(range)), initial })
            }
            _ => Ok(base),
        }
    }

    /// Naming a record does not resolve it, so that it may have a reference to its own kind.
    fn type_called(&mut self, syntax: &ast::Name) -> Checked<Declared> {
        let name = syntax.text();
        if let Some(ty) = builtin_type(&name) {
            return Ok(ty.into());
        }
        self.note(Symbol::definition(&name).used_at(syntax.range()));
        self.ask(Namespace::Definitions, &name);
        self.borrow_from_library(&name);
        let pending = self.pending.get(&(Namespace::Definitions, Name::key_of(&name)));
        match pending
            .and_then(|pending| Some((pending.source.record_kind()?, pending.name.clone())))
        {
            Some((SyntaxKind::Struct | SyntaxKind::FunctionBlock, name)) => {
                return Ok(Type::Record(name).into());
            }
            Some(_) => return Err(self.report(syntax.range(), Problem::not_a_type(name))),
            None => {}
        }
        match self.definition(&name) {
            Some(Ok(Definition::Alias(mut declared))) => {
                self.pay_for(&mut declared.initial, syntax.range());
                Ok(declared)
            }
            Some(Ok(Definition::Record(signature))) => {
                Ok(Type::Record(signature.name.clone()).into())
            }
            Some(Err(reported)) => Err(reported),
            None if !self.unknown_types.insert(Name::key_of(&name)) => Err(Reported),
            None => {
                let problem = Problem::unknown_type(&name).suggesting(self.closest_type(&name));
                Err(self.report(syntax.range(), problem))
            }
        }
    }

    fn closest_type(&self, name: &str) -> Option<String> {
        if self.unknown_types.len() > MOST_SUGGESTIONS {
            return None;
        }
        let foreign = FOREIGN_NAMES.iter().find(|(foreign, _)| foreign.eq_ignore_ascii_case(name));
        let own = self
            .pending
            .iter()
            .filter(|(key, _)| key.0 == Namespace::Definitions)
            .map(|(_, own)| &*own.name);
        let standard = self
            .out
            .records()
            .filter(|record| record.standard.is_some())
            .map(|record| &*record.name);
        let builtin = Elementary::all().map(Elementary::name).chain(["STRING", "WSTRING"]);
        let candidates: Vec<&str> =
            own.chain(standard).chain(builtin.map(|name| -> &str { name })).collect();
        foreign.map(|(_, ours)| *ours).or_else(|| closest(name, candidates)).map(str::to_owned)
    }

    fn range(
        &mut self,
        syntax: &ast::Range,
        limits: RangeInclusive<i128>,
        scope: &Signature,
    ) -> Checked<RangeInclusive<i128>> {
        if syntax.has_errors() {
            return Err(Reported);
        }
        let [low, high] = [syntax.low(), syntax.high()].map(|bound| {
            self.with_checker(scope, |checker| {
                checker.whole_constant(&bound.ok_or(Reported)?, limits.clone())
            })
        });
        let (low, high) = (low?, high?);
        if low > high {
            return Err(self.report(syntax.range(), Problem::empty_range(low, high)));
        }
        Ok(low..=high)
    }

    fn array(&mut self, syntax: &ast::ArrayType, site: Site<'_>) -> Checked<Declared> {
        let bounds = |range| {
            let range = self.range(&range, Elementary::DInt.range(), site.scope)?;
            Ok(Bounds { low: *range.start() as i32, high: *range.end() as i32 })
        };
        let dimensions: Vec<Checked<Bounds>> = syntax.dimensions().map(bounds).collect();
        let element = self.type_reference(&syntax.element().ok_or(Reported)?, site)?;
        let levels = std::iter::successors(Some(&element.ty), |ty| match ty {
            Type::Array(array) => Some(&array.element),
            _ => None,
        });
        if levels.count() >= DEPTH_LIMIT {
            return Err(self.report(syntax.range(), Problem::too_deep(DEPTH_LIMIT)));
        }
        let array = ArrayType {
            dimensions: dimensions.into_iter().collect::<Checked<_>>()?,
            element: element.ty,
        };
        let initial = (!element.initial.is_empty())
            .then(|| Initial::Elements(vec![(array.element_count(), element.initial)]));
        Ok(Declared { ty: Type::Array(Arc::new(array)), initial: Vec::from_iter(initial) })
    }

    fn structure(&mut self, name: Name, syntax: &ast::StructType) -> Arc<Signature> {
        let mut signature =
            Signature { incomplete: syntax.has_errors(), ..Signature::new(name, Kind::Struct) };
        let section = Section { role: Role::Member, constant: false, retain: false };
        syntax
            .declarations()
            .for_each(|declaration| self.declare_variables(&mut signature, section, &declaration));
        Arc::new(signature)
    }

    fn enumeration(
        &mut self,
        name: Name,
        syntax: &ast::EnumType,
        scope: &Signature,
    ) -> Checked<Declared> {
        let base = match syntax.base() {
            _ if syntax.has_errors() => return Err(Reported),
            None => Elementary::Int,
            Some(base) => match self.type_called(&base)?.ty {
                Type::Elementary(ty) if ty.is_whole() => ty,
                ty => return Err(self.report(base.range(), Problem::mismatch(Elementary::Int, ty))),
            },
        };
        let (mut values, mut next) = (indexmap::IndexMap::new(), 0);
        for value in syntax.values() {
            let (label, limits) = (value.name().ok_or(Reported)?, base.range());
            let number = match value.number() {
                Some(number) => {
                    self.with_checker(scope, |checker| checker.whole_constant(&number, limits))?
                }
                None if limits.contains(&next) => next,
                None => {
                    return Err(self.report(
                        label.range(),
                        Problem::out_of_range(next, limits.start(), limits.end()),
                    ));
                }
            };
            if values
                .insert(Name::key_of(&label.text()), (Name::from(label.text()), number))
                .is_some()
            {
                self.report(label.range(), Problem::duplicate_name(label.text()));
            }
            self.note(
                Symbol::Value(name.clone(), Name::key_of(&label.text())).declared_at(label.range()),
            );
            next = number + 1;
        }
        let enumeration =
            Arc::new(Enumeration { name, base, values: values.values().cloned().collect() });
        self.forbid_reuse();
        let namesakes = self.enumerations.entry(enumeration.name.clone()).or_default();
        if !namesakes.contains(&enumeration) {
            namesakes.push(enumeration.clone());
            for key in values.into_keys() {
                let known = self.out.enumerations.entry(key).or_default();
                Arc::make_mut(known).push(enumeration.clone());
            }
        }
        let initial = Vec::from_iter(
            enumeration.values.first().map(|(_, first)| Initial::Scalar(*first as Cell)),
        );
        Ok(Declared { ty: Type::Enumeration(enumeration), initial })
    }
}
