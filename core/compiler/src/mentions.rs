//! Which thing each name in the text stands for. The checker notes this as it resolves names, so
//! an editor can never disagree with the compiler.

use flexplc_engine::Name;
use flexplc_syntax::TextRange;

/// Something that has a name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    /// A type or a POU, by key.
    Definition(String),
    /// A variable of a record; or, by key, a global.
    Variable(Option<Name>, Name),
    /// A value of an enumeration: the type, and the key of the value.
    Value(Name, String),
    /// A step or a macro-step of a POU, by key.
    Step(Name, String),
    /// An action or a CHART of a POU, by key.
    Action(Name, String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mention {
    pub range: TextRange,
    pub symbol: Symbol,
    pub is_declaration: bool,
}

impl Symbol {
    pub fn definition(name: &str) -> Self {
        Self::Definition(Name::key_of(name))
    }

    pub fn used_at(self, range: TextRange) -> Mention {
        Mention { range, symbol: self, is_declaration: false }
    }

    pub fn declared_at(self, range: TextRange) -> Mention {
        Mention { range, symbol: self, is_declaration: true }
    }
}
