//! A level that wavers.

use super::*;
use crate::dsp::math::{sine, to_phase, turn};
use crate::dsp::{Lanes, Phases};

pub static SPEC: Spec = Spec {
    name: "tremolo",
    family: Family::Effect,
    about: "Makes a sound's level waver, from a gentle pulse to a chop.",
    inputs: &[
        Input::sound("in", "the sound"),
        Input::rate(5.0),
        Input::fraction("depth", 0.5, "how far the level dips"),
        Input::fraction("chop", 0.0, "from a sine towards a square"),
    ],
    outputs: &[Output::main("the wavering sound")],
    options: &[],
    role: Role::audio(|setup| in_lanes(Tremolo { rate: setup.rate })),
};

/// At full chop the sine is overdriven by this, which still leaves edges too soft to click.
const STEEPEST: f32 = 12.0;

struct Tremolo {
    rate: f32,
}

impl LaneDsp for Tremolo {
    type Signals<L: Lanes> = [L; 1];
    type Controls<L: Lanes> = [L; 3];
    type Coefs<L: Lanes> = [L; 3];
    type State<L: Lanes> = [L; 1];
    type Outputs<L: Lanes> = [L; 1];
    const FEW_VOICES: FewVoices = FewVoices::ExactlyAlongTime;

    #[inline(always)]
    fn coefs<L: Lanes>(&self, [rate, depth, chop]: [L; 3], _: &SongClock) -> [L; 3] {
        [rate * (1.0 / self.rate), depth * 0.5, (chop * chop).madd(STEEPEST, 1.0)]
    }

    #[inline(always)]
    fn tick<L: Lanes>(&self, [phase]: &mut [L; 1], [input]: [L; 1], [step, half_depth, steepness]: [L; 3]) -> [L; 1] {
        let wave = (sine(turn(phase, step) + 0.25) * steepness).within(-1.0, 1.0);
        [input * (wave - 1.0).madd(half_depth, 1.0)]
    }

    #[inline(always)]
    fn along_time<T: Lanes>(&self, state: &mut [f32; 1], span: &VoiceSpan) -> bool {
        let mut phases = Phases::new(state[0]);
        tick_along_time::<_, T>(
            self,
            state,
            span,
            #[inline(always)]
            |_, [step, ..]| [phases.before(to_phase(step))],
        )
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn it_dips_by_its_depth_once_a_cycle() {
        let levels = ModuleRunner::of("tremolo").set("rate", 10.0).set("depth", 0.8).feed("in", &[1.0; 4801]).run(4801);
        assert_eq!([0, 1200, 2400, 4800].map(|frame| (levels[frame] * 100.0).round()), [100.0, 60.0, 20.0, 100.0]);
    }
}
