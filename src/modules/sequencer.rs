//! A step sequencer, clocked by the song's beats or by a gate.

use super::*;
use crate::dsp::Lanes;
use crate::dsp::math::{opens, to_cycles};

const STEPS: usize = 16;

const fn step(name: &'static str) -> Input {
    Input::new(name, Measure::Semitones, 0.0, (-96.0, 96.0), "this step's value").slider(-24.0, 24.0)
}

const fn gate(name: &'static str) -> Input {
    Input::fraction(name, 0.5, "for how much of this step the gate is open: 0 is a rest, and 100 % ties it to the next")
}

const fn trigger(name: &'static str, help: &'static str) -> Input {
    Input::new(name, Measure::Gate, 0.0, (0.0, 1.0), help).signal()
}

#[rustfmt::skip]
pub static SPEC: Spec = Spec {
    name: "sequencer",
    family: Family::Modulator,
    about: "Steps through up to 16 values and their gates, in time with the song or with a clock.",
    inputs: &[
        Input::new("beats", Measure::Beats, 0.25, (1.0 / 64.0, 64.0), "the length of a step").slider(0.0625, 4.0),
        Input::new("length", Measure::Number, 8.0, (1.0, STEPS as f64), "how many of the steps it plays"),
        trigger("reset", "goes back to the start when it opens"),
        trigger("clock", "if anything is piped here, it takes a step each time that this opens").picks_dsp(),
        step("step1"), step("step2"), step("step3"), step("step4"),
        step("step5"), step("step6"), step("step7"), step("step8"),
        step("step9"), step("step10"), step("step11"), step("step12"),
        step("step13"), step("step14"), step("step15"), step("step16"),
        gate("gate1"), gate("gate2"), gate("gate3"), gate("gate4"),
        gate("gate5"), gate("gate6"), gate("gate7"), gate("gate8"),
        gate("gate9"), gate("gate10"), gate("gate11"), gate("gate12"),
        gate("gate13"), gate("gate14"), gate("gate15"), gate("gate16"),
    ],
    outputs: &[
        Output::main("the step's value in octaves, as note.pitch is: 12 st gives 1"),
        Output { name: "gates", help: "1 while the step's gate is open, else 0" },
    ],
    options: &[
        OptionSpec::choice("direction", &["forward", "backward", "pingpong", "random"], "the order of the steps"),
        OptionSpec::choice(
            "start",
            &["note", "free"],
            "note starts with each voice; free runs with the song, the same in all voices",
        ),
    ],
    role: Role::slow(|setup| {
        let is_clocked = !setup.is_unused(CLOCK);
        // Outside a voice there is no note to start with.
        let is_free = !is_clocked && (setup.choice(1) == 1 || !setup.in_voice);
        in_lanes(Sequencer { rate: setup.rate, direction: setup.choice(0), is_clocked, is_free })
    }),
};

const CLOCK: usize = 3;
const FORWARD: usize = 0;
const BACKWARD: usize = 1;
const PINGPONG: usize = 2;
/// Steps are counted up to this, which every length divides, and its way there and back too.
const FULL_COUNT: f32 = 720_720.0;
/// In steps. When the song's clock falls back by less, as one that follows MIDI does, the sequencer waits for it.
const JITTER: f32 = 0.125;
/// The coefficients before the steps and their gates.
const TIMING: usize = 4;

struct Sequencer {
    rate: f32,
    direction: usize,
    is_clocked: bool,
    is_free: bool,
}

/// What is left of a whole number when it is divided by another.
#[inline(always)]
fn remainder<L: Lanes>(number: L, divisor: L) -> L {
    number - ((number + 0.5) / divisor - 0.5).nearest() * divisor
}

impl Sequencer {
    /// The position of the step that is played after `count` others.
    #[inline(always)]
    fn position<L: Lanes>(&self, count: L, length: L, seed: L) -> L {
        match self.direction {
            FORWARD => remainder(count, length),
            BACKWARD => length - remainder(count, length) - 1.0,
            PINGPONG => {
                let there_and_back = length.madd(2.0, -2.0).at_least(1.0);
                let along = remainder(count, there_and_back);
                along.at_most(there_and_back - along)
            }
            _ => {
                let bits = count.to_int().int_add(seed.to_int()).int_times(0x9E37_79B9);
                let bits = bits.int_xor(bits.int_shr(15)).int_times(0x85EB_CA6B);
                let bits = bits.int_xor(bits.int_shr(13)).int_times(0xC2B2_AE35);
                ((to_cycles(bits) + 0.5) * length - 0.5).nearest().at_most(length - 1.0)
            }
        }
    }
}

impl LaneDsp for Sequencer {
    type Signals<L: Lanes> = [L; 2];
    type Controls<L: Lanes> = [L; 2 + 2 * STEPS];
    type Coefs<L: Lanes> = [L; TIMING + 2 * STEPS];
    type State<L: Lanes> = [L; 13];
    type Outputs<L: Lanes> = [L; 2];

    fn start(&self, voice_start: &VoiceStart) -> [f32; 13] {
        let mut state = [0.0; 13];
        // The voices of a free sequencer draw the same random steps.
        state[..2].copy_from_slice(&[-1.0, if self.is_free { 0.0 } else { (voice_start.seed >> 8) as f32 }]);
        state
    }

    #[inline(always)]
    fn coefs<L: Lanes>(&self, controls: [L; 2 + 2 * STEPS], clock: &SongClock) -> [L; TIMING + 2 * STEPS] {
        let [beats, length, ..] = controls;
        let mut coefs = [L::from(0.0); TIMING + 2 * STEPS];
        (coefs[0], coefs[1]) = (L::from(clock.tempo / 60.0) / (beats * self.rate), length);
        if self.is_free {
            for (lane, &beats) in beats.each().iter().enumerate() {
                let steps = clock.beats / f64::from(beats);
                let whole = steps.floor();
                coefs[2].each_mut()[lane] = (whole as i64).rem_euclid(FULL_COUNT as i64) as f32;
                coefs[3].each_mut()[lane] = (steps - whole) as f32;
            }
        }
        coefs[TIMING..].copy_from_slice(&controls[2..]);
        coefs
    }

    #[inline(always)]
    fn tick<L: Lanes>(&self, state: &mut [L; 13], [reset, clock]: [L; 2], coefs: [L; TIMING + 2 * STEPS]) -> [L; 2] {
        let [speed, length, song_count, song_phase, ..] = coefs;
        let [read_count, seed, count, phase, owed, value, share, state @ ..] = state;
        let [last_reset, last_clock, was_reset, has_stepped, heard_count, heard_phase] = state;
        let resets = opens(last_reset, reset);
        if L::any(resets) {
            (*count, *read_count) = (L::select(resets, 0.0, *count), L::select(resets, -1.0, *read_count));
            (*phase, *owed) = (L::select(resets, 0.0, *phase), L::select(resets, 0.0, *owed));
            // A reset just after the clock has opened makes that the first step. Otherwise the next one is.
            *has_stepped = L::select(resets, L::select(last_clock.above(0.5), 1.0, 0.0), *has_stepped);
            *was_reset = L::select(resets, 1.0, *was_reset);
        }
        if self.is_free {
            let change = (song_count - *heard_count).magnitude() + (song_phase - *heard_phase).magnitude();
            let has_news = change.above(0.0) & was_reset.below(0.5);
            if L::any(has_news) {
                (*heard_count, *heard_phase) = (song_count, song_phase);
                let ahead = (song_count.nearest() - *count) + (song_phase - *phase);
                let jumps = has_news & ahead.magnitude().above(JITTER);
                *owed = L::select(jumps, 0.0, L::select(has_news, ahead, *owed));
                (*count, *phase) =
                    (L::select(jumps, song_count.nearest(), *count), L::select(jumps, song_phase, *phase));
            }
        }

        let moves_on = if self.is_clocked {
            let ticks = opens(last_clock, clock);
            let moves_on = ticks & has_stepped.above(0.5);
            *has_stepped = L::select(ticks, 1.0, *has_stepped);
            moves_on
        } else {
            // What the sum rounds away is owed to the next frame, so no error adds up.
            let moved = *phase + owed.at_least(0.0);
            *owed = (*owed - (moved - *phase)) + speed;
            let moves_on = speed.madd(0.5, moved).above(1.0);
            *phase = L::select(moves_on, moved - 1.0, moved);
            moves_on
        };
        *count = L::select(moves_on, L::select(count.above(FULL_COUNT - 1.5), 0.0, *count + 1.0), *count);

        let begins = (*count - *read_count).magnitude().above(0.5);
        if L::any(begins) {
            let position = self.position(*count, length.nearest(), *seed);
            for step in 0..STEPS {
                let is_it = begins & (position - step as f32).magnitude().below(0.5);
                *value = L::select(is_it, coefs[TIMING + step] * (1.0 / 12.0), *value);
                *share = L::select(is_it, coefs[TIMING + STEPS + step], *share);
            }
            *read_count = *count;
        }
        let is_tied = share.above(0.999);
        let is_open = match self.is_clocked {
            true => clock.above(0.5) | (is_tied & has_stepped.above(0.5)),
            false => speed.madd(0.5, *phase).below(*share) | is_tied,
        };
        [*value, L::select(is_open & share.above(0.0), 1.0, 0.0)]
    }

    fn follows_clock(&self) -> bool {
        self.is_free
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    /// Four steps, each of which gives its number.
    fn counting() -> ModuleRunner {
        let runner = ModuleRunner::of("sequencer").set("length", 4.0);
        (1..=8).fold(runner, |runner, step| runner.set(&format!("step{step}"), 12.0 * f64::from(step)))
    }

    fn changes(samples: &[f32]) -> Vec<usize> {
        (1..samples.len()).filter(|&frame| samples[frame] != samples[frame - 1]).collect()
    }

    fn clocked(runner: ModuleRunner, steps: usize) -> Vec<f32> {
        runner.feed("clock", &[1.0, 0.0].repeat(steps)).run(2 * steps).into_iter().step_by(2).collect()
    }

    #[test]
    fn each_direction_takes_the_steps_in_its_order() {
        for (direction, wanted) in [("forward", "12341234"), ("backward", "43214321"), ("pingpong", "12343212")] {
            let played = clocked(counting().choose("direction", direction), 8);
            assert_eq!(played.iter().map(f32::to_string).collect::<String>(), wanted);
        }
        assert_eq!(clocked(counting().choose("direction", "pingpong").set("length", 1.0), 3), [1.0; 3]);
        let random = clocked(counting().choose("direction", "random"), 4000);
        for pair in (0..16_u8).map(|pair| [pair / 4 + 1, pair % 4 + 1].map(f32::from)) {
            assert!((190..310).contains(&random.windows(2).filter(|two| **two == pair).count()), "{pair:?}");
        }
    }

    #[test]
    fn each_step_lands_on_the_frame_nearest_its_time_at_any_rate_and_after_a_reset() {
        for (rate, steps, reset) in [(44_100, 100, 0.0), (44_100, 100, 1.0), (3_072_000, 3, 0.0), (3_072_000, 3, 1.0)] {
            let frames = f64::from(rate) / 14.0 * 0.3;
            let runner = counting().rate(rate).set("beats", 0.3 / 7.0).feed("reset", &[reset]);
            let wanted: Vec<_> = (1..=steps).map(|step| (frames * f64::from(step)).round() as usize).collect();
            assert_eq!(changes(&runner.run(wanted[wanted.len() - 1] + 9)), wanted, "{rate} Hz");
        }
    }

    #[test]
    fn a_gate_lasts_its_share_of_the_step_or_rests_or_ties() {
        let gates = counting().set("gate1", 0.25).set("gate2", 0.0).set("gate3", 1.0).listen("gates");
        assert_eq!(changes(&gates.run(24_001)), [1500, 12_000, 21_000, 24_000]);
        let clock = [0.0, 1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 1.0, 0.0];
        assert_eq!(gates.feed("clock", &clock).run(9), [0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 0.0]);
    }

    #[test]
    fn a_reset_starts_again_whether_it_comes_before_with_or_just_after_the_clock() {
        let reset_at = |frame: usize| [vec![0.0; frame], vec![1.0]].concat();
        for frame in 7..=9 {
            let played = counting().feed("clock", &[1.0, 1.0, 0.0, 0.0].repeat(4)).feed("reset", &reset_at(frame));
            assert_eq!(played.run(13)[9..], [1.0, 1.0, 1.0, 2.0], "{frame}");
        }
        assert_eq!(changes(&counting().feed("reset", &reset_at(7000)).run(14_000)), [6000, 7000, 13_000]);
    }
}
