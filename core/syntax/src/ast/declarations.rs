//! Views of files, POUs, variables, types and configurations.

use super::{ArgumentList, AstNode, Body, Expr, nodes, one_of, parts, tokens};
use crate::{SyntaxKind, SyntaxToken};

nodes! {
    SourceFile Name Pou Header VarBlock VarDeclaration Location TypeBlock TypeDeclaration
    NamedType ArrayType StructType EnumType EnumValue Range
    ArrayInitialiser Repetition StructInitialiser FieldInitialiser
    ConfigurationDeclaration ResourceDeclaration TaskDeclaration ProgramInstance
    AccessDeclaration InstanceSetting
}

one_of!(Item {
    Pou(Pou),
    Types(TypeBlock),
    Globals(VarBlock),
    Configuration(ConfigurationDeclaration),
});

one_of!(TypeReference {
    Named(NamedType),
    Array(ArrayType),
    Struct(StructType),
    Enum(EnumType),
});

one_of!(Initialiser {
    Value(Expr),
    Array(ArrayInitialiser),
    Repeated(Repetition),
    Struct(StructInitialiser),
});

parts! {
    SourceFile { items: all Item, }
    Pou { header: one Header, body: one Body, }
    Header { name: one Name, result: one TypeReference, blocks: all VarBlock, }
    VarBlock {
        declarations: all VarDeclaration,
        accesses: all AccessDeclaration,
        settings: all InstanceSetting,
        is_constant: has Constant,
        is_retained: has Retain,
        is_persistent: has Persistent,
    }
    VarDeclaration {
        names: all Name,
        location: one Location,
        ty: one TypeReference,
        initialiser: one Initialiser,
        on_rising_edge: has RisingEdge,
        on_falling_edge: has FallingEdge,
    }
    TypeBlock { declarations: all TypeDeclaration, }
    TypeDeclaration { name: one Name, ty: one TypeReference, initialiser: one Initialiser, }
    NamedType {
        name: one Name,
        /// Of a string.
        capacity: one Expr,
        subrange: one Range,
    }
    ArrayType { dimensions: all Range, element: one TypeReference, }
    StructType { declarations: all VarDeclaration, }
    EnumType { base: one Name, values: all EnumValue, }
    EnumValue { name: one Name, number: one Expr, }
    Range {
        low: one Expr,
        /// Absent from a CASE label that is a single value.
        high: nth(1) Expr,
    }
    ArrayInitialiser { elements: all Initialiser, }
    Repetition { value: one Initialiser, }
    StructInitialiser { fields: all FieldInitialiser, }
    FieldInitialiser { name: one Name, value: one Initialiser, }
    ConfigurationDeclaration { name: one Name, resources: all ResourceDeclaration, }
    ResourceDeclaration { name: one Name, }
    TaskDeclaration { name: one Name, arguments: one ArgumentList, }
    ProgramInstance {
        name: one Name,
        task: nth(1) Name,
        ty: one NamedType,
        arguments: one ArgumentList,
        is_retained: has Retain,
    }
    AccessDeclaration { name: one Name, path: one Expr, ty: one TypeReference, }
    InstanceSetting { path: one Expr, location: one Location, ty: one TypeReference, }
}

impl Location {
    pub fn address(&self) -> Option<SyntaxToken> {
        tokens(&self.0).find(|token| token.kind() == SyntaxKind::Address)
    }
}

impl InstanceSetting {
    pub fn initialiser(&self) -> Option<Initialiser> {
        // The path is an expression too.
        super::child(&self.0, 1)
    }
}

impl ConfigurationDeclaration {
    /// The parts of one kind, whether they are the configuration's own or a resource's.
    pub fn parts<N: AstNode<Language = crate::Iec>>(&self) -> impl Iterator<Item = N> + use<N> {
        let of_resources = self.resources().flat_map(|resource| resource.0.children());
        self.0.children().chain(of_resources).filter_map(N::cast)
    }
}
