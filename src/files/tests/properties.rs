//! What holds for any song, and for any bytes.

use std::io::Cursor;
use std::sync::Arc;

use proptest::prelude::*;

use super::random_song::random_song;
use super::{PATCH, SONG, damaged, seeded, song, song_path};
use crate::files::sound::{Decoded, Extent, decode};
use crate::files::theme::Theme;
use crate::files::wav::{Bits, WavWriter};
use crate::files::{Config, comments, parse_patch, parse_song, patch_text, scala, song_text, text};
use crate::song::{Cell, Key, Note, Song};

const SCALE: &str = "! a.scl\nThree notes\n 3\n!\n 5/4\n 701.955 fifth\n 2\n";
const KEYMAP: &str = "! a.kbm\n3\n0\n127\n60\n60\n261.6\n3\n0\nx\n2\n";
const VARIED: &str = include_str!("../../../tests/formats/2/varied.yaml");
const THEME: &str = include_str!("../../../tests/formats/1/theme.yaml");
const CONFIG: &str = include_str!("../../../tests/formats/1/config.yaml");

pub fn sound() -> Vec<u8> {
    let mut writer = WavWriter::new(Cursor::new(Vec::new()), 8000, Bits::Float).unwrap();
    writer.write(&[[0.5, -0.5]; 4]).unwrap();
    writer.finish().unwrap().into_inner()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_valid_song_survives_save_and_load(seed: u32) {
        let original = random_song(seed);
        prop_assert_eq!(original.validate(), Ok(()));
        let text = song_text(&original);
        prop_assert!(song(&text) == original, "{}", text);
        for instrument in &original.instruments {
            prop_assert_eq!(&parse_patch(&patch_text(&instrument.patch), song_path()).unwrap().value, &*instrument.patch);
        }
    }

    #[test]
    fn one_edited_note_is_one_changed_line(seed: u32, row in 0..200_u32, track in 0..6_usize) {
        let mut edited = random_song(seed);
        let before = song_text(&edited);
        let (track, pattern) = (track % edited.tracks.len(), Arc::make_mut(&mut edited.patterns[0]));
        let cell = Cell { note: Some(Note::On(Key::MIDDLE_C)), velocity: Some(1), ..Cell::default() };
        pattern.set(row % pattern.rows, track, cell);
        let after = song_text(&edited);
        let same_start = before.lines().zip(after.lines()).take_while(|(a, b)| a == b).count();
        let same_end = before.lines().rev().zip(after.lines().rev()).take_while(|(a, b)| a == b).count();
        prop_assert_eq!(after.lines().count() - same_start - same_end, 1);
        prop_assert!(before.lines().count() <= same_start + same_end + 1);
    }

    #[test]
    fn a_comment_on_every_line_survives_even_a_wholly_different_song(seed: u32, other: u32) {
        let numbered = |(number, line)| format!("# above {number}.\n{line} # beside {number}.\n");
        let old: String = song_text(&random_song(seed)).lines().enumerate().map(numbered).collect();
        for new in [random_song(seed), random_song(other)] {
            let saved = comments::carry_over(&old, song_text(&new));
            prop_assert!(song(&saved) == new, "{}", saved);
            prop_assert_eq!(saved.matches("# above ").count() + saved.matches("# beside ").count(), old.lines().count());
        }
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_bytes_are_a_song_that_saves_or_faults_with_lines(bytes in prop_oneof![damaged(SONG), damaged(VARIED)]) {
        let text = text::decode(&bytes);
        match parse_song(&text, song_path()) {
            Ok(loaded) => prop_assert!(song(&comments::carry_over(&text, song_text(&loaded.value))) == loaded.value),
            Err(faults) => prop_assert!(faults.0.first().is_some_and(|fault| fault.line.is_some())),
        }
    }

    #[test]
    fn any_bytes_are_a_valid_patch_or_faults(bytes in damaged(PATCH)) {
        prop_assert!(parse_patch(&text::decode(&bytes), song_path()).map_or(true, |loaded| Song::new(vec![loaded.value], 1, 1).validate().is_ok()));
    }

    #[test]
    fn any_bytes_are_a_valid_tuning_or_faults(scale in damaged(SCALE), keymap in damaged(KEYMAP)) {
        if let Ok(mut tuning) = scala::parse_scale(&text::decode(&scale), song_path()) {
            tuning.keymap = scala::parse_keymap(&text::decode(&keymap), song_path()).unwrap_or_default();
            prop_assert_eq!(tuning.validate(), Ok(()));
            prop_assert!((0..128).filter_map(|key| tuning.pitch(Key::new(key)?)).all(f64::is_finite));
        }
    }

    #[test]
    fn any_bytes_are_finite_sound_or_an_error(bytes in damaged(sound())) {
        if let Ok(Decoded { audio, .. }) = decode(&bytes, Extent { most_bytes: 1000, ..Extent::whole() }) {
            prop_assert!(audio.rate > 0 && audio.channels.iter().flatten().all(|sample| sample.is_finite()));
        }
    }

    #[test]
    fn any_bytes_are_a_theme_and_a_config_or_faults_with_lines(theme in damaged(THEME), config in damaged(CONFIG)) {
        let mut faults = Config::parse(&text::decode(&config), song_path()).faults;
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, theme).unwrap();
        faults.extend(Theme::load(file.path()).err().into_iter().flat_map(|faults| faults.0));
        prop_assert!(faults.iter().all(|fault| fault.line.is_some()));
    }
}
