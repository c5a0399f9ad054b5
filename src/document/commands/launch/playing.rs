//! What plays and what waits, in the positions of the song.

use std::ops::RangeInclusive;

use super::arguments::QUANTA;
use crate::document::message::counted;
use crate::document::transport::Transport;
use crate::engine::{Launch, Quantum};
use crate::song::Song;

/// How something that can be launched stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LaunchState {
    Off,
    /// It is about to start or, if it is a switch, to change over.
    Waiting,
    On,
}

impl LaunchState {
    pub(super) fn of(is_on: bool, is_waiting: bool) -> Self {
        match (is_waiting, is_on) {
            (true, _) => Self::Waiting,
            (false, true) => Self::On,
            (false, false) => Self::Off,
        }
    }
}

pub fn quantum_name(quantum: Quantum) -> &'static str {
    QUANTA[quantum as usize].0
}

/// A mute that agrees with the track's own leaves the track to that.
pub(super) fn mute_launch(song: &Song, track: usize, is_muted: bool) -> Launch {
    let track = &song.tracks[track];
    Launch::Mute(track.id, (is_muted != track.muted).then_some(is_muted))
}

impl Transport {
    pub fn end_fill(&mut self) {
        self.launch(Quantum::Row, &[Launch::Fill(false)]);
    }

    pub fn looped_positions(&self, song: &Song) -> Option<RangeInclusive<usize>> {
        let (first, last) = self.performance().song.looped?;
        Some(song.position_of(first)?..=song.position_of(last)?)
    }

    /// The pattern that a track plays its part from, unless it follows the order.
    pub fn launched_part(&self, song: &Song, track: usize) -> Option<usize> {
        song.position_of(self.performance().tracks[track].part.now?)
    }

    /// The pattern of the part that waits to take a track over, which is `None` if that is the order.
    pub fn waiting_part(&self, song: &Song, track: usize) -> Option<(Quantum, Option<usize>)> {
        let (when, part) = self.performance().tracks[track].part.waiting?;
        Some((when, part.and_then(|part| song.position_of(part))))
    }

    /// By the performer's mute or else the track's own, whatever is soloed.
    pub fn is_track_muted(&self, song: &Song, track: usize) -> bool {
        self.performance().tracks[track].mute.now.unwrap_or(song.tracks[track].muted)
    }

    /// The same, once all that waits has happened.
    pub fn will_mute_track(&self, song: &Song, track: usize) -> bool {
        self.performance().tracks[track].mute.coming().unwrap_or(song.tracks[track].muted)
    }

    /// By a mute, or by another track's solo.
    pub fn is_track_silenced(&self, song: &Song, track: usize) -> bool {
        let performance = self.performance();
        performance.is_muted(song, track, performance.has_solo(song))
    }

    /// The soonest that anything waits for.
    pub fn next_landing(&self, song: &Song) -> Option<Quantum> {
        let (whole, tracks) = (&self.performance().song, &self.performance().tracks[..song.tracks.len()]);
        let of_tracks = tracks.iter().flat_map(|track| {
            [track.part.waiting.map(|it| it.0), track.mute.waiting.map(|it| it.0), track.solo.waiting.map(|it| it.0)]
        });
        of_tracks.chain([whole.queued.map(|it| it.0), whole.values, whole.end]).flatten().min()
    }

    /// In beats of the tempo.
    pub fn beats_until(&self, when: Quantum, song: &Song) -> f64 {
        self.engine.status().rows_until(when, song) / song.rows_in_a_beat()
    }

    /// In clicks of the metronome, of which one that has begun counts whole, and how many of those make a bar.
    pub fn clicks_until(&self, when: Quantum, song: &Song) -> (usize, usize) {
        let status = self.engine.status();
        let signature =
            song.pattern_at(status.position.order).map_or(song.time_signature, |it| song.time_signature_of(it));
        let rows_a_click =
            f64::from(4 * song.rows_per_beat * signature.notes_per_pulse()) / f64::from(signature.denominator());
        let clicks = (status.rows_until(when, song) / rows_a_click - 1e-6).ceil().max(1.0);
        (clicks as usize, (signature.numerator() / signature.notes_per_pulse()) as usize)
    }

    /// Such as `2 bars 1 beat`.
    pub fn countdown(&self, when: Quantum, song: &Song) -> String {
        match self.clicks_until(when, song) {
            _ if when == Quantum::Row => "1 row".into(),
            (clicks, bar) if clicks <= bar => counted(clicks, "beat"),
            (clicks, bar) if clicks % bar == 0 => counted(clicks / bar, "bar"),
            (clicks, bar) => format!("{} {}", counted(clicks / bar, "bar"), counted(clicks % bar, "beat")),
        }
    }
}
