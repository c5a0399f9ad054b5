//! Measurements of sound, for tests.

use std::f64::consts::TAU;

use realfft::RealFftPlanner;

pub fn decibels(factor: f64) -> f64 {
    20.0 * factor.abs().max(1e-20).log10()
}

pub fn peak(samples: &[f32]) -> f32 {
    samples.iter().fold(0.0, |peak, sample| if sample.is_nan() { f32::INFINITY } else { peak.max(sample.abs()) })
}

pub fn rms(samples: &[f32]) -> f64 {
    (samples.iter().map(|&sample| f64::from(sample).powi(2)).sum::<f64>() / samples.len() as f64).sqrt()
}

pub fn sine_wave(hertz: f64, rate: f64, frames: usize) -> Vec<f32> {
    (0..frames).map(|frame| (TAU * hertz * frame as f64 / rate).sin() as f32).collect()
}

/// White noise between −½ and ½.
pub fn noise(seed: u32, frames: usize) -> Vec<f32> {
    let mut random = super::Random::new(seed);
    (0..frames).map(|_| 0.5 * random.bipolar()).collect()
}

pub fn scaled(samples: &[f32], gain: f32) -> Vec<f32> {
    samples.iter().map(|sample| sample * gain).collect()
}

/// The lowest and the highest pitch of a sine at 48 kHz, cycle by cycle.
pub fn pitch_swing(samples: &[f32]) -> (f64, f64) {
    let rising = samples.windows(2).enumerate().filter(|(_, pair)| pair[0] < 0.0 && pair[1] >= 0.0);
    let crossings: Vec<_> =
        rising.map(|(frame, pair)| frame as f64 + f64::from(pair[0] / (pair[0] - pair[1]))).collect();
    let pitches = crossings.windows(2).map(|pair| 48_000.0 / (pair[1] - pair[0]));
    pitches.fold((f64::MAX, 0.0), |(lowest, highest), pitch| (lowest.min(pitch), highest.max(pitch)))
}

/// A window whose side lobes lie below −140 dB and whose main lobe is 8 bins to each side, scaled so
/// that a sine's peak in the spectrum is its amplitude.
fn windowed(samples: &[f32]) -> Vec<f64> {
    let gauss = |frame: usize| (-0.5 * (11.0 * (frame as f64 / samples.len() as f64 - 0.5)).powi(2)).exp();
    let scale = 2.0 / (0..samples.len()).map(gauss).sum::<f64>();
    samples.iter().enumerate().map(|(frame, &sample)| f64::from(sample) * gauss(frame) * scale).collect()
}

/// The amplitude of the sine at exactly this frequency.
pub fn amplitude_at(samples: &[f32], hertz: f64, rate: f64) -> f64 {
    gain_at(windowed(samples).into_iter(), hertz, rate)
}

/// The gain at one frequency of the system with this impulse response.
pub fn response_at(impulse_response: &[f32], hertz: f64, rate: f64) -> f64 {
    gain_at(impulse_response.iter().map(|&sample| f64::from(sample)), hertz, rate)
}

fn gain_at(samples: impl Iterator<Item = f64>, hertz: f64, rate: f64) -> f64 {
    let (real, imaginary) = samples.enumerate().fold((0.0, 0.0), |(real, imaginary), (frame, sample)| {
        let (sin, cos) = (TAU * hertz * frame as f64 / rate).sin_cos();
        (real + sample * cos, imaginary + sample * sin)
    });
    f64::hypot(real, imaginary)
}

/// Each bin's frequency and amplitude.
pub fn spectrum(samples: &[f32], rate: f64) -> Vec<(f64, f64)> {
    let transform = RealFftPlanner::new().plan_fft_forward(samples.len());
    let mut bins = transform.make_output_vec();
    transform.process(&mut windowed(samples), &mut bins).unwrap();
    bins.iter().enumerate().map(|(bin, value)| (bin as f64 * rate / samples.len() as f64, value.norm())).collect()
}

/// The frequency of the strongest sine between two frequencies. The window makes the interpolation exact.
pub fn strongest(samples: &[f32], rate: f64, between: std::ops::Range<f64>) -> f64 {
    let bins = spectrum(samples, rate);
    let inside = (1..bins.len() - 1).filter(|&bin| between.contains(&bins[bin].0));
    let top = inside.max_by(|&a, &b| bins[a].1.total_cmp(&bins[b].1)).unwrap();
    let [below, at, above] = [top - 1, top, top + 1].map(|bin| bins[bin].1.ln());
    bins[top].0 + bins[1].0 * 0.5 * (below - above) / (below - 2.0 * at + above)
}

/// The loudest thing below 20 kHz that is no harmonic of `hertz`, in dB from the fundamental.
pub fn worst_alias(samples: &[f32], hertz: f64, rate: f64) -> f64 {
    let lobe = 10.0 * rate / samples.len() as f64;
    assert!(hertz > 3.0 * lobe, "too short to see between the harmonics");
    let between_harmonics = |at: f64| at < 20_000.0 && (at - (at / hertz).round() * hertz).abs() > lobe;
    let bins = spectrum(samples, rate).into_iter().filter(|&(at, _)| between_harmonics(at));
    decibels(bins.map(|(_, level)| level).fold(0.0, f64::max) / amplitude_at(samples, hertz, rate))
}

/// The largest second difference. In a low tone it is tiny, and a click makes it about the click's size.
pub fn roughness(samples: &[f32]) -> f32 {
    peak(&samples.windows(3).map(|three| three[0] - 2.0 * three[1] + three[2]).collect::<Vec<_>>())
}
