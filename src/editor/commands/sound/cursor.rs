//! Moving about in the sound pane: its tabs, its zones, and the wave's cursor, selection and zoom.

use crate::document::Outcome;
use crate::document::command::Context::{Global, Sound, Wave};
use crate::document::command::{Call, Parameter, Question, Response, read};
use crate::editor::access::Editor;
use crate::editor::commands::row::{ViewCommand, plain, with_call};
use crate::editor::playing::play_part;
use crate::editor::view::Pane;
use crate::editor::view::sound::{Audition, Marker, SoundTab, SoundView, markers};

const PLACE: Parameter<String> = Parameter::text("place", "a frame, or a time such as `1.5 s`");

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("view.sound", Global, &["ctrl+alt+s", "shift+f4"], "Go to the instrument's sounds", |editor| editor.go_to(Pane::Sound)),
    plain("sound.next-tab", Sound, &["tab", "shift+tab"], "Show the zones, or the wave", next_tab),
    plain("sound.leave", Sound, &["esc"], "Stop the sound; else end the selection; else go back to the pattern", leave),
    plain("zone.previous", Sound, &["up"], "Go to the previous zone", |editor| step_zone(editor, -1)),
    plain("zone.next", Sound, &["down"], "Go to the next zone", |editor| step_zone(editor, 1)),
    plain("wave.play", Wave, &["enter"], "Play the selection, or from the cursor with the loops; or stop", play),
    plain("wave.left", Wave, &["left"], "Move the cursor left", |editor| step(editor, -1, false)),
    plain("wave.right", Wave, &["right"], "Move the cursor right", |editor| step(editor, 1, false)),
    plain("wave.far-left", Wave, &["pageup"], "Move the cursor left by eight columns", |editor| step(editor, -8, false)),
    plain("wave.far-right", Wave, &["pagedown"], "Move the cursor right by eight columns", |editor| step(editor, 8, false)),
    plain("wave.start", Wave, &["home"], "Go to the start", |editor| go(editor, 0, false)),
    plain("wave.end", Wave, &["end"], "Go to the end", |editor| go(editor, u32::MAX, false)),
    plain("wave.previous-marker", Wave, &["ctrl+left"], "Go to the previous slice or loop point. A slice is played", |editor| step_marker(editor, false, false)),
    plain("wave.next-marker", Wave, &["ctrl+right"], "Go to the next slice or loop point", |editor| step_marker(editor, true, false)),
    with_call("wave.go", Wave, &["="], "Go to a frame or a time", go_to_place).takes(&[PLACE.info]),
    plain("wave.select-left", Wave, &["shift+left"], "Select to the left", |editor| step(editor, -1, true)),
    plain("wave.select-right", Wave, &["shift+right"], "Select to the right", |editor| step(editor, 1, true)),
    plain("wave.select-to-start", Wave, &["shift+home"], "Select to the start", |editor| go(editor, 0, true)),
    plain("wave.select-to-end", Wave, &["shift+end"], "Select to the end", |editor| go(editor, u32::MAX, true)),
    plain("wave.select-to-previous", Wave, &["ctrl+shift+left"], "Select to the previous slice or loop point", |editor| step_marker(editor, false, true)),
    plain("wave.select-to-next", Wave, &["ctrl+shift+right"], "Select to the next slice or loop point", |editor| step_marker(editor, true, true)),
    plain("wave.select-all", Wave, &["ctrl+a"], "Select the whole sound", |editor| go(editor, 0, false).and_then(|()| go(editor, u32::MAX, true))),
    plain("wave.mark", Wave, &["alt+v"], "Start a selection here, which every move then stretches; or fix it", mark),
    plain("wave.zoom-in", Wave, &["+"], "Show half as much", |editor| zoom(editor, 0.5)),
    plain("wave.zoom-out", Wave, &["-"], "Show twice as much", |editor| zoom(editor, 2.0)),
    plain("wave.zoom-to-fit", Wave, &["\\", "alt+h"], "Show the selection, or the whole sound", zoom_to_fit),
];

fn next_tab(editor: &mut Editor) -> Outcome {
    let tab = &mut editor.view.sound.cursor.tab;
    *tab = if *tab == SoundTab::Wave { SoundTab::Zones } else { SoundTab::Wave };
    Ok(())
}

fn leave(editor: &mut Editor) -> Outcome {
    let sound = &mut editor.view.sound;
    let is_selecting = sound.cursor.tab == SoundTab::Wave && sound.cursor.anchor.is_some();
    match sound.audition.take() {
        Some(_) => {}
        None if is_selecting => (sound.cursor.anchor, sound.is_marking) = (None, false),
        None => editor.view.set_focus(Pane::Pattern),
    }
    Ok(())
}

pub fn step_zone(editor: &mut Editor, by: isize) -> Outcome {
    let last = editor.view.zones().len().saturating_sub(1);
    editor.close_step();
    editor.view.sound.select_zone(editor.view.sound.cursor.zone.saturating_add_signed(by).min(last));
    Ok(())
}

fn play(editor: &mut Editor) -> Outcome {
    let sound = &mut editor.view.sound;
    let part = sound.cursor.selection().map_or(Audition::From(sound.cursor.frame), Audition::Frames);
    if sound.audition.take().is_some() { Ok(()) } else { play_part(editor, part) }
}

pub fn go(editor: &mut Editor, frame: u32, selects: bool) -> Outcome {
    let frame = frame.min(editor.view.audio()?.frames() as u32);
    editor.close_step();
    let SoundView { cursor, is_marking, .. } = &mut editor.view.sound;
    cursor.anchor = (selects || *is_marking).then(|| cursor.anchor.unwrap_or(cursor.frame));
    (cursor.frame, cursor.marker) = (frame, None);
    Ok(())
}

fn step(editor: &mut Editor, columns: i32, selects: bool) -> Outcome {
    let frames = editor.view.sound_geometry().frames_a_column(&editor.view.shown_frames()) as i32;
    go(editor, editor.view.sound.cursor.frame.saturating_add_signed(columns.saturating_mul(frames)), selects)
}

fn step_marker(editor: &mut Editor, is_later: bool, selects: bool) -> Outcome {
    let (view, frame) = (&*editor.view, editor.view.sound.cursor.frame);
    let selects = selects || view.sound.is_marking;
    // Markers that share a frame are visited one by one, unless the selection is only to grow.
    let here = view.nearest_marker().filter(|(at, _)| *at == frame && !selects);
    let is_beyond = |other: &(u32, Marker)| match here.map_or(other.0.cmp(&frame), |here| other.cmp(&here)) {
        std::cmp::Ordering::Equal => false,
        order => order.is_gt() == is_later,
    };
    let mut beyond = markers(view.zone()?).into_iter().filter(is_beyond);
    let Some((frame, marker)) = (if is_later { beyond.next() } else { beyond.next_back() }) else { return Ok(()) };
    go(editor, frame, selects)?;
    editor.view.sound.cursor.marker = Some(marker);
    match marker {
        Marker::Slice(index) if !selects => {
            play_part(editor, Audition::Frames(editor.view.zone()?.slices()[index].clone()))
        }
        _ => Ok(()),
    }
}

fn go_to_place(editor: &mut Editor, call: &Call) -> Response {
    let rate = editor.view.audio()?.rate;
    let typed =
        call.ask(&PLACE, || Question::text("Go to a frame, or a time such as 1.5 s", editor.view.sound.cursor.frame))?;
    Ok(go(editor, read::frames(&typed, rate)?, false)?.into())
}

fn mark(editor: &mut Editor) -> Outcome {
    editor.view.audio()?;
    let SoundView { cursor, is_marking, .. } = &mut editor.view.sound;
    *is_marking = !*is_marking;
    cursor.anchor = if *is_marking { Some(cursor.frame) } else { cursor.anchor };
    Ok(())
}

/// The cursor stays in its column.
pub fn zoom(editor: &mut Editor, factor: f64) -> Outcome {
    let (frames, shown) = (editor.view.audio()?.frames() as u32, editor.view.shown_frames());
    let (sound, span) =
        (&mut editor.view.sound, ((shown.len() as f64 * factor).ceil() as u32).max(SoundView::FEWEST_FRAMES));
    let before =
        f64::from(sound.cursor.frame.saturating_sub(shown.start)) * f64::from(span) / shown.len().max(1) as f64;
    (sound.span, sound.first_frame) =
        ((span < frames).then_some(span), sound.cursor.frame.saturating_sub(before as u32));
    Ok(())
}

fn zoom_to_fit(editor: &mut Editor) -> Outcome {
    let sound = &mut editor.view.sound;
    // With the margins that scrolling keeps beside the cursor.
    let fitted =
        sound.cursor.selection().map(|it| (it.start.saturating_sub(it.len() as u32 / 6), it.len() as u32 / 3 * 4));
    let fitted = fitted.map(|(first, span)| (first, Some(span.max(SoundView::FEWEST_FRAMES))));
    (sound.first_frame, sound.span) = fitted.filter(|(_, span)| *span != sound.span).unwrap_or((0, None));
    Ok(())
}
