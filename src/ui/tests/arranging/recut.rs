//! Splitting and joining patterns.

use std::sync::Arc;

use super::support::*;
use crate::dsp::Random;
use crate::engine::{NoteList, OfflineRenderer, Play, Settings};
use crate::files::library;
use crate::song::{Song, TextKind};
use crate::ui::tests::Harness;

#[test]
fn a_split_and_a_join_act_wherever_the_pattern_plays_and_undo_each_other() {
    let mut app = editing(&[(16, "0 | C-4 01; 12 | D-4"), (16, "15 | ... .. .. J02")], "abab");
    app.script(
        "pattern.lyric la row=10\norder.loop-here position=1\narrangement.mute position=2\norder.section A position=2",
    );
    let first = app.song().clone();
    app.keys(&"down ".repeat(8)).keys("ctrl+alt+k").shows("Split into a and a2, in 2 places");
    assert_eq!(track(&app, 0)[..3], ["0 C-4 01", "4 D-4", "15 ... .. .. J03"]);
    assert_eq!((order(&app).as_str(), app.song().loop_to, app.view().block_cursor().0), ("a a2 b a a2 b", 2, 1));
    app.keys("ctrl+left ctrl+alt+u").shows("Joined a and a2, in 2 places");
    let text = |song: &Song| {
        song.order
            .iter()
            .map(|it| format!("{:?}", song.patterns[it.pattern].texts().collect::<Vec<_>>()))
            .collect::<Vec<_>>()
    };
    assert_eq!((order(&app).as_str(), text(app.song()), app.song().patterns.len()), ("a b a b", text(&first), 2));
    assert_same_sound(&first, app.song(), "there and back");
}

#[test]
fn what_would_change_the_sound_is_refused_with_its_cause() {
    for (preparation, line, cause) in [
        ("cursor.go", "pattern.split row=0", "Put the cursor on the row"),
        ("cells.set row=7 '... .. .. HL0301'", "pattern.split row=5", "The loop on row 07 goes back over"),
        ("cells.set '... .. .. W40'", "pattern.split row=5", "swing"),
        ("cursor.go", "pattern.join position=1", "the last position"),
        ("order.loop-here position=1", "pattern.join position=0", "the song loops to the second"),
        ("order.section B position=1", "pattern.join position=0", "the section B begins"),
        ("arrangement.mute track=two", "pattern.join", "track two is muted in only one"),
        ("pattern.time-signature 3/4", "pattern.join", "time signatures differ"),
        ("pattern.length 4090", "pattern.join", "at most 4096 rows"),
        ("pattern.length 300\ncells.set '... .. .. B04'", "pattern.join", "The break on row 00 of a could not reach"),
    ] {
        let error = editing(&[(16, ""), (16, "")], "ab").script(preparation).try_script(line).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
    let mut app = editing(&[(16, "0 | C-4 01 .. Y80")], "a");
    assert!(app.try_script("pattern.split row=4").unwrap().contains("draw their chances anew"));
}

#[track_caller]
fn assert_same_sound(before: &Song, after: &Song, case: &str) {
    let [one, other] = [before, after].map(|song| NoteList::of(song).unwrap());
    let notes = |list: &NoteList| -> Vec<_> {
        list.notes.iter().map(|it| (it.key, it.instrument, it.velocity, it.start, it.end)).collect()
    };
    assert_eq!(
        (notes(&one), &one.tempos, &one.texts, one.seconds),
        (notes(&other), &other.tempos, &other.texts, other.seconds),
        "{case}"
    );
    // A new point is sent on its own frame, so the two curves are compared a moment after each row's start.
    let value = |list: &NoteList, time: f64| {
        list.automation.get(&2).and_then(|points| points.iter().rfind(|(at, _)| *at <= time)).map(|(_, value)| *value)
    };
    for time in (0..(one.seconds * 100.0) as u32).map(|step| f64::from(step) / 100.0 + 0.0001) {
        let (old, new) = (value(&one, time), value(&other, time));
        let is_near = old.zip(new).map_or(old == new, |(old, new)| (old - new).abs() < 2.0);
        assert!(is_near, "{case}: {old:?} and {new:?} at {time}");
    }
    let length = |song| {
        crate::engine::length_within(
            song,
            Play::Song { from: Default::default(), until: None, passes: Some(3) },
            1000,
            1 << 24,
        )
    };
    assert_eq!(length(before), length(after), "{case}");
}

fn random_song(below: &mut impl FnMut(usize) -> usize) -> Song {
    let entries = 2 + below(5);
    let patterns = [(); 3].map(|()| {
        let rows = 4 + below(8);
        let line = |row| {
            let note = ["...", "OFF", "C-4", "E-4 02", "G-4 01 40"][below(5)];
            let effect = match below(40) {
                0 => format!("J{:02X}", below(entries + 1)),
                1 | 2 => format!("B{:02X}", below(12)),
                3 => format!("J{:02X} B{:02X}", below(entries), below(8)),
                4 => format!("HL{:02X}01", below(4)),
                5 => "F09000".into(),
                6 if below(4) == 0 => "W40".into(),
                _ => String::new(),
            };
            let point = ["X2000", "Z4000", "ZC000", "Z9000 Q80"].get(below(24)).unwrap_or(&"");
            format!("{row} | {note} | ... .. .. {effect} | ... .. .. {point}")
        };
        (rows as u32, (0..rows).map(line).collect::<Vec<_>>().join(";"))
    });
    let order: String = (0..entries).map(|_| ['a', 'b', 'c'][below(3)]).collect();
    let mut song = with_automation(song(&patterns.each_ref().map(|(rows, lines)| (*rows, lines.as_str())), &order));
    song.loop_to = below(entries);
    song.order[below(entries)].muted.set(2 * below(2), true);
    Arc::make_mut(&mut song.patterns[below(3)]).set_text(below(4) as u32, TextKind::Marker, "here");
    song
}

#[test]
fn random_songs_play_as_they_did_after_a_split_or_a_join() {
    let mut random = Random::new(5);
    let (mut below, mut done) = (|limit: usize| (random.bits() >> 8) as usize % limit, [0; 2]);
    for case in 0..2000 {
        let before = random_song(&mut below);
        let (mut after, position) = (before.clone(), below(before.order.len()));
        let row = 1 + below(before.pattern_at(position).unwrap().rows as usize - 1) as u32;
        if (if case % 2 == 0 { after.split_pattern(position, row) } else { after.join_patterns(position) }).is_ok() {
            done[case % 2] += 1;
            assert_eq!(after.validate(), Ok(()), "case {case}");
            let text = |song| crate::files::song_text(song).split_once("patterns:").unwrap().1.to_owned();
            assert_same_sound(
                &before,
                &after,
                &format!("case {case}, {position}:{row}{}{}", text(&before), text(&after)),
            );
        }
    }
    assert!(done[0] > 600 && done[1] > 200, "{done:?}");
}

#[test]
fn the_demo_renders_the_same_samples_after_a_split_and_a_join() {
    let render = |song: &Song| {
        let mut frames = vec![[0.0; 2]; 40_000];
        OfflineRenderer::new(song, Settings::new(8000), Play::ONCE, 1.0).render(&mut frames);
        frames
    };
    let mut app = Harness::with(library::demo_song(), None, "");
    let first = render(app.song());
    assert!(first.iter().any(|[left, _]| left.abs() > 0.01));
    for line in ["pattern.split position=0 row=10", "pattern.join position=0"] {
        let frames = render(app.script(line).song());
        let error = frames.iter().zip(&first).map(|(new, old)| (new[0] - old[0]).abs()).fold(0.0, f32::max);
        assert!(error < 1e-4, "{line}: {error}");
    }
}
