//! The commands that need a view, and the table of all commands.

pub mod arrangement;
mod bindings;
mod browser;
mod compare;
mod curve;
mod help;
mod instruments;
pub mod launcher;
mod locks;
pub mod matrix;
pub mod mixer;
mod order;
mod panes;
pub mod pattern;
mod playing;
mod prompt;
mod render_sound;
mod row;
mod scope;
pub mod sound;
mod table;
mod terminal;
mod track_widths;

pub use curve::curve_mouse;
pub use instruments::instruments_mouse;
pub use order::order_mouse;
pub use row::Run;
pub use scope::scope_mouse;
pub use table::Command;
