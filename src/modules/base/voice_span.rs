//! What one module reads and writes for one voice, over one span.

use crate::dsp::{Lanes, Pack, Row, Signal, VoiceSignals};

/// Its signals, coefficients and outputs are numbered as in the module's DSP.
#[derive(Clone, Copy)]
pub struct VoiceSpan<'a> {
    voice: VoiceSignals<'a>,
    signals: &'a [u32],
    coefs: &'a [u32],
    outputs: &'a [u32],
    are_coefs_steady: bool,
    pub frames: usize,
}

impl<'a> VoiceSpan<'a> {
    /// `wires` are the slots of so many signals, so many coefficients, and the outputs.
    #[inline(always)]
    pub(super) fn new(voice: VoiceSignals<'a>, wires: &'a [u32], [signals, coefs]: [usize; 2], frames: usize) -> Self {
        let (signals, wires) = wires.split_at(signals);
        let (coefs, outputs) = wires.split_at(coefs);
        Self { voice, signals, coefs, outputs, are_coefs_steady: false, frames }
    }

    /// Saves looking at each, if they are known to be steady.
    #[inline(always)]
    pub(super) fn with_steady_coefs(self, are_coefs_steady: bool) -> Self {
        Self { are_coefs_steady, ..self }
    }

    #[inline(always)]
    pub fn signal(&self, index: usize) -> Signal<'a> {
        self.voice.signal(self.signals[index])
    }

    #[inline(always)]
    pub fn coef(&self, index: usize) -> Signal<'a> {
        self.voice.signal(self.coefs[index])
    }

    #[inline(always)]
    pub fn output(&self, index: usize) -> &'a Row {
        self.voice.row(self.outputs[index])
    }

    /// Rows for its own use, with anything in them. Only DSP in lanes has them, and at most four.
    #[inline(always)]
    pub fn spare_rows<const COUNT: usize>(&self) -> &'a [Row; COUNT] {
        self.voice.spare_rows()
    }

    /// Whether all coefficients are steady, but perhaps for those at these positions.
    #[inline(always)]
    pub fn has_steady_coefs_but(&self, moving: &[usize]) -> bool {
        let is_fine = |index| moving.contains(&index) || self.coef(index).as_steady().is_some();
        self.are_coefs_steady || (0..self.coefs.len()).all(is_fine)
    }

    #[inline(always)]
    pub fn has_steady_coefs(&self) -> bool {
        self.has_steady_coefs_but(&[])
    }

    /// The coefficients, if they are all steady.
    #[inline(always)]
    pub fn steady_coefs<P: Pack<f32>>(&self) -> Option<P> {
        self.has_steady_coefs().then(|| self.values_of(self.coefs))
    }

    /// The lane that holds the span's last frame, of the last set of lanes in it.
    #[inline(always)]
    pub fn at_last_frame<T: Lanes>(&self, values: T) -> f32 {
        values.each()[(self.frames - 1) % T::COUNT]
    }

    #[inline(always)]
    pub(super) fn signals<T, P: Pack<T>>(&self) -> P::Of<Signal<'a>> {
        self.look_up::<T, P>(self.signals)
    }

    #[inline(always)]
    pub(super) fn coefs<T, P: Pack<T>>(&self) -> P::Of<Signal<'a>> {
        self.look_up::<T, P>(self.coefs)
    }

    #[inline(always)]
    pub(super) fn outputs<T, P: Pack<T>>(&self) -> P::Of<&'a Row> {
        let mut rows = P::as_many(self.output(0));
        for index in 1..P::LEN {
            rows.as_mut()[index] = self.output(index);
        }
        rows
    }

    #[inline(always)]
    fn look_up<T, P: Pack<T>>(&self, slots: &[u32]) -> P::Of<Signal<'a>> {
        let mut signals = P::as_many(Signal::steady(0.0));
        for (signal, &slot) in signals.as_mut().iter_mut().zip(&slots[..P::LEN]) {
            *signal = self.voice.signal(slot);
        }
        signals
    }

    /// The frames of some signals from `first` on.
    #[inline(always)]
    pub(super) fn load<T: Lanes, P: Pack<T>>(signals: &[Signal], first: usize) -> P {
        let mut pack = P::filled(T::from(0.0));
        for (values, signal) in pack.as_mut().iter_mut().zip(signals) {
            *values = signal.load(first);
        }
        pack
    }

    /// The signals and the coefficients of a step.
    #[inline(always)]
    pub(super) fn input_values<S: Pack<f32>, C: Pack<f32>>(&self) -> (S, C) {
        (self.values_of(self.signals), self.values_of(self.coefs))
    }

    #[inline(always)]
    pub(super) fn set_output_values(&self, values: &[f32]) {
        self.outputs.iter().zip(values).for_each(|(&slot, value)| self.voice.value(slot).set(*value));
    }

    #[inline(always)]
    fn values_of<P: Pack<f32>>(&self, slots: &[u32]) -> P {
        let mut pack = P::filled(0.0);
        for (value, &slot) in pack.as_mut().iter_mut().zip(&slots[..P::LEN]) {
            *value = self.voice.value(slot).get();
        }
        pack
    }
}
