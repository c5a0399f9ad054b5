//! The hint of the pane in focus, and those of the lists and the scope.

use super::arrangement::arrangement_hint;
use super::hint::Hint;
use super::launcher::launcher_hint;
use super::matrix::matrix_hint;
use super::mixer::mixer_hint;
use super::pattern::grid_hint;
use super::sound::sound_hint;
use crate::document::counted;
use crate::editor::view::Pane;
use crate::editor::view::scope::ScopeMode;
use crate::editor::view_model::ViewModel;
use crate::files::printable;

pub fn hint(model: &ViewModel) -> Hint {
    match model.view.panes.focus {
        Pane::Pattern => grid_hint(model),
        Pane::Order => order_hint(model),
        Pane::Instruments => instruments_hint(model),
        Pane::Matrix => matrix_hint(model),
        Pane::Sound => sound_hint(model.view),
        Pane::Arrangement => arrangement_hint(model),
        Pane::Launcher => launcher_hint(model),
        Pane::Mixer => mixer_hint(model),
        Pane::Scope => scope_hint(model),
    }
}

fn order_hint(model: &ViewModel) -> Hint {
    let (position, pattern) = (model.view.pattern.cursor.order, model.view.shown_pattern());
    let mut text = format!("{position:02X} plays {}, {}", pattern.name, counted(pattern.rows as usize, "row"));
    if model.view.pattern_uses() > 1 {
        text += &format!(", shared by {} positions", model.view.pattern_uses());
    }
    if position == model.view.song.loop_to {
        text += "; the song loops to here";
    }
    let keys = [
        ("order.new-pattern", "new"),
        ("order.repeat", "repeat"),
        ("order.clone", "clone"),
        ("order.remove", "remove"),
        ("order.loop-here", "loop"),
        ("order.rename-pattern", "name"),
        ("order.make-unique", "unique"),
        ("order.move-up order.move-down", "move"),
        ("order.choose-pattern", "pattern"),
    ];
    let mut hint = Hint::new(text, &keys);
    if model.view.pattern.has_left_play_head {
        hint.keys.splice(..0, [("play.from-cursor", "play here"), ("play.follow", "follow")]);
    }
    hint
}

fn instruments_hint(model: &ViewModel) -> Hint {
    let text = match model.view.song.instruments.get(model.view.instrument) {
        None => "The song has no instruments".to_owned(),
        Some(instrument) => {
            let patch = &instrument.patch;
            let voices = format!("{}, {}", counted(patch.voices as usize, "voice"), patch.mode.name());
            let about = if patch.about.is_empty() { &voices } else { &patch.about };
            let missing = patch.sounds().into_iter().find(|sound| sound.audio.is_none());
            let states = [
                instrument.muted.then(|| " (muted)".to_owned()),
                missing.map(|sound| format!(" ({} is missing)", printable(sound.name()))),
                instrument.midi_in.map(|channel| format!(" (MIDI channel {channel})")),
                instrument.midi_out.as_ref().map(|out| format!(" (drives {}, channel {})", out.port, out.channel)),
            ];
            format!("{}{}: {about}", patch.name, states.into_iter().flatten().collect::<String>())
        }
    };
    let keys = [
        ("instrument.open", "edit"),
        ("instrument.add", "add"),
        ("instrument.remove", "remove"),
        ("instrument.mute", "mute"),
        ("instrument.solo", "solo"),
        ("instrument.rename", "rename"),
        ("midi.settings", "MIDI"),
    ];
    let mut hint = Hint::new(text, &keys);
    hint.keys.insert(
        2,
        if model.view.sampler().is_ok() { ("view.sound", "sounds") } else { ("sound.browse", "sound file") },
    );
    hint
}

fn scope_hint(model: &ViewModel) -> Hint {
    let scope = &model.view.scope;
    let source = scope.probe_name.as_deref().unwrap_or("the output");
    let text = match (scope.mode, scope.spectrum.peak()) {
        (ScopeMode::Waveform, _) => format!("The waveform of {source}"),
        (ScopeMode::Spectrum, Some((hertz, level))) if level > -100.0 => {
            format!("The spectrum of {source}: strongest at {hertz:.1} Hz, {level:.1} dB")
        }
        (ScopeMode::Spectrum, _) => format!("The spectrum of {source}"),
        (ScopeMode::Xy, _) => format!("Left across, right upwards: {source} is a rising line if it is mono"),
    };
    let keys = [
        ("scope.next-view", ["spectrum", "X-Y", "waveform"][scope.mode as usize]),
        ("scope.freeze", if scope.is_frozen { "go on" } else { "freeze" }),
        ("scope.zoom-in scope.zoom-out", "zoom"),
        ("scope.taller scope.flatter", "height"),
        ("scope.probe", if scope.is_probing { "stop probing" } else { "probe" }),
        ("view.zoom", "whole screen"),
        ("scope.leave", "back"),
    ];
    Hint::new(text, &keys)
}
