//! Keys and other events as a terminal reports them, and the key map.

mod chord;
mod event;
mod fill;
mod keymap;
mod keystroke;

pub use chord::{Code, KeyChord, is_non_latin};
pub use event::{Event, Mouse, MouseAction};
pub use fill::FillKey;
pub use keymap::KeyBindings;
pub use keystroke::Keystroke;
