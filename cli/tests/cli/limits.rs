//! Whatever a file holds, what is said of it stays short.

use crate::{flexplc, folder_of, run};

fn program(body: &str) -> Vec<u8> {
    format!("PROGRAM main VAR n : INT; END_VAR\n{body}\nEND_PROGRAM").into_bytes()
}

#[cfg(unix)]
#[test]
fn an_endless_file_is_refused_by_each_command() {
    let folder = folder_of(&[("main.st", &program(""))]);
    for (command, status, words) in [
        ("check", 2, "larger than 8 MB"),
        ("run main.st --scans 1 --inputs", 2, "larger than 8 MB"),
        ("objects", 2, "far too large"),
        ("grade seal-in", 1, "larger than 4 MB"),
    ] {
        let (found, said) = flexplc(folder.path(), &format!("{command} /dev/zero"));
        assert!(found == status && said.contains(words), "{command}: {said}");
    }
}

#[test]
fn a_folder_of_too_much_is_refused() {
    let text = vec![b' '; 6 << 20];
    let large = folder_of(&[("a.st", &text), ("b.st", &text), ("c.st", &text)]);
    let names = Vec::from_iter((0..5001).map(|number| format!("{number}.st")));
    let many = folder_of(&Vec::from_iter(names.iter().map(|name| (&**name, &b""[..]))));
    for folder in [large, many] {
        let said = "error: .: a project has at most 5000 sources, of 16 MB together\n";
        assert_eq!(flexplc(folder.path(), "check ."), (2, said.to_owned()));
    }
}

#[test]
fn an_error_in_a_huge_line_gives_its_position_alone() {
    let folder = folder_of(&[("a.st", &program(&format!("{}n := zz;", " ".repeat(200_000))))]);
    let (status, said) = flexplc(folder.path(), "check a.st");
    assert!(status == 1 && said.contains("a.st:2:200006") && !said.contains("n := zz"), "{said}");
}

#[test]
fn a_message_that_quotes_a_huge_name_is_cut() {
    let project = format!(
        r#"{{"format": "flexplc-project", "version": 1, "name": "a", "lesson": "{}",
            "files": [{{"name": "a.st", "text": ""}}]}}"#,
        "z".repeat(100_000)
    );
    let (_, said) =
        flexplc(folder_of(&[("a.flexplc", project.as_bytes())]).path(), "check a.flexplc");
    assert!(said.len() < 1500 && said.contains("z…z"), "{said}");
}

#[test]
fn countless_errors_are_counted_and_not_shown() {
    let folder = folder_of(&[("a.st", &program(&"n = 1;\n".repeat(10_003)))]);
    let (_, said) = flexplc(folder.path(), "check a.st");
    assert_eq!(said.matches("error[E113]").count(), 50);
    assert!(said.ends_with("… 9953 more\n"));

    let (_, json, _) = run(folder.path(), ["check", "a.st", "--format", "json"]);
    let report: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(report["diagnostics"].as_array().unwrap().len(), 10_000);
    assert_eq!(report["omitted"], 3);
}

#[test]
fn the_manual_gives_the_limits_that_the_crates_publish() {
    let manual = include_str!("../../../docs/limits.md");
    let megabytes = |bytes: usize| format!("{} MB", bytes >> 20);
    for (what, limit) in [
        ("a file of inputs", megabytes(flexplc_compiler::FILE_SIZE_LIMIT)),
        ("Files in a project", flexplc_project::MOST_FILES.to_string()),
        ("brackets and types", format!("{} levels", flexplc_syntax::NESTING_LIMIT)),
        ("for each value", megabytes(flexplc_engine::MEMORY_LIMIT as usize * 8)),
        ("in one scan", format!("{} million instructions", flexplc_engine::WORK_LIMIT / 1_000_000)),
        ("A link", format!("{},000 characters", flexplc_project::link::LONGEST / 1000)),
        ("unpacked", megabytes(flexplc_project::link::LARGEST_PROJECT)),
        ("frame or message", format!("{} kB", flexplc_protocol::LARGEST_FRAME >> 10)),
    ] {
        assert!(manual.contains(&format!("{what} | {limit} |")), "{what}: {limit}");
    }
}
