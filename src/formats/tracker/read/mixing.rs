//! How loud libopenmpt plays a module, which depends on the mixer of the tracker that wrote it.

/// The mix volume of a format that has none in its header.
pub const USUAL_VOLUME: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mixer {
    /// That of ModPlug Tracker and early OpenMPT, which is quieter the more channels there are.
    ModPlug,
    Usual,
    /// As the usual one, with FastTracker 2's pan law.
    FastTracker,
}

impl Mixer {
    /// What a full-scale sample gives on the side to which it is panned.
    pub fn gain(self, mix_volume: usize, channels: usize) -> f64 {
        let usual = mix_volume as f64 / 128.0;
        match self {
            Self::Usual | Self::FastTracker => usual,
            Self::ModPlug => usual * 64.0 / headroom(channels),
        }
    }
}

/// It rises with each pair of channels, ever more slowly.
fn headroom(channels: usize) -> f64 {
    (match channels.min(31) / 2 {
        ..=2 => 96,
        pairs @ 3..=4 => 64 + 16 * pairs,
        pairs @ 5..=8 => 96 + 8 * pairs,
        pairs => 128 + 4 * pairs,
    }) as f64
}
