//! The salsa queries. They are cut so that editing one body recomputes that body only:
//!
//! ```text
//! text ─ parse ─┬─ outline ── declarations ── meaning(name) ─┐
//!               └─ bodies ─── body_syntax ───────────────────┴─ check_body
//! ```
//!
//! Green nodes have no position, so a header or a body that only moves compares equal, and
//! salsa stops there. `meaning` keeps a changed declaration from the bodies that never name it.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, PoisonError},
};

use flexplc_engine::{Name, ir};
use flexplc_syntax::{
    Dialect, GreenNode, Parse, SyntaxNode,
    ast::{self, AstNode, Node},
    s7::Listing,
};

use crate::{
    LIBRARIES,
    body::{self, CheckedBody, Contents, Outline},
    declarations::{
        Declarations, Environment, Meaning, Namespace, ResolvedHeaders, Signal, declare,
    },
    diagnostics::Finding,
    isagraf, libraries,
    size::{excess, last_straw},
};

#[salsa::input]
pub(crate) struct SourceFile {
    pub name: Arc<str>,
    pub text: String,
    /// Of any earlier text. It only makes [`parse`] quicker.
    pub earlier: Option<Parse>,
}

#[salsa::input]
pub(crate) struct Project {
    pub listed: Vec<SourceFile>,
    pub signals: Vec<Signal>,
    /// The blocks that come with FlexPLC.
    library: SourceFile,
    /// One for each of [`LIBRARIES`].
    importable: Vec<SourceFile>,
    /// Salsa need not see this change, since no result depends on it.
    resolved: Mutex<ResolvedHeaders>,
}

impl Project {
    pub fn empty(db: &dyn salsa::Database) -> Self {
        let library =
            SourceFile::new(db, "<library>".into(), include_str!("library.st").to_owned(), None);
        let importable = LIBRARIES
            .iter()
            .map(|it| SourceFile::new(db, it.file.into(), it.text.to_owned(), None))
            .collect();
        Self::new(db, Vec::new(), Vec::new(), library, importable, Mutex::default())
    }

    /// Its own files, or none if together they are too large.
    pub fn files(self, db: &dyn salsa::Database) -> &[SourceFile] {
        if last_straw(db, self).is_some() { &[] } else { self.listed(db) }
    }

    /// What the project imports, its own files, and then the standard library. Of two declarations
    /// of a name the later is blamed, so in this order it is never an imported one.
    pub fn sources(self, db: &dyn salsa::Database) -> impl Iterator<Item = SourceFile> {
        let imported =
            libraries::imported(db, self).iter().map(move |&at| &self.importable(db)[at]);
        imported.chain(self.files(db)).chain([self.library(db)]).copied()
    }
}

/// The body of a POU. It keeps its identity for as long as the POU keeps its name.
#[salsa::tracked]
pub(crate) struct PouBody<'db> {
    #[returns(copy)]
    project: Project,
    pub key: String,
    #[returns(copy)]
    is_generated: bool,
    #[tracked]
    node: Identity,
}

impl<'db> PouBody<'db> {
    fn syntax(self, db: &'db dyn salsa::Database) -> Option<ast::Body> {
        ast::Body::cast(SyntaxNode::new_root(body_syntax(db, self).clone()))
    }
}

/// A node that equals only itself, and so compares at once whatever its size.
pub(crate) struct Identity(GreenNode);

impl PartialEq for Identity {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(&*self.0, &*other.0)
    }
}

/// The items of a file, with each POU cut down to its header.
struct Headers(Vec<GreenNode>);

/// Most are shared with the last parse, which rowan's own comparison does not notice.
impl PartialEq for Headers {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |(a, b): (&GreenNode, &GreenNode)| std::ptr::eq(&**a, &**b) || a == b;
        self.0.len() == other.0.len() && self.0.iter().zip(&other.0).all(is_same)
    }
}

impl Headers {
    fn of(parse: &Parse) -> Self {
        let without_body = |item: ast::Item| {
            let header = if let ast::Item::Pou(pou) = &item { pou.header() } else { None };
            header.as_ref().map_or(item.syntax(), AstNode::syntax).green().into_owned()
        };
        Self(parse.tree().items().map(without_body).collect())
    }
}

#[salsa::interned]
struct Key<'db> {
    text: String,
}

#[salsa::tracked(no_eq)]
pub(crate) fn parse(db: &dyn salsa::Database, file: SourceFile) -> Parse {
    // The assembly reports a file that is over the limit.
    let text = if excess(db, file).is_some() { "" } else { file.text(db) };
    match file.earlier(db) {
        Some(earlier) => earlier.reparse(text),
        None => flexplc_syntax::parse(text),
    }
}

#[salsa::tracked]
pub(crate) fn dialect(db: &dyn salsa::Database, file: SourceFile) -> Dialect {
    if excess(db, file).is_some() { Dialect::Iec } else { Dialect::of(file.text(db)) }
}

#[salsa::tracked]
pub(crate) fn listing(db: &dyn salsa::Database, file: SourceFile) -> Option<Listing> {
    (*dialect(db, file) == Dialect::S7).then(|| Listing::read(file.text(db)))
}

#[salsa::tracked]
fn outline(db: &dyn salsa::Database, file: SourceFile) -> Headers {
    Headers::of(parse(db, file))
}

/// A query of its own, so that an edit of generated code which declares nothing new stops here.
#[salsa::tracked]
fn generated_outline(db: &dyn salsa::Database, project: Project) -> Headers {
    Headers::of(&isagraf::generated(db, project).parse)
}

/// For each item of a file, its body if it is a POU.
#[salsa::tracked]
pub(crate) fn bodies<'db>(
    db: &'db dyn salsa::Database,
    project: Project,
    file: SourceFile,
) -> Vec<Option<PouBody<'db>>> {
    let body = |item| {
        let ast::Item::Pou(pou) = item else { return None };
        let key = Name::key_of(&pou.header()?.name()?.text());
        let node = Identity(pou.body()?.syntax().green().into_owned());
        Some(PouBody::new(db, project, key, false, node))
    };
    parse(db, file).tree().items().map(body).collect()
}

/// For each of ISaGRAF's programs, its body.
#[salsa::tracked]
pub(crate) fn generated_bodies<'db>(
    db: &'db dyn salsa::Database,
    project: Project,
) -> Vec<Option<PouBody<'db>>> {
    let body = |(file, key): &(SourceFile, String)| {
        let body = parse(db, *file).syntax().children().find_map(ast::Body::cast)?;
        let node = Identity(body.syntax().green().into_owned());
        Some(PouBody::new(db, project, key.clone(), true, node))
    };
    isagraf::generated(db, project).programs.iter().map(body).collect()
}

/// A query of its own, so that a body is compared with its past only when it was parsed again.
#[salsa::tracked]
fn body_syntax<'db>(db: &'db dyn salsa::Database, pou: PouBody<'db>) -> GreenNode {
    pou.node(db).0.clone()
}

/// The first body of each name.
#[salsa::tracked]
fn bodies_by_key<'db>(
    db: &'db dyn salsa::Database,
    project: Project,
) -> HashMap<String, PouBody<'db>> {
    let mut found = HashMap::new();
    for pou in project.sources(db).flat_map(|file| bodies(db, project, file)).flatten() {
        found.entry(pou.key(db).clone()).or_insert(*pou);
    }
    found
}

/// An [`Anchor`](crate::declarations::Anchor) counts ISaGRAF's declarations as the first file.
#[salsa::tracked(no_eq)]
pub(crate) fn declarations(db: &dyn salsa::Database, project: Project) -> Declarations {
    let written = project.sources(db).map(|file| outline(db, file));
    let outlines = Vec::from_iter(
        [generated_outline(db, project)].into_iter().chain(written).map(|it| it.0.as_slice()),
    );
    let mut resolved = project.resolved(db).lock().unwrap_or_else(PoisonError::into_inner);
    declare(&outlines, project.signals(db), &mut resolved)
}

#[salsa::tracked]
fn meaning<'db>(db: &'db dyn salsa::Database, project: Project, key: Key<'db>) -> Meaning {
    declarations(db, project).meaning(key.text(db))
}

/// The steps and actions of a POU, for the bodies that name them.
#[salsa::tracked]
fn contents<'db>(db: &'db dyn salsa::Database, project: Project, key: Key<'db>) -> Arc<Outline> {
    let pou = bodies_by_key(db, project).get(key.text(db));
    let body = pou.and_then(|pou| pou.syntax(db));
    Arc::new(body.map(|body| Contents::of(&body).outline).unwrap_or_default())
}

#[salsa::tracked]
fn all_names(db: &dyn salsa::Database, project: Project) -> Vec<Name> {
    declarations(db, project).names()
}

#[salsa::tracked]
pub(crate) fn check_body<'db>(
    db: &'db dyn salsa::Database,
    pou: PouBody<'db>,
) -> Option<CheckedBody> {
    check(db, pou, false)
}

/// The findings of a body, with suggestions from the whole project for its unknown names.
#[salsa::tracked]
pub(crate) fn advised_findings<'db>(
    db: &'db dyn salsa::Database,
    pou: PouBody<'db>,
) -> Vec<Finding> {
    let names = all_names(db, pou.project(db));
    let findings = check_body(db, pou).iter().flat_map(|body| &body.findings);
    findings.map(|finding| finding.clone().considering(names)).collect()
}

/// The code of a body with what a debugger may see of it. Only a debugger pays for this.
#[salsa::tracked]
pub(crate) fn observed_code<'db>(
    db: &'db dyn salsa::Database,
    pou: PouBody<'db>,
) -> Option<Arc<ir::Body>> {
    check(db, pou, true).map(|body| body.code)
}

fn check<'db>(
    db: &'db dyn salsa::Database,
    pou: PouBody<'db>,
    is_observed: bool,
) -> Option<CheckedBody> {
    let mut environment = ProjectEnvironment { db, project: pou.project(db) };
    let signature = environment.record(pou.key(db)).ok()?;
    let syntax = pou.syntax(db)?;
    Some(body::check(&mut environment, &signature, &syntax, is_observed, pou.is_generated(db)))
}

struct ProjectEnvironment<'db> {
    db: &'db dyn salsa::Database,
    project: Project,
}

impl Environment for ProjectEnvironment<'_> {
    fn meaning(&mut self, name: &str, _: Namespace) -> Meaning {
        meaning(self.db, self.project, Key::new(self.db, Name::key_of(name))).clone()
    }

    fn outline(&mut self, pou: &str) -> Arc<Outline> {
        contents(self.db, self.project, Key::new(self.db, Name::key_of(pou))).clone()
    }
}

#[cfg(test)]
mod tests;
