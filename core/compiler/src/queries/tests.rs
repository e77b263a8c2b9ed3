use std::sync::{Arc, Mutex};

use salsa::{EventKind, plumbing::AsId};

use super::*;
use crate::{Compiler, compiler::Database};

const PROJECT: &str = "
FUNCTION twice : INT
  VAR_INPUT n : INT; END_VAR
  twice := 2 * n;
END_FUNCTION

FUNCTION_BLOCK lamp
  VAR_OUTPUT lit : BOOL; END_VAR
  INITIAL_STEP dark: END_STEP
END_FUNCTION_BLOCK

PROGRAM main
  VAR count : INT; END_VAR
  count := twice(count);
END_PROGRAM

PROGRAM panel
  VAR light : lamp; END_VAR
  light();
END_PROGRAM
";

/// The queries that run again when `old` becomes `new`; `check_body` is named with its POU.
fn rerun_by(old: &str, new: &str) -> Vec<String> {
    rerun_for(old, new, |compiler| drop(compiler.diagnostics()))
}

fn rerun_for(old: &str, new: &str, ask: fn(&Compiler)) -> Vec<String> {
    let log = Arc::new(Mutex::new(Vec::new()));
    let record = {
        let log = log.clone();
        move |event: salsa::Event| {
            if let EventKind::WillExecute { database_key } = event.kind {
                log.lock().unwrap().push(database_key);
            }
        }
    };
    let mut compiler =
        Compiler::with_database(Database { storage: salsa::Storage::new(Some(Box::new(record))) });
    compiler.set_file("project.st", PROJECT);
    compiler.set_file("other.st", "PROGRAM other END_PROGRAM");
    compiler.build_observable().unwrap();
    log.lock().unwrap().clear();

    assert_eq!(PROJECT.matches(old).count(), 1);
    compiler.set_file("project.st", &PROJECT.replace(old, new));
    ask(&compiler);
    let executed = std::mem::take(&mut *log.lock().unwrap());
    let db: &dyn salsa::Database = &compiler.db;
    let pous = Vec::from_iter(
        compiler
            .project
            .files(db)
            .iter()
            .flat_map(|&file| bodies(db, compiler.project, file))
            .flatten(),
    );
    let describe = |key: salsa::DatabaseKeyIndex| {
        let query = db.ingredient_debug_name(key.ingredient_index());
        match pous.iter().find(|pou| pou.as_id() == key.key_index()) {
            Some(pou) => format!("{query}({})", pou.key(db)),
            None => query.into_owned(),
        }
    };
    // These only glance at the text that was edited, or at the lengths of the files.
    let is_glance = |query: &String| {
        ["last_straw", "imports", "dialect", "body_syntax"].iter().any(|it| query.starts_with(it))
    };
    executed.into_iter().map(describe).filter(|query| !is_glance(query)).collect()
}

#[test]
fn editing_one_body_checks_that_body_only() {
    let only =
        |pou| ["parse", "outline", "bodies", &format!("check_body({pou})")].map(str::to_owned);
    assert_eq!(rerun_by("2 * n;", "n + n; (* every later POU moves *)"), only("twice"));
    assert_eq!(rerun_by("twice(count);", "twice(count) +"), only("main"));
    assert_eq!(
        rerun_by("dark: END_STEP", "dark: END_STEP STEP bright: lit(N); END_STEP"),
        only("lamp")
    );
}

#[test]
fn moving_everything_checks_nothing() {
    assert_eq!(
        rerun_by("FUNCTION twice", "(* a title *)\nFUNCTION twice"),
        ["parse", "outline", "bodies"]
    );
}

#[test]
fn editing_a_header_checks_the_bodies_that_use_it() {
    let mut checked = rerun_by("n : INT;", "n : SINT;");
    checked.retain(|query| query.starts_with("check_body"));
    assert_eq!(checked, ["check_body(twice)", "check_body(main)"]);
}

#[test]
fn editing_one_body_observes_that_body_only() {
    let rerun = rerun_for("2 * n;", "n + n + 0;", |it| drop(it.build_observable().unwrap()));
    assert_eq!(rerun[3..], ["check_body(twice)", "observed_code(twice)"]);
}
