//! An engine at another rate that goes on where the last one was.

use super::*;
use crate::dsp::measure;
use crate::engine::Position;
use crate::song::Key;

/// So that a row is a whole number of frames at both rates.
const NEW_RATE: u32 = RATE / 2;
const NEW_ROW: usize = ROW / 2;

impl Live {
    pub(super) fn replaced(self, song: &Song, rate: u32, prepare: fn(&mut Controller)) -> Self {
        let mut new = Self::stopped(song, Settings::new(rate));
        prepare(&mut new.controller);
        new.controller.take_over(self.controller);
        new
    }
}

/// The new engine, after the old one has played so many frames.
fn resumed(song: &Song, play: Play, frames: usize) -> Live {
    let mut live = Live::stopped(song, Settings::new(RATE));
    live.controller.play(play);
    live.run(frames);
    live.replaced(song, NEW_RATE, |_| {})
}

#[test]
fn the_rest_of_the_row_and_all_after_it_come_on_time() {
    let song = song(GATE, "00 | ... .. .. W80; 02 | C-4 .. .. QC0 L10; 03 | C-4 .. .. L10; 04 | C-4 .. .. L10");
    let mut live = resumed(&song, Play::LOOPED, 12_800);
    assert_eq!(live.controller.status().position, Position { order: 0, row: 2 });
    let whole = onsets(&hear(&song));
    assert_eq!(onsets(&live.run(4 * NEW_ROW)), whole.iter().map(|frame| (frame - 12_800) / 2).collect::<Vec<_>>());
    assert!(whole.len() == 3 && (live.controller.status().seconds - (12_800.0 / 48_000.0 + 0.5)).abs() < 0.003);
}

#[test]
fn a_held_note_sounds_on_as_its_effects_have_left_it() {
    let mut live = resumed(&song(SINE, "00 | A-4 .. .. UC0; 01 | ... .. 40; 08 | OFF"), Play::LOOPED, 4 * ROW);
    let heard = live.run(6 * NEW_ROW);
    let held = &heard[..4 * NEW_ROW];
    assert!((measure::strongest(held, NEW_RATE.into(), 20.0..7000.0) - 880.0).abs() < 1.0);
    assert!((measure::peak(&held[..200]) - 0.5 * 64.0 / 127.0).abs() < 0.01);
    assert_eq!(measure::peak(&heard[5 * NEW_ROW..]), 0.0);
}

#[test]
fn a_drum_that_has_died_away_is_not_struck_again() {
    let drum = "modules: { env: { type: envelope, attack: 1 ms, decay: 30 ms, sustain: 0 } }, \
                pipes: [note.gate -> env.gate, env -> out * 0.5]";
    let mut live = resumed(&song(drum, "00 | C-4; 04 | C-4"), Play::LOOPED, 2 * ROW + 32);
    assert_eq!(onsets(&live.run(3 * NEW_ROW)).len(), 1);
    assert_eq!(measure::peak(&side(&live.heard[..NEW_ROW], 0)), 0.0);
}

#[test]
fn automation_stands_where_it_stood() {
    let keys = "mix: { modules: { level: amplifier }, pipes: [i -> level, level -> out] }\n\
                tracks: [a, { name: b, automates: 'mix:level.gain' }]";
    let song = song_with(keys, GATE, "00 | C-4 .. .. | ... .. .. X2000");
    let whole = hear(&song);
    assert!(whole[5 * ROW] != 0.5 && resumed(&song, Play::LOOPED, 4 * ROW).run(NEW_ROW).last() == whole.get(5 * ROW));
}

#[test]
fn a_loop_keeps_its_bounds_and_a_count_of_passes_its_count() {
    let song = song(GATE, "00 | C-4 .. .. L10; 12 | C-4 .. .. L10");
    let play = Play::Song { from: Position { order: 0, row: 8 }, until: Some(0), passes: Some(3) };
    let mut live = resumed(&song, play, 8 * ROW + 6400);
    assert_eq!(onsets(&live.run(40 * NEW_ROW)), [4 * NEW_ROW - 3200, 12 * NEW_ROW - 3200]);
    assert!(!live.controller.status().playing);
}

#[test]
fn what_the_old_engine_never_got_to_do_is_done_by_the_new_one() {
    let song = song(GATE, "04 | C-4 .. .. L10");
    let twice = resumed(&song, Play::LOOPED, 6400).replaced(&song, 12_000, |_| {}).run(6000);
    assert_eq!(onsets(&twice), [4400]);

    let mut live = Live::playing(&song);
    live.run(ROW);
    live.controller.play(Play::Pattern { from: Position { order: 0, row: 3 } });
    let mut live = live.replaced(&song, NEW_RATE, |_| {});
    assert_eq!(onsets(&live.run(2 * NEW_ROW)), [NEW_ROW]);

    live.controller.stop();
    let mut live = live.replaced(&song, RATE, |_| {});
    assert!(onsets(&live.run(20 * ROW)).is_empty() && !live.controller.status().playing);
}

#[test]
fn a_key_that_is_down_sounds_until_it_is_let_go() {
    let song = song(GATE, "");
    let mut live = Live::stopped(&song, Settings::new(RATE));
    [60, 64].into_iter().filter_map(Key::new).for_each(|key| live.controller.note_on(live.instrument(0), key, 127));
    live.controller.note_off(live.instrument(0), Key::new(64).unwrap());
    live.run(ROW);
    let mut live = live.replaced(&song, NEW_RATE, |_| {});
    assert_eq!(live.run(NEW_ROW).last(), Some(&0.5));
    live.controller.note_off(live.instrument(0), Key::MIDDLE_C);
    assert_eq!(live.run(NEW_ROW).last(), Some(&0.0));
}

#[test]
fn other_gear_is_given_the_place_and_the_held_note() {
    let song = song("midi_out: synth", "00 | C-4; 03 | OFF");
    let mut live = Live::playing(&song);
    live.run(6400);
    let mut live = live.replaced(&song, NEW_RATE, |controller| controller.send_clock(true));
    live.run(3 * NEW_ROW);
    let (pulses, others): (Vec<_>, Vec<_>) = live.take_sent().into_iter().partition(|(_, bytes)| bytes == &[0xF8]);
    let expected = [(0, &[0xF2, 2, 0][..]), (0, &[0xFB]), (0, &[0x90, 60, 127]), (5800, &[0x80, 60, 64])];
    assert_eq!((pulses[0].0, others), (2800, expected.map(|(frame, bytes)| (frame, bytes.to_vec())).into()));
}
