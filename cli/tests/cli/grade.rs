//! `flexplc grade`, on the lesson that the instructor's guide makes.

use std::fs;
use std::io::{Cursor, Write};

use flexplc_project::hand_in::{self, HandIn, Score};
use flexplc_project::{Project, TextFile};
use serde_json::Value;
use tempfile::TempDir;
use zip::{ZipWriter, write::SimpleFileOptions};

use crate::run;

const GUIDE: &str = include_str!("../../../docs/teaching.md");
const REFERENCE: &str = "course/car-park/instructor/reference.st";
/// Passes the public scenarios only.
const TIMED: &str = "course/car-park/instructor/timed.st";

struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for after in GUIDE.split("\n`course/").skip(1) {
            let (path, block) = after.split_once("`:\n\n```").unwrap();
            let text = block.split_once('\n').unwrap().1.split("```").next().unwrap();
            desk.write(&format!("course/{path}"), text);
        }
        desk
    }

    fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        let path = self.0.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    fn read(&self, path: &str) -> String {
        fs::read_to_string(self.0.path().join(path)).unwrap()
    }

    /// The exit status, standard output and standard error.
    fn flexplc(&self, arguments: &str) -> (i32, String, String) {
        run(self.0.path(), arguments.split(' '))
    }

    fn grade(&self, arguments: &str) -> (i32, String, String) {
        self.flexplc(&format!("grade course/car-park {arguments}"))
    }

    /// Each submission as its student, its points, and the kinds of its problem and its flags.
    fn outline(&self, arguments: &str) -> Vec<String> {
        let (_, json, said) = self.grade(&format!("{arguments} --format json"));
        let class: Value = serde_json::from_str(&json).expect(&said);
        let rows = class["submissions"].as_array().unwrap().iter().map(|row| {
            let remarks = [&row["problem"]].into_iter().chain(row["flags"].as_array().unwrap());
            let kinds = remarks.filter_map(|it| it["kind"].as_str()).map(|it| format!(" {it}"));
            format!(
                "{} {}{}",
                row["student"].as_str().unwrap(),
                row["points"],
                String::from_iter(kinds)
            )
        });
        rows.collect()
    }
}

fn hand_in(student: &str, lesson: &str, text: &str, points: u32) -> Vec<u8> {
    let files = vec![TextFile::new("main.st", text)];
    let project = Project { name: "Mine".into(), lesson: Some(lesson.into()), files };
    let claimed = Some(Score { points, out_of: 5 });
    hand_in::write(&HandIn { student: student.into(), claimed, project }).into()
}

fn zipped(files: &[(impl ToString, Vec<u8>)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in files {
        zip.start_file(name.to_string(), SimpleFileOptions::DEFAULT).unwrap();
        zip.write_all(contents).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn it_exits_0_only_if_all_pass_and_2_if_it_cannot_start() {
    let desk = Desk::new();
    assert_eq!(desk.grade(&format!("{REFERENCE} --seed 7")).0, 0);
    assert_eq!(desk.grade(&format!("{REFERENCE} {TIMED}")).0, 1);
    assert_eq!(desk.grade(&format!("{REFERENCE} {TIMED} --public")).0, 0);

    desk.write("empty/notes.md", "");
    for (arguments, cause) in [
        ("grade course/car-park absent.st", "absent.st: "),
        ("grade course/car-park empty", "holds no hand-in"),
        ("grade empty empty", "holds no lesson"),
        ("grade nothing empty", "there is no lesson `nothing`"),
        ("grade workbench empty", "has no rules"),
        (&format!("grade course/car-park {TIMED} --report {REFERENCE}"), "a student's work"),
    ] {
        let (status, marks, said) = desk.flexplc(arguments);
        assert!(status == 2 && marks.is_empty() && said.contains(cause), "{arguments}: {said}");
    }
}

#[test]
fn in_a_moodle_zip_each_bad_submission_fails_alone() {
    let desk = Desk::new();
    let (right, timed) = (desk.read(REFERENCE), desk.read(TIMED));
    let handed = |student, text: &str, points| hand_in(student, "car-park", text, points);
    let endless = "PROGRAM main WHILE TRUE DO raise := TRUE; END_WHILE; END_PROGRAM";
    let files = [
        ("Ada L_1", "a.flexplc", handed("ada", &right, 5)),
        ("Bo_2", "renamed.txt", handed("BÔ", &timed, 5)),
        ("Cy_3", "a.flexplc", handed("Cy", &right.replace("3s", "1s"), 5)),
        ("Di_4", "a.flexplc", handed("Ada L", &right, 5)),
        ("Ed_5", "a.flexplc", handed("Ed", &timed, 5)),
        ("Ed_5", "b.flexplc", handed("Ed", &right, 5)),
        ("Éd_6", "work.zip", zipped(&[("../../escaped.st", right.clone().into())])),
        ("Fa_7", "a.flexplc", hand_in("Fa", "seal-in", &right, 5)),
        ("Gu_8", "a.flexplc", handed("Gu", &right, 5)[..90].to_vec()),
        ("Hu_9", "main.st", endless.into()),
        ("Io_10", "main.st", "PROGRAM main raise := ; END_PROGRAM".into()),
        ("Jo_11", "bomb.zip", zipped(&[("main.st", vec![b' '; 20 << 20])])),
        ("Ka_12", "report.pdf", b"%PDF".into()),
    ];
    let expected = [
        "Ada L 5",
        "Bo 3",
        "Cy 3 claim",
        "Di 5 name",
        "Ed 3 duplicate",
        "Ed 5 duplicate",
        "Éd 5",
        "Fa 0 other-lesson",
        "Gu 0 unreadable",
        "Hu 0 fault",
        "Io 0 compile",
        "Jo 0 too-large",
        "Ka 0 empty",
    ];
    for joint in ["/", "_/", "_"] {
        let mut named = Vec::from_iter(files.iter().map(|(student, name, contents)| {
            (format!("{student}_assignsubmission_file{joint}{name}"), contents.clone())
        }));
        named.push(("__MACOSX/._a.flexplc".into(), vec![0]));
        desk.write("in/moodle.zip", zipped(&named));
        assert_eq!(desk.outline("in/moodle.zip"), expected, "{joint}");
    }
    let left = fs::read_dir(desk.0.path()).unwrap().count();
    assert_eq!((left, fs::read_dir(desk.0.path().join("in")).unwrap().count()), (2, 1));
}

#[test]
fn a_folder_of_sources_is_one_project_unless_told_otherwise() {
    let desk = Desk::new();
    desk.write("work/al.st", desk.read(REFERENCE));
    desk.write("work/bo.st", "PROGRAM idle END_PROGRAM");
    assert_eq!(desk.outline("work"), ["work 5"]);
    assert!(desk.grade("work").2.contains("--as class"));
    assert_eq!(desk.outline("work --as class"), ["al 5", "bo 0"]);

    let sources = [("a.st", desk.read(REFERENCE).into()), ("b.st", b"// Notes".into())];
    desk.write("one.zip", zipped(&sources));
    assert_eq!(desk.outline("one.zip --as project"), ["one.zip 5"]);
}

#[test]
fn plcopen_is_marked_and_a_mistake_in_it_is_placed_in_the_xml() {
    let desk = Desk::new();
    let signals = "VAR ticket AT %IX0.0 : BOOL; is_up AT %IX0.1 : BOOL; raise AT %QX0.0 : BOOL; ";
    desk.write("a.st", desk.read(REFERENCE).replace("VAR ", signals));
    let xml = desk.flexplc("convert a.st --to plcopen").1;
    desk.write("right.xml", &xml);
    desk.write("wrong.xml", xml.replace("stay.Q", "stya.Q"));
    assert_eq!(desk.outline("right.xml wrong.xml"), ["right.xml 5", "wrong.xml 0 compile"]);
    let line = 1 + xml.lines().position(|line| line.contains("stay.Q")).unwrap();
    assert!(desk.grade("wrong.xml").1.contains(&format!("In the XML, this is at line {line}.")));
}

#[test]
fn a_name_stays_text_in_every_format() {
    let desk = Desk::new();
    let name =
        "=Zoé;@a <img src=x onerror=alert(1)>\u{1b}[2J\u{202e}\n_1_assignsubmission_file_a.st";
    desk.write("class.zip", zipped(&[(name, desk.read(TIMED).into())]));
    for format in ["text", "json", "csv"] {
        let (_, marks, _) = desk.grade(&format!("class.zip --format {format} --report r.html"));
        assert!(marks.contains("Zoé") && !marks.contains(['\u{1b}', '\u{202e}']), "{marks}");
    }
    let report = desk.read("r.html");
    assert!(report.contains("&lt;img src=x") && !report.contains("<img"));

    assert_eq!(desk.grade("class.zip --format csv --lang fr -o notes.csv").1, "");
    let csv = desk.read("notes.csv");
    let (header, row) = csv.split_once('\n').unwrap();
    assert_eq!(
        header,
        "\u{FEFF}Étudiant;Identifiant;Résultat;Points;Sur;Pourcentage;Annoncé;\
         waits;opens;closes;Remarques;Fichier"
    );
    assert!(
        row.starts_with("\"'=Zoé;'@a <img") && row.contains("\";1;échoué;3;5;60;;1;2;0;;"),
        "{row}"
    );
}

#[test]
fn a_faulty_course_is_neither_graded_nor_published() {
    let desk = Desk::new();
    let manifest = "course/car-park/instructor/instructor.toml";
    desk.write(manifest, desk.read(manifest).replace("\"frost\"", "\"fog\""));
    for arguments in [&format!("grade course/car-park {TIMED}"), "publish course -o site"] {
        let (status, _, said) = desk.flexplc(arguments);
        let said = said.replace('\\', "/");
        assert!(status == 2 && said.contains(&format!("{manifest}:12: ")), "{said}");
        assert!(said.contains("`fog`") && !desk.0.path().join("site").exists(), "{said}");
    }
}
