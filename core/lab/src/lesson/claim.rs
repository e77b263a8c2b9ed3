//! What a rule says must never happen, in a form that can be proved.

use flexplc_compiler::{Compiler, Language};
use flexplc_syntax::SyntaxKind;
use flexplc_verify::Premises;

use super::{Lesson, Rule};
use crate::source::{Source, Word};
use crate::{Cause, ContentError, Plant};

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    pub never: String,
    /// What the machine guarantees of its inputs.
    pub assumptions: Vec<String>,
    /// Whether a marking tries to prove it.
    pub is_proved: bool,
}

impl Lesson {
    /// The rules whose `never` is about the signals alone, and so has a meaning for any program.
    /// Those that are proved come first.
    pub fn claims(&self) -> Vec<(&Rule, &Claim)> {
        let is_about_signals = |claim: &Claim| {
            let mut names =
                flexplc_syntax::tokens(&claim.never).filter(|it| it.kind == SyntaxKind::Identifier);
            claim.is_proved
                || names.all(|name| self.plant.find_signal(&claim.never[name.range]).is_some())
        };
        let claims = self.rules.iter().filter_map(|rule| Some((rule, rule.claim.as_ref()?)));
        let mut claims = Vec::from_iter(claims.filter(|(_, claim)| is_about_signals(claim)));
        tiny_sort::stable::sort_by_key(&mut claims, |(_, claim)| !claim.is_proved);
        claims
    }
}

/// A proof sees a student's program and not the machine, so its conditions may name only signals.
pub(super) fn check<'a>(
    conditions: impl IntoIterator<Item = &'a Word>,
    source: &Source,
    plant: &Plant,
) -> Result<(), ContentError> {
    let mut compiler = Compiler::without_statement_lists();
    compiler.set_signals(plant.declarations());
    let Ok(program) = compiler.build() else { return Ok(()) };
    let premises = Premises::without_inputs(program);
    conditions.into_iter().try_for_each(|text| {
        premises.condition(text.get_ref()).map(drop).map_err(|mistake| {
            let cause = mistake.explain(Language::English);
            source.error_at(
                text,
                Cause::Malformed(format!("a proof can use only the plant's signals. {cause}")),
            )
        })
    })
}
