//! What the patterns ask of each instrument. Its patch has only the modules that this needs.

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Usage {
    /// A bit for each channel that plays it.
    pub channels: u128,
    /// The tempo of its last note.
    pub tempo: Option<u32>,
    pub is_released: bool,
    /// Whether a note is given a level again after a release has silenced it.
    pub sounds_after_release: bool,
    /// Whether an effect lets a note go on beside the next.
    pub overlaps: bool,
    /// Whether its filter is ever set otherwise than it says itself.
    pub follows_track_filter: bool,
}
