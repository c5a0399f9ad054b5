//! The shape of an envelope of any number of points.

use super::input::Measure;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Breakpoint {
    /// From the envelope's start.
    pub time: f64,
    /// −1 to 1.
    pub level: f64,
    /// Of the line that leads to it: 0 is straight, 1 fast and then slow, −1 slow and then fast.
    pub curve: f64,
}

/// The points from `start` to `end`, which are repeated. If they are one point, its level is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PointLoop {
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Breakpoints {
    /// At least one, in order of time, the first at 0.
    pub points: Vec<Breakpoint>,
    /// Acts while the gate is open.
    pub sustain: Option<PointLoop>,
    /// Acts whenever the sustain does not.
    pub repeat: Option<PointLoop>,
    /// Whether the times are beats, and not seconds.
    pub in_beats: bool,
}

impl Breakpoint {
    /// The level at this share of the way to it from the level `from`.
    #[inline(always)]
    pub fn approach(&self, from: f64, share: f64) -> f64 {
        // The same curve as that of the plain envelope's decay, or its mirror image.
        let ease_out = |share: f64| 1.0 - (1.0 - share) * (1.0 - self.curve.abs() * share).powi(4);
        from + (self.level - from) * if self.curve < 0.0 { 1.0 - ease_out(1.0 - share) } else { ease_out(share) }
    }
}

impl PointLoop {
    pub fn at(point: usize) -> Self {
        Self { start: point, end: point }
    }

    pub fn between(one: usize, other: usize) -> Self {
        Self { start: one.min(other), end: one.max(other) }
    }
}

impl Default for Breakpoints {
    fn default() -> Self {
        let points = [(0.0, 0.0, 0.0), (0.02, 1.0, 0.0), (0.3, 0.6, 0.4), (0.6, 0.0, 0.4)];
        let points = points.map(|(time, level, curve)| Breakpoint { time, level, curve }).into();
        Self { points, sustain: Some(PointLoop::at(2)), repeat: None, in_beats: false }
    }
}

impl Breakpoints {
    pub const MOST: usize = 4096;
    /// In seconds or in beats.
    pub const LONGEST: f64 = 10_000.0;

    pub fn measure(&self) -> Measure {
        if self.in_beats { Measure::Beats } else { Measure::Seconds }
    }

    /// The time of the last point.
    pub fn length(&self) -> f64 {
        self.points.last().map_or(0.0, |last| last.time)
    }

    /// The last point that is not later than `time`.
    pub fn point_before(&self, time: f64) -> usize {
        self.points.partition_point(|point| point.time <= time).saturating_sub(1)
    }

    /// With no regard to the loops.
    pub fn level_at(&self, time: f64) -> f64 {
        let before = self.point_before(time);
        self.level_after(before, self.points[before].level, time)
    }

    /// On the line that leaves a point, if it leaves at the level `from`.
    #[inline(always)]
    pub fn level_after(&self, point: usize, from: f64, time: f64) -> f64 {
        let start = self.points[point].time;
        self.points.get(point + 1).map_or(from, |next| next.approach(from, (time - start) / (next.time - start)))
    }

    /// Adds a point in its place in time, and gives that place. The loops keep their points.
    pub fn insert(&mut self, point: Breakpoint) -> usize {
        let at = self.point_before(point.time) + 1;
        self.points.insert(at, point);
        for end in
            [&mut self.sustain, &mut self.repeat].into_iter().flatten().flat_map(|it| [&mut it.start, &mut it.end])
        {
            *end += usize::from(*end >= at);
        }
        at
    }

    /// A loop that ends on the point draws in, and one of that point alone goes. It must not be the only point.
    pub fn remove(&mut self, at: usize) {
        self.points.remove(at);
        let start = self.points[0].time;
        self.points.iter_mut().for_each(|point| point.time -= start);
        for marked in [&mut self.sustain, &mut self.repeat] {
            *marked = marked.filter(|it| *it != PointLoop::at(at)).map(|PointLoop { start, end }| PointLoop {
                start: start - usize::from(start > at),
                end: end - usize::from(end >= at),
            });
        }
    }

    pub fn validate(&self) -> Result<(), String> {
        if !(1..=Self::MOST).contains(&self.points.len()) {
            return Err(format!("an envelope has 1 to {} points, not {}", Self::MOST, self.points.len()));
        }
        (0..self.points.len()).try_for_each(|at| self.validate_point(at))?;
        for (name, marked) in [("sustain", self.sustain), ("loop", self.repeat)] {
            if marked.is_some_and(|it| it.start > it.end || it.end >= self.points.len()) {
                return Err(format!("the {name} must start before it ends, on points that are there"));
            }
        }
        Ok(())
    }

    pub fn validate_point(&self, at: usize) -> Result<(), String> {
        let Breakpoint { time, level, curve } = self.points[at];
        let fault = match at {
            0 if time != 0.0 => "must be at time 0".into(),
            1.. if time < self.points[at - 1].time => "is earlier than the one before it".into(),
            _ if !(0.0..=Self::LONGEST).contains(&time) => format!("must have a time from 0 to {}", Self::LONGEST),
            _ if ![level, curve].iter().all(|it| it.abs() <= 1.0) => {
                "must have a level and a curve from -1 to 1".into()
            }
            _ => return Ok(()),
        };
        Err(format!("point {} {fault}", at + 1))
    }
}
