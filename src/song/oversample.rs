//! By how much a patch runs faster than the song.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Oversample {
    #[default]
    None,
    Twice,
    FourTimes,
    EightTimes,
}

impl Oversample {
    /// The key in a file.
    pub const KEY: &str = "oversample";
    /// Each with its word in a file.
    pub const NAMED: [(&'static str, Self); 4] =
        [("1", Self::None), ("2", Self::Twice), ("4", Self::FourTimes), ("8", Self::EightTimes)];

    pub fn name(self) -> &'static str {
        Self::NAMED[self as usize].0
    }

    /// Its samples in each frame.
    pub fn factor(self) -> usize {
        1 << self as usize
    }
}
