//! Compiles a plant's physics, together with the names of its manifest and the formulas of its
//! scene. Those two are written out as ST, so the compiler checks them like any other code.

use std::sync::Arc;

use flexplc_compiler::{Compiler, Language, Severity};
use flexplc_engine::{Location, Program, Variable};

use super::manifest::Description;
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
    pub scene_is_drawn: Variable,
    pub scene_numbers: Vec<Variable>,
    pub scene_flags: Vec<Variable>,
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
}

const PRELUDE: &str = "prelude.st";
const NAMES: &str = "plant.toml";
const PHYSICS: &str = "model.st";
const FORMULAS: &str = "scene.svg";

impl Origins {
    fn blame(&self, location: &Location, message: String) -> ContentError {
        let (position, cause) = (location.range.start, Cause::Malformed(message));
        match &*location.file {
            NAMES => self.names.blame(position, cause),
            PHYSICS => self.physics.error(position, cause),
            FORMULAS => self.formulas.blame(position, cause),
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
    ) -> Result<Self, ContentError> {
        let origins = Origins {
            names: declare_names(manifest.clone(), description),
            physics,
            formulas: compute_formulas(drawing, formulas),
        };
        let mut compiler = Compiler::default();
        compiler.set_file(PRELUDE, include_str!("prelude.st"));
        compiler.set_file(NAMES, &origins.names.code);
        compiler.set_file(PHYSICS, &origins.physics.text);
        // Programs run in the order of their files, and the scene must follow the physics.
        compiler.set_file(FORMULAS, &origins.formulas.code);
        let unplaced = |message| origins.physics.error(0, Cause::Malformed(message));
        let program = compiler.build().map_err(|diagnostics| {
            match diagnostics.iter().find(|found| found.severity() == Severity::Error) {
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
        let terminals = Terminals {
            step_time: find("step_time")?,
            random_state: find("random_state")?,
            signals: signals.iter().map(|signal| find(&signal.name)).collect::<Result<_, _>>()?,
            rates: rates.collect::<Result<_, _>>()?,
            damage: damage.iter().map(|damage| find(&damage.name)).collect::<Result<_, _>>()?,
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

fn compute_formulas(drawing: Source, formulas: &Formulas) -> Transcript {
    let tables =
        [("scene_numbers", "LREAL", &formulas.numbers), ("scene_flags", "BOOL", &formulas.flags)];
    let mut code = Transcript::of(drawing);
    code.line(0, "VAR_GLOBAL scene_is_drawn : BOOL;");
    for (table, ty, entries) in tables {
        code.line(0, &format!("{table} : ARRAY[0..{}] OF {ty};", entries.len()));
    }
    code.line(0, "END_VAR PROGRAM scene_formulas IF scene_is_drawn THEN");
    for (table, _, entries) in tables {
        for (index, formula) in entries.iter().enumerate() {
            code.line(formula.offset, &format!("{table}[{index}] := ({});", formula.text));
        }
    }
    code.line(0, "END_IF; END_PROGRAM");
    code
}
