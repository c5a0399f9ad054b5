//! What a performer has made of the song, and what waits for its moment. None of it is in the song.

use super::song_map::ListMap;
use crate::engine::events::{Launch, Quantum};
use crate::song::{EntryId, PatternId, Song, limits};

/// How much faster or slower a nudge plays.
const NUDGE: f64 = 0.04;
/// A tempo that a performer sets is one that a tempo effect can state, so that a capture plays alike.
const TEMPO_STEPS_A_BPM: f64 = 256.0;

/// What holds now, and what waits to take its place.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Switch<T> {
    pub now: T,
    pub waiting: Option<(Quantum, T)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TrackPerformance {
    /// The pattern that it plays its part from, unless it follows the order.
    pub part: Switch<Option<PatternId>>,
    /// In place of the track's own mute.
    pub mute: Switch<Option<bool>>,
    pub solo: Switch<bool>,
    /// The row of its pattern that it is on, and how often it has been round before.
    pub row: u32,
    pub pass: u64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LiveTempo {
    pub now: f64,
    pub goal: f64,
    /// Whether the goal is the song's own tempo, which takes over there.
    pub returns: bool,
    /// Until it is there.
    pub beats_left: f64,
}

/// All that is not a track's own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SongPerformance {
    pub queued: Option<(Quantum, EntryId)>,
    /// The first entry and the last.
    pub looped: Option<(EntryId, EntryId)>,
    /// What the values of inputs wait for, and what the song's end does.
    pub values: Option<Quantum>,
    pub end: Option<Quantum>,
    pub is_fill: bool,
    pub tempo: Option<LiveTempo>,
    /// The seconds that it has yet to gain.
    pub nudge: f64,
    /// Whether any track's switch waits.
    pub has_waiting_tracks: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Performance {
    pub song: SongPerformance,
    /// By position. There is one for every track that a song can have.
    pub tracks: Vec<TrackPerformance>,
}

impl<T: Copy> Switch<T> {
    /// What will hold once all that waits has happened.
    pub fn coming(&self) -> T {
        self.waiting.map_or(self.now, |(_, coming)| coming)
    }

    /// Tells whether something had waited for this.
    pub(super) fn reach(&mut self, quantum: Quantum) -> bool {
        self.waiting.take_if(|(when, _)| *when <= quantum).map(|(_, coming)| self.now = coming).is_some()
    }
}

impl TrackPerformance {
    pub fn is_waiting(&self) -> bool {
        self.part.waiting.is_some() || self.mute.waiting.is_some() || self.solo.waiting.is_some()
    }
}

impl Default for Performance {
    fn default() -> Self {
        Self { song: SongPerformance::default(), tracks: vec![TrackPerformance::default(); limits::TRACKS] }
    }
}

impl Performance {
    pub fn has_solo(&self, song: &Song) -> bool {
        self.tracks[..song.tracks.len()].iter().any(|track| track.solo.now)
    }

    /// Whether a track is silent by its own mute, the performer's or a solo. A solo leaves automation playing, since
    /// that is part of how the lone track sounds.
    pub fn is_muted(&self, song: &Song, track: usize, has_solo: bool) -> bool {
        let (own, TrackPerformance { mute, solo, .. }) = (&song.tracks[track], &self.tracks[track]);
        if has_solo && own.automates.is_none() { !solo.now } else { mute.now.unwrap_or(own.muted) }
    }

    /// `tempo` is the one that is heard. Whoever calls this also sees to the value of a [`Launch::Value`].
    pub(in crate::engine) fn request<Input>(&mut self, when: Quantum, launch: &Launch<Input>, song: &Song, tempo: f64) {
        let (whole, tracks) = (&mut self.song, &mut self.tracks);
        let mut on_track = |id, wait: &dyn Fn(&mut TrackPerformance)| {
            song.position_of(id).into_iter().for_each(|position| wait(&mut tracks[position]));
            whole.has_waiting_tracks = true;
        };
        match *launch {
            Launch::Part(track, part) => on_track(track, &|track| track.part.waiting = Some((when, part))),
            Launch::Mute(track, mute) => on_track(track, &|track| track.mute.waiting = Some((when, mute))),
            Launch::Solo(track, solo) => on_track(track, &|track| track.solo.waiting = Some((when, solo))),
            Launch::Position(entry) => {
                (whole.queued, whole.has_waiting_tracks) = (Some((when, entry)), true);
                for part in tracks[..song.tracks.len()].iter_mut().map(|track| &mut track.part) {
                    part.waiting = part.now.and(Some((when, None)));
                }
            }
            Launch::Loop(looped) => whole.looped = looped,
            Launch::Value(..) => whole.values = Some(when).filter(|when| *when > Quantum::Row).or(whole.values),
            Launch::Fill(is_on) => whole.is_fill = is_on,
            Launch::Tempo { to, beats } => {
                let now = whole.tempo.map_or(tempo, |live| live.now);
                let goal = to.or(whole.tempo.filter(|_| beats > 0.0).map(|_| song.tempo));
                whole.tempo =
                    goal.map(|goal| LiveTempo { now, goal: stepped(goal), returns: to.is_none(), beats_left: beats });
            }
            Launch::Nudge(seconds) => whole.nudge += seconds,
            Launch::End => whole.end = Some(when),
            Launch::Cancel => self.cancel(),
        }
    }

    fn cancel(&mut self) {
        (self.song.queued, self.song.values, self.song.end) = (None, None, None);
        for TrackPerformance { part, mute, solo, .. } in &mut self.tracks {
            (part.waiting, mute.waiting, solo.waiting) = (None, None, None);
        }
    }

    /// For a song that is stopped, where nothing can wait.
    pub(in crate::engine) fn settle(&mut self) {
        for TrackPerformance { part, mute, solo, .. } in &mut self.tracks {
            _ = (part.reach(Quantum::Pattern), mute.reach(Quantum::Pattern), solo.reach(Quantum::Pattern));
        }
        let SongPerformance { looped, is_fill, tempo, .. } = self.song;
        let tempo =
            tempo.filter(|live| !live.returns).map(|live| LiveTempo { now: live.goal, beats_left: 0.0, ..live });
        self.song = SongPerformance { looped, is_fill, tempo, ..SongPerformance::default() };
    }

    /// Ends the parts, the loop and all that waits. Mutes, solos, the fill and the tempo stay for the next start.
    pub(in crate::engine) fn stop(&mut self) {
        // One that waits only for the row was meant to act at once.
        self.tracks.iter_mut().for_each(|track| _ = (track.mute.reach(Quantum::Row), track.solo.reach(Quantum::Row)));
        self.cancel();
        self.settle();
        self.song.looped = None;
        self.tracks.iter_mut().for_each(|track| (track.part.now, track.row, track.pass) = (None, 0, 0));
    }

    /// Becomes as `other` is, in its first so many tracks. It neither allocates nor frees.
    pub(in crate::engine) fn copy_from(&mut self, other: &Self, tracks: usize) {
        self.song = other.song;
        self.tracks[..tracks].copy_from_slice(&other.tracks[..tracks]);
    }

    /// It allocates, so the sequencer has a way of its own.
    pub(in crate::engine) fn follow_tracks(&mut self, map: &ListMap) {
        let moved = |new| Some(self.tracks[(*map.old_positions().get(new)?)?]);
        self.tracks = (0..limits::TRACKS).map(|new| moved(new).unwrap_or_default()).collect();
    }
}

impl SongPerformance {
    /// The tempo of a row of so many beats, if it is not the song's `own`. It moves a glide and a nudge on.
    pub(super) fn tempo_of_row(&mut self, own: f64, beats: f64) -> Option<f64> {
        self.tempo.take_if(|live| live.returns && live.beats_left <= beats);
        let live = self.tempo.as_mut().map(|live| {
            live.goal = if live.returns { own } else { live.goal };
            let share = (beats / live.beats_left.max(beats)).min(1.0);
            (live.now, live.beats_left) = (live.now + (live.goal - live.now) * share, live.beats_left - beats);
            stepped(live.now)
        });
        if self.nudge == 0.0 {
            return live;
        }
        let seconds = 60.0 * beats / live.unwrap_or(own);
        let gained = self.nudge.clamp(-NUDGE * seconds, NUDGE * seconds);
        self.nudge -= gained;
        Some(stepped(60.0 * beats / (seconds - gained)))
    }
}

fn stepped(tempo: f64) -> f64 {
    (tempo.clamp(*limits::TEMPO.start(), *limits::TEMPO.end()) * TEMPO_STEPS_A_BPM).round() / TEMPO_STEPS_A_BPM
}
