//! The points of an envelope, one to a line.

use super::flow_map;
use crate::files::value;
use crate::modules::{Breakpoints, Measure};

pub(super) fn point_lines(shape: &Breakpoints) -> Vec<String> {
    let line = |at: usize| {
        let point = shape.points[at];
        let unit = match shape.in_beats {
            false => "",
            true if point.time > 0.0 && point.time <= 1.0 => " beat",
            true => " beats",
        };
        let mut entries = vec![
            ("time", value::print(point.time, shape.measure()) + unit),
            ("level", value::print(point.level, Measure::Gain)),
        ];
        entries.extend((point.curve != 0.0).then(|| ("curve", point.curve.to_string())));
        for (key, marked) in [("sustain", shape.sustain), ("loop", shape.repeat)] {
            let word = match marked.map(|it| (it.start == at, it.end == at)) {
                Some((true, true)) => "hold",
                Some((true, false)) => "start",
                Some((false, true)) => "end",
                _ => continue,
            };
            entries.push((key, word.into()));
        }
        flow_map(&entries)
    };
    (0..shape.points.len()).map(line).collect()
}
