//! The MIDI ports and the clock, and the instrument that a keyboard plays.

use std::time::{Duration, Instant};

use super::bindings::Bindings;
use crate::devices::midi::{MidiChoice, MidiStatus};
use crate::document::client::Client;
use crate::document::message::UserMessage;
use crate::document::transport::Transport;
use crate::engine::Controller;
use crate::files::config::{JackTransport, KnobSetting, MidiConfig, RememberedMidi};
use crate::song::InstrumentId;

/// How long the status line's light stays on after a message.
const LIGHT_TIME: Duration = Duration::from_millis(120);
/// The note that wakes the output is late, so it stays awake through any pause in the playing.
const LONGEST_PAUSE: Duration = Duration::from_secs(60);

#[derive(Default)]
pub struct MidiSetup {
    choice: MidiChoice,
    /// What config.yaml says, and what commands have chosen in this run or an earlier one.
    pub config: MidiConfig,
    pub remembered: RememberedMidi,
    pub bindings: Bindings,
    /// The controller that has moved last.
    pub last_knob: Option<u8>,
    /// Lines that the log has yet to be given.
    log: Vec<String>,
    /// `None` until the ports have first been looked at.
    status: Option<MidiStatus>,
    /// What the channels play that no instrument claims.
    instrument: Option<InstrumentId>,
    /// The client that last asked to have the keyboard play and write at its cursor.
    pub client: Option<Client>,
    lit_until: Option<Instant>,
    expected_until: Option<Instant>,
}

impl MidiSetup {
    pub fn choice(&self) -> &MidiChoice {
        &self.choice
    }

    pub fn set_choice(&mut self, choice: MidiChoice, engine: &mut Controller) {
        let before = std::mem::replace(&mut self.choice, choice.clone());
        if before.clock_outputs.is_empty() != choice.clock_outputs.is_empty() {
            engine.send_clock(!choice.clock_outputs.is_empty());
        }
        if before.is_following() != choice.is_following() {
            engine.follow_clock(choice.is_following());
        }
    }

    pub fn instrument(&self) -> Option<InstrumentId> {
        self.instrument
    }

    pub fn select(&mut self, instrument: InstrumentId, engine: &mut Controller) {
        if self.instrument.replace(instrument) != Some(instrument) {
            engine.select(instrument);
        }
    }

    /// For a program change, which the engine has obeyed already.
    pub fn note_selected(&mut self, instrument: InstrumentId) {
        self.instrument = Some(instrument);
    }

    /// Tells a new engine what the last one knew.
    pub fn restate(&mut self, engine: &mut Controller) {
        let choice = std::mem::take(&mut self.choice);
        self.set_choice(choice, engine);
        self.instrument.into_iter().for_each(|instrument| engine.select(instrument));
        self.send_knob_modes(engine);
    }

    /// A later one overrules an earlier.
    pub fn knob_settings(&self) -> impl DoubleEndedIterator<Item = &KnobSetting> {
        self.config.knob_modes.iter().chain(&self.remembered.choices.knob_modes)
    }

    pub(super) fn send_knob_modes(&self, engine: &mut Controller) {
        self.knob_settings().for_each(|it| engine.set_knob_mode(it.controllers.clone(), it.channel, it.mode));
    }

    pub fn log(&mut self, line: String) {
        self.log.push(line);
    }

    pub fn take_log(&mut self) -> Vec<String> {
        std::mem::take(&mut self.log)
    }

    /// Whether a port is heard on which a pad or a knob may run a command.
    pub fn has_controller(&self) -> bool {
        self.status().is_some_and(MidiStatus::has_input_device)
            && self.bindings.active.iter().any(|it| !it.ports.is_empty())
    }

    pub fn status(&self) -> Option<&MidiStatus> {
        self.status.as_ref()
    }

    /// Gives a sentence for each thing that has changed, and the one that is worth the message line.
    pub fn set_status(&mut self, status: MidiStatus, transport: &mut Transport) -> (Vec<String>, Option<UserMessage>) {
        let is_first = self.status.is_none();
        let before = self.status.replace(status.clone()).unwrap_or_default();
        self.bindings.find_ports(&status);
        let added = |now: &[String], before: &[String], words: &str| -> Vec<_> {
            now.iter().filter(|it| !before.contains(it)).map(|it| words.replace("{}", it)).collect()
        };
        let driven = added(&status.outputs, &before.outputs, "MIDI goes to {}");
        if !driven.is_empty() {
            transport.engine.resend_midi_setup();
        }
        if status.clock_outputs.iter().any(|port| !before.clock_outputs.contains(port)) && transport.is_playing() {
            // It has missed the start, and must be told where the song is.
            transport.engine.send_clock(true);
        }
        let heard = added(&status.inputs, &before.inputs, "MIDI comes from {}");
        let news = [added(&before.inputs, &status.inputs, "MIDI no longer comes from {}"), heard, driven].concat();
        let troubles = added(&status.problems, &before.problems, "{}");
        let message =
            troubles.last().map(UserMessage::warning).or(news.last().filter(|_| !is_first).map(UserMessage::plain));
        ([news, troubles].concat(), message)
    }

    /// Notes that a message has come in, which the engine may have yet to hear.
    pub fn expect_input(&mut self, now: Instant) {
        self.expected_until = Some(now + LONGEST_PAUSE);
    }

    /// Whether the engine must run although nothing sounds.
    pub fn awaits_input(&self, now: Instant) -> bool {
        let keeps_time = |status: &MidiStatus| {
            (self.choice.follows_clock && status.has_input_device()) || !status.clock_outputs.is_empty()
        };
        self.expected_until.is_some_and(|until| now < until)
            || self.choice.jack_transport != JackTransport::Off
            || self.status().is_some_and(keeps_time)
    }

    /// Whether a key or a knob has just been touched.
    pub fn is_lit(&self) -> bool {
        self.lit_until.is_some()
    }

    /// Returns whether the screen may have changed.
    pub fn tick_light(&mut self, has_input: bool, now: Instant) -> bool {
        if has_input {
            self.lit_until = Some(now + LIGHT_TIME);
        }
        has_input || self.lit_until.take_if(|until| *until <= now).is_some()
    }
}
