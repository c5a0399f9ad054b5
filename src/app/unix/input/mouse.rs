//! Mouse reports, in their newer form as numbers and their older form as bytes.

use super::parameters::Parameters;
use crate::editor::{Event, Mouse, MouseAction};

/// The bits of a report's first number that stand for Shift, Alt and Ctrl.
const MODIFIERS: u32 = 4 | 8 | 16;

pub(super) fn from_parameters(numbers: &Parameters, is_release: bool) -> Option<Event> {
    event([numbers.get(0, 0)?, numbers.get(1, 0)?, numbers.get(2, 0)?], is_release)
}

/// Each byte is 32 more than its number, so a place beyond column 223 cannot be told.
pub(super) fn from_bytes(bytes: [u8; 3]) -> Option<Event> {
    let [button, x, y] = bytes.map(|byte| byte.checked_sub(32).map(u32::from));
    event([button?, x?, y?], false)
}

fn event([button, x, y]: [u32; 3], is_release: bool) -> Option<Event> {
    let action = match (button & !MODIFIERS, is_release) {
        (0..=2, true) | (3, _) => MouseAction::Release,
        (_, true) => return None,
        (0, _) => MouseAction::Press,
        (2, _) => MouseAction::RightPress,
        (32, _) => MouseAction::Drag,
        (64, _) => MouseAction::ScrollUp,
        (65, _) => MouseAction::ScrollDown,
        (66, _) => MouseAction::ScrollLeft,
        (67, _) => MouseAction::ScrollRight,
        _ => return None,
    };
    // A drag that leaves the window can report a place before the first.
    let from_zero = |place: u32| u16::try_from(place.saturating_sub(1)).ok();
    Some(Event::Mouse(Mouse { action, x: from_zero(x)?, y: from_zero(y)?, fine: button & MODIFIERS != 0 }))
}
