//! Reusing the headers of POUs from one resolution of the project to the next.
//!
//! Resolving a header is a function of its syntax and of what it learns about the names in it. If
//! it changed nothing else in the project, its result holds wherever those answers do.

use std::{collections::HashMap, sync::Arc};

use flexplc_engine::Name;
use flexplc_syntax::{
    GreenNode, SyntaxKind, TextRange,
    ast::{self, AstNode},
};

use super::{Kind, Meaning, Namespace, Position, Signal, Signature, resolver::Resolver};
use crate::mentions::Mention;

/// What the last resolution found. It makes the next one quicker, and never different.
#[derive(Default)]
pub(crate) struct ResolvedHeaders {
    /// A variable may hide one of these.
    signals: Vec<Signal>,
    by_name: HashMap<Name, Resolved>,
}

struct Resolved {
    syntax: GreenNode,
    answers: Vec<((Namespace, String), Answer)>,
    signature: Arc<Signature>,
    mentions: Vec<Mention>,
    variables: Vec<(Name, TextRange)>,
}

/// All that the resolver knows of a name, at one moment.
#[derive(PartialEq)]
struct Answer {
    meaning: Meaning,
    /// How its declaration spells it, and the keyword if that makes a record.
    declared: Option<(Name, Option<SyntaxKind>)>,
    is_in_library: bool,
    is_reported_unknown: bool,
}

impl ResolvedHeaders {
    /// Hands over what still holds with these signals, and starts afresh.
    pub(super) fn take(&mut self, signals: &[Signal]) -> Self {
        let fresh = Self { signals: signals.to_vec(), by_name: HashMap::new() };
        Some(std::mem::replace(self, fresh)).filter(|it| it.signals == signals).unwrap_or_default()
    }
}

impl Resolver<'_> {
    /// The signature of a POU, from the last resolution if that still holds.
    pub(super) fn reuse_or_resolve(&mut self, name: Name, header: &ast::Header) -> Arc<Signature> {
        // Within another declaration, a name may also fail by being part of a cycle; and past
        // the budget, initial values are left out.
        if self.open.len() > 1 || self.budget.is_spent() {
            return Arc::new(self.signature(name, header));
        }
        let syntax = header.syntax().green().into_owned();
        match self.earlier.by_name.remove(&name).filter(|it| self.still_holds(it, &syntax)) {
            Some(earlier) => self.reuse(Resolved { syntax, ..earlier }),
            None => self.resolve_and_keep(name, header, syntax),
        }
    }

    /// Notes that the header being resolved depends on a name.
    pub(super) fn ask(&mut self, namespace: Namespace, name: &str) {
        if let Some(questions) = &mut self.questions {
            questions.insert((namespace, Name::key_of(name)));
        }
    }

    /// Notes that resolving the header has done more than to make its signature.
    pub(super) fn forbid_reuse(&mut self) {
        self.questions = None;
    }

    fn answer(&self, key: &(Namespace, String)) -> Answer {
        Answer {
            meaning: self.out.meaning(&key.1),
            declared: self.pending.get(key).map(|it| (it.name.clone(), it.source.record_kind())),
            is_in_library: self.library.contains_key(&key.1),
            is_reported_unknown: self.unknown_types.contains(&key.1),
        }
    }

    fn still_holds(&self, earlier: &Resolved, syntax: &GreenNode) -> bool {
        let Signature { name, kind, .. } = &*earlier.signature;
        (std::ptr::eq(&*earlier.syntax, &**syntax) || earlier.syntax == *syntax)
            && !matches!(kind, Kind::Program { instance } if *instance != self.instance_of_program(name))
            && earlier.answers.iter().all(|(key, answer)| self.answer(key) == *answer)
    }

    fn reuse(&mut self, resolved: Resolved) -> Arc<Signature> {
        let (anchor, signature) = (self.anchor, resolved.signature.clone());
        self.out.mentions.extend(resolved.mentions.iter().map(|it| (anchor, it.clone())));
        for (name, range) in &resolved.variables {
            let key = (Some(signature.name.clone()), name.clone());
            self.out.variable_positions.insert(key, Position { anchor, range: *range });
        }
        self.resolved.by_name.insert(signature.name.clone(), resolved);
        signature
    }

    fn resolve_and_keep(
        &mut self,
        name: Name,
        header: &ast::Header,
        syntax: GreenNode,
    ) -> Arc<Signature> {
        let out = &self.out;
        let (findings, mentions, variables) =
            (out.findings.len(), out.mentions.len(), out.variable_positions.len());
        self.questions = Some(Default::default());
        let signature = Arc::new(self.signature(name.clone(), header));
        if let Some(questions) = self.questions.take()
            && self.out.findings.len() == findings
        {
            let answers = questions.into_iter().map(|key| (key.clone(), self.answer(&key)));
            let variables = self.out.variable_positions[variables..].iter();
            let resolved = Resolved {
                syntax,
                answers: answers.collect(),
                signature: signature.clone(),
                mentions: self.out.mentions[mentions..].iter().map(|(_, it)| it.clone()).collect(),
                variables: variables.map(|((_, name), at)| (name.clone(), at.range)).collect(),
            };
            self.resolved.by_name.insert(name, resolved);
        }
        signature
    }
}
