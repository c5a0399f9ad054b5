//! How much undo holds.

use std::path::Path;
use std::sync::Arc;

use crate::editor::Editor;
use crate::engine::{self, Settings};
use crate::files::{self, Config};
use crate::modules::{Audio, OptionValue, SoundFile};
use crate::song::{Cell, Size, Song};

const MEGABYTE: usize = 1 << 20;
const SONG: &str = "
instruments: [{ modules: { s: { type: sampler, file: gone.wav }, w: wavetable } }]
tracks: [a, b, c, d]
patterns: { p: { rows: 1024 } }";

fn editor_after(prepare: impl FnOnce(&mut Song)) -> Editor {
    let mut song = files::parse_song(SONG, Path::new("song.yaml")).unwrap().value;
    prepare(&mut song);
    let (_, controller) = engine::start(&song, Settings::new(8000));
    Editor::new(song, None, controller, Config::default())
}

fn edit(editor: &mut Editor, is_merging: bool, change: impl FnOnce(&mut Song)) {
    let change = |song: &mut Song| {
        change(song);
        Ok(())
    };
    editor.pass_gateway("edit", is_merging, change).unwrap();
}

fn undo_all(editor: &mut Editor) -> usize {
    std::iter::from_fn(|| editor.undo().ok()).count()
}

fn set_option(song: &mut Song, module: usize, name: &str, value: OptionValue) {
    *song.patch_mut(0).unwrap().voice.modules[module].option_mut(name).unwrap() = value;
}

fn draw_a_megabyte(song: &mut Song, level: f64) {
    set_option(song, 1, "waves", OptionValue::Cycles(vec![vec![level; 2048]; 64]));
}

fn fill(song: &mut Song, rows: std::ops::Range<u32>, velocity: u8) {
    let (tracks, pattern) = (song.tracks.len(), Arc::make_mut(&mut song.patterns[0]));
    for row in rows {
        (0..tracks).for_each(|track| pattern.set(row, track, Cell { velocity: Some(velocity), ..Cell::default() }));
    }
}

#[test]
fn the_oldest_steps_go_once_undo_holds_32_megabytes_of_anything() {
    let changes: [fn(&mut Song, u8); 2] = [
        |song, step| draw_a_megabyte(song, f64::from(step) / 100.0),
        |song, step| song.title = char::from(b'A' + step).to_string().repeat(MEGABYTE),
    ];
    for change in changes {
        let mut editor = editor_after(|_| {});
        (0..40).for_each(|step| edit(&mut editor, false, |song| change(song, step)));
        assert_eq!(undo_all(&mut editor), 31);
        assert_eq!(std::iter::from_fn(|| editor.redo().ok()).count(), 31);
    }
}

#[test]
fn edits_of_a_whole_pattern_push_out_the_oldest_steps_and_edits_of_one_row_do_not() {
    let kept = |rows: u32| {
        let mut editor = editor_after(|song| fill(song, 0..1024, 0));
        (0..200).for_each(|step| edit(&mut editor, false, |song| fill(song, 0..rows, 1 + step % 2)));
        undo_all(&mut editor)
    };
    assert!(matches!([kept(1024), kept(1)], [100..150, 200]));
}

#[test]
fn a_step_holds_only_the_row_or_the_values_that_changed() {
    let before = editor_after(|song| (fill(song, 0..1024, 1), draw_a_megabyte(song, 0.5)).0).song;
    let kilobytes = |change: fn(&mut Song)| {
        let mut after = before.clone();
        change(&mut after);
        before.size_beside(&after).rest / 1024
    };
    assert!(kilobytes(|song| fill(song, 0..1024, 2)) > 200);
    assert!(kilobytes(|song| fill(song, 5..6, 2)) < 20);
    assert!(
        kilobytes(|song| Arc::make_mut(&mut song.patterns[0])
            .rearrange(|row, track, cell| (row > 0).then_some((row, track, cell))))
            < 20
    );
    assert!(kilobytes(|song| song.patch_mut(0).unwrap().voices = 3) < 2);
}

#[test]
fn a_merged_step_is_measured_as_it_grows() {
    let mut editor = editor_after(|song| draw_a_megabyte(song, 1.0));
    for step in 0..40 {
        editor.history.close_step();
        edit(&mut editor, true, |song| song.tempo += 1.0);
        edit(&mut editor, true, |song| draw_a_megabyte(song, f64::from(step) / 100.0));
    }
    assert_eq!(undo_all(&mut editor), 31);
}

#[test]
fn replaced_sounds_have_room_of_their_own_and_the_last_step_always_stays() {
    let load = |editor: &mut Editor, name: u8, megabytes: usize| {
        // Zeros that are never touched take no real memory.
        let audio = Some(Arc::new(Audio { rate: name.into(), channels: vec![vec![0.0; megabytes * MEGABYTE / 4]] }));
        let sound = OptionValue::Sound(Some(SoundFile { path: name.to_string(), audio }));
        edit(editor, false, |song| set_option(song, 0, "file", sound));
    };
    for (megabytes, loads, kept) in [(100, 3, 3), (100, 5, 2), (300, 3, 1)] {
        let mut editor = editor_after(|_| {});
        (1..=loads).for_each(|name| load(&mut editor, name, megabytes));
        assert_eq!(undo_all(&mut editor), kept);
    }
}

#[test]
fn the_steps_still_share_their_patches_after_a_move_to_another_folder() {
    let mut editor = editor_after(|song| draw_a_megabyte(song, 1.0));
    (0..2).for_each(|_| edit(&mut editor, false, |song| song.tempo += 1.0));
    editor.history.relocate(&mut editor.song, Path::new("src"), Path::new("."));
    let moved = editor.song.clone();
    assert_eq!(undo_all(&mut editor), 2);
    assert_eq!(files::paths::sound_paths(&editor.song.instruments[0].patch.voice.modules[0]), ["src/gone.wav"]);
    assert!(matches!(editor.song.size_beside(&moved), Size { sounds: 0, rest: ..1024 }));
}

#[test]
fn an_edit_that_would_make_more_cells_than_a_file_may_hold_is_refused() {
    let mut editor = editor_after(|song| fill(song, 0..1024, 1));
    let outcome = editor.edit("copy", |song| {
        for number in 0..488 {
            song.patterns.push(Arc::clone(&song.patterns[0]));
            Arc::make_mut(&mut song.patterns[number + 1]).name = number.to_string();
        }
        Ok(())
    });
    assert_eq!(outcome.unwrap_err(), "Cannot copy: 2002944 filled cells are more than the limit of 2000000");
}
