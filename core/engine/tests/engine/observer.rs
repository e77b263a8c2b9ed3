//! Seeing inside a scan: values as each element runs, instances, and pauses.

use flexplc_compiler::Compiler;
use flexplc_engine::{Goal, Observer, Pause, Plc, RecentScans, ScanStart, Value, ir::Aspect};

use crate::{read, variable};

struct Watched {
    text: String,
    plc: Plc,
    recent: RecentScans,
    observer: Observer,
}

impl Watched {
    fn new(text: &str) -> Self {
        let mut compiler = Compiler::default();
        compiler.set_file("test.st", text);
        let program = compiler.build_observable().unwrap();
        let (plc, observer) = (Plc::new(program.clone()), Observer::new(program).unwrap());
        Self { text: text.to_owned(), plc, recent: RecentScans::default(), observer }
    }

    fn scan(&mut self) -> &mut Self {
        let start = ScanStart::of(&self.plc);
        _ = self.plc.scan();
        self.recent.note(start, &self.plc);
        self
    }

    fn set(&mut self, name: &str) -> &mut Self {
        self.plc.write(&variable(&self.plc, name), &Value::Bool(true)).unwrap();
        self
    }

    /// The values of pieces of the text, with `-` for none. A `$` in a piece stands for all up to
    /// what follows it, and what comes before a `¦` only says where to look.
    fn see(&mut self, aspect: Aspect, pieces: &[&str]) -> String {
        let range = |piece: &&str| {
            let (context, piece) = piece.split_once('¦').unwrap_or(("", piece));
            let (head, tail) = piece.split_once('$').unwrap_or((piece, ""));
            let start = self.text.find(&format!("{context}{head}")).unwrap() + context.len();
            let rest = start + head.len();
            (start..rest + self.text[rest..].find(tail).unwrap() + tail.len(), aspect.clone())
        };
        self.observer.watch("test.st", Vec::from_iter(pieces.iter().map(range)));
        self.observer.review(&self.recent);
        let values = self.observer.values().map(|it| it.map_or("-".to_owned(), Value::to_string));
        Vec::from_iter(values).join(" ")
    }

    fn pause(&mut self, goal: Goal) -> Option<Pause> {
        self.observer.find(&ScanStart::of(&self.plc), goal)
    }

    /// The first line of what each pause of the next scan is at.
    fn walk(&mut self, first: Goal, next: fn(&Pause) -> Goal) -> Vec<String> {
        let pauses =
            Vec::from_iter(std::iter::successors(self.pause(first), |it| self.pause(next(it))));
        let line =
            |it: &Pause| self.text[it.location.range.clone()].lines().next().unwrap().to_owned();
        pauses.iter().map(line).collect()
    }
}

#[test]
fn a_rung_shows_its_power_in_the_scan_in_which_it_fires() {
    let mut it = Watched::new(
        "PROGRAM p VAR raise, top, a, b : BOOL; END_VAR
         RUNG [raise] [top] (R raise); END_RUNG
         RUNG [a] <[/b] | [P b]> (JMP last); END_RUNG
         RUNG last: [b] (a); END_RUNG END_PROGRAM",
    );
    let rung = ["[raise]", "[top]", "(R raise)"];
    assert_eq!(it.set("raise").set("top").scan().see(Aspect::Power, &rung), "1 1 1");
    assert_eq!(it.see(Aspect::Value, &["[¦raise", "(R ¦raise"]), "1 0");
    assert_eq!(it.scan().see(Aspect::Power, &rung), "0 0 0");
    // A closed contact in a branch that no power reaches.
    assert_eq!(it.see(Aspect::Power, &["[/b]", "<$>", "(JMP last)"]), "0 0 0");
    assert_eq!(it.set("a").scan().see(Aspect::Power, &["[/b]", "[P b]", "<$>"]), "1 0 1");
}

#[test]
fn calls_show_every_pin_and_a_skipped_network_shows_nothing() {
    let mut it = Watched::new(
        "PROGRAM p VAR n : INT; t : TON; skip, q : BOOL; END_VAR
         NETWORK ADD(n, 1, OUT => n); t(IN := NOT skip, PT := T#1s, Q => @done); END_NETWORK
         NETWORK ADD(EN := skip, IN1 := 2, IN2 := 3, OUT => n); END_NETWORK
         RUNG [/skip] (RETURN); END_RUNG
         RUNG [TRUE] (q); END_RUNG END_PROGRAM",
    );
    let pin = |name: &str| Aspect::Pin(name.to_owned());
    assert_eq!(it.scan().scan().see(pin("OUT"), &["ADD(n$)", "ADD(EN$)"]), "2 -");
    assert_eq!(it.see(pin("ENO"), &["ADD(n$)", "ADD(EN$)", "t(IN$)"]), "1 0 1");
    assert_eq!(it.see(Aspect::Value, &["IN2 := ¦3"]), "3");
    assert_eq!(it.see(pin("ET"), &["t(IN$)"]), "10");
    let values = ["ADD(¦n", "=> ¦n", "NOT skip", "NOT ¦skip", "T#1s", "@done", "3, OUT => ¦n"];
    assert_eq!(it.see(Aspect::Value, &values), "1 2 1 0 1000 0 2");
    assert_eq!(it.see(Aspect::Active, &["RUNG [/$END_RUNG", "RUNG [TRUE]$END_RUNG"]), "1 0");
    assert_eq!(it.see(Aspect::Power, &["[TRUE]"]), "-");
}

#[test]
fn a_waiting_transition_shows_the_terms_that_it_skipped_and_is_not_harmed() {
    let mut it = Watched::new(
        "VAR_GLOBAL calls : INT; END_VAR
         FUNCTION ready : BOOL calls := calls + 1; ready := TRUE; END_FUNCTION
         PROGRAM p VAR go, lamp : BOOL; zero : INT; END_VAR
         INITIAL_STEP a: lamp(N); work(N); END_STEP STEP b: END_STEP
         ACTION work: zero := 0; END_ACTION
         TRANSITION FROM a TO b := go AND (a.T >= T#10ms OR lamp) AND ready() AND 1 / zero > 0; END_TRANSITION
         TRANSITION FROM b TO a := NOT go; END_TRANSITION END_PROGRAM",
    );
    let terms =
        ["b := ¦go", "a.T >= T#10ms", "(a.T$)", "ready()", "1 / zero > 0", "go AND$> 0", "NOT go"];
    assert_eq!(it.scan().scan().see(Aspect::Value, &terms), "0 1 1 1 - 0 -");
    assert_eq!(read(&it.observer.plc(), "calls"), "0");
    assert_eq!(it.see(Aspect::Value, &["lamp(N);", "work(N);"]), "1 1");
    let (steps, transitions) = (
        ["INITIAL_STEP$END_STEP", "STEP b$END_STEP"],
        ["TRANSITION FROM a$END_TRANSITION", "TRANSITION FROM b$END_TRANSITION"],
    );
    assert_eq!([steps, transitions].map(|pieces| it.see(Aspect::Active, &pieces)), ["1 0", "1 0"]);
    assert_eq!(it.see(Aspect::Time, &steps), "10 0");
}

#[test]
fn an_instruction_shows_the_current_result_after_it() {
    let mut it =
        Watched::new("PROGRAM p VAR n : INT := 4; END_VAR\nLD n\nADD 1\nST n\nLD 0\nEND_PROGRAM");
    assert_eq!(it.scan().see(Aspect::Value, &["LD n", "ADD 1", "ST n", "ST ¦n"]), "4 5 5 5");
}

const COUNTERS: &str = "
FUNCTION twice : INT VAR_INPUT x : INT; END_VAR
twice := 2 * x;
END_FUNCTION
FUNCTION_BLOCK counter VAR_INPUT by : INT; END_VAR VAR n : INT; END_VAR
n := n + twice(by);
END_FUNCTION_BLOCK
PROGRAM p VAR one : counter; many : ARRAY[5..6] OF counter; i : INT; END_VAR
one(by := 1);
FOR i := 5 TO 6 DO
many[i](by := i);
END_FOR;
END_PROGRAM";

#[test]
fn each_instance_has_its_own_values_and_a_function_those_of_its_last_call() {
    let mut it = Watched::new(&COUNTERS.replace("by", "amount"));
    let instances = it.scan().plc.program().instances(10);
    let seen = instances.iter().map(|instance| {
        it.observer.focus(instance);
        format!("{} {}", instance.path, it.see(Aspect::Value, &["n + twice(amount)", "2 * x"]))
    });
    assert_eq!(
        Vec::from_iter(seen),
        ["p 12 12", "p.one 2 12", "p.many[5] 10 12", "p.many[6] 12 12"]
    );
}

#[test]
fn stepping_goes_over_or_into_calls_and_shows_the_scan_half_done() {
    let mut it = Watched::new(&COUNTERS.replace("by", "k"));
    let outer = ["one(k := 1);", "FOR i := 5 TO 6 DO", "many[i](k := i);", "many[i](k := i);"];
    assert_eq!(it.walk(Goal::FIRST_STOP, Pause::step_over), outer);
    assert_eq!(
        it.walk(Goal::FIRST_STOP, Pause::step_into)[..4],
        [outer[0], "n := n + twice(k);", "twice := 2 * x;", outer[1]]
    );

    let start = it.text.find("n := n").unwrap();
    it.observer.set_breakpoints(|_, offset| offset == start);
    assert_eq!(it.walk(Goal::BREAKPOINT, Pause::next_breakpoint).len(), 3);
    let first = it.pause(Goal::BREAKPOINT).unwrap();
    let second = it.pause(first.next_breakpoint()).unwrap();
    assert_eq!(second.instance.unwrap().path, "p.many[5]");
    assert_eq!(read(&it.observer.plc(), "one.n many[5].k many[5].n"), "2 5 0");
    assert_eq!(read(&it.plc, "one.n"), "0");
}

#[test]
fn a_step_pauses_once_as_it_becomes_active_even_in_passing() {
    let mut it = Watched::new(
        "PROGRAM p {grafcet} INITIAL_STEP a: END_STEP STEP b: END_STEP STEP c: END_STEP
         TRANSITION FROM a TO b := TRUE; END_TRANSITION
         TRANSITION FROM b TO c := TRUE; END_TRANSITION END_PROGRAM",
    );
    let starts = ["STEP b", "STEP c"].map(|step| it.text.find(step).unwrap());
    it.observer.set_breakpoints(|_, offset| starts.contains(&offset));
    let pauses = [(); 3].map(|()| {
        let pauses = it.walk(Goal::BREAKPOINT, Pause::next_breakpoint);
        it.scan();
        pauses.join(" ")
    });
    assert_eq!(pauses, ["", "STEP b: END_STEP STEP c: END_STEP", ""]);
}

#[test]
fn a_slow_task_keeps_the_values_of_its_latest_run() {
    let mut it = Watched::new(
        "PROGRAM fast VAR f : INT; END_VAR IF f = 0 THEN f := 100; END_IF; f := f + 1; END_PROGRAM
         PROGRAM slow VAR s : INT; END_VAR s := s + 1; END_PROGRAM
         CONFIGURATION c RESOURCE r ON PLC
         TASK often (INTERVAL := T#10ms, PRIORITY := 0); TASK seldom (INTERVAL := T#30ms, PRIORITY := 1);
         PROGRAM a WITH often : fast; PROGRAM b WITH seldom : slow; END_RESOURCE END_CONFIGURATION",
    );
    let seen = [(); 4].map(|()| it.scan().see(Aspect::Value, &["f + 1", "s + 1", "100"]));
    assert_eq!(seen, ["101 1 100", "102 1 -", "103 1 -", "104 2 -"]);
}

#[test]
fn a_scan_that_faults_or_never_ends_shows_how_far_it_came() {
    for last in ["n := n / (n - 1);", "WHILE n > 0 DO END_WHILE;"] {
        let mut it = Watched::new(&format!(
            "PROGRAM p VAR n : INT; END_VAR n := n + 1; {last} n := 7; END_PROGRAM"
        ));
        assert!(it.scan().plc.fault().is_some());
        assert_eq!(it.see(Aspect::Value, &["n + 1", "7"]), "1 -");
    }
}
