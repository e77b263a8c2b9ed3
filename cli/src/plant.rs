//! The plant that `check` and `run` may put a program in front of.

use std::{path::Path, sync::Arc, time::Duration};

use flexplc_compiler::{Compiler, Language};
use flexplc_engine::{Milliseconds, Plc, Program, Variable};
use flexplc_formats::Inputs;
use flexplc_lab::{Course, Machine, MachineError, PLANTS_FOLDER, Plant, Wiring};

use crate::course::{self, FolderError};
use crate::{failure::Failure, report, sources::Sources};

/// Finds the plant `id`, or else that of a project file's lesson, and declares its signals.
pub fn declare(
    id: Option<&str>,
    sources: &Sources,
    compiler: &mut Compiler,
) -> Result<Option<Arc<Plant>>, Failure> {
    let plant = id.map(find).transpose();
    let plant = plant.map_err(|error| Failure::Usage(format!("--plant: {error}")))?;
    let plant = plant.or_else(|| of_lesson(sources.lesson()?));
    plant.iter().for_each(|plant| compiler.set_signals(plant.declarations()));
    Ok(plant)
}

/// `name` is a built-in id, or a folder such as `course/plants/barrier`.
fn find(name: &str) -> Result<Arc<Plant>, FolderError> {
    let folder = Path::new(name);
    let plants = folder.parent().filter(|parent| parent.ends_with(PLANTS_FOLDER));
    match (plants.and_then(Path::parent), folder.file_name()) {
        (Some(root), Some(id)) if folder.is_dir() => course::plant(root, &id.to_string_lossy()),
        _ => Course::built_in().plant(name).map_err(FolderError::Course),
    }
}

fn of_lesson(id: &str) -> Option<Arc<Plant>> {
    let Ok(lesson) = Course::built_in().lesson(id) else {
        report::say(format_args!(
            "note: the lesson {id:?} is not built in, so its signals are not declared"
        ));
        return None;
    };
    // The workbench has no machine.
    Some(lesson.plant).filter(|plant| !plant.signals.is_empty())
}

/// A running plant, wired to a program.
pub struct Bench {
    machine: Machine,
    wiring: Wiring,
    /// The program's variable for each control of the panel, and the control's name.
    controls: Vec<(Variable, String)>,
}

impl From<MachineError> for Failure {
    fn from(error: MachineError) -> Self {
        Self::Usage(format!("--plant: {error}"))
    }
}

impl Bench {
    pub fn new(plant: Arc<Plant>, seed: u64, program: &Program) -> Result<Self, Failure> {
        let wiring = Wiring::new(&plant, program);
        let controls =
            plant.signals.iter().enumerate().filter(|(_, signal)| signal.kind.is_control());
        let controls = controls
            .filter_map(|(index, signal)| {
                Some((wiring.variable(index)?.clone(), signal.name.clone()))
            })
            .collect();
        Ok(Self { machine: Machine::new(plant, seed)?, wiring, controls })
    }

    /// Works the panel as the inputs say, and writes the plant's signals into the PLC.
    pub fn before_scan(&mut self, inputs: &mut Inputs, plc: &mut Plc) -> Result<(), Failure> {
        for (variable, value) in inputs.at(plc.scans()) {
            if let Some((_, control)) = self.controls.iter().find(|(wired, _)| wired == variable) {
                self.machine.operate(control, value.is_true())?;
            }
        }
        self.machine.sense(&self.wiring, plc);
        Ok(())
    }

    pub fn after_scan(&mut self, plc: &Plc) -> Result<(), Failure> {
        self.machine.drive(&self.wiring, plc);
        Ok(self.machine.advance(plc.period())?)
    }

    pub fn report_damage(&self, language: Language) {
        let milliseconds =
            |time: Duration| Milliseconds(i64::try_from(time.as_nanos()).unwrap_or(i64::MAX));
        for incident in self.machine.damage() {
            let message = self.machine.plant().damage[incident.damage].message.get(language);
            report::say(format_args!("{} ms: {message}", milliseconds(incident.at)));
        }
    }
}
