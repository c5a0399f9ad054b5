//! What a track's next note does to the last.

use std::sync::Arc;

use super::*;
use crate::dsp::measure::{amplitude_at, roughness};
use crate::engine::NoteList;
use crate::modules::{Audio, SoundFile};
use crate::song::{NextNote, Patch};

/// A level of 0.1 for each voice, which takes two rows to go once it is released.
const LEVEL: &str = "modules: { env: { type: envelope, attack: 0, sustain: 1, release: 250 ms } }, \
                     pipes: [note.gate -> env.gate, env -> out * 0.1]";
const OUT: &str = "midi_out: { port: synth, channel: 1 }";

/// With a second instrument, which is silent.
fn two(settings: &str, grid: &str) -> Song {
    song(&format!("{settings} }}\n  - {{ name: other"), grid)
}

#[track_caller]
fn assert_voices(settings: &str, grid: &str, by_row: &[(usize, f32)]) {
    let heard = hear(&two(&format!("{settings}, {LEVEL}"), grid));
    for &(row, voices) in by_row {
        let level = 10.0 * heard.get(row * ROW - 1).unwrap_or(&0.0);
        assert!((level - voices).abs() < 0.002, "{settings}: {level} before row {row} of {grid}");
    }
}

#[test]
fn each_setting_acts_before_a_note_of_the_same_or_another_instrument_and_a_retrigger() {
    for (word, left) in [("release", [0.5, 0.0]), ("cut", [0.0; 2]), ("fade", [0.75, 0.25]), ("continue", [1.0; 2])] {
        let settings = format!("next_note: {word}");
        for (next, own) in [("E-4", 1.0), ("E-4 02", 0.0), ("... .. .. R0C", 1.0)] {
            assert_voices(&settings, &format!("00 | C-4; 01 | {next}"), &[(2, own + left[0]), (4, own + left[1])]);
        }
    }
    assert_voices("next_note: fade, fade_out: 1 s", "00 | C-4; 01 | E-4 02", &[(5, 0.5), (9, 0.0)]);
}

#[test]
fn a_note_in_its_release_is_cut_or_faded_too() {
    for (word, left) in [("cut", 0.0), ("fade", 0.25 * 0.875), ("continue", 0.25)] {
        let grid = "00 | C-4; 01 | OFF .. .. Q80; 02 | E-4 02 .. Q80";
        assert_voices(&format!("next_note: {word}"), grid, &[(3, left)]);
    }
}

#[test]
fn a_cut_and_the_shortest_fade_do_not_click() {
    for settings in ["next_note: cut", "next_note: fade, fade_out: 0"] {
        let heard = hear(&two(&format!("{settings}, {SINE}"), "00 | C-2; 01 | C-2 02"));
        assert!(roughness(&heard[10..]) < 0.004 && heard[ROW + 320..].iter().all(|sample| *sample == 0.0));
    }
}

#[test]
fn a_continued_note_takes_neither_effects_nor_off_and_is_released_when_the_song_ends() {
    let grid = "00 | C-4; 01 | E-4; 02 | OFF; 06 | ... .. 20 C00";
    assert_voices("next_note: continue", grid, &[(5, 1.0), (16, 1.0), (17, 0.5), (19, 0.0)]);
    let heard = hear(&two(&format!("next_note: continue, {SINE}"), "00 | A-4 .. .. V4F A47; 01 | C-4 02"));
    assert!(amplitude_at(&heard[2 * ROW..6 * ROW], 440.0, 48_000.0) > 0.49);
}

#[test]
fn stopping_muting_and_removing_the_track_release_its_continued_notes() {
    let ends: [fn(&mut Live); 3] = [
        |live| live.controller.stop(),
        |live| {
            live.edit(|song| {
                song.tracks[0].muted = true;
                Ok(())
            });
        },
        |live| drop(live.edit(|song| song.remove_track(0).map(drop))),
    ];
    for end in ends {
        let mut live = Live::playing(&two(&format!("next_note: continue, {OUT}, {LEVEL}"), "00 | C-4; 01 | E-4 02"));
        assert_eq!(live.run(3 * ROW).last(), Some(&0.1));
        end(&mut live);
        assert_eq!(live.run(3 * ROW).last(), Some(&0.0));
        assert_eq!(keys(&mut live), [(0, 60), (3, -60)]);
    }
}

#[test]
fn a_continued_note_is_stolen_before_a_held_one_and_after_a_released_one() {
    let settings = "voices: 3, next_note: continue";
    assert_voices(settings, "00 | C-4 01 40; 01 | | D-4; 02 | | E-4; 03 | | F-4", &[(4, 2.0 + 64.0 / 127.0)]);
    assert_voices(settings, "00 | | D-4; 01 | C-4 | E-4; 02 | OFF; 03 | | F-4", &[(4, 3.0), (8, 3.0)]);
}

#[test]
fn a_continued_note_ends_once_it_is_silent_for_good_but_not_in_a_rest() {
    let drum = LEVEL.replace("sustain: 1", "sustain: 0");
    let resting = "modules: { lfo: { type: lfo, shape: square, swing: up, rate: 0.5 Hz } }, pipes: [lfo -> out * 0.1]";
    for (patch, velocity, left) in [(&*drum, "7F", 0), (resting, "7F", 1), (LEVEL, "7F OFF", 0)] {
        let mut song = two(&format!("next_note: continue, {patch}"), &format!("00 | C-4 01 {velocity}; 01 | C-4 02"));
        song.tempo = 60.0;
        let mut live = Live::playing(&song);
        live.run(3 * RATE as usize);
        assert_eq!(live.controller.voices(0), left, "{patch}");
    }
}

#[test]
fn a_continued_sample_plays_through_a_long_rest_to_its_end_and_then_frees_its_voice() {
    let sound = [vec![0.5; 800], vec![0.0; 20_000], vec![0.5; 800]].concat();
    let sound = SoundFile::embedded("rest.wav", Arc::new(Audio::new(8000, vec![sound])));
    let mut song = two("voices: 1", "00 | C-4; 01 | C-4 02");
    song.tempo = 40.0;
    *song.patch_mut(0).unwrap() = Patch { next_note: NextNote::Continue, ..Patch::of_sound("i", sound) };
    let mut live = Live::playing(&song);
    assert!(live.run(5 * RATE as usize)[RATE as usize * 265 / 100] > 0.49);
    assert_eq!(live.controller.voices(0), 0);
}

#[test]
fn a_single_voice_passes_from_note_to_note_as_ever_and_obeys_before_another_instrument() {
    for mode in ["mono", "legato"] {
        let play = |word: &str| hear(&song(&format!("mode: {mode}, next_note: {word}, {SINE}"), "00 | C-4; 01 | E-4"));
        assert!(["cut", "fade", "continue"].iter().all(|word| play(word) == play("release")), "{mode}");
        let grid = "00 | C-4; 01 | E-4 02; 05 | G-4 01; 06 | OFF";
        assert_voices(&format!("mode: {mode}, next_note: continue"), grid, &[(5, 1.0), (6, 1.0), (9, 0.0)]);
    }
}

/// The keys that have gone down, and negated those that have come up, each with its row.
fn keys(live: &mut Live) -> Vec<(usize, i32)> {
    let key =
        |bytes: &[u8]| [(0x90, 1), (0x80, -1)].iter().find(|it| it.0 == bytes[0]).map(|it| it.1 * i32::from(bytes[1]));
    live.take_sent().iter().filter_map(|(frame, bytes)| Some((*frame as usize / ROW, key(bytes)?))).collect()
}

#[test]
fn other_gear_and_a_midi_file_get_the_same_notes_and_each_one_ends() {
    let grid = "00 | C-4; 01 | D-4; 02 | C-4; 03 | E-4; 04 | OFF";
    let in_turn = [(0, 1, 60), (1, 2, 62), (2, 3, 60), (3, 4, 64)];
    let continued = [(0, 2, 60), (1, 3, 62), (2, 16, 60), (3, 4, 64)];
    for (word, notes) in [("cut", in_turn), ("fade", in_turn), ("continue", continued)] {
        let song = song(&format!("voices: 2, next_note: {word}, {OUT}"), grid);
        let row = |seconds: f64| (seconds * 8.0).round() as usize;
        let listed = NoteList::of(&song).unwrap().notes.into_iter();
        let listed: Vec<_> =
            listed.map(|note| (row(note.start), row(note.end), i32::from(note.key.number()))).collect();
        assert_eq!(listed, notes, "{word}");

        let mut live = Live::stopped(&song, Settings::new(RATE));
        live.controller.play(Play::ONCE);
        live.run(17 * ROW);
        let mut wanted: Vec<_> = notes.iter().flat_map(|&(start, end, key)| [(start, key), (end, -key)]).collect();
        let mut sent = keys(&mut live);
        sent.sort_unstable();
        wanted.sort_unstable();
        assert_eq!(sent, wanted, "{word}");
    }
}
