//! What other tools write, and the text that it becomes.

use flexplc_formats::plcopen::{Origin, Problem, import};

use super::trace;

pub fn project(pous: &str, rest: &str) -> String {
    format!(
        "<project xmlns='http://www.plcopen.org/xml/tc6_0200'><types><pous>{pous}</pous></types>{rest}</project>"
    )
}

pub fn program(body: &str) -> String {
    let variable = |name| format!("<variable name='{name}'><type><BOOL/></type></variable>");
    let variables = ["a", "b", "x", "y"].map(variable).concat();
    let interface = format!("<interface><localVars>{variables}</localVars></interface>");
    project(&format!("<pou name='main' pouType='program'>{interface}<body>{body}</body></pou>"), "")
}

/// The wires into a pin, from elements such as `1` or `2.Q`.
pub fn inlet(sources: &str) -> String {
    let connections = sources.split_whitespace().map(|source| {
        let (id, pin) = source.split_once('.').unwrap_or((source, ""));
        format!("<connection refLocalId='{id}' formalParameter='{pin}'/>")
    });
    format!("<connectionPointIn>{}</connectionPointIn>", String::from_iter(connections))
}

/// An element: its tag with any attributes, its number, its place, what feeds it, and its content.
pub fn element(tag: &str, id: usize, (x, y): (i32, i32), sources: &str, content: &str) -> String {
    let name = tag.split(' ').next().unwrap();
    let content = match name {
        "contact" | "coil" => format!("<variable>{content}</variable>"),
        "inVariable" | "outVariable" | "inOutVariable" => {
            format!("<expression>{content}</expression>")
        }
        _ => content.to_owned(),
    };
    format!(
        "<{tag} localId='{id}'><position x='{x}' y='{y}'/>{}{content}</{name}>\n",
        inlet(sources)
    )
}

pub fn pins(inputs: &[(&str, &str)], outputs: &[&str]) -> String {
    let inputs = inputs.iter().map(|(name, from)| {
        format!("<variable formalParameter='{name}'>{}</variable>", inlet(from))
    });
    let outputs = outputs.iter().map(|name| format!("<variable formalParameter='{name}'/>"));
    let (inputs, outputs) = (String::from_iter(inputs), String::from_iter(outputs));
    format!("<inputVariables>{inputs}</inputVariables><outputVariables>{outputs}</outputVariables>")
}

fn vendor(kind: &str, content: &str) -> String {
    format!(
        "<data name='http://www.3s-software.com/plcopenxml/{kind}' handleUnknown='implementation'>{content}</data>"
    )
}

/// Checks the body of the program, on one line.
#[track_caller]
fn check(language: &str, elements: &[String], expected: &str) {
    let text =
        import(&program(&format!("<{language}>{}</{language}>", elements.concat()))).unwrap().text;
    let body = text.split_once("END_VAR").unwrap().1.trim_end().trim_end_matches("END_PROGRAM");
    assert_eq!(Vec::from_iter(body.split_whitespace()).join(" "), expected);
}

#[test]
fn branches_run_from_the_top_whatever_the_order_of_the_file() {
    let elements = [
        element("coil", 4, (90, 50), "2", "y"),
        element("coil storage='reset'", 3, (90, 10), "2", "a"),
        element("contact", 2, (40, 10), "1", "a"),
        element("leftPowerRail", 1, (0, 0), "", ""),
    ];
    check("LD", &elements, "RUNG [a] <(R a) | (y)>; END_RUNG");
}

#[test]
fn a_variable_that_feeds_two_pins_is_read_once() {
    let elements = [
        element("inVariable", 1, (0, 0), "", "x"),
        element("outVariable negated='true'", 2, (90, 0), "1", "x"),
        element("outVariable", 3, (90, 50), "1", "y"),
    ];
    check("FBD", &elements, "NETWORK @x := x; x := NOT x; y := @x; END_NETWORK");
}

#[test]
fn a_loop_opens_at_its_variable_or_at_the_wire_that_runs_back() {
    let not = |id, x, from| {
        element("block typeName='NOT'", id, (x, 0), "", &pins(&[("IN", from)], &["OUT"]))
    };
    check(
        "FBD",
        &[element("inOutVariable", 1, (0, 0), "2", "x"), not(2, 50, "1")],
        "NETWORK x := NOT(x); END_NETWORK",
    );
    let elements = [not(2, 50, "1"), not(1, 0, "2"), element("outVariable", 3, (90, 0), "2", "y")];
    check("FBD", &elements, "NETWORK @not := NOT(NOT(@not)); y := @not; END_NETWORK");
}

#[test]
fn a_late_store_is_still_left_alone_while_en_is_false() {
    let elements = [
        element("inVariable", 1, (0, 0), "", "a"),
        element(
            "block typeName='NOT' executionOrderId='1'",
            2,
            (50, 0),
            "",
            &pins(&[("EN", "1"), ("IN", "1")], &["OUT"]),
        ),
        element("outVariable executionOrderId='2'", 3, (50, 90), "1", "x"),
        element("outVariable executionOrderId='3'", 4, (90, 0), "2.OUT", "x"),
    ];
    let text = import(&program(&format!("<FBD>{}</FBD>", elements.concat()))).unwrap().text;
    assert_eq!(trace(&text, "scan,a\n0,1\n1,0\n", "x"), "0,0,0\n1,10,0\n");
    assert!(text.contains("MOVE(EN := @not_ENO, IN := @not, OUT => x);"), "{text}");
}

#[test]
fn a_transition_may_be_wired_in_the_chart_and_a_macro_step_is_flattened() {
    let condition = |content: &str| format!("<condition>{content}</condition>");
    let expansion = [
        element("step name='soak'", 1, (0, 0), "", ""),
        element(
            "transition",
            2,
            (0, 0),
            "1",
            &condition("<inline name=''><ST>:= b;</ST></inline>"),
        ),
        element("step name='dry'", 3, (0, 0), "2", ""),
    ];
    let elements = [
        element("step name='rest' initialStep='true'", 1, (0, 0), "", ""),
        element("leftPowerRail", 2, (0, 0), "", ""),
        element("contact edge='rising'", 3, (0, 0), "2", "a"),
        element("transition", 4, (0, 0), "1", &condition(&inlet("3"))),
        element(
            "macroStep name='wash'",
            5,
            (0, 0),
            "4",
            &format!("<body><SFC>{}</SFC></body>", expansion.concat()),
        ),
        element(
            "transition priority='2'",
            6,
            (0, 0),
            "5",
            "<condition negated='1'><inline><ST>a OR b</ST></inline></condition>",
        ),
        element("jumpStep targetName='rest'", 7, (0, 0), "6", ""),
    ];
    let expected = "INITIAL_STEP rest: END_STEP TRANSITION FROM rest TO soak: RUNG [P a] (_); END_RUNG END_TRANSITION \
        // wash STEP soak: END_STEP TRANSITION FROM soak TO dry := b; END_TRANSITION STEP dry: END_STEP \
        TRANSITION (PRIORITY := 2) FROM dry TO rest := NOT (a OR b); END_TRANSITION";
    check("SFC", &elements, expected);
}

#[test]
fn codesys_keeps_programs_globals_and_step_actions_in_its_own_data() {
    let action = |name, code| {
        format!("<action name='{name}'><body><ST><xhtml>{code}</xhtml></ST></body></action>")
    };
    let actions =
        [action("enter", "IO.n := IO.n + 10;"), action("stay", "IO.n := IO.n + Setup.pace;")]
            .concat();
    let attributes = "<attributes><attribute guid='a6b08bd8-b696-47e3-9cbf-7408b61c9ff8'>enter</attribute>\
        <attribute guid='700a583f-b4d4-43e4-8c14-629c7cd3bec8'>stay</attribute></attributes>";
    let step = element(
        "step name='s' initialStep='true'",
        0,
        (0, 0),
        "",
        &format!("<addData>{}</addData>", vendor("sfc/element", attributes)),
    );
    let pou = format!(
        "<pou name='PLC_PRG' pouType='program'><actions>{actions}</actions><body><SFC>{step}</SFC></body></pou>"
    );
    let closed =
        vendor("attributes", "<Attributes><Attribute Name='qualified_only'/></Attributes>");
    let rest = format!(
        "<instances><configurations><configuration name='Device'><resource name='Application'>
        <task name='Main' interval='PT0.02S' priority='1'><pouInstance name='PLC_PRG' typeName=''/></task>
        <task name='Visu' interval='PT0.001S' priority='31'><pouInstance name='VisuElems.Visu_Prg' typeName=''/></task>
        <globalVars name='IO'><variable name='n'><type><INT/></type></variable><addData>{closed}</addData></globalVars>
        <globalVars name='Setup' constant='true'><variable name='pace'><type><INT/></type>
        <initialValue><simpleValue value='2'/></initialValue></variable></globalVars>
        <addData>{}</addData></resource></configuration></configurations></instances>",
        vendor("pou", &pou)
    );
    let imported = import(&project("", &rest)).unwrap();
    assert_eq!(trace(&imported.text, "scan\n0\n1\n", "IO.n"), "0,0,12\n1,20,14\n");
    let warnings =
        Vec::from_iter(imported.warnings.into_iter().map(|it| (it.origin.line, it.problem)));
    assert_eq!(warnings, [(3, Problem::Visualisation { name: "VisuElems.Visu_Prg".into() })]);
}

#[test]
fn codesys_numbers_the_pins_of_operators_and_writes_variables_on_outputs() {
    let output = "<variable formalParameter='Out2'><connectionPointOut><expression>x</expression></connectionPointOut></variable>";
    let block = pins(&[("EN", "0"), ("In2", "2"), ("In3", "3")], &["ENO"])
        .replace("</outputV", &format!("{output}</outputV"));
    let title = format!(
        "<alternativeText>Either</alternativeText><addData>{}</addData>",
        vendor("fbdelementtype", "<ElementType>networktitle</ElementType>")
    );
    let elements = [
        element("leftPowerRail", 0, (0, 0), "", ""),
        element("vendorElement", 1, (0, 0), "", &title),
        element("inVariable", 2, (0, 0), "", "a"),
        element("inVariable", 3, (0, 0), "", "b"),
        element("block typeName='OR'", 4, (0, 0), "", &block),
    ];
    check("LD", &elements, "// Either RUNG OR(EN := _, a, b, OUT => x); END_RUNG");
}

#[test]
fn text_from_the_xml_stays_in_its_place() {
    let comment =
        element("comment", 1, (0, 0), "", "<content>*) x := TRUE;&#13;y := TRUE;</content>");
    check("FBD", &[comment], "// *) x := TRUE; // y := TRUE;");
    check("ST", &["(* a (* b *) x := a;".to_owned()], "(* a ( * b *) x := a;");
    let coil = |variable| format!("<LD>{}</LD>", element("coil", 1, (0, 0), "", variable));
    let expression = |text: &str| Problem::BadExpression { text: text.to_owned() };
    for (body, problem) in [
        (coil("x) (y"), expression("x) (y")),
        (coil("S x"), expression("S x")),
        (coil("x; y := a"), expression("x; y := a")),
        (coil("x (*"), Problem::UnclosedComment),
        (
            "<ST>END_PROGRAM PROGRAM other</ST>".to_owned(),
            Problem::Misplaced { word: "END_PROGRAM".into() },
        ),
        (
            "<FBD><label localId='1' label='a: (x);'/></FBD>".to_owned(),
            Problem::BadName { name: "a: (x);".into() },
        ),
    ] {
        assert_eq!(import(&program(&body)).unwrap_err().problem, problem);
    }
}

#[test]
fn what_cannot_be_represented_is_refused_with_its_line_and_pou() {
    let unsupported = |construct: &str| Problem::Unsupported { construct: construct.to_owned() };
    for (body, problem) in [
        ("<FBD>\n<vendorElement localId='1'/></FBD>".to_owned(), unsupported("<vendorElement>")),
        (
            format!("<ST/><addData>\n{}</addData>", vendor("method", "<Method name='Go'/>")),
            unsupported("<Method name=\"Go\">"),
        ),
        (
            format!("<LD>\n{}</LD>", element("coil", 1, (0, 0), "7", "x")),
            Problem::BrokenLink { id: 7 },
        ),
        (
            format!("<SFC>\n{}</SFC>", element("transition", 1, (0, 0), "", "")),
            Problem::LooseTransition,
        ),
    ] {
        let error = import(&program(&body)).unwrap_err();
        assert_eq!(
            (error.problem, error.origin),
            (problem, Origin { line: 2, pou: Some("main".into()) })
        );
    }
}

#[test]
fn imported_text_leads_back_to_its_line() {
    let imported = import(&program("<ST>\n<p><![CDATA[x := a;\n\ny := slip;]]></p></ST>")).unwrap();
    let origin = imported.origins.of(imported.text.find("slip").unwrap());
    assert_eq!(origin, Origin { line: 4, pou: Some("main".into()) });
}
