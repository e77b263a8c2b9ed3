//! Warnings about a network that is well formed.

use std::collections::HashMap;

use flexplc_engine::{Address, Name, ir::Storage};
use flexplc_syntax::ast::{self, AstNode, Mark, Node};

use super::Checker;
use crate::diagnostics::{Finding, Problem};

/// The coils so far that run whenever the next does, by what they write, each with the finding to
/// make if another overwrites it.
pub(super) type Coils = HashMap<String, Finding>;

impl Checker<'_> {
    pub(super) fn review_network(&mut self, network: &ast::NetworkDeclaration, coils: &mut Coils) {
        let parts = || network.syntax().descendants();
        parts().filter_map(ast::Coil::cast).for_each(|coil| self.review_coil(&coil, coils));
        if parts().any(|part| ast::JumpCoil::can_cast(part.kind())) {
            coils.clear();
        }
        parts().filter_map(ast::Path::cast).for_each(|path| self.review_blocks(&path));
    }

    /// A coil writes in every scan, so the last one of a variable undoes those before it.
    fn review_coil(&mut self, coil: &ast::Coil, coils: &mut Coils) {
        let Some(name) = coil.variable().map(|variable| variable.text()) else { return };
        let address = match self
            .variable(&name)
            .and_then(Result::ok)
            .map(|(variable, _)| variable.storage.clone())
        {
            Some(Storage::Located(address)) => Some(address),
            _ => name.parse::<Address>().ok(),
        };
        let key = address.map_or_else(|| Name::key_of(&name), |address| address.to_string());
        let earlier =
            coils.insert(key, Finding::new(coil.range(), Problem::coil_written_twice(&name)));
        self.findings.extend(earlier.filter(|_| !matches!(coil.mark(), Mark::Set | Mark::Reset)));
    }

    /// A block in the middle of a rung that the power goes round.
    fn review_blocks(&mut self, path: &ast::Path) {
        let elements = Vec::from_iter(path.elements());
        for (position, element) in elements.iter().enumerate() {
            let ast::Element::Block(call) = element else { continue };
            let (Some(callee), Some(list)) = (call.callee(), call.arguments()) else { continue };
            let has_power = |argument: &ast::Argument| {
                argument
                    .syntax()
                    .descendants()
                    .filter_map(ast::NameExpr::cast)
                    .any(|name| name.text() == "_")
            };
            let (outputs, inputs): (Vec<_>, Vec<_>) =
                list.arguments().filter(has_power).partition(ast::Argument::is_output);
            let enables = inputs.iter().any(|input| {
                input.name().is_some_and(|name| name.text().eq_ignore_ascii_case("EN"))
            });
            let is_fed = position > 0 && !matches!(elements[position - 1], ast::Element::Tap(_));
            let feeds = elements
                .get(position + 1)
                .is_some_and(|next| !matches!(next, ast::Element::Tap(_)));
            if is_fed && inputs.is_empty() {
                self.report(callee.range(), Problem::power_not_taken(callee.text()));
            } else if feeds && outputs.is_empty() && !enables {
                self.report(callee.range(), Problem::power_not_given(callee.text()));
            }
        }
    }
}
