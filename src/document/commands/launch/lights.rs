//! How the thing stands that a command would launch, for the light of a pad that is bound to it.

use super::arguments::*;
use super::playing::LaunchState;
use crate::document::command::{Arguments, Parameter, ParameterInfo, SWITCH, read};
use crate::document::set_list::SetStep;
use crate::document::state::Document;

/// It is the cursor's unless it is named, and a light has no cursor.
const TRACK: Parameter<usize> = Parameter::new("track", "", read::track).by_name();

/// `None` for a command that has no such state, and for words that are wrong or leave its place to a cursor.
/// The light of a switch shows the switch, whether its words turn that on, off or over.
pub fn launch_state(document: &Document, command: &str, words: &[String]) -> Option<LaunchState> {
    let (transport, song, set_list) = (&document.transport, &**document.song(), &document.set_list);
    let (performance, head) = (transport.performance(), transport.play_head().map(|head| head.order));
    let bind = |own: &[ParameterInfo]| Arguments::bind(&[own, &[TRACK.info]].concat(), words).ok();
    let track_of = |arguments: &Arguments| arguments.read(&TRACK, song).ok()?;
    let (is_on, is_waiting) = match command {
        "play.toggle" => (transport.is_playing(), false),
        "play.metronome" => (transport.has_metronome(), false),
        "play.fill" => (performance.song.is_fill, false),
        "play.queue" => {
            let position = bind(OF_QUEUE)?.read(&POSITION, song).ok()??;
            (head == Some(position), transport.queued(song) == Some(position))
        }
        "play.loop" => {
            let looped = transport.looped_positions(song);
            let wanted = loop_range(&bind(OF_LOOP)?, song, head.unwrap_or(0)).ok()?;
            let looped = looped.filter(|looped| wanted.is_none_or(|wanted| wanted == *looped));
            (looped.is_some(), looped.zip(head).is_some_and(|(looped, head)| !looped.contains(&head)))
        }
        "launch.part" => {
            let arguments = bind(OF_PART)?;
            let (track, pattern) = (track_of(&arguments)?, part_pattern(&arguments, song).ok()??);
            let playing = head.map(|head| transport.launched_part(song, track).unwrap_or(song.order[head].pattern));
            (playing == Some(pattern), transport.waiting_part(song, track).is_some_and(|it| it.1 == Some(pattern)))
        }
        "launch.follow" => {
            let arguments = bind(OF_FOLLOW)?;
            let tracks = match arguments.get(ALL.info.name) {
                Some(_) => &performance.tracks[..song.tracks.len()],
                None => std::slice::from_ref(&performance.tracks[track_of(&arguments)?]),
            };
            let follows = tracks.iter().all(|track| track.part.now.is_none());
            (follows, !follows && tracks.iter().all(|track| track.part.coming().is_none()))
        }
        "launch.mute" | "track.mute" => {
            let track = track_of(&bind(if command == "track.mute" { &[SWITCH.info] } else { OF_MUTE })?)?;
            let is_muted = transport.is_track_muted(song, track);
            (is_muted, is_muted != transport.will_mute_track(song, track))
        }
        "track.solo" => {
            let solo = performance.tracks[track_of(&bind(OF_SOLO)?)?].solo;
            (solo.now, solo.now != solo.coming())
        }
        "launch.cancel" => (transport.next_landing(song).is_some() || set_list.waits_for().is_some(), false),
        "set.next" => (set_list.goal_of(SetStep::Next).is_some(), set_list.has_called(SetStep::Next)),
        "set.previous" => (set_list.goal_of(SetStep::Previous).is_some(), set_list.has_called(SetStep::Previous)),
        "set.go" => {
            let first = words.first()?;
            let index = Some(set_list.find(first.strip_prefix("song=").unwrap_or(first)).ok()?);
            (set_list.open() == index, set_list.waits_for().is_some() && set_list.next() == index)
        }
        "launch.quantum" => (bind(&[QUANTUM.info])?.read(&QUANTUM, song).ok()?? == transport.quantum, false),
        "scene.launch" => {
            let scene = bind(OF_SCENE)?.read(&SCENE, song).ok()??;
            return Some(transport.scene_state(song, &song.scenes[scene]));
        }
        _ => return None,
    };
    Some(LaunchState::of(is_on, is_waiting))
}
