//! Edges and delays: operators that remember.
//!
//! In the conditions of a chart they must follow their signals even while their step is not
//! active, so there they are sampled at the start of every scan.

use flexplc_engine::{
    Cell,
    Elementary::{Bool, Time},
    Name,
    ir::{BinaryOp, Block, Comparison, Computed, Expr, ExprKind, Place, Projection, UnaryOp},
    notation,
};
use flexplc_syntax::{
    SyntaxKind,
    ast::{self, AstNode, Node},
};

use super::{Checker, wires::is_wiring};
use crate::diagnostics::{Checked, Problem, Reported};

/// The kind of condition being checked.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Sampling {
    /// Its edges count in the first evolution of a scan only.
    Transition,
    Action,
}

impl Checker<'_> {
    /// A condition of a chart.
    pub(super) fn sampled(
        &mut self,
        sampling: Sampling,
        syntax: Option<ast::Expr>,
    ) -> Checked<Computed> {
        self.sampling = Some(sampling);
        let condition = self.computed(syntax, Bool);
        self.sampling = None;
        condition
    }

    /// Emits what follows a signal, where it will run whenever the signal may change.
    fn follow<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let (mut block, result) = self.capture(build);
        if self.sampling.is_some() { &mut self.samples } else { &mut self.block }
            .append(&mut block);
        result
    }

    fn and(&self, left: Expr, right: Expr) -> Expr {
        left.binary(BinaryOp::And, right, self.span)
    }

    /// Whether `level` has just gone to `rising`. The memory starts false, as in R_TRIG.
    pub(super) fn edge(&mut self, level: Expr, rising: bool, about: &str) -> Expr {
        let (level, before, edge) =
            (self.keep(level), self.remember(Bool.into(), about), self.temporary(Bool.into()));
        self.detect(level, before, edge.clone(), rising);
        Expr::load(Bool, edge)
    }

    pub(super) fn detect(&mut self, level: Expr, before: Place, edge: Place, rising: bool) {
        let was = Expr::load(Bool, before.clone());
        let (high, low) = if rising { (level.clone(), was) } else { (was, level.clone()) };
        self.assign(edge, self.and(high, low.unary(UnaryOp::Not)));
        self.assign(before, level);
    }

    /// `↑a`, `RISING(a)` and their falling forms.
    pub(super) fn edge_of(&mut self, signal: &ast::Expr, rising: bool) -> Checked<Expr> {
        self.event(signal, if rising { "↑" } else { "↓" }, |checker| {
            checker.new_edge(signal, rising)
        })
    }

    /// `5s/a` rises 5 s after `a` and falls with it; `5s/a/2s` falls 2 s after it. `t/a/5s` rises
    /// 5 s after `a` last rose, whatever `a` does then.
    pub(super) fn delay(&mut self, syntax: &ast::DelayExpr) -> Checked<Expr> {
        self.event(&ast::Expr::Delay(syntax.clone()), "", |checker| checker.new_delay(syntax))
    }

    fn event(
        &mut self,
        syntax: &ast::Expr,
        mark: &str,
        build: impl FnOnce(&mut Self) -> Checked<Expr>,
    ) -> Checked<Expr> {
        // A wire has no value at the start of the scan.
        let outer = self.sampling;
        self.sampling = outer.filter(|_| {
            !syntax.syntax().descendants().filter_map(ast::Expr::cast).any(|part| is_wiring(&part))
        });
        // It is checked even if it is known, for the sake of its mistakes and its mentions.
        let value = build(self).map(|value| match self.sampling {
            Some(sampling) => self
                .events
                .entry((sampling, Name::key_of(&format!("{mark}{}", syntax.text()))))
                .or_insert(value)
                .clone(),
            None => value,
        });
        self.sampling = outer;
        value
    }

    fn new_edge(&mut self, signal: &ast::Expr, rising: bool) -> Checked<Expr> {
        let (level, edge) = self.follow(|checker| {
            checker
                .scalar(signal, &Bool.into())
                .map(|level| (level.clone(), checker.edge(level, rising, &signal.text())))
        })?;
        if let (Some(Sampling::Transition), ExprKind::Load(place)) = (self.sampling, edge.kind()) {
            let (mut clear, ()) =
                self.capture(|checker| checker.assign(place.clone(), Expr::boolean(false)));
            self.fleeting.append(&mut clear);
        }
        // The level adds nothing, but shows that `↑a` and `NOT a` exclude each other.
        let level = if rising { level } else { level.unary(UnaryOp::Not) };
        Ok(if self.sampling.is_some() { self.and(edge, level) } else { edge })
    }

    fn new_delay(&mut self, syntax: &ast::DelayExpr) -> Checked<Expr> {
        let durations = Vec::from_iter(syntax.durations().map(|token| {
            match notation::parse(Time, token.text()) {
                Some(duration) => Ok(duration),
                None => self.fail(token.text_range(), Problem::bad_literal("time", token.text())),
            }
        }));
        let durations = durations.into_iter().collect::<Checked<Vec<Cell>>>()?;
        let latches = syntax.keyword().is_some_and(|first| first.kind() == SyntaxKind::Identifier);
        let (rise, fall) = (
            Expr::constant(Time, *durations.first().ok_or(Reported)?),
            durations.get(1).map(|&fall| Expr::constant(Time, fall)),
        );
        let level =
            self.follow(|checker| checker.scalar(&syntax.signal().ok_or(Reported)?, &Bool.into()))?;
        let about = syntax.text();
        let Some([entry, age]) = times_of_step(&level) else {
            let needs_level = self.sampling.is_some() && fall.is_none() && !latches;
            let delayed = self.follow(|checker| {
                checker.timed(
                    level.clone(),
                    [Expr::clock(), Expr::clock()],
                    rise,
                    fall,
                    latches,
                    &about,
                )
            });
            // As for an edge, this shows that `5s/a` and `NOT a` exclude each other.
            return Ok(if needs_level { self.and(delayed, level) } else { delayed });
        };
        // A step knows its own age, even between two evolutions.
        let is_due =
            self.and(level.clone(), age.clone().compare(Comparison::GreaterOrEqual, rise.clone()));
        if fall.is_none() && !latches {
            return Ok(is_due);
        }
        let exit = entry.clone().binary(BinaryOp::Add, age, self.span);
        let delayed = self.follow(|checker| {
            checker.timed(level.clone(), [entry, exit], rise, fall, latches, &about)
        });
        let lingers = if latches { self.and(level.unary(UnaryOp::Not), delayed) } else { delayed };
        Ok(is_due.binary(BinaryOp::Or, lingers, self.span))
    }

    /// Emits the timer of a delay. A step is only seen a scan after it changes, so the moments of
    /// the rise and of the fall are given.
    fn timed(
        &mut self,
        level: Expr,
        [rose_at, fell_at]: [Expr; 2],
        rise: Expr,
        fall: Option<Expr>,
        latches: bool,
        about: &str,
    ) -> Expr {
        let level = self.keep(level);
        let [before, output, timing] = ["before", "output", "timing"]
            .map(|part| self.remember(Bool.into(), &format!("{about}:{part}")));
        let since = self.remember(Time.into(), &format!("{about}:since"));
        let load = |place: &Place| Expr::load(Bool, place.clone());
        let (risen, ()) = self.capture(|checker| {
            checker.assign(since.clone(), rose_at);
            checker.assign(timing.clone(), Expr::boolean(true));
            if latches {
                checker.assign(output.clone(), Expr::boolean(false));
            }
        });
        let (fallen, _) = self.capture(|checker| {
            (!latches).then(|| {
                checker.assign(since.clone(), fell_at);
                checker.assign(timing.clone(), Expr::boolean(false));
            })
        });
        let (changed, ()) = self.capture(|checker| checker.emit_if(level.clone(), risen, fallen));
        self.emit_if(
            level.clone().compare(Comparison::NotEqual, load(&before)),
            changed,
            Block::new(),
        );
        self.assign(before, level);

        let elapsed = Expr::clock().binary(BinaryOp::Subtract, Expr::load(Time, since), self.span);
        let is_high =
            self.and(load(&timing), elapsed.clone().compare(Comparison::GreaterOrEqual, rise));
        let lingers = elapsed.compare(Comparison::Less, fall.unwrap_or(Expr::constant(Time, 0)));
        let stays = self.and(load(&output), load(&timing).binary(BinaryOp::Or, lingers, self.span));
        self.assign(output.clone(), is_high.binary(BinaryOp::Or, stays, self.span));
        load(&output)
    }
}

/// When the step whose flag is `level` was entered, and for how long it is or was active.
fn times_of_step(level: &Expr) -> Option<[Expr; 2]> {
    let ExprKind::Load(flag) = level.kind() else { return None };
    let mut place = flag.clone();
    let Projection::StepFlag(step) = place.path.pop()? else { return None };
    Some(
        [Projection::StepEntry(step), Projection::StepTime(step)]
            .map(|time| Expr::load(Time, place.clone().then(time))),
    )
}
