//! Linear prediction: each sample is guessed from those before it, and only the error is stored.

use std::f64::consts::PI;

/// The most that the streamable subset allows at 48 kHz.
pub const ORDER: usize = 12;
/// The bits of a coefficient, with its sign.
pub const PRECISION: u32 = 15;
const MOST_SHIFT: i32 = 15;

pub struct Predictor {
    /// The first is for the latest sample.
    pub coefficients: [i32; ORDER],
    pub shift: u32,
}

/// A Tukey window, with a quarter of its length at each end tapered.
pub fn window(length: usize) -> Vec<f64> {
    let taper = |frame: usize| (4.0 * (frame.min(length - 1 - frame) as f64 + 0.5) / length as f64).min(1.0);
    (0..length).map(|frame| 0.5 - 0.5 * (PI * taper(frame)).cos()).collect()
}

impl Predictor {
    /// There are more samples than [`ORDER`], and the window is as long.
    pub fn fit(samples: &[i32], window: &[f64]) -> Self {
        let windowed: Vec<_> = samples.iter().zip(window).map(|(&sample, weight)| f64::from(sample) * weight).collect();
        let weights = levinson(std::array::from_fn(|lag| dot(&windowed[lag..], &windowed)));
        let largest = weights.iter().fold(1e-9, |largest, weight| weight.abs().max(largest));
        let shift = (PRECISION as i32 - 2 - largest.log2().floor() as i32).clamp(0, MOST_SHIFT) as u32;
        // Each takes up the rounding error of the last, which keeps their sum right.
        let (most, mut error) = (f64::from((1 << (PRECISION - 1)) - 1), 0.0);
        let coefficients = weights.map(|weight| {
            error += weight * f64::from(1 << shift);
            let coefficient = error.round().clamp(-most, most);
            error -= coefficient;
            coefficient as i32
        });
        Self { coefficients, shift }
    }

    /// The errors after the first [`ORDER`] samples, with the sign in the lowest bit. `None` if one is too large.
    pub fn residuals(&self, samples: &[i32]) -> Option<Vec<u32>> {
        let mut all_bits = 0;
        let residual = |run: &[i32; ORDER + 1]| {
            let terms = (0..ORDER).map(|age| i64::from(self.coefficients[age]) * i64::from(run[ORDER - 1 - age]));
            let error = i64::from(run[ORDER]) - (terms.sum::<i64>() >> self.shift);
            let folded = (error << 1) ^ (error >> 63);
            all_bits |= folded;
            folded as u32
        };
        let residuals = samples.array_windows().map(residual).collect();
        (all_bits < 1 << 31).then_some(residuals)
    }
}

/// Over the length of `first`.
fn dot(first: &[f64], second: &[f64]) -> f64 {
    let ((first, first_rest), (second, second_rest)) = (first.as_chunks::<8>(), second[..first.len()].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (first, second) in first.iter().zip(second) {
        for lane in 0..8 {
            sums[lane] += first[lane] * second[lane];
        }
    }
    first_rest.iter().zip(second_rest).map(|(first, second)| first * second).chain(sums).sum()
}

/// The weights with the least squared error, by the Levinson–Durbin recursion.
fn levinson(correlation: [f64; ORDER + 1]) -> [f64; ORDER] {
    let (mut weights, mut error) = ([0.0; ORDER], correlation[0]);
    for order in 0..ORDER {
        let known: f64 = (0..order).map(|age| weights[age] * correlation[order - age]).sum();
        let reflection = (correlation[order + 1] - known) / error;
        // What is left is rounding.
        if reflection.is_nan() || reflection.abs() >= 1.0 {
            break;
        }
        let before = weights;
        (0..order).for_each(|age| weights[age] -= reflection * before[order - 1 - age]);
        weights[order] = reflection;
        error *= 1.0 - reflection * reflection;
    }
    weights
}
