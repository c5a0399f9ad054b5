//! One channel's pedals, wheels and controllers, and what they do to an instrument's notes.

use crate::engine::events::InstrumentSet;
use crate::engine::events::PortId;
use crate::engine::midi::controller::{EXPRESSION, VOLUME, WHEEL};
use crate::engine::midi::played::PitchWheels;
use crate::engine::sequencer::PreparedSong;
use crate::engine::voices::ChannelExpression;

/// Each way, with the wheel at its top.
const VIBRATO_SEMITONES: f32 = 0.5;
pub const NO_PARAMETER: [u8; 2] = [127, 127];

/// Where one channel's controls stand.
#[derive(Clone, Copy)]
pub struct ChannelState {
    /// The last to move one.
    pub port: PortId,
    pub program: Option<usize>,
    pub sustain: bool,
    pub sostenuto: bool,
    pub bend: f32,
    /// In semitones, if the keyboard has stated it.
    pub bend_range: Option<f32>,
    pub parameter: [u8; 2],
    pub wheel: f32,
    pub pressure: f32,
    pub volume: f32,
    pub expression: f32,
    /// The instruments that have been bent or pressed, and must hear of it when that ends.
    pub bent_or_pressed: InstrumentSet,
    /// What the editor has last been told.
    pub reported: PitchWheels,
}

impl ChannelState {
    pub fn new() -> Self {
        Self {
            port: PortId::default(),
            program: None,
            sustain: false,
            sostenuto: false,
            bend: 0.0,
            bend_range: None,
            parameter: NO_PARAMETER,
            wheel: 0.0,
            pressure: 0.0,
            volume: 1.0,
            expression: 1.0,
            bent_or_pressed: InstrumentSet::default(),
            reported: PitchWheels::default(),
        }
    }

    /// A controller that a patch pipes somewhere is the patch's to use, and does nothing else.
    pub fn expression_for(&self, instrument: usize, prepared: &PreparedSong) -> ChannelExpression {
        let unless_piped =
            |number, value, default| if prepared.pipes_controller(instrument, number) { default } else { value };
        let own_range = prepared.song.instruments.get(instrument).map_or(0.0, |it| it.patch.bend_range as f32);
        let level = unless_piped(VOLUME, self.volume, 1.0) * unless_piped(EXPRESSION, self.expression, 1.0);
        ChannelExpression {
            bend: self.bend * self.bend_range.unwrap_or(own_range) / 12.0,
            vibrato: unless_piped(WHEEL, self.wheel, 0.0) * VIBRATO_SEMITONES / 12.0,
            pressure: self.pressure,
            // General MIDI's curve.
            volume: level * level,
        }
    }
}
