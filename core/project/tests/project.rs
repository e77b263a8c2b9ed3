//! The project file, the hand-in and the link: what was written stays readable, and damage is named.
#![cfg(test)]

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flexplc_project::hand_in::{self, HandIn, Score};
use flexplc_project::{Project, TextFile, file, link, names};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const FILE: &str = include_str!("fixtures/project-1.flexplc");
const HAND_IN: &str = include_str!("fixtures/hand-in-1.flexplc");
const LINK: &str = include_str!("fixtures/link-1.txt").trim_ascii_end();

fn holding(text: &str) -> Project {
    Project { name: "p".into(), lesson: None, files: vec![TextFile::new("a.st", text)] }
}

#[test]
fn version_1_is_read_and_written() {
    let project = file::read(FILE).unwrap();
    assert_eq!(project.name, "Tri à deux fichiers");
    assert_eq!(project.lesson.as_deref(), Some("sorting-unit"));
    assert_eq!(Vec::from_iter(project.files.iter().map(|it| &*it.name)), ["main.st", "latch.ld"]);
    assert_eq!(file::write(&project), FILE);
    assert_eq!(link::read(LINK), Ok(project));
}

#[test]
fn a_hand_in_of_version_1_is_read_and_written_and_is_a_project() {
    let read = hand_in::read(HAND_IN).unwrap().unwrap();
    assert_eq!(read.student, "Amélie Haddad");
    assert_eq!(read.claimed, Some(Score { points: 7, out_of: 10 }));
    assert_eq!(read.file_name(), "sorting-unit - Amélie Haddad.flexplc");
    assert_eq!(hand_in::write(&read), HAND_IN);
    assert_eq!(file::read(HAND_IN), Ok(read.project));
    assert_eq!(hand_in::read(FILE), Ok(None));
    let damaged = hand_in::read(&HAND_IN.replace(": 7", ": -7")).unwrap().unwrap();
    assert_eq!((damaged.claimed, damaged.project.files.len()), (None, 1));
}

#[test]
fn a_students_name_is_one_short_line_and_makes_a_plain_file_name() {
    let edited = HAND_IN.replace("Haddad", r"\n\u001b[2J\u202e  B ");
    assert_eq!(hand_in::read(&edited).unwrap().unwrap().student, "Amélie [2J B");
    let long = HandIn { student: "../é".repeat(99), claimed: None, project: holding("") };
    assert!(names::is_valid(&long.file_name()) && long.file_name().ends_with(".flexplc"));
    let read = hand_in::read(&hand_in::write(&long)).unwrap().unwrap();
    assert_eq!(read.student.chars().count(), hand_in::LONGEST_NAME);
}

#[test]
fn line_ends_within_a_file_become_plain() {
    assert_eq!(file::read(&FILE.replace("\\n", "\\r\\n")), file::read(FILE));
}

#[test]
fn a_project_is_known_by_its_name_or_its_text() {
    assert!(file::is_project("hand-in.txt", FILE) && file::is_project("a.FLEXPLC", ""));
    assert!(!file::is_project("a.st", "{attribute 'flexplc-project'} PROGRAM p END_PROGRAM"));
}

#[test]
fn each_fault_of_a_file_is_named() {
    use file::Error::*;
    let changed = |old, new| file::read(&FILE.replace(old, new)).unwrap_err();
    assert_eq!(file::read("PROGRAM p END_PROGRAM"), Err(NotAProject));
    assert_eq!(changed("flexplc-project", "other"), NotAProject);
    assert_eq!(file::read(&FILE[..FILE.find("PROGRAM").unwrap()]), Err(CutShort { line: 9 }));
    assert_eq!(file::read(r#"{"format":"flexplc-project","version":2,"files":7}"#), Err(Newer(2)));
    assert_eq!(changed("latch.ld", "../latch.ld"), BadName("../latch.ld".into()));
    assert_eq!(changed("latch.ld", "MAIN.st"), SameName("MAIN.st".into()));
    assert_eq!(changed("\"files\": [", "\"files\": [], \"other\": ["), FileCount(0));
    assert_eq!(
        changed("\"text\"", "\"txt\"").to_string(),
        "the project is damaged at line 10, column 5: missing field `text`"
    );
}

#[test]
fn a_link_cut_anywhere_says_so() {
    for length in 0..LINK.len() - 1 {
        assert_eq!(link::read(&LINK[..length]), Err(link::Error::CutShort), "{length}");
    }
}

#[test]
fn a_link_with_one_wrong_character_never_gives_another_project() {
    for at in 0..LINK.len() {
        for wrong in ["A", "é"] {
            let read = link::read(&format!("{}{wrong}{}", &LINK[..at], &LINK[at + 1..]));
            assert!(read.is_err() || read == link::read(LINK), "{at}");
        }
    }
    assert_eq!(link::read(&format!("{LINK}).")), link::read(LINK));
    assert_eq!(link::read(&LINK.replacen('1', "2", 1)), Err(link::Error::Newer));
}

#[test]
fn a_link_is_bounded_both_packed_and_unpacked() {
    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 4 << 20], 1);
    let bomb = format!("1.{}z", URL_SAFE_NO_PAD.encode(bomb));
    assert_eq!(link::read(&bomb), Err(link::Error::TooLarge));
    assert_eq!(link::write(&holding(&" ".repeat(2 << 20))), Err(link::Error::TooLarge));

    let noise = String::from_iter((0..20_000u64).map(|it| (it.pow(3) % 99_991).to_string()));
    assert_eq!(link::write(&holding(&noise)), Err(link::Error::TooLong));
    assert_eq!(link::read(&format!("1.{noise}")), Err(link::Error::TooLong));
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_project_comes_back_whole(name: String, wanted in prop::collection::vec(("(?s).{0,120}|a|A", "(?s).*"), 1..6)) {
        let mut files: Vec<TextFile> = Vec::new();
        for (name, text) in wanted {
            let taken = Vec::from_iter(files.iter().map(|it| &*it.name));
            files.push(TextFile::new(names::free(&names::tidy(&name), &taken), &text));
        }
        let project = Project { name, lesson: None, files };
        prop_assert_eq!(&file::read(&file::write(&project))?, &project);
        prop_assert_eq!(link::read(&link::write(&project)?)?, project);
    }
}
