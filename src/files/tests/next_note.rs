//! The settings `next_note` and `fade_out` in a file.

use super::*;
use crate::files::song_text;
use crate::song::{NextNote, Patch};

#[test]
fn only_a_song_that_sets_one_is_saved_in_format_2() {
    for (setting, format) in [("next_note: release", 1), ("next_note: fade", 2), ("fade_out: 80 ms", 2)] {
        let saved =
            song_text(&song(&format!("instruments: [{{ patch: pad, {setting} }}]\npatterns: {{ p: {{ rows: 1 }} }}")));
        assert!(saved.starts_with(&format!("format: {format}")), "{saved}");
        assert_eq!(saved.contains(setting), format == 2);
    }
}

#[test]
fn a_macro_of_the_same_name_keeps_its_key() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("old.yaml"), "modules: { next_note: input, Fade_Out: input }").unwrap();
    let text = "instruments: [{ patch: old.yaml, next_note: 0.25, fade_out: 0.75 }]\npatterns: { p: { rows: 1 } }";
    let read = parse_song(text, &folder.path().join("song.yaml")).unwrap().value;
    let patch = &read.instruments[0].patch;
    assert_eq!(patch.voice.modules.iter().map(|it| it.inputs()[0].value).collect::<Vec<_>>(), [0.25, 0.75]);
    assert_eq!((patch.next_note, patch.fade_out), (NextNote::Release, Patch::DEFAULT_FADE_OUT));
    assert_eq!(&song(&song_text(&read)).instruments[0].patch, patch);
}
