//! How a pool hands out its voices.

use crate::song::{Patch, Steal, VoiceMode};

#[derive(Clone, Copy, Debug)]
pub struct VoiceRules {
    pub(super) voices: usize,
    pub(super) mode: VoiceMode,
    pub(super) steal: Steal,
    pub(super) glide_frames: u32,
    pub(super) follows_velocity: bool,
}

impl VoiceRules {
    pub fn of(patch: &Patch, rate: u32) -> Self {
        Self {
            voices: if patch.mode == VoiceMode::Poly { patch.voices.max(1) as usize } else { 1 },
            mode: patch.mode,
            steal: patch.steal,
            glide_frames: (patch.glide * f64::from(rate)).round() as u32,
            follows_velocity: patch.velocity,
        }
    }
}
