//! Adding, removing, naming, moving and muting tracks, and their effect columns.

use std::sync::Arc;

use super::common::{Command, edit, set};
use crate::document::command::Context::Pattern;
use crate::document::command::Subject::Track as OnTrack;
use crate::document::command::{CONFIRM, Call, Goal, Parameter, Question, Reply, Response, SWITCH};
use crate::document::state::Document;
use crate::engine::{Launch, Quantum};
use crate::files::song_settings::{level_text, pan_text, parse_level, parse_pan};
use crate::song::edit::numbered;
use crate::song::{Cell, Song, Track, limits};

const NAME: Parameter<String> = Parameter::text("name", "the track's name");
const NEW_NAME: Parameter<String> = NAME.optional();
const PAN: Parameter<(f64, bool)> = Parameter::new("pan", "-1 to 1, or surround", |text, _| parse_pan(text));
const LEVEL: Parameter<f64> = Parameter::new("level", "0 to 1, or in dB", |text, _| parse_level(text));

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("track.add", Pattern, &["alt+t"], "Add a track to the right", add).on(OnTrack).takes(&[NEW_NAME.info]),
    Command::new("track.remove", Pattern, &["ctrl+alt+r"], "Remove the track from every pattern", remove).on(OnTrack),
    Command::new("track.rename", Pattern, &["alt+n"], "Rename the track", rename).on(OnTrack).takes(&[NAME.info]),
    Command::new("track.move-left", Pattern, &["alt+left"], "Move the track to the left", |document, call| shift(document, call, -1)).on(OnTrack),
    Command::new("track.move-right", Pattern, &["alt+right"], "Move the track to the right", |document, call| shift(document, call, 1)).on(OnTrack),
    Command::new("track.mute", Pattern, &["alt+m", "\\"], "Mute or unmute the track", mute).on(OnTrack).takes(&[SWITCH.info]),
    Command::new("track.pan", Pattern, &[], "Set where the track's notes are, until a P effect moves them", pan).on(OnTrack).takes(&[PAN.info]),
    Command::new("track.level", Pattern, &[], "Set the track's level, until an MV effect changes it", level).on(OnTrack).takes(&[LEVEL.info]),
    Command::new("track.add-column", Pattern, &["alt+x"], "Give the track another effect column", add_column).on(OnTrack),
    Command::new("track.remove-column", Pattern, &["ctrl+alt+x"], "Remove the track's last effect column", remove_column).on(OnTrack).takes(&[CONFIRM.info]),
    Command::new("track.unbind", Pattern, &[], "End the track's automation, and clear its X and Z effects", unbind).on(OnTrack),
];

/// Changes each of a track's cells, and copies no pattern that has none.
fn change_cells(song: &mut Song, track: usize, change: impl Fn(&mut Cell)) {
    for pattern in song.patterns.iter_mut().filter(|pattern| pattern.cells().any(|(_, other, _)| other == track)) {
        Arc::make_mut(pattern).rearrange(|row, other, mut cell| {
            if other == track {
                change(&mut cell);
            }
            Some((row, other, cell))
        });
    }
}

fn add(document: &mut Document, call: &Call) -> Response {
    let (at, tracks) = (call.place.track + 1, &call.song.tracks);
    let free_name = || numbered("track", tracks.len() + 1, |name| tracks.iter().any(|track| track.name == name));
    let track = Track::new(call.get(&NEW_NAME)?.unwrap_or_else(free_name));
    edit(document, call, "add a track", |song| song.insert_track(at, track))?;
    Ok(Reply::go_to(Goal::Track(at)))
}

fn remove(document: &mut Document, call: &Call) -> Response {
    edit(document, call, "remove a track", |song| song.remove_track(call.place.track))?;
    let name = &call.song.tracks[call.place.track].name;
    Ok(Reply::say(format!("Removed {name} from every pattern; {} undoes that", call.key_for("edit.undo"))))
}

fn rename(document: &mut Document, call: &Call) -> Response {
    let at = call.place.track;
    let name = call.ask(&NAME, || Question::text("Name of the track", &call.song.tracks[at].name))?;
    set(document, call, "rename the track", |song| song.tracks[at].name = name)
}

fn shift(document: &mut Document, call: &Call, by: isize) -> Response {
    let from = call.place.track;
    let to = from.saturating_add_signed(by).min(call.song.tracks.len() - 1);
    document.edit_merging(&call.author, "move a track", |song| song.move_track(from, to))?;
    Ok(Reply::default())
}

/// It changes over from what is heard, and takes the place of a performer's mute.
fn mute(document: &mut Document, call: &Call) -> Response {
    let (at, track) = (call.place.track, &call.song.tracks[call.place.track]);
    let live = document.transport.performance().tracks[at].mute;
    let heard = if matches!(live.waiting, Some((Quantum::Row, _))) { live.coming() } else { live.now };
    let muted = call.switched(heard.unwrap_or(track.muted))?;
    let reply = set(document, call, "mute a track", |song| song.tracks[at].muted = muted)?;
    if live.now.or(live.coming()).is_some() {
        document.transport.launch(Quantum::Row, &[Launch::Mute(track.id, None)]);
    }
    Ok(reply)
}

fn pan(document: &mut Document, call: &Call) -> Response {
    let at = call.place.track;
    let (pan, surround) =
        call.ask(&PAN, || Question::text("Pan: -1 to 1, or surround", pan_text(&call.song.tracks[at])))?;
    set(document, call, "pan the track", |song| (song.tracks[at].pan, song.tracks[at].surround) = (pan, surround))
}

fn level(document: &mut Document, call: &Call) -> Response {
    let at = call.place.track;
    let level = call.ask(&LEVEL, || Question::text("Level of the track", level_text(&call.song.tracks[at])))?;
    set(document, call, "set the track's level", |song| song.tracks[at].level = level)
}

fn add_column(document: &mut Document, call: &Call) -> Response {
    let at = call.place.track;
    if call.song.tracks[at].effect_columns == limits::EFFECT_COLUMNS {
        return Err(format!("A track has at most {} effect columns", limits::EFFECT_COLUMNS).into());
    }
    set(document, call, "add an effect column", |song| song.tracks[at].effect_columns += 1)
}

fn remove_column(document: &mut Document, call: &Call) -> Response {
    let at = call.place.track;
    let kept = call.song.tracks[at].effect_columns - 1;
    if kept == 0 {
        return Err("A track keeps one effect column".into());
    }
    let first_use = call.song.patterns.iter().find_map(|pattern| {
        let (row, ..) = pattern.cells().find(|(_, track, cell)| *track == at && cell.effects.len() > kept)?;
        Some(format!("row {row:02} of {}", pattern.name))
    });
    if let Some(place) = first_use {
        call.confirm(format!("That column is in use, first on {place}. Remove it anyway?"))?;
    }
    set(document, call, "remove an effect column", |song| {
        song.tracks[at].effect_columns = kept;
        change_cells(song, at, |cell| cell.effects.truncate(kept));
    })
}

fn unbind(document: &mut Document, call: &Call) -> Response {
    let at = call.place.track;
    edit(document, call, "end an automation", |song| {
        song.tracks[at].automates.take().ok_or("This track automates nothing")?;
        change_cells(song, at, |cell| {
            cell.effects.iter_mut().for_each(|slot| _ = slot.take_if(|effect| effect.kind.is_point()))
        });
        Ok(())
    })
}
