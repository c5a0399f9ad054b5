//! Plays the ticks within a row, for the tracks and the song's level that move on them.

use super::prepared::PreparedSong;
use super::state::Sequencer;
use crate::engine::events::{EventSink, NoteOwner};
use crate::song::limits;

impl Sequencer {
    /// The frame of the row's next tick, if anything needs it.
    pub(super) fn tick_due(&self) -> Option<u64> {
        let share = f64::from(self.ticking.next?) / f64::from(self.ticking.ticks.all);
        Some((self.row.start + share * (self.row.end - self.row.start)).round() as u64)
    }

    pub(super) fn run_tick(&mut self, prepared: &PreparedSong, frame: usize, sink: &mut impl EventSink) {
        let Some(tick) = self.ticking.next else { return };
        self.ticking.next = Some(tick + 1).filter(|next| *next < self.ticking.ticks.all);
        self.fade_song(tick, frame, sink);
        for position in 0..prepared.song.tracks.len().min(limits::TRACKS) {
            if self.tracks[position].is_ticking {
                self.with_track(prepared, position, frame, sink, |track, context| track.run_tick(tick, context));
            }
        }
    }

    pub(super) fn fade_song(&mut self, tick: u32, frame: usize, sink: &mut impl EventSink) {
        let fade = self.ticking.fade * self.ticking.ticks.slide_share(tick);
        if fade != 0.0 {
            self.song_state.level = Some((self.song_level() + fade).clamp(0.0, 1.0));
            self.send_song_level(self.row_time().tick_frames(), frame, sink);
        }
    }

    pub(super) fn send_song_level(&self, frames: u32, frame: usize, sink: &mut impl EventSink) {
        for (position, track) in self.tracks.iter().enumerate() {
            track.send_song_level(self.song_level(), frames, &mut |instrument, event| {
                sink.note(frame, instrument, NoteOwner::Track(self.track_indexes.get(position)), event)
            });
        }
    }
}
