//! A stack of detuned waves. The mending of edges is linear, so the whole stack shares one for each side.

use super::*;
use crate::dsp::edge::{self, EdgeKind, Edges};
use crate::dsp::math::{FASTEST, cycles_a_sample, exp2, to_cycles, to_phase};
use crate::dsp::naive_wave::wraps_within;
use crate::dsp::{BLOCK, Lanes, Phases, Random, Signal, frames_of, lane_starts};

pub static SPEC: Spec = Spec {
    name: "unison",
    family: Family::Source,
    about: "Up to seven detuned saws or squares, spread from left to right.",
    inputs: &[
        Input::pitch(1.0),
        Input::tune(),
        Input::new("detune", Measure::Semitones, 0.2, (0.0, 12.0), "how far the outermost waves lie from the pitch")
            .slider(0.0, 1.0),
        Input::fraction("spread", 0.8, "how far apart the waves stand"),
    ],
    outputs: &[Output::main("the stack in stereo, about as loud as one wave")],
    options: &[
        OptionSpec::choice("wave", &["saw", "square"], "the waves' shape"),
        OptionSpec::choice("stack", &["seven", "five", "three"], "how many waves"),
    ],
    role: Role::audio(|setup| {
        let (is_square, count) = (setup.choice(0) == 1, MOST - 2 * setup.choice(1));
        in_lanes(Unison { rate: setup.rate, is_square, count, edges: edge::normal(setup.oversample) })
    }),
};

const MOST: usize = 7;
/// Unevenly spaced, so that the beats never fall into step.
const DETUNES: [f32; MOST] = [0.0, -1.0, 0.97, -0.56, 0.61, -0.21, 0.24];
/// Each side gets both sharp and flat waves.
const PLACES: [f32; MOST] = [0.0, -1.0, 1.0, 0.7, -0.7, -0.4, 0.4];

struct Unison {
    rate: f32,
    is_square: bool,
    count: usize,
    edges: &'static Edges<8>,
}

impl Unison {
    /// The shift and the size of each saw of a wave. A square is a saw less the same saw half a cycle later.
    #[inline(always)]
    fn saws(&self) -> &'static [(f32, f32)] {
        &[(0.0, 2.0), (-0.5, -2.0)][..1 + usize::from(self.is_square)]
    }

    /// From the sum of the waves, and their sum weighted by their places.
    #[inline(always)]
    fn sides<L: Lanes>(&self, middle: L, side: L, spread: L) -> [L; 2] {
        let (side, level) = (side * spread, (self.count as f32).sqrt().recip());
        [(middle - side) * level, (middle + side) * level]
    }

    /// Adds an edge of one saw to the two sums in `rows`, and to what they will still ring with.
    #[inline(always)]
    fn add_edge<T: Lanes>(
        &self,
        ringing: &mut [[f32; 8]; 2],
        span: &VoiceSpan,
        [size, place]: [f32; 2],
        (frame, age): (usize, f32),
    ) {
        let (middle, side) = (span.output(0), span.output(1));
        let onset = self.edges.onset_of_one::<T>(EdgeKind::Jump, -size, age);
        let left = self.edges.along_time.ring(
            &onset,
            frame,
            span.frames,
            #[inline(always)]
            |first, values: T| {
                middle.add(first, values);
                side.store(first, values.madd(place, side.load::<T>(first)));
            },
        );
        edge::add(&mut ringing[0], &left, 1.0);
        edge::add(&mut ringing[1], &left, place);
    }

    /// Adds one saw with a steady step to the two sums. A division tells where its edges are.
    #[inline(always)]
    fn add_steady_saw<T: Lanes>(
        &self,
        ringing: &mut [[f32; 8]; 2],
        span: &VoiceSpan,
        [phase, size, place]: [f32; 3],
        cycles: f32,
    ) {
        let (middle, side, step) = (span.output(0), span.output(1), to_phase(cycles));
        let (mut phases, stride) =
            (Phases::<T>::new(phase).after(T::from(step)), T::from(step.int_times(T::COUNT as u32)));
        let (slope, setback) = (to_cycles(f32::from_bits(1)) * size, cycles * -self.edges.delay * size);
        for first in lane_starts::<T>(0..BLOCK) {
            let values = phases.int_to_float().madd(slope, setback);
            middle.add(first, values);
            side.store(first, values.madd(place, side.load::<T>(first)));
            phases = phases.int_add(stride);
        }
        for edge in wraps_within(phase, step, span.frames) {
            self.add_edge::<T>(ringing, span, [size, place], edge);
        }
    }

    /// The same with a step that moves. It gives how far the phase has turned.
    #[inline(always)]
    fn add_moving_saw<T: Lanes>(
        &self,
        ringing: &mut [[f32; 8]; 2],
        span: &VoiceSpan,
        [phase, size, place]: [f32; 3],
        steps: Signal,
    ) -> f32 {
        let (middle, side, [ramps]) = (span.output(0), span.output(1), span.spare_rows());
        let (mut phases, mut last, mut wraps) = (Phases::<T>::new(phase), T::from(phase), 0);
        for first in lane_starts::<T>(0..span.frames) {
            let step = steps.load::<T>(first);
            last = phases.after(to_phase(step));
            let (ramp, before) = (to_cycles(last), to_cycles(last.int_sub(to_phase(step))));
            let values = step.madd(-self.edges.delay, ramp) * size;
            middle.add(first, values);
            side.store(first, values.madd(place, side.load::<T>(first)));
            ramps.store(first, ramp);
            wraps |= u64::from(T::mask_bits(ramp.below(before))) << first;
        }
        for frame in frames_of(wraps, span.frames) {
            self.add_edge::<T>(ringing, span, [size, place], (frame, (ramps.get(frame) + 0.5) / steps.get(frame)));
        }
        span.at_last_frame(last).int_sub(phase)
    }
}

impl LaneDsp for Unison {
    type Signals<L: Lanes> = [L; 0];
    type Controls<L: Lanes> = [L; 4];
    type Coefs<L: Lanes> = [L; MOST + 1];
    type State<L: Lanes> = [L; MOST + 16];
    type Outputs<L: Lanes> = [L; 2];
    const FEW_VOICES: FewVoices = FewVoices::AlongTime;
    const COST: SpanCost = SpanCost { in_a_row: 500, dense: 5000 };
    const STEREO_OUTPUTS: usize = 1;

    // In phase, the waves would start each note with a loud swoop.
    fn start(&self, voice_start: &VoiceStart) -> [f32; MOST + 16] {
        let mut random = Random::new(voice_start.seed);
        std::array::from_fn(|index| if index < MOST { f32::from_bits(random.bits()) } else { 0.0 })
    }

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [freq, tune, detune, spread]: [L; 4], _: &SongClock) -> [L; MOST + 1] {
        let (step, mut coefs) = (cycles_a_sample(freq, tune, self.rate), [spread; MOST + 1]);
        for (coef, share) in coefs.iter_mut().zip(DETUNES) {
            *coef = (step * exp2(detune * (share / 12.0))).at_most(FASTEST);
        }
        coefs
    }

    #[inline(always)]
    fn tick<L: Lanes>(&self, state: &mut [L; MOST + 16], _: [L; 0], [steps @ .., spread]: [L; MOST + 1]) -> [L; 2] {
        let zero = L::from(0.0);
        // The sum of the waves, and their sum weighted by their places.
        let (mut sums, mut ringing) = ([zero; 2], [[zero; 8]; 2]);
        ringing.as_flattened_mut().copy_from_slice(&state[MOST..]);
        for ((phase, step), place) in state.iter_mut().zip(steps).zip(PLACES).take(self.count) {
            let before = std::mem::replace(phase, phase.int_add(to_phase(step)));
            for &(shift, size) in self.saws() {
                let shift = to_phase(L::from(shift));
                let ramp = to_cycles(phase.int_add(shift));
                let wrapped = ramp.below(to_cycles(before.int_add(shift)));
                if L::any(wrapped) {
                    let mut added = [zero; 8];
                    self.edges.add_in_line(
                        &mut added,
                        EdgeKind::Jump,
                        L::select(wrapped, -size, 0.0),
                        (ramp + 0.5) / step,
                    );
                    edge::add(&mut ringing[0], &added, 1.0);
                    edge::add(&mut ringing[1], &added, place);
                }
                let value = step.madd(-self.edges.delay, ramp);
                sums = [value.madd(size, sums[0]), value.madd(size * place, sums[1])];
            }
        }
        let (middle, side) = (sums[0] + self.edges.next(&mut ringing[0]), sums[1] + self.edges.next(&mut ringing[1]));
        state[MOST..].copy_from_slice(ringing.as_flattened());
        self.sides(middle, side, spread)
    }

    #[inline(always)]
    fn along_time<T: Lanes>(&self, state: &mut [f32; MOST + 16], span: &VoiceSpan) -> bool {
        let (rows, mut ringing) = ([span.output(0), span.output(1)], [[0.0; 8]; 2]);
        for (sum, ringing) in ringing.iter_mut().enumerate() {
            rows[sum].fill_with(
                0..span.frames,
                #[inline(always)]
                |_| T::from(0.0),
            );
            *ringing = self.edges.along_time.ring_on(
                &state[MOST + 8 * sum..],
                span.frames,
                #[inline(always)]
                |first, values: T| rows[sum].add(first, values),
            );
        }
        for (wave, (phase, place)) in state.iter_mut().zip(PLACES).take(self.count).enumerate() {
            let (steps, mut turned) = (span.coef(wave), 0.0);
            for &(shift, size) in self.saws() {
                let saw = [phase.int_add(to_phase(shift)), size, place];
                turned = match steps.as_steady() {
                    Some(step) => {
                        self.add_steady_saw::<T>(&mut ringing, span, saw, step);
                        to_phase(step).int_times(span.frames as u32)
                    }
                    None => self.add_moving_saw::<T>(&mut ringing, span, saw, steps),
                };
            }
            *phase = phase.int_add(turned);
        }
        state[MOST..].copy_from_slice(ringing.as_flattened());
        let spread = span.coef(MOST);
        for first in lane_starts::<T>(0..span.frames) {
            let [left, right] = self.sides::<T>(rows[0].load(first), rows[1].load(first), spread.load(first));
            rows[0].store(first, left);
            rows[1].store(first, right);
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{amplitude_at, decibels, spectrum};
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn its_outer_waves_lie_a_detune_away_on_opposite_sides() {
        let runner = ModuleRunner::of("unison")
            .choose("stack", "three")
            .set("freq", 440.0)
            .set("detune", 1.0)
            .set("spread", 1.0);
        let [left, right] = runner.run_stereo(48_000);
        let level = |side: &[f32], semitones: f64| amplitude_at(side, 440.0 * (semitones / 12.0).exp2(), 48_000.0);
        assert!(level(&left, -1.0) > 0.6 && level(&right, -1.0) < 1e-3 && level(&right, 0.97) > 0.6);
        assert!((level(&left, 0.0) - level(&right, 0.0)).abs() < 1e-3);
    }

    #[test]
    fn nothing_folds_down_below_a_high_note() {
        for wave in ["saw", "square"] {
            let samples = ModuleRunner::of("unison").choose("wave", wave).set("freq", 3001.0).run(32_768);
            let below = spectrum(&samples, 48_000.0).into_iter().filter(|(at, _)| *at < 2900.0).map(|(_, level)| level);
            assert!(decibels(below.fold(0.0, f64::max) / amplitude_at(&samples, 3001.0, 48_000.0)) < -85.0, "{wave}");
        }
    }
}
