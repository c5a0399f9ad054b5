//! Hands over to the next song's engine on the frame on which this song ends, and lets the old one's tails ring.
//!
//! The new engine takes the old one's place and goes on with its count of frames, so a device notices nothing. The old
//! one is added to the new one's blocks ahead of the master fade, the guard and the meters, which so act on both.

use super::engine::Engine;
use super::succession::{Cue, Predecessor};
use super::transport::Handover;
use crate::dsp::BLOCK;
use crate::engine::midi::Message;
use crate::engine::sequencer::{Play, Sequencer};
use crate::engine::settings::Frame;

/// A drone never ends by itself, so tails ring for no longer than the first, and then fade over the second.
const TAIL_SECONDS: f32 = 8.0;
const FADE_SECONDS: f32 = 2.0;
/// For the song before the last, so that quick changes cannot pile engines up.
const QUICK_FADE_SECONDS: f32 = 0.1;

impl Engine {
    /// Chooses what it plays when it takes over. It allocates.
    pub(in crate::engine) fn prepare_to_play(&mut self, play: Play) {
        let live = self.transport.sequencer.live.take();
        *self.transport.sequencer = Sequencer::new(&self.destinations.prepared, play, self.rate);
        self.transport.sequencer.live = live;
    }

    /// Call after each block, before any of it is handed out. `self` may then be the next song's engine, which is to
    /// be published, and the result says so.
    pub(super) fn change_song(&mut self) -> bool {
        if self.succession.has_handed_over {
            return false;
        }
        let was_clock_driven = std::mem::replace(&mut self.succession.was_clock_driven, self.transport.is_clock_driven);
        self.succession.take_orders(self.commands_done);
        if self.transport.is_playing || self.succession.cue.is_none() {
            return false;
        }
        let end = self.take_end().filter(|end| *end >= self.now());
        let Some(Cue { mut engine, plays, .. }) = self.succession.cue.take_if(|cue| cue.is_at_once || end.is_some())
        else {
            return false;
        };
        let handover = match end {
            _ if !plays => Handover::Stopped,
            Some(_) => Handover::InTime { was_clock_driven },
            None => Handover::Fresh,
        };
        std::mem::swap(self, &mut engine);
        let frame = end.unwrap_or(engine.frames);
        self.take_over(engine, frame, handover);
        true
    }

    fn take_over(&mut self, mut old: Box<Self>, frame: u64, handover: Handover) {
        // What is left of the old song before that frame is handed out as the end of a block of this engine's.
        let before = (frame - old.now()) as usize;
        for (side, old_side) in self.block.0.iter_mut().zip(&old.block.0) {
            side[BLOCK - before..].copy_from_slice(&old_side[..before]);
        }
        (self.frames, self.taken, old.taken) = (frame, BLOCK - before, before);
        self.destinations.midi_output.block_start = frame;
        self.take_outgoing_of(&mut old, frame);
        std::mem::swap(&mut self.incoming_events, &mut old.incoming_events);
        std::mem::swap(&mut self.destinations.knobs, &mut old.destinations.knobs);
        self.destinations.mixer.metronome.is_on = old.destinations.mixer.metronome.is_on;
        self.transport.take_over(&mut old.transport, handover, &mut self.destinations.router(0));
        self.succession.was_clock_driven = self.transport.is_clock_driven;

        let frames = |seconds: f32| (seconds * self.rate as f32) as u32;
        old.succession.has_handed_over = true;
        if let Some(earlier) = &mut old.succession.predecessor {
            (earlier.hold, earlier.fade) = (0, frames(QUICK_FADE_SECONDS));
        }
        let (hold, fade) = (frames(TAIL_SECONDS), frames(FADE_SECONDS));
        self.succession.predecessor = Some(Predecessor { engine: old, hold, fade, gain: 1.0 });
    }

    /// Ends all that the old engine holds, here and on other gear, ahead of anything that this one sends on `frame`.
    fn take_outgoing_of(&mut self, old: &mut Self, frame: u64) {
        old.destinations.midi_output.block_start = old.frames;
        old.destinations.router(0).release_where(|_| true);
        old.destinations.midi_output.silence();
        while let Some((due, outgoing)) = old.destinations.midi_output.queue.take_before(u64::MAX) {
            // From that frame on, the pulses are the new song's.
            if due < frame || outgoing.message != Message::Clock {
                self.destinations.midi_output.queue.add(due.min(frame), outgoing, true);
            }
        }
    }

    /// Adds the last song's tails to the block. `fill` gives an engine's next frames.
    pub(super) fn add_predecessor(&mut self, fill: impl FnOnce(&mut Self, &mut [Frame])) {
        let Some(Predecessor { engine, hold, fade, gain }) = &mut self.succession.predecessor else { return };
        if self.master_fade.value() == 0.0 {
            *gain = 0.0;
        }
        if *gain > 0.0 {
            // Asked first, since it has yet to hand out the rest of its last block.
            let was_quiet = engine.is_quiet() && engine.succession.predecessor.is_none();
            let mut frames = [[0.0; 2]; BLOCK];
            fill(engine, &mut frames);
            let step = if *hold == 0 { 1.0 / *fade as f32 } else { 0.0 };
            let [left, right] = &mut self.block.0;
            for ((left, right), frame) in left.iter_mut().zip(right).zip(frames) {
                *gain = (*gain - step).max(0.0);
                // Squared, so that the level seems to fall evenly and not all at the end.
                (*left, *right) = (*left + frame[0] * *gain * *gain, *right + frame[1] * *gain * *gain);
            }
            (*hold, *gain) = (hold.saturating_sub(BLOCK as u32), if was_quiet { 0.0 } else { *gain });
        }
    }

    /// Sends an earlier song's engine back to be freed, if one is over.
    pub(super) fn return_predecessor(&mut self) {
        if self.succession.can_send_back()
            && let Some(finished) = self.take_finished()
        {
            self.succession.send_back(finished);
        }
    }

    /// The latest of the earlier songs' engines that is over.
    fn take_finished(&mut self) -> Option<Box<Self>> {
        let finished = self.succession.predecessor.take_if(|predecessor| predecessor.gain == 0.0);
        finished.map(|it| it.engine).or_else(|| self.succession.predecessor.as_mut()?.engine.take_finished())
    }
}

/// The audio input is the new song's alone. The old song's falls to nothing, with no step.
pub(super) fn end_live_input(block: &mut [[f32; BLOCK]; 2]) {
    for side in block {
        let last = side[BLOCK - 1];
        *side = std::array::from_fn(|frame| last * (BLOCK - 1 - frame) as f32 / BLOCK as f32);
    }
}
