//! Learnt knobs move their inputs at once. The editor follows, and writes the settings into the song.

use std::ops::RangeInclusive;

use super::knob_mode::{KnobMode, knob_position, knob_value};
use crate::engine::events::{AutomatedInput, EventSink};
use crate::engine::instruments::Mixer;
use crate::engine::sequencer::PreparedSong;
use crate::engine::voices::SMOOTHING_SECONDS;
use crate::song::{Channel, Control, limits};

/// For this long after it has moved, a knob counts as held.
const HOLD_SECONDS: f64 = 0.3;

#[derive(Clone, Copy)]
struct KnobMove {
    channel: Channel,
    value: u8,
    /// The frame on which it no longer counts as held.
    until: u64,
}

#[derive(Clone, Copy, Default)]
struct KnobState {
    mode: KnobMode,
    /// What it has sent last or, if it is relative and sets no input, where its steps have led.
    last: Option<u8>,
}

pub struct Knobs {
    /// The latest of each controller.
    moves: [Option<KnobMove>; limits::CONTROLLERS as usize],
    states: [[KnobState; limits::CONTROLLERS as usize]; Channel::COUNT],
}

impl Knobs {
    pub fn new() -> Self {
        Self { moves: [None; _], states: [[KnobState::default(); _]; _] }
    }

    /// With no `channel`, on each.
    pub fn set_mode(&mut self, controllers: RangeInclusive<u8>, channel: Option<Channel>, mode: KnobMode) {
        for on in Channel::all().filter(|on| channel.is_none_or(|channel| channel == *on)) {
            let chosen = (0..).zip(&mut self.states[on.index()]).filter(|(number, _)| controllers.contains(number));
            chosen.for_each(|(_, state)| state.mode = mode);
        }
    }

    /// What a plain knob would have sent in this one's place. `None` if it is to move nothing.
    pub fn read(
        &mut self,
        (channel, controller, value): (Channel, u8, u8),
        prepared: &PreparedSong,
        mixer: &mut Mixer,
    ) -> Option<u8> {
        let KnobState { mode, last } = self.states[channel.index()].get_mut(usize::from(controller))?;
        if *mode == KnobMode::Absolute {
            return Some(value);
        }
        let mut answering = prepared.song.knobs.iter().enumerate().filter(|(_, it)| it.answers(channel, controller));
        let present = answering.find_map(|(index, knob)| {
            let input = prepared.knob_input(index)?;
            let heard = mixer.automated_value(input).map(f64::from);
            Some(knob_value(input.spec.position_of(heard.or_else(|| Some(knob.target.input(&prepared.song)?.value))?)))
        });
        match (present, mode.steps(value)) {
            (Some(present), _) => mode.follow(value, last.replace(value), present),
            (None, Some(_)) => Some(*last.insert(mode.follow(value, None, last.unwrap_or(Control::CENTRE).into())?)),
            (None, None) => Some(*last.insert(value)),
        }
    }

    /// Tells whether the song has a knob for that controller.
    pub fn turn(
        &mut self,
        (channel, controller, value): (Channel, u8, u8),
        frame: usize,
        now: u64,
        prepared: &PreparedSong,
        mixer: &mut Mixer,
    ) -> bool {
        let moved = KnobMove { channel, value, until: now + (HOLD_SECONDS * f64::from(mixer.block.rate)) as u64 };
        let is_learnt = moved.apply(controller, frame, prepared, mixer);
        if let Some(latest) = self.moves.get_mut(usize::from(controller)).filter(|_| is_learnt) {
            *latest = Some(moved);
        }
        is_learnt
    }

    /// An edit may bring a setting that the knob has already left behind.
    pub fn follow_edit(&self, now: u64, prepared: &PreparedSong, mixer: &mut Mixer) {
        for (controller, moved) in (0..).zip(self.moves) {
            moved.filter(|moved| now < moved.until).map(|moved| moved.apply(controller, 0, prepared, mixer));
        }
    }

    /// Whether the knob for an input is held. Automation must then leave the input alone.
    pub fn holds(&self, input: AutomatedInput, now: u64) -> bool {
        let moved = input.controller.and_then(|controller| *self.moves.get(usize::from(controller))?);
        moved.is_some_and(|moved| now < moved.until)
    }

    /// It takes `frames`, or else as long as hides a controller's steps.
    pub fn glide(input: AutomatedInput, value: f32, frames: Option<u32>, frame: usize, mixer: &mut Mixer) {
        if value.is_finite() {
            // A move before any sound is a setting, and the first note must start on it.
            let smoothing = (SMOOTHING_SECONDS * mixer.block.rate as f32) as u32;
            let frames = if mixer.is_quiet_after_events() { 0 } else { frames.unwrap_or(smoothing) };
            mixer.automate(frame, input, Some(value.clamp(input.spec.min as f32, input.spec.max as f32)), frames);
        }
    }
}

impl KnobMove {
    fn apply(self, controller: u8, frame: usize, prepared: &PreparedSong, mixer: &mut Mixer) -> bool {
        let answering =
            prepared.song.knobs.iter().enumerate().filter(|(_, knob)| knob.answers(self.channel, controller));
        answering.filter_map(|(index, _)| prepared.knob_input(index)).fold(false, |_, input| {
            Knobs::glide(input, input.spec.value_at(knob_position(self.value)) as f32, None, frame, mixer);
            true
        })
    }
}
