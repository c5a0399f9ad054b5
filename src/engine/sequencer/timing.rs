//! Reads a row's effects on the whole song, and finds when the row ends.

use super::live::{Performed, RowSettings};
use super::prepared::PreparedSong;
use super::route::NextRow;
use super::state::{Sequencer, Ticking};
use super::track::RowTicks;
use crate::engine::events::EventSink;
use crate::song::{Effect, EffectKind, Song, Ticks, limits};

/// The rate at which [`Ticks::whole_frames`] counts.
const WHOLE_FRAMES_RATE: f64 = 48_000.0;
/// Of a row with its repeats. The audio thread goes through them to time a change of tempo.
const MOST_TICKS: u32 = 8192;

impl Sequencer {
    /// Takes up the row's effects on the whole song, and gives how far they move the tempo over the row.
    pub(super) fn read_song_effects(&mut self, song: &Song) -> f64 {
        let (mut repeats, mut extra_ticks, mut fade, mut acceleration) = (0, 0, 0.0, 0.0);
        let cells = self.current_row(song).pattern.into_iter().flat_map(|pattern| pattern.row(self.position.row));
        for Effect { kind, value } in cells.flat_map(|(_, cell)| cell.effects()) {
            let (state, fraction) = (&mut self.song_state, f64::from(value) / 256.0);
            let level = value as f32 / Effect::FULL_LEVEL as f32;
            match kind {
                EffectKind::Tempo if limits::TEMPO.contains(&fraction) => state.tempo = Some(fraction),
                EffectKind::Swing => state.swing = fraction,
                EffectKind::Ticks => state.ticks = Some(value.max(1)),
                EffectKind::HoldRow => repeats = value,
                EffectKind::ExtraTicks => extra_ticks += value,
                EffectKind::SongLevel => state.level = Some(level.min(1.0)),
                EffectKind::SongFadeIn => fade += level,
                EffectKind::SongFadeOut => fade -= level,
                EffectKind::Faster => acceleration += f64::from(value),
                EffectKind::Slower => acceleration -= f64::from(value),
                _ => {}
            }
        }
        let once = (self.song_state.ticks.unwrap_or(song.ticks_per_row()) + extra_ticks).min(MOST_TICKS);
        let ticks = RowTicks { once, all: (once * (1 + repeats)).min(MOST_TICKS) };
        self.ticking = Ticking { ticks, next: None, fade };
        acceleration
    }

    pub(super) fn time_row(
        &mut self,
        prepared: &PreparedSong,
        acceleration: f64,
        frame: usize,
        sink: &mut impl EventSink,
    ) {
        let (song, ticks) = (&prepared.song, self.ticking.ticks);
        let own_tempo = self.song_state.tempo.unwrap_or(song.tempo);
        let beats = f64::from(ticks.all) / f64::from(song.ticks_per_beat());
        let live_tempo = self.live.as_mut().and_then(|live| live.performance.song.tempo_of_row(own_tempo, beats));
        let overruling = self.leader_tempo.or(live_tempo);
        self.tempo = overruling.unwrap_or(own_tempo);
        sink.tempo(frame, self.tempo);
        if self.live.is_some() {
            self.report_row(song, overruling.is_some());
        }
        let tempo_at =
            |share: f64| (own_tempo + acceleration * share).clamp(*limits::TEMPO.start(), *limits::TEMPO.end());
        let played =
            |tempo| if song.ticks.is_some_and(|it| it.whole_frames) { with_whole_frames(tempo) } else { tempo };
        let mut tempo = played(live_tempo.unwrap_or(own_tempo));
        if acceleration != 0.0 && live_tempo.is_none() {
            // The row is as long as its ticks would be together, and they share that evenly.
            let share = |tick| if ticks.all == 1 { 1.0 } else { f64::from(tick) / f64::from(ticks.all - 1) };
            tempo =
                f64::from(ticks.all) / (0..ticks.all).map(|tick| played(tempo_at(share(tick))).recip()).sum::<f64>();
            self.song_state.tempo = Some(tempo_at(1.0));
        }
        let tempo = self.leader_tempo.unwrap_or(tempo);
        let row_frames = 60.0 * self.rate / (tempo * (f64::from(song.ticks_per_beat()) / f64::from(ticks.all)));
        let beat_frames = 60.0 * self.rate / tempo;
        if (row_frames, beat_frames) != (self.row_frames, self.beat_frames) {
            let passed = (self.rows_begun - self.anchor.1) as f64 * self.row_frames;
            self.anchor = (self.anchor.0 + passed, self.rows_begun);
            self.anchor_beats += passed / self.beat_frames;
            (self.row_frames, self.beat_frames) = (row_frames, beat_frames);
        }
        self.rows_begun += 1;
        self.ticks_begun += u64::from(ticks.all);
        let is_next_late = matches!(self.next, Some(NextRow::Forward(next)) if next.row % 2 == 1);
        let rows = (self.rows_begun - self.anchor.1) as f64 + if is_next_late { self.song_state.swing } else { 0.0 };
        self.row = self.row.end..(self.anchor.0 + rows * row_frames).max(self.row.end);
    }

    fn report_row(&mut self, song: &Song, is_overruled: bool) {
        let (swing, ticks) = (self.song_state.swing, self.song_state.ticks.unwrap_or(song.ticks_per_row()));
        let settings = RowSettings { tempo: self.tempo, is_overruled, swing, ticks, level: self.song_level() };
        self.report(Performed::Row { pattern: self.ordered_position(song), row: self.position.row, settings });
    }
}

/// The nearest tempo, no slower, at which a tick is a whole number of frames.
fn with_whole_frames(tempo: f64) -> f64 {
    let frames_at_one = 60.0 * WHOLE_FRAMES_RATE / f64::from(Ticks::A_BEAT);
    frames_at_one / (frames_at_one / tempo).floor()
}
