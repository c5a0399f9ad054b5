//! The fader between two scenes.

/// It holds them by name, and the song may have lost either.
#[derive(Clone, Default)]
pub struct Morph {
    pub scenes: [String; 2],
    pub amount: f64,
    /// The scene whose parts and mutes were launched last.
    pub launched: Option<String>,
}
