//! What a debugger may see of a body. None of it is emitted unless it is asked for, and none of
//! it may sway how the rest is lowered.

use flexplc_engine::{
    Elementary::Bool,
    ir::{Aspect, Block, Expr, Observation, Place, Statement, StatementKind, Type},
};
use flexplc_syntax::{
    TextRange,
    ast::{self, AstNode, Node},
};

use super::{Checker, operand::Form, span};
use crate::declarations::{Role, Signature};

/// Whether a block does nothing to the program.
pub(super) fn is_inert(block: &[Statement]) -> bool {
    block.iter().all(|statement| matches!(statement.kind, StatementKind::Observe(_)))
}

impl Checker<'_> {
    fn note(&mut self, range: TextRange, observation: impl FnOnce() -> Option<Observation>) {
        if let Some(observation) = self.is_observed.then(observation).flatten() {
            let kind = StatementKind::Observe(Box::new(observation));
            self.block.push(Statement { span: span(range), kind });
        }
    }

    /// Lets a scan pause here, before what lies at `range`.
    pub(super) fn stop(&mut self, range: TextRange) {
        self.note(range, || Some(Observation::Stop));
    }

    pub(super) fn observe(&mut self, range: TextRange, aspect: Aspect, form: &Form) {
        self.note(range, || match form {
            Form::Stored(Type::Text(_), place) => Some(Observation::Text(aspect, place.clone())),
            Form::Stored(..) => None,
            Form::Scalar(ty @ Type::Enumeration(_), value) => {
                Some(Observation::Scalar(aspect, ty.clone(), value.clone()))
            }
            // A sum is shown as wide as it is computed, since it wraps only when it is stored.
            Form::Scalar(_, value) => {
                Some(Observation::Scalar(aspect, value.ty().into(), value.clone()))
            }
            Form::Whole(_) | Form::Real(_) => {
                let number = form.clone().spanning(range);
                let ty = number.ty().scalar()?;
                Some(Observation::Scalar(aspect, ty.into(), number.converted(ty)))
            }
        });
    }

    pub(super) fn observe_level(
        &mut self,
        range: TextRange,
        aspect: Aspect,
        level: impl FnOnce() -> Expr,
    ) {
        self.note(range, || Some(Observation::Scalar(aspect, Bool.into(), level())));
    }

    /// What a variable that may have been written holds now. A wire is observed as it is written.
    pub(super) fn observe_variable(&mut self, syntax: &ast::Expr) {
        if !matches!(syntax, ast::Expr::Wire(_)) {
            self.observe_again(syntax);
        }
    }

    /// The value now of an expression that has been checked, unless reading it would do anything.
    pub(super) fn observe_again(&mut self, syntax: &ast::Expr) {
        if !self.is_observed
            || syntax.syntax().descendants().any(|node| ast::CallExpr::can_cast(node.kind()))
        {
            return;
        }
        let before = self.snapshot();
        let (prelude, form) = self.capture(|checker| checker.read(syntax, None));
        self.roll_back(before);
        if let Some(form) = form.ok().filter(|_| is_inert(&prelude)) {
            self.observe(syntax.range(), Aspect::Value, &form);
        }
    }

    /// The outputs of the instance at `place`, as pins of the call at `range`.
    pub(super) fn observe_pins(&mut self, callee: &Signature, place: &Place, range: TextRange) {
        if !self.is_observed {
            return;
        }
        for (position, output) in callee.with_role(&[Role::Output, Role::Success, Role::InOut]) {
            if let Ok(ty) = output.ty.clone() {
                self.observe_pin(range, &output.name, &Form::at(ty, place.field(position)));
            }
        }
    }

    pub(super) fn observe_pin(&mut self, call: TextRange, name: &str, form: &Form) {
        if self.is_observed {
            self.observe(call, Aspect::Pin(name.to_uppercase()), form);
        }
    }

    /// What holds at the start of a call, until something runs and says otherwise.
    pub(super) fn observe_rest(&mut self, body: &ast::Body) {
        if !self.is_observed {
            return;
        }
        for node in body.syntax().descendants() {
            let aspect = match node.kind() {
                kind if ast::NetworkDeclaration::can_cast(kind) => Aspect::Active,
                kind if ast::Association::can_cast(kind) => Aspect::Value,
                _ => continue,
            };
            self.observe_level(node.text_range(), aspect, || Expr::boolean(false));
        }
    }

    /// The observations that `make` emits.
    pub(super) fn observations(&mut self, make: impl FnOnce(&mut Self)) -> Block {
        if self.is_observed { self.capture(make).0 } else { Block::new() }
    }
}
