//! VAR_CONFIG and VAR_ACCESS, which reach into instances by their paths.

use std::sync::Arc;

use flexplc_engine::{
    Name,
    ir::{Initial, Storage, Type},
};
use flexplc_syntax::{
    ast::{self, Node},
    closest,
};

use super::{
    Environment, Kind, Role, Signature, Variable, consistency::agrees, resolver::Resolver,
    types::Site,
};
use crate::{
    diagnostics::{Checked, Problem, Reported},
    mentions::Symbol,
};

/// A variable within an instance of a program, or within a global.
struct Reached {
    /// From the instance or the global on.
    path: String,
    root: Name,
    fields: Vec<usize>,
    variable: Variable,
}

impl Resolver<'_> {
    pub(super) fn apply_settings(&mut self, configuration: &ast::ConfigurationDeclaration) {
        let resources = configuration.resources().filter_map(|resource| resource.name());
        let prefixes = Vec::from_iter(
            configuration.name().into_iter().chain(resources).map(|name| Name::from(name.text())),
        );
        for block in configuration.parts::<ast::VarBlock>() {
            for setting in block.settings().filter(|setting| !setting.has_errors()) {
                _ = self.setting(&setting, &prefixes);
            }
            for access in block.accesses().filter(|access| !access.has_errors()) {
                _ = self.access(&access, &prefixes);
            }
        }
    }

    fn access(&mut self, syntax: &ast::AccessDeclaration, prefixes: &[Name]) -> Checked<()> {
        let path = match syntax.path().ok_or(Reported)? {
            ast::Expr::Address(address) => address.text(),
            path => self.reach(&path, syntax.ty(), prefixes)?.path,
        };
        self.out.configuration.aliases.push((syntax.name().ok_or(Reported)?.text().into(), path));
        Ok(())
    }

    fn setting(&mut self, syntax: &ast::InstanceSetting, prefixes: &[Name]) -> Checked<()> {
        let written = syntax.path().ok_or(Reported)?;
        let Reached { path, root, fields, variable } =
            self.reach(&written, syntax.ty(), prefixes)?;
        if variable.role == Role::InOut
            || variable.storage == Storage::Global
            || variable.is_fixed()
        {
            return Err(self.report(written.range(), Problem::not_allowed_here(path)));
        }
        let mut layers = Vec::new();
        if let Some(token) = syntax.location().and_then(|location| location.address()) {
            if variable.storage != Storage::Reference {
                return Err(self
                    .report(token.text_range(), Problem::not_allowed_here(format!("AT {token}"))));
            }
            self.out.configuration.bound.insert(Name::key_of(&path));
            layers.push(Initial::Bound(self.address(&token, &variable.ty)?));
            layers.extend(variable.initial);
        }
        if let Some(initialiser) = syntax.initialiser() {
            layers.extend(self.initial(
                &variable.ty?,
                &initialiser,
                &Signature::new(root.clone(), Kind::Struct),
            )?);
        }
        let nest = |layer| {
            fields.iter().rfold(layer, |inner, &field| Initial::Fields(vec![(field, inner)]))
        };
        let owner = match (
            self.out.configuration.instances.get_mut(&root.key()),
            self.out.globals.get_mut(&root.key()),
        ) {
            (Some(instance), _) => instance,
            (None, Some(Ok(global))) => Arc::make_mut(global),
            (None, _) => return Err(Reported),
        };
        owner.initial.extend(layers.into_iter().map(nest));
        Ok(())
    }

    /// Follows a path, and checks the type that is written after it.
    fn reach(
        &mut self,
        path: &ast::Expr,
        ty: Option<ast::TypeReference>,
        prefixes: &[Name],
    ) -> Checked<Reached> {
        let (mut names, mut owner) = (Vec::new(), path.clone());
        while let ast::Expr::Member(member) = &owner {
            names.push(
                member
                    .name()
                    .ok_or_else(|| self.report(member.range(), Problem::not_a_variable()))?,
            );
            owner = member.owner().ok_or(Reported)?;
        }
        let (mut first, mut range) = (owner.text(), owner.range());
        while prefixes.iter().any(|prefix| prefix.is(&first))
            && !self.out.configuration.instances.contains_key(&Name::key_of(&first))
            && let Some(next) = names.pop()
        {
            let qualified = format!("{first}.{}", next.text());
            let is_qualified =
                self.out.configuration.instances.contains_key(&Name::key_of(&qualified));
            (first, range) = (if is_qualified { qualified } else { next.text() }, next.range());
        }
        let instances = &self.out.configuration.instances;
        let Some(variable) = instances
            .get(&Name::key_of(&first))
            .or(self.out.global(&first.as_str().into()))
            .cloned()
        else {
            let meant = closest(
                &first,
                instances.values().chain(self.out.globals()).map(|known| known.name.to_string()),
            );
            return Err(self.report(range, Problem::unknown_name(&first).suggesting(meant)));
        };
        if variable.role == Role::Global {
            self.note(Symbol::Variable(None, variable.name.key().into()).used_at(range));
        }
        let scope = &Signature::new(variable.name.clone(), Kind::Struct);
        let mut reached =
            Reached { path: first, root: variable.name.clone(), fields: Vec::new(), variable };
        for name in names.iter().rev() {
            let record = match reached.variable.ty.clone()? {
                Type::Record(record) if reached.variable.storage == Storage::Own => {
                    self.record(&record)?
                }
                _ => Arc::new(scope.clone()),
            };
            let (position, member) = self
                .with_checker(scope, |checker| checker.member_of(&record, &reached.path, name))?;
            reached.fields.push(position);
            reached.path = format!("{}.{}", reached.path, member.name);
            reached.variable = member.clone();
        }
        let (ty, declared) = (ty.ok_or(Reported)?, reached.variable.ty.clone()?);
        if !agrees(&declared, &self.type_reference(&ty, Site { scope, name: &"ACCESS".into() })?.ty)
        {
            self.report(ty.range(), Problem::declared_otherwise(&reached.path, declared));
        }
        Ok(reached)
    }
}
