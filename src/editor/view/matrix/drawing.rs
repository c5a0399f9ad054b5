//! A wave's cycle or its harmonics, while they are being drawn.

use std::f64::consts::TAU;

use super::envelope::TimeWindow;
use crate::editor::view::layout::Rect;

/// Where the pen is.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pen {
    pub point: usize,
    pub cycle: usize,
    /// The point that was set last, and the one before it. A straight line starts at one of them.
    pub latest: usize,
    pub anchor: usize,
    /// Of an envelope.
    pub window: TimeWindow,
}

/// The levels being drawn, each −1 to 1.
#[derive(Clone, Debug)]
pub struct Drawing {
    pub name: String,
    pub levels: Vec<f64>,
    /// How many cycles the option holds. `None` for harmonics.
    pub cycles: Option<usize>,
    pub most_levels: usize,
    pub most_cycles: usize,
}

/// The points of a new cycle, and the fewest harmonics on show.
pub const POINTS: usize = 32;

/// A name, the level at a phase from 0 to 1, and the level of harmonic n.
pub type Shape = (&'static str, fn(f64) -> f64, fn(f64) -> f64);

pub static SHAPES: [Shape; 5] = [
    ("sine", |phase| (TAU * phase).sin(), |n| f64::from(n == 1.0)),
    ("triangle", |phase| 1.0 - 4.0 * ((phase + 0.25).fract() - 0.5).abs(), |n| (n * TAU / 4.0).sin().round() / (n * n)),
    ("saw", |phase| 1.0 - 2.0 * phase, |n| 1.0 / n),
    ("square", |phase| if phase < 0.5 { 1.0 } else { -1.0 }, |n| n % 2.0 / n),
    ("silence", |_| 0.0, |_| 0.0),
];

impl Drawing {
    /// Where the levels are drawn in the pane, and beneath them the wave that harmonics add up to.
    pub fn areas(&self, pane: Rect) -> (Rect, Rect) {
        let mut levels = pane.inner();
        levels.cut_left(3);
        let wave = levels.cut_bottom(if self.cycles.is_none() { (levels.height / 3).min(10) } else { 0 });
        levels.cut_bottom(1);
        (levels, wave)
    }
}

/// Within range, and short enough to read in a file.
pub fn tidy(level: f64) -> f64 {
    (level.clamp(-1.0, 1.0) * 1e4).round() / 1e4 + 0.0
}

pub fn cycle_of(level_at: impl Fn(f64) -> f64, points: usize) -> Vec<f64> {
    (0..points).map(|point| tidy(level_at(point as f64 / points as f64))).collect()
}
