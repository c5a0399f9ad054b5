//! Valid songs that use every module type and the most awkward names.

use std::sync::Arc;

use super::random_variation::vary;
use crate::dsp::Random;
use crate::files::names::clean_message;
use crate::files::value::from_decibels;
use crate::modules::{
    Breakpoint, Breakpoints, Condition, Fit, Input, Loop, LoopMode, Offset, OptionKind, OptionSpec, OptionValue,
    PointLoop, REGISTRY, SoundFile, Trigger, Zone,
};
use crate::song::*;

#[rustfmt::skip]
pub(super) const TEXTS: [&str; 24] = [
    "bass", "no", "1999", "01", "null", "~", "a: b", "a, b", "x # y", "'", "\"", "a -> b * 2", "a.out", "a", "mix:a",
    "effects:a", "out", "note", "[x", "*x", "日本語", "a\u{A0}b", "\\n", "../x",
];
const MODULE_NAMES: [&str; 12] = ["in", "In", "Out", "type", "patch", "pipes", "grid", "7", "-", "a-", "true", "größe"];

pub fn random_song(seed: u32) -> Song {
    let mut dice = Dice(Random::new(seed));
    let patches = dice.some(&TEXTS, 0, 4).into_iter().map(|name| dice.patch(name)).collect();
    let mut song = Song::new(patches, 0, 1);
    song.title = dice.pick(&TEXTS).into();
    (song.tempo, song.rows_per_beat) = (dice.between(1.0, 2000.0), 1 + dice.below(96) as u32);
    song.message = clean_message(&dice.some(&TEXTS, 0, 3).join(dice.pick(&["\n", "\n\n  "]))).into();
    song.time_signature = dice.time_signature().unwrap_or_default();
    song.ticks = dice.chance().then(|| dice.ticks());
    for instrument in &mut song.instruments {
        instrument.fader.level = if dice.chance() { 0.35 } else { 1.0 };
        instrument.fader.pan = if dice.chance() { -0.3 } else { 0.0 };
        (instrument.muted, instrument.midi_in, instrument.midi_out) = (dice.chance(), dice.channel(), dice.midi_out());
    }
    if dice.chance() {
        song.tuning = Arc::new(dice.tuning());
    }
    if dice.chance() {
        song.mix = Arc::new(dice.graph(Place::Mix(&song.instruments), 1));
    }
    song.tracks = (0..=dice.below(5)).map(|_| dice.track(&song)).collect();
    song.knobs = (0..dice.below(4)).filter_map(|_| dice.knob(&song)).collect();
    song.patterns = dice.some(&TEXTS, 1, 3).into_iter().map(|name| Arc::new(dice.pattern(name, &song))).collect();
    song.order = crate::song::OrderEntry::list((0..=dice.below(40)).map(|_| dice.below(song.patterns.len())));
    for entry in song.order.iter_mut().step_by(5) {
        entry.section = dice.some(&TEXTS, 0, 1).into_iter().next().map(Into::into);
        entry.muted = (0..song.tracks.len()).filter(|_| dice.chance()).collect();
    }
    song.loop_to = dice.below(song.order.len());
    vary(&mut song, &mut dice);
    song
}

pub(super) struct Dice(Random);

impl Dice {
    pub fn below(&mut self, count: usize) -> usize {
        self.0.bits() as usize % count
    }

    pub fn chance(&mut self) -> bool {
        self.below(2) == 0
    }

    fn between(&mut self, least: f64, most: f64) -> f64 {
        least + (most - least) * f64::from(self.0.bits()) / f64::from(u32::MAX)
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// Different ones.
    pub fn some(&mut self, names: &[&'static str], least: usize, most: usize) -> Vec<&'static str> {
        let mut left = names.to_vec();
        (0..least + self.below(most - least + 1)).map(|_| left.swap_remove(self.below(left.len()))).collect()
    }

    fn patch(&mut self, name: &str) -> Patch {
        Patch {
            about: self.pick(&TEXTS).into(),
            voices: 1 + self.below(4) as u32,
            mode: self.pick(&VoiceMode::NAMED).1,
            steal: self.pick(&Steal::NAMED).1,
            glide: self.between(0.0, 2.0),
            next_note: self.pick(&crate::song::NextNote::NAMED).1,
            fade_out: self.pick(&[Patch::DEFAULT_FADE_OUT, 0.0, 0.03]),
            bend_range: self.pick(&[2.0, 0.5, 12.0]),
            controllers: self.pick(&[&[][..], &[(7, 100)], &[(0, 0), (119, 127)]]).iter().copied().collect(),
            velocity: self.chance(),
            oversample: self.pick(&Oversample::NAMED).1,
            effects: if self.chance() { Graph::plain_effects() } else { self.graph(Place::Effects, 1) },
            ..Patch::new(name, self.graph(Place::Voice, 2))
        }
    }

    fn graph(&mut self, place: Place, depth: usize) -> Graph {
        let modules = self.some(&MODULE_NAMES, 0, 5).into_iter().map(|name| self.module(name, depth)).collect();
        let mut graph = Graph::new(modules, Vec::new());
        let ports = Ports::of(&graph, place);
        let [sources, inputs] = [ports.outputs, ports.inputs].map(|side| {
            let mut all: Vec<_> =
                side.iter().flat_map(|(module, ports)| ports.iter().map(move |port| (*module, *port))).collect();
            all.sort_unstable();
            all.into_iter().map(|(module, port)| Port::new(module, port)).collect::<Vec<_>>()
        });
        for _ in 0..self.below(8).min(8 * sources.len()) {
            let amounts = [1.0, 0.0, self.between(-1e5, 1e5), from_decibels(-(self.below(60) as f64))];
            graph.pipes.push(Pipe { from: self.pick(&sources), to: self.pick(&inputs), amount: self.pick(&amounts) });
        }
        graph
    }

    fn module(&mut self, name: &str, depth: usize) -> Module {
        let kind = if depth > 0 && self.below(5) == 0 {
            let oversample = self.pick(&Oversample::NAMED).1;
            ModuleKind::Patch(Arc::new(Graph { oversample, ..self.graph(Place::Nested, depth - 1) }))
        } else {
            let spec = self.pick(REGISTRY);
            let values = spec.inputs.iter().map(|input| self.setting(input)).collect();
            ModuleKind::Builtin {
                spec,
                values,
                options: spec.options.iter().map(|option| self.option(option)).collect(),
            }
        };
        Module { name: name.into(), kind, bypassed: self.below(5) == 0 }
    }

    pub fn setting(&mut self, input: &Input) -> f64 {
        let along_slider = input.value_at(self.between(0.0, 1.0));
        self.pick(&[input.default, input.min, input.max, along_slider])
    }

    fn breakpoints(&mut self) -> Breakpoints {
        let (count, mut time) = (1 + self.below(5), 0.0);
        let mut points = Vec::new();
        for _ in 0..count {
            points.push(Breakpoint { time, level: self.between(-1.0, 1.0), curve: self.pick(&[0.0, -1.0, 0.3]) });
            time += self.pick(&[0.0, 0.001, 1.0 / 3.0, 2.0]);
        }
        let [sustain, repeat] =
            [(); 2].map(|()| Some(PointLoop::between(self.below(count), self.below(count))).filter(|_| self.chance()));
        Breakpoints { points, sustain, repeat, in_beats: self.chance() }
    }

    fn option(&mut self, option: &OptionSpec) -> OptionValue {
        let mut levels = |least: usize, most: usize| {
            let count = self.pick(&[least, 3, 300]).min(most);
            (0..count).map(|_| self.between(-1.0, 1.0)).collect::<Vec<_>>()
        };
        match option.kind {
            OptionKind::Harmonics { most, .. } => OptionValue::Harmonics(levels(0, most)),
            OptionKind::Cycles { most_points, .. } => {
                OptionValue::Cycles(vec![levels(1, most_points), levels(1, most_points)])
            }
            OptionKind::Breakpoints => OptionValue::Breakpoints(self.breakpoints()),
            OptionKind::Choice(words) => OptionValue::Choice(self.below(words.len())),
            OptionKind::Zones => OptionValue::Zones((0..self.below(4)).map(|_| self.zone()).collect()),
            OptionKind::Sound => {
                let missing = SoundFile::new(format!("{}.wav", self.pick(&TEXTS)), None);
                OptionValue::Sound(Some(missing).filter(|_| self.chance()))
            }
        }
    }

    fn zone(&mut self) -> Zone {
        let (key, frame) = (self.below(128) as u8, self.below(1000) as u32);
        let mode = self.pick(&[LoopMode::Forward, LoopMode::PingPong, LoopMode::Backward]);
        let loops = [
            None,
            Some(Loop::OFF),
            Some(Loop { mode, start: 0, end: u32::MAX }),
            Some(Loop { mode, start: frame, end: 1000 }),
        ];
        let (root, tune, level, pan) =
            (self.between(0.0, 127.0), self.between(-96.0, 96.0), self.between(0.0, 2.0), self.between(-1.0, 1.0));
        let turn = self.pick(&[0, key]);
        let conditions = [
            Condition::Controller(7, (key, 127)),
            Condition::Pressure((key, key)),
            Condition::Channel((2, 16)),
            Condition::Bend((-1.0, pan)),
            Condition::Random((0.0, pan.abs())),
            Condition::Tempo((root, 500.0)),
            Condition::Switch { keys: (0, key), is_default: self.chance() },
            Condition::Down(key),
            Condition::Up(key),
            Condition::Previous(key),
        ];
        Zone {
            keys: self.pick(&[0, key])..=self.pick(&[key, 127]),
            velocities: self.pick(&[0, key])..=self.pick(&[key, 127]),
            root: self.pick(&[None, Some(root), Some(root.round())]),
            tune: self.pick(&[0.0, tune]),
            level: self.pick(&[1.0, 0.0, level]),
            pan: self.pick(&[0.0, pan]),
            start: self.pick(&[0, frame]),
            end: self.pick(&[None, Some(1000)]),
            is_reversed: self.chance(),
            looping: self.pick(&loops),
            sustain: self.pick(&loops),
            crossfade: self.pick(&[0, frame]),
            round_robin: turn,
            choke: self.pick(&[0, key]),
            slices: self.chance().then(|| (0..self.below(3) as u32).map(|slice| frame + slice).collect()),
            slice_key: self.pick(&[None, Some(key)]),
            fit: self.pick(&Fit::NAMED).1,
            beats: self.pick(&[4.0, 1.0 / 3.0, 1.0 + level]),
            keytrack: self.pick(&[1.0, 0.0, pan]),
            round_robin_length: self.pick(&[0, turn]),
            choked_by: self.pick(&[None, Some(0), Some(key)]),
            choke_releases: self.chance(),
            trigger: self.pick(&[
                Trigger::Attack,
                Trigger::Legato,
                Trigger::Controller { number: 64, values: (0, key) },
            ]),
            conditions: conditions.into_iter().filter(|_| self.chance()).collect(),
            is_one_shot: self.chance(),
            hold_decay: self.pick(&[0.0, level]),
            offsets: vec![Offset { module: "a-1".into(), input: "gain".into(), amount: tune }; self.below(3)],
            ..Zone::new(SoundFile::new(format!("{}.wav", self.pick(&TEXTS)), None))
        }
    }

    fn tuning(&mut self) -> Tuning {
        let mut tuning =
            Tuning { name: self.pick(&["", "no", "a: b"]).into(), ..Tuning::equal(1 + self.below(40) as u32) };
        for _ in 0..self.below(3) {
            let pitches = [
                Pitch::Cents(self.between(-100.0, 2400.0)),
                Pitch::Cents(2.0),
                Pitch::Ratio(1 + self.below(9) as u64, 1),
            ];
            tuning.scale.push(self.pick(&pitches));
        }
        if self.chance() {
            let [first, middle] = [(); 2].map(|()| self.below(128) as u8);
            let (reference_hz, period) = (self.between(1.0, 2000.0), self.below(9) as i32);
            let degrees = vec![Some(0), None, Some(-3)];
            tuning.keymap = Keymap { first, last: 127, middle, reference: middle, reference_hz, period, degrees };
        }
        tuning
    }

    fn ticks(&mut self) -> Ticks {
        let per_row = 1 + self.below(255) as u32;
        let odd = Ticks {
            per_row,
            slides: self.pick(&SlideUnit::NAMED).1,
            periods: (self.between(1.0, 200.0), self.between(200.0, 65_535.0)),
            quarter_periods: self.chance(),
            vibrato_depth: self.between(-4.0, 4.0),
            tremolo_depth: self.between(-4.0, 4.0),
            first_tick: self.pick(&FirstTick::NAMED).1,
            arpeggio_from_end: self.chance(),
            tremor_holds: self.chance(),
            whole_frames: self.chance(),
        };
        self.pick(&[odd, Ticks { per_row, ..Ticks::default() }])
    }

    fn channel(&mut self) -> Option<Channel> {
        Channel::numbered(self.below(32) as u32)
    }

    fn midi_out(&mut self) -> Option<MidiOut> {
        let program = self.chance().then(|| self.below(128) as u8);
        Some(MidiOut { port: self.pick(&TEXTS).into(), channel: self.channel()?, program })
    }

    fn knob(&mut self, song: &Song) -> Option<Knob> {
        Some(Knob { controller: self.below(120) as u8, channel: self.channel(), target: self.track(song).automates? })
    }

    pub fn track(&mut self, song: &Song) -> Track {
        let instrument = self.below(song.instruments.len().max(1));
        let place = self.pick(&[GraphRef::Mix, GraphRef::Voice(instrument), GraphRef::Effects(instrument)]);
        let automates = song.graph(place).and_then(|graph| {
            let outer = graph.modules.first()?;
            let inner = outer.nested().and_then(|graph| graph.modules.last());
            let (within, module) = inner.map_or((Vec::new(), outer), |inner| (vec![outer.name.clone()], inner));
            Some(Target { graph: place, within, port: Port::new(&module.name, module.inputs().last()?.name) })
        });
        let places = [(0.0, false), (0.0, false), (0.0, true), (self.between(-1.0, 1.0), false)];
        let (pan, surround) = self.pick(&places);
        Track {
            pan,
            surround,
            level: if self.chance() { 1.0 } else { self.between(0.0, 1.0) },
            id: crate::song::TrackId::fresh(),
            name: self.pick(&TEXTS).into(),
            effect_columns: 1 + self.below(3),
            muted: self.chance(),
            automates,
        }
    }

    fn pattern(&mut self, name: &str, song: &Song) -> Pattern {
        let mut pattern = Pattern::new(name, 1 + self.below(200) as u32);
        for _ in 0..self.below(30) {
            let (row, track) = (self.below(pattern.rows as usize) as u32, self.below(song.tracks.len()));
            let notes = [None, Some(Note::Off), Key::new(self.below(128) as i32).map(Note::On)];
            let cell = Cell {
                note: self.pick(&notes),
                instrument: Some(self.below(6) as u8).filter(|index| usize::from(*index) < song.instruments.len()),
                velocity: Some(self.below(256) as u8).filter(|velocity| *velocity <= Cell::FULL_VELOCITY),
                effects: (0..song.tracks[track].effect_columns).map(|_| self.effect()).collect(),
                ..Cell::default()
            };
            pattern.set(row, track, cell);
        }
        pattern.time_signature = self.time_signature();
        for text in self.some(&TEXTS, 0, 4) {
            pattern.set_text(self.below(pattern.rows as usize) as u32, self.pick(&TextKind::ALL), text);
        }
        pattern
    }

    fn time_signature(&mut self) -> Option<TimeSignature> {
        TimeSignature::new(self.below(400) as u32, 1 << self.below(8))
    }

    fn effect(&mut self) -> Option<Effect> {
        let kind = EFFECTS.get(self.below(2 * EFFECTS.len()))?.kind;
        Some(Effect { kind, value: self.0.bits() & kind.max_value() })
    }
}
