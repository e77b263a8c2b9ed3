//! Views of the elements of charts.

use super::{ArgumentList, AstNode, Body, Expr, Name, nodes, one_of, parts};
use crate::SyntaxKind;

nodes! {
    StepDeclaration Association ForcingOrder TransitionDeclaration StepList ActionDeclaration
    MacroStepDeclaration ChartDeclaration
}

one_of!(ChartElement {
    Step(StepDeclaration),
    Transition(TransitionDeclaration),
    Action(ActionDeclaration),
    MacroStep(MacroStepDeclaration),
    Chart(ChartDeclaration),
});

parts! {
    StepDeclaration {
        name: one Name,
        associations: all Association,
        orders: all ForcingOrder,
        is_initial: has InitialStep,
        is_entry: has EntryStep,
        is_exit: has ExitStep,
    }
    Association {
        /// The action alone, or a call of it whose arguments are the qualifier and the duration.
        content: one Expr,
        condition: nth(1) Expr,
    }
    ForcingOrder { chart: one Name, steps: one StepList, freezes: has Freeze, }
    TransitionDeclaration {
        name: one Name,
        settings: one ArgumentList,
        /// A transition has either a condition or a body.
        condition: one Expr,
        body: one Body,
    }
    StepList { names: all Name, }
    ActionDeclaration { name: one Name, body: one Body, }
    MacroStepDeclaration { name: one Name, body: one Body, }
    ChartDeclaration { name: one Name, body: one Body, }
}

impl TransitionDeclaration {
    /// Absent from a source transition.
    pub fn sources(&self) -> Option<StepList> {
        self.list_after(SyntaxKind::From)
    }

    /// Absent from a sink transition.
    pub fn targets(&self) -> Option<StepList> {
        self.list_after(SyntaxKind::To)
    }

    fn list_after(&self, keyword: SyntaxKind) -> Option<StepList> {
        let mut rest = self.0.children_with_tokens().skip_while(|part| part.kind() != keyword);
        StepList::cast(rest.find_map(|part| part.into_node())?)
    }
}

impl Name {
    /// The name that a step goes by: `X3` for the step numbered 3.
    pub fn of_step(&self) -> String {
        let text = self.0.to_string();
        if text.starts_with(|c: char| c.is_ascii_digit()) { format!("X{text}") } else { text }
    }
}
