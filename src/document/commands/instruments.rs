//! Naming, copying, moving, muting, saving and removing instruments.

use super::common::{Command, edit, instrument, set};
use crate::document::command::Context::{Instruments, Matrix};
use crate::document::command::{CONFIRM, Call, Goal, Parameter, Question, Reply, Response, SWITCH, Subject};
use crate::document::message::counted;
use crate::document::state::Document;
use crate::files::{self, library};
use crate::formats;
use crate::song::edit::mixer::StripId;
use crate::song::{Note, Patch, Song, validate_name};

const NAME: Parameter<String> = Parameter::new("name", "the new name", |text, _| Ok(text.trim().to_owned()));
const ABOUT: Parameter<String> = Parameter::new("text", "one line", |text, _| Ok(text.trim().to_owned()));

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("instrument.mute", Instruments, &["alt+m"], "Mute or unmute the instrument", mute).takes(&[SWITCH.info]),
    Command::new("instrument.solo", Instruments, &["alt+s"], "Hear this instrument alone, or all again", solo).takes(&[SWITCH.info]),
    Command::new("instrument.rename", Instruments, &["alt+r"], "Rename the instrument", rename).takes(&[NAME.info]),
    Command::new("instrument.describe", Instruments, &[], "Write a line on what the instrument is", describe).takes(&[ABOUT.info]),
    Command::new("instrument.duplicate", Instruments, &["alt+c"], "Add a copy of the instrument", duplicate),
    Command::new("instrument.remove", Instruments, &["delete"], "Remove the instrument and its notes", remove).takes(&[CONFIRM.info]),
    Command::new("instrument.move-up", Instruments, &["alt+pageup"], "Give the instrument a lower number", |document, call| shift(document, call, -1)),
    Command::new("instrument.move-down", Instruments, &["alt+pagedown"], "Give the instrument a higher number", |document, call| shift(document, call, 1)),
    Command::new("instrument.save", Instruments, &["alt+w"], "Save the instrument among your patches", save).takes(&[NAME.info, CONFIRM.info]),
    Command::new("matrix.save-patch", Matrix, &["alt+w"], "Save this instrument among your patches", save).on(Subject::Instrument).takes(&[NAME.info, CONFIRM.info]),
];

fn mute(document: &mut Document, call: &Call) -> Response {
    let muted = call.switched(instrument(call)?.muted)?;
    set(document, call, "mute an instrument", |song| song.instruments[call.place.instrument].muted = muted)
}

/// It is the mixer's solo, and takes the place of any other there.
fn solo(document: &mut Document, call: &Call) -> Response {
    let (strip, transport) = (StripId::Instrument(instrument(call)?.id), &mut document.transport);
    let is_solo = call.switched(transport.soloed.contains(&strip))?;
    transport.soloed = is_solo.then_some(strip).into_iter().collect();
    transport.update(&call.song);
    Ok(Reply::default())
}

fn rename(document: &mut Document, call: &Call) -> Response {
    let old = &instrument(call)?.patch.name;
    let name = call.ask(&NAME, || Question::text(format!("Rename {old}"), old))?;
    edit(document, call, "rename an instrument", |song| song.rename_instrument(call.place.instrument, &name))
}

fn describe(document: &mut Document, call: &Call) -> Response {
    let patch = &instrument(call)?.patch;
    let about = call.ask(&ABOUT, || Question::text(format!("What {} is", patch.name), &patch.about))?;
    edit(document, call, "describe an instrument", |song| {
        song.patch_mut(call.place.instrument).map(|patch| patch.about = about)
    })
}

fn duplicate(document: &mut Document, call: &Call) -> Response {
    let copy = document
        .edit(&call.author, "duplicate an instrument", |song| song.duplicate_instrument(call.place.instrument))?;
    let name = &document.song().instruments[copy].patch.name;
    Ok(Reply { goal: Some(Goal::Instrument(copy)), ..Reply::say(format!("Instrument {:02X} is {name}", copy + 1)) })
}

fn remove(document: &mut Document, call: &Call) -> Response {
    let name = &instrument(call)?.patch.name;
    let notes = |song: &Song| {
        let cells = song.patterns.iter().flat_map(|pattern| pattern.cells());
        cells.filter(|(.., cell)| matches!(cell.note, Some(Note::On(_)))).count()
    };
    let mut without = Song::clone(&call.song);
    without.remove_instrument(call.place.instrument)?;
    let lost = notes(&call.song) - notes(&without);
    if lost > 0 {
        call.confirm(format!("Remove {name} and its {}?", counted(lost, "note")))?;
    }
    set(document, call, &format!("remove {name}"), |song| *song = without)
}

fn shift(document: &mut Document, call: &Call, by: isize) -> Response {
    let from = call.place.instrument;
    let to = from.saturating_add_signed(by).min(call.song.instruments.len().saturating_sub(1));
    document.edit_merging(&call.author, "move an instrument", |song| song.move_instrument(from, to))?;
    Ok(Reply::default())
}

fn save(document: &mut Document, call: &Call) -> Response {
    let patch = &instrument(call)?.patch;
    let name = call.ask(&NAME, || Question::text("Save among your patches as", &patch.name))?;
    validate_name("patch", &name)?;
    let path = library::user_patch_path(&name).map_err(|faults| faults.summary())?;
    formats::check_not_foreign(&path).map_err(|faults| faults.summary())?;
    if path.exists() {
        call.confirm(format!("Replace your patch {name}?"))?;
    }
    let (patch, folder) = (Patch { name, ..Patch::clone(patch) }, document.file.folder().to_owned());
    let (doing, is_slow) = (format!("Saving {}", path.display()), files::is_slow_to_store(&path, patch.sounds()));
    let save = move || {
        files::save_patch(&path, &patch, &folder).map_err(|faults| faults.summary())?;
        Ok(format!("Saved {}", path.display()))
    };
    Ok(if is_slow {
        document.run_task(&call.author, doing, save, |_, _, said| Ok(Reply::say(said)))?
    } else {
        Reply::say(save()?)
    })
}
