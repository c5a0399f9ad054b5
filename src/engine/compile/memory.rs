//! The memory that a song's programs will take, known before any of it is allocated.

use std::sync::Arc;

use super::graph_compiler::{GraphCompiler, GraphRequest};
use super::input::GraphRequests;
use super::netlist::External;
use super::progress::PlanProgress;
use crate::dsp::BLOCK;
use crate::engine::graph::Program;
use crate::engine::sequencer::match_ids;
use crate::engine::settings::Settings;
use crate::engine::voices::PoolSize;
use crate::song::{Graph, GraphRef, InstrumentId, Patch, Place, Song};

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
    memory: Memory,
    has_tables: bool,
}

impl MemoryEstimator {
    /// What starting an engine would allocate, besides its tables.
    pub fn measure(&mut self, song: &Song, settings: Settings) -> Memory {
        let keeps_mix_sources = self.follow_instruments(song);
        let (mut requests, pans) = (GraphRequests::of(song, settings), song.pans());
        for (position, (measured, instrument)) in self.instruments.iter_mut().zip(&song.instruments).enumerate() {
            let (patch, lanes) = (&instrument.patch, PoolSize::of(&instrument.patch, settings.simd).lanes);
            let is_same = measured.patch.replace(Arc::clone(patch)).is_some_and(|old| Arc::ptr_eq(&old, patch));
            let request = requests.take(GraphRef::Voice(position), Vec::new());
            measured.voice.update(&patch.voice, is_same, Place::Voice, request, lanes);
            let voices = External { id: 0, stereo: pans || measured.voice.compiler.is_stereo };
            let request = requests.take(GraphRef::Effects(position), vec![voices]);
            measured.effects.update(&patch.effects, is_same, Place::Effects, request, 1);
        }
        let sources =
            (0..).zip(&self.instruments).map(|(id, it)| External { id, stereo: it.effects.compiler.is_stereo });
        let is_same = self.mix_graph.replace(Arc::clone(&song.mix)).is_some_and(|old| Arc::ptr_eq(&old, &song.mix));
        let request = requests.take(GraphRef::Mix, sources.collect());
        self.mix.update(&song.mix, is_same && keeps_mix_sources, song.place(GraphRef::Mix), request, 1);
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
        if !is_same || !self.compiler.is_current(&request, PlanProgress::FIRST) {
            self.memory = Memory::of(&self.compiler.compile_afresh(graph, place, request), voices);
            self.has_tables = true;
        }
    }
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
        let slots = program.slots * program.batch_size().min(voices.div_ceil(width));
        Self { delays: program.memory(voices), buffers: slots.saturating_mul(BLOCK * width * size_of::<f32>()) }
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
