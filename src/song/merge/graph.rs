//! Merges instruments and the mix. Modules are known by their names and pipes by their ends.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::list::{align, with_occurrences};
use super::versions::{Merged, Versions};
use crate::song::{
    Fader, Graph, Instrument, InstrumentId, Module, ModuleKind, Oversample, Patch, Pipe, Place, Port, Ports, Song,
    limits,
};

pub fn instruments(songs: Versions<&Song>) -> Merged<Vec<Instrument>> {
    let lists = songs.map(|song| song.instruments.iter().map(|instrument| (instrument.id, instrument)).collect());
    let kept = align(lists, |one, other| one == other, |instrument| format!("instrument {}", instrument.patch.name))?;
    kept.into_iter().map(instrument).collect()
}

/// `instruments` are the merged ones.
pub fn mix(songs: Versions<&Song>, instruments: &[Instrument]) -> Merged<Arc<Graph>> {
    let sources = |song: &Song| song.instruments.iter().map(|it| (it.id, it.patch.name.clone())).collect::<Vec<_>>();
    let is_same = |one: &&Song, other: &&Song| Arc::ptr_eq(&one.mix, &other.mix) && sources(one) == sources(other);
    match songs.only_change(is_same) {
        Some(song) => Ok(Arc::clone(&song.mix)),
        None => {
            let graphs = songs.map(|song| (&*song.mix, song.instruments.as_slice()));
            graph(graphs, Place::Mix(instruments), "mix:").map(Arc::new)
        }
    }
}

fn instrument(versions: Versions<&Instrument>) -> Merged<Instrument> {
    let name = |setting: &str| format!("the {setting} of {}", versions.present.patch.name);
    Ok(Instrument {
        id: versions.present.id,
        patch: versions.map(|it| &it.patch).merge_shared(patch)?,
        muted: versions.merge(|it| it.muted, || name("muting"))?,
        fader: Fader {
            level: versions.merge(|it| it.fader.level, || name("level"))?,
            pan: versions.merge(|it| it.fader.pan, || name("pan"))?,
        },
        midi_in: versions.merge(|it| it.midi_in, || name("MIDI input"))?,
        midi_out: versions.merge(|it| &it.midi_out, || name("MIDI output"))?.clone(),
    })
}

fn patch(versions: Versions<&Patch>) -> Merged<Patch> {
    let own = &versions.present.name;
    let name = |setting: &str| format!("the {setting} of {own}");
    Ok(Patch {
        name: versions.merge(|it| &it.name, || name("name"))?.clone(),
        about: versions.merge(|it| &it.about, || name("description"))?.clone(),
        voices: versions.merge(|it| it.voices, || name("number of voices"))?,
        mode: versions.merge(|it| it.mode, || name("voice mode"))?,
        steal: versions.merge(|it| it.steal, || name("voice stealing"))?,
        glide: versions.merge(|it| it.glide, || name("glide time"))?,
        next_note: versions.merge(|it| it.next_note, || name("next-note setting"))?,
        fade_out: versions.merge(|it| it.fade_out, || name("fade-out time"))?,
        duplicates: versions.merge(|it| it.duplicates, || name("duplicates"))?,
        duplicate_action: versions.merge(|it| it.duplicate_action, || name("duplicate action"))?,
        bend_range: versions.merge(|it| it.bend_range, || name("bend range"))?,
        controllers: controllers(versions, own)?,
        velocity: versions.merge(|it| it.velocity, || name("velocity setting"))?,
        oversample: versions.merge(|it| it.oversample, || name("oversampling"))?,
        voice: inner_graph(versions.map(|it| &it.voice), Place::Voice, &format!("{own}."))?,
        effects: inner_graph(versions.map(|it| &it.effects), Place::Effects, &format!("effects:{own}."))?,
    })
}

/// Each by itself, so that edits of different controllers do not clash.
fn controllers(versions: Versions<&Patch>, patch: &str) -> Merged<BTreeMap<u8, u8>> {
    let merged = |number| {
        let name = || format!("controller {number} of {patch}");
        let value = versions.merge(|it| it.controllers.get(&number).copied(), name);
        value.map(|value| Some((number, value?))).transpose()
    };
    (0..limits::CONTROLLERS).filter_map(merged).collect()
}

/// Any graph but the mix.
fn inner_graph(versions: Versions<&Graph>, place: Place, path: &str) -> Merged<Graph> {
    match versions.only_change(|one, other| one == other) {
        Some(graph) => Ok(graph.clone()),
        None => graph(versions.map(|graph| (graph, &[][..])), place, path),
    }
}

/// Each version comes with the instruments that its pipes can start from. `path` goes before the names of its modules.
fn graph(versions: Versions<(&Graph, &[Instrument])>, place: Place, path: &str) -> Merged<Graph> {
    let lists = versions.map(|(graph, _)| graph.modules.iter().map(|module| (&module.name, module)).collect());
    let kept = align(lists, |one, other| one == other, |module| format!("{path}{}", module.name))?;
    let modules = kept.into_iter().map(|versions| module(versions, path)).collect::<Merged<_>>()?;
    let oversample = versions.merge(|(graph, _)| graph.oversample, || format!("{path}{}", Oversample::KEY))?;
    let merged = Graph { modules, pipes: pipes(versions, place, path)?, oversample };
    let ports = Ports::of(&merged, place);
    let ends = merged.pipes.iter().flat_map(|pipe| [(&pipe.from, &ports.outputs), (&pipe.to, &ports.inputs)]);
    for (end, known) in ends {
        match known.get(end.module.as_str()) {
            None => return Err(format!("{path}{}", end.module)),
            Some(names) if !names.contains(&end.port.as_str()) => {
                return Err(format!("{path}{}.{}", end.module, end.port));
            }
            Some(_) => {}
        }
    }
    Ok(merged)
}

fn pipes(versions: Versions<(&Graph, &[Instrument])>, place: Place, path: &str) -> Merged<Vec<Pipe>> {
    let lists = versions.map(|(graph, instruments)| {
        let ids: HashMap<_, _> = instruments.iter().map(|instrument| (&instrument.patch.name, instrument.id)).collect();
        with_occurrences(graph.pipes.iter().map(|pipe| {
            let instrument = ids.get(&pipe.from.module).copied();
            let source = instrument.ok_or(&pipe.from.module);
            ((source, &pipe.from.port, &pipe.to.module, &pipe.to.port), (instrument, pipe))
        }))
    });
    let name = |(_, Pipe { from, to, .. }): (_, &Pipe)| {
        format!("the pipe from {path}{}.{} to {}.{}", from.module, from.port, to.module, to.port)
    };
    let instruments = if let Place::Mix(instruments) = place { instruments } else { &[] };
    let merge = |versions: Versions<(Option<InstrumentId>, &Pipe)>| {
        let (instrument, Pipe { from, to, .. }) = versions.present;
        let source = match instrument.map(|id| instruments.iter().find(|instrument| instrument.id == id)) {
            None => &from.module,
            Some(found) => &found.ok_or_else(|| format!("instrument {}", from.module))?.patch.name,
        };
        let amount = versions.merge(|(_, pipe)| pipe.amount, || name(versions.present))?;
        Ok(Pipe { from: Port::new(source, &from.port), to: to.clone(), amount })
    };
    align(lists, |one, other| one.1.amount == other.1.amount, name)?.into_iter().map(merge).collect()
}

fn module(versions: Versions<&Module>, path: &str) -> Merged<Module> {
    let name = &versions.present.name;
    Ok(Module {
        name: name.clone(),
        kind: settings(versions.map(|module| &module.kind), &format!("{path}{name}"))?,
        bypassed: versions.merge(|module| module.bypassed, || format!("the bypass of {path}{name}"))?,
    })
}

fn settings(versions: Versions<&ModuleKind>, name: &str) -> Merged<ModuleKind> {
    if let Some(kind) = versions.only_change(|one, other| one == other) {
        return Ok(kind.clone());
    }
    let ModuleKind::Builtin { spec, .. } = versions.from else {
        let graphs = versions.map(|kind| if let ModuleKind::Patch(graph) = kind { Some(&**graph) } else { None });
        let merged = inner_graph(graphs.transpose().ok_or(name)?, Place::Nested, &format!("{name}."))?;
        return Ok(ModuleKind::Patch(Arc::new(merged)));
    };
    let of_same_type = versions.map(|kind| match kind {
        ModuleKind::Builtin { spec: own, values, options } if own == spec => Some((values, options)),
        _ => None,
    });
    let versions = of_same_type.transpose().ok_or(name)?;
    let values =
        (0..).zip(spec.inputs).map(|(at, input)| versions.merge(|it| it.0[at], || format!("{name}.{}", input.name)));
    let options = (0..)
        .zip(spec.options)
        .map(|(at, option)| versions.merge(|it| &it.1[at], || format!("{name}.{}", option.name)).cloned());
    // Whole if it can be, so that large options stay shared.
    let whole = versions.map(|it| it.1).only_change(|one, other| one == other);
    let options = whole.map_or_else(|| options.collect(), |options| Ok(options.clone()))?;
    Ok(ModuleKind::Builtin { spec, values: values.collect::<Merged<_>>()?, options })
}
