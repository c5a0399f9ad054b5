//! Reading the config, and writing a theme into it.

use std::path::Path;
use std::time::Duration;

use super::*;
use crate::files::Fault;
use crate::files::limits::{MEGABYTE, USUAL_SOUND_BYTES};
use crate::files::piano::{Piano, PianoKey};

fn parse(text: &str) -> Config {
    Config::parse(text, Path::new("config.yaml"))
}

#[test]
fn a_faulty_setting_is_reported_and_the_others_hold() {
    let config = parse("keyboard: azery\ngate: 250 ms\ncolors: 256\ntheem: light\ntheme: lite\n");
    assert_eq!((config.gate, config.colours), (Duration::from_millis(250), Some(Colours::Indexed)));
    assert_eq!((&config.piano, config.theme.as_str()), (&Piano::default(), "dark"));
    for (fault, expected) in config.faults.iter().map(Fault::to_string).zip([
        ("config.yaml:1:", "`azerty`"),
        ("config.yaml:4:", "`theme`"),
        ("config.yaml:5:", "light"),
    ]) {
        assert!(fault.starts_with(expected.0) && fault.contains(expected.1), "{fault}");
    }
    assert_eq!(config.faults.len(), 3);
}

#[test]
fn the_audio_threads_are_a_number_from_one_or_automatic() {
    for (text, threads, faults) in [("2", Some(2), 0), ("auto", None, 0), ("0", None, 1), ("many", None, 1)] {
        let config = parse(&format!("audio_threads: {text}"));
        assert_eq!((config.audio_threads, config.faults.len()), (threads, faults), "{text}");
    }
}

#[test]
fn a_theme_is_found_in_any_letter_case() {
    assert_eq!(parse("theme: LIGHT").theme, "light");
}

#[test]
fn storing_a_theme_changes_only_its_line_or_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let config = Config { theme: "ember".into(), file: folder.path().join("new/config.yaml"), ..Config::default() };
    let stored = |before: &str| {
        std::fs::write(&config.file, before).unwrap();
        (config.store_theme().is_ok(), std::fs::read_to_string(&config.file).unwrap())
    };
    assert_eq!((config.store_theme(), Config::read(&config.file).theme.as_str()), (Ok(()), "ember"));
    assert_eq!(stored("# mine\r\ntheme: light  # by day\r\n"), (true, "# mine\r\ntheme: ember  # by day\r\n".into()));
    assert_eq!(stored("theme: light\t# by day\n"), (true, "theme: ember\t# by day\n".into()));
    assert_eq!(stored("gate: 1 s"), (true, "gate: 1 s\ntheme: ember\n".into()));
    for unusual in ["{ theme: light }\n", "theme:\n  light\n", "keys: [\n"] {
        assert_eq!(stored(unusual), (false, unusual.into()));
    }
}

#[test]
fn midi_ports_are_named_alone_or_in_a_list() {
    let config = parse("midi_in: [Keystep, 'system:midi_capture_1']\nsend_clock: TR-8\nfollow_clock: yes");
    assert_eq!(config.midi.inputs.unwrap(), ["Keystep", "system:midi_capture_1"]);
    assert_eq!((config.midi.clock_outputs, config.midi.follows_clock), (Some(vec!["TR-8".to_owned()]), Some(true)));
    assert_eq!(
        ["All", "none", "[]"].map(|it| parse(&format!("midi_in: {it}")).midi.inputs),
        [None, Some(vec![]), Some(vec![])]
    );
}

#[test]
fn the_limit_on_sounds_needs_its_unit() {
    let megabytes = |size| parse(&format!("sound_memory: {size}")).sound_bytes / MEGABYTE;
    assert_eq!(["800 MB", "0.75 gb", "1GiB", "900M"].map(megabytes), [800, 768, 1024, 900]);
    for size in ["2048", "0 MB", "-1 GB", "9999 GB", "lots"] {
        let config = parse(&format!("sound_memory: {size}"));
        assert!(config.sound_bytes == USUAL_SOUND_BYTES && config.faults[0].cause.contains("such as `2 GB`"));
    }
}

#[test]
fn a_bank_is_found_from_the_config_s_folder_and_a_missing_one_is_reported() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("gm.sf2"), "").unwrap();
    let with = |bank: &str| Config::parse(&format!("soundfont: {bank}"), &folder.path().join("config.yaml"));
    let found = ["gm.sf2", "none", "lost.sf2"].map(with).map(|config| (config.soundfont, config.faults.len()));
    let beside = |name| Some(folder.path().join(name));
    assert_eq!(found, [(beside("gm.sf2"), 0), (None, 0), (beside("lost.sf2"), 1)]);
}

#[test]
fn an_empty_file_is_the_defaults() {
    assert_eq!(parse("# nothing yet\n"), Config::default());
}

#[test]
fn a_piano_of_ones_own_replaces_rows_of_the_layout() {
    let config = parse("piano: { lower: a w s e d f t g y h u j, upper: kolp }");
    assert_eq!((config.piano.key('w'), config.piano.key('L')), (Some(PianoKey::Note(1)), Some(PianoKey::Note(14))));
    assert!(parse("piano: { lower: awsedftgyhuj }").faults[0].cause.contains("twice"));
    assert!(parse("piano: { lower: abc }").faults[0].cause.contains("12 characters"));
}
