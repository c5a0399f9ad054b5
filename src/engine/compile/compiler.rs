//! Turns a song into a plan for the audio thread, reusing all that an edit left alone.

use std::sync::Arc;

use super::graph_compiler::{GraphCompiler, GraphRequest};
use super::input::{CompileInput, GraphRequests};
use super::locks::LockIndex;
use super::netlist::External;
use super::progress::PlanProgress;
use super::share::Share;
use crate::dsp::mix_seed;
use crate::engine::events::{LockSetId, SongLocks};
use crate::engine::graph::{BusGraph, Program};
use crate::engine::instruments::{InstrumentPlan, Plan, PlanSerial, Runaway, RunningInstrument, VoicePlan};
use crate::engine::sequencer::{PreparedSong, match_ids};
use crate::engine::settings::Settings;
use crate::engine::voices::{PoolSize, VoiceRules};
use crate::song::{ControlSetup, Graph, GraphRef, InstrumentId, Patch, Place, Song};

#[derive(Default)]
pub struct Compiler {
    /// As the engine has them: the song's, then any that are fading out of the mix.
    instruments: Vec<InstrumentCompiler>,
    mix: GraphCompiler,
    locks: LockIndex,
    instances: u32,
}

struct InstrumentCompiler {
    id: InstrumentId,
    /// Tells it from an earlier run of the same instrument, which may still be fading out after an undo.
    instance: u32,
    /// The last one that was compiled.
    patch: Option<Arc<Patch>>,
    controllers: ControlSetup,
    size: Option<PoolSize>,
    voice: GraphCompiler,
    effects: GraphCompiler,
    /// Once stereo, the sum of the voices stays so: narrowing it under a sounding note would click.
    is_stereo: bool,
    leaving_since: Option<PlanSerial>,
}

/// One instrument's new programs, before anything is allocated for them.
struct Programs {
    voice: Option<Program>,
    effects: Option<Program>,
    needs_new_pool: bool,
}

/// The program of one graph that is never edited. `stereo` tells which of its external sounds are.
pub fn compile_alone(graph: &Graph, place: Place, stereo: &[bool], settings: Settings) -> Program {
    let externals = (0..).zip(stereo).map(|(id, &stereo)| External { id, stereo, latency: 0 }).collect();
    let request = GraphRequest { externals, ..GraphRequest::new(settings) };
    GraphCompiler::default().update(graph, place, request, PlanProgress::FIRST).unwrap_or_default()
}

/// A program for each share of the mix, or of an instrument's effects. `whole` is the program of all its sound.
pub fn compile_shares(
    song: &Song,
    at: GraphRef,
    settings: Settings,
    whole: &Program,
    shares: &[Share],
) -> Vec<Program> {
    let (Some(graph), place) = (song.graph(at), song.place(at)) else { return Vec::new() };
    let shared = || shares.iter().flat_map(|share| &share.externals);
    let count = shared().map(|(_, share)| share + 1).fold(place.sources().len(), usize::max);
    let is_stereo = |position| whole.externals.iter().any(|&(at, [left, right])| at == position && left != right);
    let mut stereo: Vec<_> = (0..count).map(is_stereo).collect();
    shared().for_each(|&(whole, share)| stereo[share] = is_stereo(whole));
    let latency = |id: u32| whole.external_latencies.get(id as usize).copied().unwrap_or(0);
    let externals = (0..).zip(stereo).map(|(id, stereo)| External { id, stereo, latency: latency(id) }).collect();
    let request = GraphRequests::of(song, &LockIndex::of(song), settings).take(at, externals);
    let compile = |share: &Share| {
        let request = GraphRequest { share: Some(share.clone()), ..request.clone() };
        GraphCompiler::default().update(graph, place, request, PlanProgress::FIRST).unwrap_or_default()
    };
    shares.iter().map(compile).collect()
}

impl Compiler {
    /// The plan that follows the last one made.
    pub fn plan(&mut self, input: &CompileInput, progress: PlanProgress) -> Box<Plan> {
        let (song, rate) = (&input.song, input.settings.rate);
        let came_from = self.rearrange(song, progress);
        let mut plans = Vec::new();
        self.locks.follow(song);
        let (mut requests, pans) = (input.requests(&self.locks), input.settings.pans_live || song.pans());
        for (position, (instrument, compiler)) in song.instruments.iter().zip(&mut self.instruments).enumerate() {
            let programs = compiler.programs(&instrument.patch, position, pans, &mut requests, progress);
            let (rules, size) =
                (VoiceRules::of(&instrument.patch, rate, pans), PoolSize::of(&instrument.patch, input.settings.simd));
            let seed = instrument.patch.name.bytes().fold(0, |seed, byte| mix_seed(seed, byte.into()));
            let voice = programs.voice.map(|program| match programs.needs_new_pool {
                true => VoicePlan::Pool(size.pool(program, rules, rate, seed)),
                false => VoicePlan::Graph(size.graph(program)),
            });
            let (from, muted) = (came_from[position], instrument.muted);
            plans.push(match (from, voice, programs.effects) {
                (None, Some(VoicePlan::Pool(pool)), Some(effects)) => InstrumentPlan::New(Some(Box::new(
                    RunningInstrument::new(compiler.instance, pool, BusGraph::new(effects, rate, seed), muted),
                ))),
                (from, voice, effects) => InstrumentPlan::Kept {
                    from: from.unwrap_or_default(),
                    rules: Box::new(rules),
                    muted,
                    voice,
                    effects: effects.map(BusGraph::prepare).map(Box::new),
                },
            });
        }
        plans.extend(came_from[plans.len()..].iter().flatten().map(|&from| InstrumentPlan::Leaving { from }));
        let mix = self.mix_program(song, &mut requests, progress).map(BusGraph::prepare);
        let mut prepared = PreparedSong::with_controllers(song, self.instruments.iter().map(|it| it.controllers));
        let edited = input.edited_locks.as_ref();
        let live = edited.and_then(|(instrument, locks)| Some((song.position_of(*instrument)?, LockSetId::of(locks))));
        live.into_iter().for_each(|(instrument, _)| prepared.turn_knobs_to_locks(instrument));
        let locks = SongLocks { table: Arc::clone(&self.locks.table), live };
        Box::new(Plan::new(progress.serial, prepared, locks, input.settings.quality, plans, mix, input.taps()))
    }

    /// The earliest plan whose edit has yet to be tidied away.
    pub fn oldest_edit(&self) -> Option<PlanSerial> {
        let of = |instrument: &InstrumentCompiler| match instrument.leaving_since {
            None => [instrument.voice.edited_in, instrument.effects.edited_in],
            leaving => [leaving, None],
        };
        self.instruments.iter().flat_map(of).chain([self.mix.edited_in]).flatten().min()
    }

    /// The instrument, or else the mix, in which something ran away, and words for what did. `None` if it has gone.
    pub fn describe_runaway(&self, (instance, element): Runaway) -> Option<(Option<InstrumentId>, &str)> {
        let (place, graph) = match instance {
            Some(instance) => {
                let found = self.instruments.iter().find(|found| found.instance == instance)?;
                (Some(found.id), &found.effects)
            }
            None => (None, &self.mix),
        };
        Some((place, element.map_or("a voice", |element| graph.label(element).unwrap_or("an effect"))))
    }

    /// Puts the instruments in the song's order, and tells where each was before.
    fn rearrange(&mut self, song: &Song, progress: PlanProgress) -> Vec<Option<usize>> {
        let staying = self.instruments.iter().filter(|instrument| instrument.leaving_since.is_none());
        let old_ids: Vec<_> = staying.map(|instrument| instrument.id).collect();
        let new_ids: Vec<_> = song.instruments.iter().map(|instrument| instrument.id).collect();
        let mut came_from = match_ids(&old_ids, &new_ids);
        if old_ids == new_ids && old_ids.len() == self.instruments.len() {
            return came_from;
        }
        let mut old: Vec<_> = std::mem::take(&mut self.instruments).into_iter().map(Some).collect();
        for (from, id) in came_from.iter().zip(new_ids) {
            let instrument = from.and_then(|index| old[index].take()).unwrap_or_else(|| {
                self.instances += 1;
                InstrumentCompiler::new(id, self.instances)
            });
            self.instruments.push(instrument);
        }
        for (index, mut instrument) in old.into_iter().enumerate().filter_map(|(index, left)| Some((index, left?))) {
            if *instrument.leaving_since.get_or_insert(progress.serial) > progress.faded {
                came_from.push(Some(index));
                self.instruments.push(instrument);
            }
        }
        came_from
    }

    fn mix_program(&mut self, song: &Song, requests: &mut GraphRequests, progress: PlanProgress) -> Option<Program> {
        let externals =
            self.instruments.iter().map(|instrument| instrument.effects.as_external(instrument.instance, false));
        self.mix.update(
            &song.mix,
            song.place(GraphRef::Mix),
            requests.take(GraphRef::Mix, externals.collect()),
            progress,
        )
    }
}

impl InstrumentCompiler {
    fn new(id: InstrumentId, instance: u32) -> Self {
        let (voice, effects, controllers) = Default::default();
        Self {
            id,
            instance,
            patch: None,
            controllers,
            size: None,
            voice,
            effects,
            is_stereo: false,
            leaving_since: None,
        }
    }

    /// `pans` tells whether the song pans any track, which makes a mono voice stereo.
    fn programs(
        &mut self,
        patch: &Arc<Patch>,
        position: usize,
        pans: bool,
        requests: &mut GraphRequests,
        progress: PlanProgress,
    ) -> Programs {
        let is_same = self.patch.replace(Arc::clone(patch)).is_some_and(|old| Arc::ptr_eq(&old, patch));
        if !is_same {
            self.controllers = ControlSetup::of(patch);
        }
        let update = |compiler: &mut GraphCompiler, graph, place, request| {
            if is_same && compiler.is_current(&request, progress) {
                None
            } else {
                compiler.update(graph, place, request, progress)
            }
        };
        let request = requests.take(GraphRef::Voice(position), Vec::new());
        let size = PoolSize::of(patch, request.settings.simd);
        let needs_new_pool = self.size.replace(size) != Some(size);
        if needs_new_pool {
            self.voice = GraphCompiler::default();
        }
        let voice = update(&mut self.voice, &patch.voice, Place::Voice, request);
        self.is_stereo |= pans || self.voice.is_stereo;
        let request = requests.take(GraphRef::Effects(position), vec![self.voice.as_external(0, self.is_stereo)]);
        Programs { voice, effects: update(&mut self.effects, &patch.effects, Place::Effects, request), needs_new_pool }
    }
}
