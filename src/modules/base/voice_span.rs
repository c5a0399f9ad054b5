//! What one module reads and writes for one voice, over one span.

use crate::dsp::{LaneGroup, Lanes, Pack, Row, Signal};

/// Its signals, coefficients and outputs are numbered as in the module's DSP.
pub struct VoiceSpan<'a> {
    pub(super) signals: &'a [Signal<'a>],
    pub(super) coefs: &'a [Signal<'a>],
    pub(super) outputs: &'a [&'a Row],
    spare: &'a [Row],
    /// A bit for each coefficient that moves.
    moving: u64,
    pub frames: usize,
}

impl<'a> VoiceSpan<'a> {
    #[inline(always)]
    pub fn new(
        [signals, coefs]: [&'a [Signal<'a>]; 2],
        outputs: &'a [&'a Row],
        spare: &'a [Row],
        frames: usize,
    ) -> Self {
        let moving = coefs.iter().rev().fold(0, |moving, coef| moving << 1 | u64::from(coef.as_steady().is_none()));
        Self { signals, coefs, outputs, spare, moving, frames }
    }

    /// Looks up one lane of a group in rows, for DSP with such packs of signals, coefficients and outputs.
    #[inline(always)]
    pub(super) fn with<L: Lanes, S: Pack<f32>, C: Pack<f32>, O: Pack<f32>, R>(
        (group, lane): (&LaneGroup<L>, usize),
        wires: &[u32],
        frames: usize,
        work: impl FnOnce(&VoiceSpan) -> R,
    ) -> R {
        let (wires, spare) = (&wires[..S::LEN + C::LEN + O::LEN], group.spare(0));
        let (mut signals, mut coefs) = (S::as_many(Signal::steady(0.0)), C::as_many(Signal::steady(0.0)));
        let mut outputs = O::as_many(&spare[0]);
        for (signal, &wire) in signals.as_mut().iter_mut().zip(wires) {
            *signal = group.signal(wire, lane);
        }
        for index in 0..C::LEN {
            coefs.as_mut()[index] = group.signal(wires[S::LEN + index], lane);
        }
        for index in 0..O::LEN {
            outputs.as_mut()[index] = &group.rows_of(wires[S::LEN + C::LEN + index])[lane % L::COUNT];
        }
        work(&VoiceSpan::new([signals.as_ref(), coefs.as_ref()], outputs.as_ref(), spare, frames))
    }

    #[inline(always)]
    pub fn signal(&self, index: usize) -> Signal<'a> {
        self.signals[index]
    }

    #[inline(always)]
    pub fn coef(&self, index: usize) -> Signal<'a> {
        self.coefs[index]
    }

    #[inline(always)]
    pub fn output(&self, index: usize) -> &'a Row {
        self.outputs[index]
    }

    /// Rows for its own use, with anything in them. Only DSP in lanes has them, and at most four.
    #[inline(always)]
    pub fn spare_rows<const COUNT: usize>(&self) -> &'a [Row; COUNT] {
        self.spare.first_chunk().expect("a pool has at least four lanes")
    }

    /// Whether all coefficients are steady, but perhaps for those at these positions.
    #[inline(always)]
    pub fn has_steady_coefs_but(&self, moving: &[usize]) -> bool {
        moving.iter().fold(self.moving, |others, index| others & !(1 << index)) == 0
    }

    #[inline(always)]
    pub fn has_steady_coefs(&self) -> bool {
        self.has_steady_coefs_but(&[])
    }

    /// The coefficients, if they are all steady.
    #[inline(always)]
    pub fn steady_coefs<P: Pack<f32>>(&self) -> Option<P> {
        let mut pack = P::filled(0.0);
        for (value, coef) in pack.as_mut().iter_mut().zip(&self.coefs[..P::LEN]) {
            *value = coef.as_steady()?;
        }
        Some(pack)
    }

    /// The lane that holds the span's last frame, of the last set of lanes in it.
    #[inline(always)]
    pub fn at_last_frame<T: Lanes>(&self, values: T) -> f32 {
        values.each()[(self.frames - 1) % T::COUNT]
    }

    /// The frames of some signals from `first` on.
    #[inline(always)]
    pub(super) fn load<T: Lanes, P: Pack<T>>(signals: &[Signal], first: usize) -> P {
        let mut pack = P::filled(T::from(0.0));
        for (values, signal) in pack.as_mut().iter_mut().zip(&signals[..P::LEN]) {
            *values = signal.load(first);
        }
        pack
    }
}

/// A copy by value, which the compiler can keep in registers through a loop that writes rows.
#[inline(always)]
pub(super) fn copies<T: Copy, P: Pack<f32>>(values: &[T], filler: T) -> P::Of<T> {
    let mut copies = P::as_many(filler);
    copies.as_mut().copy_from_slice(&values[..P::LEN]);
    copies
}
