//! A slow wave, in hertz or in time with the song.

use super::*;
use crate::dsp::math::{fold, opens, sine, to_cycles, to_phase, turn, white_noise, wrap};
use crate::dsp::{Lanes, Phases, mix_seed};

pub static SPEC: Spec = Spec {
    name: "lfo",
    family: Family::Modulator,
    about: "A slow wave that moves other inputs.",
    inputs: &[
        Input::rate(2.0),
        Input::new("beats", Measure::Beats, 0.0, (0.0, 256.0), "if above 0, the length of a cycle in beats instead")
            .slider(0.0, 32.0),
        Input::new("phase", Measure::Cycles, 0.0, (-100.0, 100.0), "shifts the wave").slider(0.0, 1.0),
        Input::new("reset", Measure::Gate, 0.0, (0.0, 1.0), "restarts the cycle when it opens").signal(),
        Input::time("delay", 0.0, 128.0, "how long it waits at 0, from its start or a reset")
            .slider(0.0, 10.0)
            .picks_dsp(),
        Input::time("fade", 0.0, 128.0, "how long it then takes to reach its full size").slider(0.0, 10.0).picks_dsp(),
    ],
    outputs: &[Output::main("the wave")],
    options: &[
        OptionSpec::choice(
            "shape",
            &["sine", "triangle", "rise", "fall", "square", "steps", "drift"],
            "steps and drift are random, with a new value each cycle",
        ),
        OptionSpec::choice(
            "start",
            &["note", "free"],
            "note starts with each voice; free runs with the song, the same in all voices",
        ),
        OptionSpec::choice("swing", &["both", "up"], "from -1 to 1, or from 0 to 1"),
    ],
    role: Role::slow(|setup| {
        // Outside a voice there is no note to start with.
        let is_free = setup.choice(1) == 1 || !setup.in_voice;
        let (is_upward, waits) = (setup.choice(2) == 1, !setup.is_unused(DELAY) || !setup.is_unused(FADE));
        in_lanes(Lfo { rate: setup.rate, shape: setup.choice(0), is_free, is_upward, waits })
    }),
};

const DELAY: usize = 4;
const FADE: usize = 5;
const STEPS: usize = 5;
/// The share of its error that a wave in beats makes up each time that it hears the song's clock.
const PULL: f32 = 0.1;

struct Lfo {
    rate: f32,
    shape: usize,
    is_free: bool,
    is_upward: bool,
    /// Whether it has a delay or a fade.
    waits: bool,
}

impl Lfo {
    /// Its phase once it has heard the song's.
    #[inline(always)]
    fn pulled<L: Lanes>(&self, [phase, has_begun, heard_phase, was_reset]: [L; 4], song_phase: L, pull: L) -> L {
        let has_news = (song_phase - heard_phase).magnitude().above(0.0) & was_reset.below(0.5);
        if !self.is_free || !L::any(has_news) {
            return phase;
        }
        let share = L::select(has_news, L::select(has_begun.above(0.5), pull, 1.0), 0.0);
        phase.int_add(to_phase(wrap(song_phase - to_cycles(phase)) * share))
    }
}

impl LaneDsp for Lfo {
    type Signals<L: Lanes> = [L; 1];
    type Controls<L: Lanes> = [L; 5];
    type Coefs<L: Lanes> = [L; 6];
    type State<L: Lanes> = [L; 10];
    type Outputs<L: Lanes> = [L; 1];
    const FEW_VOICES: FewVoices = FewVoices::AlongTime;

    fn start(&self, voice_start: &VoiceStart) -> [f32; 10] {
        let mut generator = f32::from_bits(mix_seed(voice_start.seed, 0));
        let (from, to) = (white_noise(&mut generator), white_noise(&mut generator));
        [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, generator, from, to, 0.0]
    }

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [rate, beats, shift, delay, fade]: [L; 5], clock: &SongClock) -> [L; 6] {
        let in_beats = beats.above(0.0);
        let hertz = L::select(in_beats, L::from(clock.tempo / 60.0) / beats, rate);
        let song_phase = |lane: usize| match f64::from(beats.each()[lane]) {
            _ if !self.is_free => 0.0,
            0.0 => (clock.seconds * f64::from(rate.each()[lane])).fract() as f32,
            beats => (clock.beats / beats).fract() as f32,
        };
        let (step, pull) = ((hertz * (1.0 / self.rate)).at_most(0.25), L::select(in_beats, PULL, 0.0));
        [step, shift, L::from_fn(song_phase), pull, delay * self.rate, L::from(1.0) / (fade * self.rate).at_least(1.0)]
    }

    #[inline(always)]
    fn tick<L: Lanes>(&self, state: &mut [L; 10], [reset]: [L; 1], coefs: [L; 6]) -> [L; 1] {
        let [mut step, shift, song_phase, pull, delay, growth] = coefs;
        let [phase, has_begun, heard_phase, last_reset, was_reset, last_along, generator, from, to, age] = state;
        *phase = self.pulled([*phase, *has_begun, *heard_phase, *was_reset], song_phase, pull);
        let resets = opens(last_reset, reset);
        (*phase, *was_reset) = (L::select(resets, 0.0, *phase), L::select(resets, 1.0, *was_reset));
        (*has_begun, *heard_phase) = (L::from(1.0), song_phase);

        if self.waits {
            *age = L::select(resets, 0.0, *age) + 1.0;
            step = if self.is_free { step } else { L::select(age.above(delay), step, 0.0) };
        }

        let cycles = wrap(turn(phase, step) + shift);
        let along = L::select(cycles.below(0.0), cycles + 1.0, cycles);
        let comes_round = along.below(std::mem::replace(last_along, along) - 0.5) | resets;
        if self.shape >= STEPS && L::any(comes_round) {
            let mut next = *generator;
            let drawn = white_noise(&mut next);
            (*generator, *from, *to) = (
                L::select(comes_round, next, *generator),
                L::select(comes_round, *to, *from),
                L::select(comes_round, drawn, *to),
            );
        }
        let wave = match self.shape {
            0 => sine(cycles),
            1 => fold(cycles) * 4.0,
            2 => along.madd(2.0, -1.0),
            3 => along.madd(-2.0, 1.0),
            4 => L::select(along.below(0.5), 1.0, -1.0),
            STEPS => *to,
            _ => from.blend(*to, along * along * along.madd(-2.0, 3.0)),
        };
        let wave = if self.is_upward { wave.madd(0.5, 0.5) } else { wave };
        [if self.waits { wave * ((*age - delay) * growth).within(0.0, 1.0) } else { wave }]
    }

    fn runs_along_time(&self) -> bool {
        self.can_skip()
    }

    #[inline(always)]
    fn along_time<T: Lanes>(&self, state: &mut [f32; 10], span: &VoiceSpan) -> bool {
        let [phase, has_begun, heard_phase, last_reset, was_reset, .., age] = *state;
        let (Some(reset), Some(song_phase), Some(pull)) =
            (span.signal(0).as_steady(), span.coef(2).as_steady(), span.coef(3).as_steady())
        else {
            return false;
        };
        let mut phases = Phases::new(self.pulled([phase, has_begun, heard_phase, was_reset], song_phase, pull));
        let (mut states, mut ages) = ([T::from(0.0); 10], T::counting() + age);
        for (lanes, value) in states.iter_mut().zip(*state) {
            *lanes = T::from(value);
        }
        states[2] = T::from(song_phase);
        reset == last_reset
            && tick_along_time::<_, T>(
                self,
                state,
                span,
                #[inline(always)]
                |_, [mut step, .., delay, _]| {
                    if self.waits {
                        (states[9], ages) = (ages, ages + T::COUNT as f32);
                        step = if self.is_free { step } else { T::select((states[9] + 1.0).above(delay), step, 0.0) };
                    }
                    states[0] = phases.before(to_phase(step));
                    states
                },
            )
    }

    fn follows_clock(&self) -> bool {
        self.is_free
    }

    // A random shape must see every cycle come round.
    fn can_skip(&self) -> bool {
        self.shape < STEPS
    }

    #[inline(always)]
    fn skip<L: Lanes>(&self, [phase, .., age]: &mut [L; 10], [step, .., delay, _]: [L; 6], frames: usize) {
        let mut turned = to_phase(step).int_times(frames as u32);
        if self.waits {
            *age = *age + frames as f32;
            if !self.is_free {
                turned = to_phase(wrap(step * (*age - delay).within(0.0, frames as f32)));
            }
        }
        *phase = phase.int_add(turned);
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{peak, roughness, strongest};
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn each_shape_passes_through_its_points() {
        let shapes = [
            ("sine", [0.71, -0.71]),
            ("triangle", [0.5, -0.5]),
            ("rise", [-0.75, 0.25]),
            ("fall", [0.75, -0.25]),
            ("square", [1.0, -1.0]),
        ];
        for (shape, wanted) in shapes {
            let wave = ModuleRunner::of("lfo").choose("shape", shape).set("rate", 10.0).run(4800);
            assert_eq!([wave[600], wave[3000]].map(|value| (value * 100.0).round() / 100.0), wanted, "{shape}");
        }
        assert_eq!(ModuleRunner::of("lfo").choose("swing", "up").set("phase", 0.75).run(1)[0].abs().round(), 0.0);
    }

    #[test]
    fn in_beats_it_follows_the_tempo() {
        assert!(
            (strongest(&ModuleRunner::of("lfo").set("beats", 0.125).run(96_000), 48_000.0, 1.0..100.0) - 16.0).abs()
                < 0.01
        );
    }

    #[test]
    fn random_shapes_take_one_new_value_a_cycle() {
        let [mut steps, drift] = ["steps", "drift"]
            .map(|shape| ModuleRunner::of("lfo").choose("shape", shape).set("rate", 20.0).run(47_000));
        steps.dedup();
        assert!(steps.len() == 20 && peak(&drift) > 0.5 && roughness(&drift) < 1e-4);
    }

    #[test]
    fn it_is_still_for_its_delay_and_then_fades_in() {
        let wave = ModuleRunner::of("lfo").set("rate", 10.0).set("delay", 0.03).set("fade", 0.1).run(11_000);
        assert_eq!(peak(&wave[..1440]), 0.0);
        assert!((wave[3600] + 0.45).abs() < 1e-3 && (wave[10_800] - 1.0).abs() < 1e-3, "{}", wave[3600]);
    }

    #[test]
    fn reset_restarts_the_cycle() {
        let wave =
            ModuleRunner::of("lfo").set("beats", 0.25).feed("reset", &[[0.0; 1000], [1.0; 1000]].concat()).run(3000);
        assert!(wave[1000] == 0.0 && (wave[2500] - 1.0).abs() < 1e-4);
    }
}
