//! Ladder and FBD. Power flows from left to right, and each element is evaluated once.

use flexplc_engine::{
    Elementary::Bool,
    ir::{Aspect, BinaryOp, Block, Expr, Span, StatementKind, UnaryOp},
};
use flexplc_syntax::ast::{self, AstNode, Mark, Node};

use super::{
    Checker, calls::Call, network_review::Coils, operand::Form, references::Reference, span,
    wires::Wires,
};
use crate::diagnostics::{Checked, Problem, Reported};

/// The jumps of a network, which wait for its end, each with its power.
type Jumps = Vec<(Expr, StatementKind, Span)>;

impl Checker<'_> {
    pub(super) fn network(&mut self, syntax: &ast::NetworkDeclaration, coils: &mut Coils) {
        syntax.label().iter().for_each(|label| self.place_label(label));
        self.stop(syntax.range());
        self.observe_level(syntax.range(), Aspect::Active, || Expr::boolean(true));
        self.wires = Some(Wires::default());
        let rehearsal = self.snapshot();
        self.lines(syntax);
        if let Some(wires) = self.wires.take_if(|wires| wires.has_feedback) {
            self.roll_back(rehearsal);
            self.wires = Some(wires.foreseeing());
            self.lines(syntax);
        }
        self.wires = None;
        if !syntax.has_errors() {
            self.review_network(syntax, coils);
        }
    }

    fn lines(&mut self, syntax: &ast::NetworkDeclaration) {
        let mut jumps = Jumps::new();
        for line in syntax.lines() {
            self.span = span(line.range());
            let outcome = match &line {
                _ if line.has_errors() => Err(Reported),
                ast::NetworkLine::Assignment(assignment) => self.assignment(assignment),
                ast::NetworkLine::Path(path) => {
                    let rail = Expr::boolean(true);
                    self.path(path, &rail, rail.clone(), &mut jumps).map(drop)
                }
            };
            if outcome.is_err() {
                line.syntax()
                    .descendants()
                    .filter_map(ast::WireExpr::cast)
                    .for_each(|wire| self.break_wire(&wire));
            }
        }
        for (power, jump, span) in jumps {
            self.span = span;
            self.emit_when(power, jump);
        }
    }

    /// The power at the end of a path. Like every power here, it is only good until the next
    /// statement, unless it is kept. `upstream` is what the power leaves out, and only a debugger
    /// needs it.
    fn path(
        &mut self,
        path: &ast::Path,
        upstream: &Expr,
        mut power: Expr,
        jumps: &mut Jumps,
    ) -> Checked<Expr> {
        let mut outcome = Ok(());
        for element in path.elements() {
            self.span = span(element.range());
            if !is_passive(&element) {
                power = self.keep(power);
            }
            match self.element_of_path(&element, upstream, power.clone(), jumps) {
                Ok(next) => power = self.shallow(next),
                Err(reported) => outcome = Err(reported),
            }
            self.observe_level(element.range(), Aspect::Power, || {
                upstream.clone().binary(BinaryOp::And, power.clone(), Span::default())
            });
        }
        outcome.map(|()| power)
    }

    fn in_series(&self, power: Expr, closed: Expr) -> Expr {
        if power.as_constant() == Some(1) {
            closed
        } else {
            power.binary(BinaryOp::And, closed, self.span)
        }
    }

    fn element_of_path(
        &mut self,
        element: &ast::Element,
        upstream: &Expr,
        power: Expr,
        jumps: &mut Jumps,
    ) -> Checked<Expr> {
        let powered = Form::of(power.clone()).spanning(element.range());
        match element {
            ast::Element::Contact(contact) => {
                let value = contact.value().ok_or(Reported)?;
                let closed = match contact.mark() {
                    mark @ (Mark::Rising | Mark::Falling) => {
                        self.edge_of(&value, mark == Mark::Rising)?
                    }
                    mark => self
                        .scalar(&value, &Bool.into())
                        .map(|level| self.marked(level, mark, &value))?,
                };
                return Ok(self.in_series(power, closed));
            }
            ast::Element::Wire(wire) => {
                let level = self.scalar(&ast::Expr::Wire(wire.clone()), &Bool.into())?;
                return Ok(self.in_series(power, level));
            }
            ast::Element::Branches(branches) => {
                return self.branches(branches, upstream, &power, jumps);
            }
            ast::Element::Block(call) => return self.block_in_path(call, power),
            ast::Element::Coil(coil) => {
                self.coil(coil, power.clone())?;
                self.observe_variable(&coil.variable().ok_or(Reported)?);
            }
            ast::Element::Tap(tap) => self.write_wire(&tap.wire().ok_or(Reported)?, &powered)?,
            ast::Element::Jump(jump) => {
                let label = jump
                    .label()
                    .map(|name| self.label_called(&name.text(), name.range()))
                    .transpose()?;
                jumps.push((
                    power.clone(),
                    label.map_or(StatementKind::Return, StatementKind::Jump),
                    self.span,
                ));
            }
        }
        Ok(power)
    }

    fn marked(&mut self, level: Expr, mark: Mark, variable: &ast::Expr) -> Expr {
        match mark {
            Mark::Negated => level.unary(UnaryOp::Not),
            Mark::Rising | Mark::Falling => {
                self.edge(level, mark == Mark::Rising, &format!("({})", variable.text()))
            }
            Mark::Plain | Mark::Set | Mark::Reset => level,
        }
    }

    fn branches(
        &mut self,
        branches: &ast::Branches,
        upstream: &Expr,
        power: &Expr,
        jumps: &mut Jumps,
    ) -> Checked<Expr> {
        // Contacts alone need not know the power: it is ANDed once, with their sum.
        let is_passive = is_passive(&ast::Element::Branches(branches.clone()));
        let fed = if is_passive { Expr::boolean(true) } else { power.clone() };
        let upstream = match is_passive && self.is_observed {
            true => self.in_series(upstream.clone(), power.clone()),
            false => upstream.clone(),
        };
        let mut sum: Checked<Option<Expr>> = Ok(None);
        for path in branches.paths() {
            let branch = self
                .path(&path, &upstream, fed.clone(), jumps)
                .map(|branch| if is_passive { branch } else { self.keep(branch) });
            sum = sum.and_then(|sum| {
                let branch = branch?;
                Ok(Some(sum.map_or(branch.clone(), |sum| {
                    self.shallow(sum.binary(BinaryOp::Or, branch, self.span))
                })))
            });
        }
        let sum = sum?.ok_or(Reported)?;
        Ok(if is_passive { self.in_series(power.clone(), sum) } else { sum })
    }

    fn coil(&mut self, coil: &ast::Coil, power: Expr) -> Checked<()> {
        let variable = coil.variable().ok_or(Reported)?;
        let target = self.target(&variable)?;
        if target.ty != Bool.into() {
            return self.fail(variable.range(), Problem::mismatch(Bool, &target.ty));
        }
        let (mark, value) = (coil.mark(), |value| Form::of(value).spanning(variable.range()));
        if let Mark::Set | Mark::Reset = mark {
            let (latch, written) = self.capture(|checker| {
                checker.write(&target, &value(Expr::boolean(mark == Mark::Set)))
            });
            self.emit_if(power, latch, Block::new());
            return written;
        }
        let level = self.marked(power, mark, &variable);
        self.write(&target, &value(level))
    }

    /// Within the call, `_` is the power: read as it comes in, written as it goes on.
    fn block_in_path(&mut self, call: &ast::CallExpr, power: Expr) -> Checked<Expr> {
        let place = self.temporary(Bool.into());
        self.assign(place.clone(), power);
        self.aliases.push(("_".into(), Reference::new(Bool.into(), place.clone())));
        let outcome = Call::written(call).and_then(|call| self.call_statement(&call));
        self.aliases.pop();
        outcome.map(|()| Expr::load(Bool, place))
    }
}

/// Whether an element writes nothing that a contact could read.
fn is_passive(element: &ast::Element) -> bool {
    use flexplc_syntax::SyntaxKind::{CallExpr, Coil, JumpCoil, Tap};
    !element
        .syntax()
        .descendants()
        .any(|node| matches!(node.kind(), CallExpr | Coil | JumpCoil | Tap))
}
