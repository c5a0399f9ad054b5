//! Starts, moves and stops the transport with the song, and tells it the song's bars.

use super::bars::BarTime;
use super::server::{TransportReading, TransportServer};
use crate::engine::SongPlace;

/// JACK gives a slow program two seconds to get ready. After this the song starts without the transport.
const LONGEST_HOLD_SECONDS: f64 = 3.0;
/// A bar of the song that begins this soon after one of the transport's is the same bar.
const SAME_BAR_BEATS: f64 = 0.05;
/// For a start that is rounded to the server's frames.
const ROUNDING_SECONDS: f64 = 0.001;

#[derive(Default)]
pub struct TransportLeader {
    run: Option<Run>,
    has_run: bool,
}

/// From a start of the song to its stop.
struct Run {
    /// Where the song started, and where it was after the last buffer.
    start: SongPlace,
    last: SongPlace,
    bars: BarTime,
    /// The engine's time at which the song last cut a bar short.
    cut_at: f64,
}

/// How a rolling transport lies against the engine's time.
#[derive(Clone, Copy)]
pub struct Rolling {
    /// How far it is ahead.
    pub offset: f64,
    /// The earliest of the engine's times whose bar it has yet to ask for.
    pub next_cycle: f64,
}

impl TransportLeader {
    /// Whether a song that is held may start in the buffer at the engine's `time`.
    pub fn may_start(&self, reading: &TransportReading, song: &SongPlace, time: f64) -> bool {
        self.run.as_ref().filter(|run| run.start.starts == song.starts).is_some_and(|Run { start, .. }| {
            // It may roll on at its old place for a cycle or two.
            let (rolled, waited) = (reading.seconds - start.seconds, time - start.time);
            let has_started = reading.is_rolling && (-ROUNDING_SECONDS..waited).contains(&rolled);
            has_started || waited > LONGEST_HOLD_SECONDS
        })
    }

    /// Call after each buffer. `bar` is the engine's time of a bar that has begun in it.
    pub fn lead(
        &mut self,
        server: &mut dyn TransportServer,
        song: SongPlace,
        bar: Option<f64>,
        rolling: Option<Rolling>,
    ) {
        match &mut self.run {
            run if !song.is_playing => {
                *run = None;
                // Even with no run, since an engine that has failed may have left it rolling.
                server.stop();
                if !self.has_run {
                    server.state_bars(0.0, first_bar(&song));
                }
            }
            Some(run) if run.start.starts == song.starts => {
                run.advance(song, bar);
                // Counting back from the new bar would make the short one whole.
                if let Some(Rolling { offset, .. }) = rolling.filter(|it| !song.is_held && it.next_cycle >= run.cut_at)
                {
                    server.state_bars(song.time + offset, run.bars);
                }
            }
            _ => {
                let bars = BarTime { beats_into_bar: song.beats_into_bar, ..first_bar(&song) };
                let beats_before_bar = (song.beats - song.beats_into_bar).max(0.0);
                let bars = BarTime { bar: (beats_before_bar / bars.bar_beats()).round(), beats_before_bar, ..bars };
                server.state_bars(song.seconds, bars);
                server.start_at(song.seconds);
                (self.run, self.has_run) = (Some(Run { start: song, last: song, bars, cut_at: f64::MIN }), true);
            }
        }
    }
}

impl Run {
    /// The bars count on through loops, launches and changes of song, so that the others never have to jump.
    fn advance(&mut self, song: SongPlace, bar: Option<f64>) {
        let (last, beats_a_second) = (std::mem::replace(&mut self.last, song), song.tempo / 60.0);
        let is_another_song = song.beats < last.beats;
        let beats = if is_another_song { (song.time - last.time) * beats_a_second } else { song.beats - last.beats };
        let bars = &mut self.bars;
        *bars = BarTime { tempo: song.tempo, ..bars.after(beats) };
        let Some(since_bar) = bar.map(|time| (song.time - time) * beats_a_second) else { return };
        // The song's bar has cut the transport's short.
        if bars.beats_into_bar > since_bar + SAME_BAR_BEATS {
            (bars.bar, bars.beats_before_bar) = (bars.bar + 1.0, bars.beats() - since_bar);
            self.cut_at = song.time - since_bar / beats_a_second;
        }
        *bars = BarTime {
            bar: bars.bar,
            beats_before_bar: bars.beats_before_bar,
            beats_into_bar: since_bar,
            ..first_bar(&song)
        };
    }
}

fn first_bar(song: &SongPlace) -> BarTime {
    let (numerator, denominator) = (song.signature.numerator().into(), song.signature.denominator().into());
    BarTime { bar: 0.0, beats_into_bar: 0.0, beats_before_bar: 0.0, numerator, denominator, tempo: song.tempo }
}
