//! Splits a render into stems. Every voice is played once, and only the effects and the mix run again for each stem.

use std::collections::BTreeSet;

use crate::engine::compile::{Share, compile_shares, shared_non_linear_modules};
use crate::engine::events::{EventSink, NoteEvent, NoteOwner};
use crate::engine::graph::BusGraph;
use crate::engine::instruments::Mixer;
use crate::engine::sequencer::{Play, PreparedSong, Sequencer};
use crate::engine::settings::Settings;
use crate::song::edit::mixer::{StripKind, Strips};
use crate::song::{GraphRef, Song, Wiring};

/// What gets a stem of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stems {
    Instruments,
    Tracks,
}

impl Stems {
    /// Each with its word on the command line.
    pub const NAMED: [(&'static str, Self); 2] = [("instruments", Self::Instruments), ("tracks", Self::Tracks)];
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stem {
    /// From 1. An instrument or a track has its own, and the other stems follow.
    pub number: usize,
    pub name: String,
}

#[derive(Clone, Debug, Default)]
pub struct StemList {
    /// In the order in which the renderer gives them.
    pub rendered: Vec<Stem>,
    /// The instruments or tracks that are not muted, but play nothing.
    pub unplayed: Vec<Stem>,
    /// Words for each module that may keep the stems from adding up.
    pub non_linear: Vec<String>,
}

/// Has a mixer that is yet to run give stems beside its sound. If they are `dry`, each bus that is sent to gets one.
pub(super) fn split(mixer: &mut Mixer, song: &Song, settings: Settings, play: Play, of: Stems, dry: bool) -> StemList {
    let players = Players::of(song, play, settings.rate);
    let mut splitter = Splitter { song, settings, list: StemList::default() };
    let (names, mut shares, unowned) = match of {
        Stems::Instruments => splitter.by_instrument(mixer, &players),
        Stems::Tracks => splitter.by_track(mixer, &players),
    };
    let parts = names.len();
    let mut is_played = shares.iter().map(|share| !share.externals.is_empty());
    for (number, (name, is_muted)) in (1..).zip(names) {
        let list =
            if is_played.next() == Some(true) { &mut splitter.list.rendered } else { &mut splitter.list.unplayed };
        list.extend((!is_muted).then(|| Stem { number, name: name.to_owned() }));
    }
    shares.retain(|share| !share.externals.is_empty());

    let returns = if dry { returns(song) } else { Vec::new() };
    let sends: Vec<_> = returns.iter().flat_map(|(_, sends)| sends.iter().copied()).collect();
    let returns = returns.into_iter().map(|(name, taken_pipes)| (name, Share { taken_pipes, ..Share::default() }));
    let has_rest = mixer.mix().sounds_by_itself() || !unowned.is_empty();
    let rest = has_rest.then(|| ("rest".into(), Share { externals: unowned, has_own_sound: true, ..Share::default() }));
    for (number, (name, share)) in (parts + 1..).zip(returns.chain(rest)) {
        splitter.list.rendered.push(Stem { number, name });
        shares.push(share);
    }
    shares.iter_mut().for_each(|share| share.cut_pipes.clone_from(&sends));
    splitter.split_graph(GraphRef::Mix, mixer.mix(), &shares);
    mixer.reset_effects();
    splitter.list
}

/// Each bus that is sent to, with the positions of those pipes.
fn returns(song: &Song) -> Vec<(String, Vec<usize>)> {
    let strips = Strips::of(song);
    let sends_to = |bus: usize| {
        let sends = strips.all.iter().flat_map(|strip| &strip.sends).copied();
        sends.filter(|&pipe| strips.holding(&song.mix.pipes[pipe].to.module) == Some(bus)).collect::<Vec<_>>()
    };
    let buses = strips.all.iter().enumerate().filter(|(_, strip)| strip.kind == StripKind::Bus);
    let returns = buses.map(|(position, bus)| (format!("{} return", bus.name), sends_to(position)));
    returns.filter(|(_, sends)| !sends.is_empty()).collect()
}

struct Splitter<'a> {
    song: &'a Song,
    settings: Settings,
    list: StemList,
}

/// Each instrument's or track's name and whether it is muted; its share of the mix; and the sounds that none has.
type Parts<'a> = (Vec<(&'a str, bool)>, Vec<Share>, Vec<(usize, usize)>);

impl<'a> Splitter<'a> {
    fn by_instrument(&self, mixer: &mut Mixer, players: &Players) -> Parts<'a> {
        let instruments = &self.song.instruments;
        let share = |position: usize| {
            let is_played = !players.0[position].is_empty() || self.sounds_without_notes(mixer, position);
            Share { externals: is_played.then_some((position, position)).into_iter().collect(), ..Share::default() }
        };
        let names = instruments.iter().map(|instrument| (instrument.patch.name.as_str(), instrument.muted));
        (names.collect(), (0..instruments.len()).map(share).collect(), Vec::new())
    }

    fn by_track(&mut self, mixer: &mut Mixer, players: &Players) -> Parts<'a> {
        let (mut shares, mut unowned) = (vec![Share::default(); self.song.tracks.len()], Vec::new());
        // The tracks' shares of an instrument reach the mix at positions after those of the instruments.
        let mut free_position = self.song.instruments.len();
        for (position, tracks) in players.0.iter().enumerate() {
            match *Vec::from_iter(tracks.iter().copied()) {
                [] => unowned.extend(self.sounds_without_notes(mixer, position).then_some((position, position))),
                [only] => shares[only].externals.push((position, position)),
                ref tracks => {
                    let of_effects =
                        |own| Share { externals: vec![(0, 1 + own)], has_own_sound: own == 0, ..Share::default() };
                    let of_effects: Vec<_> = (0..tracks.len()).map(of_effects).collect();
                    let Some(effects) = mixer.split_by_track(position, tracks, free_position) else { continue };
                    self.split_graph(GraphRef::Effects(position), effects, &of_effects);
                    for &track in tracks {
                        shares[track].externals.push((position, free_position));
                        free_position += 1;
                    }
                }
            }
        }
        (self.song.tracks.iter().map(|track| (track.name.as_str(), track.muted)).collect(), shares, unowned)
    }

    /// Its effects may hold a source, and a controller may set off one of its zones.
    fn sounds_without_notes(&self, mixer: &mut Mixer, position: usize) -> bool {
        let is_controlled = self.song.automated_controls().any(|(instrument, _)| instrument == position);
        let has_source = mixer.effects(position).is_some_and(|effects| effects.sounds_by_itself());
        !self.song.instruments[position].muted && (is_controlled || has_source)
    }

    fn split_graph(&mut self, at: GraphRef, running: &mut BusGraph, shares: &[Share]) {
        let Some(graph) = self.song.graph(at) else { return };
        let programs = compile_shares(self.song, at, self.settings, running.program(), shares);
        running.set_shares(programs);
        let place = match at {
            GraphRef::Effects(position) => format!("the effects of `{}`", self.song.instruments[position].patch.name),
            _ => "the mix".into(),
        };
        let modules = shared_non_linear_modules(&Wiring::of(graph, self.song.place(at)), shares);
        self.list.non_linear.extend(modules.into_iter().map(|(path, kind)| format!("the {kind} `{path}` in {place}")));
    }
}

/// For each instrument, the tracks that play it. A muted one has none.
struct Players(Vec<BTreeSet<usize>>);

impl Players {
    fn of(song: &Song, play: Play, rate: u32) -> Self {
        let (prepared, mut players) = (PreparedSong::new(song), Self(vec![BTreeSet::new(); song.instruments.len()]));
        let mut sequencer = Sequencer::new(&prepared, play, rate);
        while sequencer.run(&prepared, rate as usize, &mut players) {}
        let muted = players.0.iter_mut().zip(&song.instruments).filter(|(_, instrument)| instrument.muted);
        muted.for_each(|(tracks, _)| tracks.clear());
        players
    }
}

impl EventSink for Players {
    fn note(&mut self, _: usize, instrument: usize, owner: NoteOwner, event: NoteEvent) {
        if let (NoteEvent::On(_), NoteOwner::Track(track), Some(tracks)) = (event, owner, self.0.get_mut(instrument)) {
            tracks.insert(track);
        }
    }
}
