//! A strip's level, pan, mute and solo, and the amounts of its route and its sends.

use std::sync::Arc;

use crate::document::Outcome;
use crate::document::command::Context::Mixer;
use crate::document::command::{Call, Parameter, Question, Reply, Response, SWITCH};
use crate::editor::access::Editor;
use crate::editor::commands::matrix::bindings;
use crate::editor::commands::row::{ViewCommand, plain, with_call};
use crate::editor::view::matrix::{StepSize, step_amount, step_value};
use crate::editor::view::mixer::{StripControl, amount_text, pan_text};
use crate::editor::view::{AmountUnit, View};
use crate::files::value;
use crate::modules::Measure;
use crate::song::edit::mixer::{StripKind, USUAL_SEND};
use crate::song::{FaderInput, limits};

pub const VALUE: Parameter<String> = Parameter::text("value", "a level in dB, or a pan such as `L30`, `C` or `0.3`");

#[rustfmt::skip]
pub static COMMANDS: &[ViewCommand] = &[
    plain("mixer.more", Mixer, &["+", "shift+right"], "Raise the level or the send by 1 dB, or pan to the right", |editor| step(editor, 1.0, StepSize::Normal)),
    plain("mixer.less", Mixer, &["-", "shift+left"], "Lower it, or pan to the left", |editor| step(editor, -1.0, StepSize::Normal)),
    plain("mixer.more-fine", Mixer, &["alt+right"], "Raise it by 0.1 dB", |editor| step(editor, 1.0, StepSize::Fine)),
    plain("mixer.less-fine", Mixer, &["alt+left"], "Lower it by 0.1 dB", |editor| step(editor, -1.0, StepSize::Fine)),
    plain("mixer.more-coarse", Mixer, &["shift+up"], "Raise it by 6 dB", |editor| step(editor, 1.0, StepSize::Coarse)),
    plain("mixer.less-coarse", Mixer, &["shift+down"], "Lower it by 6 dB", |editor| step(editor, -1.0, StepSize::Coarse)),
    with_call("mixer.type", Mixer, &["="], "Type the level, the pan or the amount", type_value).takes(&[VALUE.info]),
    plain("mixer.reset", Mixer, &["backspace"], "Put it back to 0 dB, or to the centre", reset),
    with_call("mixer.mute", Mixer, &["alt+m", "\\"], "Mute or unmute the strip", mute).takes(&[SWITCH.info]),
    with_call("mixer.solo", Mixer, &["alt+s", "|"], "Solo the strip, beside any others, or no longer. On the master, end all solos", solo).takes(&[SWITCH.info]),
    plain("mixer.automate", Mixer, &["alt+t"], "Automate this level or pan from a new track", automate),
    plain("mixer.unautomate", Mixer, &["alt+u"], "Unbind the tracks that automate it", bindings::unautomate),
    plain("mixer.learn", Mixer, &["alt+y"], "Tie this level or pan to the next MIDI control that moves", learn),
    plain("mixer.forget-knob", Mixer, &["ctrl+alt+y"], "Untie it from its MIDI knob", bindings::forget),
];

const NO_VALUE: &str = "An insert has its values in the matrix: Enter goes there";

/// `None` for a send or a route that has no pipe.
fn present(view: &View) -> Outcome<Option<f64>> {
    match view.mixer.cursor.control {
        StripControl::Insert(_) => Err(NO_VALUE.into()),
        control => Ok(match control.fader_input() {
            Some(input) => Some(view.strip().setting(input, &view.song)),
            None => view.strip_pipe().map(|pipe| view.song.mix.pipes[pipe].amount),
        }),
    }
}

/// Such as `the level of bass`.
fn name(view: &View) -> String {
    let strip = &view.strip().name;
    match view.mixer.cursor.control {
        StripControl::Level => format!("the level of {strip}"),
        StripControl::Pan => format!("the pan of {strip}"),
        StripControl::Send(bus) => format!("the send from {strip} to {}", view.mixer.strips.all[bus].name),
        StripControl::Route | StripControl::Insert(_) => format!("the route of {strip}"),
    }
}

/// A run of changes to one value is one undo step.
pub fn set(editor: &mut Editor, value: f64) -> Outcome {
    let view = &mut *editor.view;
    let (strips, at, control, pipe) =
        (view.read_strips(), view.mixer.strip, view.mixer.cursor.control, view.strip_pipe());
    editor.edit_merging(&format!("set {}", name(editor.view)), |song| {
        match (control.fader_input(), control, pipe) {
            (Some(input), ..) => {
                song.set_fader(&strips.all[at], input, value.clamp(input.spec().min, input.spec().max))
            }
            (_, StripControl::Send(bus), _) => song.set_send(&strips, at, bus, value),
            (_, StripControl::Route, Some(pipe)) => {
                Arc::make_mut(&mut song.mix).pipes[pipe].amount = value;
                Ok(())
            }
            (_, StripControl::Route, None) => Err("It has no route to set an amount for".into()),
            _ => Err(NO_VALUE.into()),
        }
    })?;
    editor.view.settle_mixer();
    Ok(())
}

pub fn step(editor: &mut Editor, way: f64, size: StepSize) -> Outcome {
    match (present(editor.view)?, editor.view.mixer.cursor.control) {
        (Some(pan), StripControl::Pan) => set(editor, step_value(FaderInput::Pan.spec(), pan, way, size)),
        (Some(level), _) if level == 0.0 && way < 0.0 => Ok(()),
        (Some(level), _) => set(editor, step_amount(AmountUnit::Level, level, way, size)),
        (None, _) if way > 0.0 => set(editor, USUAL_SEND),
        (None, _) => Ok(()),
    }
}

fn reset(editor: &mut Editor) -> Outcome {
    let usual = editor.view.mixer.cursor.control.fader_input().map_or(1.0, |input| input.spec().default);
    present(editor.view)?.map_or(Ok(()), |_| editor.as_one_step(|editor| set(editor, usual)))
}

pub fn type_value(editor: &mut Editor, call: &Call) -> Response {
    let (control, now) = (editor.view.mixer.cursor.control, present(editor.view)?.unwrap_or(USUAL_SEND));
    let (unit, text) = match control {
        StripControl::Pan => ("L100 to R100", pan_text(now)),
        _ => ("in dB, or off", amount_text(now.abs())),
    };
    let text = call.ask(&VALUE, || Question::text(format!("Set {}, {unit}", name(editor.view)), text))?;
    let value = match control {
        StripControl::Pan => parse_pan(&text)?,
        StripControl::Level => parse_level(&text, FaderInput::Level.spec().max)?,
        _ => parse_level(&text, *limits::PIPE_AMOUNT.end())?.copysign(now),
    };
    Ok(editor.as_one_step(|editor| set(editor, value))?.into())
}

/// A plain number is in dB, as the mixer shows it.
fn parse_level(text: &str, most: f64) -> Outcome<f64> {
    let text = text.trim();
    match text.parse::<f64>() {
        _ if text.eq_ignore_ascii_case("off") => Ok(0.0),
        Ok(_) => value::parse_within(&format!("{text} dB"), "the level", Measure::Gain, 0.0..=most),
        Err(_) => value::parse_within(text, "the level", Measure::Gain, 0.0..=most),
    }
}

fn parse_pan(text: &str) -> Outcome<f64> {
    let text = text.trim().to_lowercase();
    let towards = |side: char, sign: f64| Some(sign * text.strip_prefix(side)?.trim().parse::<f64>().ok()? / 100.0);
    let pan = towards('l', -1.0).or(towards('r', 1.0)).or((text == "c").then_some(0.0)).or(text.parse().ok());
    let refusal = "A pan is L100 to R100, C for the centre, or a number from -1 to 1";
    pan.filter(|pan| pan.abs() <= 1.0).map(|pan| pan + 0.0).ok_or_else(|| refusal.into())
}

fn mute(editor: &mut Editor, call: &Call) -> Response {
    let strip = editor.view.strip().clone();
    let is_muted = call.switched(strip.is_muted(&call.song))?;
    Ok(editor.edit(&format!("mute {}", strip.name), |song| song.mute_strip(&strip, is_muted))?.into())
}

fn solo(editor: &mut Editor, call: &Call) -> Response {
    let (strip, transport) = (editor.view.strip(), &mut editor.document.transport);
    let (id, is_master) = (strip.id(&call.song), strip.kind == StripKind::Master);
    let is_soloed = call.switched(transport.soloed.contains(&id))? && !is_master;
    transport.soloed.retain(|other| *other != id && !is_master);
    transport.soloed.extend(is_soloed.then_some(id));
    transport.update(&call.song);
    Ok(Reply::default())
}

fn fader_input(view: &View) -> Outcome<FaderInput> {
    let refusal = "Only a level or a pan can follow a track or a knob. For a send, move the level of its bus";
    view.mixer.cursor.control.fader_input().ok_or_else(|| refusal.into())
}

fn automate(editor: &mut Editor) -> Outcome {
    let (input, strip, name) = (fader_input(editor.view)?, editor.view.strip().clone(), name(editor.view));
    bindings::add_automation(editor, &name, |song| song.fader_target(&strip, input))
}

fn learn(editor: &mut Editor) -> Outcome {
    let (input, strip) = (fader_input(editor.view)?, editor.view.strip().clone());
    editor.edit(&format!("give {} a fader", strip.name), |song| song.fader_target(&strip, input))?;
    editor.view.settle_mixer();
    bindings::await_knob(editor)
}
