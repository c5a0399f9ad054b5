//! One channel of one block: a constant, a prediction with its errors, or else the plain samples.

use super::bits::BitWriter;
use super::predictor::{ORDER, PRECISION, Predictor};

/// Each is the type in the middle six bits of a subframe's first byte.
const CONSTANT: u32 = 0;
const VERBATIM: u32 = 1;
const PREDICTED: u32 = 0b10_0000 + ORDER as u32 - 1;

/// A block is cut into up to two to this power of partitions, each with its own width of Rice code.
const MOST_HALVINGS: u32 = 5;
/// Wider codes need a longer field to state their width.
const WIDEST_IN_FOUR_BITS: u32 = 14;

/// `depth` is the bits of a sample.
pub fn write(bits: &mut BitWriter, samples: &[i32], depth: u32, window: &[f64]) {
    let put_samples = |bits: &mut BitWriter, kind: u32, samples: &[i32]| {
        bits.put(kind << 1, 8);
        samples.iter().for_each(|&sample| bits.put(sample as u32, depth));
    };
    if samples.iter().all(|&sample| sample == samples[0]) {
        return put_samples(bits, CONSTANT, &samples[..1]);
    }
    let predictor = (samples.len() > ORDER).then(|| Predictor::fit(samples, window));
    let residuals = predictor.as_ref().and_then(|predictor| predictor.residuals(samples)).map(Residuals::new);
    let saves =
        |it: &Residuals| it.size + ORDER as u64 * u64::from(PRECISION) < it.values.len() as u64 * u64::from(depth);
    let Some((predictor, residuals)) = predictor.zip(residuals.filter(saves)) else {
        return put_samples(bits, VERBATIM, samples);
    };
    put_samples(bits, PREDICTED, &samples[..ORDER]);
    bits.put(PRECISION - 1, 4);
    bits.put(predictor.shift, 5);
    predictor.coefficients.iter().for_each(|&coefficient| bits.put(coefficient as u32, PRECISION));
    residuals.write(bits);
}

struct Residuals {
    values: Vec<u32>,
    /// Of each partition's Rice code.
    widths: Vec<u32>,
    /// In bits, at most.
    size: u64,
}

impl Residuals {
    /// Tries each number of partitions.
    fn new(values: Vec<u32>) -> Self {
        let block = values.len() + ORDER;
        let halvings = (1..=MOST_HALVINGS.min(block.trailing_zeros())).filter(|halvings| block >> halvings > ORDER);
        let total = |part: &[u32]| (part.len() as u64, part.iter().copied().map(u64::from).sum::<u64>());
        let mut totals: Vec<_> = partitions(&values, 1 << halvings.max().unwrap_or(0)).map(total).collect();
        let (mut widths, mut size) = (Vec::new(), u64::MAX);
        while !totals.is_empty() {
            let codes = totals.iter().map(|&(count, sum)| best_code(count, sum));
            let total_size = codes.clone().map(|(_, size)| size).sum();
            if total_size <= size {
                (widths, size) = (codes.map(|(width, _)| width).collect(), total_size);
            }
            totals =
                totals.as_chunks().0.iter().map(|[first, second]| (first.0 + second.0, first.1 + second.1)).collect();
        }
        Self { values, widths, size }
    }

    fn write(&self, bits: &mut BitWriter) {
        let is_wide = u32::from(self.widths.iter().any(|&width| width > WIDEST_IN_FOUR_BITS));
        bits.put(is_wide, 2);
        bits.put(self.widths.len().ilog2(), 4);
        for (part, &width) in partitions(&self.values, self.widths.len()).zip(&self.widths) {
            bits.put(width, 4 + is_wide);
            part.iter().for_each(|&value| bits.put_rice(value, width));
        }
    }
}

/// They divide the block equally, and the first lacks the samples that were not predicted.
fn partitions(values: &[u32], count: usize) -> impl Iterator<Item = &[u32]> {
    let length = (values.len() + ORDER) / count;
    let (first, rest) = values.split_at(length - ORDER);
    std::iter::once(first).chain(rest.chunks(length))
}

/// The width of the shortest Rice code for so many values with this sum, and the bits that they then take.
fn best_code(count: u64, sum: u64) -> (u32, u64) {
    let width = (sum / count).max(1).ilog2();
    (width, 5 + count * u64::from(width + 1) + (sum >> width))
}
