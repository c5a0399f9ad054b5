//! Runs a program over one span: in blocks where it can, and sample by sample round its loops.

use std::ops::Range;

use super::dependencies::Dependencies;
use super::input_sum::{ControlInput, SumContext};
use super::level::SpanLevel;
use super::program::{MOST_GROUPS, Op, Step};
use super::running::RunningGraph;
use crate::dsp::{BLOCK, Knots, Lanes, Pace, Quality, Slot};
use crate::modules::{LaneGroup, OutputPace, SongClock, Unit, VoiceStart};

/// 100 dB above full scale. A signal beyond this has run away, as has one that is not finite.
pub const RUNAWAY: f32 = 1e5;

/// The frames of one block in which no event falls.
#[derive(Clone, Copy)]
pub struct Span {
    /// Where in the block it starts.
    pub first: usize,
    pub frames: usize,
    pub clock: SongClock,
    /// Frames between the points at which slow coefficients are computed.
    pub control_interval: usize,
    pub rate: u32,
    /// The left and the right of the audio input, for the whole block.
    pub live_input: [[f32; BLOCK]; 2],
}

impl Span {
    /// A whole block.
    pub fn block(clock: SongClock, rate: u32, quality: Quality) -> Self {
        let control_interval = quality.control_interval();
        Self { first: 0, frames: BLOCK, clock, control_interval, rate, live_input: [[0.0; BLOCK]; 2] }
    }

    pub fn part(&self, frames: &Range<usize>) -> Self {
        let clock = if frames.start == 0 { self.clock } else { self.clock.after(frames.start, self.rate) };
        Self { first: frames.start, frames: frames.len(), clock, ..*self }
    }
}

/// The groups of voices that run together.
pub struct Batch<L> {
    pub count: usize,
    /// Each group's number and its sounding lanes.
    pub groups: [(usize, u32); MOST_GROUPS],
    pub ages: [L; MOST_GROUPS],
    /// The member of the batch whose inputs are watched.
    pub watched: usize,
}

impl<L: Lanes> Batch<L> {
    #[inline(always)]
    pub fn empty() -> Self {
        Self { count: 0, groups: [(0, 0); MOST_GROUPS], ages: [L::from(0.0); MOST_GROUPS], watched: 0 }
    }
}

/// A graph's parts, borrowed apart for one span.
struct StepRunner<'a, L> {
    units: &'a mut [Option<Box<dyn Unit<L>>>],
    controls: &'a [Slot<L>],
    groups: &'a [LaneGroup<'a, L>],
    contexts: &'a [SumContext<'a, L>],
    span: &'a Span,
    knots: Knots,
}

impl<L: Lanes> RunningGraph<L> {
    /// One slot of one member of the batch.
    #[inline(always)]
    pub fn slot(&self, member: usize, slot: u32) -> &Slot<L> {
        &self.slots[member * self.program.slots + slot as usize]
    }

    /// Computes the batch, whose note and external slots have been filled.
    #[inline(never)]
    pub fn run(&mut self, batch: &Batch<L>, span: &Span) {
        L::enabled(
            #[inline(always)]
            || self.run_steps(batch, span),
        );
    }

    #[inline(always)]
    fn run_steps(&mut self, batch: &Batch<L>, span: &Span) {
        let has_ramps = self.is_ramping;
        let Self {
            program,
            units,
            params,
            carries,
            offsets,
            locks,
            slots,
            controls,
            cache,
            watched,
            metered,
            runaway,
            ..
        } = self;
        let slots_of = |member: usize| &slots[member.min(batch.count - 1) * program.slots..][..program.slots];
        let groups: [_; MOST_GROUPS] = std::array::from_fn(|member| LaneGroup {
            index: batch.groups[member].0,
            active: batch.groups[member].1,
            slots: slots_of(member),
        });
        let contexts: [_; MOST_GROUPS] = std::array::from_fn(|member| SumContext {
            slots: slots_of(member),
            params,
            has_ramps,
            ages: &batch.ages[member],
        });
        let (groups, contexts) = (&groups[..batch.count], &contexts[..batch.count]);
        for (group, context) in groups.iter().zip(contexts) {
            locks.fill(&program.lockable, group, context, span.frames);
            let own = &offsets[group.index * program.offsets.len()..];
            program.offsets.iter().zip(own).for_each(|(&(_, slot), offset)| group.slots[slot as usize].hold(*offset));
        }
        let knots = Knots::new(span.frames, span.control_interval);
        let mut runner = StepRunner { units, controls, groups, contexts, span, knots };
        let mut changes = [Dependencies::NONE; MOST_GROUPS];
        for (changes, group) in changes.iter_mut().zip(groups) {
            *changes = cache.changes(program, group, span.clock.tempo, has_ramps);
        }
        let has_changes = changes != [Dependencies::NONE; MOST_GROUPS];

        for step in &program.steps {
            let ops = match step {
                Step::Block(Op::Watch { control, index }) => {
                    watched[*index] = control.at(&contexts[batch.watched], span.frames - 1);
                    continue;
                }
                Step::Block(Op::Meter { from, index }) => {
                    let slots = groups[batch.watched].slots;
                    metered[*index] = SpanLevel::of([&slots[from[0] as usize], &slots[from[1] as usize]], span.frames);
                    continue;
                }
                Step::Block(op) => {
                    for (group, context) in groups.iter().zip(contexts) {
                        runner.run_block(op, group, context);
                    }
                    std::slice::from_ref(op)
                }
                Step::Cached { is_inner: true, .. } if !has_changes => continue,
                Step::Cached { op, dependencies, at, .. } => {
                    for ((group, context), changes) in groups.iter().zip(contexts).zip(&changes) {
                        if changes.intersects(*dependencies) {
                            runner.run_block(op, group, context);
                            cache.store(group, *at, op.written());
                        } else {
                            cache.load(group, *at, op.written());
                        }
                    }
                    continue;
                }
                Step::Loop { ops, carried } => {
                    runner.run_loop(ops, carried, carries, program.carries.len());
                    ops
                }
            };
            // A pool checks each voice at its output. A bus has no voices to lose, so each effect is checked.
            if L::COUNT == 1 && has_run_away(ops, groups[0].slots, span.frames) {
                for op in ops {
                    op.written().iter().for_each(|&slot| groups[0].slots[slot as usize].hold(L::from(0.0)));
                    if let Op::Run { unit, .. } = *op {
                        let plan = &program.units[unit];
                        runner.unit(unit).start(0, &plan.voice_start(&VoiceStart::new(1, span.clock)));
                        *runaway = Some(plan.element);
                    }
                }
                if let Step::Loop { carried, .. } = step {
                    carried.iter().for_each(|&(_, carry)| carries[carry] = L::from(0.0));
                }
            }
        }
    }
}

fn has_run_away<L: Lanes>(ops: &[Op], slots: &[Slot<L>], frames: usize) -> bool {
    let has_state = |op: &&Op| ops.len() > 1 || matches!(op, Op::Run { pace: OutputPace::Fixed(_), skips: false, .. });
    let signals = ops.iter().filter(has_state).filter(|op| !matches!(op, Op::Coefs { .. }));
    signals.flat_map(Op::written).any(|&slot| slots[slot as usize].peak_bits(frames) > RUNAWAY.to_bits())
}

impl<L: Lanes> StepRunner<'_, L> {
    #[inline(always)]
    fn unit(&mut self, unit: usize) -> &mut dyn Unit<L> {
        self.units[unit].as_deref_mut().expect("a graph has all its units once it has taken over")
    }

    #[inline(always)]
    fn run_block(&mut self, op: &Op, group: &LaneGroup<L>, context: &SumContext<L>) {
        match op {
            Op::Sum { sum, to } => sum.fill(context, self.span.frames, &group.slots[*to as usize]),
            Op::Coefs { unit, controls, to, needs_interpolation } => {
                let pace = self.fill_coefs(group, context, *unit, controls, to);
                for &slot in to {
                    match &group.slots[slot as usize] {
                        slot if *needs_interpolation && pace == Pace::Slow => slot.join(self.knots),
                        slot => slot.set_pace(pace),
                    }
                }
            }
            &Op::Run { unit, ref wires, outputs_at, pace, skips } => {
                let (inputs, outputs) = wires.split_at(outputs_at);
                let pace = self.run_unit(group, unit, wires, inputs, pace, skips);
                outputs.iter().for_each(|&slot| group.slots[slot as usize].set_pace(pace));
            }
            Op::LiveInput { to } => {
                for (&slot, side) in to.iter().zip(&self.span.live_input) {
                    let (slot, side) = (&group.slots[slot as usize], &side[self.span.first..]);
                    (0..self.span.frames).for_each(|frame| slot.set(frame, L::from(side[frame])));
                    slot.set_pace(Pace::Audio);
                }
            }
            Op::Watch { .. } | Op::Meter { .. } => {}
        }
    }

    /// Gives the pace of its outputs.
    #[inline(always)]
    fn run_unit(
        &mut self,
        group: &LaneGroup<L>,
        unit: usize,
        wires: &[u32],
        inputs: &[u32],
        pace: OutputPace,
        can_skip: bool,
    ) -> Pace {
        let of_inputs = || inputs.iter().fold(Pace::Steady, |pace, &slot| pace.max(group.slots[slot as usize].pace()));
        let (knots, frames, unit) = (self.knots, self.span.frames, self.unit(unit));
        let (pace, first, skips) = match pace {
            OutputPace::OfInputs if of_inputs() == Pace::Steady => {
                unit.step(std::slice::from_ref(group), wires, 0);
                return Pace::Steady;
            }
            OutputPace::OfInputs => (of_inputs(), 0, false),
            // An envelope that sustains, or has ended, is as steady as a constant.
            OutputPace::Fixed(Pace::Slow) if of_inputs() == Pace::Steady => match unit.run_first_frame(group, wires) {
                true => return Pace::Steady,
                false => (Pace::Slow, 1, can_skip),
            },
            OutputPace::Fixed(pace) => (pace, 0, false),
        };
        unit.run(group, wires, first..frames, &knots, skips);
        pace
    }

    /// Computes coefficients once, at the knots or at every frame, as the controls' pace needs, and gives that pace.
    #[inline(always)]
    fn fill_coefs(
        &mut self,
        group: &LaneGroup<L>,
        context: &SumContext<L>,
        unit: usize,
        controls: &[ControlInput],
        to: &[u32],
    ) -> Pace {
        let mut pace = Pace::Steady;
        for (control, slot) in controls.iter().zip(self.controls) {
            slot.set_pace(control.sum.pace(context));
            pace = pace.max(slot.pace());
        }
        let knots = if pace == Pace::Audio { self.knots.at_every_frame() } else { self.knots };
        for (control, slot) in controls.iter().zip(self.controls) {
            match slot.pace() {
                Pace::Steady => slot.set(0, control.at(context, 0)),
                _ => control.fill(context, knots, slot),
            }
        }
        let (values, span) = (self.controls, self.span);
        self.unit(unit).coefs(group, values, &span.clock, to, 0..if pace == Pace::Steady { 1 } else { knots.count });
        pace
    }

    #[inline(always)]
    fn run_loop(&mut self, ops: &[Op], carried: &[(u32, usize)], carries: &mut [L], per_group: usize) {
        let (groups, frames) = (self.groups, self.span.frames);
        for group in groups {
            ops.iter().flat_map(Op::written).for_each(|&slot| group.slots[slot as usize].set_pace(Pace::Audio));
            for &(slot, carry) in carried {
                group.slots[slot as usize].set(BLOCK - 1, carries[group.index * per_group + carry]);
            }
        }
        for frame in 0..frames {
            for op in ops {
                match op {
                    Op::Sum { sum, to } => sum.step(self.contexts, frame, *to as usize),
                    Op::Coefs { unit, controls, to, .. } => {
                        let (values, span) = (self.controls, self.span);
                        for (group, context) in groups.iter().zip(self.contexts) {
                            for (control, slot) in controls.iter().zip(values) {
                                slot.hold(control.at(context, frame));
                            }
                            self.unit(*unit).coefs(group, values, &span.clock, to, frame..frame + 1);
                        }
                    }
                    Op::Run { unit, wires, .. } => self.unit(*unit).step(groups, wires, frame),
                    Op::LiveInput { .. } | Op::Watch { .. } | Op::Meter { .. } => {}
                }
            }
        }
        for group in groups {
            for &(slot, carry) in carried {
                carries[group.index * per_group + carry] = group.slots[slot as usize].get(frames - 1);
            }
        }
    }
}
