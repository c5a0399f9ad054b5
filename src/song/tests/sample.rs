//! A small song that has one of everything that an edit can move.

use std::sync::Arc;

use crate::modules::find;
use crate::song::edit::Site;
use crate::song::*;

pub fn note(key: i32, instrument: u8) -> Cell {
    Cell { note: Key::new(key).map(Note::On), instrument: Some(instrument), ..Cell::default() }
}

/// The instruments `lead`, `bass` and `pad` are each `osc` into `filter`, beside a nested patch `inner`. The tracks
/// are `one`, `two`, `three` and `sweep`, which automates `lead`. The order is verse, chorus, verse, coda.
pub fn sample_song() -> Song {
    let module = |name: &str, kind| Module::new(name, find(kind).unwrap());
    let patch = |(name, cutoff): (&str, f64)| {
        let inner = Graph::new(vec![module("sub", "oscillator")], vec![Pipe::to_out("sub")]);
        let inner = Module { name: "inner".into(), kind: ModuleKind::Patch(inner.into()), bypassed: false };
        let mut modules = vec![module("osc", "oscillator"), module("filter", "filter"), inner];
        *modules[1].value_mut("cutoff").unwrap() = cutoff;
        let into_filter = Pipe { from: Port::new("osc", "out"), to: Port::new("filter", "in"), amount: 1.0 };
        Patch::new(name, Graph::new(modules, vec![into_filter, Pipe::to_out("filter"), Pipe::to_out("inner")]))
    };
    let mut song = Song::new([("lead", 3000.0), ("bass", 300.0), ("pad", 900.0)].map(patch).into(), 0, 16);
    let cutoff = |instrument| Site::top(GraphRef::Voice(instrument)).target(Port::new("filter", "cutoff"));
    song.tracks = ["one", "two", "three", "sweep"].map(Track::new).into();
    song.tracks[3].automates = Some(cutoff(0));
    song.knobs.push(Knob { controller: 74, channel: None, target: cutoff(1) });
    let pattern = |(number, name)| {
        let mut pattern = Pattern::new(name, 16);
        for (row, track) in (0..4).flat_map(|row| (0..3).map(move |track| (row, track))) {
            pattern.set(3 * row, track.into(), note(30 + 20 * number + 5 * i32::from(track) + row as i32, track));
        }
        Arc::new(pattern)
    };
    song.patterns = (0..).zip(["verse", "chorus", "coda"]).map(pattern).collect();
    let jump = Cell { effects: vec![Some(Effect { kind: EffectKind::Jump, value: 2 })], ..Cell::default() };
    Arc::make_mut(&mut song.patterns[2]).set(14, 0, jump);
    (song.order, song.loop_to) = (OrderEntry::list([0, 1, 0, 2]), 1);
    assert_eq!(song.validate(), Ok(()));
    song
}

/// Those of its instruments, tracks, patterns and order entries.
pub fn ids(song: &Song) -> [Vec<String>; 4] {
    [
        song.instruments.iter().map(|it| format!("{:?}", it.id)).collect(),
        song.tracks.iter().map(|it| format!("{:?}", it.id)).collect(),
        song.patterns.iter().map(|it| format!("{:?}", it.id)).collect(),
        song.order.iter().map(|it| format!("{:?}", it.id)).collect(),
    ]
}

/// The song as its file gives it back: with new ids, and sharing nothing.
pub fn without_ids(song: &Song) -> Song {
    crate::files::parse_song(&crate::files::song_text(song), std::path::Path::new("song.yaml")).unwrap().value
}
