//! What the engine has reported, in the positions of the latest song.

use super::state::{Controller, TransportCommand, TransportRequest};
use crate::engine::midi::Played;
use crate::engine::realtime::{PlayedReport, Snapshot, Status};

impl Controller {
    /// As of the last poll, but a start, a stop or an edit shows at once.
    pub fn status(&self) -> Status {
        let Snapshot { status, play_head, .. } = self.snapshot;
        let Some(TransportRequest { command, ids, .. }) = &self.request else {
            return status.at(play_head, self.song());
        };
        let (status, play_head) = match command {
            TransportCommand::Play(play) => (
                Status { playing: true, is_clock_driven: false, silent: false, row_fraction: 0.0, ..status },
                self.map_from(ids).map_or(play.from(), |map| map.position(play.from())).into(),
            ),
            TransportCommand::Resume(resume_point) if resume_point.is_playing => {
                let play_head = resume_point.sequencer.play_head();
                (resume_point.applied_to(status), self.map_from(ids).map_or(play_head, |map| map.play_head(play_head)))
            }
            TransportCommand::Resume(_) => (status, play_head),
            TransportCommand::Stop => (Status { playing: false, is_clock_driven: false, ..status }, play_head),
        };
        status.at(play_head, self.song())
    }

    /// Whether the engine has done all that it was told, and nothing is left to tidy up.
    pub fn is_settled(&self) -> bool {
        self.is_caught_up() && self.seek.is_none() && self.sender.is_tidy()
    }

    /// The next thing that was played over MIDI. What was played on an instrument that has been removed is left out.
    pub fn take_played(&mut self) -> Option<Played> {
        self.receive_played();
        loop {
            let (PlayedReport { event, frame, at, .. }, ids) = self.played.pop_front()?;
            let (event, at) = match self.map_from(&ids) {
                Some(map) => (event.after_edit(&map.instruments), at.map(|(head, share)| (map.play_head(head), share))),
                None => (Some(event), at),
            };
            let is_entry_removed = at.is_some_and(|(head, _)| head.removed_entry.is_some());
            let at =
                at.map(|(head, share)| (head.nearest_row(self.song()), if is_entry_removed { 0.0 } else { share }));
            if let Some(event) = event {
                return Some(Played { event, frame, at, is_entry_removed });
            }
        }
    }

    /// How many voices sound of the instrument at a position.
    pub fn voices(&self, instrument: usize) -> u32 {
        self.snapshot.voices.get(instrument).map_or(0, |count| u32::from(*count))
    }

    /// Each side's highest sample since the last call.
    pub fn take_peaks(&mut self) -> [f32; 2] {
        self.link.meters.peaks.each_ref().map(|peak| peak.take())
    }

    /// A line for each thing that has run away since the last call, unless its instrument has been removed.
    pub fn take_runaways(&mut self) -> Vec<String> {
        let song = &self.input.song;
        let name = |id| Some(song.instruments[song.position_of(id)?].patch.name.as_str());
        let line = |(instrument, what): (Option<_>, String)| {
            Some(format!("{}: {what} ran away and was reset", instrument.map_or(Some("mix"), name)?))
        };
        self.runaways.drain(..).filter_map(line).collect()
    }

    pub(super) fn is_caught_up(&self) -> bool {
        self.snapshot.commands_done == self.sender.commands()
    }
}
