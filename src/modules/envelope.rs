//! Attack, decay, sustain and release. Each stage takes exactly its time, whatever its curve.

use super::stage::{StageAlongTime, WHOLE, go_on, step};
use super::*;
use crate::dsp::{Lanes, lane_starts};

const fn time(name: &'static str, default: f64, help: &'static str) -> Input {
    Input::new(name, Measure::Seconds, default, (0.0, 60.0), help).slider(0.0, 20.0)
}

pub static SPEC: Spec = Spec {
    name: "envelope",
    family: Family::Modulator,
    about: "Rises when its gate opens, settles, and falls when it closes.",
    inputs: &[
        Input::gate("gate", "starts the attack when it opens and the release when it closes"),
        time("attack", 0.005, "the time to rise to 1"),
        time("decay", 0.2, "the time to fall from 1 to the sustain level"),
        Input::fraction("sustain", 0.7, "the level while the gate stays open"),
        time("release", 0.1, "the time to fall to 0"),
        Input::new(
            "curve",
            Measure::Number,
            0.0,
            (-1.0, 1.0),
            "0 is straight; 1 moves fast and then slowly, like a struck thing; -1 the other way",
        ),
    ],
    outputs: &[Output::main("the level, 0 to 1")],
    options: &[OptionSpec::choice(
        "mode",
        &["held", "oneshot"],
        "oneshot attacks and decays to 0 however short the note is, as a drum does",
    )],
    role: Role::slow(|setup| in_lanes(Envelope { rate: setup.rate, one_shot: setup.choice(0) == 1 })),
};

const RELEASE: f32 = 0.0;
const DECAY: f32 = 1.0;
const ATTACK: f32 = 2.0;
/// An attack as bent as a decay would sound like no attack at all.
const ATTACK_BEND: f32 = 0.35;

struct Envelope {
    rate: f32,
    one_shot: bool,
}

#[inline(always)]
fn along<L: Lanes>(done: L, from: L, to: L, bend: L) -> L {
    let bent = (-done).madd(bend, 1.0);
    (from - to).madd((-done + 1.0) * (bent * bent) * (bent * bent), to)
}

impl LaneDsp for Envelope {
    type Signals<L: Lanes> = [L; 1];
    type Controls<L: Lanes> = [L; 5];
    type Coefs<L: Lanes> = [L; 5];
    type State<L: Lanes> = [L; 5];
    type Outputs<L: Lanes> = [L; 1];
    const FEW_VOICES: FewVoices = FewVoices::AlongTime;
    const HAS_TAIL: bool = true;

    // At the end of a release, and so at rest.
    fn start(&self, _: &VoiceStart) -> [f32; 5] {
        [RELEASE, WHOLE.to_int(), 0.0, 0.0, 0.0]
    }

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [attack, decay, sustain, release, curve]: [L; 5], _: &SongClock) -> [L; 5] {
        let sustain = if self.one_shot { L::from(0.0) } else { sustain };
        // Beyond a quarter, a negative bend would overshoot.
        let bend = curve.at_least(curve * 0.25);
        [step(attack, self.rate), step(decay, self.rate), sustain, step(release, self.rate), bend]
    }

    #[inline(always)]
    fn tick<L: Lanes>(
        &self,
        state: &mut [L; 5],
        [gate]: [L; 1],
        [attack, decay, sustain, release, bend]: [L; 5],
    ) -> [L; 1] {
        let [stage, progress, from, level, last_gate] = state;
        if gate.differing(*last_gate) != 0 {
            let (open, was_open) = (gate.above(0.5), std::mem::replace(last_gate, gate).above(0.5));
            let turned = if self.one_shot { open & !was_open } else { open ^ was_open };
            *stage = L::select(turned, L::select(open, ATTACK, RELEASE), *stage);
            *from = L::select(turned, *level, *from);
            *progress = L::select(turned, 0.0, *progress);
        }

        let (attacking, held) = (stage.above(DECAY), stage.above(RELEASE));
        let (step, to) = (L::select(held, decay, release), L::select(held, sustain, 0.0));
        if !L::any(attacking) {
            *level = along(go_on(progress, step), *from, to, bend);
            return [*level];
        }
        let done = go_on(progress, L::select(attacking, attack, step));
        *level = along(done, *from, L::select(attacking, 1.0, to), L::select(attacking, bend * ATTACK_BEND, bend));
        let peaked = attacking & !done.below(1.0);
        if L::any(peaked) {
            std::hint::cold_path();
            *stage = L::select(peaked, DECAY, *stage);
            *from = L::select(peaked, 1.0, *from);
            *progress = L::select(peaked, 0.0, *progress);
        }
        [*level]
    }

    // A span in which the stage changes is left to `tick`.
    #[inline(always)]
    fn along_time<T: Lanes>(&self, [stage, progress, from, level, last_gate]: &mut [f32; 5], span: &VoiceSpan) -> bool {
        let (Some(gate), Some([attack, decay, sustain, release, bend])) =
            (span.signal(0).as_steady(), span.steady_coefs::<[f32; 5]>())
        else {
            return false;
        };
        let (step, to, bend) = match *stage {
            ATTACK => (attack, 1.0, bend * ATTACK_BEND),
            DECAY => (decay, sustain, bend),
            _ => (release, 0.0, bend),
        };
        let ahead = StageAlongTime::<T>::new(*progress, step, span.frames, *stage == ATTACK);
        let Some(mut ahead) = ahead.filter(|_| gate == *last_gate) else { return false };
        let (out, mut last) = (span.output(0), T::from(0.0));
        for first in lane_starts::<T>(0..span.frames) {
            last = ahead.next();
            out.store(first, along(go_on(&mut last, T::from(step)), T::from(*from), T::from(to), T::from(bend)));
        }
        (*progress, *level) = (span.at_last_frame(last), out.get(span.frames - 1));
        true
    }

    // As if its gate had been closed.
    fn restart_envelope(&self, [stage, progress, from, level, _]: [f32; 5]) -> [f32; 5] {
        [stage, progress, from, level, 0.0]
    }

    // A gate that something other than the note holds open must not hold the voice for ever.
    fn is_playing(&self, [stage, _, _, level, gate]: [f32; 5]) -> bool {
        gate <= 0.5 && (level > 0.0 || stage == ATTACK)
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    fn envelope(held: usize) -> ModuleRunner {
        let times = ModuleRunner::of("envelope").set("attack", 0.01).set("decay", 0.02).set("release", 0.04);
        times.set("sustain", 0.5).feed("gate", &vec![1.0; held])
    }

    #[test]
    fn each_stage_takes_its_time_in_a_straight_line() {
        let levels = envelope(2400).run(4400);
        for (frame, level) in [(239, 0.5), (479, 1.0), (959, 0.75), (1439, 0.5), (2399, 0.5), (3359, 0.25), (4319, 0.0)]
        {
            assert!((levels[frame] - level).abs() < 1e-4, "frame {frame}: {}", levels[frame]);
        }
    }

    #[test]
    fn a_curve_bends_the_stages_and_keeps_their_times() {
        for (curve, halfway) in [(1.0, 0.5..0.55), (-1.0, 0.85..0.95)] {
            let levels = envelope(2400).set("curve", curve).run(4400);
            assert!(halfway.contains(&levels[959]), "{}", levels[959]);
            assert_eq!([levels[479], levels[1439], levels[4319]], [1.0, 0.5, 0.0]);
            assert!(levels.iter().all(|level| (0.0..=1.0).contains(level)));
        }
    }

    #[test]
    fn an_early_release_starts_from_the_level_reached() {
        let levels = envelope(120).run(1200);
        assert!((levels[119] - 0.25).abs() < 1e-4 && (levels[1079] - 0.125).abs() < 1e-4);
    }

    #[test]
    fn a_one_shot_runs_its_course_however_short_the_gate() {
        let levels = envelope(1).choose("mode", "oneshot").run(1500);
        assert_eq!([levels[479], (levels[959] * 100.0).round(), levels[1439]], [1.0, 50.0, 0.0]);
    }
}
