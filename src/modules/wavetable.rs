//! Morphs through single cycles, drawn as points or read from a WAV.

use realfft::RealFftPlanner;

use super::*;
use crate::dsp::WaveTable;

const MOST_WAVES: usize = 256;
/// The length of each wave in a table, as wavetable editors write them.
const TABLE_WAVE: usize = 2048;

pub static SPEC: Spec = Spec {
    name: "wavetable",
    family: Family::Source,
    about: "Morphs through a row of waves, free of aliasing. With none given, from a triangle to a saw.",
    inputs: &[
        Input::pitch(0.001),
        Input::tune(),
        Input::fraction("position", 0.0, "0 is the first wave, 1 the last"),
        Input::phase("shifts the wave"),
    ],
    outputs: &[Output::main("the wave")],
    options: &[
        OptionSpec {
            name: "waves",
            kind: OptionKind::Cycles { most: MOST_WAVES, most_points: TABLE_WAVE },
            help: "each wave as evenly spaced points, joined by straight lines",
        },
        OptionSpec {
            name: "file",
            kind: OptionKind::Sound,
            help: "a WAV, used instead: one cycle, or up to 256 of 2048 samples each",
        },
    ],
    role: Role::with_tables(build, table_bytes),
};

fn build(setup: &Setup) -> Box<dyn UnitFactory> {
    let (options, rate) = (setup.options.to_vec(), setup.rate);
    TablePlayer::<3>::factory(rate, move || {
        let mut planner = RealFftPlanner::new();
        let spectra: Vec<_> =
            cycles(&options).iter().map(|cycle| WaveTable::spectrum_of(cycle, &mut planner)).collect();
        WaveTable::new(&spectra, rate)
    })
}

fn table_bytes(options: &[OptionValue], _: f32) -> usize {
    let (waves, points) = match options {
        [_, file @ OptionValue::Sound(Some(_))] => {
            (waves_in(file).len(), waves_in(file).next().map_or(0, <[f32]>::len))
        }
        [OptionValue::Cycles(waves), _] if !waves.is_empty() => (waves.len(), TABLE_WAVE),
        _ => (2, TABLE_WAVE),
    };
    WaveTable::bytes(waves, points.saturating_sub(1) / 2)
}

fn cycles(options: &[OptionValue]) -> Vec<Vec<f32>> {
    match options {
        [_, file @ OptionValue::Sound(Some(_))] => waves_in(file).map(<[f32]>::to_vec).collect(),
        [OptionValue::Cycles(waves), _] if !waves.is_empty() => waves.iter().map(|points| joined(points)).collect(),
        _ => vec![
            joined(&[0.0, 1.0, 0.0, -1.0]),
            (0..TABLE_WAVE).map(|point| (2.0 * point as f32 / TABLE_WAVE as f32 + 1.0) % 2.0 - 1.0).collect(),
        ],
    }
}

fn waves_in(file: &OptionValue) -> impl ExactSizeIterator<Item = &[f32]> {
    let samples = file.as_audio().and_then(|audio| audio.channels.first()).map_or(&[][..], Vec::as_slice);
    // A file that is not quite a whole number of waves is still a table if it is too long for a cycle.
    let is_table = samples.len().is_multiple_of(TABLE_WAVE) || samples.len() > 4 * TABLE_WAVE;
    samples.chunks_exact(if is_table { TABLE_WAVE } else { samples.len() }).take(MOST_WAVES)
}

/// One cycle through the points in straight lines, and back to the first.
fn joined(points: &[f64]) -> Vec<f32> {
    let point = |index: usize| points.get(index % points.len().max(1)).copied().unwrap_or(0.0);
    let between = |sample: usize| {
        let (index, part) =
            (sample * points.len() / TABLE_WAVE, (sample * points.len() % TABLE_WAVE) as f64 / TABLE_WAVE as f64);
        (point(index) + (point(index + 1) - point(index)) * part) as f32
    };
    (0..TABLE_WAVE).map(between).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::measure::{amplitude_at, sine_wave, worst_alias};
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn points_are_joined_by_straight_lines() {
        let samples = ModuleRunner::of("wavetable")
            .option("waves", OptionValue::Cycles(vec![vec![0.0, 1.0, 0.0, -1.0]]))
            .set("freq", 60.0)
            .run(800);
        assert!(
            [(100, 0.5), (200, 1.0), (500, -0.5)]
                .iter()
                .all(|&(frame, wanted)| (samples[frame] - wanted).abs() < 0.005)
        );
    }

    #[test]
    fn position_morphs_through_the_waves_of_a_file() {
        let table = [1.0, 2.0, 3.0].map(|harmonic| sine_wave(harmonic, 2048.0, 2048)).concat();
        let samples = ModuleRunner::of("wavetable")
            .sound("file", 44_100, vec![table])
            .set("freq", 200.0)
            .set("position", 0.625)
            .run(9600);
        let levels = [200.0, 400.0, 600.0].map(|hertz| (100.0 * amplitude_at(&samples, hertz, 48_000.0)).round());
        assert_eq!(levels, [0.0, 75.0, 25.0]);
    }

    #[test]
    fn a_short_file_is_one_cycle() {
        let samples = ModuleRunner::of("wavetable")
            .sound("file", 44_100, vec![sine_wave(1.0, 600.0, 600)])
            .set("freq", 200.0)
            .run(9600);
        assert!((amplitude_at(&samples, 200.0, 48_000.0) - 1.0).abs() < 1e-3);
    }

    #[test]
    fn its_saw_does_not_alias() {
        for hertz in [131.0, 587.0, 3951.0] {
            assert!(
                worst_alias(
                    &ModuleRunner::of("wavetable").set("position", 1.0).set("freq", hertz).run(32_768),
                    hertz,
                    48_000.0
                ) < -90.0,
                "{hertz}"
            );
        }
    }
}
