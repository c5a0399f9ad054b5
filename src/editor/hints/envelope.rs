//! Says in words what the selected point of an envelope is, and which keys act on it.

use super::hint::Hint;
use crate::editor::view::matrix::point_time_text;
use crate::editor::view::rounded;
use crate::editor::view_model::ViewModel;

pub fn envelope_hint(model: &ViewModel) -> Option<Hint> {
    let (pen, shape) = model.view.envelope()?;
    let (at, point) = (pen.point, shape.points[pen.point]);
    let time = point_time_text(shape, point.time);
    let mut text = format!("Point {} of {} is {} at {time}", at + 1, shape.points.len(), rounded(point.level, 4));
    if at > 0 && point.curve != 0.0 {
        text += &format!(", curve {}", rounded(point.curve, 4));
    }
    for (name, marked) in [("sustain", shape.sustain), ("loop", shape.repeat)] {
        text += &match marked.map(|it| (it.start == at, it.end == at)) {
            Some((true, true)) => format!("; the {name} holds it"),
            Some((true, false)) => format!("; the {name} starts here"),
            Some((false, true)) => format!("; the {name} ends here"),
            _ => continue,
        };
    }
    let mut keys = vec![("envelope.raise envelope.lower", "level")];
    keys.extend((at > 0).then_some(("envelope.earlier envelope.later", "time")));
    keys.extend([("envelope.add", "add"), ("envelope.leave", "back"), ("envelope.sustain", "sustain")]);
    keys.push(("envelope.loop-start envelope.loop-end", "loop"));
    keys.extend((at > 0).then_some(("envelope.bow-up envelope.bow-down", "curve")));
    keys.extend([("envelope.remove", "remove"), ("envelope.level", "type")]);
    keys.push(("envelope.unit", if shape.in_beats { "seconds" } else { "beats" }));
    keys.extend([("envelope.sustain-loop", "sustain loop"), ("envelope.zoom-in envelope.zoom-out", "zoom")]);
    Some(Hint { text, keys })
}
