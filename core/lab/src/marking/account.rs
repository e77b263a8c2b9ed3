//! Tells what has just happened in a run, in plain words.

use flexplc_compiler::Language;
use flexplc_engine::Value;

use super::monitor::Breach;
use super::run::Run;
use super::words::{say, time, value};
use crate::lesson::Piece;
use crate::{Action, Finding, Plant, Rule, Scenario, SignalKind, Translated};

pub(super) struct Account<'a> {
    pub run: &'a Run,
    pub scenario: &'a Scenario,
}

impl Account<'_> {
    fn plant(&self) -> &Plant {
        self.run.simulation.machine().plant()
    }

    /// `used` are the names in the conditions of the demand that was broken.
    pub fn finding(&self, rule: &Rule, used: &[String], breach: Breach) -> Finding {
        let names = rule.shown.clone().unwrap_or_else(|| match breach {
            Breach::Damage(index) => {
                let message = self.plant().damage[index].message.get(Language::English);
                self.signals_among(message.split('`'))
            }
            _ => self.signals_among(used.iter().map(String::as_str)),
        });
        let message = Translated::from_fn(|language| {
            let mut sentences = vec![self.moment(language)];
            sentences.extend(self.what_happened(rule, breach, language));
            sentences.extend(self.values(&names, language));
            sentences.join(" ")
        });
        // A damage's message names too few signals to show how it came about.
        let charts_all = matches!(breach, Breach::Damage(_)) && rule.shown.is_none();
        Finding {
            message,
            replay: self.run.replay(self.scenario, if charts_all { &[] } else { &names }),
        }
    }

    /// In the plant's order, and each once.
    fn signals_among<'a>(&self, words: impl Iterator<Item = &'a str> + Clone) -> Vec<String> {
        let names = self.plant().signals.iter().map(|signal| &signal.name);
        names
            .filter(|name| words.clone().any(|it| it.eq_ignore_ascii_case(name)))
            .cloned()
            .collect()
    }

    /// The scenario, the time, and the last thing that the operator did.
    pub fn moment(&self, language: Language) -> String {
        let mut arguments = vec![
            ("scenario", self.scenario.title.get(language).clone()),
            ("time", time(language, self.run.time)),
        ];
        let mut events = self.run.log.iter().rev();
        let last = events.find_map(|(at, action)| Some((*at, self.event(action, language)?)));
        let Some((at, event)) = last else { return say(language, "moment", &arguments) };
        arguments.extend([("event", event), ("delay", time(language, self.run.time - at))]);
        say(language, if at == self.run.time { "moment-of" } else { "moment-after" }, &arguments)
    }

    fn event(&self, action: &Action, language: Language) -> Option<String> {
        let (key, name) = match *action {
            Action::Operate { signal, is_worked } => {
                let signal = &self.plant().signals[signal];
                let key = match (signal.kind == SignalKind::Selector, is_worked) {
                    (true, true) => "switched-on",
                    (true, false) => "switched-off",
                    (false, true) => "pressed",
                    (false, false) => "released",
                };
                (key, signal.name.clone())
            }
            Action::Inject(Some(fault)) => {
                ("injected", self.plant().faults[fault].description.get(language).clone())
            }
            Action::Inject(None) => ("repaired", String::new()),
            _ => return None,
        };
        Some(say(language, key, &[("name", name)]))
    }

    fn what_happened(&self, rule: &Rule, breach: Breach, language: Language) -> Vec<String> {
        let timed = |key, times: &[(&str, _)]| {
            let times = times.iter().map(|&(name, it)| (name, time(language, it)));
            say(language, key, &Vec::from_iter(times))
        };
        let own = rule.failure.as_ref().map(|pieces| self.sentence(pieces.get(language), language));
        match (breach, own) {
            (Breach::Damage(index), _) => {
                vec![self.plant().damage[index].message.get(language).clone()]
            }
            // The rule's own sentence is likely to say that the response never came.
            (Breach::Early { taken, limit }, _) => {
                vec![timed("early", &[("taken", taken), ("limit", limit)])]
            }
            (Breach::Flicker, _) => vec![timed("flicker", &[])],
            (Breach::Late { since, limit }, own) => own
                .into_iter()
                .chain([timed("late", &[("since", since), ("limit", limit)])])
                .collect(),
            (Breach::AtEnd, own) => vec![own.unwrap_or_else(|| timed("at-end", &[]))],
            (Breach::Lapse(lasted), own) if lasted.is_zero() => {
                vec![own.unwrap_or_else(|| timed("broken", &[]))]
            }
            (Breach::Lapse(lasted), Some(own)) => vec![own, timed("lasted", &[("time", lasted)])],
            (Breach::Lapse(lasted), None) => vec![timed("lapse", &[("time", lasted)])],
        }
    }

    fn sentence(&self, pieces: &[Piece], language: Language) -> String {
        let write = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::ValueOf(name) => {
                self.read(name).map(|it| value(language, &it)).unwrap_or_default()
            }
        };
        pieces.iter().map(write).collect()
    }

    fn values(&self, names: &[String], language: Language) -> Vec<String> {
        let (mut on, mut off, mut sentences) = (Vec::new(), Vec::new(), Vec::new());
        for name in names {
            match self.read(name) {
                Some(Value::Bool(true)) => on.push(format!("`{name}`")),
                Some(Value::Bool(false)) => off.push(format!("`{name}`")),
                Some(other) => sentences.push(format!("`{name}` = {}.", value(language, &other))),
                None => {}
            }
        }
        let lists = [("on", on), ("off", off)].into_iter().filter(|(_, names)| !names.is_empty());
        let lists = lists.map(|(key, names)| say(language, key, &[("names", names.join(", "))]));
        lists.chain(sentences).collect()
    }

    /// A signal is read at the PLC, which still holds what the scan saw, and is what the timing
    /// chart shows. The model's sensors have already moved on by a step.
    fn read(&self, name: &str) -> Option<Value> {
        let simulation = &self.run.simulation;
        match self.plant().find_signal(name).and_then(|index| simulation.wiring().variable(index)) {
            Some(variable) => Some(simulation.plc().read(variable)),
            None => simulation.machine().read(name).ok(),
        }
    }
}
