//! One client's view: its cursors, selection, panes and prompts. It holds no commands.

pub mod arrangement;
mod arrangement_layout;
mod cursors;
mod follow;
mod grid_layout;
mod in_matrix;
mod in_pattern;
mod in_sound;
mod input_meter;
mod keyboard;
mod layout;
mod levels;
pub mod matrix;
mod matrix_layout;
mod moves;
mod numbers;
mod panes;
pub mod pattern;
pub mod prompt;
mod recorder;
pub mod scope;
pub mod sound;
mod state;

pub use arrangement_layout::settle_arrangement;
pub use cursors::Cursors;
pub use grid_layout::{GridLayout, TrackLayout, grid_layout, scroll_grid};
pub use keyboard::HeldPianoKey;
pub use layout::{Layout, Pane, Rect, scrolled};
pub use levels::SourceMeter;
pub use matrix_layout::settle_matrix;
pub use numbers::{AmountUnit, rounded, value_text};
pub use recorder::{MidiNotes, Recorded, WrittenNote};
pub use state::{OpenPrompt, PendingCall, View};
