//! Finding variables by name.

use flexplc_engine::LookupError;

use crate::{load, read, scan};

const PROJECT: &str = "
VAR_GLOBAL level AT %IW2 : INT := -5; END_VAR
PROGRAM first VAR n : INT := 1; both : INT; only : ARRAY[0..1, 5..6] OF INT := [1, 2, 3, 4]; END_VAR END_PROGRAM
PROGRAM second VAR n : INT := 2; both : INT; t : TON := (PT := T#1s); END_VAR t(); END_PROGRAM
PROGRAM main VAR n : INT := 3; END_VAR INITIAL_STEP fill: END_STEP END_PROGRAM";

#[test]
fn globals_addresses_and_paths_are_found_in_any_case() {
    let mut plc = load(PROJECT);
    scan(&mut plc, 2);
    assert_eq!(
        read(&plc, "LEVEL %iw2 First.N only[1,5] second.T.pt fill.x main.fill.T"),
        "-5 -5 1 3 1000 1 10"
    );
    assert_eq!(
        Vec::from_iter(plc.program().steps().into_iter().map(|(path, _)| path)),
        ["main.fill"]
    );
}

#[test]
fn main_wins_and_otherwise_the_candidates_are_listed() {
    let plc = load(PROJECT);
    assert_eq!(read(&plc, "n"), "3");
    assert_eq!(
        plc.program().lookup("both").unwrap_err().to_string(),
        "`both` could be `first.both` or `second.both`"
    );
}

#[test]
fn what_is_not_one_value_is_refused() {
    let plc = load(PROJECT);
    assert!(matches!(plc.program().lookup("t"), Err(LookupError::NotOneValue { .. })));
    for name in ["", ".", "nope", "only[2,5]", "only[0]", "only[", "n.n", "fill.Y", "%QX9.9"] {
        assert_eq!(plc.program().lookup(name), Err(LookupError::Unknown(name.into())));
    }
}

#[test]
fn instances_past_the_budget_for_copies_of_code_share_it_and_still_run() {
    let names = Vec::from_iter((0..400).map(|n| format!("b{n}")));
    let mut plc = load(&format!(
        "FUNCTION_BLOCK long VAR n : DINT; END_VAR {} END_FUNCTION_BLOCK PROGRAM main VAR {} : long; END_VAR {}(); END_PROGRAM",
        "n := n + 1; ".repeat(1000),
        names.join(", "),
        names.join("(); ")
    ));
    scan(&mut plc, 2);
    assert_eq!(read(&plc, "b0.n b398.n b399.n"), "2000 2000 2000");
}

#[test]
fn an_instance_is_also_found_through_its_resource_and_its_program() {
    let plc = load(
        "PROGRAM count VAR n : INT; END_VAR END_PROGRAM
         CONFIGURATION plant
           RESOURCE left ON PLC PROGRAM run : count; END_RESOURCE
           RESOURCE right ON PLC PROGRAM run : count; END_RESOURCE
           VAR_CONFIG left.run.n : INT := 1; right.run.n : INT := 2; END_VAR
         END_CONFIGURATION",
    );
    assert_eq!(read(&plc, "run.n count.n left.run.n right.run.n plant.right.run.n"), "1 1 1 2 2");
}
