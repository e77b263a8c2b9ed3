//! A plant on its way from its files to its compiled form.

use std::collections::BTreeMap;

use super::{Model, Plant, PlantFault, Signal, Watch, manifest};
use crate::source::{Source, Word};
use crate::{ContentError, Course, Scene};

/// A plant whose manifest is read and whose model is not yet compiled, so that a lesson can
/// speak of its signals and faults, and add to its model.
pub(crate) struct Draft {
    manifest: Source,
    description: manifest::Description,
    physics: Source,
    drawing: Source,
    hidden_fault: Option<PlantFault>,
}

impl Draft {
    pub fn read(course: &Course, manifest: Source) -> Result<Self, ContentError> {
        let physics = course.beside(&manifest, "model.st", 0)?;
        let drawing = course.beside(&manifest, "scene.svg", 0)?;
        Self::new(manifest, physics, drawing)
    }

    /// A plant with nothing in it, so that a PLC with no machine is simulated like any other.
    pub fn absent() -> Result<Self, ContentError> {
        let [manifest, physics, drawing] = [
            "version = 1\ntitle.en = ''\nsignals = []",
            "",
            "<svg xmlns='http://www.w3.org/2000/svg' xmlns:plc='urn:flexplc:scene' plc:version='1'/>",
        ]
        .map(|text| Source { path: String::new(), text: text.to_owned() });
        Self::new(manifest, physics, drawing)
    }

    fn new(manifest: Source, physics: Source, drawing: Source) -> Result<Self, ContentError> {
        let description = manifest::read(&manifest)?;
        Ok(Self { manifest, description, physics, drawing, hidden_fault: None })
    }

    pub fn signals(&self) -> &[Signal] {
        &self.description.signals
    }

    /// The index in [`Plant::faults`] of the fault that `source` names.
    pub fn find_fault(&self, source: &Source, name: &Word) -> Result<usize, ContentError> {
        source.find(name, "fault", self.description.faults.iter().map(|fault| &fault.name))
    }

    /// This renumbers the other faults.
    pub fn hide_fault(&mut self, index: usize) {
        self.hidden_fault = Some(self.description.faults.remove(index));
    }

    /// Each value that `source` gives, with the index of its parameter.
    pub fn find_parameters(
        &self,
        source: &Source,
        values: &BTreeMap<Word, f64>,
    ) -> Result<Vec<(usize, f64)>, ContentError> {
        let known = self.description.parameters.iter().map(|(name, _)| name);
        let find = |(name, &value)| Ok((source.find(name, "parameter", known.clone())?, value));
        values.iter().map(find).collect()
    }

    pub fn set_parameter(&mut self, index: usize, value: f64) {
        self.description.parameters[index].1 = value;
    }

    pub fn compile(self, watch: Option<Watch>) -> Result<Plant, ContentError> {
        let Self { manifest, description, physics, drawing, hidden_fault } = self;
        let paths = [&manifest, &physics, &drawing].map(|file| file.path.clone()).to_vec();
        let (scene, formulas) = Scene::read(&drawing)?;
        let model = Model::compile(&manifest, &description, physics, drawing, &formulas, watch)?;
        let manifest::Description { title, signals, panel, faults, damage, .. } = description;
        Ok(Plant { title, signals, panel, faults, damage, scene, model, hidden_fault, paths })
    }
}
