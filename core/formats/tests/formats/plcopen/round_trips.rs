//! Text to XML to text keeps what a program does, and the XML is a legible drawing.

use flexplc_formats::plcopen::import;
use proptest::prelude::*;
use roxmltree::{Document, Node};

use super::{
    export,
    programs::{WATCHED, chart, inputs, networks},
    seeded, trace,
};

fn check(text: &str, inputs: &str, watched: &str) -> Result<(), TestCaseError> {
    let expected = trace(text, inputs, watched);
    let xml = export(text).unwrap();
    let again = import(&xml).unwrap().text;
    prop_assert!(trace(&again, inputs, watched) == expected, "{text}\nbecame\n{again}");
    check_drawings(&xml).map_err(|flaw| TestCaseError::fail(format!("{flaw}\n{text}")))
}

/// Left, top, right and bottom.
type Rectangle = [i64; 4];

fn number(node: Node<'_, '_>, attribute: &str) -> i64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

fn points(node: Node<'_, '_>, tag: &str) -> Vec<(i64, i64)> {
    node.children()
        .filter(|it| it.has_tag_name(tag))
        .map(|it| (number(it, "x"), number(it, "y")))
        .collect()
}

fn overlap(a: Rectangle, b: Rectangle) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

/// Where the pins of one side of an element are.
fn pins(element: Node<'_, '_>, side: &str) -> Vec<(i64, i64)> {
    let (x, y) = points(element, "position")[0];
    let pins = element.descendants().filter(|it| it.tag_name().name().starts_with(side));
    pins.flat_map(|pin| points(pin, "relPosition")).map(|(dx, dy)| (x + dx, y + dy)).collect()
}

/// No two elements overlap. Each wire runs squarely from pin to pin, and through no box.
fn check_drawings(xml: &str) -> Result<(), String> {
    let document = Document::parse(xml).unwrap();
    for body in
        document.descendants().filter(|it| ["LD", "FBD", "SFC"].contains(&it.tag_name().name()))
    {
        let elements = Vec::from_iter(body.children().filter(Node::is_element).map(|element| {
            let (x, y) = points(element, "position")[0];
            (element, [x, y, x + number(element, "width"), y + number(element, "height")])
        }));
        for (position, &(element, area)) in elements.iter().enumerate() {
            let id = number(element, "localId");
            if area[0] < 0
                || area[1] < 0
                || elements[..position].iter().any(|other| overlap(area, other.1))
            {
                return Err(format!("element {id} is off the sheet or on another"));
            }
            for wire in element.descendants().filter(|it| it.has_tag_name("connection")) {
                let (route, source) =
                    (points(wire, "position"), elements[number(wire, "refLocalId") as usize - 1].0);
                if !pins(element, "connectionPointIn").contains(&route[0])
                    || !pins(source, "connectionPointOut").contains(&route[route.len() - 1])
                {
                    return Err(format!("a wire into {id} misses a pin"));
                }
                for pair in route.windows(2) {
                    let ((x, y), (to_x, to_y)) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
                    let mut boxes =
                        elements.iter().filter(|it| !it.0.tag_name().name().ends_with("vergence"));
                    if (x != to_x && y != to_y) || boxes.any(|it| overlap([x, y, to_x, to_y], it.1))
                    {
                        return Err(format!("a wire into {id} is slanted or crosses an element"));
                    }
                }
            }
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn ladder(text in networks("RUNG"), inputs in inputs()) {
        check(&text, &inputs, WATCHED)?;
    }

    #[test]
    fn blocks(text in networks("NETWORK"), inputs in inputs()) {
        check(&text, &inputs, WATCHED)?;
    }

    #[test]
    fn charts(text in chart(), inputs in inputs()) {
        check(&text, &inputs, &format!("{WATCHED},s0.X,s1.X,s2.X,s3.X,s4.X,s5.X"))?;
    }
}
