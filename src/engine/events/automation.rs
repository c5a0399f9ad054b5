//! The inputs that tracks and knobs move while a song plays.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::locks::LockSlot;
use crate::modules::Input;
use crate::song::{Control, GraphRef, Target};

/// Names an input within its graph, where no text may be copied. It says nothing of the track or the knob that moves
/// the input, nor of its instrument's position, so no graph is compiled again when those move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum AutomationSlot {
    Setting(u64),
    /// A knob sets this lock of the note that is being edited. No graph follows it.
    Lock(LockSlot),
}

#[derive(Clone, Copy)]
pub struct AutomatedInput {
    pub graph: GraphRef,
    pub slot: AutomationSlot,
    pub spec: &'static Input,
    /// If it is one of the instrument's controls, and not a module's input.
    pub control: Option<Control>,
    /// Of a knob that is learnt for it.
    pub controller: Option<u8>,
}

impl AutomationSlot {
    pub fn of(target: &Target) -> Self {
        let mut hasher = DefaultHasher::new();
        (&target.within, &target.port).hash(&mut hasher);
        Self::Setting(hasher.finish())
    }
}
