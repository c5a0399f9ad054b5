use std::sync::Arc;

use crate::song::edit::Site;
use crate::song::tests::{note, sample_song};
use crate::song::*;

type Edit = fn(&mut Song);

const LEAD: Site = Site { graph: GraphRef::Voice(0), within: Vec::new() };

fn merge(change: Edit, other: Edit) -> Result<Song, String> {
    let from = sample_song();
    let [to, present] = [change, other].map(|edit| {
        let mut song = from.clone();
        edit(&mut song);
        assert_eq!(song.validate(), Ok(()));
        song
    });
    present.with_change(&from, &to)
}

fn verse(song: &mut Song) -> &mut Pattern {
    Arc::make_mut(&mut song.patterns[0])
}

fn set(song: &mut Song, site: &Site, module: &str, input: &str, value: f64) {
    *site.module_mut(song, module).unwrap().value_mut(input).unwrap() = value;
}

fn jump(value: u32) -> Cell {
    Cell { effects: vec![Some(Effect { kind: EffectKind::Jump, value })], ..Cell::default() }
}

fn scene(song: &mut Song, part: usize, cutoff: f64) {
    let macros = vec![(LEAD.target(Port::new("filter", "cutoff")), cutoff)];
    song.store_scene(Scene { name: "drop".into(), parts: [(1, part)].into(), macros, ..Scene::default() }).unwrap();
}

#[test]
fn a_conflict_names_the_thing() {
    #[rustfmt::skip]
    let cases: [(Edit, Edit, &str); 19] = [
        (|song| verse(song).set_timing(1, TrackTiming::usual(5)), |song| verse(song).set_timing(1, TrackTiming::usual(7)), "the length and speed of track two in verse"),
        (|song| verse(song).set_timing(3, TrackTiming::usual(5)), |song| song.tracks.truncate(3), "the length and speed of track sweep in verse"),
        (|song| verse(song).set_timing(1, TrackTiming::usual(15)), |song| verse(song).rows = 12, "the length of pattern verse"),
        (|song| scene(song, 0, 99.0), |song| scene(song, 1, 99.0), "scene drop"),
        (|song| scene(song, 0, 99.0), |song| song.remove_track(1).unwrap(), "track two in scene drop"),
        (|song| scene(song, 0, 99.0), |song| song.rename_module(&LEAD, "filter", "lpf").unwrap(), "lead filter.cutoff in scene drop"),
        (|song| song.tempo = 90.0, |song| song.tempo = 91.0, "the tempo"),
        (|song| verse(song).set(10, 1, note(1, 0)), |song| verse(song).set(10, 1, note(2, 0)), "row 10 of track two in verse"),
        (|song| song.tracks.truncate(3), |song| verse(song).set(5, 3, note(1, 0)), "row 05 of track sweep in verse"),
        (|song| song.tracks.truncate(3), |song| song.tracks[3].muted = true, "track sweep"),
        (|song| verse(song).rows = 12, |song| verse(song).set(13, 0, note(1, 0)), "row 13 of verse"),
        (|song| song.order.truncate(3), |song| verse(song).set(1, 0, jump(3)), "row 01 of track one in verse"),
        (|song| song.order.truncate(3), |song| song.loop_to = 3, "the loop point"),
        (|song| song.order[0].pattern = 1, |song| song.order[0].pattern = 2, "position 00 of the order"),
        (|song| song.remove_instrument(2).unwrap(), |song| verse(song).set(1, 0, note(1, 2)), "row 01 of track one in verse"),
        (|song| set(song, &LEAD, "filter", "cutoff", 50.0), |song| set(song, &LEAD, "filter", "cutoff", 60.0), "lead.filter.cutoff"),
        (|song| song.remove_module(&LEAD, "inner").unwrap(), |song| set(song, &LEAD.inside("inner"), "sub", "width", 0.1), "lead.inner"),
        (
            |song| song.remove_module(&LEAD, "inner").unwrap(),
            |song| _ = song.pin(&LEAD, Port::new("inner", "out"), Port::new("osc", "width")).unwrap(),
            "lead.inner",
        ),
        (
            |song| song.remove_module(&LEAD, "osc").unwrap(),
            |song| song.knobs[0].target = LEAD.target(Port::new("osc", "width")),
            "the knob CC 74",
        ),
    ];
    for (change, other, name) in cases {
        assert_eq!(merge(change, other).err().as_deref(), Some(name));
        assert_eq!(merge(other, change).err().as_deref(), Some(name));
    }
}

#[test]
fn two_inputs_of_one_module_merge_while_its_instrument_is_renamed_and_moved() {
    let change: Edit = |song| {
        set(song, &LEAD, "osc", "width", 0.1);
        Arc::make_mut(&mut song.mix).pipes[0].amount = 0.5;
        verse(song).set(1, 0, note(1, 0));
    };
    let other: Edit = |song| {
        set(song, &LEAD, "osc", "freq", 100.0);
        song.rename_instrument(0, "solo").unwrap();
        song.move_instrument(0, 2).unwrap();
    };
    let mut wanted = sample_song();
    change(&mut wanted);
    other(&mut wanted);
    assert_eq!(merge(change, other), Ok(wanted));
}

#[test]
fn a_scene_and_a_timing_merge_while_their_tracks_and_instruments_move() {
    let change: Edit = |song| {
        scene(song, 2, 99.0);
        verse(song).set_timing(1, TrackTiming::usual(5));
    };
    let other: Edit = |song| {
        verse(song).set_timing(2, TrackTiming::usual(7));
        song.move_track(1, 3).unwrap();
        song.move_instrument(0, 2).unwrap();
    };
    let mut wanted = sample_song();
    change(&mut wanted);
    other(&mut wanted);
    assert_eq!((wanted.patterns[0].timing_of(3).rows, wanted.scenes[0].parts[&3]), (5, 2));
    assert_eq!(merge(change, other), Ok(wanted));
}

#[test]
fn two_moves_that_would_cancel_each_other_conflict() {
    let (from, all) = (Song::new(Vec::new(), 4, 4), || (0..256).map(|it| [0, 2, 4, 6].map(|shift| it >> shift & 3)));
    let orders: Vec<[usize; 4]> = all().filter(|order| (0..4).all(|track| order.contains(&track))).collect();
    let ordered = |order: &[usize; 4]| Song { tracks: order.map(|at| from.tracks[at].clone()).into(), ..from.clone() };
    let mut merged_count = 0;
    for (to, present) in orders.iter().flat_map(|to| orders.iter().map(move |present| (ordered(to), ordered(present))))
    {
        let Ok(merged) = present.with_change(&from, &to) else { continue };
        for (first, second) in (1..4).flat_map(|second| (0..second).map(move |first| (first, second))) {
            let is_swapped =
                |song: &Song| song.position_of(from.tracks[first].id) > song.position_of(from.tracks[second].id);
            assert!(is_swapped(&merged) || !is_swapped(&to) && !is_swapped(&present));
        }
        merged_count += 1;
    }
    // In 47 pairs, one side has moved nothing.
    assert!((48..24 * 24).contains(&merged_count), "{merged_count}");
}

#[test]
fn what_only_one_side_has_changed_is_shared_with_that_side() {
    let from = sample_song();
    let (mut to, mut present) = (from.clone(), from.clone());
    verse(&mut to).set(0, 0, note(1, 0));
    set(&mut to, &LEAD, "osc", "width", 0.1);
    verse(&mut present).set(3, 0, note(1, 0));
    let merged = present.with_change(&from, &to).unwrap();
    assert!(Arc::ptr_eq(&merged.instruments[0].patch, &to.instruments[0].patch) && Arc::ptr_eq(&merged.mix, &from.mix));
    assert!(Arc::ptr_eq(&merged.patterns[1], &from.patterns[1]));
    for (row, side) in [(0, &to), (3, &present), (6, &from)] {
        assert!(Arc::ptr_eq(merged.patterns[0].shared_row(row).unwrap(), side.patterns[0].shared_row(row).unwrap()));
    }
}
