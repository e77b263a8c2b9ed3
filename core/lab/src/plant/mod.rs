//! A plant as its folder describes it: signals, panel, faults, damage, physics and drawing.

mod draft;
mod manifest;
mod model;
mod watch;

use std::sync::Arc;

use flexplc_engine::{Address, Area, Elementary, Program};
use serde::Deserialize;

pub(crate) use self::draft::Draft;
pub(crate) use self::model::{Model, Terminals};
pub(crate) use self::watch::{Condition, Watch, names_in};
use crate::{Scene, Translated};

pub struct Plant {
    pub title: Translated,
    pub signals: Vec<Signal>,
    pub panel: Vec<PanelItem>,
    pub faults: Vec<PlantFault>,
    pub damage: Vec<Damage>,
    pub scene: Scene,
    pub(crate) model: Model,
    /// A lesson's fault that no repair clears. It is not among `faults`.
    pub(crate) hidden_fault: Option<PlantFault>,
    /// The files it was made from.
    pub(crate) paths: Vec<String>,
}

/// A wire between the plant and the PLC.
#[derive(Clone, Debug)]
pub struct Signal {
    pub name: String,
    pub address: Address,
    pub ty: Elementary,
    pub kind: SignalKind,
    /// The level of a panel control that nobody touches.
    pub rest_level: bool,
    pub description: Translated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SignalKind {
    Sensor,
    PushButton,
    Selector,
    EmergencyStop,
    Actuator,
    Lamp,
}

impl SignalKind {
    /// The side of the PLC that it is wired to.
    pub fn area(self) -> Area {
        if matches!(self, Self::Actuator | Self::Lamp) { Area::Output } else { Area::Input }
    }

    /// Whether the operator sets it.
    pub fn is_control(self) -> bool {
        matches!(self, Self::PushButton | Self::Selector | Self::EmergencyStop)
    }
}

#[derive(Clone, Debug)]
pub struct PanelItem {
    /// An index into [`Plant::signals`].
    pub signal: usize,
    pub label: Translated,
    pub colour: Colour,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Colour {
    #[default]
    Black,
    White,
    Green,
    Red,
    Amber,
    Blue,
}

/// A breakdown that can be injected into a machine.
#[derive(Clone, Debug)]
pub struct PlantFault {
    pub name: String,
    /// An index into [`Plant::signals`].
    pub signal: usize,
    pub failure: Failure,
    pub description: Translated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Failure {
    StuckOn,
    StuckOff,
    Dead,
    /// The actuator moves at half its speed.
    Slow,
}

/// Harm that a program can do. The model reports it by setting the BOOL of this name.
#[derive(Clone, Debug)]
pub struct Damage {
    pub name: String,
    pub message: Translated,
}

impl Plant {
    /// The signals, for [`flexplc_compiler::Compiler::set_signals`]. They are all that a
    /// student's program can see of the plant.
    pub fn declarations(&self) -> Vec<flexplc_compiler::Signal> {
        let declare = |signal: &Signal| flexplc_compiler::Signal {
            name: signal.name.clone(),
            address: signal.address.clone(),
            ty: signal.ty,
        };
        self.signals.iter().map(declare).collect()
    }

    /// The index in [`Plant::signals`] of the signal with this name or address.
    pub fn find_signal(&self, name: &str) -> Option<usize> {
        let address = name.parse::<Address>().ok();
        self.signals.iter().position(|signal| {
            signal.name.eq_ignore_ascii_case(name) || Some(&signal.address) == address.as_ref()
        })
    }

    /// Whether a lesson has given it a fault that is not among [`faults`](Self::faults).
    pub fn has_hidden_fault(&self) -> bool {
        self.hidden_fault.is_some()
    }

    /// The compiled physics, in which to look up the variables of [`crate::Machine::model`].
    pub fn program(&self) -> &Arc<Program> {
        &self.model.program
    }
}
