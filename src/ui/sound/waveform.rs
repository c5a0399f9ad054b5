//! A picture of some frames of a sound.

use std::ops::Range;

use crate::editor::Rect;
use crate::editor::view::sound::position_text;
use crate::files::theme::StyleRole;
use crate::modules::Audio;
use crate::ui::braille::Dots;
use crate::ui::canvas::{Canvas, width};

/// With fewer rows, the two sides of a stereo sound share one picture.
const ROWS_FOR_TWO: u16 = 8;

/// What lies outside `played` is dimmed.
pub fn draw(canvas: &mut Canvas, mut area: Rect, audio: &Audio, shown: &Range<u32>, played: &Range<u32>) {
    if area.is_empty() || shown.is_empty() {
        return;
    }
    let sides = 0..audio.sides().len();
    // A quiet sound is magnified, by whole powers of two so that an edit of its level shows.
    let peak = audio.peak(0..audio.frames());
    let top = if peak > 0.2 { peak.max(1.0) } else { (2.0 * peak).max(1e-4).log2().ceil().exp2() };
    if sides.len() > 1 && area.height >= ROWS_FOR_TWO {
        draw_sides(canvas, area.cut_top(area.height / 2), (audio, 0..1, top), shown, played);
        draw_sides(canvas, area, (audio, 1..2, top), shown, played);
    } else {
        draw_sides(canvas, area, (audio, sides, top), shown, played);
    }
    if top < 1.0 {
        canvas.text_right(area.right(), area.bottom() - 1, area.width, &format!("×{}", top.recip()), StyleRole::Dim);
    }
}

fn draw_sides(
    canvas: &mut Canvas,
    area: Rect,
    (audio, sides, top): (&Audio, Range<usize>, f32),
    shown: &Range<u32>,
    played: &Range<u32>,
) {
    let (mut guides, mut within, mut outside) = (Dots::new(area), Dots::new(area), Dots::new(area));
    let columns = within.columns();
    let frame_at = |column: usize| (shown.start as usize + column * shown.len() / columns).min(audio.frames() - 1);
    for column in 0..columns {
        // With the first frame of the next column, so that the line is unbroken.
        let frames = frame_at(column)..frame_at(column + 1) + 1;
        let extremes = sides.clone().map(|side| audio.extremes(side, frames.clone()));
        let [low, high] =
            extremes.fold([f32::MAX, f32::MIN], |[low, high], [least, most]| [low.min(least), high.max(most)]);
        let dots = if played.contains(&(frames.start as u32)) { &mut within } else { &mut outside };
        dots.stroke(column, 0.5 + 0.5 * low / top, 0.5 + 0.5 * high / top);
    }
    guides.rule(0.5);
    if canvas.unicode() {
        guides.show(canvas, StyleRole::Axis);
    }
    outside.show(canvas, StyleRole::Faint);
    within.show(canvas, if sides.start == 0 { StyleRole::Wave } else { StyleRole::WaveRight });
}

/// Times at round intervals along a line.
pub fn draw_ruler(canvas: &mut Canvas, line: Rect, rate: u32, shown: &Range<u32>) {
    const COLUMNS_A_LABEL: f64 = 13.0;
    let [from, to] = [shown.start, shown.end].map(|frame| f64::from(frame) / f64::from(rate));
    let least = (to - from) * COLUMNS_A_LABEL / f64::from(line.width.max(1));
    let small = (-5..=0).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10_f64.powi(power)));
    let mut intervals = small.chain([10.0, 30.0, 60.0, 120.0, 300.0, 600.0, 1800.0]);
    let Some(interval) = intervals.find(|interval| *interval >= least) else { return };
    let times = ((from / interval).ceil() as u64..).map(|count| count as f64 * interval).take_while(|time| *time < to);
    for time in times {
        let x = line.x + ((time - from) / (to - from) * f64::from(line.width)) as u16;
        let decimals = |unit: f64| (-(interval / unit).log10() - 1e-9).ceil().max(0.0) as usize;
        let label = match time {
            0.0 => position_text(0, rate),
            ..1.0 if interval < 0.1 => format!("{:.*} ms", decimals(0.001), 1000.0 * time),
            _ if interval >= 10.0 => format!("{}:{:02}", time as u64 / 60, time as u64 % 60),
            _ => format!("{:.*} s", decimals(1.0), time),
        };
        if x + width(&label) < line.right() {
            canvas.glyph(x, line.y, '▏', StyleRole::Axis);
            canvas.text(x + 1, line.y, line.width, &label, StyleRole::Dim);
        }
    }
}

/// Such as `1.850 s, 44.1 kHz, stereo`.
pub fn summary(audio: &Audio, frames: u32) -> String {
    let sides = if audio.sides().len() > 1 { "stereo" } else { "mono" };
    format!("{}, {} kHz, {sides}", position_text(frames, audio.rate), f64::from(audio.rate) / 1000.0)
}
