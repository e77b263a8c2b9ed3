//! What a project can call and name, for editors that work from its text alone.

use super::{Kind, Signature};
use crate::{Compiler, body::function_names, queries};
use flexplc_engine::{Address, ir::Storage};

impl Compiler {
    fn record_names(&self, is_wanted: impl Fn(&Signature) -> bool) -> Vec<String> {
        let records = queries::declarations(&self.db, self.project).records();
        records.filter(|it| is_wanted(it)).map(|it| it.name.to_string()).collect()
    }

    /// The project's functions, then the standard ones.
    pub fn functions(&self) -> Vec<String> {
        let mut names = self.own_functions();
        names.extend(function_names().iter().map(ToString::to_string));
        names
    }

    pub fn own_functions(&self) -> Vec<String> {
        self.record_names(|record| record.kind == Kind::Function)
    }

    /// The project's function blocks, and the standard ones that it uses.
    pub fn blocks(&self) -> Vec<String> {
        self.record_names(|record| record.kind == Kind::Block)
    }

    pub fn programs(&self) -> Vec<String> {
        self.record_names(|record| matches!(record.kind, Kind::Program { .. }))
    }

    /// Every type that a variable may have, standard blocks included.
    pub fn types(&self) -> Vec<String> {
        let names = &queries::declarations(&self.db, self.project).type_names;
        names.iter().map(ToString::to_string).collect()
    }

    /// The type of a variable of a POU or a block. A function's result has the function's name.
    pub fn variable_type(&self, owner: &str, name: &str) -> Option<String> {
        let record = queries::declarations(&self.db, self.project).record(owner)?;
        Some(record.variable(name)?.1.ty.as_ref().ok()?.to_string())
    }

    /// The name, type and address of each global, a plant's signals included.
    pub fn globals(&self) -> Vec<(String, String, Option<Address>)> {
        let globals = queries::declarations(&self.db, self.project).globals();
        let described = globals.map(|global| {
            let ty = global.ty.as_ref().map(ToString::to_string).unwrap_or_default();
            let address = match &global.storage {
                Storage::Located(address) => Some(address.clone()),
                _ => None,
            };
            (global.name.to_string(), ty, address)
        });
        described.collect()
    }

    /// The values of the project's enumerations.
    pub fn enumerated_values(&self) -> Vec<String> {
        let values = queries::declarations(&self.db, self.project).values();
        values.into_iter().map(|(name, _)| name.to_string()).collect()
    }
}
