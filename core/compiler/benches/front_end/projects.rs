//! Projects that each grow in one direction. At scale 1 each has about 5,000 lines.

/// Names and texts.
pub type Files = Vec<(String, String)>;

/// A name, and the project at a scale.
pub type Shape = (&'static str, fn(usize) -> Files);

pub const SHAPES: [Shape; 11] = [
    ("POUs", |scale| one_file(stations(100 * scale).concat())),
    ("files", |scale| {
        let name = |(number, text)| (format!("{number}.st"), text);
        stations(100 * scale).into_iter().enumerate().map(name).collect()
    }),
    ("statements", statements),
    ("variables", variables),
    ("globals", globals),
    ("types", types),
    ("instances", instances),
    ("steps", steps),
    ("rungs", rungs),
    ("instructions", instructions),
    ("mistakes", mistakes),
];

/// Lines after which a declaration and a statement may be typed, in every project.
pub const DECLARATIONS: &str = "// declarations\n";
pub const STATEMENTS: &str = "// statements\n";

fn one_file(text: String) -> Files {
    vec![("project.st".to_owned(), text)]
}

fn repeat(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

fn program(declarations: &str, body: &str) -> String {
    format!(
        "PROGRAM main\nVAR\n  count : DINT; start, lamp : BOOL;\n{DECLARATIONS}{declarations}\
         END_VAR\n{body}END_PROGRAM\n"
    )
}

/// Blocks of 50 lines, a third of them declarations, and a program that calls them all.
fn stations(count: usize) -> Vec<String> {
    let station = |n| {
        let flags = repeat(8, |k| format!("  flag{k} : BOOL;\n"));
        let lines = repeat(8, |k| {
            format!(
                "flag{k} := (start OR flag{k}) AND NOT delay.Q AND count < {n};\n\
                 IF flag{k} AND NOT stop THEN\n  level := LIMIT(0.0, level + 0.{k}, 100.0); END_IF;\n"
            )
        });
        format!(
            "(* Station {n} *)\nFUNCTION_BLOCK station{n}\nVAR_INPUT\n  start : BOOL;\n  stop : BOOL;\n\
             END_VAR\nVAR_OUTPUT lamp : BOOL; END_VAR\nVAR\n{DECLARATIONS}  delay : TON;\n  \
             count : DINT := 1;\n  level : REAL := 0.5;\n{flags}END_VAR\n{STATEMENTS}\
             delay(IN := lamp, PT := T#2s);\n{lines}END_FUNCTION_BLOCK\n"
        )
    };
    let instances = repeat(count, |n| format!("  s{n} : station{n};\n"));
    let calls = repeat(count, |n| format!("s{n}(start := start, lamp => lamp);\n"));
    let main = program(&instances, &calls).replace(DECLARATIONS, "");
    (0..count).map(station).chain([main]).collect()
}

fn statements(scale: usize) -> Files {
    let lines = repeat(5000 * scale, |n| format!("lamp := (start OR lamp) AND count < {n};\n"));
    one_file(program("", &format!("{STATEMENTS}{lines}")))
}

fn variables(scale: usize) -> Files {
    let declared = repeat(1250 * scale, |n| format!("  v{n} : DINT := {n};\n  t{n} : TON;\n"));
    let lines = repeat(1250 * scale, |n| format!("v{n} := v{n} + 1;\nt{n}(IN := v{n} > 9);\n"));
    one_file(program(&declared, &format!("{STATEMENTS}{lines}")))
}

fn globals(scale: usize) -> Files {
    let declared = repeat(1700 * scale, |n| format!("  g{n} AT %MD{n} : DINT;\n"));
    let users = repeat(1700 * scale, |n| {
        format!("PROGRAM p{n} VAR_EXTERNAL g{n} : DINT; END_VAR\ng{n} := g{n} + 1; END_PROGRAM\n")
    });
    one_file(format!("VAR_GLOBAL\n{declared}END_VAR\n{users}{}", program("", STATEMENTS)))
}

fn types(scale: usize) -> Files {
    let types = repeat(1250 * scale, |n| {
        format!("TYPE e{n} : (idle, busy{n});\nr{n} : STRUCT mode : e{n}; END_STRUCT; END_TYPE\n")
    });
    let declared = repeat(1250 * scale, |n| format!("  v{n} : r{n};\n"));
    let lines = repeat(1250 * scale, |n| format!("v{n}.mode := idle;\n"));
    one_file(types + &program(&declared, &format!("{STATEMENTS}{lines}")))
}

fn instances(scale: usize) -> Files {
    let count = 1700 * scale;
    let pous =
        repeat(count, |n| format!("PROGRAM p{n} VAR x : INT; END_VAR\nx := 1; END_PROGRAM\n"));
    let instances = repeat(count, |n| format!("PROGRAM i{n} WITH fast : p{n};\n"));
    one_file(format!(
        "{pous}{}CONFIGURATION plant RESOURCE cpu ON PLC\n\
         TASK fast(INTERVAL := T#10ms, PRIORITY := 1);\n{instances}END_RESOURCE END_CONFIGURATION\n",
        program("", STATEMENTS)
    ))
}

fn steps(scale: usize) -> Files {
    let count = 1700 * scale;
    let chart = repeat(count, |n| {
        let (keyword, next) = (if n == 0 { "INITIAL_STEP" } else { "STEP" }, (n + 1) % count);
        format!(
            "{keyword} s{n}: a{n}(P1); lamp(N); tally(N); END_STEP\n\
             TRANSITION FROM s{n} TO s{next} := start AND s{n}.T > T#1s; END_TRANSITION\n\
             ACTION a{n}: count := {n}; END_ACTION\n"
        )
    });
    one_file(program("", &format!("{chart}ACTION tally:\n{STATEMENTS}END_ACTION\n")))
}

fn rungs(scale: usize) -> Files {
    let declared = repeat(1250 * scale, |n| format!("  m{n} : BOOL;\n"));
    let rungs = repeat(1250 * scale, |n| {
        format!("RUNG\n  <[P start] | [m{n}]> [/lamp] [count < {n}] (m{n});\nEND_RUNG\n")
    });
    one_file(program(&declared, &format!("{STATEMENTS}{rungs}")))
}

fn instructions(scale: usize) -> Files {
    let lines = repeat(1000 * scale, |n| {
        format!("LD start\nJMPC l{n}\nLD count\nST count\nl{n}: LD lamp\n")
    });
    let block = "FUNCTION_BLOCK list VAR count : DINT; start, lamp : BOOL; END_VAR";
    let main = program("  it : list;\n", &format!("{STATEMENTS}it();\n"));
    one_file(format!("{block}\n{lines}END_FUNCTION_BLOCK\n{main}"))
}

/// Each POU names something unknown, lacks a semicolon, and leaves a global block idle.
fn mistakes(scale: usize) -> Files {
    let pous = repeat(1250 * scale, |n| {
        format!(
            "VAR_GLOBAL timer{n} : TON; END_VAR\nPROGRAM p{n} VAR x : INT; END_VAR\n\
             x := tiner{n} + 1\nEND_PROGRAM\n"
        )
    });
    one_file(pous + &program("", STATEMENTS))
}
