//! DSP that reads tables or delay lines, and so runs one voice at a time.

use super::{EnvelopeSeek, SongClock, SoundPlace, VoiceSpan, VoiceStart};
use crate::dsp::{Lanes, Pack};

/// The DSP of a module with a memory. The types are as in [`super::LaneDsp`], but arrays of `f32`.
/// Mark `tick` `#[inline(always)]`.
pub trait VoiceDsp: Send + Sync + 'static {
    type Signals: Pack<f32>;
    type Controls: Pack<f32>;
    type Coefs: Pack<f32>;
    /// Any plain data. When an option changes, new DSP of the same Rust type takes it over, with the memory.
    type State: Copy + Send + 'static;
    type Outputs: Pack<f32>;
    const STEREO_INPUTS: usize = 0;
    const STEREO_OUTPUTS: usize = 0;
    /// Whether it has given everything once its signals alone have been silent for its [`Self::gap`].
    const HAS_FINITE_RESPONSE: bool = false;
    /// Whether it has an [`Self::along_time`].
    const RUNS_ALONG_TIME: bool = false;

    /// The floats that each voice needs. They are all 0 when it first starts.
    fn memory(&self) -> usize {
        0
    }

    /// The floats that all voices share, all 0 at first. A module that has any is given these as its memory.
    fn shared_memory(&self) -> usize {
        0
    }

    /// Makes a used memory sound as a new one does. This runs on the audio thread, so a module that can hold seconds
    /// of sound must not go through them: it takes care instead to read only what it has written since its start.
    fn clear(&self, memory: &mut [f32]) {
        memory.fill(0.0);
    }

    fn start(&self, voice_start: &VoiceStart) -> Self::State;

    /// An envelope goes there. A sound that its gate starts must not take the gate for a new note.
    fn seek(&self, _state: &mut Self::State, _seek: &EnvelopeSeek) {}

    /// Of the clock, they may depend on the tempo alone.
    fn coefs(&self, controls: Self::Controls, clock: &SongClock) -> Self::Coefs;

    fn tick(
        &self,
        state: &mut Self::State,
        memory: &mut [f32],
        signals: Self::Signals,
        coefs: &Self::Coefs,
    ) -> Self::Outputs;

    /// Computes frames from `first` on with a lane for each, just as `tick` would, and gives the frame at which it has
    /// stopped. It may leave any to `tick`. `coefs` are those of `first`. Mark it `#[inline(always)]`.
    #[inline(always)]
    fn along_time<T: Lanes>(
        &self,
        _state: &mut Self::State,
        _memory: &mut [f32],
        _span: &VoiceSpan,
        _coefs: &Self::Coefs,
        first: usize,
    ) -> usize {
        first
    }

    /// For a module that falls silent when its signals do: the frames for which its first output can be
    /// silent and still have more to give. After that it sleeps and costs nothing; until then it keeps
    /// a released voice alive. `None` for a module that sounds by itself.
    fn gap(&self, coefs: &Self::Coefs) -> Option<f32>;

    /// Whether further ticks with the same inputs would give what the last one gave. Only a slow module is asked.
    /// One that is at rest gets its next tick on trial, with an empty memory.
    fn is_at_rest(&self, _state: &Self::State) -> bool {
        false
    }

    /// Whether it keeps a released voice alive, as a one-shot does. This must end by itself.
    fn is_playing(&self, _state: &Self::State) -> bool {
        false
    }

    /// See [`super::Tail::has_ended`].
    fn has_ended(&self, _state: &Self::State) -> bool {
        false
    }

    /// Visits the place of each sound that it plays.
    fn sound_places(&self, _state: &Self::State, _visit: &mut dyn FnMut(SoundPlace)) {}
}
