//! Applies an IT's stereo separation to every pan in it.

use super::super::loading::cells_mut;
use crate::formats::tracker::source::{Column, Command, Source};

const FULL: u8 = 128;

/// A `separation` of 0 is mono.
pub fn narrow(source: &mut Source, separation: u8) {
    if separation >= FULL {
        return;
    }
    let scaled = |offset: i32| offset * i32::from(separation) / i32::from(FULL);
    let narrowed = |pan: u16| (128 + scaled(i32::from(pan) - 128)) as u16;
    for channel in &mut source.channels {
        channel.pan = narrowed(channel.pan);
    }
    for sample in &mut source.samples {
        sample.pan = sample.pan.map(narrowed);
    }
    for instrument in source.instruments.iter_mut().flatten() {
        instrument.pan = instrument.pan.map(narrowed);
        instrument.pitch_pan.0 = scaled(instrument.pitch_pan.0.into()) as i8;
        instrument.pan_swing = scaled(instrument.pan_swing.into()) as u8;
        for (_, level) in instrument.pan_envelope.iter_mut().flat_map(|envelope| &mut envelope.points) {
            *level = scaled((*level).into()) as i8;
        }
    }
    for cell in cells_mut(&mut source.patterns) {
        if let Some(Column::Pan(pan)) = &mut cell.column {
            *pan = narrowed(*pan);
        }
        let pan = match cell.effect {
            Some((Command::Pan, value)) => value,
            Some((Command::ExtendedS, value @ 0x80..=0x8F)) => (value & 0xF) * 0x11,
            _ => continue,
        };
        cell.effect = Some((Command::Pan, narrowed(pan.into()) as u8));
    }
}
