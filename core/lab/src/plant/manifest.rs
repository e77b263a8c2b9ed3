//! Reads and checks `plant.toml`.

use std::collections::{BTreeMap, BTreeSet};

use flexplc_engine::{Address, Area, Elementary};
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::{Colour, Damage, Failure, PanelItem, PlantFault, Signal, SignalKind};
use crate::source::{Source, Word};
use crate::{Cause, ContentError, Translated};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Manifest {
    #[serde(rename = "version")]
    _version: IgnoredAny,
    title: Translated,
    #[serde(default)]
    parameters: BTreeMap<Word, f64>,
    signals: Vec<SignalEntry>,
    #[serde(default)]
    panel: Vec<PanelEntry>,
    #[serde(default)]
    faults: Vec<FaultEntry>,
    #[serde(default)]
    damage: Vec<DamageEntry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SignalEntry {
    name: Word,
    address: Word,
    kind: SignalKind,
    #[serde(rename = "type")]
    ty: Option<Word>,
    #[serde(default)]
    normally_closed: bool,
    description: Translated,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PanelEntry {
    signal: Word,
    label: Translated,
    #[serde(default)]
    colour: Colour,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FaultEntry {
    name: Word,
    signal: Word,
    kind: Failure,
    description: Translated,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct DamageEntry {
    name: Word,
    message: Translated,
}

/// The manifest, found consistent.
pub(super) struct Description {
    pub title: Translated,
    pub parameters: Vec<(String, f64)>,
    pub signals: Vec<Signal>,
    pub panel: Vec<PanelItem>,
    pub faults: Vec<PlantFault>,
    pub damage: Vec<Damage>,
    /// Where each name is written, by its lower-case form.
    pub offsets: BTreeMap<String, usize>,
}

pub(super) fn read(source: &Source) -> Result<Description, ContentError> {
    let manifest: Manifest = source.manifest()?;
    let mut reader = Reader { source, offsets: BTreeMap::new(), addresses: BTreeSet::new() };
    let signals = each(manifest.signals, |entry| reader.signal(entry))?;
    Ok(Description {
        title: manifest.title,
        parameters: each(manifest.parameters, |(name, value)| Ok((reader.name(name)?, value)))?,
        panel: each(manifest.panel, |entry| reader.panel_item(entry, &signals))?,
        faults: each(manifest.faults, |entry| reader.fault(entry, &signals))?,
        damage: each(manifest.damage, |DamageEntry { name, message }| {
            Ok(Damage { name: reader.name(name)?, message })
        })?,
        signals,
        offsets: reader.offsets,
    })
}

fn each<Entry, Item>(
    entries: impl IntoIterator<Item = Entry>,
    check: impl FnMut(Entry) -> Result<Item, ContentError>,
) -> Result<Vec<Item>, ContentError> {
    entries.into_iter().map(check).collect()
}

struct Reader<'a> {
    source: &'a Source,
    offsets: BTreeMap<String, usize>,
    addresses: BTreeSet<Address>,
}

impl Reader<'_> {
    /// Most names become variables of the model, so all follow ST's rules and share one scope.
    fn name(&mut self, word: Word) -> Result<String, ContentError> {
        let name = word.get_ref();
        let is_identifier = name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
        if !is_identifier {
            return Err(self.source.error_at(&word, Cause::BadName(name.clone())));
        }
        if self.offsets.insert(name.to_ascii_lowercase(), word.span().start).is_some() {
            return Err(self.source.error_at(&word, Cause::Duplicate(name.clone())));
        }
        Ok(word.into_inner())
    }

    fn require(&self, holds: bool, word: &Word, wanted: &'static str) -> Result<(), ContentError> {
        if holds { Ok(()) } else { Err(self.source.unsuitable(word, wanted)) }
    }

    fn signal(&mut self, entry: SignalEntry) -> Result<Signal, ContentError> {
        let SignalEntry { name, address: written, kind, ty, normally_closed, description } = entry;
        let address = written
            .get_ref()
            .parse::<Address>()
            .map_err(|error| self.source.error_at(&written, Cause::Malformed(error.to_string())))?;
        let wanted = match kind.area() {
            Area::Input => "an input (%I) for this kind of signal",
            _ => "an output (%Q) for this kind of signal",
        };
        self.require(address.area == kind.area(), &written, wanted)?;
        if !self.addresses.insert(address.clone()) {
            return Err(self.source.error_at(&written, Cause::Duplicate(written.to_string())));
        }

        let ty = match ty {
            None => address.default_type(),
            Some(ty) => Elementary::from_name(ty.get_ref())
                .ok_or_else(|| self.source.error_at(&ty, Cause::UnknownType(ty.to_string())))?,
        };
        let is_bool = ty == Elementary::Bool;
        let is_bit = address.default_type() == Elementary::Bool;
        self.require(is_bool == is_bit, &written, "of the same size as the signal's type")?;
        let is_on_panel = kind.is_control() || kind == SignalKind::Lamp;
        self.require(is_bool || !is_on_panel, &name, "a BOOL, like every control and lamp")?;
        self.require(
            kind.is_control() || !normally_closed,
            &name,
            "a control to be normally closed",
        )?;

        let rest_level = normally_closed || kind == SignalKind::EmergencyStop;
        Ok(Signal { name: self.name(name)?, address, ty, kind, rest_level, description })
    }

    fn find(&self, name: &Word, signals: &[Signal]) -> Result<usize, ContentError> {
        let found =
            signals.iter().position(|signal| signal.name.eq_ignore_ascii_case(name.get_ref()));
        found.ok_or_else(|| self.source.error_at(name, Cause::UnknownSignal(name.to_string())))
    }

    fn panel_item(&self, entry: PanelEntry, signals: &[Signal]) -> Result<PanelItem, ContentError> {
        let signal = self.find(&entry.signal, signals)?;
        let kind = signals[signal].kind;
        let fits = kind.is_control() || kind == SignalKind::Lamp;
        self.require(fits, &entry.signal, "a control or a lamp to be on the panel")?;
        Ok(PanelItem { signal, label: entry.label, colour: entry.colour })
    }

    fn fault(&mut self, entry: FaultEntry, signals: &[Signal]) -> Result<PlantFault, ContentError> {
        let FaultEntry { name, signal: target, kind: failure, description } = entry;
        let signal = self.find(&target, signals)?;
        let Signal { kind, ty, .. } = signals[signal];
        let (fits, wanted) = match failure {
            Failure::StuckOn | Failure::StuckOff => {
                (kind.area() == Area::Input && ty == Elementary::Bool, "a BOOL input to be stuck")
            }
            Failure::Dead => (kind.area() == Area::Output, "an output to be dead"),
            Failure::Slow => (kind == SignalKind::Actuator, "an actuator to be slow"),
        };
        self.require(fits, &target, wanted)?;
        Ok(PlantFault { name: self.name(name)?, signal, failure, description })
    }
}
