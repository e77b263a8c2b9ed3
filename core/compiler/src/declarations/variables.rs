//! The variables of POUs and structures, and globals.

use flexplc_engine::{
    Address, Elementary, Name, Size,
    ir::{Storage, Type},
};
use flexplc_syntax::{
    SyntaxKind, SyntaxToken, TextRange,
    ast::{self, Node},
};

use super::{
    Kind, Namespace, Position, Role, Signature, Variable, resolver::Resolver, types::Site,
};
use crate::diagnostics::{Checked, Problem, Reported};

/// What a block says about all its variables.
#[derive(Clone, Copy)]
pub(super) struct Section {
    pub role: Role,
    pub constant: bool,
    pub retain: bool,
}

impl Section {
    fn of(block: &ast::VarBlock) -> Option<Self> {
        let role = match block.keyword()?.kind() {
            SyntaxKind::Var => Role::Local,
            SyntaxKind::VarInput => Role::Input,
            SyntaxKind::VarOutput => Role::Output,
            SyntaxKind::VarInOut => Role::InOut,
            SyntaxKind::VarTemp => Role::Temporary,
            SyntaxKind::VarExternal => Role::External,
            SyntaxKind::VarGlobal => Role::Global,
            _ => return None,
        };
        Some(Self {
            role,
            constant: block.is_constant(),
            retain: block.is_retained() || block.is_persistent(),
        })
    }
}

/// The names that a declaration makes. `AT %IX0.0 : BOOL` has none, and goes by its address.
pub(super) fn declared_names(declaration: &ast::VarDeclaration) -> Vec<(Name, TextRange)> {
    let names = Vec::from_iter(declaration.names().map(|name| (name.text().into(), name.range())));
    let address =
        declaration.location().and_then(|location| location.address()).filter(|_| names.is_empty());
    address.map_or(names, |address| vec![(address.text().into(), address.text_range())])
}

impl Resolver<'_> {
    pub(super) fn signature(&mut self, name: Name, header: &ast::Header) -> Signature {
        let kind = match header.keyword().map(|keyword| keyword.kind()) {
            Some(SyntaxKind::Function) => Kind::Function,
            Some(SyntaxKind::FunctionBlock) => Kind::Block,
            _ => Kind::Program { instance: self.instance_of_program(&name) },
        };
        let mut signature = Signature {
            is_grafcet: header.selects_grafcet(),
            incomplete: header.has_errors(),
            ..Signature::new(name, kind)
        };
        let mut blocks = Vec::new();
        for block in header.blocks() {
            match (Section::of(&block), block.keyword()) {
                (Some(Section { role: Role::Global, .. }), _) | (None, None) => {}
                (Some(section), _) => blocks.push((section, block)),
                (None, Some(keyword)) => {
                    _ = self.report(keyword.text_range(), Problem::not_allowed_here(keyword.text()))
                }
            }
        }
        if let Some(result) = header.result() {
            let site = Site { scope: &signature, name: &signature.name };
            let result = self.type_reference(&result, site);
            let variable = Variable::new(
                signature.name.clone(),
                Role::Result,
                result.clone().map(|result| result.ty),
            );
            signature.add(Variable {
                initial: result.map(|result| result.initial).unwrap_or_default(),
                ..variable
            });
        }
        // Constants go first, so that the size of an array may be declared after it.
        tiny_sort::stable::sort_by_key(&mut blocks, |(section, _)| {
            !(section.constant && section.role == Role::Local)
        });
        for (section, block) in blocks {
            block.declarations().for_each(|declaration| {
                self.declare_variables(&mut signature, section, &declaration)
            });
        }
        if signature.variable("ENO").is_none() {
            signature.add(Variable::new("ENO".into(), Role::Success, Ok(Elementary::Bool.into())));
        }
        signature
    }

    pub(super) fn global(
        &mut self,
        name: Name,
        range: TextRange,
        block: &ast::VarBlock,
        declaration: &ast::VarDeclaration,
    ) -> Variable {
        let section = self
            .sections
            .entry(block.clone())
            .or_insert_with(|| Section::of(block))
            .unwrap_or(Section { role: Role::Global, constant: false, retain: false });
        // The names of one declaration are resolved one by one, but share its type and its mistakes.
        let model = match self.global_models.remove(declaration) {
            Some(mut model) => {
                self.pay_for(&mut model.initial, range);
                model
            }
            None => self.variable(
                &Signature::new("".into(), Kind::Struct),
                section,
                name.clone(),
                declaration,
            ),
        };
        self.global_models.insert(declaration.clone(), model.clone());
        let global = Variable { name, ..model };
        self.check_hiding(&global, range);
        global
    }

    pub(super) fn declare_variables(
        &mut self,
        owner: &mut Signature,
        section: Section,
        declaration: &ast::VarDeclaration,
    ) {
        let names = declared_names(declaration);
        let Some((first, _)) = names.first() else { return };
        let mut model = self.variable(owner, section, first.clone(), declaration);
        for (index, (name, range)) in names.into_iter().enumerate() {
            if index > 0 {
                self.pay_for(&mut model.initial, range);
            }
            if owner.variable(&name).is_some() {
                self.report(range, Problem::duplicate_name(name));
                continue;
            }
            let position = Position { anchor: self.anchor, range };
            self.out.variable_positions.insert((Some(owner.name.clone()), name.clone()), position);
            let variable = Variable { name, ..model.clone() };
            let symbol = variable.symbol(owner);
            self.note(if variable.role == Role::External {
                symbol.used_at(range)
            } else {
                symbol.declared_at(range)
            });
            if matches!(owner.kind, Kind::Program { .. }) {
                self.check_hiding(&variable, range);
            }
            let hidden = variable.edge.map(|_| variable.edge_names());
            owner.add(variable);
            for name in hidden.into_iter().flatten() {
                owner.add(Variable::new(name, Role::Hidden, Ok(Elementary::Bool.into())));
            }
        }
    }

    fn check_hiding(&mut self, variable: &Variable, range: TextRange) {
        let signal = self.signals.iter().find(|signal| variable.name.is(&signal.name));
        if let Some(signal) = signal.filter(|_| variable.storage == Storage::Own) {
            self.report(range, Problem::hides_signal(&variable.name, &signal.address));
        }
    }

    fn variable(
        &mut self,
        owner: &Signature,
        section: Section,
        name: Name,
        syntax: &ast::VarDeclaration,
    ) -> Variable {
        let Section { role, constant, retain } = section;
        let site = Site { scope: owner, name: &name };
        let declared = syntax.ty().ok_or(Reported).and_then(|ty| self.type_reference(&ty, site));
        let declared =
            declared.map(|declared| self.initialised(declared, syntax.initialiser(), owner));
        let mut variable = Variable::new(name, role, declared.clone().map(|declared| declared.ty));
        (variable.constant, variable.retain) = (constant, retain);
        match role {
            Role::External => variable.storage = Storage::Global,
            // Nothing need call a program, so its VAR_IN_OUT are copied in and out.
            Role::InOut if !matches!(owner.kind, Kind::Program { .. }) => {
                variable.storage = Storage::Reference
            }
            _ => variable.initial = declared.map(|declared| declared.initial).unwrap_or_default(),
        }
        if let Some(address) = syntax.location().and_then(|location| location.address()) {
            let is_open = address.text().ends_with('*');
            let is_lasting =
                owner.kind != Kind::Function && !matches!(role, Role::Temporary | Role::Member);
            if variable.storage != Storage::Own
                || !is_lasting
                || syntax.names().count() > 1
                || (is_open && role == Role::Global)
            {
                self.report(
                    address.text_range(),
                    Problem::not_allowed_here(format!("AT {address}")),
                );
            } else if is_open {
                variable.storage = Storage::Reference;
            } else if let Ok(address) = self.address(&address, &variable.ty) {
                variable.storage = Storage::Located(address);
            }
        }
        if syntax.on_rising_edge() || syntax.on_falling_edge() {
            if role == Role::Input
                && owner.kind != Kind::Function
                && variable.ty == Ok(Elementary::Bool.into())
            {
                variable.edge = Some(syntax.on_rising_edge());
            } else {
                let word = if syntax.on_rising_edge() {
                    SyntaxKind::RisingEdge
                } else {
                    SyntaxKind::FallingEdge
                };
                self.report(syntax.range(), Problem::not_allowed_here(word.text()));
            }
        }
        variable
    }

    /// The address of a variable of type `ty`.
    pub(super) fn address(&mut self, token: &SyntaxToken, ty: &Checked<Type>) -> Checked<Address> {
        let (range, ty) = (token.text_range(), ty.as_ref().map_err(|reported| *reported)?);
        let Ok(address) = token.text().parse::<Address>() else {
            return Err(self.report(range, Problem::bad_literal("address", token.text())));
        };
        let is_block = matches!(ty.innermost(), Type::Record(name) if self.is_block_name(name));
        if is_block
            || ty.scalar().is_some_and(|ty| (ty == Elementary::Bool) != (address.size == Size::Bit))
        {
            return Err(self.report(range, Problem::address_misfit(&address, ty)));
        }
        // Other systems keep a time in a double word.
        let fits = |ty: Elementary| {
            ty.bits() == address.default_type().bits()
                || (!ty.is_number() && address.size == Size::Double)
        };
        if !ty.scalar().is_some_and(fits) {
            self.report(range, Problem::address_not_shared(&address, ty));
        }
        Ok(address)
    }

    fn is_block_name(&mut self, name: &Name) -> bool {
        self.ask(Namespace::Definitions, name);
        let pending = self.pending.get(&(Namespace::Definitions, name.key()));
        self.out.is_block(name)
            || pending.is_some_and(|pending| {
                pending.source.record_kind() == Some(SyntaxKind::FunctionBlock)
            })
    }
}
