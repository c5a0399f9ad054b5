//! Plain data: songs, patterns, patches and tunings, and their validation.

mod adopt;
mod change;
pub mod edit;
mod effect;
mod graph;
mod id;
mod instrument;
pub mod limits;
mod live;
mod merge;
mod midi;
mod note;
mod note_source;
mod options;
mod order;
mod patch;
mod pattern;
mod pipe;
mod place;
mod position;
mod sampled;
mod size;
#[expect(clippy::module_inception, reason = "a type in this file would form a circle with the others")]
mod song;
mod sounds;
mod target;
#[cfg(test)]
pub mod tests;
mod ticks;
mod track;
mod tuning;
mod validate;
mod wiring;

pub use change::Change;
pub use effect::{EFFECTS, Effect, EffectClass, EffectKind, EffectUnit};
pub use graph::{Graph, InputView, Module, ModuleKind};
pub use id::{EntryId, InstrumentId, PatternId, TrackId};
pub use instrument::Instrument;
pub use midi::{Channel, Knob, MidiOut};
pub use note::{Key, Note};
pub use note_source::NoteSource;
pub use options::Options;
pub use order::OrderEntry;
pub use patch::{Duplicates, NextNote, Patch, Steal, VoiceMode};
pub use pattern::{Cell, Pattern};
pub use pipe::{NOTE, OUT, OUT_INPUTS, Pipe, Port, VOICES, is_valid_name};
pub use place::{Place, Ports, Source};
pub use position::PartId;
pub use size::Size;
pub use song::Song;
pub use target::{GraphRef, Target};
pub use ticks::{FirstTick, SlideUnit, Ticks};
pub use track::Track;
pub use tuning::{Keymap, Pitch, Tuning};
pub use validate::{GraphSize, validate_module_name, validate_name, validate_option};
pub use wiring::{NodeKind, Side, Wiring, late_links};
