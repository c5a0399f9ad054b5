//! A sound's power in bands of frequency, hop by hop.

use std::f32::consts::PI;
use std::ops::Range;

use realfft::RealFftPlanner;

pub const HOPS_A_WINDOW: usize = 4;
const HOP_SECONDS: f64 = 0.002_7;
const EDGES_HZ: [f32; 13] =
    [0.0, 230.0, 520.0, 900.0, 1400.0, 2100.0, 3100.0, 4500.0, 6300.0, 8500.0, 11_000.0, 14_500.0, 20_000.0];
pub const BANDS: usize = EDGES_HZ.len() - 1;

pub type Powers = [f32; BANDS];

pub struct Bands {
    /// In frames.
    pub hop: usize,
    /// How many bins each band has. One above half the rate has none.
    pub widths: [f32; BANDS],
    /// Entry `n` is of the window that ends at frame `(n + 1) * hop`, with silence before the sound.
    pub powers: Vec<Powers>,
}

impl Bands {
    /// `gain` brings the sound to full scale. The sides' powers are added, so that opposite phases do not cancel.
    pub fn of(sides: &[&[f32]], rate: u32, gain: f32) -> Self {
        // A multiple of 16 keeps the transform fast.
        let hop = 16 * ((f64::from(rate) * HOP_SECONDS / 16.0).round() as usize).max(1);
        let size = HOPS_A_WINDOW * hop;
        let edges = EDGES_HZ.map(|hertz| ((hertz * size as f32 / rate as f32).ceil() as usize).min(size / 2));
        let bins: [Range<usize>; BANDS] = std::array::from_fn(|band| edges[band]..edges[band + 1]);
        let hann = |frame: usize| (PI * (frame as f32 + 0.5) / size as f32).sin().powi(2);
        let window: Vec<_> = (0..size).map(|frame| hann(frame) * gain / size as f32).collect();

        let transform = RealFftPlanner::new().plan_fft_forward(size);
        let (mut input, mut spectrum) = (transform.make_input_vec(), transform.make_output_vec());
        let mut scratch = transform.make_scratch_vec();
        // No window passes the end, where a sound that is cut off would seem to click.
        let mut powers = vec![[0.0; BANDS]; sides[0].len() / hop];
        for (index, powers) in powers.iter_mut().enumerate() {
            let end = (index + 1) * hop;
            let silent = size.saturating_sub(end);
            for side in sides {
                input[..silent].fill(0.0);
                let samples = side[end + silent - size..end].iter().zip(&window[silent..]);
                for (input, (sample, weight)) in input[silent..].iter_mut().zip(samples) {
                    *input = sample * weight;
                }
                transform.process_with_scratch(&mut input, &mut spectrum, &mut scratch).expect("its own buffers");
                for (power, bins) in powers.iter_mut().zip(&bins) {
                    *power += spectrum[bins.clone()].iter().map(|bin| bin.norm_sqr()).sum::<f32>();
                }
            }
        }
        Self { hop, widths: bins.map(|bins| bins.len() as f32), powers }
    }
}
