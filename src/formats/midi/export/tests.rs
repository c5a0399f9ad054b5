use std::collections::BTreeSet;
use std::path::Path;

use midly::{MetaMessage, MidiMessage, Smf, TrackEventKind};

use super::programs::{Role, role_of};
use super::write;
use crate::engine::NoteList;
use crate::files::library::{Collection, built_in_patch, find};
use crate::files::parse_song;
use crate::formats::left_out::LeftOut;
use crate::formats::midi::gm;
use crate::formats::midi::tests::{assert_same, exported, written};
use crate::song::{Patch, Song};

fn song(text: &str) -> Song {
    parse_song(text, Path::new("x")).unwrap_or_else(|faults| panic!("{faults}")).value
}

/// A row lasts a beat, and a second.
fn slow_song(start: &str, grid: &str) -> Song {
    let rows = grid.lines().count();
    song(&format!(
        "format: 2\ntempo: 60\nrows_per_beat: 1\n{start}\npatterns: {{ p: {{ rows: {rows}, grid: {grid:?} }} }}"
    ))
}

/// Each with its beat.
fn events_of(bytes: &[u8], track: usize) -> Vec<(f64, TrackEventKind<'_>)> {
    let timed = |tick: &mut u32, event: midly::TrackEvent<'_>| {
        *tick += event.delta.as_int();
        f64::from(*tick) / 1920.0
    };
    let mut tick = 0;
    Smf::parse(bytes).unwrap().tracks.remove(track).into_iter().map(|it| (timed(&mut tick, it), it.kind)).collect()
}

fn controller(bytes: &[u8], track: usize, number: u8) -> Vec<(f64, u8)> {
    let value = |(beat, kind)| match kind {
        TrackEventKind::Midi { message: MidiMessage::Controller { controller, value }, .. } if controller == number => {
            Some((beat, value.as_int()))
        }
        _ => None,
    };
    events_of(bytes, track).into_iter().filter_map(value).collect()
}

/// Each with its beat: channel from 1, key and velocity.
fn struck(bytes: &[u8], track: usize) -> Vec<(f64, u8, u8, u8)> {
    let note = |(beat, kind)| match kind {
        TrackEventKind::Midi { channel, message: MidiMessage::NoteOn { key, vel } } => {
            Some((beat, channel.as_int() + 1, key.as_int(), vel.as_int()))
        }
        _ => None,
    };
    events_of(bytes, track).into_iter().filter_map(note).collect()
}

fn role_on(patch: Patch, note: &str) -> Role {
    let mut song = slow_song("instruments: [plain]", &format!("0 | {note} 01"));
    song.instruments[0].patch = patch.into();
    role_of(&song.instruments[0].patch, &[&NoteList::of(&song).unwrap().notes[0]], 120.0)
}

#[test]
fn every_program_comes_back_from_its_name_and_a_preset_from_its_numbers() {
    let drum = || built_in_patch("snare").unwrap();
    for program in 0..128 {
        let name = format!("{}2", gm::name(Some(program)));
        assert_eq!(role_on(Patch { name, ..drum() }, "C-4"), Role::Melody { bank: 0, program });
    }
    let of_preset = |about: &str| role_on(Patch { about: about.into(), ..drum() }, "C-4");
    assert_eq!(of_preset("Preset 8:25 of Any"), Role::Melody { bank: 8, program: 25 });
    assert_eq!(of_preset("Preset 128:40 of Any"), Role::Kit { program: 40 });
}

#[test]
fn drums_are_told_from_all_other_shipped_patches_by_their_sound_alone() {
    let mut drums = BTreeSet::new();
    for entry in Collection::Patches.built_in() {
        let patch = Patch { name: "x".into(), ..entry.patch(Path::new(".")).unwrap().value };
        let note =
            if entry.origin.path().starts_with("patches/basses") || entry.name == "boom" { "E-2" } else { "D-4" };
        if role_on(patch, note) == Role::Drums {
            drums.insert(entry.name);
        }
    }
    let wanted = "break clap crash gm-kit hat kick kit sampled-kit shaker snare tick tom";
    assert_eq!(Vec::from_iter(drums).join(" "), wanted);
}

#[test]
fn drums_of_any_name_go_to_channel_10_on_their_general_midi_keys() {
    for (patch, grid, keys) in [
        ("kick", "0 | C-4 01", &[36][..]),
        ("snare", "0 | C-4 01", &[38]),
        ("clap", "0 | C-4 01", &[39]),
        ("crash", "0 | C-4 01", &[49]),
        ("hat", "0 | C-4 01\n1 | C-4 01 .. SFF", &[42, 46]),
        ("tick", "0 | C-4 01", &[42]),
        ("tom", "0 | F-3 01\n1 | G-4 01", &[41, 50]),
        ("kit", "0 | B-1 01\n1 | D#3 01\n2 | D-4 01\n3 | A-5 01", &[35, 51, 62, 81]),
        (
            "sampled-kit",
            "0 | C-4 01\n1 | C#4 01\n2 | D-4 01\n3 | F#4 01\n4 | A#4 01\n5 | C#5 01",
            &[36, 37, 38, 42, 46, 49],
        ),
    ] {
        let bytes = exported(&slow_song(&format!("instruments: [{{ name: piano-like, patch: {patch} }}]"), grid));
        let found: Vec<_> = struck(&bytes, 1).iter().map(|note| (note.1, note.2)).collect();
        assert_eq!(found, keys.iter().map(|key| (10, *key)).collect::<Vec<_>>(), "{patch}");
    }
}

#[test]
fn a_drum_loop_is_written_as_its_hits() {
    let text = "instruments: [break]\npatterns: { p: { rows: 32, grid: '0 | C-4 01' } }";
    let hits = struck(&exported(&song(text)), 1);
    let key_on = |beat: f64| hits.iter().find(|hit| (hit.0 - beat).abs() < 0.03).map(|hit| hit.2);
    assert_eq!([0.0, 1.0, 3.0, 4.0, 5.0].map(key_on), [36, 38, 38, 36, 38].map(Some), "{hits:?}");
    assert!(hits.iter().all(|hit| hit.1 == 10 && ((hit.0 + 0.03) % 0.25) < 0.06), "{hits:?}");
}

#[test]
fn the_mix_gives_volume_pan_and_sends_and_drums_that_share_a_channel_keep_their_balance() {
    let start = "instruments: [flute, kick, snare]\nmix:\n  modules: { side: { type: pan, position: 0.5 }, \
                 hall: { type: reverb, mix: 1 }, duck: compressor, master: { type: amplifier, gain: 0.1 } }\n  \
                 pipes: [flute -> side * 0.25, side -> duck, side -> hall * 0.1, hall -> master, duck -> master, \
                 kick -> duck.side, kick -> master * 0.64, snare -> master * 0.16, master -> out]";
    let bytes = exported(&slow_song(start, "0 | C-4 01 | C-4 02 | C-4 03"));
    assert_eq!([7, 10, 91].map(|number| controller(&bytes, 1, number)), [64, 96, 64].map(|value| vec![(0.0, value)]));
    assert_eq!((controller(&bytes, 2, 7), controller(&bytes, 3, 7)), (vec![(0.0, 102)], vec![]));
    assert_eq!([2, 3].map(|track| struck(&bytes, track)[0].3), [127, 64]);
}

#[test]
fn automation_becomes_controllers() {
    let start = "instruments: [lead]\n\
                 mix: { modules: { level: amplifier, lpf: filter }, pipes: [lead -> level, level -> lpf, lpf -> out] }\n\
                 tracks: [{ name: a }, { name: b, automates: 'mix:level.gain' }, { name: c, automates: lead.lpf.cutoff }, \
                 { name: d, automates: lead.note.cc2 }, { name: e, automates: lead.note.bend }, \
                 { name: f, automates: lead.note.pressure }, { name: g, automates: 'mix:lpf.cutoff' }]";
    let set = |value: &str| format!(" | ... .. .. {value}");
    let grid = format!("0 | C-4 01{}\n1 | ...\n2 | ...{}\n3 | ...", set("Z0000").repeat(6), set("XFFFF").repeat(6));
    let mut left_out = LeftOut::default();
    let bytes = write(&slow_song(start, &grid), &mut left_out).unwrap();
    for number in [7, 74, 2, 16] {
        let values = controller(&bytes, 1, number);
        assert!(values.len() > 50 && values.is_sorted_by_key(|it| it.1), "{number}: {values:?}");
        assert!(values.last().is_some_and(|last| last.1 == 127 && (last.0 - 2.0).abs() < 0.05), "{number}: {values:?}");
    }
    let last = |is_kind: fn(&MidiMessage) -> bool| {
        let messages = events_of(&bytes, 1).into_iter().rev();
        messages
            .filter_map(|it| if let TrackEventKind::Midi { message, .. } = it.1 { Some(message) } else { None })
            .find(is_kind)
    };
    assert_eq!(
        last(|it| matches!(it, MidiMessage::ChannelAftertouch { .. })),
        Some(MidiMessage::ChannelAftertouch { vel: 127.into() })
    );
    let bend = midly::PitchBend::from_int(8191);
    assert_eq!(last(|it| matches!(it, MidiMessage::PitchBend { .. })), Some(MidiMessage::PitchBend { bend }));
    assert_eq!(controller(&bytes, 1, 6), [(0.0, 2)]);
    assert_eq!(
        left_out.remarks(Path::new(""))[0].cause,
        "the automation of `lead lpf.cutoff` is controller 74 on channel 1"
    );
}

#[test]
fn beyond_15_instruments_those_that_play_apart_share_a_channel_and_each_has_its_own_program() {
    let names: Vec<_> = (0..16).map(|program| format!("{{ name: {} }}", gm::name(Some(program)))).collect();
    let cells = |first: usize, last: usize| {
        (1..=16).map(move |it| {
            if (first..=last).contains(&it) {
                format!(" | C-4 {it:02X}")
            } else if it == 3 {
                " | ===".into()
            } else {
                " | ...".into()
            }
        })
    };
    let grid = format!("0{}\n1{}", cells(1, 15).collect::<String>(), cells(16, 16).collect::<String>());
    let bytes = exported(&slow_song(&format!("instruments: [{}]", names.join(", ")), &grid));
    assert_eq!(struck(&bytes, 16), [(1.0, 3, 60, 127)]);
    let program =
        TrackEventKind::Midi { channel: 2.into(), message: MidiMessage::ProgramChange { program: 15.into() } };
    assert_eq!(events_of(&bytes, 16)[1], (1.0, program));
}

#[test]
fn the_shipped_songs_have_their_drums_on_channel_10_and_nothing_else() {
    for (name, wanted) in [
        ("night-drive", "kick snare hat tom crash"),
        ("undertow", "kick snare hat crash"),
        ("paper-lanterns", "drums"),
        ("tour", "drums"),
        ("first-snow", ""),
        ("offcuts", "break slow kit"),
    ] {
        let bytes = exported(&find(&Collection::Songs.built_in(), name).unwrap().song().unwrap().value);
        let tracks = (1..Smf::parse(&bytes).unwrap().tracks.len()).filter(|track| struck(&bytes, *track)[0].1 == 10);
        let name_of = |track| match events_of(&bytes, track)[0].1 {
            TrackEventKind::Meta(MetaMessage::TrackName(name)) => String::from_utf8_lossy(name).into_owned(),
            other => panic!("{other:?}"),
        };
        assert_eq!(tracks.map(name_of).collect::<Vec<_>>().join(" "), wanted, "{name}");
    }
}

#[test]
fn effects_are_exported_as_they_are_played() {
    let grid = "00 | C-4 01 40 A47\n01 | D-4 .. .. R06\n02 | E-4 .. .. Q80 F07800\n03 | F-4 .. .. Y00\n04 | G-4 .. .. U20\n05 | ... .. .. C06";
    let text = format!(
        "tempo: 60\nrows_per_beat: 1\ninstruments: [{{ name: Tenor Sax }}]\npatterns: {{ p: {{ rows: 8, grid: {grid:?} }} }}"
    );
    let bytes = exported(&parse_song(&text, Path::new("x")).unwrap().value);
    let third = 1.0 / 3.0;
    let arpeggio = [(60, 64, 0.0, third), (64, 64, third, 2.0 * third), (67, 64, 2.0 * third, 1.0)];
    let rest = [(62, 127, 1.0, 1.5), (62, 127, 1.5, 2.25), (64, 127, 2.25, 3.0), (67, 127, 3.0, 3.75)];
    assert_same(written(&bytes), [&arpeggio[..], &rest].concat(), 0.001);
    let events = Smf::parse(&bytes).unwrap().tracks.remove(1);
    assert_eq!(events[0].kind, TrackEventKind::Meta(MetaMessage::TrackName(b"Tenor Sax")));
    let messages = events.iter().filter_map(|event| match event.kind {
        TrackEventKind::Midi { message, .. } => Some(message),
        _ => None,
    });
    assert!(messages.clone().any(|message| message == MidiMessage::ProgramChange { program: 66.into() }));
    let bends = messages.map(|message| if let MidiMessage::PitchBend { bend } = message { bend.as_f64() } else { 0.0 });
    assert!((bends.fold(0.0, f64::max) * 24.0 - 2.0).abs() < 0.01);
}

#[test]
fn an_instrument_that_drives_gear_is_exported_on_its_channel_with_its_program() {
    let text = "instruments: [{ name: cello }, { name: bass, midi_out: { port: rack, channel: 1, program: 9 } }]\n\
                patterns: { p: { rows: 1, grid: '0 | C-4 01 | C-2 02' } }";
    let bytes = exported(&parse_song(text, Path::new("x")).unwrap().value);
    let program = |event: &midly::TrackEvent| match event.kind {
        TrackEventKind::Midi { channel, message: MidiMessage::ProgramChange { program } } => {
            Some((channel.as_int(), program.as_int()))
        }
        _ => None,
    };
    assert_eq!(
        Smf::parse(&bytes).unwrap().tracks.concat().iter().filter_map(program).collect::<Vec<_>>(),
        [(1, 42), (0, 8)]
    );
}

#[test]
fn tracks_keep_their_own_lengths_and_speeds_and_their_conditions() {
    let song = song(
        "{ tempo: 60, rows_per_beat: 1, instruments: [plain], order: [p, p], patterns: { p: { rows: 4,
           tracks: { 1: { rows: 1, speed: 5/4 }, 2: { rows: 3, offset: 1 } },
           grid: \"0 | C-4 | D-4 | E-4 .. .. EP22 | F-4 .. .. EF02 \\n 1 | G-4 | | A-4 .. .. EF05\" } } }",
    );
    let notes = struck(&exported(&song), 1);
    let beats = |key| notes.iter().filter(|note| note.2 == key).map(|note| note.0).collect::<Vec<_>>();
    assert_eq!(beats(60), [0.0, 0.8, 1.6, 2.4, 3.2, 4.0, 4.8, 5.6, 6.4, 7.2]);
    assert_eq!([62, 64, 69].map(beats), [vec![2.0, 5.0], vec![4.0], vec![1.0]]);
    assert_eq!(notes.len(), 14);
}

#[test]
fn locks_scenes_and_fills_are_left_out_and_counted() {
    let start = "instruments: [{ name: a, modules: { osc: oscillator }, pipes: [osc -> out], effects: { modules: { d: delay }, pipes: [voices -> d, d -> out] } }]";
    let grid = "0 | C-4 {osc.tune: 7, effects:d.mix: 1}\n1 | D-4 .. .. EF02";
    let (varied, mut left_out) =
        (slow_song(&format!("{start}\nscenes: {{ s: {{ muted: 1 }} }}"), grid), LeftOut::default());
    assert_eq!(write(&varied, &mut left_out).unwrap(), exported(&slow_song(start, "0 | C-4\n1")));
    let causes: Vec<_> = left_out.remarks(Path::new("x")).into_iter().map(|remark| remark.cause).collect();
    assert_eq!(causes, ["left out: cells that play only in a fill (1)", "left out: locks (2)", "left out: scenes (1)"]);
}
