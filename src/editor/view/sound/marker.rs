//! The points of a zone that can be moved along its wave.

use crate::modules::{Loop, Zone};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Marker {
    Start,
    Slice(usize),
    SustainStart,
    LoopStart,
    LoopEnd,
    SustainEnd,
    End,
}

/// Each with its frame, from left to right.
pub fn markers(zone: &Zone) -> Vec<(u32, Marker)> {
    let region = zone.region();
    let mut all = vec![(region.start, Marker::Start), (region.end, Marker::End)];
    all.extend(zone.slices().iter().enumerate().map(|(index, slice)| (slice.start, Marker::Slice(index))));
    all.extend(zone.looping().iter().flat_map(|it| [(it.start, Marker::LoopStart), (it.end, Marker::LoopEnd)]));
    all.extend(zone.sustain().iter().flat_map(|it| [(it.start, Marker::SustainStart), (it.end, Marker::SustainEnd)]));
    all.sort_unstable();
    all
}

impl Marker {
    pub fn is_loop_point(self) -> bool {
        matches!(self, Self::LoopStart | Self::LoopEnd | Self::SustainStart | Self::SustainEnd)
    }

    pub fn name(self) -> String {
        match self {
            Self::Start => "the start".into(),
            Self::End => "the end".into(),
            Self::Slice(index) => format!("slice {:02X}", index + 1),
            Self::LoopStart => "the loop's start".into(),
            Self::LoopEnd => "the loop's end".into(),
            Self::SustainStart => "the sustain loop's start".into(),
            Self::SustainEnd => "the sustain loop's end".into(),
        }
    }

    /// Moves it as near to `frame` as its neighbours allow, and gives where it then is.
    pub fn move_to(self, zone: &mut Zone, frame: u32) -> u32 {
        let (region, frames) = (zone.region(), zone.audio().map_or(0, |audio| audio.frames() as u32));
        let within = |least: u32, most: u32| frame.min(most).max(least);
        let moved_loop = |old: Option<Loop>, stated: &mut Option<Loop>, is_start: bool| {
            let Some(old) = old else { return frame };
            let to = if is_start { within(region.start, old.end - 2) } else { within(old.start + 2, region.end) };
            *stated = Some(if is_start { Loop { start: to, ..old } } else { Loop { end: to, ..old } });
            to
        };
        match self {
            Self::LoopStart | Self::LoopEnd => moved_loop(zone.looping(), &mut zone.looping, self == Self::LoopStart),
            Self::SustainStart | Self::SustainEnd => {
                moved_loop(zone.sustain(), &mut zone.sustain, self == Self::SustainStart)
            }
            Self::Start => {
                zone.start = within(0, region.end.saturating_sub(1));
                zone.start
            }
            Self::End => {
                let end = within(region.start + 1, frames);
                zone.end = (end < frames).then_some(end);
                end
            }
            Self::Slice(index) => {
                let slices = zone.slices();
                let Some(own) = slices.get(index) else { return frame };
                let to =
                    within(index.checked_sub(1).map_or(region.start, |before| slices[before].start + 1), own.end - 1);
                zone.slices =
                    Some((0..).zip(&slices).map(|(at, slice)| if at == index { to } else { slice.start }).collect());
                to
            }
        }
    }
}
