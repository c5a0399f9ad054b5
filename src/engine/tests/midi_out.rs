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

#[test]
fn whatever_takes_a_note_away_ends_it() {
    type Deed = fn(&mut Controller, &mut Song);
    let deeds: [Deed; 8] = [
        |controller, _| controller.stop(),
        |controller, _| controller.silence(),
        |controller, _| controller.play(Play::Pattern { from: crate::engine::Position { order: 0, row: 8 } }),
        |_, song| song.tracks[0].muted = true,
        |_, song| song.instruments[0].muted = true,
        |_, song| song.instruments[0].midi_out = None,
        |_, song| song.instruments[0].midi_out.as_mut().unwrap().channel = Channel::default(),
        |_, song| {
            song.duplicate_instrument(0).unwrap();
            song.remove_instrument(0).unwrap();
        },
    ];
    for (index, deed) in deeds.into_iter().enumerate() {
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
