//! Leading other gear with MIDI clock, and following it.

use super::*;
use crate::dsp::Random;
use crate::engine::{BLOCK, Position};

const PULSE: u8 = 0xF8;
const START: u8 = 0xFA;
const CONTINUE: u8 = 0xFB;
const STOP: u8 = 0xFC;
const POSITION: u8 = 0xF2;

/// A click on every row, whose level tells the row.
fn clicks() -> Song {
    let rows: Vec<_> = (0..16).map(|row| format!("{row:02} | C-4 01 {:02X} L10", row + 1)).collect();
    song("pipes: [note.gate -> out]", &rows.join("; "))
}

fn following() -> Live {
    let mut live = Live::stopped(&clicks(), Settings::new(RATE));
    live.controller.follow_clock(true);
    live
}

fn period(tempo: f64) -> f64 {
    60.0 * f64::from(RATE) / (24.0 * tempo)
}

impl Live {
    /// Sends a pulse after each period, up to `jitter` frames early or late. Gives the frames on which they were due to act.
    fn pulses(&mut self, periods: impl Iterator<Item = f64>, jitter: f32) -> Vec<f64> {
        let (mut random, mut time) = (Random::new(7), self.heard.len() as f64 + f64::from(jitter));
        let pulse = |period: f64| {
            let due = time;
            self.run((due + f64::from(jitter * random.bipolar())).round() as usize - self.heard.len());
            self.midi(0, &[PULSE]);
            time += period;
            due + BLOCK as f64
        };
        let due = periods.map(pulse).collect();
        self.run(time as usize - 1 - self.heard.len());
        due
    }

    /// The frame of each click, and its row.
    fn clicks(&self) -> Vec<(usize, u32)> {
        let heard = side(&self.heard, 0);
        onsets(&heard).into_iter().map(|frame| (frame, (heard[frame] * 127.0).round() as u32 - 1)).collect()
    }

    /// How many frames each row is off its pulse.
    fn errors(&self, due: &[f64]) -> Vec<f64> {
        let clicks = self.clicks();
        assert!(
            clicks.len().abs_diff(due.len() / 6) <= 1 && (0..).zip(&clicks).all(|(count, (_, row))| count % 16 == *row)
        );
        clicks.iter().zip(due.iter().step_by(6)).map(|((frame, _), due)| *frame as f64 - due).collect()
    }
}

fn worst(errors: &[f64]) -> f64 {
    errors.iter().fold(0.0, |worst, error| error.abs().max(worst))
}

#[test]
fn the_clock_keeps_to_the_beat_through_swing_and_a_change_of_tempo() {
    let mut live = Live::stopped(&song(GATE, "00 | ... .. .. W55; 04 | ... .. .. F3C"), Settings::new(RATE));
    live.controller.send_clock(true);
    live.controller.play(Play::LOOPED);
    live.run(12 * ROW);
    let pulses = (0..48).map(|pulse| (if pulse < 24 { 1000 * pulse } else { 2000 * pulse - 24_000 }, vec![PULSE]));
    assert_eq!(live.take_sent(), [(0, vec![START])].into_iter().chain(pulses).collect::<Vec<_>>());

    live.controller.stop();
    live.run(ROW);
    let sent = live.take_sent();
    assert_eq!((sent[0].1[0], sent.len()), (STOP, 7), "pulses go on while stopped");
}

#[test]
fn playing_from_the_middle_sends_the_position_of_the_next_sixteenth() {
    let mut live = Live::stopped(&song_with("rows_per_beat: 8", GATE, "00 | C-4"), Settings::new(RATE));
    live.controller.send_clock(true);
    live.controller.play(Play::Song { from: Position { order: 0, row: 5 }, until: None, passes: Some(1) });
    live.run(11 * 3000 + 100);
    let sent = live.take_sent();
    assert_eq!(sent[..3], [(0, vec![POSITION, 3, 0]), (0, vec![CONTINUE]), (3000, vec![PULSE])]);
    assert_eq!(sent[32], (33_000, vec![STOP]));
}

#[test]
fn a_steady_clock_is_followed_to_the_frame_from_its_second_row() {
    let mut live = following();
    let due = live.midi(0, &[START]).pulses([period(157.3); 24 * 20].into_iter(), 0.0);
    assert!(worst(&live.errors(&due)) <= 2.0, "{:?}", live.errors(&due));
    let status = live.controller.status();
    assert!(status.is_clock_driven && (status.tempo - 157.3).abs() < 0.02, "{status:?}");
}

#[test]
fn a_jittery_clock_is_followed_without_wobble_or_drift() {
    const JITTER: f32 = 192.0;
    let mut live = following();
    let due = live.midi(0, &[START]).pulses([period(133.0); 24 * 133].into_iter(), JITTER);
    let errors = &live.errors(&due)[32..];
    let steps: Vec<_> = errors.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let mean = |errors: &[f64]| errors.iter().sum::<f64>() / errors.len() as f64;
    assert!(worst(errors) < 0.3 * f64::from(JITTER), "rows are up to {} frames off", worst(errors));
    assert!(worst(&steps) < 0.15 * f64::from(JITTER), "a row's length is up to {} frames off", worst(&steps));
    assert!(mean(&errors[errors.len() - 200..]).abs() < 15.0);
    assert!((live.controller.status().tempo - 133.0).abs() < 0.15);
}

#[test]
fn a_change_of_tempo_is_followed_within_two_beats_and_a_ramp_closely() {
    let mut live = following();
    let sudden = (0..24 * 24).map(|pulse| period(if pulse < 24 * 12 { 120.0 } else { 140.0 }));
    let due = live.midi(0, &[START]).pulses(sudden, 48.0);
    assert!(worst(&live.errors(&due)[56..]) < 48.0, "{:?}", live.errors(&due));

    let mut live = following();
    let due = live.midi(0, &[START]).pulses((0..24 * 32).map(|pulse| period(100.0 + f64::from(pulse) / 24.0)), 48.0);
    assert!(worst(&live.errors(&due)) < 240.0, "{:?}", live.errors(&due));
}

#[test]
fn stop_position_and_continue_are_obeyed() {
    let mut live = following();
    let mut rows_after = |messages: &[&[u8]], pulses| {
        let before = live.clicks().len();
        messages.iter().for_each(|bytes| _ = live.midi(0, bytes));
        live.pulses(std::iter::repeat_n(1000.0, pulses), 0.0);
        live.clicks()[before..].iter().map(|(_, row)| *row).collect::<Vec<_>>()
    };
    assert_eq!(rows_after(&[], 12), [0; 0]);
    assert_eq!(rows_after(&[&[START]], 15), [0, 1, 2]);
    assert_eq!(rows_after(&[&[STOP]], 12), [0; 0]);
    assert_eq!(rows_after(&[&[CONTINUE]], 12), [3, 4]);
    assert_eq!(rows_after(&[&[STOP], &[POSITION, 14, 8], &[CONTINUE]], 15), [14, 15, 0]);
    assert_eq!(rows_after(&[&[POSITION, 8, 0]], 9), [8, 9]);
    assert_eq!(rows_after(&[&[START]], 9), [0, 1]);
}

#[test]
fn a_clock_that_falls_silent_stops_the_song_and_a_second_one_is_ignored() {
    let mut live = following();
    live.midi(0, &[START]).pulses([1000.0; 9].into_iter(), 0.0);
    live.receive(0, Incoming::Midi(PortId::of("other"), Message::Stop)).run(ROW);
    assert!(live.controller.status().playing);
    live.run(RATE as usize);
    let status = live.controller.status();
    assert!(!status.playing && !status.has_clock && live.clicks().len() == 2);
}

#[test]
fn the_user_can_stop_a_song_that_is_led_until_the_leader_starts_again() {
    let mut live = following();
    live.midi(0, &[START]).pulses([1000.0; 9].into_iter(), 0.0);
    live.controller.stop();
    live.pulses([1000.0; 24].into_iter(), 0.0);
    live.midi(0, &[START]).pulses([1000.0; 3].into_iter(), 0.0);
    assert_eq!(live.clicks().iter().map(|(_, row)| *row).collect::<Vec<_>>(), [0, 1, 0]);
}

#[test]
fn a_new_engine_goes_on_following_the_leader() {
    let mut live = following();
    live.midi(0, &[START]).pulses(std::iter::repeat_n(period(120.0), 33), 0.0);
    let song = live.controller.song().clone();
    let mut live = live.replaced(&song, RATE / 2, |controller| controller.follow_clock(true));
    let due = live.pulses(std::iter::repeat_n(period(120.0) / 2.0, 30), 0.0);
    let (frames, rows): (Vec<_>, Vec<_>) = live.clicks().into_iter().unzip();
    assert_eq!((rows, live.controller.status().is_clock_driven), (vec![6, 7, 8, 9, 10], true));
    assert!(frames.iter().zip(due[3..].iter().step_by(6)).all(|(frame, due)| (*frame as f64 - due).abs() < 64.0));
    live.midi(0, &[STOP]).run(ROW);
    assert!(!live.controller.status().playing);
}
