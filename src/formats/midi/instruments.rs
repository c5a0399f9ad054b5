//! The instruments and the mix that play an imported file.

use std::collections::HashMap;
use std::sync::Arc;

use super::gm;
use super::parts::{ControlCurve, Part, PlayedNote};
use super::sequence::Sequence;
use crate::engine::{OfflineRenderer, Play, Settings};
use crate::files::export::note_song;
use crate::files::library;
use crate::files::value::from_decibels;
use crate::formats::left_out::LeftOut;
use crate::modules;
use crate::song::edit::Site;
use crate::song::{
    Cell, Graph, GraphRef, Key, Module, ModuleKind, NOTE, NextNote, NoteSource, Patch, Pipe, Port, Song,
};
use crate::song::{Target, VoiceMode, limits};

/// How long a note is taken to sound on after its end.
const RINGING_SECONDS: f64 = 0.3;
/// Many notes together peak at about this many times the root of their summed squares.
const CREST: f64 = 2.5;
const HIGHEST_PEAK: f64 = 0.8;
const MOST_MASTER_GAIN: f64 = 2.0;

pub struct InstrumentsAndMix<'a> {
    /// With no tracks or notes yet.
    pub song: Song,
    /// For each part, the instrument of each note.
    pub instruments: Vec<Vec<u8>>,
    pub controls: Vec<AutomatedInput<'a>>,
}

/// An input that moves while its notes play.
pub struct AutomatedInput<'a> {
    pub target: Target,
    pub points: &'a [(f64, f64)],
    /// From a point's value to the input's.
    pub scale: f64,
    pub notes: Vec<PlayedNote>,
}

impl<'a> InstrumentsAndMix<'a> {
    pub fn new(sequence: &Sequence, parts: &'a [Part], left_out: &mut LeftOut) -> Result<Self, String> {
        let mut made = Self { song: Song::new(Vec::new(), 0, 1), instruments: Vec::new(), controls: Vec::new() };
        let mut patches = HashMap::new();
        let mut peaks = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let mut by_program = HashMap::new();
            let mut instruments: Vec<u8> = Vec::new();
            for note in &part.notes {
                let is_full = made.song.instruments.len() + parts.len() - index > limits::INSTRUMENTS;
                let instrument = match (by_program.get(&note.program), instruments.last()) {
                    (Some(&known), _) => known,
                    (None, Some(&last)) if is_full => {
                        left_out.add("programs that found no free instrument");
                        last
                    }
                    (None, _) => {
                        let (patch, peak) = measured(note, &mut patches)?;
                        peaks.push(peak);
                        made.song.add_instrument(Patch { name: gm::name(note.program).into(), ..patch })? as u8
                    }
                };
                by_program.insert(note.program, instrument);
                instruments.push(instrument);
            }
            made.instruments.push(instruments);
        }
        Arc::make_mut(&mut made.song.mix).pipes.clear();
        let master = made.add_to_mix("master", "amplifier")?;
        for (index, part) in parts.iter().enumerate() {
            made.add_part(part, made.instruments[index].clone(), &master, sequence)?;
        }
        let gain = (HIGHEST_PEAK / made.likely_peak(parts, &peaks, sequence)).min(MOST_MASTER_GAIN);
        let mix = Arc::make_mut(&mut made.song.mix);
        set(&mut mix.modules[0], "gain", from_decibels((20.0 * gain.log10()).floor()));
        mix.modules.rotate_left(1);
        mix.pipes.push(Pipe::to_out(&master));
        Ok(made)
    }

    /// Sends a part's instruments through its fader and its pan.
    fn add_part(
        &mut self,
        part: &'a Part,
        instruments: Vec<u8>,
        master: &str,
        sequence: &Sequence,
    ) -> Result<(), String> {
        let number = usize::from(part.channel.port) * 16 + usize::from(part.channel.number) + 1;
        let level = self.add_to_mix(&format!("level{number}"), "amplifier")?;
        let pan = self.add_to_mix(&format!("pan{number}"), "pan")?;
        let mut sources = Vec::new();
        for instrument in
            instruments.iter().min().copied().unwrap_or(0)..=instruments.iter().max().copied().unwrap_or(0)
        {
            let notes = part.notes.iter().zip(&instruments).filter(|(_, of)| **of == instrument);
            let notes: Vec<_> = notes.map(|(note, _)| *note).collect();
            let patch = self.song.patch_mut(instrument.into())?;
            (patch.voices, patch.mode, patch.glide, patch.velocity) =
                (voices_for(&notes, sequence), VoiceMode::Poly, 0.0, true);
            patch.next_note = NextNote::Release;
            sources.push((patch.name.clone(), level.clone()));
            self.add_bend(instrument.into(), &part.bend, notes)?;
        }
        for (from, to) in sources.into_iter().chain([(level.clone(), pan.clone()), (pan.clone(), master.into())]) {
            Arc::make_mut(&mut self.song.mix).pipes.push(Pipe { to: Port::new(to, "in"), ..Pipe::to_out(&from) });
        }
        self.control(GraphRef::Mix, Port::new(level, "gain"), &part.level, 1.0, part.notes.clone())?;
        self.control(GraphRef::Mix, Port::new(pan, "position"), &part.pan, 1.0, part.notes.clone())
    }

    /// Gives an instrument a source that moves everything that the note's pitch does.
    fn add_bend(&mut self, instrument: usize, bend: &'a ControlCurve, notes: Vec<PlayedNote>) -> Result<(), String> {
        if notes.iter().all(|note| bend.reach(note.start, note.end) == 0.0) {
            return Ok(());
        }
        let octaves = bend.reach(0.0, f64::INFINITY).ceil();
        let site = Site::top(GraphRef::Voice(instrument));
        let name = site.free_name(&self.song, "bend");
        let graph = site.graph_mut(&mut self.song)?;
        follow_pitch(graph, module(&name, "constant")?, octaves)?;
        self.control(site.graph, Port::new(name, "value"), bend, 1.0 / octaves, notes)
    }

    /// Sets an input to the value at which its notes begin, and automates it if that ever changes.
    fn control(
        &mut self,
        graph: GraphRef,
        port: Port,
        curve: &'a ControlCurve,
        scale: f64,
        notes: Vec<PlayedNote>,
    ) -> Result<(), String> {
        let points = curve.between(notes[0].start, notes.iter().map(|note| note.end).fold(0.0, f64::max));
        let module = Site::top(graph).module_mut(&mut self.song, &port.module)?;
        set(module, &port.port, (points[0].1 * scale * 1e4).round() / 1e4);
        if points.len() > 1 {
            self.controls.push(AutomatedInput { target: Site::top(graph).target(port), points, scale, notes });
        }
        Ok(())
    }

    fn add_to_mix(&mut self, wanted: &str, type_name: &str) -> Result<String, String> {
        let name = Site::top(GraphRef::Mix).free_name(&self.song, wanted);
        Arc::make_mut(&mut self.song.mix).modules.push(module(&name, type_name)?);
        Ok(name)
    }

    /// An estimate from the notes alone, since rendering the song would take too long.
    fn likely_peak(&self, parts: &[Part], peaks: &[f64], sequence: &Sequence) -> f64 {
        let notes = parts.iter().zip(&self.instruments).flat_map(|(part, instruments)| {
            part.notes.iter().zip(instruments).map(|(note, &instrument)| {
                let struck = f64::from(note.velocity) / f64::from(Cell::FULL_VELOCITY);
                let louder_side = ((1.0 + part.pan.reach(note.start, note.end)) * std::f64::consts::FRAC_PI_4).sin();
                (note, peaks[usize::from(instrument)] * struck * part.level.reach(note.start, note.end) * louder_side)
            })
        });
        let (mut sum, mut squares, mut peak) = (0.0, 0.0, 0.0_f64);
        for (_, change) in starts_and_ends(notes, sequence) {
            (sum, squares) = (sum + change, squares + change * change.abs());
            peak = peak.max(f64::min(sum, CREST * f64::max(squares, 0.0).sqrt()));
        }
        peak
    }
}

/// In order of time: each note's weight where it starts, and its negative where it has rung out.
fn starts_and_ends<'a>(notes: impl Iterator<Item = (&'a PlayedNote, f64)>, sequence: &Sequence) -> Vec<(f64, f64)> {
    let ends = |(note, weight): (&PlayedNote, f64)| {
        [(sequence.seconds(note.start), weight), (sequence.seconds(note.end) + RINGING_SECONDS, -weight)]
    };
    let mut changes: Vec<_> = notes.flat_map(ends).collect();
    changes.sort_by(|a, b| a.0.total_cmp(&b.0));
    changes
}

fn voices_for(notes: &[PlayedNote], sequence: &Sequence) -> u32 {
    let changes = starts_and_ends(notes.iter().map(|note| (note, 1.0)), sequence);
    let count = |(now, most): (f64, f64), (_, change): &(f64, f64)| (now + change, most.max(now + change));
    (changes.iter().fold((0.0, 0.0), count).1 as u32).next_multiple_of(4).clamp(8, 64)
}

/// The built-in patch for a note's program, and how high one note of it peaks.
fn measured(note: &PlayedNote, known: &mut HashMap<&str, (Patch, f64)>) -> Result<(Patch, f64), String> {
    const RATE: u32 = 22_050;
    /// Long enough for a pad to swell.
    const SECONDS: f64 = 0.8;
    const KICK: i32 = 36;
    let name = gm::patch_name(note.program);
    if !known.contains_key(name) {
        let patch = library::built_in_patch(name).ok_or_else(|| format!("the patch {name} is not built in"))?;
        let key = Key::new(KICK).filter(|_| note.program.is_none()).unwrap_or(Key::MIDDLE_C);
        let song = note_song(&Patch { voices: 1, ..patch.clone() }, key, Cell::FULL_VELOCITY, SECONDS, None)?;
        let mut renderer = OfflineRenderer::new(&song, Settings::new(RATE), Play::ONCE, 0.0);
        renderer.render(&mut vec![[0.0; 2]; (SECONDS * f64::from(RATE)) as usize]);
        known.insert(name, (patch, renderer.report().peak.into()));
    }
    Ok(known[name].clone())
}

/// Adds `source`, piped wherever the note's pitch is, in nested patches too. Returns whether that is anywhere.
fn follow_pitch(graph: &mut Graph, source: Module, octaves: f64) -> Result<bool, String> {
    let from = Port::new(&source.name, "out");
    let pitch = Port::new(NOTE, NoteSource::Pitch.name());
    let twin = |pipe: &Pipe| Pipe { from: from.clone(), to: pipe.to.clone(), amount: pipe.amount * octaves };
    let mut pipes: Vec<_> = graph.pipes.iter().filter(|pipe| pipe.from == pitch).map(twin).collect();
    for outer in &mut graph.modules {
        let Some(mut inner) = outer.nested().filter(|inner| inner.module(&source.name).is_none()).cloned() else {
            continue;
        };
        if follow_pitch(&mut inner, module(&source.name, "input")?, 1.0)? {
            pipes.push(Pipe { from: from.clone(), to: Port::new(&outer.name, &source.name), amount: octaves });
            outer.kind = ModuleKind::Patch(Arc::new(inner));
        }
    }
    let is_used = !pipes.is_empty();
    graph.modules.push(source);
    graph.pipes.extend(pipes);
    Ok(is_used)
}

fn module(name: &str, type_name: &str) -> Result<Module, String> {
    modules::find(type_name)
        .map(|spec| Module::new(name, spec))
        .ok_or_else(|| format!("there is no module type {type_name}"))
}

fn set(module: &mut Module, input: &str, value: f64) {
    if let Some(setting) = module.value_mut(input) {
        *setting = value + 0.0;
    }
}
