//! The names that a POU can use, as far as its own text and the library tell.

use flexplc_syntax::ast::{self, AstNode, Node};

use crate::expression::key;
use crate::{Global, Library, one_line};

pub(crate) struct Scope<'a> {
    pub library: &'a Library,
    pub pou: ast::Pou,
    /// The POU's own. They have what a global has.
    pub locals: Vec<Global>,
}

impl<'a> Scope<'a> {
    pub fn new(pou: ast::Pou, library: &'a Library) -> Self {
        let blocks = pou.header().into_iter().flat_map(|header| header.blocks());
        let locals = blocks.flat_map(|block| block.declarations()).flat_map(|declaration| {
            declaration.names().map(move |name| Global {
                name: name.text(),
                ty: declaration.ty().map(|ty| one_line(&ty)).unwrap_or_default(),
                address: declaration.location().and_then(|it| Some(it.address()?.to_string())),
            })
        });
        Self { library, locals: locals.collect(), pou }
    }

    pub fn variables(&self) -> impl Iterator<Item = &Global> {
        self.locals.iter().chain(&self.library.globals)
    }

    pub fn variable(&self, name: &str) -> Option<&Global> {
        let wanted = key(name);
        self.variables().find(|it| it.name.len() == name.len() && key(&it.name) == wanted)
    }

    /// The type of a variable or of an element of an array, as it is written.
    pub fn type_of(&self, expression: &ast::Expr) -> Option<String> {
        match expression {
            ast::Expr::Name(name) => Some(self.variable(&name.text())?.ty.clone()),
            ast::Expr::Index(index) => {
                Some(self.type_of(&index.array()?)?.rsplit(' ').next()?.to_owned())
            }
            _ => None,
        }
    }

    pub fn all<N: Node>(&self) -> impl Iterator<Item = N> + use<N> {
        self.pou.syntax().descendants().filter_map(N::cast)
    }

    pub fn steps(&self) -> Vec<ast::Name> {
        let macros = self.all::<ast::MacroStepDeclaration>().filter_map(|it| it.name());
        self.all::<ast::StepDeclaration>().filter_map(|it| it.name()).chain(macros).collect()
    }

    pub fn actions(&self) -> impl Iterator<Item = ast::Name> + use<> {
        self.all::<ast::ActionDeclaration>().filter_map(|it| it.name())
    }

    /// Whether a name means anything here, other than something to call.
    pub fn knows(&self, name: &str) -> bool {
        let wanted = key(name);
        let is_step = |it: &ast::Name| {
            key(&it.of_step()) == wanted || format!("X{}", key(&it.text())) == wanted
        };
        let charts = self.all::<ast::ChartDeclaration>().filter_map(|it| it.name());
        let transitions = self.all::<ast::TransitionDeclaration>().filter_map(|it| it.name());
        let own = self.pou.header().and_then(|header| header.name());
        self.variable(name).is_some()
            || self.library.values.iter().any(|it| key(it) == wanted)
            || self.steps().iter().any(is_step)
            || self
                .actions()
                .chain(charts)
                .chain(transitions)
                .chain(own)
                .any(|it| key(&it.text()) == wanted)
    }

    /// `stem` with the first number that makes a new name.
    pub fn fresh(&self, stem: &str) -> String {
        let joint = if stem.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
        let mut names = (1..).map(|number| format!("{stem}{joint}{number}"));
        names.find(|name| !self.knows(name)).unwrap_or_default()
    }
}
