//! Reading and writing cells as text, so that a script can compose.

use serde_json::json;

use super::common::{Command, edit};
use super::timing::timings_json;
use crate::document::command::Context::Global;
use crate::document::command::{Call, Kind, Parameter, Reply, Response, Subject, read};
use crate::document::message::counted;
use crate::document::state::Document;
use crate::files::{grid, lock_text, normalize, yaml};
use crate::song::edit::Outcome;
use crate::song::{Cell, Note, Pattern, Song, limits};

const PATTERN: Parameter<usize> = Parameter::new("pattern", "a pattern's name", read::pattern).by_name();
const ROW: Parameter<u32> =
    Parameter::new("row", "counted from 0", |text, _| read::number_within(text, 0..=limits::ROWS.end() - 1)).by_name();
const TRACK: Parameter<usize> = Parameter::new("track", "a track's name, or its number from 1", read::track).by_name();
const LINES: Parameter<Vec<GridLine>> =
    Parameter::new("lines", "rows as a song's grid has them, such as `04 | C-4 01 | E-4 02`", |text, song| {
        parse_lines_in(text, Some(song))
    })
    .kind(Kind::Rest);

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("cells.get", Global, &[], "List the filled cells of a pattern, or of one row or track of it", get).on(Subject::Position).takes(&[PATTERN.info, ROW.info, TRACK.info]),
    Command::new("cells.set", Global, &[], "Write cells into a pattern, from a row and a track on", set).on(Subject::Position).takes(&[LINES.info, PATTERN.info, ROW.info, TRACK.info]),
];

pub struct GridLine {
    /// In the text, from 1.
    pub number: usize,
    /// The row that it names.
    pub row: Option<u32>,
    pub cells: Vec<Cell>,
}

/// Reads lines of a grid, whose row numbers may be left out.
pub fn parse_lines(text: &str) -> Outcome<Vec<GridLine>> {
    parse_lines_in(text, None)
}

/// The song knows the units of the locks.
fn parse_lines_in(text: &str, song: Option<&Song>) -> Outcome<Vec<GridLine>> {
    let text = normalize(text);
    let lines =
        text.lines().map(|line| yaml::strip_comment(line).0.trim()).zip(1..).filter(|(line, _)| !line.is_empty());
    let parse = |(line, number): (&str, usize)| {
        let mut parts = line.split(['|', '│']).peekable();
        let row = parts.next_if_map(|part| part.trim().parse().map_err(|_| part));
        let cells =
            parts.take(limits::TRACKS + 1).map(|cell| grid::parse_cell_in(cell, song)).collect::<Result<_, _>>();
        Ok(GridLine { number, row, cells: cells.map_err(|cause| format!("line {number}: {cause}"))? })
    };
    lines.map(parse).collect()
}

fn pattern(call: &Call) -> Outcome<(usize, &Pattern)> {
    let index = call.get(&PATTERN)?.unwrap_or(call.song.order[call.place.position].pattern);
    Ok((index, &call.song.patterns[index]))
}

fn check_row(row: u32, pattern: &Pattern) -> Outcome {
    if row < pattern.rows {
        Ok(())
    } else {
        Err(format!("{} has no row {row}: its last is {}", pattern.name, pattern.rows - 1))
    }
}

fn get(_: &mut Document, call: &Call) -> Response {
    let ((_, pattern), only_row, only_track) = (pattern(call)?, call.get(&ROW)?, call.get(&TRACK)?);
    only_row.map(|row| check_row(row, pattern)).transpose()?;
    let rows =
        pattern.cells_from(only_row.unwrap_or(0)).take_while(|(row, ..)| only_row.is_none_or(|only| *row == only));
    let cells = rows.filter(|(_, track, _)| only_track.is_none_or(|only| *track == only)).map(|(row, track, cell)| {
        let mut text = String::new();
        grid::write_cell_in(&mut text, cell, Some(&call.song));
        let mut entry = json!({
            "row": row,
            "track": track + 1,
            "text": text,
            "note": cell.note.map(|note| note.to_string()),
            "key": if let Some(Note::On(key)) = cell.note { Some(key.number()) } else { None },
            "instrument": cell.instrument.map(|index| u32::from(index) + 1),
            "velocity": cell.velocity,
            "effects": cell.effects().map(|effect| effect.to_string()).collect::<Vec<_>>(),
        });
        cell.locks.iter().for_each(|lock| entry["locks"][lock_text::input_name(&lock.input)] = lock.value.into());
        entry
    });
    let mut answer = json!({ "pattern": pattern.name, "rows": pattern.rows, "cells": cells.collect::<Vec<_>>() });
    if !pattern.timings.is_empty() {
        answer["timings"] = timings_json(pattern);
    }
    Ok(Reply::json(answer))
}

/// A line goes to the row that it names, or else to the one after the last. All must fit, or none is written.
fn set(document: &mut Document, call: &Call) -> Response {
    let ((index, pattern), lines) = (pattern(call)?, call.require(&LINES)?);
    let (mut row, first) = (call.get(&ROW)?.unwrap_or(call.place.row), call.get(&TRACK)?.unwrap_or(call.place.track));
    if lines.iter().all(|line| line.cells.is_empty()) {
        return Err("The text holds no cells; an empty one is written `...`".into());
    }
    let (tracks, instruments) = (call.song.tracks.len(), call.song.instruments.len());
    let mut write = |pattern: &mut Pattern, line: GridLine| {
        row = line.row.unwrap_or(row);
        check_row(row, pattern)?;
        for (track, cell) in (first..).zip(line.cells) {
            if track >= tracks {
                return Err(format!("there is no track {}: the song has {}", track + 1, counted(tracks, "track")));
            }
            if let Some(missing) = cell.instrument.map(usize::from).filter(|index| *index >= instruments) {
                return Err(format!(
                    "there is no instrument {:02X}: the song has {}",
                    missing + 1,
                    counted(instruments, "instrument")
                ));
            }
            pattern.set(row, track, cell);
        }
        row += 1;
        Ok(())
    };
    edit(document, call, &format!("write cells in {}", pattern.name), |song| {
        song.change_pattern(index, |pattern| {
            lines
                .into_iter()
                .map(|line| (line.number, line))
                .try_for_each(|(number, line)| write(pattern, line).map_err(|cause| format!("line {number}: {cause}")))
        })
    })?;
    Ok(warn_of_new_locks(document.song(), index, pattern))
}

/// Tells of those that the pattern at `index` has gained since it was `old`, and that do not do what they say.
fn warn_of_new_locks(song: &Song, index: usize, old: &Pattern) -> Reply {
    let mut cells = if song.patterns[index].has_locks() { song.locked_cells() } else { Vec::new() };
    cells.retain(|it| it.pattern == index && old.cell(it.row, it.track) != song.patterns[index].cell(it.row, it.track));
    let warnings = lock_text::warnings(song, &cells).into_iter();
    let warnings: Vec<_> = warnings.map(|(cell, warning)| format!("Row {:02}: {warning}", cell.row)).collect();
    Reply::default().with_warnings("Locks", &warnings)
}
