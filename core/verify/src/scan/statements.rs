//! Statements. A path that jumps waits at its target until the scan gets there.

use flexplc_engine::{
    Seat,
    ir::{
        Arm, Behaviour, Block, Body, Case, Computed, Expr, Piece, Place, Projection, Statement,
        StatementKind,
    },
};

use super::{DEEPEST_BLOCK, MOST_STEPS, Scan, Scope, Target};
use crate::circuit::Term;

/// A loop whose condition is known at each turn is followed this many times further than another.
const KNOWN_TURNS: usize = 200;

impl<'a> Scan<'a, '_> {
    /// Runs code of `body`, on behalf of the record at `this`.
    pub(super) fn within(
        &mut self,
        body: &'a Body,
        this: Option<Seat>,
        run: impl FnOnce(&mut Self),
    ) {
        let outer = std::mem::replace(
            &mut self.scope,
            Scope { body: Some(body), this, waiting: Vec::new() },
        );
        run(self);
        self.scope = outer;
    }

    /// Runs a block that RETURN ends.
    pub(super) fn procedure(&mut self, block: &Block) {
        let guard = self.path.guard;
        self.block(block);
        self.gather(Target::Return);
        for (_, stray) in std::mem::take(&mut self.scope.waiting) {
            self.path.guard = stray.guard;
            self.give_up_if(Term::TRUE);
        }
        // Every run that began it has now ended it, or no longer counts.
        self.path.guard = guard;
    }

    pub(super) fn block(&mut self, block: &Block) {
        if self.open_blocks == DEEPEST_BLOCK {
            self.steps += MOST_STEPS;
            return;
        }
        self.open_blocks += 1;
        let mut ended = Vec::new();
        for turn in 0.. {
            for statement in block {
                match statement.kind {
                    StatementKind::Label(label) => self.gather(Target::Label(label)),
                    _ if self.is_dead() => {}
                    _ => self.statement(statement),
                }
            }
            let is_here = |target: &Target| matches!(target, Target::Label(label) if block.iter().any(|it| it.kind == StatementKind::Label(*label)));
            if self.is_spent() || !self.scope.waiting.iter().any(|(target, _)| is_here(target)) {
                break;
            }
            // Some runs have jumped backwards.
            self.steps += block.len() as u64;
            ended.extend(Some(self.take_path()).filter(|path| path.guard != Term::FALSE));
            if ended.len() > self.depth || turn > self.depth * KNOWN_TURNS {
                while let Some(&(target, _)) = self.scope.waiting.iter().find(|(it, _)| is_here(it))
                {
                    self.gather(target);
                }
                self.cut_loop(&[], &[]);
                break;
            }
        }
        ended.into_iter().rev().for_each(|path| self.admit(path));
        self.open_blocks -= 1;
    }

    fn leave(&mut self, target: Target) {
        let path = self.take_path();
        self.scope.waiting.push((target, path));
    }

    fn gather(&mut self, target: Target) {
        let arrived = Vec::from_iter(self.scope.waiting.extract_if(.., |(at, _)| *at == target));
        arrived.into_iter().rev().for_each(|(_, path)| self.admit(path));
    }

    fn statement(&mut self, statement: &Statement) {
        self.steps += 1;
        match &statement.kind {
            StatementKind::Assign { target, value } => {
                // A chart keeps more than these cells about its steps and parts.
                if let Some(Projection::PartStatus(_) | Projection::StepFlag(_)) =
                    target.path.last()
                {
                    self.give_up_if(Term::TRUE);
                }
                let (site, value) = (self.site(target), self.value(value));
                site.iter().for_each(|(is_meant, seat)| self.store(*is_meant, seat.at, value));
            }
            StatementKind::Copy { target, source } => self.copy(target, source),
            StatementKind::Join { target, pieces } => self.join_text(target, pieces),
            StatementKind::Bind { reference, target } => self.bind(reference, target),
            StatementKind::Reset(place) => self.reset(place),
            StatementKind::Call(place) => self.call(place, None),
            StatementKind::Perform(place, action) => self.call(place, Some(*action)),
            StatementKind::If { arms, otherwise } => {
                self.first_of(arms, otherwise, |scan, Arm { condition, body }| {
                    (scan.computed(condition), body)
                });
            }
            StatementKind::Switch { selector, cases, otherwise } => {
                self.switch(selector, cases, otherwise)
            }
            StatementKind::Loop { condition, test_first, body, latch } => {
                self.repeat(condition, *test_first, body, latch);
            }
            StatementKind::Exit => self.leave(Target::Exit),
            StatementKind::Continue => self.leave(Target::Continue),
            StatementKind::Return => self.leave(Target::Return),
            StatementKind::Jump(label) => self.leave(Target::Label(*label)),
            StatementKind::Label(_) | StatementKind::Observe(_) => {}
            StatementKind::Shortcut { needed, body } => {
                let is_needed = self.value(needed);
                self.when(is_needed, |scan| scan.block(body));
            }
        }
    }

    /// Strings are not followed, but the indexes on the way to them can stop the PLC.
    fn join_text(&mut self, target: &Place, pieces: &[Piece]) {
        self.site(target);
        for piece in pieces {
            match piece {
                Piece::Whole(text) => _ = self.site(text),
                Piece::Slice { text, start, end } => {
                    _ = (self.site(text), self.value(start), self.value(end))
                }
                Piece::Formatted(value) | Piece::Character(value) => _ = self.value(value),
            }
        }
    }

    fn call(&mut self, place: &Place, action: Option<usize>) {
        let program = self.units[self.unit].program;
        for (is_meant, seat) in self.site(place) {
            let Some(record) = program.record(&seat.ty) else { continue };
            self.when(is_meant, |scan| match &record.behaviour {
                Behaviour::None => {}
                Behaviour::Standard(block) => scan.standard(*block, seat.at),
                Behaviour::Routine(routine) => {
                    scan.within(&routine.body, Some(seat.clone()), |scan| {
                        let body = &*routine.body;
                        let guard = scan.path.guard;
                        scan.block(action.map_or(&body.statements, |action| &body.actions[action]));
                        // A RETURN among the statements skips the chart too.
                        if let (Some(chart), None, false) = (&body.chart, action, scan.is_dead()) {
                            let returned = std::mem::take(&mut scan.scope.waiting);
                            scan.chart(chart, &body.actions, &record.name, seat.at);
                            scan.scope.waiting = returned;
                        }
                        scan.procedure(&Block::new());
                        scan.path.guard = guard;
                    })
                }
            });
        }
    }

    /// Runs the block of the first arm whose condition holds.
    fn first_of<T>(
        &mut self,
        arms: &[T],
        otherwise: &Block,
        test: impl for<'t> Fn(&mut Self, &'t T) -> (Term, &'t Block),
    ) {
        let mut forks = Vec::new();
        for arm in arms {
            if self.is_dead() {
                break;
            }
            let (condition, body) = test(self, arm);
            let mut fork = self.fork(condition);
            self.block(body);
            self.turn(&mut fork);
            forks.push(fork);
        }
        self.block(otherwise);
        forks.into_iter().rev().for_each(|fork| self.join(fork));
    }

    fn switch(&mut self, selector: &Expr, cases: &[Case], otherwise: &Block) {
        let selector = self.value(selector);
        self.first_of(cases, otherwise, |scan, Case { values, body }| {
            let tests = Vec::from_iter(
                values.iter().map(|it| scan.circuit.within(selector, *it.start(), *it.end())),
            );
            (scan.circuit.any(tests), body)
        });
    }

    fn repeat(&mut self, condition: &Computed, test_first: bool, body: &Block, latch: &Block) {
        // The paths that wait for an outer loop are put by, so that EXIT and CONTINUE mean this one.
        let is_loop_jump =
            |(target, _): &mut (Target, _)| matches!(target, Target::Exit | Target::Continue);
        let outer = Vec::from_iter(self.scope.waiting.extract_if(.., is_loop_jump));
        let (mut forks, mut earlier) = (Vec::new(), Vec::new());
        for turn in 0.. {
            if test_first || turn > 0 {
                let goes_on = self.computed(condition);
                if goes_on != Term::TRUE {
                    let stops = self.circuit.not(goes_on);
                    let mut fork = self.fork(stops);
                    self.turn(&mut fork);
                    forks.push(fork);
                }
            }
            if self.is_dead() {
                break;
            }
            if forks.len() > self.depth || turn > self.depth * KNOWN_TURNS {
                self.cut_loop(&earlier, &[]);
                break;
            }
            earlier = vec![self.path.store.clone()];
            self.block(body);
            self.gather(Target::Continue);
            self.block(latch);
            self.steps += 1;
        }
        forks.into_iter().rev().for_each(|fork| self.join(fork));
        self.gather(Target::Exit);
        self.scope.waiting.extend(outer);
    }
}
