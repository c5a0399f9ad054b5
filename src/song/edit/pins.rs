//! Pinning: a new pipe starts at an amount that can be heard and does no harm.

use super::interval::{Interval, Intervals};
use super::path::voice_level;
use super::signal::{Signal, final_input, is_sound_input, is_usual_source, sets_pitch};
use super::{Outcome, Site};
use crate::modules::{Family, Input, Measure};
use crate::song::{Graph, GraphRef, InputView, Module, OUT, Pipe, Port, Song, Wiring};

/// Sound fed back at this amount dies away.
const FEEDBACK: f64 = 0.5;
const DECIBELS: f64 = 4.0;

impl Song {
    /// Adds a pipe, and gives its position.
    ///
    /// An envelope that is the first thing pinned to an amplifier's gain takes over the gain's own setting: otherwise the
    /// sound would never fall silent.
    pub fn pin(&mut self, site: &Site, from: Port, to: Port) -> Outcome<usize> {
        let graph = site.graph(self)?;
        let is_first = graph.pipes.iter().all(|pipe| pipe.to != to);
        let family = family_of(graph, &to);
        let is_arithmetic = |spec: &Input| {
            spec.measure == Measure::Number && spec.is_signal && family.is_none_or(|it| it == Family::Utility)
        };
        let takes_over = Signal::of(graph, &from) == Signal::Envelope && is_first && family.is_some();
        let is_sound = is_sound_input(graph, &to);
        let amount = match final_input(graph, &to) {
            Some(input) if is_usual_source(input.spec, &from) => 1.0,
            _ if is_sound => sound_amount(graph, site, &from, &to),
            Some(InputView { spec, value: 0.0, .. }) if is_amplifiers_gain(spec) && is_first => 1.0,
            Some(InputView { spec, value, .. }) if is_amplifiers_gain(spec) && takes_over => {
                if let Some(setting) = site.module_mut(self, &to.module)?.value_mut(&to.port) {
                    *setting = 0.0_f64.max(spec.min);
                }
                value
            }
            Some(input) if !is_arithmetic(input.spec) => control_amount(graph, &from, &to, input),
            _ => 1.0,
        };
        let pipes = &mut site.graph_mut(self)?.pipes;
        pipes.push(Pipe { from, to, amount });
        let index = pipes.len() - 1;
        if is_sound && Wiring::late_pipes(site.graph(self)?, site.place(self))[index] {
            site.graph_mut(self)?.pipes[index].amount = FEEDBACK;
        }
        Ok(index)
    }
}

fn family_of(graph: &Graph, port: &Port) -> Option<Family> {
    graph.module(&port.module).and_then(Module::spec).map(|spec| spec.family)
}

fn is_amplifiers_gain(input: &Input) -> bool {
    input.measure == Measure::Gain && input.is_signal
}

/// No louder than the loudest pipe that is there already.
fn sound_amount(graph: &Graph, site: &Site, from: &Port, to: &Port) -> f64 {
    let others = graph.pipes.iter().filter(|pipe| pipe.to == *to && pipe.amount != 0.0);
    let loudest = others.map(|pipe| pipe.amount.abs()).reduce(f64::max).unwrap_or(1.0);
    let only_computes = matches!(family_of(graph, to), Some(Family::Utility | Family::Modulator));
    // Inside a voice, sound runs at full scale. From its output on, it runs well below.
    let lowers = match site.graph {
        GraphRef::Voice(_) => to.module == OUT && site.within.is_empty(),
        _ if Signal::of(graph, from) == Signal::Sound => family_of(graph, from) == Some(Family::Source),
        _ => !only_computes,
    };
    loudest.min(if lowers { voice_level() } else { 1.0 })
}

fn control_amount(graph: &Graph, from: &Port, to: &Port, input: InputView) -> f64 {
    let (InputView { spec, value, .. }, signal) = (input, Signal::of(graph, from));
    let mut intervals = Intervals::of(graph);
    let source = intervals.output(from);
    let depth = match spec.measure {
        Measure::Sound | Measure::Gate => return 1.0,
        Measure::Gain if value != 0.0 => value.abs() / 2.0,
        Measure::Gain => intervals.input(&to.module, &to.port).map_or(1.0, Interval::magnitude).clamp(0.25, 1.0) / 4.0,
        _ => usual_depth(signal, spec),
    };
    let headroom = if spec.moves_in_octaves() { (spec.slider.1 / value).log2() } else { spec.slider.1 - value };
    let only_rises = source.low >= 0.0 && signal != Signal::Sound;
    // At the top of their range, these ring for ever.
    let rings = matches!(spec.name, "feedback" | "resonance");
    let amount = match depth {
        _ if only_rises && headroom < depth * if rings { 1.0 } else { 0.5 } => -depth,
        // A wave rises first, which a full mix would ignore.
        _ if spec.name == "mix" && headroom <= 0.0 => -depth,
        _ if rings => depth.min(headroom / 2.0).max(depth / 8.0),
        _ => depth,
    };
    // The depth is for a source that reaches 1. A pitch's amount is per octave.
    let reach = source.magnitude();
    let is_scaled = reach > 1.0 || (source.low < source.high && (0.01..0.5).contains(&reach));
    match signal {
        Signal::Control | Signal::Envelope if is_scaled => two_digits(amount / reach),
        _ if spec.measure == Measure::Gain || rings => two_digits(amount),
        _ => amount,
    }
}

fn usual_depth(signal: Signal, input: &Input) -> f64 {
    match (input.measure, signal) {
        // A quarter tone each way is a vibrato. An octave would be a siren.
        (Measure::Hertz, Signal::Control) if sets_pitch(input) => 1.0 / 24.0,
        (Measure::Hertz, Signal::Envelope) if !sets_pitch(input) => 2.0,
        (Measure::Hertz, _) => 1.0,
        // Higher notes of an acoustic instrument die sooner.
        (Measure::Seconds | Measure::Beats, Signal::Pitch) => -0.5,
        (Measure::Seconds | Measure::Beats, _) => 0.5,
        (Measure::Semitones, Signal::Control) => input.slider.1.min(1.0) / 2.0,
        (Measure::Semitones, _) => input.slider.1.min(24.0) / 2.0,
        _ if input.name == "db" => DECIBELS,
        // More of them would not be heard.
        _ if input.name == "bits" => -5.0,
        // It is the gain at the cutoff.
        _ if input.name == "q" => 1.0,
        _ => (input.slider.1 - input.slider.0) / 4.0,
    }
}

fn two_digits(amount: f64) -> f64 {
    format!("{amount:.1e}").parse().unwrap_or(amount)
}
