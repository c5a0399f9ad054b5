//! What `play.status` tells of the performance.

use serde_json::{Value, json};

use super::playing::{LaunchState, quantum_name};
use crate::document::transport::Transport;
use crate::engine::Quantum;
use crate::files::target;
use crate::song::Song;

pub fn performance_json(transport: &Transport, song: &Song) -> Value {
    let whole = &transport.performance().song;
    let scene = |state| transport.scene_that_is(state, song).map(|scene| &scene.name);
    let morph = transport.morph_ends(song).map(|ends| ends.map(|end| &song.scenes[end].name));
    let live_values = transport.engine.live_values().iter();
    json!({
        "quantum": quantum_name(transport.quantum),
        "beats_until": transport.next_landing(song).map(|when| beats(transport, song, when)),
        "loop": transport.looped_positions(song).map(|range| json!({ "from": range.start(), "to": range.end() })),
        "fill": whole.is_fill,
        "live_tempo": whole.tempo.map(|tempo| tempo.goal),
        "scene": scene(LaunchState::On),
        "queued_scene": scene(LaunchState::Waiting),
        "morph": morph.map(|[from, to]| json!({ "from": from, "to": to, "amount": transport.morph.amount })),
        "macros": live_values.map(|(input, value)| (target::print(input, song), *value)).collect::<Value>(),
        "tracks": (0..song.tracks.len()).map(|track| track_json(transport, song, track)).collect::<Value>(),
    })
}

fn track_json(transport: &Transport, song: &Song, track: usize) -> Value {
    let live = &transport.performance().tracks[track];
    let name = |pattern: Option<usize>| json!(pattern.map(|pattern| &song.patterns[pattern].name));
    let waiting = [
        ("part", transport.waiting_part(song, track).map(|(when, part)| (when, name(part)))),
        ("muted", live.mute.waiting.map(|(when, _)| (when, transport.will_mute_track(song, track).into()))),
        ("solo", live.solo.waiting.map(|(when, solo)| (when, solo.into()))),
    ];
    let waiting = waiting.into_iter().filter_map(|(key, waiting)| {
        waiting.map(|(when, to)| (key, json!({ "to": to, "beats_until": beats(transport, song, when) })))
    });
    json!({
        "name": song.tracks[track].name,
        "part": name(transport.launched_part(song, track)),
        "row": transport.is_playing().then_some(live.row),
        "muted": transport.is_track_muted(song, track),
        "solo": live.solo.now,
        "waiting": waiting.collect::<Value>(),
    })
}

fn beats(transport: &Transport, song: &Song, when: Quantum) -> f64 {
    (transport.beats_until(when, song) * 1000.0).round() / 1000.0
}
