//! The bridge's copy of the running program's located variables.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use flexplc_protocol::{IMAGE_LIFETIME, Image};

use super::map::Place;
use crate::WordOrder;

/// How long a write may take to come back in the image. Until then the next write builds on it, so
/// that a value can be written one register, or one bit, at a time.
const ROUND_TRIP: Duration = Duration::from_millis(300);

#[derive(Clone, Default)]
pub struct Mirror(Arc<Mutex<Option<Reflection>>>);

pub(super) struct Reflection {
    variables: BTreeMap<Place, Variable>,
    heard_at: Instant,
}

struct Variable {
    address: String,
    value: u32,
    written: Option<(u32, Instant)>,
}

impl Variable {
    fn expected(&self) -> u32 {
        self.written.filter(|(_, at)| at.elapsed() < ROUND_TRIP).map_or(self.value, |it| it.0)
    }
}

impl Mirror {
    fn lock(&self) -> MutexGuard<'_, Option<Reflection>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Addresses that have no place among the registers are passed over.
    pub fn publish(&self, is_whole: bool, values: Image) {
        let mut held = self.lock();
        if is_whole {
            *held = Some(Reflection { variables: BTreeMap::new(), heard_at: Instant::now() });
        }
        let Some(reflection) = &mut *held else { return };
        reflection.heard_at = Instant::now();
        for (address, value) in values {
            if let Some(place) = address.parse().ok().as_ref().and_then(Place::of) {
                let new = Variable { address, value, written: None };
                reflection.variables.entry(place).or_insert(new).value = value;
            }
        }
    }

    pub fn withdraw(&self) {
        *self.lock() = None;
    }

    /// Gives nothing unless a program is running now.
    pub(super) fn look<T>(&self, look: impl FnOnce(&mut Reflection) -> T) -> Option<T> {
        self.lock().as_mut().filter(|it| it.heard_at.elapsed() < IMAGE_LIFETIME).map(look)
    }
}

impl Reflection {
    /// A register that no variable has reads as 0.
    pub fn read(&self, registers: Range<u32>, order: WordOrder) -> Vec<u16> {
        self.lay_out(registers, order, |variable| variable.value)
    }

    /// A register as it will be once the writes that are on their way have arrived.
    pub fn expected(&self, register: u32, order: WordOrder) -> u16 {
        self.lay_out(register..register + 1, order, Variable::expected)[0]
    }

    fn lay_out(&self, at: Range<u32>, order: WordOrder, value: fn(&Variable) -> u32) -> Vec<u16> {
        let mut words = vec![0; at.len()];
        for (place, variable) in &self.variables {
            place.store(value(variable), order, at.start, &mut words);
        }
        words
    }

    /// The variables that a write changes. Reads show them only once the program has them.
    pub fn write(&mut self, first: u32, words: &[u16], order: WordOrder) -> Image {
        let mut writes = Image::new();
        for (place, variable) in &mut self.variables {
            if let Some(value) = place.load(variable.expected(), order, first, words) {
                variable.written = Some((value, Instant::now()));
                writes.insert(variable.address.clone(), value);
            }
        }
        writes
    }
}
