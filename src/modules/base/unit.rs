//! A running module as the engine sees it, whatever its type.

use std::any::Any;
use std::cell::Cell;
use std::ops::Range;

use crate::dsp::{Knots, LaneGroup, LaneKind, Lanes};

/// Musical time, as of the first frame being computed.
#[derive(Clone, Copy, Debug)]
pub struct SongClock {
    /// Beats a minute.
    pub tempo: f32,
    /// Beats and seconds since the start of the song. Both run on while it is stopped.
    pub beats: f64,
    pub seconds: f64,
}

impl Default for SongClock {
    fn default() -> Self {
        Self { tempo: 120.0, beats: 0.0, seconds: 0.0 }
    }
}

impl SongClock {
    pub fn after(self, frames: usize, rate: u32) -> Self {
        let seconds = frames as f64 / f64::from(rate);
        Self { beats: self.beats + seconds * f64::from(self.tempo) / 60.0, seconds: self.seconds + seconds, ..self }
    }
}

/// What a module knows when its voice starts. Outside a voice, that is when the module is made.
#[derive(Clone, Copy, Debug)]
pub struct VoiceStart {
    /// Never 0. It differs between modules, sides and notes, and repeats in every render.
    pub seed: u32,
    pub clock: SongClock,
    /// The position of the one zone that this voice plays, if zones have voices of their own.
    pub zone: Option<u16>,
}

impl VoiceStart {
    pub fn new(seed: u32, clock: SongClock) -> Self {
        Self { seed, clock, zone: None }
    }
}

/// Puts a voice's envelopes somewhere else, with its gate open, while its sounds play on.
#[derive(Clone, Copy, Debug)]
pub struct EnvelopeSeek {
    /// From their start.
    pub beats: f32,
    pub clock: SongClock,
    /// Whether it is for a new voice, and only for the envelopes that carry on from note to note.
    pub is_carry: bool,
}

/// About how many nanoseconds a span takes in eight lanes, by which a group chooses its layout. What both layouts take
/// alike is left out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SpanCost {
    /// For each voice.
    pub in_a_row: usize,
    pub dense: usize,
}

impl SpanCost {
    /// Of DSP that needs rows, for which a dense group's signals are rearranged.
    pub const NEEDS_ROWS: Self = Self { in_a_row: 0, dense: 450 };
}

/// The numbers of values that a built module takes and gives. A stereo port counts twice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct UnitShape {
    pub signals: usize,
    pub controls: usize,
    pub coefs: usize,
    pub outputs: usize,
    /// How many of the first signal inputs, and of the first outputs, are stereo. A module with neither
    /// runs once for each side when it is fed stereo.
    pub stereo_inputs: usize,
    pub stereo_outputs: usize,
    /// Floats of memory for each voice.
    pub memory: usize,
    /// Whether its coefficients depend on the song's position.
    pub follows_clock: bool,
    /// Whether it gains from being wanted only at the knots.
    pub can_skip: bool,
    pub cost: SpanCost,
    /// How many buffers of no slot it uses.
    pub spare_buffers: usize,
    /// Whether its [`Tail`] can be anything but the default.
    pub has_tail: bool,
    /// Whether it gives 0 when any of its signals is 0.
    pub is_product: bool,
    /// Whether it gives 0, and stays as it is, when all its signals and its state are 0.
    pub passes_silence: bool,
}

/// Where a unit is to put the coefficients that it computes.
#[derive(Clone)]
pub enum CoefPlaces {
    /// One set, as the values of their slots.
    Values,
    /// A set at each of these places of their buffers, with a lane for each voice.
    Voices(Range<usize>),
    /// The same, with a lane for each frame of one voice.
    Frames(Range<usize>),
}

/// Whether a module keeps a released voice alive.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tail {
    /// An envelope is releasing, or a one-shot is playing.
    pub playing: bool,
    /// An envelope is releasing that need not be waited for once the voice is silent.
    pub playing_while_heard: bool,
    /// A zone has played to its end, or its level has fallen to silence. The zone's voice need not wait for its key.
    pub has_ended: bool,
    /// There is sound in its memory.
    pub ringing: bool,
    /// Sound is still coming in.
    pub driven: bool,
    /// The frames for which it can be silent and still have more to give.
    pub gap: f32,
    /// The part of `gap` that belongs to finite responses. It need not be waited for again once they have ended.
    pub finite_gap: f32,
    /// A finite response has not ended yet.
    pub is_responding: bool,
    /// The frames by which the sound of its graph comes after all this.
    pub latency: f32,
}

impl Tail {
    /// Whether a zone's voice that is silent now will stay so.
    pub fn is_over(self) -> bool {
        self.has_ended && !self.ringing
    }
}

/// Where a voice is in a sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SoundPlace {
    /// The address of the audio.
    pub audio: usize,
    pub frame: u32,
}

/// A module built for a sample rate and its options, from which units are made.
pub trait UnitFactory: Send + Sync {
    fn shape(&self) -> UnitShape;
    /// A `Box<dyn Unit<L>>` for the lanes of `kind`; see [`instantiate`].
    fn erased_unit(&self, kind: LaneKind, voices: usize) -> Box<dyn Any>;
}

/// One module's state for every voice of a pool. Nothing here allocates.
pub trait Unit<L: Lanes>: Any + Send {
    /// Turns one group's controls into coefficients, in the slots `to`. `controls` holds a set for each place.
    fn coefs(&mut self, group: &LaneGroup<L>, controls: &[L], clock: &SongClock, to: &[u32], places: CoefPlaces);
    /// Computes a span. `wires` are the slots of its signals, then its coefficients, then its outputs.
    fn run(&mut self, group: &LaneGroup<L>, wires: &[u32], knots: Knots);
    /// Computes a span only at its knots, from steady inputs. Only for one that [`UnitShape::can_skip`].
    fn run_knots(&mut self, _group: &LaneGroup<L>, _wires: &[u32], _knots: Knots) {}
    /// Computes one frame, from the values of its slots and into them.
    fn step(&mut self, groups: &[LaneGroup<L>], wires: &[u32]);
    /// Steps if that leaves its state as it was, and tells whether it did. With steady inputs, every other frame
    /// would then be the same.
    fn step_at_rest(&mut self, group: &LaneGroup<L>, wires: &[u32]) -> bool;
    fn start(&mut self, voice: usize, voice_start: &VoiceStart);
    fn seek(&mut self, voice: usize, seek: &EnvelopeSeek);
    /// Forgets whatever of its voices could reach one that starts later.
    fn restart(&mut self) {}
    /// Lets the voice in `from` go on in `to`. What is left in `from` must be started anew.
    fn move_voice(&mut self, from: usize, to: usize);
    fn tail(&self, voice: usize) -> Tail;
    /// Visits the place of each sound that a voice plays.
    fn sound_places(&self, _voice: usize, _visit: &mut dyn FnMut(SoundPlace)) {}
    /// Goes on from where a unit of the same module type stands, as far as their states agree.
    fn inherit(&mut self, from: &dyn Unit<L>);
    /// All the frames that its first voice has skipped, because nothing came in and its tail had ended.
    fn frames_slept(&self) -> u64 {
        0
    }
    /// From now on its first voice sleeps when it has slept less than this, and at no other time. So it keeps in step
    /// with a unit that hears something else.
    fn sleep_until(&mut self, _frames_slept: u64) {}
    /// The state of one group, if it is kept in lanes.
    fn lanes(&self, _group: usize) -> &[L] {
        &[]
    }
}

/// Makes a unit. `L` must be the lanes of `kind`.
pub fn instantiate<L: Lanes>(factory: &dyn UnitFactory, kind: LaneKind, voices: usize) -> Box<dyn Unit<L>> {
    *factory.erased_unit(kind, voices).downcast().expect("a graph and its units have the same lanes")
}

impl CoefPlaces {
    /// Those of one coefficient.
    #[inline(always)]
    pub(super) fn of<'a, L: Lanes>(&self, group: &LaneGroup<'a, L>, slot: u32) -> &'a [Cell<L>] {
        match self {
            Self::Values => std::slice::from_ref(&group.slot(slot).value),
            Self::Voices(places) | Self::Frames(places) => &group.places(slot)[places.clone()],
        }
    }

    #[inline(always)]
    pub(super) fn count(&self) -> usize {
        match self {
            Self::Values => 1,
            Self::Voices(places) | Self::Frames(places) => places.len(),
        }
    }
}
