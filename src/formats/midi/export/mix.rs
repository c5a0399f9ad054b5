//! Reads each instrument's level, pan and sends off the graphs, as they stand and as automation moves them.

use std::collections::{BTreeSet, HashMap};

use super::part::{Change, Part, Strip};
use crate::engine::NoteList;
use crate::files::value::from_decibels;
use crate::song::{FaderInput, Graph, GraphRef, Module, OUT, Pipe, Song, VOICES};

/// It sets the level of the whole song, and not the balance.
const MASTER: &str = "master";
/// Changes that are nearer than this are taken together.
const STEP_SECONDS: f64 = 0.02;

/// How much of a signal comes out of a graph: straight, and by way of a reverb or a chorus.
#[derive(Clone, Copy, Default)]
struct Reach {
    dry: f64,
    /// The pan of each way, times its share of `dry`.
    panned: f64,
    reverb: f64,
    chorus: f64,
}

/// One graph at one time.
struct Walk<'a> {
    graph: &'a Graph,
    /// The tracks that move its inputs, each with its module and input and where that stands.
    moved: Vec<(usize, &'a str, &'a str, Option<f64>)>,
    from: HashMap<&'a str, Reach>,
    /// The tracks whose values counted.
    read: &'a mut BTreeSet<usize>,
}

/// Gives the tracks whose automation has gone into the changes.
pub fn add_changes(song: &Song, played: &NoteList, parts: &mut [Part]) -> BTreeSet<usize> {
    let (mut read, mut strips) = (BTreeSet::new(), vec![Vec::new(); parts.len()]);
    let mut add_strips = |seconds: f64, read: &mut BTreeSet<usize>| {
        let mut mix = Walk::new(song, GraphRef::Mix, played, seconds, read);
        let names = parts.iter().map(|part| &song.instruments[part.instrument].patch.name);
        let mixed: Vec<_> = names.map(|name| mix.from(name)).collect();
        for ((part, mixed), strips) in parts.iter().zip(mixed).zip(&mut strips) {
            let mut effects = Walk::new(song, GraphRef::Effects(part.instrument), played, seconds, read);
            let fader = song.instruments[part.instrument].fader;
            let [level, pan] =
                FaderInput::ALL.map(|it| effects.moved(OUT, it.name()).flatten().unwrap_or(fader.get(it)));
            let strip = strip_of(effects.from(VOICES), mixed.panned_by(pan));
            let strip = Strip { gain: strip.gain * level, ..strip };
            if part.is_mixed && strips.last().is_none_or(|(_, last)| *last != strip) {
                strips.push((seconds, strip));
            }
        }
    };
    add_strips(0.0, &mut read);
    let mut times: Vec<_> = read.iter().flat_map(|track| &played.automation[track]).map(|point| point.0).collect();
    times.sort_by(f64::total_cmp);
    for together in times.chunk_by(|a, b| (a / STEP_SECONDS).floor() == (b / STEP_SECONDS).floor()) {
        add_strips(together[together.len() - 1], &mut read);
    }
    // MIDI's volume goes up to a gain of 1.
    let loudest = strips.iter().flatten().map(|(_, strip)| strip.gain).fold(1.0, f64::max);
    for (part, strips) in parts.iter_mut().zip(strips) {
        let change =
            |(seconds, strip): (f64, Strip)| (seconds, Change::Mix(Strip { gain: strip.gain / loudest, ..strip }));
        part.changes.extend(strips.into_iter().map(change));
    }
    read
}

/// An instrument's own effects make its sound, so their gain says nothing about the balance.
fn strip_of(own: Reach, mixed: Reach) -> Strip {
    // One that is heard only through an effect is heard all the same.
    let gain_of = |reach: Reach| if reach.dry > 0.0 { reach.dry } else { reach.reverb + reach.chorus };
    let both = |part: fn(Reach) -> f64| [own, mixed].iter().map(|it| part(*it) / gain_of(*it).max(1e-9)).sum();
    Strip {
        gain: gain_of(mixed),
        pan: both(|it| it.panned),
        reverb: both(|it| it.reverb),
        chorus: both(|it| it.chorus),
    }
}

impl<'a> Walk<'a> {
    fn new(song: &'a Song, of: GraphRef, played: &NoteList, seconds: f64, read: &'a mut BTreeSet<usize>) -> Self {
        let moved = played.automation.iter().filter_map(|(&track, points)| {
            let target = song.tracks[track].automates.as_ref().filter(|it| it.graph == of && it.within.is_empty())?;
            let latest = points[..points.partition_point(|point| point.0 <= seconds)].last();
            Some((track, target.port.module.as_str(), target.port.port.as_str(), latest.map(|it| it.1.into())))
        });
        Self { graph: song.graph(of).unwrap_or(&song.mix), moved: moved.collect(), from: HashMap::new(), read }
    }

    fn from(&mut self, source: &'a str) -> Reach {
        if let Some(known) = self.from.get(source) {
            return *known;
        }
        // A way that comes round to here again adds nothing.
        self.from.insert(source, Reach::default());
        let pipes = self.graph.pipes.iter().filter(|pipe| pipe.from.module == source);
        let reach = pipes.fold(Reach::default(), |sum, pipe| sum.plus(self.along(pipe).times(pipe.amount.abs())));
        self.from.insert(source, reach);
        reach
    }

    fn along(&mut self, pipe: &'a Pipe) -> Reach {
        let (input, module) = (pipe.to.port.as_str(), self.graph.module(&pipe.to.module));
        let onward = match module {
            None if pipe.to.module == OUT => Reach { dry: 1.0, ..Reach::default() },
            Some(module) if is_sound_input(module, input) => self.through(module),
            _ => Reach::default(),
        };
        match input {
            "left" => onward.panned_by(-1.0).times(0.5),
            "right" => onward.panned_by(1.0).times(0.5),
            _ => onward,
        }
    }

    fn through(&mut self, module: &'a Module) -> Reach {
        let onward = self.from(&module.name);
        let mut value = |input| self.value(module, input);
        let wet = |reach: Reach| reach.dry + reach.reverb + reach.chorus;
        match module.type_name() {
            _ if module.bypassed => onward,
            "amplifier" => onward.times(value("gain").map_or(1.0, f64::abs)),
            "gain" => onward.times(value("db").map_or(1.0, from_decibels)),
            "fader" => {
                let gain = value("level").unwrap_or(1.0) * (1.0 - value("mute").unwrap_or(0.0));
                onward.panned_by(value("pan").unwrap_or(0.0)).times(gain)
            }
            "pan" => onward.panned_by(value("position").unwrap_or(0.0)),
            effect @ ("reverb" | "convolver" | "chorus" | "delay") => {
                let share = value("mix").unwrap_or(0.0);
                let sent = match effect {
                    "chorus" => Reach { chorus: wet(onward), ..Reach::default() },
                    "delay" => Reach::default(),
                    _ => Reach { reverb: wet(onward), ..Reach::default() },
                };
                onward.times(1.0 - share).plus(sent.times(share))
            }
            _ => onward,
        }
    }

    /// `None` if pipes move it, so that its setting says little, and for the master's.
    fn value(&mut self, module: &Module, input: &str) -> Option<f64> {
        let is_piped = self.graph.pipes.iter().any(|pipe| pipe.to.module == module.name && pipe.to.port == input);
        let setting = module.input(input).filter(|_| !is_piped)?.value;
        let moved = self.moved(&module.name, input);
        moved.map_or((module.name != MASTER).then_some(setting), |value| Some(value.unwrap_or(setting)))
    }

    /// `None` if no track moves the input. Else where that has put it, if it has begun.
    fn moved(&mut self, module: &str, input: &str) -> Option<Option<f64>> {
        let moved = self.moved.iter().find(|it| (it.1, it.2) == (module, input))?;
        self.read.insert(moved.0);
        Some(moved.3)
    }
}

/// Not a side-chain, nor a control.
fn is_sound_input(module: &Module, input: &str) -> bool {
    let is_main = module.inputs().first().is_some_and(|main| main.name == input);
    is_main || matches!(module.type_name(), "join" | "crossfade") && matches!(input, "left" | "right" | "a" | "b")
}

impl Reach {
    fn plus(self, other: Self) -> Self {
        Self {
            dry: self.dry + other.dry,
            panned: self.panned + other.panned,
            reverb: self.reverb + other.reverb,
            chorus: self.chorus + other.chorus,
        }
    }

    fn times(self, gain: f64) -> Self {
        Self {
            dry: self.dry * gain,
            panned: self.panned * gain,
            reverb: self.reverb * gain,
            chorus: self.chorus * gain,
        }
    }

    fn panned_by(self, pan: f64) -> Self {
        Self { panned: self.panned + pan * self.dry, ..self }
    }
}
