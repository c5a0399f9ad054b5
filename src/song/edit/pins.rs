//! Pinning: a new pipe starts at an amount that can be heard and does no harm.

use super::path::voice_level;
use super::signal::{Signal, final_input, is_sound_input, is_usual_source, sets_pitch};
use super::{Outcome, Site};
use crate::modules::{Family, Input, Measure};
use crate::song::{GraphRef, OUT, Pipe, Port, Song, Wiring};

/// Sound fed back at this amount dies away.
const FEEDBACK: f64 = 0.5;

impl Song {
    /// Adds a pipe, and gives its position.
    ///
    /// An envelope that is the first thing pinned to an amplifier's gain takes over the gain's own setting: otherwise the
    /// sound would never fall silent.
    pub fn pin(&mut self, site: &Site, from: Port, to: Port) -> Outcome<usize> {
        let graph = site.graph(self)?;
        let signal = Signal::of(graph, &from);
        let is_first = graph.pipes.iter().all(|pipe| pipe.to != to);
        let module = graph.module(&to.module);
        let input = final_input(graph, &to).map(|input| (input.spec, input.value));
        let family = module.and_then(|module| module.spec()).map(|spec| spec.family);
        let is_arithmetic = family.is_none_or(|family| family == Family::Utility);
        let takes_over = signal == Signal::Envelope && is_first && family.is_some();
        let is_sound = is_sound_input(graph, &to);
        let leaves_voice = to.module == OUT && matches!(site.graph, GraphRef::Voice(_)) && site.within.is_empty();
        let amount = match input {
            _ if leaves_voice => voice_level(),
            Some((spec, _)) if is_usual_source(spec, &from) => 1.0,
            Some((spec, value)) if spec.measure == Measure::Gain && value == 0.0 => 1.0,
            Some((spec, value)) if spec.measure == Measure::Gain && spec.is_signal && takes_over => {
                if let Some(setting) = site.module_mut(self, &to.module)?.value_mut(&to.port) {
                    *setting = 0.0_f64.max(spec.min);
                }
                value
            }
            Some((spec, _)) if !(is_arithmetic && spec.measure == Measure::Number) => usual_amount(signal, spec),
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

fn usual_amount(signal: Signal, input: &Input) -> f64 {
    match (input.measure, signal) {
        (Measure::Sound | Measure::Gate, _) | (Measure::Hertz, Signal::Pitch) => 1.0,
        // A quarter tone each way is a vibrato. An octave would be a siren.
        (Measure::Hertz, Signal::Control) if sets_pitch(input) => 1.0 / 24.0,
        (Measure::Hertz, Signal::Envelope) if !sets_pitch(input) => 2.0,
        (Measure::Hertz, _) => 1.0,
        // Higher notes of an acoustic instrument die sooner.
        (Measure::Seconds | Measure::Beats, Signal::Pitch) => -0.5,
        (Measure::Seconds | Measure::Beats, _) => 0.5,
        (Measure::Semitones, Signal::Control) => input.slider.1.min(1.0) / 2.0,
        (Measure::Semitones, _) => input.slider.1.min(24.0) / 2.0,
        (Measure::Gain | Measure::Cycles | Measure::Fraction | Measure::Number | Measure::Key, _) => {
            (input.slider.1 - input.slider.0) / 4.0
        }
    }
}
