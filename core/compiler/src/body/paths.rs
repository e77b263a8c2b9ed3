//! What a name refers to.

use std::{borrow::Cow, ops::Range, sync::Arc};

use flexplc_engine::{
    Address, Area, Name,
    ir::{Expr, Place, Root, Storage, Type},
};
use flexplc_syntax::{
    BLANK, TextRange, TextSize,
    ast::{self, Node},
    closest,
};

use super::{
    Checker, Outline,
    operand::Form,
    references::{Access, Reference},
};
use crate::{
    declarations::{Definition, Kind, Namespace, Role, Signature, Variable, builtin_type},
    diagnostics::{Checked, Finding, MOST_SUGGESTIONS, Problem, Reported, list},
    mentions::Symbol,
};

/// What a path can stand for.
pub(super) enum Named {
    Variable(Reference),
    Value(Form),
    /// A step or a macro-step of an instance: the positions of the steps that it is or has.
    Step {
        instance: Place,
        steps: Range<usize>,
        is_macro: bool,
    },
    Action {
        owner: Arc<Signature>,
        instance: Box<Reference>,
        action: usize,
    },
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
        if let Some((_, alias)) = self.aliases.iter().rfind(|(alias, _)| alias.is(name)) {
            return Ok(Named::Variable(alias.clone()));
        }
        if self.scope.variable(name).is_none()
            && wanted.is_none()
            && let Some(step) = step_in(&self.outline, name, Root::This.into())
        {
            self.mention_step(self.scope, name, range);
            // In GRAFCET, X3 is both the name of step 3 and its flag.
            return if is_numbered(name) { self.step_member(step, "X", range) } else { Ok(step) };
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
        let meaning = self.environment.meaning(name, Namespace::Values);
        if let Some((instance, program)) =
            meaning.instance.filter(|(instance, program)| !instance.is(program))
        {
            let ty = Type::Record(self.environment.record(&program)?.name.clone());
            return Ok(Named::Variable(Reference::new(ty, Root::Program(instance).into())));
        }
        match meaning.enumerations.as_slice() {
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

    pub(super) fn mention_step(&mut self, pou: &Signature, name: &str, range: TextRange) {
        self.mention(Symbol::Step(pou.name.clone(), Name::key_of(name)), range);
    }

    pub(super) fn mention_action(&mut self, pou: &Signature, name: &str, range: TextRange) {
        self.mention(Symbol::Action(pou.name.clone(), Name::key_of(name)), range);
    }

    fn refer(&mut self, variable: &Variable, place: Place, range: TextRange) -> Checked<Reference> {
        let access = match (variable.input_address(), variable.role) {
            _ if variable.constant => Access::Constant,
            (Some(address), _) => Access::PhysicalInput(address.clone()),
            (None, Role::Input) => Access::Parameter,
            (None, Role::Result) => Access::Result,
            (None, _) => Access::Free,
        };
        self.mention(variable.symbol(self.scope), range);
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
        let definition = self.environment.definition(name).transpose()?;
        if definition.is_some() {
            self.mention(Symbol::definition(name), range);
        }
        match definition {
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
                if let Some(step) = name
                    .strip_prefix(['X', 'x'])
                    .and_then(|name| step_in(&self.outline, name, Root::This.into()))
                {
                    self.mention_step(
                        self.scope,
                        &name[1..],
                        TextRange::new(range.start() + TextSize::of('X'), range.end()),
                    );
                    return self.step_member(step, "X", range);
                }
                if is_numbered(name) && !self.outline.steps.is_empty() {
                    return self.fail(range, Problem::unknown_step(&name[1..]));
                }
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
        // Each blank is a gap of its own, unlike the uses of one unknown name.
        if name == BLANK {
            return self.report(range, Problem::blank());
        }
        if self.scope.incomplete || !self.unknown.insert(Name::key_of(name)) {
            return Reported;
        }
        let translation = translated(name);
        if translation.is_some() || self.unknown.len() > MOST_SUGGESTIONS {
            return self.report(range, problem.suggesting(translation));
        }
        let further = self.environment.names();
        let own = self.scope.visible_names().chain(self.outline.steps.values());
        let meant = closest(name, own.chain(&others).chain(&further).map(|name| &**name));
        self.findings.push(Finding::of_unknown_name(range, problem.suggesting(meant), name));
        Reported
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

    pub(super) fn expect_variable(
        &mut self,
        named: Named,
        syntax: &ast::Expr,
    ) -> Checked<Reference> {
        match named {
            Named::Variable(reference) => Ok(reference),
            Named::Value(_) => self.fail(syntax.range(), Problem::not_a_variable()),
            Named::Step { .. } => self.fail(syntax.range(), Problem::step_as_value(syntax.text())),
            Named::Type(_) | Named::Action { .. } => {
                self.fail(syntax.range(), Problem::not_a_value(syntax.text()))
            }
        }
    }

    pub(super) fn reference(&mut self, syntax: &ast::Expr) -> Checked<Reference> {
        let named = self.resolve(syntax, None)?;
        self.expect_variable(named, syntax)
    }
}

/// The step or the macro-step called `name`, in the chart of `instance`.
pub(super) fn step_in(outline: &Outline, name: &str, instance: Place) -> Option<Named> {
    if outline.steps.is_empty() {
        return None;
    }
    let key = Name::key_of(name);
    let step = outline.steps.get_index_of(&key).map(|step| (step..step + 1, false));
    let (steps, is_macro) =
        step.or_else(|| Some((outline.macro_steps.get(&key)?.steps.clone(), true)))?;
    Some(Named::Step { instance, steps, is_macro })
}

/// Whether this is like `X3`.
fn is_numbered(name: &str) -> bool {
    name.strip_prefix(['X', 'x'])
        .is_some_and(|number| number.starts_with(|c: char| c.is_ascii_digit()))
}

/// Our word for one that comes from French or from another language.
fn translated(name: &str) -> Option<String> {
    let upper = name.to_ascii_uppercase();
    match upper.as_str() {
        "VRAI" => Some("TRUE".into()),
        "FAUX" => Some("FALSE".into()),
        "ROUND" => Some("TO_DINT".into()),
        "DEFAULT" | "OTHERWISE" => Some("ELSE".into()),
        "POW" => Some("EXPT".into()),
        _ => builtin_type(name).map(|_| format!("TO_{upper}")),
    }
}
