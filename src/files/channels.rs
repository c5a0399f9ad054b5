//! A device's channels, as they are written in the config, in flags and in commands.

pub const MOST: u16 = 64;

/// Reads `3,4` as left and right, counted from 0, and `1` as the same channel for both.
pub fn parse(text: &str) -> Option<[u16; 2]> {
    let channel = |text: &str| text.trim().parse::<u16>().ok()?.checked_sub(1).filter(|it| *it < MOST);
    match text.split_once([',', '-']) {
        Some((left, right)) => Some([channel(left)?, channel(right)?]).filter(|[left, right]| left != right),
        None => Some([channel(text)?; 2]),
    }
}
