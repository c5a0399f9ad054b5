//! The player that sounds, and how another takes its place with no click and nothing freed on the audio thread.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use pintrack::embed::{LATENCY, Player};
use rtrb::{Consumer, Producer, RingBuffer};

const FADE_SECONDS: f32 = 0.01;
/// Each sending first collects, so there are never more than the one that played and the one that faded.
const MOST_SPENT: usize = 4;
/// The most frames that are rendered at once.
pub const CHUNK: usize = 256;

type Frame = [f32; 2];

#[derive(Default)]
struct SwapState {
    /// The audio thread only tries this lock, and the loader holds it only to put a player in.
    pending: Mutex<Option<Box<Player>>>,
    has_failed: AtomicBool,
}

/// The loader's end.
pub struct PlayerSender {
    shared: Arc<SwapState>,
    spent: Consumer<Box<Player>>,
}

/// The audio thread's end, until it has a player.
pub struct PlayerReceiver {
    shared: Arc<SwapState>,
    spent: Producer<Box<Player>>,
}

pub struct PlayerSwap {
    player: Box<Player>,
    /// Whether the player has panicked, and is not to be used again.
    has_failed: bool,
    /// The player before it, and the frames until that is silent.
    fading_out: Option<(Box<Player>, u32)>,
    fade_frames: u32,
    receiver: PlayerReceiver,
}

pub fn channel() -> (PlayerSender, PlayerReceiver) {
    let (shared, (producer, consumer)) = (Arc::<SwapState>::default(), RingBuffer::new(MOST_SPENT));
    (PlayerSender { shared: shared.clone(), spent: consumer }, PlayerReceiver { shared, spent: producer })
}

impl PlayerSender {
    /// It replaces one that has not been taken.
    pub fn send(&mut self, player: Player) {
        self.free_spent();
        let player = Box::new(player);
        let untaken = self.shared.pending.lock().unwrap_or_else(PoisonError::into_inner).replace(player);
        drop(untaken);
    }

    /// Frees spent players, and tells whether the one that plays has failed.
    pub fn collect(&mut self) -> bool {
        self.free_spent();
        self.shared.has_failed.swap(false, Ordering::AcqRel)
    }

    fn free_spent(&mut self) {
        while self.spent.pop().is_ok() {}
    }
}

impl PlayerSwap {
    pub fn new(player: Player, rate: u32, receiver: PlayerReceiver) -> Self {
        let fade_frames = (FADE_SECONDS * rate as f32) as u32;
        Self { player: Box::new(player), has_failed: false, fading_out: None, fade_frames, receiver }
    }

    /// Changes to the player that has been sent, and tells whether there was one. Unless it `is_urgent`, a fade ends first.
    pub fn take_next_player(&mut self, is_urgent: bool) -> bool {
        let has_room = self.receiver.spent.slots() >= 2 && (is_urgent || self.fading_out.is_none());
        let pending =
            self.receiver.shared.pending.try_lock().ok().filter(|_| has_room).and_then(|mut held| held.take());
        let Some(pending) = pending else { return false };
        self.end_fade();
        let old = std::mem::replace(&mut self.player, pending);
        if std::mem::take(&mut self.has_failed) {
            self.retire(old);
        } else {
            self.play(|player| player.take_over(&old));
            self.fading_out = Some((old, LATENCY + self.fade_frames));
        }
        true
    }

    /// Does something with the player. If that panics, there is silence until the loader sends another.
    pub fn play(&mut self, action: impl FnOnce(&mut Player)) {
        if !self.has_failed && catch_unwind(AssertUnwindSafe(|| action(&mut self.player))).is_err() {
            self.has_failed = true;
            self.receiver.shared.has_failed.store(true, Ordering::Release);
        }
    }

    /// At most [`CHUNK`] frames.
    pub fn render(&mut self, frames: &mut [Frame]) {
        self.play(|player| player.render(frames));
        if self.has_failed {
            frames.fill([0.0; 2]);
        }
        let Some((player, frames_left)) = &mut self.fading_out else { return };
        let fading = &mut [[0.0; 2]; CHUNK][..frames.len().min(*frames_left as usize)];
        let has_failed = catch_unwind(AssertUnwindSafe(|| player.render(fading))).is_err();
        for (frame, [left, right]) in frames.iter_mut().zip(&*fading) {
            *frames_left -= 1;
            let gain = (*frames_left as f32 / self.fade_frames as f32).min(1.0);
            *frame = [frame[0] + gain * left, frame[1] + gain * right].map(|sample| sample.clamp(-1.0, 1.0));
        }
        if *frames_left == 0 || has_failed {
            self.end_fade();
        }
    }

    pub fn reset(&mut self) {
        // Or the player that is reset would be heard fading, should it sound by itself.
        self.take_next_player(true);
        self.end_fade();
        self.play(Player::reset);
    }

    fn end_fade(&mut self) {
        if let Some((player, _)) = self.fading_out.take() {
            self.retire(player);
        }
    }

    fn retire(&mut self, player: Box<Player>) {
        let pushed = self.receiver.spent.push(player);
        debug_assert!(pushed.is_ok(), "there was room when its replacement was taken");
    }
}

#[cfg(test)]
mod tests {
    use pintrack::embed::{self, Patch};

    use super::*;

    #[test]
    fn a_panic_gives_silence_until_a_new_player_comes() {
        let player = || embed::start(&Patch::default(), 48_000).unwrap().0;
        let sounds = |swap: &mut PlayerSwap| {
            let mut frames = [[1.0; 2]; CHUNK];
            swap.play(|player| player.midi(&[0x90, 60, 100]));
            swap.render(&mut frames);
            frames != [[0.0; 2]; CHUNK]
        };
        let (mut loader, receiver) = channel();
        let mut swap = PlayerSwap::new(player(), 48_000, receiver);
        assert!(sounds(&mut swap) && !loader.collect());
        swap.play(|_| panic!("on purpose"));
        assert!(!sounds(&mut swap) && loader.collect());
        loader.send(player());
        assert!(swap.take_next_player(false) && sounds(&mut swap) && !loader.collect());
    }
}
