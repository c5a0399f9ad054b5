//! A source's level, in one cell.

use crate::editor::View;
use crate::editor::view::scope::Meter;
use crate::files::theme::StyleRole;
use crate::song::Port;
use crate::song::edit::Signal;

/// Few steps, so that few cells change from one frame to the next.
const STEPS: [char; 4] = ['▁', '▃', '▅', '▇'];
/// The least peak of each step after the first, in dB.
const SOUND_STEPS: [f32; 3] = [-30.0, -18.0, -6.0];
/// A voice runs at full scale, and a filter takes it somewhat over.
const HOT: f32 = 6.0;

/// Sound shows its peak, and a control where it is in its range. `None` while it rests.
pub fn level_of(view: &View, source: &Port) -> Option<(char, StyleRole)> {
    let grid = &view.matrix.grid;
    let (signal, range) = *grid.signals.get(grid.columns.iter().position(|port| port == source)?)?;
    let meter = view.levels.of(&view.site().target(source.clone()));
    if signal == Signal::Sound {
        let peak = meter.peaks[0].level.max(meter.peaks[1].level);
        let role = if peak > HOT { StyleRole::MeterHot } else { StyleRole::Meter };
        return (peak > Meter::FLOOR).then(|| (STEPS[SOUND_STEPS.partition_point(|least| *least <= peak)], role));
    }
    let value = f64::from(meter.last?);
    let share = if range.low < range.high { (value - range.low) / (range.high - range.low) } else { value.abs() };
    Some((STEPS[((share * STEPS.len() as f64) as usize).min(STEPS.len() - 1)], StyleRole::SliderLive))
}
