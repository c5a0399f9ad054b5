//! The DSP that plays a band-limited table, whatever it was made from.

use std::any::Any;
use std::sync::LazyLock;

use super::{Setup, SongClock, UnitFactory, UnitShape, VoiceDsp, VoiceSpan, VoiceStart, per_voice};
use crate::dsp::math::{cycles_a_sample, to_phase, wrap};
use crate::dsp::{LaneKind, Lanes, Phases, WaveTable, lane_starts};

/// Its controls are a frequency, a tuning and, if there are three, a position. Its signal is a phase.
pub struct TablePlayer<const CONTROLS: usize> {
    table: WaveTable,
    rate: f32,
    /// At a higher rate a wave keeps the song's band.
    oversample: f32,
}

/// A factory that is built for its first unit. A song is compiled at each edit only to be measured.
struct Deferred<F> {
    shape: UnitShape,
    built: LazyLock<Box<dyn UnitFactory>, F>,
}

impl<const CONTROLS: usize> TablePlayer<CONTROLS> {
    /// `table` is given the song's rate.
    pub fn factory(setup: &Setup, table: impl FnOnce(f32) -> WaveTable + Send + 'static) -> Box<dyn UnitFactory> {
        let (rate, oversample) = (setup.rate, setup.oversample as f32);
        let player = move |table| per_voice(Self { table, rate, oversample });
        let shape = player(WaveTable::default()).shape();
        Box::new(Deferred { shape, built: LazyLock::new(move || player(table(rate / oversample))) })
    }
}

impl<F: FnOnce() -> Box<dyn UnitFactory> + Send> UnitFactory for Deferred<F> {
    fn shape(&self) -> UnitShape {
        self.shape
    }

    fn erased_unit(&self, kind: LaneKind, voices: usize) -> Box<dyn Any> {
        self.built.erased_unit(kind, voices)
    }
}

impl<const CONTROLS: usize> VoiceDsp for TablePlayer<CONTROLS> {
    type Signals = [f32; 1];
    type Controls = [f32; CONTROLS];
    type Coefs = [f32; 3];
    /// An integer phase.
    type State = f32;
    type Outputs = [f32; 1];
    const RUNS_ALONG_TIME: bool = true;

    fn start(&self, _: &VoiceStart) -> f32 {
        0.0
    }

    fn coefs(&self, controls: [f32; CONTROLS], _: &SongClock) -> [f32; 3] {
        let step = cycles_a_sample(controls[0], controls[1], self.rate);
        [step, self.table.level_for(step * self.oversample), controls.get(2).copied().unwrap_or(0.0)]
    }

    #[inline(always)]
    fn tick(&self, phase: &mut f32, _: &mut [f32], [shift]: [f32; 1], &[step, level, position]: &[f32; 3]) -> [f32; 1] {
        let value = self.table.read(level, position, phase.int_add(to_phase(wrap(shift))));
        *phase = phase.int_add(to_phase(step));
        [value.unwrap_or(0.0)]
    }

    #[inline(always)]
    fn along_time<T: Lanes>(
        &self,
        phase: &mut f32,
        _: &mut [f32],
        span: &VoiceSpan,
        _: &[f32; 3],
        first: usize,
    ) -> usize {
        let (shift, step, level, position) = (span.signal(0), span.coef(0), span.coef(1), span.coef(2));
        let (out, mut phases) = (span.output(0), Phases::<T>::new(*phase));
        for frame in lane_starts::<T>(first..span.frames) {
            let steps = to_phase(step.load::<T>(frame));
            let after = phases.after(steps);
            let shifted = after.int_sub(steps).int_add(to_phase(wrap(shift.load(frame))));
            let Some(values) = self.table.read(level.load(frame), position.load(frame), shifted) else { return frame };
            out.store(frame, values);
            *phase = after.each()[(span.frames - 1 - frame).min(T::COUNT - 1)];
        }
        span.frames
    }

    fn gap(&self, _: &[f32; 3]) -> Option<f32> {
        None
    }
}
