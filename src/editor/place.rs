//! The arguments that tell a command where to act, by putting the caller's cursor there first.

use std::sync::Arc;

use super::access::Editor;
use super::commands::arrangement::select_blocks;
use super::commands::mixer::go_to_named;
use super::view::View;
use super::view::matrix::{MatrixRow, Pen, PinGrid, RowPart, port_name};
use super::view::pattern::GridCursor;
use crate::document::command::{Arguments, Description, Parameter, ParameterInfo, Subject, read};
use crate::document::{Outcome, counted};
use crate::files::unknown;
use crate::modules::Zone;
use crate::song::edit::Site;
use crate::song::{Port, Song, Source};

const POSITION: Parameter<usize> =
    Parameter::new("position", "a position in the order, from 0, or a section's name", read::position).by_name();
const PATTERN: Parameter<usize> =
    Parameter::new("pattern", "a pattern's name, for the first position that plays it", |name, song| {
        let pattern = read::pattern(name, song)?;
        song.order
            .iter()
            .position(|entry| entry.pattern == pattern)
            .ok_or_else(|| format!("the order does not play {name}"))
    })
    .by_name();
const ROW: Parameter<String> = Parameter::text("row", "a row, from 0").by_name();
const TRACK: Parameter<usize> = Parameter::new("track", "a track's name, or its number from 1", read::track).by_name();
const COLUMN: Parameter<String> =
    Parameter::text("column", "`note`, `instrument`, `velocity`, or `effect1` and so on").by_name();
const TO_ROW: Parameter<String> = Parameter::text("to-row", "selects as far as this row").by_name();
const TO_TRACK: Parameter<usize> = Parameter::new("to-track", "selects as far as this track", read::track).by_name();
const TO_POSITION: Parameter<usize> =
    Parameter::new("to-position", "selects as far as this position", read::position).by_name();
const INSTRUMENT: Parameter<usize> =
    Parameter::new("instrument", "an instrument's name, or its number from 1", read::instrument).by_name();
const GRAPH: Parameter<Site> =
    Parameter::new("graph", "`bass`, `effects:bass` or `mix:`; `bass.chorus` for a nested patch", read::graph)
        .by_name();
const MODULE: Parameter<(Site, MatrixRow)> =
    Parameter::new("module", "such as `bass.lpf` or `mix:hall`", |text, song| {
        let (site, names) = read::graph_and_names(text, song, 1)?;
        let modules = &site.graph(song)?.modules;
        let found = modules.iter().find(|module| module.name == names[0]);
        let module =
            found.ok_or_else(|| unknown("module", &names[0], modules.iter().map(|module| module.name.as_str())))?;
        Ok((site, MatrixRow { module: module.name.clone(), part: RowPart::Whole }))
    })
    .by_name();
const INPUT: Parameter<(Site, MatrixRow)> = Parameter::new(
    "input",
    "a row of the matrix, such as `bass.lpf.cutoff`, `bass.osc.wave`, `bass.patch.voices` or `mix:out.in`",
    |text, song| {
        let (site, names) = read::graph_and_names(text, song, 2)?;
        PinGrid::row_named(song, &site, &names.join(".")).map(|row| (site, row))
    },
)
.by_name();
const SOURCE: Parameter<String> =
    Parameter::text("source", "a column of the matrix, such as `env` or `note.velocity`").by_name();
const POINT: Parameter<u32> =
    Parameter::new("point", "a point of a drawing or an envelope, or a harmonic, from 1", |text, _| {
        read::number_within(text, 1..=1 << 16)
    })
    .by_name();
const CYCLE: Parameter<u32> =
    Parameter::new("cycle", "a cycle of a drawing, from 1", |text, _| read::number_within(text, 1..=1 << 16)).by_name();

const ZONE: Parameter<u32> =
    Parameter::new("zone", "a zone of its sampler, from 1", |text, _| read::number_within(text, 1..=Zone::MOST as u32))
        .by_name();
const FROM: Parameter<String> =
    Parameter::text("from", "a frame of the zone's sound, or a time such as `1.5 s`").by_name();
const TO: Parameter<String> = Parameter::text("to", "selects up to this frame or time").by_name();

const STRIP: Parameter<String> = Parameter::text("strip", "an instrument's or a bus's name, or `master`").by_name();
const CONTROL: Parameter<String> =
    Parameter::text("control", "`level`, `pan`, `route`, a bus's name for the send to it, or an insert's name")
        .by_name();

/// The arguments that name a subject.
pub fn place_parameters(subject: Subject) -> Vec<ParameterInfo> {
    let cell =
        [POSITION.info, PATTERN.info, ROW.info, TRACK.info, COLUMN.info, TO_ROW.info, TO_TRACK.info, INSTRUMENT.info];
    let pin = [GRAPH.info, MODULE.info, INPUT.info, SOURCE.info];
    match subject {
        Subject::Nothing => Vec::new(),
        Subject::Position => vec![POSITION.info, PATTERN.info],
        Subject::Track => vec![TRACK.info],
        Subject::Cell => cell.into(),
        Subject::Blocks => vec![POSITION.info, TRACK.info, TO_POSITION.info, TO_TRACK.info],
        Subject::Instrument => vec![INSTRUMENT.info],
        Subject::Pin => pin.into(),
        Subject::Point => vec![INPUT.info, POINT.info, CYCLE.info],
        Subject::Zone => vec![INSTRUMENT.info, ZONE.info, FROM.info, TO.info],
        Subject::Strip => vec![STRIP.info, CONTROL.info],
        Subject::Anything => [&cell[..], &pin].concat(),
    }
}

/// Those of a command's subject that its own parameters do not stand in for.
pub fn place_parameters_of(command: &Description) -> Vec<ParameterInfo> {
    let mut parameters = place_parameters(command.subject);
    parameters.retain(|place| command.parameters.iter().all(|own| own.name != place.name));
    parameters
}

/// On an error the cursors may be left half moved.
pub fn go_to_place(editor: &mut Editor, subject: Subject, place: &Arguments) -> Outcome {
    let song = Arc::clone(&editor.view.song);
    if subject == Subject::Strip {
        return go_to_named(editor, place.read(&STRIP, &song)?, place.read(&CONTROL, &song)?);
    }
    if subject == Subject::Blocks {
        return go_to_blocks(editor, place, &song);
    }
    go_to_cell(editor, place, &song)?;
    place.read(&INSTRUMENT, &song)?.into_iter().for_each(|index| editor.view.select_instrument(index));
    go_to_pin(editor.view, place, &song)?;
    go_to_frames(editor.view, place, &song)?;
    if subject == Subject::Point { go_to_point(editor.view, place, &song) } else { Ok(()) }
}

fn go_to_cell(editor: &mut Editor, place: &Arguments, song: &Song) -> Outcome {
    let (position, track) = (place.read(&POSITION, song)?.or(place.read(&PATTERN, song)?), place.read(&TRACK, song)?);
    let (to_track, column) = (place.read(&TO_TRACK, song)?, place.read(&COLUMN, song)?);
    let old = editor.view.pattern.cursor;
    let order = position.unwrap_or(old.order);
    let last_row = song.pattern_at(order).map_or(0, |pattern| pattern.rows - 1);
    let row_at =
        |text: String| read::number_within(&text, 0..=last_row).map_err(|cause| format!("no such row: {cause}"));
    let (row, to_row) =
        (place.read(&ROW, song)?.map(row_at).transpose()?, place.read(&TO_ROW, song)?.map(row_at).transpose()?);
    if (position, track, to_track, row, to_row, &column) == (None, None, None, None, None, &None) {
        return Ok(());
    }
    editor.leave_play_head();
    let view = &mut *editor.view;
    view.pattern.cursor =
        GridCursor { order, row: row.unwrap_or(old.row), track: track.unwrap_or(old.track), ..GridCursor::default() };
    view.pattern.anchor = None;
    view.clamp_cursors();
    if let Some(column) = &column {
        let fields: Vec<_> =
            view.fields_of(view.pattern.cursor.track).into_iter().map(|field| (field.name(), field)).collect();
        view.pattern.cursor.field = read::named(
            "column",
            column,
            &fields.iter().map(|(name, field)| (name.as_str(), *field)).collect::<Vec<_>>(),
        )?;
    }
    if to_row.is_some() || to_track.is_some() {
        let cursor = view.pattern.cursor;
        view.pattern.anchor =
            Some(GridCursor { row: to_row.unwrap_or(cursor.row), track: to_track.unwrap_or(cursor.track), ..cursor });
        view.clamp_cursors();
    }
    Ok(())
}

fn go_to_blocks(editor: &mut Editor, place: &Arguments, song: &Song) -> Outcome {
    let from = (place.read(&POSITION, song)?, place.read(&TRACK, song)?);
    select_blocks(editor, from, (place.read(&TO_POSITION, song)?, place.read(&TO_TRACK, song)?));
    Ok(())
}

fn go_to_frames(view: &mut View, place: &Arguments, song: &Song) -> Outcome {
    view.settle_sound();
    if let Some(number) = place.read(&ZONE, song)? {
        let count = view.sampler()?.zones(song)?.len();
        if number as usize > count {
            return Err(format!("there is no zone {number}: the sampler has {}", counted(count, "zone")));
        }
        view.sound.select_zone(number as usize - 1);
    }
    let frame = |text: String| Ok::<_, String>(read::frames(&text, view.audio()?.rate)?.min(view.sound_frames()));
    let (from, to) = (place.read(&FROM, song)?.map(frame).transpose()?, place.read(&TO, song)?.map(frame).transpose()?);
    if from.or(to).is_some() {
        (view.sound.cursor.frame, view.sound.cursor.anchor) = (from.unwrap_or(0), to);
    }
    Ok(())
}

fn go_to_pin(view: &mut View, place: &Arguments, song: &Song) -> Outcome {
    let row = place.read(&INPUT, song)?.or(place.read(&MODULE, song)?).map(|(site, row)| (site, Some(row)));
    if let Some((site, row)) = row.or(place.read(&GRAPH, song)?.map(|site| (site, None))) {
        view.show_site(&site);
        row.into_iter().for_each(|row| view.show(row, None));
    }
    if let Some(name) = place.read(&SOURCE, song)? {
        let (site, graph) = (view.site(), view.graph()?);
        let modules = graph.modules.iter().map(|module| Source { name: &module.name, outputs: module.outputs() });
        let sources: Vec<_> = site.given_sources(song).into_iter().chain(modules).collect();
        let ports =
            sources.iter().flat_map(|source| source.outputs.iter().map(|output| Port::new(source.name, *output)));
        let named: Vec<_> = ports
            .flat_map(|port| {
                [port_name(&port), format!("{}.{}", port.module, port.port)].map(|name| (name, port.clone()))
            })
            .collect();
        let port =
            read::named("source", &name, &named.iter().map(|(name, port)| (name.as_str(), port)).collect::<Vec<_>>())?;
        (view.matrix.cursor.column, view.matrix.is_stale) = (Some(port.clone()), true);
    }
    Ok(())
}

fn go_to_point(view: &mut View, place: &Arguments, song: &Song) -> Outcome {
    let (point, cycle) = (place.read(&POINT, song)?, place.read(&CYCLE, song)?);
    if point.or(cycle).is_none() && place.get(INPUT.info.name).is_none() {
        return Ok(());
    }
    let old = view.matrix.pen.unwrap_or_default();
    let index = |number: Option<u32>, old| number.map_or(old, |number| number as usize - 1);
    let pen = Pen { point: index(point, old.point), cycle: index(cycle, old.cycle), ..old };
    view.matrix.pen = Some(pen);
    if let Some(count) = view.envelope().map(|(_, shape)| shape.points.len()) {
        return match cycle {
            Some(_) => Err("an envelope has no cycles".into()),
            None if pen.point >= count => Err(format!("the envelope has {}", counted(count, "point"))),
            None => Ok(()),
        };
    }
    match view.drawing() {
        None => Err("that input is no drawing and no envelope's points".into()),
        Some(drawing) if pen.point >= drawing.levels.len() => {
            Err(format!("the drawing has {}", counted(drawing.levels.len(), "point")))
        }
        Some(drawing) if pen.cycle >= drawing.cycles.unwrap_or(1) => {
            Err(format!("the drawing has {}", counted(drawing.cycles.unwrap_or(1), "cycle")))
        }
        Some(_) => Ok(()),
    }
}
