//! Sends launches, and keeps what they have made of the song.

use super::launch_request::LaunchRequest;
use super::state::Controller;
use crate::engine::capture::PerformanceLog;
use crate::engine::events::{Launch, Quantum};
use crate::engine::realtime::EngineCommand;
use crate::engine::sequencer::{Performance, Performed};
use crate::song::Target;

impl Controller {
    /// They all land on the same frame.
    pub fn launch(&mut self, when: Quantum, launches: &[Launch]) {
        let is_playing = self.status().playing;
        let done_at = self.seek.is_none().then(|| self.send_launches(when, launches, is_playing));
        self.add_launch_request(LaunchRequest { launches: Some((when, launches.to_vec())), is_playing, done_at });
    }

    /// As of the last poll, but a launch shows at once.
    pub fn performance(&self) -> &Performance {
        &self.snapshot.performance
    }

    /// What launches have put in place of settings.
    pub fn live_values(&self) -> &[(Target, f64)] {
        self.inputs.values()
    }

    /// All that has been played since the last start, as of the last poll.
    pub fn performance_log(&self) -> &PerformanceLog {
        &self.log
    }

    pub fn forget_performance_log(&mut self) {
        self.receive_performed();
        self.log = PerformanceLog::default();
    }

    /// Returns the count of commands at which the engine has them.
    pub(super) fn send_launches(&mut self, when: Quantum, launches: &[Launch], is_playing: bool) -> u64 {
        let (song, is_at_once) = (&self.input.song, when == Quantum::Row || !is_playing);
        let resolved = launches.iter().filter_map(|launch| {
            launch.with_input(|target, value| {
                let input = self.inputs.resolve(target, song)?;
                is_at_once.then(|| self.inputs.set(input.number, value));
                Some(input)
            })
        });
        let command = EngineCommand::Launch(when, resolved.collect());
        self.send(command);
        self.sender.commands()
    }

    pub(super) fn add_launch_request(&mut self, request: LaunchRequest) {
        request.show(&mut self.snapshot.performance, &self.input.song, self.snapshot.status.tempo);
        self.launch_requests.push(request);
    }

    /// For a snapshot that has just been read.
    pub(super) fn show_launch_requests(&mut self) {
        self.launch_requests.retain(|request| request.done_at.is_none_or(|at| at > self.snapshot.commands_done));
        for request in &self.launch_requests {
            request.show(&mut self.snapshot.performance, &self.input.song, self.snapshot.status.tempo);
        }
    }

    pub(super) fn receive_performed(&mut self) {
        while let Ok((serial, performed, is_playing)) = self.link.performed.pop() {
            let song = self.sender.song_in(serial);
            match performed {
                Performed::Start => self.log = PerformanceLog::new(song, self.inputs.heard()),
                Performed::Value { input, value, share } => {
                    let target = self.inputs.confirm(input, value).filter(|_| is_playing);
                    target.into_iter().for_each(|target| self.log.add_value(target, &self.input.song, value, share));
                }
                _ => self.log.add(performed, song),
            }
        }
    }
}
