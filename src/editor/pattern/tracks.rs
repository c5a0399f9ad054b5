//! Adding, removing, naming, moving and muting tracks, and their effect columns.

use std::sync::Arc;

use super::automation::is_point;
use crate::editor::Context::Pattern;
use crate::editor::instruments::toggle_solo;
use crate::editor::order::numbered;
use crate::editor::{Command, Editor, Outcome};
use crate::song::{Cell, Song, Track, limits};

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("track.add", Pattern, &["alt+t"], "Add a track to the right", add),
    Command::new("track.remove", Pattern, &["ctrl+alt+r"], "Remove the track from every pattern", remove),
    Command::new("track.rename", Pattern, &["alt+n"], "Rename the track", rename),
    Command::new("track.move-left", Pattern, &["alt+left"], "Move the track to the left", |editor| shift(editor, -1)),
    Command::new("track.move-right", Pattern, &["alt+right"], "Move the track to the right", |editor| shift(editor, 1)),
    Command::new("track.mute", Pattern, &["alt+m", "\\"], "Mute or unmute the track", mute),
    Command::new("track.solo", Pattern, &["alt+s", "|"], "Hear this track alone, or all again", solo),
    Command::new("track.add-column", Pattern, &["alt+x"], "Give the track another effect column", add_column),
    Command::new("track.remove-column", Pattern, &["ctrl+alt+x"], "Remove the track's last effect column", remove_column),
    Command::new("track.unbind", Pattern, &[], "End the track's automation, and clear its X and Z effects", unbind),
];

/// Rewrites the cells of the tracks that `affects`, and copies no pattern that has none.
fn rearrange(song: &mut Song, affects: impl Fn(usize) -> bool, change: impl Fn(usize, Cell) -> Option<(usize, Cell)>) {
    for pattern in song.patterns.iter_mut().filter(|pattern| pattern.cells().any(|(_, track, _)| affects(track))) {
        Arc::make_mut(pattern).rearrange(|row, track, cell| {
            let (track, cell) = if affects(track) { change(track, cell)? } else { (track, cell) };
            Some((row, track, cell))
        });
    }
}

fn add(editor: &mut Editor) -> Outcome {
    let at = editor.pattern.cursor.track + 1;
    editor.edit("add a track", |song| {
        let name = numbered("track", song.tracks.len() + 1, |name| song.tracks.iter().any(|track| track.name == name));
        song.tracks.insert(at, Track::new(name));
        rearrange(song, |track| track >= at, |track, cell| Some((track + 1, cell)));
        Ok(())
    })?;
    (editor.pattern.cursor.track, editor.pattern.cursor.field) = (at, super::Field::Note);
    Ok(())
}

fn remove(editor: &mut Editor) -> Outcome {
    let at = editor.pattern.cursor.track;
    if editor.song.tracks.len() == 1 {
        return Err("A song needs at least one track".into());
    }
    let name = editor.song.tracks[at].name.clone();
    editor.edit("remove a track", |song| {
        song.tracks.remove(at);
        rearrange(song, |track| track >= at, |track, cell| (track > at).then(|| (track - 1, cell)));
        Ok(())
    })?;
    editor.say(format!("Removed {name} from every pattern; {} undoes that", editor.key_for("edit.undo")));
    Ok(())
}

fn rename(editor: &mut Editor) -> Outcome {
    let at = editor.pattern.cursor.track;
    editor.ask_text("Name of the track", editor.song.tracks[at].name.clone(), move |editor, name| {
        editor.edit("rename the track", |song| {
            song.tracks.get_mut(at).ok_or("That track is gone")?.name = name.to_owned();
            Ok(())
        })
    })
}

fn shift(editor: &mut Editor, by: isize) -> Outcome {
    let from = editor.pattern.cursor.track;
    let to = from.saturating_add_signed(by).min(editor.song.tracks.len() - 1);
    editor.edit_merging("move a track", |song| {
        song.tracks.swap(from, to);
        rearrange(song, |track| track == from || track == to, |track, cell| Some((from + to - track, cell)));
        Ok(())
    })?;
    editor.pattern.cursor.track = to;
    Ok(())
}

pub fn mute(editor: &mut Editor) -> Outcome {
    let at = editor.pattern.cursor.track;
    editor.edit("mute a track", |song| {
        song.tracks[at].muted ^= true;
        Ok(())
    })
}

/// Automation plays on, since it is part of how the lone track sounds.
pub fn solo(editor: &mut Editor) -> Outcome {
    let at = editor.pattern.cursor.track;
    editor.edit("solo a track", |song| {
        let tracks =
            song.tracks.iter_mut().enumerate().filter(|(index, track)| track.automates.is_none() || *index == at);
        toggle_solo(tracks.map(|(index, track)| (index, &mut track.muted)).collect(), at);
        Ok(())
    })
}

fn add_column(editor: &mut Editor) -> Outcome {
    let at = editor.pattern.cursor.track;
    if editor.song.tracks[at].effect_columns == limits::EFFECT_COLUMNS {
        return Err(format!("A track has at most {} effect columns", limits::EFFECT_COLUMNS));
    }
    editor.edit("add an effect column", |song| {
        song.tracks[at].effect_columns += 1;
        Ok(())
    })
}

fn remove_column(editor: &mut Editor) -> Outcome {
    let at = editor.pattern.cursor.track;
    let kept = editor.song.tracks[at].effect_columns - 1;
    if kept == 0 {
        return Err("A track keeps one effect column".into());
    }
    let remove = move |editor: &mut Editor| {
        editor.edit("remove an effect column", |song| {
            song.tracks.get_mut(at).ok_or("That track is gone")?.effect_columns = kept;
            rearrange(
                song,
                |track| track == at,
                |track, mut cell| {
                    cell.effects.truncate(kept);
                    Some((track, cell))
                },
            );
            Ok(())
        })
    };
    let first_use = editor.song.patterns.iter().find_map(|pattern| {
        let (row, ..) = pattern.cells().find(|(_, track, cell)| *track == at && cell.effects.len() > kept)?;
        Some(format!("row {row:02} of {}", pattern.name))
    });
    match first_use {
        Some(place) => editor.confirm(format!("That column is in use, first on {place}. Remove it anyway?"), remove),
        None => remove(editor),
    }
}

fn unbind(editor: &mut Editor) -> Outcome {
    let at = editor.pattern.cursor.track;
    editor.edit("end an automation", |song| {
        song.tracks[at].automates.take().ok_or("This track automates nothing")?;
        rearrange(
            song,
            |track| track == at,
            |track, mut cell| {
                for slot in &mut cell.effects {
                    slot.take_if(|effect| is_point(effect.kind));
                }
                Some((track, cell))
            },
        );
        Ok(())
    })
}
