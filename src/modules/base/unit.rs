//! A running module as the engine sees it, whatever its type.

use std::any::Any;
use std::ops::Range;

use crate::dsp::{Knots, LaneKind, Lanes, Pack, Slot};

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

/// The numbers of values that a built module takes and gives. A stereo port counts twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    /// Whether it joins the knots of slow coefficients itself.
    pub joins_knots: bool,
    /// Whether its coefficients depend on the song's position.
    pub follows_clock: bool,
    /// Whether it gains from being wanted only at the knots.
    pub can_skip: bool,
}

/// Voices that share one set of lanes, and their signals.
#[derive(Clone, Copy)]
pub struct LaneGroup<'a, L> {
    pub index: usize,
    /// One bit for each lane that sounds.
    pub active: u32,
    pub slots: &'a [Slot<L>],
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
    /// Turns one group's controls into coefficients, in the slots `to`, at each of the `places` of those slots.
    fn coefs(
        &mut self,
        group: &LaneGroup<L>,
        controls: &[Slot<L>],
        clock: &SongClock,
        to: &[u32],
        places: Range<usize>,
    );
    /// Computes `frames`, which reach to the end of the span. `wires` are the slots of its signals, then its
    /// coefficients, then its outputs. If it `skips`, its inputs are steady and only the knots are wanted.
    fn run(&mut self, group: &LaneGroup<L>, wires: &[u32], frames: Range<usize>, knots: &Knots, skips: bool);
    /// Computes one frame of a loop, whose coefficients are steady or given for each frame.
    fn step(&mut self, groups: &[LaneGroup<L>], wires: &[u32], frame: usize);
    /// Computes the first frame, and tells whether that left the state as it was. If so, and if the
    /// inputs are steady, every other frame would be the same.
    fn run_first_frame(&mut self, group: &LaneGroup<L>, wires: &[u32]) -> bool {
        self.step(std::slice::from_ref(group), wires, 0);
        false
    }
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

/// Finds the slots of one pack of values once, so that the sample loop needs no bounds checks.
#[inline(always)]
pub(super) fn look_up<'a, T, P: Pack<T>, L>(slots: &'a [Slot<L>], wires: &[u32]) -> P::Of<&'a Slot<L>> {
    let mut found = P::as_many(&slots[0]);
    for index in 0..P::LEN {
        found.as_mut()[index] = &slots[wires[index] as usize];
    }
    found
}
