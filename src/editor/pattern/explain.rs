//! Says in words what the grid's cursor is on.

use super::automation::position_of;
use super::{Automation, Block, Cursor, Field};
use crate::dsp::MIDDLE_C_HZ;
use crate::editor::message::counted;
use crate::editor::{Editor, Hint};
use crate::song::{Cell, Effect, EffectKind, EffectUnit, Key, Note};

const OCTAVE: (&str, &str) = ("piano.octave-down piano.octave-up", "octave");
const INSTRUMENT: (&str, &str) = ("instrument.previous instrument.next", "instrument");
const CLEAR: (&str, &str) = ("pattern.clear", "clear");
const NUDGE: (&str, &str) = ("block.raise block.lower", "more/less");

impl Editor {
    pub(in crate::editor) fn grid_hint(&self) -> Hint {
        let play = ("play.toggle", if self.is_playing() { "stop" } else { "play" });
        if self.is_recording() {
            let text = format!("Recording into {}", self.song.tracks[self.pattern.cursor.track].name);
            let keys = [
                ("play.record", "end take"),
                play,
                ("play.quantize", "quantize"),
                ("play.metronome", "click"),
                ("pattern.chords", "chords"),
            ];
            return Hint::new(text, &keys);
        }
        if let Some(block) = self.selection() {
            return selection_hint(block);
        }
        let cell = self.cell_at_cursor();
        let mut hint = match self.pattern.cursor.field {
            Field::Note => Hint::new(
                self.note_words(&cell),
                &[
                    play,
                    OCTAVE,
                    INSTRUMENT,
                    CLEAR,
                    ("pattern.next-track", "track"),
                    ("select.down", "select"),
                    ("piano.play-mode", "play mode"),
                    ("play.record", "record"),
                ],
            ),
            Field::Instrument => {
                Hint::new(self.instrument_words(&cell), &[("pattern.enter", "choose"), NUDGE, CLEAR, play])
            }
            Field::Velocity => {
                Hint::new(velocity_words(&cell), &[("pattern.enter", "type a number"), NUDGE, CLEAR, play])
            }
            field => self.effect_hint(field.effect(&cell)),
        };
        if self.in_play_mode() {
            hint.keys = vec![
                ("piano.play-mode", "end play mode"),
                OCTAVE,
                INSTRUMENT,
                ("play.record", "record"),
                ("play.silence", "silence"),
            ];
        } else if !self.pattern.editing {
            hint.keys.insert(0, ("pattern.editing", "edit"));
        } else if self.transport.strayed && !self.is_following() {
            hint.keys.insert(0, ("play.follow", "follow"));
        }
        hint
    }

    fn instrument_name(&self, index: usize) -> String {
        let name = self.song.instruments.get(index).map_or("(no such instrument)", |instrument| &instrument.patch.name);
        format!("{:02X} {name}", index + 1)
    }

    fn note_words(&self, cell: &Cell) -> String {
        match cell.note {
            Some(Note::On(key)) => {
                format!("{key} on {}, {}", self.instrument_name(self.instrument_at_cursor()), self.pitch_words(key))
            }
            Some(Note::Off) => "Note off: releases the track's note".into(),
            None => {
                let piano = &self.config.piano;
                let whites = |row: &[char]| {
                    [0, 2, 4]
                        .iter()
                        .filter_map(|key| row.get(*key))
                        .map(|letter| format!("{letter} "))
                        .collect::<String>()
                };
                let verb = if self.pattern.editing && !self.in_play_mode() { "write" } else { "play" };
                let (lower, upper, instrument) =
                    (whites(&piano.lower), whites(&piano.upper), self.instrument_name(self.instrument));
                format!("The keys {lower}… and {upper}… {verb} notes of {instrument}; {} is note off", piano.off)
            }
        }
    }

    fn pitch_words(&self, key: Key) -> String {
        let hertz = |octaves: f64| format!("{:.1} Hz", MIDDLE_C_HZ * octaves.exp2());
        self.song.tuning.pitch(key).map_or_else(|| "silent in this tuning".into(), hertz)
    }

    fn instrument_words(&self, cell: &Cell) -> String {
        let name = self.instrument_name(self.instrument_at_cursor());
        match cell.instrument {
            Some(_) => format!("Instrument {name}"),
            None => format!("Instrument, in hex. With none, the track keeps its last: {name}"),
        }
    }

    fn effect_hint(&self, effect: Option<Effect>) -> Hint {
        let Cursor { order, row, track, .. } = self.pattern.cursor;
        let target = self.song.tracks[track].automates.as_ref().map(|target| Automation::name(&self.song, target));
        let automation = Automation::of(&self.song, order, track).zip(target);
        let typed = ("pattern.enter", "type a value");
        let more = ("block.raise-more block.lower-more", "by more");
        match (effect, automation) {
            (Some(effect @ Effect { kind: EffectKind::Set | EffectKind::Ramp, .. }), Some((automation, target))) => {
                let value = automation.text(position_of(effect));
                let text = match effect.kind {
                    EffectKind::Set => format!("{effect} sets {target} to {value}; Z would ramp on from here"),
                    _ => format!("{effect} ramps {target} from {value} to the next point; X would hold it"),
                };
                Hint::new(text, &[typed, NUDGE, more, CLEAR])
            }
            (None, Some((automation, target))) => {
                let value = automation.at(row).map(|reading| format!(" is {} here", automation.text(reading.position)));
                Hint::new(
                    format!("{target}{}: X sets it, Z ramps it", value.unwrap_or_default()),
                    &[typed, ("track.mute", "mute"), ("track.remove", "remove track")],
                )
            }
            (Some(effect), _) => {
                let enter =
                    if effect.kind.info().unit == EffectUnit::Tempo { typed } else { ("pattern.enter", "effects") };
                let text = format!("{effect} {}: {}", effect.kind.info().name, self.effect_words(effect));
                Hint::new(text, &[enter, NUDGE, more, CLEAR, ("track.add-column", "add column")])
            }
            (None, None) => Hint::new(
                "An effect: type its letter, then its hex digits",
                &[("pattern.enter", "list the effects"), ("track.add-column", "add column")],
            ),
        }
    }

    fn effect_words(&self, effect: Effect) -> String {
        let words = effect.explanation();
        if effect.kind.info().unit != EffectUnit::OrderPosition {
            return words;
        }
        let name = self.song.pattern_at(effect.value as usize).map_or("which is not there", |pattern| &pattern.name);
        format!("{words}, {name}")
    }
}

fn velocity_words(cell: &Cell) -> String {
    let level = |velocity: u8| format!("{velocity:02X} of 7F, {:.0}%", f64::from(velocity) / 1.27);
    match (cell.velocity, cell.note) {
        (Some(velocity), Some(Note::On(_))) => format!("Velocity {}", level(velocity)),
        (Some(velocity), _) => format!("Sets the sounding note's level to {}", level(velocity)),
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
