//! Mends an envelope whose numbers in the file are out of order or out of range.

use crate::formats::tracker::source::Envelope;

/// Puts its points in order, and its loops on points that are there. `None` if it has no points.
pub fn mended(mut envelope: Envelope) -> Option<Envelope> {
    let last = envelope.points.len().checked_sub(1)?;
    envelope.points[0].0 = 0;
    let mut before = 0u16;
    for (tick, _) in &mut envelope.points {
        // Some editors stored only the lower byte of a tick.
        if *tick < before && *tick < 0x100 {
            *tick |= before & 0xFF00;
            *tick = if *tick < before { tick.saturating_add(0x100) } else { *tick };
        }
        *tick = before.max(*tick);
        before = *tick;
    }
    let within = |(first, end): (usize, usize)| (first.min(end).min(last), end.min(last));
    Some(Envelope { sustain: envelope.sustain.map(within), repeat: envelope.repeat.map(within), ..envelope })
}
