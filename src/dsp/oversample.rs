//! Runs a nonlinear function at a higher rate, between half-band filters made of all-pass pairs.

/// Elliptic designs: flat to 0.455 of the outer rate and 103 dB down from 0.545; and, for the inner
/// stages, whose signal fills only half their band, flat to 0.25 and 116 dB down from 0.75.
const STEEP: [f32; 8] =
    [0.038_059_1, 0.141_739_2, 0.285_516_8, 0.441_572_8, 0.589_938, 0.721_787_9, 0.837_83, 0.945_517_5];
const GENTLE: [f32; 4] = [0.042_454_7, 0.170_739_9, 0.393_319_9, 0.745_713_6];

/// One doubling of the rate, there and back.
#[derive(Clone, Copy)]
struct HalfBand<const N: usize> {
    up: [f32; N],
    down: [f32; N],
}

#[derive(Clone, Copy)]
pub struct Oversampler {
    first: HalfBand<8>,
    second: HalfBand<4>,
    third: HalfBand<4>,
}

/// Sends two samples through the even and the odd all-passes.
#[inline(always)]
fn all_passes<const N: usize>(mut pair: [f32; 2], state: &mut [f32; N], coefs: &[f32; N]) -> [f32; 2] {
    for index in 0..N {
        let input = pair[index % 2];
        pair[index % 2] = coefs[index] * input + state[index];
        state[index] = input - coefs[index] * pair[index % 2];
    }
    pair
}

impl<const N: usize> HalfBand<N> {
    const SILENT: Self = Self { up: [0.0; N], down: [0.0; N] };

    #[inline(always)]
    fn around(&mut self, coefs: &[f32; N], input: f32, mut inner: impl FnMut(f32) -> f32) -> f32 {
        let [earlier, later] = all_passes([input; 2], &mut self.up, coefs);
        let (earlier, later) = (inner(earlier), inner(later));
        let [even, odd] = all_passes([later, earlier], &mut self.down, coefs);
        0.5 * (even + odd)
    }
}

impl Oversampler {
    pub const SILENT: Self = Self { first: HalfBand::SILENT, second: HalfBand::SILENT, third: HalfBand::SILENT };

    /// Calls `shape` 2, 4 or 8 times, for 1, 2 or 3 `doublings`.
    #[inline(always)]
    pub fn run(&mut self, doublings: u32, input: f32, mut shape: impl FnMut(f32) -> f32) -> f32 {
        let Self { first, second, third } = self;
        match doublings {
            1 => first.around(&STEEP, input, shape),
            2 => first.around(&STEEP, input, |twice| second.around(&GENTLE, twice, &mut shape)),
            _ => first.around(&STEEP, input, |twice| {
                second.around(&GENTLE, twice, |four| third.around(&GENTLE, four, &mut shape))
            }),
        }
    }
}
