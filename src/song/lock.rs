//! Locks: values that a cell gives to inputs of its instrument, for its own note alone.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{GraphRef, Port, Target};

/// An input of whichever instrument plays the note.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LockedInput {
    /// Whether it lies in the instrument's effects, and not in its voice.
    pub is_in_effects: bool,
    /// The nested patches that it lies within, outermost first.
    pub within: Vec<String>,
    pub port: Port,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Lock {
    pub input: LockedInput,
    /// In the input's own unit. It is finite.
    pub value: f64,
}

/// A cell's locks. Most cells have none, and pay one pointer for that.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Locks(Option<Arc<Vec<Lock>>>);

impl LockedInput {
    /// `None` in the mix, which no note plays.
    pub fn of(Target { graph, within, port }: &Target) -> Option<Self> {
        let is_in_effects = matches!(graph, GraphRef::Effects(_));
        (*graph != GraphRef::Mix).then(|| Self { is_in_effects, within: within.clone(), port: port.clone() })
    }
}

impl Eq for Lock {}

impl Hash for Lock {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Adding 0 makes −0 the 0 that it equals.
        (&self.input, (self.value + 0.0).to_bits()).hash(state);
    }
}

impl Locks {
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Lock> {
        self.0.iter().flat_map(|locks| locks.iter())
    }
}

impl FromIterator<Lock> for Locks {
    fn from_iter<I: IntoIterator<Item = Lock>>(locks: I) -> Self {
        let locks: Vec<_> = locks.into_iter().collect();
        Self((!locks.is_empty()).then(|| Arc::new(locks)))
    }
}
