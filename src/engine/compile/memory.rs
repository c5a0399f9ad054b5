//! The memory that a song's programs will take, known before any of it is allocated.

use std::sync::Arc;

use super::graph_compiler::{GraphCompiler, GraphRequest};
use super::input::GraphRequests;
use super::locks::LockIndex;
use super::progress::PlanProgress;
use crate::dsp::BLOCK;
use crate::engine::graph::Program;
use crate::engine::sequencer::match_ids;
use crate::engine::settings::Settings;
use crate::engine::voices::PoolSize;
use crate::modules::Input;
use crate::song::{Graph, GraphRef, InstrumentId, Module, ModuleKind, Patch, Pipe, Place, Song};

/// In bytes. Tables are counted apart, since that must be done before anything is built.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Memory {
    pub delays: usize,
    /// Of the signals between modules.
    pub buffers: usize,
}

/// Measures one song after another, and compiles only the graphs that differ from the last.
#[derive(Default)]
pub struct MemoryEstimator {
    ids: Vec<InstrumentId>,
    instruments: Vec<MeasuredInstrument>,
    mix: MeasuredGraph,
    mix_graph: Option<Arc<Graph>>,
    locks: LockIndex,
}

#[derive(Default)]
struct MeasuredInstrument {
    patch: Option<Arc<Patch>>,
    voice: MeasuredGraph,
    effects: MeasuredGraph,
}

#[derive(Default)]
struct MeasuredGraph {
    compiler: GraphCompiler,
    voices: usize,
    memory: Memory,
    has_tables: bool,
}

impl MemoryEstimator {
    /// What starting an engine would allocate, besides its tables.
    pub fn measure(&mut self, song: &Song, settings: Settings) -> Memory {
        let keeps_mix_sources = self.follow_instruments(song);
        self.locks.follow(song);
        let (mut requests, pans) = (GraphRequests::of(song, &self.locks, settings), song.pans());
        for (position, (measured, instrument)) in self.instruments.iter_mut().zip(&song.instruments).enumerate() {
            let (patch, lanes) = (&instrument.patch, PoolSize::of(&instrument.patch, settings.simd).lanes);
            let is_same = measured.patch.replace(Arc::clone(patch)).is_some_and(|old| Arc::ptr_eq(&old, patch));
            let request = requests.take(GraphRef::Voice(position), Vec::new());
            measured.voice.update(&patch.voice, is_same, Place::Voice, request, lanes);
            let voices = measured.voice.compiler.as_external(0, pans);
            let request = requests.take(GraphRef::Effects(position), vec![voices]);
            measured.effects.update(&patch.effects, is_same, Place::Effects, request, 1);
        }
        let sources = (0..).zip(&self.instruments).map(|(id, it)| it.effects.compiler.as_external(id, false));
        let is_same = self.mix_graph.replace(Arc::clone(&song.mix)).is_some_and(|old| Arc::ptr_eq(&old, &song.mix));
        let request = requests.take(GraphRef::Mix, sources.collect());
        if !keeps_mix_sources {
            self.mix.compiler.forget_graph();
        }
        self.mix.update(&song.mix, is_same, song.place(GraphRef::Mix), request, 1);
        let graphs = self.instruments.iter_mut().flat_map(|it| [&mut it.voice, &mut it.effects]).chain([&mut self.mix]);
        graphs.fold(Memory::default(), |sum, graph| {
            // Only now, so that the graphs have shared their equal tables.
            if std::mem::take(&mut graph.has_tables) {
                graph.compiler.keep_only_shapes();
            }
            sum.plus(graph.memory)
        })
    }

    /// Puts its instruments in the song's order, and tells whether each position has the name that it had.
    fn follow_instruments(&mut self, song: &Song) -> bool {
        let names = self.instruments.iter().map(|it| it.patch.as_ref().map(|patch| &patch.name));
        let keeps_names = names.eq(song.instruments.iter().map(|it| Some(&it.patch.name)));
        let ids: Vec<_> = song.instruments.iter().map(|instrument| instrument.id).collect();
        if ids != self.ids {
            let mut old = std::mem::take(&mut self.instruments);
            let old_one = |from: Option<usize>| from.map(|from| std::mem::take(&mut old[from])).unwrap_or_default();
            self.instruments = match_ids(&self.ids, &ids).into_iter().map(old_one).collect();
            self.ids = ids;
        }
        keeps_names
    }
}

impl MeasuredGraph {
    fn update(&mut self, graph: &Graph, is_same: bool, place: Place, request: GraphRequest, voices: usize) {
        let has_same_shape = || self.compiler.graph().is_some_and(|old| differ_only_in_plain_values(old, graph));
        let needs_as_much = voices == self.voices && (is_same || has_same_shape());
        if !needs_as_much || !self.compiler.is_current(&request, PlanProgress::FIRST) {
            self.memory = Memory::of(&self.compiler.compile_afresh(graph, place, request), voices);
            (self.voices, self.has_tables) = (voices, true);
        }
    }
}

/// Whether two graphs compile to programs of one shape, as most do before and after a slider has moved.
fn differ_only_in_plain_values(old: &Graph, new: &Graph) -> bool {
    // A lone pipe at unity into a setting of 0 needs no buffer, and a stereo sound heard as mono counts half.
    let is_plain_amount = |amount: f64| ![1.0, 2.0].contains(&(amount as f32));
    let are_alike = |(old, new): (&Pipe, &Pipe)| {
        (&old.from, &old.to) == (&new.from, &new.to)
            && (old.amount == new.amount || is_plain_amount(old.amount) && is_plain_amount(new.amount))
    };
    let has_same_shape = |(old, new): (&Module, &Module)| match (&old.kind, &new.kind) {
        _ if old == new => true,
        (
            ModuleKind::Builtin { spec, values: before, options },
            ModuleKind::Builtin { spec: new_spec, values, options: new_options },
        ) => {
            let is_plain = |input: &Input, value: f64| !input.sizes_memory && !input.picks_dsp && value as f32 != 0.0;
            let mut settings = spec.inputs.iter().zip(before).zip(values);
            (&old.name, old.bypassed, spec, options) == (&new.name, new.bypassed, new_spec, new_options)
                && settings.all(|((input, &old), &new)| old == new || is_plain(input, old) && is_plain(input, new))
        }
        _ => false,
    };
    (old.modules.len(), old.pipes.len()) == (new.modules.len(), new.pipes.len())
        && old.modules.iter().zip(&new.modules).all(has_same_shape)
        && old.pipes.iter().zip(&new.pipes).all(are_alike)
}

impl Memory {
    fn of(program: &Program, voices: usize) -> Self {
        // The widest lanes that any processor gives such a pool, so that a song opens everywhere or nowhere.
        let width = match voices {
            1 => 1,
            2..=8 => 4,
            9..=32 => 8,
            _ => 16,
        };
        let buffers = program.buffers * program.batch_size().min(4).min(voices.div_ceil(width));
        Self { delays: program.memory(voices), buffers: buffers.saturating_mul(BLOCK * width * size_of::<f32>()) }
    }

    fn plus(self, other: Self) -> Self {
        Self { delays: self.delays.saturating_add(other.delays), buffers: self.buffers.saturating_add(other.buffers) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::song::tests::{RandomEdits, sample_song};

    #[test]
    fn no_value_of_any_input_or_pipe_misleads_an_estimator_that_has_seen_another() {
        let (settings, mut estimator) = (Settings::new(48_000), MemoryEstimator::default());
        for spec in crate::modules::REGISTRY {
            let mut song = sample_song();
            let site = crate::song::edit::Site::top(GraphRef::Voice(0));
            let name = song.add_module(&site, spec, None).unwrap();
            for (input, share) in spec.inputs.iter().flat_map(|it| [0.3, 0.9, 0.0, 0.5, 1.0].map(|share| (it, share))) {
                *site.module_mut(&mut song, &name).unwrap().value_mut(input.name).unwrap() = input.value_at(share);
                assert_eq!(estimator.measure(&song, settings), MemoryEstimator::default().measure(&song, settings));
                site.graph_mut(&mut song).unwrap().pipes.iter_mut().for_each(|pipe| pipe.amount = 2.0 * share);
                assert_eq!(estimator.measure(&song, settings), MemoryEstimator::default().measure(&song, settings));
            }
        }
    }

    #[test]
    fn an_estimator_that_has_followed_the_edits_agrees_with_a_new_one() {
        let (settings, mut figures) = (Settings::new(48_000), Vec::new());
        for seed in 0..20 {
            let (mut song, mut edits, mut estimator) =
                (sample_song(), RandomEdits::new(seed), MemoryEstimator::default());
            for step in 0..100 {
                edits.apply(&mut song, 1);
                let memory = estimator.measure(&song, settings);
                assert_eq!(memory, MemoryEstimator::default().measure(&song, settings), "seed {seed}, step {step}");
                figures.push(memory);
            }
        }
        figures.dedup();
        assert!(figures.len() > 100 && figures.iter().any(|memory| memory.delays > 0), "{}", figures.len());
    }
}
