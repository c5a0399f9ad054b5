//! What an effect acts on.

/// The grid gives each class its own colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EffectClass {
    Pitch,
    Level,
    /// When a note starts and ends, and whether it plays at all.
    Time,
    /// All tracks at once: the tempo, or the way through the order.
    Song,
    Automation,
}
