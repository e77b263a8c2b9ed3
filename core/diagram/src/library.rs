//! What a drawing must know that is not in its own file.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Library {
    /// The project's own first, so that they hide standard ones of their names.
    pub callables: Vec<Callable>,
    /// Functions from `IN` to `OUT`, which are too many to describe one by one.
    pub conversions: Vec<String>,
    pub globals: Vec<Global>,
    /// The values of enumerations.
    pub values: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Callable {
    pub name: String,
    pub nature: Nature,
    /// With the in-outs, in the order of arguments without names.
    pub inputs: Vec<Parameter>,
    /// A function's result is the first.
    pub outputs: Vec<Parameter>,
    /// Whether it takes further inputs, numbered on from its last.
    pub is_extensible: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Nature {
    Function,
    /// It is called through an instance.
    Block,
    Program,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Parameter {
    pub name: String,
    /// None if it takes several.
    pub ty: Option<String>,
    pub is_in_out: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Global {
    pub name: String,
    pub ty: String,
    pub address: Option<String>,
}

impl Library {
    pub fn callable(&self, name: &str) -> Option<Callable> {
        let listed = |name: &str| {
            self.callables.iter().find(|it| it.name.eq_ignore_ascii_case(name)).cloned()
        };
        let conversion = || {
            let name = self.conversions.iter().find(|it| it.eq_ignore_ascii_case(name))?;
            let (from, to) = name.split_once("_TO_").unzip();
            Some(Callable {
                name: name.clone(),
                nature: Nature::Function,
                inputs: vec![Parameter::new("IN", from)],
                outputs: vec![Parameter::new("OUT", to)],
                is_extensible: false,
            })
        };
        // `ADD_INT` has the pins of `ADD`.
        let typed = || {
            let stem =
                listed(name.split_once('_')?.0).filter(|it| it.nature == Nature::Function)?;
            Some(Callable { name: name.to_owned(), ..stem })
        };
        listed(name).or_else(conversion).or_else(typed)
    }
}

impl Parameter {
    pub fn new(name: &str, ty: Option<&str>) -> Self {
        Self { name: name.to_owned(), ty: ty.map(str::to_owned), is_in_out: false }
    }

    pub fn is_bool(&self) -> bool {
        self.ty.as_deref() == Some("BOOL")
    }
}
