//! One module by itself, for the views that draw what it does and for its tests.

use crate::dsp::{BLOCK, FlushDenormals};
use crate::engine::compile::compile_alone;
use crate::engine::graph::{BusGraph, Span, StereoBlock, Taps};
use crate::engine::settings::Settings;
use crate::modules::{Measure, SongClock};
use crate::song::{Graph, Instrument, Module, OUT, OUT_INPUTS, Patch, Pipe, Place, Port};

/// A module with signals piped to its inputs. No guard follows it.
#[derive(Clone)]
pub struct ModuleRunner {
    pub module: Module,
    pub settings: Settings,
    /// The output that is listened to.
    pub output: String,
    /// Each fed input, with one side or two. Past its end a signal is 0.
    pub feeds: Vec<(String, Vec<Vec<f32>>)>,
    /// Further pipes.
    pub pipes: Vec<Pipe>,
}

impl ModuleRunner {
    pub fn new(module: &Module, rate: u32) -> Self {
        let output = module.outputs().first().copied().unwrap_or_default().to_owned();
        let module = Module { bypassed: false, ..module.clone() };
        Self { module, settings: Settings::new(rate), output, feeds: Vec::new(), pipes: Vec::new() }
    }

    pub fn feed(mut self, input: &str, samples: &[f32]) -> Self {
        self.feeds.push((input.to_owned(), vec![samples.to_vec()]));
        self
    }

    /// Feeds the first input of this measure, if there is one.
    fn feed_first(self, measure: Measure, samples: &[f32]) -> Self {
        match self.module.inputs().iter().find(|input| input.spec.measure == measure).map(|input| input.name.to_owned())
        {
            Some(input) => self.feed(&input, samples),
            None => self,
        }
    }

    /// The left and the right of its output, and whether it ran away and had to be reset.
    pub fn run_watched(&self, frames: usize) -> ([Vec<f32>; 2], bool) {
        let _flushing = FlushDenormals::begin();
        let mut graph = self.compile();
        let (mut taps, mut sides) = (Taps::new(), [Vec::new(), Vec::new()]);
        let mut fed = vec![StereoBlock::SILENT; self.feeds.len()];
        for start in (0..frames).step_by(BLOCK) {
            for (sound, (_, signal)) in fed.iter_mut().zip(&self.feeds) {
                for (block, side) in sound.0.iter_mut().zip(signal) {
                    *block = std::array::from_fn(|frame| side.get(start + frame).copied().unwrap_or(0.0));
                }
            }
            let clock = SongClock::default().after(start, self.settings.rate);
            let span = Span::block(clock, self.settings.rate, self.settings.quality);
            graph.wake();
            graph.render(0..BLOCK, &span, fed.iter().map(|sound| sound.0.each_ref()).enumerate(), |_| 0.0, &mut taps);
            sides
                .iter_mut()
                .zip(&graph.sound.0)
                .for_each(|(side, block)| side.extend(&block[..BLOCK.min(frames - start)]));
        }
        (sides, graph.take_runaway().is_some())
    }

    /// The left of its output.
    pub fn run(&self, frames: usize) -> Vec<f32> {
        let ([left, _], _) = self.run_watched(frames);
        left
    }

    /// As a mix, in which each fed signal is an instrument.
    fn compile(&self) -> BusGraph {
        let port = |port: &str| Port::new(&self.module.name, port);
        let sources: Vec<_> = (0..self.feeds.len())
            .map(|index| Instrument::new(Patch::new(format!("signal {index}"), Graph::default())))
            .collect();
        let feed = |(source, (input, _)): (&Instrument, &(String, _))| Pipe {
            from: Port::new(&source.patch.name, "out"),
            to: port(input),
            amount: 1.0,
        };
        let to_out = Pipe { from: port(&self.output), to: Port::new(OUT, OUT_INPUTS[0]), amount: 1.0 };
        let pipes = sources.iter().zip(&self.feeds).map(feed).chain([to_out]).chain(self.pipes.clone()).collect();
        let stereo: Vec<_> = self.feeds.iter().map(|(_, sides)| sides.len() > 1).collect();
        let program =
            compile_alone(&Graph::new(vec![self.module.clone()], pipes), Place::Mix(&sources), &stereo, self.settings);
        BusGraph::new(program, self.settings.rate, 1)
    }
}

/// What a module makes of one sample of height 1 at its sound input.
pub fn impulse_response(module: &Module, rate: u32, frames: usize) -> Vec<f32> {
    ModuleRunner::new(module, rate).feed_first(Measure::Sound, &[1.0]).run(frames)
}

/// What a module makes of its gate being open for the first `held` frames.
pub fn gated_response(module: &Module, rate: u32, held: usize, frames: usize) -> Vec<f32> {
    ModuleRunner::new(module, rate).feed_first(Measure::Gate, &vec![1.0; held]).run(frames)
}

/// One cycle, in `points` samples, of a module whose first input is its frequency.
pub fn cycle(module: &Module, points: usize) -> Vec<f32> {
    const HERTZ: usize = 100;
    let mut module = module.clone();
    let frequency =
        module.inputs().iter().find(|input| input.spec.measure == Measure::Hertz).map(|input| input.name.to_owned());
    if let Some(value) = frequency.and_then(|name| module.value_mut(&name)) {
        *value = HERTZ as f64;
    }
    // The second cycle, by which any start has settled.
    gated_response(&module, (HERTZ * points) as u32, 2 * points, 2 * points).split_off(points)
}

#[cfg(test)]
impl ModuleRunner {
    /// A module of this type with its defaults, at 48 kHz and 120 BPM.
    pub fn of(type_name: &str) -> Self {
        Self::new(&Module::new(type_name, crate::modules::find(type_name).expect("a registered type")), 48_000)
    }

    pub fn set(mut self, input: &str, value: f64) -> Self {
        *self.module.value_mut(input).expect("an input of this module") = value;
        self
    }

    pub fn option(mut self, option: &str, value: crate::modules::OptionValue) -> Self {
        *self.module.option_mut(option).expect("an option of this module") = value;
        self
    }

    pub fn choose(self, option: &str, word: &str) -> Self {
        use crate::modules::{OptionKind, OptionValue};
        let spec = self.module.spec().unwrap();
        let OptionKind::Choice(words) = spec.options[spec.option_index(option).unwrap()].kind else {
            panic!("{option} is no choice")
        };
        self.option(
            option,
            OptionValue::Choice(words.iter().position(|known| *known == word).expect("one of its words")),
        )
    }

    pub fn feed_stereo(mut self, input: &str, left: &[f32], right: &[f32]) -> Self {
        self.feeds.push((input.to_owned(), vec![left.to_vec(), right.to_vec()]));
        self
    }

    pub fn run_stereo(&self, frames: usize) -> [Vec<f32>; 2] {
        self.run_watched(frames).0
    }

    /// Its gain in dB at one frequency, for a quiet signal at `in`.
    pub fn decibels_at(&self, hertz: f64) -> f64 {
        use crate::dsp::measure::{decibels, response_at};
        const QUIET: f32 = 0.01;
        decibels(
            response_at(&self.clone().feed("in", &[QUIET]).run(16_384), hertz, self.settings.rate.into())
                / f64::from(QUIET),
        )
    }

    /// Gives a sound option a file that holds these channels.
    pub fn sound(self, option: &str, rate: u32, channels: Vec<Vec<f32>>) -> Self {
        use crate::modules::{Audio, OptionValue, SoundFile};
        let audio = Some(std::sync::Arc::new(Audio::new(rate, channels)));
        self.option(option, OptionValue::Sound(Some(SoundFile::new("test.wav", audio))))
    }

    pub fn listen(self, output: &str) -> Self {
        Self { output: output.to_owned(), ..self }
    }

    pub fn rate(mut self, rate: u32) -> Self {
        self.settings.rate = rate;
        self
    }

    pub fn quality(mut self, quality: crate::dsp::Quality) -> Self {
        self.settings.quality = quality;
        self
    }
}
