//! The commands that launch.

use std::ops::RangeInclusive;

use super::arguments::*;
use super::playing::{mute_launch, quantum_name};
use crate::document::command::Context::{Global, Launcher, Pattern};
use crate::document::command::Subject::Track as OnTrack;
use crate::document::command::{Call, Question, Reply, Response, SWITCH};
use crate::document::commands::common::{Command, position_items};
use crate::document::state::Document;
use crate::engine::{Launch, Position, Quantum};
use crate::song::Song;

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("play.queue", Global, &[], "Play a position of the order when this pattern ends, or on the bar or the beat", queue).takes(OF_QUEUE),
    Command::new("play.loop", Global, &["ctrl+alt+z"], "Loop the position that plays, or a range of them; again, let the song go on", hold_loop).takes(OF_LOOP),
    Command::new("play.fill", Global, &["shift+f7"], "Play the fill: while the key is held, or from one tap to the next", fill).takes(&[SWITCH.info]),
    Command::new("launch.part", Launcher, &["enter"], "Have the track loop its part of this pattern", part).on(OnTrack).takes(OF_PART),
    Command::new("launch.follow", Launcher, &["delete"], "Have the track follow the order again", follow).on(OnTrack).takes(OF_FOLLOW),
    Command::new("launch.mute", Launcher, &["\\", "alt+m"], "Mute or unmute the track on the quantum, with no edit", mute).on(OnTrack).takes(OF_MUTE),
    Command::new("launch.cancel", Launcher, &["backspace"], "Call off all that waits", cancel),
    Command::new("launch.quantum", Launcher, &["/", "alt+u"], "Choose what launches wait for: the row, the beat, the bar or the pattern", quantum).takes(&[QUANTUM.info]),
    Command::new("track.solo", Pattern, &["alt+s", "|"], "Hear this track alone, or all again", solo).on(OnTrack).takes(OF_SOLO),
];

/// If the song is stopped, it starts at the top of `position`.
pub fn launch_and_play(document: &mut Document, call: &Call, when: Quantum, launches: &[Launch], position: usize) {
    document.transport.launch(when, launches);
    if !document.transport.is_playing() {
        document.transport.play_from(Position { order: position, row: 0 }, call.author.client);
    }
}

fn loop_launch(song: &Song, positions: RangeInclusive<usize>) -> Launch {
    Launch::Loop(Some((song.order[*positions.start()].id, song.order[*positions.end()].id)))
}

fn queue(document: &mut Document, call: &Call) -> Response {
    let (song, when) = (&call.song, call.get(&WHEN_QUEUED)?.unwrap_or(Quantum::Pattern));
    let position =
        call.ask(&POSITION, || Question::list_from("Play next", position_items(song, 0), call.place.position))?;
    launch_and_play(document, call, when, &[Launch::Position(song.order[position].id)], position);
    Ok(Reply::default())
}

fn hold_loop(document: &mut Document, call: &Call) -> Response {
    let (song, transport) = (&call.song, &mut document.transport);
    let when = call.get(&WHEN_QUEUED)?.unwrap_or(Quantum::Pattern);
    let here = transport.play_head().map_or(call.place.position, |head| head.order);
    let (wanted, looped) = (loop_range(&call.arguments, song, here)?, transport.looped_positions(song));
    if !call.switched(looped.is_some() && (wanted.is_none() || wanted == looped))? {
        transport.launch(Quantum::Row, &[Launch::Loop(None)]);
        return Ok(Reply::default());
    }
    let next = transport.queued(song).unwrap_or(here);
    let positions = wanted.or(looped).unwrap_or(next..=next);
    let (first, mut launches) = (*positions.start(), vec![loop_launch(song, positions.clone())]);
    if !positions.contains(&next) {
        launches.push(Launch::Position(song.order[first].id));
    }
    launch_and_play(document, call, when, &launches, first);
    Ok(Reply::default())
}

fn fill(document: &mut Document, call: &Call) -> Response {
    let is_on = call.switched(document.transport.performance().song.is_fill)?;
    document.transport.launch(Quantum::Row, &[Launch::Fill(is_on)]);
    Ok(Reply::default())
}

fn part(document: &mut Document, call: &Call) -> Response {
    let (song, when) = (&call.song, call.get(&WHEN)?.unwrap_or(document.transport.quantum));
    let pattern = part_pattern(&call.arguments, song)?.unwrap_or(song.order[call.place.position].pattern);
    let launch = Launch::Part(song.tracks[call.place.track].id, Some(song.patterns[pattern].id));
    launch_and_play(document, call, when, &[launch], call.place.position);
    Ok(Reply::default())
}

fn follow(document: &mut Document, call: &Call) -> Response {
    let (transport, is_all) = (&mut document.transport, call.get(&ALL)?.is_some());
    let when = call.get(&WHEN)?.unwrap_or(transport.quantum);
    let tracks = call.song.tracks.iter().zip(&transport.performance().tracks).enumerate();
    let launches: Vec<_> = tracks
        .filter(|(index, (_, live))| (is_all || *index == call.place.track) && live.part.coming().is_some())
        .map(|(_, (track, _))| Launch::Part(track.id, None))
        .collect();
    transport.launch(when, &launches);
    Ok(Reply::default())
}

/// A second press takes back a first that still waits.
fn mute(document: &mut Document, call: &Call) -> Response {
    let (song, track, transport) = (&call.song, call.place.track, &mut document.transport);
    let when = call.get(&WHEN)?.unwrap_or(transport.quantum);
    let is_muted = call.switched(transport.will_mute_track(song, track))?;
    let when = if is_muted == transport.is_track_muted(song, track) { Quantum::Row } else { when };
    transport.launch(when, &[mute_launch(song, track, is_muted)]);
    Ok(Reply::default())
}

fn solo(document: &mut Document, call: &Call) -> Response {
    let (song, chosen, transport) = (&call.song, call.place.track, &mut document.transport);
    let (when, keeps_others) = (call.get(&WHEN_SOLOED)?.unwrap_or(Quantum::Row), call.get(&OTHERS)?.is_some());
    let solos = &transport.performance().tracks;
    let is_solo = call.switched(solos[chosen].solo.coming())?;
    let is_ended = |track: &usize| *track != chosen && !keeps_others && solos[*track].solo.coming();
    let ended = (0..song.tracks.len()).filter(is_ended).map(|track| Launch::Solo(song.tracks[track].id, false));
    let launches: Vec<_> = ended.chain([Launch::Solo(song.tracks[chosen].id, is_solo)]).collect();
    transport.launch(when, &launches);
    Ok(Reply::default())
}

/// A loop that waits for the play head comes back to it.
fn cancel(document: &mut Document, call: &Call) -> Response {
    let (song, transport) = (&call.song, &mut document.transport);
    let mut launches = vec![Launch::Cancel];
    let head = transport.play_head().filter(|_| transport.queued(song).is_some()).map(|head| head.order);
    let outside = head.filter(|head| transport.looped_positions(song).is_some_and(|looped| !looped.contains(head)));
    launches.extend(outside.map(|head| loop_launch(song, head..=head)));
    transport.launch(Quantum::Row, &launches);
    transport.morph.launched = None;
    document.call_off_song();
    Ok(Reply::default())
}

fn quantum(document: &mut Document, call: &Call) -> Response {
    let next = QUANTA[(document.transport.quantum as usize + 1) % QUANTA.len()].1;
    document.transport.quantum = call.get(&QUANTUM)?.unwrap_or(next);
    Ok(Reply::say(format!("Launches wait for the next {}", quantum_name(document.transport.quantum))))
}
