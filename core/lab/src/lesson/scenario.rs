//! Scenarios: what an operator does to the machine, and when.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::Deserialize;
use toml::Spanned;

use super::Rule;
use super::written::{Names, Span, Time, new_id};
use crate::machine::Setup;
use crate::plant::{Condition, Draft, Watch};
use crate::source::{Source, Word};
use crate::{Action, Cause, ContentError, Translated};

const MOST_RUNS: u32 = 20;
/// Long enough for any program to notice, and about as long as a person takes.
const USUAL_PRESS: Span = Span(Duration::from_millis(200), Duration::from_millis(400));

#[derive(Clone, Debug)]
pub struct Scenario {
    pub id: String,
    pub title: Translated,
    /// The longest that one run lasts.
    pub duration: Duration,
    pub runs: u32,
    pub is_public: bool,
    pub(crate) setup: Setup,
    pub(crate) steps: Vec<Step>,
    pub(crate) reactions: Vec<Step>,
    /// The rules that an instructor's scenario asks for, by index.
    extra_rules: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub at: Span,
    pub when: Option<Condition>,
    pub wait: Span,
    pub actions: Vec<Action>,
    /// The controls that it presses, to be let go after `press_time`.
    pub pressed: Vec<usize>,
    pub press_time: Span,
    pub repeat: u32,
    pub ends_scenario: bool,
}

impl Scenario {
    /// Whether the rule that has this index in its lesson judges this scenario.
    pub(crate) fn is_judged_by(&self, index: usize, rule: &Rule) -> bool {
        rule.scenarios.is_empty()
            || rule.scenarios.contains(&self.id)
            || self.extra_rules.contains(&index)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ScenarioEntry {
    id: Word,
    title: Translated,
    duration: Spanned<Time>,
    runs: Option<Spanned<u32>>,
    #[serde(default)]
    parameters: BTreeMap<Word, f64>,
    #[serde(default)]
    sound: bool,
    #[serde(default)]
    steps: Vec<Spanned<StepEntry>>,
    #[serde(default)]
    reactions: Vec<Spanned<StepEntry>>,
    #[serde(default)]
    rules: Names,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
struct StepEntry {
    at: Span,
    when: Option<Word>,
    wait: Span,
    press: Names,
    #[serde(rename = "for")]
    press_time: Option<Span>,
    hold: Names,
    release: Names,
    switch_on: Names,
    switch_off: Names,
    inject: Option<Word>,
    repair: bool,
    repeat: Option<u32>,
    end: bool,
}

impl ScenarioEntry {
    /// Only an instructor's scenario is given the `rules` to choose from.
    pub fn read(
        &self,
        source: &Source,
        plant: &Draft,
        watch: &mut Watch,
        earlier: &[Scenario],
        rules: Option<&[Rule]>,
    ) -> Result<Scenario, ContentError> {
        let id = new_id(source, &self.id, earlier.iter().map(|scenario| &scenario.id))?;
        let Time(duration) = *self.duration.get_ref();
        if duration.is_zero() {
            return Err(source
                .error_at(&self.duration, Cause::Incomplete("a scenario must last some time")));
        }
        if let Some(runs) =
            self.runs.as_ref().filter(|runs| !(1..=MOST_RUNS).contains(runs.get_ref()))
        {
            return Err(source.unsuitable(runs, "a number of runs from 1 to 20"));
        }
        if let Some(reaction) = self.reactions.iter().find(|step| step.get_ref().when.is_none()) {
            return Err(source.error_at(reaction, Cause::Incomplete("a reaction needs a `when`")));
        }
        let find_rule = |name| match rules {
            Some(rules) => source.find(name, "rule", rules.iter().map(|rule| &rule.id)),
            None => {
                let advice = "in lesson.toml, it is the rule that names its `scenarios`";
                Err(source.error_at(name, Cause::Incomplete(advice)))
            }
        };
        let mut read = |steps: &[Spanned<StepEntry>]| -> Result<Vec<_>, _> {
            steps.iter().map(|step| Step::read(step, source, plant, watch)).collect()
        };
        Ok(Scenario {
            id,
            title: self.title.clone(),
            duration,
            runs: self.runs.as_ref().map_or(1, |runs| *runs.get_ref()),
            is_public: rules.is_none(),
            setup: Setup {
                parameters: plant.find_parameters(source, &self.parameters)?,
                is_sound: self.sound,
            },
            steps: read(&self.steps)?,
            reactions: read(&self.reactions)?,
            extra_rules: self.rules.0.iter().map(find_rule).collect::<Result<_, _>>()?,
        })
    }
}

impl Step {
    fn read(
        written: &Spanned<StepEntry>,
        source: &Source,
        plant: &Draft,
        watch: &mut Watch,
    ) -> Result<Self, ContentError> {
        let entry = written.get_ref();
        if entry.press_time.is_some() && entry.press.0.is_empty() {
            return Err(source.error_at(written, Cause::Incomplete("`for` goes with `press`")));
        }
        if entry.repeat == Some(0) {
            return Err(source.error_at(written, Cause::Incomplete("`repeat` must be at least 1")));
        }
        let control = |name| {
            let index = source.find(name, "signal", plant.signals().iter().map(|it| &it.name))?;
            if plant.signals()[index].kind.is_control() {
                Ok(index)
            } else {
                Err(source.unsuitable(name, "a button, a selector or an emergency stop"))
            }
        };
        let mut actions = Vec::new();
        if entry.repair {
            actions.push(Action::Inject(None));
        }
        if let Some(name) = &entry.inject {
            actions.push(Action::Inject(Some(plant.find_fault(source, name)?)));
        }
        let StepEntry { release, switch_off, hold, switch_on, press, .. } = entry;
        let verbs =
            [(release, false), (switch_off, false), (hold, true), (switch_on, true), (press, true)];
        for (names, is_worked) in verbs {
            for name in &names.0 {
                actions.push(Action::Operate { signal: control(name)?, is_worked });
            }
        }
        Ok(Self {
            at: entry.at,
            when: entry.when.as_ref().map(|when| watch.add(source, when)),
            wait: entry.wait,
            actions,
            pressed: press.0.iter().map(control).collect::<Result<_, _>>()?,
            press_time: entry.press_time.unwrap_or(USUAL_PRESS),
            repeat: entry.repeat.unwrap_or(1),
            ends_scenario: entry.end,
        })
    }
}
