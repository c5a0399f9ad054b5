//! One instrument on the audio thread: its voices, then its effects.

use std::any::Any;
use std::ops::Range;

use crate::dsp::{BLOCK, Ramp};
use crate::engine::events::{LockTable, LockValues, NoteChange, NoteEvent, NoteOwner, NoteStart};
use crate::engine::graph::{BusGraph, ElementId, RunningGraph, Sides, Span, StereoBlock, Taps};
use crate::engine::settings::EDIT_RAMP_SECONDS;
use crate::engine::voices::{ControlChange, FADE_SECONDS, Voice, VoicePool, VoiceRules};
use crate::modules::{SongClock, SoundPlace};
use crate::song::ControlSet;

/// How many replaced pools may play their notes out at once.
const MOST_OLD_POOLS: usize = 4;

/// Where something ran away: an instrument's instance or else the mix, and an effect or else a voice.
pub type Runaway = (Option<u32>, Option<ElementId>);

pub enum VoicePlan {
    /// A `RunningGraph` in the pool's lanes.
    Graph(Box<dyn Any + Send>),
    /// A pool of another size. The old one plays its notes out beside it.
    Pool(Box<dyn VoicePool>),
}

pub struct RunningInstrument {
    pub instance: u32,
    /// The pool that takes notes, then any that it replaced.
    pools: Vec<Box<dyn VoicePool>>,
    pub effects: BusGraph,
    voices: StereoBlock,
    /// 0 while muted.
    gain: Ramp,
    /// Whether the mix takes it anywhere.
    pub is_heard: bool,
    /// The frames of this block that have been computed.
    done: usize,
    has_sounded: bool,
    /// Frames since it sounded or was changed.
    idle_frames: usize,
    /// If it is split by track, the position at which the mix finds the first track's share of its sound.
    first_share: Option<usize>,
    /// If a note has begun on this very frame, the frames over which it changes the locks of the effects.
    chord_lock_frames: Option<u32>,
}

impl RunningInstrument {
    pub fn new(instance: u32, pool: Box<dyn VoicePool>, effects: BusGraph, muted: bool) -> Self {
        let mut pools = Vec::with_capacity(1 + MOST_OLD_POOLS);
        pools.push(pool);
        Self {
            instance,
            pools,
            effects,
            voices: StereoBlock::SILENT,
            gain: Ramp::steady(f32::from(!muted)),
            is_heard: true,
            done: 0,
            has_sounded: false,
            idle_frames: 0,
            first_share: None,
            chord_lock_frames: None,
        }
    }

    /// Takes up an edit. What it replaces is left in `voice` and `effects`.
    pub fn adopt(
        &mut self,
        voice: &mut Option<VoicePlan>,
        effects: Option<&mut RunningGraph<f32>>,
        clock: SongClock,
        ramp_frames: u32,
    ) {
        if voice.is_some() || effects.is_some() {
            self.wake();
        }
        if let Some(VoicePlan::Graph(graph)) = voice {
            self.pools[0].adopt(&mut **graph, clock, ramp_frames);
        } else if let Some(VoicePlan::Pool(mut pool)) = voice.take() {
            pool.controls().clone_from(self.pools[0].controls());
            let spent = self.pools.iter().position(|pool| pool.is_silent());
            let leaving = spent.or((self.pools.len() > MOST_OLD_POOLS).then_some(MOST_OLD_POOLS));
            *voice = leaving.map(|index| VoicePlan::Pool(self.pools.remove(index)));
            self.pools.insert(0, pool);
        }
        if let Some(graph) = effects {
            self.effects.adopt(graph, clock, ramp_frames);
        }
    }

    pub fn restart(&mut self) {
        self.pools.iter_mut().for_each(|pool| pool.restart());
        self.effects.restart();
        (self.gain, self.has_sounded, self.idle_frames) = (Ramp::steady(self.gain.target), false, 0);
    }

    pub fn set_rules(&mut self, rules: VoiceRules, muted: bool, ramp_frames: u32) {
        self.pools[0].set_rules(rules);
        if self.gain.target != f32::from(!muted) {
            self.wake();
            self.gain.go_to(f32::from(!muted), ramp_frames);
        }
    }

    pub fn handle(&mut self, owner: NoteOwner, event: NoteEvent, locks: &LockTable, clock: SongClock, rate: u32) {
        if let NoteEvent::On(NoteStart { locks: set, .. }) | NoteEvent::Change(NoteChange::Locks(set)) = event
            && self.effects.is_lockable()
        {
            self.lock_effects(locks.values(set), rate);
        }
        let is_note_on = matches!(event, NoteEvent::On(_));
        let plays = self.takes_notes();
        for (index, pool) in self.pools.iter_mut().enumerate() {
            pool.handle(owner, if is_note_on && (index > 0 || !plays) { NoteEvent::Off } else { event }, locks, clock);
        }
    }

    /// Gives other locks to the notes that a player holds.
    pub fn lock_live_notes(&mut self, values: &LockValues, rate: u32) {
        if self.pools[0].lock_live_notes(values) {
            self.lock_effects(values, rate);
            self.chord_lock_frames = None;
        }
    }

    /// The effects are shared, so they have the locks of the latest note, or of all notes of the latest chord.
    fn lock_effects(&mut self, values: &LockValues, rate: u32) {
        let joins_chord = self.chord_lock_frames.is_some();
        let frames = if self.is_quiet() || self.effects.is_blank { 0 } else { (FADE_SECONDS * rate as f32) as u32 };
        self.effects.lock(values, joins_chord, *self.chord_lock_frames.get_or_insert(frames));
    }

    pub fn control_change(&mut self, control_change: ControlChange, clock: SongClock) {
        let (is_heard, plays) = (!self.is_quiet(), self.takes_notes());
        for (index, pool) in self.pools.iter_mut().enumerate() {
            pool.control_change(control_change, is_heard, (index == 0 && plays).then_some(clock));
        }
    }

    fn takes_notes(&self) -> bool {
        self.is_heard && self.gain.target > 0.0
    }

    /// Those that the song has moved.
    pub fn automated_controls(&mut self) -> ControlSet {
        self.pools[0].controls().automated
    }

    pub fn pools(&mut self) -> impl Iterator<Item = &mut Box<dyn VoicePool>> {
        self.pools.iter_mut()
    }

    pub fn voices(&self) -> impl Iterator<Item = &Voice> {
        self.pools.iter().flat_map(|pool| pool.voices())
    }

    pub fn sound_places(&self, visit: &mut dyn FnMut(SoundPlace)) {
        self.pools.iter().for_each(|pool| pool.sound_places(visit));
    }

    /// Says that an event or an edit has reached it.
    pub fn wake(&mut self) {
        self.idle_frames = 0;
    }

    /// Whether it is silent and its ramps must have ended, so that it need not be run until it is woken.
    pub fn can_sleep(&self, rate: u32) -> bool {
        self.idle_frames as f32 > 2.0 * EDIT_RAMP_SECONDS * rate as f32 && self.is_quiet()
    }

    pub fn sounding(&self) -> usize {
        self.pools.iter().map(|pool| pool.sounding()).sum()
    }

    pub fn is_quiet(&self) -> bool {
        self.effects.is_quiet() && self.pools.iter().all(|pool| pool.is_silent())
    }

    /// This block's sound, or `None` if nothing has sounded in it.
    pub fn sound(&self) -> Option<Sides<'_>> {
        self.has_sounded.then(|| self.effects.sides())
    }

    /// Has its effects hear each of these tracks' voices too, from position 1 on.
    pub fn split_by_track(&mut self, tracks: &[usize], first_share: usize) {
        self.pools[0].split_by_track(tracks);
        self.first_share = Some(first_share);
    }

    /// Each track's share of [`Self::sound`], with its position in the mix.
    pub fn shares(&self) -> impl Iterator<Item = (usize, Sides<'_>)> + Clone {
        self.first_share.filter(|_| self.has_sounded).into_iter().flat_map(|first| (first..).zip(self.effects.shares()))
    }

    /// Computes this block up to `frame`, so that an event can land there.
    pub fn catch_up(&mut self, frame: usize, block: &Span, taps: &mut Taps) {
        let frames = std::mem::replace(&mut self.done, frame)..frame;
        if frames.len() == BLOCK {
            self.render(frames, block, taps);
        } else if !frames.is_empty() {
            self.render(frames.clone(), &block.part(&frames), taps);
        }
    }

    /// Computes what is left of the block, and tells if something ran away in it.
    pub fn finish_block(&mut self, block: &Span, taps: &mut Taps) -> Option<Runaway> {
        self.catch_up(BLOCK, block, taps);
        self.done = 0;
        self.idle_frames = if self.effects.is_blank { self.idle_frames + BLOCK } else { 0 };
        let in_voice = self.pools.iter_mut().any(|pool| pool.take_runaway()).then_some(None);
        in_voice.or_else(|| self.effects.take_runaway().map(Some)).map(|element| (Some(self.instance), element))
    }

    fn render(&mut self, frames: Range<usize>, span: &Span, taps: &mut Taps) {
        let mut is_sounding = false;
        self.chord_lock_frames = None;
        self.has_sounded &= frames.start > 0;
        for pool in &mut self.pools {
            if pool.is_silent() {
                pool.idle(span.frames);
                continue;
            }
            if !std::mem::replace(&mut is_sounding, true) {
                self.voices.clear(frames.clone());
            }
            pool.render(frames.clone(), span, &mut self.voices, taps);
        }
        let tracks = if is_sounding && self.first_share.is_some() { self.pools[0].track_sounds() } else { &[] };
        let tracks = tracks.iter().enumerate().map(|(index, (_, sound))| (1 + index, sound.0.each_ref()));
        let voices = is_sounding.then(|| (0, self.voices.0.each_ref())).into_iter().chain(tracks);
        self.effects.render(frames.clone(), span, voices, |source| self.pools[0].latest(source), taps);
        self.has_sounded |= !self.effects.is_quiet();
        if !self.effects.is_blank {
            self.effects.sound.scale(frames, self.gain);
        }
        self.gain.advance(span.frames);
    }
}
