//! A program with its state and buffers, and how it takes over from the one before it.

use super::batch::Batch;
use super::branches::Branches;
use super::cache::StepCache;
use super::externals::ExternalInputs;
use super::level::SpanLevel;
use super::locks::VoiceLocks;
use super::program::{ElementId, Inherit, ParamStart, Program, UnitPlan};
use super::step_runner::room_for_controls;
use super::sum_context::Param;
use crate::dsp::{LaneKind, Lanes};
use crate::engine::events::{AutomationSlot, LockValues};
use crate::modules::{EnvelopeSeek, SoundPlace, Tail, Unit, VoiceStart, instantiate};

/// A program with its state and buffers.
pub struct RunningGraph<L> {
    pub program: Program,
    /// A unit that is to be taken from the graph before is missing until then.
    pub(super) units: Vec<Option<Box<dyn Unit<L>>>>,
    /// The positions of those that have a tail, each with whether it is on a loop, and the frames of one sample.
    with_tails: Vec<(usize, bool, f32)>,
    pub(super) params: Vec<Param>,
    pub(super) is_ramping: bool,
    /// For each group, its carried samples.
    pub(super) carries: Vec<L>,
    /// For each group, what its voices' zones add, in the order of [`Program::offsets`].
    pub(super) offsets: Vec<L>,
    pub(super) locks: VoiceLocks,
    /// For each zone of the table, how many notes have reached it, for its round robin.
    pub turns: Vec<u32>,
    /// Its owner fills this before each run.
    pub batch: Batch<L>,
    pub(super) controls: Vec<L>,
    pub(super) cache: StepCache,
    pub(super) branches: Branches,
    /// Whether each voice keeps its key for as long as it lives.
    pub keeps_keys: bool,
    pub(super) externals: ExternalInputs,
    pub(super) watched: Vec<f32>,
    pub(super) metered: Vec<SpanLevel>,
    /// An element that was reset because it ran away.
    pub runaway: Option<ElementId>,
}

impl<L: Lanes> RunningGraph<L> {
    /// Allocates all that the program needs and cannot take from the graph before it.
    pub fn new(program: Program, kind: LaneKind, voices: usize) -> Self {
        let groups = voices.div_ceil(L::COUNT);
        let make = |plan: &UnitPlan| {
            (!matches!(plan.inherit, Inherit::Take(_))).then(|| instantiate(&*plan.factory, kind, voices))
        };
        let with_tails = program.units.iter().enumerate().filter(|(_, unit)| unit.factory.shape().has_tail);
        let zeros = |count| vec![L::from(0.0); count];
        Self {
            units: program.units.iter().map(make).collect(),
            with_tails: with_tails.map(|(position, unit)| (position, unit.on_loop, 1.0 / unit.rate as f32)).collect(),
            params: program.params.iter().map(|&(setting, _)| Param::steady(setting)).collect(),
            is_ramping: false,
            carries: zeros(groups * program.carries.len()),
            offsets: zeros(groups * program.offsets.len()),
            locks: VoiceLocks::new(&program, groups * L::COUNT),
            turns: vec![0; program.zones.len()],
            batch: Batch::new(&program, groups),
            controls: room_for_controls(&program),
            cache: StepCache::new(groups),
            branches: Branches::new(&program, groups),
            keeps_keys: false,
            externals: ExternalInputs::new(&program),
            watched: vec![0.0; program.watches.len()],
            metered: vec![SpanLevel::default(); program.meters.len()],
            runaway: None,
            program,
        }
    }

    /// Becomes as [`Self::new`] made it. Idle lanes count too, since they have a say in the pace of their group.
    pub fn restart(&mut self) {
        self.units.iter_mut().flatten().for_each(|unit| unit.restart());
        self.params.iter_mut().for_each(|param| *param = Param::steady(param.setting));
        self.is_ramping = false;
        self.carries.fill(L::from(0.0));
        self.offsets.fill(L::from(0.0));
        self.locks.clear();
        self.turns.fill(0);
        self.batch.silence();
        self.cache.clear();
        self.externals.clear();
    }

    /// Goes on from `old`, whose `sounding` voices each come with their start. Changed params ramp over `frames`.
    pub fn take_over(
        &mut self,
        old: &mut Self,
        sounding: impl Iterator<Item = (usize, VoiceStart)> + Clone,
        frames: u32,
    ) {
        for (plan, unit) in self.program.units.iter().zip(&mut self.units) {
            let Some(unit) = unit else { continue };
            for (voice, voice_start) in sounding.clone() {
                unit.start(voice, &plan.voice_start(&voice_start));
            }
            if let Inherit::Copy(index) = plan.inherit
                && let Some(predecessor) = &old.units[index]
            {
                unit.inherit(&**predecessor);
            }
        }
        for (plan, unit) in self.program.units.iter().zip(&mut self.units) {
            if let Inherit::Take(index) = plan.inherit {
                *unit = old.units[index].take();
            }
        }
        sounding.for_each(|(voice, voice_start)| self.set_offsets(voice, voice_start.zone));
        self.turns.iter_mut().zip(&old.turns).for_each(|(ours, theirs)| *ours = *theirs);
        self.take_over_params(old, frames);
        self.locks.take_over((&self.program, &self.params), &old.locks, &old.program, frames);
        let (ours, theirs) = (self.program.carries.len(), old.program.carries.len());
        for (index, carry) in self.carries.iter_mut().enumerate() {
            if let Some(before) = self.program.carries[index % ours] {
                *carry = old.carries[index / ours * theirs + before];
            }
        }
    }

    fn take_over_params(&mut self, old: &Self, frames: u32) {
        for (index, (&(setting, start), param)) in self.program.params.iter().zip(&mut self.params).enumerate() {
            let before = match start {
                ParamStart::AtSetting => continue,
                ParamStart::FromZero => Param::steady(0.0),
                ParamStart::From(index) => old.params[index],
            };
            *param = Param { setting, ..before };
            let stays_automated =
                || before.setting == setting && self.program.automation.iter().any(|&(_, moved)| moved == index);
            if before.ramp.target != setting && !stays_automated() {
                param.go_to(setting, frames);
            }
        }
        self.is_ramping = true;
    }

    /// Moves an automated input: to `value`, or with `None` back to its setting.
    pub fn automate(&mut self, slot: AutomationSlot, value: Option<f32>, frames: u32) {
        for &(_, index) in self.program.automation.iter().filter(|(bound, _)| *bound == slot) {
            let param = &mut self.params[index];
            param.go_to(value.unwrap_or(param.setting), frames);
            self.is_ramping = true;
        }
    }

    /// Gives a voice a note's locks, over `frames`. It loses those that it had, unless it `keeps_others`.
    pub fn lock(&mut self, voice: usize, values: &LockValues, keeps_others: bool, frames: u32) {
        if !self.program.lockable.is_empty() {
            self.locks.set((&self.program, &self.params), voice, values, keeps_others, frames);
            self.is_ramping |= frames > 0;
            self.cache.invalidate();
        }
    }

    /// Where an automated input stands, or is on its way to.
    pub fn automated_value(&self, slot: AutomationSlot) -> Option<f32> {
        let &(_, index) = self.program.automation.iter().find(|(bound, _)| *bound == slot)?;
        Some(self.params[index].ramp.target)
    }

    /// Lets time pass for the ramps, once every group has run.
    pub fn advance(&mut self, frames: usize) {
        if std::mem::take(&mut self.is_ramping) {
            self.cache.invalidate();
            self.is_ramping = self.locks.advance(frames);
            for param in self.params.iter_mut().filter(|param| param.ramp.is_moving()) {
                param.ramp.advance(frames);
                param.elapsed += frames as f32;
                self.is_ramping = true;
            }
        }
    }

    pub fn start_voice(&mut self, voice: usize, voice_start: &VoiceStart) {
        for (plan, unit) in self.program.units.iter().zip(self.units.iter_mut().flatten()) {
            unit.start(voice, &plan.voice_start(voice_start));
        }
        (0..self.program.carries.len()).for_each(|carry| *self.carry(voice, carry) = 0.0);
        self.set_offsets(voice, voice_start.zone);
        self.lock(voice, &[], false, 0);
    }

    fn set_offsets(&mut self, voice: usize, zone: Option<u16>) {
        for position in 0..self.program.offsets.len() {
            *self.offset(voice, position) = self.program.zones.offset(zone, self.program.offsets[position].0);
        }
    }

    pub fn seek(&mut self, voice: usize, seek: EnvelopeSeek) {
        self.units.iter_mut().flatten().for_each(|unit| unit.seek(voice, &seek));
    }

    pub fn move_voice(&mut self, from: usize, to: usize) {
        self.units.iter_mut().flatten().for_each(|unit| unit.move_voice(from, to));
        (0..self.program.carries.len()).for_each(|carry| *self.carry(to, carry) = *self.carry(from, carry));
        (0..self.program.offsets.len()).for_each(|offset| *self.offset(to, offset) = *self.offset(from, offset));
        if !self.program.lockable.is_empty() {
            self.locks.move_voice(from, to);
            self.cache.invalidate();
        }
    }

    /// All its units' tails as one. A module on a loop drives itself, so it rings only if `loops_ring`.
    pub fn tail(&self, voice: usize, loops_ring: bool) -> Tail {
        let tails = self
            .with_tails
            .iter()
            .filter_map(|&(unit, on_loop, frames)| Some((on_loop, frames, self.units[unit].as_ref()?.tail(voice))));
        tails.fold(Tail { latency: self.program.latency as f32, ..Tail::default() }, |all, (on_loop, frames, one)| {
            Tail {
                playing: all.playing || one.playing,
                playing_while_heard: all.playing_while_heard || one.playing_while_heard,
                has_ended: all.has_ended || one.has_ended,
                ringing: all.ringing || (one.ringing && if on_loop { loops_ring } else { !one.driven }),
                driven: false,
                gap: all.gap + one.gap * frames,
                finite_gap: all.finite_gap + one.finite_gap * frames,
                latency: all.latency,
                is_responding: all.is_responding || one.is_responding,
            }
        })
    }

    pub fn sound_places(&self, voice: usize, visit: &mut dyn FnMut(SoundPlace)) {
        self.units.iter().flatten().for_each(|unit| unit.sound_places(voice, visit));
    }

    /// Whether any param may be moving, which is the only time that the voices' ages count.
    pub fn is_ramping(&self) -> bool {
        self.is_ramping
    }

    /// Whether a group's slots hold what its note last gave.
    #[inline(always)]
    pub fn has_run(&self, group: usize) -> bool {
        self.cache.knows(group)
    }

    /// Copies what the last batch saw at the watched inputs.
    pub fn read_watches(&self, values: &mut [Option<f32>]) {
        for (&index, seen) in self.program.watches.iter().zip(&self.watched) {
            values[index] = Some(*seen);
        }
    }

    /// To be changed, so what follows from it is computed anew.
    fn offset(&mut self, voice: usize, position: usize) -> &mut f32 {
        self.cache.invalidate();
        &mut self.offsets[voice / L::COUNT * self.program.offsets.len() + position].each_mut()[voice % L::COUNT]
    }

    fn carry(&mut self, voice: usize, carry: usize) -> &mut f32 {
        &mut self.carries[voice / L::COUNT * self.program.carries.len() + carry].each_mut()[voice % L::COUNT]
    }
}
