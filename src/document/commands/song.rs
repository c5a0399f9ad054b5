//! The song's own settings: title, message, tempo, rows per beat, ticks and tuning.

use std::sync::Arc;

use serde_json::json;

use super::common::{Command, MENU_VALUE, menu, set, sounds_json};
use super::timing::timings_json;
use crate::document::command::Context::Global;
use crate::document::command::{Call, Item, Parameter, Question, Reply, Response, read};
use crate::document::message::counted;
use crate::document::state::Document;
use crate::dsp::MIDDLE_C_HZ;
use crate::files::song_settings::{TICK_SETTINGS, texts_key};
use crate::files::{scala, target, value};
use crate::modules::Measure;
use crate::song::{Key, Keymap, Ticks, Tuning, limits};

const MOST_DIVISIONS: u32 = 1200;
const A4: i32 = 69;

const SETTING: Parameter<String> = Parameter::one_of(
    "setting",
    "with none, all are listed",
    &["tempo", "rows-per-beat", "title", "tuning", "ticks", "time-signature", "message"],
)
.optional();
const TITLE: Parameter<String> = Parameter::text("title", "any text");
const TEMPO: Parameter<f64> = Parameter::new("tempo", "beats a minute", |text, _| read::tempo(text));
const ROWS: Parameter<u32> =
    Parameter::new("rows", "rows in a beat", |text, _| read::number_within(text, limits::ROWS_PER_BEAT));
const TUNING: Parameter<String> =
    Parameter::one_of("kind", "how to tune", &["standard", "equal", "scale", "keymap", "pitch"]);
const TUNING_VALUE: Parameter<String> =
    Parameter::path("value", "the steps to the octave, a Scala file, or the pitch of A-4").optional();
const TICK_SETTING: Parameter<String> = Parameter::text("setting", "a key of `ticks` in a song file, or off");
const TICK_VALUE: Parameter<String> = Parameter::text("value", "as in a song file").optional();
const NO_TICKS: &str = "off";

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("song.settings", Global, &["ctrl+u", "f10"], "Show the song's settings, and change one", settings).takes(&[SETTING.info, MENU_VALUE.info]),
    Command::new("song.title", Global, &[], "Set the song's title", title).takes(&[TITLE.info]),
    Command::new("song.tempo", Global, &[], "Set the tempo, in beats a minute (BPM)", tempo).takes(&[TEMPO.info]),
    Command::new("song.rows-per-beat", Global, &[], "Set how many rows make a beat", rows_per_beat).takes(&[ROWS.info]),
    Command::new("song.tuning", Global, &[], "Tune the song: equal steps, a Scala scale or keymap, or the pitch of A-4", tuning).takes(&[TUNING.info, TUNING_VALUE.info]),
    Command::new("song.ticks", Global, &[], "Let effects move in ticks as in the classic trackers, and set how", ticks).takes(&[TICK_SETTING.info, TICK_VALUE.info]),
    Command::new("song.message", Global, &[], "Show the message that the song's author has left", message),
    Command::new("song.get", Global, &[], "List the song's settings, tracks, instruments, patterns, order and scenes", get),
];

fn settings(_: &mut Document, call: &Call) -> Response {
    let song = &call.song;
    let entries = [
        ("tempo", "Tempo", format!("{} beats a minute", song.tempo), "song.tempo"),
        ("rows-per-beat", "Rows per beat", song.rows_per_beat.to_string(), "song.rows-per-beat"),
        ("title", "Title", song.title.clone(), "song.title"),
        ("tuning", "Tuning", tuning_name(&song.tuning), "song.tuning"),
        ("ticks", "Ticks", song.ticks.map_or(NO_TICKS.into(), |it| format!("{} a row", it.per_row)), "song.ticks"),
        ("time-signature", "Time signature", song.time_signature.to_string(), "song.time-signature"),
        ("message", "Message", counted(song.message.lines().count(), "line"), "song.message"),
    ];
    menu(call, &SETTING, "Song", &entries)
}

fn title(document: &mut Document, call: &Call) -> Response {
    let title = call.ask(&TITLE, || Question::text("Title", &call.song.title))?;
    set(document, call, "set the title", |song| song.title = title)
}

fn tempo(document: &mut Document, call: &Call) -> Response {
    let tempo = call.ask(&TEMPO, || Question::text("Beats a minute", call.song.tempo))?;
    set(document, call, "set the tempo", |song| song.tempo = tempo)
}

fn rows_per_beat(document: &mut Document, call: &Call) -> Response {
    let rows = call.ask(&ROWS, || Question::text("Rows per beat", call.song.rows_per_beat))?;
    set(document, call, "set the rows per beat", |song| song.rows_per_beat = rows)
}

fn ticks(document: &mut Document, call: &Call) -> Response {
    // A row stays as long as it was, if a whole number of ticks can do that.
    let per_row = (f64::from(Ticks::A_BEAT) / call.song.rows_in_a_beat()).round().max(1.0) as u32;
    let mut ticks = call.song.ticks.unwrap_or(Ticks { per_row, ..Ticks::default() });
    let key = call.ask(&TICK_SETTING, || {
        let items = TICK_SETTINGS.iter().map(|it| Item::new(it.key, it.help).tag((it.get)(&ticks)));
        Question::list("Ticks", items.chain([Item::new(NO_TICKS, "effects move smoothly, and count by the row")]))
    })?;
    if key == NO_TICKS {
        return set(document, call, "turn ticks off", |song| song.ticks = None);
    }
    let setting = read::named("setting", &key, &TICK_SETTINGS.each_ref().map(|it| (it.key, it)))?;
    let text = call.ask(&TICK_VALUE, || Question::text(setting.key, (setting.get)(&ticks)))?;
    (setting.set)(&mut ticks, &text)?;
    set(document, call, "set the ticks", |song| song.ticks = Some(ticks))
}

fn message(_: &mut Document, call: &Call) -> Response {
    Ok(match &*call.song.message {
        "" => Reply::say("The song has no message; its file can have one, under `message:`"),
        text => Reply::page("Message", text.lines().map(String::from)),
    })
}

fn tuning_name(tuning: &Tuning) -> String {
    let steps = tuning.scale.len();
    match &tuning.name {
        name if !name.is_empty() => name.clone(),
        _ if tuning.scale == Tuning::equal(steps as u32).scale => format!("{steps} equal steps to the octave"),
        _ => format!("a scale of {steps} notes"),
    }
}

fn hertz_of_a4(tuning: &Tuning) -> Option<f64> {
    Some(MIDDLE_C_HZ * tuning.pitch(Key::new(A4)?)?.exp2())
}

fn tuning_question(tuning: &Tuning) -> Question {
    let pitch = hertz_of_a4(tuning).map_or_else(|| "silent in this keymap".into(), |hertz| format!("{hertz:.2} Hz"));
    let items = [
        Item::new("Standard", "12 equal steps, with A-4 at 440 Hz").value("standard"),
        Item::new("Equal steps", "any number to the octave, one to a key").value("equal"),
        Item::new("Scale", "from a Scala .scl or .ascl file").value("scale"),
        Item::new("Keymap", "from a Scala .kbm file").value("keymap"),
        Item::new("Pitch of A-4", pitch).value("pitch"),
    ];
    Question::list(format!("Tuning: {}", tuning_name(tuning)), items)
}

fn tuning(document: &mut Document, call: &Call) -> Response {
    let (old, mut warnings) = (&*call.song.tuning, Vec::new());
    let ask_path = |title, extensions| {
        call.ask_path(&TUNING_VALUE, || Question::path(title, document.file.folder_text(), extensions))
    };
    let tuning = match call.ask(&TUNING, || tuning_question(old))?.as_str() {
        "equal" => {
            let steps = call.ask(&TUNING_VALUE, || Question::text("Steps to the octave", old.scale.len()))?;
            Tuning::equal(read::number_within(&steps, 1..=MOST_DIVISIONS)?)
        }
        "scale" => {
            let loaded =
                scala::load_scale(&ask_path("Scala scale", scala::SCALE_FILES)?).map_err(|faults| faults.summary())?;
            warnings = loaded.warnings;
            loaded.value
        }
        "keymap" => {
            let keymap = scala::load_keymap(&ask_path("Scala keymap", scala::KEYMAP_FILES)?);
            Tuning { keymap: keymap.map_err(|faults| faults.summary())?, ..old.clone() }
        }
        "pitch" => {
            let hertz = (hertz_of_a4(old).ok_or("A-4 is silent in this keymap")? * 100.0).round() / 100.0;
            let text = call.ask(&TUNING_VALUE, || Question::text("Pitch of A-4", format!("{hertz} Hz")))?;
            let reference_hz = value::parse_within(&text, "pitch", Measure::Hertz, 20.0..=20_000.0)?;
            Tuning { keymap: Keymap { reference: A4 as u8, reference_hz, ..old.keymap.clone() }, ..old.clone() }
        }
        _ => Tuning::default(),
    };
    let name = tuning_name(&tuning);
    set(document, call, "change the tuning", |song| song.tuning = Arc::new(tuning))?;
    Ok(Reply::say(format!("Tuning: {name}")).with_warnings("Tuning", &warnings))
}

fn get(document: &mut Document, call: &Call) -> Response {
    let song = &call.song;
    let tracks = song.tracks.iter().zip(1..).map(|(track, number)| {
        let automates = track.automates.as_ref().map(|input| target::print(input, song));
        json!({ "number": number, "name": track.name, "muted": track.muted, "automates": automates })
    });
    let instruments = song.instruments.iter().zip(1..);
    let instruments =
        instruments.map(|(it, number)| json!({ "number": number, "name": it.patch.name, "muted": it.muted }));
    let patterns = song.patterns.iter().map(|pattern| {
        let mut entry = json!({ "name": pattern.name, "rows": pattern.rows });
        pattern.time_signature.iter().for_each(|own| entry["time_signature"] = own.to_string().into());
        pattern.texts().for_each(|(row, kind, text)| entry[texts_key(kind)][row.to_string()] = text.into());
        if !pattern.timings.is_empty() {
            entry["timings"] = timings_json(pattern);
        }
        entry
    });
    let scenes = song.scenes.iter().map(|scene| {
        let parts = (0..song.tracks.len()).map(|track| Some(&song.patterns[*scene.parts.get(&track)?].name));
        let macros = scene.macros.iter().map(|(input, value)| (target::print_short(input, song), json!(value)));
        json!({
            "name": scene.name,
            "parts": parts.collect::<Vec<_>>(),
            "muted": scene.muted.members().map(|track| track + 1).collect::<Vec<_>>(),
            "macros": macros.collect::<serde_json::Map<_, _>>(),
        })
    });
    Ok(Reply::json(json!({
        "title": song.title,
        "path": document.file.path().map(|path| std::path::absolute(path).unwrap_or(path.into()).to_string_lossy().into_owned()),
        "unsaved": document.is_unsaved(),
        "tempo": song.tempo,
        "rows_per_beat": song.rows_per_beat,
        "time_signature": song.time_signature.to_string(),
        "ticks_per_row": song.ticks.map(|ticks| ticks.per_row),
        "message": *song.message,
        "tracks": tracks.collect::<Vec<_>>(),
        "instruments": instruments.collect::<Vec<_>>(),
        "patterns": patterns.collect::<Vec<_>>(),
        "order": song.order.iter().map(|entry| &song.patterns[entry.pattern].name).collect::<Vec<_>>(),
        "loop_to": song.loop_to,
        "scenes": scenes.collect::<Vec<_>>(),
        "sounds": sounds_json(song.sounds()),
    })))
}
