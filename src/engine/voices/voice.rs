//! One note as it sounds: its pitch, level and place over time, and when it is over.

use super::controls::{Controls, SMOOTHING_SECONDS};
use super::midi_note::MidiNote;
use crate::dsp::math::{quarter_sine, sine};
use crate::dsp::{Ramp, SILENCE};
use crate::modules::Tail;
use crate::song::{Key, NoteSource};

/// Long enough not to click under a bass note, short enough to pass for a cut.
const FADE_SECONDS: f32 = 0.005;
/// After the envelopes end, a filter may feed a delay or reverb for this long.
const SETTLING_SECONDS: f32 = 0.02;
/// A loop through a delay may be a plucked string or an endless drone. It gets this long after release.
const LOOP_SECONDS: f32 = 10.0;
/// A released voice ends after this, whatever it holds.
const LONGEST_TAIL_SECONDS: f32 = 120.0;
/// −30 dB. A held note that has fallen so far from its loudest is as good as over.
const FAINT: f32 = 1.0 / 32.0;

/// Who plays a note. Each holds one at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Track(usize),
    Live(Key),
    Midi(MidiNote),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Strike {
    pub key: Key,
    /// In octaves from C-4.
    pub pitch: f32,
    pub velocity: f32,
    pub pan: f32,
    pub offset: f32,
}

/// What an effect does to a note that is sounding.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Pitch {
        to: f32,
        frames: u32,
    },
    /// Octaves above its pitch, at once.
    Transpose(f32),
    /// To the level of this velocity, over at least a short fade.
    Level {
        to: f32,
        frames: u32,
    },
    Pan(f32),
    /// `speed` is in cycles a frame, `depth` in octaves.
    Vibrato {
        speed: f32,
        depth: f32,
    },
    Tremolo {
        speed: f32,
        depth: f32,
    },
    /// Octaves above its pitch, smoothly.
    Bend(f32),
    Pressure(f32),
    /// A share of the level that it was struck at.
    Volume(f32),
    /// Ends it with no release.
    Cut,
}

/// In the order in which voices are stolen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Life {
    #[default]
    Free,
    Fading,
    Released,
    Held,
}

#[derive(Clone, Copy, Default)]
struct Wobble {
    phase: f32,
    speed: f32,
    depth: Ramp,
}

#[derive(Clone, Copy, Default)]
pub struct Voice {
    pub life: Life,
    pub owner: Option<Owner>,
    /// Counts the pool's notes.
    pub serial: u64,
    pub seed: u32,
    pub age: u64,
    /// The loudest sample of its last span.
    pub peak: f32,
    /// Whether its gains and its own outputs are just as they were all through its last span.
    pub is_still: bool,
    pitch: Ramp,
    fade: Ramp,
    rate: f32,
    gate: bool,
    velocity: f32,
    offset: f32,
    key: f32,
    transposition: f32,
    bend: Ramp,
    pressure: Ramp,
    level: Ramp,
    /// Turns a velocity into a level.
    level_scale: f32,
    pan: Ramp,
    vibrato: Wobble,
    tremolo: Wobble,
    /// Frames since its release, since it was last audible, and since a module last kept it alive.
    released: u32,
    quiet: u32,
    unclaimed: u32,
    /// While it is held: its highest peak before its level, and the frames since it was last near that.
    loudest: f32,
    faint: u64,
}

impl Wobble {
    /// The wave, a share of a cycle ahead, and the depth, `frames` from now.
    fn after(&self, frames: usize, ahead: f32) -> (f32, f32) {
        let depth = self.depth.after(frames);
        (if depth == 0.0 { 0.0 } else { sine(self.phase + self.speed * frames as f32 + ahead) }, depth)
    }

    fn is_still(&self) -> bool {
        self.speed == 0.0 && !self.depth.is_moving()
    }

    fn set(&mut self, speed: f32, depth: f32, frames: u32) {
        self.speed = speed;
        self.depth.go_to(depth, frames);
    }

    fn advance(&mut self, frames: usize) {
        if self.speed != 0.0 {
            self.phase = (self.phase + self.speed * frames as f32).fract();
        }
        self.depth.advance(frames);
    }
}

impl Voice {
    pub fn new(owner: Owner, strike: &Strike, follows_velocity: bool, rate: f32) -> Self {
        let ignores_velocity = !follows_velocity && strike.velocity > 0.0;
        Self {
            life: Life::Held,
            owner: Some(owner),
            // Until it has been heard, it must not pass for the quietest.
            peak: f32::MAX,
            pitch: Ramp::steady(strike.pitch),
            fade: Ramp::steady(1.0),
            rate,
            gate: true,
            velocity: strike.velocity,
            offset: strike.offset,
            key: strike.key.number().into(),
            level: Ramp::steady(if follows_velocity { strike.velocity } else { 1.0 }),
            level_scale: if ignores_velocity { 1.0 / strike.velocity } else { 1.0 },
            pan: Ramp::steady(strike.pan),
            ..Self::default()
        }
    }

    /// Its note, if that was played from outside and can still be heard.
    pub fn midi_note(&self) -> Option<MidiNote> {
        match self.owner {
            Some(Owner::Midi(note)) if self.life != Life::Free => Some(note),
            _ => None,
        }
    }

    pub fn is_sounding(&self) -> bool {
        self.life >= Life::Released
    }

    /// Whether it is held and has not died away, as a drum does. A gap in a long note, such as a gate's, is no end.
    pub fn is_sustaining(&self) -> bool {
        self.life == Life::Held && 4 * self.faint <= self.age
    }

    /// Where its pitch is, and where it is going.
    pub fn pitch(&self) -> Ramp {
        self.pitch
    }

    pub fn frames_to_fade(&self) -> u32 {
        self.fade.frames_left
    }

    /// The frames until its pitch or its level stops moving, if one is moving.
    #[inline]
    pub fn frames_to_corner(&self) -> Option<usize> {
        if self.is_still || !self.is_sounding() {
            return None;
        }
        let moving = [self.pitch, self.level].into_iter().filter(|ramp| ramp.is_moving());
        moving.map(|ramp| ramp.frames_left as usize).min()
    }

    pub fn release(&mut self) {
        if self.life == Life::Held {
            (self.life, self.is_still) = (Life::Released, false);
            // A note of no length still opens its gate for one span, or a drum would not be struck.
            self.gate = self.age == 0;
        }
    }

    pub fn fade_out(&mut self) {
        if self.is_sounding() {
            // A voice that has not been heard has nothing to fade.
            self.life = if self.age == 0 { Life::Free } else { Life::Fading };
            self.fade.go_to(0.0, self.fade_frames());
            self.is_still = false;
        }
    }

    fn fade_frames(&self) -> u32 {
        (FADE_SECONDS * self.rate) as u32
    }

    pub fn change(&mut self, change: Change) {
        let smoothing = if self.age == 0 { 0 } else { self.fade_frames() };
        let gliding = if self.age == 0 { 0 } else { (SMOOTHING_SECONDS * self.rate) as u32 };
        self.is_still = false;
        match change {
            Change::Pitch { to, frames } => self.pitch.go_to(to, frames),
            Change::Transpose(octaves) => self.transposition = octaves,
            Change::Level { to, frames } => self.level.go_to((to * self.level_scale).min(1.0), frames.max(smoothing)),
            Change::Pan(to) => self.pan.go_to(to, smoothing),
            Change::Vibrato { speed, depth } => self.vibrato.set(speed, depth, smoothing),
            Change::Tremolo { speed, depth } => self.tremolo.set(speed, depth, smoothing),
            Change::Bend(octaves) => self.bend.go_to(octaves, smoothing),
            Change::Pressure(to) => self.pressure.go_to(to, gliding),
            Change::Volume(share) => self.level.go_to(self.velocity * self.level_scale * share, gliding),
            Change::Cut => self.fade_out(),
        }
    }

    /// One of the note's outputs, `frames` from now.
    #[inline]
    pub fn source(&self, source: NoteSource, frames: usize, controls: &Controls) -> f32 {
        match source {
            NoteSource::Pitch => {
                let (wave, depth) = self.vibrato.after(frames, 0.0);
                self.pitch.after(frames) + self.transposition + self.bend.after(frames) + wave * depth
            }
            NoteSource::Gate => f32::from(self.gate),
            NoteSource::Velocity => self.velocity,
            NoteSource::Time => (self.age + frames as u64) as f32 / self.rate.max(1.0),
            NoteSource::Random => self.seed as i32 as f32 / 2_147_483_648.0,
            NoteSource::Offset => self.offset,
            NoteSource::Key => self.key,
            NoteSource::Pressure if matches!(self.owner, Some(Owner::Midi(..))) => self.pressure.after(frames),
            _ => controls.value(source, frames),
        }
    }

    /// Whether an output stands still whenever its voice does.
    #[inline]
    pub fn owns(source: NoteSource) -> bool {
        use NoteSource::{Gate, Key, Offset, Pitch, Random, Velocity};
        matches!(source, Pitch | Gate | Velocity | Random | Offset | Key)
    }

    /// Its gains now, and `frames` from now.
    #[inline(always)]
    pub fn gains_over(&self, frames: usize) -> [[f32; 2]; 2] {
        let is_moving =
            self.level.is_moving() || self.fade.is_moving() || self.pan.is_moving() || self.tremolo.depth.is_moving();
        if is_moving || self.pan.target != 0.0 || self.tremolo.depth.target != 0.0 {
            return [self.gains(0), self.gains(frames)];
        }
        [[self.level.target * self.fade.target; 2]; 2]
    }

    /// Its level as a velocity, and its place from -1 to 1.
    pub fn level_and_pan(&self) -> (f32, f32) {
        let [left, right] = self.gains(0);
        (((left * left + right * right) / 2.0).sqrt(), self.pan.value())
    }

    /// Its gain on the left and the right, `frames` from now.
    fn gains(&self, frames: usize) -> [f32; 2] {
        let (wave, depth) = self.tremolo.after(frames, 0.25);
        let gain = self.level.after(frames) * self.fade.after(frames) * (1.0 - 0.5 * depth * (1.0 - wave));
        match self.pan.after(frames) {
            0.0 => [gain; 2],
            // Constant power, scaled so that the centre is the same as no pan at all.
            pan => [-pan, pan].map(|towards| gain * std::f32::consts::SQRT_2 * quarter_sine(0.125 + 0.125 * towards)),
        }
    }

    /// Lets a span pass. `tail` tells what the modules hold, given whether loops may still ring.
    #[inline(always)]
    pub fn advance(&mut self, frames: usize, peak: f32, tail: impl FnOnce(bool) -> Tail) {
        if !self.is_still {
            self.move_on(frames);
        }
        self.age += frames as u64;
        self.peak = peak * self.level.value();
        match self.life {
            Life::Held if peak < FAINT * self.loudest => self.faint += frames as u64,
            Life::Held => (self.loudest, self.faint) = (self.loudest.max(peak), 0),
            Life::Fading if !self.fade.is_moving() => self.life = Life::Free,
            Life::Released if self.gate => (self.gate, self.is_still) = (false, false),
            Life::Released => {
                self.end_if_finished(frames as u32, peak, tail(self.released as f32 <= LOOP_SECONDS * self.rate))
            }
            _ => {}
        }
    }

    fn move_on(&mut self, frames: usize) {
        self.is_still = self.vibrato.is_still() && self.tremolo.is_still();
        for ramp in
            [&mut self.pitch, &mut self.level, &mut self.pan, &mut self.fade, &mut self.bend, &mut self.pressure]
        {
            self.is_still &= !ramp.is_moving();
            ramp.advance(frames);
        }
        self.vibrato.advance(frames);
        self.tremolo.advance(frames);
    }

    fn end_if_finished(&mut self, frames: u32, peak: f32, tail: Tail) {
        self.released += frames;
        self.quiet = if peak < SILENCE { self.quiet + frames } else { 0 };
        self.unclaimed = if tail.playing || tail.ringing { 0 } else { self.unclaimed + frames };
        let settling = if tail.gap > 0.0 { SETTLING_SECONDS * self.rate } else { 0.0 };
        let has_gone_quiet = !tail.playing && self.quiet as f32 > tail.gap + settling;
        if has_gone_quiet || self.unclaimed as f32 > settling || self.released as f32 > LONGEST_TAIL_SECONDS * self.rate
        {
            self.fade_out();
        }
    }
}
