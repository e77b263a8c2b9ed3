//! Checks a body and lowers it to the IR, in one walk over its tree.
//!
//! Each step returns [`Checked`]: what is built on a mistake fails in silence, so that one
//! mistake gives one error.

mod arithmetic;
mod calls;
mod charts;
mod code;
mod coercion;
mod constants;
mod events;
mod expressions;
mod functions;
mod generated;
mod instructions;
mod literals;
mod logic;
mod loops;
mod members;
mod network_review;
mod networks;
mod observations;
mod operand;
mod paths;
mod references;
mod statements;
mod wires;

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use flexplc_engine::{
    Address, Elementary, Name,
    ir::{self, Block, Expr, Place, Projection, Root, Span, Statement, StatementKind, Type},
};
use flexplc_syntax::{
    TextRange,
    ast::{self, AstNode, Node},
};
use indexmap::{IndexMap, IndexSet};

pub(crate) use self::{
    calls::MOST_INPUTS,
    charts::{Contents, Outline},
    functions::{names as function_names, standard_inputs},
};
use self::{
    code::Labels,
    events::Sampling,
    operand::{Form, Operand},
    references::Reference,
    wires::Wires,
};
use crate::{
    declarations::{Environment, Kind, Role, Signature},
    diagnostics::{Checked, Finding, Problem, Reported},
    graph::{self, DEPTH_LIMIT, Flaw},
    mentions::{Mention, Symbol},
};

/// A variable: the POU that declares it, unless it is global, and its name.
pub(crate) type InstanceName = (Option<Name>, Name);

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct CheckedBody {
    /// Fit to link only if the project has no errors.
    pub code: Arc<ir::Body>,
    pub findings: Vec<Finding>,
    pub mentions: Vec<Mention>,
    pub usage: Usage,
}

/// What a body does with the rest of the project, for the checks that need every body.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Usage {
    /// The POUs that it calls, each with its first call.
    pub calls: IndexMap<Name, TextRange>,
    /// How many inputs its calls have, given or not.
    pub input_count: usize,
    /// The instances of programs that it names.
    pub programs: HashSet<Name>,
    /// Those of them that it starts with GSTART.
    pub started: HashSet<Name>,
    /// The block instances that it calls or passes on.
    pub driven: HashSet<InstanceName>,
    /// The first mention of each variable that is or holds a record.
    pub mentioned: HashMap<InstanceName, TextRange>,
    pub sets_result: bool,
}

pub(crate) struct Checker<'a> {
    environment: &'a mut dyn Environment,
    scope: &'a Signature,
    /// Whether to emit what a debugger may see.
    is_observed: bool,
    outline: Outline,
    /// Names that stand for a value of the checker's own, such as `_`. The last one wins.
    aliases: Vec<(Name, Reference)>,
    labels: Labels,
    /// Present within code that ISaGRAF has generated.
    timers: Option<generated::Timers>,
    /// Present within a network.
    wires: Option<Wires>,
    /// Present within a function that may not run: the wires to write after it, and with what.
    held_outputs: Option<Vec<(calls::Binding, Operand)>>,
    /// Present within a condition of a chart.
    sampling: Option<Sampling>,
    /// The action being checked, and how many loops enclose the statement.
    action: Option<usize>,
    loops: usize,

    /// The statements so far of the block being built.
    block: Block,
    /// The span of the statements that are emitted next.
    span: Span,
    /// What runs before each scan of the chart, and after its first evolution.
    samples: Block,
    fleeting: Block,
    /// The observations that end each call.
    summary: Block,
    action_bodies: Vec<Block>,
    /// The edges and delays that are sampled, by their text, so that one written twice is one.
    events: IndexMap<(Sampling, String), Expr>,
    temporaries: Vec<Type>,
    /// Each with what it is about.
    memory: Vec<(Type, String)>,
    addresses: IndexSet<Address>,
    label_count: u32,

    /// Each call of one of the body's actions: from which action, of which, and where.
    performed: Vec<(Option<usize>, usize, TextRange)>,
    /// The parts of the chart that something starts, and that so wait to be started.
    started: HashSet<usize>,
    /// The unknown names that have been reported. Once is enough.
    unknown: IndexSet<String>,
    findings: Vec<Finding>,
    mentions: Vec<Mention>,
    usage: Usage,
}

pub(crate) fn check(
    environment: &mut dyn Environment,
    signature: &Signature,
    body: &ast::Body,
    is_observed: bool,
    is_generated: bool,
) -> CheckedBody {
    let timers = is_generated.then(Vec::new);
    let mut checker = Checker { is_observed, timers, ..Checker::new(environment, signature) };
    let mut contents = Contents::of(body);
    checker.findings.append(&mut contents.findings);
    checker.mentions = contents.declarations(&signature.name);
    checker.outline = contents.outline.clone();
    checker.excuse_misplaced(body);
    checker.action_bodies = checker.actions(&contents);
    let chart = checker.chart(body, &contents);
    let (code, _) = checker.capture(|checker| chart.is_none().then(|| checker.code(body)));
    checker.observe_rest(body);
    checker.prologue();
    checker.advance_timers();
    checker.block.extend(std::mem::take(&mut checker.samples).into_iter().chain(code));
    let code = Arc::new(ir::Body { chart, ..checker.take_body() });
    CheckedBody {
        code,
        findings: checker.findings,
        mentions: checker.mentions,
        usage: checker.usage,
    }
}

fn span(range: TextRange) -> Span {
    Span { start: range.start().into(), end: range.end().into() }
}

impl<'a> Checker<'a> {
    pub fn new(environment: &'a mut dyn Environment, scope: &'a Signature) -> Self {
        Self {
            environment,
            scope,
            is_observed: false,
            outline: Outline::default(),
            aliases: Vec::new(),
            labels: Labels::new(),
            timers: None,
            wires: None,
            held_outputs: None,
            sampling: None,
            action: None,
            samples: Block::new(),
            fleeting: Block::new(),
            summary: Block::new(),
            action_bodies: Vec::new(),
            events: IndexMap::new(),
            memory: Vec::new(),
            label_count: 0,
            performed: Vec::new(),
            started: HashSet::new(),
            block: Block::new(),
            span: Span::default(),
            temporaries: Vec::new(),
            addresses: IndexSet::new(),
            loops: 0,
            unknown: IndexSet::new(),
            findings: Vec::new(),
            mentions: Vec::new(),
            usage: Usage::default(),
        }
    }

    pub fn finish(self) -> (Vec<Finding>, Vec<Mention>) {
        (self.findings, self.mentions)
    }

    fn take_body(&mut self) -> ir::Body {
        let (memory, memory_keys) = self.memory.drain(..).unzip();
        ir::Body {
            temporaries: std::mem::take(&mut self.temporaries),
            addresses: self.addresses.drain(..).collect(),
            statements: std::mem::take(&mut self.block),
            memory,
            memory_keys,
            actions: std::mem::take(&mut self.action_bodies),
            summary: std::mem::take(&mut self.summary),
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

    fn mention(&mut self, symbol: Symbol, range: TextRange) {
        self.mentions.push(symbol.used_at(range));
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
                let level = Expr::load(Elementary::Bool, this.field(position));
                self.detect(level, this.field(position + 1), this.field(position + 2), rising);
            }
        }
        for (position, (ty, _)) in self.memory.clone().into_iter().enumerate().filter(|_| forgets) {
            let default =
                Form::at(ty.clone(), self.temporary(ty.clone())).spanning(TextRange::default());
            _ = self.store(this.clone().then(Projection::Memory(position)), &ty, &default);
        }
    }

    /// A variable that is declared among the statements has had its error.
    fn excuse_misplaced(&mut self, body: &ast::Body) {
        if body.has_errors() {
            let names = body
                .syntax()
                .descendants()
                .filter_map(ast::VarDeclaration::cast)
                .flat_map(|declaration| declaration.names());
            self.unknown.extend(names.map(|name| Name::key_of(&name.text())));
        }
    }

    /// Checks the actions, which may call one another but not themselves.
    fn actions(&mut self, contents: &Contents) -> Vec<Block> {
        let blocks = contents.actions.iter().enumerate().map(|(action, (_, body))| {
            self.action = Some(action);
            self.capture(|checker| checker.code(body)).0
        });
        let blocks = blocks.collect();
        self.action = None;
        let names = &contents.outline.actions;
        let mut calls = Vec::from_iter(names.values().map(|name| (name, Vec::new())));
        for &(caller, action, range) in &self.performed {
            caller.into_iter().for_each(|caller| calls[caller].1.push((&names[action], range)));
        }
        for flaw in graph::flaws(&calls) {
            match flaw {
                Flaw::Cycle(range, cycle) => {
                    self.report(*range, Problem::recursion(graph::describe(&cycle)))
                }
                Flaw::TooDeep(range) => self.report(*range, Problem::too_deep(DEPTH_LIMIT)),
            };
        }
        blocks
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

    /// A new variable that each instance keeps between calls. A record is not kept, since it
    /// could be of the instance's own type. An online change finds it again by `about`.
    fn remember(&mut self, ty: Type, about: &str) -> Place {
        if matches!(ty.innermost(), Type::Record(_)) {
            return self.temporary(ty);
        }
        let key = about.split_whitespace().map(Name::key_of).collect();
        self.memory.push((ty, key));
        Place::from(Root::This).then(Projection::Memory(self.memory.len() - 1))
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
