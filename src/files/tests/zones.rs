//! Zones in a file, and the format that a sampler needs.

use std::path::Path;

use crate::files::zone_fields::FIELDS;
use crate::files::{parse_song, song_text};

fn saved(sampler: &str, pipe: &str, track: &str, cell: &str) -> Result<String, String> {
    let text = format!(
        "instruments:\n  - name: a\n    modules:\n      s: {{ type: sampler, {sampler} }}\n    pipes: [{pipe}]\n\
         tracks: [{track}]\npatterns: {{ p: {{ rows: 1, grid: \"00 | {cell}\" }} }}"
    );
    parse_song(&text, Path::new("f")).map(|loaded| song_text(&loaded.value)).map_err(|faults| faults.to_string())
}

#[test]
fn a_song_is_saved_as_format_2_only_if_it_uses_something_new() {
    let old = ["file: a.wav, loop: pingpong", "note.offset -> s.start", "{ automates: a.s.tune }", "C-4 01 .. S80"];
    assert!(saved(old[0], old[1], old[2], old[3]).unwrap().starts_with("format: 1\n"));
    let settings =
        ["zones: [a.wav]", "mode: held", "interpolation: none", "loop: backward", "slice: 1"].map(|new| (0, new));
    let others =
        [(1, "note.slice -> out"), (1, "note.key -> s.key"), (2, "{ automates: a.s.slice }"), (3, "C-4 01 .. N01")];
    for (place, new) in settings.into_iter().chain(others) {
        let mut parts = old;
        parts[place] = new;
        assert!(saved(parts[0], parts[1], parts[2], parts[3]).unwrap().starts_with("format: 2\n"), "{new}");
    }
}

#[test]
fn a_zone_may_be_spelt_in_several_ways_and_a_slip_is_named_with_its_line() {
    let zone = |settings: &str| saved(&format!("zones: [{{ file: a.wav, {settings} }}]"), "", "t", "");
    let usual = zone("keys: C-3..B-3, loop: forward 10..20, slices: 0 5").unwrap();
    assert!(usual.contains("- { file: a.wav, keys: C-3..B-3, loop: forward 10..20, slices: 0 5 }"), "{usual}");
    assert_eq!(zone("Keys: [48, b3], loop: [Forward, 10, 20], slices: [0, 5]"), Ok(usual));
    for (settings, cause) in [
        ("keys: H-3", "f:4: keys: `H-3` is not a key"),
        ("loop: forwards", "f:4: loop: unknown kind of loop `forwards`; did you mean `forward`?"),
        ("loop: forward 20..10", "f:4: a loop's end must come after its start"),
        ("slices: 5 0", "f:4: its slices must be in rising order"),
        ("pan: 2", "f:4: pan: `2` is out of range"),
        ("chock: 1", "f:4: unknown key `chock`"),
    ] {
        assert!(zone(settings).unwrap_err().starts_with(cause), "{:?}", zone(settings));
    }
}

#[test]
fn the_manual_describes_every_setting_of_a_zone() {
    for field in FIELDS {
        let row = format!("| `{}` | {} | {} |", field.name, field.default, field.help);
        assert!(include_str!("../../../docs/samples.md").contains(&row), "{row}");
    }
}
