//! A noise gate.

use super::*;

pub static SPEC: Spec = Spec {
    name: "gate",
    family: Family::Effect,
    about: "A noise gate: shuts a sound off while it, or another one, is quiet.",
    inputs: &[
        Input::sound("in", "the sound"),
        SIDE_CHAIN,
        threshold("threshold", 0.01, "the peak level that opens it"),
        Input::time("attack", 0.001, 1.0, "the time to open"),
        Input::time("hold", 0.03, 5.0, "the time that it stays open after the level has fallen"),
        Input::time("release", 0.08, 5.0, "the time to close"),
        Input::new("floor", Measure::Gain, 0.0, (0.0, 1.0), "the gain while it is closed"),
    ],
    outputs: DYNAMICS_OUTPUTS,
    options: &[],
    role: Role::audio(|setup| dynamics(setup, Gate { rate: setup.rate })),
};

/// Once open, it takes 3 dB less to stay so, or a level at the threshold would chatter.
const HYSTERESIS: f32 = 0.7;

struct Gate {
    rate: f32,
}

impl GainRule for Gate {
    type Controls = [f32; 5];
    type Coefs = [f32; 5];
    /// The frames for which it stays open, and how open it is.
    type State = [f32; 2];

    fn coefs(&self, [threshold, attack, hold, release, floor]: [f32; 5]) -> [f32; 5] {
        let [attack, hold, release] = [attack, hold, release].map(|seconds| (seconds * self.rate).max(1.0));
        [threshold, 1.0 / attack, hold, 1.0 / release, floor]
    }

    #[inline(always)]
    fn follow(
        &self,
        [holding, openness]: &mut [f32; 2],
        level: f32,
        &[threshold, opening, hold, closing, floor]: &[f32; 5],
    ) -> f32 {
        let is_loud = level > threshold * if *holding > 0.0 { HYSTERESIS } else { 1.0 };
        *holding = if is_loud { hold } else { (*holding - 1.0).max(0.0) };
        *openness = (*openness + if *holding > 0.0 { opening } else { -closing }).clamp(0.0, 1.0);
        floor + (1.0 - floor) * *openness
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    #[test]
    fn it_opens_above_the_threshold_holds_and_then_closes() {
        let input = [vec![0.009; 100], vec![0.5; 1000], vec![0.005; 6000]].concat();
        let gains = ModuleRunner::of("gate").feed("in", &input).listen("gain").run(7000);
        let wanted = [(99, 0.0), (123, 0.5), (147, 1.0), (1100 + 1430, 1.0), (1100 + 1440 + 1920, 0.5), (6500, 0.0)];
        assert!(wanted.iter().all(|&(frame, gain)| (gains[frame] - gain).abs() < 0.01));
    }
}
