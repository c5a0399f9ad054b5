//! One note as it sounds: its pitch, level and place over time, and when it is over.

use super::controls::{MidiControls, SMOOTHING_SECONDS};
use super::expression::{ChannelExpression, VIBRATO_HERTZ};
use super::level::VoiceLevel;
use super::modulation::Modulation;
use crate::dsp::{Ramp, SILENCE};
use crate::engine::events::{LockSetId, MidiNote, NoteChange, NoteOwner, NoteStart};
use crate::modules::{SongClock, Tail, VoiceStart};
use crate::song::{Control, Key, NextNote, NoteSource};

/// Long enough not to click under a bass note, short enough to pass for a cut.
pub const FADE_SECONDS: f32 = 0.005;
/// After the envelopes end, a filter may feed a delay or reverb for this long.
const SETTLING_SECONDS: f32 = 0.02;
/// A loop through a delay may be a plucked string or an endless drone. It gets this long after release.
const LOOP_SECONDS: f32 = 10.0;
/// A released voice ends after this, whatever it holds.
const LONGEST_TAIL_SECONDS: f32 = 120.0;
/// A detached note that has been silent for this long is over. No rhythm of a gate or a loop rests so long.
const DETACHED_SILENCE_SECONDS: f32 = 2.0;
/// It gets this long if it has yet to sound, or a module says that there is more to come.
const DETACHED_PAUSE_SECONDS: f32 = 30.0;
/// −30 dB. A held note that has fallen so far from its loudest is as good as over.
const FAINT: f32 = 1.0 / 32.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum VoiceStatus {
    #[default]
    Free,
    Fading,
    Released,
    Held,
}

/// How much a sounding voice deserves to be kept. The least is stolen first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Claim {
    DetachedAndSilent,
    Released,
    Detached,
    Held,
}

/// What a voice keeps of the one zone that it plays.
#[derive(Clone, Copy)]
pub struct VoiceZone {
    pub number: u16,
    /// The group whose notes end it, or 0, and whether they release it.
    pub choked_by: u8,
    pub choke_releases: bool,
    /// Whether its gate stays open when it is released.
    pub plays_to_end: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Voice {
    pub status: VoiceStatus,
    pub owner: Option<NoteOwner>,
    /// Whether its owner has gone on to another note and left this one to itself.
    pub is_detached: bool,
    /// Whether the song that played it has stopped. It keeps the controls as they were then.
    pub has_outlasted_song: bool,
    pub zone: Option<VoiceZone>,
    /// Those of its note, until its pool has given them to the graph.
    new_locks: Option<LockSetId>,
    /// Counts the pool's notes. The voices of one note's zones share it.
    pub serial: u64,
    pub seed: u32,
    pub age: u64,
    /// The loudest sample of its last span.
    pub peak: f32,
    /// Whether its gains and its own outputs are just as they were all through its last span.
    pub is_steady: bool,
    pitch: Ramp,
    rate: f32,
    gate: bool,
    velocity: f32,
    offset: f32,
    slice: u8,
    key: f32,
    transposition: f32,
    bend: Ramp,
    pressure: Ramp,
    cutoff: Ramp,
    resonance: Ramp,
    level: VoiceLevel,
    /// What `level` came to at the end of its last span.
    gain: f32,
    /// Turns a velocity into a level.
    level_scale: f32,
    vibrato: Modulation,
    wheel_vibrato: Modulation,
    /// Frames since its release, since it was last audible, and since a module last kept it alive.
    released: u32,
    quiet: u32,
    unclaimed: u32,
    /// While it is held: its highest peak before its level, and the frames since it was last near that.
    loudest: f32,
    faint: u64,
}

impl Voice {
    pub fn new(owner: NoteOwner, start: &NoteStart, follows_velocity: bool, rate: f32) -> Self {
        let ignores_velocity = !follows_velocity && start.velocity > 0.0;
        Self {
            status: VoiceStatus::Held,
            owner: Some(owner),
            new_locks: Some(start.locks),
            // Until it has been heard, it must not pass for the quietest.
            peak: f32::MAX,
            pitch: Ramp::steady(start.pitch),
            cutoff: Ramp::steady(1.0),
            rate,
            gate: true,
            velocity: start.velocity,
            offset: start.offset,
            slice: start.slice,
            key: start.key.number().into(),
            level: VoiceLevel::new(if follows_velocity { start.velocity } else { 1.0 }, start.pan),
            level_scale: if ignores_velocity { 1.0 / start.velocity } else { 1.0 },
            ..Self::default()
        }
    }

    /// What its modules start from.
    pub fn start(&self, clock: SongClock) -> VoiceStart {
        VoiceStart { seed: self.seed, clock, zone: self.zone.map(|zone| zone.number) }
    }

    /// Its note, if that was played from outside and can still be heard.
    pub fn midi_note(&self) -> Option<MidiNote> {
        match self.owner {
            Some(NoteOwner::Midi(note)) if self.status != VoiceStatus::Free => Some(note),
            _ => None,
        }
    }

    /// The stable index of the track that plays it, and its peak, once it has been heard.
    pub fn track_peak(&self) -> Option<(usize, f32)> {
        match self.owner {
            Some(NoteOwner::Track(track)) if self.is_sounding() && self.age > 0 => Some((track, self.peak)),
            _ => None,
        }
    }

    pub fn is_sounding(&self) -> bool {
        self.status >= VoiceStatus::Released
    }

    /// Whether it is held and has not died away, as a drum does. A gap in a long note, such as a gate's, is no end.
    pub fn is_sustaining(&self) -> bool {
        self.status == VoiceStatus::Held && !self.is_detached && 4 * self.faint <= self.age
    }

    pub fn claim(&self) -> Claim {
        match self.status {
            VoiceStatus::Held if !self.is_detached => Claim::Held,
            VoiceStatus::Held if self.quiet as f32 > SETTLING_SECONDS * self.rate => Claim::DetachedAndSilent,
            VoiceStatus::Held => Claim::Detached,
            _ => Claim::Released,
        }
    }

    /// Where its pitch is, and where it is going.
    pub fn pitch(&self) -> Ramp {
        self.pitch
    }

    pub fn frames_to_fade(&self) -> u32 {
        self.level.fade.frames_left
    }

    /// The frames until its pitch, its level or its fade stops moving, if one is moving.
    #[inline]
    pub fn frames_to_ramp_end(&self) -> Option<usize> {
        if self.is_steady || !self.is_sounding() {
            return None;
        }
        let moving = [self.pitch, self.level.note, self.level.fade].into_iter().filter(|ramp| ramp.is_moving());
        moving.map(|ramp| ramp.frames_left as usize).min()
    }

    pub fn release(&mut self) {
        if self.status == VoiceStatus::Held {
            (self.status, self.is_steady) = (VoiceStatus::Released, false);
            self.quiet = 0;
            // A note of no length still opens its gate for one span, or a drum would not be struck.
            self.gate = self.age == 0 || self.plays_to_end();
        }
    }

    fn plays_to_end(&self) -> bool {
        self.zone.is_some_and(|zone| zone.plays_to_end)
    }

    /// Ends it if its zone gives way to a note of this group.
    pub fn choke(&mut self, group: u8) {
        match &mut self.zone {
            Some(zone) if zone.choked_by == group && zone.choke_releases => {
                zone.plays_to_end = false;
                self.release();
            }
            Some(zone) if zone.choked_by == group => self.fade_out(),
            _ => {}
        }
    }

    pub fn scale_level(&mut self, factor: f32) {
        self.level.note = Ramp::steady(self.level.note.target * factor);
    }

    /// Leaves it to itself. A fade takes `fade_frames`.
    pub fn detach(&mut self, next_note: NextNote, fade_frames: u32) {
        (self.is_detached, self.is_steady) = (true, false);
        match next_note {
            NextNote::Release => self.release(),
            NextNote::Fade => self.fade_over(fade_frames),
            NextNote::Cut => self.fade_out(),
            // The effects of its last row would otherwise go on for ever.
            NextNote::Continue => {
                self.transposition = 0.0;
                self.vibrato.set(0.0, 0.0, self.fade_frames());
                self.level.tremolo.set(0.0, 0.0, self.fade_frames());
            }
        }
    }

    /// A fade that has begun keeps its pace.
    pub fn fade_over(&mut self, frames: u32) {
        if frames <= self.fade_frames() {
            self.fade_out();
        } else if self.is_sounding() && self.level.fade.target != 0.0 {
            self.level.fade.go_to(0.0, frames);
            self.is_steady = false;
        }
    }

    pub fn set_song_level(&mut self, to: f32, frames: u32) {
        self.level.song.go_to(to, if self.age == 0 { frames } else { frames.max(self.fade_frames()) });
        self.is_steady = false;
    }

    pub fn leave_pan_to_graph(&mut self, is_left: bool) {
        self.is_steady &= std::mem::replace(&mut self.level.is_panned_by_graph, is_left) == is_left;
    }

    pub fn is_of_key(&self, key: Key) -> bool {
        self.key == f32::from(key.number())
    }

    pub fn fade_out(&mut self) {
        if self.is_sounding() {
            // A voice that has not been heard has nothing to fade.
            self.status = if self.age == 0 { VoiceStatus::Free } else { VoiceStatus::Fading };
            self.level.fade.go_to(0.0, self.fade_frames());
            self.is_steady = false;
        }
    }

    fn fade_frames(&self) -> u32 {
        (FADE_SECONDS * self.rate) as u32
    }

    /// The frames that a change takes, and that a controller's move does. A note that has yet to sound needs none.
    fn smoothing_and_gliding(&self) -> (u32, u32) {
        if self.age == 0 { (0, 0) } else { (self.fade_frames(), (SMOOTHING_SECONDS * self.rate) as u32) }
    }

    pub fn change(&mut self, change: NoteChange) {
        let (smoothing, gliding) = self.smoothing_and_gliding();
        self.is_steady = false;
        match change {
            NoteChange::Pitch { to, frames } => self.pitch.go_to(to, frames),
            NoteChange::Transpose(octaves) => self.transposition = octaves,
            NoteChange::Level { to, frames } => {
                self.level.note.go_to((to * self.level_scale).min(1.0), frames.max(smoothing))
            }
            NoteChange::Pan { to, frames } => self.level.pan.go_to(to, frames.max(smoothing)),
            NoteChange::TrackLevel { to, frames } => self.level.track.go_to(to, frames.max(smoothing)),
            NoteChange::Surround(is_on) => self.level.right_side.go_to(if is_on { -1.0 } else { 1.0 }, smoothing),
            NoteChange::Cutoff(to) => self.cutoff.go_to(to, smoothing),
            NoteChange::Resonance(to) => self.resonance.go_to(to, smoothing),
            NoteChange::Envelopes(_) => {
                (self.status, self.gate, self.released, self.unclaimed) = (VoiceStatus::Held, true, 0, 0);
                self.level.fade.go_to(1.0, smoothing);
            }
            // Its length is the pool's to give.
            NoteChange::Fade => {}
            NoteChange::Vibrato { speed, depth } => self.vibrato.set(speed, depth, smoothing),
            NoteChange::Tremolo { speed, depth } => self.level.tremolo.set(speed, depth, smoothing),
            NoteChange::Pressure(to) => self.pressure.go_to(to, gliding),
            NoteChange::Locks(locks) => self.new_locks = Some(locks),
            NoteChange::Cut => self.fade_out(),
        }
    }

    /// The locks that its graph has yet to be given, and the frames that the change takes.
    pub fn take_new_locks(&mut self) -> Option<(LockSetId, u32)> {
        Some((self.new_locks.take()?, self.smoothing_and_gliding().0))
    }

    /// Takes up what holds for its channel. Its key's own pressure stays, unless the channel's differs from `before`.
    pub fn express(&mut self, before: ChannelExpression, after: ChannelExpression) {
        let (smoothing, gliding) = self.smoothing_and_gliding();
        for (ramp, target, frames) in [
            (&mut self.bend, after.bend, smoothing),
            (&mut self.level.channel, after.volume, gliding),
            (&mut self.level.channel_pan, after.pan, gliding),
        ] {
            if ramp.target != target {
                ramp.go_to(target, frames);
                self.is_steady = false;
            }
        }
        if self.wheel_vibrato.depth.target != after.vibrato {
            self.wheel_vibrato.set(VIBRATO_HERTZ / self.rate, after.vibrato, smoothing);
            self.is_steady = false;
        }
        if after.pressure != before.pressure {
            self.change(NoteChange::Pressure(after.pressure));
        }
    }

    /// Says that the song has stopped. The controls are kept for one stop only, so a note from before the last one ends.
    pub fn outlast_song(&mut self) {
        if matches!(self.owner, Some(NoteOwner::Track(_))) && std::mem::replace(&mut self.has_outlasted_song, true) {
            self.fade_out();
        }
    }

    /// One of the note's outputs, `frames` from now.
    #[inline]
    pub fn source(&self, source: NoteSource, frames: usize, controls: &MidiControls) -> f32 {
        match source {
            NoteSource::Pitch => {
                let (wave, depth) = self.vibrato.after(frames, 0.0);
                let (wheel_wave, wheel_depth) = self.wheel_vibrato.after(frames, 0.0);
                let vibrato = wave * depth + wheel_wave * wheel_depth;
                self.pitch.after(frames) + self.transposition + self.bend.after(frames) + vibrato
            }
            NoteSource::Gate => f32::from(self.gate),
            NoteSource::Velocity => self.velocity,
            NoteSource::Time => (self.age + frames as u64) as f32 / self.rate.max(1.0),
            NoteSource::Random => self.seed as i32 as f32 / 2_147_483_648.0,
            NoteSource::Offset => self.offset,
            NoteSource::Slice => self.slice.into(),
            NoteSource::Key => self.key,
            NoteSource::Pan => self.level.pan_after(frames),
            NoteSource::Cutoff => self.cutoff.after(frames),
            NoteSource::Resonance => self.resonance.after(frames),
            NoteSource::Pressure if matches!(self.owner, Some(NoteOwner::Midi(..))) => self.pressure.after(frames),
            _ => Control::of(source).map_or(0.0, |control| match self.has_outlasted_song {
                true => controls.value_at_stop(control),
                false => controls.value_for_voice(control, self.age, frames),
            }),
        }
    }

    /// Whether an output stands still whenever its voice does.
    #[inline]
    pub fn owns(source: NoteSource) -> bool {
        use NoteSource::{Cutoff, Gate, Key, Offset, Pan, Pitch, Random, Resonance, Slice, Velocity};
        matches!(source, Pitch | Gate | Velocity | Random | Offset | Key | Slice | Pan | Cutoff | Resonance)
    }

    /// Its gains now, and `frames` from now.
    #[inline(always)]
    pub fn gains_over(&self, frames: usize) -> [[f32; 2]; 2] {
        self.level.gains_over(frames)
    }

    /// Its level as a velocity, and its place from -1 to 1.
    pub fn level_and_pan(&self) -> (f32, f32) {
        let [left, right] = self.level.gains(0);
        (((left * left + right * right) / 2.0).sqrt(), self.level.pan.value())
    }

    /// Lets a span pass. `tail` tells what the modules hold, given whether loops may still ring.
    #[inline(always)]
    pub fn advance(&mut self, frames: usize, peak: f32, tail: impl Fn(bool) -> Tail) {
        if !self.is_steady {
            self.move_on(frames);
            self.gain = self.level.after(0);
        }
        self.age += frames as u64;
        self.peak = peak * self.gain;
        match self.status {
            _ if self.is_detached && self.level.has_faded() => self.status = VoiceStatus::Free,
            _ if self.zone.is_some() && peak < SILENCE && self.is_sounding() && tail(true).is_over() => self.fade_out(),
            VoiceStatus::Held if self.is_detached => self.end_if_silent(frames as u32, peak, || tail(true)),
            VoiceStatus::Held if peak < FAINT * self.loudest => self.faint += frames as u64,
            VoiceStatus::Held => (self.loudest, self.faint) = (self.loudest.max(peak), 0),
            VoiceStatus::Fading if !self.level.fade.is_moving() => self.status = VoiceStatus::Free,
            VoiceStatus::Released if self.gate && !self.plays_to_end() => (self.gate, self.is_steady) = (false, false),
            VoiceStatus::Released => {
                self.end_if_finished(frames as u32, peak, tail(self.released as f32 <= LOOP_SECONDS * self.rate))
            }
            _ => {}
        }
    }

    fn move_on(&mut self, frames: usize) {
        self.is_steady = self.level.advance(frames) && self.vibrato.is_steady() && self.wheel_vibrato.is_steady();
        for ramp in [&mut self.pitch, &mut self.bend, &mut self.pressure, &mut self.cutoff, &mut self.resonance] {
            self.is_steady &= !ramp.is_moving();
            ramp.advance(frames);
        }
        self.vibrato.advance(frames);
        self.wheel_vibrato.advance(frames);
    }

    fn end_if_silent(&mut self, frames: u32, peak: f32, tail: impl FnOnce() -> Tail) {
        self.loudest = self.loudest.max(peak);
        self.quiet = if peak < SILENCE { self.quiet.saturating_add(frames) } else { 0 };
        if self.quiet as f32 > DETACHED_SILENCE_SECONDS * self.rate {
            let tail = tail();
            let may_pause = tail.playing || self.loudest < SILENCE;
            let seconds = if may_pause { DETACHED_PAUSE_SECONDS } else { DETACHED_SILENCE_SECONDS };
            if self.quiet as f32 > seconds * self.rate + tail.gap {
                self.fade_out();
            }
        }
    }

    fn end_if_finished(&mut self, frames: u32, peak: f32, tail: Tail) {
        self.released += frames;
        self.quiet = if peak < SILENCE { self.quiet + frames } else { 0 };
        let is_claimed = tail.playing || tail.playing_while_heard || tail.ringing;
        self.unclaimed = if is_claimed { 0 } else { self.unclaimed + frames };
        let settling = tail.latency + if tail.gap > 0.0 { SETTLING_SECONDS * self.rate } else { 0.0 };
        let has_gone_quiet = !tail.playing && self.quiet as f32 > tail.gap + settling;
        if has_gone_quiet || self.unclaimed as f32 > settling || self.released as f32 > LONGEST_TAIL_SECONDS * self.rate
        {
            self.fade_out();
        }
    }
}
