//! The hint of the launcher.

use super::arrangement::block_name;
use super::hint::Hint;
use crate::document::counted;
use crate::editor::view_model::ViewModel;

pub fn launcher_hint(model: &ViewModel) -> Hint {
    let (view, song, transport) = (model.view, &model.view.song, &model.document.transport);
    if let Some(selection) = &view.arrangement.selection {
        let text = format!("{} selected", counted(selection.blocks.size().0, "position"));
        return Hint::new(text, &[("launcher.loop", "loop them"), ("launcher.leave", "deselect")]);
    }
    let track = view.block_cursor().1;
    let (part, is_solo) = (transport.launched_part(song, track), transport.performance().tracks[track].solo.coming());
    let has_performed = !transport.is_playing() && transport.engine.performance_log().rows() > 0;
    let keys = [
        Some(("launch.part", "launch it")),
        has_performed.then_some(("play.capture", "capture")),
        Some(("launcher.position", "all tracks")),
        transport.next_landing(song).map(|_| ("launch.cancel", "cancel")),
        Some(("launch.mute", if transport.will_mute_track(song, track) { "unmute" } else { "mute" })),
        Some(("launcher.solo", if is_solo { "unsolo" } else { "solo" })),
        part.map(|_| ("launch.follow", "follow")),
        (song.scenes.len() > 2).then_some(("launcher.next-goal", "morph goal")),
        Some(("scene.store", "store scene")),
        Some(("launcher.select-down", "select to loop")),
        Some(("play.tap", "tap")),
        transport.is_playing().then_some(("play.capture", "capture")),
    ];
    let source = match part {
        Some(pattern) if pattern == view.pattern_index() => "; the track loops it".into(),
        Some(pattern) => format!("; the track loops {}", song.patterns[pattern].name),
        None => "; the track follows the order".into(),
    };
    let silence = match transport.is_track_muted(song, track) {
        _ if !transport.is_track_silenced(song, track) => "",
        true => ", muted",
        false => ", silenced by a solo",
    };
    Hint { text: format!("{}{source}{silence}", block_name(view)), keys: keys.into_iter().flatten().collect() }
}
