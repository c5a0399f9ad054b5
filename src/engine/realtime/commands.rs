//! Carries out what comes in: the controller's commands, and events from MIDI ports and plugin hosts.

use super::engine::{Engine, reporter};
use super::link::{EngineCommand, Rearrangement, Returned};
use crate::engine::events::{EventSink, NoteEvent, NoteOwner};
use crate::engine::instruments::Plan;
use crate::engine::midi::controller;
use crate::engine::midi::{ChannelMessage, Incoming, Knobs, Message};
use crate::engine::settings::EDIT_RAMP_SECONDS;
use crate::song::limits;

impl Engine {
    pub(super) fn handle_incoming(&mut self, frame: usize, incoming: Incoming) {
        let (mut router, mut report) = (
            self.destinations.router(frame),
            reporter(&mut self.link, &self.transport, self.serial, self.frames + frame as u64),
        );
        match incoming {
            Incoming::Midi(port, Message::Channel(channel, mut body)) => {
                if let ChannelMessage::Controller(controller @ ..limits::CONTROLLERS, value) = body {
                    let Some(value) = router.turn(channel, controller, value, &mut report) else { return };
                    body = ChannelMessage::Controller(controller, value);
                }
                self.midi_input.handle(port, channel, body, &mut router, &mut report);
                // Effects are shared, so their tails can be cut only if nothing else is meant to sound.
                let is_alone = !self.transport.is_playing && self.midi_input.is_idle();
                if is_alone && matches!(body, ChannelMessage::Controller(controller::ALL_SOUND_OFF, _)) {
                    self.master_fade.go_to(0.0, (EDIT_RAMP_SECONDS * self.rate as f32) as u32);
                }
            }
            Incoming::Midi(port, Message::Reset) | Incoming::Unplugged(port) => {
                self.midi_input.release_port(port, &mut router, &mut report)
            }
            Incoming::Midi(port, message) => self.transport.receive(port, message, router.now()),
            Incoming::HostNoteOn(note, velocity) => {
                self.midi_input.host_note_on(note, velocity, &mut router, &mut report)
            }
            Incoming::Notes(notes, action) => self.midi_input.apply_action(notes, action, &mut router, &mut report),
            Incoming::Knob { track, value, frames } => {
                if let Some(input) = router.prepared.track_input(track) {
                    Knobs::glide(input, value, frames, frame, router.mixer);
                }
            }
        }
    }

    pub(super) fn execute(&mut self, command: EngineCommand) -> Option<Returned> {
        let router = &mut self.destinations.router(0);
        match command {
            EngineCommand::Plan(mut plan, mut rearrangement) => {
                self.apply(&mut plan, rearrangement.as_deref_mut());
                return Some(Returned::Plan(plan, rearrangement, self.frames));
            }
            EngineCommand::Play(sequencer) => return Some(Returned::Sequencer(self.transport.play(sequencer, router))),
            EngineCommand::Resume(mut resume_point) => {
                self.transport.resume(&mut resume_point, router);
                return Some(Returned::ResumePoint(resume_point));
            }
            EngineCommand::Launch(when, launches) => {
                self.transport.launch(when, &launches, router);
                return Some(Returned::Launches(launches));
            }
            EngineCommand::Stop => self.transport.stop(router),
            EngineCommand::Silence => {
                self.transport.stop(router);
                router.mixer.pools().for_each(|pool| pool.fade_all());
                self.midi_input
                    .silence(router, &mut reporter(&mut self.link, &self.transport, self.serial, self.frames));
                router.midi_output.silence();
                self.master_fade.go_to(0.0, (EDIT_RAMP_SECONDS * self.rate as f32) as u32);
            }
            EngineCommand::NoteOn { instrument, key, velocity } => {
                let instrument = router.prepared.song.position_of(instrument)?;
                router.note(
                    0,
                    instrument,
                    NoteOwner::Live(key),
                    NoteEvent::On(router.prepared.note_start(key, velocity)?),
                )
            }
            EngineCommand::NoteOff { instrument, key } => {
                router.note(0, router.prepared.song.position_of(instrument)?, NoteOwner::Live(key), NoteEvent::Off)
            }
            EngineCommand::Metronome(is_on) => router.mixer.metronome.is_on = is_on,
            EngineCommand::VoiceLimit(limit) => self.voice_limit = limit,
            EngineCommand::Select(instrument) => self.midi_input.select(instrument),
            EngineCommand::SendClock(is_on) => self.transport.send_clock(is_on, router),
            EngineCommand::FollowClock(follower) => {
                return self.transport.follow(follower, router).map(Returned::ClockFollower);
            }
            EngineCommand::KnobMode(controllers, channel, mode) => router.knobs.set_mode(controllers, channel, mode),
            EngineCommand::MidiPortsChanged => router.midi_output.forget_setup(),
        }
        None
    }

    fn apply(&mut self, plan: &mut Plan, rearrangement: Option<&mut Rearrangement>) {
        let destinations = &mut self.destinations;
        destinations.mixer.apply(plan);
        self.serial = plan.serial;
        std::mem::swap(&mut destinations.prepared, &mut plan.prepared);
        let new_position = |old| rearrangement.as_ref().map_or(Some(old), |it| it.map.instruments.new_position(old));
        destinations.midi_output.follow_edit(&destinations.prepared, new_position);
        destinations.knobs.follow_edit(self.frames, &destinations.prepared, &mut destinations.mixer);
        self.midi_input.follow_edit(new_position);
        destinations.router(0).release_unbound_controls();
        self.transport.follow_edit(rearrangement, &mut destinations.router(0));
    }
}
