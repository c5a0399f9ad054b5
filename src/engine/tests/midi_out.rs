//! Instruments that drive other gear.

use super::*;
use crate::song::Channel;

const OUT: &str = "midi_out: { port: synth, channel: 3 }";
const ON: u8 = 0x92;
const OFF: u8 = 0x82;

fn sent_by(patch: &str, grid: &str, rows: usize) -> Vec<(u64, Vec<u8>)> {
    let mut live = Live::playing(&song(patch, grid));
    live.run(rows * ROW);
    live.take_sent()
}

fn at(row: f64, bytes: &[u8]) -> (u64, Vec<u8>) {
    ((row * ROW as f64).round() as u64, bytes.to_vec())
}

#[test]
fn notes_go_out_on_the_frames_on_which_they_sound() {
    let mut live =
        Live::playing(&song(&format!("{OUT}, {GATE}"), "00 | C-4 01 40; 01 | OFF; 02 | E-4 .. .. Q55; 03 | G-4"));
    let heard = live.run(4 * ROW);
    let late = 2.0 + f64::from(0x55) / 256.0;
    let expected = [
        at(0.0, &[ON, 60, 64]),
        at(1.0, &[OFF, 60, 64]),
        at(late, &[ON, 64, 127]),
        at(3.0, &[OFF, 64, 64]),
        at(3.0, &[ON, 67, 127]),
    ];
    assert!(live.sent.iter().all(|(_, out)| out.port == PortId::of("synth")));
    assert_eq!(live.take_sent(), expected);
    assert_eq!(onsets(&heard), [0, expected[2].0 as usize]);
}

#[test]
fn a_program_goes_first_and_legato_notes_overlap() {
    let sent = sent_by("mode: legato, midi_out: { port: synth, channel: 3, program: 5 }", "00 | C-4; 01 | D-4", 2);
    assert_eq!(sent, [at(0.0, &[0xC2, 4]), at(0.0, &[ON, 60, 127]), at(1.0, &[ON, 62, 127]), at(1.0, &[OFF, 60, 64])]);
}

#[test]
fn a_key_that_two_tracks_hold_comes_up_when_both_have_let_go() {
    let sent = sent_by(OUT, "00 | C-4; 01 | | C-4; 02 | OFF; 03 | | OFF", 4);
    assert_eq!(
        sent,
        [at(0.0, &[ON, 60, 127]), at(1.0, &[OFF, 60, 64]), at(1.0, &[ON, 60, 127]), at(3.0, &[OFF, 60, 64])]
    );
}

#[test]
fn an_arpeggio_goes_out_as_notes_and_a_slide_as_a_bend_that_the_next_note_resets() {
    let keys = sent_by(OUT, "00 | C-4 .. .. A47; 01 | OFF", 2).into_iter().filter(|(_, bytes)| bytes[0] == ON);
    assert_eq!(keys.map(|(frame, bytes)| (frame, bytes[1])).collect::<Vec<_>>(), [(0, 60), (2000, 64), (4000, 67)]);

    let sent = sent_by(OUT, "00 | C-4 .. .. U10; 02 | D-4", 3);
    let bends: Vec<_> = sent
        .iter()
        .filter(|(_, bytes)| bytes[0] == 0xE2)
        .map(|(_, it)| u16::from(it[2]) << 7 | u16::from(it[1]))
        .collect();
    let (reset, slide) = bends.split_last().unwrap();
    assert!(slide.len() > 20 && slide.is_sorted() && slide.last().unwrap().abs_diff(8192 + 4096) <= 1, "{slide:?}");
    assert_eq!((*reset, sent.last()), (8192, Some(&at(2.0, &[ON, 62, 127]))));
    assert_eq!(
        sent.iter().filter(|(_, bytes)| bytes[..2] == [0xB2, 6]).map(|(_, bytes)| bytes[2]).collect::<Vec<_>>(),
        [2]
    );
}

type Case = fn(&mut Controller, &mut Song);

/// After each of these, the song has no more to say to the gear.
const ENDINGS: [Case; 7] = [
    |controller, _| controller.stop(),
    |controller, _| controller.silence(),
    |controller, _| controller.play(Play::Pattern { from: crate::engine::Position { order: 0, row: 8 } }),
    |_, song| song.instruments[0].muted = true,
    |_, song| song.instruments[0].midi_out = None,
    |_, song| song.instruments[0].midi_out.as_mut().unwrap().channel = Channel::default(),
    |_, song| {
        song.duplicate_instrument(0).unwrap();
        song.instruments[1].midi_out = None;
        song.remove_instrument(0).unwrap();
    },
];

/// A note that is panned, bent and faded out within two rows.
const SHAPED: &str = "00 | C-4 .. .. P00 U10 O40; 01 | ... .. .. O40";
const WIDE: &str = "bend_range: 12 st, midi_out: { port: synth, channel: 3 }";
const UNSHAPED: [[u8; 3]; 10] = [
    [0xB2, 120, 0],
    [0xE2, 0, 64],
    [0xB2, 11, 127],
    [0xB2, 10, 64],
    [0xB2, 101, 0],
    [0xB2, 100, 0],
    [0xB2, 6, 2],
    [0xB2, 38, 0],
    [0xB2, 101, 127],
    [0xB2, 100, 127],
];

impl Live {
    /// What goes out within the next so many rows, and nothing from before.
    fn sends(&mut self, rows: usize) -> Vec<Vec<u8>> {
        self.take_sent();
        self.run(rows * ROW);
        self.take_sent().into_iter().map(|(_, bytes)| bytes).collect()
    }
}

#[test]
fn whenever_the_song_parts_with_gear_it_puts_back_what_it_moved() {
    for (index, deed) in ENDINGS.into_iter().enumerate() {
        let mut song = song(WIDE, SHAPED);
        let mut live = Live::playing(&song);
        assert!(live.sends(3).ends_with(&[vec![0xB2, 11, 0]]));
        deed(&mut live.controller, &mut song);
        live.controller.update(&song);
        let mut sent = live.sends(2);
        sent[3..5].sort_by_key(|bytes| std::cmp::Reverse(bytes[1]));
        assert!(sent[0] == [OFF, 60, 64] && sent[1..] == UNSHAPED, "deed {index}: {sent:?}");
    }
}

#[test]
fn the_end_of_a_song_puts_gear_back_and_the_next_start_shapes_it_anew() {
    let mut live = Live::stopped(&song(WIDE, SHAPED), Settings::new(RATE));
    for _ in 0..2 {
        live.controller.play(Play::ONCE);
        let sent = live.sends(17);
        assert!(
            sent[0] == [0xB2, 10, 0] && sent.contains(&vec![0xB2, 6, 12]) && sent.ends_with(&UNSHAPED.map(Vec::from))
        );
    }
}

#[test]
fn a_player_gets_their_own_level_back_from_the_song_and_silence_puts_that_back_too() {
    let mut live = Live::playing(&song(OUT, "01 | C-4 .. .. O40; 02 | OFF"));
    live.midi(0, &[0xB0, 11, 50]).midi(0, &[0xB0, 1, 90]).run(3 * ROW);
    assert_eq!(live.midi(0, &[0x90, 64, 99]).sends(1), [[0xB2, 11, 50], [ON, 64, 99]]);
    live.controller.stop();
    assert!(live.sends(1).is_empty());
    live.controller.silence();
    assert_eq!(live.sends(1), [[OFF, 64, 64], [0xB2, 1, 0], [0xB2, 11, 127]]);
}

#[test]
fn whatever_takes_a_note_away_ends_it() {
    let others: [Case; 2] = [
        |_, song| song.tracks[0].muted = true,
        |_, song| {
            song.duplicate_instrument(0).unwrap();
            song.remove_instrument(0).unwrap();
        },
    ];
    for (index, deed) in ENDINGS.into_iter().chain(others).enumerate() {
        let mut song = song(OUT, "00 | C-4");
        let mut live = Live::playing(&song);
        live.run(ROW);
        deed(&mut live.controller, &mut song);
        live.controller.update(&song);
        live.run(ROW);
        let sent: Vec<_> = live.take_sent().into_iter().map(|(_, bytes)| bytes).collect();
        assert_eq!(sent, [[ON, 60, 127], [OFF, 60, 64]], "deed {index}");
    }
}

#[test]
fn a_keyboard_plays_through_to_the_gear_and_its_pedal_delays_the_note_offs() {
    let mut live = Live::stopped(&song(OUT, ""), Settings::new(RATE));
    live.midi(0, &[0xB0, 64, 127]).midi(10, &[0x90, 60, 99]).midi(20, &[0x80, 60, 0]).midi(30, &[0xE0, 1, 2]);
    live.midi(40, &[0xB0, 64, 0]).run(ROW);
    assert_eq!(live.take_sent(), [(74, vec![ON, 60, 99]), (94, vec![0xE2, 1, 2]), (104, vec![OFF, 60, 64])]);
}
