//! Says in words what the grid's cursor is on.

use super::hint::Hint;
use crate::document::counted;
use crate::dsp::MIDDLE_C_HZ;
use crate::editor::view::pattern::{Block, Field, GridCursor, position_of};
use crate::editor::view::value_text;
use crate::editor::view_model::ViewModel;
use crate::files::lock_text::input_name;
use crate::song::{Cell, Condition, EFFECTS, Effect, EffectKind, EffectUnit, Key, Lock, Note};

const OCTAVE: (&str, &str) = ("piano.octave-down piano.octave-up", "octave");
const INSTRUMENT: (&str, &str) = ("instrument.previous instrument.next", "instrument");
const CLEAR: (&str, &str) = ("pattern.clear", "clear");
const DRAW: (&str, &str) = ("curve.edit", "draw");
const NUDGE: (&str, &str) = ("block.raise block.lower", "more/less");

pub fn grid_hint(model: &ViewModel) -> Hint {
    let play = ("play.toggle", if model.document.transport.is_playing() { "stop" } else { "play" });
    if model.view.is_recording() {
        let text = format!("Recording into {}", model.view.song.tracks[model.view.pattern.cursor.track].name);
        let keys = [
            ("play.record", "end take"),
            play,
            ("play.quantize", "quantize"),
            ("play.metronome", "click"),
            ("pattern.chords", "chords"),
        ];
        return Hint::new(text, &keys);
    }
    if let Some(block) = model.view.selection() {
        return selection_hint(block);
    }
    if model.view.pattern.is_drawing {
        return curve_hint(model);
    }
    let cell = model.view.cell_at_cursor();
    let mut hint = match model.view.pattern.cursor.field {
        Field::Note => Hint::new(
            note_words(model, &cell),
            &[
                play,
                OCTAVE,
                INSTRUMENT,
                CLEAR,
                ("pattern.next-track", "track"),
                ("select.down", "select"),
                ("view.mixer", "mixer"),
                ("view.arrangement", "arrange"),
                ("piano.play-mode", "play mode"),
                ("play.record", "record"),
            ],
        ),
        Field::Instrument => {
            Hint::new(instrument_words(model, &cell), &[("pattern.enter", "choose"), NUDGE, CLEAR, play])
        }
        Field::Velocity => Hint::new(
            velocity_words(&cell, model.view.song.ticks.is_some()),
            &[("pattern.enter", "type a number"), NUDGE, CLEAR, play],
        ),
        field => effect_hint(model, field.effect(&cell)),
    };
    if model.view.pattern.cursor.field == Field::Note && cell.key().is_some() {
        hint.keys.insert(1, ("lock.mode", "lock"));
        hint.keys.insert(5, ("pattern.condition", "condition"));
    }
    hint.text = unplayed_row_words(model).unwrap_or(hint.text);
    if model.view.in_play_mode() {
        hint.keys = vec![
            ("piano.play-mode", "end play mode"),
            OCTAVE,
            INSTRUMENT,
            ("play.record", "record"),
            ("play.silence", "silence"),
        ];
    } else if !model.view.pattern.editing {
        hint.keys.insert(0, ("pattern.editing", "edit"));
    } else if model.view.pattern.has_left_play_head && !model.view.is_following() {
        hint.keys.insert(0, ("play.follow", "follow"));
    }
    hint
}

fn instrument_name(model: &ViewModel, index: usize) -> String {
    let name =
        model.view.song.instruments.get(index).map_or("(no such instrument)", |instrument| &instrument.patch.name);
    format!("{:02X} {name}", index + 1)
}

fn note_words(model: &ViewModel, cell: &Cell) -> String {
    match cell.note {
        Some(Note::On(key)) => {
            let note = format!("{key} on {}", instrument_name(model, model.view.instrument_at_cursor()));
            let conditions = cell.effects().filter(|effect| matches!(effect.kind, EffectKind::Pass | EffectKind::If));
            let conditions: String = conditions.map(|effect| format!("; {}", effect_words(model, effect))).collect();
            let locks: Vec<_> = cell.locks.iter().map(|lock| lock_words(model, lock)).collect();
            match locks.is_empty() {
                true => format!("{note}, {}{conditions}", pitch_words(model, key)),
                false => format!("{note} locks {}{conditions}", locks.join(", ")),
            }
        }
        Some(Note::Off) => "Note off: releases the track's note".into(),
        None => {
            let piano = &model.view.config.piano;
            let whites = |row: &[char]| {
                [0, 2, 4].iter().filter_map(|key| row.get(*key)).map(|letter| format!("{letter} ")).collect::<String>()
            };
            let verb = if model.view.pattern.editing && !model.view.in_play_mode() { "write" } else { "play" };
            let (lower, upper, instrument) =
                (whites(&piano.lower), whites(&piano.upper), instrument_name(model, model.view.instrument));
            format!("The keys {lower}… and {upper}… {verb} notes of {instrument}; {} is note off", piano.off)
        }
    }
}

fn lock_words(model: &ViewModel, Lock { input, value }: &Lock) -> String {
    let name = input_name(input);
    match model.view.instrument_of_note().ok().and_then(|instrument| input.in_instrument(instrument)) {
        Some(found) => format!("{name} {}", value_text(found.spec.measure, *value, usize::MAX)),
        None => format!("{name} (no such input)"),
    }
}

/// Of a row beyond its track's own length.
fn unplayed_row_words(model: &ViewModel) -> Option<String> {
    let GridCursor { row, track, .. } = model.view.pattern.cursor;
    let rows = model.view.shown_pattern().timings.get(&track).map(|timing| timing.rows).filter(|rows| row >= *rows)?;
    let (name, length) = (&model.view.song.tracks[track].name, counted(rows as usize, "row"));
    Some(format!("{name} starts again after {length}, so it plays no note from this one"))
}

fn condition_hint(model: &ViewModel, effect: Effect) -> Hint {
    let (transport, track) = (&model.document.transport, model.view.pattern.cursor.track);
    let mut keys = vec![("pattern.enter", "conditions"), ("block.raise block.lower", "next/previous"), CLEAR];
    let more = match Condition::of(effect.value).filter(|_| effect.kind == EffectKind::If) {
        Some((Condition::Fill, _)) => {
            keys.insert(1, ("play.fill", "fill"));
            format!("; the fill is {}", if transport.performance().song.is_fill { "on" } else { "off" })
        }
        Some((Condition::Previous, _)) => String::new(),
        _ if transport.is_playing() => {
            format!("; the track is on pass {}", transport.performance().tracks[track].pass + 1)
        }
        _ => "; a pass is once round the track".into(),
    };
    Hint::new(format!("{effect} {}: {}{more}", effect.kind.info().name, effect_words(model, effect)), &keys)
}

fn pitch_words(model: &ViewModel, key: Key) -> String {
    let hertz = |octaves: f64| format!("{:.1} Hz", MIDDLE_C_HZ * octaves.exp2());
    model.view.song.tuning.pitch(key).map_or_else(|| "silent in this tuning".into(), hertz)
}

fn instrument_words(model: &ViewModel, cell: &Cell) -> String {
    let name = instrument_name(model, model.view.instrument_at_cursor());
    match cell.instrument {
        Some(_) => format!("Instrument {name}"),
        None => format!("Instrument, in hex. With none, the track keeps its last: {name}"),
    }
}

fn effect_hint(model: &ViewModel, effect: Option<Effect>) -> Hint {
    let GridCursor { order, row, track, .. } = model.view.pattern.cursor;
    let target = model.view.song.tracks[track].automates.as_ref().map(|target| target.label(&model.view.song));
    let automation = model.view.automation(order, track).zip(target);
    let typed = ("pattern.enter", "type a value");
    let more = ("block.raise-more block.lower-more", "by more");
    match (effect, automation) {
        (Some(effect @ Effect { kind: EffectKind::Set | EffectKind::Ramp, .. }), Some((automation, target))) => {
            let value = automation.text(position_of(effect));
            let text = match effect.kind {
                EffectKind::Set => format!("{effect} sets {target} to {value}; Z would ramp on from here"),
                _ => format!("{effect} ramps {target} from {value} to the next point; X would hold it"),
            };
            Hint::new(text, &[typed, DRAW, NUDGE, more, CLEAR])
        }
        (None, Some((automation, target))) => {
            let value = automation.at(row).map(|reading| format!(" is {} here", automation.text(reading.position)));
            Hint::new(
                format!("{target}{}: X sets it, Z ramps it", value.unwrap_or_default()),
                &[DRAW, typed, ("track.mute", "mute"), ("track.remove", "remove track")],
            )
        }
        (Some(effect), _) if effect.kind.info().code.len() > 1 && model.view.pattern.cursor.digit == 1 => {
            let own = effect.kind.info();
            let others = EFFECTS.iter().filter(|info| info.code[..1] == own.code[..1] && info.kind != own.kind);
            let short = |name: &'static str| name.trim_start_matches("track ").trim_start_matches("song ");
            let choices: Vec<_> = others.map(|info| format!("{} {}", &info.code[1..], short(info.name))).collect();
            Hint::new(format!("{effect} {}: or {}", own.name, choices.join(", ")), &[("pattern.enter", "effects")])
        }
        (Some(effect @ Effect { kind: EffectKind::Pass | EffectKind::If, .. }), _) => condition_hint(model, effect),
        (Some(effect), _) => {
            let enter = if effect.kind.info().unit == EffectUnit::Tempo { typed } else { ("pattern.enter", "effects") };
            let text = format!("{effect} {}: {}", effect.kind.info().name, effect_words(model, effect));
            Hint::new(text, &[enter, NUDGE, more, CLEAR, ("track.add-column", "add column")])
        }
        (None, None) => Hint::new(
            "An effect: type its letter, then its hex digits",
            &[("pattern.enter", "list the effects"), ("track.add-column", "add column")],
        ),
    }
}

fn curve_hint(model: &ViewModel) -> Hint {
    let (view, GridCursor { order, row, track, .. }) = (model.view, model.view.pattern.cursor);
    let target = view.song.tracks[track].automates.as_ref().map(|target| target.label(&view.song)).unwrap_or_default();
    let text = view.automation(order, track).map(|curve| match curve.at(row) {
        Some(reading) if reading.is_point => {
            let then = if reading.is_moving { "ramps to the next" } else { "holds" };
            format!("A point sets {target} to {}, and {then}", curve.text(reading.position))
        }
        reading => format!("{target} is {} here", curve.text(reading.map_or(curve.resting, |it| it.position))),
    });
    let keys = [
        ("curve.less curve.more", "set a point"),
        ("curve.previous curve.next", "other points"),
        ("curve.ramp", "ramp/hold"),
        CLEAR,
        ("curve.earlier curve.later", "move"),
        ("curve.leave", "done"),
    ];
    Hint::new(text.unwrap_or_default(), &keys)
}

fn effect_words(model: &ViewModel, effect: Effect) -> String {
    let words = effect.explanation(model.view.song.ticks.is_some());
    if effect.kind.info().unit != EffectUnit::OrderPosition {
        return words;
    }
    let name = model.view.song.pattern_at(effect.value as usize).map_or("which is not there", |pattern| &pattern.name);
    format!("{words}, {name}")
}

fn velocity_words(cell: &Cell, has_ticks: bool) -> String {
    let level = |velocity: u8| format!("{velocity:02X} of 7F, {:.0}%", f64::from(velocity) / 1.27);
    match (cell.velocity, cell.note) {
        (Some(velocity), Some(Note::On(_))) => format!("Velocity {}", level(velocity)),
        (Some(velocity), _) => format!("Sets the sounding note's level to {}", level(velocity)),
        (None, Some(Note::On(_))) if has_ticks && cell.instrument.is_none() => {
            "Velocity, in hex from 00 to 7F. With none and no instrument, a note keeps the last one's".into()
        }
        (None, _) => "Velocity, in hex from 00 to 7F. With none, a note plays at 7F".into(),
    }
}

fn selection_hint(block: Block) -> Hint {
    let size = format!("{} of {}", counted(block.rows().count(), "row"), counted(block.tracks().count(), "track"));
    let keys = [
        ("block.copy block.cut block.paste", "copy/cut/paste"),
        ("block.raise block.lower", "transpose"),
        ("block.interpolate", "interpolate"),
        ("block.reverse", "reverse"),
        ("block.humanize", "humanize"),
        CLEAR,
        ("select.none", "deselect"),
    ];
    Hint::new(format!("Selected: {size}"), &keys)
}
