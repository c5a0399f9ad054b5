//! How much undo holds.

use std::path::Path;
use std::sync::Arc;

use super::{Direction, History};
use crate::document::client::Client;
use crate::files;
use crate::modules::{Audio, OptionValue, SoundFile};
use crate::song::{Cell, PatternId, Size, Song};

const ME: Client = Client::Terminal(1);
const MEGABYTE: usize = 1 << 20;
const SONG: &str = "
instruments: [{ modules: { s: { type: sampler, file: gone.wav }, w: wavetable } }]
tracks: [a, b, c, d]
patterns: { p: { rows: 1024 } }";

fn history_after(prepare: impl FnOnce(&mut Song)) -> History {
    let mut song = files::parse_song(SONG, Path::new("song.yaml")).unwrap().value;
    prepare(&mut song);
    History::new(song, 0)
}

fn edit(history: &mut History, is_merging: bool, change: impl FnOnce(&mut Song)) {
    edit_by(ME, history, is_merging, change).unwrap();
}

fn edit_by(
    client: Client,
    history: &mut History,
    is_merging: bool,
    change: impl FnOnce(&mut Song),
) -> Result<bool, String> {
    let mut song = Song::clone(history.song());
    change(&mut song);
    history.record(&client.into(), "edit", song, is_merging)
}

fn undo_all(history: &mut History) -> usize {
    reverse_all(history, Direction::Undo)
}

fn reverse_all(history: &mut History, direction: Direction) -> usize {
    std::iter::from_fn(|| history.own_step(direction, ME).map(|step| history.reverse(step, ME).unwrap())).count()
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
        let mut history = history_after(|_| {});
        (0..40).for_each(|step| edit(&mut history, false, |song| change(song, step)));
        assert_eq!(undo_all(&mut history), 31);
        assert_eq!(reverse_all(&mut history, Direction::Redo), 31);
    }
}

#[test]
fn edits_of_a_whole_pattern_push_out_the_oldest_steps_and_edits_of_one_row_do_not() {
    let kept = |rows: u32| {
        let mut history = history_after(|song| fill(song, 0..1024, 0));
        (0..200).for_each(|step| edit(&mut history, false, |song| fill(song, 0..rows, 1 + step % 2)));
        undo_all(&mut history)
    };
    assert!(matches!([kept(1024), kept(1)], [100..150, 200]));
}

#[test]
fn a_step_holds_only_the_row_or_the_values_that_changed() {
    let before = history_after(|song| (fill(song, 0..1024, 1), draw_a_megabyte(song, 0.5)).0).song().clone();
    let kilobytes = |change: fn(&mut Song)| {
        let mut after = Song::clone(&before);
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
    let mut history = history_after(|song| draw_a_megabyte(song, 1.0));
    for step in 0..40 {
        history.close_step(ME);
        edit(&mut history, true, |song| song.tempo += 1.0);
        edit(&mut history, true, |song| draw_a_megabyte(song, f64::from(step) / 100.0));
    }
    assert_eq!(undo_all(&mut history), 31);
}

#[test]
fn replaced_sounds_have_room_of_their_own_for_several_edits_of_ten_minutes() {
    let load = |history: &mut History, name: u8, megabytes: usize| {
        // Zeros that are never touched take no real memory.
        let audio = Some(Arc::new(Audio::new(name.into(), vec![vec![0.0; megabytes * MEGABYTE / 4]])));
        let sound = OptionValue::Sound(Some(SoundFile::new(name.to_string(), audio)));
        edit(history, false, |song| set_option(song, 0, "file", sound));
    };
    for (megabytes, loads, kept) in [(220, 5, 5), (220, 7, 4), (500, 4, 2)] {
        let mut history = history_after(|_| {});
        (1..=loads).for_each(|name| load(&mut history, name, megabytes));
        edit(&mut history, false, |song| song.tempo += 1.0);
        assert_eq!(undo_all(&mut history), kept + 1);
    }
}

#[test]
fn the_steps_still_share_their_patches_after_a_move_to_another_folder() {
    let mut history = history_after(|song| draw_a_megabyte(song, 1.0));
    (0..2).for_each(|_| edit(&mut history, false, |song| song.tempo += 1.0));
    history.relocate(Path::new("src"), Path::new("."));
    let moved = history.song().clone();
    assert_eq!(undo_all(&mut history), 2);
    assert_eq!(history.song().sounds()[0].path, "src/gone.wav");
    assert!(matches!(history.song().size_beside(&moved), Size { sounds: 0, rest: ..1024 }));
}

#[test]
fn an_edit_that_would_make_more_cells_than_a_file_may_hold_is_refused() {
    let mut history = history_after(|song| fill(song, 0..1024, 1));
    let outcome = edit_by(ME, &mut history, false, |song| {
        for number in 0..488 {
            song.patterns.push(Arc::clone(&song.patterns[0]));
            Arc::make_mut(&mut song.patterns[number + 1]).name = number.to_string();
            Arc::make_mut(&mut song.patterns[number + 1]).id = PatternId::fresh();
        }
    });
    assert_eq!(outcome.unwrap_err(), "Cannot edit: 2002944 filled cells are more than the limit of 2000000");
}

#[test]
fn songs_that_only_another_terminals_steps_hold_count_too() {
    let mut history = history_after(|_| {});
    for step in 0..60 {
        edit(&mut history, true, |song| draw_a_megabyte(song, f64::from(step) / 100.0));
        edit_by(Client::Terminal(2), &mut history, false, |song| song.tempo += 1.0).unwrap();
    }
    let other = Client::Terminal(2);
    let kept = std::iter::from_fn(|| {
        history.own_step(Direction::Undo, other).map(|step| history.reverse(step, other).unwrap())
    });
    assert!((25..35).contains(&kept.count()));
}
