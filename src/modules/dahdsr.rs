//! The envelope of hardware samplers. It falls at a rate, so a short fall takes less than its time.

use super::*;
use crate::dsp::Lanes;
use crate::dsp::math::{convex, exp2};

const fn time(name: &'static str, default: f64, help: &'static str) -> Input {
    Input::new(name, Measure::Seconds, default, (0.0, 128.0), help).slider(0.0, 20.0)
}

pub static SPEC: Spec = Spec {
    name: "dahdsr",
    family: Family::Modulator,
    about: "An envelope with a delay and a hold, which falls at an even rate as a sampler's does.",
    inputs: &[
        Input::gate("gate", "starts it when it opens and the release when it closes"),
        time("delay", 0.0, "the time before the attack"),
        Input::fraction("start", 0.0, "the level that the attack starts from"),
        time("attack", 0.005, "the time to rise to 1"),
        time("hold", 0.0, "the time that it stays at 1"),
        time("decay", 1.0, "the time that a fall from 1 to silence would take; it stops at the sustain level"),
        Input::fraction("sustain", 0.7, "the level while the gate stays open"),
        time("release", 0.2, "the time that a fall from 1 to silence takes, once the gate has closed"),
    ],
    outputs: &[Output::main("the level, 0 to 1")],
    options: &[
        OptionSpec::choice(
            "fall",
            &["decibels", "line"],
            "decibels falls evenly to -96 dB, which suits a level; line suits a pitch or a cutoff",
        ),
        OptionSpec::choice("rise", &["line", "convex"], "convex rises fast and then slowly"),
    ],
    role: Role::slow(|setup| {
        in_lanes(Dahdsr { rate: setup.rate, in_decibels: setup.choice(0) == 0, is_convex: setup.choice(1) == 1 })
    }),
};

/// Each stage that ends by its time leads to the one below it.
const UNSTARTED: f32 = -1.0;
const RELEASE: f32 = 0.0;
const DECAY: f32 = 1.0;
const HOLD: f32 = 2.0;
const ATTACK: f32 = 3.0;
const DELAY: f32 = 4.0;
/// 96 dB, in octaves and as a level.
const FALL_OCTAVES: f32 = 15.945_255;
const FLOOR: f32 = 1.584_9e-5;

struct Dahdsr {
    rate: f32,
    in_decibels: bool,
    is_convex: bool,
}

impl Dahdsr {
    #[inline(always)]
    fn fallen<L: Lanes>(&self, from: L, done: L) -> L {
        let level = if self.in_decibels { from * exp2(done * -FALL_OCTAVES) } else { from - done };
        L::select(level.above(FLOOR) & done.below(1.0), level, 0.0)
    }
}

impl LaneDsp for Dahdsr {
    type Signals<L: Lanes> = [L; 1];
    type Controls<L: Lanes> = [L; 7];
    type Coefs<L: Lanes> = [L; 7];
    type State<L: Lanes> = [L; 5];
    type Outputs<L: Lanes> = [L; 1];
    const FEW_VOICES: FewVoices = FewVoices::AlongTime;
    const HAS_TAIL: bool = true;

    fn start(&self, _: &VoiceStart) -> [f32; 5] {
        [UNSTARTED, 0.0, 0.0, 0.0, 0.0]
    }

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [delay, start, attack, hold, decay, sustain, release]: [L; 7], _: &SongClock) -> [L; 7] {
        let step = |seconds| stage::step(seconds, self.rate);
        [step(delay), start, step(attack), step(hold), step(decay), sustain, step(release)]
    }

    #[inline(always)]
    fn tick<L: Lanes>(&self, state: &mut [L; 5], [gate]: [L; 1], coefs: [L; 7]) -> [L; 1] {
        let ([stage, progress, from, level, last_gate], [delay, start, attack, hold, decay, sustain, release]) =
            (state, coefs);
        if gate.differing(*last_gate) != 0 {
            let (open, was_open) = (gate.above(0.5), std::mem::replace(last_gate, gate).above(0.5));
            let (turned, first) = (open ^ was_open, L::select(delay.below(stage::WHOLE), DELAY, ATTACK));
            *stage = L::select(turned, L::select(open, first, RELEASE), *stage);
            *from = L::select(turned, *level, *from);
            *progress = L::select(turned, 0.0, *progress);
        }

        // A fall that has arrived takes no more steps, so that the envelope is at rest.
        let (held, rising) = (stage.above(RELEASE), stage.above(DECAY));
        let end = L::select(held, sustain, 0.0);
        let mut step = L::select(level.above(end), L::select(held, decay, release), 0.0);
        if !L::any(rising) {
            *level = self.fallen(*from, stage::go_on(progress, step)).at_least(end);
            return [*level];
        }
        let (waiting, before_hold) = (stage.above(ATTACK), stage.above(HOLD));
        step = L::select(rising, L::select(before_hold, L::select(waiting, delay, attack), hold), step);
        let done = stage::go_on(progress, step);
        let risen = if self.is_convex { convex(done) } else { done };
        let risen =
            L::select(before_hold, L::select(waiting, *from, from.at_least(start).blend(L::from(1.0), risen)), 1.0);
        *level = L::select(rising, risen, self.fallen(*from, done).at_least(end));
        let is_over = rising & !done.below(1.0);
        *from = L::select(is_over, *level, *from);
        *stage = L::select(is_over, *stage - 1.0, *stage);
        *progress = L::select(is_over, 0.0, *progress);
        [*level]
    }

    // A span in which the stage changes is left to `tick`.
    #[inline(always)]
    fn along_time<T: Lanes>(&self, state: &mut [f32; 5], span: &VoiceSpan) -> bool {
        let (Some(gate), Some([delay, _, attack, hold, decay, sustain, release])) =
            (span.signal(0).as_steady(), span.steady_coefs::<[f32; 7]>())
        else {
            return false;
        };
        let [stage, progress, from, level, last_gate] = *state;
        let step = match stage {
            DELAY => delay,
            ATTACK => attack,
            HOLD => hold,
            DECAY if level > sustain => decay,
            ..DECAY if level > 0.0 => release,
            _ => 0.0,
        };
        let ahead = stage::StageAlongTime::<T>::new(progress, step, span.frames, stage > DECAY);
        let Some(mut ahead) = ahead.filter(|_| gate == last_gate) else { return false };
        tick_along_time::<_, T>(
            self,
            state,
            span,
            #[inline(always)]
            |_, _| [T::from(stage), ahead.next(), T::from(from), T::from(level), T::from(gate)],
        )
    }

    // As if its gate had been closed.
    fn restart_envelope(&self, [stage, progress, from, level, _]: [f32; 5]) -> [f32; 5] {
        [stage, progress, from, level, 0.0]
    }

    fn is_playing(&self, state: [f32; 5]) -> bool {
        self.in_decibels && self.is_playing_while_heard(state)
    }

    // A cutoff's release may outlast the sound by a minute, so one that falls in a line holds no silent voice.
    fn is_playing_while_heard(&self, [_, _, _, level, gate]: [f32; 5]) -> bool {
        gate <= 0.5 && level > 0.0
    }

    // One that falls in a line is not a level, so its end says nothing of the sound.
    fn has_ended(&self, [stage, _, _, level, _]: [f32; 5]) -> bool {
        self.in_decibels && (RELEASE..=DECAY).contains(&stage) && level == 0.0
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::decibels;
    use crate::engine::preview::ModuleRunner;

    /// Each stage lasts 480 frames.
    fn envelope(held: usize) -> ModuleRunner {
        let times = ["delay", "attack", "hold", "decay", "release"];
        let runner = times.into_iter().fold(ModuleRunner::of("dahdsr"), |runner, time| runner.set(time, 0.01));
        runner.set("sustain", 0.25).feed("gate", &vec![1.0; held])
    }

    #[test]
    fn it_waits_rises_holds_and_falls_by_96_decibels_in_its_time() {
        let levels = envelope(2400).run(3000);
        assert_eq!([levels[479], levels[959], levels[1439], levels[2399], levels[2830]], [0.0, 1.0, 1.0, 0.25, 0.0]);
        for (frame, wanted) in [(719, -6.02), (1469, -6.0), (2639, -60.04)] {
            assert!((decibels(levels[frame].into()) - wanted).abs() < 0.05, "frame {frame}: {}", levels[frame]);
        }
    }

    #[test]
    fn in_a_line_it_falls_by_1_in_its_time_from_wherever_it_is() {
        let line = |held| envelope(held).choose("fall", "line");
        let (whole, early) = (line(2400).set("start", 0.5).run(3000), line(720).choose("rise", "convex").run(1500));
        let convex_half = 1.0 + 40.0 / 96.0 * 0.5_f32.log10();
        let heard = [whole[719], whole[1679], whole[2459], whole[2520], early[719], early[959]];
        let wanted = [0.75, 0.5, 0.125, 0.0, convex_half, convex_half - 0.5];
        assert!(heard.iter().zip(wanted).all(|(heard, wanted)| (heard - wanted).abs() < 1e-3), "{heard:?}");
    }

    #[test]
    fn with_no_delay_or_attack_it_is_up_on_the_first_frame() {
        assert_eq!(ModuleRunner::of("dahdsr").set("attack", 0.0).feed("gate", &[1.0]).run(1), [1.0]);
    }
}
