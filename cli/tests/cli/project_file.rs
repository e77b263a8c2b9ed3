//! A project file, as the lab saves it, as the input of each command.

use crate::folder_of;

const PROJECT: &str = include_str!("../../../core/project/tests/fixtures/project-1.flexplc");

/// Runs a command beside `tri.flexplc`, which holds `project`.
fn flexplc(project: &str, arguments: &str) -> (i32, String) {
    crate::flexplc(folder_of(&[("tri.flexplc", project.as_bytes())]).path(), arguments)
}

#[test]
fn it_is_checked_and_run_before_the_plant_of_its_lesson() {
    assert_eq!(flexplc(PROJECT, "check tri.flexplc"), (0, String::new()));
    let (status, trace) =
        flexplc(PROJECT, "run tri.flexplc --scans 2 --last --watch lamp_run,arm_up");
    assert!(status == 0 && trace.ends_with(",1,1\n"), "{trace}");

    let (status, said) = flexplc(&PROJECT.replace("sorting-unit", "lift"), "check tri.flexplc");
    assert!(status == 1 && said.contains("\"lift\" is not built in"), "{said}");
}

#[test]
fn it_is_converted() {
    let alone =
        PROJECT.replace("start", "%IX0.0").replace("stop", "%IX0.1").replace("lamp_run", "%QX0.0");
    let (status, text) = flexplc(&alone, "convert tri.flexplc --to text");
    assert!(status == 0 && text.contains("END_PROGRAM\n\nFUNCTION_BLOCK latch"), "{text}");
    let (status, xml) = flexplc(&alone, "convert tri.flexplc --to plcopen");
    assert!(status == 0 && xml.contains("<pou name=\"latch\""), "{xml}");
}

#[test]
fn an_error_names_the_inner_file() {
    let (status, said) = flexplc(&PROJECT.replace("[/halt]", "[/hlat]"), "check tri.flexplc");
    assert!(status == 1 && said.contains("tri.flexplc/latch.ld:9:"), "{said}");
}

#[test]
fn a_file_that_cannot_be_read_is_refused_with_its_cause() {
    let newer = PROJECT.replace("\"version\": 1", "\"version\": 2");
    for (project, cause) in [
        ("", "not a FlexPLC project"),
        (&PROJECT[..40], "cut short at line 3"),
        (&newer, "version 2"),
    ] {
        let (status, said) = flexplc(project, "check tri.flexplc");
        assert!(status == 2 && said.contains("tri.flexplc") && said.contains(cause), "{said}");
    }
}
