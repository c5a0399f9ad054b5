//! Playing from a MIDI keyboard.

use super::*;
use crate::engine::BLOCK;
use crate::engine::midi::PlayedEvent;
use crate::song::{Channel, Key};

const ON: u8 = 0x90;
const OFF: u8 = 0x80;
const CONTROL: u8 = 0xB0;
const PEDAL_DOWN: [u8; 3] = [CONTROL, 64, 127];
const PEDAL_UP: [u8; 3] = [CONTROL, 64, 0];

/// A keyboard into a patch that puts one of its note's outputs, a quarter as high, on the left.
fn reading(source: &str, more: &str) -> Live {
    playable(&song(&format!("{more} pipes: [note.{source} -> out * 0.25]"), ""))
}

fn playable(song: &Song) -> Live {
    Live::stopped(song, Settings::new(RATE))
}

/// Two instruments whose held notes read 1 and 2.
fn duo(second: &str) -> Song {
    let patch = |name, level, more| format!("{{ name: {name}, {more} pipes: [note.gate -> out * {level}] }}");
    parse(&format!(
        "instruments: [{}, {}]\npatterns: {{ p: {{ rows: 1 }} }}",
        patch("a", 0.25, ""),
        patch("b", 0.5, second)
    ))
}

impl Live {
    /// Sends messages, and reads where the output has settled, in quarters.
    fn after(&mut self, messages: &[&[u8]]) -> f32 {
        messages.iter().for_each(|bytes| _ = self.midi(0, bytes));
        (4.0 * self.run(2400)[2399] * 1000.0).round() / 1000.0
    }

    fn played_events(&mut self) -> Vec<PlayedEvent> {
        std::iter::from_fn(|| self.controller.take_played()).map(|played| played.event).collect()
    }
}

#[test]
fn a_note_sounds_one_block_after_its_time_wherever_that_falls() {
    let mut live = reading("gate", "");
    let mut expected = Vec::new();
    for wait in [0, 1, 63, 64, 100, 239, 1000] {
        expected.push(live.heard.len() + wait + BLOCK);
        live.midi(wait, &[ON, 60, 127]).midi(wait + 200, &[ON, 60, 0]).run(2003);
    }
    assert_eq!(onsets(&side(&live.heard, 0)), expected);
    assert_eq!(side(&live.heard, 0).iter().filter(|sample| **sample != 0.0).count(), 200 * expected.len());
}

#[test]
fn velocity_volume_and_expression_set_the_level() {
    let mut live = reading("gate", "");
    assert_eq!(live.after(&[&[ON, 60, 64]]), 0.504);
    assert_eq!(live.after(&[&[CONTROL, 7, 64]]), 0.128);
    assert_eq!(live.after(&[&[CONTROL, 7, 127], &[CONTROL, 11, 0]]), 0.0);
    assert_eq!(live.after(&[&[CONTROL, 121, 0]]), 0.504);
}

#[test]
fn the_pedal_holds_notes_and_spares_a_key_that_was_struck_again() {
    let mut live = reading("gate", "");
    assert_eq!(live.after(&[&PEDAL_DOWN, &[ON, 60, 127], &[ON, 64, 127], &[OFF, 60, 0], &[OFF, 64, 0]]), 2.0);
    assert_eq!(live.after(&[&[ON, 60, 127]]), 2.0);
    assert_eq!(live.after(&[&PEDAL_UP]), 1.0);
    assert_eq!(live.after(&[&[OFF, 60, 0]]), 0.0);
}

#[test]
fn sostenuto_holds_only_the_keys_that_were_down() {
    let mut live = reading("gate", "");
    assert_eq!(live.after(&[&[ON, 60, 127], &[CONTROL, 66, 127], &[ON, 64, 127], &[CONTROL, 66, 126]]), 2.0);
    assert_eq!(live.after(&[&[OFF, 60, 0], &[OFF, 64, 0]]), 1.0);
    assert_eq!(live.after(&[&[CONTROL, 66, 0]]), 0.0);
}

#[test]
fn an_old_note_off_never_ends_the_new_note() {
    for mode in ["poly", "mono", "legato"] {
        for new_key in [60, 62] {
            let mut live = reading("gate", &format!("mode: {mode},"));
            live.after(&[&[ON, 60, 127]]);
            live.after(&[&[ON, new_key, 127]]);
            assert_eq!(live.after(&[&[OFF, 60, 0]]), 1.0, "{mode} {new_key}");
            assert_eq!(live.after(&[&[OFF, new_key, 0]]), 0.0, "{mode} {new_key}");
        }
    }
}

#[test]
fn a_bend_moves_its_own_channel_by_the_range_of_the_patch_or_the_keyboard() {
    let mut live = reading("pitch", "bend_range: 6 st,");
    assert_eq!(live.after(&[&[ON, 60, 127], &[0xE0, 127, 127]]), 0.5);
    assert_eq!(live.after(&[&[0xE1, 0, 0]]), 0.5);
    assert_eq!(live.after(&[&[CONTROL, 101, 0], &[CONTROL, 100, 0], &[CONTROL, 6, 12], &[0xE0, 0, 0]]), -1.0);
    assert_eq!(live.after(&[&[CONTROL, 99, 5], &[CONTROL, 6, 3]]), -1.0);
    // A new note starts bent, without sliding there.
    live.after(&[&[OFF, 60, 0]]);
    assert_eq!(live.midi(0, &[ON, 84, 127]).run(BLOCK + 1)[BLOCK], 0.25);
}

#[test]
fn bend_wheel_pressure_and_controllers_are_sources_that_move_without_steps() {
    let moves: [(&str, &[u8], f32); 5] = [
        ("bend", &[0xE0, 0, 0], -1.0),
        ("wheel", &[CONTROL, 1, 127], 1.0),
        ("cc74", &[CONTROL, 74, 127], 1.0),
        ("pressure", &[0xD0, 127], 1.0),
        ("pressure", &[0xA0, 60, 127], 1.0),
    ];
    for (source, message, value) in moves {
        let mut live = reading(source, "");
        assert_eq!(live.after(&[&[ON, 60, 127]]), 0.0, "{source}");
        assert_eq!(live.after(&[message]), value, "{source}");
        let steepest = side(&live.heard, 0).windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f32::max);
        assert!(steepest < 0.25 / 500.0, "{source}: {steepest}");
    }
    let mut live = reading("pressure", "");
    assert_eq!(live.after(&[&[ON, 60, 127], &[ON, 64, 127], &[0xA0, 64, 127]]), 1.0);
}

#[test]
fn a_controller_reaches_the_notes_of_the_song_too() {
    let mut live = Live::playing(&song("pipes: [note.cc20 -> out * 0.25]", "00 | C-4"));
    assert_eq!(live.after(&[&[CONTROL, 20, 127]]), 1.0);
}

#[test]
fn the_wheel_is_a_vibrato_unless_the_patch_has_a_use_for_it() {
    let depth = |more: &str| {
        let mut live = playable(&song(&format!("pipes: [note.pitch -> out{more}]"), ""));
        let heard = live.midi(0, &[ON, 60, 127]).midi(0, &[CONTROL, 1, 127]).run(24_000);
        12.0 * heard.into_iter().fold(0.0, f32::max)
    };
    assert!((depth("") - 0.5).abs() < 0.01, "{}", depth(""));
    assert_eq!(depth(", note.wheel -> out.right"), 0.0);
}

#[test]
fn all_notes_off_respects_the_pedal_and_all_sound_off_cuts_even_a_tail() {
    let mut live = reading("gate", "");
    assert_eq!(live.after(&[&[ON, 60, 127], &[ON | 1, 60, 127], &[CONTROL, 123, 0]]), 1.0);
    assert_eq!(live.after(&[&PEDAL_DOWN, &[ON, 62, 127], &[CONTROL, 123, 0]]), 2.0);
    assert_eq!(live.after(&[&[CONTROL, 120, 0]]), 1.0);

    let echo =
        "effects: { modules: { d: { type: delay, time: 10 ms, feedback: 0.9 } }, pipes: [voices -> d, d -> out] },";
    let mut live = reading("gate", echo);
    assert!(live.after(&[&[ON, 60, 127]]) > 0.5);
    assert_eq!(live.after(&[&[CONTROL, 120, 0]]), 0.0);
}

#[test]
fn unplugging_releases_that_keyboards_notes_and_pedal_and_no_others() {
    let mut live = reading("gate", "");
    live.receive(0, Incoming::Midi(PortId::of("pads"), Message::parse(&[ON, 36, 127]).unwrap()));
    assert_eq!(live.after(&[&PEDAL_DOWN, &[ON, 60, 127], &[ON, 64, 127], &[OFF, 64, 0]]), 3.0);
    assert_eq!(live.receive(0, Incoming::Unplugged(PortId::of("keys"))).after(&[]), 1.0);
    assert_eq!(live.receive(0, Incoming::Unplugged(PortId::of("pads"))).after(&[]), 0.0);
}

#[test]
fn a_channel_plays_the_instrument_that_claims_it_and_any_other_the_selected_one() {
    let mut live = playable(&duo("midi_in: 10,"));
    assert_eq!(live.after(&[&[ON | 9, 60, 127]]), 2.0);
    assert_eq!(live.after(&[&[OFF | 9, 60, 0], &[ON | 3, 60, 127]]), 1.0);
    live.controller.select(live.instrument(1));
    assert_eq!(live.after(&[&[ON | 3, 62, 127]]), 3.0);
    assert_eq!(live.after(&[&[OFF | 3, 60, 0]]), 2.0, "the note ends on the instrument that it began on");
}

#[test]
fn a_program_change_selects_an_instrument_if_there_is_one_of_that_number() {
    let mut live = playable(&duo(""));
    assert_eq!(live.after(&[&[0xC0, 1], &[0xC0, 2], &[ON, 60, 127]]), 2.0);
    let struck = PlayedEvent::NoteOn { channel: Channel::default(), key: Key::MIDDLE_C, velocity: 127, instrument: 1 };
    assert_eq!(live.played_events(), [PlayedEvent::Select(1), struck]);
}

#[test]
fn a_held_note_still_ends_when_its_instrument_has_moved() {
    let mut song = duo("");
    let mut live = playable(&song);
    assert_eq!(live.after(&[&[ON, 60, 127]]), 1.0);
    song.move_instrument(0, 1).unwrap();
    live.controller.update(&song);
    live.controller.select(live.instrument(1));
    assert_eq!(live.after(&[&[ON, 62, 127]]), 2.0);
    assert_eq!(live.after(&[&[OFF, 60, 0], &[OFF, 62, 0]]), 0.0);
}

#[test]
fn a_knob_glides_and_neither_a_late_edit_nor_automation_tugs_at_it() {
    let patch = "modules: { c: { type: amplifier, gain: 0 } }, pipes: [note.gate -> c, c -> out * 0.1]";
    let keys = "knobs: [{ cc: 21, channel: 1, sets: i.c.gain }]\ntracks: [a, { name: b, automates: i.c.gain }]";
    let mut song = song_with(keys, patch, "00 | C-4; 01 | | ... .. .. X0000; 08 | | ... .. .. X0000");
    let top = 0.1 * song.knobs[0].target.input(&song).unwrap().spec.value_at(1.0) as f32;
    let mut live = Live::playing(&song);
    assert_eq!(live.after(&[&[CONTROL | 1, 21, 127]]), 0.0);
    let glide = live.midi(0, &[CONTROL, 21, 127]).run(2400);
    assert!((glide[BLOCK + 360] / top - 0.5).abs() < 0.02 && (glide[2399] - top).abs() < 1e-6);

    *song.graph_mut(song.knobs[0].target.graph).unwrap().modules[0].value_mut("gain").unwrap() = 0.5;
    live.controller.update(&song);
    assert!(live.run(4 * ROW).iter().all(|sample| (sample - top).abs() < 1e-6));
    assert_eq!(live.run(4 * ROW).last(), Some(&0.0), "automation takes over once the hand has gone");
}

#[test]
fn a_flood_leaves_no_note_hanging() {
    let mut live = reading("gate", "");
    live.after(&[&[ON, 60, 127]]);
    (0..20_000).for_each(|count| _ = live.midi(0, &[[ON, OFF][count % 2] | 1, (count / 2 % 128) as u8, 1]));
    assert_eq!(live.after(&[&[OFF, 60, 0]]), 0.0);
}
