//! Tracks and instruments are added, removed and moved while the song plays.

use super::*;
use crate::dsp::measure::{amplitude_at, peak};
use crate::engine::midi::PlayedEvent;
use crate::song::{GraphRef, Key, Port, Target, Track};

const TRACKS: &str = include_str!("../../../tests/cases/edit-tracks.yaml");
const HELD_NOTE: &str = include_str!("../../../tests/cases/edit-held-note.yaml");
/// A row of those two songs, and the pitches of their two tracks.
const BEAT: usize = 24_000;
const LOW: f64 = 220.0;
const HIGH: f64 = 1318.51;
/// Three instruments that tell themselves by their levels.
const LEVELS: &str = "instruments:
  - { name: a, pipes: [note.gate -> out * 0.0625] }
  - { name: b, pipes: [note.gate -> out * 0.125] }
  - { name: c, pipes: [note.gate -> out * 0.25] }
";

/// An edit, and whether the low and the high track outlive it.
type Case = (fn(&mut Song) -> Outcome, [bool; 2]);

const EDITS: [Case; 6] = [
    (|song| song.move_track(0, 1), [true, true]),
    (|song| song.insert_track(0, Track::new("new")), [true, true]),
    (|song| song.insert_track(1, Track::new("new")), [true, true]),
    (|song| song.remove_track(0), [false, true]),
    (|song| song.remove_track(1), [true, false]),
    (|song| song.move_instrument(0, 1), [true, true]),
];

impl Live {
    /// Plays a beat, and tells for the left and the right whether the low and the high pitch sound in its middle.
    fn pitches(&mut self) -> [[bool; 2]; 2] {
        self.run(BEAT);
        let middle = &self.heard[self.heard.len() - BEAT..][2000..10_000];
        [0, 1].map(|index| {
            [LOW, HIGH].map(|hertz| {
                let amplitude = amplitude_at(&side(middle, index), hertz, RATE.into());
                assert!(!(0.01..0.18).contains(&amplitude), "{hertz} Hz sounds at {amplitude}");
                amplitude > 0.1
            })
        })
    }
}

fn levels(tracks: &str, grid: &str) -> Song {
    let grid = grid.replace("; ", "\n      ");
    parse(&format!("{LEVELS}tracks: {tracks}\npatterns:\n  p:\n    rows: 16\n    grid: |\n      {grid}\n"))
}

#[test]
fn tracks_keep_their_instrument_and_their_side_through_an_edit_its_undo_and_a_reload() {
    let song = parse(TRACKS);
    for (case, (edit, [low, high])) in EDITS.into_iter().enumerate() {
        let mut live = Live::playing(&song);
        live.run(BEAT + BEAT / 2);
        let edited = live.edit(edit);
        live.run(BEAT / 2);
        assert_eq!(live.pitches(), [[low, false], [false, high]], "edit {case}");
        live.controller.update(&song);
        live.run(BEAT);
        assert_eq!(live.pitches(), [[true, false], [false, true]], "undo {case}");
        live.reload(&reread(&edited));
        assert_eq!(live.pitches(), [[low, false], [false, high]], "reload {case}");
    }
}

#[test]
fn a_held_note_ends_only_with_its_own_track_or_at_its_own_off() {
    for (case, (edit, [low, high])) in EDITS.into_iter().enumerate() {
        let mut live = Live::playing(&parse(HELD_NOTE));
        live.run(BEAT);
        live.edit(edit);
        assert_eq!(live.pitches(), [[low, high]; 2], "edit {case}");
        live.run(2 * BEAT);
        assert_eq!(live.pitches(), [[false, high]; 2], "edit {case}, after the low note's end");
    }
}

#[test]
fn removing_a_track_releases_its_own_note_alone_on_a_shared_instrument_and_on_other_gear() {
    let mut live = Live::playing(&song(&format!("midi_out: synth, {GATE}"), "00 | C-4 | D-4; 02 | ... | OFF"));
    assert_eq!(live.run(ROW).last(), Some(&1.0));
    live.take_sent();
    live.edit(|song| song.remove_track(0));
    assert_eq!([live.run(ROW)[ROW - 1], live.run(ROW)[ROW - 1]], [0.5, 0.0]);
    assert_eq!(live.take_sent(), [(6016, vec![0x80, 60, 64]), (12_000, vec![0x80, 62, 64])]);
}

#[test]
fn a_delayed_cell_plays_the_instrument_that_it_named_or_else_nothing() {
    let after = |edit| {
        let mut live = Live::playing(&levels("[x, y]", "00 | ... | C-4 02 .. Q80"));
        live.run(ROW / 4);
        live.edit(edit);
        live.run(ROW / 2)[ROW / 2 - 1]
    };
    let edits: [fn(&mut Song) -> Outcome; 5] = [
        |song| song.move_instrument(1, 2),
        |song| song.remove_instrument(0),
        |song| song.remove_track(0),
        |song| song.remove_instrument(1),
        |song| song.remove_track(1),
    ];
    assert_eq!(edits.map(after), [0.125, 0.125, 0.125, 0.0, 0.0]);
}

#[test]
fn an_instrument_that_is_brought_back_is_played_by_its_tracks_again() {
    let song = levels("[x]", "00 | C-4 01; 01 | C-4 02; 04 | C-4");
    let mut live = Live::playing(&song);
    live.run(2 * ROW);
    live.edit(|song| song.remove_instrument(1));
    assert_eq!(peak(&live.run(ROW)[1000..]), 0.0);
    live.controller.update(&song);
    assert_eq!(live.run(2 * ROW).last(), Some(&0.125));
}

#[test]
fn a_track_that_is_brought_back_holds_what_was_written_meanwhile_even_if_its_plan_is_late() {
    let song = levels("[x, y]", "00 | C-4 01; 03 | C-4 02; 05 | C-4 03; 07 | C-4");
    let mut live = Live::playing(&song);
    live.run(ROW);
    live.edit(|song| song.remove_track(0));
    live.run(3 * ROW);
    // So many plans that the undo must wait, while the engine plays on past row 5.
    (0..8).for_each(|_| _ = live.edit(|_| Ok(())));
    live.controller.update(&song);
    live.engine.render(&mut [[0.0; 2]; 2 * ROW]);
    assert_eq!(live.run(2 * ROW).last(), Some(&0.25));
}

#[test]
fn automation_that_is_brought_back_joins_its_ramp() {
    let keys = "mix: { modules: { level: amplifier }, pipes: [i -> level, level -> out * 0.1] }\n\
                tracks: [a, { name: b, automates: 'mix:level.gain' }]";
    let song = song_with(keys, GATE, "00 | C-4 .. .. | ... .. .. Z1000; 12 | | ... .. .. X4000");
    let unedited = Live::playing(&song).run(24 * ROW);
    let mut live = Live::playing(&song);
    live.run(18 * ROW);
    live.edit(|song| song.remove_track(1));
    assert_eq!(live.run(2 * ROW).last(), Some(&0.05));
    live.controller.update(&song);
    let (heard, expected) = (live.run(4 * ROW)[4 * ROW - 1], unedited[24 * ROW - 1]);
    assert!((heard / expected - 1.0).abs() < 0.01 && (expected - 0.05).abs() > 0.01, "{heard}, not {expected}");
}

#[test]
fn live_notes_find_their_instrument_across_edits_that_merge() {
    let mut live = Live::stopped(&levels("[x]", ""), Settings::new(RATE));
    let [a, b, c] = [0, 1, 2].map(|position| live.instrument(position));
    (0..8).for_each(|_| _ = live.edit(|song| song.move_instrument(0, 2)));
    [a, b, c].into_iter().for_each(|instrument| live.controller.note_on(instrument, Key::MIDDLE_C, 127));
    live.edit(|song| song.remove_instrument(song.position_of(a).unwrap()));
    assert_eq!(live.run(ROW).last(), Some(&0.375));
    live.edit(|song| song.move_instrument(0, 1));
    live.controller.note_off(c, Key::MIDDLE_C);
    assert_eq!(live.run(ROW).last(), Some(&0.125));
}

#[test]
fn reports_have_the_new_positions_before_the_engine_has_the_edit() {
    let mut live = Live::stopped(&levels("[x]", ""), Settings::new(RATE));
    for (position, key) in [(2, 60), (0, 62), (0, 64)] {
        live.controller.select(live.instrument(position));
        live.midi(0, &[0x90, key, 127]).run(240);
    }
    live.edit(|song| song.remove_instrument(2));
    live.edit(|song| song.move_instrument(0, 1));
    assert_eq!([0, 1, 2].map(|position| live.controller.voices(position)), [0, 2, 0]);
    let played = std::iter::from_fn(|| live.controller.take_played()).filter_map(|played| match played.event {
        PlayedEvent::NoteOn { key, instrument, .. } => Some((key.number(), instrument)),
        _ => None,
    });
    assert_eq!(played.collect::<Vec<_>>(), [(62, 1), (64, 1)]);
    assert_eq!(live.midi(0, &[0x90, 65, 127]).run(ROW).last(), Some(&0.1875), "the selection moves too");
}

#[test]
fn a_watched_input_and_a_runaway_stay_with_their_instrument() {
    let bad = "modules: { a: { type: amplifier } }, pipes: [note.gate -> a, a -> a * 2, a -> out]";
    let mut live = Live::playing(&song(&format!("{SINE} }}\n  - {{ name: bad, {bad}"), "00 | A-4 01 | C-4 02"));
    let freq = |at| Target { graph: GraphRef::Voice(at), within: Vec::new(), port: Port::new("osc", "freq") };
    live.controller.watch(vec![freq(0)]);
    live.run(1000);
    live.edit(|song| song.move_instrument(1, 0).and_then(|()| song.rename_instrument(0, "worse")));
    assert_eq!(live.controller.take_runaways(), ["worse: a voice ran away and was reset"]);
    live.run(2000);
    assert_eq!(live.controller.watched(&freq(1)).map(f32::round), Some(440.0));
}

#[test]
fn a_new_engine_goes_on_through_edits_that_never_reached_the_old_one() {
    let song = parse(TRACKS);
    let mut live = Live::playing(&song);
    live.run(BEAT);
    live.edit(|song| song.remove_track(0));
    live.run(BEAT + 64);
    live.controller.update(&song);
    live.edit(|song| song.move_instrument(0, 1));
    let song = live.edit(|song| song.insert_track(0, Track::new("new")));
    let mut live = live.replaced(&song, RATE, |_| {});
    assert_eq!([live.pitches(), live.pitches()], [[[false, false], [false, true]], [[true, false], [false, true]]]);
}
