//! The top level of a song, and its patterns.

use std::collections::HashMap;
use std::fmt::Write;
use std::sync::Arc;

use super::cache::{GridText, TextCache};
use super::track_names::{track_list, track_reference};
use super::{YamlWriter, flow_map};
use crate::files::song_settings::{TICK_SETTINGS, level_text, pan_text, texts_key};
use crate::files::yaml::scalar;
use crate::files::{format_version, grid, target, value};
use crate::song::{
    FaderInput, Instrument, Knob, MidiOut, OrderEntry, Pattern, Place, Song, TextKind, Ticks, TimeSignature, Track,
    TrackTiming,
};

/// The song as a file holds it, with its patches and tuning in place.
pub fn song_text(song: &Song) -> String {
    SongWriter::default().text(song)
}

/// For a song that is written again and again. It formats only the rows and the drawn waves that have changed.
#[derive(Default)]
pub struct SongWriter(TextCache);

impl SongWriter {
    /// The same as [`song_text`].
    pub fn text(&mut self, song: &Song) -> String {
        let mut writer = YamlWriter { earlier: std::mem::take(&mut self.0), ..YamlWriter::default() };
        writer.cache.effect_columns = song.tracks.iter().map(|track| track.effect_columns).collect();
        if writer.cache.effect_columns != writer.earlier.effect_columns {
            writer.earlier.grids.clear();
        }
        writer.song(song);
        self.0 = writer.cache;
        writer.text
    }
}

impl YamlWriter {
    fn song(&mut self, song: &Song) {
        self.entry("format", format_version::of_song(song));
        if !song.title.is_empty() {
            self.entry("title", scalar(&song.title));
        }
        if !song.message.is_empty() {
            self.long_list("message", &song.message.lines().map(|line| scalar(line).into()).collect::<Vec<_>>());
        }
        self.entry("tempo", song.tempo);
        self.entry("rows_per_beat", song.rows_per_beat);
        if song.time_signature != TimeSignature::default() {
            self.entry("time_signature", song.time_signature);
        }
        song.ticks.iter().for_each(|ticks| self.entry("ticks", ticks_text(ticks)));
        self.tuning(&song.tuning);
        self.blank();
        self.instruments(song);
        self.list("tracks", &song.tracks.iter().map(|track| track_text(track, song)).collect::<Vec<_>>());
        self.blank();
        if *song.mix != Song::plain_mix(&song.instruments) {
            self.section("mix", |writer| writer.graph(&song.mix, Place::Mix(&song.instruments)));
            self.blank();
        }
        if !song.knobs.is_empty() {
            self.long_list("knobs", &song.knobs.iter().map(|knob| knob_text(knob, song)).collect::<Vec<_>>());
            self.blank();
        }
        self.section("patterns", |writer| song.patterns.iter().for_each(|pattern| writer.pattern(pattern, song)));
        let order: Vec<_> = song.order.iter().map(|entry| entry_text(entry, song)).collect();
        if song.order.iter().all(OrderEntry::is_plain) {
            self.list("order", &order);
        } else {
            self.long_list("order", &order);
        }
        if song.loop_to != 0 {
            self.entry("loop_to", song.loop_to);
        }
        self.scenes(song);
    }

    fn instruments(&mut self, song: &Song) {
        if song.instruments.is_empty() {
            return;
        }
        self.section("instruments", |writer| {
            for instrument in &song.instruments {
                writer.item(|writer| writer.patch(&instrument.patch, &instrument_entries(instrument)));
                writer.blank();
            }
        });
    }

    fn pattern(&mut self, pattern: &Arc<Pattern>, song: &Song) {
        let text = match self.earlier.grids.remove(&pattern.id) {
            Some(earlier) if Arc::ptr_eq(&earlier.pattern, pattern) && !pattern.has_locks() => earlier.text,
            earlier => grid_text(pattern, song, earlier.as_ref().filter(|it| it.pattern.rows == pattern.rows)),
        };
        let timing = |(track, timing)| (track_reference(track, &song.tracks), timing_text(timing, pattern.rows));
        let timings: Vec<_> = pattern.timings.clone().into_iter().map(timing).collect();
        self.section(&scalar(&pattern.name), |writer| {
            writer.entry("rows", pattern.rows);
            pattern.time_signature.iter().for_each(|signature| writer.entry("time_signature", signature));
            for kind in TextKind::ALL.into_iter().filter(|kind| pattern.texts_of(*kind).next().is_some()) {
                writer.section(texts_key(kind), |writer| {
                    pattern.texts_of(kind).for_each(|(row, text)| writer.entry(&row.to_string(), scalar(text)));
                });
            }
            writer.map("tracks", &timings);
            writer.entry("grid", "|");
            writer.indented(|writer| text.lines().for_each(|line| writer.line(line)));
        });
        self.blank();
        self.cache.grids.insert(pattern.id, GridText { pattern: Arc::clone(pattern), text });
    }
}

fn grid_text(pattern: &Pattern, song: &Song, earlier: Option<&GridText>) -> String {
    let digits = pattern.rows.saturating_sub(1).to_string().len().max(2);
    let earlier_lines = earlier.iter().flat_map(|earlier| {
        let lines = earlier.pattern.filled_rows().zip(earlier.text.lines());
        // The units of locks follow the instruments, which may have changed.
        let has_locks = |row| pattern.has_locks() && pattern.row(row).any(|(_, cell)| !cell.locks.is_empty());
        lines.filter(move |(row, _)| pattern.has_same_row(&earlier.pattern, *row) && !has_locks(*row))
    });
    let (earlier_lines, mut text) = (earlier_lines.collect::<HashMap<_, _>>(), String::new());
    for row in pattern.filled_rows() {
        if let Some(line) = earlier_lines.get(&row) {
            text.push_str(line);
        } else {
            _ = write!(text, "{row:0digits$}");
            let mut cells = pattern.row(row).peekable();
            let slots = (0..).map_while(|track| {
                cells.peek()?;
                let cell = cells.next_if(|&(next_track, _)| next_track == track).map(|(_, cell)| cell);
                Some((cell, song.tracks.get(track).map_or(1, |track| track.effect_columns)))
            });
            grid::write_cells_in(&mut text, slots, Some(song));
        }
        text.push('\n');
    }
    text
}

fn timing_text(timing: TrackTiming, pattern_rows: u32) -> String {
    let usual = TrackTiming::usual(pattern_rows);
    let entries = [
        (timing.rows != usual.rows || timing == usual).then(|| ("rows", timing.rows.to_string())),
        (timing.speed != usual.speed).then(|| ("speed", timing.speed.to_string())),
        (timing.offset != usual.offset).then(|| ("offset", timing.offset.to_string())),
    ];
    flow_map(&entries.into_iter().flatten().collect::<Vec<_>>())
}

fn ticks_text(ticks: &Ticks) -> String {
    let stated = TICK_SETTINGS[1..].iter().filter(|it| (it.get)(ticks) != (it.get)(&Ticks::default()));
    let entries: Vec<_> = TICK_SETTINGS[..1].iter().chain(stated).map(|it| (it.key, (it.get)(ticks))).collect();
    if let [(_, per_row)] = &entries[..] { per_row.clone() } else { flow_map(&entries) }
}

fn instrument_entries(instrument: &Instrument) -> Vec<(&'static str, String)> {
    let setting = |input: FaderInput| {
        let value = Some(instrument.fader.get(input)).filter(|value| *value != input.spec().default);
        value.map(|value| (input.name(), value::print(value, input.spec().measure)))
    };
    let entries = [
        setting(FaderInput::Level),
        setting(FaderInput::Pan),
        instrument.muted.then(|| ("muted", "true".into())),
        instrument.midi_in.map(|channel| ("midi_in", channel.to_string())),
        instrument.midi_out.as_ref().map(|out| ("midi_out", midi_out_text(out))),
    ];
    entries.into_iter().flatten().collect()
}

fn midi_out_text(out: &MidiOut) -> String {
    let mut entries = vec![("port", scalar(&out.port).into()), ("channel", out.channel.to_string())];
    entries.extend(out.program.map(|program| ("program", (u32::from(program) + 1).to_string())));
    flow_map(&entries)
}

fn knob_text(knob: &Knob, song: &Song) -> String {
    let mut entries = vec![("cc", knob.controller.to_string())];
    entries.extend(knob.channel.map(|channel| ("channel", channel.to_string())));
    entries.push(("sets", scalar(&target::print(&knob.target, song)).into()));
    flow_map(&entries)
}

fn entry_text(entry: &OrderEntry, song: &Song) -> String {
    let pattern = scalar(&song.patterns[entry.pattern].name).into_owned();
    if entry.is_plain() {
        return pattern;
    }
    let entries = [
        Some(("pattern", pattern)),
        entry.section.as_ref().map(|name| ("section", scalar(name).into())),
        (!entry.muted.is_empty()).then(|| ("muted", track_list(entry.muted, &song.tracks))),
    ];
    flow_map(&entries.into_iter().flatten().collect::<Vec<_>>())
}

fn track_text(track: &Track, song: &Song) -> String {
    let name = scalar(&track.name).into_owned();
    if *track == Track::new(&track.name) {
        return name;
    }
    let entries = [
        Some(("name", name)),
        (track.effect_columns != 1).then(|| ("effects", track.effect_columns.to_string())),
        track.muted.then(|| ("muted", "true".into())),
        track.pans().then(|| ("pan", pan_text(track))),
        (track.level != 1.0).then(|| ("level", level_text(track))),
        track.automates.as_ref().map(|input| ("automates", scalar(&target::print(input, song)).into())),
    ];
    flow_map(&entries.into_iter().flatten().collect::<Vec<_>>())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modules::{OptionValue, find};
    use crate::song::tests::{RandomEdits, sample_song};
    use crate::song::{GraphRef, Module};

    #[test]
    fn a_writer_that_is_used_again_gives_the_text_of_a_new_one() {
        let (mut song, mut writer, mut edits) = (sample_song(), SongWriter::default(), RandomEdits::new(1));
        let mut table = Module::new("table", find("wavetable").unwrap());
        for step in 0..400 {
            edits.apply(&mut song, 1);
            let voice = song.graph_mut(GraphRef::Voice(0)).unwrap();
            if step % 5 == 0 {
                *table.option_mut("waves").unwrap() = OptionValue::Cycles(vec![vec![f64::from(step) / 400.0; 3]]);
            }
            match voice.module_mut("table") {
                Some(module) => module.clone_from(&table),
                None => voice.modules.push(table.clone()),
            }
            if step % 50 == 0 {
                // Row numbers get another digit.
                Arc::make_mut(&mut song.patterns[0]).rows += 100;
            }
            assert_eq!(writer.text(&song), song_text(&song), "step {step}");
        }
    }
}
