//! Leads other gear with MIDI clock: pulses on the song's own beat, Start, Stop, Continue and song position.

use super::message::{Message, PULSES_A_BEAT, PULSES_A_STEP};
use super::router::EventRouter;
use crate::engine::events::PortId;
use crate::engine::sequencer::Sequencer;

/// A song position has 14 bits. Past them it starts again, on a bar.
const STEPS: u64 = 1 << 14;

#[derive(Default)]
pub struct ClockSender {
    /// The next pulse, counted from the song's start.
    pulse: u64,
    /// Frames until the next pulse while stopped. Gear needs them then too, to know the tempo.
    wait: f64,
}

impl ClockSender {
    /// Gear can only join on a sixteenth note, so it waits for the next one.
    pub fn start(&mut self, beats: f64, router: &mut EventRouter) {
        let step = (beats * (PULSES_A_BEAT / PULSES_A_STEP) as f64 - 1e-6).ceil() as u64;
        self.pulse = step * PULSES_A_STEP;
        let resuming = [Message::SongPosition((step % STEPS) as u16), Message::Continue];
        for &message in if step == 0 { &[Message::Start][..] } else { &resuming } {
            router.send(0, PortId::CLOCK, message);
        }
    }

    pub fn stop(&mut self, router: &mut EventRouter) {
        router.send(0, PortId::CLOCK, Message::Stop);
    }

    /// Sends the pulses of the segment that the sequencer has just played, from its frame `from`.
    pub fn follow(&mut self, sequencer: &Sequencer, from: u64, router: &mut EventRouter) {
        loop {
            let due = sequencer.frame_of(self.pulse as f64 / PULSES_A_BEAT as f64);
            if due.round() >= sequencer.now as f64 {
                return self.wait = due - sequencer.now as f64;
            }
            router.send((due.round() as u64).saturating_sub(from) as usize, PortId::CLOCK, Message::Clock);
            self.pulse += 1;
        }
    }

    pub fn idle(&mut self, frames: usize, tempo: f64, rate: u32, router: &mut EventRouter) {
        while self.wait < frames as f64 {
            router.send(self.wait as usize, PortId::CLOCK, Message::Clock);
            self.wait += 60.0 * f64::from(rate) / (tempo * PULSES_A_BEAT as f64);
        }
        self.wait -= frames as f64;
    }
}
