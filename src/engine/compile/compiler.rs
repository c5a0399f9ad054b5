//! Turns a song into a plan for the audio thread, reusing all that an edit left alone.

use std::sync::Arc;

use super::graph_compiler::{GraphCompiler, GraphRequest};
use super::identity::{PlanProgress, PlanSerial, match_names};
use super::netlist::External;
use crate::dsp::mix_seed;
use crate::engine::graph::{BusGraph, ElementId, Program};
use crate::engine::instruments::{InstrumentPlan, Plan, RunningInstrument, VoicePlan};
use crate::engine::sequencer::PreparedSong;
use crate::engine::settings::Settings;
use crate::engine::voices::{PoolSize, VoiceRules};
use crate::song::{EffectKind, Graph, GraphRef, Patch, Pattern, Place, Song, Target};

/// A song, and what the app wants of it.
#[derive(Clone)]
pub struct CompileInput {
    pub song: Song,
    pub settings: Settings,
    pub probe: Option<Target>,
    pub watched: Vec<Target>,
}

#[derive(Default)]
pub struct Compiler {
    /// As the engine has them: the song's, then any that are fading out of the mix.
    instruments: Vec<InstrumentCompiler>,
    mix: GraphCompiler,
    ids_given: u32,
    /// The patterns already searched for a pan effect, and whether they have one.
    searched: Vec<(Arc<Pattern>, bool)>,
}

#[derive(Default)]
struct InstrumentCompiler {
    id: u32,
    name: String,
    size: Option<PoolSize>,
    voice: GraphCompiler,
    effects: GraphCompiler,
    /// Once stereo, the sum of the voices stays so: narrowing it under a sounding note would click.
    is_stereo: bool,
    leaving_since: Option<PlanSerial>,
}

/// One instrument's new programs, before anything is allocated for them.
pub(super) struct Programs {
    pub voice: Option<Program>,
    pub effects: Option<Program>,
    needs_new_pool: bool,
}

impl CompileInput {
    pub fn new(song: &Song, settings: Settings) -> Self {
        Self { song: song.clone(), settings, probe: None, watched: Vec::new() }
    }

    fn request(&self, graph: GraphRef, externals: Vec<External>) -> GraphRequest {
        let here = |(index, target): (usize, &Target)| (target.graph == graph).then(|| (index, target.clone()));
        GraphRequest {
            settings: self.settings,
            externals,
            automated: self.song.automation_slots().filter_map(here).collect(),
            watched: self.watched.iter().enumerate().filter_map(here).collect(),
            probe: self.probe.clone().filter(|target| target.graph == graph),
        }
    }
}

/// The program of one graph that is never edited. `stereo` tells which of its external sounds are.
pub fn compile_alone(graph: &Graph, place: Place, stereo: &[bool], settings: Settings) -> Program {
    let externals = (0..).zip(stereo).map(|(id, &stereo)| External { id, stereo }).collect();
    let request = GraphRequest { settings, externals, automated: Vec::new(), watched: Vec::new(), probe: None };
    GraphCompiler::default().update(graph, place, request, PlanProgress::FIRST).unwrap_or_default()
}

impl Compiler {
    /// The plan that follows the last one made.
    pub fn plan(&mut self, input: &CompileInput, progress: PlanProgress) -> Box<Plan> {
        let (song, rate) = (&input.song, input.settings.rate);
        let came_from = self.rearrange(song, progress);
        let mut plans = Vec::new();
        let programs = self.programs(input, progress);
        for ((instrument, programs), compiler) in song.instruments.iter().zip(programs).zip(&self.instruments) {
            let (rules, size) =
                (VoiceRules::of(&instrument.patch, rate), PoolSize::of(&instrument.patch, input.settings.simd));
            let seed = instrument.patch.name.bytes().fold(0, |seed, byte| mix_seed(seed, byte.into()));
            let voice = programs.voice.map(|program| match programs.needs_new_pool {
                true => VoicePlan::Pool(size.pool(program, rules, rate, seed)),
                false => VoicePlan::Graph(size.graph(program)),
            });
            let (from, muted) = (came_from[plans.len()], instrument.muted);
            plans.push(match (from, voice, programs.effects) {
                (None, Some(VoicePlan::Pool(pool)), Some(effects)) => InstrumentPlan::New(Some(Box::new(
                    RunningInstrument::new(compiler.id, pool, BusGraph::new(effects, rate, seed), muted),
                ))),
                (from, voice, effects) => InstrumentPlan::Kept {
                    from: from.unwrap_or_default(),
                    rules,
                    muted,
                    voice,
                    effects: effects.map(BusGraph::prepare).map(Box::new),
                },
            });
        }
        plans.extend(came_from[plans.len()..].iter().flatten().map(|&from| InstrumentPlan::Leaving { from }));
        let mix = self.mix_program(input, progress).map(BusGraph::prepare);
        Box::new(Plan::new(
            progress.serial,
            PreparedSong::new(song),
            input.settings.quality,
            plans,
            mix,
            input.probe.is_some(),
        ))
    }

    /// The earliest plan whose edit has yet to be tidied away.
    pub fn oldest_edit(&self) -> Option<PlanSerial> {
        let of = |instrument: &InstrumentCompiler| match instrument.leaving_since {
            None => [instrument.voice.edited_in, instrument.effects.edited_in],
            leaving => [leaving, None],
        };
        self.instruments.iter().flat_map(of).chain([self.mix.edited_in]).flatten().min()
    }

    /// Words for a runaway: in an instrument or the mix, and in an effect or a voice.
    pub fn describe_runaway(&self, instrument: Option<u32>, element: Option<ElementId>) -> String {
        let instrument = self.instruments.iter().find(|found| Some(found.id) == instrument);
        let (place, graph) = instrument.map_or(("mix", &self.mix), |found| (&found.name, &found.effects));
        let what = element.map_or("a voice", |element| graph.label(element).unwrap_or("an effect"));
        format!("{place}: {what} ran away and was reset")
    }

    /// Puts the instruments in the song's order, and tells where each was before.
    pub(super) fn rearrange(&mut self, song: &Song, progress: PlanProgress) -> Vec<Option<usize>> {
        let staying = self.instruments.iter().filter(|instrument| instrument.leaving_since.is_none());
        let old_names: Vec<_> = staying.map(|instrument| instrument.name.as_str()).collect();
        let new_names: Vec<_> = song.instruments.iter().map(|instrument| instrument.patch.name.as_str()).collect();
        let mut came_from = match_names(&old_names, &new_names);
        let mut old: Vec<_> = std::mem::take(&mut self.instruments).into_iter().map(Some).collect();
        for (from, name) in came_from.iter().zip(new_names) {
            let known = from.and_then(|index| old[index].take());
            self.ids_given += 1;
            let instrument =
                known.unwrap_or_else(|| InstrumentCompiler { id: self.ids_given, ..InstrumentCompiler::default() });
            self.instruments.push(InstrumentCompiler { name: name.to_owned(), ..instrument });
        }
        for (index, mut instrument) in old.into_iter().enumerate().filter_map(|(index, left)| Some((index, left?))) {
            if *instrument.leaving_since.get_or_insert(progress.serial) > progress.faded {
                came_from.push(Some(index));
                self.instruments.push(instrument);
            }
        }
        came_from
    }

    pub(super) fn programs(&mut self, input: &CompileInput, progress: PlanProgress) -> Vec<Programs> {
        let is_panned = self.is_panned(&input.song);
        let instruments = self.instruments.iter_mut().zip(&input.song.instruments).enumerate();
        instruments
            .map(|(index, (compiler, instrument))| {
                compiler.programs(&instrument.patch, index, is_panned, input, progress)
            })
            .collect()
    }

    pub(super) fn mix_program(&mut self, input: &CompileInput, progress: PlanProgress) -> Option<Program> {
        let externals = self
            .instruments
            .iter()
            .map(|instrument| External { id: instrument.id, stereo: instrument.effects.is_stereo });
        let request = input.request(GraphRef::Mix, externals.collect());
        self.mix.update(&input.song.mix, input.song.place(GraphRef::Mix), request, progress)
    }

    /// Whether any cell pans its track, which makes a mono voice stereo.
    fn is_panned(&mut self, song: &Song) -> bool {
        let search = |pattern: &Pattern| {
            pattern.cells().flat_map(|(_, _, cell)| cell.effects()).any(|effect| effect.kind == EffectKind::Pan)
        };
        let patterns = song.patterns.iter().enumerate().map(|(index, pattern)| match self.searched.get(index) {
            Some(known) if Arc::ptr_eq(&known.0, pattern) => known.clone(),
            _ => (Arc::clone(pattern), search(pattern)),
        });
        self.searched = patterns.collect();
        self.searched.iter().any(|(_, pans)| *pans)
    }
}

impl InstrumentCompiler {
    fn programs(
        &mut self,
        patch: &Patch,
        index: usize,
        is_panned: bool,
        input: &CompileInput,
        progress: PlanProgress,
    ) -> Programs {
        let size = PoolSize::of(patch, input.settings.simd);
        let needs_new_pool = self.size.replace(size) != Some(size);
        if needs_new_pool {
            self.voice = GraphCompiler::default();
        }
        let voice =
            self.voice.update(&patch.voice, Place::Voice, input.request(GraphRef::Voice(index), Vec::new()), progress);
        self.is_stereo |= is_panned || self.voice.is_stereo;
        let request = input.request(GraphRef::Effects(index), vec![External { id: 0, stereo: self.is_stereo }]);
        Programs {
            voice,
            effects: self.effects.update(&patch.effects, Place::Effects, request, progress),
            needs_new_pool,
        }
    }
}
