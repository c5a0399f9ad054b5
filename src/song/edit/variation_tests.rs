//! Timings, locks and scenes stay on their tracks and inputs through other edits.

use std::path::Path;

use super::Site;
use crate::files::{grid, parse_song, target};
use crate::song::*;

/// Both instruments have an `lpf`. The second note of each track carries its instrument over, and so does the
/// note of `alt`, which the order does not play.
const SONG: &str = "
instruments:
  - name: lead
    modules: { osc: oscillator, lpf: filter, inner: { type: patch, modules: { depth: input }, pipes: [depth -> out] } }
    pipes: [osc -> lpf, lpf -> out, inner -> lpf.cutoff]
  - { name: bass, modules: { osc: oscillator, lpf: filter }, pipes: [osc -> lpf, lpf -> out] }
tracks: [one, two, three]
patterns:
  main:
    rows: 8
    tracks: { two: 5 }
    grid: |
      0 | C-4 01 {lpf.q: 2, inner.depth: 1} | C-2 02
      1 | D-4 {lpf.q: 3, vcf.q: 9}          | D-2 {lpf.q: 4}
  alt: { rows: 4, grid: '0 | | E-2 {lpf.q: 5}' }
order: [main]
scenes:
  drop: { tracks: { two: alt }, muted: three, macros: { lead.lpf.q: 6, bass.lpf.q: 7 } }
";

const LEAD: Site = Site { graph: GraphRef::Voice(0), within: Vec::new() };
const BASS: Site = Site { graph: GraphRef::Voice(1), within: Vec::new() };

fn song() -> Song {
    parse_song(SONG, Path::new("song.yaml")).unwrap().value
}

/// The locks of each cell that has any, and then the inputs of the scene.
fn references(song: &Song) -> String {
    assert_eq!(song.validate(), Ok(()));
    let locks = song.patterns.iter().flat_map(|pattern| pattern.cells()).filter_map(|(.., cell)| {
        let mut text = String::new();
        grid::write_cell(&mut text, cell);
        Some(text[text.find('{')?..].to_owned())
    });
    locks.chain(song.scenes[0].macros.iter().map(|(input, _)| target::print(input, song))).collect::<Vec<_>>().join(" ")
}

#[test]
fn locks_and_scenes_follow_the_modules_of_their_own_instrument() {
    type Edit = fn(&mut Song) -> super::Outcome;
    #[rustfmt::skip]
    let cases: [(Edit, &str); 8] = [
        (|song| song.rename_module(&LEAD, "lpf", "vcf"), "{vcf.q: 2, inner.depth: 1} {vcf.q: 3} {lpf.q: 4} {lpf.q: 5} lead.vcf.q bass.lpf.q"),
        (|song| song.rename_module(&BASS, "lpf", "f"), "{lpf.q: 2, inner.depth: 1} {lpf.q: 3, vcf.q: 9} {f.q: 4} {f.q: 5} lead.lpf.q bass.f.q"),
        (|song| song.rename_module(&LEAD.inside("inner"), "depth", "d"), "{lpf.q: 2, inner.d: 1} {lpf.q: 3, vcf.q: 9} {lpf.q: 4} {lpf.q: 5} lead.lpf.q bass.lpf.q"),
        (|song| song.remove_module(&LEAD, "lpf"), "{inner.depth: 1} {vcf.q: 9} {lpf.q: 4} {lpf.q: 5} bass.lpf.q"),
        (|song| song.group_modules(&BASS, &["lpf".into()], "g"), "{lpf.q: 2, inner.depth: 1} {lpf.q: 3, vcf.q: 9} {g.lpf.q: 4} {g.lpf.q: 5} lead.lpf.q bass.g.lpf.q"),
        (|song| song.ungroup_module(&LEAD, "inner").map(drop), "{lpf.q: 2, depth: 1} {lpf.q: 3, vcf.q: 9} {lpf.q: 4} {lpf.q: 5} lead.lpf.q bass.lpf.q"),
        (|song| song.remove_instrument(0), "{lpf.q: 4} {lpf.q: 5} bass.lpf.q"),
        (|song| song.replace_instrument(1, Patch::new("bass", Graph::default())), "{lpf.q: 2, inner.depth: 1} {lpf.q: 3, vcf.q: 9} {lpf.q: 4} {lpf.q: 5} lead.lpf.q"),
    ];
    for (edit, wanted) in cases {
        let mut song = song();
        edit(&mut song).unwrap();
        assert_eq!(references(&song), wanted);
    }
}

#[test]
fn a_moved_instrument_keeps_its_locks_and_macros_also_in_a_pattern_that_only_a_scene_plays() {
    let mut moved = song();
    moved.move_instrument(0, 1).unwrap();
    assert_eq!(references(&moved), references(&song()));
    assert!(moved.locked_cells().iter().map(|cell| cell.instrument).eq([1, 1, 0, 0]));
}

#[test]
fn timings_and_scenes_stay_with_their_tracks() {
    let mut song = song();
    let places = |song: &Song| {
        let (timings, scene) = (&song.patterns[0].timings, &song.scenes[0]);
        [timings.keys().next().copied(), scene.parts.keys().next().copied(), scene.muted.members().next()]
    };
    song.insert_track(0, Track::new("new")).unwrap();
    assert_eq!(places(&song), [Some(2), Some(2), Some(3)]);
    song.move_track(3, 0).unwrap();
    assert_eq!(places(&song), [Some(3), Some(3), Some(0)]);
    song.remove_track(3).unwrap();
    assert_eq!(places(&song), [None, None, Some(0)]);
}

#[test]
fn a_cell_that_loses_its_note_loses_its_locks() {
    let mut pattern = Pattern::clone(&song().patterns[0]);
    pattern.change_cell(0, 0, |cell| cell.note = Some(Note::Off));
    pattern.change_cell(1, 0, |cell| cell.note = None);
    assert_eq!((pattern.lock_count(), pattern.cell(1, 0)), (1, None));
}

#[test]
fn a_scene_is_stored_in_place_of_its_namesake_and_names_stay_distinct() {
    let (mut song, named) = (song(), |name: &str| Scene { name: name.into(), ..Scene::default() });
    song.store_scene(named("end")).unwrap();
    song.store_scene(named("drop")).unwrap();
    assert_eq!(song.scenes, [named("drop"), named("end")]);
    assert_eq!(song.rename_scene(1, " drop"), Err("There is already a scene called drop".into()));
    assert!(song.store_scene(named(" ")).is_err() && song.remove_scene(2).is_err());
    song.rename_scene(1, "outro").unwrap();
    song.remove_scene(0).unwrap();
    assert_eq!(song.scenes, [named("outro")]);
}
