//! Waits for events and for time to pass, and draws the terminals.

use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use super::ending::EndCause;
use super::state::Instance;
use crate::app::audio::OutputManager;
use crate::app::audio_in::InputManager;
use crate::app::environment::is_over_ssh;
use crate::app::event::{InstanceEvent, ProcessSignal};
use crate::app::protocol::ExitMessage;
use crate::app::screen::{RedrawCause, Screen};
use crate::document::{Request, UserMessage};

/// How often the load is measured and the song's file is looked at.
const CHECK_EVERY: Duration = Duration::from_millis(250);
/// How often to look whether a song of the set has loaded or taken over, while nothing else moves.
const SET_POLL: Duration = Duration::from_millis(20);
/// Events handled in one turn of the loop, so that a flood of them cannot keep the screens from being drawn.
const MOST_EVENTS: usize = 256;

impl Instance<'_> {
    pub fn run(mut self, inbox: &Receiver<InstanceEvent>) -> ExitMessage {
        loop {
            let frames = self.screens.iter().filter_map(Screen::next_frame);
            let due = frames.fold(self.next_tick.min(self.next_check), Instant::min);
            let first = inbox.recv_timeout(due.saturating_duration_since(Instant::now())).ok();
            for event in first.into_iter().chain(inbox.try_iter()).take(MOST_EVENTS) {
                self.change_song();
                self.handle(event);
                self.carry_out_requests();
                if self.ending.is_some() {
                    break;
                }
            }
            if self.ending.is_none() {
                self.pass_time(Instant::now());
            }
            if let Some(ending) = self.ending.take() {
                return self.end(ending, inbox);
            }
        }
    }

    fn handle(&mut self, event: InstanceEvent) {
        match event {
            InstanceEvent::Message(peer, message) => return self.handle_message(peer, message),
            InstanceEvent::Signal(ProcessSignal::Redraw) => return,
            InstanceEvent::Signal(ProcessSignal::Hangup) if self.outlives_terminal(is_over_ssh()) => {}
            InstanceEvent::Signal(ProcessSignal::Hangup | ProcessSignal::End) => {
                self.begin_ending(EndCause::ProcessSignal)
            }
            InstanceEvent::Device(report) => self.take_report(report),
            // If the user has gone on to something else during the search, the list is not wanted.
            InstanceEvent::Devices(client, _) | InstanceEvent::Inputs(client, _)
                if self.workspace.view(client).prompt.is_some() => {}
            InstanceEvent::Devices(client, devices) => {
                self.workspace.document.output.found = Some(devices);
                self.workspace.clear_message(client);
                self.workspace.run(client, "output.device");
            }
            InstanceEvent::Inputs(client, inputs) => {
                self.workspace.document.audio_in.found = Some(inputs);
                self.workspace.clear_message(client);
                self.workspace.run(client, "audio-in.device");
            }
            InstanceEvent::MidiPorts(ports) => self.take_midi_ports(*ports),
            InstanceEvent::Midi => {
                self.run_bindings();
                self.last_needed = Instant::now();
                return self.workspace.document.midi.expect_input(self.last_needed);
            }
            InstanceEvent::Failure(cause) => self.workspace.document.announce(UserMessage::error(cause)),
        }
        self.workspace.settle();
        self.outdate(RedrawCause::User);
    }

    fn carry_out_requests(&mut self) {
        for request in std::mem::take(&mut self.workspace.document.requests) {
            match request {
                Request::Quit => self.begin_ending(EndCause::Quit(None)),
                Request::FindDevices(client) => OutputManager::find_devices(client, self.events.clone()),
                Request::FindInputs(client) => InputManager::find_inputs(client, self.events.clone()),
                Request::Output(choice) => self.audio.choose(choice),
                Request::Clipboard(client, text) => {
                    _ = self.screen(client).map(|screen| screen.copy_to_clipboard(&text))
                }
                Request::Detach(client) => self.detach(client),
                Request::Redraw(client) => _ = self.screen(client).map(Screen::redraw),
            }
        }
        self.follow_set_list();
        self.follow_input();
        self.answer_waiting_scripts();
        if self.ending.is_none() {
            self.connect_midi_ports();
            self.follow_bindings();
            if self.workspace.offer_unsaved_work() | self.workspace.offer_left_take() {
                self.outdate(RedrawCause::User);
            }
        }
    }

    fn follow_input(&mut self) {
        // The output comes first, since the input takes its host.
        if self.audio.outcome().is_none() || self.ending.is_some() {
            return;
        }
        let notices = self.workspace.document.notices.len();
        self.audio_in.follow(&mut self.workspace.document);
        if self.workspace.document.notices.len() > notices {
            self.workspace.settle();
            self.outdate(RedrawCause::User);
            self.relay_message();
        }
    }

    fn pass_time(&mut self, now: Instant) {
        self.change_song();
        if now >= self.next_check {
            self.next_check = now + CHECK_EVERY;
            self.check_output_and_file(now);
        }
        let has_ticked = now >= self.next_tick;
        if has_ticked {
            if self.workspace.tick(now) {
                self.outdate(RedrawCause::Time);
            }
            self.follow_playlist(now);
            self.carry_out_requests();
        }
        let set_list = &self.workspace.document.set_list;
        let is_set_busy = set_list.is_changing() || set_list.is_loading();
        let next_tick = self.workspace.next_tick().or(is_set_busy.then_some(SET_POLL));
        let stands_by = self.playlist.as_ref().is_some_and(|playlist| !playlist.ends_by_itself());
        let must_run = stands_by || !self.listeners.peers().is_empty() || !self.workspace.config().pauses_when_idle;
        self.audio.set_needed(next_tick.is_some() || must_run, now);
        let wanted = now + next_tick.unwrap_or(CHECK_EVERY);
        self.next_tick = if has_ticked { wanted } else { wanted.min(self.next_tick) };
        for screen in &mut self.screens {
            screen.draw_if_due(&self.workspace.model(screen.client), now);
        }
    }

    fn check_output_and_file(&mut self, now: Instant) {
        let before = self.workspace.document.output.line.clone();
        self.audio.measure(&mut self.workspace);
        self.workspace.document.set_list.follow_files();
        let is_reloaded = self.workspace.follow_file();
        let line = self.workspace.document.output.line.clone();
        if is_reloaded || before != line || !self.workspace.document.notices.is_empty() {
            self.workspace.settle();
            self.outdate(RedrawCause::Time);
        }
        if is_reloaded || before.trouble != line.trouble {
            self.relay_message();
        }
        self.log.trim();
        self.end_if_unneeded(now);
    }
}
