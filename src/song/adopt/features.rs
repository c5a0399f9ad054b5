//! What an instrument, a track or a pattern holds, in a form that is quick to compare and leaves out its name.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use crate::song::{Cell, Graph, ModuleKind, Song};

/// A hash of each setting, module, pipe or cell, in rising order.
pub type Features = Vec<u64>;

pub fn of_instruments(song: &Song, positions: &[usize]) -> Vec<Features> {
    let of_one = |&position: &usize| {
        let (patch, mut features) = (&song.instruments[position].patch, Features::new());
        features.push(hash((patch.voices, patch.mode.name(), patch.steal.name(), &patch.about)));
        add_graph(&patch.voice, hash("voice"), &mut features);
        add_graph(&patch.effects, hash("effects"), &mut features);
        features
    };
    sorted(positions.iter().map(of_one).collect())
}

pub fn of_tracks(song: &Song, positions: &[usize]) -> Vec<Features> {
    let mut tracks = vec![None; song.tracks.len()];
    for &position in positions {
        let automated = song.tracks[position].automates.iter().map(|target| hash((&target.within, &target.port)));
        tracks[position] = Some(automated.collect::<Features>());
    }
    for (row, track, cell) in song.patterns.iter().flat_map(|pattern| pattern.cells()) {
        tracks.get_mut(track).into_iter().flatten().for_each(|features| features.push(of_cell(song, row, cell)));
    }
    for (track, timing) in song.patterns.iter().flat_map(|pattern| &pattern.timings) {
        tracks.get_mut(*track).into_iter().flatten().for_each(|features| features.push(hash(timing)));
    }
    sorted(positions.iter().filter_map(|&position| tracks[position].take()).collect())
}

pub fn of_patterns(song: &Song, positions: &[usize]) -> Vec<Features> {
    let of_one = |&position: &usize| {
        let cells = song.patterns[position].cells();
        cells.map(|(row, track, cell)| of_cell(song, (row, song.tracks.get(track).map(|it| it.id)), cell)).collect()
    };
    sorted(positions.iter().map(of_one).collect())
}

fn of_cell(song: &Song, place: impl Hash, cell: &Cell) -> u64 {
    let instrument = cell.instrument.and_then(|position| song.instruments.get(usize::from(position)));
    hash((place, cell.note, instrument.map(|it| it.id), cell.velocity, &cell.effects, &cell.locks))
}

/// `path` is a hash of where the graph lies.
fn add_graph(graph: &Graph, path: u64, features: &mut Features) {
    features.extend(graph.pipes.iter().map(|pipe| hash((path, &pipe.from, &pipe.to, pipe.amount.to_bits()))));
    for module in &graph.modules {
        let path = hash((path, &module.name, module.type_name()));
        features.push(path);
        match &module.kind {
            ModuleKind::Patch(inner) => add_graph(inner, path, features),
            ModuleKind::Builtin { spec, values, options } => {
                let set = spec.inputs.iter().zip(values).filter(|(input, value)| **value != input.default);
                features.extend(set.map(|(input, value)| hash((path, input.name, value.to_bits()))));
                features.push(hash((path, options.iter().map(|option| option.as_choice()).collect::<Vec<_>>())));
            }
        }
    }
}

fn sorted(mut items: Vec<Features>) -> Vec<Features> {
    items.iter_mut().for_each(|features| features.sort_unstable());
    items
}

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}
