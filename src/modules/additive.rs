//! A sum of harmonics, played from a table, so that their number costs nothing.

use realfft::num_complex::Complex32;

use super::*;
use crate::dsp::WaveTable;

pub static SPEC: Spec = Spec {
    name: "additive",
    family: Family::Source,
    about: "A wave made of sines at 1, 2, 3… times its pitch, each at its own level.",
    inputs: &[Input::pitch(0.001), Input::tune(), Input::phase("shifts the wave")],
    outputs: &[Output::main("the wave")],
    options: &[OptionSpec {
        name: "harmonics",
        kind: OptionKind::Harmonics { default: &[0.6, 0.3, 0.2, 0.1], most: 256 },
        help: "the level of each harmonic, from the fundamental up",
    }],
    role: Role::with_tables(build, |options, _| WaveTable::bytes(1, levels(options).len())),
};

fn levels(options: &[OptionValue]) -> &[f64] {
    if let [OptionValue::Harmonics(levels)] = options { levels } else { &[] }
}

fn build(setup: &Setup) -> Box<dyn UnitFactory> {
    let sines = levels(setup.options).iter().map(|&level| Complex32::new(0.0, -level as f32)).collect();
    TablePlayer::<2>::factory(setup, move |rate| WaveTable::new(&[sines], rate))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dsp::measure::{amplitude_at, worst_alias};
    use crate::engine::preview::ModuleRunner;

    fn playing(levels: Vec<f64>, hertz: f64) -> Vec<f32> {
        ModuleRunner::of("additive").option("harmonics", OptionValue::Harmonics(levels)).set("freq", hertz).run(32_768)
    }

    #[test]
    fn each_harmonic_has_its_level() {
        let levels = [0.5, 0.0, 0.25, 0.1, 0.0, 0.0, 0.7];
        let samples = playing(levels.to_vec(), 330.0);
        for (harmonic, level) in (1..).zip(levels) {
            assert!((amplitude_at(&samples, 330.0 * f64::from(harmonic), 48_000.0) - level).abs() < 1e-3);
        }
    }

    #[test]
    fn harmonics_that_would_alias_are_left_out() {
        for hertz in [83.0, 311.0, 1245.0, 4186.0] {
            let samples = playing((1..=256).map(|harmonic| 1.0 / f64::from(harmonic)).collect(), hertz);
            let highest = (16_000.0 / hertz).floor();
            assert!(worst_alias(&samples, hertz, 48_000.0) < -90.0, "{hertz} Hz");
            assert!((amplitude_at(&samples, highest * hertz, 48_000.0) * highest - 1.0).abs() < 0.01, "{hertz} Hz");
        }
    }
}
