//! The top level of a song, and its patterns.

use std::fmt::Write;

use super::{YamlWriter, flow_map};
use crate::files::yaml::scalar;
use crate::files::{FORMAT, grid, target};
use crate::song::{Instrument, Knob, MidiOut, Pattern, Place, Song, Track};

/// The song as a file holds it, with its patches and tuning in place.
pub fn song_text(song: &Song) -> String {
    let mut writer = YamlWriter::default();
    writer.entry("format", FORMAT);
    if !song.title.is_empty() {
        writer.entry("title", scalar(&song.title));
    }
    writer.entry("tempo", song.tempo);
    writer.entry("rows_per_beat", song.rows_per_beat);
    writer.tuning(&song.tuning);
    writer.blank();
    writer.instruments(song);
    writer.list("tracks", &song.tracks.iter().map(|track| track_text(track, song)).collect::<Vec<_>>());
    writer.blank();
    if *song.mix != Song::plain_mix(&song.instruments) {
        writer.section("mix", |writer| writer.graph(&song.mix, Place::Mix(&song.instruments)));
        writer.blank();
    }
    if !song.knobs.is_empty() {
        writer.long_list("knobs", &song.knobs.iter().map(|knob| knob_text(knob, song)).collect::<Vec<_>>());
        writer.blank();
    }
    writer.section("patterns", |writer| song.patterns.iter().for_each(|pattern| writer.pattern(pattern, &song.tracks)));
    let order = (0..song.order.len()).filter_map(|position| song.pattern_at(position));
    writer.list("order", &order.map(|pattern| scalar(&pattern.name).into()).collect::<Vec<_>>());
    if song.loop_to != 0 {
        writer.entry("loop_to", song.loop_to);
    }
    writer.text
}

impl YamlWriter {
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

    fn pattern(&mut self, pattern: &Pattern, tracks: &[Track]) {
        self.section(&scalar(&pattern.name), |writer| {
            writer.entry("rows", pattern.rows);
            writer.entry("grid", "|");
            writer.indented(|writer| writer.grid(pattern, tracks));
        });
        self.blank();
    }

    fn grid(&mut self, pattern: &Pattern, tracks: &[Track]) {
        let digits = pattern.rows.saturating_sub(1).to_string().len().max(2);
        let mut cells = pattern.cells().peekable();
        let mut line = String::new();
        while let Some(&(row, ..)) = cells.peek() {
            line.clear();
            _ = write!(line, "{row:0digits$}");
            let slots = (0..).map_while(|track| {
                let &(.., cell) = cells.peek().filter(|(next_row, ..)| *next_row == row)?;
                let cell = cells.next_if(|&(_, next_track, _)| next_track == track).map(|_| cell);
                Some((cell, tracks.get(track).map_or(1, |track| track.effect_columns)))
            });
            grid::write_cells(&mut line, slots);
            self.line(&line);
        }
    }
}

fn instrument_entries(instrument: &Instrument) -> Vec<(&'static str, String)> {
    let entries = [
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

fn track_text(track: &Track, song: &Song) -> String {
    let name = scalar(&track.name).into_owned();
    if *track == Track::new(&track.name) {
        return name;
    }
    let entries = [
        Some(("name", name)),
        (track.effect_columns != 1).then(|| ("effects", track.effect_columns.to_string())),
        track.muted.then(|| ("muted", "true".into())),
        track.automates.as_ref().map(|input| ("automates", scalar(&target::print(input, song)).into())),
    ];
    flow_map(&entries.into_iter().flatten().collect::<Vec<_>>())
}
