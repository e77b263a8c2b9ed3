//! Where a text can have breakpoints, and where they go when it is edited.

use std::ops::Range;

use flexplc_syntax::ast::{self, AstNode};
use flexplc_syntax::edit::Edit;
use flexplc_syntax::{SyntaxKind, SyntaxNode};

/// The statements, instructions, networks, steps and transitions of a text, in order.
pub struct Stops<'a> {
    text: &'a str,
    ranges: Vec<Range<usize>>,
    has_errors: bool,
}

fn is_stop(node: &SyntaxNode) -> bool {
    use SyntaxKind::*;
    let is_listed = || node.parent().is_some_and(|parent| parent.kind() == StatementList);
    matches!(
        node.kind(),
        Instruction | NetworkDeclaration | StepDeclaration | TransitionDeclaration
    ) || (ast::Statement::can_cast(node.kind()) && is_listed())
}

impl<'a> Stops<'a> {
    pub fn of(text: &'a str) -> Self {
        let parse = flexplc_syntax::parse(text);
        let ranges = parse.syntax().descendants().filter(is_stop).map(|it| it.text_range().into());
        Self { text, ranges: ranges.collect(), has_errors: !parse.errors().is_empty() }
    }

    /// The line that `offset` is on, without its end.
    pub fn line(&self, offset: usize) -> Range<usize> {
        let (before, after) = self.text.split_at_checked(offset).unwrap_or((self.text, ""));
        before.rfind('\n').map_or(0, |end| end + 1)
            ..before.len() + after.find('\n').unwrap_or(after.len())
    }

    /// The start of the first stop on the line of `offset`, or else of the innermost one around it.
    pub fn near(&self, offset: usize) -> Option<usize> {
        let line = self.line(offset);
        let first = self.ranges.iter().find(|stop| line.contains(&stop.start));
        Some(first.or_else(|| self.ranges.iter().rfind(|stop| stop.contains(&line.start)))?.start)
    }

    fn spelt(&self, text: &str) -> Vec<usize> {
        let alike = self.ranges.iter().filter(|stop| self.text[(*stop).clone()] == *text);
        alike.map(|stop| stop.start).collect()
    }

    /// Where the breakpoint at `offset` is in a later text. It is gone only if its stop is. While
    /// the text has errors it may rest between stops, so that typing does not lose it.
    pub fn follow(&self, offset: usize, later: &Stops<'_>) -> Option<usize> {
        let moved = Edit::between(self.text, later.text).follow(offset);
        if let Some(position) = self.ranges.iter().position(|stop| stop.start == offset) {
            let text = &self.text[self.ranges[position].clone()];
            let (twins, heirs) = (self.spelt(text), later.spelt(text));
            if heirs.len() == twins.len() {
                return Some(heirs[twins.binary_search(&offset).ok()?]);
            } else if heirs.len() > twins.len() || heirs.contains(&moved) {
                return heirs.into_iter().min_by_key(|heir| heir.abs_diff(moved));
            } else if later.ranges.len() == self.ranges.len() {
                return Some(later.ranges[position].start);
            } else if later.ranges.len() < self.ranges.len() && !later.has_errors {
                return None;
            }
        }
        if later.has_errors { Some(moved) } else { later.near(moved) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn program(body: &str) -> String {
        format!("PROGRAM p\n{body}\nEND_PROGRAM")
    }

    /// The rest of the line at which the breakpoint at `$` ends up, after each edit in turn.
    fn after(body: &str, edits: &[&str]) -> Option<String> {
        let mut offset = program(body).find('$')?;
        let mut text = program(body).replace('$', "");
        for later in edits.iter().map(|body| program(body)) {
            offset = Stops::of(&text).follow(offset, &Stops::of(&later))?;
            text = later;
        }
        text[offset..].lines().next().map(str::to_owned)
    }

    #[test]
    fn a_line_leads_to_its_first_stop_or_to_the_one_around_it() {
        let text = program("// note\n  IF a THEN b := 1;\n  c :=\n 2;\nEND_IF;");
        let near = |mark| Stops::of(&text).near(text.find(mark).unwrap());
        assert_eq!(
            ["note", "b :=", "2;", "END_IF"].map(near),
            [None, text.find("IF"), text.find("c :="), text.find("IF")]
        );
    }

    #[test]
    fn a_breakpoint_stays_with_its_statement() {
        let body = "a := 1;\n$a := 2;\nb := 3;";
        let kept = Some("a := 2;".to_owned());
        assert_eq!(after(body, &["a := 1;\na := 9;\na := 2;\nb := 3;"]), kept);
        assert_eq!(after(body, &["b := 3;\na := 2;"]), kept);
        assert_eq!(after(body, &["a := 1;\na 2;\nb := 3;", "a := 1;\na := 2;\nb := 3;"]), kept);
        assert_eq!(after(body, &["é := 1;\né := 2;\nb := 3;"]).unwrap(), "é := 2;");
        assert_eq!(after(body, &["a := 1;\nb := 3;"]), None);
        assert_eq!(
            after(
                "x := 0; a := 1;\n$x := 0; b := 1;",
                &["y := 1;\nx := 0; a := 1;\nx := 0; b := 2;"]
            )
            .unwrap(),
            "x := 0; b := 2;"
        );
    }

    #[test]
    fn a_rung_that_is_put_before_does_not_take_the_breakpoint() {
        let edited = "RUNG [b] (c); END_RUNG\nRUNG [a] (c); END_RUNG";
        assert_eq!(after("$RUNG [a] (c); END_RUNG", &[edited]).unwrap(), "RUNG [a] (c); END_RUNG");
    }
}
