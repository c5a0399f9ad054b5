//! Shifts a sound's pitch, by reading a delay line at another speed, and then its frequencies, by single-sideband
//! modulation. Each half runs only if it is used.

use std::f64::consts::{FRAC_PI_2, PI};

use super::*;
use crate::dsp::convolution::dot;
use crate::dsp::math::{exp2, prewarp, sine};
use crate::dsp::{DelayLine, Lanes, Quad, next_frame, svf};

pub static SPEC: Spec = Spec {
    name: "shifter",
    family: Family::Effect,
    about: "Moves a sound's pitch by an interval, or all its frequencies by the same number of hertz.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::new("tune", Measure::Semitones, 0.0, (-24.0, 24.0), "moves the pitch, some 20 to 40 ms late")
            .picks_dsp(),
        Input::new("shift", Measure::Hertz, 0.0, (0.0, 8000.0), "is added to every frequency, which detunes harmonics")
            .slider(0.05, 5000.0)
            .picks_dsp(),
        Input::new("direction", Measure::Number, 1.0, (-1.0, 1.0), "multiplies the shift: 1 is up and -1 down"),
        Input::mix(1.0),
    ],
    outputs: &[Output::main("the shifted sound, in stereo")],
    options: &[],
    role: Role::audio(|setup| {
        let (rate, mut memory) = (setup.rate, 0);
        let mut line = || DelayLine::reserve(&mut memory, LINE_SECONDS * rate);
        let lines = (!setup.is_unused(1)).then(|| [line(), line()]);
        per_voice(Shifter { rate, memory, lines, all_passes: (!setup.is_unused(2)).then(|| quadrature_pair(rate)) })
    }),
};

/// A splice jumps by one to two times this, so it finds a whole number of periods of any tone from 50 Hz up.
const JUMP_SECONDS: f32 = 0.02;
const FADE_SECONDS: f32 = 0.015;
const LINE_SECONDS: f32 = 0.085;
/// The places that a splice tries, and as far apart, the samples that it compares. So it costs the same at any rate.
const CANDIDATES: usize = 240;
const COMPARED: usize = 192;
const REFINEMENTS: i32 = 6;
/// The shortest delay that is interpolated well.
const NEAREST: f32 = 4.0;
/// 1 / Q of each half of a fourth-order Butterworth low-pass.
const BUTTERWORTH: [f32; 2] = [1.847_759, 0.765_367];

/// In each of the two chains.
const ALL_PASSES: usize = 10;
/// Between these, the chains' phases differ by a quarter of a cycle.
const BAND_HZ: (f64, f64) = (15.0, 20_000.0);

struct Shifter {
    rate: f32,
    memory: usize,
    lines: Option<[DelayLine; 2]>,
    all_passes: Option<[Quad; ALL_PASSES]>,
}

#[derive(Clone, Copy)]
struct State {
    now: usize,
    /// Of the head that is read, in frames. The one before it lies `jump` nearer, and has the share `fading`.
    delay: f64,
    jump: f64,
    fading: f32,
    low_passes: [[Quad; 2]; 2],
    all_passes: [Quad; ALL_PASSES],
    phase: f64,
}

/// The gains of two chains of one-pole all-passes, for each side: the one that leads, then the one that lags.
/// Poles that are evenly spaced under Jacobi's elliptic tangent give an even ripple.
fn quadrature_pair(rate: f32) -> [Quad; ALL_PASSES] {
    let warped = |hertz: f64| (PI * (hertz / f64::from(rate)).min(0.48)).tan();
    let (low, high) = (warped(BAND_HZ.0), warped(BAND_HZ.1));
    let gain = |index: usize| {
        let pole = low * amplitude((index as f64 + 0.5) / (2 * ALL_PASSES) as f64, 1.0, low / high, 10).tan();
        (pole / (1.0 + pole)) as f32
    };
    std::array::from_fn(|stage| Quad::from_fn(|lane| gain(2 * stage + 1 - lane % 2)))
}

/// Jacobi's amplitude at a `share` of the quarter period, by the arithmetic-geometric mean.
fn amplitude(share: f64, arithmetic: f64, geometric: f64, rounds: u32) -> f64 {
    let Some(rounds) = rounds.checked_sub(1) else { return share * FRAC_PI_2 };
    let doubled = amplitude(2.0 * share, 0.5 * (arithmetic + geometric), (arithmetic * geometric).sqrt(), rounds);
    0.5 * (doubled + ((arithmetic - geometric) / (arithmetic + geometric) * doubled.sin()).asin())
}

#[inline(always)]
fn read(lines: [DelayLine; 2], memory: &[f32], now: usize, delay: f32) -> [f32; 2] {
    let tap = lines[0].tap(delay);
    [lines[0].read_since_start(memory, now, tap), lines[1].read_since_start(memory, now, tap)]
}

impl Shifter {
    /// The delay, from `first` to a jump beyond, at which the sound is most like that at `delay`.
    #[cold]
    fn splice(&self, lines: [DelayLine; 2], memory: &[f32], now: usize, delay: f32, first: f32) -> f32 {
        let stride = JUMP_SECONDS * self.rate / CANDIDATES as f32;
        let sample =
            |from: f32, index: usize| read(lines, memory, now, from + stride * index as f32).iter().sum::<f32>();
        let wanted: [f32; COMPARED] = std::array::from_fn(|index| sample(delay, index));
        let likeness = |samples: &[f32]| dot(&wanted, samples) / (dot(samples, samples) + f32::MIN_POSITIVE).sqrt();
        let better = |best: (f32, f32), other: (f32, f32)| if other.1 > best.1 { other } else { best };
        let region: [f32; CANDIDATES + COMPARED] = std::array::from_fn(|index| sample(first, index));
        let tried =
            region.windows(COMPARED).enumerate().map(|(index, it)| (first + stride * index as f32, likeness(it)));
        let mut best = tried.fold((first, f32::MIN), better);
        for halvings in 1..=REFINEMENTS {
            let beside = [-1.0, 1.0].map(|way| best.0 + way * stride * 0.5_f32.powi(halvings));
            let rated = |at| (at, likeness(&std::array::from_fn::<_, COMPARED, _>(|index| sample(at, index))));
            best = beside.into_iter().map(rated).fold(best, better);
        }
        best.0
    }

    /// `drift` is how much the delay grows in a frame.
    #[inline(always)]
    fn shift_pitch(&self, lines: [DelayLine; 2], state: &mut State, memory: &[f32], drift: f32) -> [f32; 2] {
        let jump = JUMP_SECONDS * self.rate;
        // A fade ends before the head has drifted by a jump.
        let fade_step = (1.0 / (FADE_SECONDS * self.rate)).max(drift.abs() / jump);
        let delay = state.delay as f32;
        let is_too_near = drift < 0.0 && (delay - NEAREST) * fade_step < -drift;
        if state.fading <= 0.0 && (is_too_near || drift > 0.0 && delay > NEAREST + 2.0 * jump) {
            let first = if is_too_near { delay + jump } else { delay - 2.0 * jump };
            state.jump = f64::from(self.splice(lines, memory, state.now, delay, first) - delay);
            (state.delay, state.fading) = (state.delay + state.jump, 1.0);
        }
        let mut sound = read(lines, memory, state.now, state.delay as f32);
        if state.fading > 0.0 {
            let before = read(lines, memory, state.now, (state.delay - state.jump) as f32);
            let share = state.fading * state.fading * (3.0 - 2.0 * state.fading);
            sound = [sound[0].blend(before[0], share), sound[1].blend(before[1], share)];
            state.fading -= fade_step;
        }
        state.delay += f64::from(drift);
        sound
    }
}

#[inline(always)]
fn shift_frequencies(gains: &[Quad; ALL_PASSES], state: &mut State, [left, right]: [f32; 2], step: f32) -> [f32; 2] {
    let mut chains = Quad::load(&[left, left, right, right]);
    for (sum, gain) in state.all_passes.iter_mut().zip(gains) {
        let moved = (chains - *sum) * *gain;
        let low = *sum + moved;
        (*sum, chains) = (low + moved, low + low - chains);
    }
    // The cosine and the negated sine.
    let products = chains * sine(Quad::load(&[0.25, 0.5, 0.25, 0.5]) + state.phase as f32);
    state.phase += f64::from(step);
    state.phase -= f64::from(state.phase as i32);
    [products.each()[0] + products.each()[1], products.each()[2] + products.each()[3]]
}

impl VoiceDsp for Shifter {
    type Signals = [f32; 2];
    type Controls = [f32; 4];
    type Coefs = [f32; 9];
    type State = State;
    type Outputs = [f32; 2];
    const STEREO_INPUTS: usize = 1;
    const STEREO_OUTPUTS: usize = 1;

    fn memory(&self) -> usize {
        self.memory
    }

    fn clear(&self, memory: &mut [f32]) {
        self.lines.iter().flatten().for_each(|line| line.clear_start(memory));
    }

    fn start(&self, _: &VoiceStart) -> State {
        let (zero, delay) = (Quad::from(0.0), (NEAREST + JUMP_SECONDS * self.rate).round().into());
        let (low_passes, all_passes) = ([[zero; 2]; 2], [zero; ALL_PASSES]);
        State { now: 0, delay, jump: 0.0, fading: 0.0, low_passes, all_passes, phase: 0.0 }
    }

    fn coefs(&self, [tune, shift, direction, mix]: [f32; 4], _: &SongClock) -> [f32; 9] {
        let speed = exp2(tune / 12.0);
        // What would be raised past half the rate is taken out first.
        let cutoff = prewarp(0.42 * self.rate / speed.max(1.0), self.rate);
        let mut coefs = [1.0 - speed, shift * direction / self.rate, mix, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
        coefs[3..].copy_from_slice(BUTTERWORTH.map(|damping| svf::coefs(cutoff, damping)).as_flattened());
        coefs
    }

    #[inline(always)]
    fn tick(&self, state: &mut State, memory: &mut [f32], input: [f32; 2], coefs: &[f32; 9]) -> [f32; 2] {
        let [drift, step, mix, low_pass @ ..] = *coefs;
        let mut sound = input;
        if let Some(lines) = self.lines {
            let mut sides = Quad::load(&[input[0], input[1], 0.0, 0.0]);
            for (sums, &[keep, cross, pass]) in state.low_passes.iter_mut().zip(low_pass.as_chunks::<3>().0) {
                sides = svf::tick(sums, sides, [keep.into(), cross.into(), pass.into()]).1;
            }
            sound = self.shift_pitch(lines, state, memory, drift);
            lines[0].write(memory, state.now, sides.each()[0]);
            lines[1].write(memory, state.now, sides.each()[1]);
            state.now = next_frame(state.now);
        }
        if let Some(gains) = &self.all_passes {
            sound = shift_frequencies(gains, state, sound, step);
        }
        [input[0].blend(sound[0], mix), input[1].blend(sound[1], mix)]
    }

    fn gap(&self, _: &[f32; 9]) -> Option<f32> {
        Some(LINE_SECONDS * self.rate)
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{amplitude_at, decibels, noise, peak, rms, scaled, sine_wave, strongest};
    use crate::engine::preview::ModuleRunner;

    /// The second half of so many seconds of a shifted sine.
    fn shifted(runner: ModuleRunner, hertz: f64, seconds: f64) -> Vec<f32> {
        let rate = f64::from(runner.settings.rate);
        let frames = (rate * seconds) as usize;
        runner.feed("in", &sine_wave(hertz, rate, frames)).run(frames).split_off(frames / 2)
    }

    #[test]
    fn a_frequency_shift_gives_one_sideband_at_any_rate() {
        let tones = [(44_100, 50.0), (44_100, 19_000.0), (48_000, 1000.0), (22_050, 9000.0), (3_072_000, 300.0)];
        for ((rate, hertz), direction) in tones.into_iter().zip([1.0, -1.0, 1.0, -1.0, -1.0]) {
            let runner = ModuleRunner::of("shifter").rate(rate).set("shift", 110.0).set("direction", direction);
            let heard = shifted(runner, hertz, if hertz < 100.0 { 2.0 } else { 0.2 });
            let level = |way: f64| decibels(amplitude_at(&heard, (hertz + 110.0 * way).abs(), rate.into()));
            let (wanted, other) = (level(direction), level(-direction));
            assert!(wanted.abs() < 0.01 && other < -75.0, "{hertz} Hz at {rate}: {wanted} and {other} dB");
        }
    }

    #[test]
    fn a_pitch_shift_is_within_a_cent_and_keeps_a_tone_steady_at_any_rate() {
        let cases = [(48_000, 440.0, 7.0), (44_100, 82.4, 12.0), (48_000, 1318.0, -24.0), (22_050, 261.0, 24.0)];
        for (rate, hertz, tune) in cases.into_iter().chain([(48_000, 523.0, -0.3), (3_072_000, 880.0, -5.0)]) {
            let runner = ModuleRunner::of("shifter").rate(rate).set("tune", tune);
            let heard = shifted(runner, hertz, if rate > 48_000 { 0.2 } else { 1.0 });
            let wanted = hertz * f64::exp2(tune / 12.0);
            let cents = 1200.0 * (strongest(&heard, rate.into(), 20.0..5000.0) / wanted).log2();
            // Any warble would move some of its level into sidebands.
            let level = decibels(amplitude_at(&heard, wanted, rate.into()));
            assert!(cents.abs() < 1.0 && level.abs() < 0.05, "{hertz} Hz by {tune}: {cents} cents, {level} dB");
        }
    }

    #[test]
    fn what_would_be_raised_past_half_the_rate_is_kept_down() {
        assert!(decibels(rms(&shifted(ModuleRunner::of("shifter").set("tune", 12.0), 18_000.0, 0.2))) < -40.0);
    }

    #[test]
    fn the_pitch_moves_first_and_both_sides_alike() {
        let both = ModuleRunner::of("shifter").set("tune", 12.0).set("shift", 50.0);
        assert!((strongest(&shifted(both.clone(), 300.0, 0.5), 48_000.0, 20.0..5000.0) - 650.0).abs() < 0.5);
        let sound = noise(1, 9600);
        let [left, right] = both.feed_stereo("in", &sound, &scaled(&sound, 0.5)).run_stereo(9600);
        assert!(peak(&left) > 0.1 && scaled(&left, 0.5) == right);
    }
}
