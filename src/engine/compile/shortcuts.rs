//! Finds the work that a program can leave out without changing its sound.

use crate::dsp::Pace;
use crate::engine::graph::{Causes, Op, Program, Stage};
use crate::modules::OutputPace;

/// For a program whose slots have been shared.
pub fn take_shortcuts(program: &mut Program) {
    skip_between_knots(program);
    keep_what_stands_still(program);
}

/// Leaves the amount of a voice's one pipe to its output to the pool, which has a gain to apply anyway. No edit
/// may still be ramping.
pub fn hand_over_last_gain(program: &mut Program) {
    let Some(Stage::Block(Op::Sum { feed, to })) = program.stages.last() else { return };
    let [term] = feed.terms[..] else { return };
    let value = |param: u32| program.params[param as usize].0;
    let is_fixed = program.automation.iter().all(|&(_, param)| param != feed.setting as usize);
    let is_probed = program.probe.is_some_and(|probe| probe.contains(to));
    if program.out == [*to; 2] && value(feed.setting) == 0.0 && is_fixed && !is_probed {
        (program.out, program.out_gain) = ([term.slot; 2], Some(value(term.amount) * term.share));
        program.stages.pop();
    }
}

/// Marks the modules that only move slow coefficients, which are read at the knots alone.
fn skip_between_knots(program: &mut Program) {
    let mut paces = vec![Pace::Audio; program.slots];
    program.note.iter().for_each(|&(_, slot)| paces[slot as usize] = Pace::Slow);
    program.silence.iter().for_each(|&slot| paces[slot as usize] = Pace::Steady);
    let mut reads_knots = Vec::new();
    for stage in &mut program.stages {
        let is_loop = matches!(stage, Stage::Loop { .. });
        let mut only_knots = false;
        for op in stage.ops_mut() {
            let mut fastest = if is_loop { Pace::Audio } else { Pace::Slow };
            op.for_each_read(|slot| fastest = fastest.max(paces[slot as usize]));
            only_knots = matches!((&*op, fastest), (Op::Coefs { .. }, Pace::Slow) | (Op::Watch { .. }, _));
            let pace = match *op {
                Op::Run { pace: OutputPace::Fixed(pace), .. } if !is_loop => pace,
                _ => fastest,
            };
            op.written().iter().for_each(|&slot| paces[slot as usize] = pace);
        }
        reads_knots.push(only_knots);
    }

    let can_skip: Vec<_> = program.units.iter().map(|unit| unit.blueprint.shape().can_skip).collect();
    mark_unread(
        program,
        |index, _| !reads_knots[index],
        |stage| {
            if let Stage::Block(Op::Run { unit, skips, .. }) = stage {
                *skips = can_skip[*unit];
            }
        },
    );
}

/// Has `mark` see each stage whose signals neither leave the program nor are read by a stage that `counts`.
fn mark_unread(program: &mut Program, counts: impl Fn(usize, &Stage) -> bool, mark: impl Fn(&mut Stage)) {
    let mut is_read = vec![false; program.slots];
    program.out.iter().chain(program.probe.iter().flatten()).for_each(|&slot| is_read[slot as usize] = true);
    for (index, stage) in program.stages.iter_mut().enumerate().rev() {
        if counts(index, stage) {
            stage.ops_mut().iter().for_each(|op| op.for_each_read(|slot| is_read[slot as usize] = true));
        }
        // Before this stage, each slot that it writes held another signal.
        let written = stage.ops_mut().iter().flat_map(Op::written);
        if written.filter(|&&slot| std::mem::take(&mut is_read[slot as usize])).count() == 0 {
            mark(stage);
        }
    }
}

/// Marks the steps that follow from the settings and the note alone.
fn keep_what_stands_still(program: &mut Program) {
    // `None` for a signal that moves by itself.
    let mut known = vec![None; program.slots];
    program.silence.iter().for_each(|&slot| known[slot as usize] = Some(Causes::NONE));
    for (position, &(_, slot)) in program.note.iter().enumerate() {
        known[slot as usize] = Some(Causes::note(position));
    }
    for mut stage in std::mem::take(&mut program.stages) {
        let mut causes = match &stage {
            Stage::Block(Op::Sum { .. } | Op::Run { pace: OutputPace::OfInputs, .. }) => Some(Causes::SETTINGS),
            Stage::Block(Op::Coefs { unit, .. }) if !program.units[*unit].blueprint.shape().follows_clock => {
                Some(Causes::SETTINGS)
            }
            _ => None,
        };
        for op in stage.ops_mut() {
            op.for_each_read(|slot| causes = causes.zip(known[slot as usize]).map(|(some, more)| some.and(more)));
            op.written().iter().for_each(|&slot| known[slot as usize] = causes);
        }
        program.stages.push(match (stage, causes) {
            (Stage::Block(op), Some(causes)) => {
                let at = program.kept;
                program.kept += op.written().len();
                Stage::Kept { op, causes, at, is_inner: false }
            }
            (stage, _) => stage,
        });
    }
    mark_unread(
        program,
        |_, stage| !matches!(stage, Stage::Kept { .. }),
        |stage| {
            if let Stage::Kept { is_inner, .. } = stage {
                *is_inner = true;
            }
        },
    );
}
