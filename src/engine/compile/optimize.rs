//! Finds the work that a program can leave out without changing its sound.

use crate::dsp::Pace;
use crate::engine::graph::{Dependencies, Op, Program, Step};
use crate::modules::OutputPace;

/// For a program whose slots have been shared.
pub fn optimize(program: &mut Program) {
    skip_between_knots(program);
    cache_steady_steps(program);
}

/// Leaves the amount of a voice's one pipe to its output to the pool, which has a gain to apply anyway. No edit
/// may still be ramping.
pub fn fold_output_gain(program: &mut Program) {
    let Some(Step::Block(Op::Sum { sum, to })) = program.steps.last() else { return };
    let [term] = sum.terms[..] else { return };
    let value = |param: u32| program.params[param as usize].0;
    let is_fixed = sum.locked.is_none() && program.automation.iter().all(|&(_, param)| param != sum.setting as usize);
    let is_probed = program.probes.iter().any(|(_, slots)| slots.contains(to));
    if program.out == [*to; 2] && value(sum.setting) == 0.0 && is_fixed && !is_probed {
        (program.out, program.out_gain) = ([term.slot; 2], Some(value(term.amount) * term.share));
        program.steps.pop();
    }
}

/// Marks the modules that only move slow coefficients, which are read at the knots alone.
fn skip_between_knots(program: &mut Program) {
    let mut paces = vec![Pace::Audio; program.slots];
    program.note.iter().for_each(|&(_, slot)| paces[slot as usize] = Pace::Slow);
    program.offsets.iter().for_each(|&(_, slot)| paces[slot as usize] = Pace::Steady);
    program.lockable.iter().for_each(|input| paces[input.slot as usize] = Pace::Slow);
    program.silence.iter().for_each(|&slot| paces[slot as usize] = Pace::Steady);
    let mut reads_knots = Vec::new();
    for step in &mut program.steps {
        let is_loop = matches!(step, Step::Loop { .. });
        let mut only_knots = false;
        for op in step.ops_mut() {
            let mut fastest = if is_loop { Pace::Audio } else { Pace::Slow };
            op.for_each_read(|slot| fastest = fastest.max(paces[slot as usize]));
            only_knots =
                matches!((&*op, fastest), (Op::Coefs { .. }, Pace::Slow) | (Op::Watch { .. } | Op::Meter { .. }, _));
            let pace = match *op {
                Op::Run { pace: OutputPace::Fixed(pace), .. } if !is_loop => pace,
                Op::LiveInput { .. } => Pace::Audio,
                _ => fastest,
            };
            op.written().iter().for_each(|&slot| paces[slot as usize] = pace);
        }
        reads_knots.push(only_knots);
    }

    let can_skip: Vec<_> = program.units.iter().map(|unit| unit.factory.shape().can_skip).collect();
    mark_unread(
        program,
        |index, _| !reads_knots[index],
        |step| {
            if let Step::Block(Op::Run { unit, skips, .. }) = step {
                *skips = can_skip[*unit];
            }
        },
    );
}

/// Has `mark` see each step whose signals neither leave the program nor are read by a step that `counts`.
fn mark_unread(program: &mut Program, counts: impl Fn(usize, &Step) -> bool, mark: impl Fn(&mut Step)) {
    let mut is_read = vec![false; program.slots];
    program
        .out
        .iter()
        .chain(program.probes.iter().flat_map(|(_, slots)| slots))
        .for_each(|&slot| is_read[slot as usize] = true);
    for (index, step) in program.steps.iter_mut().enumerate().rev() {
        if counts(index, step) {
            step.ops_mut().iter().for_each(|op| op.for_each_read(|slot| is_read[slot as usize] = true));
        }
        // Before this step, each slot that it writes held another signal.
        let written = step.ops_mut().iter().flat_map(Op::written);
        if written.filter(|&&slot| std::mem::take(&mut is_read[slot as usize])).count() == 0 {
            mark(step);
        }
    }
}

/// Marks the steps that follow from the settings and the note alone.
fn cache_steady_steps(program: &mut Program) {
    // `None` for a signal that moves by itself.
    let mut known = vec![None; program.slots];
    program.silence.iter().for_each(|&slot| known[slot as usize] = Some(Dependencies::NONE));
    program.offsets.iter().for_each(|&(_, slot)| known[slot as usize] = Some(Dependencies::SETTINGS));
    program.lockable.iter().for_each(|input| known[input.slot as usize] = Some(Dependencies::SETTINGS));
    for (position, &(_, slot)) in program.note.iter().enumerate() {
        known[slot as usize] = Some(Dependencies::note(position));
    }
    for mut step in std::mem::take(&mut program.steps) {
        let mut dependencies = match &step {
            Step::Block(Op::Sum { .. } | Op::Run { pace: OutputPace::OfInputs, .. }) => Some(Dependencies::SETTINGS),
            Step::Block(Op::Coefs { unit, .. }) if !program.units[*unit].factory.shape().follows_clock => {
                Some(Dependencies::SETTINGS)
            }
            _ => None,
        };
        for op in step.ops_mut() {
            op.for_each_read(|slot| {
                dependencies = dependencies.zip(known[slot as usize]).map(|(some, more)| some.and(more))
            });
            op.written().iter().for_each(|&slot| known[slot as usize] = dependencies);
        }
        program.steps.push(match (step, dependencies) {
            (Step::Block(op), Some(dependencies)) => {
                let at = program.cached;
                program.cached += op.written().len();
                Step::Cached { op, dependencies, at, is_inner: false }
            }
            (step, _) => step,
        });
    }
    mark_unread(
        program,
        |_, step| !matches!(step, Step::Cached { .. }),
        |step| {
            if let Step::Cached { is_inner, .. } = step {
                *is_inner = true;
            }
        },
    );
}
