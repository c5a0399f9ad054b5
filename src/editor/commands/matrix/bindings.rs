//! Tying the input under the cursor to an automation track or a MIDI knob.

use crate::document::Outcome;
use crate::document::command::Context::Matrix;
use crate::document::command::{Call, Item, Parameter, Question, Response, Subject, read};
use crate::editor::access::Editor;
use crate::editor::commands::row::{ViewCommand, plain, with_call};
use crate::editor::playing::{input_name, input_with_slider, show_controller};
use crate::editor::view::Pane;
use crate::editor::view::matrix::port_name;
use crate::files::unknown;
use crate::song::{Control, ControlSetup, NoteSource, Song, Target, Track, limits};

const CONTROLLER: Parameter<u32> = Parameter::new("number", "a MIDI controller's number", |text, _| {
    read::number_within(text, 0..=u32::from(limits::CONTROLLERS) - 1)
});

const CONTROL: Parameter<String> =
    Parameter::text("control", "`bend`, `wheel`, `pressure`, or a controller such as `cc7`");

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("matrix.learn", Matrix, &["alt+y"], "Tie this input to the next MIDI control that moves, even one that has a use", await_knob),
    plain("matrix.forget-knob", Matrix, &["ctrl+alt+y"], "Untie this input from its MIDI knob", forget),
    with_call("matrix.controller", Matrix, &[], "Show the column of a MIDI controller, by its number", ask_for_controller).takes(&[CONTROLLER.info]),
    plain("matrix.automate", Matrix, &["alt+t"], "Automate this input from a new track", automate),
    plain("matrix.automate-from-track", Matrix, &[], "Automate this input from the track that the pattern's cursor is on", automate_from_track).on(Subject::Anything),
    with_call("matrix.automate-control", Matrix, &[], "Automate this instrument's bend, pressure or a controller from a new track", automate_control).on(Subject::Instrument).takes(&[CONTROL.info]),
    plain("matrix.unautomate", Matrix, &["alt+u"], "Unbind the tracks that automate this input", unautomate),
];

pub fn await_knob(editor: &mut Editor) -> Outcome {
    let target = input_with_slider(editor)?;
    editor.view.say(format!("Move the control that is to set {}", input_name(editor, &target)));
    editor.view.matrix.learning.awaiting = Some(target);
    editor.document.midi.client = Some(editor.view.client);
    Ok(())
}

pub fn forget(editor: &mut Editor) -> Outcome {
    let target = input_with_slider(editor)?;
    let name = input_name(editor, &target);
    editor.view.song.knobs.iter().find(|knob| knob.target == target).ok_or_else(|| format!("No knob sets {name}"))?;
    editor.edit(&format!("forget the knob of {name}"), |song| {
        song.knobs.retain(|knob| knob.target != target);
        Ok(())
    })
}

fn ask_for_controller(editor: &mut Editor, call: &Call) -> Response {
    let number = call.ask(&CONTROLLER, || Question::text("Number of the MIDI controller", 74))?;
    Ok(show_controller(editor, number as u8)?.into())
}

fn input_to_automate(editor: &Editor) -> Result<Target, String> {
    if editor.view.panes.focus == Pane::Mixer {
        return input_with_slider(editor);
    }
    let target = editor.view.row()?.port().map(|port| editor.view.site().target(port));
    let refusal = "Only a module's input can be automated: for a level, add an amplifier or use the mixer";
    target.filter(|target| target.input(&editor.view.song).is_some()).ok_or_else(|| refusal.into())
}

fn show_automation(editor: &mut Editor, track: usize, target: &Target) {
    editor.view.show_track(track);
    let now = target.input(&editor.view.song).map_or(0.0, |input| input.spec.position_of(input.value));
    let (key, now) = (editor.view.key_for("view.pattern"), (now * f64::from(u16::MAX)).round() as u16);
    editor.view.say(format!(
        "{key} goes to track {}: X sets it (now X{now:04X}), Z ramps, {} draws",
        editor.view.song.tracks[track].name,
        editor.view.key_for("curve.edit")
    ));
}

fn automate(editor: &mut Editor) -> Outcome {
    let target = input_to_automate(editor)?;
    add_automation(editor, &port_name(&target.port), |_| Ok(target))
}

fn automate_control(editor: &mut Editor, call: &Call) -> Response {
    let piped = ControlSetup::of(editor.view.patch()?).piped;
    let name = call.ask(&CONTROL, || {
        let usual =
            [Control::BEND, Control::WHEEL, Control::PRESSURE, Control::VOLUME, Control::PAN, Control::EXPRESSION];
        let mut controls: Vec<_> = Control::all().collect();
        controls.sort_by_key(|control| (!piped.contains(*control), !usual.contains(control)));
        let item = |it: Control| Item::new(it.source().name(), "").tag(if piped.contains(it) { "piped" } else { "" });
        Question::list("Control to automate", controls.into_iter().map(item))
    })?;
    let control = NoteSource::named(&name).and_then(Control::of);
    let control = control.ok_or_else(|| unknown("control", &name, Control::all().map(|it| it.source().name())))?;
    let target = Target::of_control(editor.view.instrument, control);
    Ok(add_automation(editor, &port_name(&target.port), |_| Ok(target))?.into())
}

/// Goes to the track that automates the input which `find` gives, and adds one if there is none.
pub fn add_automation(editor: &mut Editor, name: &str, find: impl FnOnce(&mut Song) -> Outcome<Target>) -> Outcome {
    let (track, target) = editor.edit(&format!("automate {name}"), |song| {
        let target = find(song)?;
        if let Some(bound) = song.track_automating(&target) {
            return Ok((bound, target));
        }
        if song.tracks.len() >= limits::TRACKS {
            return Err(format!("A song holds at most {} tracks", limits::TRACKS));
        }
        let track = Track::automating(target.clone());
        song.tracks.push(Track { name: song.free_track_name(&track.name), ..track });
        Ok((song.tracks.len() - 1, target))
    })?;
    show_automation(editor, track, &target);
    Ok(())
}

fn automate_from_track(editor: &mut Editor) -> Outcome {
    let (target, track) = (input_to_automate(editor)?, editor.view.pattern.cursor.track);
    editor.edit(&format!("automate {}", port_name(&target.port)), |song| {
        song.tracks.get_mut(track).ok_or("The song has no track")?.automates = Some(target.clone());
        Ok(())
    })?;
    show_automation(editor, track, &target);
    Ok(())
}

pub fn unautomate(editor: &mut Editor) -> Outcome {
    let target = input_to_automate(editor)?;
    let name = input_name(editor, &target);
    editor.view.song.track_automating(&target).ok_or_else(|| format!("No track automates {name}"))?;
    editor.edit(&format!("stop automating {name}"), |song| {
        song.tracks.iter_mut().for_each(|track| drop(track.automates.take_if(|bound| *bound == target)));
        Ok(())
    })
}
