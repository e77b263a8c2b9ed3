//! `flexplc convert`, and XML as the input of other commands.

use std::fs;

use crate::flexplc;

const TEXT: &str = "PROGRAM main
  VAR
    n : INT;
  END_VAR

  n := 6 / n;
END_PROGRAM
";

/// A folder with `a.st`, and its export as `project/plc.xml`.
fn exported() -> (tempfile::TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.st"), TEXT).unwrap();
    assert_eq!(
        flexplc(folder.path(), "convert a.st --to plcopen -o project/plc.xml"),
        (0, String::new())
    );
    let xml = fs::read_to_string(folder.path().join("project/plc.xml")).unwrap();
    (folder, xml)
}

#[test]
fn a_folder_gives_its_plcopen_xml_and_no_other() {
    let (folder, _) = exported();
    fs::write(folder.path().join("project/beremiz.xml"), "<BeremizRoot/>").unwrap();
    assert_eq!(flexplc(folder.path(), "convert project --to text"), (0, TEXT.to_owned()));
    let (status, said) = flexplc(folder.path(), "check project/beremiz.xml");
    assert!(status == 2 && said.contains("not a PLCopen project"), "{said}");
}

#[test]
fn errors_and_faults_name_the_line_of_the_xml_and_the_pou() {
    let (folder, xml) = exported();
    let line = xml.lines().position(|line| line.contains("6 / n")).unwrap() + 1;
    fs::write(folder.path().join("slip.txt"), xml.replace("6 / n", "m")).unwrap();
    fs::write(folder.path().join("open.xml"), xml.replace("6 / n", "(*")).unwrap();
    for (command, file) in
        [("run --scans 1", "project/plc.xml"), ("check", "slip.txt"), ("check", "open.xml")]
    {
        let (status, said) = flexplc(folder.path(), &format!("{command} {file}"));
        assert_eq!(status, 1);
        assert!(said.contains(&format!("{file}:{line}")) && said.contains("POU `main`"), "{said}");
    }
}

#[test]
fn an_empty_export_is_not_taken_for_an_empty_project() {
    let (folder, _) = exported();
    fs::write(folder.path().join("failed.xml"), "").unwrap();
    let (status, said) = flexplc(folder.path(), "check failed.xml");
    assert!(status == 2 && said.contains("empty"), "{said}");
}

#[test]
fn an_input_is_never_overwritten() {
    let (folder, _) = exported();
    fs::hard_link(folder.path().join("a.st"), folder.path().join("alias.st")).unwrap();
    for output in ["a.st", "project/../a.st", "alias.st"] {
        let (status, said) =
            flexplc(folder.path(), &format!("convert a.st --to plcopen -o {output}"));
        assert!(status == 2 && said.contains("one of the inputs"), "{said}");
    }
    assert_eq!(fs::read_to_string(folder.path().join("a.st")).unwrap(), TEXT);
}

const CHART: &str = "PROGRAM main
  INITIAL_STEP rest: END_STEP
  TRANSITION FROM rest TO out := start; END_TRANSITION
  STEP out: v1_extend(N); END_STEP
END_PROGRAM
";

#[test]
fn every_format_takes_a_plant() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("2-vérins.sfc"), CHART).unwrap();
    for (format, file) in [
        ("text", "2-vérins.st"),
        ("plcopen", "2-vérins.xml"),
        ("svg", "2-vérins.svg"),
        ("ladder", "2-vérins.ld"),
        ("matlab", "x2_verins.m"),
    ] {
        let command = format!("convert 2-vérins.sfc --to {format} --plant cylinders -o out/");
        let (status, said) = flexplc(folder.path(), &command);
        assert!(status == 0 && !said.contains("error"), "{said}");
        assert!(
            fs::read_to_string(folder.path().join("out").join(file)).unwrap().contains("v1_extend")
        );
    }
    assert_eq!(flexplc(folder.path(), "check out/2-vérins.xml").0, 0);
    assert_eq!(
        flexplc(folder.path(), "check out/2-vérins.ld --plant cylinders"),
        (0, String::new())
    );
}

#[test]
fn what_cannot_be_converted_is_named_and_writes_nothing() {
    let (folder, _) = exported();
    fs::write(folder.path().join("b.sfc"), CHART).unwrap();
    fs::write(folder.path().join("c.awl"), "NETWORK 1\nLD I0.0\n= Q0.0\n").unwrap();
    for (arguments, expected, words) in [
        ("a.st --to ladder", 1, "no chart"),
        ("b.sfc --to matlab", 1, "`start` is not declared"),
        ("c.awl --to plcopen", 1, "S7-200"),
        ("c.awl --to ladder", 1, "S7-200"),
        ("a.st --to matlab --watch m", 2, "no variable `m`"),
        ("a.st --to matlab --hard-stop m", 2, "go with --to ladder"),
        ("b.sfc --to ladder --plant cylinders --init 1+1", 2, "`1+1`"),
    ] {
        let (status, said) = flexplc(folder.path(), &format!("convert {arguments} -o result"));
        assert!(status == expected && said.contains(words), "{arguments}: {said}");
    }
    assert!(!folder.path().join("result").exists());
}
