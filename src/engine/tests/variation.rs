//! Tracks with a length or a speed of their own, and conditions on cells.

use std::sync::Arc;

use super::*;
use crate::engine::{Launch, Position, Quantum};
use crate::song::{OrderEntry, Speed, TrackTiming};

impl Song {
    pub(super) fn timed(mut self, pattern: usize, track: usize, rows: u32, (steps, to): (u32, u32)) -> Self {
        let timing = TrackTiming { rows, speed: Speed::new(steps, to).unwrap(), offset: 0 };
        Arc::make_mut(&mut self.patterns[pattern]).timings.insert(track, timing);
        self
    }

    fn repeated(self, times: usize) -> Self {
        Self { order: OrderEntry::list(vec![0; times]), ..self }
    }
}

fn rows(samples: &[f32]) -> Vec<f64> {
    onsets(samples).into_iter().map(|frame| frame as f64 / ROW as f64).collect()
}

#[test]
fn a_short_track_runs_on_through_repeats_and_starts_afresh_with_another_pattern() {
    let mut song = song(GATE, "00 | C-4 .. .. L40; 07 | C-4").timed(0, 0, 5, (1, 1)).repeated(2);
    let other = song.add_pattern((*song.patterns[0]).clone());
    song.insert_entry(2, other).unwrap();
    assert_eq!(rows(&hear(&song)), [0, 5, 10, 15, 20, 25, 30, 32, 37, 42, 47].map(f64::from));
}

#[test]
fn five_against_four_lands_on_its_frames_and_never_drifts() {
    let song = song(GATE, "00 | C-4 .. .. L80").timed(0, 0, 1, (5, 4)).repeated(40);
    let heard = hear(&Song { tempo: 137.0, ..song });
    let step = 48_000.0 * 60.0 / 137.0 / 5.0;
    assert_eq!(onsets(&heard), (0..800).map(|index| (f64::from(index) * step).round() as usize).collect::<Vec<_>>());
}

#[test]
fn delays_lengths_and_slides_take_the_tracks_own_rows() {
    let grid = "00 | C-4 .. .. Q80 L40; 01 | C-4 .. 7F O7F; 02 | OFF; 03 | C-4 .. .. R04 LF0";
    let slow = hear(&song_with("tracks: [{ name: a, effects: 2 }]", GATE, grid).timed(0, 0, 4, (1, 4)));
    let plain = hear(&song_with("tempo: 30\ntracks: [{ name: a, effects: 2 }]", GATE, grid));
    assert_eq!(rows(&slow)[..2], [2.0, 4.0]);
    assert!(slow[..16 * ROW] == plain[..16 * ROW]);
    let fast = hear(&song_with("tempo: 10\ntracks: [{ name: a, effects: 2 }]", GATE, grid).timed(0, 0, 16, (3, 1)));
    assert!(fast[..16 * ROW] == plain[..16 * ROW]);
}

#[test]
fn an_offset_starts_the_track_further_on() {
    let mut song = song(GATE, "00 | C-4 .. .. L40").timed(0, 0, 4, (2, 3));
    Arc::make_mut(&mut song.patterns[0]).timings.get_mut(&0).unwrap().offset = 1;
    assert_eq!(rows(&hear(&song)), [5.0, 11.0]);
}

#[test]
fn conditions_choose_their_passes() {
    let passes = |grid: &str| {
        let song = song_with("tracks: [{ name: a, effects: 3 }]", GATE, grid).repeated(6);
        rows(&hear(&song)).into_iter().filter(|row| row % 16.0 == 8.0).map(|row| row as usize / 16).collect::<Vec<_>>()
    };
    assert_eq!(passes("08 | C-4 .. .. L40 EP23"), [1, 4]);
    assert_eq!(passes("08 | C-4 .. .. L40 EF00"), [0]);
    assert_eq!(passes("08 | C-4 .. .. L40 EF01 EP12"), [2, 4]);
    assert_eq!(passes("08 | C-4 .. .. L40 EF02"), [0; 0]);
    assert_eq!(passes("08 | C-4 .. .. L40 EF03"), [0, 1, 2, 3, 4, 5]);
    assert_eq!(passes("00 | C-4 .. .. L40 EP13; 04 | C-4 .. .. L40 EF05; 08 | C-4 .. .. L40 EF04"), [0, 3]);
    assert_eq!(passes("00 | C-4 .. .. L40 EP13; 08 | C-4 .. .. L40 EF05"), [1, 2, 4, 5]);
    assert_eq!(passes("00 | C-4 .. .. L40 Y00; 08 | C-4 .. .. L40 EF05").len(), 6);
}

#[test]
fn a_pass_is_one_time_round_the_tracks_own_length() {
    let song = song_with("tracks: [{ name: a, effects: 2 }]", GATE, "00 | C-4 .. .. L40 EP22").timed(0, 0, 3, (1, 1));
    assert_eq!(rows(&hear(&song)), [3.0, 9.0, 15.0]);
}

#[test]
fn a_failed_condition_leaves_the_sounding_note_alone() {
    let heard = hear(&song_with("tracks: [{ name: a, effects: 2 }]", GATE, "00 | C-4; 02 | C-4 .. 10 C01 EP22"));
    assert!(heard[..16 * ROW].iter().all(|sample| *sample == 0.5));
}

#[test]
fn a_fill_plays_for_as_long_as_it_is_on() {
    let song = song_with("tracks: [{ name: a, effects: 2 }]", GATE, "00 | C-4 .. .. L40 EF02").timed(0, 0, 1, (1, 1));
    let mut live = Live::playing(&song);
    for is_on in [true, false] {
        live.run(2 * ROW + ROW / 4);
        live.controller.launch(Quantum::Bar, &[Launch::Fill(is_on)]);
    }
    live.run(4 * ROW);
    assert_eq!(rows(&side(&live.heard, 0)), [3.0, 4.0]);
}

#[test]
fn starting_in_the_middle_agrees_with_playing_from_the_top() {
    let grid = "00 | C-4 .. .. L20 EP23 | C-4 .. 40 QC0 L10 | C-4 .. 20 L40 Y80; 01 | C-4 .. .. L20 EF05 | | C-4 .. 10 L40 EF04";
    let tracks = "tracks: [{ name: a, effects: 2 }, { name: b, effects: 2 }, { name: c, effects: 2 }]";
    let song =
        song_with(tracks, GATE, grid).timed(0, 0, 5, (5, 4)).timed(0, 1, 3, (1, 3)).timed(0, 2, 7, (1, 1)).repeated(4);
    let whole = hear(&song);
    assert!(whole == hear(&song) && onsets(&whole).len() > 25);
    for (order, row) in [(0, 1), (1, 0), (1, 4), (2, 7), (3, 14)] {
        let play = Play::Song { from: Position { order, row }, until: None, passes: Some(1) };
        let (part, start) =
            (side(&render_in(&song, Settings::new(RATE), play, 512), 0), (16 * order + row as usize) * ROW);
        // A note that began earlier is not struck again.
        assert!(part[ROW / 2..64 * ROW - start] == whole[start + ROW / 2..64 * ROW], "from {order}:{row}");
    }
}
