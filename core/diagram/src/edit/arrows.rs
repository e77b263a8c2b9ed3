//! The links of a chart, as the lists of steps that its transitions name.

use flexplc_syntax::ast::{AstNode, ChartElement, Node, TransitionDeclaration};

use super::draft::{Draft, Snippet, end, here};
use super::{Done, bodies};
use crate::chart::{names, step_name};
use crate::expression::key;
use crate::{BLANK, Role, Target};

/// A transition, with its lists as they are written.
#[derive(Clone)]
pub(super) struct Arrow {
    pub syntax: TransitionDeclaration,
    pub from: Vec<String>,
    pub to: Vec<String>,
}

/// A step of the text, and the transitions of its body.
pub(super) struct Place {
    pub element: ChartElement,
    pub name: String,
    pub arrows: Vec<Arrow>,
}

pub(super) fn same(one: &str, other: &str) -> bool {
    let full = |name: &str| {
        if name.starts_with(|it: char| it.is_ascii_digit()) {
            format!("X{name}")
        } else {
            key(name)
        }
    };
    full(one) == full(other)
}

pub(super) fn has(list: &[String], name: &str) -> bool {
    list.iter().any(|it| same(it, name))
}

/// `list` with `new` in place of `old`, and no step twice.
pub(super) fn replaced(list: &[String], old: &str, new: &[String]) -> Vec<String> {
    let mut result = Vec::new();
    for name in
        list.iter().flat_map(|it| if same(it, old) { new } else { std::slice::from_ref(it) })
    {
        result.extend((!has(&result, name)).then(|| name.clone()));
    }
    result
}

fn list(names: &[String]) -> String {
    if let [only] = names { only.clone() } else { format!("({})", names.join(", ")) }
}

pub(super) fn transition(from: &[String], to: &[String]) -> Snippet {
    let side = |keyword, names: &[String]| {
        if names.is_empty() { String::new() } else { format!(" {keyword} {}", list(names)) }
    };
    Snippet::new(
        Role::Transition,
        format!("TRANSITION{}{} := {BLANK}; END_TRANSITION", side("FROM", from), side("TO", to)),
    )
}

impl Arrow {
    pub fn new(syntax: TransitionDeclaration) -> Self {
        let [from, to] = [syntax.sources(), syntax.targets()]
            .map(|it| names(it).iter().map(Node::text).collect());
        Self { syntax, from, to }
    }

    pub fn at(draft: &Draft, target: &Target) -> Done<Self> {
        Ok(Self::new(draft.around(target.offset)?))
    }

    /// The transition goes if a side that had steps is left with none.
    pub fn rewrite(&self, draft: &mut Draft, from: &[String], to: &[String]) {
        if (from.is_empty() && !self.from.is_empty()) || (to.is_empty() && !self.to.is_empty()) {
            return bodies::remove(draft, self.syntax.syntax());
        }
        match (self.syntax.sources(), self.syntax.targets()) {
            (Some(old), _) if from != self.from => draft.replace(old.range(), list(from)),
            (None, Some(_)) if !from.is_empty() => {
                let keyword = self
                    .syntax
                    .syntax()
                    .children_with_tokens()
                    .find(|it| it.kind() == flexplc_syntax::SyntaxKind::To);
                keyword.iter().for_each(|it| {
                    draft.insert(it.text_range().start().into(), format!("FROM {} ", list(from)))
                });
            }
            _ => {}
        }
        match (self.syntax.sources(), self.syntax.targets()) {
            (_, Some(old)) if to != self.to => draft.replace(old.range(), list(to)),
            (Some(sources), None) if !to.is_empty() => {
                draft.insert(end(&sources), format!(" TO {}", list(to)))
            }
            _ => {}
        }
    }
}

/// The transitions beside a step or a transition.
pub(super) fn arrows(element: &impl Node) -> Vec<Arrow> {
    let siblings = element.syntax().parent().into_iter().flat_map(|body| body.children());
    siblings
        .filter_map(TransitionDeclaration::cast)
        .filter(|it| !it.has_errors())
        .map(Arrow::new)
        .collect()
}

impl Place {
    /// An action stands for its step.
    pub fn at(draft: &Draft, target: &Target) -> Done<Self> {
        here(matches!(target.role, Role::Step | Role::Association).then_some(()))?;
        let element: ChartElement = draft.around(target.offset)?;
        Ok(Self { name: here(step_name(&element))?.text(), arrows: arrows(&element), element })
    }

    pub fn ins(&self) -> Vec<&Arrow> {
        self.arrows.iter().filter(|it| has(&it.to, &self.name)).collect()
    }

    pub fn outs(&self) -> Vec<&Arrow> {
        self.arrows.iter().filter(|it| has(&it.from, &self.name)).collect()
    }

    pub fn alone(&self) -> Vec<String> {
        vec![self.name.clone()]
    }
}
