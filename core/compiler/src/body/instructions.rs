//! Instruction List.
//!
//! The current result is an operand that the checker carries from line to line, so a run of
//! instructions lowers to the same tree as the expression that it spells.

use std::collections::HashMap;

use flexplc_engine::{
    Elementary::Bool,
    ir::{BinaryOp, Block, Comparison, Expr, Label, Place, StatementKind, Type, UnaryOp},
};
use flexplc_syntax::{
    NESTING_LIMIT, TextRange,
    ast::{self, Node},
};

use super::{
    Checker,
    calls::Call,
    coercion::unify,
    expressions::Operator,
    operand::{Form, Operand},
    span,
};
use crate::diagnostics::{Checked, Problem, Reported};

/// The inputs of the standard blocks that have an operator of their own.
const INPUT_OPERATORS: [&str; 10] = ["S", "R", "S1", "R1", "CLK", "CU", "CD", "PV", "IN", "PT"];

#[derive(Clone, Default)]
enum Current {
    #[default]
    Undefined,
    Value(Operand),
    /// The line before never goes on to this one.
    Unreached,
    Spoilt,
}

/// An operator that waits for its `)`.
struct Deferred {
    operator: Operator,
    negates: bool,
    left: Checked<Operand>,
    range: TextRange,
}

#[derive(Default)]
struct Flow {
    current: Current,
    deferred: Vec<Deferred>,
    /// The current results with which each label is reached; nothing stands for an undefined one.
    arrivals: HashMap<Label, Vec<Option<Operand>>>,
    /// The type of the current result at each label where all agree, once a rehearsal has found it.
    types: Option<HashMap<Label, Type>>,
    carriers: HashMap<Label, Place>,
}

/// The operator that a mnemonic stands for, and whether it has the N modifier.
fn binary(mnemonic: &str) -> Option<(Operator, bool)> {
    use Operator::{Arithmetic, Logic};
    let plain = |mnemonic| {
        Some(match mnemonic {
            "AND" | "&" => Logic(BinaryOp::And),
            "OR" => Logic(BinaryOp::Or),
            "XOR" => Logic(BinaryOp::Xor),
            "ADD" => Arithmetic(BinaryOp::Add),
            "SUB" => Arithmetic(BinaryOp::Subtract),
            "MUL" => Arithmetic(BinaryOp::Multiply),
            "DIV" => Arithmetic(BinaryOp::Divide),
            "MOD" => Arithmetic(BinaryOp::Modulo),
            "GT" => Operator::Comparison(Comparison::Greater),
            "GE" => Operator::Comparison(Comparison::GreaterOrEqual),
            "EQ" => Operator::Comparison(Comparison::Equal),
            "NE" => Operator::Comparison(Comparison::NotEqual),
            "LE" => Operator::Comparison(Comparison::LessOrEqual),
            "LT" => Operator::Comparison(Comparison::Less),
            _ => return None,
        })
    };
    let negated =
        || plain(mnemonic.strip_suffix('N')?).filter(|operator| matches!(operator, Logic(_)));
    plain(mnemonic).map(|operator| (operator, false)).or_else(|| Some((negated()?, true)))
}

/// One instruction, as it is written.
struct Line {
    mnemonic: String,
    range: TextRange,
    operands: Vec<ast::Expr>,
    is_formal: bool,
    syntax: ast::Instruction,
}

impl Checker<'_> {
    /// Emits a list, and returns the current result at its end.
    pub(super) fn instructions(&mut self, list: &ast::InstructionList) -> Option<Operand> {
        let rehearsal = self.snapshot();
        let mut flow = self.run_through(list, Flow::default());
        if !flow.arrivals.is_empty() {
            self.roll_back(rehearsal);
            let shared = |arrivals: &[Option<Operand>]| {
                unify(arrivals.iter().map(Option::as_ref).collect::<Option<Vec<_>>>()?, None)
            };
            let types = flow
                .arrivals
                .iter()
                .filter_map(|(label, arrivals)| Some((*label, shared(arrivals)?)));
            flow = self.run_through(list, Flow { types: Some(types.collect()), ..Flow::default() });
        }
        if let Current::Value(result) = flow.current { Some(result) } else { None }
    }

    fn run_through(&mut self, list: &ast::InstructionList, mut flow: Flow) -> Flow {
        let lines = Vec::from_iter(list.lines());
        for (position, line) in lines.iter().enumerate() {
            self.span = span(line.range());
            let outcome = match line {
                ast::InstructionLine::Label(label) => self.arrive_at(label, &mut flow),
                ast::InstructionLine::Instruction(_) if line.has_errors() => Err(Reported),
                ast::InstructionLine::Instruction(instruction) => {
                    self.instruction(instruction, is_load(lines.get(position + 1)), &mut flow)
                }
            };
            if outcome.is_err() {
                flow.current = Current::Spoilt;
            }
            if flow.deferred.len() > NESTING_LIMIT as usize {
                self.report(line.range(), Problem::too_deep(NESTING_LIMIT));
                return Flow::default();
            }
        }
        if let Some(open) = flow.deferred.first().filter(|_| !list.has_errors()) {
            self.report(open.range, Problem::unclosed("(", ")"));
        }
        flow
    }

    /// `is_last_use` says that the next instruction replaces the current result.
    fn instruction(
        &mut self,
        syntax: &ast::Instruction,
        is_last_use: bool,
        flow: &mut Flow,
    ) -> Checked<()> {
        let operator = syntax.operator().ok_or(Reported)?;
        let arguments =
            Vec::from_iter(syntax.arguments().iter().flat_map(ast::ArgumentList::arguments));
        let line = Line {
            mnemonic: operator.text().to_ascii_uppercase(),
            range: operator.text_range(),
            operands: arguments.iter().filter_map(ast::Argument::value).collect(),
            is_formal: arguments.iter().any(|argument| argument.name().is_some()),
            syntax: syntax.clone(),
        };
        let mnemonic = line.mnemonic.as_str();
        let result = match (mnemonic, binary(mnemonic)) {
            ("LD" | "LDN", _) => self
                .operand_of(&line, None)
                .and_then(|operand| self.negated_if(mnemonic == "LDN", operand))?,
            (")", _) => {
                let Some(open) = flow.deferred.pop() else {
                    return self.fail(line.range, Problem::unmatched(")"));
                };
                let right = self
                    .current(&line, flow)
                    .and_then(|right| self.negated_if(open.negates, right));
                self.combine(open.operator, &open.left?, Block::new(), &right?, None)?
                    .spanning(line.range)
            }
            (_, Some((operator, negates))) if syntax.is_deferred() => {
                let left = self.current(&line, flow);
                let hint = left.as_ref().ok().map(Operand::ty);
                flow.deferred.push(Deferred { operator, negates, left, range: line.range });
                flow.current = Current::Undefined;
                if line.operands.is_empty() {
                    return Ok(());
                }
                self.operand_of(&line, hint.as_ref())?
            }
            (_, Some((operator, negates))) if line.operands.len() <= 1 && !line.is_formal => {
                let left = self.current(&line, flow);
                let hint = left.as_ref().ok().filter(|left| !left.is_bare()).map(Operand::ty);
                let right = self
                    .operand_of(&line, hint.as_ref())
                    .and_then(|right| self.negated_if(negates, right));
                self.combine(operator, &left?, Block::new(), &right?, None)?
                    .spanning(syntax.range())
            }
            _ => return self.effect(&line, is_last_use, flow),
        };
        flow.current = Current::Value(result);
        Ok(())
    }

    /// An instruction that may write, and so change what the results so far were computed from.
    fn effect(&mut self, line: &Line, is_last_use: bool, flow: &mut Flow) -> Checked<()> {
        for open in &mut flow.deferred {
            open.left = open.left.clone().map(|left| self.settled(left));
        }
        if !is_last_use && let Current::Value(current) = flow.current.clone() {
            flow.current = Current::Value(self.settled(current));
        }
        let mnemonic = line.mnemonic.as_str();
        match mnemonic {
            "ST" | "STN" => {
                let value = self
                    .current(line, flow)
                    .and_then(|value| self.negated_if(mnemonic == "STN", value));
                let target = self.only_operand(line)?;
                self.write_to(&target, &Operand { range: line.syntax.range(), ..value? })
            }
            "JMP" | "JMPC" | "JMPCN" | "CAL" | "CALC" | "CALCN" | "RET" | "RETC" | "RETCN" => {
                self.transfer(line, flow)
            }
            _ if INPUT_OPERATORS.contains(&mnemonic) => self.input_operator(line, flow),
            _ => {
                let leading = (!line.is_formal).then(|| self.current(line, flow)).transpose()?;
                let name = line.syntax.operator().ok_or(Reported)?.text().to_owned();
                let call = Call::of_list(&name, line.syntax.arguments(), line.syntax.range());
                let call = Call {
                    name_range: line.range,
                    leading: leading.map(|operand| (None, operand)),
                    ..call
                };
                flow.current =
                    Current::Value(self.call_for_value(&call, None)?.0.spanning(call.range));
                Ok(())
            }
        }
    }

    /// `S lamp` sets a BOOL. `IN timer` gives a block one input, and calls it.
    fn input_operator(&mut self, line: &Line, flow: &mut Flow) -> Checked<()> {
        let (value, operand) = (self.current(line, flow), self.only_operand(line)?);
        let is_latch = matches!(line.mnemonic.as_str(), "S" | "R")
            && !matches!(self.type_of(&operand), Some(Type::Record(_)));
        if !is_latch {
            let call = Call::of(operand, None, line.syntax.range());
            return self.call_statement(&Call {
                leading: Some((Some(line.mnemonic.clone()), value?)),
                ..call
            });
        }
        let level = Form::of(Expr::boolean(line.mnemonic == "S")).spanning(operand.range());
        let (latch, written) = self.capture(|checker| checker.write_to(&operand, &level));
        let condition = self.coerce(&value?, &Bool.into())?;
        self.emit_if(condition, latch, Block::new());
        written
    }

    /// A jump, a call or a return, with its modifier C or CN.
    fn transfer(&mut self, line: &Line, flow: &mut Flow) -> Checked<()> {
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

    fn arrive_at(&mut self, syntax: &ast::Label, flow: &mut Flow) -> Checked<()> {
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

    fn current(&mut self, line: &Line, flow: &Flow) -> Checked<Operand> {
        match &flow.current {
            Current::Value(value) => Ok(value.clone()),
            Current::Spoilt => Err(Reported),
            Current::Undefined | Current::Unreached => {
                self.fail(line.range, Problem::no_current_result(&line.mnemonic))
            }
        }
    }

    fn only_operand(&mut self, line: &Line) -> Checked<ast::Expr> {
        match line.operands.as_slice() {
            [operand] => Ok(operand.clone()),
            _ => self.fail(line.syntax.range(), Problem::operand_count(&line.mnemonic, 1)),
        }
    }

    fn operand_of(&mut self, line: &Line, hint: Option<&Type>) -> Checked<Operand> {
        let syntax = self.only_operand(line)?;
        self.expression(&syntax, hint)
    }

    fn negated_if(&mut self, negates: bool, operand: Operand) -> Checked<Operand> {
        // `LDN 0` is TRUE.
        Ok(if negates {
            self.not(&operand, Some(&Bool.into()))?.spanning(operand.range)
        } else {
            operand
        })
    }

    /// The operand with its value as it is now. Like any current result, it does not wrap yet.
    fn settled(&mut self, operand: Operand) -> Operand {
        let form = match operand.form.clone() {
            Form::Scalar(ty, value) => Form::Scalar(ty, self.keep(value)),
            Form::Stored(..) => self.keep_operand(&operand).unwrap_or(operand.form),
            bare => bare,
        };
        form.spanning(operand.range)
    }
}

fn is_load(line: Option<&ast::InstructionLine>) -> bool {
    let Some(ast::InstructionLine::Instruction(instruction)) = line else { return false };
    instruction.operator().is_some_and(|operator| {
        matches!(operator.text().to_ascii_uppercase().as_str(), "LD" | "LDN")
    })
}
