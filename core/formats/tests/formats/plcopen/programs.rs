//! Random programs. They read what they write, so that any change of order shows in a trace.

use proptest::{collection::vec, prelude::*, sample::select};

pub const WATCHED: &str = "p,q,r,m,n,shared,timer.ET,counter.CV,latch.Q1";

const HEAD: &str = "VAR_GLOBAL shared : INT; END_VAR
FUNCTION_BLOCK Bump VAR_INPUT go : BOOL; END_VAR VAR_IN_OUT count : INT; END_VAR
  VAR_OUTPUT odd : BOOL; END_VAR
  IF go THEN count := count + 1; shared := shared + 3; END_IF; odd := count MOD 2 <> 0;
END_FUNCTION_BLOCK
PROGRAM main
  VAR a, b, c, p, q, r : BOOL; m, n : INT; timer : TON; counter : CTU; latch : SR; bump : Bump; END_VAR\n";

fn one_of(choices: &'static [&'static str]) -> BoxedStrategy<String> {
    select(choices).prop_map(str::to_owned).boxed()
}

/// A form in which `{}` stands for each of two parts in turn.
fn filled(
    forms: &'static [&'static str],
    parts: [BoxedStrategy<String>; 2],
) -> BoxedStrategy<String> {
    let fill = |(form, parts): (&str, [String; 2])| {
        parts.iter().fold(form.to_owned(), |text, part| text.replacen("{}", part, 1))
    };
    (select(forms), parts).prop_map(fill).boxed()
}

fn number() -> BoxedStrategy<String> {
    let forms = &[
        "ADD({}, {})",
        "SUB({}, {})",
        "MUL({}, {})",
        "MAX(IN1 := {}, IN2 := {})",
        "SEL(p, {}, {})",
        "DIV(MUL({}, {}), 3)",
    ];
    one_of(&["m", "n", "shared", "@k", "INT#700", "MOVE((m * 700) / 9)"])
        .prop_recursive(2, 4, 2, |it| filled(forms, [it.clone(), it]))
        .boxed()
}

fn condition() -> BoxedStrategy<String> {
    let names = one_of(&["a", "b", "c", "p", "q", "r", "@u", "@v"]);
    let forms =
        &["({} AND {})", "OR({}, {})", "({} XOR NOT {})", "NOT {}", "RISING({})", "FALLING({})"];
    let simple = prop_oneof![5 => names, 1 => filled(&["({} > {})"], [number(), number()])];
    simple.prop_recursive(2, 4, 2, |it| filled(forms, [it.clone(), it])).boxed()
}

fn path() -> BoxedStrategy<String> {
    let (names, outputs) = (one_of(&["a", "b", "c", "p", "q", "r"]), one_of(&["p", "q", "r"]));
    let blocks = &[
        "timer(IN := _, PT := T#20ms, Q => _)",
        "counter(CU := _, R := {}, PV := 2, Q => _, CV => n)",
        "latch(S1 := {}, R := NOT _, NOT Q1 => _, Q1 => r)",
        "latch(EN := _, S1 := {}, R := b, Q1 => @v, NOT Q1 => q)",
        "bump(go := RISING(_), count := m, odd => @u, odd => _)",
        "SEL(EN := _, G := {}, IN0 := 1, IN1 := {}, OUT => m, ENO => _)",
        "XOR(EN := _, IN1 := {}, IN2 := a, NOT OUT => _)",
    ];
    let element = prop_oneof![
        8 => filled(&["[{}]", "[{}]", "[/{}]", "[P {}]", "[N {}]"], [names.clone(), names]),
        4 => filled(&["({})", "(/{})", "(S {})", "(R {})", "(P {})", "(N {})"], [outputs.clone(), outputs]),
        1 => filled(&["[{}]", "[/{}]"], [condition(), condition()]),
        2 => one_of(&["@u", "@v", "[a] => @u", "[TRUE] => @v", "[TRUE]"]),
        2 => filled(blocks, [condition(), number()]),
    ];
    let series =
        |element: BoxedStrategy<String>| vec(element, 1..4).prop_map(|all| all.join(" ")).boxed();
    let nested = element.prop_recursive(2, 8, 3, move |inner| {
        vec(series(inner), 2..4).prop_map(|paths| format!("<{}>", paths.join(" | ")))
    });
    series(nested.boxed())
}

/// The lines of a network. Each wire is written somewhere, perhaps after it is read.
fn lines() -> BoxedStrategy<String> {
    let line = prop_oneof![
        4 => path(),
        1 => filled(&["p := {}", "q := {}"], [condition(), condition()]),
        1 => filled(&["m := {}", "n := {}", "shared := {}"], [number(), number()]),
    ];
    let sum =
        one_of(&["@k := ADD(m, n)", "@k := m", "ADD(EN := a, IN1 := n, IN2 := 1, OUT => @k)"]);
    let all = (vec(line, 1..4), sum).prop_map(|(mut lines, sum)| {
        let used = lines.concat();
        let writes = [("@u", "[b] => @u"), ("@v", "@v := q"), ("@k", &sum)];
        lines.extend(
            writes.iter().filter(|(wire, _)| used.contains(wire)).map(|it| it.1.to_owned()),
        );
        lines
    });
    all.prop_shuffle().prop_map(|lines| lines.join(";\n    ") + ";").boxed()
}

/// A program of rungs, or of networks.
pub fn networks(keyword: &'static str) -> impl Strategy<Value = String> {
    let jump = one_of(&["", "", "", "", "[a] [/p] (JMP last);", "[b] [c] (RETURN);"]);
    (vec((jump, lines()), 1..3), lines()).prop_map(move |(networks, last)| {
        let written = networks
            .iter()
            .map(|(jump, lines)| format!("  {keyword} {jump} {lines} END_{keyword}\n"));
        format!(
            "{HEAD}{}  {keyword} last: {last} END_{keyword}\nEND_PROGRAM",
            String::from_iter(written)
        )
    })
}

/// A chart of any shape, with the steps `s0` to `s5`.
pub fn chart() -> impl Strategy<Value = String> {
    let association = one_of(&[
        "p(N);",
        "q(S);",
        "q(R);",
        "r(D, T#20ms);",
        "twice(P);",
        "tally(N);",
        "tally(P0);",
        "twice(L, T#20ms);",
    ]);
    let steps = || {
        let names = proptest::sample::subsequence(&["s0", "s1", "s2", "s3", "s4", "s5"], 1..3);
        names.prop_shuffle().prop_map(|names| format!("({})", names.join(", ")))
    };
    let condition = one_of(&[
        ":= a;",
        ":= NOT b;",
        ":= c OR p;",
        ":= TRUE;",
        ": RUNG <[P a] | [b] [/c]> (_); END_RUNG",
        ": NETWORK _ := XOR(a, q); END_NETWORK",
        ": _ := m MOD 2 = 0;",
        ":\n LD a\n ANDN c\n",
    ]);
    let priority = one_of(&["", "", "", "", "(PRIORITY := 1)", "(PRIORITY := 2)"]);
    let transitions = vec((priority, steps(), steps(), condition), 4..12);
    (vec(vec(association, 0..3), 6), transitions, 1..3_usize).prop_map(|(steps, transitions, initial)| {
        let mut text = HEAD.to_owned();
        for (number, actions) in steps.iter().enumerate() {
            let keyword = if number < initial { "INITIAL_STEP" } else { "STEP" };
            text += &format!("  {keyword} s{number}: {} END_STEP\n", actions.join(" "));
        }
        for (priority, sources, targets, condition) in transitions {
            text += &format!("  TRANSITION {priority} FROM {sources} TO {targets} {condition} END_TRANSITION\n");
        }
        text + "  ACTION twice: m := 2 * m; END_ACTION\n  ACTION tally: NETWORK m := m + 1; END_NETWORK END_ACTION\nEND_PROGRAM"
    })
}

pub fn inputs() -> impl Strategy<Value = String> {
    vec(0..8, 24).no_shrink().prop_map(|rows| {
        let rows = rows
            .iter()
            .enumerate()
            .map(|(scan, bits)| format!("{scan},{},{},{}\n", bits & 1, bits >> 1 & 1, bits >> 2));
        format!("scan,a,b,c\n{}", String::from_iter(rows))
    })
}
