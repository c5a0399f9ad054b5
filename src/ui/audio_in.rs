//! What the status line shows of the audio input: the take, and a meter with the left side above the right.

use super::scope::{CLIP_DB, HOT_DB};
use crate::devices::input::{InputStatus, TakeStart};
use crate::document::TakeState;
use crate::editor::ViewModel;
use crate::editor::view::scope::Meter;
use crate::files::theme::StyleRole;
use crate::files::value::decibels;

/// Nothing while the input is not needed.
pub fn spans(model: &ViewModel, line_width: u16) -> Vec<(String, StyleRole)> {
    let (input, state) = (&model.document.audio_in, model.document.audio_in.take_state());
    let time = |seconds: f64| format!("{}:{:02}", seconds as u64 / 60, seconds as u64 % 60);
    let label = match state {
        Some(TakeState::Opening | TakeState::Waiting(_)) => ("○ ARMED".to_owned(), StyleRole::Warning),
        Some(TakeState::Ending(_)) if input.stops_on_bar() => (" ● LAST BAR ".to_owned(), StyleRole::Recording),
        Some(TakeState::Recording(seconds) | TakeState::Ending(seconds)) => {
            (format!(" ● TAKE {} ", time(seconds)), StyleRole::Recording)
        }
        None if !input.is_wired() => return Vec::new(),
        None if input.would_feed_back || matches!(input.status, InputStatus::Failed(_)) => {
            return vec![("no input".into(), StyleRole::Warning)];
        }
        None => ("in".to_owned(), StyleRole::Dim),
    };
    let meter = &model.view.input_meter;
    let threshold = (state == Some(TakeState::Waiting(TakeStart::Threshold))).then(|| decibels(input.threshold));
    let length = if state.is_some() && line_width >= 100 { 18 } else { 9 };
    let mut spans = vec![label, (" ".into(), StyleRole::Status)];
    spans.extend((0..length).map(|index| segment(&meter.sides, index, length, threshold.map(|level| level as f32))));
    spans.push(match meter.sides[0].held.max(meter.sides[1].held) {
        _ if meter.has_clipped() => ("   CLIP".into(), StyleRole::MeterClip),
        _ if state.is_none() => (String::new(), StyleRole::Dim),
        ..=Meter::FLOOR => ("   - dB".into(), StyleRole::Dim),
        peak => (format!(" {:>3} dB", peak.round() as i32), StyleRole::Status),
    });
    spans
}

/// The threshold is in dB.
fn segment(sides: &[Meter; 2], index: u8, length: u8, threshold: Option<f32>) -> (String, StyleRole) {
    let step = -Meter::FLOOR / f32::from(length);
    let from = Meter::FLOOR + f32::from(index) * step;
    let role = match sides[0].level.max(sides[1].level).min(from + step) {
        CLIP_DB.. => StyleRole::MeterClip,
        HOT_DB.. => StyleRole::MeterHot,
        _ => StyleRole::Meter,
    };
    let has_threshold = threshold.is_some_and(|level| (from..from + step).contains(&level.clamp(Meter::FLOOR, -0.1)));
    let (glyph, role) = match sides.map(|meter| meter.level > from) {
        [true, true] => ('█', role),
        [true, false] => ('▀', role),
        [false, true] => ('▄', role),
        _ if has_threshold => ('│', StyleRole::Warning),
        _ => ('·', StyleRole::Dim),
    };
    (glyph.into(), role)
}
