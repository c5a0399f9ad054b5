//! What a terminal can tell the editor.

use serde::{Deserialize, Serialize};

use super::keystroke::Keystroke;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    Key(Keystroke),
    /// A held key, from a terminal that tells repeats from presses.
    Repeat(Keystroke),
    Release(Keystroke),
    Mouse(Mouse),
    Paste(String),
    Resize {
        width: u16,
        height: u16,
    },
    /// Whether the terminal now attached reports key releases.
    KeyReleases(bool),
    /// The keyboard went elsewhere, so the releases of held keys will never come.
    FocusLost,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mouse {
    pub action: MouseAction,
    pub x: u16,
    pub y: u16,
    /// Whether Shift, Ctrl or Alt is held.
    pub fine: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum MouseAction {
    Press,
    RightPress,
    Drag,
    Release,
    ScrollUp,
    ScrollDown,
    ScrollLeft,
    ScrollRight,
}

impl MouseAction {
    /// The rows that one notch of the wheel moves down by.
    pub fn scroll(self) -> Option<isize> {
        match self {
            Self::ScrollUp => Some(-1),
            Self::ScrollDown => Some(1),
            _ => None,
        }
    }
}
