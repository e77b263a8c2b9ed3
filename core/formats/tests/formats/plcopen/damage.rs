//! Damaged and outsized XML gets an answer.

use std::sync::LazyLock;

use flexplc_formats::plcopen::{Problem, import};
use proptest::{collection::vec, prelude::*, sample::Index};

use super::{
    export,
    exports::PROJECT,
    imports::{element, pins, program},
    seeded, trace,
};

static XML: LazyLock<String> = LazyLock::new(|| export(PROJECT).unwrap());

proptest! {
    #![proptest_config(seeded(64))]

    /// Most of this damage leaves the XML well formed, so that it reaches the drawings.
    #[test]
    fn damage_is_imported_or_refused_at_a_line(edits in vec((0..8, any::<Index>(), any::<Index>()), 1..4)) {
        let mut xml = XML.replace(" executionOrderId", if edits.len() == 2 { " ignored" } else { " executionOrderId" });
        for (kind, place, choice) in edits {
            let pattern = [" refLocalId=\"", " refLocalId=\"", " localId=\"", " x=\"", "OrderId=\"", "=\"", "/>", "<"][kind as usize];
            let places = Vec::from_iter(xml.match_indices(pattern).map(|(at, _)| at + pattern.len()));
            let Some(&at) = places.get(place.index(places.len().max(1))) else { continue };
            match pattern {
                "/>" => xml.replace_range(xml[..at].rfind('<').unwrap_or(0)..at, ""),
                "<" => xml.truncate(at),
                _ => xml.replace_range(at..at + xml[at..].find('"').unwrap_or(0), &choice.index(20).to_string()),
            }
        }
        match import(&xml) {
            Ok(imported) => prop_assert!(imported.text.contains("END_PROGRAM")),
            Err(error) => prop_assert!((1..=xml.lines().count()).contains(&error.origin.line)),
        }
    }
}

#[test]
fn deep_nesting_and_entities_are_refused() {
    let problem = |xml: &str| import(xml).unwrap_err().problem;
    assert_eq!(problem(&program(&"<a>".repeat(100_000))), Problem::TooDeep { limit: 64 });
    let entities = format!("<!DOCTYPE project [<!ENTITY a 'aaaa'>]>{}", program("<ST>&a;</ST>"));
    assert_eq!(problem(&entities), Problem::Unsupported { construct: "<!DOCTYPE>".into() });
}

#[test]
fn long_chains_neither_overflow_the_stack_nor_nest_too_deep_to_compile() {
    let ladder = (2..3000).map(|id| element("contact", id, (0, 0), &(id - 1).to_string(), "a"));
    let blocks = (2..3000).map(|id| {
        element(
            "block typeName='NOT'",
            id,
            (0, 0),
            "",
            &pins(&[("IN", &(id - 1).to_string())], &["OUT"]),
        )
    });
    let (start, end) = (
        element("inVariable", 1, (0, 0), "", "a"),
        element("outVariable", 3000, (0, 0), "2999", "x"),
    );
    for (language, chain) in [("LD", String::from_iter(ladder)), ("FBD", String::from_iter(blocks))]
    {
        let text = import(&program(&format!("<{language}>{start}{chain}{end}</{language}>")))
            .unwrap()
            .text;
        assert_eq!(trace(&text, "scan,a\n0,1\n1,0\n", "x"), "0,0,1\n1,10,0\n");
    }
}

#[test]
fn a_connector_that_feeds_itself_carries_nothing() {
    let elements = [
        element("connector name='c'", 1, (0, 0), "2", ""),
        element("continuation name='c'", 2, (0, 0), "", ""),
        element("outVariable", 3, (0, 0), "2", "x"),
    ];
    let imported = import(&program(&format!("<FBD>{}</FBD>", elements.concat()))).unwrap();
    assert_eq!(imported.warnings[0].problem, Problem::NeverRuns { name: "x".into() });
}
