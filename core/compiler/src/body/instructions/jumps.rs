//! Jumps, calls and returns, and how the current result reaches a label.

use flexplc_engine::{
    Elementary::Bool,
    ir::{Block, Label, Place, StatementKind, Type, UnaryOp},
};
use flexplc_syntax::{
    TextRange,
    ast::{self, Node},
};

use super::{Current, Flow, Line};
use crate::{
    body::{Checker, calls::Call, operand::Form},
    diagnostics::{Checked, Problem, Reported},
};

impl Checker<'_> {
    /// A jump, a call or a return, with its modifier C or CN.
    pub(super) fn transfer(&mut self, line: &Line, flow: &mut Flow) -> Checked<()> {
        let (kind, modifier) = line.mnemonic.split_at(3);
        let condition = (!modifier.is_empty()).then(|| {
            let condition =
                self.current(line, flow).and_then(|current| self.coerce(&current, &Bool.into()))?;
            Ok(if modifier == "CN" { condition.unary(UnaryOp::Not) } else { condition })
        });
        let (mut body, outcome) = self.capture(|checker| match kind {
            "CAL" => {
                let callee = line.syntax.callee().ok_or_else(|| {
                    checker.report(line.range, Problem::operand_count(&line.mnemonic, 1))
                })?;
                checker.call_statement(&Call::of(
                    callee,
                    line.syntax.arguments(),
                    line.syntax.range(),
                ))
            }
            "RET" if !line.operands.is_empty() => {
                checker.fail(line.syntax.range(), Problem::operand_count(&line.mnemonic, 0))
            }
            "RET" => {
                checker.emit(StatementKind::Return);
                Ok(())
            }
            _ => {
                let name = checker.only_operand(line)?;
                let label = checker.label_called(&name.text(), name.range())?;
                checker.carry(label, line.range, flow)?;
                checker.emit(StatementKind::Jump(label));
                Ok(())
            }
        });
        match condition.transpose()? {
            Some(condition) => self.emit_if(condition, body, Block::new()),
            None => self.block.append(&mut body),
        }
        if modifier.is_empty() && kind != "CAL" {
            flow.current = Current::Unreached;
        }
        outcome
    }

    /// Takes the current result to a label.
    fn carry(&mut self, label: Label, range: TextRange, flow: &mut Flow) -> Checked<()> {
        if !flow.deferred.is_empty() {
            return self.fail(range, Problem::jump_in_brackets());
        }
        let value = match &flow.current {
            Current::Value(value) => Some(value.clone()),
            Current::Undefined => None,
            Current::Unreached | Current::Spoilt => return Ok(()),
        };
        flow.arrivals.entry(label).or_default().push(value.clone());
        self.carrier(label, flow)
            .zip(value)
            .map_or(Ok(()), |((ty, carrier), value)| self.store(carrier, &ty, &value))
    }

    /// The variable in which the current result reaches a label.
    fn carrier(&mut self, label: Label, flow: &mut Flow) -> Option<(Type, Place)> {
        let ty = flow.types.as_ref()?.get(&label)?.clone();
        Some((ty.clone(), flow.carriers.entry(label).or_insert_with(|| self.temporary(ty)).clone()))
    }

    pub(super) fn arrive_at(&mut self, syntax: &ast::Label, flow: &mut Flow) -> Checked<()> {
        let label = self.label_called(&syntax.name().ok_or(Reported)?.text(), syntax.range())?;
        self.carry(label, syntax.range(), flow)?;
        self.place_label(syntax);
        // The rehearsal goes on with the first result that it has seen arrive.
        let first = flow
            .arrivals
            .get(&label)
            .and_then(|arrivals| arrivals.first()?.clone())
            .filter(|_| flow.types.is_none());
        flow.current = match self.carrier(label, flow) {
            Some((ty, carrier)) => Current::Value(Form::at(ty, carrier).spanning(syntax.range())),
            None if matches!(flow.current, Current::Spoilt) => Current::Spoilt,
            None => first.map_or(Current::Undefined, Current::Value),
        };
        Ok(())
    }
}
