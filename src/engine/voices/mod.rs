//! Voice pools: which note plays where, and the sum of them all.

mod controls;
mod midi_note;
mod mixdown;
mod pool;
mod voice;

use std::any::Any;
use std::ops::Range;

pub use self::controls::{Controls, Gesture, SMOOTHING_SECONDS, Touch, VIBRATO_HERTZ, WHEEL};
pub use self::midi_note::{MidiNote, NoteFilter};
use self::pool::Pool;
pub use self::voice::{Change, Owner, Strike, Voice};
use super::graph::{Graph, Program, Span};
use super::{Sound, Taps};
use crate::dsp::{LaneKind, Lanes, SimdLevel, WithLanes};
use crate::modules::Clock;
use crate::song::{NoteSource, Patch, Steal, VoiceMode};

/// What can happen to the note of one owner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoteEvent {
    /// Also releases the owner's last note.
    On(Strike),
    Off,
    Change(Change),
}

/// A pool, whatever its lanes.
pub trait Voices: Send {
    fn handle(&mut self, owner: Owner, event: NoteEvent, clock: Clock);
    /// `is_heard` tells whether the instrument sounds, and so whether a step would click.
    fn gesture(&mut self, gesture: Gesture, is_heard: bool);
    fn controls(&mut self) -> &mut Controls;
    fn fade_notes(&mut self, notes: NoteFilter);
    fn release_where(&mut self, chosen: fn(Owner) -> bool);
    fn fade_all(&mut self);
    /// Becomes as it was when it was made.
    fn restart(&mut self);
    /// Adds `frames` of its voices to `sound`.
    fn render(&mut self, frames: Range<usize>, span: &Span, sound: &mut Sound, taps: &mut Taps);
    /// Lets time pass while no voice sounds.
    fn idle(&mut self, frames: usize);
    /// Goes on with the graph in `next`, which is left holding the old one.
    fn adopt(&mut self, next: &mut (dyn Any + Send), clock: Clock, ramp_frames: u32);
    fn set_rules(&mut self, rules: Rules);
    fn automate(&mut self, track: usize, value: Option<f32>, frames: u32);
    fn is_silent(&self) -> bool;
    /// Every voice that is in use, and perhaps some that are free.
    fn voices(&self) -> &[Voice];
    /// Not counting those that are fading out.
    fn sounding(&self) -> usize;
    /// The level and the place of the quietest sounding voice.
    fn quietest(&self) -> Option<(f32, usize)>;
    fn fade(&mut self, voice: usize);
    /// The latest note, as the instrument's effects see it. Its gate is open while any note is held.
    fn latest(&self, source: NoteSource) -> f32;
    /// Whether a voice has run away since the last call.
    fn take_runaway(&mut self) -> bool;
}

/// How a pool hands out its voices.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    voices: usize,
    mode: VoiceMode,
    steal: Steal,
    glide_frames: u32,
    follows_velocity: bool,
}

/// The shape of a pool's state. A change in it needs a new pool.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PoolSize {
    kind: LaneKind,
    /// Twice the voices or more, so that each can fade out while its successor starts.
    pub lanes: usize,
}

impl Rules {
    pub fn of(patch: &Patch, rate: u32) -> Self {
        Self {
            voices: if patch.mode == VoiceMode::Poly { patch.voices.max(1) as usize } else { 1 },
            mode: patch.mode,
            steal: patch.steal,
            glide_frames: (patch.glide * f64::from(rate)).round() as u32,
            follows_velocity: patch.velocity,
        }
    }
}

impl PoolSize {
    pub fn of(patch: &Patch, simd: SimdLevel) -> Self {
        let voices = Rules::of(patch, 0).voices.max(2).next_power_of_two();
        Self { kind: simd.lanes_for(voices), lanes: 2 * voices }
    }

    pub fn pool(self, program: Program, rules: Rules, rate: u32, seed: u32) -> Box<dyn Voices> {
        struct Make(PoolSize, Program, Rules, u32, u32);
        impl WithLanes for Make {
            type Output = Box<dyn Voices>;

            fn run<L: Lanes>(self) -> Self::Output {
                let Self(size, program, rules, rate, seed) = self;
                Box::new(Pool::<L>::new(Graph::new(program, size.kind, size.lanes), size.lanes, rules, rate, seed))
            }
        }
        self.kind.run(Make(self, program, rules, rate, seed))
    }

    /// A graph for [`Voices::adopt`].
    pub fn graph(self, program: Program) -> Box<dyn Any + Send> {
        struct Make(PoolSize, Program);
        impl WithLanes for Make {
            type Output = Box<dyn Any + Send>;

            fn run<L: Lanes>(self) -> Self::Output {
                Box::new(Graph::<L>::new(self.1, self.0.kind, self.0.lanes))
            }
        }
        self.kind.run(Make(self, program))
    }
}
