//! From XML to text. The text is only as correct as the project: the compiler judges it, and
//! [`Origins`] leads from what it finds back to the XML.

mod bodies;
mod chart;
mod code;
mod codesys;
mod conditions;
mod configuration;
mod document;
mod drawing;
mod durations;
mod listing;
mod network;
mod project;
mod scope;
mod variables;
mod wiring;

use std::{cell::Cell, fmt};

use flexplc_compiler::Language;
use roxmltree::Node;

pub use self::{
    document::{is_project, is_xml},
    listing::{Origin, Origins},
};
use self::{listing::Listing, project::Project, scope::Scope};
use super::Problem;
use crate::Lines;

/// How many links an import may follow. A few wires can be shared so as to stand for very many.
const EFFORT_LIMIT: usize = 1_000_000;

#[derive(Clone, Debug)]
pub struct Imported {
    /// The whole project, as one source file.
    pub text: String,
    pub origins: Origins,
    /// What was left out, or works differently here.
    pub warnings: Vec<Remark>,
}

/// An error or a warning about a place in the XML.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Remark {
    pub origin: Origin,
    pub problem: Problem,
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.origin.line, self.problem.message(Language::English))
    }
}

/// Imports a project of TC6 1.0, 2.0 or 2.01, or says what first prevents that.
pub fn import(xml: &str) -> Result<Imported, Remark> {
    document::admit(xml)?;
    let lines = Lines::new(xml);
    let document = document::parse(xml, &lines)?;
    let mut importer = Importer {
        lines,
        project: Project::survey(document.root_element()),
        scope: Scope::default(),
        out: Listing::default(),
        warnings: Vec::new(),
        effort: Cell::new(0),
    };
    importer.project(document.root_element())?;
    let (text, origins) = importer.out.finish();
    importer.warnings.sort_by_key(|warning| warning.origin.line);
    importer.warnings.dedup();
    Ok(Imported { text, origins, warnings: importer.warnings })
}

type Outcome<T = ()> = Result<T, Remark>;

/// An element of the document.
type Xml<'a> = Node<'a, 'a>;

struct Importer<'a> {
    lines: Lines<'a>,
    project: Project<'a>,
    /// Of the POU that is being imported.
    scope: Scope<'a>,
    out: Listing,
    warnings: Vec<Remark>,
    effort: Cell<usize>,
}

impl Importer<'_> {
    fn line(&self, node: Xml<'_>) -> usize {
        self.lines.line(node.range().start)
    }

    fn remark(&self, line: usize, problem: Problem) -> Remark {
        Remark { origin: Origin { line, pou: self.out.pou.clone() }, problem }
    }

    fn refuse<T>(&self, node: Xml<'_>, problem: Problem) -> Outcome<T> {
        Err(self.remark(self.line(node), problem))
    }

    fn warn(&mut self, node: Xml<'_>, problem: Problem) {
        self.warnings.push(self.remark(self.line(node), problem));
    }

    /// Counts work that the size of the file does not bound.
    fn spend(&self, node: Xml<'_>, effort: usize) -> Outcome {
        self.effort.set(self.effort.get() + effort);
        if self.effort.get() > EFFORT_LIMIT || self.out.is_full() {
            return self.refuse(node, Problem::TooLarge);
        }
        Ok(())
    }

    /// Starts a line of text that comes from `node`.
    fn start(&mut self, node: Xml<'_>, text: &str) {
        self.out.start(self.line(node), text);
    }

    /// An indented block between two lines.
    fn enclosed(
        &mut self,
        node: Xml<'_>,
        opener: &str,
        closer: &str,
        content: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        self.start(node, opener);
        self.out.indent();
        content(self)?;
        self.out.outdent();
        self.start(node, closer);
        self.spend(node, 0)
    }
}
