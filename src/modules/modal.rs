//! A bank of decaying sines, one for each way in which an object vibrates. Four of these modes run at a time.

use std::f32::consts::LN_10;
use std::f64::consts::{GOLDEN_RATIO, PI};
use std::sync::OnceLock;

use super::*;
use crate::dsp::math::{exp2, opens, quarter_sine};
use crate::dsp::{Lanes, Quad};

pub static SPEC: Spec = Spec {
    name: "modal",
    family: Family::Source,
    about: "A struck bar, bell, membrane, plate or string, which any sound can also set ringing.",
    inputs: &[
        Input::gate("gate", "strikes it when it opens"),
        Input::pitch(16.0),
        Input::new(
            "decay",
            Measure::Seconds,
            2.0,
            (0.01, 60.0),
            "the time in which a mode at its pitch falls by 60 dB",
        )
        .slider(0.05, 20.0),
        Input::fraction("damping", 0.4, "how much sooner its higher modes die away"),
        Input::fraction("brightness", 0.6, "how strong its higher modes are"),
        Input::new("position", Measure::Fraction, 0.3, (0.01, 0.99), "where it is struck; 50 % is the middle")
            .slider(0.01, 0.5),
        Input::fraction("strike", 1.0, "how hard the gate strikes it"),
        Input::sound("in", "a sound that sets it ringing"),
    ],
    outputs: &[Output::main("the ringing")],
    options: &[OptionSpec::choice(
        "material",
        &["bar", "bell", "membrane", "plate", "string"],
        "which modes it has; only the string's are harmonics",
    )],
    role: Role::audio(|setup| {
        static BUILT: [OnceLock<Modes>; 5] = [const { OnceLock::new() }; 5];
        let material = setup.choice(0);
        per_voice(Modal { rate: setup.rate, material, modes: BUILT[material].get_or_init(|| Modes::of(material)) })
    }),
};

const MOST_QUADS: usize = 6;
/// The modes' shapes are tabulated in so many steps from the edge to the middle.
const PLACES: usize = 128;
/// The root of the sum of the modes' squared levels, after a full strike.
const LEVEL: f32 = 0.5;
/// White noise rings about as loud, whatever the decay, as it would pass a filter of this width in hertz.
const NOISE_BANDWIDTH: f32 = 2000.0;
/// Modes fade out over the last tenth of the way to this, or to 45 % of the rate.
const HIGHEST_HZ: f32 = 21_000.0;

/// Hum, prime, tierce, quint, nominal, and the upper partials of a church bell.
const BELL: [f64; 12] = [0.5, 1.0, 1.2, 1.5, 2.0, 2.514, 2.662, 3.011, 4.166, 5.433, 6.796, 8.215];
/// The lowest zeros of the Bessel functions, each with its function's order.
#[rustfmt::skip]
const MEMBRANE: [(u8, f64); 16] = [
    (0, 2.404_83), (1, 3.831_71), (2, 5.135_62), (0, 5.520_08), (3, 6.380_16), (1, 7.015_59), (4, 7.588_34),
    (2, 8.417_24), (0, 8.653_73), (5, 8.771_48), (3, 9.761_02), (6, 9.936_11), (1, 10.173_47), (4, 11.064_71),
    (7, 11.086_37), (2, 11.619_84),
];

type Bank = [Quad; MOST_QUADS];

struct Modes {
    quads: usize,
    /// Of each mode's frequency to the pitch, and the same in octaves.
    ratios: Bank,
    octaves: Bank,
    /// How far each mode moves at each place.
    shapes: Vec<Bank>,
}

impl Modes {
    fn of(material: usize) -> Self {
        match material {
            // Free at both ends.
            0 => Self::tabulate(12, |mode, x| {
                let turns = [4.730_04, 7.853_20, 10.995_61].get(mode).copied().unwrap_or((mode as f64 + 1.5) * PI);
                let (odd, angle) = ((turns.cosh() - turns.cos()) / (turns.sinh() - turns.sin()), turns * x);
                ((turns / 4.730_04).powi(2), angle.cosh() + angle.cos() - odd * (angle.sinh() + angle.sin()))
            }),
            // A bell's shapes have no formula. These all move most at the lip, and have more nodes as they rise.
            1 => Self::tabulate(BELL.len(), |mode, x| (BELL[mode], (PI * x * mode as f64 / 2.0).cos())),
            2 => Self::tabulate(MEMBRANE.len(), |mode, x| {
                let (order, zero) = MEMBRANE[mode];
                (zero / MEMBRANE[0].1, bessel(order, zero * (1.0 - 2.0 * x)))
            }),
            // Supported at its edges, with sides as the golden ratio, and struck along a diagonal.
            3 => {
                let height =
                    |(along, across): (u8, u8)| f64::from(along).powi(2) + (GOLDEN_RATIO * f64::from(across)).powi(2);
                let mut waves: Vec<_> = (1..=9).flat_map(|along| (1..=6).map(move |across| (along, across))).collect();
                waves.sort_by(|one, other| height(*one).total_cmp(&height(*other)));
                Self::tabulate(4 * MOST_QUADS, |mode, x| {
                    let shape = |waves: u8| (PI * x * f64::from(waves)).sin();
                    (height(waves[mode]) / height(waves[0]), shape(waves[mode].0) * shape(waves[mode].1))
                })
            }
            _ => Self::tabulate(4 * MOST_QUADS, |mode, x| (mode as f64 + 1.0, (PI * x * (mode as f64 + 1.0)).sin())),
        }
    }

    /// `describe` gives a mode's ratio, and its shape at a position.
    fn tabulate(count: usize, describe: impl Fn(usize, f64) -> (f64, f64)) -> Self {
        let bank = |value: &dyn Fn(usize) -> f64| -> Bank {
            std::array::from_fn(|quad| Quad::from_fn(|lane| value((4 * quad + lane).min(count - 1)) as f32))
        };
        let shapes_at = |place| bank(&|mode| describe(mode, 0.5 * place as f64 / PLACES as f64).1);
        Self {
            quads: count / 4,
            ratios: bank(&|mode| describe(mode, 0.0).0),
            octaves: bank(&|mode| describe(mode, 0.0).0.log2()),
            shapes: (0..=PLACES).map(shapes_at).collect(),
        }
    }
}

/// Of the first kind, by its integral.
fn bessel(order: u8, x: f64) -> f64 {
    let angles = (0..16).map(|step| PI * (f64::from(step) + 0.5) / 16.0);
    angles.map(|angle| (f64::from(order) * angle - x * angle.sin()).cos()).sum::<f64>() / 16.0
}

struct Modal {
    rate: f32,
    material: usize,
    modes: &'static Modes,
}

/// Four modes. Each is a point that turns about 0 and nears it, which stays stable however fast it is retuned.
#[derive(Clone, Copy)]
struct Resonators {
    point: [Quad; 2],
    /// The complex factor of one frame, less 1. So it keeps its precision at any rate.
    change: [Quad; 2],
    loss: Quad,
    level: Quad,
    /// The level, or less for a mode that is too high.
    heard: Quad,
}

/// The modes' coefficients are kept here, since they are too many to pass for each frame.
#[derive(Clone, Copy)]
struct State {
    resonators: [Resonators; MOST_QUADS],
    gate: f32,
    /// The material and the controls that the coefficients follow from.
    tuned_for: (usize, [f32; 5]),
}

impl Modal {
    /// Computes only what has changed, since a pipe may move any control at every frame.
    fn retune(&self, state: &mut State, controls @ [cycles, loss, damping, tilt, place]: [f32; 5]) {
        let (material, before) = std::mem::replace(&mut state.tuned_for, (self.material, controls));
        let (resonators, modes) = (&mut state.resonators[..self.modes.quads], self.modes);
        if material != self.material || before[1..3] != controls[1..3] {
            for (four, octaves) in resonators.iter_mut().zip(modes.octaves) {
                let nepers = (exp2(octaves * damping) * loss).at_most(1.0);
                four.loss = nepers / nepers.madd(0.5, 1.0);
            }
        }
        if material != self.material || before[3..] != controls[3..] {
            let (row, mut power) = ((place as usize).min(PLACES - 1), Quad::from(0.0));
            for (quad, four) in resonators.iter_mut().enumerate() {
                let shape = modes.shapes[row][quad].blend(modes.shapes[row + 1][quad], place - row as f32);
                four.level = shape * exp2(modes.octaves[quad].at_least(0.0) * tilt);
                power = four.level.madd(four.level, power);
            }
            let scale = LEVEL / power.each().iter().sum::<f32>().sqrt();
            resonators.iter_mut().for_each(|four| four.level = four.level * scale);
        }
        let highest = (HIGHEST_HZ / self.rate).min(0.45);
        for (four, ratios) in resonators.iter_mut().zip(modes.ratios) {
            let cycles = (ratios * cycles).at_most(highest);
            let (sin, cos) = (quarter_sine(cycles * 0.5), quarter_sine(cycles.madd(-0.5, 0.25)));
            let turned = sin * four.loss.madd(-2.0, 2.0);
            four.change = [-sin.madd(turned, four.loss), cos * turned];
            four.heard = four.level * ((-cycles + highest) * (10.0 / highest)).at_most(1.0);
        }
    }
}

impl VoiceDsp for Modal {
    type Signals = [f32; 2];
    type Controls = [f32; 6];
    type Coefs = [f32; 7];
    type State = State;
    type Outputs = [f32; 1];

    fn start(&self, _: &VoiceStart) -> State {
        let zero = Quad::from(0.0);
        let still = Resonators { point: [zero; 2], change: [zero; 2], loss: zero, level: zero, heard: zero };
        State { resonators: [still; MOST_QUADS], gate: 0.0, tuned_for: (usize::MAX, [0.0; 5]) }
    }

    fn coefs(&self, [freq, decay, damping, brightness, position, strike]: [f32; 6], _: &SongClock) -> [f32; 7] {
        let (nepers, place) = (3.0 * LN_10 / decay, position.min(1.0 - position) * 2.0 * PLACES as f32);
        let coupling = (8.0 * nepers * NOISE_BANDWIDTH).sqrt() / self.rate;
        [freq / self.rate, nepers / self.rate, 2.0 * damping, 2.0 * (brightness - 1.0), place, strike, coupling]
    }

    #[inline(always)]
    fn tick(&self, state: &mut State, _: &mut [f32], [gate, input]: [f32; 2], coefs: &[f32; 7]) -> [f32; 1] {
        let [controls @ .., strike, coupling] = *coefs;
        if state.tuned_for != (self.material, controls) {
            self.retune(state, controls);
        }
        let force = Quad::from(input * coupling + if opens(&mut state.gate, gate) { strike } else { 0.0 });
        let mut sound = Quad::from(0.0);
        for four in &mut state.resonators[..self.modes.quads] {
            let ([real, imaginary], [shrink, turn]) = (four.point, four.change);
            four.point =
                [(real + force) + (real * shrink - imaginary * turn), imaginary + (imaginary * shrink + real * turn)];
            sound = four.point[1].madd(four.heard, sound);
        }
        [sound.each().iter().sum()]
    }

    fn gap(&self, coefs: &[f32; 7]) -> Option<f32> {
        Some(1.0 / coefs[0])
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::{LN_10, PI};

    use crate::dsp::measure::{amplitude_at, decibels, peak, sine_wave, strongest, worst_alias};
    use crate::engine::preview::ModuleRunner;

    fn struck(material: &str, hertz: f64) -> ModuleRunner {
        ModuleRunner::of("modal").choose("material", material).set("freq", hertz).feed("gate", &[1.0])
    }

    #[test]
    fn each_material_has_the_modes_of_its_object() {
        let materials = [
            ("bar", [1.0, 2.7565, 5.4039, 8.9330]),
            ("bell", [0.5, 1.0, 1.2, 2.0]),
            ("membrane", [1.0, 1.5933, 2.1355, 2.2954]),
            ("plate", [1.0, 1.8292, 4.0, 5.1460]),
            ("string", [1.0, 2.0, 3.0, 24.0]),
        ];
        for (material, ratios) in materials {
            let samples = struck(material, 400.0).set("damping", 0.0).set("position", 0.14).run(24_000);
            for wanted in ratios.map(|ratio| 400.0 * ratio) {
                let heard = strongest(&samples, 48_000.0, 0.98 * wanted..1.02 * wanted);
                assert!((heard / wanted - 1.0).abs() < 1e-4, "{material}: {heard} Hz for {wanted}");
            }
        }
    }

    #[test]
    fn each_mode_has_the_level_and_the_decay_of_the_formula_at_any_rate() {
        let level = |mode: f64| (PI * mode * 0.125).sin() / mode;
        let scale = 0.5 / (1..=24).map(|mode| level(mode.into()).powi(2)).sum::<f64>().sqrt();
        for rate in [22_050, 48_000, 3_072_000] {
            let runner = struck("string", 300.0).rate(rate).set("decay", 1.5).set("damping", 0.5);
            let samples = runner.set("brightness", 0.5).set("position", 0.125).run(rate as usize / 8);
            for frame in (1..100).map(|step| step * samples.len() / 100) {
                let seconds = frame as f64 / f64::from(rate);
                let ring =
                    |mode: f64| (-3.0 * LN_10 * mode * seconds / 1.5).exp() * (600.0 * PI * mode * seconds).sin();
                let wanted: f64 = (1..=24).map(f64::from).map(|mode| scale * level(mode) * ring(mode)).sum();
                assert!((f64::from(samples[frame]) - wanted).abs() < 1e-3, "{rate} Hz, at {seconds} s");
            }
        }
    }

    #[test]
    fn a_strike_in_the_middle_leaves_out_the_modes_with_a_node_there() {
        for (material, silent, sounding) in [("bar", 2.7565, 5.4039), ("membrane", 1.5933, 2.2954)] {
            let samples = struck(material, 400.0).set("position", 0.5).run(12_000);
            let level = |ratio: f64| amplitude_at(&samples, 400.0 * ratio, 48_000.0);
            assert!(level(silent) < 0.001 * level(sounding), "{material}");
        }
    }

    #[test]
    fn modes_that_would_alias_are_silent() {
        let samples = struck("string", 3520.0).set("brightness", 1.0).set("damping", 0.0).set("decay", 9.0).run(16_384);
        assert!(worst_alias(&samples, 3520.0, 48_000.0) < -100.0);
    }

    #[test]
    fn a_sound_at_one_of_its_modes_sets_it_ringing_alike_at_any_rate() {
        let ringing = |rate: u32, hertz: f64| {
            let frames = rate as usize / 20;
            let runner = ModuleRunner::of("modal").rate(rate).set("freq", 500.0);
            decibels(peak(&runner.feed("in", &sine_wave(hertz, rate.into(), frames)).run(2 * frames)[frames..]).into())
        };
        let on_mode = ringing(48_000, 500.0);
        assert!(on_mode > ringing(48_000, 830.0) + 20.0 && (on_mode - ringing(768_000, 500.0)).abs() < 0.1);
    }
}
