//! White and pink noise, seeded so that a render repeats.

use std::f32::consts::TAU;
use std::sync::LazyLock;

use super::*;
use crate::dsp::math::white_noise;
use crate::dsp::{BLOCK, Lanes};

pub static SPEC: Spec = Spec {
    name: "noise",
    family: Family::Source,
    about: "Hiss, different in every note and the same in every render.",
    inputs: &[],
    outputs: &[Output::main("the noise, between about -1 and 1")],
    options: &[OptionSpec::choice("colour", &["white", "pink"], "white is even in every hertz, pink in every octave")],
    role: Role::audio(|setup| in_lanes(Noise::new(setup))),
};

/// Low-passes two octaves apart, each half as loud as the one below, add up to 3 dB an octave.
const POLES: usize = 7;
const LOWEST_POLE_HZ: f32 = 6.0;

/// The generator's state after every fourth frame of a block, from each value of each hex digit of its state. It only
/// shifts and flips bits, so the digits' shares can be put together.
type Jumps = [[[u32; BLOCK / 4]; 16]; 8];

static JUMPS: LazyLock<Jumps> = LazyLock::new(|| {
    let every_fourth = |mut generator: f32| {
        std::array::from_fn(|_| {
            let state = generator.to_bits();
            (0..4).for_each(|_| _ = white_noise(&mut generator));
            state
        })
    };
    std::array::from_fn(|digit| {
        std::array::from_fn(|value| every_fourth(f32::from_bits((value as u32) << (4 * digit))))
    })
});

struct Noise {
    jumps: &'static Jumps,
    /// For pink noise, each low-pass's coefficient and weight.
    poles: Option<[[f32; 2]; POLES]>,
}

impl Noise {
    fn new(setup: &Setup) -> Self {
        // White noise spreads thinner at a higher rate. This holds pink's level, with peaks near 1.
        let level = 5.0 * (setup.rate / 48_000.0).sqrt();
        let pole = |index| {
            let spacing = 2_f32.powi(index as i32);
            [1.0 - (-TAU * LOWEST_POLE_HZ * spacing * spacing / setup.rate).exp(), level / spacing]
        };
        Self { jumps: &JUMPS, poles: (setup.choice(0) == 1).then(|| std::array::from_fn(pole)) }
    }
}

impl LaneDsp for Noise {
    type Signals<L: Lanes> = [L; 0];
    type Controls<L: Lanes> = [L; 0];
    type Coefs<L: Lanes> = [L; 0];
    type State<L: Lanes> = [L; POLES + 1];
    type Outputs<L: Lanes> = [L; 1];
    const FEW_VOICES: FewVoices = FewVoices::InChunks;
    const COST: SpanCost = SpanCost { in_a_row: 50, dense: 230 };

    fn start(&self, voice_start: &VoiceStart) -> [f32; POLES + 1] {
        std::array::from_fn(|index| if index == 0 { f32::from_bits(voice_start.seed) } else { 0.0 })
    }

    #[inline(always)]
    fn tick<L: Lanes>(&self, [generator, lows @ ..]: &mut [L; POLES + 1], _: [L; 0], _: [L; 0]) -> [L; 1] {
        let white = white_noise(generator);
        let Some(poles) = &self.poles else { return [white] };
        let mut pink = L::from(0.0);
        for (low, &[coefficient, weight]) in lows.iter_mut().zip(poles) {
            *low = low.blend(white, coefficient);
            pink = low.madd(weight, pink);
        }
        [pink]
    }

    fn runs_along_time(&self) -> bool {
        self.poles.is_none()
    }

    #[inline(always)]
    fn chunk_starts<T: Lanes>(&self, state: [f32; POLES + 1], _: &Chunks<T, [T; 0], [T; 0]>) -> [T; POLES + 1] {
        let (mut ahead, mut starts) = ([0; BLOCK / 4], [T::from(0.0); POLES + 1]);
        for (digit, jumps) in self.jumps.iter().enumerate() {
            let shares = &jumps[(state[0].to_bits() >> (4 * digit)) as usize % 16];
            ahead.iter_mut().zip(shares).for_each(|(state, share)| *state ^= share);
        }
        starts[0] = T::from_fn(|chunk| f32::from_bits(ahead[chunk * ahead.len() / T::COUNT]));
        starts
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{peak, spectrum};
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn white_rises_3_db_an_octave_and_pink_is_level() {
        for (colour, slope) in [("white", 3.01), ("pink", 0.0)] {
            let samples = ModuleRunner::of("noise").choose("colour", colour).run(1 << 20);
            let bins = spectrum(&samples, 48_000.0);
            let octave = |index: i32| {
                let low = 62.5 * 2_f64.powi(index);
                10.0 * bins
                    .iter()
                    .filter(|(at, _)| (low..2.0 * low).contains(at))
                    .map(|(_, level)| level * level)
                    .sum::<f64>()
                    .log10()
            };
            for index in 0..8 {
                let error = octave(index) - octave(4) - slope * f64::from(index - 4);
                assert!(error.abs() < 1.0, "{colour}, octave {index}: {error} dB");
            }
            assert!((0.7..1.3).contains(&peak(&samples)), "{colour} peaks at {}", peak(&samples));
        }
    }
}
