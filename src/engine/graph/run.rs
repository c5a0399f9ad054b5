//! Runs a program over one span: in blocks where it can, and sample by sample round its loops.

use arrayvec::ArrayVec;

use super::branches::{StepLanes, silence_lanes};
use super::dependencies::Dependencies;
use super::level::SpanLevel;
use super::program::{ElementId, MOST_GROUPS, Op, Program, Step};
use super::running::RunningGraph;
use super::span::Span;
use super::step_runner::StepRunner;
use super::sum_context::{AtKnot, SumContext};
use crate::dsp::{Knots, LaneGroup, Lanes, Pace};
use crate::modules::{OutputPace, VoiceStart};

/// 100 dB above full scale. A signal beyond this has run away, as has one that is not finite.
pub const RUNAWAY: f32 = 1e5;

impl<L: Lanes> RunningGraph<L> {
    /// Computes the batch, whose note and external slots have been filled.
    #[inline(never)]
    pub fn run(&mut self, span: &Span) {
        let Self { program, batch, units, params, carries, offsets, locks, controls, cache, branches, .. } = self;
        let (members, has_ramps) = (batch.members(), self.is_ramping);
        let (mut groups, mut contexts) = (ArrayVec::<_, MOST_GROUPS>::new(), ArrayVec::<_, MOST_GROUPS>::new());
        (0..members.len()).for_each(|member| groups.push(batch.group(member)));
        let (mut changes, mut has_changes) = ([Dependencies::NONE; MOST_GROUPS], false);
        for ((changes, group), member) in changes.iter_mut().zip(&groups).zip(members) {
            let context =
                SumContext { group, params, has_ramps, ages: &member.ages, frames: span.frames, simd: program.simd };
            contexts.push(context);
            *changes = cache.changes(group.index, group.active, span.clock.tempo, has_ramps).and(member.changes.get());
            has_changes |= *changes != Dependencies::NONE;
            if changes.intersects(Dependencies::SETTINGS) {
                L::enabled::<Self, _>(
                    #[inline(always)]
                    || {
                        locks.fill(&program.lockable, &context, span.frames);
                        let own = &offsets[group.index * program.offsets.len()..];
                        for (&(_, slot), offset) in program.offsets.iter().zip(own) {
                            group.hold(slot, *offset);
                        }
                    },
                );
            }
        }
        let (groups, contexts) = (&groups[..], &contexts[..]);
        let knots = Knots::new(span.frames, span.control_interval);
        let mut runner = StepRunner { units, controls, span, knots };
        let chosen = &program.positions[usize::from(has_changes)];
        let has_branches = !program.voice_gains.is_empty();
        let leaves_out = has_branches && self.keeps_keys && !has_changes;
        let step_lanes = if leaves_out { branches.of_group(program, groups[0].index) } else { &[] };

        for (index, step) in chosen.iter().map(|&position| &program.steps[position as usize]).enumerate() {
            match (step, batch.watched) {
                (Step::Block(op), _)
                    if let Some(&lanes) = step_lanes.get(index)
                        && lanes.computed != groups[0].active =>
                {
                    run_in_part(&mut runner, op, &contexts[0], lanes);
                }
                (Step::Block(Op::Watch { control, index }), Some((member, lane))) => {
                    let last = AtKnot(knots, knots.count - 1);
                    self.watched[*index] = L::enabled::<Self, _>(
                        #[inline(always)]
                        || control.read(&contexts[member], last).each()[lane],
                    );
                }
                (Step::Block(Op::Meter { from, index }), Some((member, lane))) => {
                    self.metered[*index] = L::enabled::<Self, _>(
                        #[inline(always)]
                        || SpanLevel::of(&groups[member], lane, *from, knots),
                    );
                }
                (Step::Block(op), _) => contexts.iter().for_each(|context| runner.run_block(op, context)),
                (Step::Cached { op, dependencies }, _) => {
                    let changed =
                        contexts.iter().zip(&changes).filter(|(_, changes)| changes.intersects(*dependencies));
                    changed.for_each(|(context, _)| runner.run_block(op, context));
                }
                (Step::Loop(steps), _) => runner.run_loop(steps, groups, contexts, carries, program.carries.len()),
            }
            // A pool checks each voice at its output. A bus has no voices to lose, so each effect is checked.
            if L::COUNT == 1 && has_run_away(step, &contexts[0]) {
                self.runaway = reset(step.ops(), program, &mut runner, &groups[0]).or(self.runaway);
                if let Step::Loop(steps) = step {
                    steps.carried.iter().for_each(|&(_, carry)| carries[carry] = L::from(0.0));
                }
            }
        }
        if has_branches && has_changes {
            branches.find(program, units, params, &groups[0]);
        }
    }
}

#[inline(never)]
fn run_in_part<L: Lanes>(runner: &mut StepRunner<L>, op: &Op, context: &SumContext<L>, lanes: StepLanes) {
    let group = context.group;
    if lanes.computed == 0 {
        for &slot in op.written().iter().filter(|_| lanes.silent != 0) {
            group.set_pace(slot, Pace::Steady);
            silence_lanes(group, slot, group.active);
        }
    } else if group.is_dense {
        runner.run_block(op, context);
    } else {
        runner.run_block(op, &SumContext { group: &group.only(lanes.computed), ..*context });
        op.written().iter().for_each(|&slot| silence_lanes(group, slot, lanes.silent));
    }
}

#[inline(always)]
fn has_run_away<L: Lanes>(step: &Step, &SumContext { group, frames, simd, .. }: &SumContext<L>) -> bool {
    let is_too_large = |size: f32| size.to_bits() > RUNAWAY.to_bits();
    let is_too_loud = |&slot: &u32| is_too_large(group.signal(slot, 0).widest_peak(frames, simd));
    match step {
        Step::Block(op @ Op::Run { pace: OutputPace::Fixed(_), skips: false, .. }) => {
            op.written().iter().any(is_too_loud)
        }
        Step::Loop(steps) => {
            let signals = steps.ops.iter().filter(|op| !matches!(op, Op::Coefs { .. })).flat_map(Op::written);
            steps.outputs.iter().any(is_too_loud)
                || signals.map(|&slot| group.value(slot).each()[0].abs()).any(is_too_large)
        }
        _ => false,
    }
}

/// Silences some steps and starts their modules anew. Gives the last of those.
#[cold]
fn reset<L: Lanes>(
    ops: &[Op],
    program: &Program,
    runner: &mut StepRunner<L>,
    group: &LaneGroup<L>,
) -> Option<ElementId> {
    let (mut last, voice_start) = (None, VoiceStart::new(1, runner.span.clock));
    for op in ops {
        for &slot in op.written() {
            group.set_pace(slot, Pace::Steady);
            group.set_value(slot, L::from(0.0));
        }
        if let Op::Run { unit, .. } = *op {
            runner.unit(unit).start(0, &program.units[unit].voice_start(&voice_start));
            last = Some(program.units[unit].element);
        }
    }
    last
}
