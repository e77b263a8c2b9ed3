//! Input files as people save them.

use flexplc_compiler::Compiler;
use flexplc_formats::{Inputs, split_names};
use proptest::{prelude::*, test_runner::RngSeed};

/// The values in force in scans 0 to 2, or the error.
fn check(csv: &str) -> String {
    let mut compiler = Compiler::default();
    compiler.set_file("test.st", "PROGRAM main VAR go : BOOL; flow : REAL; n : DINT; name : STRING; END_VAR INITIAL_STEP s: END_STEP END_PROGRAM");
    match Inputs::parse(csv, &compiler.build().unwrap()) {
        Ok(mut inputs) => [0, 1, 2]
            .map(|scan| {
                Vec::from_iter(inputs.at(scan).map(|(_, value)| value.to_string())).join(" ")
            })
            .join(" | "),
        Err(error) => error.to_string(),
    }
}

#[test]
fn every_spelling_of_one_table_reads_the_same() {
    for csv in [
        "scan,go,flow,n\n0,1,1.5,1000\n2,0,-2,7\n",
        "SCAN;Go;FLOW;N\n0;VRAI;1,5;1 000\n2;faux;−2;7",
        "Trial 3, bench A\n\n\"scan\", go , flow ,n,,\n0.0,TRUE,\"1,5\",1000.0,,\n,,,\n\n2,False,-2e0,+7,,\n",
        "sep=;\n;scan;time_ms;go;flow;n\n;2;20;0;-2,0;7\n;0;0;1;1,50;1\u{202F}000\n;1;10;;;\n",
        "go,flow,scan,n\n1,\"0,001.5\",0,1000\n0,-2,2,7\n",
        "scan\tgo\tflow\tn\n0\t1\t1.5\t16#3E8\n2\t0\t-2\t7\n",
    ] {
        assert_eq!(check(csv), "1 1.5 1000 | 1 1.5 1000 | 0 -2.0 7", "{csv}");
    }
}

#[test]
fn a_string_is_taken_as_it_is_and_may_be_empty() {
    assert_eq!(check("scan,name\n0,\" a,b\"\n1,\n2,VRAI"), " a,b |  | VRAI");
}

#[test]
fn an_error_gives_the_line_the_column_and_the_cause() {
    for (csv, expected) in [
        ("go\n1", "line 1, column 1: there is no header"),
        ("scan,og", "line 1, column 2: the program has no variable `og`"),
        ("scan,go,main.GO", "line 1, column 3: `main.GO` already has a column"),
        ("scan,s.X", "line 1, column 2: only its chart can change a step"),
        ("scan,go\n\n\n-1,1", "line 4, column 1: `-1` is not the number of a scan"),
        ("scan,go\n0,2", "line 2, column 2: `2` is not a value of type BOOL"),
        ("scan,n\n0,1.000", "line 2, column 2: `1.000` is not a value of type DINT"),
        ("scan,flow\n0,1,5", "line 2, column 3: `5` stands under no name"),
        (
            "scan,flow\n0,\"1,250\"",
            "line 2, column 2: `1,250` could be a decimal or a grouped number",
        ),
        ("scan,name\n0,\"a\n1,b\n", "line 2, column 2: a quote is opened here and never closed"),
    ] {
        assert!(check(csv).starts_with(expected), "{}", check(csv));
    }
}

#[test]
fn a_comma_between_indexes_does_not_split_a_name() {
    assert_eq!(split_names("a, grid[1,2].x,b,"), ["a", "grid[1,2].x", "b"]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(61131), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_rows_give_values_or_an_error_with_a_place(rows in "[0-9,;.\"\n é-]{0,40}") {
        let outcome = check(&format!("scan,go,flow\n{rows}"));
        prop_assert!(outcome.starts_with("line ") || outcome.matches('|').count() == 2, "{outcome}");
    }
}
