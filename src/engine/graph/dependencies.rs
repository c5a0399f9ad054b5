//! What a cached step depends on.

/// A set of the things that a cached step can follow from: the settings, and each of the note's outputs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dependencies(u64);

impl Dependencies {
    pub const NONE: Self = Self(0);
    /// With the amounts of the pipes, the tempo, and which lanes sound.
    pub const SETTINGS: Self = Self(1);
    pub const ALL: Self = Self(u64::MAX);

    /// The note's output at this position of [`Program::note`]. Any beyond the last bit share it.
    #[inline(always)]
    pub fn note(position: usize) -> Self {
        Self(2 << position.min(62))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}
