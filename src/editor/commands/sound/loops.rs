//! Loops, and moving the markers of a wave.

use super::common::{selection, set_zone};
use crate::document::Outcome;
use crate::document::command::Context::{Sound, Wave};
use crate::document::command::{Call, Item, Parameter, Question, Reply, Response, SWITCH, read};
use crate::editor::access::Editor;
use crate::editor::commands::row::{ViewCommand, plain, with_call};
use crate::editor::view::sound::{Marker, position_text};
use crate::modules::{Loop, LoopMode, Zone};
use crate::song::edit::{snapped, zero_crossing};

const MODE: Parameter<LoopMode> = Parameter::new("mode", "`forward`, `pingpong`, `backward` or `off`", |text, _| {
    read::named("kind of loop", text, &LoopMode::NAMED)
});
const LENGTH: Parameter<String> = Parameter::text("length", "frames, or a time such as `50 ms`");

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    with_call("sound.loop", Sound, &["alt+l"], "Loop the selection or the whole sound, or change the kind of its loop", |editor, call| set_loop(editor, call, false)).takes(&[MODE.info]),
    with_call("sound.sustain", Sound, &["alt+u"], "The same for a loop that is left when the key comes up", |editor, call| set_loop(editor, call, true)).takes(&[MODE.info]),
    with_call("sound.crossfade", Sound, &["alt+x"], "Blend a loop's end into its start", set_crossfade).takes(&[LENGTH.info]),
    plain("wave.marker-left", Wave, &["alt+left"], "Move the nearest slice, loop point, start or end to the left", |editor| step_marker(editor, false)),
    plain("wave.marker-right", Wave, &["alt+right"], "Move it to the right", |editor| step_marker(editor, true)),
    with_call("wave.snap", Wave, &["alt+n"], "Have loop points snap to zero crossings, or not", set_snap).takes(&[SWITCH.info]),
    plain("wave.limit", Wave, &["alt+j"], "Have the zone play only the selection, and keep the rest of the sound", limit),
];

fn set_loop(editor: &mut Editor, call: &Call, is_sustain: bool) -> Response {
    let (zone, audio, sound) = (editor.view.zone()?, editor.view.audio()?, &editor.view.sound);
    let (old, name) = if is_sustain { (zone.sustain(), "sustain loop") } else { (zone.looping(), "loop") };
    let items = [
        ("forward", "From its end, back to its start"),
        ("pingpong", "To and fro"),
        ("backward", "Forwards once, and then from its end to its start again and again"),
        ("off", "None"),
    ];
    let start = old.map_or(0, |old| old.mode as usize - 1);
    let mode = call.ask(&MODE, || {
        Question::list_from(format!("The {name}"), items.map(|(word, help)| Item::new(word, help)), start)
    })?;
    // A wave that turns round is smoothest at a peak, and not where it crosses zero.
    let snap = |frame| if sound.is_free_of_zeros || mode == LoopMode::PingPong { frame } else { snapped(audio, frame) };
    let selected =
        sound.cursor.selection().map(|it| Some(snap(it.start)..snap(it.end)).filter(|it| it.len() > 1).unwrap_or(it));
    let frames = selected.or(old.map(|old| old.start..old.end)).unwrap_or(zone.region());
    let stated =
        Some(if mode == LoopMode::Off { Loop::OFF } else { Loop { mode, start: frames.start, end: frames.end } });
    let new =
        if is_sustain { Zone { sustain: stated, ..zone.clone() } } else { Zone { looping: stated, ..zone.clone() } };
    let (rate, made) = (audio.rate, if is_sustain { new.sustain() } else { new.looping() });
    if made.is_none() && mode != LoopMode::Off {
        return Err("A loop needs at least two of the frames that the zone plays".into());
    }
    editor.as_one_step(|editor| set_zone(editor, &format!("set the {name}"), |zone| *zone = new))?;
    let Some(made) = made else { return Ok(Reply::say(format!("It has no {name}"))) };
    let sound = &mut editor.view.sound;
    (sound.cursor.frame, sound.cursor.anchor, sound.is_marking) = (made.end, None, false);
    sound.cursor.marker = Some(if is_sustain { Marker::SustainEnd } else { Marker::LoopEnd });
    Ok(Reply::say(format!(
        "The {name} lasts {}; {} plays it",
        position_text(made.end - made.start, rate),
        call.key_for("wave.play")
    )))
}

fn set_crossfade(editor: &mut Editor, call: &Call) -> Response {
    let (zone, rate) = (editor.view.zone()?, editor.view.audio()?.rate);
    let looped = zone
        .looping()
        .or(zone.sustain())
        .ok_or_else(|| format!("It has no loop; {} makes one", call.key_for("sound.loop")))?;
    let usual = if zone.crossfade > 0 { zone.crossfade } else { ((looped.end - looped.start) / 4).min(rate / 10) };
    let suggestion = format!("{:.1} ms", 1000.0 * f64::from(usual) / f64::from(rate));
    let frames =
        read::frames(&call.ask(&LENGTH, || Question::text("Cross-fade: a time, or frames", suggestion))?, rate)?;
    Ok(editor.as_one_step(|editor| set_zone(editor, "set the cross-fade", |zone| zone.crossfade = frames))?.into())
}

/// By a column, and a loop point then on to a zero crossing.
fn step_marker(editor: &mut Editor, is_later: bool) -> Outcome {
    let (view, audio) = (&*editor.view, editor.view.audio()?);
    let (frame, marker) = view.nearest_marker().ok_or("There is no marker")?;
    let step = view.sound_geometry().frames_a_column(&view.shown_frames());
    let to = if is_later { frame.saturating_add(step) } else { frame.saturating_sub(step) };
    let snaps = marker.is_loop_point() && !view.sound.is_free_of_zeros;
    move_marker(editor, marker, snaps.then(|| zero_crossing(audio, to, is_later)).flatten().unwrap_or(to))
}

/// The cursor goes with it.
pub fn move_marker(editor: &mut Editor, marker: Marker, mut frame: u32) -> Outcome {
    set_zone(editor, &format!("move {}", marker.name()), |zone| frame = marker.move_to(zone, frame))?;
    let cursor = &mut editor.view.sound.cursor;
    (cursor.frame, cursor.anchor, cursor.marker) = (frame, None, Some(marker));
    Ok(())
}

fn set_snap(editor: &mut Editor, call: &Call) -> Response {
    let snaps = call.switched(!editor.view.sound.is_free_of_zeros)?;
    editor.view.sound.is_free_of_zeros = !snaps;
    Ok(Reply::say(if snaps { "Loop points snap to zero crossings" } else { "Loop points go wherever they are put" }))
}

fn limit(editor: &mut Editor) -> Outcome {
    let (frames, length) = (selection(editor.view)?, editor.view.sound_frames());
    let (start, end) = (frames.start as u32, Some(frames.end as u32).filter(|end| *end < length));
    editor.as_one_step(|editor| {
        set_zone(editor, "set the start and the end", |zone| (zone.start, zone.end) = (start, end))
    })?;
    (editor.view.sound.cursor.anchor, editor.view.sound.is_marking) = (None, false);
    Ok(())
}
