//! What must hold of every song, so that it plays, and reads back as it was saved.

use std::collections::{HashMap, HashSet};
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{Cell, Graph, Module, ModuleKind, OUT, OUT_INPUTS, Patch, Pattern, Place, Song, Tuning};
use super::{Pitch, is_valid_name, limits};
use crate::modules::{OptionKind, OptionSpec, OptionValue};

/// The error says in words what is wrong, and where.
type Verdict = Result<(), String>;

/// How much a graph holds with its nested patches opened.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extent {
    modules: usize,
    pipes: usize,
    depth: usize,
}

/// The inputs and outputs of everything that a graph's pipes can name. In each, the first is the main one.
pub struct Ports<'a> {
    pub inputs: HashMap<&'a str, Vec<&'a str>>,
    pub outputs: HashMap<&'a str, Vec<&'a str>>,
}

impl Song {
    pub fn validate(&self) -> Verdict {
        self.validate_since(None)
    }

    /// As [`Song::validate`], but passes over what it still shares with `before`, which is valid.
    pub fn validate_change(&self, before: &Song) -> Verdict {
        self.validate_since(Some(before))
    }

    fn validate_since(&self, before: Option<&Song>) -> Verdict {
        within("the tempo", self.tempo, limits::TEMPO)?;
        within("rows per beat", self.rows_per_beat, limits::ROWS_PER_BEAT)?;
        within("the number of instruments", self.instruments.len(), 0..=limits::INSTRUMENTS)?;
        within("the number of tracks", self.tracks.len(), 1..=limits::TRACKS)?;
        within("the number of patterns", self.patterns.len(), 1..=limits::PATTERNS)?;
        within("the order's length", self.order.len(), 1..=limits::ORDER)?;
        within("the loop point", self.loop_to, 0..=self.order.len() - 1)?;
        ensure(self.order.iter().all(|entry| entry.pattern < self.patterns.len()), || {
            "the order names a missing pattern".into()
        })?;
        self.tuning.validate()?;
        self.validate_sound(before)?;
        self.validate_tracks()?;
        self.validate_midi()?;
        self.validate_patterns(before)
    }

    fn validate_sound(&self, before: Option<&Song>) -> Verdict {
        let patches = || self.instruments.iter().map(|instrument| &instrument.patch);
        distinct("instrument", patches().map(|patch| patch.name.as_str()))?;
        // The sums come first, so that a song that is far too large is not gone through.
        let (mut whole, mut voice_modules) = (Extent::of(&self.mix), 0);
        for patch in patches() {
            let voice = Extent::of(&patch.voice);
            whole = whole.beside(voice).beside(Extent::of(&patch.effects));
            voice_modules += voice.modules * patch.voices as usize;
        }
        at_most(whole.modules, "modules in the song", limits::SONG_MODULES)?;
        at_most(whole.pipes, "pipes in the song", limits::SONG_PIPES)?;
        at_most(voice_modules, "modules in all the song's voices", limits::VOICE_MODULES)?;
        let known = addresses(before.iter().flat_map(|song| &song.instruments).map(|instrument| &instrument.patch));
        for patch in patches().filter(|patch| !known.contains(&Arc::as_ptr(patch))) {
            patch.validate().map_err(|cause| format!("{}: {cause}", patch.name))?;
        }
        self.mix.validate(Place::Mix(&self.instruments)).map_err(|cause| format!("the mix: {cause}"))
    }

    fn validate_tracks(&self) -> Verdict {
        self.tracks.iter().try_for_each(|track| {
            within("a track's effect columns", track.effect_columns, 1..=limits::EFFECT_COLUMNS)?;
            let is_there = track.automates.as_ref().is_none_or(|target| target.input(self).is_some());
            ensure(is_there, || format!("track {} automates an input that is not there", track.name))
        })
    }

    fn validate_midi(&self) -> Verdict {
        at_most(self.knobs.len(), "knobs", limits::KNOBS)?;
        for knob in &self.knobs {
            within("a knob's controller", knob.controller, 0..=limits::CONTROLLERS - 1)?;
            let is_there = knob.target.input(self).is_some();
            ensure(is_there, || format!("controller {} sets an input that is not there", knob.controller))?;
        }
        self.instruments.iter().filter_map(|instrument| instrument.midi_out.as_ref()).try_for_each(|out| {
            validate_name("MIDI port", &out.port)?;
            within("a program", u32::from(out.program.unwrap_or(0)) + 1, 1..=128)
        })
    }

    fn validate_patterns(&self, before: Option<&Song>) -> Verdict {
        distinct("pattern", self.patterns.iter().map(|pattern| pattern.name.as_str()))?;
        let has_room_of = |before: &&Song| {
            self.instruments.len() >= before.instruments.len()
                && self.tracks.len() >= before.tracks.len()
                && self.tracks.iter().zip(&before.tracks).all(|(now, then)| now.effect_columns >= then.effect_columns)
        };
        let known = addresses(before.filter(has_room_of).into_iter().flat_map(|song| &song.patterns));
        let mut changed = self.patterns.iter().filter(|pattern| !known.contains(&Arc::as_ptr(pattern)));
        changed.try_for_each(|pattern| {
            self.validate_pattern(pattern).map_err(|cause| format!("{}: {cause}", pattern.name))
        })
    }

    fn validate_pattern(&self, pattern: &Pattern) -> Verdict {
        within("the number of rows", pattern.rows, limits::ROWS)?;
        pattern.cells().try_for_each(|(row, track, cell)| {
            let cause = match self.tracks.get(track) {
                _ if row >= pattern.rows => "lies past the pattern's end",
                None => "lies past the last track",
                Some(track) if cell.effects.len() > track.effect_columns => {
                    "has more effects than its track has columns"
                }
                _ if cell.instrument.is_some_and(|index| usize::from(index) >= self.instruments.len()) => {
                    "names an instrument that is not there"
                }
                _ if cell.velocity > Some(Cell::FULL_VELOCITY) => "has a velocity above 7F",
                _ if cell.effects().any(|effect| effect.value > effect.kind.max_value()) => {
                    "has an effect with too many digits"
                }
                _ => return Ok(()),
            };
            Err(format!("the cell in row {row} of track {} {cause}", track + 1))
        })
    }
}

impl Patch {
    pub fn validate(&self) -> Verdict {
        validate_name("instrument", &self.name)?;
        within("the number of voices", self.voices, limits::VOICES)?;
        within("the glide time", self.glide, limits::GLIDE_SECONDS)?;
        within("the bend range", self.bend_range, limits::BEND_SEMITONES)?;
        self.voice.validate(Place::Voice)?;
        self.effects.validate(Place::Effects)
    }
}

impl Graph {
    pub fn validate(&self, place: Place) -> Verdict {
        Extent::of(self).validate()?;
        self.validate_parts(place)
    }

    fn validate_parts(&self, place: Place) -> Verdict {
        let mut names: HashSet<_> = place.sources().iter().map(|source| source.name).collect();
        for module in &self.modules {
            validate_module_name(&module.name)?;
            ensure(names.insert(&module.name), || format!("the name {} is taken", module.name))?;
            module.validate_settings().map_err(|cause| format!("{}: {cause}", module.name))?;
        }
        let ports = Ports::of(self, place);
        self.pipes.iter().try_for_each(|pipe| {
            for (port, known) in [(&pipe.from, &ports.outputs), (&pipe.to, &ports.inputs)] {
                let is_there = known.get(port.module.as_str()).is_some_and(|names| names.contains(&port.port.as_str()));
                ensure(is_there, || format!("a pipe names {}.{}, which is not there", port.module, port.port))?;
            }
            within("a pipe's amount", pipe.amount, limits::PIPE_AMOUNT)
        })
    }
}

impl Module {
    fn validate_settings(&self) -> Verdict {
        match &self.kind {
            ModuleKind::Patch(graph) => graph.validate_parts(Place::Nested),
            ModuleKind::Builtin { spec, values, options } => {
                let fits = values.len() == spec.inputs.len() && options.len() == spec.options.len();
                ensure(fits, || format!("its settings are not those of a {}", spec.name))?;
                spec.inputs
                    .iter()
                    .zip(values)
                    .try_for_each(|(input, &value)| within(input.name, value, input.min..=input.max))?;
                spec.options.iter().zip(options.iter()).try_for_each(|(spec, value)| validate_option(spec, value))
            }
        }
    }
}

impl Tuning {
    pub fn validate(&self) -> Verdict {
        within("the number of notes in the scale", self.scale.len(), 1..=limits::SCALE_DEGREES)?;
        self.scale.iter().try_for_each(|pitch| pitch.validate())?;
        let map = &self.keymap;
        at_most(map.degrees.len(), "entries in the keymap", limits::SCALE_DEGREES)?;
        [map.first, map.last, map.middle, map.reference]
            .into_iter()
            .try_for_each(|key| within("a key", key, 0..=127))?;
        ensure(map.first <= map.last, || "the keymap's first key lies above its last".into())?;
        within("the reference frequency", map.reference_hz, limits::REFERENCE_HERTZ)?;
        map.degrees
            .iter()
            .flatten()
            .chain([&map.period])
            .try_for_each(|&degree| within("a degree", degree, limits::DEGREE))?;
        ensure(self.maps_reference(), || format!("the keymap leaves its reference key, {}, unmapped", map.reference))
    }
}

impl Pitch {
    pub fn validate(self) -> Verdict {
        within("a pitch in cents", self.octaves() * 1200.0, limits::CENTS)
    }
}

impl Extent {
    pub fn of(graph: &Graph) -> Self {
        let pipes = Self { pipes: graph.pipes.len(), ..Self::default() };
        graph.modules.iter().fold(pipes, Self::with)
    }

    /// With one more module.
    pub fn with(self, module: &Module) -> Self {
        let inner = module.nested().map(Self::of).map(|inner| Self { depth: inner.depth + 1, ..inner });
        Self { modules: self.modules + 1, ..self }.beside(inner.unwrap_or_default())
    }

    fn beside(self, other: Self) -> Self {
        Self {
            modules: self.modules + other.modules,
            pipes: self.pipes + other.pipes,
            depth: self.depth.max(other.depth),
        }
    }

    pub fn validate(self) -> Verdict {
        at_most(self.depth, "levels of patches within patches", limits::NESTING)?;
        at_most(self.modules, "modules in one graph, with its nested patches opened,", limits::MODULES)?;
        at_most(self.pipes, "pipes in one graph, with its nested patches opened,", limits::PIPES)
    }
}

impl<'a> Ports<'a> {
    pub fn of(graph: &'a Graph, place: Place<'a>) -> Self {
        let names = |module: &'a Module| module.inputs().iter().map(|input| input.name).collect();
        let inputs = graph.modules.iter().map(|module| (module.name.as_str(), names(module)));
        Self {
            inputs: inputs.chain([(OUT, OUT_INPUTS.into())]).collect(),
            outputs: graph.sources(place).into_iter().map(|source| (source.name, source.outputs)).collect(),
        }
    }
}

pub fn validate_module_name(name: &str) -> Verdict {
    validate_name("module", name)?;
    ensure(is_valid_name(name), || {
        format!(
            "a module cannot be called `{name}`: use letters, digits, `_` and `-`, and not `note`, `voices` or `out`"
        )
    })
}

/// For the name of a `what` that other parts of a file refer to.
pub fn validate_name(what: &str, name: &str) -> Verdict {
    ensure(!name.trim().is_empty(), || format!("every {what} needs a name"))?;
    at_most(name.chars().count(), "characters in a name", limits::NAME_LENGTH)
}

pub fn validate_option(spec: &OptionSpec, value: &OptionValue) -> Verdict {
    let levels = |levels: &[f64]| levels.iter().try_for_each(|&level| within("each level", level, -1.0..=1.0));
    let verdict = match (&spec.kind, value) {
        (OptionKind::Choice(words), OptionValue::Choice(index)) => within("the choice", *index, 0..=words.len() - 1),
        (OptionKind::Harmonics { most, .. }, OptionValue::Harmonics(harmonics)) => {
            at_most(harmonics.len(), "harmonics", *most).and_then(|()| levels(harmonics))
        }
        (OptionKind::Cycles { most, most_points }, OptionValue::Cycles(cycles)) => {
            let valid = |cycle: &Vec<f64>| within("a cycle's points", cycle.len(), 1..=*most_points).and(levels(cycle));
            at_most(cycles.len(), "cycles", *most).and_then(|()| cycles.iter().try_for_each(valid))
        }
        (OptionKind::Sound, OptionValue::Sound(_)) => Ok(()),
        _ => Err("the value is of the wrong kind".into()),
    };
    verdict.map_err(|cause| format!("{}: {cause}", spec.name))
}

fn distinct<'a>(what: &str, names: impl Iterator<Item = &'a str>) -> Verdict {
    let mut seen = HashSet::new();
    for name in names {
        validate_name(what, name)?;
        ensure(seen.insert(name.trim()), || format!("there is already one {what} called {name}"))?;
    }
    Ok(())
}

fn addresses<'a, T: 'a>(shared: impl Iterator<Item = &'a Arc<T>>) -> HashSet<*const T> {
    shared.map(Arc::as_ptr).collect()
}

fn ensure(holds: bool, cause: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(cause()) }
}

fn at_most(count: usize, what: &str, limit: usize) -> Verdict {
    ensure(count <= limit, || format!("{count} {what} are more than the limit of {limit}"))
}

fn within<T: PartialOrd + Display>(what: &str, value: T, range: RangeInclusive<T>) -> Verdict {
    ensure(range.contains(&value), || format!("{what} must be from {} to {}, not {value}", range.start(), range.end()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modules::find;
    use crate::song::{GraphRef, Pipe, Port, Target};

    fn song() -> Song {
        let modules = vec![Module::new("osc", find("oscillator").unwrap())];
        let mut song = Song::new(vec![Patch::new("lead", Graph { modules, pipes: vec![Pipe::to_out("osc")] })], 2, 16);
        Arc::make_mut(&mut song.patterns[0]).set(3, 1, Cell { instrument: Some(0), ..Cell::default() });
        song
    }

    fn voice(song: &mut Song) -> &mut Graph {
        song.graph_mut(GraphRef::Voice(0)).unwrap()
    }

    #[test]
    fn each_broken_edit_is_refused_whether_or_not_the_unchanged_parts_are_skipped() {
        type Edit = fn(&mut Song);
        let edits: [(Edit, &str); 9] = [
            (|song| song.tempo = f64::NAN, "the tempo must be"),
            (|song| song.tracks.truncate(1), "past the last track"),
            (|song| song.order.push(crate::song::OrderEntry::new(1)), "missing pattern"),
            (|song| Arc::make_mut(&mut song.patterns[0]).rows = 3, "past the pattern's end"),
            (|song| song.instruments.push(song.instruments[0].clone()), "already one instrument called lead"),
            (|song| voice(song).modules.clear(), "osc.out, which is not there"),
            (|song| *voice(song).modules[0].value_mut("width").unwrap() = 7.0, "lead: osc: width must be"),
            (|song| (song.instruments, song.mix) = Default::default(), "an instrument that is not there"),
            (
                |song| {
                    song.tracks[0].automates =
                        Some(Target { graph: GraphRef::Mix, within: vec![], port: Port::new("a", "b") })
                },
                "automates an input that is not there",
            ),
        ];
        let before = song();
        assert_eq!(before.validate(), Ok(()));
        for (edit, cause) in edits {
            let mut after = before.clone();
            edit(&mut after);
            assert!(after.validate().is_err_and(|refusal| refusal.contains(cause)), "{cause}: {:?}", after.validate());
            assert_eq!(after.validate_change(&before), after.validate());
        }
    }
}
