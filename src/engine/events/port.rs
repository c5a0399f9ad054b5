//! The id of a MIDI port.

/// Stands for a port's name where no text may be copied.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PortId(u64);

impl PortId {
    /// Every port that is to get the clock.
    pub const CLOCK: Self = Self(1);

    /// FNV-1a.
    pub fn of(name: &str) -> Self {
        Self(
            name.bytes()
                .fold(0xCBF2_9CE4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)),
        )
    }
}
