//! Lays the notes and controls of a MIDI file into tracks and patterns.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;
use std::sync::Arc;

use super::instruments::{AutomatedInput, InstrumentsAndMix, keep_one_note_a_key, move_xg_drums};
use super::parts::{Part, perform};
use super::row_map::{RowMap, STEPS_A_ROW};
use super::sequence;
use super::tuning::song_tuning;
use crate::files::limits::CELLS;
use crate::formats::choices::ImportChoices;
use crate::formats::left_out::LeftOut;
use crate::song::{Cell, Effect, EffectKind, Key, Note, OrderEntry, Pattern, Song, Target, TextKind, Track, limits};

/// Of the track level effect: all of it, and the 4 dB less of a note under the soft pedal.
const FULL_LEVEL: u32 = 0x80;
const SOFT_LEVEL: u32 = 0x50;

/// One track of the whole song, before it is cut into patterns.
struct WholeTrack {
    track: Track,
    /// By row.
    cells: BTreeMap<u64, Cell>,
    /// The step from which it can take another note, and the step of its last `OFF`.
    free_from: u64,
    last_off: Option<u64>,
    /// Whether its last note was under the soft pedal.
    is_soft: Option<bool>,
}

pub fn read(bytes: &[u8], choices: &ImportChoices, left_out: &mut LeftOut) -> Result<Song, String> {
    let sequence = &sequence::read(bytes, left_out)?;
    let mut performance = perform(sequence, left_out);
    let bank = choices.soundfont.as_ref().map(Path::new);
    match bank {
        Some(_) => performance.parts.iter_mut().for_each(|part| keep_one_note_a_key(part, sequence)),
        None => move_xg_drums(&mut performance.parts),
    }
    let parts = &performance.parts;
    if parts.is_empty() {
        return Err("the MIDI file holds no notes".into());
    }
    let row_map = RowMap::new(sequence, parts, bank.is_some())?;
    let InstrumentsAndMix { mut song, of_notes, automated } =
        InstrumentsAndMix::new(sequence, &performance, bank, left_out)?;
    (song.tempo, song.rows_per_beat) = (row_map.tempo, row_map.rows_per_beat);
    song.title = sequence.texts.karaoke_title().unwrap_or(&sequence.names[0]).into();
    song.message = sequence.texts.message(left_out).into();
    song.tuning = Arc::new(song_tuning(parts, left_out));
    let mut tracks = Vec::new();
    for (index, (part, instruments)) in parts.iter().zip(&of_notes).enumerate() {
        let stated = Some(&sequence.names[part.track]).filter(|name| !name.is_empty() && part.track > 0);
        let name = stated.unwrap_or(&song.instruments[usize::from(instruments[0])].patch.name);
        // Every later part keeps a track, and so does the tempo.
        let room = limits::TRACKS.saturating_sub(tracks.len() + parts.len() - index);
        tracks.extend(note_tracks(part, instruments, name, room, &row_map, left_out));
    }
    for control in automated {
        if tracks.len() + 1 < limits::TRACKS {
            tracks.push(automation_track(&control, &song, &row_map));
        } else {
            left_out.add("controls that found no free track");
        }
    }
    if !row_map.changes.is_empty() {
        let cell = |&(row, value): &(u64, u32)| (row, cell_at(0, Some(Effect { kind: EffectKind::Tempo, value })));
        tracks.push(WholeTrack {
            cells: row_map.changes.iter().map(cell).collect(),
            ..WholeTrack::new("tempo".into(), None)
        });
    }
    if tracks.iter().map(|whole| whole.cells.len()).sum::<usize>() > CELLS || row_map.patterns.len() > limits::ORDER {
        return Err("the MIDI file holds more notes or bars than a song can".into());
    }
    let row_of = |beat| ((row_map.step(beat) + STEPS_A_ROW / 2) / STEPS_A_ROW).min(row_map.rows() - 1);
    cut_into_patterns(tracks, &sequence.texts.on_rows(row_of, left_out), &row_map, &mut song);
    Ok(song)
}

impl WholeTrack {
    fn new(name: String, automates: Option<Target>) -> Self {
        Self {
            track: Track { automates, ..Track::new(name) },
            cells: BTreeMap::new(),
            free_from: 0,
            last_off: None,
            is_soft: None,
        }
    }

    /// A note may take the place of the `OFF` on its very step, but no other cell may share its row.
    fn has_room_at(&self, step: u64) -> bool {
        step >= self.free_from || self.last_off == Some(step)
    }

    fn add_note(&mut self, start: u64, end: u64, note: Cell) {
        let is_short = end / STEPS_A_ROW == start / STEPS_A_ROW;
        let length = is_short.then(|| Effect { kind: EffectKind::Length, value: (end - start) as u32 });
        self.cells.insert(
            start / STEPS_A_ROW,
            Cell { effects: [note.effects, cell_at(start, length).effects].concat(), ..note },
        );
        if !is_short {
            self.cells.insert(end / STEPS_A_ROW, Cell { note: Some(Note::Off), ..cell_at(end, None) });
        }
        (self.free_from, self.last_off) = ((end + 1).next_multiple_of(STEPS_A_ROW), Some(end).filter(|_| !is_short));
    }
}

/// A cell with an effect, delayed to a step.
fn cell_at(step: u64, effect: Option<Effect>) -> Cell {
    let delay =
        Some(Effect { kind: EffectKind::Delay, value: (step % STEPS_A_ROW) as u32 }).filter(|delay| delay.value > 0);
    Cell { effects: effect.into_iter().chain(delay).map(Some).collect(), ..Cell::default() }
}

/// Spreads a part's notes over as few tracks as their overlaps allow, but at most `room`.
fn note_tracks(
    part: &Part,
    instruments: &[u8],
    name: &str,
    room: usize,
    row_map: &RowMap,
    left_out: &mut LeftOut,
) -> Vec<WholeTrack> {
    let last_step = row_map.rows() * STEPS_A_ROW - 1;
    let mut notes: Vec<_> =
        part.notes.iter().zip(instruments).map(|note| (row_map.step(note.0.start).min(last_step), note)).collect();
    // A chord always lies the same way, so that equal bars give equal patterns.
    notes.sort_by_key(|(start, (note, _))| (*start, note.key));
    let mut tracks: Vec<WholeTrack> = Vec::new();
    let has_soft_notes = part.notes.iter().any(|note| note.is_soft);
    for (start, (note, &instrument)) in notes {
        let index = tracks.iter().position(|whole| whole.has_room_at(start)).unwrap_or(tracks.len());
        if index == room {
            left_out.add("notes that found no free track");
            continue;
        }
        if index == tracks.len() {
            tracks.push(WholeTrack::new(if index == 0 { name.into() } else { format!("{name} {}", index + 1) }, None));
        }
        let key = Key::new(note.key.into()).map(Note::On);
        // The first note says its level too, for when the song loops.
        let changes_level = has_soft_notes && tracks[index].is_soft.replace(note.is_soft) != Some(note.is_soft);
        let level = Effect { kind: EffectKind::TrackLevel, value: if note.is_soft { SOFT_LEVEL } else { FULL_LEVEL } };
        let effects = changes_level.then_some(Some(level)).into_iter().collect();
        let cell =
            Cell { note: key, instrument: Some(instrument), velocity: Some(note.velocity), effects, ..Cell::default() };
        tracks[index].add_note(start, row_map.step(note.end).max(start + 1), cell);
    }
    tracks
}

/// A row holds one point. It stands where a note starts, if one does, so that the note starts right.
fn automation_track(control: &AutomatedInput, song: &Song, row_map: &RowMap) -> WholeTrack {
    let mut whole = WholeTrack::new(control.name.clone(), Some(control.target.clone()));
    let Some(input) = control.target.input(song).map(|input| input.spec) else { return whole };
    let code = |value: f64| (input.position_of(value) * f64::from(EffectKind::Set.max_value())).round() as u32;
    let changes: Vec<_> = control.curve.0.iter().map(|&(beat, value)| (row_map.step(beat), code(value))).collect();
    let starts: Vec<_> = control.starts.iter().map(|&start| row_map.step(start)).collect();
    // The first point stands at the very start, so that a song that loops begins the same way again.
    let mut points = vec![(0_u64, 0)];
    while let Some(&(step, index)) = points.last()
        && let Some(next) = changes.get(index + 1)
    {
        let first = next.0.max((step + 1).next_multiple_of(STEPS_A_ROW));
        let row_end = (first + 1).next_multiple_of(STEPS_A_ROW);
        let latest_by = |step: u64| changes.partition_point(|change| change.0 <= step) - 1;
        let note = starts.get(starts.partition_point(|start| *start < first)).filter(|start| **start < row_end);
        let step = note.copied().unwrap_or(changes[latest_by(row_end - 1)].0.max(first));
        points.push((step, latest_by(step)));
    }
    for (at, &(step, index)) in points.iter().enumerate() {
        // Where changes had to be passed over between two near points, a ramp stands for them.
        let ramps = points.get(at + 1).is_some_and(|next| next.1 > index + 2 && next.0 - step < 2 * STEPS_A_ROW);
        let kind = if ramps { EffectKind::Ramp } else { EffectKind::Set };
        whole.cells.insert(step / STEPS_A_ROW, cell_at(step, Some(Effect { kind, value: changes[index].1 })));
    }
    whole
}

fn cut_into_patterns(
    tracks: Vec<WholeTrack>,
    texts: &BTreeMap<(u64, TextKind), String>,
    row_map: &RowMap,
    song: &mut Song,
) {
    let mut known = HashMap::new();
    (song.patterns, song.order) = Default::default();
    song.time_signature = row_map.time_signature(0);
    for &[start, end] in row_map.patterns.array_windows() {
        let cells = |(track, whole): (usize, &WholeTrack)| {
            whole
                .cells
                .range(start..end)
                .map(|(row, cell)| ((row - start) as u32, track, cell.clone()))
                .collect::<Vec<_>>()
        };
        let cells: Vec<_> = tracks.iter().enumerate().flat_map(cells).collect();
        let texts = texts.range((start, TextKind::ALL[0])..(end, TextKind::ALL[0]));
        let texts: Vec<_> = texts.map(|(&(row, kind), text)| ((row - start) as u32, kind, text)).collect();
        let content = ((end - start) as u32, row_map.time_signature(start), cells, texts);
        let index = known.entry(content).or_insert_with_key(|(rows, signature, cells, texts)| {
            let mut pattern = Pattern::new(format!("p{:02}", song.patterns.len() + 1), *rows);
            cells.iter().for_each(|(row, track, cell)| pattern.set(*row, *track, cell.clone()));
            texts.iter().for_each(|&(row, kind, text)| pattern.set_text(row, kind, text));
            pattern.time_signature = Some(*signature).filter(|signature| *signature != song.time_signature);
            song.patterns.push(Arc::new(pattern));
            song.patterns.len() - 1
        });
        song.order.push(OrderEntry::new(*index));
    }
    let track = |whole: WholeTrack| Track {
        effect_columns: whole.cells.values().map(|cell| cell.effects.len()).fold(1, usize::max),
        ..whole.track
    };
    song.tracks = tracks.into_iter().map(track).collect();
}
