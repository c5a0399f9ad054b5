//! The points of an envelope.

use super::reader::FileReader;
use crate::files::fault::quoted;
use crate::files::value;
use crate::files::yaml::Node;
use crate::modules::{Breakpoint, Breakpoints, Measure, PointLoop};

/// The keys that mark a point as an end of the sustain, and of the loop.
const LOOP_KEYS: [&str; 2] = ["sustain", "loop"];
/// Each word for those, with whether it marks the start and the end.
const MARKS: [(&str, [bool; 2]); 3] = [("hold", [true, true]), ("start", [true, false]), ("end", [false, true])];

/// A loop's start and its end, each as a point and a line of the file.
type LoopEnds = [Option<(usize, u32)>; 2];

impl FileReader<'_> {
    pub(super) fn breakpoints(&mut self, node: &Node) -> Option<Breakpoints> {
        let faults = self.check.count();
        let items = self.check.bounded_list(node, "points", Breakpoints::MOST);
        let (mut in_beats, mut ends) = (None, [LoopEnds::default(); 2]);
        let points =
            items.iter().enumerate().filter_map(|(at, item)| self.breakpoint(item, at, &mut in_beats, &mut ends));
        let points = points.collect();
        if self.check.count() > faults {
            return None;
        }
        let [sustain, repeat] = [0, 1].map(|which| self.point_loop(LOOP_KEYS[which], ends[which]));
        let shape = Breakpoints { points, sustain, repeat, in_beats: in_beats.unwrap_or(false) };
        for (at, item) in items.iter().enumerate() {
            self.check.take(item.line, shape.validate_point(at));
        }
        (self.check.count() == faults).then_some(shape)
    }

    fn breakpoint(
        &mut self,
        node: &Node,
        at: usize,
        in_beats: &mut Option<bool>,
        ends: &mut [LoopEnds; 2],
    ) -> Option<Breakpoint> {
        let check = &mut self.check;
        let faults = check.count();
        let fields = check.fields(node, &["time", "level", "curve", "sustain", "loop"]);
        for (key, ends) in LOOP_KEYS.into_iter().zip(ends) {
            let marks = fields.get(key).and_then(|node| check.choice(node, key, &MARKS)).unwrap_or_default();
            let marked = ends.iter_mut().zip(marks).filter(|(_, is_marked)| *is_marked);
            if let Some((_, line)) = marked.filter_map(|(end, _)| end.replace((at, node.line))).last() {
                check.fault(node.line, format!("an envelope has one {key}, which is already marked on line {line}"));
            }
        }
        let (Some(time), Some(level)) = (fields.get("time"), fields.get("level")) else {
            if check.count() == faults {
                check.fault(node.line, "a point needs a `time` and a `level`");
            }
            return None;
        };
        let time = check.parse(time, |text| parse_time(text, in_beats));
        let level = check.parse(level, |text| value::parse_within(text, "level", Measure::Gain, -1.0..=1.0));
        let parse_curve = |text: &str| value::parse_within(text, "curve", Measure::Fraction, -1.0..=1.0);
        let curve = fields.get("curve").map_or(Some(0.0), |node| check.parse(node, parse_curve));
        Some(Breakpoint { time: time?, level: level?, curve: curve? })
    }

    fn point_loop(&mut self, key: &str, ends: LoopEnds) -> Option<PointLoop> {
        let (line, missing) = match ends {
            [None, None] => return None,
            [Some((start, _)), Some((end, _))] if start <= end => return Some(PointLoop { start, end }),
            [Some((_, line)), _] => (line, "`end` on a later"),
            [None, Some((_, line))] => (line, "`start` on an earlier"),
        };
        self.check.fault(line, format!("this {key} needs its {missing} point; `{key}: hold` stays on one"));
        None
    }
}

/// The first time that has a unit gives it to the whole envelope.
fn parse_time(text: &str, in_beats: &mut Option<bool>) -> Result<f64, String> {
    let is_beats = text.to_lowercase().contains("beat");
    let time = value::parse_within(
        text,
        "time",
        if is_beats { Measure::Beats } else { Measure::Seconds },
        0.0..=Breakpoints::LONGEST,
    )?;
    if text.ends_with(char::is_alphabetic) && *in_beats.get_or_insert(is_beats) != is_beats {
        let unit = if is_beats { "seconds" } else { "beats" };
        return Err(format!("time: {} is in another unit than the earlier points, which are in {unit}", quoted(text)));
    }
    Ok(time)
}
