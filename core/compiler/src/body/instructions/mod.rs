//! Instruction List.
//!
//! The current result is an operand that the checker carries from line to line, so a run of
//! instructions lowers to the same tree as the expression that it spells.

mod jumps;

use std::collections::HashMap;

use flexplc_engine::{
    Elementary::Bool,
    ir::{Aspect, BinaryOp, Block, Comparison, Expr, Label, Place, Type},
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
const INPUT_OPERATORS: [&str; 11] =
    ["LD", "S", "R", "S1", "R1", "CLK", "CU", "CD", "PV", "IN", "PT"];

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

    /// The value of an argument that is computed by instructions of its own.
    pub(super) fn instruction_argument(&mut self, syntax: &ast::InstructionExpr) -> Checked<Form> {
        // No jump leaves the brackets.
        let outer = std::mem::take(&mut self.labels);
        let flow = self.run_through(&syntax.list().ok_or(Reported)?, Flow::default());
        self.labels = outer;
        match flow.current {
            Current::Value(result) => Ok(result.form),
            Current::Spoilt => Err(Reported),
            Current::Undefined | Current::Unreached => {
                self.fail(syntax.range(), Problem::no_current_result(")"))
            }
        }
    }

    fn run_through(&mut self, list: &ast::InstructionList, mut flow: Flow) -> Flow {
        let lines = Vec::from_iter(list.lines());
        for (position, line) in lines.iter().enumerate() {
            self.span = span(line.range());
            let outcome = match line {
                ast::InstructionLine::Label(label) => self.arrive_at(label, &mut flow),
                ast::InstructionLine::Instruction(_) if line.has_errors() => Err(Reported),
                ast::InstructionLine::Instruction(instruction) => {
                    self.stop(line.range());
                    let is_last_use = matches!(lines.get(position + 1), Some(ast::InstructionLine::Instruction(next)) if self.is_load(next));
                    self.instruction(instruction, is_last_use, &mut flow)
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
            ("LD" | "LDN", _) if self.is_load(syntax) => self
                .operand_of(&line, None)
                .and_then(|operand| self.negated_if(mnemonic == "LDN", operand, None))?,
            (")", _) => {
                let Some(open) = flow.deferred.pop() else {
                    return self.fail(line.range, Problem::unmatched(")"));
                };
                let hint = open.left.as_ref().ok().map(Operand::ty);
                let right = self
                    .current(&line, flow)
                    .and_then(|right| self.negated_if(open.negates, right, hint));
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
                    .and_then(|right| self.negated_if(negates, right, hint));
                self.combine(operator, &left?, Block::new(), &right?, None)?
                    .spanning(syntax.range())
            }
            _ => return self.effect(&line, is_last_use, flow),
        };
        flow.current = Current::Value(result);
        self.observe_current(&line, flow);
        Ok(())
    }

    /// The value of an instruction is the current result after it.
    fn observe_current(&mut self, line: &Line, flow: &Flow) {
        if let Current::Value(result) = &flow.current {
            self.observe(line.syntax.range(), Aspect::Value, &result.form);
        }
    }

    /// An instruction that may write, and so change what the results so far were computed from.
    fn effect(&mut self, line: &Line, is_last_use: bool, flow: &mut Flow) -> Checked<()> {
        for open in &mut flow.deferred {
            open.left = open.left.clone().map(|left| self.settled(left));
        }
        if !is_last_use && let Current::Value(current) = flow.current.clone() {
            flow.current = Current::Value(self.settled(current));
        }
        self.observe_current(line, flow);
        let mnemonic = line.mnemonic.as_str();
        match mnemonic {
            "ST" | "STN" => {
                let target = self.only_operand(line)?;
                let hint = (mnemonic == "STN").then(|| self.type_of(&target)).flatten();
                let value = self
                    .current(line, flow)
                    .and_then(|value| self.negated_if(mnemonic == "STN", value, hint));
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
                self.observe_current(line, flow);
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
        self.observe_variable(&operand);
        written
    }

    /// `LD counter` is no load: it gives the current result to the input LD of a block.
    fn is_load(&mut self, instruction: &ast::Instruction) -> bool {
        let operand = || instruction.arguments()?.arguments().next()?.value();
        match instruction.operator().map(|operator| operator.text().to_ascii_uppercase()).as_deref()
        {
            Some("LD") => match operand().and_then(|operand| self.type_of(&operand)) {
                Some(Type::Record(name)) => {
                    !self.environment.record(&name).is_ok_and(|block| block.standard.is_some())
                }
                _ => true,
            },
            other => other == Some("LDN"),
        }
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

    fn negated_if(
        &mut self,
        negates: bool,
        operand: Operand,
        hint: Option<Type>,
    ) -> Checked<Operand> {
        Ok(if negates {
            self.not(&operand, hint.as_ref())?.spanning(operand.range)
        } else {
            operand
        })
    }
}
