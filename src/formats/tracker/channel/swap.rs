//! A lone instrument number changes the sample under a note: in Scream Tracker at once, and in ProTracker where the
//! old one ends or loops.

use super::offset::{OFFSET_FRAMES, nearest_offset};
use super::state::{CellTranslator, Swap, Voice};
use crate::formats::tracker::source::{Family, Sample};
use crate::song::EffectKind::Delay;

/// Where a voice is in its sample, and the frame at which that next ends or loops.
fn place(voice: &Voice, sample: &Sample) -> (f64, f64) {
    let Some(looping) = &sample.looping else { return (voice.position, sample.frames() as f64) };
    let (start, end) = (f64::from(looping.frames.start), f64::from(looping.frames.end));
    (if voice.position < end { voice.position } else { start + (voice.position - end) % (end - start) }, end)
}

impl CellTranslator<'_> {
    pub fn swap_sample(&mut self) {
        let (Some(voice), Some(swap)) = (self.channel.voice, self.channel.swap) else { return };
        let (position, end) = place(&voice, self.sample_of(&voice));
        let is_protracker = self.family() == Family::Mod;
        // In rows.
        let wait = match swap {
            Swap::AtEnd if is_protracker && !voice.is_paused => {
                (end - position) / (voice.rate * self.step.timing.seconds())
            }
            _ => 0.0,
        };
        // A cell that does anything else cannot be delayed, so the swap goes to the nearer row.
        let may_wait = self.draft.is_empty();
        if wait >= if may_wait { 1.0 } else { 0.5 } {
            self.channel.swap = Some(if wait < 1.0 { Swap::Now } else { Swap::AtEnd });
            return;
        }
        self.channel.swap = None;
        let Some((at, _)) = self.source.sample_for(self.channel.instrument, 0) else { return };
        let sample = &self.source.samples[at];
        let start = match &sample.looping {
            _ if voice.is_paused => 0,
            _ if swap == Swap::AtEnd && self.playing().is_none() => return,
            _ if !is_protracker && sample.frames() == 0 => return,
            _ if !is_protracker => position as u32,
            Some(looping) => looping.frames.start,
            None => sample.frames() as u32,
        };
        self.take_over(at, start.into());
        // An offset at the end must not fall short of it.
        let is_at_end = start as usize >= sample.frames();
        self.write_offset(if is_at_end { start.div_ceil(OFFSET_FRAMES) } else { nearest_offset(start) });
        if may_wait {
            self.add(Delay, (256.0 * wait) as u32, false);
        }
    }
}
