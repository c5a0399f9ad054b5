//! What must hold for every module type. These walk the registry, so a new one is covered at once.

use std::sync::Arc;

use super::*;
use crate::dsp::measure::{noise, peak, sine_wave};
use crate::dsp::{Quality, Random, SimdLevel};
use crate::engine::preview::ModuleRunner;
use crate::modules::{
    Audio, Fit, Loop, LoopMode, Measure, OptionKind, OptionValue, REGISTRY, Role, Setup, SoundFile, Zone,
};
use crate::song::{GraphRef, Module, NOTE, Pipe, Port, Tuning};

/// Every type, with each word of each option in turn, and with something in its other options.
pub(super) fn variants() -> Vec<Module> {
    let mut modules = Vec::new();
    for spec in REGISTRY {
        let mut plain = Module::new(spec.name, spec);
        let mut choices = Vec::new();
        for option in spec.options {
            let value = plain.option_mut(option.name).unwrap();
            match option.kind {
                OptionKind::Choice(words) => choices.extend((1..words.len()).map(|word| (option.name, word))),
                OptionKind::Harmonics { .. } | OptionKind::Breakpoints => {}
                OptionKind::Zones => {
                    let audio = Arc::new(Audio::new(44_100, vec![sine_wave(300.0, 44_100.0, 2000)]));
                    let plain = Zone { level: 0.1, ..Zone::new(SoundFile::embedded("test.wav", audio)) };
                    let sustain = Some(Loop { mode: LoopMode::Forward, start: 500, end: 900 });
                    let stretched =
                        Zone { fit: Fit::Stretch, beats: 0.25, slices: Some(vec![0, 700]), ..plain.clone() };
                    *value = OptionValue::Zones(vec![stretched, Zone { sustain, crossfade: 100, pan: 0.5, ..plain }]);
                }
                OptionKind::Cycles { .. } => {
                    *value = OptionValue::Cycles(vec![vec![0.0, 1.0, 0.0, -1.0], vec![1.0, 1.0, -1.0, -1.0]])
                }
                OptionKind::Sound => {
                    let fading = noise(5, 4096)
                        .iter()
                        .zip(0..)
                        .map(|(sample, frame)| sample * (-(frame as f32) / 500.0).exp())
                        .collect();
                    let audio = Arc::new(Audio::new(44_100, vec![fading]));
                    *value = OptionValue::Sound(Some(SoundFile::new("test.wav", Some(audio))));
                }
            }
        }
        modules.extend(choices.into_iter().map(|(option, word)| {
            let mut module = plain.clone();
            *module.option_mut(option).unwrap() = OptionValue::Choice(word);
            module
        }));
        modules.push(plain);
    }
    modules
}

/// With noise at its sound inputs and its gates open.
fn driven(module: &Module, rate: u32, frames: usize) -> ModuleRunner {
    module.inputs().iter().zip(1..).fold(ModuleRunner::new(module, rate), |runner, (input, seed)| {
        match input.spec.measure {
            Measure::Sound => runner.feed(input.name, &noise(seed, frames)),
            Measure::Gate => runner.feed(input.name, &vec![1.0; frames * 3 / 4]),
            _ => runner,
        }
    })
}

/// 60 dB above full scale: more than any resonance or gain in range makes, and less than a runaway.
const BOUND: f32 = 1000.0;

#[test]
fn each_description_agrees_with_its_dsp() {
    for module in variants() {
        let crate::song::ModuleKind::Builtin { spec, options, .. } = &module.kind else { unreachable!() };
        let mut names: Vec<_> =
            spec.inputs.iter().map(|input| input.name).chain(spec.options.iter().map(|option| option.name)).collect();
        names.extend(["type", "bypass"]);
        assert_eq!(
            names.iter().collect::<std::collections::HashSet<_>>().len(),
            names.len(),
            "{spec:?} repeats a name"
        );
        for input in spec.inputs {
            let in_order = [input.min, input.slider.0, input.slider.1, input.max].is_sorted()
                && (input.min..=input.max).contains(&input.default);
            assert!(in_order && !input.help.is_empty(), "{spec:?}.{}", input.name);
            assert!(
                !(input.is_signal && input.moves_in_octaves()),
                "{spec:?}.{}: only a control can move in octaves",
                input.name
            );
        }
        let Role::Dsp { build, .. } = spec.role else { continue };
        let fixed = vec![None; spec.inputs.len()];
        let shape = build(&Setup {
            rate: 48_000.0,
            oversample: 1,
            quality: Quality::Normal,
            simd: SimdLevel::best(),
            options,
            fixed: &fixed,
            inputs: spec.inputs,
            in_voice: false,
            uses_further_outputs: true,
            tuning: Some(&Tuning::default().pitches()),
        })
        .shape();
        let signals = spec.inputs.iter().filter(|input| input.is_signal).count();
        let described =
            (signals + shape.stereo_inputs, spec.inputs.len() - signals, spec.outputs.len() + shape.stereo_outputs);
        assert_eq!((shape.signals, shape.controls, shape.outputs), described, "{spec:?}");
    }
}

#[test]
fn output_is_finite_and_bounded_at_the_ends_of_every_range_and_at_any_rate() {
    let mut random = Random::new(11);
    for (module, rate) in variants().iter().flat_map(|module| [22_050, 48_000, 192_000].map(|rate| (module, rate))) {
        // A signal's range is as wide as any number, so its ends here are its slider's.
        let ends = |input: &crate::song::InputView| {
            let (low, high) = if input.spec.is_signal { input.spec.slider } else { (input.spec.min, input.spec.max) };
            [low, high].map(|end| (input.name.to_owned(), end))
        };
        let ends: Vec<_> = module.inputs().iter().map(ends).collect();
        let singly = ends.iter().flatten().map(|end| vec![end.clone()]);
        let together: Vec<Vec<_>> =
            (0..6).map(|_| ends.iter().map(|pair| pair[random.bits() as usize % 2].clone()).collect()).collect();
        for (index, settings) in singly.chain(together).enumerate() {
            let runner = driven(module, rate, 3000).quality(Quality::NAMED[index % 3].1);
            let mut runner = settings.iter().fold(runner, |runner, (input, value)| runner.set(input, *value));
            runner.output = module.outputs()[index % module.outputs().len()].to_owned();
            let (sides, ran_away) = runner.run_watched(3000);
            assert!(
                !ran_away && sides.iter().all(|side| peak(side) < BOUND),
                "{module:?} at {rate} Hz with {settings:?}"
            );
        }
    }
}

#[test]
fn any_input_takes_audio() {
    for module in variants() {
        for input in module.inputs() {
            let swing =
                if input.spec.moves_in_octaves() { 8.0 } else { (input.spec.slider.1 - input.spec.slider.0) as f32 };
            let wave: Vec<_> = sine_wave(1700.0, 48_000.0, 3000).iter().map(|sample| sample * swing).collect();
            let (sides, ran_away) = driven(&module, RATE, 3000).feed(input.name, &wave).run_watched(3000);
            assert!(
                !ran_away && sides.iter().all(|side| peak(side) < BOUND),
                "{module:?} with audio at {}",
                input.name
            );
        }
    }
}

#[test]
fn the_samples_are_the_same_in_a_loop_as_in_a_block() {
    for module in variants() {
        let in_block = driven(&module, RATE, 6000);
        let wanted = in_block.run_stereo(6000);
        for input in module.inputs().iter().filter(|input| !input.spec.picks_dsp) {
            let mut looped = in_block.clone();
            looped.pipes.push(Pipe {
                from: Port::new(&module.name, module.outputs()[0]),
                to: Port::new(&module.name, input.name),
                amount: 0.0,
            });
            assert!(looped.run_stereo(6000) == wanted, "{module:?} differs with a loop into {}", input.name);
        }
    }
}

/// Puts a module beside the last sound of a graph, and feeds it that.
pub(super) fn add(module: &Module, song: &mut Song, level: GraphRef) {
    let graph = song.graph_mut(level).unwrap();
    let sound = graph.pipes.last().unwrap().from.clone();
    for input in module.inputs() {
        let from = match input.spec.measure {
            Measure::Gate if level != GraphRef::Mix => Port::new(NOTE, "gate"),
            Measure::Sound | Measure::Gate => sound.clone(),
            _ => continue,
        };
        graph.pipes.push(Pipe { from, to: Port::new(&module.name, input.name), amount: 1.0 });
    }
    graph.pipes.push(Pipe { amount: 0.1, ..Pipe::to_out(&module.name) });
    graph.pipes.last_mut().unwrap().from.port = module.outputs()[0].to_owned();
    graph.modules.push(module.clone());
}

#[test]
fn each_sounds_the_same_with_every_instruction_set_and_number_of_lanes() {
    for module in variants() {
        let hear = |voices: usize, simd| {
            let mut song = song_with(
                "tempo: 960\ntracks: [a, b]",
                &format!("voices: {voices}, {SINE}"),
                "00 | C-4 | E-3; 02 | OFF",
            );
            add(&module, &mut song, GraphRef::Voice(0));
            let mut live = Live::stopped(&song, Settings { simd, ..Settings::new(RATE) });
            live.controller.play(Play::ONCE);
            live.run(2400)
        };
        let levels = SimdLevel::available();
        let reference = hear(4, levels[0]);
        let mut kinds: Vec<_> = levels.iter().flat_map(|&simd| [4, 8, 32].map(|voices| (voices, simd))).collect();
        kinds.dedup_by_key(|(voices, simd)| simd.lanes_for(*voices));
        for (voices, simd) in kinds {
            let worst = hear(voices, simd).iter().zip(&reference).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max);
            assert!(worst < 1e-3, "{module:?} differs by {worst} with {} and {voices} voices", simd.name());
        }
    }
}

/// Few voices run along time, and many side by side. Notes of no velocity fill the pool and add nothing.
#[test]
fn each_sounds_the_same_in_a_voice_among_few_as_among_many() {
    for module in variants() {
        let hear = |others: &str| {
            let keys = "tempo: 900\ntracks: [a, b, c, d, e, f, g, h]";
            let grid = format!("00 | C-4 | E-6 {others}; 01 | ... | ... .. .. U40; 02 | OFF");
            let mut song = song_with(keys, &format!("voices: 8, {SINE}"), &grid);
            add(&module, &mut song, GraphRef::Voice(0));
            Live::playing(&song).run(2400)
        };
        let (few, many) = (hear(""), hear(&"| G-3 .. 00 ".repeat(6)));
        let worst = few.iter().zip(many).map(|(few, many)| (few - many).abs()).fold(0.0, f32::max);
        assert!(peak(&few) > 0.5 && worst < 3e-5, "{module:?} differs by {worst}");
    }
}

#[test]
fn each_works_at_every_level_without_allocating() {
    for (module, level) in variants()
        .iter()
        .flat_map(|module| [GraphRef::Voice(0), GraphRef::Effects(0), GraphRef::Mix].map(|level| (module, level)))
    {
        let mut song = song_with(
            "tempo: 480\ntracks: [a, b]",
            &format!("voices: 2, {SINE}"),
            "00 | C-4 | E-4; 01 | G-4; 02 | OFF | A-3",
        );
        let mut live = Live::playing(&song);
        live.run(500);
        add(module, &mut song, level);
        live.controller.update(&song);
        assert!(peak(&live.run(5000)) > 0.1 && live.controller.take_runaways().is_empty(), "{module:?} in {level:?}");
    }
}
