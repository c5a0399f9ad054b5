//! Joins the document to the audio input: which one is chosen at the start, and keeping it open while it is needed.

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread;

use super::event::InstanceEvent;
use super::protocol::InputFlags;
use super::remembered;
use crate::devices::AudioHost;
use crate::devices::input::{self, AudioInput, Capture, InputChannels, InputChoice, TakeFile};
use crate::document::{Client, Document, UserMessage};
use crate::files::recording_config::RecordingConfig;

const REMEMBERED: &str = "input.json";

pub struct InputManager(AudioInput);

impl InputManager {
    /// Flags come before the config, and that before the choice last made in the editor.
    pub fn start(flags: InputFlags, config: &RecordingConfig, capture: Arc<Capture>, document: &mut Document) -> Self {
        let input = &mut document.audio_in;
        input.choice = remembered::read::<InputChoice>(REMEMBERED)
            .unwrap_or_default()
            .with(config.device.as_deref().map(Into::into), config.channels.map(InputChannels))
            .with(flags.device, flags.channels);
        (input.threshold, input.extra_latency) = (config.threshold, config.extra_latency);
        (input.capture, input.folder) = (Arc::clone(&capture), TakeFile::folder());
        Self(AudioInput::new(capture))
    }

    /// Opens or closes the input as the document needs, and tells it how that stands.
    pub fn follow(&mut self, document: &mut Document) {
        let (host, buffer) = (document.output.route.as_ref().map(|it| it.device.host), document.output.choice.buffer);
        self.0.set_wanted(document.wanted_input(), host, buffer);
        if document.follow_input(self.0.status())
            && let Err(error) = remembered::write(REMEMBERED, &document.audio_in.choice)
        {
            document.announce(UserMessage::warning(format!("The input works, but cannot be remembered: {error}")));
        }
    }

    /// Looks on a thread of its own, since a host may take seconds to answer.
    pub fn find_inputs(client: Client, events: Sender<InstanceEvent>) {
        let found = || AudioHost::REAL.iter().flat_map(|host| input::inputs_of(*host).unwrap_or_default());
        thread::spawn(move || events.send(InstanceEvent::Inputs(client, found().collect())));
    }
}
