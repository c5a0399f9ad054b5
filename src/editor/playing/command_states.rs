//! How things stand for a bound command: what its pad's light shows, and the value that its knob would replace.

use crate::document::Document;
use crate::document::commands::{LaunchState, launch_state};
use crate::document::midi::{BoundCommand, LightState};
use crate::files::config::MidiBinding;
use crate::files::target;

pub fn light_state(document: &Document, command: &BoundCommand) -> Option<LightState> {
    Some(match launch_state(document, command.description.name, command.words())? {
        LaunchState::Off => LightState::Off,
        LaunchState::Waiting => LightState::Waiting,
        LaunchState::On => LightState::On,
    })
}

/// For the commands whose values keys, scripts and scenes move too.
pub fn present_value(document: &Document, command: &BoundCommand) -> Option<f64> {
    let (song, transport, arguments) = (document.song(), &document.transport, &command.arguments);
    let is_given = |parameter| arguments.get(parameter) == Some(MidiBinding::VALUE);
    match command.description.name {
        "play.tempo" if is_given("tempo") => {
            Some(transport.performance().song.tempo.map_or(transport.tempo(song), |live| live.goal))
        }
        "song.tempo" if is_given("tempo") => Some(song.tempo),
        "scene.morph" if is_given("amount") => Some(transport.morph.amount),
        "input.set" if is_given("value") => {
            let input = target::parse(arguments.get("input")?, song).ok()?;
            let live = transport.engine.live_values().iter().find(|(live, _)| *live == input);
            live.map(|(_, value)| *value).or_else(|| Some(input.input(song)?.value))
        }
        _ => None,
    }
}
