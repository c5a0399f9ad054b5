//! Signals and spectra as braille pictures, for the scope and the matrix's detail view.

use super::braille::Dots;
use super::canvas::{Canvas, width};
use crate::editor::Rect;
use crate::editor::view::scope::{Spectrum, sample_at};
use crate::files::theme::StyleRole;

/// `count` samples from `start` on, where `low` lies at the bottom and `high` at the top.
pub fn signal(area: Rect, samples: &[f32], start: f32, count: usize, (low, high): (f32, f32)) -> Dots {
    let mut dots = Dots::new(area);
    let step = count as f32 / dots.columns().max(1) as f32;
    let looks = (step.round() as usize).max(1);
    dots.curve(|column| {
        let from = start + column as f32 * step;
        // Where a column spans many samples, their extremes keep a peak from slipping between columns.
        let places = (0..looks).map(|terminal_style| from + step * terminal_style as f32 / looks as f32);
        let levels = places.map(|place| if place < 0.0 { 0.0 } else { sample_at(samples, place) });
        let (least, most) = levels.fold((f32::MAX, f32::MIN), |(least, most), it| (least.min(it), most.max(it)));
        ((least - low) / (high - low), (most - low) / (high - low))
    });
    dots
}

/// Labels a stretch of the frequency axis along a line, roundest numbers first, and returns where they lie.
pub fn frequency_labels(canvas: &mut Canvas, line: Rect, (left, right): (f32, f32)) -> Vec<f32> {
    let mut taken: Vec<(u16, u16)> = Vec::new();
    let mut places = Vec::new();
    let digits: &[u32] = if right - left < 1.0 { &[1, 5, 2, 3, 7, 4, 6, 8, 9] } else { &[1, 5, 2] };
    for hertz in digits.iter().flat_map(|digit| [10, 100, 1000, 10_000].map(|power| digit * power)) {
        let place = (Spectrum::position_of(hertz as f32) - left) / (right - left);
        let label = if hertz < 1000 { hertz.to_string() } else { format!("{}k", hertz / 1000) };
        let from = (line.x + (place.clamp(0.0, 1.0) * f32::from(line.width)) as u16).saturating_sub(width(&label) / 2);
        let to = from + width(&label);
        let fits = place > 0.0 && place < 1.0 && from > line.x && to < line.right();
        if fits && taken.iter().all(|other| to + 3 < other.0 || other.1 + 3 < from) {
            canvas.text(from, line.y, line.width, &label, StyleRole::Dim);
            taken.push((from, to));
            places.push(place);
        }
    }
    places
}

/// A time with its unit, to three digits.
pub fn time_text(seconds: f32) -> String {
    crate::editor::view::value_text(crate::modules::Measure::Seconds, seconds.into(), usize::MAX)
}
