//! Where the mixer's cursor is.

use crate::song::FaderInput;
use crate::song::edit::mixer::StripId;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct MixerCursor {
    /// A bus or the master. With none, it is on the selected instrument.
    pub bus: Option<StripId>,
    pub control: StripControl,
}

/// In order from left to right.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum StripControl {
    #[default]
    Level,
    Pan,
    Route,
    /// By the bus's position among all strips.
    Send(usize),
    Insert(usize),
}

impl StripControl {
    pub fn fader_input(self) -> Option<FaderInput> {
        match self {
            Self::Level => Some(FaderInput::Level),
            Self::Pan => Some(FaderInput::Pan),
            _ => None,
        }
    }
}
