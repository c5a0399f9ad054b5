//! Where knobs have just put the locks that are being edited. The song has those values only a moment later, and a
//! relative knob's next step must not start from an older one.

use crate::engine::events::LockSlot;

/// By then the editor has caught up, and may have gone on to another note.
const KEPT_SECONDS: f64 = 0.3;
/// More knobs than two hands turn at once.
const MOST_TURNED: usize = 8;

/// Each with its value and the song clock's seconds, the latest first.
#[derive(Default)]
pub struct TurnedLocks([Option<(LockSlot, f32, f64)>; MOST_TURNED]);

impl TurnedLocks {
    pub fn set(&mut self, slot: LockSlot, value: f32, seconds: f64) {
        let own = self.0.iter().position(|turn| turn.is_some_and(|(other, ..)| other == slot));
        self.0[..=own.unwrap_or(MOST_TURNED - 1)].rotate_right(1);
        self.0[0] = Some((slot, value, seconds));
    }

    pub fn get(&self, slot: LockSlot, seconds: f64) -> Option<f32> {
        let (_, value, turned) = self.0.iter().flatten().find(|(other, ..)| *other == slot)?;
        ((seconds - turned).abs() < KEPT_SECONDS).then_some(*value)
    }
}
