//! Random charts, with everything in them that ladder must keep.

use proptest::{collection::vec, prelude::*};

pub const SCANS: u64 = 40;

#[derive(Clone)]
pub struct Sample {
    pub text: String,
    pub inputs: String,
    pub watched: String,
}

impl std::fmt::Debug for Sample {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}\n{}", self.text, self.inputs)
    }
}

pub fn samples() -> impl Strategy<Value = Sample> {
    vec(any::<u8>(), 600).prop_map(|throws| Dice(throws.into_iter()).sample())
}

struct Dice(std::vec::IntoIter<u8>);

/// `f0` is also the name of a step, `shared` has another writer and `preset` starts true.
const FLAGS: [&str; 5] = ["f0", "f1", "f2", "shared", "preset"];
const BODIES: [&str; 3] = ["one", "two", "three"];

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        usize::from(self.0.next().unwrap_or(0)) % limit
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    fn step<'a>(&mut self, steps: &'a [String]) -> &'a str {
        &steps[self.below(steps.len())]
    }

    fn condition(&mut self, steps: &[String], depth: usize) -> String {
        let input = self.pick(&["a", "b", "c"]);
        let (step, time) = (named(self.step(steps)), 10 * self.below(4));
        match self.below(if depth == 0 { 15 } else { 21 }) {
            0..=3 => input.to_owned(),
            4 => format!("NOT {input}"),
            5 => format!("{step}.T >= T#{time}ms"),
            6 => format!("{step}.X"),
            7 => format!("{}{input}", self.pick(&["↑", "↓"])),
            8 => format!("{time}ms/{input}{}", self.pick(&["", "/20ms"])),
            9 => format!("{time}ms/{step}.X{}", self.pick(&["", "/20ms"])),
            10 => format!("t/{}/{time}ms", self.pick(&[input, &flag(&step)])),
            11 => self.pick(&FLAGS).to_owned(),
            12 => format!(
                "{}({})",
                self.pick(&["RISING", "FALLING"]),
                self.pick(&["f1", &format!("{step}.X")])
            ),
            13 => "log MOD 3 = 1".to_owned(),
            14 => format!("SEL({input}, b, c)"),
            15 => format!("NOT ({})", self.condition(steps, depth - 1)),
            _ => {
                let [left, right] = [(); 2].map(|()| self.condition(steps, depth - 1));
                format!("({left}) {} ({right})", self.pick(&["AND", "AND", "OR", "XOR"]))
            }
        }
    }

    fn association(&mut self, steps: &[String], is_grafcet: bool) -> String {
        let action = if self.below(3) == 0 { self.pick(&BODIES) } else { self.pick(&FLAGS) };
        let time = self.pick(&["T#0ms", "T#20ms", "T#30ms", "pause"]);
        // Which of two steps is first to store an action is not defined, so each has one duration.
        let own = if action.len() % 2 == 0 { "T#20ms" } else { "pause" };
        let qualifier = match self
            .pick(&["N", "N", "S", "R", "R", "P", "P1", "P0", "L", "D", "DS", "SD", "SL"])
        {
            timed @ ("L" | "D" | "DS") => format!("{timed}, {time}"),
            stored @ ("SD" | "SL") => format!("{stored}, {own}"),
            plain => plain.to_owned(),
        };
        // Nor is the order in which GRAFCET's steps store and reset their variables on the way.
        let condition = Some(self.condition(steps, 1)).filter(|it| {
            let is_on_the_way = is_grafcet && qualifier.starts_with(['S', 'R']);
            self.below(4) == 0 && !(is_on_the_way && FLAGS.iter().any(|flag| it.contains(flag)))
        });
        format!(
            "{action}({qualifier}){};",
            condition.map(|it| format!(" IF {it}")).unwrap_or_default()
        )
    }

    fn list(&mut self, steps: &[String]) -> String {
        match [self.step(steps), self.step(steps)] {
            [one, other] if one != other && self.below(4) == 0 => format!("({one}, {other})"),
            [one, _] => one.to_owned(),
        }
    }

    fn transition(&mut self, links: &str, all: &[String]) -> String {
        let priority = self.pick(&["", "", "", "(PRIORITY := 1) ", "(PRIORITY := 2) "]);
        let test = match self.below(12) {
            0 => ": LD a\n ANDN b\n".to_owned(),
            1 => ": RUNG <[a] | [/b] [c]> (_); END_RUNG".to_owned(),
            2 => ": RUNG [P c] (_); END_RUNG".to_owned(),
            3 => ": tests := tests + 1; _ := b;".to_owned(),
            _ => format!(":= {};", self.condition(all, 2)),
        };
        format!("TRANSITION {priority}{links} {test} END_TRANSITION\n")
    }

    /// A ring of steps with further links. `orders` are what its steps may do to later charts.
    fn chart(
        &mut self,
        own: &[String],
        all: &[String],
        orders: &[&str],
        is_grafcet: bool,
    ) -> String {
        let mut text = String::new();
        for (position, step) in own.iter().enumerate() {
            let keyword = if position == 0 || self.below(9) == 0 { "INITIAL_STEP" } else { "STEP" };
            let actions =
                String::from_iter((0..self.below(4)).map(|_| self.association(all, is_grafcet)));
            let order =
                if orders.is_empty() || self.below(2) == 0 { "" } else { self.pick(orders) };
            text += &format!("{keyword} {step}: {actions} {order} END_STEP\n");
            let next = &own[(position + 1) % own.len()];
            text += &match is_grafcet && position == 0 {
                true => format!("TRANSITION FROM {step} TO {next} := ↑a; END_TRANSITION\n"),
                false => self.transition(&format!("FROM {step} TO {next}"), all),
            };
        }
        for _ in 0..self.below(4) {
            // Most loops of a GRAFCET must pass its first step, or few would settle.
            let (from, to) =
                (self.list(&own[1..]), self.list(if is_grafcet { &own[..1] } else { own }));
            let links =
                [format!("FROM {from} TO {to}"), format!("TO {to}"), format!("FROM {from}")];
            let links = &links[self.below(10).saturating_sub(7)];
            text += &self.transition(links, all);
        }
        text
    }

    fn sample(mut self) -> Sample {
        let (is_grafcet, has_parts) = (self.below(2) == 0, self.below(2) == 0);
        let names = |names: &[&str]| Vec::from_iter(names.iter().map(ToString::to_string));
        let first = names(&["idle", "f0", "7", "left", "fill"][..2 + self.below(4)]);
        let (second, third) = (names(&["10", "11", "12"]), names(&["lit", "dark"]));
        let all = if has_parts { [&first[..], &second, &third].concat() } else { first.clone() };
        let orders = [
            "FORCE g TO INIT;",
            "FORCE g TO ();",
            "FORCE g TO (11, 12);",
            "FREEZE g;",
            "child(N);",
            "child(N);",
            "child(S);",
            "child(R);",
            "FORCE child TO (dark);",
        ];
        let mut body = self.chart(&first, &all, if has_parts { &orders } else { &[] }, is_grafcet);
        if has_parts {
            body += &format!(
                "CHART g:\n{}END_CHART\n",
                self.chart(&second, &all, &orders[4..], is_grafcet)
            );
            body += &format!(
                "ACTION child:\n{}END_ACTION\n",
                self.chart(&third, &all, &[], is_grafcet)
            );
        }
        let text = format!(
            "PROGRAM main {}
            VAR a, b, c, f0, f1, f2, shared : BOOL; preset : BOOL := TRUE; log, tests : DINT;
            pause : TIME := T#20ms; END_VAR
            {body}
            ACTION one: log := (log * 7 + 1) MOD 100003; shared := NOT shared; END_ACTION
            ACTION two: log := (log * 7 + 2 + BOOL_TO_DINT(f1)) MOD 100003; END_ACTION
            ACTION three: log := (log * 7 + 3) MOD 100003; pause := T#50ms - pause; END_ACTION
            END_PROGRAM",
            if is_grafcet { "{grafcet}" } else { "" },
        );
        let rows = (0..SCANS).map(|scan| (scan, self.below(16))).filter(|(_, it)| *it < 8);
        let rows =
            rows.map(|(scan, it)| format!("{scan},{},{},{}\n", it & 1, it >> 1 & 1, it >> 2));
        let steps = all.iter().filter(|step| *step != "f0").map(|step| named(step));
        let steps = String::from_iter(steps.map(|step| format!(",{step}.X,{step}.T")));
        let watched = format!("{},log,tests{steps}", FLAGS.join(","));
        Sample { text, inputs: format!("scan,a,b,c\n{}", String::from_iter(rows)), watched }
    }
}

fn flag(step: &str) -> String {
    if step.starts_with('X') { step.to_owned() } else { format!("X{step}") }
}

fn named(step: &str) -> String {
    if step.starts_with(char::is_numeric) { format!("X{step}") } else { step.to_owned() }
}
