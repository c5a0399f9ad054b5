//! An instrument's controllers, pitch bend and pressure.

use crate::dsp::Ramp;
use crate::engine::events::WHEEL;
use crate::song::{Channel, NoteSource, limits};

/// Hides the steps of a 7-bit controller, and is too short to be felt.
pub const SMOOTHING_SECONDS: f32 = 0.015;
const BEND: usize = limits::CONTROLLERS as usize;
const PRESSURE: usize = BEND + 1;
pub const VIBRATO_HERTZ: f32 = 5.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ControlChange {
    /// Moves one of the note's outputs, for every voice and the effects.
    Source(NoteSource, f32),
    Expression(Channel, ChannelExpression),
}

/// What holds for the notes of one MIDI channel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChannelExpression {
    /// Both in octaves.
    pub bend: f32,
    pub vibrato: f32,
    pub pressure: f32,
    pub volume: f32,
}

#[derive(Clone)]
pub struct MidiControls {
    /// The controllers by number, then bend and pressure.
    sources: [Ramp; PRESSURE + 1],
    /// Frames until none of them moves.
    moving: usize,
    pub expressions: [ChannelExpression; Channel::COUNT],
}

impl ChannelExpression {
    pub const NONE: Self = Self { bend: 0.0, vibrato: 0.0, pressure: 0.0, volume: 1.0 };
}

impl MidiControls {
    pub const NEUTRAL: Self =
        Self { sources: [Ramp::steady(0.0); _], moving: 0, expressions: [ChannelExpression::NONE; _] };

    /// `is_heard` is false while the instrument is silent, so that its next note starts on the new value.
    pub fn set(&mut self, source: NoteSource, value: f32, rate: f32, is_heard: bool) {
        let frames = if is_heard { (SMOOTHING_SECONDS * rate) as u32 } else { 0 };
        if let Some(ramp) = place(source).and_then(|place| self.sources.get_mut(place))
            && ramp.target != value
        {
            ramp.go_to(value, frames);
            self.moving = self.moving.max(frames as usize);
        }
    }

    /// Its value `frames` from now, or 0 if it is not a control.
    #[inline]
    pub fn value(&self, source: NoteSource, frames: usize) -> f32 {
        place(source).and_then(|place| self.sources.get(place)).map_or(0.0, |ramp| ramp.after(frames))
    }

    #[inline]
    pub fn advance(&mut self, frames: usize) {
        if self.moving > 0 {
            self.moving = self.moving.saturating_sub(frames);
            self.sources.iter_mut().for_each(|ramp| ramp.advance(frames));
        }
    }
}

#[inline]
fn place(source: NoteSource) -> Option<usize> {
    match source {
        NoteSource::Controller(number) => Some(number.into()),
        NoteSource::Wheel => Some(WHEEL.into()),
        NoteSource::Bend => Some(BEND),
        NoteSource::Pressure => Some(PRESSURE),
        _ => None,
    }
}
