//! What a declaration means to the bodies that use it. Nothing here has a position, so moving a
//! declaration changes nothing.

use std::sync::Arc;

use flexplc_engine::{
    Address, Area, Cell, Elementary, Name, PinRole, StandardBlock,
    ir::{Enumeration, Initial, Storage, Type},
};
use indexmap::IndexMap;

use crate::{
    body::Outline,
    diagnostics::{Checked, Reported},
    mentions::Symbol,
};

/// A signal of a plant, which programs see as a located global.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signal {
    pub name: String,
    pub address: Address,
    pub ty: Elementary,
}

/// Everything that one name stands for in a project.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Meaning {
    pub definition: Option<Checked<Definition>>,
    pub global: Option<Checked<Arc<Variable>>>,
    /// The instance of this name in the configuration, and the program that it is of.
    pub instance: Option<(Name, Name)>,
    /// The enumerations that have a value of this name.
    pub enumerations: Arc<Vec<Arc<Enumeration>>>,
}

/// Types and POUs share one namespace, and variables have another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Namespace {
    Definitions,
    Values,
}

/// The declarations of a project, as a body or an initial value sees them.
pub(crate) trait Environment {
    /// What `name` stands for. Only the part for `namespace` need be filled in.
    fn meaning(&mut self, name: &str, namespace: Namespace) -> Meaning;

    /// Names to suggest. A body is given none, so that it does not depend on them all; the assembly
    /// looks among them afterwards.
    fn names(&mut self) -> Vec<Name> {
        Vec::new()
    }

    /// The steps and actions of a POU. No declaration depends on a body, so by default it has none.
    fn outline(&mut self, _pou: &str) -> Arc<Outline> {
        Arc::default()
    }

    fn definition(&mut self, name: &str) -> Option<Checked<Definition>> {
        self.meaning(name, Namespace::Definitions).definition
    }

    /// The record that a [`Type::Record`] names.
    fn record(&mut self, name: &str) -> Checked<Arc<Signature>> {
        match self.definition(name) {
            Some(Ok(Definition::Record(signature))) => Ok(signature),
            _ => Err(Reported),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Definition {
    Alias(Declared),
    Record(Arc<Signature>),
}

/// A type, with the initial value that comes with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Declared {
    pub ty: Type,
    pub initial: Vec<Initial>,
}

impl From<Type> for Declared {
    fn from(ty: Type) -> Self {
        Self { ty, initial: Vec::new() }
    }
}

/// A structure, or the header of a POU.
#[derive(Clone, Debug, Eq)]
pub(crate) struct Signature {
    pub name: Name,
    pub kind: Kind,
    /// By key, in the order of the record's fields.
    pub variables: IndexMap<String, Variable>,
    pub standard: Option<StandardBlock>,
    /// Whether `{grafcet}` stands in the header.
    pub is_grafcet: bool,
    /// A syntax error may have cost a variable, so a name that is not found proves nothing.
    pub incomplete: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Struct,
    Function,
    Block,
    /// `instance` is the one that other POUs mean by the program's name.
    Program {
        instance: Name,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Variable {
    pub name: Name,
    pub role: Role,
    pub ty: Checked<Type>,
    pub storage: Storage,
    pub initial: Vec<Initial>,
    pub retain: bool,
    pub constant: bool,
    /// For an input declared R_EDGE or F_EDGE, the level that its edge goes to.
    pub edge: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Input,
    Output,
    InOut,
    Local,
    Temporary,
    External,
    Global,
    /// A member of a structure.
    Member,
    /// The variable that has the name of its function.
    Result,
    /// The ENO that every block and function has unless it declares its own.
    Success,
    /// State that no program can name.
    Hidden,
}

/// The standard's name for a pin that CODESYS spells out.
pub(crate) fn standard_pin(name: &str) -> Option<&'static str> {
    let pins = [("SET", "S"), ("SET1", "S1"), ("RESET", "R"), ("RESET1", "R1"), ("LOAD", "LD")];
    pins.into_iter().find(|(long, _)| long.eq_ignore_ascii_case(name)).map(|(_, short)| short)
}

/// The order of the variables matters, and a map's own comparison ignores it.
impl PartialEq for Signature {
    fn eq(&self, other: &Self) -> bool {
        let Self { name, kind, variables, standard, is_grafcet, incomplete } = self;
        (name, kind, standard, is_grafcet, incomplete)
            == (&other.name, &other.kind, &other.standard, &other.is_grafcet, &other.incomplete)
            && variables.as_slice() == other.variables.as_slice()
    }
}

impl Signature {
    pub fn new(name: Name, kind: Kind) -> Self {
        Self {
            name,
            kind,
            variables: IndexMap::new(),
            standard: None,
            is_grafcet: false,
            incomplete: false,
        }
    }

    pub fn of_standard_block(name: Name, block: StandardBlock) -> Self {
        let mut signature = Self { standard: Some(block), ..Self::new(name, Kind::Block) };
        for pin in block.pins() {
            let role = match pin.role {
                PinRole::Input => Role::Input,
                PinRole::Output if pin.name == "ENO" => Role::Success,
                PinRole::Output => Role::Output,
                PinRole::Internal => Role::Hidden,
            };
            signature.add(Variable::new(pin.name.into(), role, Ok(pin.ty.into())));
        }
        signature
    }

    pub fn add(&mut self, variable: Variable) {
        self.variables.insert(variable.name.key(), variable);
    }

    /// The variable called `name`, and its position.
    pub fn variable(&self, name: &str) -> Option<(usize, &Variable)> {
        let find = |name| {
            self.variables
                .get_full(&Name::key_of(name))
                .map(|(position, _, variable)| (position, variable))
        };
        find(name).or_else(|| self.standard.and_then(|_| find(standard_pin(name)?)))
    }

    pub fn result(&self) -> Option<(usize, &Variable)> {
        self.with_role(&[Role::Result]).next()
    }

    /// The variables with one of these roles, and their positions.
    pub fn with_role<'a>(
        &'a self,
        roles: &'a [Role],
    ) -> impl Iterator<Item = (usize, &'a Variable)> {
        self.variables.values().enumerate().filter(|(_, variable)| roles.contains(&variable.role))
    }

    /// The names that a user would think of as the record's own.
    pub fn visible_names(&self) -> impl Iterator<Item = &Name> {
        let visible = self
            .variables
            .values()
            .filter(|variable| !matches!(variable.role, Role::Hidden | Role::Success));
        visible.map(|variable| &variable.name)
    }
}

impl Variable {
    pub fn new(name: Name, role: Role, ty: Checked<Type>) -> Self {
        Self {
            name,
            role,
            ty,
            storage: Storage::Own,
            initial: Vec::new(),
            retain: false,
            constant: false,
            edge: None,
        }
    }

    /// What naming this variable of `owner` means.
    pub fn symbol(&self, owner: &Signature) -> Symbol {
        match self.role {
            Role::Result => Symbol::definition(&owner.name),
            Role::Global | Role::External => Symbol::Variable(None, self.name.key().into()),
            _ => Symbol::Variable(Some(owner.name.clone()), self.name.clone()),
        }
    }

    /// The hidden variables of an edge input: its level at the last call, and the edge itself.
    pub fn edge_names(&self) -> [Name; 2] {
        ["before", "edge"].map(|part| format!("{}#{part}", self.name).into())
    }

    /// The address of the physical input that this variable is, if it is one.
    pub fn input_address(&self) -> Option<&Address> {
        match &self.storage {
            Storage::Located(address) if address.area == Area::Input => Some(address),
            _ => None,
        }
    }

    /// Whether its initial value is its value for ever.
    pub fn is_fixed(&self) -> bool {
        self.constant && self.storage == Storage::Own && self.role != Role::Input
    }

    /// The value of a scalar constant.
    pub fn value(&self) -> Option<Cell> {
        match self.initial.last() {
            _ if !self.is_fixed() || self.ty.as_ref().ok()?.scalar().is_none() => None,
            Some(Initial::Scalar(cell)) => Some(*cell),
            _ => Some(0),
        }
    }
}
