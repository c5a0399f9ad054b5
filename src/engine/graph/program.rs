//! A compiled graph: the steps that compute it.

use std::ops::Range;
use std::sync::Arc;

use super::control_input::ControlInput;
use super::dependencies::Dependencies;
use super::input_sum::InputSum;
use super::zone_table::ZoneTable;
use crate::dsp::{SimdLevel, mix_seed};
use crate::engine::events::{AutomationSlot, LockSlot};
use crate::modules::{OutputPace, SpanCost, UnitFactory, VoiceStart};
use crate::song::NoteSource;

/// How many groups step round a loop together, so that one's waiting overlaps another's work.
pub const MOST_GROUPS: usize = 8;

/// Stays the same for as long as an element's DSP and state do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ElementId(pub u32);

/// One step of a program. Numbers are slots, but for `unit`.
#[repr(u8)]
pub enum Op {
    /// Computes what arrives at a signal input.
    Sum { sum: InputSum, to: u32 },
    /// Turns a unit's controls into its coefficients.
    Coefs { unit: usize, controls: Vec<ControlInput>, to: Vec<u32> },
    /// `wires` are the unit's signals and coefficients, and from `outputs_at` on its outputs.
    Run {
        unit: usize,
        wires: Vec<u32>,
        outputs_at: usize,
        /// So many of the first wires tell the pace of all inputs, since the coefficients share one.
        paced: usize,
        pace: OutputPace,
        /// Whether it can skip frames, and only its knots are ever read.
        skips: bool,
        /// See [`crate::modules::UnitShape::is_product`].
        is_product: bool,
    },
    /// Takes a signal to another rate with no filter: each sample is repeated, or some are left out. At a higher rate a
    /// span has a slot for each of its pieces.
    ChangeRate { from: Vec<u32>, to: Vec<u32> },
    /// Gives the left and the right of the audio input.
    LiveInput { to: [u32; 2] },
    /// Notes an input's value for the screen.
    Watch { control: ControlInput, index: usize },
    /// Measures the left and the right of a source for the screen.
    Meter { from: [u32; 2], index: usize },
}

#[repr(u8)]
pub enum Step {
    /// Runs over a whole span.
    Block(Op),
    /// As a block, but it follows from the settings and the note alone. While its `dependencies` stand still it is
    /// not run, and its slots keep what it last gave.
    Cached {
        op: Op,
        dependencies: Dependencies,
    },
    Loop(LoopSteps),
}

/// Ops that step together, a sample at a time.
#[derive(Default)]
pub struct LoopSteps {
    pub ops: Vec<Op>,
    /// The slots that late pipes read, each with the place where its last sample waits for the next span.
    pub carried: Vec<(u32, usize)>,
    /// The slots that it reads from the steps before it, and those that it writes for the steps after it.
    pub inputs: Vec<u32>,
    pub outputs: Vec<u32>,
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
    pub element: ElementId,
    pub factory: Arc<dyn UnitFactory>,
    pub seed: u32,
    pub on_loop: bool,
    /// Its samples in each frame.
    pub rate: usize,
    /// The numbers of its zones in the program's table, if it is a sampler that has any there.
    pub zones: Option<Range<u16>>,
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

/// An input whose setting each voice may have for itself.
pub struct LockableInput {
    /// What locks call it. It has none once the last lock is gone, while its voices go back to the setting.
    pub names: Vec<LockSlot>,
    /// Its setting where it is not locked.
    pub param: usize,
    /// It is filled with each voice's setting before the steps run.
    pub slot: u32,
    pub min: f32,
    pub max: f32,
}

/// The steps that compute a graph, for any kind of lanes.
#[derive(Default)]
pub struct Program {
    pub steps: Vec<Step>,
    pub units: Vec<UnitPlan>,
    pub params: Vec<(f32, ParamStart)>,
    /// For each carried sample, its place in the program before.
    pub carries: Vec<Option<usize>>,
    /// The positions of the steps that are not cached, and those of all.
    pub positions: [Vec<u32>; 2],
    /// The factors of products that follow from a voice's key or zone alone. See [`super::branches`].
    pub voice_gains: Vec<u32>,
    /// One for each signal.
    pub slots: usize,
    pub buffers: usize,
    /// For each slot.
    pub buffer_of: Vec<u32>,
    pub simd: SimdLevel,
    /// A slot that nothing writes.
    pub silence: Option<u32>,
    /// The slots that the graph's owner fills.
    pub note: Vec<(NoteSource, u32)>,
    pub zones: ZoneTable,
    /// The slot of each column of the zones' offsets that is in use.
    pub offsets: Vec<(usize, u32)>,
    /// The position of each external sound, and its left and right slot.
    pub externals: Vec<(usize, [u32; 2])>,
    /// Left and right: the same slot twice for mono.
    pub out: [u32; 2],
    /// What a pool must multiply `out` by, if anything.
    pub out_gain: Option<f32>,
    /// Each probe that lies here, with its left and right slot.
    pub probes: Vec<(usize, [u32; 2])>,
    /// Each automated input, with its param.
    pub automation: Vec<(AutomationSlot, usize)>,
    pub lockable: Vec<LockableInput>,
    /// The positions, among all watched inputs, of those that lie here.
    pub watches: Vec<usize>,
    /// The same for the metered sources.
    pub meters: Vec<usize>,
    pub sounds_by_itself: bool,
    /// The frames by which oversampling makes its output late, and the same for each external sound.
    pub latency: usize,
    pub external_latencies: Vec<usize>,
}

impl Program {
    /// How many groups run together. Only a loop gains from more than one, and one stays in the cache.
    pub fn batch_size(&self) -> usize {
        if self.carries.is_empty() { 1 } else { MOST_GROUPS }
    }

    /// From how many sounding voices on a group of so many `lanes` is faster dense than in rows.
    pub fn fewest_dense_voices(&self, lanes: usize) -> u32 {
        /// Of a graph's sums and its mixdown.
        const BASE: SpanCost = SpanCost { in_a_row: 80, dense: 450 };
        let mut cost = BASE;
        for step in &self.steps {
            match step {
                Step::Loop(_) | Step::Block(Op::LiveInput { .. }) => return 1,
                Step::Block(Op::Run { unit, .. }) => {
                    let own = self.units[*unit].factory.shape().cost;
                    cost = SpanCost { in_a_row: cost.in_a_row + own.in_a_row, dense: cost.dense + own.dense };
                }
                _ => {}
            }
        }
        // In rows a voice pays only for its own branches.
        let quarters = if self.voice_gains.is_empty() { 4 } else { 3 };
        (cost.dense * lanes).div_ceil(cost.in_a_row * 2 * quarters) as u32
    }

    /// The position of the external sound that it gives as it is, if it does nothing else.
    #[inline]
    pub fn passed_external(&self) -> Option<usize> {
        let passed = self.externals.first().filter(|(_, sides)| *sides == self.out)?;
        (self.steps.is_empty() && !self.is_tapped()).then_some(passed.0)
    }

    /// Whether only an edit can move an input's setting.
    pub fn is_fixed(&self, sum: &InputSum) -> bool {
        sum.locked.is_none() && self.automation.iter().all(|&(_, param)| param != sum.setting as usize)
    }

    pub fn is_stereo(&self) -> bool {
        self.out[0] != self.out[1]
    }

    /// Whether the screen wants to see anything in it.
    pub fn is_tapped(&self) -> bool {
        !self.probes.is_empty() || !self.watches.is_empty() || !self.meters.is_empty()
    }

    /// The bytes of delay memory for so many voices.
    pub fn memory(&self, voices: usize) -> usize {
        self.units
            .iter()
            .fold(0, |sum: usize, unit| sum.saturating_add(unit.factory.shape().memory * voices * size_of::<f32>()))
    }
}

impl UnitPlan {
    pub(super) fn voice_start(&self, voice: &VoiceStart) -> VoiceStart {
        // The zone of another sampler, or none, lies past the end of its own.
        let own = |zones: &Range<u16>| voice.zone.and_then(|zone| zone.checked_sub(zones.start)).unwrap_or(u16::MAX);
        VoiceStart { seed: mix_seed(self.seed, voice.seed), clock: voice.clock, zone: self.zones.as_ref().map(own) }
    }
}

impl Step {
    pub fn ops(&self) -> &[Op] {
        match self {
            Self::Block(op) | Self::Cached { op, .. } => std::slice::from_ref(op),
            Self::Loop(steps) => &steps.ops,
        }
    }

    pub fn ops_mut(&mut self) -> &mut [Op] {
        match self {
            Self::Block(op) | Self::Cached { op, .. } => std::slice::from_mut(op),
            Self::Loop(steps) => &mut steps.ops,
        }
    }
}

impl Op {
    /// The slots that it writes.
    pub fn written(&self) -> &[u32] {
        match self {
            Self::Sum { to, .. } => std::slice::from_ref(to),
            Self::Coefs { to, .. } | Self::ChangeRate { to, .. } => to,
            Self::Run { wires, outputs_at, .. } => &wires[*outputs_at..],
            Self::LiveInput { to } => to,
            Self::Watch { .. } | Self::Meter { .. } => &[],
        }
    }

    /// Visits every slot that it reads.
    pub fn for_each_read(&self, mut visit: impl FnMut(u32)) {
        let mut read = |sum: &InputSum| sum.terms.iter().map(|term| term.slot).chain(sum.locked).for_each(&mut visit);
        match self {
            Self::Sum { sum, .. } => read(sum),
            Self::Coefs { controls, .. } => controls.iter().for_each(|control| read(&control.sum)),
            Self::Run { wires, outputs_at, .. } => wires[..*outputs_at].iter().copied().for_each(visit),
            Self::ChangeRate { from, .. } => from.iter().copied().for_each(visit),
            Self::LiveInput { .. } => {}
            Self::Watch { control, .. } => read(&control.sum),
            Self::Meter { from, .. } => from.iter().copied().for_each(visit),
        }
    }

    /// Visits every slot that it reads or writes.
    pub fn for_each_slot(&mut self, mut visit: impl FnMut(&mut u32)) {
        let mut read = |sum: &mut InputSum| {
            sum.terms.iter_mut().map(|term| &mut term.slot).chain(&mut sum.locked).for_each(&mut visit)
        };
        match self {
            Self::Sum { sum, to } => {
                read(sum);
                visit(to);
            }
            Self::Coefs { controls, to, .. } => {
                controls.iter_mut().for_each(|control| read(&mut control.sum));
                to.iter_mut().for_each(visit);
            }
            Self::Run { wires, .. } => wires.iter_mut().for_each(visit),
            Self::ChangeRate { from, to } => from.iter_mut().chain(to).for_each(visit),
            Self::LiveInput { to: slots } | Self::Meter { from: slots, .. } => slots.iter_mut().for_each(visit),
            Self::Watch { control, .. } => read(&mut control.sum),
        }
    }
}
