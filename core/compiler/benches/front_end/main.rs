//! The front end's time and memory: from cold, for each keystroke, and at ten times the size.
//!
//! Arguments choose the parts to run: `typing`, `session`, or the names of shapes. `save` only writes
//! the projects to `target/tmp/SHAPE-SCALE`, for a tool that counts instructions.

mod projects;

use std::{fs, hint::black_box, io, path::Path, time::Instant};

use flexplc_compiler::Compiler;
use projects::{DECLARATIONS, Files, SHAPES, STATEMENTS};

/// What is typed, and after which line.
const TYPING: [(&str, &str, &str); 5] = [
    ("a statement", STATEMENTS, "IF start AND NOT lamp THEN count := MAX(count, 3); END_IF;"),
    ("a declaration", DECLARATIONS, "pause : TON; speeds : ARRAY[1..4] OF REAL := [4(0.5)];"),
    ("a comment", STATEMENTS, "(* Waits until the belt is clear, then starts again. *)"),
    ("a string", DECLARATIONS, "label : STRING := 'The belt is clear';"),
    ("a POU", "END_FUNCTION_BLOCK\n", "FUNCTION one : INT one := 1; END_FUNCTION"),
];

/// Each time is the least of so many, since other work on the computer only ever adds to it.
const TRIES: usize = 3;

fn milliseconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1e3
}

fn check(compiler: &mut Compiler, files: &Files) {
    compiler.set_files(files.iter().map(|(name, text)| (&**name, &**text)));
    black_box(compiler.diagnostics());
}

fn checked(files: &Files) -> Compiler {
    let mut compiler = Compiler::default();
    check(&mut compiler, files);
    compiler
}

/// The file and the offset after the middle one of the project's lines that read `line`.
fn after(files: &Files, line: &str) -> (usize, usize) {
    let places = files.iter().enumerate().flat_map(|(file, (_, text))| {
        text.match_indices(line).map(move |(offset, _)| (file, offset + line.len()))
    });
    let places = Vec::from_iter(places);
    places[places.len() / 2]
}

/// The time of each keystroke, sorted, as `typed` is written on a new line after `line`.
fn keystrokes(files: &Files, line: &str, typed: &str) -> Vec<f64> {
    let (file, offset) = after(files, line);
    let mut times = vec![f64::MAX; typed.len()];
    let mut compiler = Compiler::default();
    for _ in 0..TRIES {
        let mut files = files.clone();
        files[file].1.insert(offset, '\n');
        check(&mut compiler, &files);
        for (position, key) in typed.char_indices() {
            files[file].1.insert(offset + position, key);
            times[position] = times[position].min(milliseconds(|| check(&mut compiler, &files)));
        }
    }
    times.sort_by(f64::total_cmp);
    times
}

fn typing() {
    println!("{:<36}{:>8}{:>8}{:>8}", "ms for a keystroke", "median", "95%", "worst");
    for (shape, project) in &SHAPES[..2] {
        let files = project(1);
        for (what, line, typed) in TYPING {
            let times = keystrokes(&files, line, typed);
            let [median, high, worst] = [50, 95, 100].map(|it| times[(times.len() - 1) * it / 100]);
            println!("{:<36}{median:8.2}{high:8.2}{worst:8.2}", format!("{what}, many {shape}"));
        }
    }
}

/// Every round types new names for a variable, a POU and a file, and calls for a suggestion.
fn session() {
    let mut files = SHAPES[1].1(1);
    let (mut compiler, mut held) = (Compiler::default(), 0);
    files.push(Default::default());
    for thousand in 0..3 {
        let memory = allocation_counter::measure(|| {
            for n in thousand * 1000..(thousand + 1) * 1000 {
                files.pop();
                let text =
                    format!("PROGRAM p{n} VAR v{n} : INT; END_VAR v{n} := w{n}; END_PROGRAM");
                files.push((format!("draft{n}.st"), text));
                check(&mut compiler, &files);
            }
        });
        held += memory.bytes_current;
        println!("held after {} edits: {} kB", (thousand + 1) * 1000, held / 1000);
    }
}

/// Milliseconds to check, to link, and to edit a body and a declaration; then peak megabytes.
fn costs(files: &Files) -> [f64; 5] {
    let mut least = [f64::MAX; 4];
    for _ in 0..TRIES {
        let (mut compiler, mut files) = (Compiler::default(), files.clone());
        let cold = milliseconds(|| check(&mut compiler, &files));
        let link = milliseconds(|| drop(black_box(compiler.build())));
        let edits = [(STATEMENTS, "count := 0;\n"), (DECLARATIONS, "added : INT;\n")];
        let [body, header] = edits.map(|(line, added)| {
            let (file, offset) = after(&files, line);
            files[file].1.insert_str(offset, added);
            milliseconds(|| check(&mut compiler, &files))
        });
        for (least, time) in least.iter_mut().zip([cold, link, body, header]) {
            *least = least.min(time);
        }
    }
    let [cold, link, body, header] = least;
    let peak = allocation_counter::measure(|| drop(checked(files).build())).bytes_max;
    [cold, link, body, header, peak as f64 / 1e6]
}

fn save() -> io::Result<()> {
    for (shape, project) in SHAPES {
        for scale in [1, 10] {
            let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{shape}-{scale}"));
            fs::create_dir_all(&folder)?;
            project(scale)
                .iter()
                .try_for_each(|(name, text)| fs::write(folder.join(name), text))?;
        }
    }
    Ok(())
}

fn main() -> io::Result<()> {
    let chosen = Vec::from_iter(std::env::args().skip(1).filter(|it| !it.starts_with('-')));
    if chosen == ["save"] {
        return save();
    }
    let is_chosen = |part: &str| chosen.is_empty() || chosen.iter().any(|it| it == part);
    if is_chosen("typing") {
        typing();
    }
    if is_chosen("session") {
        session();
    }
    let headings = ["check, ms", "link, ms", "body, ms", "header, ms", "peak, MB"];
    println!("{:<14}{}", "5,000 lines", headings.map(|it| format!("{it:>11} (×10)")).concat());
    for (shape, project) in SHAPES.into_iter().filter(|(shape, _)| is_chosen(shape)) {
        let (small, large) = (project(1), project(10));
        let is_sound = checked(&small).build().is_ok();
        assert_eq!(is_sound, shape != "mistakes", "{:?}", checked(&small).diagnostics().first());
        print!("{shape:<14}");
        for (small, large) in costs(&small).into_iter().zip(costs(&large)) {
            print!("{small:11.2} {:4.1}×", large / small);
        }
        println!();
    }
    Ok(())
}
