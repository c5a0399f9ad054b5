//! How much CPU time to spend on purity.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quality {
    Draft,
    #[default]
    Normal,
    Best,
}

impl Quality {
    /// Each with its word on the command line.
    pub const NAMED: [(&'static str, Self); 3] =
        [("draft", Self::Draft), ("normal", Self::Normal), ("best", Self::Best)];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }

    /// Frames between the points at which a slow control's coefficients are computed.
    pub fn control_interval(self) -> usize {
        match self {
            Self::Draft => 32,
            Self::Normal => 16,
            Self::Best => 4,
        }
    }
}
