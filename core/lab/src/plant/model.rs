//! Compiles a plant's physics, together with the names of its manifest and the formulas of its
//! scene. Those two are written out as ST, so the compiler checks them like any other code.

use std::sync::Arc;

use flexplc_compiler::{Compiler, Language, Severity};
use flexplc_engine::{Location, Program, Variable};

use super::manifest::Description;
use super::watch::{Watch, WatchTerminals};
use crate::scene::Formulas;
use crate::source::Source;
use crate::{Cause, ContentError, SignalKind};

pub(crate) struct Model {
    pub program: Arc<Program>,
    pub terminals: Terminals,
    pub parameters: Vec<(Variable, f64)>,
    origins: Origins,
}

/// The variables through which a machine talks to its model.
pub(crate) struct Terminals {
    pub step_time: Variable,
    pub random_state: Variable,
    /// One for each signal.
    pub signals: Vec<Variable>,
    /// One for each signal; only actuators have a rate.
    pub rates: Vec<Option<Variable>>,
    pub damage: Vec<Variable>,
    pub follows_bench: Variable,
    /// One for each signal; only sensors have a real reading, which replaces the model's.
    pub readings: Vec<Option<Variable>>,
    pub scene_is_drawn: Variable,
    pub scene_numbers: Vec<Variable>,
    pub scene_flags: Vec<Variable>,
    /// Absent if no lesson watches the plant.
    pub watch: Option<WatchTerminals>,
}

/// ST written on behalf of another file, which takes the blame for its mistakes.
struct Transcript {
    original: Source,
    code: String,
    /// Where each line of `code` starts, and the offset in `original` that it stands for.
    lines: Vec<(usize, usize)>,
}

impl Transcript {
    fn of(original: Source) -> Self {
        Self { original, code: String::new(), lines: Vec::new() }
    }

    fn line(&mut self, offset: usize, line: &str) {
        self.lines.push((self.code.len(), offset));
        self.code.extend([line, "\n"]);
    }

    fn blame(&self, position: usize, cause: Cause) -> ContentError {
        let line = self.lines.iter().rfind(|(start, _)| *start <= position);
        self.original.error(line.map_or(0, |&(_, offset)| offset), cause)
    }
}

struct Origins {
    names: Transcript,
    physics: Source,
    formulas: Transcript,
    /// With the start of each of its conditions.
    watch: Option<(Watch, Vec<usize>)>,
}

const PRELUDE: &str = "prelude.st";
const NAMES: &str = "plant.toml";
const PHYSICS: &str = "model.st";
const WATCH: &str = "lesson.toml";
const OBSERVER: &str = "observer.st";
const FORMULAS: &str = "scene.svg";

impl Origins {
    fn blame(&self, location: &Location, message: String) -> ContentError {
        let (position, cause) = (location.range.start, Cause::Malformed(message));
        match (&*location.file, &self.watch) {
            (NAMES, _) => self.names.blame(position, cause),
            (PHYSICS, _) => self.physics.error(position, cause),
            (FORMULAS, _) => self.formulas.blame(position, cause),
            (WATCH, Some((watch, starts))) => watch.blame(starts, position, cause),
            (OBSERVER, Some((Watch { observer: Some(file), .. }, _))) => {
                file.error(position, cause)
            }
            _ => self.physics.error(0, cause),
        }
    }
}

impl Model {
    pub(super) fn compile(
        manifest: &Source,
        description: &Description,
        physics: Source,
        drawing: Source,
        formulas: &Formulas,
        watch: Option<Watch>,
    ) -> Result<Self, ContentError> {
        let names = declare_names(manifest.clone(), description);
        let scene = compute_formulas(drawing, formulas, description);
        // Programs run in the order of their files. The watch must see what the scan saw, so it
        // comes before the physics, and the scene must follow.
        let mut compiler = Compiler::without_statement_lists();
        compiler.set_file(PRELUDE, include_str!("prelude.st"));
        compiler.set_file(NAMES, &names.code);
        let watch = watch.filter(|watch| !watch.is_empty()).map(|watch| {
            let (code, starts) = watch.code(&description.signals);
            compiler.set_file(WATCH, &code);
            (watch, starts)
        });
        compiler.set_file(PHYSICS, &physics.text);
        compiler.set_file(FORMULAS, &scene.code);
        // The watch calls it. It comes last to take the blame for a name that the model has too.
        if let Some((Watch { observer: Some(observer), .. }, _)) = &watch {
            compiler.set_file(OBSERVER, &observer.text);
        }
        let origins = Origins { names, physics, formulas: scene, watch };
        let unplaced = |message| origins.physics.error(0, Cause::Malformed(message));
        let program = compiler.build().map_err(|diagnostics| {
            // A mistake in the observer can be the cause of others in the conditions that use it.
            let errors = diagnostics.iter().filter(|found| found.severity() == Severity::Error);
            match errors.min_by_key(|found| &*found.location.file == WATCH) {
                Some(first) => origins.blame(&first.location, first.message(Language::English)),
                None => unplaced("the model does not build".to_owned()),
            }
        })?;

        let find = |name: &str| program.lookup(name).map_err(|error| unplaced(error.to_string()));
        let table = |name: &str, length: usize| -> Result<Vec<_>, _> {
            (0..length).map(|index| find(&format!("{name}[{index}]"))).collect()
        };
        let Description { signals, damage, parameters, .. } = description;
        let rates = signals.iter().map(|signal| {
            let is_actuator = signal.kind == SignalKind::Actuator;
            is_actuator.then(|| find(&format!("{}_rate", signal.name))).transpose()
        });
        let readings = signals.iter().enumerate().map(|(index, signal)| {
            let is_sensor = signal.kind == SignalKind::Sensor;
            is_sensor.then(|| find(&format!("scene_reading_{index}"))).transpose()
        });
        let watch = origins.watch.as_ref().map(|(watch, _)| watch.terminals(&program, signals));
        let terminals = Terminals {
            watch: watch.transpose()?,
            step_time: find("step_time")?,
            random_state: find("random_state")?,
            signals: signals.iter().map(|signal| find(&signal.name)).collect::<Result<_, _>>()?,
            rates: rates.collect::<Result<_, _>>()?,
            damage: damage.iter().map(|damage| find(&damage.name)).collect::<Result<_, _>>()?,
            follows_bench: find("follows_bench")?,
            readings: readings.collect::<Result<_, _>>()?,
            scene_is_drawn: find("scene_is_drawn")?,
            scene_numbers: table("scene_numbers", formulas.numbers.len())?,
            scene_flags: table("scene_flags", formulas.flags.len())?,
        };
        let parameters = parameters.iter().map(|(name, value)| Ok((find(name)?, *value)));
        let parameters = parameters.collect::<Result<_, ContentError>>()?;
        Ok(Self { program, terminals, parameters, origins })
    }

    /// Traces a position in the compiled model back to the file that its author wrote.
    pub fn blame(&self, location: &Location, message: String) -> ContentError {
        self.origins.blame(location, message)
    }
}

fn declare_names(manifest: Source, description: &Description) -> Transcript {
    let mut code = Transcript::of(manifest);
    code.line(0, "VAR_GLOBAL");
    let mut declare = |name: &str, suffix: &str, ty: &str| {
        let offset = description.offsets.get(&name.to_ascii_lowercase());
        code.line(offset.copied().unwrap_or(0), &format!("{name}{suffix} : {ty};"));
    };
    for signal in &description.signals {
        declare(&signal.name, "", signal.ty.name());
        if signal.kind == SignalKind::Actuator {
            declare(&signal.name, "_rate", "LREAL := 1.0");
        }
    }
    for (name, _) in &description.parameters {
        declare(name, "", "LREAL");
    }
    for damage in &description.damage {
        declare(&damage.name, "", "BOOL");
    }
    code.line(0, "END_VAR");
    code
}

fn compute_formulas(drawing: Source, formulas: &Formulas, plant: &Description) -> Transcript {
    let sensors = plant.signals.iter().enumerate().filter(|(_, it)| it.kind == SignalKind::Sensor);
    let tables =
        [("scene_numbers", "LREAL", &formulas.numbers), ("scene_flags", "BOOL", &formulas.flags)];
    let mut code = Transcript::of(drawing);
    code.line(0, "VAR_GLOBAL scene_is_drawn : BOOL;");
    for (table, ty, entries) in tables {
        code.line(0, &format!("{table} : ARRAY[0..{}] OF {ty};", entries.len()));
    }
    for (index, sensor) in sensors.clone() {
        code.line(0, &format!("scene_reading_{index} : {};", sensor.ty.name()));
    }
    code.line(0, "END_VAR PROGRAM scene_formulas IF scene_is_drawn THEN");
    // Of a real machine, the scene shows the sensors as they are, and no damage that is a guess.
    code.line(0, "IF follows_bench THEN");
    for (index, sensor) in sensors {
        code.line(0, &format!("{} := scene_reading_{index};", sensor.name));
    }
    for damage in &plant.damage {
        code.line(0, &format!("{} := FALSE;", damage.name));
    }
    code.line(0, "END_IF;");
    for (table, _, entries) in tables {
        for (index, formula) in entries.iter().enumerate() {
            code.line(formula.offset, &format!("{table}[{index}] := ({});", formula.text));
        }
    }
    code.line(0, "END_IF; END_PROGRAM");
    code
}
