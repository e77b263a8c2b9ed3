//! What is drawn.

use flexplc_diagram::{Direction, Library, Picture, Role};
use flexplc_syntax::{SyntaxKind, parse};

use crate::picture;

pub const EXAMPLES: [&str; 5] = [
    include_str!("../../../../examples/drill/drill.ld"),
    include_str!("../../../../examples/drill/drill.fbd"),
    include_str!("../../../../examples/drill/drill.sfc"),
    include_str!("../../../../lessons/sorting-unit/example.en.st"),
    include_str!("medley.st"),
];

/// Everything in a correct text has its one place, and no two things share one.
pub fn assert_legible(text: &str, picture: &Picture) {
    roxmltree::Document::parse(&picture.to_svg()).unwrap();
    for node in parse(text).syntax().descendants() {
        let role = match node.kind() {
            SyntaxKind::NetworkDeclaration => Role::Network,
            SyntaxKind::Coil => Role::Coil,
            SyntaxKind::JumpCoil => Role::Jump,
            SyntaxKind::StepDeclaration | SyntaxKind::MacroStepDeclaration => Role::Step,
            SyntaxKind::TransitionDeclaration => Role::Transition,
            SyntaxKind::Association => Role::Association,
            _ => continue,
        };
        let offset = node.text_range().start().into();
        let places =
            picture.parts.iter().filter(|it| it.target.role == role && it.target.offset == offset);
        assert_eq!(places.count(), 1, "`{node}` in\n{text}");
    }
    for (position, one) in picture.parts.iter().enumerate() {
        for other in &picture.parts[..position] {
            let gap = one.area.gap(other.area);
            assert!(gap.width > -8 || gap.height > -4, "{one:?} lies over {other:?} in\n{text}");
            assert_ne!(one.target, other.target, "in\n{text}");
        }
    }
}

#[test]
fn the_examples_are_legible() {
    EXAMPLES.iter().for_each(|text| assert_legible(text, &picture(text)));
}

#[test]
fn a_block_has_the_pins_of_its_definition() {
    let pins = |header: &str| {
        let text = format!(
            "FUNCTION_BLOCK valve {header} END_FUNCTION_BLOCK PROGRAM p VAR v : valve; END_VAR NETWORK v(open := a); END_NETWORK END_PROGRAM"
        );
        Vec::from_iter(
            picture(&text).parts.iter().filter_map(|it| Some(it.target.role.pin()?.to_owned())),
        )
    };
    assert_eq!(pins("VAR_INPUT open : BOOL; END_VAR"), ["open"]);
    assert_eq!(
        pins("VAR_INPUT lock, open : BOOL; END_VAR VAR_OUTPUT flow : REAL; END_VAR"),
        ["lock", "flow", "open"]
    );
}

#[test]
fn the_cursor_moves_as_the_eye_does() {
    let picture = picture("PROGRAM p RUNG [a] <[b] | [c]> (q); END_RUNG END_PROGRAM");
    let part = |text| picture.parts.iter().find(|it| it.text == text).unwrap();
    let next = |text, direction| &*picture.neighbour(&part(text).target, direction).unwrap().text;
    assert_eq!(
        [next("a", Direction::Right), next("b", Direction::Down), next("c", Direction::Up)],
        ["b", "c", "b"]
    );
    assert_eq!(picture.part_at(part("q").area.centre()), Some(part("q")));
    let empty = flexplc_diagram::Point { x: 300, y: part("q").area.bottom };
    assert_eq!(picture.part_at(empty).unwrap().target.role, Role::Network);
}

#[test]
fn a_way_back_is_drawn_last_and_numbered_first() {
    let picture = picture(
        "PROGRAM p INITIAL_STEP a: END_STEP STEP b: END_STEP STEP c: END_STEP
        TRANSITION FROM a TO b := go; END_TRANSITION TRANSITION FROM b TO a := back; END_TRANSITION
        TRANSITION FROM b TO c := on; END_TRANSITION END_PROGRAM",
    );
    let area = |text| picture.parts.iter().find(|it| it.text == text).unwrap().area;
    assert_eq!(area("on").left, area("go").left);
    let number = format!(r#"x="{}" y="{}">1<"#, area("back").left, area("back").top + 14);
    assert!(picture.to_svg().contains(&number));
}

#[test]
fn a_programs_text_stays_text() {
    let text = "PROGRAM p // </text><script>\u{1}\nRUNG [s = '\"><b>&'] (q); END_RUNG x := '<i>'; END_PROGRAM";
    let svg = picture(text).to_svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert!(document.descendants().all(|it| !matches!(it.tag_name().name(), "script" | "b" | "i")));
    assert!(document.descendants().any(|it| it.text() == Some("s = '\"><b>&'")));
}

#[test]
fn what_would_freeze_a_browser_is_left_as_text() {
    let on_screen = |body: &str| {
        let file = parse(&format!("PROGRAM p {body} END_PROGRAM")).tree();
        Picture::on_screen(&file, &Library::default(), 700)
    };
    let count = |picture: &Picture, role| {
        picture.parts.iter().filter(|part| part.target.role == role).count()
    };
    let drawn = |body: String, role| count(&on_screen(&body), role);

    let rung = |contacts| format!("RUNG {}(q); END_RUNG ", "[a] ".repeat(contacts));
    assert_eq!(drawn(rung(998), Role::Coil), 0);
    assert_eq!(drawn(rung(997), Role::Coil), 1);
    let wires = |count| format!("NETWORK {} q := @w; END_NETWORK", "@w := @w;".repeat(count));
    assert_eq!(drawn(wires(1000), Role::Network), 0);

    let chart = |steps| {
        let link =
            |n| format!("STEP s{n}: END_STEP TRANSITION FROM s{n} TO s0 := a; END_TRANSITION ");
        String::from_iter((0..steps).map(link))
    };
    assert_eq!(drawn(chart(1000), Role::Step), 1000);
    assert_eq!(drawn(chart(1001), Role::Step), 0);

    let long = on_screen(&rung(5).repeat(2000));
    assert!((1000..2000).contains(&count(&long, Role::Coil)), "{}", count(&long, Role::Coil));
    assert!(long.sections.last().unwrap().markup.contains('…'));
}
