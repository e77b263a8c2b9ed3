//! Checks a body and lowers it to the IR, in one walk over its tree.
//!
//! Each step returns [`Checked`]: what is built on a mistake fails in silence, so that one
//! mistake gives one error.

mod arguments;
mod arithmetic;
mod calls;
mod charts;
mod coercion;
mod constants;
mod expressions;
mod functions;
mod literals;
mod logic;
mod loops;
mod operand;
mod paths;
mod references;
mod statements;

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use flexplc_engine::{
    Address, Elementary, Name,
    ir::{self, BinaryOp, Block, Expr, Place, Root, Span, Statement, StatementKind, Type, UnaryOp},
};
use flexplc_syntax::{TextRange, ast};
use indexmap::{IndexMap, IndexSet};

use crate::{
    declarations::{Environment, Kind, Role, Signature},
    diagnostics::{Checked, Finding, Problem, Reported},
};

/// A variable: the POU that declares it, unless it is global, and its name.
pub(crate) type InstanceName = (Option<Name>, Name);

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct CheckedBody {
    /// Fit to link only if the project has no errors.
    pub code: Arc<ir::Body>,
    pub findings: Vec<Finding>,
    pub usage: Usage,
}

/// What a body does with the rest of the project, for the checks that need every body.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Usage {
    /// The POUs that it calls, each with its first call.
    pub calls: IndexMap<Name, TextRange>,
    /// The instances of programs that it names.
    pub programs: HashSet<Name>,
    /// The block instances that it calls or passes on.
    pub driven: HashSet<InstanceName>,
    /// The first mention of each variable that is or holds a record.
    pub mentioned: HashMap<InstanceName, TextRange>,
    pub sets_result: bool,
}

pub(crate) struct Checker<'a> {
    environment: &'a mut dyn Environment,
    scope: &'a Signature,
    /// The steps of the body's chart, by key.
    steps: IndexMap<String, Name>,
    /// The statements so far of the block being built.
    block: Block,
    /// The span of the statements that are emitted next.
    span: Span,
    temporaries: Vec<Type>,
    addresses: IndexSet<Address>,
    loops: usize,
    /// The unknown names that have been reported. Once is enough.
    unknown: HashSet<String>,
    findings: Vec<Finding>,
    usage: Usage,
}

pub(crate) fn check(
    environment: &mut dyn Environment,
    signature: &Signature,
    body: &ast::Body,
) -> CheckedBody {
    let mut checker = Checker::new(environment, signature);
    checker.prologue();
    let chart = checker.chart(body);
    if chart.is_none() {
        body.lists().for_each(|list| checker.statements(&list));
    }
    let code = Arc::new(ir::Body { chart, ..checker.take_body() });
    CheckedBody { code, findings: checker.findings, usage: checker.usage }
}

fn span(range: TextRange) -> Span {
    Span { start: range.start().into(), end: range.end().into() }
}

impl<'a> Checker<'a> {
    pub fn new(environment: &'a mut dyn Environment, scope: &'a Signature) -> Self {
        Self {
            environment,
            scope,
            steps: IndexMap::new(),
            block: Block::new(),
            span: Span::default(),
            temporaries: Vec::new(),
            addresses: IndexSet::new(),
            loops: 0,
            unknown: HashSet::new(),
            findings: Vec::new(),
            usage: Usage::default(),
        }
    }

    pub fn into_findings(self) -> Vec<Finding> {
        self.findings
    }

    fn take_body(&mut self) -> ir::Body {
        ir::Body {
            temporaries: std::mem::take(&mut self.temporaries),
            addresses: self.addresses.drain(..).collect(),
            statements: std::mem::take(&mut self.block),
            chart: None,
        }
    }

    /// Everything that has been emitted, as a body.
    pub fn take_code(&mut self) -> Arc<ir::Body> {
        Arc::new(self.take_body())
    }

    pub fn report(&mut self, range: TextRange, problem: Problem) -> Reported {
        self.findings.push(Finding::new(range, problem));
        Reported
    }

    fn fail<T>(&mut self, range: TextRange, problem: Problem) -> Checked<T> {
        Err(self.report(range, problem))
    }

    /// What every call does before the first statement.
    fn prologue(&mut self) {
        let (scope, this) = (self.scope, Place::from(Root::This));
        let forgets = scope.kind == Kind::Function;
        for (position, variable) in scope.variables.values().enumerate() {
            let field = this.field(position);
            match variable.role {
                Role::Output
                    if variable.name.is("ENO") && variable.ty == Ok(Elementary::Bool.into()) =>
                {
                    self.assign(field, Expr::boolean(true));
                }
                Role::Success => self.assign(field, Expr::boolean(true)),
                Role::Temporary => self.emit(StatementKind::Reset(field)),
                Role::Local | Role::Output | Role::Result if forgets && !variable.constant => {
                    self.emit(StatementKind::Reset(field));
                }
                _ => {}
            }
            // The hidden variables of an edge input follow it.
            if let Some(rising) = variable.edge {
                let [now, before] =
                    [0, 1].map(|next| Expr::load(Elementary::Bool, this.field(position + next)));
                let (high, low) =
                    if rising { (now.clone(), before) } else { (before, now.clone()) };
                self.assign(
                    this.field(position + 2),
                    high.binary(BinaryOp::And, low.unary(UnaryOp::Not), self.span),
                );
                self.assign(this.field(position + 1), now);
            }
        }
    }

    fn emit(&mut self, kind: StatementKind) {
        self.block.push(Statement { span: self.span, kind });
    }

    fn assign(&mut self, target: Place, value: Expr) {
        self.emit(StatementKind::Assign { target, value });
    }

    fn emit_if(&mut self, condition: Expr, body: Block, otherwise: Block) {
        self.emit(StatementKind::If {
            arms: vec![ir::Arm { condition: condition.into(), body }],
            otherwise,
        });
    }

    /// Runs `build`, and returns what it emits instead of adding that to the current block.
    fn capture<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> (Block, T) {
        let (outer, span) = (std::mem::take(&mut self.block), self.span);
        let result = build(self);
        self.span = span;
        (std::mem::replace(&mut self.block, outer), result)
    }

    /// A new variable, with the default value of its type until it is first written.
    fn temporary(&mut self, ty: Type) -> Place {
        self.temporaries.push(ty);
        Root::Temporary(self.temporaries.len() - 1).into()
    }

    /// Computes `value` now, so that later statements cannot change it.
    fn keep(&mut self, value: Expr) -> Expr {
        if value.as_constant().is_some() {
            return value;
        }
        let (ty, place) = (value.ty(), self.temporary(value.ty().into()));
        self.assign(place.clone(), value);
        Expr::load(ty, place)
    }

    /// Keeps the trees of the IR shallow, however long a chain of operators is.
    fn shallow(&mut self, value: Expr) -> Expr {
        const DEEPEST: u16 = 32;
        if value.depth() > DEEPEST { self.keep(value) } else { value }
    }
}
