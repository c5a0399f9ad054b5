//! An envelope of points on the screen: which stretch of time is shown, and where.

use crate::editor::view::layout::Rect;
use crate::editor::view::numbers::{rounded, value_text};
use crate::modules::Breakpoints;

/// The times give way to a plot that would have fewer.
const LEAST_PLOT_LINES: u16 = 5;

/// The stretch of an envelope's time that is on show.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TimeWindow {
    pub start: f64,
    pub span: f64,
    /// How many times the whole has been halved.
    pub zoom: u8,
}

impl TimeWindow {
    pub const MOST_ZOOM: u8 = 16;

    pub fn whole(shape: &Breakpoints) -> Self {
        // Rounded up, so that it stays put while the last point moves a little, and leaves that room to be dragged.
        let least = 1.05 * if shape.length() > 0.0 { shape.length() } else { 1.0 };
        let unit = round_step(least / 8.0, shape.in_beats);
        Self { start: 0.0, span: (least / unit).ceil() * unit, zoom: 0 }
    }

    /// With the same zoom, and scrolled only if `time` is out of sight.
    pub fn showing(self, shape: &Breakpoints, time: f64) -> Self {
        let whole = Self::whole(shape).span;
        let span = whole / f64::from(1_u32 << self.zoom);
        let start = if (self.start..=self.start + span).contains(&time) { self.start } else { time - span / 2.0 };
        Self { start: start.clamp(0.0, whole - span), span, ..self }
    }

    /// A round time that is about this share of the window.
    pub fn step(self, shape: &Breakpoints, share: f64) -> f64 {
        round_step(self.span * share, shape.in_beats)
    }
}

/// The least round time that is at least `time`: 1, 2 or 5 times a power of ten of seconds, or a power of two of beats.
fn round_step(time: f64, in_beats: bool) -> f64 {
    if in_beats {
        return time.log2().ceil().exp2();
    }
    let decade = 10_f64.powf(time.log10().floor());
    rounded([1.0, 2.0, 5.0].into_iter().find(|step| step * decade >= time).unwrap_or(10.0) * decade, 1)
}

/// Where an envelope is drawn. Its times and levels run from the middle of the first cell to that of the last.
#[derive(Clone, Copy, Debug)]
pub struct EnvelopeFrame {
    pub plot: Rect,
    pub window: TimeWindow,
    /// The level at the bottom: 0, or −1 if it goes below 0.
    pub lowest: f64,
    /// Whether there is a line of times under the loops.
    pub has_axis: bool,
}

impl EnvelopeFrame {
    /// Leaves room in `area` for the levels on the left, and below for the times and for each loop.
    pub fn new(mut area: Rect, shape: &Breakpoints, window: TimeWindow) -> Self {
        area.cut_left(3);
        area.width = area.width.saturating_sub(1);
        area.cut_bottom(u16::from(shape.sustain.is_some()) + u16::from(shape.repeat.is_some()));
        let has_axis = area.height > LEAST_PLOT_LINES;
        area.cut_bottom(has_axis.into());
        let lowest = if shape.points.iter().any(|point| point.level < 0.0) { -1.0 } else { 0.0 };
        // An odd number of lines gives the level 0 one of its own.
        area.cut_top(u16::from(lowest < 0.0 && area.height > LEAST_PLOT_LINES && area.height.is_multiple_of(2)));
        Self { plot: area, window, lowest, has_axis }
    }

    fn cells(length: u16) -> f64 {
        f64::from(length.max(2) - 1)
    }

    /// Beyond the plot for a time that is out of sight.
    pub fn column_of(&self, time: f64) -> f64 {
        f64::from(self.plot.x) + (time - self.window.start) / self.window.span * Self::cells(self.plot.width)
    }

    pub fn line_of(&self, level: f64) -> f64 {
        f64::from(self.plot.y) + (1.0 - level) / (1.0 - self.lowest) * Self::cells(self.plot.height)
    }

    pub fn time_at(&self, column: f64) -> f64 {
        self.window.start + (column - f64::from(self.plot.x)) / Self::cells(self.plot.width) * self.window.span
    }

    pub fn level_at(&self, line: f64) -> f64 {
        1.0 - (line - f64::from(self.plot.y)) / Self::cells(self.plot.height) * (1.0 - self.lowest)
    }

    /// The cell of a point, if it is in sight.
    pub fn cell_of(&self, shape: &Breakpoints, point: usize) -> Option<(u16, u16)> {
        let (x, y) =
            (self.column_of(shape.points[point].time).round(), self.line_of(shape.points[point].level).round());
        Some((x as u16, y as u16)).filter(|&(column, line)| x >= 0.0 && self.plot.contains(column, line))
    }
}

pub fn point_time_text(shape: &Breakpoints, time: f64) -> String {
    value_text(shape.measure(), time, usize::MAX)
}
