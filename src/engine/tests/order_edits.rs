//! Order entries are added, removed and moved while the song plays.

use std::sync::Arc;

use super::*;
use crate::dsp::measure::{peak, strongest};
use crate::engine::Position;
use crate::song::{Cell, Effect, EffectKind};

/// The patterns `a`, `b` and `c` play 220, 440 and 880 Hz, for four rows each.
const ORDER: &str = include_str!("../../../tests/cases/edit-order.yaml");
const BEAT: usize = 24_000;
const B: Position = Position { order: 1, row: 0 };

type Edit = fn(&mut Song) -> Outcome;

impl Live {
    /// For each of the next rows, the pattern that its pitch belongs to, or `-` if it is silent.
    fn patterns(&mut self, rows: usize) -> String {
        let pattern = |_| {
            let heard = &self.run(BEAT)[2000..6096];
            let is_heard = |hertz: f64| (strongest(heard, RATE.into(), 20.0..7000.0) - hertz).abs() < 5.0;
            match peak(heard) > 0.1 {
                true => {
                    [(220.0, 'a'), (440.0, 'b'), (880.0, 'c')].iter().find(|it| is_heard(it.0)).map_or('?', |it| it.1)
                }
                false => '-',
            }
        };
        (0..rows).map(pattern).collect()
    }

    fn place(&self) -> (usize, u32, bool) {
        let status = self.controller.status();
        (status.position.order, status.position.row, status.is_entry_removed)
    }
}

/// It stands just inside that row of `b`.
fn within_b(song: &Song, play: fn(Position) -> Play, row: usize) -> Live {
    let mut live = Live::stopped(song, Settings::new(RATE));
    live.controller.play(play(B));
    live.run(row * BEAT + 64);
    live
}

fn looped(from: Position) -> Play {
    Play::Song { from, until: None, passes: None }
}

#[test]
fn the_pattern_plays_to_its_end_and_then_comes_what_follows_it_now() {
    let cases: [(Edit, usize, &str); 7] = [
        (|song| song.insert_entry(1, 0), 2, "ccccaaaaa"),
        (|song| song.remove_entry(0), 0, "ccccbbbbc"),
        (|song| song.move_entry(0, 1), 0, "aaaaccccb"),
        (|song| song.move_entry(0, 2), 0, "ccccaaaab"),
        (|song| song.move_entry(1, 2), 2, "aaaaccccb"),
        (|song| song.insert_entry(2, 0), 1, "aaaacccca"),
        (|song| song.remove_entry(2), 1, "aaaabbbba"),
    ];
    for (edit, order, then) in cases {
        // On the last row, the next one has been chosen already.
        for row in [1, 3] {
            let mut live = within_b(&parse(ORDER), looped, row);
            live.edit(edit);
            assert_eq!(live.place(), (order, row as u32, false));
            assert_eq!(live.patterns(13 - row), "b".repeat(4 - row) + then);
        }
    }
}

#[test]
fn an_undo_and_a_reload_leave_the_play_head_in_its_pattern() {
    let song = parse(ORDER);
    let mut live = within_b(&song, looped, 0);
    let edited = live.edit(|song| song.remove_entry(0));
    assert_eq!(live.patterns(1), "b");
    live.controller.update(&song);
    assert_eq!(live.patterns(1), "b");
    live.reload(&reread(&edited));
    assert_eq!(live.patterns(7), "bbccccb");
}

#[test]
fn a_removed_entry_plays_to_its_end_and_then_comes_what_followed_it() {
    let mut live = within_b(&parse(ORDER), looped, 1);
    live.edit(|song| song.remove_entry(1));
    assert_eq!((live.place(), live.patterns(1), live.place()), ((1, 0, true), "b".into(), (1, 0, true)));
    live.edit(|song| song.move_entry(1, 0));
    assert_eq!((live.patterns(7), live.place()), ("bbcccca".into(), (1, 1, false)));

    let mut live = within_b(&parse(ORDER), |from| Play::Song { from, until: None, passes: Some(1) }, 1);
    live.edit(|song| song.remove_entry(2).and_then(|()| song.remove_entry(1)));
    assert_eq!(live.patterns(5), "bbb--");
}

#[test]
fn a_removed_pattern_is_given_its_time_in_silence() {
    let mut song = parse(ORDER);
    let length = Some(Effect { kind: EffectKind::Length, value: 0x80 });
    Arc::make_mut(&mut song.patterns[1])
        .rearrange(|row, track, cell| Some((row, track, Cell { effects: vec![length], ..cell })));
    let mut live = within_b(&song, looped, 1);
    live.edit(|song| song.remove_entry(1).map(|()| song.remove_unused_patterns()));
    assert_eq!(live.patterns(5), "b--cc");
}

#[test]
fn a_looped_pattern_stays_looped_and_an_undo_puts_it_back_in_the_order() {
    let mut live = within_b(&parse(ORDER), |from| Play::Pattern { from }, 1);
    let song = live.edit(|song| song.move_entry(0, 2));
    assert_eq!(live.patterns(4), "bbbb");
    live.edit(|song| song.remove_entry(0));
    assert_eq!(live.patterns(1), "b");
    live.controller.update(&song);
    assert_eq!((live.place(), live.patterns(4)), ((0, 2, false), "bbbb".into()));
    live.edit(|song| song.remove_entry(0));
    assert_eq!(live.patterns(7), "bbccccc");
}

#[test]
fn a_looped_range_keeps_its_entries() {
    let mut live = within_b(&parse(ORDER), |from| Play::Song { from, until: Some(2), passes: None }, 3);
    live.edit(|song| song.move_entry(0, 2));
    assert_eq!(live.patterns(10), "bccccbbbbc");
}

#[test]
fn a_jump_that_is_pending_lands_on_its_entry() {
    let mut song = parse(ORDER);
    let effects = [(EffectKind::Jump, 2), (EffectKind::Break, 2)].map(|(kind, value)| Some(Effect { kind, value }));
    Arc::make_mut(&mut song.patterns[1]).set(1, 0, Cell { effects: effects.into(), ..Cell::default() });
    song.tracks[0].effect_columns = 2;
    let edits: [Edit; 3] = [|song| song.insert_entry(2, 0), |song| song.remove_entry(1), |song| song.move_entry(0, 1)];
    for edit in edits {
        let mut live = within_b(&song, looped, 1);
        live.edit(edit);
        assert_eq!(live.patterns(3), "bcc");
        assert_eq!(live.place(), (0, 0, false));
    }
}

#[test]
fn a_start_that_waits_beside_an_edit_and_a_new_engine_begin_at_the_same_entry() {
    let waiting = || {
        let mut live = Live::stopped(&parse(ORDER), Settings::new(RATE));
        live.controller.play(looped(Position { row: 2, ..B }));
        live.edit(|song| song.insert_entry(0, 2));
        assert_eq!(live.place(), (2, 2, false));
        live
    };
    assert_eq!(waiting().patterns(3), "bbc");
    let live = waiting();
    let song = live.controller.song().clone();
    assert_eq!(live.replaced(&song, RATE, |_| {}).patterns(3), "bbc");

    let mut live = within_b(&parse(ORDER), looped, 2);
    let song = live.edit(|song| song.remove_entry(0));
    let mut live = live.replaced(&song, RATE, |_| {});
    live.edit(|song| song.insert_entry(0, 2).and_then(|()| song.insert_entry(0, 2)));
    assert_eq!((live.place(), live.patterns(3)), ((2, 2, false), "bbc".into()));
}

#[test]
fn what_was_played_is_placed_in_the_entry_in_which_it_was_played() {
    let mut live = within_b(&parse(ORDER), looped, 2);
    live.midi(0, &[0x90, 60, 127]).midi(0, &[0x90, 62, 127]).run(240);
    let mut place_after = |edit: Edit| {
        live.edit(edit);
        let played = live.controller.take_played().unwrap();
        (played.at.unwrap().0, played.is_entry_removed)
    };
    assert_eq!(place_after(|song| song.insert_entry(0, 0)), (Position { order: 2, row: 2 }, false));
    assert_eq!(place_after(|song| song.remove_entry(2)), (Position { order: 2, row: 0 }, true));
}

#[test]
fn a_song_that_follows_a_clock_stays_in_its_pattern() {
    let mut live = Live::stopped(&parse(ORDER), Settings::new(RATE));
    live.controller.follow_clock(true);
    live.midi(0, &[0xFA]);
    (0..10 * 24).for_each(|pulse| _ = live.midi(pulse * BEAT / 24, &[0xF8]));
    assert_eq!(live.patterns(5), "aaaab");
    live.edit(|song| song.remove_entry(0));
    assert!(live.patterns(4) == "bbbc" && live.controller.status().is_clock_driven);
}
