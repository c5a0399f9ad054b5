//! Says in words what the mixer's cursor is on.

use super::hint::Hint;
use crate::editor::view::View;
use crate::editor::view::mixer::{StripControl, amount_text, pan_text};
use crate::editor::view_model::ViewModel;
use crate::song::edit::mixer::StripKind;
use crate::song::{FaderInput, GraphRef};

const CHANGE: (&str, &str) = ("mixer.more mixer.less", "change");
const SEND: (&str, &str) = ("mixer.send", "send");
const DUCK: (&str, &str) = ("mixer.duck", "duck");
const INSERT: (&str, &str) = ("mixer.insert", "effect");
const MUTE: (&str, &str) = ("mixer.mute mixer.solo", "mute/solo");

pub fn mixer_hint(model: &ViewModel) -> Hint {
    let view = model.view;
    let (strip, mix, strips) = (view.strip(), &view.song.mix, &view.mixer.strips);
    let (name, pipe) = (&strip.name, view.strip_pipe().map(|pipe| &mix.pipes[pipe]));
    match (view.mixer.cursor.control, pipe) {
        (StripControl::Level, _) => fader_hint(view, FaderInput::Level),
        (StripControl::Pan, _) => fader_hint(view, FaderInput::Pan),
        (StripControl::Route, _) if strip.kind == StripKind::Master => {
            Hint::new("The master goes to the output", &[INSERT, ("mixer.reset-loudness", "measure anew")])
        }
        (StripControl::Route, None) => {
            Hint::new(format!("{name} has no route that the mixer can show"), &[("mixer.enter", "choose one")])
        }
        (StripControl::Route, Some(pipe)) => {
            let text = format!("{name} goes to {} at {}", strips.destination(pipe).name, in_decibels(pipe.amount));
            Hint::new(text, &[("mixer.enter", "route elsewhere"), CHANGE, SEND, DUCK, MUTE])
        }
        (StripControl::Send(bus), Some(pipe)) => {
            let verb = if view.strip_pipe() == strip.route { "is routed" } else { "is sent" };
            let text = format!("{name} {verb} to {} at {}", strips.all[bus].name, in_decibels(pipe.amount));
            Hint::new(text, &[CHANGE, ("mixer.type", "type"), ("mixer.delete", "remove"), ("mixer.send", "another")])
        }
        (StripControl::Send(bus), None) => Hint::new(
            format!("{name} sends nothing to {}", strips.all[bus].name),
            &[("mixer.enter", "start a send"), ("mixer.send", "new bus")],
        ),
        (StripControl::Insert(_), _) => insert_hint(view),
    }
}

fn in_decibels(amount: f64) -> String {
    match amount {
        0.0 => "no level".into(),
        _ => format!("{} dB{}", amount_text(amount.abs()), if amount < 0.0 { ", inverted" } else { "" }),
    }
}

fn fader_hint(view: &View, input: FaderInput) -> Hint {
    let (strip, song) = (view.strip(), &view.song);
    let value = strip.setting(input, song);
    let value = if input == FaderInput::Pan { pan_text(value) } else { in_decibels(value) };
    let mut text = format!("The {} of {} is {value}", input.name(), strip.name);
    if let Some(target) = strip.target(input) {
        text.extend(
            song.track_automating(&target).map(|track| format!("; track {} moves it", song.tracks[track].name)),
        );
        text.extend(song.knobs.iter().find(|knob| knob.target == target).map(|knob| format!("; {knob} sets it")));
    }
    let bind = [("mixer.automate", "automate"), ("mixer.learn", "learn"), ("mixer.search", "find")];
    let mut hint = match strip.kind {
        StripKind::Instrument(_) => Hint::new(text, &[CHANGE, SEND, DUCK, INSERT, MUTE, ("mixer.route", "route")]),
        StripKind::Bus => {
            Hint::new(text, &[CHANGE, INSERT, MUTE, ("mixer.rename", "rename"), ("mixer.remove-bus", "remove"), SEND])
        }
        StripKind::Master => {
            Hint::new(text, &[CHANGE, INSERT, ("mixer.reset-loudness", "measure anew"), ("export.song", "export")])
        }
    };
    hint.keys.extend(bind);
    hint
}

fn insert_hint(view: &View) -> Hint {
    let found = view.insert().and_then(|it| Some((it.site.graph, it.site.module(&view.song, &it.name).ok()?)));
    let Some((graph, module)) = found else {
        return Hint::new(format!("Room for an effect on {}", view.strip().name), &[("mixer.enter", "add one"), DUCK]);
    };
    let place = match (graph, view.strip().kind) {
        (GraphRef::Mix, StripKind::Instrument(_)) => "in the mix, after the fader",
        (GraphRef::Mix, _) => "before the fader",
        _ => "in the instrument's own effects",
    };
    let state = if module.bypassed { ", bypassed" } else { "" };
    let keys = [
        ("mixer.enter", "open"),
        ("mixer.bypass", "bypass"),
        ("mixer.move-left mixer.move-right", "move"),
        ("mixer.delete", "remove"),
        ("mixer.insert", "add"),
    ];
    Hint::new(format!("{}: {}, {place}{state}", module.name, module.type_name()), &keys)
}
