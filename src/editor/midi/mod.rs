//! What the editor makes of MIDI. The engine has played each message already, and tells of it afterwards.

pub(super) mod setup;

use std::time::{Duration, Instant};

use super::matrix::Turn;
use super::pattern::Fingers;
use super::{Editor, Outcome};
use crate::devices::midi::{MidiChoice, MidiStatus, WantedPorts};
use crate::engine::midi::{Played, PlayedEvent};

/// How long the status line's light stays on after a message.
const GLOW: Duration = Duration::from_millis(120);
/// The note that wakes the output is late, so it stays awake through any pause in the playing.
const LONGEST_PAUSE: Duration = Duration::from_secs(60);

#[derive(Default)]
pub struct MidiState {
    choice: MidiChoice,
    /// `None` until the ports have first been looked at.
    gear: Option<MidiStatus>,
    /// With no terminal, what is played is only heard.
    is_unattended: bool,
    /// The instrument that the engine takes to be selected.
    selected: usize,
    glows_until: Option<Instant>,
    expected_until: Option<Instant>,
    pub(super) fingers: Fingers,
    pub(super) learning: super::matrix::Learning,
}

impl Editor {
    pub fn set_midi_choice(&mut self, choice: MidiChoice) {
        let before = std::mem::replace(&mut self.midi.choice, choice.clone());
        if before.clock_outputs.is_empty() != choice.clock_outputs.is_empty() {
            self.engine.send_clock(!choice.clock_outputs.is_empty());
        }
        if before.follows_clock != choice.follows_clock {
            self.engine.follow_clock(choice.follows_clock);
        }
    }

    /// Tells a new engine what the last one knew.
    pub(super) fn restate_midi(&mut self) {
        let choice = std::mem::take(&mut self.midi.choice);
        (self.midi.selected, self.midi.fingers) = Default::default();
        self.set_midi_choice(choice);
    }

    pub fn midi_wants(&self) -> WantedPorts {
        WantedPorts::of(&self.song, &self.midi.choice)
    }

    pub fn gear(&self) -> Option<&MidiStatus> {
        self.midi.gear.as_ref()
    }

    /// Says what has changed, and gives those sentences.
    pub fn set_gear(&mut self, gear: MidiStatus) -> Vec<String> {
        let is_first = self.midi.gear.is_none();
        let before = self.midi.gear.replace(gear.clone()).unwrap_or_default();
        let added = |now: &[String], before: &[String], words: &str| -> Vec<_> {
            now.iter().filter(|it| !before.contains(it)).map(|it| words.replace("{}", it)).collect()
        };
        let driven = added(&gear.outputs, &before.outputs, "MIDI goes to {}");
        if !driven.is_empty() {
            self.engine.resend_midi_setup();
        }
        if gear.clock_outputs.iter().any(|port| !before.clock_outputs.contains(port)) && self.is_playing() {
            // It has missed the start, and must be told where the song is.
            self.engine.send_clock(true);
        }
        let heard = added(&gear.inputs, &before.inputs, "MIDI comes from {}");
        let news = [added(&before.inputs, &gear.inputs, "MIDI no longer comes from {}"), heard, driven].concat();
        let troubles = added(&gear.problems, &before.problems, "{}");
        match (troubles.last(), news.last()) {
            (Some(trouble), _) => self.warn(trouble),
            (None, Some(line)) if !is_first => self.say(line),
            _ => {}
        }
        [news, troubles].concat()
    }

    pub fn set_attended(&mut self, is_attended: bool) {
        self.midi.is_unattended = !is_attended;
    }

    pub fn follows_clock(&self) -> bool {
        self.midi.choice.follows_clock
    }

    /// Notes that a message has come in, which the engine may have yet to hear.
    pub fn expect_midi(&mut self, now: Instant) {
        self.midi.expected_until = Some(self.now.max(now) + LONGEST_PAUSE);
    }

    /// Whether the engine must run although nothing sounds.
    pub fn awaits_midi(&self) -> bool {
        let keeps_time =
            |gear: &MidiStatus| (self.follows_clock() && gear.has_input_device()) || !gear.clock_outputs.is_empty();
        self.midi.expected_until.is_some_and(|until| self.now < until) || self.gear().is_some_and(keeps_time)
    }

    /// Whether a key or a knob has just been touched.
    pub fn midi_glows(&self) -> bool {
        self.midi.glows_until.is_some()
    }

    pub(super) fn settle_midi(&mut self) {
        if std::mem::replace(&mut self.midi.selected, self.instrument) != self.instrument {
            self.engine.select(self.song.instruments[self.instrument].id);
        }
    }

    /// Returns whether the screen changed.
    pub(super) fn tick_midi(&mut self) -> bool {
        let played: Vec<_> = std::iter::from_fn(|| self.engine.take_played()).collect();
        for (index, one) in played.iter().enumerate() {
            // A knob sends far more values than are worth an edit each.
            let is_overtaken = played[index + 1..].iter().take(64).any(|later| overtakes(later, one));
            self.record_wheels_until(one.at.map(|(position, _)| position));
            let outcome = self.take_played(*one, is_overtaken);
            self.show_outcome(outcome);
        }
        if played.is_empty() {
            // Only now, since the play head may lag behind what has just been played.
            self.record_wheels_until(self.play_head());
        } else {
            self.midi.glows_until = Some(self.now + GLOW);
        }
        !played.is_empty() || self.midi.glows_until.take_if(|until| *until <= self.now).is_some()
    }

    fn take_played(&mut self, played: Played, is_overtaken: bool) -> Outcome {
        let recorded_at = played.at.filter(|_| self.is_recording());
        let may_edit = !self.midi.is_unattended && self.prompt.is_none();
        match played.event {
            PlayedEvent::Select(instrument) => {
                self.select_instrument(instrument);
                self.midi.selected = self.instrument;
                Ok(())
            }
            PlayedEvent::Wheels(channel, sway) => {
                self.note_sway(channel, sway);
                Ok(())
            }
            PlayedEvent::Controller { channel, controller, value } => {
                let turn = Turn { channel, controller, value };
                let may_learn = may_edit && recorded_at.is_none();
                may_learn.then(|| self.learn(turn)).transpose()?;
                match recorded_at {
                    _ if is_overtaken => Ok(()),
                    Some((position, _)) => self.record_turn(turn, position),
                    None if !self.midi.is_unattended => self.set_by_knob(turn),
                    None => Ok(()),
                }
            }
            _ => self.write_midi_note(played, may_edit),
        }
    }
}

fn overtakes(later: &Played, earlier: &Played) -> bool {
    let knob_and_row = |played: &Played| match played.event {
        PlayedEvent::Controller { channel, controller, .. } => {
            Some((channel, controller, played.at.map(|(position, _)| position)))
        }
        _ => None,
    };
    knob_and_row(earlier).is_some() && knob_and_row(earlier) == knob_and_row(later)
}
