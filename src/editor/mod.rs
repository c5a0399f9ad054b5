//! Each client's view of the document: cursors, selection, prompts and the key map. It knows no terminal.
//!
//! [`Workspace`] holds the document and the views. A command gets an `Editor`, which is the document with one view.

mod access;
mod cell_edits;
mod commands;
mod dispatch;
mod events;
mod hints;
mod keys;
mod place;
mod playing;
mod script;
mod settle;
pub mod view;
mod view_model;
mod workspace;

pub use commands::Command;
pub use hints::hint;
#[cfg(unix)]
pub use keys::is_non_latin;
pub use keys::{Code, Event, KeyChord, Keystroke, Mouse, MouseAction};
#[cfg(test)]
pub use place::place_parameters;
pub use place::place_parameters_of;
pub use script::Printed;
pub use view::{Layout, Pane, Rect, View};
pub use view_model::ViewModel;
pub use workspace::{Workspace, config_faults};
