//! How things stand for a bound command: what its pad's light shows, and the value that its knob would replace.

use crate::document::Document;
use crate::document::midi::{BoundCommand, LightState};
use crate::files::config::MidiBinding;
use crate::files::target;

pub fn light_state(document: &Document, command: &BoundCommand) -> Option<LightState> {
    let is_on = match command.description.name {
        "play.toggle" | "play.song" => document.transport.is_playing(),
        "play.stop" => !document.transport.is_playing(),
        "play.metronome" => document.transport.has_metronome(),
        _ => return None,
    };
    Some(if is_on { LightState::On } else { LightState::Off })
}

/// For the commands whose values other things move too.
pub fn present_value(document: &Document, command: &BoundCommand) -> Option<f64> {
    None
}
