//! Code in any language but a chart: a body, an action or a condition, with its labels.

use std::collections::HashMap;

use flexplc_engine::{
    Name,
    ir::{Block, Expr, Label, StatementKind, Type},
};
use flexplc_syntax::{
    TextRange,
    ast::{self, AstNode, Node},
    closest,
};

use super::{Checker, operand::Operand};
use crate::diagnostics::{Checked, MOST_SUGGESTIONS, Problem};

/// The labels of one piece of code, by key.
pub(super) type Labels = HashMap<String, (Name, Label)>;

/// How far a checker has come.
pub(super) struct Snapshot {
    lengths: [usize; 9],
    unknown: usize,
}

impl Checker<'_> {
    /// Emits the code of `body`. If it ends in instructions, returns their current result.
    pub(super) fn code(&mut self, body: &ast::Body) -> Option<Operand> {
        let declared =
            body.code().flat_map(|code| code.syntax().children().filter_map(ast::Label::cast));
        let outer = std::mem::take(&mut self.labels);
        for name in declared.chain(self.generated_labels(body)).filter_map(|label| label.name()) {
            self.label_count += 1;
            if self
                .labels
                .insert(Name::key_of(&name.text()), (name.text().into(), Label(self.label_count)))
                .is_some()
            {
                self.report(name.range(), Problem::duplicate_name(name.text()));
            }
        }
        let (mut result, mut coils) = (None, HashMap::new());
        for code in body.code() {
            match code {
                ast::Code::Statements(list) => self.statements(&list),
                ast::Code::Instructions(list) => result = self.instructions(&list),
                ast::Code::Network(network) => self.network(&network, &mut coils),
            }
        }
        self.labels = outer;
        result
    }

    pub(super) fn label_called(&mut self, name: &str, range: TextRange) -> Checked<Label> {
        if let Some((_, label)) = self.labels.get(&Name::key_of(name)) {
            return Ok(*label);
        }
        let labels = self.labels.values().take_while(|_| self.findings.len() <= MOST_SUGGESTIONS);
        let mut known = Vec::from_iter(labels.map(|(name, _)| name.to_string()));
        tiny_sort::stable::sort(&mut known);
        self.fail(range, Problem::unknown_label(name).suggesting(closest(name, known)))
    }

    pub(super) fn place_label(&mut self, syntax: &ast::Label) {
        if let Some(Ok(label)) =
            syntax.name().map(|name| self.label_called(&name.text(), name.range()))
        {
            self.emit(StatementKind::Label(label));
        }
    }

    /// Emits `statement`, to run only if `condition` holds.
    pub(super) fn emit_when(&mut self, condition: Expr, statement: StatementKind) {
        let (body, ()) = self.capture(|checker| checker.emit(statement));
        self.emit_if(condition, body, Block::new());
    }

    pub(super) fn snapshot(&self) -> Snapshot {
        let lengths = [
            self.findings.len(),
            self.temporaries.len(),
            self.memory.len(),
            self.block.len(),
            self.performed.len(),
            self.mentions.len(),
            self.samples.len(),
            self.fleeting.len(),
            self.events.len(),
        ];
        Snapshot { lengths, unknown: self.unknown.len() }
    }

    /// Undoes a rehearsal: a first check that was made only to learn the types of values that
    /// are read before they are written.
    pub(super) fn roll_back(&mut self, Snapshot { lengths, unknown }: Snapshot) {
        let [findings, temporaries, memory, block, performed, mentions, samples, fleeting, events] =
            lengths;
        self.findings.truncate(findings);
        self.temporaries.truncate(temporaries);
        self.memory.truncate(memory);
        self.block.truncate(block);
        self.performed.truncate(performed);
        self.mentions.truncate(mentions);
        self.samples.truncate(samples);
        self.fleeting.truncate(fleeting);
        self.events.truncate(events);
        self.unknown.truncate(unknown);
    }

    /// The type of a variable, with nothing emitted or reported.
    pub(super) fn type_of(&mut self, syntax: &ast::Expr) -> Option<Type> {
        // A call in an index would be checked twice, and one within that four times.
        if syntax.syntax().descendants().any(|node| ast::CallExpr::can_cast(node.kind())) {
            return None;
        }
        let before = self.snapshot();
        let ty = self.reference(syntax).ok().map(|reference| reference.ty);
        self.roll_back(before);
        ty
    }
}
