//! Learnt knobs move their inputs at once. The editor follows, and writes the settings into the song.

use crate::engine::rig::Rig;
use crate::engine::sequencer::{Score, Stage};
use crate::engine::voices::SMOOTHING_SECONDS;
use crate::song::{Channel, Song, limits};

/// For this long after a turn, the hand is taken to be on the knob.
const GRIP_SECONDS: f64 = 0.3;

#[derive(Clone, Copy)]
struct Turn {
    channel: Channel,
    value: u8,
    /// The frame on which the hand lets go.
    until: u64,
}

pub struct Knobs {
    /// The latest of each controller.
    turns: [Option<Turn>; limits::CONTROLLERS as usize],
}

impl Knobs {
    pub fn new() -> Self {
        Self { turns: [None; _] }
    }

    /// Tells whether the song has a knob for that controller.
    pub fn turn(
        &mut self,
        (channel, controller, value): (Channel, u8, u8),
        frame: usize,
        now: u64,
        score: &Score,
        rig: &mut Rig,
    ) -> bool {
        let turn = Turn { channel, value, until: now + (GRIP_SECONDS * f64::from(rig.block.rate)) as u64 };
        let is_learnt = turn.apply(controller, frame, score, rig);
        if let Some(latest) = self.turns.get_mut(usize::from(controller)).filter(|_| is_learnt) {
            *latest = Some(turn);
        }
        is_learnt
    }

    /// An edit may bring a setting that the knob has already left behind.
    pub fn follow_edit(&self, now: u64, score: &Score, rig: &mut Rig) {
        for (controller, turn) in (0..).zip(self.turns) {
            turn.filter(|turn| now < turn.until).map(|turn| turn.apply(controller, 0, score, rig));
        }
    }

    /// Whether a hand is on the knob for a track's input, which the track's automation must then leave alone.
    pub fn grips(&self, track: usize, now: u64, score: &Score) -> bool {
        let turn = score.controller_of(track).and_then(|controller| *self.turns.get(usize::from(controller))?);
        turn.is_some_and(|turn| now < turn.until)
    }

    /// It takes `frames`, or else as long as hides a controller's steps.
    pub fn glide(lane: usize, value: f32, frames: Option<u32>, frame: usize, score: &Score, rig: &mut Rig) {
        if let Some((graph, input)) = score.automation(lane).filter(|_| value.is_finite()) {
            // A move before any sound is a setting, and the first note must start on it.
            let smoothing = (SMOOTHING_SECONDS * rig.block.rate as f32) as u32;
            let frames = if rig.is_quiet() { 0 } else { frames.unwrap_or(smoothing) };
            let value = value.clamp(input.min as f32, input.max as f32);
            rig.automate(frame, graph, lane, Some(value), frames);
        }
    }
}

impl Turn {
    fn apply(self, controller: u8, frame: usize, score: &Score, rig: &mut Rig) -> bool {
        let answering = score.song.knobs.iter().enumerate().filter(|(_, knob)| knob.answers(self.channel, controller));
        let lanes = answering
            .filter_map(|(index, _)| Some((Song::knob_lane(index), score.automation(Song::knob_lane(index))?.1)));
        lanes.fold(false, |_, (lane, input)| {
            Knobs::glide(lane, input.value_at(knob_position(self.value)) as f32, None, frame, score, rig);
            true
        })
    }
}

/// Where along a slider a controller's value lies. 64 is the very middle, so that a pan or a detune can be centred.
pub fn knob_position(value: u8) -> f64 {
    if value > 64 { 0.5 + f64::from(value - 64) / 126.0 } else { f64::from(value) / 128.0 }
}
