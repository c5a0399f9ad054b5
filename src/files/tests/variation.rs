//! Timings, locks and scenes in a file.

use super::*;
use crate::files::comments::carry_over;
use crate::files::song_text;
use crate::song::{Speed, TrackTiming, limits};

const VARIED: &str = include_str!("../../../tests/formats/2/varied.yaml");

/// The timing is on line 9, the cell on line 11 and the scene on line 14.
fn text(timing: &str, cell: &str, scene: &str) -> String {
    let scenes = if scene.is_empty() { String::new() } else { format!("scenes:\n  drop: {scene}\n") };
    format!(
        "instruments:\n  - name: bass\n    modules: {{ bite: input, lpf: filter }}\n  - {{ name: bell, modules: {{ osc: oscillator }} }}\n\
         tracks: [low, hat, hat]\npatterns:\n  main:\n    rows: 8\n    tracks: {{ {timing} }}\n    grid: |\n      0 | {cell}\n  \
         alt: {{ rows: 4 }}\n{scenes}"
    )
}

/// The song, and its warnings as `line: cause`. None of them stops a render.
fn opened(text: &str) -> (Song, Vec<String>) {
    let loaded = parse_song(text, song_path()).unwrap_or_else(|faults| panic!("{faults}"));
    let warnings = loaded.warnings.iter().map(|it| it.to_string().replace(&format!("{}:", song_path().display()), ""));
    let warnings = warnings.collect();
    (loaded.complete().unwrap(), warnings)
}

#[test]
fn only_a_song_that_has_one_is_saved_in_format_2() {
    for (text, format) in [
        (text("", "C-4 {}", "") + "scenes:\n", 1),
        (text("low: 5", "", ""), 2),
        (text("", "C-4 {bite: 1}", ""), 2),
        (text("", "C-4 .. .. EP12", ""), 2),
        (text("", "", "{}"), 2),
    ] {
        let read = song(&text);
        let saved = song_text(&read);
        assert!(saved.starts_with(&format!("format: {format}")) && song(&saved) == read, "{saved}");
    }
}

#[test]
fn they_are_saved_in_their_shortest_form_with_their_units() {
    let (read, warnings) = opened(VARIED);
    let saved = song_text(&read);
    for part in [
        "    tracks:\n      low: { rows: 5 }\n      \"#2\": { rows: 3, speed: 3/2, offset: 2 }\n",
        "00 | C-2 01 {lpf.cutoff: 2 kHz, effects:echo.mix: 0.4} | G-4 01 40 ",
        "03 | D#2 {bite: 1} |",
        "scenes:\n  drop:\n    pattern: main\n    tracks:\n      low: alt\n    muted: [\"#3\"]\n    macros:\n      bass.bite: 0.8\n",
        "      \"effects:bass.echo.time\": 100 ms\n      bass.level: -3 dB\n  as written:\n",
    ] {
        assert!(saved.contains(part), "{part} in {saved}");
    }
    assert_eq!((warnings, &read.scenes[0].parts), (vec![], &[(0, 1), (1, 0), (2, 0)].into()));
}

#[test]
fn a_speed_and_a_locks_value_read_as_people_write_them() {
    for speed in ["3/2", "6 / 4", "1.5", "1.5x", "×1.5", "150 %"] {
        let wanted = TrackTiming { rows: 8, speed: Speed::new(3, 2).unwrap(), offset: 0 };
        assert_eq!(song(&text(&format!("3: {{ Speed: {speed} }}"), "", "")).patterns[0].timings, [(2, wanted)].into());
    }
    for cell in ["C-4 {lpf.cutoff: 440}", "C-4 .. .. ... { lpf.Cutoff:0.44kHz }", "C-4 {lpf.cutoff: A-4}"] {
        assert!(song_text(&song(&text("", cell, ""))).contains("| C-4 {lpf.cutoff: 440 Hz}\n"), "{cell}");
    }
}

#[test]
fn a_bad_one_is_refused_with_its_line() {
    for (text, refused) in [
        (text("low: 9", "", ""), "9: a track's rows must be a whole number from 1 to 8"),
        (text("low: { speed: 17 }", "", ""), "9: a speed is a ratio of whole numbers from 1 to 16"),
        (text("low: { speed: 0.33 }", "", ""), "9: a speed is a ratio"),
        (text("low: { speed: 1,5 }", "", ""), "9: a decimal comma"),
        (text("low: { offset: -1 }", "", ""), "9: offset must be"),
        (text("lo: 5", "", ""), "9: unknown track `lo`; did you mean `low`?"),
        (text("hat: 5", "", ""), "9: several tracks are called `hat`"),
        (text("low: 5, 1: 6", "", ""), "9: track 1 already has"),
        (text("", "C-4 01 {lpf.cutoff: 5 ms}", ""), "11: `lpf.cutoff`: `ms` is no unit of this value"),
        (text("", "... 01 {bite: 1}", ""), "11: a lock lasts for its cell's note"),
        (text("", "", "{ mute: low }"), "14: unknown key `mute`; did you mean `muted`?"),
        (text("", "", "{ tracks: { low: alt, 1: main } }"), "14: track 1 already has a pattern"),
        (text("", "", "{ macros: { bass.lpf.cutoff: -5 } }"), "14: cutoff: `-5` is out of range"),
        (text("", "", "{ macros: { bass.bite: 1, bass.bite.value: 0 } }"), "14: that input is already set on line 14"),
        (text("", "", "{ macros: { bass.note.cc7: 1 } }"), "14: a scene sets a module's input"),
    ] {
        assert!(refusal(&text).starts_with(refused), "{}", refusal(&text));
    }
}

#[test]
fn what_a_scene_names_in_vain_is_left_out_with_its_line_and_the_rest_works() {
    let rest = "{ pattern: main, tracks: { 2: alt }, muted: [low], macros: { bass.bite: 1 } }";
    for (good, with_bad, name, cause) in [
        ("2: alt", "2: alt, lo: alt", "lo", "unknown track `lo`; did you mean `low`?"),
        ("2: alt", "2: alt, low: altt", "altt", "unknown pattern `altt`; did you mean `alt`?"),
        ("[low]", "[4, low]", "4", "there is no track 4"),
        (
            "bite: 1",
            "bite: 1, bass.byte: 1",
            "bass.byte",
            "`byte` names no input; write `module.input` or a macro's name; did you mean `bite`?",
        ),
        ("bite: 1", "bite: 1, pad.bite: 1", "pad.bite", "unknown instrument `pad`"),
    ] {
        let (read, warnings) = opened(&text("", "", &rest.replace(good, with_bad)));
        assert_eq!(read, song(&text("", "", rest)));
        let warning = format!("14: scene `drop` leaves out `{name}`, and so will a save: {cause}");
        assert!(warnings.len() == 1 && warnings[0].starts_with(&warning), "{warnings:?}");
    }
}

#[test]
fn a_lock_that_its_instrument_cannot_follow_is_kept_and_told_once() {
    let cells = "C-4 02 {lpf.cutoff: 1 kHz}\n      1 | C-4 {lpf.cutoff: 2 kHz}\n      2 | C-4 01 {lpf.cutof: 1, lpf.q: -1, bite: 1}";
    let (read, warnings) = opened(&text("", cells, ""));
    let starts = [
        "11: here and in 1 more, the lock on `lpf.cutoff` does nothing, since bell lacks that input: unknown module `lpf`",
        "13: the lock on `lpf.cutof` does nothing, since bass lacks that input: unknown input of `lpf`, `cutof`; did you mean `cutoff`?",
        "13: the lock on `lpf.q` is out of range",
    ];
    assert!(
        warnings.len() == 3 && warnings.iter().zip(starts).all(|(it, start)| it.starts_with(start)),
        "{warnings:#?}"
    );
    assert_eq!((read.patterns[0].lock_count(), song(&song_text(&read))), (5, read));
}

#[test]
fn too_many_are_refused_and_warnings_are_bounded() {
    let listed = |count, item: &dyn Fn(usize) -> String| (0..count).map(item).collect::<Vec<_>>().join(", ");
    let locks = |count| format!("C-4 {{{}}}", listed(count, &|number| format!("m{number}: 1")));
    assert!(refusal(&text("", &locks(65), "")).starts_with("11: 65 locks in a cell are more than the limit of 64"));
    let rows: String = (0..1600).map(|row| format!("      {row} | {}\n", locks(limits::CELL_LOCKS))).collect();
    let refused = refusal(&format!("patterns:\n  main:\n    rows: 1600\n    grid: |\n{rows}"));
    assert_eq!(refused, "1567: the song has more than the limit of 100000 locks");
    let scenes = format!("scenes: {{ {} }}", listed(257, &|number| format!("s{number}: {{}}")));
    assert!(refusal(&(text("", "", "") + &scenes)).starts_with("13: 257 scenes are more"));
    let (_, warnings) = opened(&text("", "", &format!("{{ muted: [{}] }}", listed(300, &|it| format!("t{it}")))));
    assert_eq!((warnings.len(), warnings[200].as_str()), (201, "14: after 200 warnings, no more are listed"));
}

#[test]
fn comments_stay_with_their_timings_and_scenes() {
    let old = VARIED.replace("{ rows: 5 }", "5 # five").replace("  drop:", "  # the big one\n  drop:");
    let saved = carry_over(&old, song_text(&song(&old)));
    assert!(saved.contains("low: { rows: 5 }  # five\n") && saved.contains("  # the big one\n  drop:\n"), "{saved}");
}

#[test]
fn a_track_with_a_very_long_name_reads_back() {
    let mut long = song(VARIED);
    long.tracks[0].name = "é".repeat(2000);
    assert_eq!(song(&song_text(&long)), long);
}
