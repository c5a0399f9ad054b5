//! A graph that runs once, not once a voice: an instrument's effects, or the mix.

use std::collections::HashMap;
use std::ops::Range;

use super::block::StereoBlock;
use super::externals::Sides;
use super::program::{ElementId, Program};
use super::running::RunningGraph;
use super::span::Span;
use super::taps::Taps;
use crate::dsp::{BLOCK, SILENCE};
use crate::engine::events::{AutomationSlot, LockValues};
use crate::modules::{SongClock, VoiceStart};
use crate::song::NoteSource;

/// Longer than half a cycle of the lowest tone, whose zero crossing must not pass for silence.
const LONGEST_CROSSING_SECONDS: f32 = 0.03;
/// Silent effects run on for this long before they sleep, so that a compressor, say, has let go.
const SLEEP_SECONDS: f32 = 1.0;

pub struct BusGraph {
    graph: RunningGraph<f32>,
    rate: f32,
    seed: u32,
    /// Frames since anything came in or went out, and how many such frames mean that all tails have ended.
    quiet: u32,
    gap: f32,
    /// Those of the `quiet` frames in which every finite response had ended, and the part of `gap` that they save.
    drained: u32,
    finite_gap: f32,
    /// Frames since it woke.
    age: f32,
    pub sound: StereoBlock,
    /// Whether `sound` is all zeros.
    pub is_blank: bool,
    /// In a render of stems, a graph for each stem's share of the sound. They and their units sleep just when this
    /// one's do, so that the sweep of a chorus or a reverb is the same in all. No edit reaches them.
    shares: Vec<Self>,
    /// In a share: the position of each unit, and of the whole's unit for the same module and side.
    unit_pairs: Vec<(usize, usize)>,
}

impl BusGraph {
    pub fn new(program: Program, rate: u32, seed: u32) -> Self {
        let mut single = Self {
            graph: Self::prepare(program),
            rate: rate as f32,
            seed,
            quiet: 0,
            gap: 0.0,
            drained: 0,
            finite_gap: 0.0,
            age: 0.0,
            sound: StereoBlock::SILENT,
            is_blank: true,
            shares: Vec::new(),
            unit_pairs: Vec::new(),
        };
        single.reset(SongClock::default());
        single
    }

    pub fn prepare(program: Program) -> RunningGraph<f32> {
        let kind = program.simd.single_lane();
        RunningGraph::new(program, kind, 1)
    }

    /// Goes on with `next`, which is left holding the old graph.
    pub fn adopt(&mut self, next: &mut RunningGraph<f32>, clock: SongClock, ramp_frames: u32) {
        next.take_over(&mut self.graph, [(0, VoiceStart::new(self.seed, clock))].into_iter(), ramp_frames);
        std::mem::swap(&mut self.graph, next);
        if self.graph.program.sounds_by_itself {
            // It may be about to sound, and must then fade in.
            self.wake();
            self.age = self.age.max(1.0);
        }
    }

    /// Empties every delay and tail.
    pub fn reset(&mut self, clock: SongClock) {
        self.graph.start_voice(0, &VoiceStart::new(self.seed, clock));
        self.quiet = if self.graph.program.sounds_by_itself { 0 } else { u32::MAX };
        self.drained = 0;
        self.shares.iter_mut().for_each(|share| share.reset(clock));
    }

    /// They must be reset before they run.
    pub fn set_shares(&mut self, programs: Vec<Program>) {
        // A unit's seed is made from its module's path and its side.
        let in_whole: HashMap<_, _> = self.graph.program.units.iter().map(|unit| unit.seed).zip(0..).collect();
        let share = |program: Program| {
            let pairs =
                program.units.iter().enumerate().filter_map(|(at, unit)| Some((at, *in_whole.get(&unit.seed)?)));
            Self { unit_pairs: pairs.collect(), ..Self::new(program, self.rate as u32, self.seed) }
        };
        self.shares = programs.into_iter().map(share).collect();
    }

    /// The last block of each share.
    pub fn shares(&self) -> impl Iterator<Item = Sides<'_>> + Clone {
        self.shares.iter().map(Self::sides)
    }

    pub fn sounds_by_itself(&self) -> bool {
        self.graph.program.sounds_by_itself
    }

    pub fn program(&self) -> &Program {
        &self.graph.program
    }

    /// Becomes as it was when it was made.
    pub fn restart(&mut self) {
        self.graph.restart();
        self.reset(SongClock::default());
        (self.gap, self.age, self.sound, self.is_blank) = (0.0, 0.0, StereoBlock::SILENT, true);
    }

    /// Has it compute the next span, even if it is silent.
    pub fn wake(&mut self) {
        (self.quiet, self.drained) = (0, 0);
    }

    pub fn automate(&mut self, slot: AutomationSlot, value: Option<f32>, frames: u32) {
        self.graph.automate(slot, value, frames);
        self.shares.iter_mut().for_each(|share| share.automate(slot, value, frames));
    }

    /// Gives it a note's locks, over `frames`. It loses those that it had, unless it `keeps_others`.
    pub fn lock(&mut self, values: &LockValues, keeps_others: bool, frames: u32) {
        self.graph.lock(0, values, keeps_others, frames);
        self.shares.iter_mut().for_each(|share| share.lock(values, keeps_others, frames));
    }

    pub fn is_lockable(&self) -> bool {
        !self.graph.program.lockable.is_empty()
    }

    pub fn automated_value(&self, slot: AutomationSlot) -> Option<f32> {
        self.graph.automated_value(slot)
    }

    /// The positions of the external sounds that reach its output.
    pub fn heard_externals(&self) -> impl Iterator<Item = usize> {
        self.graph.program.externals.iter().map(|(index, _)| *index)
    }

    /// The last block.
    pub fn sides(&self) -> Sides<'_> {
        [&self.sound.0[0], &self.sound.0[usize::from(self.graph.program.is_stereo())]]
    }

    pub fn take_runaway(&mut self) -> Option<ElementId> {
        self.graph.runaway.take()
    }

    /// Whether every tail has ended.
    pub fn is_quiet(&self) -> bool {
        self.quiet as f32 > self.gap || self.drained > 0 && self.drained as f32 > self.gap - self.finite_gap
    }

    pub fn is_asleep(&self) -> bool {
        !self.graph.program.sounds_by_itself && self.quiet as f32 > self.gap + SLEEP_SECONDS * self.rate
    }

    /// Computes `frames` of `sound`. `sounds` are those that come in and are not silent, each with its position.
    pub fn render<'a>(
        &mut self,
        frames: Range<usize>,
        span: &Span,
        sounds: impl Iterator<Item = (usize, Sides<'a>)> + Clone,
        note: impl Fn(NoteSource) -> f32,
        taps: &mut Taps,
    ) {
        let is_fed = sounds.clone().any(|(position, _)| self.graph.externals.listens_to(position));
        if !is_fed && self.is_asleep() {
            self.shares.iter_mut().for_each(|share| share.sleep(frames.clone(), span));
            return self.sleep(frames, span);
        }
        self.compute(frames.clone(), span, sounds.clone(), &note);
        for share in &mut self.shares {
            for &(own, in_whole) in &share.unit_pairs {
                if let (Some(own), Some(in_whole)) = (&mut share.graph.units[own], &self.graph.units[in_whole]) {
                    own.sleep_until(in_whole.frames_slept());
                }
            }
            share.compute(frames.clone(), span, sounds.clone(), &note);
        }

        let graph = &self.graph;
        if graph.program.is_tapped() {
            taps.read(graph, 0, 0, frames);
        }
        let peak = |slot| graph.batch.group(0).signal(slot, 0).widest_peak(span.frames, graph.program.simd);
        let is_loud = is_fed || graph.program.out.into_iter().any(|slot| peak(slot).to_bits() > SILENCE.to_bits());
        self.quiet = if is_loud { 0 } else { self.quiet.saturating_add(span.frames as u32) };
        let tail = (!is_loud && !graph.program.units.is_empty()).then(|| graph.tail(0, true));
        if let Some(tail) = tail {
            (self.gap, self.finite_gap) =
                (tail.gap + tail.latency + LONGEST_CROSSING_SECONDS * self.rate, tail.finite_gap);
        }
        let is_drained = tail.is_some_and(|tail| !tail.is_responding);
        self.drained = if is_drained { self.drained.saturating_add(span.frames as u32) } else { 0 };
    }

    #[inline]
    fn sleep(&mut self, frames: Range<usize>, span: &Span) {
        if !self.is_blank {
            self.sound.clear(frames.clone());
            self.is_blank = frames.len() == self.sound.0[0].len();
        }
        self.age = 0.0;
        self.graph.advance(span.frames);
    }

    #[inline]
    fn compute<'a>(
        &mut self,
        frames: Range<usize>,
        span: &Span,
        sounds: impl Iterator<Item = (usize, Sides<'a>)> + Clone,
        note: &impl Fn(NoteSource) -> f32,
    ) {
        let (graph, age) = (&mut self.graph, self.age);
        (self.age, self.is_blank) = (age + span.frames as f32, false);
        if let Some(passed) = graph.program.passed_external().filter(|_| frames.len() == BLOCK)
            && let Some((_, [left, right])) = sounds.clone().find(|(position, _)| *position == passed)
        {
            self.sound.0 = [*left, *if graph.program.is_stereo() { right } else { left }];
            return;
        }
        graph.batch.clear();
        let member = graph.batch.push(0, 1);
        graph.batch.members()[member].ages.set(age);
        for (position, &(source, slot)) in graph.program.note.iter().enumerate() {
            if graph.batch.group(member).hold(slot, note(source)) {
                graph.batch.mark_changed(member, position);
            }
        }
        graph.batch.watched = Some((member, 0));
        graph.externals.fill(&mut graph.program, &graph.batch.group(member), frames.clone(), sounds);
        if !graph.program.steps.is_empty() {
            graph.run(span);
        }
        graph.advance(span.frames);
        for (slot, side) in graph.program.out.into_iter().zip(&mut self.sound.0) {
            graph.batch.group(member).signal(slot, 0).copy_to(&mut side[frames.clone()]);
        }
    }
}
