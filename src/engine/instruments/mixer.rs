//! All the instruments and the mix: what the sequencer plays on.

use super::action::{Action, MOST_DEFERRED, TimedAction};
use super::active::ActiveInstruments;
use super::instrument::{Runaway, RunningInstrument};
use super::metronome::Metronome;
use super::plan::{InstrumentPlan, Plan};
use super::rendered::RenderedBlocks;
use super::turned_locks::TurnedLocks;
use super::workers::Timing;
use crate::dsp::{BLOCK, Quality};
use crate::engine::events::{AutomationSlot, SongLocks};
use crate::engine::graph::{BusGraph, Program, Span, StereoBlock, Taps};
use crate::engine::settings::EDIT_RAMP_SECONDS;
use crate::engine::voices::{ControlChange, Voice, VoicePool};
use crate::modules::{SongClock, SoundPlace};
use crate::song::{ControlSet, limits};

/// Any more in one block take effect at its start.
pub(super) const MOST_MIX_MOVES: usize = 1024;

#[derive(Clone, Copy)]
pub(super) struct MixMove {
    pub frame: usize,
    pub slot: AutomationSlot,
    pub value: Option<f32>,
    pub frames: u32,
}

pub struct Mixer {
    /// `None` while a plan moves one, or another thread plays it.
    pub(super) instruments: Vec<Option<Box<RunningInstrument>>>,
    pub(super) active: ActiveInstruments,
    /// Whether this block may be shared with workers. Events then wait in `deferred`, since each makes its instrument
    /// compute the block up to its frame.
    pub defers_actions: bool,
    pub(super) deferred: Vec<TimedAction>,
    pub(super) is_lent: bool,
    /// The instruments before this position have finished the block on workers.
    pub(super) first_unfinished: usize,
    /// By position.
    pub(super) timings: Vec<Timing>,
    pub(super) locks: SongLocks,
    pub(super) turned_locks: TurnedLocks,
    pub(super) mix: BusGraph,
    /// The mix's automation in this block. The mix runs last, so that it never cuts the instruments' spans.
    pub(super) mix_moves: Vec<MixMove>,
    /// The positions of the instruments that are split by track, for stems.
    split: Vec<usize>,
    /// What each other thread has played, when they have the instruments.
    pub from_workers: Vec<RenderedBlocks>,
    /// The block being computed.
    pub block: Span,
    pub taps: Taps,
    /// While they are wanted: the loudest voice of each track, by its stable index.
    pub track_peaks: [f32; limits::TRACKS],
    pub metronome: Metronome,
    /// How many beats have begun.
    pub(super) beats: f64,
    /// The frame of this block on which a bar starts, and the beats before it.
    pub bar: Option<(usize, f64)>,
    /// Whether the song has come to its end and still holds its controls, so that the effects' tails stay as they are.
    pub has_song_ended: bool,
}

impl Mixer {
    /// Empty and silent, until it has applied a plan.
    pub fn new(rate: u32) -> Self {
        Self {
            instruments: Vec::new(),
            active: ActiveInstruments::all(0),
            defers_actions: false,
            deferred: Vec::with_capacity(MOST_DEFERRED),
            is_lent: false,
            first_unfinished: 0,
            timings: vec![Timing::UNKNOWN; limits::INSTRUMENTS],
            locks: SongLocks::default(),
            turned_locks: TurnedLocks::default(),
            mix: BusGraph::new(Program { buffer_of: vec![0], ..Program::default() }, rate, 0),
            mix_moves: Vec::with_capacity(MOST_MIX_MOVES),
            split: Vec::new(),
            from_workers: Vec::new(),
            block: Span::block(SongClock::default(), rate, Quality::default()),
            taps: Taps::new(),
            track_peaks: [0.0; _],
            metronome: Metronome::default(),
            beats: 0.0,
            bar: None,
            has_song_ended: false,
        }
    }

    /// Takes up a plan, between blocks, and leaves in it all that is to be freed.
    pub fn apply(&mut self, plan: &mut Plan) {
        self.apply_deferred();
        let (clock, ramp_frames) = (self.block.clock, (EDIT_RAMP_SECONDS * self.block.rate as f32) as u32);
        for entry in &mut plan.instruments {
            plan.list.push(match entry {
                InstrumentPlan::New(instrument) => instrument.take(),
                InstrumentPlan::Leaving { from } => self.instruments[*from].take(),
                InstrumentPlan::Kept { from, rules, muted, voice, effects } => {
                    self.instruments[*from].take().map(|mut instrument| {
                        instrument.adopt(voice, effects.as_deref_mut(), clock, ramp_frames);
                        instrument.set_rules(**rules, *muted, ramp_frames);
                        instrument
                    })
                }
            });
        }
        std::mem::swap(&mut self.instruments, &mut plan.list);
        self.active = ActiveInstruments::all(self.instruments.len());
        std::mem::swap(&mut self.locks, &mut plan.locks);
        if let Some((position, set)) = self.locks.live.filter(|live| Some(*live) != plan.locks.live) {
            let (values, rate) = (self.locks.table.values(set), self.block.rate);
            self.instruments[position].iter_mut().for_each(|instrument| instrument.lock_live_notes(values, rate));
        }
        self.taps.in_use = plan.taps;
        self.block.control_interval = plan.quality.control_interval();
        if let Some(mix) = &mut plan.mix {
            self.mix.adopt(mix, clock, ramp_frames);
            self.instruments.iter_mut().flatten().for_each(|instrument| instrument.is_heard = false);
            for index in self.mix.heard_externals() {
                self.instruments.get_mut(index).into_iter().flatten().for_each(|instrument| instrument.is_heard = true);
            }
        }
    }

    pub fn pools(&mut self) -> impl Iterator<Item = &mut Box<dyn VoicePool>> {
        self.apply_deferred();
        self.instruments.iter_mut().flatten().flat_map(|instrument| instrument.pools())
    }

    /// Each with its position.
    fn active(&self) -> impl Iterator<Item = (usize, &RunningInstrument)> + Clone {
        self.active.positions().filter_map(|position| Some((position, self.instruments[position].as_deref()?)))
    }

    /// The position of each instrument that may sound, and its number of sounding voices.
    pub fn sounding(&self) -> impl Iterator<Item = (usize, usize)> {
        self.active().map(|(position, instrument)| (position, instrument.sounding()))
    }

    /// Visits the place of each sound that a voice plays.
    pub fn sound_places(&self, visit: &mut dyn FnMut(SoundPlace)) {
        self.active().for_each(|(_, instrument)| instrument.sound_places(visit));
    }

    /// Every voice that is in use, and perhaps some that are free.
    pub fn voices(&self) -> impl Iterator<Item = &Voice> {
        self.active().flat_map(|(_, instrument)| instrument.voices())
    }

    /// Adds the last block to [`Mixer::track_peaks`].
    pub fn measure_tracks(&mut self) {
        let instruments = self.active.positions().filter_map(|position| self.instruments[position].as_deref());
        for (track, peak) in instruments.flat_map(RunningInstrument::voices).filter_map(Voice::track_peak) {
            self.track_peaks[track] = self.track_peaks[track].max(peak);
        }
    }

    /// Fades out the quietest voices until no more than `limit` sound.
    pub fn limit_voices(&mut self, limit: usize) {
        for _ in limit..self.sounding().map(|(_, voices)| voices).sum() {
            let quietest =
                self.pools().filter_map(|pool| Some((pool.quietest()?, pool))).min_by(|a, b| a.0.0.total_cmp(&b.0.0));
            if let Some(((_, voice), pool)) = quietest {
                pool.fade(voice);
            }
        }
    }

    /// Becomes as it was before its first block, but for the edits since.
    pub fn restart(&mut self) {
        self.instruments.iter_mut().flatten().for_each(|instrument| instrument.restart());
        self.mix.restart();
        (self.active, self.block.clock) = (ActiveInstruments::all(self.instruments.len()), SongClock::default());
    }

    /// Lets go of the controls that the song has moved, since it has stopped.
    pub fn release_controls(&mut self, frame: usize) {
        self.has_song_ended = false;
        for index in 0..self.instruments.len() {
            if !self.automated_controls(index).is_empty() {
                self.control_change(frame, index, ControlChange::Stopped);
            }
        }
    }

    /// Those of an instrument that the song has moved.
    pub fn automated_controls(&mut self, instrument: usize) -> ControlSet {
        self.apply_deferred();
        self.instruments[instrument].as_mut().map(|it| it.automated_controls()).unwrap_or_default()
    }

    pub fn control_change(&mut self, frame: usize, instrument: usize, control_change: ControlChange) {
        if self.has_song_ended {
            self.release_controls(frame);
        }
        self.act(frame, instrument, Action::Control(control_change));
    }

    pub fn reset_effects(&mut self) {
        let effects = self.instruments.iter_mut().flatten().map(|instrument| &mut instrument.effects);
        effects.chain([&mut self.mix]).for_each(|effects| effects.reset(self.block.clock));
    }

    /// Whether every voice and tail has ended.
    pub fn is_quiet(&self) -> bool {
        let are_quiet = || self.active().all(|(_, instrument)| instrument.is_quiet());
        self.mix.is_quiet()
            && are_quiet()
            && self.from_workers.iter().flat_map(RenderedBlocks::now).all(|block| block.is_quiet)
    }

    /// As [`Mixer::is_quiet`], in the midst of a block.
    pub fn is_quiet_after_events(&mut self) -> bool {
        self.mix.is_quiet() && {
            self.apply_deferred();
            self.is_quiet()
        }
    }

    /// Computes what is left of each instrument's block, and lets those sleep that can.
    fn finish_instruments(&mut self, mut finished: impl FnMut(usize, &RunningInstrument, Option<Runaway>)) {
        self.apply_deferred();
        let first = std::mem::take(&mut self.first_unfinished);
        for position in self.active.positions().skip_while(|position| *position < first) {
            let can_sleep = self.instruments[position].as_deref_mut().is_none_or(|instrument| {
                let runaway = instrument.finish_block(&self.block, &mut self.taps);
                finished(position, instrument, runaway);
                instrument.can_sleep(self.block.rate)
            });
            self.active.set(position, !can_sleep);
        }
    }

    /// Computes what is left of the block, and moves on to the next.
    pub fn finish_block(&mut self, sound: &mut StereoBlock, mut report: impl FnMut(Runaway)) {
        self.finish_instruments(|_, _, runaway| runaway.into_iter().for_each(&mut report));
        self.from_workers.iter().flat_map(RenderedBlocks::now).filter_map(|block| block.runaway).for_each(&mut report);
        let here = |position: usize| Some((position, self.instruments[position].as_ref()?.sound()?));
        let split = self.split.iter().filter_map(|&position| self.instruments[position].as_deref());
        let sounds = self.active.positions().filter_map(here).chain(split.flat_map(RunningInstrument::shares));
        let sounds = sounds.chain(self.from_workers.iter().flat_map(RenderedBlocks::sounds));
        let mut mixed = 0;
        for next in self.mix_moves.drain(..).map(Some).chain([None]) {
            let end = next.map_or(BLOCK, |next| next.frame);
            let frames = std::mem::replace(&mut mixed, end)..end;
            if !frames.is_empty() {
                self.mix.render(frames.clone(), &self.block.part(&frames), sounds.clone(), |_| 0.0, &mut self.taps);
            }
            if let Some(MixMove { slot, value, frames, .. }) = next {
                self.mix.automate(slot, value, frames);
            }
        }
        self.mix.take_runaway().into_iter().for_each(|element| report((None, Some(element))));
        sound.clone_from(&self.mix.sound);
        self.metronome.add_to(sound, self.block.rate);
        self.block.clock = self.block.clock.after(BLOCK, self.block.rate);
    }

    /// See [`Program::latency`].
    pub fn latency(&self) -> usize {
        self.mix.program().latency
    }

    pub fn instrument_count(&self) -> usize {
        self.instruments.len()
    }

    pub fn mix(&mut self) -> &mut BusGraph {
        &mut self.mix
    }

    pub fn effects(&mut self, position: usize) -> Option<&mut BusGraph> {
        Some(&mut self.instruments[position].as_mut()?.effects)
    }

    /// The shares of the effects that it returns reach the mix at the positions from `first_share` on.
    pub fn split_by_track(&mut self, position: usize, tracks: &[usize], first_share: usize) -> Option<&mut BusGraph> {
        self.instruments[position].as_mut()?.split_by_track(tracks, first_share);
        self.split.push(position);
        self.effects(position)
    }

    /// A mixer with no mix, to which these instruments move. They keep their positions.
    pub fn split_off(&mut self, chosen: &[usize]) -> Self {
        let moved =
            self.instruments.iter_mut().enumerate().map(|(index, place)| place.take_if(|_| chosen.contains(&index)));
        let (instruments, locks) = (moved.collect(), self.locks.clone());
        Self { instruments, locks, active: self.active, block: self.block, ..Self::new(self.block.rate) }
    }

    /// As [`Mixer::finish_block`] with no mix: adds what the instruments made to `blocks`.
    pub fn finish_without_mix(&mut self, blocks: &mut RenderedBlocks) {
        self.finish_instruments(|position, instrument, runaway| blocks.add(position, instrument, runaway));
        blocks.end_block();
        self.mix_moves.clear();
        self.block.clock = self.block.clock.after(BLOCK, self.block.rate);
    }

    /// An instrument that has been computed up to `frame`, so that what is done to it lands there.
    pub fn instrument_at(&mut self, index: usize, frame: usize) -> Option<&mut RunningInstrument> {
        self.apply_deferred();
        let instrument = self.instruments.get_mut(index)?.as_deref_mut()?;
        instrument.wake();
        self.active.set(index, true);
        instrument.catch_up(frame, &self.block, &mut self.taps);
        Some(instrument)
    }

    /// Has an action land on `frame`, now or when the instrument is next computed.
    pub(super) fn act(&mut self, frame: usize, position: usize, action: Action) {
        if self.instruments.get(position).is_some_and(Option::is_some) {
            self.active.set(position, true);
            self.deferred.push(TimedAction { position, frame, clock: self.block.clock, action });
            if !self.defers_actions || self.deferred.len() == MOST_DEFERRED {
                self.apply_deferred();
            }
        }
    }

    /// Call before anything else reads or changes an instrument in the midst of a block.
    pub(super) fn apply_deferred(&mut self) {
        for action in self.deferred.drain(..) {
            if let Some(instrument) = &mut self.instruments[action.position] {
                action.apply(instrument, &self.block, &self.locks.table, &mut self.taps);
            }
        }
    }
}
