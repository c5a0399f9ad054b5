//! Finds the pitch of a recorded note.
//!
//! Autocorrelation of short windows says whether there is a pitch, and in which octave. One long spectrum then gives
//! the centre of the lowest partials, which averages a vibrato and is not drawn sharp by a stiff string's overtones.

use std::f64::consts::PI;
use std::ops::Range;

use realfft::RealFftPlanner;
use realfft::num_complex::Complex64;

/// The pitches that are looked for, with a margin.
const HERTZ: Range<f64> = 23.0..5400.0;
/// Only so much of a sound is looked at, from where it first gets loud.
const LONGEST_SECONDS: f64 = 3.0;
/// Four cycles of the lowest pitch.
const WINDOW_SECONDS: f64 = 0.17;
const MOST_WINDOWS: usize = 24;
/// Lags are this many to a second at least, so that a high, bright note's narrow peak is not missed.
const LAG_RATE: f64 = 176_000.0;

/// How like itself a window must be, one period later, to have a pitch.
const LEAST_LIKENESS: f64 = 0.7;
/// Windows agree if their pitches are within this many octaves, which allows for a wide vibrato.
const AGREEMENT: f64 = 0.07;
/// A partial with less than this share of the power is not there.
const FAINTEST_PARTIAL: f64 = 1e-4;

/// The pitch in hertz, or `None` for a sound that holds no steady one.
pub fn find(sides: &[Vec<f32>], rate: u32) -> Option<f64> {
    let rate = f64::from(rate);
    let note = loud_part(sides, rate)?;
    let windows = window_pitches(&note, rate)?;
    let rough = agreed_pitch(&windows)?;
    if is_drum(&note, rate, windows[0].hertz.map(|first| first / rough)) {
        return None;
    }
    let spectrum = Spectrum::of(&note, rate);
    Some(spectrum.exact_pitch(spectrum.heard_pitch(rough)?))
}

/// A drum dies quickly, and either starts sharp or is over before it has a pitch. `start` is the ratio of its first
/// pitch to that which it settles on.
fn is_drum(note: &[&[f32]], rate: f64, start: Option<f64>) -> bool {
    let frames = note[0].len();
    let power = |part: Range<usize>| {
        note.iter().flat_map(|side| &side[part.clone()]).map(|x| f64::from(*x).powi(2)).sum::<f64>()
    };
    let dies = power(frames - frames / 4..frames) < 0.1 * power(0..frames / 4);
    let seconds = frames as f64 / rate;
    dies && (seconds < 0.07 || seconds < 0.6 && start.is_some_and(|ratio| (1.015..1.4).contains(&ratio)))
}

/// Each side from where the sound first gets loud until it has died away.
fn loud_part(sides: &[Vec<f32>], rate: f64) -> Option<Vec<&[f32]>> {
    let frames = sides.iter().map(Vec::len).min()?;
    let level = |frame: usize| sides.iter().fold(0.0_f32, |level, side| level.max(side[frame].abs()));
    // A long sound is only sampled for its peak. The stride is odd, so as not to keep step with a wave.
    let peak = (0..frames).step_by((frames >> 20) | 1).map(level).fold(0.0, f32::max);
    let start = (0..frames).step_by((frames >> 20) | 1).find(|&frame| level(frame) > 0.25 * peak)?;
    let latest = frames.min(start + (LONGEST_SECONDS * rate) as usize);
    let end = (start..latest).rfind(|&frame| level(frame) > 0.01 * peak)?;
    (end - start >= 64).then(|| sides.iter().map(|side| &side[start..=end]).collect())
}

fn hann(frame: usize, frames: usize) -> f64 {
    (PI * (frame as f64 + 0.5) / frames as f64).sin().powi(2)
}

/// The sum of the sides' power spectra, with no DC, padded to `size`.
fn power_spectrum(planner: &mut RealFftPlanner<f64>, sides: &[&[f32]], window: &[f64], size: usize) -> Vec<f64> {
    let transform = planner.plan_fft_forward(size);
    let (mut spectrum, mut powers) = (transform.make_output_vec(), vec![0.0; size / 2 + 1]);
    for side in sides {
        let weighted = || side.iter().zip(window).map(|(&sample, weight)| (f64::from(sample), weight));
        let mean = weighted().map(|(sample, weight)| sample * weight).sum::<f64>() / window.iter().sum::<f64>();
        let mut input: Vec<_> = weighted().map(|(sample, weight)| (sample - mean) * weight).collect();
        input.resize(size, 0.0);
        transform.process(&mut input, &mut spectrum).expect("its own buffers");
        powers.iter_mut().zip(&spectrum).for_each(|(power, bin)| *power += bin.norm_sqr());
    }
    powers
}

struct Window {
    hertz: Option<f64>,
    level: f64,
}

/// The pitches of one or more windows, spread over the note.
fn window_pitches(note: &[&[f32]], rate: f64) -> Option<Vec<Window>> {
    let frames = note[0].len();
    let length = frames.min(((WINDOW_SECONDS * rate) as usize).max(16));
    let window: Vec<_> = (0..length).map(|frame| hann(frame, length)).collect();
    let size = (length * 3 / 2).next_power_of_two();
    let steps = ((LAG_RATE / rate).ceil() as usize).min(32).next_power_of_two();
    let mut planner = RealFftPlanner::new();
    let inverse = planner.plan_fft_inverse(size * steps);
    let lag_rate = rate * steps as f64;
    let longest = ((lag_rate / HERTZ.start) as usize).min(length * steps / 3);

    let count = (1 + 4 * (frames - length) / length).min(MOST_WINDOWS);
    let mut windows = Vec::new();
    for index in 0..count {
        let start = (frames - length) * index / (count - 1).max(1);
        let part: Vec<_> = note.iter().map(|side| &side[start..start + length]).collect();
        let powers = power_spectrum(&mut planner, &part, &window, size);
        let mut spectrum: Vec<_> = powers.iter().map(|&power| Complex64::from(power)).collect();
        spectrum.resize(size * steps / 2 + 1, Complex64::default());
        let mut lags = inverse.make_output_vec();
        inverse.process(&mut spectrum, &mut lags).ok()?;
        let power = lags[0];
        let likeness = |lag: usize| lags[lag] / power / hann_correlation(lag as f64 / (length * steps) as f64);
        let period = period(&(0..longest).map(likeness).collect::<Vec<_>>());
        windows.push(Window { hertz: period.map(|lag| lag_rate / lag), level: power.sqrt() });
    }
    Some(windows)
}

/// The pitch that more than half of the note has, its loud parts counting for more.
fn agreed_pitch(windows: &[Window]) -> Option<f64> {
    let votes = || windows.iter().filter_map(|window| Some((window.hertz?, window.level)));
    let near = |hertz: f64| votes().filter(move |vote| (vote.0 / hertz).log2().abs() < AGREEMENT);
    let support = |hertz: f64| near(hertz).map(|vote| vote.1).sum::<f64>();
    let best = votes().map(|vote| vote.0).max_by(|&a, &b| support(a).total_cmp(&support(b)))?;
    let mut agreeing: Vec<_> = near(best).map(|vote| vote.0).collect();
    agreeing.sort_by(f64::total_cmp);
    let median = agreeing[(agreeing.len() - 1) / 2];
    let all: f64 = windows.iter().map(|window| window.level).sum();
    (support(best) > 0.5 * all && HERTZ.contains(&median)).then_some(median)
}

/// How like itself a Hann window is when moved by this share of its length.
fn hann_correlation(share: f64) -> f64 {
    let (sin, cos) = (2.0 * PI * share).sin_cos();
    (1.0 - share) * (2.0 + cos) / 3.0 + sin / (2.0 * PI)
}

/// The shortest lag at which a wave is about as like itself as at any.
fn period(likeness: &[f64]) -> Option<f64> {
    let first = likeness.iter().position(|&like| like < 0.0)?.max(1);
    let tops = (first..likeness.len() - 1)
        .filter(|&lag| likeness[lag] > likeness[lag - 1] && likeness[lag] >= likeness[lag + 1]);
    let peaks: Vec<_> = tops
        .map(|lag| {
            let [before, at, after] = [likeness[lag - 1], likeness[lag], likeness[lag + 1]];
            let shift = 0.5 * (before - after) / (before - 2.0 * at + after);
            (lag as f64 + shift, at - 0.25 * (before - after) * shift)
        })
        .collect();
    let best = peaks.iter().map(|peak| peak.1).fold(0.0, f64::max).min(1.0);
    // The less regular the wave, the more the heights of its peaks are chance.
    let enough = (best - 0.02 - (1.0 - best)).max(LEAST_LIKENESS);
    peaks.into_iter().find(|peak| peak.1 >= enough).map(|peak| peak.0)
}

/// The spectrum of a whole note.
struct Spectrum {
    /// Each bin's share of the power.
    shares: Vec<f64>,
    bin_hertz: f64,
    /// How far the window, or a quick decay, spreads a partial to each side.
    spread_hertz: f64,
}

impl Spectrum {
    fn of(note: &[&[f32]], rate: f64) -> Self {
        let frames = note[0].len();
        let window: Vec<_> = (0..frames).map(|frame| hann(frame, frames)).collect();
        let size = (2 * frames).next_power_of_two();
        let powers = power_spectrum(&mut RealFftPlanner::new(), note, &window, size);
        let total: f64 = powers.iter().sum();
        let shares = powers.iter().map(|power| power / total).collect();
        Self { shares, bin_hertz: rate / size as f64, spread_hertz: (6.0 * rate / frames as f64).max(12.0) }
    }

    /// The frequency and the share of each bin around a harmonic.
    fn partial(&self, pitch: f64, harmonic: f64) -> impl Iterator<Item = (f64, f64)> {
        let centre = harmonic * pitch;
        let reach = (0.08 * centre).max(self.spread_hertz).min(0.5 * pitch);
        let bins = ((centre - reach) / self.bin_hertz).ceil() as usize..=((centre + reach) / self.bin_hertz) as usize;
        bins.filter_map(|bin| Some((bin as f64 * self.bin_hertz, *self.shares.get(bin)?)))
    }

    /// A bell or a kettledrum repeats only at a common divisor of its partials, but is heard at the lowest if that
    /// outweighs the rest. A cymbal's partials lie too far above any such divisor for it to be a pitch.
    fn heard_pitch(&self, repeats: f64) -> Option<f64> {
        let share = |harmonic: f64| self.partial(repeats, harmonic).map(|bin| bin.1).sum::<f64>();
        let lowest = (1..=8).map(f64::from).find(|&harmonic| share(harmonic) > FAINTEST_PARTIAL)?;
        Some(if share(lowest) > 0.6 { lowest * repeats } else { repeats })
    }

    /// The centre of power of the lowest partials that together are strong enough to trust.
    fn exact_pitch(&self, rough: f64) -> f64 {
        let refine = |pitch: f64| {
            let (mut moment, mut weight) = (0.0, 0.0);
            for harmonic in (1..=16).map(f64::from) {
                for (hertz, share) in self.partial(pitch, harmonic) {
                    moment += share * hertz / harmonic;
                    weight += share;
                }
                if weight > 0.3 {
                    break;
                }
            }
            if weight > 0.0 { moment / weight } else { pitch }
        };
        refine(refine(refine(rough)))
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;
    use crate::dsp::measure::noise;

    /// `pitch` and `level` are functions of time, and each partial is a ratio with its level.
    fn note(
        rate: u32,
        seconds: f64,
        partials: &[(f64, f64)],
        pitch: impl Fn(f64) -> f64,
        level: impl Fn(f64) -> f64,
    ) -> Vec<f32> {
        let (rate, mut phase) = (f64::from(rate), 0.0);
        let sample = |frame: usize| {
            let time = frame as f64 / rate;
            phase += pitch(time) / rate;
            let below_half_the_rate = partials.iter().filter(|(ratio, _)| ratio * pitch(time) < 0.48 * rate);
            (level(time) * below_half_the_rate.map(|(ratio, level)| level * (TAU * ratio * phase).sin()).sum::<f64>())
                as f32
        };
        (0..(seconds * rate) as usize).map(sample).collect()
    }

    fn saw() -> Vec<(f64, f64)> {
        (1..=8).map(|harmonic| (f64::from(harmonic), 1.0 / f64::from(harmonic))).collect()
    }

    #[track_caller]
    fn assert_pitch(sides: &[Vec<f32>], rate: u32, hertz: f64) {
        let found = find(sides, rate).unwrap_or_else(|| panic!("no pitch at {hertz} Hz"));
        assert!((1200.0 * (found / hertz).log2()).abs() < 2.0, "{found} for {hertz} Hz");
    }

    #[test]
    fn pitch_is_within_two_cents_over_the_whole_range() {
        for (hertz, rate) in [(25.0, 44_100), (61.7, 8000), (440.0, 96_000), (1975.5, 22_050), (5000.0, 44_100)] {
            for partials in [&saw()[..1], &saw()] {
                assert_pitch(&[note(rate, 0.4, partials, |_| hertz, |time| 0.001 * (-3.0 * time).exp())], rate, hertz);
            }
        }
    }

    #[test]
    fn a_weak_or_missing_fundamental_is_still_the_pitch() {
        let weak = [(1.0, 0.1), (2.0, 1.0), (3.0, 0.15), (4.0, 0.4)];
        for partials in [&weak[..], &saw()[1..], &saw()[2..]] {
            assert_pitch(&[note(22_050, 0.5, partials, |_| 110.0, |_| 0.3)], 22_050, 110.0);
        }
    }

    #[test]
    fn a_vibrato_gives_its_centre() {
        let pitch = |time: f64| 660.0 * ((TAU * 5.5 * time).sin() * 0.5 / 12.0).exp2();
        assert_pitch(&[note(22_050, 1.0, &saw(), pitch, |_| 0.3)], 22_050, 660.0);
    }

    #[test]
    fn a_bell_is_heard_at_its_lowest_partial() {
        let bell = [(1.0, 1.0), (2.5, 0.4), (4.5, 0.4)];
        assert_pitch(&[note(22_050, 1.0, &bell, |_| 330.0, |time| (-2.0 * time).exp())], 22_050, 330.0);
    }

    #[test]
    fn silence_before_it_noise_and_opposite_sides_do_not_hide_a_note() {
        let tone = [vec![0.0; 100_000], note(22_050, 0.5, &saw(), |_| 196.0, |_| 0.3)].concat();
        let side = |sign: f32, seed| {
            tone.iter().zip(noise(seed, tone.len())).map(|(tone, noise)| sign * tone + 0.004 * noise).collect()
        };
        assert_pitch(&[side(1.0, 1), side(-1.0, 2)], 22_050, 196.0);
    }

    #[test]
    fn noise_drums_and_silence_have_no_pitch() {
        let kick =
            note(22_050, 0.5, &saw()[..1], |time| 50.0 + 120.0 * (-40.0 * time).exp(), |time| (-12.0 * time).exp());
        for sound in
            [noise(1, 20_000), kick, vec![0.0; 5000], vec![0.5; 5000], vec![f32::NAN; 5000], vec![1.0], Vec::new()]
        {
            assert_eq!(find(&[sound], 22_050), None);
        }
        assert_eq!(find(&[], 22_050), None);
    }
}
