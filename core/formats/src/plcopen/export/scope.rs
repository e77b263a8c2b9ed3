//! What the names in a POU stand for, as far as an export needs to know.

use std::collections::{BTreeMap, HashMap, HashSet};

use flexplc_compiler::{Compiler, Direction};
use flexplc_engine::Name;
use flexplc_syntax::{
    SyntaxKind,
    ast::{self, AstNode, Node},
};

use super::{Source, name_of};
use crate::diagram::{Callee, Callees, Pin, one_line};

pub(super) struct Global<'a> {
    pub name: String,
    pub source: &'a Source<'a>,
    pub ty: ast::TypeReference,
    pub is_constant: bool,
}

/// The declarations of all files, by key.
pub(super) struct Project<'a> {
    compiler: &'a Compiler,
    globals: HashMap<String, Global<'a>>,
    types: HashMap<String, ast::TypeReference>,
    pous: HashMap<String, ast::Pou>,
}

fn key(node: &impl Node) -> String {
    Name::key_of(&node.text())
}

/// Each variable of some declarations, with its type.
fn typed(
    all: impl Iterator<Item = ast::VarDeclaration>,
) -> impl Iterator<Item = (ast::Name, ast::TypeReference)> {
    all.flat_map(|it| it.names().filter_map(move |name| Some((name, it.ty()?))))
}

fn variables(
    header: &ast::Header,
) -> impl Iterator<Item = (ast::Name, ast::TypeReference)> + use<> {
    typed(header.blocks().flat_map(|block| block.declarations()))
}

impl<'a> Project<'a> {
    pub fn new(sources: &'a [Source<'a>], compiler: &'a Compiler) -> Self {
        let (globals, types, pous) = Default::default();
        let mut project = Self { compiler, globals, types, pous };
        for source in sources {
            for item in source.tree.items() {
                match item {
                    ast::Item::Types(block) => {
                        project.types.extend(
                            block
                                .declarations()
                                .filter_map(|it| Some((key(&it.name()?), it.ty()?))),
                        );
                    }
                    ast::Item::Pou(pou) => {
                        project.pous.extend(
                            pou.header().and_then(|it| it.name()).map(|name| (key(&name), pou)),
                        );
                    }
                    ast::Item::Globals(block) => project.add_globals(source, &block),
                    ast::Item::Configuration(it) => {
                        it.parts().for_each(|block| project.add_globals(source, &block))
                    }
                }
            }
        }
        project
    }

    fn add_globals(&mut self, source: &'a Source<'a>, block: &ast::VarBlock) {
        for (name, ty) in typed(block.declarations()) {
            self.globals.insert(
                key(&name),
                Global { name: name.text(), source, ty, is_constant: block.is_constant() },
            );
        }
    }

    /// A type that is no alias. The compiler has refused circles.
    fn resolved(&self, ty: ast::TypeReference) -> Option<ast::TypeReference> {
        let meant = |ty: &ast::TypeReference| match ty {
            ast::TypeReference::Named(named) => self.types.get(&key(&named.name()?)).cloned(),
            _ => None,
        };
        std::iter::successors(Some(ty), meant).take(self.types.len() + 1).last()
    }
}

pub(super) struct Scope<'a> {
    project: &'a Project<'a>,
    pou: &'a ast::Pou,
    variables: HashMap<String, ast::TypeReference>,
}

impl<'a> Scope<'a> {
    pub fn new(project: &'a Project<'a>, pou: &'a ast::Pou, header: &ast::Header) -> Self {
        Self {
            project,
            pou,
            variables: variables(header).map(|(name, ty)| (key(&name), ty)).collect(),
        }
    }

    /// The globals that the POU uses without declaring them, which other tools do not allow.
    pub fn implicit_globals(&self) -> impl Iterator<Item = &Global<'a>> {
        let nodes = || self.pou.syntax().descendants();
        let is_declaration = |name: &ast::Name| {
            use SyntaxKind::{
                ActionDeclaration, Header, StepDeclaration, TransitionDeclaration, VarDeclaration,
            };
            let kind = name.syntax().parent().map(|parent| parent.kind());
            matches!(
                kind,
                Some(
                    Header
                        | VarDeclaration
                        | StepDeclaration
                        | ActionDeclaration
                        | TransitionDeclaration
                )
            )
        };
        let own: HashSet<_> =
            nodes().filter_map(ast::Name::cast).filter(is_declaration).map(|it| key(&it)).collect();
        let used = nodes()
            .filter_map(ast::NameExpr::cast)
            .map(|name| key(&name))
            .filter(|it| !own.contains(it));
        let globals: BTreeMap<_, _> =
            used.filter_map(|name| self.project.globals.get_key_value(&name)).collect();
        // A type without a name cannot be named a second time.
        globals.into_values().filter(|global| {
            !global
                .ty
                .syntax()
                .descendants()
                .any(|it| matches!(it.kind(), SyntaxKind::StructType | SyntaxKind::EnumType))
        })
    }

    fn type_of(&self, variable: &ast::Expr) -> Option<ast::TypeReference> {
        let ty = match variable {
            ast::Expr::Name(name) => {
                let global = || self.project.globals.get(&key(name)).map(|global| &global.ty);
                self.variables.get(&key(name)).or_else(global)?.clone()
            }
            ast::Expr::Index(index) => {
                ast::ArrayType::cast(self.type_of(&index.array()?)?.syntax().clone())?.element()?
            }
            ast::Expr::Member(member) => {
                let wanted = key(&member.name()?);
                let is_wanted = |(name, _): &(ast::Name, _)| key(name) == wanted;
                match self.type_of(&member.owner()?)? {
                    ast::TypeReference::Struct(fields) => {
                        typed(fields.declarations()).find(is_wanted)?.1
                    }
                    block => {
                        variables(&self.project.pous.get(&key(&block))?.header()?)
                            .find(is_wanted)?
                            .1
                    }
                }
            }
            _ => return None,
        };
        self.project.resolved(ty)
    }

    /// Whether a call is of an action: the POU's own, or another's by its path.
    fn is_action(&self, name: &ast::Expr) -> bool {
        let mut actions = self.pou.syntax().descendants().filter_map(ast::ActionDeclaration::cast);
        matches!(name, ast::Expr::Member(_))
            || actions.any(|it| Name::key_of(&name_of(it.name())) == key(name))
    }
}

impl Callees for Scope<'_> {
    fn callee(&self, name: &ast::Expr, input_count: usize) -> Option<Callee> {
        let pins_of = |type_name: String, is_instance| {
            let pins = self.project.compiler.pins(&type_name, input_count)?;
            let side = |is_output: bool| {
                let pins = pins.iter().filter(|pin| {
                    matches!(pin.direction, Direction::Output | Direction::Result) == is_output
                });
                pins.map(|it| Pin {
                    is_in_out: it.direction == Direction::InOut,
                    ..Pin::named(&it.name)
                })
                .collect()
            };
            Some(Callee { inputs: side(false), outputs: side(true), type_name, is_instance })
        };
        let action = || Callee {
            type_name: one_line(name),
            is_instance: false,
            inputs: Vec::new(),
            outputs: Vec::new(),
        };
        (self.type_of(name).and_then(|ty| pins_of(one_line(&ty), true)))
            .or_else(|| pins_of(one_line(name), false))
            .or_else(|| self.is_action(name).then(action))
    }
}
