//! Runs the steps of a program: each op over a span, or a loop's ops together, a frame at a time.

use std::cell::Cell;

use arrayvec::ArrayVec;

use super::control_input::ControlInput;
use super::program::{LoopSteps, Op, Program};
use super::rate_change::change_rate;
use super::span::Span;
use super::sum_context::{AtFrame, AtPlace, SumContext};
use crate::dsp::{BLOCK, Knots, LaneGroup, Lanes, Pace, Places, Slot, lane_of};
use crate::modules::{CoefPlaces, OutputPace, SongClock, Unit};

/// Room for one unit's controls: a set for each place.
pub fn room_for_controls<L: Lanes>(program: &Program) -> Vec<L> {
    let most_controls = program.units.iter().map(|unit| unit.factory.shape().controls).max().unwrap_or(0);
    vec![L::from(0.0); most_controls * CONTROL_SETS]
}

/// No fewer than there are knots.
const CONTROL_SETS: usize = Knots::MOST;
/// The signals that pass into a loop or out of it are looked up once for a span, if there are no more.
const MOST_LOOKED_UP: usize = 64;

type LoopPort<'a, L> = (&'a Cell<L>, &'a Places<L>);

/// The moving signals that pass into a loop, or out of it.
struct LoopPorts<'a, 'room, L> {
    looked_up: &'room [LoopPort<'a, L>],
    groups: &'a [LaneGroup<'a, L>],
    others: &'a [u32],
}

impl<'a, 'room, L: Lanes> LoopPorts<'a, 'room, L> {
    #[inline(always)]
    fn new(
        groups: &'a [LaneGroup<'a, L>],
        slots: &'a [u32],
        room: &'room mut ArrayVec<LoopPort<'a, L>, MOST_LOOKED_UP>,
    ) -> Self {
        let (first, others) = slots.split_at(slots.len().min(MOST_LOOKED_UP / groups.len().max(1)));
        Self { looked_up: &[], groups, others: first }.for_each(|value, places| room.push((value, places)));
        Self { looked_up: room, groups, others }
    }

    #[inline(always)]
    fn for_each(&self, mut visit: impl FnMut(&'a Cell<L>, &'a Places<L>)) {
        for (value, places) in self.looked_up {
            visit(value, places);
        }
        for &slot in self.others {
            for group in self.groups {
                if let Some(places) = group.moving_places(slot) {
                    visit(&group.slot(slot).value, places);
                }
            }
        }
    }
}

/// A graph's parts, borrowed apart for one span.
pub struct StepRunner<'a, L> {
    pub units: &'a mut [Option<Box<dyn Unit<L>>>],
    pub controls: &'a mut [L],
    pub span: &'a Span,
    pub knots: Knots,
}

#[inline(always)]
fn unit_of<L: Lanes>(units: &mut [Option<Box<dyn Unit<L>>>], unit: usize) -> &mut dyn Unit<L> {
    units[unit].as_deref_mut().expect("a graph has all its units once it has taken over")
}

/// Whether one of some signals stands at 0 in every voice.
#[inline(always)]
fn has_zero<L: Lanes>(group: &LaneGroup<L>, slots: &[u32]) -> bool {
    let is_zero = |slot: &Slot<L>| {
        slot.pace() == Pace::Steady && group.lanes().all(|lane| lane_of(&slot.value, lane).get() == 0.0)
    };
    slots.iter().any(|&slot| is_zero(group.slot(slot)))
}

impl<L: Lanes> StepRunner<'_, L> {
    #[inline(always)]
    pub fn unit(&mut self, unit: usize) -> &mut dyn Unit<L> {
        unit_of(self.units, unit)
    }

    #[inline(never)]
    pub fn run_block(&mut self, op: &Op, context: &SumContext<L>) {
        let group = context.group;
        match op {
            Op::Sum { sum, to } => sum.fill(context, *to),
            Op::Coefs { unit, controls, to } => self.fill_coefs(context, *unit, controls, to),
            Op::Run { wires, outputs_at, is_product: true, .. } if has_zero(group, &wires[..*outputs_at]) => {
                let slot = group.slot(wires[*outputs_at]);
                (0..L::COUNT).for_each(|lane| lane_of(&slot.value, lane).set(0.0));
                slot.set_pace(Pace::Steady);
            }
            &Op::Run { unit, ref wires, outputs_at, paced, pace, skips, .. } => {
                self.run_unit(group, unit, wires, [paced, outputs_at], pace, skips)
            }
            Op::ChangeRate { from, to } => change_rate(group, from, to, self.knots),
            Op::LiveInput { to } => {
                for (&slot, side) in to.iter().zip(&self.span.live_input) {
                    for (place, sample) in group.places(slot).iter().zip(&side[self.span.first..]) {
                        (0..L::COUNT).for_each(|lane| lane_of(place, lane).set(*sample));
                    }
                    group.set_pace(slot, Pace::Audio);
                }
            }
            Op::Watch { .. } | Op::Meter { .. } => {}
        }
    }

    #[inline(always)]
    fn run_unit(
        &mut self,
        group: &LaneGroup<L>,
        unit: usize,
        wires: &[u32],
        [paced, outputs_at]: [usize; 2],
        pace: OutputPace,
        skips: bool,
    ) {
        let ((inputs, outputs), knots, unit) = ((&wires[..paced], &wires[outputs_at..]), self.knots, self.unit(unit));
        let of_inputs = || inputs.iter().fold(Pace::Steady, |pace, &slot| pace.max(group.pace(slot)));
        let pace = match pace {
            OutputPace::OfInputs => of_inputs(),
            OutputPace::Fixed(Pace::Slow) if of_inputs() == Pace::Steady => {
                if skips {
                    unit.run_knots(group, wires, knots);
                    return outputs.iter().for_each(|&slot| group.slot(slot).set_to_knots());
                } else if unit.step_at_rest(group, wires) {
                    // An envelope that sustains, or has ended, is as steady as a constant.
                    return outputs.iter().for_each(|&slot| group.set_pace(slot, Pace::Steady));
                }
                Pace::Slow
            }
            OutputPace::Fixed(pace) => pace,
        };
        match pace {
            Pace::Steady => unit.step(std::slice::from_ref(group), wires),
            _ => unit.run(group, wires, knots),
        }
        outputs.iter().for_each(|&slot| group.set_pace(slot, pace));
    }

    /// Computes coefficients once, at the knots or at every frame, as the controls' pace needs.
    #[inline(never)]
    fn fill_coefs(&mut self, context: &SumContext<L>, unit: usize, controls: &[ControlInput], to: &[u32]) {
        let (group, knots, width, values) = (context.group, self.knots, controls.len(), &mut *self.controls);
        let (mut pace, mut moving) = (Pace::Steady, 0_u64);
        for (index, control) in controls.iter().enumerate() {
            let own = control.sum.pace(context);
            (pace, moving) = (pace.max(own), moving | u64::from(own != Pace::Steady) << index.min(63));
        }
        let sets = if pace == Pace::Slow { knots.count } else { 1 };
        L::enabled::<ControlInput, _>(
            #[inline(always)]
            || {
                for (index, control) in controls.iter().enumerate() {
                    if moving >> index.min(63) & 1 == 0 {
                        let steady = control.read(context, AtFrame(0));
                        (0..sets).for_each(|set| values[set * width + index] = steady);
                    } else if pace == Pace::Slow {
                        control.read_knots(context, knots, &mut values[index..], width);
                    }
                }
            },
        );
        let (unit, clock) = (unit_of(self.units, unit), &self.span.clock);
        if pace == Pace::Audio {
            fill_coefs_of_frames(context, (unit, clock), (controls, moving), values, to);
            to.iter().for_each(|&slot| group.set_pace(slot, Pace::Audio));
        } else if sets > 1 {
            unit.coefs(group, values, clock, to, CoefPlaces::Voices(0..sets));
            to.iter().for_each(|&slot| group.slot(slot).set_to_knots());
        } else {
            unit.coefs(group, values, clock, to, CoefPlaces::Values);
            to.iter().for_each(|&slot| group.set_pace(slot, Pace::Steady));
        }
    }

    /// On a loop each signal is just its slot's value. Its groups are dense.
    #[inline(never)]
    pub fn run_loop(
        &mut self,
        steps: &LoopSteps,
        groups: &[LaneGroup<L>],
        contexts: &[SumContext<L>],
        carries: &mut [L],
        carries_a_group: usize,
    ) {
        L::enabled::<LoopSteps, _>(
            #[inline(always)]
            || self.step_through(steps, groups, contexts, carries, carries_a_group),
        );
    }

    #[inline(always)]
    fn step_through(
        &mut self,
        LoopSteps { ops, carried, inputs, outputs }: &LoopSteps,
        groups: &[LaneGroup<L>],
        contexts: &[SumContext<L>],
        carries: &mut [L],
        carries_a_group: usize,
    ) {
        for group in groups {
            for &(slot, carry) in carried {
                group.set_value(slot, carries[group.index * carries_a_group + carry]);
            }
            group.join(inputs, self.knots);
        }
        for group in groups {
            outputs.iter().for_each(|&slot| group.set_pace(slot, Pace::Audio));
        }
        let (mut incoming, mut outgoing) = (ArrayVec::new(), ArrayVec::new());
        let (incoming, outgoing) =
            (LoopPorts::new(groups, inputs, &mut incoming), LoopPorts::new(groups, outputs, &mut outgoing));
        for frame in 0..self.span.frames.min(BLOCK) {
            incoming.for_each(
                #[inline(always)]
                |value, places| value.set(places[frame].get()),
            );
            for op in ops {
                self.step(op, groups, contexts, frame);
            }
            outgoing.for_each(
                #[inline(always)]
                |value, places| places[frame].set(value.get()),
            );
        }
        for group in groups {
            for &(slot, carry) in carried {
                carries[group.index * carries_a_group + carry] = group.value(slot);
            }
        }
    }

    #[inline(always)]
    fn step(&mut self, op: &Op, groups: &[LaneGroup<L>], contexts: &[SumContext<L>], frame: usize) {
        match op {
            Op::Sum { sum, to } => sum.step(contexts, frame, *to),
            Op::Coefs { unit, controls, to } => {
                for context in contexts {
                    for (control, value) in controls.iter().zip(&mut *self.controls) {
                        *value = control.read(context, AtFrame(frame));
                    }
                    let (values, clock) = (&*self.controls, &self.span.clock);
                    unit_of(self.units, *unit).coefs(context.group, values, clock, to, CoefPlaces::Values);
                }
            }
            Op::Run { unit, wires, .. } => self.unit(*unit).step(groups, wires),
            Op::ChangeRate { .. } | Op::LiveInput { .. } | Op::Watch { .. } | Op::Meter { .. } => {}
        }
    }
}

/// `moving` has a bit for each control that moves. The first of `values` are the others.
#[inline(never)]
fn fill_coefs_of_frames<L: Lanes>(
    context: &SumContext<L>,
    (unit, clock): (&mut dyn Unit<L>, &SongClock),
    (controls, moving): (&[ControlInput], u64),
    values: &mut [L],
    to: &[u32],
) {
    let (group, width) = (context.group, controls.len());
    L::enabled::<ControlInput, _>(
        #[inline(always)]
        || {
            for run in group.runs(context.frames) {
                for start in run.places().step_by(CONTROL_SETS) {
                    let places = start..run.places().end.min(start + CONTROL_SETS);
                    for (index, control) in controls.iter().enumerate() {
                        // What is steady in a dense group stays in the first set.
                        let steady = (!run.is_along_time() && moving >> index.min(63) & 1 == 0).then(|| values[index]);
                        for (set, place) in places.clone().enumerate() {
                            values[set * width + index] = match steady {
                                Some(steady) => steady,
                                None => control.read(context, AtPlace(run, place)),
                            };
                        }
                    }
                    let places =
                        if run.is_along_time() { CoefPlaces::Frames(places) } else { CoefPlaces::Voices(places) };
                    unit.coefs(group, values, clock, to, places);
                }
            }
        },
    );
}
