//! The checks on charts that need no property.

use std::sync::Arc;

use flexplc_engine::{
    Elementary::Bool,
    Location, Plc, Program,
    ir::{
        Arm, Behaviour, BinaryOp, Block, Body, Chart, Evolution, Expr, Field, Origin, Place,
        Projection, Root, Span, Statement, StatementKind, Storage,
    },
};

use crate::{
    Doubt, Input, Limits, Premises, Role, Search, Witness,
    search::{Answer, decide},
    system::Aim,
};

/// Of an array of blocks that have charts, this many are checked.
const MOST_INSTANCES: u64 = 16;
/// Of transitions that share a step, in one chart. Their number grows with the square.
const MOST_PAIRS: usize = 5000;

#[derive(Clone, Debug, PartialEq)]
pub struct ChartReport {
    /// How many steps were checked. With none, the program has no chart.
    pub steps: usize,
    pub flaws: Vec<Flaw>,
    /// Present if some check had no answer, so that there may be more flaws.
    pub doubt: Option<Doubt>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Flaw {
    /// The path of the step, as in `main.fill`.
    pub step: String,
    pub kind: FlawKind,
    pub location: Location,
    /// A step that is never active has none: that is a proof.
    pub witness: Option<Witness>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FlawKind {
    NeverActive,
    /// After the witness, no inputs can make the chart leave the step.
    DeadEnd,
    /// Two transitions from the step are ready in the witness's last scan.
    Overlap {
        /// The steps that each leads to.
        targets: [Vec<String>; 2],
        /// Whether both fire, as in a Grafcet, or only the first.
        both_fire: bool,
    },
}

/// Looks for steps that are never active, dead ends, and selections that are not exclusive.
pub fn check_charts(premises: &Premises, limits: Limits) -> Search<ChartReport> {
    let premises = premises.clone();
    Search::new(limits, |meter| async move {
        let (aims, flaws) = checks_of_steps(&premises.program);
        let steps = flaws.iter().filter(|flaw| flaw.kind == FlawKind::NeverActive).count();
        let mut report = ChartReport { steps, flaws: Vec::new(), doubt: None };
        if !aims.is_empty() {
            let _allowance = meter.allow_percent(60);
            report.note(flaws, decide(&premises, &aims, &meter).await);
        }
        match checks_of_selections(&premises) {
            Some((_, aims, _)) if aims.is_empty() => {}
            Some((probed, aims, flaws)) => report.note(flaws, decide(&probed, &aims, &meter).await),
            None => report.doubt = Some(Doubt::Size),
        }
        report
    })
}

impl ChartReport {
    fn note(&mut self, flaws: Vec<Flaw>, answers: Vec<Answer>) {
        for (flaw, answer) in flaws.into_iter().zip(answers) {
            match answer {
                Answer::Never if flaw.kind == FlawKind::NeverActive => self.flaws.push(flaw),
                Answer::Met(witness @ Some(_)) => self.flaws.push(Flaw { witness, ..flaw }),
                Answer::Open(doubt) => self.doubt = self.doubt.or(Some(doubt)),
                _ => {}
            }
        }
    }
}

/// Each instance that has a chart: its path, the chart, and where its spans count from.
fn charts(program: &Program) -> impl Iterator<Item = (String, &Chart, &Origin)> {
    program.instances(MOST_INSTANCES).into_iter().filter_map(|instance| {
        let record = program.module().records.iter().find(|record| record.name == instance.pou)?;
        let Behaviour::Routine(routine) = &record.behaviour else { return None };
        Some((instance.path, routine.body.chart.as_ref()?, &routine.origin))
    })
}

fn flaw(step: String, kind: FlawKind, origin: &Origin, span: Span) -> Flaw {
    let [start, end] = [span.start, span.end].map(|at| (origin.offset + at) as usize);
    Flaw {
        step,
        kind,
        location: Location { file: origin.file.clone(), range: start..end },
        witness: None,
    }
}

fn checks_of_steps(program: &Program) -> (Vec<Aim>, Vec<Flaw>) {
    let mut checks = Vec::new();
    for (path, chart, origin) in charts(program) {
        for (index, step) in chart.steps.iter().enumerate() {
            let path = format!("{path}.{}", step.name);
            let Ok(flag) = program.lookup(&format!("{path}.X")) else { continue };
            checks.push((
                Aim::Visited(flag.clone()),
                flaw(path.clone(), FlawKind::NeverActive, origin, step.span),
            ));
            // An initial step with no way out is there to be always active.
            if !step.initial || chart.transitions.iter().any(|it| it.sources.contains(&index)) {
                checks.push((Aim::Stuck(flag), flaw(path, FlawKind::DeadEnd, origin, step.span)));
            }
        }
    }
    checks.into_iter().unzip()
}

/// The pairs of transitions that share a step, with that step. The second must be harmless to test.
/// The list is cut short past [`MOST_PAIRS`].
fn selections(chart: &Chart) -> Vec<[usize; 3]> {
    let mut pairs = Vec::new();
    for (second, later) in chart.transitions.iter().enumerate() {
        if pairs.len() > MOST_PAIRS {
            break;
        }
        if only_computes(&later.condition.prelude) && !later.condition.value.can_fault() {
            for (first, earlier) in chart.transitions[..second].iter().enumerate() {
                let shared = earlier.sources.iter().find(|step| later.sources.contains(step));
                pairs.extend(
                    shared
                        .filter(|_| !earlier.condition.value.can_fault())
                        .map(|&step| [first, second, step]),
                );
            }
        }
    }
    pairs
}

fn only_computes(block: &Block) -> bool {
    block.iter().all(|statement| match &statement.kind {
        StatementKind::Assign { target, value } => {
            matches!(target.root, Root::Temporary(_)) && !value.can_fault()
        }
        kind => matches!(kind, StatementKind::Observe(_)),
    })
}

fn probe_name(pair: usize) -> String {
    format!("overlap#{pair}")
}

/// Makes the first transition of a pair raise the field `probe` if the second is ready too.
fn add_probe(body: &mut Body, original: &Chart, [first, second, _]: [usize; 3], probe: usize) {
    let (earlier, later) = (&original.transitions[first], &original.transitions[second]);
    let Some(chart) = &mut body.chart else { return };
    let (span, this) = (later.span, Place::from(Root::This));
    let is_active = |&step: &usize| Expr::load(Bool, this.clone().then(Projection::StepFlag(step)));
    let is_ready = later
        .sources
        .iter()
        .map(is_active)
        .fold(later.condition.value.clone(), |all, it| all.binary(BinaryOp::And, it, span));
    let when = |condition, body| {
        let arms = vec![Arm { condition, body }];
        vec![Statement { span, kind: StatementKind::If { arms, otherwise: Block::new() } }]
    };
    let raise = Statement {
        span,
        kind: StatementKind::Assign { target: this.field(probe), value: Expr::boolean(true) },
    };
    let test =
        flexplc_engine::ir::Computed { prelude: later.condition.prelude.clone(), value: is_ready };
    chart.transitions[first]
        .condition
        .prelude
        .extend(when(earlier.condition.value.clone().into(), when(test, vec![raise])));
}

/// The engine tests no transition after one that fires, so an overlap is shown by a copy of the
/// program that does, and that is otherwise the same.
fn checks_of_selections(premises: &Premises) -> Option<(Premises, Vec<Aim>, Vec<Flaw>)> {
    let mut module = premises.program.module().clone();
    for record in &mut module.records {
        let (Some(chart), Behaviour::Routine(routine)) =
            (record.chart().cloned(), &mut record.behaviour)
        else {
            continue;
        };
        let pairs = Some(selections(&chart)).filter(|pairs| pairs.len() <= MOST_PAIRS)?;
        for (index, pair) in pairs.into_iter().enumerate() {
            add_probe(Arc::make_mut(&mut routine.body), &chart, pair, record.fields.len());
            let (name, initial) = (probe_name(index).into(), Vec::new());
            record.fields.push(Field {
                name,
                ty: Bool.into(),
                storage: Storage::Own,
                initial,
                retain: false,
                constant: false,
            });
        }
    }
    let (mut aims, mut flaws) = (Vec::new(), Vec::new());
    if charts(&premises.program).all(|(_, chart, _)| selections(chart).is_empty()) {
        return Some((premises.clone(), aims, flaws));
    }
    let program = Arc::new(Program::link(module).ok()?);
    let mut probed =
        Premises { program: Arc::clone(&program), assumptions: Vec::new(), ..premises.clone() };
    for input in &mut probed.inputs {
        input.variable = program.lookup(&input.name).ok()?;
    }
    for assumption in &premises.assumptions {
        probed.assume(assumption.text()).ok()?;
    }
    let cold = Plc::new(Arc::clone(&program));
    for (path, chart, origin) in charts(&premises.program) {
        for (index, [first, second, step]) in selections(chart).into_iter().enumerate() {
            let probe = program.lookup(&format!("{path}.{}", probe_name(index))).ok()?;
            let mut lowered = Input::new("", probe.clone(), &cold)?;
            lowered.role = Role::Held;
            probed.inputs.push(lowered);
            let names = |at: usize| {
                chart.transitions[at]
                    .targets
                    .iter()
                    .map(|&it| chart.steps[it].name.to_string())
                    .collect()
            };
            let kind = FlawKind::Overlap {
                targets: [first, second].map(names),
                both_fire: chart.evolution == Evolution::UntilStable,
            };
            aims.push(Aim::Raised(probe));
            flaws.push(flaw(
                format!("{path}.{}", chart.steps[step].name),
                kind,
                origin,
                chart.transitions[second].span,
            ));
        }
    }
    Some((probed, aims, flaws))
}
