use super::*;
use crate::modules::{Family, REGISTRY, find};
use crate::song::{Cell, Graph, GraphRef, Key, Module, Note, Patch, Pipe, Port, Song, Track, Wiring};

/// A graph from `name:type` words and `from.port to.port amount` lines.
fn graph(modules: &str, pipes: &[&str]) -> Graph {
    let module = |word: &str| word.split_once(':').map(|(name, kind)| Module::new(name, find(kind).unwrap())).unwrap();
    let port =
        |text: &str, main| text.split_once('.').map_or(Port::new(text, main), |(module, port)| Port::new(module, port));
    let pipe = |line: &&str| {
        let words: Vec<&str> = line.split(' ').collect();
        Pipe {
            from: port(words[0], "out"),
            to: port(words[1], "in"),
            amount: words.get(2).map_or(1.0, |it| it.parse().unwrap()),
        }
    };
    Graph::new(modules.split_whitespace().map(module).collect(), pipes.iter().map(pipe).collect())
}

const VOICE: Site = Site { graph: GraphRef::Voice(0), within: Vec::new() };
const MIX: Site = Site { graph: GraphRef::Mix, within: Vec::new() };
const BASS_PIPES: [&str; 7] = [
    "note.pitch osc.freq",
    "note.gate env.gate",
    "osc lpf",
    "env lpf.cutoff 2",
    "lpf amp",
    "env amp.gain",
    "amp out 0.25",
];

/// Three instruments, of which the first is a plain subtractive voice whose cutoff a track automates.
fn song() -> Song {
    let bass = Patch::new("bass", graph("osc:oscillator env:envelope lpf:filter amp:amplifier", &BASS_PIPES));
    let mut song =
        Song::new(vec![bass, Patch::new("keys", Graph::default()), Patch::new("drum", Graph::default())], 2, 16);
    song.tracks.push(Track { automates: Some(VOICE.target(Port::new("lpf", "cutoff"))), ..Track::new("sweep") });
    song
}

fn has_pipes(song: &Song, site: &Site, pipes: &[&str]) -> bool {
    graph("", pipes).pipes.iter().all(|pipe| site.graph(song).unwrap().pipes.contains(pipe))
}

fn names(names: &str) -> Vec<String> {
    names.split(' ').map(String::from).collect()
}

fn automated(song: &Song) -> Option<String> {
    let target = song.tracks[2].automates.as_ref()?;
    assert!(target.input(song).is_some(), "{target:?} is not in the song");
    Some(format!(
        "{:?} {}",
        target.graph,
        [target.within.clone(), vec![target.port.module.clone(), target.port.port.clone()]].concat().join("/")
    ))
}

#[test]
fn a_new_source_follows_the_note_and_joins_the_other_sources() {
    let mut song = song();
    assert_eq!(song.add_module(&VOICE, find("oscillator").unwrap(), None).unwrap(), "osc2");
    assert!(has_pipes(&song, &VOICE, &["note.pitch osc2.freq", "osc2 lpf", "osc lpf"]));
}

#[test]
fn a_new_effect_goes_after_the_module_near_it_or_before_the_output() {
    let mut song = song();
    song.add_module(&VOICE, find("filter").unwrap(), Some("osc")).unwrap();
    song.add_module(&VOICE, find("pan").unwrap(), Some("env")).unwrap();
    assert!(has_pipes(&song, &VOICE, &["osc filter", "filter lpf", "amp pan", "pan out 0.25"]));
    assert!(!has_pipes(&song, &VOICE, &["osc lpf"]) && !has_pipes(&song, &VOICE, &["amp out 0.25"]));
    song.add_module(&MIX, find("delay").unwrap(), None).unwrap();
    assert_eq!(song.mix.pipes, graph("", &["bass delay", "keys delay", "drum delay", "delay out"]).pipes);
}

#[test]
fn every_type_is_wired_only_to_what_is_there_and_whatever_makes_or_shapes_sound_is_heard() {
    for site in [VOICE, Site::top(GraphRef::Effects(0)), MIX] {
        for spec in REGISTRY {
            let mut song = song();
            let name = song.add_module(&site, spec, None).unwrap();
            let graph = site.graph(&song).unwrap();
            let sources = graph.sources(site.place(&song));
            assert!(
                graph.pipes.iter().all(|pipe| sources.iter().any(|it| it.name == pipe.from.module)),
                "{name} in {site:?}"
            );
            assert_eq!(Wiring::of(graph, site.place(&song)).links.len(), graph.pipes.len(), "{name} in {site:?}");
            let must_be_heard = matches!(spec.family, Family::Source | Family::Filter | Family::Effect);
            assert!(!must_be_heard || reaches_output(graph).contains(name.as_str()), "{name} in {site:?}");
        }
    }
}

#[test]
fn only_a_voices_first_envelope_is_given_the_level_of_its_notes() {
    let (mut song, keys) = (song(), Site::top(GraphRef::Voice(1)));
    for kind in ["oscillator", "envelope", "envelope"] {
        song.add_module(&keys, find(kind).unwrap(), None).unwrap();
    }
    assert!(has_pipes(&song, &keys, &["osc amp", "env amp.gain", "note.gate env2.gate"]));
    assert_eq!(keys.module(&song, "amp").unwrap().input("gain").unwrap().value, 0.0);
    assert!(!reaches_output(keys.graph(&song).unwrap()).contains("env2"));
}

#[test]
fn a_module_inserted_into_a_pipe_is_followed_by_its_amount() {
    let mut song = song();
    song.insert_module(&VOICE, find("range").unwrap(), 3).unwrap();
    assert_eq!(VOICE.graph(&song).unwrap().pipes[3..5], graph("", &["env range", "range lpf.cutoff 2"]).pipes);
    assert!(song.insert_module(&VOICE, find("noise").unwrap(), 0).unwrap_err().contains("needs an input"));
}

#[test]
fn removing_a_filter_keeps_the_sound_going_and_unbinds_its_automation() {
    let mut song = song();
    song.remove_module(&VOICE, "lpf").unwrap();
    let left = ["note.pitch osc.freq", "note.gate env.gate", "osc amp", "env amp.gain", "amp out 0.25"];
    assert_eq!(VOICE.graph(&song).unwrap().pipes, graph("", &left).pipes);
    assert_eq!(automated(&song), None);
}

#[test]
fn removing_a_send_effect_does_not_double_the_dry_sound() {
    let mut song = song();
    *MIX.graph_mut(&mut song).unwrap() = graph("echo:delay", &["bass out", "bass echo 0.3", "echo out"]);
    song.remove_module(&MIX, "echo").unwrap();
    assert_eq!(*song.mix, graph("", &["bass out"]));
}

#[test]
fn a_renamed_module_keeps_its_pipes_and_automation() {
    let mut song = song();
    song.rename_module(&VOICE, "lpf", "tone").unwrap();
    assert!(has_pipes(&song, &VOICE, &["osc tone", "env tone.cutoff 2", "tone amp"]));
    assert_eq!(automated(&song).unwrap(), "Voice(0) tone/cutoff");
    for name in ["osc", "out", "two words", ""] {
        assert!(song.rename_module(&VOICE, "tone", name).is_err(), "{name}");
    }
}

#[test]
fn a_duplicate_hears_the_same_but_does_not_double_a_modulation() {
    let mut song = song();
    song.duplicate_module(&VOICE, "osc").unwrap();
    song.duplicate_module(&VOICE, "env").unwrap();
    let added = graph("", &["note.pitch osc2.freq", "osc2 lpf", "note.gate env2.gate"]);
    assert_eq!(VOICE.graph(&song).unwrap().pipes[BASS_PIPES.len()..], added.pipes);
}

#[test]
fn a_new_pin_gets_an_amount_that_suits_what_it_joins() {
    let amount = |from: (&str, &str), to: (&str, &str)| {
        let mut song = song();
        let pipe = song.pin(&VOICE, Port::new(from.0, from.1), Port::new(to.0, to.1)).unwrap();
        VOICE.graph(&song).unwrap().pipes[pipe].amount
    };
    assert_eq!(amount(("note", "pitch"), ("lpf", "cutoff")), 1.0);
    assert_eq!(amount(("note", "velocity"), ("lpf", "cutoff")), 2.0);
    assert_eq!(amount(("note", "random"), ("osc", "freq")), 1.0 / 24.0);
    assert_eq!(amount(("amp", "out"), ("lpf", "in")), 0.5, "a loop must die away");
    assert!((amount(("osc", "out"), ("out", "left")) - 0.2512).abs() < 1e-4);
    assert_eq!(amount(("osc", "out"), ("out", "in")), 0.25, "no louder than what is there");
    assert_eq!(amount(("note", "key"), ("lpf", "cutoff")), 0.012, "a key's number reaches far beyond 1");
    assert_eq!(amount(("note", "wheel"), ("env", "sustain")), 0.25);
    assert_eq!(amount(("note", "wheel"), ("amp", "gain")), 0.5, "half of its setting");
}

#[test]
fn a_new_pin_keeps_within_the_room_that_its_input_has() {
    let amount = |source: &str, input: &str, value| {
        let mut song = song();
        let name = song.add_module(&VOICE, find("delay").unwrap(), None).unwrap();
        *VOICE.module_mut(&mut song, &name).unwrap().value_mut(input).unwrap() = value;
        let pipe = song.pin(&VOICE, Port::new("note", source), Port::new(name, input)).unwrap();
        VOICE.graph(&song).unwrap().pipes[pipe].amount
    };
    assert_eq!([0.3, 1.0].map(|mix| amount("wheel", "mix", mix)), [0.25, -0.25]);
    for (source, feedback) in [("wheel", 0.3), ("wheel", 0.8), ("bend", 0.8)] {
        let amount = amount(source, "feedback", feedback);
        assert!(amount.abs() > 0.05 && feedback + amount < 0.95, "{source} at {feedback}: {amount}");
    }
}

#[test]
fn an_envelope_pinned_to_a_plain_gain_takes_over_its_setting() {
    let mut song = song();
    let name = song.add_module(&VOICE, find("amplifier").unwrap(), Some("osc")).unwrap();
    song.pin(&VOICE, Port::new("env", "out"), Port::new(&name, "gain")).unwrap();
    assert_eq!(VOICE.module(&song, &name).unwrap().input("gain").unwrap().value, 0.0);
    assert!(has_pipes(&song, &VOICE, &["env amp2.gain"]));
}

#[test]
fn a_pasted_chain_keeps_its_pipes_and_joins_the_sound_under_free_names() {
    let mut song = song();
    let chain = song.copy_chain(&VOICE, &names("env lpf")).unwrap();
    assert_eq!(song.paste_chain(&VOICE, &chain, Some("lpf")).unwrap(), ["env2", "lpf2"]);
    assert!(has_pipes(&song, &VOICE, &["note.gate env2.gate", "env2 lpf2.cutoff 2", "lpf lpf2", "lpf2 amp"]));
    song.paste_chain(&MIX, &chain, None).unwrap();
    assert_eq!(song.mix.pipes, graph("", &["bass lpf", "keys lpf", "drum lpf", "lpf out", "env lpf.cutoff 2"]).pipes);
}

#[test]
fn a_whole_voice_pasted_into_an_empty_instrument_is_the_same_voice() {
    let (mut song, keys) = (song(), Site::top(GraphRef::Voice(1)));
    let chain = song.copy_chain(&VOICE, &names("osc env lpf amp")).unwrap();
    song.paste_chain(&keys, &chain, None).unwrap();
    assert!(has_pipes(&song, &keys, &BASS_PIPES));
    assert_eq!(keys.graph(&song).unwrap().pipes.len(), BASS_PIPES.len());
}

#[test]
fn a_group_gets_a_port_for_each_crossing_and_its_automation_follows_it() {
    let mut song = song();
    song.group_modules(&VOICE, &names("lpf amp"), "tone").unwrap();
    assert!(has_pipes(&song, &VOICE, &["osc tone", "env tone.cutoff 2", "env tone.gain", "tone out 0.25"]));
    assert!(has_pipes(&song, &VOICE.inside("tone"), &["in lpf", "cutoff lpf.cutoff", "lpf amp", "amp out"]));
    assert_eq!(automated(&song).unwrap(), "Voice(0) tone/lpf/cutoff");
    song.rename_module(&VOICE, "tone", "body").unwrap();
    assert_eq!(automated(&song).unwrap(), "Voice(0) body/lpf/cutoff");
}

#[test]
fn ungrouping_undoes_grouping_and_keeps_a_port_only_for_its_automation() {
    let (mut song, before) = (song(), song());
    song.group_modules(&VOICE, &names("lpf amp"), "tone").unwrap();
    let mut with_port_automated = song.clone();
    assert_eq!(song.ungroup_module(&VOICE, "tone"), Ok(names("lpf amp")));
    assert!(has_pipes(&song, &VOICE, &BASS_PIPES));
    assert_eq!((VOICE.graph(&song).unwrap().pipes.len(), automated(&song)), (BASS_PIPES.len(), automated(&before)));

    with_port_automated.tracks[2].automates = Some(VOICE.target(Port::new("tone", "cutoff")));
    assert_eq!(with_port_automated.ungroup_module(&VOICE, "tone"), Ok(names("cutoff lpf amp")));
    assert_eq!(automated(&with_port_automated).unwrap(), "Voice(0) cutoff/value");
    assert!(song.ungroup_module(&VOICE, "lpf").unwrap_err().contains("not a nested patch"));
}

#[test]
fn a_port_renamed_or_removed_inside_a_nested_patch_changes_outside_too() {
    let (mut song, inside) = (song(), VOICE.inside("tone"));
    song.group_modules(&VOICE, &names("lpf"), "tone").unwrap();
    song.tracks[2].automates = Some(VOICE.target(Port::new("tone", "cutoff")));
    song.rename_module(&inside, "cutoff", "bright").unwrap();
    assert!(has_pipes(&song, &VOICE, &["env tone.bright 2"]));
    assert_eq!(automated(&song).unwrap(), "Voice(0) tone/bright");
    song.remove_module(&inside, "bright").unwrap();
    assert_eq!((VOICE.graph(&song).unwrap().pipes.len(), automated(&song)), (BASS_PIPES.len() - 1, None));
}

/// Writes notes down the first track, each with its instrument or none.
fn write_notes(song: &mut Song, instruments: &[Option<u8>]) {
    for (row, &instrument) in (0..).zip(instruments) {
        let cell = Cell { note: Some(Note::On(Key::MIDDLE_C)), instrument, ..Cell::default() };
        std::sync::Arc::make_mut(&mut song.patterns[0]).set(row, 0, cell);
    }
}

/// What each row of the first track plays.
fn played(song: &Song, rows: u32) -> Vec<&str> {
    let mut instrument = 0;
    let row = |row| {
        let cell = song.patterns[0].cell(row, 0).cloned().unwrap_or_default();
        instrument = cell.instrument.unwrap_or(instrument);
        cell.note.map_or("", |note| {
            if note == Note::Off { "off" } else { &song.instruments[usize::from(instrument)].patch.name }
        })
    };
    (0..rows).map(row).collect()
}

#[test]
fn moving_an_instrument_changes_no_note() {
    for (from, to) in [(0, 2), (2, 0), (1, 2), (0, 1)] {
        let mut song = song();
        write_notes(&mut song, &[None, None, Some(2), None, Some(1), Some(0)]);
        song.move_instrument(from, to).unwrap();
        assert_eq!(played(&song, 6), ["bass", "bass", "drum", "drum", "keys", "bass"], "{from} to {to}");
        assert_eq!(automated(&song).unwrap(), format!("Voice({}) lpf/cutoff", song.instrument_index("bass").unwrap()));
    }
}

#[test]
fn a_removed_instrument_takes_its_notes_its_mix_pipes_and_its_automation() {
    let mut song = song();
    write_notes(&mut song, &[None, Some(2), Some(0), None, Some(1)]);
    song.remove_instrument(0).unwrap();
    assert_eq!(played(&song, 5), ["", "drum", "off", "", "keys"]);
    assert_eq!((&*song.mix, automated(&song)), (&graph("", &["keys out", "drum out"]), None));
    song.remove_instrument(0).unwrap();
    assert!(song.remove_instrument(0).is_err());
}

#[test]
fn instruments_keep_distinct_names_and_their_place_in_the_mix() {
    let mut song = song();
    *MIX.graph_mut(&mut song).unwrap() = graph("echo:delay", &["bass echo 0.5", "echo out"]);
    song.add_instrument(Patch::new("echo", Graph::default())).unwrap();
    song.duplicate_instrument(0).unwrap();
    song.replace_instrument(0, Patch::new("keys", Graph::default())).unwrap();
    assert_eq!(song.mix.pipes, graph("", &["keys2 echo 0.5", "echo out", "echo2 out", "bass2 echo 0.5"]).pipes);
    assert_eq!(automated(&song), None);
    assert!(song.rename_instrument(1, "echo").unwrap_err().contains("already in use"));
}
