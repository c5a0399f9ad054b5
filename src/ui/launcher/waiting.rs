//! Says in words what waits, and for how long.

use std::collections::BTreeMap;

use crate::document::Transport;
use crate::document::commands::LaunchState;
use crate::engine::Quantum;
use crate::song::Song;

/// Such as `In 3 beats: mute hat. In 2 bars: 04 chorus`.
pub fn text(transport: &Transport, song: &Song) -> Option<String> {
    let mut by_time = BTreeMap::<_, Vec<_>>::new();
    launches(transport, song).into_iter().for_each(|(when, what)| by_time.entry(when).or_default().push(what));
    let sentence = |(when, all): (_, Vec<_>)| format!("In {}: {}", transport.countdown(when, song), all.join(", "));
    (!by_time.is_empty()).then(|| by_time.into_iter().map(sentence).collect::<Vec<_>>().join(". "))
}

fn launches(transport: &Transport, song: &Song) -> Vec<(Quantum, String)> {
    let (whole, scene) = (&transport.performance().song, transport.scene_that_is(LaunchState::Waiting, song));
    let position = whole.queued.zip(transport.queued(song));
    let position =
        position.map(|((when, _), at)| (when, format!("{at:02X} {}", song.patterns[song.order[at].pattern].name)));
    let mut all: Vec<_> = position.into_iter().chain(whole.end.map(|when| (when, "the song's end".into()))).collect();
    let mut of_scene = whole.values.map(|when| (when, "macros".into())).into_iter().collect::<Vec<_>>();
    for (index, (track, live)) in song.tracks.iter().zip(&transport.performance().tracks).enumerate() {
        let name = &track.name;
        of_scene.extend(transport.waiting_part(song, index).and_then(|(when, part)| match part {
            Some(pattern) => Some((when, format!("{name} of {}", song.patterns[pattern].name))),
            None => whole.queued.is_none().then(|| (when, format!("{name} follows"))),
        }));
        let verb = if transport.will_mute_track(song, index) { "mute" } else { "unmute" };
        of_scene.extend(live.mute.waiting.map(|(when, _)| (when, format!("{verb} {name}"))));
        all.extend(
            live.solo.waiting.map(|(when, solo)| (when, format!("{} {name}", if solo { "solo" } else { "unsolo" }))),
        );
    }
    match scene.zip(of_scene.iter().map(|(when, _)| *when).max()) {
        Some((scene, when)) => all.push((when, format!("scene {}", scene.name))),
        None => all.extend(of_scene),
    }
    all
}
