//! Edits of declarations, and `Edit` itself.

use flexplc_syntax::{
    SyntaxKind::{self, *},
    ast::Item,
    edit::{
        Edit,
        variables::{Cells, Class, Column, Refusal, Scope, Variable, declare, scopes},
    },
    parse, tokens,
};
use proptest::{prelude::*, sample::Index, test_runner::RngSeed};

fn declared(text: &str, name: &str, section: SyntaxKind, address: Option<&str>) -> Option<String> {
    let Some(Item::Pou(pou)) = parse(text).tree().items().next() else { panic!("no POU") };
    Some(declare(&pou, name, "BOOL", section, address)?.apply(text))
}

/// The inside of a block, after a change to its variable `name`.
fn changed(
    inside: &str,
    name: &str,
    change: impl Fn(&Variable) -> Result<Edit, Refusal>,
) -> Result<String, Refusal> {
    let text = format!("PROGRAM p\nVAR\n{inside}\nEND_VAR\nEND_PROGRAM");
    let variables = scopes(&text)[0].variables();
    let after = change(variables.iter().find(|it| it.cells().name == name).unwrap())?.apply(&text);
    Ok(after.replace("PROGRAM p\nVAR\n", "").replace("\nEND_VAR\nEND_PROGRAM", ""))
}

#[test]
fn a_declaration_follows_the_alignment_of_its_block() {
    let text = "PROGRAM p\n\tVAR\n\t\tgo    AT %IX0.0 : BOOL; // start\n\t\tcount           : INT;\n\tEND_VAR\nEND_PROGRAM";
    let expected = text.replace("\tEND_VAR", "\t\tlamp  AT %QX0.0 : BOOL;\n\tEND_VAR");
    assert_eq!(declared(text, "lamp", Var, Some("%QX0.0")), Some(expected));
    assert_eq!(
        declared("PROGRAM p VAR a: INT; END_VAR END_PROGRAM", "b", Var, None).unwrap(),
        "PROGRAM p VAR a: INT; b: BOOL; END_VAR END_PROGRAM"
    );
}

#[test]
fn a_declaration_gets_a_block_if_there_is_no_plain_one() {
    assert_eq!(
        declared("PROGRAM p // main\r\n    x := 1;\r\nEND_PROGRAM", "a", Var, None).unwrap(),
        "PROGRAM p // main\r\n    VAR\r\n        a : BOOL;\r\n    END_VAR\r\n    x := 1;\r\nEND_PROGRAM"
    );
    let text = "FUNCTION f : INT\n  VAR CONSTANT k : INT := 1; END_VAR\nEND_FUNCTION";
    let block = |section| format!("\n  {section}\n    a : BOOL;\n  END_VAR\n");
    let (input, local) = (format!("INT{}", block("VAR_INPUT")), format!("VAR{}", block("VAR")));
    assert_eq!(declared(text, "a", VarInput, None), Some(text.replace("INT\n", &input)));
    assert_eq!(declared(text, "a", Var, None), Some(text.replace("VAR\n", &local)));
}

#[test]
fn what_is_not_a_declaration_is_not_declared() {
    let text = "PROGRAM p END_PROGRAM";
    for name in ["", "2a", "a b", "a, b", "IF", "a.b", "a : INT; b", "a (* c *)"] {
        assert_eq!(declared(text, name, Var, None), None, "{name}");
    }
    assert_eq!(declared(text, "a", Var, Some("I0.0")), None);
    assert_eq!(declared(text, "a", If, None), None);
    assert_eq!(declared("PROGRAM p VAR a : INT; END_PROGRAM", "b", Var, None), None);
}

#[test]
fn a_cell_changes_alone_and_columns_stay_in_line() {
    let set =
        |column, entry| changed("  a   : INT := 1;     // one", "a", |it| it.set(column, entry));
    assert_eq!(set(Column::Name, "abc").unwrap(), "  abc : INT := 1;     // one");
    assert_eq!(set(Column::Type, " DINT ").unwrap(), "  a   : DINT := 1;    // one");
    assert_eq!(set(Column::Initial, "").unwrap(), "  a   : INT;          // one");
    assert_eq!(set(Column::Address, "%MW0").unwrap(), "  a AT %MW0 : INT := 1;     // one");
    assert_eq!(set(Column::Comment, "two").unwrap(), "  a   : INT := 1;     // two");
    assert_eq!(set(Column::Comment, "").unwrap(), "  a   : INT := 1;");
}

#[test]
fn an_entry_cannot_leave_its_cell() {
    for (column, entry) in [
        (Column::Type, "INT; b : INT"),
        (Column::Type, "INT := 3"),
        (Column::Type, ""),
        (Column::Address, "%IX0.0 : BOOL; b AT %IX0.1"),
        (Column::Initial, "1; END_VAR VAR b : INT"),
        (Column::Initial, "1 // rest"),
        (Column::Initial, "'open"),
        (Column::Comment, "end *) b : INT; (*"),
        (Column::Comment, "(* open"),
    ] {
        let outcome = changed("a : INT;", "a", |it| it.set(column, entry));
        assert_eq!(outcome, Err(Refusal::Malformed(column)), "{entry}");
    }
    let broken = changed("a : INT; // c", "a", |it| it.set(Column::Comment, "x\nb : INT;"));
    assert_eq!(broken.unwrap(), "a : INT; // x b : INT;");
}

#[test]
fn a_shared_declaration_is_split_only_when_it_must_be() {
    let shared = "  a, b, c : BOOL; (* lamps *)";
    assert_eq!(
        changed(shared, "b", |it| it.set(Column::Type, "INT")).unwrap(),
        "  a : BOOL; (* lamps *)\n  b : INT; (* lamps *)\n  c : BOOL; (* lamps *)"
    );
    assert_eq!(
        changed(shared, "b", |it| it.set(Column::Name, "x")).unwrap(),
        shared.replace('b', "x")
    );
    assert_eq!(changed(shared, "a", Variable::remove).unwrap(), shared.replace("a, ", ""));
    assert_eq!(changed(shared, "c", Variable::remove).unwrap(), shared.replace(", c", ""));
}

#[test]
fn a_class_takes_the_comment_along_and_leaves_no_empty_block() {
    let text = "PROGRAM p\n  VAR_INPUT\n    a : INT; // one\n  END_VAR\n  VAR\n    b : INT;\n  END_VAR\nEND_PROGRAM";
    let variables = scopes(text)[0].variables();
    assert_eq!(
        variables[0].set_class(&Class::plain(Var)).unwrap().apply(text),
        "PROGRAM p\n  VAR\n    b : INT;\n    a : INT; // one\n  END_VAR\nEND_PROGRAM"
    );
    let retained = Class { section: Var, qualifiers: vec![Retain] };
    let expected = text.replace("  VAR\n", "  VAR RETAIN\n");
    assert_eq!(variables[1].set_class(&retained).unwrap().apply(text), expected);
    assert_eq!(variables[0].swap(&variables[1]), Err(Refusal::OtherClass));
}

#[test]
fn a_broken_declaration_is_not_spread_and_an_open_comment_is_no_cell() {
    let moved = changed("a : INT\nb : INT;", "a", |it| it.set_class(&Class::plain(VarInput)));
    assert_eq!(moved, Err(Refusal::Broken));
    assert_eq!(
        changed("a, b : ;", "a", |it| it.set(Column::Address, "%MW0")),
        Err(Refusal::Broken)
    );
    let text = "PROGRAM p VAR a : INT; (* open\nEND_VAR a := 1; END_PROGRAM";
    assert_eq!(table(text)[0][0].comment, "");
}

/// Comments that start with `keep` belong to no row, so nothing may remove them.
const FILES: [&str; 4] = [
    "(* keep 1 *)\nPROGRAM p // keep 2\n  VAR\n    // keep 3\n    é  AT %IX0.0 : BOOL;  // start\n    b, c, d      : INT := 2; (* three *)\n\n    e, // fifth\n    f : TON; // sixth\n    // keep 4\n  END_VAR\n  VAR_INPUT g : BOOL R_EDGE; END_VAR\n  b := 1; // keep 5\nEND_PROGRAM\n",
    "FUNCTION f : INT VAR_INPUT a,b : INT; c : REAL; END_VAR f := 1; (* keep 1 *) END_FUNCTION PROGRAM p END_PROGRAM",
    "VAR_GLOBAL CONSTANT\r\n\tk: INT := 1; /* one */\r\nEND_VAR\r\n{grafcet}\r\nPROGRAM p\r\nVAR a, b: STRING := '// ;'; // two\r\n\tAT %QX0.0: BOOL;\r\nEND_VAR // keep 1\r\nEND_PROGRAM",
    "PROGRAM p\nEND_PROGRAM\nCONFIGURATION c\n  VAR_GLOBAL (* keep 1 *)\n    a : ARRAY[1..2] OF INT := [1,\n 2];\n  END_VAR\n  RESOURCE r ON PLC\n    VAR_GLOBAL (* keep 2 *) b : INT; END_VAR\n    PROGRAM i : p;\n  END_RESOURCE\nEND_CONFIGURATION",
];

const SOUND: [&[&str]; 5] = [
    &["x", "moteur_arrêté", "step"],
    &["BOOL", "STRING[8]", "ARRAY[0..1] OF TON", "(on, off)", "BOOL F_EDGE"],
    &["", "%QW12", "%I*"],
    &["", "T#1s", "'a  (* b'", "[2(0)]", "(PT := T#1s)"],
    &["", "a; b", "l’arrêt // d'urgence", "* )", "{x}"],
];
const HOSTILE: [&str; 10] = [";", "END_VAR", "(*", "*)", "//", "\n", "'", "{", ":= 1", ", y"];

fn table(text: &str) -> Vec<Vec<Cells>> {
    let rows = |scope: &Scope| scope.variables().iter().map(Variable::cells).collect();
    scopes(text).iter().map(rows).collect()
}

fn kept_comments(text: &str) -> Vec<&str> {
    let comments = tokens(text).filter(|it| it.kind == Comment).map(|it| &text[it.range]);
    comments.filter(|comment| comment.contains("keep")).collect()
}

/// Makes one change to the text, and the same to `rows`. Says whether the order of rows is known.
fn operate(
    scope: &Scope,
    rows: &mut Vec<Cells>,
    [kind, row, column, choice, hostile]: [Index; 5],
) -> (Result<Edit, Refusal>, bool) {
    let (variables, class) = (scope.variables(), choice.get(&scope.classes()).clone());
    let (entries, column) = (*column.get(&SOUND), *column.get(&Column::ALL));
    let mut entry = (*choice.get(entries)).to_owned();
    if kind.index(7) == 0 || rows.is_empty() {
        let mut cells = Cells::new("added", class, "INT");
        cells[column] = entry;
        rows.push(cells.clone());
        return (scope.add(&cells), false);
    }
    let row = row.index(rows.len());
    match kind.index(7) {
        1 => {
            rows.remove(row);
            (variables[row].remove(), true)
        }
        2 => {
            rows[row].class = class.clone();
            (variables[row].set_class(&class), false)
        }
        3 => {
            let other = choice.index(rows.len());
            rows.swap(row, other);
            (variables[row].swap(&variables[other]), true)
        }
        kind => {
            if kind == 4 {
                entry = format!("{entry} {}", hostile.get(&HOSTILE));
            }
            rows[row][column] = column.accept(&entry).unwrap_or_default();
            let outcome = variables[row].set(column, &entry);
            assert!(kind == 4 || outcome != Err(Refusal::Malformed(column)), "{entry}");
            (outcome, true)
        }
    }
}

fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(61131);
    ProptestConfig { rng_seed, failure_persistence: None, ..ProptestConfig::with_cases(cases) }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn an_edit_changes_its_row_alone_keeps_comments_and_can_be_undone(
        file in prop::sample::select(&FILES[..]),
        operations in prop::collection::vec(any::<(Index, [Index; 5])>(), 1..10),
    ) {
        let mut text = file.to_owned();
        for (scope, operation) in operations {
            let (scopes, mut expected) = (scopes(&text), table(&text));
            let scope = scope.index(scopes.len());
            let (outcome, is_ordered) = operate(&scopes[scope], &mut expected[scope], operation);
            // Only a variable with no name has a part that it cannot do without.
            let has_nameless = expected[scope].iter().any(|row| row.name.is_empty() && row.address.is_empty());
            prop_assert!(outcome != Err(Refusal::Broken) || has_nameless, "{text}\n{:?}", expected[scope]);
            let Ok(edit) = outcome else { continue };

            let after = edit.apply(&text);
            let mut found = table(&after);
            if !is_ordered {
                for table in [&mut found, &mut expected] {
                    table[scope].sort_by_key(|row| format!("{row:?}"));
                }
            }
            prop_assert_eq!(parse(&after).errors().to_vec(), [], "{}", after);
            prop_assert_eq!(found, expected, "{}\n{}", text, after);
            prop_assert_eq!(kept_comments(&after), kept_comments(file), "{}", after);
            prop_assert_eq!(edit.inverse(&text).apply(&after), text);
            text = after;
        }
    }

    #[test]
    fn replacements_apply_in_any_order_and_their_inverse_restores_the_text(
        pieces in prop::collection::vec(("[aé𝛑\n]{1,3}", "[bé]{0,2}", "[cé]{0,2}"), 0..6),
    ) {
        let (mut before, mut after) = (String::new(), String::new());
        let (mut replacements, mut landmarks) = (Vec::new(), Vec::new());
        for (kept, old, new) in &pieces {
            landmarks.push((before.len(), after.len()));
            let start = before.len() + kept.len();
            replacements.push((start..start + old.len(), new));
            before += &format!("{kept}{old}");
            after += &format!("{kept}{new}");
        }
        let mut edit = Edit::default();
        replacements.into_iter().rev().for_each(|(range, new)| edit.replace(range, new));
        for edit in [&edit, &Edit::between(&before, &after)] {
            prop_assert_eq!(&edit.apply(&before), &after);
            prop_assert_eq!(&edit.inverse(&before).apply(&after), &before);
        }
        for (old, new) in landmarks {
            prop_assert_eq!(edit.follow(old), new);
        }
    }
}

#[test]
fn insertions_at_one_place_keep_their_order_and_come_before_a_replacement() {
    let mut edit = Edit::default();
    edit.replace(1..2, "B");
    edit.insert(1_usize, "x");
    edit.insert(1_usize, "y");
    assert_eq!(edit.apply("abc"), "axyBc");
    assert_eq!(edit.inverse("abc").apply("axyBc"), "abc");
    assert!(Edit::between("same", "same").is_empty());
}
