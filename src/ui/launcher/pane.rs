//! The launcher's pane.

use super::{controls, tracks, waiting};
use crate::document::commands::LaunchState;
use crate::editor::{Pane, Rect, ViewModel};
use crate::files::theme::StyleRole;
use crate::ui::arrangement::{draw_cursors, draw_grid};
use crate::ui::canvas::Canvas;
use crate::ui::status::tempo_text;

/// The columns of the bottom border that name the way out.
const WAY_OUT: u16 = 18;

pub fn draw(canvas: &mut Canvas, area: Rect, model: &ViewModel) {
    let (song, transport) = (&model.view.song, &model.document.transport);
    let scene = transport.scene_that_is(LaunchState::On, song);
    let title = scene.map_or("Launcher".into(), |scene| format!("Launcher: {}", scene.name));
    let notes = [bar_and_beat(model), Some(format!("{} BPM", tempo_text(model)))];
    let note = notes.into_iter().flatten().collect::<Vec<_>>().join(" · ");
    let inside = canvas.pane(area, Pane::Launcher, model, &title, &note);
    draw_grid(canvas, model);
    tracks::draw(canvas, model);
    draw_cursors(canvas, model);
    controls::draw(canvas, model);
    if let Some(text) = waiting::text(transport, song) {
        let room = inside.width.saturating_sub(WAY_OUT);
        canvas.text(inside.x + 1, inside.bottom(), room, &format!(" {text} "), StyleRole::Warning);
    }
}

/// Of the order's pattern, by which launches land.
fn bar_and_beat(model: &ViewModel) -> Option<String> {
    let (song, head) = (&model.view.song, model.document.transport.play_head()?);
    let pattern = song.pattern_at(head.order)?;
    let (signature, per_beat) = (song.time_signature_of(pattern), song.rows_per_beat);
    let starts_bar = |row: &u32| signature.starts_bar(*row, per_beat);
    let start = (0..=head.row).rfind(starts_bar)?;
    let beat = (start..=head.row).filter(|row| signature.starts_pulse(*row, per_beat)).count();
    let [bar, bars] = [head.row + 1, pattern.rows].map(|end| (0..end).filter(starts_bar).count());
    Some(format!("bar {bar} of {bars}, beat {beat}"))
}
