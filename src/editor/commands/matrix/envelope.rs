//! Editing the points of an envelope.

use super::drawing::{LEVEL, leave};
use super::values::set_option;
use crate::document::Outcome;
use crate::document::command::Context::Envelope;
use crate::document::command::{Call, Parameter, Question, Response, read};
use crate::editor::access::Editor;
use crate::editor::commands::row::{ViewCommand, plain, with_call};
use crate::editor::view::matrix::{Pen, TimeWindow, point_time_text, tidy};
use crate::editor::view::rounded;
use crate::files::value;
use crate::modules::{Breakpoint, Breakpoints, Measure, OptionValue, PointLoop};

const TIME: Parameter<String> = Parameter::text("time", "from the envelope's start, in its seconds or beats");
const LENGTH: Parameter<String> = Parameter::text("length", "the time from the point before");
const NEW_TIME: Parameter<String> =
    Parameter::text("time", "where to add it; halfway to the next if left out").optional();
const NEW_LEVEL: Parameter<f64> = LEVEL.optional();
const CURVE: Parameter<f64> =
    Parameter::new("curve", "0 is straight, 1 fast and then slow, -1 the other way", |text, _| {
        value::parse_within(text, "the curve", Measure::Fraction, -1.0..=1.0)
    });
const UNIT: Parameter<String> =
    Parameter::one_of("unit", "the other one if left out", &["seconds", "beats"]).optional();

/// The shares of the time on show that a step takes.
pub(super) const FINE: f64 = 0.001;
const NORMAL: f64 = 0.01;
const COARSE: f64 = 0.06;

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("envelope.previous", Envelope, &["left", "shift+tab"], "Select the point before", |editor| step_selection(editor, -1)),
    plain("envelope.next", Envelope, &["right", "tab"], "Select the next point", |editor| step_selection(editor, 1)),
    plain("envelope.first", Envelope, &["home"], "Select the first point", |editor| step_selection(editor, isize::MIN)),
    plain("envelope.last", Envelope, &["end"], "Select the last point", |editor| step_selection(editor, isize::MAX)),
    plain("envelope.raise", Envelope, &["up"], "Raise the point", |editor| raise(editor, 0.05)),
    plain("envelope.lower", Envelope, &["down"], "Lower the point", |editor| raise(editor, -0.05)),
    plain("envelope.raise-coarse", Envelope, &["shift+up"], "Raise it by a quarter", |editor| raise(editor, 0.25)),
    plain("envelope.lower-coarse", Envelope, &["shift+down"], "Lower it by a quarter", |editor| raise(editor, -0.25)),
    plain("envelope.raise-fine", Envelope, &["alt+right"], "Raise it by a hundredth", |editor| raise(editor, 0.01)),
    plain("envelope.lower-fine", Envelope, &["alt+left"], "Lower it by a hundredth", |editor| raise(editor, -0.01)),
    plain("envelope.earlier", Envelope, &["shift+left"], "Move the point earlier", |editor| step_time(editor, -NORMAL, move_alone)),
    plain("envelope.later", Envelope, &["shift+right"], "Move the point later", |editor| step_time(editor, NORMAL, move_alone)),
    plain("envelope.earlier-coarse", Envelope, &["ctrl+shift+left"], "Move it earlier by a coarse step", |editor| step_time(editor, -COARSE, move_alone)),
    plain("envelope.later-coarse", Envelope, &["ctrl+shift+right"], "Move it later by a coarse step", |editor| step_time(editor, COARSE, move_alone)),
    plain("envelope.earlier-fine", Envelope, &["alt+,"], "Move it earlier by a fine step", |editor| step_time(editor, -FINE, move_alone)),
    plain("envelope.later-fine", Envelope, &["alt+."], "Move it later by a fine step", |editor| step_time(editor, FINE, move_alone)),
    plain("envelope.shorten", Envelope, &["ctrl+left"], "Move it earlier, with all that follow", |editor| step_time(editor, -NORMAL, move_with_later)),
    plain("envelope.lengthen", Envelope, &["ctrl+right"], "Move it later, with all that follow", |editor| step_time(editor, NORMAL, move_with_later)),
    plain("envelope.bow-up", Envelope, &["pageup"], "Bow the line to this point upwards", |editor| bow(editor, 0.1)),
    plain("envelope.bow-down", Envelope, &["pagedown"], "Bow the line to this point downwards", |editor| bow(editor, -0.1)),
    with_call("envelope.level", Envelope, &["=", "enter"], "Type the point's level", type_level).takes(&[LEVEL.info]),
    with_call("envelope.time", Envelope, &["alt+t"], "Type the point's time", type_time).takes(&[TIME.info]),
    with_call("envelope.length", Envelope, &["alt+n"], "Type the length of the line to this point, moving all that follow", type_length).takes(&[LENGTH.info]),
    with_call("envelope.curve", Envelope, &["alt+c"], "Type the curve of the line to this point", type_curve).takes(&[CURVE.info]),
    with_call("envelope.add", Envelope, &["alt+a", "insert"], "Add a point after this one", add).takes(&[NEW_TIME.info, NEW_LEVEL.info]),
    plain("envelope.remove", Envelope, &["delete", "backspace", "alt+x"], "Remove this point", remove),
    plain("envelope.sustain", Envelope, &["alt+s"], "Sustain on this point, or no longer", toggle_sustain),
    plain("envelope.sustain-loop", Envelope, &["alt+r"], "Repeat between the sustain and this point while the note is held", stretch_sustain),
    plain("envelope.loop-start", Envelope, &["alt+l"], "Start the loop on this point, or remove the loop that starts here", start_loop),
    plain("envelope.loop-end", Envelope, &["alt+k"], "End the loop on this point, or remove the loop that ends here", end_loop),
    with_call("envelope.unit", Envelope, &["alt+u"], "Count in beats or in seconds, keeping its speed at the song's tempo", change_unit).takes(&[UNIT.info]),
    plain("envelope.zoom-in", Envelope, &["+"], "Show less time, which makes the steps smaller", |editor| zoom(editor, 1)),
    plain("envelope.zoom-out", Envelope, &["-"], "Show more time", |editor| zoom(editor, -1)),
    plain("envelope.leave", Envelope, &["esc"], "Go back to the matrix", leave),
];

pub(super) fn open_envelope(editor: &Editor) -> Outcome<(Pen, Breakpoints)> {
    let how = || format!("Open an envelope first: {} on a multi-envelope's points", editor.view.key_for("matrix.pin"));
    editor.view.envelope().map(|(pen, shape)| (pen, shape.clone())).ok_or_else(how)
}

/// Changes the envelope, given its selected point. A run of these on one point is one undo step.
pub(super) fn change(editor: &mut Editor, change: impl FnOnce(&mut Breakpoints, usize) -> Outcome) -> Outcome {
    let (pen, mut shape) = open_envelope(editor)?;
    change(&mut shape, pen.point)?;
    shape.validate()?;
    set_option(editor, &editor.view.row()?, OptionValue::Breakpoints(shape))
}

/// As an undo step of its own.
fn change_once(editor: &mut Editor, how: impl FnOnce(&mut Breakpoints, usize) -> Outcome) -> Outcome {
    editor.as_one_step(|editor| change(editor, how))
}

pub(super) fn select(editor: &mut Editor, point: usize) {
    if editor.view.matrix.pen.is_some_and(|pen| pen.point != point) {
        editor.close_step();
        editor.view.matrix.pen.iter_mut().for_each(|pen| pen.point = point);
    }
}

fn step_selection(editor: &mut Editor, by: isize) -> Outcome {
    let (pen, shape) = open_envelope(editor)?;
    select(editor, pen.point.saturating_add_signed(by).min(shape.points.len() - 1));
    Ok(())
}

fn raise(editor: &mut Editor, by: f64) -> Outcome {
    change(editor, |shape, at| {
        shape.points[at].level = tidy(shape.points[at].level + by);
        Ok(())
    })
}

pub(super) fn bow(editor: &mut Editor, upwards: f64) -> Outcome {
    change(editor, |shape, at| {
        let before = shape.points[at.checked_sub(1).ok_or(NO_LINE)?].level;
        let point = &mut shape.points[at];
        point.curve = tidy(point.curve + if point.level < before { -upwards } else { upwards });
        Ok(())
    })
}

const NO_LINE: &str = "No line leads to the first point";
const FIRST_STAYS: &str = "The first point stays at the start";

/// Without the crumbs that sums leave, and so short enough to read in a file.
pub(super) fn tidy_time(time: f64) -> f64 {
    // The finest division of a beat that a file writes as a fraction.
    let fraction = (time * 96.0).round() / 96.0;
    if (time - fraction).abs() < 1e-9 { fraction + 0.0 } else { rounded(time, 9) }
}

/// Takes a point as near to `time` as its neighbours let it go.
pub(super) fn move_alone(shape: &mut Breakpoints, at: usize, time: f64) -> Outcome {
    let earliest = shape.points[at.checked_sub(1).ok_or(FIRST_STAYS)?].time;
    shape.points[at].time =
        time.clamp(earliest, shape.points.get(at + 1).map_or(Breakpoints::LONGEST, |next| next.time));
    Ok(())
}

fn move_with_later(shape: &mut Breakpoints, at: usize, time: f64) -> Outcome {
    let earliest = shape.points[at.checked_sub(1).ok_or(FIRST_STAYS)?].time;
    let by = time.max(earliest) - shape.points[at].time;
    shape.points[at..].iter_mut().for_each(|point| point.time = tidy_time(point.time + by).max(earliest));
    Ok(())
}

/// Goes to the next multiple of a round step, which is about this share of the time on show.
fn step_time(editor: &mut Editor, share: f64, move_to: fn(&mut Breakpoints, usize, f64) -> Outcome) -> Outcome {
    let window = open_envelope(editor)?.0.window;
    change(editor, |shape, at| {
        let step = window.step(shape, share.abs()).copysign(share);
        move_to(shape, at, tidy_time(((shape.points[at].time / step + 1e-6).floor() + 1.0) * step))
    })
}

fn type_level(editor: &mut Editor, call: &Call) -> Response {
    let (pen, shape) = open_envelope(editor)?;
    let level = call.ask(&LEVEL, || Question::text("Level: -1 to 1, or in dB or %", shape.points[pen.point].level))?;
    let set = |shape: &mut Breakpoints, at: usize| {
        shape.points[at].level = level;
        Ok(())
    };
    Ok(change_once(editor, set)?.into())
}

fn type_curve(editor: &mut Editor, call: &Call) -> Response {
    let (pen, shape) = open_envelope(editor)?;
    pen.point.checked_sub(1).ok_or(NO_LINE)?;
    let title = "Curve: 0 is straight, 1 fast and then slow, -1 the other way";
    let curve = call.ask(&CURVE, || Question::text(title, shape.points[pen.point].curve))?;
    let set = |shape: &mut Breakpoints, at: usize| {
        shape.points[at].curve = curve;
        Ok(())
    };
    Ok(change_once(editor, set)?.into())
}

fn type_time(editor: &mut Editor, call: &Call) -> Response {
    let (Pen { point: at, .. }, shape) = open_envelope(editor)?;
    let earliest = shape.points[at.checked_sub(1).ok_or(FIRST_STAYS)?].time;
    let next = shape.points.get(at + 1).map(|next| next.time);
    let until = next.map_or("or later".into(), |next| format!("to {}", point_time_text(&shape, next)));
    let title = format!("Time: {} {until}", point_time_text(&shape, earliest));
    let text = call.ask(&TIME, || Question::text(title, value::print(shape.points[at].time, shape.measure())))?;
    let time =
        value::parse_within(&text, "the time", shape.measure(), earliest..=next.unwrap_or(Breakpoints::LONGEST))?;
    Ok(change_once(editor, |shape, at| move_alone(shape, at, time))?.into())
}

fn type_length(editor: &mut Editor, call: &Call) -> Response {
    let (Pen { point: at, .. }, shape) = open_envelope(editor)?;
    let start = shape.points[at.checked_sub(1).ok_or(NO_LINE)?].time;
    let present = value::print(tidy_time(shape.points[at].time - start), shape.measure());
    let text = call.ask(&LENGTH, || Question::text("Time from the point before", present))?;
    let length = value::parse_within(&text, "the length", shape.measure(), 0.0..=Breakpoints::LONGEST)?;
    Ok(change_once(editor, |shape, at| move_with_later(shape, at, start + length))?.into())
}

fn add(editor: &mut Editor, call: &Call) -> Response {
    let (pen, shape) = open_envelope(editor)?;
    let here = shape.points[pen.point].time;
    let time = match (call.get(&NEW_TIME)?, shape.points.get(pen.point + 1)) {
        (Some(text), _) => value::parse_within(&text, "the time", shape.measure(), 0.0..=Breakpoints::LONGEST)?,
        (None, Some(next)) => tidy_time(here.midpoint(next.time)),
        (None, None) => tidy_time(here + TimeWindow::whole(&shape).step(&shape, 0.15)),
    };
    let level = call.get(&NEW_LEVEL)?.unwrap_or_else(|| tidy(shape.level_at(time)));
    Ok(editor.as_one_step(|editor| add_at(editor, time, level))?.into())
}

/// Selects the new point, and leaves the undo step open.
pub(super) fn add_at(editor: &mut Editor, time: f64, level: f64) -> Outcome {
    let mut added = 0;
    change(editor, |shape, _| {
        added = shape.insert(Breakpoint { time, level, curve: 0.0 });
        Ok(())
    })?;
    editor.view.matrix.pen.iter_mut().for_each(|pen| pen.point = added);
    Ok(())
}

pub(super) fn remove(editor: &mut Editor) -> Outcome {
    change_once(editor, |shape, at| {
        if shape.points.len() == 1 {
            return Err("An envelope keeps at least one point".into());
        }
        shape.remove(at);
        shape.points.iter_mut().filter(|_| at == 0).for_each(|point| point.time = tidy_time(point.time));
        Ok(())
    })
}

fn toggle_sustain(editor: &mut Editor) -> Outcome {
    change_once(editor, |shape, at| {
        shape.sustain = Some(PointLoop::at(at)).filter(|here| Some(*here) != shape.sustain);
        Ok(())
    })
}

fn stretch_sustain(editor: &mut Editor) -> Outcome {
    let key = editor.view.key_for("envelope.sustain");
    change_once(editor, |shape, at| {
        let how = || format!("Set one end of the sustain with {key} first, then come to the other");
        let PointLoop { start, end } = shape.sustain.filter(|it| *it != PointLoop::at(at)).ok_or_else(how)?;
        // The nearer end moves.
        shape.sustain = Some(PointLoop::between(at, if at.abs_diff(start) < at.abs_diff(end) { end } else { start }));
        Ok(())
    })
}

fn start_loop(editor: &mut Editor) -> Outcome {
    change_once(editor, |shape, at| {
        let end = shape.repeat.map(|it| it.end).filter(|end| *end >= at).unwrap_or(shape.points.len() - 1);
        shape.repeat = Some(PointLoop { start: at, end }).filter(|new| Some(*new) != shape.repeat);
        Ok(())
    })
}

fn end_loop(editor: &mut Editor) -> Outcome {
    change_once(editor, |shape, at| {
        let start = shape.repeat.map(|it| it.start).filter(|start| *start <= at).unwrap_or(0);
        shape.repeat = Some(PointLoop { start, end: at }).filter(|new| Some(*new) != shape.repeat);
        Ok(())
    })
}

fn change_unit(editor: &mut Editor, call: &Call) -> Response {
    let named = |word: String| read::named("unit", &word, &[("seconds", false), ("beats", true)]);
    let wanted = call.get(&UNIT)?.map(named).transpose()?;
    let beats_a_second = call.song.tempo / 60.0;
    let convert = |shape: &mut Breakpoints, _| {
        if wanted != Some(shape.in_beats) {
            shape.in_beats = !shape.in_beats;
            let factor = if shape.in_beats { beats_a_second } else { beats_a_second.recip() };
            shape.points.iter_mut().for_each(|point| point.time = tidy_time(rounded(point.time * factor, 6)));
        }
        Ok(())
    };
    Ok(change_once(editor, convert)?.into())
}

pub(super) fn zoom(editor: &mut Editor, by: i8) -> Outcome {
    let (pen, shape) = open_envelope(editor)?;
    let zoom = pen.window.zoom.saturating_add_signed(by).min(TimeWindow::MOST_ZOOM);
    // From nowhere, so that the point comes to the middle.
    let window = TimeWindow { start: f64::INFINITY, zoom, ..pen.window }.showing(&shape, shape.points[pen.point].time);
    editor.view.matrix.pen = Some(Pen { window, ..pen });
    Ok(())
}
