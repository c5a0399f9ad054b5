//! Any text, in any place that takes text, is saved and read back.

use std::path::Path;
use std::sync::Arc;

use proptest::prelude::*;

use super::random_song::random_song;
use super::{any_text, seeded, song};
use crate::files::{clean_names, song_text};
use crate::modules::OptionValue;
use crate::song::GraphRef;

#[test]
fn a_name_with_an_invisible_mark_is_found_by_the_mix_and_by_automation() {
    let text = include_str!("../../../tests/cases/invisible-mark.yaml");
    let opened = song(&text.replace("[track1]", "[{ automates: \"my\u{202A}bass.lpf.cutoff\" }]"));
    assert_eq!(
        (opened.mix.pipes[0].amount, &opened.mix.pipes[0].from.module),
        (0.5, &opened.instruments[0].patch.name)
    );
    assert_eq!(opened.tracks[0].automates.as_ref().unwrap().port.module, "lpf");
    assert!(song(&song_text(&opened)) == opened && song(text).mix == opened.mix);
}

#[test]
fn an_instrument_with_a_dot_in_its_name_is_told_from_a_nested_patch() {
    let text = "instruments:
  - { name: a, modules: { b: { type: patch, modules: { c: amplifier } } } }
  - { name: a.b, modules: { c: amplifier } }
tracks: [{ automates: a.b.c.gain }, { automates: 'voice#02:c.gain' }]
patterns: { p: { rows: 1 } }";
    let opened = song(text);
    assert!(opened.automated_inputs().map(|target| target.graph).eq([GraphRef::Voice(0), GraphRef::Voice(1)]));
    assert!(song(&song_text(&opened)) == opened);
}

#[cfg(unix)]
#[test]
fn a_sound_is_found_again_whatever_its_file_is_called() {
    use crate::files::{load_song, save_song};

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("song.yaml");
    let mut saved = song("mix: { modules: { s: sampler } }\npatterns: { p: { rows: 1 } }");
    for name in [" a.wav", "\u{202A}b.wav", "c\td.wav", r"e\f.wav", "null", "~", "g\u{200B}.wav ", "h.wav"] {
        std::fs::write(folder.path().join(name), super::properties::sound()).unwrap();
        let sound = crate::files::browsing::load(&folder.path().join(name), folder.path(), usize::MAX).unwrap().sound;
        *Arc::make_mut(&mut saved.mix).modules[0].option_mut("file").unwrap() = OptionValue::Sound(Some(sound));
        save_song(&path, &saved).unwrap();
        assert!(load_song(&path).unwrap().complete().unwrap() == saved, "{name:?}");
    }
    assert_eq!(crate::files::paths::resolve(folder.path(), " \u{202A}h.wav\u{202C}"), folder.path().join("h.wav"));
}

#[test]
fn more_levels_than_a_file_may_have_keys_and_values_are_saved_as_text() {
    let mut saved = song("instruments: [{ modules: { w: wavetable } }]\npatterns: { p: { rows: 1 } }");
    let waves = [vec![vec![0.0]], vec![vec![0.0; 256]; 255]].concat();
    *saved.patch_mut(0).unwrap().voice.modules[0].option_mut("waves").unwrap() = OptionValue::Cycles(waves);
    (0..7).for_each(|_| _ = saved.duplicate_instrument(0).unwrap());
    assert!(crate::files::parse_song(&song_text(&saved), Path::new("")).unwrap().value == saved);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_song_with_any_text_anywhere_reads_back_once_its_names_are_clean(
        seed: u32,
        texts in prop::collection::vec(any_text(), 32),
    ) {
        let (mut saved, mut texts) = (random_song(seed), texts.into_iter().cycle());
        let mut next = || texts.next().unwrap();
        (saved.title, Arc::make_mut(&mut saved.tuning).name) = (next(), next());
        saved.tracks.iter_mut().for_each(|track| track.name = next());
        saved.patterns.iter_mut().for_each(|pattern| Arc::make_mut(pattern).name = next());
        for index in 0..saved.instruments.len() {
            _ = saved.rename_instrument(index, &next());
            saved.instruments[index].midi_out.iter_mut().for_each(|out| out.port = next());
            let patch = saved.patch_mut(index).unwrap();
            patch.about = next();
            patch.voice.change_sounds(&mut |sound| sound.path = next() + ".wav");
        }
        clean_names(&mut saved);
        prop_assume!(saved.validate().is_ok());
        let text = song_text(&saved);
        prop_assert!(song(&text) == saved, "{}", text);
    }
}
