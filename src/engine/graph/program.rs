//! A compiled graph, and how it takes over from the one before it.

use super::feed::{Control, Feed, Param};
use super::inlets::Inlets;
use super::memo::{Causes, Memo};
use super::run::MOST_GROUPS;
use crate::dsp::{LaneKind, Lanes, Slot, mix_seed};
use crate::engine::compile::PartId;
use crate::modules::{Birth, Blueprint, OutputPace, Tail, Unit, instantiate};
use crate::song::NoteSource;
use std::sync::Arc;

/// One step of a program. Numbers are slots, but for `unit`.
pub enum Op {
    /// Computes what arrives at a signal input.
    Sum { feed: Feed, to: u32 },
    Coefs {
        unit: usize,
        controls: Vec<Control>,
        to: Vec<u32>,
        /// Whether the unit needs slow coefficients for each frame, and not only for the knots.
        needs_lines: bool,
    },
    /// `wires` are the unit's signals and coefficients, and from `outputs_at` on its outputs.
    Run {
        unit: usize,
        wires: Vec<u32>,
        outputs_at: usize,
        pace: OutputPace,
        /// Whether it can skip frames, and only its knots are ever read.
        skips: bool,
    },
    /// Notes an input's value for the screen.
    Watch { control: Control, index: usize },
}

pub enum Stage {
    /// Runs over a whole span.
    Block(Op),
    /// As a block, but it follows from the settings and the note alone. While its `causes` stand still it is
    /// not run, and gives what it last gave, which is kept from place `at` on. If it `is_inner`, only other
    /// kept stages read that.
    Kept { op: Op, causes: Causes, at: usize, is_inner: bool },
    /// Steps together, a sample at a time. `carried` are the slots that late pipes read, each with the
    /// place where its last sample waits for the next span.
    Loop { ops: Vec<Op>, carried: Vec<(u32, usize)> },
}

/// Where a unit's state comes from. Numbers are units of the program before.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Inherit {
    Nothing,
    /// It is the same unit.
    Take(usize),
    Copy(usize),
}

pub struct UnitPlan {
    pub part: PartId,
    pub blueprint: Arc<dyn Blueprint>,
    pub seed: u32,
    pub on_loop: bool,
    pub inherit: Inherit,
}

/// Where a param's value sets out from.
#[derive(Clone, Copy, Debug)]
pub enum ParamStart {
    AtSetting,
    /// It is a new pipe into something that already sounds.
    FromZero,
    /// From this param of the program before.
    From(usize),
}

/// The steps that compute a graph, for any kind of lanes.
#[derive(Default)]
pub struct Program {
    pub stages: Vec<Stage>,
    pub units: Vec<UnitPlan>,
    pub params: Vec<(f32, ParamStart)>,
    /// For each carried sample, its place in the program before.
    pub carries: Vec<Option<usize>>,
    /// How many values the kept stages give.
    pub kept: usize,
    pub slots: usize,
    /// A slot that nothing writes.
    pub silence: Option<u32>,
    /// The slots that the graph's owner fills.
    pub note: Vec<(NoteSource, u32)>,
    /// The position of each external sound, and its left and right slot.
    pub externals: Vec<(usize, [u32; 2])>,
    /// Left and right: the same slot twice for mono.
    pub out: [u32; 2],
    /// What a pool must multiply `out` by, if anything.
    pub out_gain: Option<f32>,
    pub probe: Option<[u32; 2]>,
    /// Each automation track, with the param that it moves.
    pub automation: Vec<(usize, usize)>,
    /// The positions, among all watched inputs, of those that lie here.
    pub watches: Vec<usize>,
    pub sounds_by_itself: bool,
}

/// A program with its state and buffers.
pub struct Graph<L> {
    pub program: Program,
    /// A unit that is to be taken from the graph before is missing until then.
    pub(super) units: Vec<Option<Box<dyn Unit<L>>>>,
    pub(super) params: Vec<Param>,
    pub(super) is_ramping: bool,
    /// For each group, its carried samples.
    pub(super) carries: Vec<L>,
    /// For each group of a batch, its slots.
    pub(super) slots: Vec<Slot<L>>,
    /// Room for one unit's controls.
    pub(super) controls: Vec<Slot<L>>,
    pub(super) memo: Memo<L>,
    pub(super) inlets: Inlets,
    pub(super) watched: Vec<L>,
    /// A part that was reset because it ran away.
    pub runaway: Option<PartId>,
}

impl Program {
    /// How many groups run together. Only a loop gains from more than one, and one stays in the cache.
    pub fn batch_size(&self) -> usize {
        if self.carries.is_empty() { 1 } else { MOST_GROUPS }
    }

    pub fn is_stereo(&self) -> bool {
        self.out[0] != self.out[1]
    }

    /// Whether the screen wants to see anything in it.
    pub fn is_tapped(&self) -> bool {
        self.probe.is_some() || !self.watches.is_empty()
    }

    /// The bytes of delay memory for so many voices.
    pub fn memory(&self, voices: usize) -> usize {
        self.units
            .iter()
            .fold(0, |sum: usize, unit| sum.saturating_add(unit.blueprint.shape().memory * voices * size_of::<f32>()))
    }
}

impl<L: Lanes> Graph<L> {
    /// Allocates all that the program needs and cannot take from the graph before it.
    pub fn new(program: Program, kind: LaneKind, voices: usize) -> Self {
        let groups = voices.div_ceil(L::COUNT);
        let make = |plan: &UnitPlan| {
            (!matches!(plan.inherit, Inherit::Take(_))).then(|| instantiate(&*plan.blueprint, kind, voices))
        };
        let most_controls = program.units.iter().map(|unit| unit.blueprint.shape().controls).max();
        let zeros = |count| vec![L::from(0.0); count];
        Self {
            units: program.units.iter().map(make).collect(),
            params: program.params.iter().map(|&(setting, _)| Param::steady(setting)).collect(),
            is_ramping: false,
            carries: zeros(groups * program.carries.len()),
            slots: (0..program.slots * program.batch_size().min(groups)).map(|_| Slot::silent()).collect(),
            controls: (0..most_controls.unwrap_or(0)).map(|_| Slot::silent()).collect(),
            memo: Memo::new(&program, groups),
            inlets: Inlets::new(&program),
            watched: zeros(program.watches.len()),
            runaway: None,
            program,
        }
    }

    /// Becomes as [`Graph::new`] made it. Idle lanes count too, since they have a say in the pace of their group.
    pub fn restart(&mut self) {
        self.units.iter_mut().flatten().for_each(|unit| unit.restart());
        self.params.iter_mut().for_each(|param| *param = Param::steady(param.setting));
        self.is_ramping = false;
        self.carries.fill(L::from(0.0));
        self.slots.iter_mut().chain(&mut self.controls).for_each(|slot| *slot = Slot::silent());
        self.memo.clear();
        self.inlets.clear();
    }

    /// Goes on from `old`, whose `sounding` voices each come with their birth. Changed params ramp over `frames`.
    pub fn take_over(&mut self, old: &mut Self, sounding: impl Iterator<Item = (usize, Birth)> + Clone, frames: u32) {
        for (plan, unit) in self.program.units.iter().zip(&mut self.units) {
            let Some(unit) = unit else { continue };
            for (voice, birth) in sounding.clone() {
                unit.start(voice, &plan.birth(&birth));
            }
            if let Inherit::Copy(index) = plan.inherit
                && let Some(forebear) = &old.units[index]
            {
                unit.inherit(&**forebear);
            }
        }
        for (plan, unit) in self.program.units.iter().zip(&mut self.units) {
            if let Inherit::Take(index) = plan.inherit {
                *unit = old.units[index].take();
            }
        }
        self.take_over_params(old, frames);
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

    /// Moves the input that a track automates: to `value`, or with `None` back to its setting.
    pub fn automate(&mut self, track: usize, value: Option<f32>, frames: u32) {
        for &(_, index) in self.program.automation.iter().filter(|(bound, _)| *bound == track) {
            let param = &mut self.params[index];
            param.go_to(value.unwrap_or(param.setting), frames);
            self.is_ramping = true;
        }
    }

    /// Lets time pass for the ramps, once every group has run.
    pub fn advance(&mut self, frames: usize) {
        if std::mem::take(&mut self.is_ramping) {
            self.memo.forget();
            for param in self.params.iter_mut().filter(|param| param.ramp.is_moving()) {
                param.ramp.advance(frames);
                param.elapsed += frames as f32;
                self.is_ramping = true;
            }
        }
    }

    pub fn start_voice(&mut self, voice: usize, birth: &Birth) {
        for (plan, unit) in self.program.units.iter().zip(self.units.iter_mut().flatten()) {
            unit.start(voice, &plan.birth(birth));
        }
        (0..self.program.carries.len()).for_each(|carry| *self.carry(voice, carry) = 0.0);
    }

    pub fn move_voice(&mut self, from: usize, to: usize) {
        self.units.iter_mut().flatten().for_each(|unit| unit.move_voice(from, to));
        (0..self.program.carries.len()).for_each(|carry| *self.carry(to, carry) = *self.carry(from, carry));
    }

    /// All its units' tails as one. A module on a loop drives itself, so it rings only if `loops_ring`.
    pub fn tail(&self, voice: usize, loops_ring: bool) -> Tail {
        let tails =
            self.program.units.iter().zip(self.units.iter().flatten()).map(|(plan, unit)| (plan, unit.tail(voice)));
        tails.fold(Tail::default(), |all, (plan, one)| Tail {
            playing: all.playing || one.playing,
            ringing: all.ringing || (one.ringing && if plan.on_loop { loops_ring } else { !one.driven }),
            driven: false,
            gap: all.gap + one.gap,
        })
    }

    /// Whether any param may be moving, which is the only time that the voices' ages count.
    pub fn is_ramping(&self) -> bool {
        self.is_ramping
    }

    /// What a group's note gave at this position of [`Program::note`] in its last span, if that was steady.
    #[inline(always)]
    pub fn last_note(&self, group: usize, position: usize) -> Option<L> {
        self.memo.notes[group * self.program.note.len() + position]
    }

    /// Copies one lane of what the last batch saw at the watched inputs.
    pub fn read_watches(&self, lane: usize, values: &mut [Option<f32>]) {
        for (&index, seen) in self.program.watches.iter().zip(&self.watched) {
            values[index] = Some(seen.each()[lane]);
        }
    }

    fn carry(&mut self, voice: usize, carry: usize) -> &mut f32 {
        &mut self.carries[voice / L::COUNT * self.program.carries.len() + carry].each_mut()[voice % L::COUNT]
    }
}

impl UnitPlan {
    pub(super) fn birth(&self, voice: &Birth) -> Birth {
        Birth { seed: mix_seed(self.seed, voice.seed), clock: voice.clock }
    }
}

impl Stage {
    pub fn ops_mut(&mut self) -> &mut [Op] {
        match self {
            Self::Block(op) | Self::Kept { op, .. } => std::slice::from_mut(op),
            Self::Loop { ops, .. } => ops,
        }
    }
}

impl Op {
    /// The slots that it writes.
    pub fn written(&self) -> &[u32] {
        match self {
            Self::Sum { to, .. } => std::slice::from_ref(to),
            Self::Coefs { to, .. } => to,
            Self::Run { wires, outputs_at, .. } => &wires[*outputs_at..],
            Self::Watch { .. } => &[],
        }
    }

    /// Visits every slot that it reads.
    pub fn for_each_read(&self, mut visit: impl FnMut(u32)) {
        let mut read = |feed: &Feed| feed.terms.iter().for_each(|term| visit(term.slot));
        match self {
            Self::Sum { feed, .. } => read(feed),
            Self::Coefs { controls, .. } => controls.iter().for_each(|control| read(&control.feed)),
            Self::Run { wires, outputs_at, .. } => wires[..*outputs_at].iter().copied().for_each(visit),
            Self::Watch { control, .. } => read(&control.feed),
        }
    }

    /// Visits every slot that it reads or writes.
    pub fn for_each_slot(&mut self, mut visit: impl FnMut(&mut u32)) {
        let mut read = |feed: &mut Feed| feed.terms.iter_mut().for_each(|term| visit(&mut term.slot));
        match self {
            Self::Sum { feed, to } => {
                read(feed);
                visit(to);
            }
            Self::Coefs { controls, to, .. } => {
                controls.iter_mut().for_each(|control| read(&mut control.feed));
                to.iter_mut().for_each(visit);
            }
            Self::Run { wires, .. } => wires.iter_mut().for_each(visit),
            Self::Watch { control, .. } => read(&mut control.feed),
        }
    }
}
