//! The detail view's picture of a module, made by running the module by itself.
//!
//! The kind of picture follows from the module's description, so a new type gets one at once.

use std::f32::consts::TAU;

use crate::document::counted;
use crate::editor::view::scope::{Analyser, Spectrum};
use crate::engine::preview::{ModuleRunner, cycle, gated_response, impulse_response};
use crate::modules::Spec;
use crate::modules::{Breakpoints, Family, Measure, OptionValue, SoundUse};
use crate::song::Options;
use crate::song::edit::{is_envelope, sets_pitch};
use crate::song::{Module, ModuleKind};

pub struct Detail {
    pub title: String,
    pub about: String,
    pub plot: Option<Plot>,
    /// What the picture was made from.
    pub module: Module,
}

pub enum Plot {
    /// A level over time. `release` is where the key comes up, from 0 to 1.
    Signal {
        samples: Vec<f32>,
        seconds: f32,
        release: Option<f32>,
    },
    /// A wave whose length in time does not matter, and its caption.
    Wave(Vec<f32>, &'static str),
    Response(Spectrum),
    Points(Breakpoints),
}

const RATE: u32 = 48_000;
/// Long signals are run at the lowest rate, which keeps a held key's steps quick.
const SLOW_RATE: u32 = 8_000;
const RESPONSE_FRAMES: usize = 16_384;
const FAINT: f32 = 0.05;
const CYCLE_POINTS: usize = 480;
/// The shortest and the longest stretch of time that is run.
const SECONDS: (f64, f64) = (0.01, 20.0);
/// The least time that makes an effect one with echoes, and how much of them is shown.
const ECHO_SECONDS: (f64, f64) = (0.2, 2.0);
/// More than any screen has dots across.
const MOST_POINTS: usize = 4096;

impl Detail {
    /// The picture of a sound file is taken over from the `earlier` one, since no slider changes it.
    pub fn of(module: Module, earlier: Option<Self>) -> Self {
        let title = format!("{}: {}", module.name, module.type_name());
        let is_same_sound =
            |old: &Self| shown_sound(&module).is_some_and(|sound| shown_sound(&old.module) == Some(sound));
        let plot = earlier.filter(is_same_sound).map_or_else(|| plot(&module), |earlier| earlier.plot);
        let about = match module.sound_use() {
            Some(SoundUse { remark: Some(remark), .. }) => format!("Its file: {remark}."),
            Some(SoundUse { summary, .. }) => format!("Its file is {summary}. {}", about(&module)),
            None => about(&module),
        };
        Self { title, about, plot, module }
    }
}

fn is_wave(spec: &Spec) -> bool {
    spec.family == Family::Source && spec.inputs.first().is_some_and(sets_pitch)
}

/// The options of a module whose picture is that of its sound file.
fn shown_sound(module: &Module) -> Option<&Options> {
    let ModuleKind::Builtin { spec, options, .. } = &module.kind else { return None };
    (!is_wave(spec) && options.iter().any(|option| matches!(option, OptionValue::Sound(_)))).then_some(options)
}

fn plot(module: &Module) -> Option<Plot> {
    let spec = module.spec()?;
    let inputs = module.inputs();
    let settings = |measure| inputs.iter().filter(move |input| input.spec.measure == measure).map(|input| input.value);
    let takes = |measure| settings(measure).next().is_some();
    if let ModuleKind::Builtin { options, .. } = &module.kind
        && let Some(shape) = options.iter().find_map(OptionValue::as_breakpoints)
    {
        return Some(Plot::Points(shape.clone()));
    }
    if let Some(options) = shown_sound(module) {
        let audio = options.iter().flat_map(OptionValue::sounds).find_map(|sound| sound.audio.as_ref())?;
        return Some(signal(audio.channels.first()?, audio.rate, None));
    }
    let usual = |measure| spec.inputs.iter().filter(move |input| input.measure == measure).map(|input| input.default);
    match spec.family {
        Family::Modulator if is_envelope(spec) => Some(envelope(module, settings(Measure::Seconds).sum())),
        Family::Modulator if !takes(Measure::Sound) => {
            // A module runs by itself at two beats a second.
            let steps = module.input("length").map_or(1.0, |length| length.value.round());
            let synced = settings(Measure::Beats).find(|beats| *beats > 0.0).map(|beats| steps * beats / 2.0);
            let frames = frames_in(2.0 * synced.or(settings(Measure::Hertz).next().map(f64::recip))?);
            let samples = gated_response(module, SLOW_RATE, frames, frames);
            Some(if synced.is_some() {
                Plot::Wave(samples, "in step with the beat")
            } else {
                signal(&samples, SLOW_RATE, None)
            })
        }
        Family::Filter => {
            // A faint click, since a filter may saturate.
            let response =
                ModuleRunner::new(module, RATE).feed(spec.inputs.first()?.name, &[FAINT]).run(RESPONSE_FRAMES);
            let response: Vec<f32> = response.iter().map(|sample| sample / FAINT).collect();
            Some(Plot::Response(Analyser::new(RESPONSE_FRAMES).of_response(&response, RATE)))
        }
        Family::Source if is_wave(spec) => Some(Plot::Wave(cycle(module, CYCLE_POINTS).repeat(2), "2 cycles")),
        Family::Source => {
            // What is struck is seen to ring out. What just sounds is seen close up.
            let frames = RATE as usize / if takes(Measure::Gate) { 2 } else { 200 };
            Some(signal(&gated_response(module, RATE, frames, frames), RATE, None))
        }
        Family::Effect if usual(Measure::Seconds).any(|seconds| seconds >= ECHO_SECONDS.0) => Some(echoes(module)),
        Family::Effect if !takes(Measure::Seconds) && usual(Measure::Hertz).all(|hertz| hertz > 20.0) => {
            let sine = |point: usize| (TAU * point as f32 / CYCLE_POINTS as f32).sin();
            let sine: Vec<f32> = (0..4 * CYCLE_POINTS).map(sine).collect();
            let shaped = ModuleRunner::new(module, RATE).feed(spec.inputs.first()?.name, &sine).run(sine.len());
            Some(Plot::Wave(shaped[2 * CYCLE_POINTS..].to_vec(), "what it makes of a sine"))
        }
        _ => None,
    }
}

/// What follows a click, magnified. The click itself would dwarf it, and is left out.
fn echoes(module: &Module) -> Plot {
    let mut samples = impulse_response(module, SLOW_RATE, frames_in(ECHO_SECONDS.1));
    samples[0] = 0.0;
    let peak = samples.iter().fold(1e-6, |peak: f32, sample| peak.max(sample.abs()));
    samples.iter_mut().for_each(|sample| *sample /= peak);
    signal(&samples, SLOW_RATE, None)
}

/// Holds the gate for longer than all of the envelope's times together, then keeps only a glimpse of its sustain.
fn envelope(module: &Module, total_seconds: f64) -> Plot {
    let run = |held: usize| {
        let mut levels = gated_response(module, SLOW_RATE, held, held + frames_in(total_seconds));
        levels.truncate(levels.iter().rposition(|level| level.abs() > 1e-4).unwrap_or(0) + 2);
        levels
    };
    let longest = frames_in(total_seconds);
    let levels = run(longest);
    let moving = levels[..longest.min(levels.len())].windows(2).rposition(|pair| pair[0] != pair[1]).unwrap_or(0);
    let held = moving + longest / 4;
    let levels = run(held);
    signal(&levels, SLOW_RATE, (held < levels.len()).then(|| held as f32 / levels.len() as f32))
}

fn frames_in(seconds: f64) -> usize {
    (seconds.clamp(SECONDS.0, SECONDS.1) * f64::from(SLOW_RATE)) as usize
}

/// A long signal is cut down to the lowest and the highest sample of each stretch.
fn signal(samples: &[f32], rate: u32, release: Option<f32>) -> Plot {
    let extremes =
        |stretch: &[f32]| stretch.iter().fold([stretch[0]; 2], |[low, high], &it| [low.min(it), high.max(it)]);
    let seconds = samples.len() as f32 / rate as f32;
    let samples = samples.chunks(samples.len().div_ceil(MOST_POINTS).max(1)).flat_map(extremes).collect();
    Plot::Signal { samples, seconds, release }
}

/// One sentence on a module.
pub fn about(module: &Module) -> String {
    match (module.spec(), module.nested()) {
        (Some(spec), _) => spec.about.into(),
        (None, inner) => format!("A nested patch of {}.", counted(inner.map_or(0, |it| it.modules.len()), "module")),
    }
}
