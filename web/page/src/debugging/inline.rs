//! Live values in a text. None takes any room within its line: a BOOL is marked where it stands,
//! and other values are noted after the line's end.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use flexplc_diagram::{Aspect, Probe};
use flexplc_syntax::ast::{self, AstNode, Node};
use flexplc_syntax::{SyntaxKind, SyntaxNode};

/// The outputs of the standard blocks that are worth seeing even when nothing reads them.
const PINS: [&str; 2] = ["ET", "CV"];

/// A value to ask for, and how to show it.
#[derive(Clone, Debug, PartialEq)]
pub struct Gauge {
    pub probe: Probe,
    /// What is marked if the value is a BOOL. With nothing, even a BOOL is noted.
    mark: Option<Range<usize>>,
    /// What goes before the value in a note. With nothing, there is no note.
    label: Option<String>,
    /// Results are noted after what they come from.
    is_result: bool,
}

#[derive(Debug, Default, PartialEq)]
pub struct Annotations {
    /// BOOLs, in the order of their starts.
    pub levels: Vec<(Range<usize>, bool)>,
    /// By the start of their line.
    pub notes: BTreeMap<usize, String>,
}

impl Gauge {
    fn new(node: &SyntaxNode, aspect: Aspect) -> Self {
        let probe = Probe { range: node.text_range().into(), aspect };
        Self { probe, mark: None, label: None, is_result: false }
    }

    fn marking(self, node: &SyntaxNode) -> Self {
        Self { mark: Some(node.text_range().into()), ..self }
    }

    fn noted(self, label: String, is_result: bool) -> Self {
        Self { label: Some(label), is_result, ..self }
    }
}

/// The gauges of whatever starts within `visible`.
pub fn gauges(root: &SyntaxNode, visible: &Range<usize>) -> Vec<Gauge> {
    let bodies = root.descendants().filter(|node| {
        visible.contains(&node.text_range().start().into())
            && node.ancestors().any(|outer| outer.kind() == SyntaxKind::Body)
    });
    bodies.flat_map(|node| gauges_of(&node).unwrap_or_default()).collect()
}

fn gauges_of(node: &SyntaxNode) -> Option<Vec<Gauge>> {
    use SyntaxKind::*;
    let (value, parent) = (Gauge::new(node, Aspect::Value), node.parent()?);
    let is_first = node.prev_sibling().is_none();
    let pins = || {
        PINS.map(|pin| Gauge::new(node, Aspect::Pin(pin.into())).noted(format!("{pin} ="), true))
    };
    Some(match node.kind() {
        _ if is_first && matches!(parent.kind(), MemberExpr | IndexExpr | CallExpr) => return None,
        NameExpr | AddressExpr | MemberExpr | IndexExpr | WireExpr => {
            let is_written = (is_first && parent.kind() == Assignment)
                || ast::Argument::cast(parent).is_some_and(|argument| argument.is_output());
            let label = format!("{node} {}", if is_written { ":=" } else { "=" });
            vec![value.marking(node).noted(label, is_written)]
        }
        BinaryExpr => {
            let operator = ast::BinaryExpr::cast(node.clone())?.keyword()?.kind();
            let compares = matches!(
                operator,
                Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual
            );
            Vec::from_iter(compares.then(|| value.marking(node)))
        }
        DelayExpr => vec![value.marking(node)],
        CallExpr => [value.marking(node)].into_iter().chain(pins()).collect(),
        Instruction => [value.noted("⇒".to_owned(), true)].into_iter().chain(pins()).collect(),
        Association => {
            vec![value.marking(ast::Association::cast(node.clone())?.content()?.syntax())]
        }
        StepDeclaration => {
            let name = ast::StepDeclaration::cast(node.clone())?.name()?;
            let time = Gauge::new(node, Aspect::Time).noted("T =".to_owned(), false);
            vec![Gauge::new(node, Aspect::Active).marking(name.syntax()), time]
        }
        _ => return None,
    })
}

pub fn annotate(text: &str, gauges: &[Gauge], values: &HashMap<Probe, String>) -> Annotations {
    let level = |probe: &Probe| match values.get(probe)?.as_str() {
        "TRUE" => Some(true),
        "FALSE" => Some(false),
        _ => None,
    };
    let (mut levels, mut lines) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
    for Gauge { probe, mark, label, is_result } in gauges {
        let Some(value) = values.get(probe) else { continue };
        if let Some(marked) = mark.clone().zip(level(probe)) {
            levels.push(marked);
            continue;
        }
        let Some(label) = label else { continue };
        let is_idle = probe.aspect == Aspect::Time
            && level(&Probe { aspect: Aspect::Active, ..probe.clone() }) != Some(true);
        // The name of an enumeration's value says it all.
        let is_obvious =
            text.get(probe.range.clone()).is_some_and(|name| name.eq_ignore_ascii_case(value));
        let line =
            text.get(..probe.range.start).and_then(|it| it.rfind('\n')).map_or(0, |end| end + 1);
        let (notes, note) =
            (lines.entry(line).or_default(), (*is_result, format!("{label} {value}")));
        if !is_idle && !is_obvious && !notes.contains(&note) {
            notes.push(note);
        }
    }
    tiny_sort::stable::sort_by_key(&mut levels, |(range, _)| range.start);
    let notes =
        lines.into_iter().filter(|(_, notes)| !notes.is_empty()).map(|(line, mut notes)| {
            tiny_sort::stable::sort_by_key(&mut notes, |(is_result, _)| *is_result);
            (line, Vec::from_iter(notes.into_iter().map(|(_, note)| note)).join("  "))
        });
    Annotations { levels, notes: notes.collect() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bools_are_marked_and_the_rest_is_noted_with_results_last() {
        let text = "PROGRAM p VAR n : INT := k; END_VAR\nn := n + t[i].x + n;\nIF on AND n > 1 THEN s := idle; END_IF;\nEND_PROGRAM";
        let gauges = gauges(&flexplc_syntax::parse(text).syntax(), &(0..text.len()));
        let asked = Vec::from_iter(gauges.iter().map(|gauge| &text[gauge.probe.range.clone()]));
        assert_eq!(asked, ["n", "n", "t[i].x", "i", "n", "on", "n > 1", "n", "s", "idle"]);

        let seen = ["7", "3", "1", "2", "3", "FALSE", "TRUE", "7", "idle", "idle"];
        let values =
            gauges.iter().zip(seen).map(|(it, value)| (it.probe.clone(), value.to_owned()));
        let Annotations { levels, notes } = annotate(text, &gauges, &values.collect());
        let levels = Vec::from_iter(levels.into_iter().map(|(range, level)| (&text[range], level)));
        assert_eq!(levels, [("on", false), ("n > 1", true)]);
        assert_eq!(
            Vec::from_iter(notes.values()),
            ["n = 3  t[i].x = 1  i = 2  n := 7", "n = 7  s := idle"]
        );
    }
}
