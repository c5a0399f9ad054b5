//! A network of sixteen delay lines that all feed each other, behind a few all-passes on each side.
//! Half the lines drift in length, which keeps any one resonance from standing out.
//!
//! No line is shorter than a stride, so each stride of the tail is computed at its start, from the sound before it.

use std::f32::consts::TAU;

use super::*;
use crate::dsp::math::{exp2, sine, turn};
use crate::dsp::ring::{Ring, STRIDE, Stride};
use crate::dsp::{Lanes, Quad, gather_fours, lane_starts, one_pole, scatter_fours};

const LONGEST_PREDELAY: f64 = 0.25;

pub static SPEC: Spec = Spec {
    name: "reverb",
    family: Family::Effect,
    about: "A dense, smooth room or hall, in stereo.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::new("decay", Measure::Seconds, 2.0, (0.1, 60.0), "the time in which the tail falls by 60 dB")
            .slider(0.2, 20.0),
        Input::fraction("size", 0.6, "from a small room to a large hall"),
        Input::fraction("damping", 0.5, "by how much the decay is shorter at 5 kHz"),
        Input::time("predelay", 0.01, LONGEST_PREDELAY, "the time before the tail begins"),
        Input::cutoff("low_cut", 80.0, "keeps what lies below this out of the tail"),
        Input::mix(0.25),
    ],
    outputs: &[Output::main("the sound and its tail, in stereo")],
    options: &[],
    role: Role::audio(|setup| per_voice(Reverb::new(setup.rate))),
};

const LINES: usize = 16;
/// At full size. No two are in a simple ratio.
const LINE_MS: [f32; LINES] =
    [31.3, 97.1, 43.9, 71.9, 37.1, 113.3, 53.3, 83.9, 34.3, 104.9, 47.9, 77.3, 40.3, 121.7, 59.9, 66.1];
const DIFFUSER_MS: [[f32; 4]; 2] = [[2.3, 4.7, 8.9, 13.7], [2.9, 5.3, 7.9, 14.9]];
/// How much each line takes of its side's sound.
const FRESH_GAINS: [f32; LINES] =
    [-0.25, 0.25, 0.25, -0.25, 0.25, 0.25, -0.25, 0.25, 0.25, -0.25, 0.25, 0.25, -0.25, 0.25, 0.25, -0.25];
const DIFFUSION: f32 = 0.65;
/// The smallest room, as a share of the largest.
const SMALLEST: f32 = 0.25;
const DRIFTING: usize = 8;
/// The drift is a few cents deep: enough to blur resonances, too little to hear as vibrato.
const DRIFT_SECONDS: f32 = 0.000_35;
const DRIFT_HZ: [f32; DRIFTING] = [0.53, 0.71, 0.37, 0.97, 0.61, 0.43, 0.83, 0.29];
const DAMPED_HZ: f32 = 5000.0;
/// In frames a frame. A new size or predelay is reached by a glide, not a jump.
const FASTEST_CHANGE: f32 = 0.1;

struct Reverb {
    rate: f32,
    /// Places in the ring.
    lines: [usize; LINES],
    /// Each with its length.
    diffusers: [[(usize, usize); 4]; 2],
    predelays: [usize; 2],
    memory: usize,
}

#[derive(Clone, Copy, Default)]
struct State {
    /// The frame within the stride.
    now: usize,
    turned: usize,
    /// The lines' lengths, then the predelay's. They are 0 until the first stride.
    lengths: [f32; LINES + 1],
    drifts: [f32; DRIFTING],
    dulled: [f32; LINES],
    lows: [f32; 2],
    /// For each side: up to `now` what has come in, and from there on the tail that has yet to go out.
    passing: [Stride; 2],
}

/// Each line's gain and its low-pass's pole, then the five that `tick` names.
const COEFS: usize = 2 * LINES + 5;

impl Reverb {
    fn new(rate: f32) -> Self {
        let (frames, mut memory) = (|ms: f32| ((ms * rate / 1000.0) as usize).max(STRIDE), Ring::EMPTY);
        let mut place = |frames| Ring::reserve(&mut memory, frames);
        let lines = LINE_MS.map(|ms| place(frames(ms + 1.0) + 2));
        let diffusers = DIFFUSER_MS.map(|side| side.map(|ms| (place(frames(ms)), frames(ms))));
        let predelays = [(); 2].map(|()| place(frames(LONGEST_PREDELAY as f32 * 1000.0)));
        Self { rate, lines, diffusers, predelays, memory }
    }

    /// How much each length changes in a frame of this stride.
    #[inline(always)]
    fn aim(&self, state: &mut State, frames_a_ms: f32, predelay: f32) -> [f32; LINES + 1] {
        // What comes in has waited for a stride already.
        let mut wanted = [(predelay - STRIDE as f32).nearest().at_least(2.0); LINES + 1];
        for first in (0..LINES).step_by(4) {
            // Whole frames, since reading between two would dull the line.
            let mut lengths = (Quad::load(&LINE_MS[first..]) * frames_a_ms).nearest();
            if first < DRIFTING {
                let mut phases = Quad::load(&state.drifts[first..]);
                let drift = sine(turn(&mut phases, Quad::load(&DRIFT_HZ[first..]) * (STRIDE as f32 / self.rate)));
                lengths = drift.madd(DRIFT_SECONDS * self.rate, lengths);
                phases.store(&mut state.drifts[first..]);
            }
            lengths.at_least(STRIDE as f32 + 2.0).store(&mut wanted[first..]);
        }
        std::array::from_fn(|line| {
            let length = &mut state.lengths[line];
            *length = if *length == 0.0 || (wanted[line] - *length).abs() < 0.01 { wanted[line] } else { *length };
            ((wanted[line] - *length) / STRIDE as f32).within(-FASTEST_CHANGE, FASTEST_CHANGE)
        })
    }

    #[inline(always)]
    fn diffuse<T: Lanes>(&self, ring: &mut Ring, side: usize, sound: &mut Stride) {
        for &(line, frames) in &self.diffusers[side] {
            let mut kept = *ring.read(line, frames);
            for first in (0..STRIDE).step_by(T::COUNT) {
                let old = T::load(&kept[first..]);
                let new = T::load(&sound[first..]) + old * DIFFUSION;
                (old - new * DIFFUSION).store(&mut sound[first..]);
                new.store(&mut kept[first..]);
            }
            ring.write(line, &kept);
        }
    }

    /// Takes in the last stride of sound, and leaves the next stride of the tail in its place.
    #[inline(always)]
    fn stride<T: Lanes>(&self, state: &mut State, memory: &mut [f32], coefs: &[f32; COEFS]) {
        let [.., frames_a_ms, predelay, _, _, _] = *coefs;
        let (slopes, mut ring) = (self.aim(state, frames_a_ms, predelay), Ring::turn(memory, &mut state.turned));
        for (side, sound) in state.passing.iter_mut().enumerate() {
            ring.write(self.predelays[side], sound);
            ring.read_moving::<T>(self.predelays[side], state.lengths[LINES], slopes[LINES], sound);
            self.diffuse::<T>(&mut ring, side, sound);
        }
        let mut lines = [[0.0; STRIDE]; LINES];
        for (line, heard) in lines.iter_mut().enumerate() {
            ring.read_moving::<T>(self.lines[line], state.lengths[line], slopes[line], heard);
        }
        let fresh = state.passing;
        for first in (0..STRIDE).step_by(T::COUNT) {
            // Two sums with signs at right angles, so that the sides are unlike.
            let (mut even, mut odd) = (T::load(&lines[0][first..]), T::load(&lines[1][first..]));
            for [one, other] in &lines.as_chunks().0[1..] {
                (even, odd) = (even + T::load(&one[first..]), odd + T::load(&other[first..]));
            }
            (even + odd).store(&mut state.passing[0][first..]);
            (even - odd).store(&mut state.passing[1][first..]);
        }
        damp::<T>(&mut lines, &mut state.dulled, coefs);
        for first in (0..STRIDE).step_by(T::COUNT) {
            let (mut kept, fresh) = ([T::from(0.0); LINES], [T::load(&fresh[0][first..]), T::load(&fresh[1][first..])]);
            for (kept, line) in kept.iter_mut().zip(&lines) {
                *kept = T::load(&line[first..]);
            }
            // In fours, which the compiler unrolls.
            for (four, (kept, lines)) in
                scatter(kept).as_chunks::<4>().0.iter().zip(lines.as_chunks_mut::<4>().0).enumerate()
            {
                for place in 0..4 {
                    fresh[place / 2].madd(FRESH_GAINS[4 * four + place], kept[place]).store(&mut lines[place][first..]);
                }
            }
        }
        for (&line, fed) in self.lines.iter().zip(&lines) {
            ring.write(line, fed);
        }
        state.lengths.iter_mut().zip(slopes).for_each(|(length, slope)| *length += slope * STRIDE as f32);
    }
}

/// What each line loses on its way round. A low-pass cannot run along time, so here lines take the lanes.
#[inline(always)]
fn damp<T: Lanes>(lines: &mut [Stride; LINES], dulled: &mut [f32; LINES], coefs: &[f32; COEFS]) {
    let mut states = *dulled;
    for frame in (0..STRIDE).step_by(4) {
        for first in (0..LINES).step_by(T::COUNT) {
            let (gains, poles, mut state) =
                (T::load(&coefs[first..]), T::load(&coefs[LINES + first..]), T::load(&states[first..]));
            let mut frames = gather_fours(
                #[inline(always)]
                |lane| Quad::load(&lines[first + lane][frame..]),
            );
            for values in &mut frames {
                *values = one_pole::tick(&mut state, *values, poles) * gains;
            }
            state.store(&mut states[first..]);
            scatter_fours(
                frames,
                #[inline(always)]
                |lane, four| four.store(&mut lines[first + lane][frame..]),
            );
        }
    }
    *dulled = states;
}

/// Hadamard's transform: every output holds every input, and with a gain of ¼ no energy is gained or lost.
#[inline(always)]
fn scatter<T: Lanes>(mut values: [T; LINES]) -> [T; LINES] {
    for _ in 0..LINES.ilog2() {
        let before = values;
        for (index, &[first, second]) in before.as_chunks::<2>().0.iter().enumerate() {
            (values[index], values[index + LINES / 2]) = (first + second, first - second);
        }
    }
    values
}

impl VoiceDsp for Reverb {
    type Signals = [f32; 2];
    type Controls = [f32; 6];
    type Coefs = [f32; COEFS];
    type State = State;
    type Outputs = [f32; 2];
    const STEREO_INPUTS: usize = 1;
    const STEREO_OUTPUTS: usize = 1;
    const RUNS_ALONG_TIME: bool = true;

    fn memory(&self) -> usize {
        self.memory
    }

    fn start(&self, _: &VoiceStart) -> State {
        State::default()
    }

    fn coefs(&self, [decay, size, damping, predelay, low_cut, mix]: [f32; 6], _: &SongClock) -> [f32; COEFS] {
        let scale = SMALLEST + (1.0 - SMALLEST) * size;
        // In doublings: 60 dB is very nearly ten of them.
        let loss = |ms: f32| 9.966 * ms * scale / (1000.0 * decay);
        let (sooner, angle) = (1.0 / (1.0 - 0.95 * damping) - 1.0, TAU * (DAMPED_HZ / self.rate).min(0.4));
        let mut coefs = [0.0; COEFS];
        for (line, ms) in LINE_MS.into_iter().enumerate() {
            coefs[line] = 0.25 * exp2(-loss(ms));
            coefs[LINES + line] = one_pole::for_gain(exp2(-(loss(ms) * sooner).min(4.0)).into(), angle.into()) as f32;
        }
        // A longer tail holds more energy. This keeps it about as loud as what feeds it.
        let mean_gain = exp2(-loss(LINE_MS.iter().sum::<f32>() / LINES as f32));
        let wet = mix * (1.0 - mean_gain * mean_gain).sqrt();
        let rest = [
            scale * self.rate / 1000.0,
            predelay * self.rate,
            one_pole::for_corner(low_cut, self.rate),
            1.0 - mix,
            wet,
        ];
        coefs[2 * LINES..].copy_from_slice(&rest);
        coefs
    }

    #[inline(always)]
    fn tick(&self, state: &mut State, memory: &mut [f32], input: [f32; 2], coefs: &[f32; COEFS]) -> [f32; 2] {
        let ([.., low_cut, dry, wet], now) = (*coefs, state.now % STRIDE);
        if now == 0 {
            self.stride::<Quad>(state, memory, coefs);
        }
        state.now = now + 1;
        let mut output = input;
        for ((sample, lows), passing) in output.iter_mut().zip(&mut state.lows).zip(&mut state.passing) {
            let thinned = *sample - one_pole::tick(lows, *sample, low_cut);
            *sample = dry * *sample + wet * std::mem::replace(&mut passing[now], thinned);
        }
        output
    }

    #[inline(always)]
    fn along_time<T: Lanes>(
        &self,
        state: &mut State,
        memory: &mut [f32],
        span: &VoiceSpan,
        coefs: &[f32; COEFS],
        first: usize,
    ) -> usize {
        let (input, rows) = ([span.signal(0), span.signal(1)], [span.output(0), span.output(1)]);
        if !span.has_steady_coefs_but(&[COEFS - 2, COEFS - 1]) {
            return first;
        }
        let (low_cut, dry, wet, mut frame) = (coefs[COEFS - 3], span.coef(COEFS - 2), span.coef(COEFS - 1), first);
        while frame < span.frames {
            let now = state.now % STRIDE;
            if now == 0 {
                self.stride::<T>(state, memory, coefs);
            }
            let (count, mut lows) = ((STRIDE - now).min(span.frames - frame), state.lows);
            for side in 0..2 {
                // The tail first, since what comes in takes its place.
                let mut tail = [0.0; 2 * STRIDE];
                tail[..STRIDE].copy_from_slice(&state.passing[side]);
                for offset in lane_starts::<T>(0..count) {
                    let at = frame + offset;
                    rows[side].store(
                        at,
                        dry.load::<T>(at) * input[side].load::<T>(at)
                            + wet.load::<T>(at) * T::load(&tail[now + offset..]),
                    );
                }
            }
            for offset in 0..count {
                for side in 0..2 {
                    let sample = input[side].get(frame + offset);
                    state.passing[side][(now + offset) % STRIDE] =
                        sample - one_pole::tick(&mut lows[side], sample, low_cut);
                }
            }
            (state.lows, state.now, frame) = (lows, now + count, frame + count);
        }
        frame
    }

    fn gap(&self, coefs: &[f32; COEFS]) -> Option<f32> {
        let [.., frames_a_ms, predelay, _, _, _] = *coefs;
        Some(predelay + 125.0 * frames_a_ms)
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{decibels, noise, rms, spectrum};
    use crate::engine::preview::ModuleRunner;

    fn tail(runner: ModuleRunner, frames: usize) -> [Vec<f32>; 2] {
        runner.set("mix", 1.0).feed("in", &[1.0]).run_stereo(frames)
    }

    /// The time to fall by 60 dB in a band, from the fall between two stretches a third of `about` apart.
    fn decay_time(tail: &[f32], band: std::ops::Range<f64>, about: f64) -> f64 {
        let frames = (about * 16_000.0) as usize;
        let power = |from: usize| {
            spectrum(&tail[from..][..frames], 48_000.0)
                .iter()
                .filter(|(at, _)| band.contains(at))
                .map(|(_, level)| level * level)
                .sum::<f64>()
        };
        60.0 * about / 3.0 / (10.0 * (power(4800) / power(4800 + frames)).log10())
    }

    #[test]
    fn the_tail_takes_its_decay_time_and_damping_shortens_the_highs() {
        for (decay, size) in [(1.0, 0.1), (2.0, 0.6), (6.0, 1.0)] {
            let [left, _] =
                tail(ModuleRunner::of("reverb").set("decay", decay).set("size", size).set("damping", 0.0), 200_000);
            let measured = decay_time(&left, 200.0..3000.0, decay);
            assert!((measured / decay - 1.0).abs() < 0.05, "{measured} s for {decay} s");
        }
        let [damped, _] = tail(ModuleRunner::of("reverb"), 48_000);
        assert!((decay_time(&damped, 4500.0..5500.0, 1.0) - 1.05).abs() < 0.12);
    }

    #[test]
    fn the_tail_is_as_dense_and_as_even_as_noise() {
        let [left, right] = tail(ModuleRunner::of("reverb").set("decay", 6.0).set("damping", 0.0), 96_000);
        // In Gaussian noise 32 % of the samples lie beyond one standard deviation.
        let early = &left[5760..8160];
        let beyond =
            early.iter().filter(|sample| f64::from(sample.abs()) > rms(early)).count() as f64 / early.len() as f64;
        assert!(beyond > 0.28, "{beyond}");
        // The strongest of 2,400 bins of noise lies some 9 dB above their mean; a ringing mode would lie far above.
        let powers: Vec<_> =
            spectrum(&left[48_000..], 48_000.0)[600..3000].iter().map(|(_, level)| level * level).collect();
        let prominence =
            10.0 * (powers.iter().copied().fold(0.0, f64::max) * 2400.0 / powers.iter().sum::<f64>()).log10();
        assert!(prominence < 12.0, "{prominence} dB");
        let likeness = left.iter().zip(&right).map(|(left, right)| f64::from(left * right)).sum::<f64>()
            / (96_000.0 * rms(&left) * rms(&right));
        assert!(likeness.abs() < 0.1, "{likeness}");
    }

    #[test]
    fn it_starts_after_the_predelay_and_is_about_as_loud_at_any_decay() {
        let [left, _] = tail(ModuleRunner::of("reverb").set("predelay", 0.1), 9600);
        assert!((4800..6000).contains(&left.iter().position(|sample| *sample != 0.0).unwrap()));
        for decay in [0.3, 3.0] {
            let input = noise(1, 96_000);
            let heard = ModuleRunner::of("reverb")
                .set("decay", decay)
                .set("damping", 0.0)
                .set("mix", 1.0)
                .feed("in", &input)
                .run(96_000);
            assert!(decibels(rms(&heard[72_000..]) / rms(&input)).abs() < 4.0, "{decay} s");
        }
    }
}
