//! The mutants of a program, in each language.

use flexplc_lab::Mutant;
use insta::assert_snapshot;

#[test]
fn each_language_has_its_mutants() {
    let bodies = [
        "IF a AND NOT b OR n > 8 THEN q := TRUE; END_IF; t(IN := a, PT := T#3s, Q => q);",
        "RUNG [a] [/b] [P c] count(CU := _, PV := 8, Q => _) (S q); END_RUNG",
        "NETWORK x := MUL(level, 0.5); END_NETWORK",
        "LD a\nandn b\nST q\nJMPC over\nover: LD 3\n",
        "INITIAL_STEP 1: q(D, T#1s) IF a; FREEZE g; END_STEP TRANSITION FROM 1 TO 2 := 2s/X1; END_TRANSITION",
    ];
    let lists = bodies.map(|body| {
        let text = format!("PROGRAM main\n{body}\nEND_PROGRAM");
        let lines = Mutant::all(&text).into_iter().map(|mutant| {
            let changed = mutant.apply(&text);
            assert_eq!(flexplc_syntax::parse(&changed).errors(), [], "{changed}");
            format!("  {mutant}\n")
        });
        format!("{body}\n{}", String::from_iter(lines))
    });
    assert_snapshot!(lists.concat());
}
