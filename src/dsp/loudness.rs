//! Loudness in LUFS, by ITU-R BS.1770-4 and EBU R 128.

use std::f64::consts::PI;

/// Power is summed in steps of 100 ms. The two windows are whole numbers of them.
const STEPS_A_SECOND: u32 = 10;
const MOMENTARY_STEPS: usize = 4;
const SHORT_TERM_STEPS: usize = 30;

/// A window below this is silence, and does not count towards the integrated loudness.
const ABSOLUTE_GATE: f64 = -70.0;
/// Nor does one that is this far below the mean of the others.
const RELATIVE_GATE: f64 = 10.0;

/// Windows are kept in a histogram that reaches from the absolute gate to +30 LUFS.
const BINS_AN_LU: f64 = 20.0;
const BINS: usize = 2000;

/// Only `new` allocates.
#[derive(Clone, Debug)]
pub struct LoudnessMeter {
    weighting: [Biquad; 2],
    step_frames: u32,
    /// The frames of the unfinished step, and the sum of their squares.
    frames: u32,
    squares: f64,
    /// The mean power of the latest steps, the newest first.
    powers: [f64; SHORT_TERM_STEPS],
    steps: usize,
    histogram: Box<[Windows]>,
}

/// Some windows of 400 ms.
#[derive(Clone, Copy, Debug, Default)]
struct Windows {
    count: f64,
    total_power: f64,
}

impl LoudnessMeter {
    pub fn new(rate: u32) -> Self {
        Self {
            weighting: [Biquad::head_shelf(f64::from(rate)), Biquad::low_cut(f64::from(rate))],
            step_frames: rate.div_ceil(STEPS_A_SECOND),
            frames: 0,
            squares: 0.0,
            powers: [0.0; SHORT_TERM_STEPS],
            steps: 0,
            histogram: vec![Windows::default(); BINS].into(),
        }
    }

    pub fn add(&mut self, frame: [f32; 2]) {
        self.add_all(&[frame]);
    }

    pub fn add_all(&mut self, mut frames: &[[f32; 2]]) {
        while let Some(step) =
            frames.split_off(..frames.len().min((self.step_frames - self.frames) as usize)).filter(|it| !it.is_empty())
        {
            let ([mut shelf, mut low_cut], mut squares) = (self.weighting.clone(), [0.0; 2]);
            for frame in step {
                let [left, right] = low_cut.next(shelf.next(frame.map(f64::from)));
                squares = [squares[0] + left * left, squares[1] + right * right];
            }
            self.weighting = [shelf, low_cut];
            (self.squares, self.frames) = (self.squares + squares[0] + squares[1], self.frames + step.len() as u32);
            if self.frames >= self.step_frames {
                self.end_step();
            }
        }
    }

    /// Over the last 400 ms. None in silence, and until there has been that much.
    pub fn momentary(&self) -> Option<f64> {
        self.power_of_last(MOMENTARY_STEPS).map(lufs)
    }

    /// Over the last 3 s. None in silence, and until there has been that much.
    pub fn short_term(&self) -> Option<f64> {
        self.power_of_last(SHORT_TERM_STEPS).map(lufs)
    }

    /// Over everything so far, without its pauses and its quietest parts. None if all was silence.
    pub fn integrated(&self) -> Option<f64> {
        let gate = self.mean_above(ABSOLUTE_GATE)? - RELATIVE_GATE;
        self.mean_above(gate)
    }

    fn end_step(&mut self) {
        self.powers.rotate_right(1);
        self.powers[0] = if self.squares.is_finite() { self.squares / f64::from(self.frames) } else { 0.0 };
        self.steps = self.steps.saturating_add(1);
        (self.frames, self.squares) = (0, 0.0);
        self.weighting.iter_mut().for_each(Biquad::keep_normal);
        if let Some(power) = self.power_of_last(MOMENTARY_STEPS) {
            let bin = ((lufs(power) - ABSOLUTE_GATE) * BINS_AN_LU) as usize;
            let windows = &mut self.histogram[bin.min(BINS - 1)];
            windows.count += 1.0;
            windows.total_power += power;
        }
    }

    fn power_of_last(&self, steps: usize) -> Option<f64> {
        let power = self.powers[..steps].iter().sum::<f64>() / steps as f64;
        (self.steps >= steps && lufs(power) > ABSOLUTE_GATE).then_some(power)
    }

    fn mean_above(&self, gate: f64) -> Option<f64> {
        let least = 10_f64.powf((gate - lufs(1.0)) / 10.0);
        let above = self.histogram.iter().filter(|bin| bin.total_power > least * bin.count);
        let (count, total) = above.fold((0.0, 0.0), |(count, total), bin| (count + bin.count, total + bin.total_power));
        (count > 0.0).then(|| lufs(total / count))
    }
}

/// The offset takes out the weighting's gain at 997 Hz.
fn lufs(power: f64) -> f64 {
    10.0 * power.log10() - 0.691
}

/// One of the two filters of the K-weighting, in stereo. The standard gives their coefficients at 48 kHz
/// alone. The frequencies and Qs here are those of the analogue filters that lead to them.
#[derive(Clone, Debug)]
struct Biquad {
    forward: [f64; 3],
    back: [f64; 2],
    state: [[f64; 2]; 2],
}

impl Biquad {
    /// Raises the highs by 4 dB, as a listener's head does.
    fn head_shelf(rate: f64) -> Self {
        let (k, q) = ((PI * 1_681.974_450_955_533 / rate).tan(), 0.707_175_236_955_419_6);
        let high = 10_f64.powf(3.999_843_853_973_347 / 20.0);
        let band = high.powf(0.499_666_774_154_541_6) * k / q;
        let forward = [high + band + k * k, 2.0 * (k * k - high), high - band + k * k];
        Self::with_poles(k, q, forward.map(|coefficient| coefficient / (1.0 + k / q + k * k)))
    }

    fn low_cut(rate: f64) -> Self {
        let poles = |rate: f64| ((PI * 38.135_470_876_024_44 / rate).tan(), 0.500_327_037_323_877_3);
        // The standard leaves this filter's gain a little above one. It is kept the same at every rate.
        let [standard, here] = [48_000.0, rate].map(poles).map(|(k, q)| 1.0 + k / q + k * k);
        let (k, q) = poles(rate);
        Self::with_poles(k, q, [1.0, -2.0, 1.0].map(|coefficient| coefficient * standard / here))
    }

    fn with_poles(k: f64, q: f64, forward: [f64; 3]) -> Self {
        let back = [2.0 * (k * k - 1.0), 1.0 - k / q + k * k].map(|coefficient| coefficient / (1.0 + k / q + k * k));
        Self { forward, back, state: [[0.0; 2]; 2] }
    }

    #[inline]
    fn next(&mut self, input: [f64; 2]) -> [f64; 2] {
        let Self { forward, back, state: [first, second] } = self;
        let output = [forward[0] * input[0] + first[0], forward[0] * input[1] + first[1]];
        for side in 0..2 {
            first[side] = forward[1] * input[side] + second[side] - back[0] * output[side];
            second[side] = forward[2] * input[side] - back[1] * output[side];
        }
        output
    }

    /// Forgets a tail before it turns denormal and slow, and a sample that was no number.
    fn keep_normal(&mut self) {
        for value in self.state.as_flattened_mut() {
            if !value.is_finite() || value.abs() < 1e-30 {
                *value = 0.0;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Plays a 1 kHz sine on both sides, in parts of so many dBFS and seconds.
    fn play(meter: &mut LoudnessMeter, rate: u32, parts: &[(f64, f64)]) {
        let cycles = crate::dsp::measure::sine_wave(1000.0, f64::from(rate), rate as usize);
        for &(level, seconds) in parts {
            let gain = 10_f64.powf(level / 20.0) as f32;
            let frames = (seconds * f64::from(rate)).round() as usize;
            cycles.iter().cycle().take(frames).for_each(|sample| meter.add([sample * gain; 2]));
        }
    }

    fn after(rate: u32, parts: &[(f64, f64)]) -> LoudnessMeter {
        let mut meter = LoudnessMeter::new(rate);
        play(&mut meter, rate, parts);
        meter
    }

    #[track_caller]
    fn assert_reads(reading: Option<f64>, expected: f64) {
        assert!(reading.is_some_and(|reading| (reading - expected).abs() <= 0.1), "{reading:?}, not {expected}");
    }

    #[test]
    fn the_weighting_at_48_khz_has_the_standards_coefficients() {
        let all = LoudnessMeter::new(48_000).weighting.map(|filter| [&filter.forward[..], &filter.back].concat());
        let shelf = [1.53512485958697, -2.69169618940638, 1.19839281085285, -1.69065929318241, 0.73248077421585];
        let low_cut = [1.0, -2.0, 1.0, -1.99004745483398, 0.99007225036621];
        for (ours, theirs) in all.concat().into_iter().zip([shelf, low_cut].concat()) {
            assert!((ours - theirs).abs() < 1e-9, "{ours}, not {theirs}");
        }
    }

    /// EBU Tech 3341, cases 1 and 2.
    #[test]
    fn a_steady_tone_reads_its_level_at_any_rate() {
        for rate in [11_025, 22_050, 44_100, 48_000, 96_000, 192_000] {
            for level in [-23.0, -33.0] {
                let meter = after(rate, &[(level, 4.0)]);
                for reading in [meter.momentary(), meter.short_term(), meter.integrated()] {
                    assert_reads(reading, level);
                }
            }
        }
    }

    /// Cases 3 to 5.
    #[test]
    fn the_gates_leave_out_silence_and_quiet_parts() {
        let cases: [&[_]; 3] = [
            &[(-36.0, 10.0), (-23.0, 60.0), (-36.0, 10.0)],
            &[(-72.0, 10.0), (-36.0, 10.0), (-23.0, 60.0), (-36.0, 10.0), (-72.0, 10.0)],
            &[(-26.0, 20.0), (-20.0, 20.1), (-26.0, 20.0)],
        ];
        for parts in cases {
            assert_reads(after(48_000, parts).integrated(), -23.0);
        }
    }

    /// Cases 9 and 12.
    #[test]
    fn a_tone_that_changes_once_a_window_reads_steady() {
        let (mut slow, mut fast) = (LoudnessMeter::new(48_000), LoudnessMeter::new(48_000));
        for _ in 0..5 {
            play(&mut slow, 48_000, &[(-20.0, 1.34), (-30.0, 1.66)]);
            assert_reads(slow.short_term(), -23.0);
            play(&mut fast, 48_000, &[(-20.0, 0.18), (-30.0, 0.22)]);
            assert_reads(fast.momentary(), -23.0);
        }
    }

    #[test]
    fn silence_and_less_than_a_window_have_no_loudness() {
        for meter in [after(48_000, &[(-75.0, 4.0)]), after(48_000, &[(-10.0, 0.39)])] {
            assert_eq!([meter.momentary(), meter.short_term(), meter.integrated()], [None; 3]);
        }
    }

    #[test]
    fn a_sample_that_is_no_number_is_soon_forgotten() {
        let mut meter = LoudnessMeter::new(48_000);
        meter.add([f32::NAN, f32::INFINITY]);
        play(&mut meter, 48_000, &[(-23.0, 4.0)]);
        assert_reads(meter.short_term(), -23.0);
        assert_reads(meter.integrated(), -23.0);
    }
}
