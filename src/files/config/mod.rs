//! `config.yaml`: the user's keys, keyboard layout, looks and gear. A faulty setting is reported and left out.

mod binding;
mod lights;
pub mod message_filter;
mod midi;
mod remembered_midi;
mod settings;
mod store_theme;
#[cfg(test)]
mod tests;
mod value_range;
mod values;

pub use binding::MidiBinding;
pub use lights::Lights;
pub use message_filter::{MessageFilter, MessageKind};
pub use midi::{JackTransport, KnobSetting, MidiConfig, chosen_inputs, chosen_ports};
pub use remembered_midi::RememberedMidi;
pub use settings::{Binding, Colours, Config, Hangup};
pub use value_range::ValueRange;
