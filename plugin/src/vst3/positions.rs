//! Where the host's controls stand.

use std::sync::atomic::{AtomicU32, AtomicU64, Ordering};

use super::parameter::Vst3Parameter;
use crate::params::{Param, Values};

/// Each parameter's position. The sound does not follow these, which a host sets late, but the changes in the audio call.
pub struct Positions {
    positions: Vec<AtomicU64>,
    /// A bit for each of the plugin's own that has moved since the last audio call.
    unsent: AtomicU32,
}

impl Positions {
    pub fn new() -> Self {
        let parameters = (0..Vst3Parameter::COUNT).filter_map(Vst3Parameter::at);
        Self {
            positions: parameters.map(|parameter| parameter.default_position().to_bits().into()).collect(),
            unsent: 0.into(),
        }
    }

    pub fn show(&self, values: &Values) {
        Param::all().for_each(|param| {
            self.set(Vst3Parameter::Own(param), Vst3Parameter::Own(param).position_of(values.get(param)))
        });
        self.forget_unsent();
    }

    /// So that what the user chose is saved, even by a host that makes no audio call while it is stopped.
    pub fn send_unsent(&self, values: &Values) {
        let unsent = self.unsent.swap(0, Ordering::AcqRel);
        for param in Param::all().filter(|param| unsent >> param.index() & 1 == 1) {
            values.set(param, Vst3Parameter::Own(param).value_at(self.get(Vst3Parameter::Own(param))));
        }
    }

    pub fn forget_unsent(&self) {
        self.unsent.store(0, Ordering::Release);
    }

    pub fn get(&self, parameter: Vst3Parameter) -> f64 {
        f64::from_bits(self.positions[parameter.index()].load(Ordering::Acquire))
    }

    pub fn set(&self, parameter: Vst3Parameter, position: f64) {
        let before = self.positions[parameter.index()].swap(position.to_bits(), Ordering::AcqRel);
        if matches!(parameter, Vst3Parameter::Own(_)) && before != position.to_bits() {
            self.unsent.fetch_or(1 << parameter.index(), Ordering::AcqRel);
        }
    }
}
