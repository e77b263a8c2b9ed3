//! The named wires of a network. A wire keeps its value between scans, which is what feedback reads.

use std::collections::HashMap;

use flexplc_engine::{
    Elementary, Name,
    ir::{Aspect, BinaryOp, Expr, Place, Type},
};
use flexplc_syntax::{
    TextRange,
    ast::{self, Node},
};

use super::{
    Checker,
    operand::{Form, Operand},
};
use crate::diagnostics::{Checked, Problem, Reported};

#[derive(Default)]
pub(super) struct Wires {
    by_key: HashMap<String, Wire>,
    /// The type of each wire, once a rehearsal has found them; none if its source is wrong.
    foreseen: Option<HashMap<String, Option<Type>>>,
    /// Whether a wire has been read before anything gave it a type.
    pub has_feedback: bool,
}

enum Wire {
    /// A bare number is not stored, and so keeps adapting to where it is used.
    Bare(Form),
    Stored {
        ty: Type,
        place: Place,
        is_written: bool,
    },
    Broken,
}

impl Wires {
    /// The wires with which to check the same network again.
    pub fn foreseeing(&self) -> Self {
        let types = self.by_key.iter().map(|(key, wire)| {
            let ty = match wire {
                Wire::Bare(form) => Some(form.clone().spanning(TextRange::default()).ty()),
                Wire::Stored { ty, .. } => Some(ty.clone()),
                Wire::Broken => None,
            };
            (key.clone(), ty)
        });
        Self { foreseen: Some(types.collect()), ..Self::default() }
    }
}

/// Whether `target` is a wire or the power of a rung, and not a variable.
pub(super) fn is_wiring(target: &ast::Expr) -> bool {
    matches!(target, ast::Expr::Wire(_)) || target.text() == "_"
}

impl Checker<'_> {
    fn wires(&mut self, syntax: &ast::WireExpr) -> Checked<&mut Wires> {
        if self.wires.is_none() {
            return self.fail(syntax.range(), Problem::wire_outside_network(syntax.text()));
        }
        self.wires.as_mut().ok_or(Reported)
    }

    pub(super) fn read_wire(&mut self, syntax: &ast::WireExpr) -> Checked<Form> {
        let (key, wires) = (Name::key_of(&syntax.text()), self.wires(syntax)?);
        let foreseen = match (wires.by_key.get(&key), &wires.foreseen) {
            (Some(Wire::Bare(form)), _) => return Ok(form.clone()),
            (Some(Wire::Stored { ty, place, .. }), _) => {
                return Ok(Form::at(ty.clone(), place.clone()));
            }
            (Some(Wire::Broken), _) => return Err(Reported),
            (None, Some(types)) => types.get(&key).cloned(),
            (None, None) => {
                wires.has_feedback = true;
                return Ok(Form::Whole(0));
            }
        };
        let wire = match foreseen {
            // As in the rehearsal, so that whatever went wrong there is found again.
            Some(None) => return Ok(Form::Whole(0)),
            Some(Some(ty)) => {
                Wire::Stored { place: self.remember(ty.clone(), &key), ty, is_written: false }
            }
            None => {
                self.report(syntax.range(), Problem::dead_wire(syntax.text()));
                Wire::Broken
            }
        };
        self.wires(syntax)?.by_key.insert(key, wire);
        self.read_wire(syntax)
    }

    /// Keeps quiet about a wire whose source is wrong.
    pub(super) fn break_wire(&mut self, syntax: &ast::WireExpr) {
        self.wires.iter_mut().for_each(|wires| {
            _ = wires.by_key.entry(Name::key_of(&syntax.text())).or_insert(Wire::Broken)
        });
    }

    pub(super) fn write_wire(&mut self, syntax: &ast::WireExpr, operand: &Operand) -> Checked<()> {
        self.drive_wire(syntax, operand)?;
        let carried = self.read_wire(syntax)?;
        self.observe(syntax.range(), Aspect::Value, &carried);
        Ok(())
    }

    fn drive_wire(&mut self, syntax: &ast::WireExpr, operand: &Operand) -> Checked<()> {
        let key = Name::key_of(&syntax.text());
        let (ty, place, is_written) = match self.wires(syntax)?.by_key.remove(&key) {
            None if operand.is_bare() => {
                self.wires(syntax)?.by_key.insert(key, Wire::Bare(operand.form.clone()));
                return Ok(());
            }
            None | Some(Wire::Broken) => (operand.ty(), self.remember(operand.ty(), &key), false),
            Some(Wire::Stored { ty, place, is_written }) => (ty, place, is_written),
            Some(Wire::Bare(_)) => (operand.ty(), self.remember(operand.ty(), &key), true),
        };
        self.wires(syntax)?
            .by_key
            .insert(key, Wire::Stored { ty: ty.clone(), place: place.clone(), is_written: true });
        if !is_written {
            return self.store(place, &ty, operand);
        }
        if ty != Elementary::Bool.into() {
            return self.fail(syntax.range(), Problem::wire_written_twice(syntax.text(), ty));
        }
        let value = Expr::load(Elementary::Bool, place.clone()).binary(
            BinaryOp::Or,
            self.coerce(operand, &ty)?,
            self.span,
        );
        self.assign(place, value);
        Ok(())
    }

    /// Emits the writing of `operand` to a wire or a variable.
    pub(super) fn write_to(&mut self, target: &ast::Expr, operand: &Operand) -> Checked<()> {
        if let ast::Expr::Wire(wire) = target {
            return self.write_wire(wire, operand);
        }
        let variable = self.target(target)?;
        self.write(&variable, operand)?;
        self.observe_variable(target);
        Ok(())
    }
}
