//! The song itself. It is cheap to clone, because its large parts are shared. Edit one with `Arc::make_mut`.

use std::sync::Arc;

use super::{Control, ControlSetup, Scene, Ticks, TimeSignature, Tuning};
use super::{Graph, GraphRef, InputView, Instrument, Knob, OrderEntry, Patch, Pattern, Pipe, Place, Target, Track};

#[derive(Clone, Debug, PartialEq)]
pub struct Song {
    pub title: String,
    /// Lines of text from its author, which change nothing.
    pub message: Arc<str>,
    /// Beats a minute.
    pub tempo: f64,
    pub rows_per_beat: u32,
    /// Of each pattern that has none of its own.
    pub time_signature: TimeSignature,
    /// With these, they and not `rows_per_beat` say how long a row is.
    pub ticks: Option<Ticks>,
    pub tuning: Arc<Tuning>,
    /// Their names differ, since the mix refers to them by name.
    pub instruments: Vec<Instrument>,
    pub tracks: Vec<Track>,
    pub mix: Arc<Graph>,
    pub knobs: Vec<Knob>,
    /// Their names differ.
    pub scenes: Vec<Scene>,
    /// Their names differ.
    pub patterns: Vec<Arc<Pattern>>,
    pub order: Vec<OrderEntry>,
    /// The position in `order` at which a looping song starts again.
    pub loop_to: usize,
}

impl Song {
    /// A song of one empty pattern, with every instrument piped to the output at unity.
    pub fn new(patches: Vec<Patch>, tracks: usize, rows: u32) -> Self {
        let instruments: Vec<_> = patches.into_iter().map(Instrument::new).collect();
        Self {
            title: String::new(),
            message: Arc::default(),
            tempo: 120.0,
            rows_per_beat: 4,
            time_signature: TimeSignature::default(),
            ticks: None,
            tuning: Arc::default(),
            mix: Arc::new(Self::plain_mix(&instruments)),
            knobs: Vec::new(),
            scenes: Vec::new(),
            instruments,
            tracks: (1..=tracks).map(|number| Track::new(format!("track{number}"))).collect(),
            patterns: vec![Arc::new(Pattern::new("main", rows))],
            order: OrderEntry::list([0]),
            loop_to: 0,
        }
    }

    /// The mix of a song that states none.
    pub fn plain_mix(instruments: &[Instrument]) -> Graph {
        let pipes = instruments.iter().map(|instrument| Pipe::to_out(&instrument.patch.name)).collect();
        Graph::new(Vec::new(), pipes)
    }

    pub fn instrument_index(&self, name: &str) -> Option<usize> {
        self.instruments.iter().position(|instrument| instrument.patch.name == name)
    }

    /// The inputs of modules that tracks, knobs and scenes move while it plays. One may come more than once.
    pub fn automated_inputs(&self) -> impl Iterator<Item = &Target> {
        let of_tracks = self.tracks.iter().filter_map(|track| track.automates.as_ref());
        let of_scenes = self.scenes.iter().flat_map(|scene| &scene.macros).map(|(target, _)| target);
        of_tracks
            .chain(self.knobs.iter().map(|knob| &knob.target))
            .chain(of_scenes)
            .filter(|target| target.control().is_none())
    }

    /// The position of the first track that moves an input.
    pub fn track_automating(&self, target: &Target) -> Option<usize> {
        self.tracks.iter().position(|track| track.automates.as_ref() == Some(target))
    }

    /// The controls that tracks move, each with its instrument.
    pub fn automated_controls(&self) -> impl Iterator<Item = (usize, Control)> {
        self.tracks.iter().filter_map(|track| track.automates.as_ref()?.control())
    }

    /// Whether any note is panned, which makes a mono voice stereo.
    pub fn pans(&self) -> bool {
        self.pans_outside_cells() || self.patterns.iter().any(|pattern| pattern.pans())
    }

    /// Whether a track's setting or a pan controller pans any note.
    pub fn pans_outside_cells(&self) -> bool {
        self.tracks.iter().any(Track::pans)
            || self.automated_controls().any(|(_, control)| control == Control::PAN)
            || self.instruments.iter().any(|instrument| instrument.patch.pans())
    }

    /// Until an effect says otherwise.
    pub fn ticks_per_row(&self) -> u32 {
        self.ticks.map_or(Ticks::USUAL_PER_ROW, |ticks| ticks.per_row)
    }

    pub fn ticks_per_beat(&self) -> u32 {
        if self.ticks.is_some() { Ticks::A_BEAT } else { Ticks::USUAL_PER_ROW * self.rows_per_beat }
    }

    /// The rows that pass in a beat, until an effect changes their length.
    pub fn rows_in_a_beat(&self) -> f64 {
        f64::from(self.ticks_per_beat()) / f64::from(self.ticks_per_row())
    }

    pub fn time_signature_of(&self, pattern: &Pattern) -> TimeSignature {
        pattern.time_signature.unwrap_or(self.time_signature)
    }

    /// The pattern at a position in the order.
    pub fn pattern_at(&self, position: usize) -> Option<&Pattern> {
        self.patterns.get(self.order.get(position)?.pattern).map(Arc::as_ref)
    }

    /// The position that follows another in a song that loops, whatever jumps it has.
    pub fn position_after(&self, position: usize) -> usize {
        if position + 1 < self.order.len() { position + 1 } else { self.loop_to }
    }

    /// Whether a track's block at a position is muted. The track as a whole has a mute of its own.
    pub fn is_block_muted(&self, position: usize, track: usize) -> bool {
        self.order.get(position).is_some_and(|entry| entry.muted.contains(track))
    }

    /// Each section's first position and its name.
    pub fn sections(&self) -> impl DoubleEndedIterator<Item = (usize, &str)> {
        self.order.iter().enumerate().filter_map(|(position, entry)| Some((position, entry.section.as_deref()?)))
    }

    pub fn graph(&self, graph: GraphRef) -> Option<&Graph> {
        match graph {
            GraphRef::Voice(index) => Some(&self.instruments.get(index)?.patch.voice),
            GraphRef::Effects(index) => Some(&self.instruments.get(index)?.patch.effects),
            GraphRef::Mix => Some(&self.mix),
        }
    }

    pub fn graph_mut(&mut self, graph: GraphRef) -> Option<&mut Graph> {
        match graph {
            GraphRef::Voice(index) => Some(&mut Arc::make_mut(&mut self.instruments.get_mut(index)?.patch).voice),
            GraphRef::Effects(index) => Some(&mut Arc::make_mut(&mut self.instruments.get_mut(index)?.patch).effects),
            GraphRef::Mix => Some(Arc::make_mut(&mut self.mix)),
        }
    }

    /// Where a graph stands, which decides the sources that it has besides its modules.
    pub fn place(&self, graph: GraphRef) -> Place<'_> {
        match graph {
            GraphRef::Voice(_) => Place::Voice,
            GraphRef::Effects(_) => Place::Effects,
            GraphRef::Mix => Place::Mix(&self.instruments),
        }
    }
}

impl Target {
    /// As the screen names it, such as `bass lpf.cutoff`.
    pub fn label(&self, song: &Song) -> String {
        let owner = match self.graph {
            GraphRef::Voice(index) | GraphRef::Effects(index) => {
                song.instruments.get(index).map_or("", |it| &it.patch.name)
            }
            GraphRef::Mix => "mix",
        };
        if let Some((_, input)) = self.fader() {
            return format!("{owner} {}", input.name());
        }
        let within: String = self.within.iter().map(|patch| format!("{patch}/")).collect();
        format!("{owner} {within}{}.{}", self.port.module, self.port.port)
    }

    /// The input that it names, if the song has it. A control's setting is its rest.
    pub fn input<'a>(&self, song: &'a Song) -> Option<InputView<'a>> {
        if let Some((instrument, control)) = self.control() {
            let value = ControlSetup::of(&song.instruments.get(instrument)?.patch).rest(control).into();
            return Some(InputView { name: control.source().name(), spec: control.input(), value });
        }
        if let Some((instrument, input)) = self.fader() {
            let value = song.instruments.get(instrument)?.fader.get(input);
            return Some(InputView { name: input.name(), spec: input.spec(), value });
        }
        song.graph(self.graph)?.nested(&self.within)?.module(&self.port.module)?.input(&self.port.port)
    }

    /// The setting of the input that it names. A control has none that can be set.
    pub fn setting_mut<'a>(&self, song: &'a mut Song) -> Option<&'a mut f64> {
        if let Some((instrument, input)) = self.fader() {
            return Some(song.instruments.get_mut(instrument)?.fader.get_mut(input));
        }
        song.graph_mut(self.graph)?.nested_mut(&self.within)?.module_mut(&self.port.module)?.value_mut(&self.port.port)
    }
}
