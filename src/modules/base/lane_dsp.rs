//! DSP that is written once over lanes, and runs several voices or frames in each instruction.

use std::cell::Cell;

use super::voice_span::copies;
use super::{Chunks, SongClock, SpanCost, VoiceSpan, VoiceStart};
use crate::dsp::{Lanes, Pack, Signal, lane_starts};

/// How DSP with a state computes a few voices, which would leave most lanes empty.
#[derive(Clone, Copy)]
pub enum FewVoices {
    /// With a lane for each all the same.
    SideBySide,
    /// By [`LaneDsp::along_time`].
    AlongTime,
    /// The same, and it rounds just as `tick` does. So it also serves effects, which sound the same on a loop.
    ExactlyAlongTime,
    /// From [`LaneDsp::chunk_starts`].
    InChunks,
}

/// The DSP of a module with a little state and no memory. Mark `coefs` and `tick` `#[inline(always)]`.
///
/// Each associated type is an array, `[L; N]`. Inputs and outputs come in the description's order.
pub trait LaneDsp: Send + Sync + 'static {
    /// The inputs that are read at every sample.
    type Signals<L: Lanes>: Pack<L>;
    /// The other inputs, held within their ranges.
    type Controls<L: Lanes>: Pack<L>;
    /// What `tick` needs of the controls. Between two computed sets they may be interpolated.
    type Coefs<L: Lanes>: Pack<L>;
    /// When an option changes, the new DSP takes over as much of this as both have, from the front.
    type State<L: Lanes>: Pack<L>;
    type Outputs<L: Lanes>: Pack<L>;
    /// How many of the first signals come as left and right.
    const STEREO_INPUTS: usize = 0;
    /// How many of the first outputs go as left and right.
    const STEREO_OUTPUTS: usize = 0;
    /// Whether `is_playing`, `is_playing_while_heard` and `has_ended` are to be asked.
    const HAS_TAIL: bool = false;
    /// See [`super::UnitShape::is_product`].
    const IS_PRODUCT: bool = false;
    /// See [`super::UnitShape::passes_silence`].
    const PASSES_SILENCE: bool = false;
    const FEW_VOICES: FewVoices = FewVoices::SideBySide;
    const COST: SpanCost = match Self::FEW_VOICES {
        _ if Self::State::<f32>::LEN == 0 => SpanCost { in_a_row: 30, dense: 150 },
        FewVoices::SideBySide => SpanCost { in_a_row: 40, dense: 0 },
        FewVoices::AlongTime | FewVoices::ExactlyAlongTime => SpanCost { in_a_row: 80, dense: 450 },
        FewVoices::InChunks => SpanCost { in_a_row: 160, dense: 380 },
    };
    /// Whether it has a [`Self::steady_span`].
    const HAS_STEADY_SPAN: bool = false;

    /// Called as seldom as the controls' pace allows. By default the coefficients are the controls.
    #[inline(always)]
    fn coefs<L: Lanes>(&self, controls: Self::Controls<L>, _clock: &SongClock) -> Self::Coefs<L> {
        copy_of(controls.as_ref())
    }

    /// One sample.
    fn tick<L: Lanes>(
        &self,
        state: &mut Self::State<L>,
        signals: Self::Signals<L>,
        coefs: Self::Coefs<L>,
    ) -> Self::Outputs<L>;

    /// Whether its options allow the way of [`Self::FEW_VOICES`].
    fn runs_along_time(&self) -> bool {
        true
    }

    /// Computes one voice's span as `tick` would, but with a lane for each frame, and tells whether it could. If not,
    /// what it has done is thrown away. The default suits DSP with no state. Mark it `#[inline(always)]`.
    #[inline(always)]
    fn along_time<T: Lanes>(&self, state: &mut Self::State<f32>, span: &VoiceSpan) -> bool {
        tick_along_time::<_, T>(
            self,
            state,
            span,
            #[inline(always)]
            |_, _| Pack::filled(T::from(0.0)),
        )
    }

    /// The state at the start of each chunk, from that of the first. The default suits a linear filter.
    #[inline(always)]
    fn chunk_starts<T: Lanes>(
        &self,
        state: Self::State<f32>,
        chunks: &Chunks<T, Self::Signals<T>, Self::Coefs<T>>,
    ) -> Self::State<T> {
        chunks.linear_starts(
            state.as_ref(),
            #[inline(always)]
            |state, signals, coefs| _ = self.tick(state, signals, coefs),
        )
    }

    /// Computes a span of its one output from steady inputs as `tick` would, if it knows a faster way, and tells whether
    /// it did. Only the `active` lanes count.
    #[inline(always)]
    fn steady_span<L: Lanes>(
        &self,
        _state: &mut [L],
        _inputs: (Self::Signals<L>, Self::Coefs<L>),
        _active: u32,
        _out: &[Cell<L>],
    ) -> bool {
        false
    }

    /// Whether `coefs` reads the clock's beats or seconds.
    fn follows_clock(&self) -> bool {
        false
    }

    /// Whether it has a `skip`.
    fn can_skip(&self) -> bool {
        false
    }

    /// Lets `frames` pass unheard, with the same inputs as in the last `tick`.
    #[inline(always)]
    fn skip<L: Lanes>(&self, _state: &mut Self::State<L>, _coefs: Self::Coefs<L>, _frames: usize) {}

    /// A new voice's state.
    fn start(&self, _voice_start: &VoiceStart) -> Self::State<f32> {
        Pack::filled(0.0)
    }

    /// An envelope starts again, from the level that it has.
    fn restart_envelope(&self, state: Self::State<f32>) -> Self::State<f32> {
        state
    }

    /// Whether it keeps a released voice alive. This must end by itself.
    fn is_playing(&self, _state: Self::State<f32>) -> bool {
        false
    }

    /// See [`super::Tail::playing_while_heard`].
    fn is_playing_while_heard(&self, _state: Self::State<f32>) -> bool {
        false
    }

    /// See [`super::Tail::has_ended`].
    fn has_ended(&self, _state: Self::State<f32>) -> bool {
        false
    }
}

#[inline(always)]
pub(super) fn copy_of<L: Lanes, P: Pack<L>>(values: &[L]) -> P {
    let mut pack = P::filled(L::from(0.0));
    pack.as_mut().copy_from_slice(&values[..P::LEN]);
    pack
}

/// A [`LaneDsp::along_time`] for DSP whose state is known ahead. `states` gives that before each of the next frames,
/// from their signals and coefficients.
#[inline(always)]
pub fn tick_along_time<D: LaneDsp + ?Sized, T: Lanes>(
    dsp: &D,
    state: &mut D::State<f32>,
    span: &VoiceSpan,
    mut states: impl FnMut(D::Signals<T>, D::Coefs<T>) -> D::State<T>,
) -> bool {
    let signals = copies::<_, D::Signals<f32>>(span.signals, Signal::steady(0.0));
    let coefs = copies::<_, D::Coefs<f32>>(span.coefs, Signal::steady(0.0));
    let (outputs, mut last) =
        (copies::<_, D::Outputs<f32>>(span.outputs, span.output(0)), D::State::<T>::filled(T::from(0.0)));
    // Each pass takes the coefficients by value, so that what follows from steady ones is lifted out of its loop.
    let mut tick = {
        #[inline(always)]
        |first: usize, coefs: D::Coefs<T>| {
            let signals = VoiceSpan::load(signals.as_ref(), first);
            last = states(signals, coefs);
            let values = dsp.tick(&mut last, signals, coefs);
            for (row, values) in outputs.as_ref().iter().zip(values.as_ref()) {
                row.store(first, *values);
            }
        }
    };
    if coefs.as_ref().iter().all(|coef| coef.as_steady().is_some()) {
        let steady = VoiceSpan::load(coefs.as_ref(), 0);
        for first in lane_starts::<T>(0..span.frames) {
            tick(first, steady);
        }
    } else {
        for first in lane_starts::<T>(0..span.frames) {
            tick(first, VoiceSpan::load(coefs.as_ref(), first));
        }
    }
    for (value, lanes) in state.as_mut().iter_mut().zip(last.as_ref()) {
        *value = span.at_last_frame(*lanes);
    }
    true
}
