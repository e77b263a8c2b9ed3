//! What imported drawings do when they run, before and after an export.

use flexplc_formats::plcopen::{Problem, import};

use super::{
    imports::{element, inlet, pins, program},
    round_trip, trace,
};

/// A program of the BOOLs `a`, `b`, `x` and `y`, and the `TON` `delay`.
fn drawing(language: &str, elements: &[String]) -> String {
    let timer = "<variable name='delay'><type><derived name='TON'/></type></variable></localVars>";
    program(&format!("<{language}>{}</{language}>", elements.concat()))
        .replace("</localVars>", timer)
}

/// Checks `x` against `a` and `b`. Each has a digit for each scan.
#[track_caller]
fn check(xml: &str, [a, b]: [&str; 2], x: &str) {
    let rows =
        a.chars().zip(b.chars()).enumerate().map(|(scan, (a, b))| format!("{scan},{a},{b}\n"));
    let inputs = format!("scan,a,b\n{}", String::from_iter(rows));
    let text = import(xml).unwrap().text;
    for text in [round_trip(&text), text] {
        let trace = trace(&text, &inputs, "x");
        assert_eq!(
            String::from_iter(trace.lines().filter_map(|row| row.chars().last())),
            x,
            "{text}"
        );
    }
}

fn block(head: &str, id: usize, y: i32, inputs: &[(&str, &str)], outputs: &[&str]) -> String {
    element(&format!("block {head}"), id, (50, y), "", &pins(inputs, outputs))
}

fn read(id: usize, y: i32, expression: &str) -> String {
    element("inVariable", id, (0, y), "", expression)
}

/// A chart that turns `x` on when `condition` holds, and off with `b`.
fn chart(condition: &str, beside: &[String]) -> String {
    let transition = |id, from, content: &str| {
        element("transition", id, (0, 0), from, &format!("<condition>{content}</condition>"))
    };
    let chart = [
        element("step name='rest' initialStep='true'", 11, (0, 0), "", ""),
        transition(12, "11", condition),
        element("step name='work'", 13, (0, 0), "12", ""),
        element("actionBlock", 14, (0, 0), "13", "<action><reference name='x'/></action>"),
        transition(15, "13", "<inline name=''><ST>b</ST></inline>"),
        element("jumpStep targetName='rest'", 16, (0, 0), "15", ""),
    ];
    drawing("SFC", &[&chart, beside].concat())
}

#[test]
fn a_block_that_is_wired_to_a_transition_fires_it() {
    let timer = [
        read(1, 0, "a"),
        read(2, 20, "T#10ms"),
        block("typeName='TON' instanceName='delay'", 3, 0, &[("IN", "1"), ("PT", "2")], &["Q"]),
    ];
    check(&chart(&inlet("3.Q"), &timer), ["01100", "00001"], "00110");
}

#[test]
fn a_block_that_is_not_enabled_fires_no_transition() {
    let gate = [
        read(1, 0, "a"),
        read(2, 20, "FALSE"),
        block("typeName='NOT'", 3, 0, &[("EN", "1"), ("IN", "2")], &["ENO", "OUT"]),
    ];
    for output in ["3.OUT", "3.ENO"] {
        check(&chart(&inlet(output), &gate), ["00100", "00010"], "00100");
    }
}

#[test]
fn a_condition_may_hold_its_connections_itself() {
    let contact =
        [element("leftPowerRail", 1, (0, 0), "", ""), element("contact", 2, (40, 0), "1", "a")];
    check(&chart("<connection refLocalId='2'/>", &contact), ["0100", "0001"], "0110");
}

#[test]
fn a_continuation_runs_where_it_is_drawn() {
    let ladder = [
        element("leftPowerRail", 1, (0, 0), "", ""),
        element("contact", 2, (40, 0), "1", "a"),
        element("connector name='on'", 3, (90, 0), "2", ""),
        element("contact", 4, (40, 50), "1", "b"),
        element("coil", 5, (90, 50), "4", "y"),
        element("continuation name='on'", 6, (0, 100), "", ""),
        element("contact", 7, (40, 100), "6", "y"),
        element("coil", 8, (90, 100), "7", "x"),
    ];
    check(&drawing("LD", &ladder), ["11110", "01011"], "01010");
    let blocks = [
        read(1, 0, "a"),
        block("typeName='NOT'", 2, 0, &[("IN", "1")], &["OUT"]),
        element("connector name='off'", 3, (90, 0), "2", ""),
        read(4, 50, "y"),
        element("outVariable", 5, (90, 50), "4", "x"),
        element("continuation name='off'", 6, (0, 100), "", ""),
        element("outVariable", 7, (90, 100), "6", "y"),
    ];
    check(&drawing("FBD", &blocks), ["0101", "0000"], "0101");
}

#[test]
fn an_output_may_set_the_variable_that_it_is_wired_to() {
    let with = |consumer| {
        let setting = block("typeName='AND'", 3, 0, &[("IN1", "1"), ("IN2", "2")], &["OUT"])
            .replace("formalParameter='OUT'", "formalParameter='OUT' storage='set'");
        drawing("FBD", &[read(1, 0, "a"), read(2, 20, "b"), setting, consumer])
    };
    check(&with(element("outVariable", 4, (90, 0), "3", "x")), ["110", "010"], "011");
    let refused = import(&with(block("typeName='NOT'", 4, 0, &[("IN", "3")], &["OUT"])));
    assert_eq!(refused.unwrap_err().problem, Problem::StorageWithoutVariable);
}

#[test]
fn the_pins_of_a_function_need_no_names() {
    let blocks = [
        read(1, 0, "a"),
        read(2, 20, "b"),
        block("typeName='GT'", 3, 0, &[("", "1"), ("", "2")], &[""]),
        element("outVariable", 4, (90, 0), "3", "x"),
    ];
    check(&drawing("FBD", &blocks), ["0101", "0011"], "0100");
}

#[test]
fn an_empty_box_matters_only_if_it_is_wired() {
    let with = |source| {
        let store = element("outVariable", 3, (90, 0), source, "x");
        drawing("FBD", &[read(1, 0, "a"), read(2, 50, ""), store])
    };
    check(&with("1"), ["01", "00"], "01");
    assert_eq!(
        import(&with("2")).unwrap_err().problem,
        Problem::BadExpression { text: String::new() }
    );
}

#[test]
fn a_block_that_is_drawn_as_another_type_is_pointed_out() {
    let warnings = |drawn: &str| {
        let timer = block(&format!("typeName='{drawn}' instanceName='delay'"), 1, 0, &[], &["Q"]);
        let imported = import(&drawing("FBD", &[timer])).unwrap();
        Vec::from_iter(imported.warnings.into_iter().map(|warning| warning.problem))
    };
    let [name, drawn, declared] = ["delay", "TOF", "TON"].map(str::to_owned);
    assert_eq!(warnings("TOF"), [Problem::OtherType { name, drawn, declared }]);
    assert_eq!(warnings("ton"), []);
}

#[test]
fn feedback_starts_from_the_initial_value_of_an_output() {
    let variable =
        |name, rest| format!("<variable name='{name}'><type><BOOL/></type>{rest}</variable>");
    let (input, output) = (
        variable("now", ""),
        variable("next", "<initialValue><simpleValue value='TRUE'/></initialValue>"),
    );
    let flip = format!(
        "<pous><pou name='flip' pouType='functionBlock'><interface><inputVars>{input}</inputVars>\
         <outputVars>{output}</outputVars></interface><body><ST>next := NOT now;</ST></body></pou>"
    );
    let blocks = [
        block("typeName='flip' instanceName='delay'", 1, 0, &[("now", "1.next")], &["next"]),
        element("outVariable", 2, (90, 0), "1.next", "x"),
    ];
    let xml = drawing("FBD", &blocks).replace("'TON'", "'flip'").replace("<pous>", &flip);
    check(&xml, ["000", "000"], "010");
}
