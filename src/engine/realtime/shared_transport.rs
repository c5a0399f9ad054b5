//! What a device needs of the engine to lead or follow a transport that programs share.

use super::engine::Engine;
use crate::engine::events::{SongPlace, TransportPlace};

impl Engine {
    /// While it is given a place, an engine that follows a clock follows that, and no MIDI clock.
    pub fn follow_transport(&mut self, place: Option<TransportPlace>) {
        self.transport.follower.iter_mut().for_each(|follower| follower.follow_transport(place));
    }

    /// Has each start wait for [`Engine::release_start`], so that others can start with it.
    pub fn hold_starts(&mut self, holds: bool) {
        self.transport.holds_starts = holds;
        if !holds {
            self.release_start();
        }
    }

    pub fn release_start(&mut self) {
        if std::mem::take(&mut self.transport.is_held) {
            self.destinations.mixer.block.clock = self.transport.sequencer.clock();
        }
    }

    /// As of the first frame that is yet to be computed.
    pub fn song_place(&self) -> SongPlace {
        let (transport, song) = (&self.transport, &self.destinations.prepared.song);
        let (sequencer, at) = (&transport.sequencer, transport.sequencer.play_head().position);
        let signature = song.pattern_at(at.order).map_or(song.time_signature, |it| song.time_signature_of(it));
        let beats_into_pattern = (f64::from(at.row) + sequencer.row_fraction()) / f64::from(song.rows_per_beat);
        let bar_beats = 4.0 * f64::from(signature.numerator()) / f64::from(signature.denominator());
        SongPlace {
            time: self.frames as f64 / f64::from(self.rate),
            is_playing: transport.is_playing,
            starts: transport.starts,
            is_held: transport.is_held,
            seconds: sequencer.seconds(),
            beats: sequencer.beats(),
            beats_into_bar: beats_into_pattern % bar_beats,
            tempo: if transport.is_playing { sequencer.tempo } else { transport.resting_tempo(song, self.frames) },
            signature,
        }
    }
}
