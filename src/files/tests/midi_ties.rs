//! What a song says of MIDI gear.

use std::path::Path;

use crate::files::parse_song;
use crate::song::{Channel, MidiOut};

const SONG: &str = include_str!("../../../tests/formats/1/midi.yaml");

#[test]
fn channels_and_programs_are_written_from_1() {
    let song = parse_song(SONG, Path::new("midi.yaml")).unwrap().value;
    let out = |port: &str, channel, program| {
        Some(MidiOut { port: port.into(), channel: Channel::from_index(channel), program })
    };
    let ties: Vec<_> =
        song.instruments.iter().map(|it| (it.midi_in, it.patch.bend_range, it.midi_out.clone())).collect();
    let expected = [
        (Some(Channel::from_index(1)), 12.0, None),
        (None, 2.0, out("Synth:MIDI 1", 15, Some(127))),
        (None, 2.0, out("TR-8", 0, None)),
    ];
    assert_eq!(ties, expected);
    assert_eq!(song.knobs.iter().map(ToString::to_string).collect::<Vec<_>>(), ["CC 21 on channel 1", "CC 119"]);
}

#[test]
fn each_slip_is_refused_on_its_line() {
    for (clean, written, cause) in [
        ("midi_in: 2", "midi_in: 0", "a MIDI channel must be a whole number from 1 to 16"),
        ("program: 128", "program: 0", "a program must be a whole number from 1 to 128"),
        ("port: \"Synth:MIDI 1\", ", "", "`midi_out` needs a `port`"),
        ("midi_out: TR-8", "midi_out: { port: ' ' }", "every MIDI port needs a name"),
        ("bend_range: 12 st", "bend_range: -2", "bend_range"),
        ("note.cc74", "note.cc120", "unknown output of `note`, `cc120`"),
        ("cc: 119", "cc: 120", "cc must be a whole number from 0 to 119"),
        ("cc: 119, ", "", "a knob needs `cc`"),
        ("119, sets: keys.amp.gain", "119, sets: keys.amp.gian", "did you mean `gain`"),
    ] {
        let line = 1 + SONG.lines().position(|line| line.contains(clean)).unwrap();
        let said =
            parse_song(&SONG.replacen(clean, written, 1), Path::new("midi.yaml")).expect_err(written).to_string();
        assert!(
            said.starts_with(&format!("midi.yaml:{line}: ")) && said.contains(cause) && said.lines().count() == 1,
            "{said}"
        );
    }
}

#[test]
fn the_manuals_example_loads() {
    let page = include_str!("../../../docs/midi.md").replace('\r', "");
    let example = page.split("```yaml\n").nth(1).unwrap().split("```").next().unwrap();
    let song =
        parse_song(&format!("{example}patterns: {{ p: {{ rows: 1 }} }}"), Path::new("example.yaml")).unwrap().value;
    assert_eq!((song.knobs.len(), song.instruments.len()), (1, 2));
}
