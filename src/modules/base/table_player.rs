//! The DSP that plays a band-limited table, whatever it was made from.

use super::{Birth, Clock, VoiceDsp};
use crate::dsp::WaveTable;
use crate::dsp::math::{cycles_a_sample, to_phase, wrap};

/// Its controls are a frequency, a tuning and, if there are three, a position. Its signal is a phase.
pub struct TablePlayer<const CONTROLS: usize> {
    pub table: WaveTable,
    pub rate: f32,
}

impl<const CONTROLS: usize> VoiceDsp for TablePlayer<CONTROLS> {
    type Signals = [f32; 1];
    type Controls = [f32; CONTROLS];
    type Coefs = [f32; 3];
    type State = u32;
    type Outputs = [f32; 1];

    fn start(&self, _: &Birth) -> u32 {
        0
    }

    fn coefs(&self, controls: [f32; CONTROLS], _: &Clock) -> [f32; 3] {
        let step = cycles_a_sample(controls[0], controls[1], self.rate);
        [step, self.table.level_for(step), controls.get(2).copied().unwrap_or(0.0)]
    }

    #[inline(always)]
    fn tick(&self, phase: &mut u32, _: &mut [f32], [shift]: [f32; 1], &[step, level, position]: &[f32; 3]) -> [f32; 1] {
        let value = self.table.read(level, position, phase.wrapping_add(to_phase(wrap(shift)).to_bits()));
        *phase = phase.wrapping_add(to_phase(step).to_bits());
        [value]
    }

    fn gap(&self, _: &[f32; 3]) -> Option<f32> {
        None
    }
}
