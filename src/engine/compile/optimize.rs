//! Finds the work that a program can leave out without changing its sound.

use crate::dsp::Pace;
use crate::engine::graph::{Dependencies, InputSum, Op, ParamStart, Program, Step, Term};
use crate::modules::OutputPace;
use crate::song::NoteSource;

/// So many pipes that stand still are summed by themselves, if their input also has one that moves.
const FEWEST_SUMMED_APART: usize = 4;

/// For a program with a slot for each signal.
pub fn optimize(program: &mut Program, folds_output_gain: bool) {
    if folds_output_gain {
        fold_output_gain(program);
    }
    cache_steady_steps(program);
    skip_between_knots(program);
    let all = || 0..program.steps.len() as u32;
    let is_live = |&position: &u32| !matches!(program.steps[position as usize], Step::Cached { .. });
    program.positions = [all().filter(is_live).collect(), all().collect()];
}

/// Leaves the amount of a voice's one pipe to its output to the pool, which has a gain to apply anyway. No edit
/// may still be ramping.
fn fold_output_gain(program: &mut Program) {
    let sides = 1 + usize::from(program.is_stereo());
    let Some(first) = program.steps.len().checked_sub(sides) else { return };
    let value = |param: u32| program.params[param as usize].0;
    let only_pipe = |side: usize| {
        let Step::Block(Op::Sum { sum, to }) = &program.steps[first + side % sides] else { return None };
        let [term] = sum.terms[..] else { return None };
        let is_probed = program.probes.iter().any(|(_, slots)| slots.contains(to));
        let is_plain = program.out[side] == *to && value(sum.setting) == 0.0 && program.is_fixed(sum) && !is_probed;
        is_plain.then_some((term.slot, value(term.amount) * term.share))
    };
    if let [Some((left, gain)), Some((right, right_gain))] = [0, 1].map(only_pipe)
        && gain == right_gain
        && (left != right || sides == 1)
    {
        (program.out, program.out_gain) = ([left, right], Some(gain));
        program.steps.truncate(first);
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
        let is_loop = matches!(step, Step::Loop(_));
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
    let mut is_read_whole = vec![false; program.slots];
    let leaving = program.out.iter().chain(program.probes.iter().flat_map(|(_, slots)| slots));
    leaving.for_each(|&slot| is_read_whole[slot as usize] = true);
    for (step, _) in program.steps.iter_mut().zip(reads_knots).filter(|(_, only_knots)| !only_knots) {
        step.ops_mut().iter().for_each(|op| op.for_each_read(|slot| is_read_whole[slot as usize] = true));
    }
    for step in &mut program.steps {
        if let Step::Block(Op::Run { unit, wires, outputs_at, skips, .. }) = step {
            *skips = can_skip[*unit] && wires[*outputs_at..].iter().all(|&slot| !is_read_whole[slot as usize]);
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
            Step::Block(Op::Sum { .. } | Op::ChangeRate { .. } | Op::Run { pace: OutputPace::OfInputs, .. }) => {
                Some(Dependencies::SETTINGS)
            }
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
        if dependencies.is_none() {
            for op in step.ops_mut() {
                match op {
                    Op::Sum { sum, .. } => sum_apart(sum, program, &known),
                    Op::Coefs { controls, .. } => {
                        controls.iter_mut().for_each(|it| sum_apart(&mut it.sum, program, &known))
                    }
                    _ => {}
                }
            }
        }
        program.steps.push(match (step, dependencies) {
            (Step::Block(op), Some(dependencies)) => Step::Cached { op, dependencies },
            (step, _) => step,
        });
    }
}

/// See [`Program::voice_gains`]. For a program whose signals have been placed. One with a loop gets none.
pub fn voice_gains(program: &Program) -> Vec<u32> {
    // For a signal that lasts as long as its voice: whether voices differ in it.
    let (mut differs, mut gains) = (vec![None; program.slots], Vec::new());
    program.silence.iter().for_each(|&slot| differs[slot as usize] = Some(false));
    let keys = program.note.iter().filter(|(source, _)| *source == NoteSource::Key).map(|(_, slot)| slot);
    keys.chain(program.offsets.iter().map(|(_, slot)| slot)).for_each(|&slot| differs[slot as usize] = Some(true));
    for step in &program.steps {
        match step {
            Step::Cached { op, .. } => {
                let is_fixed = match op {
                    Op::Sum { sum, .. } => program.is_fixed(sum),
                    Op::Coefs { controls, .. } => controls.iter().all(|control| program.is_fixed(&control.sum)),
                    _ => true,
                };
                let mut own = is_fixed.then_some(false);
                op.for_each_read(|slot| own = own.zip(differs[slot as usize]).map(|(some, more)| some || more));
                op.written().iter().for_each(|&slot| differs[slot as usize] = own);
            }
            Step::Block(Op::Run { wires, outputs_at, is_product: true, .. }) => {
                gains.extend(wires[..*outputs_at].iter().filter(|&&slot| differs[slot as usize] == Some(true)));
            }
            Step::Block(_) => {}
            Step::Loop(_) => return Vec::new(),
        }
    }
    gains
}

/// Moves the pipes that follow from the settings and the note into a cached step. A drum kit has dozens on one input.
fn sum_apart(sum: &mut InputSum, program: &mut Program, known: &[Option<Dependencies>]) {
    let dependencies_of = |term: &Term| known[term.slot as usize];
    if sum.terms.iter().filter_map(dependencies_of).count() < FEWEST_SUMMED_APART {
        return;
    }
    let dependencies = sum.terms.iter().filter_map(dependencies_of).fold(Dependencies::SETTINGS, Dependencies::and);
    let terms = sum.terms.extract_if(.., |term| dependencies_of(term).is_some()).collect();
    let (to, zero) = (program.slots as u32, program.params.len() as u32);
    program.slots += 1;
    program.params.extend([(0.0, ParamStart::AtSetting), (1.0, ParamStart::AtSetting)]);
    let op = Op::Sum { sum: InputSum { setting: zero, locked: None, terms, piece: sum.piece }, to };
    program.steps.push(Step::Cached { op, dependencies });
    sum.terms.insert(0, Term { slot: to, amount: zero + 1, share: 1.0, is_late: false });
}
