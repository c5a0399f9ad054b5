//! Starting far into a song that is too large to go through between two keys.

use std::sync::Arc;
use std::time::Duration;

use super::*;
use crate::engine::Position;
use crate::song::{Cell, Key, Note, Pattern};

const LAST: Position = Position { order: 600, row: 0 };
const PLAY: Play = Play::Song { from: LAST, until: None, passes: Some(1) };

/// No two entries share a pattern. Its very first cell chooses the instrument that sounds at a quarter of full scale.
fn large_song() -> Song {
    let mut song = parse(
        "instruments: [{ name: a, pipes: [note.gate -> out * 0.5] }, { name: b, pipes: [note.gate -> out * 0.25] }]\n\
         patterns: { p: { rows: 1 } }",
    );
    let pattern = |number| {
        let mut pattern = Pattern::new(format!("p{number}"), 64);
        for row in 0..64 {
            let instrument = ((number, row) == (0, 0)).then_some(1);
            pattern.set(row, 0, Cell { note: Some(Note::On(Key::MIDDLE_C)), instrument, ..Cell::default() });
        }
        Arc::new(pattern)
    };
    (song.patterns, song.order) =
        ((0..=LAST.order).map(pattern).collect(), crate::song::OrderEntry::list(0..=LAST.order));
    song
}

fn seeking(song: &Song) -> Live {
    let mut live = Live::stopped(song, Settings::new(RATE));
    live.controller.play(PLAY);
    live
}

/// The level in the middle of the first row that sounds.
fn first_level(live: &mut Live) -> f32 {
    for _ in 0..10_000 {
        if live.run(64) != [0.0; 64] {
            return live.run(ROW / 2)[ROW / 2 - 1];
        }
        let status = live.controller.status();
        assert!(status.playing && status.position == LAST && !live.controller.is_settled());
        std::thread::sleep(Duration::from_millis(2));
    }
    panic!("it never starts");
}

#[test]
fn the_start_is_found_elsewhere_while_live_notes_play_and_then_sounds_as_it_should() {
    let mut live = seeking(&large_song());
    live.controller.note_on(live.instrument(0), Key::MIDDLE_C, 127);
    assert_eq!(live.run(64), [0.5; 64]);

    assert_eq!(first_level(&mut seeking(&large_song())), 0.25);
    assert_eq!(render_in(&large_song(), Settings::new(RATE), PLAY, 64)[0], [0.25; 2]);
}

#[test]
fn a_stop_or_another_start_ends_the_search() {
    let mut live = seeking(&large_song());
    live.controller.stop();
    assert!(live.run(6400) == [0.0; 6400] && live.controller.is_settled() && !live.controller.status().playing);
    live.controller.play(PLAY);
    live.controller.play(Play::LOOPED);
    assert!(live.run(64) == [0.25; 64] && live.controller.is_settled());
}

#[test]
fn the_search_follows_an_edit_that_moves_the_instruments_and_a_new_engine() {
    let mut song = large_song();
    let mut live = seeking(&song);
    song.remove_instrument(0).unwrap();
    live.controller.update(&song);
    assert_eq!(first_level(&mut live), 0.25);
    assert_eq!(first_level(&mut seeking(&song).replaced(&song, 44_100, |_| {})), 0.25);
}

#[test]
fn the_search_follows_its_entry_when_the_order_moves() {
    let mut live = seeking(&large_song());
    live.edit(|song| song.move_entry(LAST.order, 1));
    assert_eq!(live.controller.status().position, Position { order: 1, row: 0 });
    assert!(live.run(64) == [0.25; 64] && live.controller.status().position == Position { order: 1, row: 0 });
}
